/* Comparison functions as IR, for the alpha, stencil, depth and shadow tests. */
#pragma once

#include "ir/builder.h"
#include "pipe/p_defines.h"

/* `x func y`, for floats or for integers, which are taken as unsigned. */
ir_value sp_emit_compare(struct ir_builder *b, enum pipe_compare_func func, ir_value x, ir_value y);
