/* The state tracker's share of programs: which one runs each stage. */
#pragma once

#include "pipe/p_state.h"
#include "state_tracker/program/arb/context_part.h"

struct st_context;
struct st_program_hook;
struct st_sampler_map;

/* In falling order of precedence. Fixed function comes last. */
enum st_program_kind { ST_PROGRAM_GLSL, ST_PROGRAM_ASSEMBLY, ST_PROGRAM_KINDS };

/* A program's offer to run a stage; both are NULL if it makes none. */
struct st_stage_offer {
   const struct st_program_hook *hook;
   const struct st_sampler_map *samplers;
};

struct st_program_part {
   struct st_stage_offer offers[ST_PROGRAM_KINDS][PIPE_SHADER_TYPES];
   struct st_arb_part arb;
};

/* Call after changing `offers`, or the program behind one. Gives each stage to its first offer,
 * and marks dirty whatever depends on that. */
void st_select_programs(struct st_context *st);
