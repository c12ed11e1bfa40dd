/* What AArch64 does its own way. Its conversions saturate, and its minimum and maximum have other
 * rules for NaN and zero, so the IR's meanings take an instruction or two more than on x86. */
#include "exec/llvm/lowering.h"

#define FLOAT_TWO_TO_THE_31 0x4f000000

static LLVMValueRef truncate_to_integer(struct lowering *l, LLVMValueRef x)
{
   LLVMValueRef integer = BUILD(FPToSI, x, shaped_like(x, int_type(l, 32)));
   LLVMValueRef fits =
      BUILD(FCmp, LLVMRealOLT, CALL("llvm.fabs", x), constant_like(l, x, FLOAT_TWO_TO_THE_31));
   return BUILD(Select, fits, integer, constant_like(l, integer, 0x80000000));
}

/* Between floats, LLVM would turn `x < 0 ? x : 0` into fminnm, which differs for -0 and for a
 * signalling NaN. */
LLVMValueRef neon_select(struct lowering *l, LLVMValueRef condition, LLVMValueRef x, LLVMValueRef y)
{
   LLVMTypeRef bits = shaped_like(x, int_type(l, 32));
   return BUILD(BitCast, BUILD(Select, condition, BUILD(BitCast, x, bits), BUILD(BitCast, y, bits)),
                LLVMTypeOf(x));
}

LLVMValueRef lower_with_neon(struct lowering *l, enum ir_op op, LLVMValueRef x, LLVMValueRef y)
{
   switch (op) {
   case IR_OP_F2I: return truncate_to_integer(l, x);
   case IR_OP_F2I_ROUND: return truncate_to_integer(l, CALL("llvm.rint", x));
   case IR_OP_FMIN: return neon_select(l, BUILD(FCmp, LLVMRealOLT, x, y), x, y);
   case IR_OP_FMAX: return neon_select(l, BUILD(FCmp, LLVMRealOGT, x, y), x, y);
   case IR_OP_UMULH_2X16: return multiply_halves(l, LLVMZExt, x, y, 0, 16);
   case IR_OP_IMULHRS_2X16: return multiply_halves(l, LLVMSExt, x, y, 0x4000, 15);
   default: return NULL;
   }
}

/* Each byte keeps its own bit, and three rounds of pairwise sums bring eight together. */
LLVMValueRef neon_mask_to_bits(struct lowering *l, LLVMValueRef mask)
{
   uint64_t weights[64];
   for (unsigned lane = 0; lane < l->lanes; lane++)
      weights[lane] = BIT(lane % 8);
   LLVMValueRef bytes = BUILD(And, BUILD(IntCast2, mask, shaped_like(mask, int_type(l, 8)), true),
                              constant_vector(l, int_type(l, 8), weights, l->lanes));
   LLVMValueRef sums[4];
   for (unsigned i = 0; i < 4; i++)
      sums[i] = 16 * i < l->lanes ? slice(l, bytes, 16 * i, 16)
                                  : LLVMConstNull(LLVMVectorType(int_type(l, 8), 16));
   static const char add_pairs[] = "llvm.aarch64.neon.addp";
   LLVMValueRef high = l->lanes > 32 ? CALL(add_pairs, sums[2], sums[3]) : sums[3];
   LLVMValueRef nibbles = CALL(add_pairs, CALL(add_pairs, sums[0], sums[1]), high);
   return BUILD(ExtractElement, as_parts(l, CALL(add_pairs, nibbles, nibbles), 64), int32(l, 0));
}

LLVMValueRef neon_reduce_mask(struct lowering *l, LLVMValueRef mask, bool any)
{
   LLVMValueRef extreme =
      CALL(any ? "llvm.vector.reduce.umax" : "llvm.vector.reduce.umin", as_parts(l, mask, 32));
   return BUILD(ICmp, any ? LLVMIntNE : LLVMIntEQ, extreme,
                constant_like(l, extreme, any ? 0 : UINT64_MAX));
}

/* 16 words are the four registers that one table look-up can read. */
LLVMValueRef neon_permute(struct lowering *l, LLVMValueRef words, LLVMValueRef indices)
{
   LLVMValueRef starts = BUILD(Mul, BUILD(And, indices, constant_like(l, indices, 15)),
                               constant_like(l, indices, 0x04040404));
   LLVMValueRef picks = as_parts(l, BUILD(Add, starts, constant_like(l, starts, 0x03020100)), 8);
   LLVMValueRef table = as_parts(l, words, 8), pieces[16];
   for (unsigned i = 0; i < l->lanes / 4; i++) {
      pieces[i] =
         CALL("llvm.aarch64.neon.tbl4", slice(l, table, 0, 16), slice(l, table, 16, 16),
              slice(l, table, 32, 16), slice(l, table, 48, 16), slice(l, picks, 16 * i, 16));
   }
   return as_parts(l, join(l, pieces, l->lanes / 4), 32);
}
