/* Copies between surfaces that go past the per-fragment operations. */
#pragma once

#include "pipe/p_context.h"
#include "state_tracker/framebuffer/axis.h"

enum st_aspect { ST_ASPECT_COLOR, ST_ASPECT_DEPTH, ST_ASPECT_STENCIL };

struct st_copy {
   enum st_aspect aspect;
   const struct pipe_surface *to, *from;
   const struct st_axis *axis; /* x and y, clipped to both surfaces */
   uint8_t kept_stencil_bits;  /* those of the destination that must not change */
};

/* Takes the nearest pixels. Samples are kept apart if both surfaces have them; otherwise the source
 * is resolved, and goes to every sample of the destination. False when memory runs out. */
bool st_copy_nearest(struct pipe_context *pipe, const struct st_copy *copy);

/* A rectangle texture with one reference, or NULL when memory runs out. */
struct pipe_resource *st_create_scratch_image(struct pipe_context *pipe, enum pipe_format format,
                                              int width, int height);
