/* Geometry in display lists. Vertex arrays are read when the list is compiled. Between glBegin and
 * glEnd, attributes are recorded one by one; at glEnd they are turned into a single draw from a
 * buffer, unless other commands came between them or a vertex depends on values from outside. */
#include <stdlib.h>

#include "gl/core/list/record.h"
#include "gl/vertex/list_support.h"

struct attrib_call {
   unsigned attrib;
   float value[4];
};

static void replay_attrib(struct gl_context *ctx, const void *arguments)
{
   const struct attrib_call *call = arguments;
   gl_set_attrib(ctx, call->attrib, call->value);
}

static void replay_begin(struct gl_context *ctx, const void *mode)
{
   gl_Begin(ctx, *(const GLenum *)mode);
}

static void replay_end(struct gl_context *ctx, UNUSED const void *arguments)
{
   gl_End(ctx);
}

static void replay_draw(struct gl_context *ctx, const void *draw)
{
   gl_captured_draw_run(ctx, *(struct gl_captured_draw *const *)draw);
}

static void free_draw(void *draw)
{
   gl_captured_draw_free(draw);
}

static const struct gl_list_step *append_attrib(struct gl_context *ctx, unsigned attrib,
                                                const float value[4])
{
   struct attrib_call call = {.attrib = attrib};
   memcpy(call.value, value, sizeof call.value);
   return gl_list_append(ctx, GL_FUNCTION_Vertex4fv, replay_attrib, &call, sizeof call);
}

void gl_list_record_attrib(struct gl_context *ctx, unsigned attrib, const float value[4])
{
   gl_list_execute_if_asked(ctx, append_attrib(ctx, attrib, value));
}

void gl_list_record_texcoord(struct gl_context *ctx, GLenum unit, const float value[4])
{
   if (unit - GL_TEXTURE0 < MAX_TEXTURE_UNITS)
      gl_list_record_attrib(ctx, ST_ATTRIB_TEXCOORD0 + unit - GL_TEXTURE0, value);
   else
      gl_list_record_error(ctx, GL_INVALID_ENUM, "there is no such texture unit");
}

void gl_save_ArrayElement(struct gl_context *ctx, GLint i)
{
   if (gl_array_element_restarts(ctx, i))
      gl_save_PrimitiveRestartNV(ctx);
   else
      gl_array_element_fetch(ctx, i, gl_list_record_attrib);
}

void gl_save_Begin(struct gl_context *ctx, GLenum mode)
{
   struct gl_list *list = ctx->core.list.open;
   if (list->in_primitive || mode > GL_POLYGON) {
      gl_list_record(ctx, GL_FUNCTION_Begin, replay_begin, &mode, sizeof mode);
      return;
   }
   list->begin = list->words.count;
   const struct gl_list_step *step =
      gl_list_append(ctx, GL_FUNCTION_Begin, replay_begin, &mode, sizeof mode);
   list->in_primitive = step;
   gl_list_execute_if_asked(ctx, step);
}

/* What the attribute steps at the end of a list amount to. */
struct primitive {
   uint32_t varying;  /* attributes that are set after glBegin and before the last vertex */
   uint32_t known;    /* those that are set before the first vertex */
   uint32_t trailing; /* those that are set after the last */
   size_t count;
   float current[ST_ATTRIB_COUNT][4];
};

/* Follows the steps. Given the `varying` of an earlier pass, it writes the vertices to `out`. */
static void scan_primitive(const struct gl_list *list, struct primitive *primitive, float *out)
{
   primitive->count = primitive->trailing = 0;
   for (size_t at = list->run, next; at < list->words.count; at = next) {
      const struct gl_list_step *step = (const struct gl_list_step *)(list->words.data + at);
      const struct attrib_call *call = (const struct attrib_call *)step->arguments;
      next = at + step->words;
      if (at == list->begin)
         continue;

      memcpy(primitive->current[call->attrib], call->value, sizeof call->value);
      if (!primitive->count)
         primitive->known |= BIT(call->attrib);
      if (at < list->begin)
         continue;
      primitive->trailing |= BIT(call->attrib);
      if (call->attrib != ST_ATTRIB_POSITION)
         continue;

      primitive->varying |= primitive->trailing;
      primitive->trailing = 0;
      primitive->count++;
      FOR_EACH_BIT(attrib, out ? primitive->varying : 0)
         out = mempcpy(out, primitive->current[attrib], sizeof call->value);
   }
}

static struct gl_captured_draw *
capture_primitive(struct gl_context *ctx, const struct gl_list *list, struct primitive *primitive)
{
   scan_primitive(list, primitive, NULL);
   bool aliases_position = (primitive->varying | primitive->trailing) & BIT(ST_ATTRIB_GENERIC0);
   if (!primitive->count || primitive->varying & ~primitive->known || aliases_position)
      return NULL;

   size_t vertex_size = (size_t)__builtin_popcount(primitive->varying) * sizeof(float[4]);
   float *vertices = reallocarray(NULL, primitive->count, vertex_size);
   if (!vertices)
      return NULL;
   scan_primitive(list, primitive, vertices);

   const struct gl_list_step *begin = (const struct gl_list_step *)(list->words.data + list->begin);
   GLenum mode;
   memcpy(&mode, begin->arguments, sizeof mode);
   struct gl_captured_draw *draw =
      gl_capture_vertices(ctx, mode, primitive->varying, vertices, primitive->count);
   free(vertices);
   return draw;
}

