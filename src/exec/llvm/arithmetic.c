/* The arithmetic opcodes. LLVM leaves some results undefined that the IR defines: conversions out
 * of range, long shifts, division by zero. None of those is ever given to it. */
#include "exec/llvm/lowering.h"

#define FLOAT_ONE 0x3f800000
#define FLOAT_ALL_INTEGERS 0x4b000000 /* from 2^23 up, floats have no fraction */

/* An opcode that is one thing in LLVM. */
struct recipe {
   LLVMOpcode opcode;
   int predicate;
   const char *intrinsic;
   const char *x86[3];
   unsigned part_bits; /* if the operands are cut into parts first */
};

/* clang-format off */
#define COMPARE(kind, relation) {.opcode = (kind), .predicate = (relation)}
static const struct recipe recipes[IR_OP_COUNT] = {
   [IR_OP_FADD] = {.opcode = LLVMFAdd}, [IR_OP_FSUB] = {.opcode = LLVMFSub},
   [IR_OP_FMUL] = {.opcode = LLVMFMul}, [IR_OP_FDIV] = {.opcode = LLVMFDiv},
   [IR_OP_IADD] = {.opcode = LLVMAdd},  [IR_OP_ISUB] = {.opcode = LLVMSub},
   [IR_OP_IMUL] = {.opcode = LLVMMul},
   [IR_OP_AND]  = {.opcode = LLVMAnd},  [IR_OP_OR]   = {.opcode = LLVMOr},
   [IR_OP_XOR]  = {.opcode = LLVMXor},
   [IR_OP_SHL]  = {.opcode = LLVMShl},  [IR_OP_USHR] = {.opcode = LLVMLShr},
   [IR_OP_ISHR] = {.opcode = LLVMAShr},

   [IR_OP_FEQ] = COMPARE(LLVMFCmp, LLVMRealOEQ), [IR_OP_FNE] = COMPARE(LLVMFCmp, LLVMRealUNE),
   [IR_OP_FLT] = COMPARE(LLVMFCmp, LLVMRealOLT), [IR_OP_FLE] = COMPARE(LLVMFCmp, LLVMRealOLE),
   [IR_OP_IEQ] = COMPARE(LLVMICmp, LLVMIntEQ),   [IR_OP_INE] = COMPARE(LLVMICmp, LLVMIntNE),
   [IR_OP_ILT] = COMPARE(LLVMICmp, LLVMIntSLT),  [IR_OP_ILE] = COMPARE(LLVMICmp, LLVMIntSLE),
   [IR_OP_ULT] = COMPARE(LLVMICmp, LLVMIntULT),  [IR_OP_ULE] = COMPARE(LLVMICmp, LLVMIntULE),

   [IR_OP_FABS]     = {.intrinsic = "llvm.fabs"},     [IR_OP_FSQRT]    = {.intrinsic = "llvm.sqrt"},
   [IR_OP_FFLOOR]   = {.intrinsic = "llvm.floor"},    [IR_OP_FCEIL]    = {.intrinsic = "llvm.ceil"},
   [IR_OP_FTRUNC]   = {.intrinsic = "llvm.trunc"},    [IR_OP_FROUND]   = {.intrinsic = "llvm.rint"},
   [IR_OP_IMIN]     = {.intrinsic = "llvm.smin"},     [IR_OP_IMAX]     = {.intrinsic = "llvm.smax"},
   [IR_OP_UMIN]     = {.intrinsic = "llvm.umin"},     [IR_OP_UMAX]     = {.intrinsic = "llvm.umax"},
   [IR_OP_UADD_SAT] = {.intrinsic = "llvm.uadd.sat"}, [IR_OP_POPCOUNT] = {.intrinsic = "llvm.ctpop"},
   [IR_OP_USUB_SAT] = {.intrinsic = "llvm.usub.sat"},

   [IR_OP_F2I]       = {.x86 = {"llvm.x86.sse2.cvttps2dq", "llvm.x86.avx.cvtt.ps2dq.256",
                                "llvm.x86.avx512.mask.cvttps2dq.512"}},
   [IR_OP_F2I_ROUND] = {.x86 = {"llvm.x86.sse2.cvtps2dq", "llvm.x86.avx.cvt.ps2dq.256",
                                "llvm.x86.avx512.mask.cvtps2dq.512"}},
   [IR_OP_FMIN]      = {.x86 = {"llvm.x86.sse.min.ps", "llvm.x86.avx.min.ps.256",
                                "llvm.x86.avx512.min.ps.512"}},
   [IR_OP_FMAX]      = {.x86 = {"llvm.x86.sse.max.ps", "llvm.x86.avx.max.ps.256",
                                "llvm.x86.avx512.max.ps.512"}},

   [IR_OP_IADD_2X16]    = {.opcode = LLVMAdd, .part_bits = 16},
   [IR_OP_ISUB_2X16]    = {.opcode = LLVMSub, .part_bits = 16},
   [IR_OP_IMUL_2X16]    = {.opcode = LLVMMul, .part_bits = 16},
   [IR_OP_USHR_2X16]    = {.opcode = LLVMLShr, .part_bits = 16},
   [IR_OP_SHL_2X16]     = {.opcode = LLVMShl, .part_bits = 16},
   [IR_OP_UMULH_2X16]   = {.x86 = {"llvm.x86.sse2.pmulhu.w", "llvm.x86.avx2.pmulhu.w",
                                   "llvm.x86.avx512.pmulhu.w.512"}, .part_bits = 16},
   [IR_OP_IMULHRS_2X16] = {.x86 = {"llvm.x86.ssse3.pmul.hr.sw.128", "llvm.x86.avx2.pmul.hr.sw",
                                   "llvm.x86.avx512.pmul.hr.sw.512"}, .part_bits = 16},
   [IR_OP_UADD_SAT_4X8] = {.intrinsic = "llvm.uadd.sat", .part_bits = 8},
   [IR_OP_USUB_SAT_4X8] = {.intrinsic = "llvm.usub.sat", .part_bits = 8},
   [IR_OP_UMIN_4X8]     = {.intrinsic = "llvm.umin", .part_bits = 8},
   [IR_OP_UMAX_4X8]     = {.intrinsic = "llvm.umax", .part_bits = 8},
};
/* clang-format on */

