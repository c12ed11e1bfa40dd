/* The context's share of ARB assembly programs. */
#pragma once

#define GL_ARB_PROGRAM_GROUPS(X)

struct gl_arb_part {
   char unused;
};

struct gl_arb_shared {
   char unused;
};
