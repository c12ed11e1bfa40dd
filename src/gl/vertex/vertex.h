/* What the rest of the GL layer needs from vertex processing and buffer objects. */
#pragma once

#include "gl/core/context.h"

/* glMaterial calls this, inside glBegin and glEnd or not, just before it changes the material
 * ST_ATTRIB_MATERIAL(...) from `before` to `after`. */
void gl_immediate_material(struct gl_context *ctx, unsigned attrib, const float before[4],
                           const float after[4]);

/* The check that every drawing command shares: the framebuffer is complete and the programs are
 * usable. False after raising the error. */
bool gl_may_draw(struct gl_context *ctx);

/* Whether conditional rendering drops the commands that draw, clear or blit. */
static inline bool gl_condition_failed(const struct gl_context *ctx)
{
   return ctx->vertex.condition == GL_CONDITION_FAILED;
}

/* Whether clears, glAccum and pixel rectangles must leave the framebuffer alone. */
static inline bool gl_discards_pixels(const struct gl_context *ctx)
{
   return ctx->vertex.render_mode != GL_RENDER || ctx->st.vertex.rasterizer_discard ||
          gl_condition_failed(ctx);
}

/* For glBitmap, glDrawPixels and glCopyPixels, once their errors are checked: in feedback mode,
 * writes `token` and the raster position. True if the command must touch no pixel. */
bool gl_render_mode_takes_pixels(struct gl_context *ctx, GLenum token);

/* `target` is GL_PIXEL_PACK_BUFFER or GL_PIXEL_UNPACK_BUFFER. */
bool gl_pixel_buffer_is_bound(const struct gl_context *ctx, GLenum target);

/* Turns the pointer argument of a pixel command into memory, of which the command may touch the
 * first `extent` bytes until it returns. With no buffer bound to `target` that is the pointer
 * itself, even NULL. Otherwise the pointer is an offset and must be a multiple of `alignment`.
 * False after raising the error. */
bool gl_pixel_buffer_access(struct gl_context *ctx, GLenum target, const void *pointer,
                            size_t extent, size_t alignment, void **memory);
