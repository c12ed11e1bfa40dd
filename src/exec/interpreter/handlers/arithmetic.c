/* Handlers for arithmetic on varying values. What has no row here is left to EXEC_LANE_BY_LANE. */
#include "exec/interpreter/handlers/simd.h"
#include "ir/evaluate.h"

#if PIECE == 64
#define X86_ROUND(x, mode) _mm512_roundscale_ps(x, (mode) | _MM_FROUND_NO_EXC)
#else
#define X86_ROUND(x, mode) X86(round_ps)(x, (mode) | _MM_FROUND_NO_EXC)
#endif

/* Rows are X(opcode, name, bytes in a lane, type of the pieces x, y and z, result). `count` is the
 * second operand where that is uniform. */
/* clang-format off */
#define PORTABLE_INTEGER_OPS(X, size, u, s) \
   X(IR_OP_INEG,        ineg,         size, u, -x) \
   X(IR_OP_IADD,        iadd,         size, u, x + y) \
   X(IR_OP_ISUB,        isub,         size, u, x - y) \
   X(IR_OP_IMUL,        imul,         size, u, x * y) \
   X(EXEC_SHL_UNIFORM,  shl_uniform,  size, u, x << (count & (8 * (size) - 1))) \
   X(EXEC_USHR_UNIFORM, ushr_uniform, size, u, x >> (count & (8 * (size) - 1))) \
   X(EXEC_ISHR_UNIFORM, ishr_uniform, size, s, x >> (count & (8 * (size) - 1)))

#define BITWISE_OPS(X, size) \
   X(IR_OP_NOT,    not,    size, u8s, ~x) \
   X(IR_OP_AND,    and,    size, u8s, x & y) \
   X(IR_OP_OR,     or,     size, u8s, x | y) \
   X(IR_OP_XOR,    xor,    size, u8s, x ^ y) \
   X(IR_OP_SELECT, select, size, u8s, piece_select(size, SCALAR(a) >> i * (PIECE / (size)), y, z))

#define PORTABLE_OPS(X) \
   PORTABLE_INTEGER_OPS(X, 1, u8s, i8s) \
   PORTABLE_INTEGER_OPS(X, 2, u16s, i16s) \
   PORTABLE_INTEGER_OPS(X, 4, u32s, i32s) \
   BITWISE_OPS(X, 1) BITWISE_OPS(X, 2) BITWISE_OPS(X, 4) BITWISE_OPS(X, 8) \
   X(IR_OP_FNEG,      fneg,      4, u32s, x ^ 0x80000000) \
   X(IR_OP_FABS,      fabs,      4, u32s, x & 0x7fffffff) \
   X(IR_OP_I2F,       i2f,       4, i32s, __builtin_convertvector(x, f32s)) \
   X(IR_OP_U2F,       u2f,       4, u32s, __builtin_convertvector(x, f32s)) \
   X(IR_OP_FADD,      fadd,      4, f32s, x + y) \
   X(IR_OP_FSUB,      fsub,      4, f32s, x - y) \
   X(IR_OP_FMUL,      fmul,      4, f32s, x * y) \
   X(IR_OP_FDIV,      fdiv,      4, f32s, x / y) \
   X(IR_OP_FMAD,      fmad,      4, f32s, x * y + z) \
   X(IR_OP_SHL,       shl,       4, u32s, x << (y & 31)) \
   X(IR_OP_USHR,      ushr,      4, u32s, x >> (y & 31)) \
   X(IR_OP_ISHR,      ishr,      4, i32s, x >> (y & 31)) \
   X(IR_OP_IADD_2X16, iadd_2x16, 4, u16s, x + y) \
   X(IR_OP_ISUB_2X16, isub_2x16, 4, u16s, x - y) \
   X(IR_OP_IMUL_2X16, imul_2x16, 4, u16s, x * y) \
   X(IR_OP_USHR_2X16, ushr_2x16, 4, u16s, x >> (count & 15)) \
   X(IR_OP_SHL_2X16,  shl_2x16,  4, u16s, x << (count & 15))

