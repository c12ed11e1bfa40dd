/* The order of the passes. */
#include <stdlib.h>

#include "ir/passes/passes.h"
#include "util/options.h"

/* Each round unrolls the innermost loops and splits the arrays that this frees. */
#define MAX_ROUNDS 5

struct ir_function *ir_run_pass(struct ir_function *function, ir_pass *pass, const char *name)
{
   struct ir_function *result = function ? pass(function) : NULL;
   if (result == function)
      return result;
   ir_function_destroy(function);
   struct util_text problem = {0};
   if (result && util_debug(UTIL_DEBUG_VALIDATE) && !ir_validate(result, &problem)) {
      util_log("%s made bad IR: %s", name, problem.data ? problem.data : "");
      ir_function_destroy(result);
      result = NULL;
   }
   free(problem.data);
   return result;
}

static struct ir_function *clean_up(struct ir_function *function)
{
   return IR_RUN_PASS(IR_RUN_PASS(function, ir_forward_variables), ir_remove_dead_code);
}

struct ir_function *ir_optimize(struct ir_function *function)
{
   if (!function || function->optimized || util_debug(UTIL_DEBUG_NO_OPT))
      return function;
   function = IR_RUN_PASS(function, ir_split_arrays);
   for (unsigned round = 0;; round++) {
      function = clean_up(function);
      if (!function || round == MAX_ROUNDS)
         break;
      /* A pass that changes anything returns a new function, which is not marked. */
      function->optimized = true;
      function = IR_RUN_PASS(IR_RUN_PASS(function, ir_unroll_loops), ir_split_arrays);
      if (!function || function->optimized)
         break;
   }
   function = IR_RUN_PASS(function, ir_hoist_invariants);
   if (function)
      function->optimized = true;
   return function;
}

struct ir_function *ir_lower_divergence(struct ir_function *shader)
{
   return ir_optimize(IR_RUN_PASS(ir_optimize(shader), ir_mask_branches));
}
