/* Display lists, for the commands that record themselves. The rest are recorded by generated code.
 */
#pragma once

#include "gl/core/context.h"

typedef void gl_list_execute_fn(struct gl_context *ctx, void *data);

/* GL_COMPILE, GL_COMPILE_AND_EXECUTE, or 0 if commands are only to be executed. It is 0 too while a
 * recorded command or a called list runs. */
static inline GLenum gl_list_mode(const struct gl_context *ctx)
{
   return ctx->dispatch.modes & GL_MODE_COMPILING ? ctx->core.list.mode : 0;
}

/* Adds a step to the open list, which takes over `data`; it does not run it. On replay it runs with
 * no check and no flush before it, perhaps on several threads at once. When memory runs out this
 * destroys `data`, raises GL_OUT_OF_MEMORY and returns false. */
bool gl_list_append(struct gl_context *ctx, gl_list_execute_fn *execute, void (*destroy)(void *),
                    void *data);

/* The `data` of the open list's last step, or NULL if that did not come from gl_list_append(). */
static inline void *gl_list_last_appended(const struct gl_context *ctx)
{
   return ctx->core.list.last_appended;
}

/* For a bad command met while compiling: the list raises `error` each time it runs, and so does
 * this call under GL_COMPILE_AND_EXECUTE. `message` must be a literal. */
void gl_list_error(struct gl_context *ctx, GLenum error, const char *message);
