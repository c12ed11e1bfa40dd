/* Varying conditions. With AVX-512 they are vectors of i1, which live in mask registers.
 *
 * Elsewhere LLVM would pack and unpack those at every turn, so a mask is a vector of integers that
 * are all ones or all zeros, as wide as the values that it was compared from. One that comes from
 * bits or from a uniform has no width of its own, and is made at the width that each use wants. */
#include "exec/llvm/lowering.h"

static bool has_mask_registers(const struct lowering *l)
{
   return l->isa == UTIL_ISA_AVX512;
}

/* 16 lanes are mostly floats, and 64 mostly bytes. */
static unsigned usual_width(const struct lowering *l)
{
   return has_mask_registers(l) ? 1 : 512 / l->lanes;
}

static LLVMTypeRef mask_type(struct lowering *l, unsigned bits)
{
   return LLVMVectorType(int_type(l, bits), l->lanes);
}

static LLVMValueRef is_set(struct lowering *l, LLVMValueRef mask)
{
   if (element_bits(mask) == 1)
      return mask;
   return BUILD(ICmp, LLVMIntSLT, mask, LLVMConstNull(LLVMTypeOf(mask)));
}

static LLVMValueRef mask_from_comparison(struct lowering *l, LLVMValueRef comparison, unsigned bits)
{
   return has_mask_registers(l) ? comparison : BUILD(SExt, comparison, mask_type(l, bits));
}

/* Each lane takes the part of `word` that holds its bit, and tests that bit. */
static LLVMValueRef mask_from_bits(struct lowering *l, LLVMValueRef word, unsigned bits)
{
   if (bits == 1)
      return BUILD(BitCast, BUILD(Trunc, word, int_type(l, l->lanes)), mask_type(l, 1));
   uint64_t parts[64], lane_bits[64];
   for (unsigned lane = 0; lane < l->lanes; lane++) {
      parts[lane] = lane / bits;
      lane_bits[lane] = BIT64(lane % bits);
   }
   LLVMValueRef spread = bits >= l->lanes
                            ? splat(l, BUILD(Trunc, word, int_type(l, bits)))
                            : shuffle(l, as_parts(l, word, bits), NULL, parts, l->lanes);
   LLVMValueRef wanted = constant_vector(l, int_type(l, bits), lane_bits, l->lanes);
   return mask_from_comparison(l, BUILD(ICmp, LLVMIntEQ, BUILD(And, spread, wanted), wanted), bits);
}

/* Packs `count` registers, each of `length` elements of a mask, into one. */
static LLVMValueRef pack(struct lowering *l, LLVMValueRef *registers, unsigned count,
                         unsigned length)
{
   bool has_halves = l->isa == UTIL_ISA_AVX2;
   unsigned bits = element_bits(registers[0]) / count;
   for (size_t left = count / 2; left; left /= 2) {
      for (size_t i = 0; i < left; i++) {
         registers[i] =
            CALL(has_halves ? "llvm.x86.avx2.packsswb" : "llvm.x86.sse2.packsswb.128",
                 as_parts(l, registers[2 * i], 16), as_parts(l, registers[2 * i + 1], 16));
      }
   }
   LLVMValueRef packed = as_parts(l, registers[0], bits);
   if (!has_halves)
      return packed;
   /* The low halves of all the registers have come first, and then the high halves. */
   uint64_t picks[32];
   unsigned half = length / 2;
   for (unsigned i = 0; i < count * length; i++)
      picks[i] = i / half % 2 * count * half + i / length * half + i % half;
   return shuffle(l, packed, NULL, picks, count * length);
}

static LLVMValueRef narrow(struct lowering *l, LLVMValueRef mask, unsigned bits)
{
   if (TARGET_IS_AARCH64)
      return BUILD(Trunc, mask, mask_type(l, bits));
   unsigned length = util_isa_vector_bits(l->isa) / element_bits(mask);
   unsigned ratio = element_bits(mask) / bits, count = l->lanes / length / ratio;
   LLVMValueRef pieces[4] = {0}, registers[8] = {0};
   for (unsigned piece = 0; piece < count; piece++) {
      for (unsigned i = 0; i < ratio; i++)
         registers[i] = slice(l, mask, (piece * ratio + i) * length, length);
      pieces[piece] = pack(l, registers, ratio, length);
   }
   return join(l, pieces, count);
}

