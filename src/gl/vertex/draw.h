/* The steps that every way of drawing primitives goes through. */
#pragma once

#include "gl/state/advice.h"
#include "gl/vertex/vertex.h"
#include "state_tracker/vertex/inputs.h"

static inline bool gl_is_primitive_mode(const struct gl_context *ctx, GLenum mode)
{
   return mode < 32 && ctx->vertex.primitive_modes & BIT(mode);
}

/* False after raising the error. */
static inline bool gl_check_primitive_mode(struct gl_context *ctx, GLenum mode)
{
   if (likely(gl_is_primitive_mode(ctx, mode)))
      return true;
   gl_error(ctx, GL_INVALID_ENUM, "mode = %s", gl_enum_name(mode));
   return false;
}

bool gl_check_primitive_consumers(struct gl_context *ctx, GLenum mode);

/* Checks that the geometry shader and transform feedback take primitives of a valid mode, and
 * readies the latter. False after raising the error. */
static inline bool gl_ready_for_mode(struct gl_context *ctx, GLenum mode)
{
   return likely(!ctx->st.programs[PIPE_SHADER_GEOMETRY] && !ctx->program.capturing) ||
          gl_check_primitive_consumers(ctx, mode);
}

/* ES 3.0, section 2.15.2: while transform feedback runs, a draw has no indices and must fit. */
static inline bool gl_capture_is_strict(const struct gl_context *ctx)
{
   return unlikely(ctx->program.capturing) && gl_is_es(ctx);
}

/* For such a draw, once it is ready. False after raising the error. */
bool gl_check_capture_room(struct gl_context *ctx, const GLsizei *counts, GLsizei draws,
                           GLsizei instances);

/* The bytes of one index, or 0 if the context has no such type. */
unsigned gl_index_size(const struct gl_context *ctx, GLenum type);

/* Brings the pipe's state up to date. False after raising the error. */
static inline bool gl_validate_for_draw(struct gl_context *ctx)
{
   if (likely(st_validate(&ctx->st)))
      return true;
   gl_error(ctx, GL_OUT_OF_MEMORY, "preparing to draw");
   return false;
}

static inline void gl_submit_draw(struct gl_context *ctx, const struct pipe_draw_info *info)
{
   if (unlikely(ctx->core.debug.output))
      gl_report_mistakes(ctx, gl_find_draw_mistakes(ctx));
   if (!gl_condition_failed(ctx) && unlikely(!ctx->st.pipe->draw_vbo(ctx->st.pipe, info)))
      gl_error(ctx, GL_OUT_OF_MEMORY, "drawing %u vertices", info->count);
}
