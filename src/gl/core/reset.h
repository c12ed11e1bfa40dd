/* Graphics resets (KHR_robustness). The only cause is a shader that passes the bound on loops. */
#pragma once

#include "gl/core/context.h"

/* The context's pipe and share group must exist. */
void gl_reset_init(struct gl_context *ctx, bool notifies_reset);

static inline bool gl_context_is_lost(const struct gl_context *ctx)
{
   return atomic_load_explicit(&ctx->shared->core.lost, memory_order_relaxed);
}

/* Raises the error for a call on a lost context. True if the function runs all the same. */
bool gl_admit_when_lost(struct gl_context *ctx, unsigned function);