static LLVMValueRef shift_count(struct lowering *l, const struct ir_instr *instr, LLVMValueRef x)
{
   const struct ir_instr *count = ir_at(l->kernel, instr->src[1]);
   uint64_t wrap = element_bits(x) - 1;
   if (count->op == IR_OP_CONSTANT)
      return constant_like(l, x, count->imm & wrap);
   /* A uniform count is wrapped before it is spread, so that LLVM sees that the lanes agree. */
   LLVMValueRef own = operand(l, instr->src[1], false);
   own = BUILD(And, own, constant_like(l, own, wrap));
   return instr->varying && !count->varying ? splat(l, own) : own;
}

static LLVMValueRef follow_recipe(struct lowering *l, const struct ir_instr *instr, LLVMValueRef x,
                                  LLVMValueRef y)
{
   const struct recipe *recipe = &recipes[instr->op];
   if (recipe->x86[0])
      return call_by_pieces(l, recipe->x86, x, y);
   if (recipe->intrinsic)
      return y ? CALL(recipe->intrinsic, x, y) : CALL(recipe->intrinsic, x);
   if (recipe->opcode == LLVMShl || recipe->opcode == LLVMLShr || recipe->opcode == LLVMAShr)
      y = shift_count(l, instr, x);
   if (recipe->opcode != LLVMFCmp && recipe->opcode != LLVMICmp)
      return BUILD(BinOp, recipe->opcode, x, y);
   LLVMValueRef holds = recipe->opcode == LLVMFCmp ? BUILD(FCmp, recipe->predicate, x, y)
                                                   : BUILD(ICmp, recipe->predicate, x, y);
   return instr->varying ? lower_comparison(l, holds, element_bits(x)) : holds;
}

static LLVMValueRef equals(struct lowering *l, LLVMValueRef x, uint64_t bits)
{
   return BUILD(ICmp, LLVMIntEQ, x, constant_like(l, x, bits));
}

