/* Computes instructions whose operands are all constants. In a kernel the lane index is one, so
 * whatever follows from it alone becomes a constant vector. */
#include "ir/builder/internal.h"
#include "ir/evaluate.h"

static uint64_t operand_lane(const struct ir_function *function, const struct ir_instr *instr,
                             unsigned operand, unsigned lane)
{
   return ir_constant_lane(function, ir_at(function, instr->src[operand]), lane);
}

static uint64_t mask_bits(const struct ir_function *function, const struct ir_instr *instr)
{
   uint64_t bits = 0;
   for (unsigned lane = 0; lane < function->lanes; lane++)
      bits |= operand_lane(function, instr, 0, lane) << lane;
   return bits;
}

/* False if the opcode cannot be folded. */
static bool fold_lane(const struct ir_function *function, const struct ir_instr *instr,
                      unsigned lane, uint64_t *result)
{
   uint64_t operands[3];
   for (unsigned i = 0; i < ARRAY_SIZE(operands); i++)
      operands[i] = operand_lane(function, instr, i, lane);
   if (ir_can_evaluate(instr)) {
      *result = ir_evaluate_instr(function, instr, operands);
      return true;
   }
   unsigned lanes = function->lanes;
   if (!lanes)
      return false;
   switch (instr->op) {
   case IR_OP_LANE_INDEX: *result = lane; break;
   case IR_OP_ANY: *result = mask_bits(function, instr) != 0; break;
   case IR_OP_ALL: *result = mask_bits(function, instr) == ir_ones(lanes); break;
   case IR_OP_MASK_FROM_BITS: *result = operands[0] >> lane & 1; break;
   case IR_OP_MASK_TO_BITS: *result = mask_bits(function, instr); break;
   case IR_OP_SHUFFLE:
      *result = operand_lane(function, instr, 0, ir_shuffled_lane(instr, lane, lanes));
      break;
   case IR_OP_READ_LANE:
   case IR_OP_PERMUTE: *result = operand_lane(function, instr, 0, operands[1] % 16); break;
   default: return false;
   }
   return true;
}

ir_value ir_fold(struct ir_builder *b, const struct ir_instr *instr)
{
   const struct ir_function *function = b->function;
   for (unsigned i = 0; i < ir_op_info[instr->op].operand_count; i++) {
      enum ir_op op = ir_at(function, instr->src[i])->op;
      if (op != IR_OP_CONSTANT && op != IR_OP_VECTOR)
         return IR_NONE;
   }
   uint64_t lanes[64];
   if (!fold_lane(function, instr, 0, &lanes[0]))
      return IR_NONE;
   if (!instr->varying)
      return ir_constant(b, instr->type, lanes[0]);
   for (unsigned lane = 1; lane < function->lanes; lane++)
      fold_lane(function, instr, lane, &lanes[lane]);
   return ir_build_vector(b, instr->type, lanes);
}
