/* Assembly program objects. */
#pragma once

#include "gl/core/context.h"
#include "state_tracker/program/arb/assembly.h"

/* The outcome of one glProgramStringARB. A context keeps what it runs, even while another loads a
 * new string into the same program. */
struct gl_arb_code {
   struct gl_object base;
   struct st_assembly assembly;
   size_t length;
   char text[];
};

struct gl_arb_program {
   struct gl_object base;
   enum arb_language language;
   struct gl_arb_code *code; /* or NULL */
   struct st_vector locals[ARB_MAX_LOCAL_PARAMETERS];
};

/* False after raising the error. */
bool gl_arb_language_of(struct gl_context *ctx, GLenum target, enum arb_language *language);

bool gl_arb_check_draw(struct gl_context *ctx);

/* False, after raising the error, if a stage would run a program that was never loaded. */
static inline bool gl_arb_begin_draw(struct gl_context *ctx)
{
   return likely(!ctx->program.arb.unloaded) || gl_arb_check_draw(ctx);
}
