/* The stream output buffers and primitive queries, around one draw. */
#pragma once

#include "driver/context/context.h"

/* The storage that a draw writes to, which it keeps alive. */
struct sp_open_targets {
   struct sp_storage *storage[PIPE_MAX_SO_BUFFERS];
};

static inline bool sp_counts_primitives(const struct sp_context *ctx)
{
   return ctx->stream_target_count || sp_active_query(ctx, PIPE_QUERY_PRIMITIVES_GENERATED);
}

/* May flush. False when memory runs out; the targets must be closed either way. */
bool sp_open_stream_targets(struct sp_context *ctx, struct sp_open_targets *open,
                            struct sp_progress *progress);
void sp_close_stream_targets(struct sp_context *ctx, struct sp_open_targets *open,
                             const struct sp_progress *progress);
