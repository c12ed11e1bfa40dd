/* The commands that draw from vertex arrays. With no state changed, a draw makes a few comparisons
 * and calls the pipe. */
#include "gl/vertex/draw.h"

#include "gl/framebuffer/framebuffer.h"
#include "gl/program/arb/arb.h"
#include "gl/program/program.h"
#include "gl/state/group.h"
#include "gl/vertex/array/array.h"
#include "gl/vertex/transform_feedback.h"

bool gl_may_draw(struct gl_context *ctx)
{
   if (!gl_framebuffer_begin_draw(ctx))
      return false;
   unsigned buffers = ctx->st.framebuffer.state.nr_cbufs;
   if (unlikely(buffers > MAX_DUAL_SOURCE_DRAW_BUFFERS) &&
       st_blend_misuses_dual_source(&ctx->st, buffers)) {
      gl_error(ctx, GL_INVALID_OPERATION, "dual-source blending with %u draw buffers", buffers);
      return false;
   }
   return gl_program_begin_draw(ctx) && gl_arb_begin_draw(ctx);
}

unsigned gl_index_size(const struct gl_context *ctx, GLenum type)
{
   switch (type) {
   case GL_UNSIGNED_BYTE: return 1;
   case GL_UNSIGNED_SHORT: return 2;
   case GL_UNSIGNED_INT:
      return gl_offers(ctx, AVAIL(10, 10, 0, 30, EXT_ID(OES_element_index_uint))) ? 4 : 0;
   default: return 0;
   }
}

static bool check_not_negative(struct gl_context *ctx, const char *name, GLint value)
{
   if (unlikely(value < 0))
      gl_error(ctx, GL_INVALID_VALUE, "%s = %d", name, value);
   return value >= 0;
}

static bool check_list(struct gl_context *ctx, const char *name, const GLint *values, GLsizei count)
{
   for (GLsizei i = 0; i < count; i++) {
      if (!check_not_negative(ctx, name, values[i]))
         return false;
   }
   return true;
}

/* Makes the remaining checks and readies the pipe. False if nothing is to be drawn. */
static ALWAYS_INLINE bool prepare(struct gl_context *ctx, GLenum mode)
{
   if (!gl_check_primitive_mode(ctx, mode) ||
       (ctx->api == GL_API_CORE && !gl_check_vertex_array_bound(ctx)) || !gl_may_draw(ctx) ||
       !gl_ready_for_mode(ctx, mode))
      return false;

   const struct st_arrays *arrays = gl_arrays_get(ctx);
   if (unlikely(ctx->vertex.arrays.reads_mapped_buffer)) {
      gl_error(ctx, GL_INVALID_OPERATION, "the buffer of an enabled array is mapped");
      return false;
   }
   /* In fixed function only a position makes a vertex. */
   if (!(arrays->usable & ST_POSITION_ALIASES) && !ctx->st.programs[PIPE_SHADER_VERTEX])
      return false;
   if (!gl_validate_for_draw(ctx))
      return false;
   st_bind_arrays(&ctx->st, arrays);
   return true;
}

/* As prepare(), and fills in what the draws of one indexed command share. */
static bool prepare_indexed(struct gl_context *ctx, GLenum mode, GLenum type,
                            struct pipe_draw_info *info)
{
   struct gl_vertex_array *object = ctx->vertex.arrays.bound;
   struct gl_buffer *buffer = object->state.index_buffer;
   unsigned index_size = gl_index_size(ctx, type);

   if (!index_size) {
      gl_error(ctx, GL_INVALID_ENUM, "type = %s", gl_enum_name(type));
      return false;
   }
   if (!prepare(ctx, mode))
      return false;
   if (gl_capture_is_strict(ctx)) {
      gl_error(ctx, GL_INVALID_OPERATION, "transform feedback is active and not paused");
      return false;
   }
   if (gl_buffer_is_busy(buffer)) {
      gl_error(ctx, GL_INVALID_OPERATION, "the element array buffer is mapped");
      return false;
   }
   gl_buffer_reference_storage(buffer, &object->index_storage);
   *info = (struct pipe_draw_info){
      .mode = mode,
      .index_size = (uint8_t)index_size,
      .index_resource = object->index_storage,
   };
   info->primitive_restart = gl_restart_index(ctx, index_size, &info->restart_index);
   return !buffer || object->index_storage;
}

