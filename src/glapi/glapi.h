/* The thread's current context, and finding entry points by name. */
#pragma once

struct gl_context;

typedef void (*glapi_proc)(void);

/* `ctx` may be NULL. */
void glapi_set_context(struct gl_context *ctx);
/* Any GL, GLX or EGL function that a registry or the driver knows; otherwise NULL. */
glapi_proc glapi_get_proc_address(const char *name);
