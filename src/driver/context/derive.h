/* From bound state to the kernels that a draw runs. */
#pragma once

#include "driver/context/context.h"

/* Brings ctx->tests, ctx->pipeline and ctx->setup up to date. False when memory runs out. */
bool sp_derive_state(struct sp_context *ctx);
/* The stencil references are the only part of these that is not kept. */
struct sp_test_values sp_current_test_values(const struct sp_context *ctx);