static void submit_range(struct gl_context *ctx, GLenum mode, GLint first, GLsizei count,
                         GLsizei instances, GLuint base_instance)
{
   if (count && instances)
      gl_submit_draw(ctx, &(struct pipe_draw_info){.mode = mode,
                                                   .start = first,
                                                   .count = count,
                                                   .instance_count = instances,
                                                   .start_instance = base_instance});
}

static void submit_indices(struct gl_context *ctx, struct pipe_draw_info *info, GLsizei count,
                           const void *indices, GLint base_vertex)
{
   info->count = count;
   info->index_bias = base_vertex;
   if (info->index_resource)
      info->index_offset = (uintptr_t)indices;
   else
      info->user_indices = indices;
   if (count && (info->index_resource || indices))
      gl_submit_draw(ctx, info);
}

static ALWAYS_INLINE void draw_arrays(struct gl_context *ctx, GLenum mode, GLint first,
                                      GLsizei count, GLsizei instances, GLuint base_instance)
{
   if (check_not_negative(ctx, "first", first) && check_not_negative(ctx, "count", count) &&
       check_not_negative(ctx, "instancecount", instances) && prepare(ctx, mode) &&
       (!gl_capture_is_strict(ctx) || gl_check_capture_room(ctx, (GLsizei[]){count}, 1, instances)))
      submit_range(ctx, mode, first, count, instances, base_instance);
}

void gl_DrawArrays(struct gl_context *ctx, GLenum mode, GLint first, GLsizei count)
{
   draw_arrays(ctx, mode, first, count, 1, 0);
}

void gl_DrawArraysInstancedBaseInstance(struct gl_context *ctx, GLenum mode, GLint first,
                                        GLsizei count, GLsizei instances, GLuint base_instance)
{
   draw_arrays(ctx, mode, first, count, instances, base_instance);
}

void gl_DrawArraysInstanced(struct gl_context *ctx, GLenum mode, GLint first, GLsizei count,
                            GLsizei instances)
{
   gl_DrawArraysInstancedBaseInstance(ctx, mode, first, count, instances, 0);
}

void gl_MultiDrawArrays(struct gl_context *ctx, GLenum mode, const GLint *first,
                        const GLsizei *count, GLsizei drawcount)
{
   if (!check_not_negative(ctx, "drawcount", drawcount) ||
       !check_list(ctx, "first", first, drawcount) || !check_list(ctx, "count", count, drawcount) ||
       !prepare(ctx, mode) ||
       (gl_capture_is_strict(ctx) && !gl_check_capture_room(ctx, count, drawcount, 1)))
      return;
   for (GLsizei i = 0; i < drawcount; i++)
      submit_range(ctx, mode, first[i], count[i], 1, 0);
}

void gl_DrawTransformFeedback(struct gl_context *ctx, GLenum mode, GLuint id)
{
   const struct gl_transform_feedback *feedback = gl_lookup_transform_feedback(ctx, id);
   if (!feedback)
      gl_error(ctx, GL_INVALID_VALUE, "id = %u", id);
   else if (!feedback->has_ended)
      gl_error(ctx, GL_INVALID_OPERATION, "object %u has never ended", id);
   else
      gl_DrawArrays(ctx, mode, 0, (GLsizei)feedback->vertex_count);
}

void gl_DrawElementsInstancedBaseVertexBaseInstance(struct gl_context *ctx, GLenum mode,
                                                    GLsizei count, GLenum type, const void *indices,
                                                    GLsizei instances, GLint base_vertex,
                                                    GLuint base_instance)
{
   struct pipe_draw_info info;
   if (!check_not_negative(ctx, "count", count) ||
       !check_not_negative(ctx, "instancecount", instances) ||
       !prepare_indexed(ctx, mode, type, &info) || !instances)
      return;
   info.instance_count = instances;
   info.start_instance = base_instance;
   submit_indices(ctx, &info, count, indices, base_vertex);
}

void gl_DrawElementsInstancedBaseInstance(struct gl_context *ctx, GLenum mode, GLsizei count,
                                          GLenum type, const void *indices, GLsizei instances,
                                          GLuint base_instance)
{
   gl_DrawElementsInstancedBaseVertexBaseInstance(ctx, mode, count, type, indices, instances, 0,
                                                  base_instance);
}