/* Without the intrinsics these are computed a lane at a time, from their meaning. */
#define X86_INTEGER_OPS(X, size, bits) \
   X(IR_OP_IABS, iabs, size, x86_int, X86(abs_epi##bits)(x)) \
   X(IR_OP_IMIN, imin, size, x86_int, X86(min_epi##bits)(x, y)) \
   X(IR_OP_IMAX, imax, size, x86_int, X86(max_epi##bits)(x, y)) \
   X(IR_OP_UMIN, umin, size, x86_int, X86(min_epu##bits)(x, y)) \
   X(IR_OP_UMAX, umax, size, x86_int, X86(max_epu##bits)(x, y))

#define X86_OPS(X) \
   X86_INTEGER_OPS(X, 1, 8) X86_INTEGER_OPS(X, 2, 16) X86_INTEGER_OPS(X, 4, 32) \
   X(IR_OP_FSQRT,        fsqrt,        4, f32s,    X86(sqrt_ps)(x)) \
   X(IR_OP_FFLOOR,       ffloor,       4, f32s,    X86_ROUND(x, _MM_FROUND_TO_NEG_INF)) \
   X(IR_OP_FCEIL,        fceil,        4, f32s,    X86_ROUND(x, _MM_FROUND_TO_POS_INF)) \
   X(IR_OP_FTRUNC,       ftrunc,       4, f32s,    X86_ROUND(x, _MM_FROUND_TO_ZERO)) \
   X(IR_OP_FROUND,       fround,       4, f32s,    X86_ROUND(x, _MM_FROUND_TO_NEAREST_INT)) \
   X(IR_OP_F2I,          f2i,          4, f32s,    X86(cvttps_epi32)(x)) \
   X(IR_OP_F2I_ROUND,    f2i_round,    4, f32s,    X86(cvtps_epi32)(x)) \
   X(IR_OP_FMIN,         fmin,         4, f32s,    X86(min_ps)(x, y)) \
   X(IR_OP_FMAX,         fmax,         4, f32s,    X86(max_ps)(x, y)) \
   X(IR_OP_UADD_SAT,     uadd_sat,     1, x86_int, X86(adds_epu8)(x, y)) \
   X(IR_OP_UADD_SAT,     uadd_sat,     2, x86_int, X86(adds_epu16)(x, y)) \
   X(IR_OP_USUB_SAT,     usub_sat,     1, x86_int, X86(subs_epu8)(x, y)) \
   X(IR_OP_USUB_SAT,     usub_sat,     2, x86_int, X86(subs_epu16)(x, y)) \
   X(IR_OP_UMULH_2X16,   umulh_2x16,   4, x86_int, X86(mulhi_epu16)(x, y)) \
   X(IR_OP_IMULHRS_2X16, imulhrs_2x16, 4, x86_int, X86(mulhrs_epi16)(x, y)) \
   X(IR_OP_UADD_SAT_4X8, uadd_sat_4x8, 4, x86_int, X86(adds_epu8)(x, y)) \
   X(IR_OP_USUB_SAT_4X8, usub_sat_4x8, 4, x86_int, X86(subs_epu8)(x, y)) \
   X(IR_OP_UMIN_4X8,     umin_4x8,     4, x86_int, X86(min_epu8)(x, y)) \
   X(IR_OP_UMAX_4X8,     umax_4x8,     4, x86_int, X86(max_epu8)(x, y)) \
   X(IR_OP_SWIZZLE_4X8,  swizzle_4x8,  4, x86_int, X86(shuffle_epi8)(x, (x86_int)swizzle_control((u8s)y)))

#define NEON_INTEGER_OPS(X, size, bits) \
   X(IR_OP_IABS, iabs, size, i##bits##s, vabsq_s##bits(x)) \
   X(IR_OP_IMIN, imin, size, i##bits##s, vminq_s##bits(x, y)) \
   X(IR_OP_IMAX, imax, size, i##bits##s, vmaxq_s##bits(x, y)) \
   X(IR_OP_UMIN, umin, size, u##bits##s, vminq_u##bits(x, y)) \
   X(IR_OP_UMAX, umax, size, u##bits##s, vmaxq_u##bits(x, y))

/* NEON's own minimum, maximum, conversions and vqrdmulh differ from the IR's at the edges. */
#define NEON_OPS(X) \
   NEON_INTEGER_OPS(X, 1, 8) NEON_INTEGER_OPS(X, 2, 16) NEON_INTEGER_OPS(X, 4, 32) \
   X(IR_OP_FSQRT,        fsqrt,        4, f32s, vsqrtq_f32(x)) \
   X(IR_OP_FFLOOR,       ffloor,       4, f32s, vrndmq_f32(x)) \
   X(IR_OP_FCEIL,        fceil,        4, f32s, vrndpq_f32(x)) \
   X(IR_OP_FTRUNC,       ftrunc,       4, f32s, vrndq_f32(x)) \
   X(IR_OP_FROUND,       fround,       4, f32s, vrndnq_f32(x)) \
   X(IR_OP_F2I,          f2i,          4, f32s, if_in_range(x, vcvtq_s32_f32(x))) \
   X(IR_OP_F2I_ROUND,    f2i_round,    4, f32s, if_in_range(x, vcvtnq_s32_f32(x))) \
   X(IR_OP_FMIN,         fmin,         4, f32s, vbslq_f32(vcltq_f32(x, y), x, y)) \
   X(IR_OP_FMAX,         fmax,         4, f32s, vbslq_f32(vcgtq_f32(x, y), x, y)) \
   X(IR_OP_UADD_SAT,     uadd_sat,     1, u8s,  vqaddq_u8(x, y)) \
   X(IR_OP_UADD_SAT,     uadd_sat,     2, u16s, vqaddq_u16(x, y)) \
   X(IR_OP_USUB_SAT,     usub_sat,     1, u8s,  vqsubq_u8(x, y)) \
   X(IR_OP_USUB_SAT,     usub_sat,     2, u16s, vqsubq_u16(x, y)) \
   X(IR_OP_UMULH_2X16,   umulh_2x16,   4, u16s, multiply_high(x, y)) \
   X(IR_OP_IMULHRS_2X16, imulhrs_2x16, 4, i16s, multiply_rounding(x, y)) \
   X(IR_OP_UADD_SAT_4X8, uadd_sat_4x8, 4, u8s,  vqaddq_u8(x, y)) \
   X(IR_OP_USUB_SAT_4X8, usub_sat_4x8, 4, u8s,  vqsubq_u8(x, y)) \
   X(IR_OP_UMIN_4X8,     umin_4x8,     4, u8s,  vminq_u8(x, y)) \
   X(IR_OP_UMAX_4X8,     umax_4x8,     4, u8s,  vmaxq_u8(x, y)) \
   X(IR_OP_SWIZZLE_4X8,  swizzle_4x8,  4, u8s,  vqtbl1q_u8(x, swizzle_control(y)))

/* No ISA has these. */
#define SCALAR_OPS(X) \
   X(IR_OP_IDIV, idiv, 4, , ) X(IR_OP_UDIV, udiv, 4, , ) \
   X(IR_OP_IREM, irem, 4, , ) X(IR_OP_UREM, urem, 4, , )

#define INTEGER_COMPARISONS(X, size, u, s) \
   X(IR_OP_IEQ, ieq, size, u, x == y) X(IR_OP_INE, ine, size, u, x != y) \
   X(IR_OP_ILT, ilt, size, s, x < y)  X(IR_OP_ILE, ile, size, s, x <= y) \
   X(IR_OP_ULT, ult, size, u, x < y)  X(IR_OP_ULE, ule, size, u, x <= y)

#define COMPARISONS(X) \
   INTEGER_COMPARISONS(X, 1, u8s, i8s) \
   INTEGER_COMPARISONS(X, 2, u16s, i16s) \
   INTEGER_COMPARISONS(X, 4, u32s, i32s) \
   X(IR_OP_FEQ, feq, 4, f32s, x == y) X(IR_OP_FNE, fne, 4, f32s, x != y) \
   X(IR_OP_FLT, flt, 4, f32s, x < y)  X(IR_OP_FLE, fle, 4, f32s, x <= y)

/* An operand that a row does not use is not read. */
#define x OPERAND(0, pieces_a, form)
#define y OPERAND(1, pieces_b, form)
#define z OPERAND(2, pieces_c, form)
#define count ((int)SCALAR(b))
#define FORM(number, name, size, type, ...) \
   HANDLER(name##_##size##_##number, \
           enum { form = (number) }; \
           UNUSED const type *pieces_a = SLOT(type, a), *pieces_b = SLOT(type, b), \
                             *pieces_c = SLOT(type, c); \
           __VA_ARGS__)
#define FORMS(...) FORM(0, __VA_ARGS__) FORM(1, __VA_ARGS__) FORM(2, __VA_ARGS__) FORM(3, __VA_ARGS__)

#define BY_PIECES(opcode, name, size, type, result) \
   FORMS(name, size, type, \
         u8s *results = SLOT(u8s, dst); \
         FOR_EACH_PIECE(size) SET_RESULT(size, results, (u8s)(result)))

#define COMPARING(opcode, name, size, type, result) \
   FORMS(name, size, type, \
         uint64_t bits = 0; \
         FOR_EACH_PIECE(size) bits |= piece_to_bits(size, (u8s)(result)) << i * (PIECE / (size)); \
         SCALAR(dst) = bits & ir_ones(LANES))

/* Every form reads the frame. */
#define BY_LANES(opcode, name, size, ...) \
   FORMS(name, size, u8s, \
         u8s *results = SLOT(u8s, dst); \
         FOR_EACH_LANE() \
            write_bytes(LANE(dst, size, lane), size, \
                        ir_evaluate_##name(8 * (size), read_bytes(LANE(a, size, lane), size), \
                                           read_bytes(LANE(b, size, lane), size), 0)); \
         FOR_EACH_PIECE(size) SET_RESULT(size, results, results[i]))
/* clang-format on */

static ALWAYS_INLINE u8s swizzle_control(u8s picks)
{
   u32s starts;
#pragma GCC unroll 16
   for (unsigned lane = 0; lane < PIECE / 4; lane++)
      starts[lane] = lane % 4 * 0x04040404;
   return (picks + (u8s)starts) | (u8s)(picks > 3);
}

#if defined(X86)
X86_OPS(BY_PIECES)
#elif defined(__aarch64__)
static ALWAYS_INLINE i32s if_in_range(f32s value, i32s converted)
{
   return vbslq_s32(vcaltq_f32(value, vdupq_n_f32(0x1p31f)), converted, vdupq_n_s32(INT32_MIN));
}

static ALWAYS_INLINE u16s multiply_high(u16s p, u16s q)
{
   return vuzp2q_u16((u16s)vmull_u16(vget_low_u16(p), vget_low_u16(q)), (u16s)vmull_high_u16(p, q));
}

static ALWAYS_INLINE i16s multiply_rounding(i16s p, i16s q)
{
   return vrshrn_high_n_s32(vrshrn_n_s32(vmull_s16(vget_low_s16(p), vget_low_s16(q)), 15),
                            vmull_high_s16(p, q), 15);
}
NEON_OPS(BY_PIECES)
#else
X86_OPS(BY_LANES)
#endif
PORTABLE_OPS(BY_PIECES)
SCALAR_OPS(BY_LANES)
COMPARISONS(COMPARING)

/* Asked with constants, so that the other forms are never compiled. The translator swaps operands
 * that commute. */
static ALWAYS_INLINE bool has_held_form(unsigned opcode, unsigned size, unsigned operand)
{
   enum { ALU = 3, COMMUTES = 1, CONSTANT_Y = 1 }; /* sets of operands */
#define IF_UNARY(NAME, ...) opcode == IR_OP_##NAME ? 1:
#define IF_BINARY(NAME, name, operands, result, flags, ...) opcode == IR_OP_##NAME ? (flags):
   unsigned operands = IR_UNARY_OPS(IF_UNARY) IR_BINARY_OPS(IF_BINARY) opcode == IR_OP_FMAD ? 5
                       : opcode == IR_OP_SELECT                                             ? 6
                                                                                            : 1;
   return CAN_HOLD(size) && operands & BIT(operand);
}

exec_handler *PASTE(PASTE(exec_find_arithmetic, ISA), LANES)(unsigned opcode, unsigned size)
{
#define OFFER_HELD(opcode, size, operand, handler) \
   OFFER(EXEC_HELD(opcode, operand), size, has_held_form(opcode, size, operand) ? (handler) : NULL)
#define OFFER_ROW(opcode, name, size, ...)        \
   OFFER(opcode, size, name##_##size##_0)         \
   OFFER_HELD(opcode, size, 0, name##_##size##_1) \
   OFFER_HELD(opcode, size, 1, name##_##size##_2) \
   OFFER_HELD(opcode, size, 2, name##_##size##_3)
   switch (HANDLER_KEY(opcode, size)) {
      PORTABLE_OPS(OFFER_ROW)
      X86_OPS(OFFER_ROW)
      SCALAR_OPS(OFFER_ROW)
      COMPARISONS(OFFER_ROW)
   default: return NULL;
   }
}
