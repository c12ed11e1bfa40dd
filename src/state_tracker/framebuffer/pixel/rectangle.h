/* Draws rectangles of fragments in window space, into the draw framebuffer. Every `axis` is x and
 * y, clipped to the framebuffer. The functions return false when memory runs out. */
#pragma once

#include "state_tracker/framebuffer/axis.h"
#include "state_tracker/framebuffer/pixel/shader.h"

/* These three go through the fragment shader and all per-fragment operations, and take whatever
 * the image does not give from the raster position. */

/* `image` is from st_create_scratch_image(), and holds colours or depths. */
bool st_draw_image(struct st_context *st, struct pipe_resource *image,
                   const struct st_axis axis[2]);
bool st_draw_bitmap(struct st_context *st, const struct st_bitmap *bitmap,
                    const struct st_axis axis[2]);
/* OES_draw_texture: the source of `axis` runs from 0 to 1, and over it the S and T of each unit
 * grow by `extent` from those in `raster`. */
bool st_draw_textures(struct st_context *st, const struct st_raster_position *raster,
                      const float extent[][2], const struct st_axis axis[2]);

/* Whether st_draw_image() would do nothing to colours but store them in the one colour buffer. */
bool st_stores_colors_unchanged(struct st_context *st);

/* Writes the filtered source to every colour buffer, past the per-fragment operations. It has
 * `size` pixels, beyond which its edge repeats. */
bool st_blit_linear(struct st_context *st, const struct pipe_surface *source, const int size[2],
                    const struct st_axis axis[2]);

void st_pixel_cache_fini(struct st_context *st);
