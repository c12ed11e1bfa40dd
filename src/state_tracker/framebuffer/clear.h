/* Clearing the draw framebuffer. */
#pragma once

#include "state_tracker/st_context.h"

/* Clears those of `buffers` (enum pipe_clear_flags) that exist, within the scissor box and the
 * write masks. False when memory runs out. */
bool st_clear(struct st_context *st, unsigned buffers, const union pipe_color_union *color,
              float depth, uint8_t stencil);
