/* The builder's state, and its general entry point for code that makes or copies instructions. */
#pragma once

#include "ir/function.h"

/* An `if` or `loop` that the caller has not yet ended. */
struct ir_construct {
   ir_value start; /* IR_NONE if it was folded away */
   uint8_t op;     /* IR_OP_IF, IR_OP_ELSE or IR_OP_LOOP */
   bool was_unreachable, taken;
};

struct ir_builder {
   struct ir_function *function;
   UTIL_ARRAY(struct ir_construct) constructs;
   ir_value block, loop;
   size_t elements; /* in all variables */
   bool failed;
   bool unreachable; /* nothing is emitted, and every value is a zero */

   /* Pure instructions, by open addressing. */
   ir_value *shared;
   size_t shared_capacity, shared_count;
};

/* Checks, simplifies, shares and appends. It fills in `varying`, `block` and `loop`. */
ir_value ir_build(struct ir_builder *b, struct ir_instr instr);
/* A constant with one zero-extended number for each lane. */
ir_value ir_build_vector(struct ir_builder *b, enum ir_type type, const uint64_t *lanes);
/* Zeroes every element. */
void ir_clear(struct ir_builder *b, ir_variable variable);
/* Makes room for about that many more instructions. */
void ir_builder_reserve(struct ir_builder *b, size_t count);
/* Logs the first misuse, of `instr` if it is not NULL, and returns IR_NONE. */
ir_value ir_builder_misuse(struct ir_builder *b, const struct ir_instr *instr, const char *problem);

/* Appends as it is; IR_NONE when memory runs out. */
ir_value ir_builder_append(struct ir_builder *b, const struct ir_instr *instr);
void ir_build_control(struct ir_builder *b, const struct ir_instr *instr);

/* These return an equal value that is cheaper than `instr`, or IR_NONE. They may rewrite `instr`
 * into another form of itself. */
ir_value ir_fold(struct ir_builder *b, const struct ir_instr *instr);
ir_value ir_simplify(struct ir_builder *b, struct ir_instr *instr);

/* A copy, since building moves the array. An unknown value gives the nop. */
static inline struct ir_instr ir_builder_instr(const struct ir_builder *b, ir_value value)
{
   if (!b || value >= b->function->instrs.count)
      return (struct ir_instr){0};
   return *ir_at(b->function, value);
}