void gl_DrawElementsInstancedBaseVertex(struct gl_context *ctx, GLenum mode, GLsizei count,
                                        GLenum type, const void *indices, GLsizei instances,
                                        GLint base_vertex)
{
   gl_DrawElementsInstancedBaseVertexBaseInstance(ctx, mode, count, type, indices, instances,
                                                  base_vertex, 0);
}

void gl_DrawElementsInstanced(struct gl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                              const void *indices, GLsizei instances)
{
   gl_DrawElementsInstancedBaseVertex(ctx, mode, count, type, indices, instances, 0);
}

void gl_DrawElementsBaseVertex(struct gl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                               const void *indices, GLint base_vertex)
{
   gl_DrawElementsInstancedBaseVertex(ctx, mode, count, type, indices, 1, base_vertex);
}

void gl_DrawElements(struct gl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                     const void *indices)
{
   gl_DrawElementsBaseVertex(ctx, mode, count, type, indices, 0);
}

/* Programs get the range wrong too often for it to be trusted. */
void gl_DrawRangeElementsBaseVertex(struct gl_context *ctx, GLenum mode, GLuint start, GLuint end,
                                    GLsizei count, GLenum type, const void *indices,
                                    GLint base_vertex)
{
   if (end < start)
      gl_error(ctx, GL_INVALID_VALUE, "end = %u is less than start = %u", end, start);
   else
      gl_DrawElementsBaseVertex(ctx, mode, count, type, indices, base_vertex);
}

void gl_DrawRangeElements(struct gl_context *ctx, GLenum mode, GLuint start, GLuint end,
                          GLsizei count, GLenum type, const void *indices)
{
   gl_DrawRangeElementsBaseVertex(ctx, mode, start, end, count, type, indices, 0);
}

void gl_MultiDrawElementsBaseVertex(struct gl_context *ctx, GLenum mode, const GLsizei *count,
                                    GLenum type, const void *const *indices, GLsizei drawcount,
                                    const GLint *base_vertex)
{
   struct pipe_draw_info info;
   if (!check_not_negative(ctx, "drawcount", drawcount) ||
       !check_list(ctx, "count", count, drawcount) || !prepare_indexed(ctx, mode, type, &info))
      return;
   for (GLsizei i = 0; i < drawcount; i++)
      submit_indices(ctx, &info, count[i], indices[i], base_vertex ? base_vertex[i] : 0);
}

void gl_MultiDrawElements(struct gl_context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                          const void *const *indices, GLsizei drawcount)
{
   gl_MultiDrawElementsBaseVertex(ctx, mode, count, type, indices, drawcount, NULL);
}

/* Mere advice, since no size of draw is slow. */
#define RECOMMENDED_ELEMENTS (1 << 20)
#define AVAIL_RANGES AVAIL(12, 12, 0, 30, EXT_ID(EXT_draw_range_elements))

static void answer_largest_index(UNUSED struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, UINT32_MAX);
}

static const struct gl_query_row queries[] = {
   QUERY_CONSTANT(GL_MAX_ELEMENTS_VERTICES, RECOMMENDED_ELEMENTS, AVAIL_RANGES),
   QUERY_CONSTANT(GL_MAX_ELEMENTS_INDICES, RECOMMENDED_ELEMENTS, AVAIL_RANGES),
   QUERY_FUNCTION(GL_MAX_ELEMENT_INDEX, answer_largest_index, AVAIL_FIXED_RESTART),
};

static bool init(struct gl_context *ctx)
{
   GLenum last_mode = ctx->api == GL_API_COMPAT ? GL_POLYGON : GL_TRIANGLE_FAN;
   ctx->vertex.primitive_modes = BIT(last_mode + 1) - 1;
   if (gl_offers(ctx, AVAIL_DESKTOP(32, 0)))
      ctx->vertex.primitive_modes |= BIT(GL_TRIANGLE_STRIP_ADJACENCY + 1) - BIT(GL_LINES_ADJACENCY);
   return true;
}

const struct gl_state_group gl_draw_group = {.init = init, GROUP_QUERIES(queries)};