/* No mask is kept wider than usual, so that logic on it takes few instructions. */
LLVMValueRef lower_comparison(struct lowering *l, LLVMValueRef comparison, unsigned bits)
{
   LLVMValueRef mask = mask_from_comparison(l, comparison, bits);
   if (bits <= 512 / l->lanes)
      return mask;
   /* LLVM would rather compare four registers again than negate a mask that it can see into. */
   return has_mask_registers(l) ? opaque(l, mask, "=k,0") : narrow(l, mask, usual_width(l));
}

/* 0 if it has none. */
static unsigned own_width(const struct lowering *l, ir_value condition)
{
   LLVMValueRef mask = l->values[condition];
   return mask && ir_at(l->kernel, condition)->varying ? element_bits(mask) : 0;
}

static LLVMValueRef mask_of(struct lowering *l, ir_value condition, unsigned bits)
{
   const struct ir_instr *instr = ir_at(l->kernel, condition);
   if (has_mask_registers(l))
      bits = 1;
   if (!instr->varying)
      return splat(l, BUILD(SExt, operand(l, condition, false), int_type(l, bits)));
   if (instr->op == IR_OP_MASK_FROM_BITS)
      return mask_from_bits(l, operand(l, instr->src[0], false), bits);
   if (instr->op == IR_OP_VECTOR) {
      LLVMValueRef lanes = constant_vector(l, int_type(l, 1), ir_lanes(l->kernel, instr), l->lanes);
      return mask_from_comparison(l, lanes, bits);
   }
   LLVMValueRef mask = l->values[condition];
   return element_bits(mask) == bits ? mask : mask_from_comparison(l, is_set(l, mask), bits);
}

LLVMTypeRef stored_mask_type(struct lowering *l)
{
   return mask_type(l, usual_width(l));
}

LLVMValueRef stored_mask(struct lowering *l, ir_value condition)
{
   return mask_of(l, condition, usual_width(l));
}

LLVMValueRef select_condition(struct lowering *l, ir_value condition, unsigned bits)
{
   if (!ir_at(l->kernel, condition)->varying)
      return operand(l, condition, false);
   return is_set(l, mask_of(l, condition, bits));
}

LLVMValueRef lower_mask_logic(struct lowering *l, const struct ir_instr *instr)
{
   unsigned first = own_width(l, instr->src[0]), second = own_width(l, instr->src[1]);
   unsigned bits = first && second ? MIN2(first, second) : first | second;
   if (!bits)
      bits = usual_width(l);
   LLVMValueRef x = mask_of(l, instr->src[0], bits);
   if (instr->op == IR_OP_NOT)
      return BUILD(Not, x);
   LLVMOpcode opcode = instr->op == IR_OP_AND ? LLVMAnd : instr->op == IR_OP_OR ? LLVMOr : LLVMXor;
   return BUILD(BinOp, opcode, x, mask_of(l, instr->src[1], bits));
}

/* The sign bits of a mask's elements, as an integer with a bit for each. */
static LLVMValueRef sign_bits(struct lowering *l, LLVMValueRef mask)
{
   return BUILD(BitCast, is_set(l, mask), int_type(l, length_of(mask)));
}

LLVMValueRef lower_mask_reduction(struct lowering *l, const struct ir_instr *instr)
{
   unsigned bits = own_width(l, instr->src[0]);
   LLVMValueRef mask = mask_of(l, instr->src[0], bits ? bits : usual_width(l));
   if (instr->op == IR_OP_MASK_TO_BITS)
      return TARGET_IS_AARCH64 ? neon_mask_to_bits(l, mask)
                               : BUILD(ZExt, sign_bits(l, mask), int_type(l, 64));
   bool any = instr->op == IR_OP_ANY;
   while (length_of(mask) * element_bits(mask) > util_isa_vector_bits(l->isa)) {
      unsigned half = length_of(mask) / 2;
      mask =
         BUILD(BinOp, any ? LLVMOr : LLVMAnd, slice(l, mask, 0, half), slice(l, mask, half, half));
   }
   if (TARGET_IS_AARCH64)
      return neon_reduce_mask(l, mask, any);
   LLVMValueRef signs = sign_bits(l, mask);
   return BUILD(ICmp, any ? LLVMIntNE : LLVMIntEQ, signs,
                constant_like(l, signs, any ? 0 : UINT64_MAX));
}
