/* The context's share of vertex state: buffers, arrays, immediate mode, render modes and queries.
 */
#pragma once

#include <GL/gl.h>

#include "state_tracker/vertex/context_part.h"

enum gl_immediate_state {
   GL_IMMEDIATE_IDLE,
   GL_IMMEDIATE_PENDING, /* finished primitives wait to be drawn together */
   GL_IMMEDIATE_INSIDE,  /* between glBegin and glEnd */
};

struct gl_vertex_part {
   enum gl_immediate_state immediate_state;
   GLenum render_mode;
};

struct gl_vertex_shared {
   char unused;
};
