/* The single passes, of which ir_optimize() and ir_lower_divergence() are made.
 *
 * Each leaves its argument alone and returns a new function, the argument itself if there was
 * nothing to do, or NULL when memory runs out. All take time linear in the function's size. */
#pragma once

#include "ir/function.h"

typedef struct ir_function *ir_pass(struct ir_function *function);

ir_pass ir_forward_variables, ir_remove_dead_code, ir_split_arrays, ir_unroll_loops,
   ir_hoist_invariants, ir_mask_branches;

/* Consumes `function`. With STENCILPIPE_DEBUG=validate, a bad result is reported under `name`. */
struct ir_function *ir_run_pass(struct ir_function *function, ir_pass *pass, const char *name);
#define IR_RUN_PASS(function, pass) ir_run_pass(function, pass, #pass)

/* Sets dead[i] for each write of a variable that nothing can read. False when memory runs out. */
bool ir_find_dead_writes(const struct ir_function *function, bool *dead);

/* Where the lanes of a shader can part ways. The arrays are one allocation, freed by `diverges`. */
struct ir_divergence {
   /* For each instruction: a value varies; an `if` or jump is taken by some lanes only; a `loop` is
    * left by some lanes before others; an `end_loop`'s loop is continued by some lanes only; a
    * write must spare the lanes that do not reach it. */
   bool *diverges;
   bool *variable_varies;
};

bool ir_find_divergence(const struct ir_function *shader, struct ir_divergence *divergence);
