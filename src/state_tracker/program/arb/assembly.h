/* A compiled assembly program as the pipe runs it. Contexts on any threads may use one at once. */
#pragma once

#include "state_tracker/st_context.h"

#define ST_ASSEMBLY_VARIANTS 4

struct st_assembly {
   struct arb_program program;
   struct st_sampler_map samplers;
   struct st_shader *_Atomic variants[ST_ASSEMBLY_VARIANTS]; /* all but the first on demand */
};

static inline enum pipe_shader_type st_arb_stage_of(enum arb_language language)
{
   return language == ARB_VERTEX ? PIPE_SHADER_VERTEX : PIPE_SHADER_FRAGMENT;
}

/* The struct starts zeroed, but for its program. False when memory runs out; it must be finished
 * even then. */
bool st_assembly_init(struct st_assembly *assembly, struct pipe_context *pipe);
void st_assembly_fini(struct st_assembly *assembly);

/* `assembly` may be NULL. The caller keeps it and `locals` alive until it uses another, and sets
 * ST_DIRTY_UNIFORMS when a parameter changes. */
void st_use_assembly(struct st_context *st, enum arb_language language,
                     struct st_assembly *assembly, const struct st_vector *locals);

/* The state value that feeds entry `number` of a program's table of parameters. */
struct st_value st_value_of_parameter(const struct arb_program *program, unsigned number);
