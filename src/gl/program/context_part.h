/* The context's share of shaders and programs. */
#pragma once

#include "gl/core/object.h"
#include "gl/program/arb/context_part.h"

#define GL_PROGRAM_GROUPS(X) X(gl_program_group) X(gl_shader_limits_group) GL_ARB_PROGRAM_GROUPS(X)

struct gl_executable;
struct gl_program;

struct gl_program_part {
   struct gl_program *current;
   /* That of `current` when it was last bound or linked here, which a failed link leaves alone. */
   struct gl_executable *executable;
   bool checks_draws; /* gl_program_begin_draw() has work to do */
   bool capturing;    /* transform feedback is active and not paused */
   struct gl_arb_part arb;
};

struct gl_program_shared {
   struct util_lock lock;      /* guards every shader and program object, but not executables */
   struct gl_name_table names; /* of both */
   struct gl_arb_shared arb;
};
