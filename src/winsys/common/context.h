/* What the window systems have in common about contexts. A thread has one current context,
 * whichever of them made it. */
#pragma once

#include "winsys/common/surface.h"

/* One recursive lock guards every window system's objects. Swapping does not hold it. */
int ws_lock(void);
bool ws_try_lock(void);
void ws_unlock(const int *guard);
/* Holds the lock until the end of the block. */
#define WS_LOCK_SCOPE() UNUSED const int ws_guard __attribute__((cleanup(ws_unlock))) = ws_lock()

struct ws_context;

/* Each window system has one, which also tells its contexts from those of the others. */
struct ws_context_class {
   /* The context has stopped being current. It may be freed here. */
   void (*released)(struct ws_context *context);
   /* Its thread is ending, and will flush and release it next. May be NULL. */
   void (*thread_ends)(struct ws_context *context);
};

struct ws_context {
   const struct ws_context_class *class;
   struct gl_context *gl;
   enum gl_api api;
   struct gl_context_options options;
   bool bound;         /* to some thread */
   const void *thread; /* the last to bind it; OSMesa lets one take it from another */
};

struct ws_context_request {
   bool es;
   bool core; /* counts from version 3.2 on */
   int major, minor;
   struct gl_context_options options;
   struct ws_context *share;
};

enum ws_context_status {
   WS_CONTEXT_OK,
   WS_CONTEXT_UNDEFINED,   /* no specification has this version with these flags */
   WS_CONTEXT_UNSUPPORTED, /* the driver does not */
   WS_CONTEXT_CANNOT_SHARE,
   WS_CONTEXT_NO_MEMORY,
};

enum ws_context_status ws_context_init(struct ws_context *context,
                                       const struct ws_context_class *class,
                                       const struct ws_context_request *request);
void ws_context_fini(struct ws_context *context);

/* The thread's context, or NULL if it has none of that class. */
struct ws_context *ws_current_context(const struct ws_context_class *class);
/* The thread's context of any class, or NULL. */
struct gl_context *ws_current_gl(void);
/* glFinish, if the thread has a context. */
void ws_finish_current(void);
bool ws_context_is_current_elsewhere(const struct ws_context *context);
/* Whether it is the thread's context, and no other thread has taken it. `context` may be NULL. */
bool ws_context_is_held_here(const struct ws_context *context);

/* Flushes the thread's context, and releases it if it is not `context`. Any argument may be NULL.
 * The caller holds the lock, and references to the three. */
void ws_make_current(struct ws_context *context, struct ws_surface *draw, struct ws_surface *read);
