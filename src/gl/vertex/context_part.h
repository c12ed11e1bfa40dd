/* The context's share of vertex state: buffers, arrays, immediate mode, render modes and queries.
 */
#pragma once

#include <GL/gl.h>

#include "state_tracker/vertex/context_part.h"

struct gl_vertex_part {
   GLenum render_mode;
};

struct gl_vertex_shared {
   char unused;
};
