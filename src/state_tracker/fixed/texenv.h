/* Texture environments. Every mode is reduced to the equations of GL_COMBINE. */
#pragma once

#include "state_tracker/st_context.h"

/* One equation, for colour or for alpha. Arguments that it does not use are zero. */
struct st_combiner_key {
   uint8_t function, shift;
   uint8_t source[3], operand[3];
};

/* Hashed as bytes. */
struct st_texenv_key {
   bool clamps;
   uint8_t units;  /* a bit for each whose environment applies */
   uint8_t shadow; /* a bit for each whose look-up compares depth */
   struct {
      uint8_t target; /* enum ir_texture_target */
      struct st_combiner_key rgb, alpha;
   } unit[MAX_TEXTURE_UNITS];
};

/* `key` starts zeroed but for `clamps`. Returns how many of its leading bytes matter. */
size_t st_texenv_key_init(struct st_texenv_key *key, const struct st_texture_part *textures);

/* Turns the primary colour into the textured one. */
void st_emit_texenv(struct st_shader_builder *builder, const struct st_texenv_key *key,
                    ir_value color[4]);
