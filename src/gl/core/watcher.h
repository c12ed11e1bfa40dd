/* How a layer above follows a context's work. Draws need no call here: it sees them at the pipe. */
#pragma once

#include "gl/core/context.h"

enum gl_watched_event {
   GL_WATCH_PIXEL_COMMAND, /* a command is about to copy or draw a rectangle of pixels */
   GL_WATCH_FLUSH,
   GL_WATCH_FINISH,
   GL_WATCH_READ_COLOR,
   GL_WATCH_SWAP,
   GL_WATCH_DESTROY, /* the last */
};

/* A clear as the program asked for it. */
struct gl_clear_request {
   unsigned buffers; /* enum pipe_clear_flags */
   const union pipe_color_union *color;
   float depth;
   uint8_t stencil;
};

struct gl_watcher {
   void (*notify)(struct gl_watcher *watcher, enum gl_watched_event event);
   /* Stands in for st_clear(). */
   bool (*clear)(struct gl_watcher *watcher, const struct gl_clear_request *request);
};

static inline void gl_notify_watcher(struct gl_context *ctx, enum gl_watched_event event)
{
   if (unlikely(ctx->core.watcher))
      ctx->core.watcher->notify(ctx->core.watcher, event);
}
