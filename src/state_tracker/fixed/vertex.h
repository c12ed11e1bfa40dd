/* Fixed-function vertex processing as IR. */
#pragma once

#include "state_tracker/st_context.h"

static inline bool st_point_is_attenuated(const struct st_point *point)
{
   return point->attenuation[0] != 1 || point->attenuation[1] != 0 || point->attenuation[2] != 0;
}

/* The shader for the current state. It computes only what the bound later stages read. NULL
 * when memory runs out. */
const struct st_shader *st_fixed_vertex_shader(struct st_context *st);

/* Stores the position, with the same bits in every shader that calls it. */
void st_emit_fixed_position(struct st_shader_builder *builder);
