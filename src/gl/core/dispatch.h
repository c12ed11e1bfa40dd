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
};

#define GL_MAX_FUNCTIONS 1276

struct gl_dispatch {
   uint8_t modes;    /* enum gl_mode */
   uint16_t running; /* enum gl_function, for error messages */
   uint8_t diverted[GL_MAX_FUNCTIONS];
};

/* Draws the vertices that glBegin and glEnd have buffered, and updates the current values. */
void gl_flush_vertices(struct gl_context *ctx);
