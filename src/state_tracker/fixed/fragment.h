/* Fixed-function fragment processing as IR: texture environments, colour sum and fog. */
#pragma once

#include "state_tracker/st_shader.h"
#include "state_tracker/state/gl_state.h"

enum st_fog_mode { ST_FOG_NONE, ST_FOG_LINEAR, ST_FOG_EXP, ST_FOG_EXP2 };

/* One equation of a texture environment, for colour or for alpha. */
struct st_combiner_key {
   uint8_t function, shift;
   uint8_t source[3], operand[3];
};

struct st_texenv_key {
   uint8_t target; /* enum ir_texture_target */
   bool shadow;
   struct st_combiner_key rgb, alpha;
};

/* Hashed as bytes. With no units, no colour sum and no fog, the colour passes unchanged. */
struct st_fragment_key {
   uint8_t sampled_units;  /* that have a texture */
   uint8_t blending_units; /* whose environment applies */
   uint8_t fog;            /* enum st_fog_mode */
   bool color_sum;
   struct st_texenv_key unit[MAX_TEXTURE_UNITS];
};

/* The ST_DIRTY_TEXTURES atom must have run. */
void st_fragment_key_init(struct st_fragment_key *key, const struct st_context *st);

/* Turns the primary colour into the fragment's colour. It reads IR_SLOT_COLOR1, IR_SLOT_FOG and
 * the IR_SLOT_TEXCOORD slots as needed, and samples texture unit i through sampler i. */
void st_emit_fixed_fragment(struct st_shader_builder *builder, const struct st_fragment_key *key,
                            ir_value color[4]);
/* Blends the fog colour into R, G and B by IR_SLOT_FOG. */
void st_emit_fog(struct st_shader_builder *builder, enum st_fog_mode mode, ir_value color[4]);
