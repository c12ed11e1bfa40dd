/* Selection and feedback. Primitives go through the usual vertex shader, clipping and culling, and
 * the pipe hands them to a sink in place of its rasterizer. */
#include "gl/vertex/render_mode.h"

#include "gl/state/group.h"
#include "gl/vertex/vertex.h"
#include "state_tracker/vertex/inputs.h"

static void append(struct gl_result_buffer *buffer, uint32_t bits)
{
   if (buffer->used < buffer->size)
      memcpy((uint32_t *)buffer->memory + buffer->used++, &bits, sizeof bits);
   else
      buffer->overflowed = true;
}

/* Empties the buffer, and returns `result` unless something did not fit. */
static GLint rewind_buffer(struct gl_result_buffer *buffer, GLint result)
{
   bool overflowed = buffer->overflowed;
   buffer->used = 0;
   buffer->overflowed = false;
   return overflowed ? -1 : result;
}

/* False after raising the error. */
static bool give_buffer(struct gl_context *ctx, GLenum mode, struct gl_result_buffer *buffer,
                        GLsizei size, void *memory)
{
   if (ctx->vertex.render_mode == mode) {
      gl_error(ctx, GL_INVALID_OPERATION, "the render mode is %s", gl_enum_name(mode));
      return false;
   }
   if (size < 0 || (size && !memory)) {
      gl_error(ctx, GL_INVALID_VALUE, "size = %d, buffer = %p", size, memory);
      return false;
   }
   *buffer = (struct gl_result_buffer){.memory = memory, .size = size, .given = true};
   return true;
}

/* Feedback. */

static void feed_floats(struct gl_feedback_state *feedback, const float *values, unsigned count)
{
   for (unsigned i = 0; i < count; i++)
      append(&feedback->buffer, util_float_bits(values[i]));
}

static void feed_integer(struct gl_feedback_state *feedback, unsigned value)
{
   append(&feedback->buffer, util_float_bits((float)value));
}

/* The types are in order of what they hold (OpenGL 2.1, table 5.2). */
static void feed_vertex(struct gl_feedback_state *feedback, const float window[3], float clip_w,
                        const float color[4], const float texcoord[4])
{
   feed_floats(feedback, window, feedback->type == GL_2D ? 2 : 3);
   if (feedback->type == GL_4D_COLOR_TEXTURE)
      feed_floats(feedback, &clip_w, 1);
   if (feedback->type >= GL_3D_COLOR)
      feed_floats(feedback, color, 4);
   if (feedback->type >= GL_3D_COLOR_TEXTURE)
      feed_floats(feedback, texcoord, 4);
}

static void feed_primitive(struct pipe_primitive_sink *sink,
                           const struct pipe_captured_vertex *vertices, unsigned count,
                           bool resets_stipple)
{
   struct gl_feedback_state *feedback = CONTAINER_OF(sink, struct gl_feedback_state, sink);
   if (count == 1) {
      feed_integer(feedback, GL_POINT_TOKEN);
   } else if (count == 2) {
      feed_integer(feedback, resets_stipple ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN);
   } else {
      feed_integer(feedback, GL_POLYGON_TOKEN);
      feed_integer(feedback, count);
   }
   for (const struct pipe_captured_vertex *v = vertices; v < vertices + count; v++)
      feed_vertex(feedback, v->window, v->clip_w, v->color[0], v->texcoord[0]);
}

void gl_FeedbackBuffer(struct gl_context *ctx, GLsizei size, GLenum type, GLfloat *buffer)
{
   if (type < GL_2D || type > GL_4D_COLOR_TEXTURE)
      gl_error(ctx, GL_INVALID_ENUM, "type = %s", gl_enum_name(type));
   else if (give_buffer(ctx, GL_FEEDBACK, &ctx->vertex.feedback.buffer, size, buffer))
      ctx->vertex.feedback.type = type;
}

void gl_PassThrough(struct gl_context *ctx, GLfloat token)
{
   if (ctx->vertex.render_mode == GL_FEEDBACK)
      feed_floats(&ctx->vertex.feedback, (float[]){GL_PASS_THROUGH_TOKEN, token}, 2);
}

bool gl_render_mode_takes_pixels(struct gl_context *ctx, GLenum token)
{
   const struct st_raster_position *raster = &ctx->st.vertex.raster;
   if (ctx->vertex.render_mode == GL_FEEDBACK && raster->valid) {
      feed_integer(&ctx->vertex.feedback, token);
      feed_vertex(&ctx->vertex.feedback, raster->window, raster->window[3], raster->color[0],
                  raster->texcoord[0]);
   }
   return gl_discards_pixels(ctx);
}

/* Selection. */

static void note_hit(struct gl_select_state *select, float depth)
{
   depth = CLAMP(depth, 0.0f, 1.0f);
   select->min_depth = select->hit ? MIN2(select->min_depth, depth) : depth;
   select->max_depth = select->hit ? MAX2(select->max_depth, depth) : depth;
   select->hit = true;
}

void gl_select_hit(struct gl_context *ctx, float depth)
{
   if (ctx->vertex.render_mode == GL_SELECT)
      note_hit(&ctx->vertex.select, depth);
}

static void select_primitive(struct pipe_primitive_sink *sink,
                             const struct pipe_captured_vertex *vertices, unsigned count,
                             UNUSED bool resets_stipple)
{
   for (unsigned i = 0; i < count; i++)
      note_hit(CONTAINER_OF(sink, struct gl_select_state, sink), vertices[i].window[2]);
}

