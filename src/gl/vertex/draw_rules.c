/* Which draws a geometry shader and transform feedback take. */
#include "gl/program/program.h"
#include "gl/vertex/draw.h"
#include "gl/vertex/transform_feedback.h"

/* What each mode gives a geometry shader, and what it gives transform feedback without one. */
static const struct {
   uint8_t geometry; /* enum glsl_primitive */
   uint8_t captured;
} primitives[] = {
   [GL_POINTS] = {GLSL_POINTS, GL_POINTS},
   [GL_LINES] = {GLSL_LINES, GL_LINES},
   [GL_LINE_LOOP] = {GLSL_LINES, GL_LINES},
   [GL_LINE_STRIP] = {GLSL_LINES, GL_LINES},
   [GL_TRIANGLES] = {GLSL_TRIANGLES, GL_TRIANGLES},
   [GL_TRIANGLE_STRIP] = {GLSL_TRIANGLES, GL_TRIANGLES},
   [GL_TRIANGLE_FAN] = {GLSL_TRIANGLES, GL_TRIANGLES},
   [GL_QUADS] = {GLSL_PRIMITIVE_NONE, GL_TRIANGLES},
   [GL_QUAD_STRIP] = {GLSL_PRIMITIVE_NONE, GL_TRIANGLES},
   [GL_POLYGON] = {GLSL_PRIMITIVE_NONE, GL_TRIANGLES},
   [GL_LINES_ADJACENCY] = {GLSL_LINES_ADJACENCY, GL_LINES},
   [GL_LINE_STRIP_ADJACENCY] = {GLSL_LINES_ADJACENCY, GL_LINES},
   [GL_TRIANGLES_ADJACENCY] = {GLSL_TRIANGLES_ADJACENCY, GL_TRIANGLES},
   [GL_TRIANGLE_STRIP_ADJACENCY] = {GLSL_TRIANGLES_ADJACENCY, GL_TRIANGLES},
};

static GLenum captured_mode(const struct gl_context *ctx, GLenum mode)
{
   if (!ctx->st.programs[PIPE_SHADER_GEOMETRY])
      return gl_is_es(ctx) ? mode : primitives[mode].captured;
   switch (gl_program_in_use(ctx)->geometry.output) {
   case GLSL_LINE_STRIP: return GL_LINES;
   case GLSL_TRIANGLE_STRIP: return GL_TRIANGLES;
   default: return GL_POINTS;
   }
}

bool gl_check_primitive_consumers(struct gl_context *ctx, GLenum mode)
{
   if (ctx->st.programs[PIPE_SHADER_GEOMETRY] &&
       primitives[mode].geometry != gl_program_in_use(ctx)->geometry.input) {
      gl_error(ctx, GL_INVALID_OPERATION, "the geometry shader does not take mode = %#x", mode);
      return false;
   }
   if (!ctx->program.capturing)
      return true;
   if (captured_mode(ctx, mode) != ctx->vertex.transform_feedback.bound->mode) {
      gl_error(ctx, GL_INVALID_OPERATION, "transform feedback records other primitives");
      return false;
   }
   gl_transform_feedback_bind_targets(ctx);
   return true;
}

bool gl_check_capture_room(struct gl_context *ctx, const GLsizei *counts, GLsizei draws,
                           GLsizei instances)
{
   const struct gl_transform_feedback *feedback = ctx->vertex.transform_feedback.bound;
   int corners = feedback->mode == GL_POINTS ? 1 : feedback->mode == GL_LINES ? 2 : 3;
   uint64_t vertices = 0;
   for (GLsizei i = 0; i < draws; i++)
      vertices += (uint64_t)(counts[i] - counts[i] % corners) * instances;
   if (vertices <= gl_transform_feedback_room(feedback))
      return true;
   gl_error(ctx, GL_INVALID_OPERATION, "the vertices overrun a transform feedback buffer");
   return false;
}
