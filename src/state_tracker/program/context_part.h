/* The state tracker's share of programs: which one runs each stage. */
#pragma once

#include "pipe/p_state.h"
#include "state_tracker/program/arb/context_part.h"
#include "state_tracker/st_shader.h"
#include "state_tracker/texture/context_part.h"

#define MAX_UNIFORM_BLOCKS 12       /* of one stage */
#define MAX_FEEDBACK_COMPONENTS 128 /* of one vertex, in all buffers */
#define ST_MAX_PROGRAM_BLOCKS (PIPE_SHADER_TYPES * MAX_UNIFORM_BLOCKS)
#define ST_BUFFER_FIRST_BLOCK (ST_BUFFER_UNIFORMS + 1)

struct st_executable;

/* In falling order of precedence. Fixed function comes last. */
enum st_program_kind { ST_PROGRAM_GLSL, ST_PROGRAM_ASSEMBLY, ST_PROGRAM_KINDS };

/* A program's offer to run a stage; both are NULL if it makes none. */
struct st_stage_offer {
   const struct st_program_hook *hook;
   const struct st_sampler_map *samplers;
};

/* The GLSL program in use. */
struct st_glsl_state {
   struct st_executable *executable; /* or NULL */
   unsigned seen_stamp;              /* equals the executable's unless another context changed it */
   uint8_t stale_uniforms, stale_blocks; /* masks of the enum glsl_stage to bind them for */
   bool samplers_conflict;
   struct st_sampler_map samplers[PIPE_SHADER_TYPES];
   struct pipe_constant_buffer blocks[ST_MAX_PROGRAM_BLOCKS]; /* these hold references */
};

struct st_program_part {
   struct st_stage_offer offers[ST_PROGRAM_KINDS][PIPE_SHADER_TYPES];
   struct st_glsl_state glsl;
   struct st_arb_part arb;
};

/* Call after changing `offers`, or the program behind one. Gives each stage to its first offer,
 * and marks dirty whatever depends on that. */
void st_select_programs(struct st_context *st);
