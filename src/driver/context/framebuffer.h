/* The bound framebuffer, and its tiled images. */
#pragma once

#include "driver/context/context.h"

void sp_set_framebuffer_state(struct pipe_context *pipe,
                              const struct pipe_framebuffer_state *framebuffer);

/* Makes the scene's targets. False when memory runs out. */
bool sp_prepare_targets(struct sp_context *ctx);

/* The buffers, as enum pipe_clear_flags, that are images of a texture in a mask of levels. */
unsigned sp_buffers_of_texture(const struct sp_context *ctx, const struct pipe_resource *texture,
                               unsigned levels);
/* After a flush, others may write to targets in shared memory, so those must be prepared again. */
void sp_forget_shared_targets(struct sp_context *ctx);
/* Tells the buffers' textures that they were drawn to. */
void sp_note_buffers_changed(struct sp_context *ctx, unsigned buffers);

/* A depth in [0, 1] as the depth buffer holds it. */
int32_t sp_depth_as_stored(const struct sp_context *ctx, float depth);
