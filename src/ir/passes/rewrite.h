/* Copies a function into a builder an instruction at a time, which folds and shares it afresh.
 * Every pass is such a copy with some instructions left out, moved or replaced. */
#pragma once

#include "ir/builder/internal.h"

struct ir_rewrite {
   const struct ir_function *from;
   struct ir_builder *b;
   ir_value *values;       /* what each value of `from` has become */
   ir_variable *variables; /* likewise, plus one; 0 until it is first used */
};

/* Copies into `b`, or into a new builder like the function if `b` is NULL. After a false return
 * the builder has failed; finish all the same. */
bool ir_rewrite_init(struct ir_rewrite *rewrite, const struct ir_function *from,
                     struct ir_builder *b);
void ir_rewrite_fini(struct ir_rewrite *rewrite);
/* Finishes the builder too. The result is NULL if `complete` is false. */
struct ir_function *ir_rewrite_finish(struct ir_rewrite *rewrite, bool complete);

/* Constants and variables are copied when first asked for, so unused ones disappear. */
ir_value ir_rewrite_value(struct ir_rewrite *rewrite, ir_value value);
ir_variable ir_rewrite_variable(struct ir_rewrite *rewrite, ir_variable variable);
/* The instruction at `index` in terms of the new function, not yet built. */
struct ir_instr ir_rewrite_instr(struct ir_rewrite *rewrite, ir_value index);
void ir_rewrite_copy(struct ir_rewrite *rewrite, ir_value index);
