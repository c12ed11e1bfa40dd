/* A linked GLSL program as the pipe runs it: its shaders, and the values of its uniforms. Contexts
 * on any threads may use one at once. */
#pragma once

#include "state_tracker/program/builtin_uniforms.h"
#include "state_tracker/st_context.h"

struct st_executable_stage {
   const struct glsl_linked_stage *linked; /* NULL if the program lacks the stage */
   struct st_shader *shader;
   uint32_t uniform_bytes;         /* that it may read, from the start of the default block */
   struct st_sampler_map samplers; /* but for the units, which are uniforms */
};

struct st_executable {
   struct glsl_program *glsl;
   struct st_executable_stage stages[PIPE_SHADER_TYPES];
   struct st_shader *_Atomic edge_flag_shader; /* a variant for unfilled polygons, made on demand */
   struct st_builtin_uniforms builtins;

   uint32_t *default_block;
   uint8_t block_bindings[ST_MAX_PROGRAM_BLOCKS];
   atomic_uint stamp; /* counts the changes to the default block */
};

static inline enum glsl_stage st_glsl_stage(enum pipe_shader_type stage)
{
   return stage == PIPE_SHADER_VERTEX     ? GLSL_VERTEX
          : stage == PIPE_SHADER_FRAGMENT ? GLSL_FRAGMENT
                                          : GLSL_GEOMETRY;
}

/* The struct starts zeroed, and takes over `glsl`. False when memory runs out; it must be finished
 * even then. */
bool st_executable_init(struct st_executable *executable, struct glsl_program *glsl,
                        struct pipe_context *pipe);
void st_executable_fini(struct st_executable *executable);

/* The vertex shader that also passes edge flags on. NULL when memory runs out. */
const struct st_shader *st_executable_edge_flag_shader(struct st_executable *executable,
                                                       struct pipe_context *pipe);

/* A texture unit that samplers of two types share, or -1. */
int st_executable_conflicting_unit(const struct st_executable *executable);

/* Using one in a context */

/* `executable` may be NULL. The caller keeps it alive until it uses another. */
void st_use_executable(struct st_context *st, struct st_executable *executable);

/* Each follows a change to the default block of the executable in use. `stages` is a mask of the
 * enum glsl_stage that read what changed. */
static inline void st_uniforms_changed(struct st_context *st, unsigned stages)
{
   struct st_glsl_state *state = &st->program.glsl;
   atomic_uint *stamp = &state->executable->stamp;
   atomic_store_explicit(stamp, atomic_load_explicit(stamp, memory_order_relaxed) + 1,
                         memory_order_relaxed);
   state->seen_stamp++;
   state->stale_uniforms |= stages;
   st->dirty |= ST_DIRTY_UNIFORMS;
}
void st_sampler_uniforms_changed(struct st_context *st);

/* Follows a change to st_glsl_state.blocks. */
static inline void st_uniform_blocks_changed(struct st_context *st, unsigned stages)
{
   st->program.glsl.stale_blocks |= stages;
   st->dirty |= ST_DIRTY_UNIFORMS;
}
