/* The context's share of shaders and programs. */
#pragma once

#include "gl/program/arb/context_part.h"

#define GL_PROGRAM_GROUPS(X) GL_ARB_PROGRAM_GROUPS(X)

struct gl_program_part {
   struct gl_arb_part arb;
};

struct gl_program_shared {
   struct gl_arb_shared arb;
};
