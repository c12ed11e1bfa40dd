/* The thread's current context, and finding entry points by name. */
#pragma once

#include <stdbool.h>

struct gl_context;

typedef void (*glapi_proc)(void);

/* `ctx` may be NULL. */
void glapi_set_context(struct gl_context *ctx);
/* Any GL, GLX or EGL function that a registry or the driver knows; otherwise NULL. */
glapi_proc glapi_get_proc_address(const char *name);
/* Whether such a function is one that the driver lacks. */
bool glapi_only_refuses(glapi_proc function);
/* Gives each of a function's names in turn, and then NULL. *cursor starts at 0. */
const char *glapi_next_synonym(const char *name, unsigned *cursor);
