/* What the rest of the GL layer needs from GLSL programs. */
#pragma once

#include "gl/core/context.h"
#include "state_tracker/program/executable.h"

/* NULL if there is none. */
static inline const struct glsl_program *gl_program_in_use(const struct gl_context *ctx)
{
   const struct st_executable *executable = ctx->st.program.glsl.executable;
   return executable ? executable->glsl : NULL;
}

bool gl_program_check_draw(struct gl_context *ctx);

/* Every draw calls it before validating. False, after raising any error, if nothing is to be
 * drawn. */
static inline bool gl_program_begin_draw(struct gl_context *ctx)
{
   return likely(!ctx->program.checks_draws) || gl_program_check_draw(ctx);
}

/* `change` is 1 when a transform feedback object begins with the program, and -1 when it ends. In
 * between the program stays in memory, and cannot be linked. */
void gl_program_hold_for_feedback(struct gl_program *program, int change);

/* For labels: the object with a new reference if it is a GL_SHADER or GL_PROGRAM as `identifier`
 * says, and else NULL. */
struct gl_object *gl_acquire_glsl_object(struct gl_context *ctx, GLenum identifier, GLuint name);