/* Neither CPU divides vectors of integers, but doubles hold these exactly. */
static LLVMValueRef divide_safely(struct lowering *l, bool is_signed, LLVMValueRef x,
                                  LLVMValueRef y)
{
   if (length_of(x) == 1 || LLVMIsConstant(y))
      return BUILD(BinOp, is_signed ? LLVMSDiv : LLVMUDiv, x, y);
   LLVMTypeRef doubles = shaped_like(x, LLVMDoubleTypeInContext(l->context));
   LLVMOpcode widen = is_signed ? LLVMSIToFP : LLVMUIToFP;
   LLVMValueRef quotient =
      BUILD(FDiv, BUILD(Cast, widen, x, doubles), BUILD(Cast, widen, y, doubles));
   return BUILD(Cast, is_signed ? LLVMFPToSI : LLVMFPToUI, quotient, LLVMTypeOf(x));
}

static LLVMValueRef divide(struct lowering *l, enum ir_op op, LLVMValueRef x, LLVMValueRef y)
{
   bool is_signed = op == IR_OP_IDIV || op == IR_OP_IREM;
   LLVMValueRef by_zero = equals(l, y, 0), by_minus_one = equals(l, y, UINT64_MAX);
   LLVMValueRef traps = is_signed ? BUILD(Or, by_zero, by_minus_one) : by_zero;
   LLVMValueRef quotient =
      divide_safely(l, is_signed, x, BUILD(Select, traps, constant_like(l, y, 1), y));
   if (is_signed)
      quotient = BUILD(Select, by_minus_one, BUILD(Neg, x), quotient);
   if (op == IR_OP_IREM || op == IR_OP_UREM)
      return BUILD(Sub, x, BUILD(Mul, quotient, y));
   return BUILD(Select, by_zero, constant_like(l, y, UINT64_MAX), quotient);
}

static LLVMValueRef swizzle(struct lowering *l, LLVMValueRef x, uint32_t pattern)
{
   LLVMValueRef bytes = as_parts(l, x, 8);
   unsigned count = length_of(bytes);
   uint64_t picks[256];
   for (unsigned i = 0; i < count; i++) {
      unsigned pick = pattern >> i % 4 * 8 & 0xff;
      picks[i] = pick > 3 ? count : i - i % 4 + pick;
   }
   return BUILD(BitCast, shuffle(l, bytes, LLVMConstNull(LLVMTypeOf(bytes)), picks, count),
                LLVMTypeOf(x));
}

/* As a shuffle this is one instruction for two registers; as a truncation, three or more. */
static LLVMValueRef take_half(struct lowering *l, LLVMValueRef x, bool high)
{
   if (length_of(x) == 1)
      return BUILD(Trunc, BUILD(LShr, x, constant_like(l, x, high ? 32 : 0)), int_type(l, 32));
   uint64_t picks[64];
   for (unsigned lane = 0; lane < l->lanes; lane++)
      picks[lane] = 2 * lane + high;
   return shuffle(l, as_parts(l, x, 32), NULL, picks, l->lanes);
}

/* Without SSE4.1, LLVM would call the C library. Adding 2^23 rounds to nearest even. */
static LLVMValueRef round_with_sse2(struct lowering *l, enum ir_op op, LLVMValueRef x)
{
   LLVMValueRef size = CALL("llvm.fabs", x), big = constant_like(l, x, FLOAT_ALL_INTEGERS);
   LLVMValueRef near = BUILD(FSub, BUILD(FAdd, size, big), big), exact = size;
   if (op == IR_OP_FFLOOR || op == IR_OP_FCEIL) {
      near = CALL("llvm.copysign", near, x);
      exact = x;
   }
   if (op != IR_OP_FROUND) {
      bool up = op == IR_OP_FCEIL;
      LLVMValueRef next =
         BUILD(BinOp, up ? LLVMFAdd : LLVMFSub, near, constant_like(l, x, FLOAT_ONE));
      near = BUILD(Select, BUILD(FCmp, up ? LLVMRealOLT : LLVMRealOGT, near, exact), next, near);
   }
   return BUILD(Select, BUILD(FCmp, LLVMRealOLT, size, big), CALL("llvm.copysign", near, x), x);
}

