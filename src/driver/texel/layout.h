/* Where a texture's images lie in its linear storage, which is what samplers read. Each sample
 * of a multisample texture is a layer: sample s of layer l is at l * nr_samples + s. */
#pragma once

#include "pipe/p_state.h"

struct sp_texture_layout {
   uint32_t level_offset[PIPE_MAX_TEXTURE_LEVELS];
   uint32_t row_stride[PIPE_MAX_TEXTURE_LEVELS];
   uint32_t layer_stride[PIPE_MAX_TEXTURE_LEVELS];
   uint32_t size; /* with the slack that samplers may read past the last texel */
};

/* False if the texture is too large for signed 32-bit offsets. */
bool sp_texture_layout_init(struct sp_texture_layout *layout, const struct pipe_resource *texture);
