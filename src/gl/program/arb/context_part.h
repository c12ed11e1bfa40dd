/* The context's share of ARB assembly programs. */
#pragma once

#include "compiler/arb/arb.h"
#include "gl/core/object.h"

#define GL_ARB_PROGRAM_GROUPS(X) X(gl_arb_program_group)

struct gl_arb_target {
   bool enabled;
   struct gl_arb_program *bound, *default_program;
   /* That of `bound` when it was last bound or loaded here; NULL if it has none. */
   struct gl_arb_code *code;
};

struct gl_arb_part {
   struct gl_arb_target targets[ARB_LANGUAGES];
   uint8_t unloaded; /* a bit for each target that is enabled and has no code */
   GLint error_position;
   struct arb_error error;
};

struct gl_arb_shared {
   struct util_lock lock; /* guards the `code` of every program */
   struct gl_name_table names;
};
