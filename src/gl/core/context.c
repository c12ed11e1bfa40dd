/* The life of contexts and share groups, glFlush and glFinish. */
#include <stdlib.h>

#include "gl/core/identity.h"
#include "gl/core/reset.h"
#include "gl/core/watcher.h"
#include "gl/state/group.h"
#include "util/fp_mode.h"

static bool join_share_group(struct gl_context *ctx, struct gl_context *share)
{
   ctx->shared = share ? share->shared : calloc(1, sizeof *ctx->shared);
   if (!ctx->shared)
      return false;
   atomic_fetch_add(&ctx->shared->reference_count, 1);
   return share || gl_shared_parts_init(ctx);
}

/* Undoes what comes before gl_parts_init(). */
static void free_context(struct gl_context *ctx)
{
   if (ctx->shared && atomic_fetch_sub(&ctx->shared->reference_count, 1) == 1) {
      gl_shared_parts_fini(ctx);
      free(ctx->shared);
   }
   if (ctx->st.pipe)
      ctx->st.pipe->destroy(ctx->st.pipe);
   free(ctx);
}

struct gl_context *gl_context_create(enum gl_api api, const struct gl_context_options *options,
                                     struct gl_context *share)
{
   UTIL_FP_SCOPE();
   struct gl_context *ctx = aligned_alloc(CACHE_LINE, ALIGN_UP(sizeof *ctx, CACHE_LINE));
   if (!ctx)
      return NULL;
   memset(ctx, 0, sizeof *ctx);
   ctx->api = api;
   ctx->flags = options->flags;
   ctx->core.release_behavior =
      options->keeps_work_on_release ? GL_NONE : GL_CONTEXT_RELEASE_BEHAVIOR_FLUSH;
   gl_choose_features(ctx);
   gl_dispatch_init(ctx);

   struct pipe_screen *screen = pipe_screen_get();
   ctx->st.pipe = screen->context_create(screen);
   if (!ctx->st.pipe || !join_share_group(ctx, share)) {
      free_context(ctx);
      return NULL;
   }
   gl_reset_init(ctx, options->notifies_reset);
   if (!gl_parts_init(ctx)) {
      gl_context_destroy(ctx);
      return NULL;
   }
   return ctx;
}

void gl_context_destroy(struct gl_context *ctx)
{
   UTIL_FP_SCOPE();
   gl_notify_watcher(ctx, GL_WATCH_DESTROY);
   ctx->st.pipe->flush(ctx->st.pipe);
   gl_parts_fini(ctx);
   free_context(ctx);
}

struct pipe_context *gl_context_pipe(struct gl_context *ctx)
{
   UTIL_FP_SCOPE();
   gl_flush_pending_vertices(ctx);
   return ctx->st.pipe;
}

bool gl_context_copy_state(struct gl_context *to, struct gl_context *from, unsigned mask)
{
   UTIL_FP_SCOPE();
   gl_flush_pending_vertices(from);
   return gl_copy_attribs(to, from, mask);
}

void gl_Flush(struct gl_context *ctx)
{
   gl_flush_context(ctx);
   gl_notify_watcher(ctx, GL_WATCH_FLUSH);
}

void gl_Finish(struct gl_context *ctx)
{
   gl_flush_context(ctx);
   gl_notify_watcher(ctx, GL_WATCH_FINISH);
}
