/* Texture sampling as IR. What shapes the code is in the key; the rest is read at run time. */
#pragma once

#include "driver/texel/layout.h"
#include "ir/shader.h"

/* Hashed as bytes; states that sample alike have equal keys. */
struct sp_sampler_key {
   uint32_t words[3];
};

struct sp_sampler_data {
   const uint8_t *texels;
};

void sp_sampler_key_init(struct sp_sampler_key *key, const struct pipe_sampler_view *view,
                         const struct pipe_sampler_state *state);
/* `layout` and `texels` are NULL for a view with no texture. */
void sp_sampler_data_init(struct sp_sampler_data *data, const struct pipe_sampler_view *view,
                          const struct pipe_sampler_state *state,
                          const struct sp_texture_layout *layout, const uint8_t *texels);

/* `data` points to the sp_sampler_data. No coordinate, NaN included, reads outside the storage.
 * `in_quads` says that lanes are pixels, so that derivatives exist. */
void sp_emit_sample(struct ir_builder *b, const struct sp_sampler_key *key, ir_value data,
                    const struct ir_sample *sample, bool in_quads, ir_value rgba[4]);
