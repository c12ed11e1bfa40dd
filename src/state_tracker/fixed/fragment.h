/* Fixed-function fragment processing as IR: texture environments, colour sum and fog. */
#pragma once

#include "state_tracker/st_context.h"

enum st_fog_mode { ST_FOG_NONE, ST_FOG_LINEAR, ST_FOG_EXP, ST_FOG_EXP2 };

/* The shader for the current state, which samples texture unit i through sampler i. The
 * ST_DIRTY_TEXTURES atom must have run. NULL when memory runs out. */
const struct st_shader *st_fixed_fragment_shader(struct st_context *st);

/* Blends the fog colour into R, G and B, by IR_SLOT_FOG. */
void st_emit_fog(struct st_shader_builder *builder, enum st_fog_mode mode, ir_value color[4]);
