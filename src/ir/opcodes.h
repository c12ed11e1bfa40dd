/* Every arithmetic opcode, declared once: X(NAME, name, ...).
 *
 * Operands have the same type unless a row says otherwise. "Integer" means IR_I8 to IR_I64. */
#pragma once

/* clang-format off */
#define IR_UNARY_OPS(X) \
   X(FNEG, fneg, 0) X(FABS, fabs, 0) X(FSQRT, fsqrt, 0) \
   X(FFLOOR, ffloor, 0) X(FCEIL, fceil, 0) X(FTRUNC, ftrunc, 0) \
   X(FROUND, fround, 0)       /* to nearest even */ \
   X(F2I, f2i, 0)             /* truncates to IR_I32; INT32_MIN for NaN or out of range */ \
   X(F2I_ROUND, f2i_round, 0) /* the same, to nearest even */ \
   X(I2F, i2f, 0) X(U2F, u2f, 0) /* from IR_I32 */ \
   X(NOT, not, 0)             /* integer or IR_BOOL */ \
   X(INEG, ineg, 0) X(IABS, iabs, 0) \
   X(CTZ, ctz, 0) X(POPCOUNT, popcount, 0) /* uniform IR_I32 or IR_I64; ctz(0) is the width */ \
   X(LOW32, low32, 0) X(HIGH32, high32, 0) /* the halves of an IR_I64 */

#define IR_BINARY_OPS(X) \
   X(FADD, fadd, 0) X(FSUB, fsub, 0) X(FMUL, fmul, 0) X(FDIV, fdiv, 0) \
   X(FMIN, fmin, 0) /* x < y ? x : y, so y if either is NaN */ \
   X(FMAX, fmax, 0) /* x > y ? x : y */ \
   X(FEQ, feq, 0) X(FNE, fne, 0) X(FLT, flt, 0) X(FLE, fle, 0) /* only fne holds for NaN */ \
   X(IADD, iadd, 0) X(ISUB, isub, 0) X(IMUL, imul, 0) \
   X(UADD_SAT, uadd_sat, 0) X(USUB_SAT, usub_sat, 0) /* IR_I8 or IR_I16 */ \
   X(IDIV, idiv, 0) X(UDIV, udiv, 0) X(IREM, irem, 0) X(UREM, urem, 0) /* IR_I32; never trap */ \
   X(IMIN, imin, 0) X(IMAX, imax, 0) X(UMIN, umin, 0) X(UMAX, umax, 0) \
   X(AND, and, 0) X(OR, or, 0) X(XOR, xor, 0)         /* integer or IR_BOOL */ \
   X(SHL, shl, 0) X(USHR, ushr, 0) X(ISHR, ishr, 0)   /* the count wraps at the width */ \
   X(IEQ, ieq, 0) X(INE, ine, 0)                      /* integer, IR_BOOL or IR_PTR */ \
   X(ILT, ilt, 0) X(ILE, ile, 0) X(ULT, ult, 0) X(ULE, ule, 0) \
   /* An IR_I32 as two 16-bit numbers, to filter and blend in fixed point. */ \
   X(IADD_2X16, iadd_2x16, 0) X(ISUB_2X16, isub_2x16, 0) X(IMUL_2X16, imul_2x16, 0) \
   X(UMULH_2X16, umulh_2x16, 0)   /* (x * y) >> 16 */ \
   X(IMULHRS_2X16, imulhrs_2x16, 0) /* (x * y + 0x4000) >> 15, signed */ \
   X(USHR_2X16, ushr_2x16, 0) X(SHL_2X16, shl_2x16, 0) /* y is a constant from 0 to 15 */ \
   /* An IR_I32 as four bytes. */ \
   X(UADD_SAT_4X8, uadd_sat_4x8, 0) X(USUB_SAT_4X8, usub_sat_4x8, 0) \
   X(UMIN_4X8, umin_4x8, 0) X(UMAX_4X8, umax_4x8, 0) \
   X(SWIZZLE_4X8, swizzle_4x8, 0) /* byte i of the constant y picks a byte of x, or 0 if above 3 */

#define IR_TERNARY_OPS(X) \
   X(FMAD, fmad, 0)     /* x * y + z, rounded twice, so that every CPU gives the same bits */ \
   X(SELECT, select, 0) /* x ? y : z, for an IR_BOOL x */
/* clang-format on */

enum ir_op {
#define IR_ENUMERATE(NAME, ...) IR_OP_##NAME,
   IR_UNARY_OPS(IR_ENUMERATE) IR_BINARY_OPS(IR_ENUMERATE) IR_TERNARY_OPS(IR_ENUMERATE)
#undef IR_ENUMERATE
};