LLVMValueRef multiply_halves(struct lowering *l, LLVMOpcode extend, LLVMValueRef x, LLVMValueRef y,
                             unsigned bias, unsigned shift)
{
   LLVMValueRef p = as_parts(l, x, 16), q = as_parts(l, y, 16);
   LLVMTypeRef wide = shaped_like(p, int_type(l, 32));
   LLVMValueRef product = BUILD(Mul, BUILD(Cast, extend, p, wide), BUILD(Cast, extend, q, wide));
   product = BUILD(Add, product, constant_like(l, product, bias));
   product = BUILD(LShr, product, constant_like(l, product, shift));
   return BUILD(BitCast, BUILD(Trunc, product, LLVMTypeOf(p)), LLVMTypeOf(x));
}

/* NULL if the opcode has a recipe to follow. */
static LLVMValueRef lower_special(struct lowering *l, const struct ir_instr *instr, LLVMValueRef x,
                                  LLVMValueRef y)
{
   LLVMTypeRef type = value_type(l, instr->type, instr->varying);
   LLVMValueRef never_poison = LLVMConstNull(int_type(l, 1));
   bool only_sse2 = !TARGET_IS_AARCH64 && l->isa == UTIL_ISA_BASE;
   switch (instr->op) {
   case IR_OP_FNEG: return BUILD(FNeg, x);
   case IR_OP_I2F: return BUILD(SIToFP, x, type);
   case IR_OP_U2F: return BUILD(UIToFP, x, type);
   case IR_OP_NOT: return BUILD(Not, x);
   case IR_OP_INEG: return BUILD(Neg, x);
   case IR_OP_IABS: return CALL("llvm.abs", x, never_poison);
   case IR_OP_CTZ: return CALL("llvm.cttz", x, never_poison);
   case IR_OP_LOW32:
   case IR_OP_HIGH32: return take_half(l, x, instr->op == IR_OP_HIGH32);
   case IR_OP_FMAD:
      return BUILD(FAdd, BUILD(FMul, x, y), operand(l, instr->src[2], instr->varying));
   case IR_OP_IDIV:
   case IR_OP_UDIV:
   case IR_OP_IREM:
   case IR_OP_UREM: return divide(l, instr->op, x, y);
   case IR_OP_SWIZZLE_4X8: return swizzle(l, x, ir_at(l->kernel, instr->src[1])->imm);
   case IR_OP_FFLOOR:
   case IR_OP_FCEIL:
   case IR_OP_FTRUNC:
   case IR_OP_FROUND: return only_sse2 ? round_with_sse2(l, instr->op, x) : NULL;
   case IR_OP_IMULHRS_2X16:
      return only_sse2 ? multiply_halves(l, LLVMSExt, x, y, 0x4000, 15) : NULL;
   default: return NULL;
   }
}

LLVMValueRef lower_arithmetic(struct lowering *l, const struct ir_instr *instr)
{
   if (instr->varying && ir_operand_type(l->kernel, instr) == IR_BOOL)
      return lower_mask_logic(l, instr);
   LLVMValueRef y = instr->src[1] ? operand(l, instr->src[1], instr->varying) : NULL;
   if (instr->op == IR_OP_SELECT) {
      LLVMValueRef condition = select_condition(l, instr->src[0], ir_type_bits(instr->type));
      LLVMValueRef z = operand(l, instr->src[2], instr->varying);
      return TARGET_IS_AARCH64 && instr->type == IR_F32 ? neon_select(l, condition, y, z)
                                                        : BUILD(Select, condition, y, z);
   }
   LLVMValueRef x = operand(l, instr->src[0], instr->varying);
   LLVMValueRef special = lower_special(l, instr, x, y);
   if (!special && TARGET_IS_AARCH64)
      special = lower_with_neon(l, instr->op, x, y);
   if (special)
      return special;
   unsigned bits = recipes[instr->op].part_bits;
   if (!bits)
      return follow_recipe(l, instr, x, y);
   return BUILD(BitCast, follow_recipe(l, instr, as_parts(l, x, bits), as_parts(l, y, bits)),
                LLVMTypeOf(x));
}
