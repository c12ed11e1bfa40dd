/* Maps the values and variables of one function to those of its copy. */
#include "ir/passes/rewrite.h"

#include <stdlib.h>

bool ir_rewrite_init(struct ir_rewrite *rewrite, const struct ir_function *from,
                     struct ir_builder *b)
{
   *rewrite = (struct ir_rewrite){
      .from = from,
      .b = b ? b : ir_builder_create(from->name, from->lanes),
      .values = calloc(from->instrs.count + from->variables.count, sizeof(ir_value)),
   };
   if (!rewrite->b)
      return false;
   if (rewrite->values)
      rewrite->variables = rewrite->values + from->instrs.count;
   else
      rewrite->b->failed = true;
   ir_builder_reserve(rewrite->b, from->instrs.count);
   return !rewrite->b->failed;
}

void ir_rewrite_fini(struct ir_rewrite *rewrite)
{
   free(rewrite->values);
}

struct ir_function *ir_rewrite_finish(struct ir_rewrite *rewrite, bool complete)
{
   if (rewrite->b && !complete)
      rewrite->b->failed = true;
   ir_rewrite_fini(rewrite);
   return ir_builder_finish(rewrite->b);
}

ir_value ir_rewrite_value(struct ir_rewrite *rewrite, ir_value value)
{
   ir_value *copy = &rewrite->values[value];
   if (*copy || !value)
      return *copy;
   const struct ir_instr *instr = ir_at(rewrite->from, value);
   if (instr->op == IR_OP_VECTOR)
      *copy = ir_build_vector(rewrite->b, instr->type, ir_lanes(rewrite->from, instr));
   else if (ir_has(instr, IR_IS_GLOBAL))
      *copy = ir_build(rewrite->b, *instr);
   return *copy;
}

ir_variable ir_rewrite_variable(struct ir_rewrite *rewrite, ir_variable variable)
{
   const struct ir_variable_info *info = &rewrite->from->variables.data[variable];
   if (!rewrite->variables[variable])
      rewrite->variables[variable] =
         ir_declare(rewrite->b, info->type, info->varying, info->length) + 1;
   return rewrite->variables[variable] - 1;
}

struct ir_instr ir_rewrite_instr(struct ir_rewrite *rewrite, ir_value index)
{
   struct ir_instr instr = *ir_at(rewrite->from, index);
   for (unsigned i = 0; i < ARRAY_SIZE(instr.src); i++)
      instr.src[i] = ir_rewrite_value(rewrite, instr.src[i]);
   if (ir_has(&instr, IR_IS_READ | IR_IS_WRITE))
      instr.imm = ir_rewrite_variable(rewrite, instr.imm);
   return instr;
}

void ir_rewrite_copy(struct ir_rewrite *rewrite, ir_value index)
{
   const struct ir_instr *instr = ir_at(rewrite->from, index);
   if (instr->op != IR_OP_NOP && !ir_has(instr, IR_IS_GLOBAL))
      rewrite->values[index] = ir_build(rewrite->b, ir_rewrite_instr(rewrite, index));
}
