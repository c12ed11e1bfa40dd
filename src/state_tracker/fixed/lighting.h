/* Lighting as IR. */
#pragma once

#include "state_tracker/st_context.h"

enum st_light_trait {
   ST_LIGHT_ON = BIT(0),
   ST_LIGHT_POSITIONAL = BIT(1),
   ST_LIGHT_ATTENUATED = BIT(2),
   ST_LIGHT_SPOT = BIT(3),
   ST_LIGHT_SPECULAR = BIT(4),
};

/* Hashed as bytes. */
struct st_lighting_key {
   bool two_side, local_viewer, separate_specular;
   uint8_t light[MAX_LIGHTS]; /* enum st_light_trait */
   /* The ST_MATERIAL()s that come from the vertex's colour, and from attributes of their own. */
   uint16_t color_materials, varying_materials;
};

/* What of a light shapes the shader; its other changes only need new state values. */
unsigned st_light_traits(const struct st_light *light);

/* Whether a specular colour is black shapes the shader too. */
static inline bool st_is_black(const float color[3])
{
   return color[0] == 0 && color[1] == 0 && color[2] == 0;
}

/* `key` starts zeroed. */
void st_lighting_key_init(struct st_lighting_key *key, const struct st_context *st);
bool st_lighting_needs_position(const struct st_lighting_key *key);

/* Stores the colours of each lit face, the secondary ones only if `secondary` is set. The vectors
 * are in eye space; `position` is read only if st_lighting_needs_position(). */
void st_emit_lighting(struct st_shader_builder *builder, const struct st_lighting_key *key,
                      const ir_value position[4], const ir_value normal[3], bool secondary);

/* Makes the vector a unit one, or leaves it zero, and returns the length that it had. */
ir_value st_emit_unit_vector(struct ir_builder *b, ir_value vector[3]);
