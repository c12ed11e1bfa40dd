/* Texture sampling as IR. What shapes the code is in the key; the rest is read at run time. */
#pragma once

#include "driver/texel/layout.h"
#include "ir/shader.h"

/* Hashed as bytes; states that sample alike have equal keys. */
struct sp_sampler_key {
   uint16_t format;    /* enum pipe_format; PIPE_FORMAT_NONE for no texture */
   uint8_t swizzle[4]; /* from the format's channels, with the view's swizzle applied */
   uint8_t wrap[3];    /* enum pipe_tex_wrap */
   uint8_t min_filter, mag_filter, mip_filter;
   uint8_t compare_mode, compare_func;
   uint8_t anisotropic, seamless;
};

/* A table of levels fills one vector, so that each lane can pick its own without a gather. */
#define SP_LEVEL_TABLE_SIZE 16

/* Levels count from the view's first. */
struct sp_sampler_data {
   uint32_t level_offset[SP_LEVEL_TABLE_SIZE];
   uint32_t stride[2][SP_LEVEL_TABLE_SIZE]; /* of rows, and of slices or layers */
   const uint8_t *texels;
   uint32_t size[3];
   uint32_t last_level, last_layer, samples;
   float lod_bias;
   float min_level, max_level; /* the limits on the level of detail, kept within the levels */
   float max_anisotropy;
   uint32_t border[4]; /* packed as a texel */
};

void sp_sampler_key_init(struct sp_sampler_key *key, const struct pipe_sampler_view *view,
                         const struct pipe_sampler_state *state);
/* `layout` and `texels` are NULL for a view with no texture. A buffer needs only the layout's
 * size, and 16 readable bytes after it. */
void sp_sampler_data_init(struct sp_sampler_data *data, const struct pipe_sampler_view *view,
                          const struct pipe_sampler_state *state,
                          const struct sp_texture_layout *layout, const uint8_t *texels);

/* `data` points to the sp_sampler_data. No coordinate, NaN included, reads outside the storage.
 * `in_quads` says that lanes are pixels, so that derivatives exist. A fetch out of range gives zero
 * in the channels that the format has. */
void sp_emit_sample(struct ir_builder *b, const struct sp_sampler_key *key, ir_value data,
                    const struct ir_sample *sample, bool in_quads, ir_value rgba[4]);
