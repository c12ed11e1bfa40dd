/* Derives the state that consecutive draws share. */
#pragma once

#include "driver/context/context.h"

static inline bool sp_is_multisampling(const struct sp_context *ctx)
{
   return ctx->rasterizer->multisample && ctx->framebuffer.samples > 1;
}

/* In the scene; NULL when memory runs out. */
const struct sp_setup *sp_derive_setup(struct sp_context *ctx);
