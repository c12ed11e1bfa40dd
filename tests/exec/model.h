/* What the arithmetic opcodes mean, written apart from ir/opcodes.h, and numbers to try them on. */
#pragma once

#include "ir/function.h"

/* `type` is that of the operands. Needs the default floating-point mode. */
uint64_t model_evaluate(enum ir_op op, enum ir_type type, uint64_t x, uint64_t y, uint64_t z);
/* Equal, but for what the IR leaves open. `type` is that of the result. */
bool model_agrees(enum ir_type type, uint64_t expected, uint64_t actual);

#define EDGE_COUNT 24
uint64_t edge_value(enum ir_type type, unsigned index);

uint64_t next_random(uint64_t *state);
