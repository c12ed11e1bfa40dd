/* The part of a context that entry points read. A call goes straight to its gl_Foo() unless
 * `modes & diverted[function]`: that one test covers a missing context, a function that is not
 * offered, glBegin, an open display list and buffered vertices. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct gl_context;

enum gl_mode {
   GL_MODE_ALWAYS = 1, /* set for good, to divert the functions that are not offered */
   GL_MODE_BEGIN_END = 2,
   GL_MODE_COMPILING = 4,
   GL_MODE_VERTICES_PENDING = 8, /* gl_flush_vertices() must run before state is read or changed */
   GL_MODE_MAY_BE_LOST = 16,     /* set for good: another thread's context may cause a reset */
};

#define GL_MAX_FUNCTIONS 1276

struct gl_dispatch {
   uint8_t modes;    /* enum gl_mode */
   uint16_t running; /* enum gl_function, for error messages */
   uint8_t diverted[GL_MAX_FUNCTIONS];
};

/* Draws the vertices that glBegin and glEnd have buffered, and updates the current values. */
void gl_flush_vertices(struct gl_context *ctx);

enum gl_route { GL_ROUTE_DROP, GL_ROUTE_EXECUTE, GL_ROUTE_RECORD };

/* Stands for the context of a thread that has none, and diverts every function. */
extern const struct gl_dispatch gl_no_context;

/* Fills in `diverted` from the context's version and extensions. */
void gl_dispatch_init(struct gl_context *ctx);
/* Decides what becomes of a diverted call, and raises the error if it is dropped. */
enum gl_route gl_route_call(struct gl_context *ctx, unsigned function);
/* The same with no regard to an open display list. True if the call is to be executed. */
bool gl_prepare_call(struct gl_context *ctx, unsigned function);
void gl_error_not_offered(struct gl_context *ctx);
/* For a function that is exported only so that programs link. */
void gl_error_unknown_function(struct gl_context *ctx, const char *name);
