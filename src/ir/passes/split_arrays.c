/* Turns each array that only constants index into single variables, which can be forwarded. */
#include <stdlib.h>

#include "ir/passes/passes.h"
#include "ir/passes/rewrite.h"

/* Longer arrays stay whole, since each element of a split one is cleared on its own. */
#define MAX_LENGTH 4096

struct array {
   bool is_accessed, stays_whole;
   ir_variable first; /* element in the new function */
};

static bool is_element(const struct ir_instr *instr)
{
   return instr->op == IR_OP_GET_ELEMENT || instr->op == IR_OP_SET_ELEMENT;
}

static const struct ir_instr *index_of(const struct ir_function *function,
                                       const struct ir_instr *access)
{
   return ir_at(function, access->src[access->op == IR_OP_SET_ELEMENT]);
}

static bool splits(const struct array *array)
{
   return array->is_accessed && !array->stays_whole;
}

static bool choose_arrays(const struct ir_function *function, struct array *arrays)
{
   for (ir_value i = 1; i < function->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(function, i);
      if (!is_element(instr))
         continue;
      arrays[instr->imm].is_accessed = true;
      arrays[instr->imm].stays_whole |= index_of(function, instr)->op != IR_OP_CONSTANT ||
                                        function->variables.data[instr->imm].length > MAX_LENGTH;
   }
   for (size_t i = 0; i < function->variables.count; i++) {
      if (splits(&arrays[i]))
         return true;
   }
   return false;
}

static void rewrite_access(struct ir_rewrite *rewrite, ir_value index, ir_variable first)
{
   const struct ir_instr *instr = ir_at(rewrite->from, index);
   unsigned length = rewrite->from->variables.data[instr->imm].length;
   if (instr->op == IR_OP_CLEAR) {
      for (unsigned i = 0; i < length; i++)
         ir_clear(rewrite->b, first + i);
      return;
   }
   ir_variable element = first + MIN2(index_of(rewrite->from, instr)->imm, length - 1);
   if (instr->op == IR_OP_GET_ELEMENT)
      rewrite->values[index] = ir_get(rewrite->b, element);
   else
      ir_set(rewrite->b, element, ir_rewrite_value(rewrite, instr->src[0]));
}

static struct ir_function *split(const struct ir_function *function, struct array *arrays)
{
   struct ir_rewrite rewrite;
   bool ok = ir_rewrite_init(&rewrite, function, NULL);
   for (size_t i = 0; ok && i < function->variables.count; i++) {
      const struct ir_variable_info *info = &function->variables.data[i];
      arrays[i].first = rewrite.b->function->variables.count;
      for (unsigned element = 0; splits(&arrays[i]) && element < info->length; element++)
         ir_declare(rewrite.b, info->type, info->varying, 1);
   }
   for (ir_value i = 1; ok && i < function->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(function, i);
      if (ir_has(instr, IR_IS_READ | IR_IS_WRITE) && splits(&arrays[instr->imm]))
         rewrite_access(&rewrite, i, arrays[instr->imm].first);
      else
         ir_rewrite_copy(&rewrite, i);
   }
   return ir_rewrite_finish(&rewrite, ok);
}

struct ir_function *ir_split_arrays(struct ir_function *function)
{
   struct array *arrays = calloc(function->variables.count + 1, sizeof *arrays);
   if (!arrays)
      return NULL;
   struct ir_function *result =
      choose_arrays(function, arrays) ? split(function, arrays) : function;
   free(arrays);
   return result;
}
