/* A GL context. glFoo() arrives as gl_Foo(struct gl_context *ctx, ...), by which time the entry
 * point has checked that the context offers it and that it is legal between glBegin and glEnd, and
 * has recorded it if a display list is open. */
#pragma once

#include <pthread.h>

#include <GL/gl.h>
#include <GL/glext.h>

#include "gl/core/availability.h"
#include "gl/core/context_part.h"
#include "gl/core/dispatch.h"
#include "gl/core/entry_points.h"
#include "gl/core/object.h"
#include "gl/framebuffer/context_part.h"
#include "gl/program/context_part.h"
#include "gl/public.h"
#include "gl/state/context_part.h"
#include "gl/texture/context_part.h"
#include "gl/vertex/context_part.h"
#include "state_tracker/st_context.h"
#include "state_tracker/st_limits.h"

/* The objects that the contexts of a share group have in common. */
struct gl_shared {
   atomic_int reference_count;
   struct gl_core_shared core;
   struct gl_vertex_shared vertex;
   struct gl_texture_shared texture;
   struct gl_framebuffer_shared framebuffer;
   struct gl_program_shared program;
};

struct gl_context {
   struct gl_dispatch dispatch; /* must come first */

   enum gl_api api;
   unsigned version; /* 10 * major + minor */
   unsigned flags;   /* GL_CONTEXT_FLAGS */
   bool extensions[GL_EXTENSION_COUNT];

   struct gl_shared *shared;
   struct st_context st; /* the state that drawing depends on */

   struct gl_core_part core;
   struct gl_state_part state;
   struct gl_vertex_part vertex;
   struct gl_texture_part texture;
   struct gl_framebuffer_part framebuffer;
   struct gl_program_part program;
};

/* Records `error` unless one is pending. The message, which names the argument at fault, follows
 * the name of the running GL function. */
void gl_error(struct gl_context *ctx, GLenum error, const char *format, ...) PRINTF_LIKE(3, 4);

/* "GL_KEEP", or "0x1234" for a value with no name. The text lasts for the thread's next 3 calls. */
const char *gl_enum_name(GLenum value);

#define gl_has(ctx, extension) ((ctx)->extensions[GL_EXTENSION_##extension])

static inline bool gl_is_es(const struct gl_context *ctx)
{
   return ctx->api == GL_API_ES1 || ctx->api == GL_API_ES2;
}

static inline bool gl_available(const struct gl_context *ctx, const struct gl_availability *where)
{
   const uint8_t *extensions = where->extensions;
   return where->since[ctx->api] - 1u < ctx->version || ctx->extensions[extensions[0]] ||
          ctx->extensions[extensions[1]] || ctx->extensions[extensions[2]] ||
          ctx->extensions[extensions[3]];
}

/* gl_available() for a condition in code: gl_offers(ctx, AVAIL_COMPAT(14, EXT_ID(name))). */
#define gl_offers(ctx, ...) gl_available(ctx, &(const struct gl_availability)__VA_ARGS__)

static inline void gl_set_mode(struct gl_context *ctx, enum gl_mode mode)
{
   ctx->dispatch.modes |= mode;
}

static inline void gl_clear_mode(struct gl_context *ctx, enum gl_mode mode)
{
   ctx->dispatch.modes &= ~mode;
}

static inline bool gl_inside_begin_end(const struct gl_context *ctx)
{
   return ctx->dispatch.modes & GL_MODE_BEGIN_END;
}

static inline void gl_flush_pending_vertices(struct gl_context *ctx)
{
   if (ctx->dispatch.modes & GL_MODE_VERTICES_PENDING && !gl_inside_begin_end(ctx)) {
      gl_clear_mode(ctx, GL_MODE_VERTICES_PENDING);
      gl_flush_vertices(ctx);
   }
}
