/* Selection and feedback, as the raster position needs them. */
#pragma once

#include "gl/core/context.h"

/* Where primitives go in the present render mode; NULL for the rasterizer. */
struct pipe_primitive_sink *gl_render_mode_sink(struct gl_context *ctx);

/* Notes a hit at a window depth, if the render mode is GL_SELECT. */
void gl_select_hit(struct gl_context *ctx, float depth);
