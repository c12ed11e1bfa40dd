/* Checks a whole function: nesting, scopes, and each instruction against ir/rules.c. It trusts
 * nothing, so it also guards functions that arrive as bytes. */
#include "ir/function.h"

struct position {
   ir_value index, block, loop;
   unsigned depth;
};

static const char *leave_block(const struct ir_function *function, struct position *at)
{
   const struct ir_instr *instr = ir_at(function, at->index), *opener = ir_at(function, at->block);
   if (!at->block || opener->imm != at->index)
      return "it does not end the block that it is in";
   if ((instr->op == IR_OP_END_LOOP) != (opener->op == IR_OP_LOOP) || instr->op == opener->op)
      return "it ends a block of another kind";
   if (instr->op != IR_OP_ELSE) {
      bool matches = opener->op != IR_OP_ELSE
                        ? instr->imm == at->block
                        : instr->imm < at->block && ir_at(function, instr->imm)->op == IR_OP_IF &&
                             ir_at(function, instr->imm)->imm == at->block;
      if (!matches)
         return "it does not name the start of its construct";
   }
   *at = (struct position){at->index, opener->block, opener->loop, at->depth - 1};
   return NULL;
}

static const char *check_operands(const struct ir_function *function, ir_value index)
{
   const struct ir_instr *instr = ir_at(function, index);
   for (unsigned i = 0; i < ARRAY_SIZE(instr->src); i++) {
      ir_value operand = instr->src[i];
      if (!operand)
         continue;
      if (i >= ir_op_info[instr->op].operand_count)
         return "it has too many operands";
      if (operand >= index || !ir_block_contains(function, ir_at(function, operand)->block, index))
         return "an operand is out of scope";
   }
   return NULL;
}

static const char *check_at(const struct ir_function *function, struct position *at)
{
   const struct ir_instr *instr = ir_at(function, at->index);
   if (instr->op >= IR_OP_COUNT || instr->type > IR_PTR)
      return "there is no such opcode or type";
   const char *problem = NULL;
   if (instr->op == IR_OP_ELSE || instr->op == IR_OP_END_IF || instr->op == IR_OP_END_LOOP)
      problem = leave_block(function, at);
   if (!problem)
      problem = check_operands(function, at->index);
   if (!problem)
      problem = ir_check_instr(function, instr);
   if (problem)
      return problem;
   bool global = ir_has(instr, IR_IS_GLOBAL);
   if (instr->block != (global ? IR_NONE : at->block) ||
       instr->loop != (global ? IR_NONE : at->loop))
      return "it names the wrong block or loop";
   if (instr->varying != ir_result_varies(function, instr))
      return "it is wrongly marked uniform or varying";
   if (instr->op == IR_OP_IF || instr->op == IR_OP_ELSE || instr->op == IR_OP_LOOP) {
      at->block = at->index;
      if (instr->op == IR_OP_LOOP)
         at->loop = at->index;
      if (++at->depth > IR_MAX_DEPTH)
         return "it is nested too deeply";
   }
   return NULL;
}

static const char *check_declarations(const struct ir_function *function)
{
   if (function->lanes != 0 && function->lanes != 16 && function->lanes != 32 &&
       function->lanes != 64)
      return "it has an impossible number of lanes";
   if (!function->instrs.count || ir_at(function, IR_NONE)->op != IR_OP_NOP)
      return "it does not start with a nop";
   uint64_t elements = 0;
   for (size_t i = 0; i < function->variables.count; i++) {
      const struct ir_variable_info *variable = &function->variables.data[i];
      if (!variable->length || variable->type == IR_VOID || variable->type > IR_PTR)
         return "a variable has no length or type";
      elements += variable->length;
   }
   return elements > IR_MAX_ELEMENTS ? "its variables are too large" : NULL;
}

bool ir_validate(const struct ir_function *function, struct util_text *problem)
{
   const char *fault = check_declarations(function);
   struct position at = {0};
   for (; !fault && at.index < function->instrs.count; at.index++) {
      fault = check_at(function, &at);
      if (fault && problem) {
         unsigned op = ir_at(function, at.index)->op;
         util_text_printf(problem, "%%%u (%s) of ", at.index,
                          op < IR_OP_COUNT ? ir_op_info[op].name : "?");
      }
   }
   if (!fault && at.block)
      fault = "a block is never ended";
   if (fault && problem)
      util_text_printf(problem, "%s: %s", function->name, fault);
   return !fault;
}