static void append_depth(struct gl_select_state *select, float depth)
{
   append(&select->buffer, (uint32_t)((double)depth * UINT32_MAX + 0.5));
}

/* Precedes each change to the name stack. */
static void write_hit_record(struct gl_select_state *select)
{
   if (!select->hit)
      return;
   append(&select->buffer, select->name_count);
   append_depth(select, select->min_depth);
   append_depth(select, select->max_depth);
   for (unsigned i = 0; i < select->name_count; i++)
      append(&select->buffer, select->names[i]);
   select->record_count += !select->buffer.overflowed;
   select->hit = false;
}

void gl_SelectBuffer(struct gl_context *ctx, GLsizei size, GLuint *buffer)
{
   give_buffer(ctx, GL_SELECT, &ctx->vertex.select.buffer, size, buffer);
}

void gl_InitNames(struct gl_context *ctx)
{
   write_hit_record(&ctx->vertex.select);
   ctx->vertex.select.name_count = 0;
}

/* Readies the name stack for a change, unless it has `forbidden_count` names, which is `error`. */
static bool begin_name_change(struct gl_context *ctx, unsigned forbidden_count, GLenum error)
{
   if (ctx->vertex.render_mode != GL_SELECT)
      return false;
   if (ctx->vertex.select.name_count == forbidden_count) {
      gl_error(ctx, error, "the name stack is %s", forbidden_count ? "full" : "empty");
      return false;
   }
   write_hit_record(&ctx->vertex.select);
   return true;
}

void gl_LoadName(struct gl_context *ctx, GLuint name)
{
   if (begin_name_change(ctx, 0, GL_INVALID_OPERATION))
      ctx->vertex.select.names[ctx->vertex.select.name_count - 1] = name;
}

void gl_PushName(struct gl_context *ctx, GLuint name)
{
   if (begin_name_change(ctx, MAX_NAME_STACK_DEPTH, GL_STACK_OVERFLOW))
      ctx->vertex.select.names[ctx->vertex.select.name_count++] = name;
}

void gl_PopName(struct gl_context *ctx)
{
   if (begin_name_change(ctx, 0, GL_STACK_UNDERFLOW))
      ctx->vertex.select.name_count--;
}

/* The mode. */

struct pipe_primitive_sink *gl_render_mode_sink(struct gl_context *ctx)
{
   switch (ctx->vertex.render_mode) {
   case GL_FEEDBACK: return &ctx->vertex.feedback.sink;
   case GL_SELECT: return &ctx->vertex.select.sink;
   default: return NULL;
   }
}

static GLint leave_mode(struct gl_context *ctx)
{
   struct gl_vertex_part *part = &ctx->vertex;
   if (part->render_mode == GL_FEEDBACK)
      return rewind_buffer(&part->feedback.buffer, part->feedback.buffer.used);
   if (part->render_mode != GL_SELECT)
      return 0;

   gl_InitNames(ctx);
   GLint records = part->select.record_count;
   part->select.record_count = 0;
   return rewind_buffer(&part->select.buffer, records);
}

bool gl_context_is_rendering(const struct gl_context *ctx)
{
   return ctx->vertex.render_mode == GL_RENDER;
}

GLint gl_RenderMode(struct gl_context *ctx, GLenum mode)
{
   if (mode != GL_RENDER && mode != GL_FEEDBACK && mode != GL_SELECT) {
      gl_error(ctx, GL_INVALID_ENUM, "mode = %s", gl_enum_name(mode));
      return 0;
   }
   if ((mode == GL_FEEDBACK && !ctx->vertex.feedback.buffer.given) ||
       (mode == GL_SELECT && !ctx->vertex.select.buffer.given)) {
      gl_error(ctx, GL_INVALID_OPERATION, "%s has no buffer", gl_enum_name(mode));
      return 0;
   }
   GLint result = leave_mode(ctx);
   ctx->vertex.render_mode = mode;
   st_set_primitive_sink(&ctx->st, gl_render_mode_sink(ctx));
   return result;
}

static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_RENDER_MODE, vertex.render_mode, AVAIL_COMPAT(10, 0)),
   QUERY_ENUM(GL_FEEDBACK_BUFFER_TYPE, vertex.feedback.type, AVAIL_COMPAT(10, 0)),
   QUERY(GL_FEEDBACK_BUFFER_SIZE, vertex.feedback.buffer.size, AVAIL_COMPAT(10, 0)),
   QUERY(GL_SELECTION_BUFFER_SIZE, vertex.select.buffer.size, AVAIL_COMPAT(10, 0)),
   QUERY(GL_NAME_STACK_DEPTH, vertex.select.name_count, AVAIL_COMPAT(10, 0)),
   QUERY_CONSTANT(GL_MAX_NAME_STACK_DEPTH, MAX_NAME_STACK_DEPTH, AVAIL_COMPAT(10, 0)),
};

static bool init(struct gl_context *ctx)
{
   ctx->vertex.render_mode = GL_RENDER;
   ctx->vertex.feedback.type = GL_2D;
   ctx->vertex.feedback.sink.primitive = feed_primitive;
   ctx->vertex.select.sink.primitive = select_primitive;
   return true;
}

const struct gl_state_group gl_render_mode_group = {.init = init, GROUP_QUERIES(queries)};
