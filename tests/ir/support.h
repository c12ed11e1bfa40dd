/* Looks into finished functions. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "ir/function.h"

static inline struct ir_function *finish(struct ir_builder *b)
{
   struct ir_function *function = ir_builder_finish(b);
   assert_non_null(function);
   assert_true(ir_validate(function, NULL));
   return function;
}

static inline unsigned count(const struct ir_function *function, enum ir_op op)
{
   unsigned total = 0;
   for (ir_value i = 0; i < function->instrs.count; i++)
      total += ir_at(function, i)->op == op;
   return total;
}

static inline const struct ir_instr *find(const struct ir_function *function, enum ir_op op)
{
   const struct ir_instr *instr = function->instrs.data;
   assert_int_not_equal(count(function, op), 0);
   while (instr->op != op)
      instr++;
   return instr;
}
