/* Evaluates an instruction whose opcode is known only at run time. */
#include "ir/evaluate.h"

#include "util/fp_mode.h"

/* Out of line, so that no arithmetic moves across a change of the floating-point mode. */
NOINLINE uint64_t ir_evaluate(enum ir_op op, unsigned bits, uint64_t x, uint64_t y, uint64_t z)
{
   switch (op) {
#define EVALUATE(NAME, name, ...) \
   case IR_OP_##NAME: return ir_evaluate_##name(bits, x, y, z);
      IR_ALU_OPS(EVALUATE)
   default: return 0;
   }
}

uint64_t ir_evaluate_instr(const struct ir_function *function, const struct ir_instr *instr,
                           const uint64_t operands[3])
{
   enum ir_type type = ir_operand_type(function, instr);
   unsigned bits = ir_type_bits(type);
   if (!ir_is_arithmetic(instr->op)) {
      uint64_t x = operands[0];
      if (instr->op == IR_OP_RESIZE_SIGNED)
         x = ir_sign_extend(x, bits);
      return x & ir_type_ones(instr->type);
   }
   if (type != IR_F32 && instr->type != IR_F32)
      return ir_evaluate(instr->op, bits, operands[0], operands[1], operands[2]);
   uint64_t mode = util_fp_mode_enter();
   volatile uint64_t result = ir_evaluate(instr->op, bits, operands[0], operands[1], operands[2]);
   util_fp_mode_leave(mode);
   return result;
}
