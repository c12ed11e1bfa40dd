/* A GL context. glFoo() arrives as gl_Foo(struct gl_context *ctx, ...), by which time the entry
 * point has checked that the context offers it and that it is legal between glBegin and glEnd, and
 * has recorded it if a display list is open. */
#pragma once

#include <pthread.h>

#include <GL/gl.h>
#include <GL/glext.h>

#include "gl/framebuffer/context_part.h"
#include "gl/program/context_part.h"
#include "gl/public.h"
#include "gl/state/context_part.h"
#include "gl/texture/context_part.h"
#include "gl/vertex/context_part.h"
#include "state_tracker/st_context.h"

/* The objects that the contexts of a share group have in common. */
struct gl_shared {
   struct gl_vertex_shared vertex;
   struct gl_texture_shared texture;
   struct gl_framebuffer_shared framebuffer;
   struct gl_program_shared program;
};

struct gl_context {
   struct gl_shared *shared;
   struct st_context st; /* the state that drawing depends on */

   struct gl_state_part state;
   struct gl_vertex_part vertex;
   struct gl_texture_part texture;
   struct gl_framebuffer_part framebuffer;
   struct gl_program_part program;
};

/* Records `error` unless one is pending. The message, which names the argument at fault, follows
 * the name of the running GL function. */
void gl_error(struct gl_context *ctx, GLenum error, const char *format, ...) PRINTF_LIKE(3, 4);
