/* Texture sampling as the specification words it, one look-up at a time in double precision. */
#pragma once

#include "driver/texel/layout.h"

struct model_texture {
   struct pipe_resource resource;
   bool layered;
   struct pipe_sampler_view view;
   struct pipe_sampler_state state;
   struct sp_texture_layout layout;
   uint8_t *texels;
};

struct model_lookup {
   double position[3], derivative[2][3];
   bool has_derivatives;
   double bias, reference;
   const int8_t *offset;
};

/* False if the look-up is so near a step that rounding decides which side it is on. */
bool model_sample(const struct model_texture *texture, struct model_lookup lookup, double rgba[4]);

uint8_t *model_texel(const struct model_texture *texture, unsigned level, const int index[3]);