void gl_save_End(struct gl_context *ctx)
{
   struct gl_list *list = ctx->core.list.open;
   struct primitive primitive = {0};
   struct gl_captured_draw *draw =
      list->in_primitive ? capture_primitive(ctx, list, &primitive) : NULL;
   if (!draw || !gl_list_attach(ctx, draw, free_draw)) {
      gl_list_record(ctx, GL_FUNCTION_End, replay_end, "", 0);
      return;
   }

   list->words.count = list->begin;
   gl_list_append(ctx, GL_FUNCTION_Begin, replay_draw, &draw, sizeof(void *));
   list->run = list->words.count;
   list->in_primitive = false;
   FOR_EACH_BIT(attrib, primitive.trailing)
      append_attrib(ctx, attrib, primitive.current[attrib]);
   /* The steps that were replaced have already run. */
   if (ctx->core.list.mode == GL_COMPILE_AND_EXECUTE)
      gl_End(ctx);
}

/* `type` is 0 for a draw with no indices. False if it recorded an error. */
static bool record_draw(struct gl_context *ctx, GLenum mode, GLint first, GLsizei count,
                        GLenum type, const void *indices, GLint base_vertex)
{
   GLenum error = GL_NO_ERROR;
   struct gl_captured_draw *draw =
      gl_capture_draw(ctx, mode, first, count, type, indices, base_vertex, &error);
   if (error)
      gl_list_record_error(ctx, error, "the draw was invalid when the list was compiled");
   else if (draw && gl_list_attach(ctx, draw, free_draw))
      gl_list_record(ctx, ctx->dispatch.running, replay_draw, &draw, sizeof(void *));
   return !error;
}

static bool record_indexed_draw(struct gl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                                const void *indices, GLint base_vertex)
{
   if (!type)
      gl_list_record_error(ctx, GL_INVALID_ENUM, "type = 0");
   return type && record_draw(ctx, mode, 0, count, type, indices, base_vertex);
}

void gl_save_DrawArrays(struct gl_context *ctx, GLenum mode, GLint first, GLsizei count)
{
   record_draw(ctx, mode, first, count, 0, NULL, 0);
}

void gl_save_DrawElements(struct gl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                          const void *indices)
{
   record_indexed_draw(ctx, mode, count, type, indices, 0);
}

void gl_save_DrawElementsBaseVertex(struct gl_context *ctx, GLenum mode, GLsizei count, GLenum type,
                                    const void *indices, GLint basevertex)
{
   record_indexed_draw(ctx, mode, count, type, indices, basevertex);
}

void gl_save_DrawRangeElementsBaseVertex(struct gl_context *ctx, GLenum mode, GLuint start,
                                         GLuint end, GLsizei count, GLenum type,
                                         const void *indices, GLint basevertex)
{
   if (end < start)
      gl_list_record_error(ctx, GL_INVALID_VALUE, "end is less than start");
   else
      record_indexed_draw(ctx, mode, count, type, indices, basevertex);
}

void gl_save_DrawRangeElements(struct gl_context *ctx, GLenum mode, GLuint start, GLuint end,
                               GLsizei count, GLenum type, const void *indices)
{
   gl_save_DrawRangeElementsBaseVertex(ctx, mode, start, end, count, type, indices, 0);
}

/* A multiple draw with a bad argument draws nothing at all. */
static bool check_multiple_draw(struct gl_context *ctx, GLenum mode, const GLsizei *counts,
                                GLsizei drawcount)
{
   bool negative = drawcount < 0;
   for (GLsizei i = 0; i < drawcount; i++)
      negative |= counts[i] < 0;
   if (negative)
      gl_list_record_error(ctx, GL_INVALID_VALUE, "a count is negative");
   return !negative && record_draw(ctx, mode, 0, 0, 0, NULL, 0);
}

void gl_save_MultiDrawArrays(struct gl_context *ctx, GLenum mode, const GLint *first,
                             const GLsizei *count, GLsizei drawcount)
{
   bool valid = check_multiple_draw(ctx, mode, count, drawcount);
   for (GLsizei i = 0; valid && i < drawcount; i++)
      valid = record_draw(ctx, mode, first[i], count[i], 0, NULL, 0);
}

void gl_save_MultiDrawElementsBaseVertex(struct gl_context *ctx, GLenum mode, const GLsizei *count,
                                         GLenum type, const void *const *indices, GLsizei drawcount,
                                         const GLint *basevertex)
{
   bool valid = check_multiple_draw(ctx, mode, count, drawcount);
   for (GLsizei i = 0; valid && i < drawcount; i++) {
      valid =
         record_indexed_draw(ctx, mode, count[i], type, indices[i], basevertex ? basevertex[i] : 0);
   }
}

void gl_save_MultiDrawElements(struct gl_context *ctx, GLenum mode, const GLsizei *count,
                               GLenum type, const void *const *indices, GLsizei drawcount)
{
   gl_save_MultiDrawElementsBaseVertex(ctx, mode, count, type, indices, drawcount, NULL);
}
