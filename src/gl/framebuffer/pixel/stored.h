/* Moving pixels out of framebuffers, whose depth and stencil may be in different images. */
#pragma once

#include "gl/framebuffer/pixel/image.h"

/* Finds the buffers of the read framebuffer that hold pixels of `kind`. False after raising the
 * error. Release the source either way. */
bool gl_source_acquire(struct gl_context *ctx, enum gl_pixel_kind kind,
                       struct gl_pixel_source *source);
void gl_source_release(struct gl_pixel_source *source);
/* Cuts a rectangle to the framebuffer and moves the source's origin to the corner of what is left.
 * *part gets that, relative to the rectangle. False if it is empty. */
bool gl_source_clip(struct gl_pixel_source *source, int x, int y, int width, int height,
                    struct pipe_box *part);

/* glReadPixels: packs, with pixel transfer. */
bool gl_source_pack(struct gl_context *ctx, const struct gl_client_image *image,
                    const struct gl_pixel_source *from);
/* Copies pixels of `kind`, with pixel transfer. The two places must not overlap. */
bool gl_source_copy(struct gl_context *ctx, enum gl_pixel_kind kind,
                    const struct gl_stored_image *to, const struct gl_pixel_source *from, int width,
                    int height);

/* The format and type that GL_IMPLEMENTATION_COLOR_READ_* give for a colour buffer. */
struct gl_pixel_layout gl_preferred_read_layout(const struct gl_context *ctx,
                                                enum pipe_format format);
