/* Every opcode, declared once. These tables drive the builder, validator, printer and executors.
 *
 * Two things are left open, since no arithmetic or comparison can tell them: the sign and payload
 * of a NaN result, and whether a denormal that is only passed along (x * 1, fmin) is flushed. */
#pragma once

/* Arithmetic: X(NAME, name, operands, result, flags, meaning).
 *
 * All operands have one type, from the set `operands`; INT is IR_I8 to IR_I64. `meaning` defines
 * the result, which is then cut to its type. It sees the operands zero-extended as x, y and z,
 * sign-extended as sx and sy, and as floats fx, fy and fz; `bits` is their width. */
/* clang-format off */
#define IR_UNARY_OPS(X) \
   X(FNEG,      fneg,      F32,   SAME, ALU, x ^ 0x80000000) \
   X(FABS,      fabs,      F32,   SAME, ALU, x & 0x7fffffff) \
   X(FSQRT,     fsqrt,     F32,   SAME, ALU, util_float_bits(sqrtf(fx))) \
   X(FFLOOR,    ffloor,    F32,   SAME, ALU, util_float_bits(floorf(ir_flush(fx)))) \
   X(FCEIL,     fceil,     F32,   SAME, ALU, util_float_bits(ceilf(ir_flush(fx)))) \
   X(FTRUNC,    ftrunc,    F32,   SAME, ALU, util_float_bits(truncf(fx))) \
   X(FROUND,    fround,    F32,   SAME, ALU, util_float_bits(rintf(fx))) /* to nearest even */ \
   /* INT32_MIN for NaN or out of range. */ \
   X(F2I,       f2i,       F32,   I32,  ALU, ir_truncate(fx)) \
   X(F2I_ROUND, f2i_round, F32,   I32,  ALU, ir_truncate(rintf(fx))) \
   X(I2F,       i2f,       I32,   F32,  ALU, util_float_bits((float)(int32_t)x)) \
   X(U2F,       u2f,       I32,   F32,  ALU, util_float_bits((float)(uint32_t)x)) \
   X(NOT,       not,       LOGIC, SAME, ALU, ~x) \
   X(INEG,      ineg,      INT,   SAME, ALU, -x) \
   X(IABS,      iabs,      INT,   SAME, ALU, sx < 0 ? -x : x) \
   X(CTZ,       ctz,       WIDE,  SAME, ALU, x ? (unsigned)__builtin_ctzll(x) : bits) \
   X(POPCOUNT,  popcount,  WIDE,  SAME, ALU, (unsigned)__builtin_popcountll(x)) \
   X(LOW32,     low32,     I64,   I32,  ALU, (uint32_t)x) \
   X(HIGH32,    high32,    I64,   I32,  ALU, x >> 32)

#define IR_BINARY_OPS(X) \
   X(FADD,     fadd,     F32,    SAME, COMMUTES, util_float_bits(fx + fy)) \
   X(FSUB,     fsub,     F32,    SAME, ALU,      util_float_bits(fx - fy)) \
   X(FMUL,     fmul,     F32,    SAME, COMMUTES, util_float_bits(fx * fy)) \
   X(FDIV,     fdiv,     F32,    SAME, ALU,      util_float_bits(fx / fy)) \
   /* y if either is NaN. */ \
   X(FMIN,     fmin,     F32,    SAME, ALU,      util_float_bits(ir_flush(fx < fy ? fx : fy))) \
   X(FMAX,     fmax,     F32,    SAME, ALU,      util_float_bits(ir_flush(fx > fy ? fx : fy))) \
   X(FEQ,      feq,      F32,    BOOL, COMMUTES, fx == fy) \
   X(FNE,      fne,      F32,    BOOL, COMMUTES, fx != fy) \
   X(FLT,      flt,      F32,    BOOL, ALU,      fx < fy) \
   X(FLE,      fle,      F32,    BOOL, ALU,      fx <= fy) \
   X(IADD,     iadd,     INT,    SAME, COMMUTES, x + y) \
   X(ISUB,     isub,     INT,    SAME, ALU,      x - y) \
   X(IMUL,     imul,     INT,    SAME, COMMUTES, x * y) \
   X(UADD_SAT, uadd_sat, NARROW, SAME, COMMUTES, MIN2(x + y, ir_ones(bits))) \
   X(USUB_SAT, usub_sat, NARROW, SAME, ALU,      x - MIN2(x, y)) \
   X(IDIV,     idiv,     I32,    SAME, ALU,      sy ? sx / sy : -1) \
   X(UDIV,     udiv,     I32,    SAME, ALU,      y ? x / y : UINT32_MAX) \
   X(IREM,     irem,     I32,    SAME, ALU,      sy ? sx % sy : sx) \
   X(UREM,     urem,     I32,    SAME, ALU,      y ? x % y : x) \
   X(IMIN,     imin,     INT,    SAME, COMMUTES, MIN2(sx, sy)) \
   X(IMAX,     imax,     INT,    SAME, COMMUTES, MAX2(sx, sy)) \
   X(UMIN,     umin,     INT,    SAME, COMMUTES, MIN2(x, y)) \
   X(UMAX,     umax,     INT,    SAME, COMMUTES, MAX2(x, y)) \
   X(AND,      and,      LOGIC,  SAME, COMMUTES, x & y) \
   X(OR,       or,       LOGIC,  SAME, COMMUTES, x | y) \
   X(XOR,      xor,      LOGIC,  SAME, COMMUTES, x ^ y) \
   X(SHL,      shl,      INT,    SAME, ALU,      x << (y & (bits - 1))) \
   X(USHR,     ushr,     INT,    SAME, ALU,      x >> (y & (bits - 1))) \
   X(ISHR,     ishr,     INT,    SAME, ALU,      sx >> (y & (bits - 1))) \
   X(IEQ,      ieq,      EXACT,  BOOL, COMMUTES, x == y) \
   X(INE,      ine,      EXACT,  BOOL, COMMUTES, x != y) \
   X(ILT,      ilt,      INT,    BOOL, ALU,      sx < sy) \
   X(ILE,      ile,      INT,    BOOL, ALU,      sx <= sy) \
   X(ULT,      ult,      INT,    BOOL, ALU,      x < y) \
   X(ULE,      ule,      INT,    BOOL, ALU,      x <= y) \
   /* An IR_I32 as two 16-bit numbers, to filter and blend in fixed point. p and q are parts of */ \
   /* x and y. Shifts are by a constant from 0 to 15. */ \
   X(IADD_2X16,    iadd_2x16,    I32, SAME, COMMUTES,   IR_PARTS(uint16_t, p + q)) \
   X(ISUB_2X16,    isub_2x16,    I32, SAME, ALU,        IR_PARTS(uint16_t, p - q)) \
   X(IMUL_2X16,    imul_2x16,    I32, SAME, COMMUTES,   IR_PARTS(uint16_t, p * q)) \
   X(UMULH_2X16,   umulh_2x16,   I32, SAME, COMMUTES,   IR_PARTS(uint16_t, p * q >> 16)) \
   X(IMULHRS_2X16, imulhrs_2x16, I32, SAME, COMMUTES,   IR_PARTS(int16_t, (p * q + 0x4000) >> 15)) \
   X(USHR_2X16,    ushr_2x16,    I32, SAME, CONSTANT_Y, IR_PARTS(uint16_t, p >> (y & 15))) \
   X(SHL_2X16,     shl_2x16,     I32, SAME, CONSTANT_Y, IR_PARTS(uint16_t, p << (y & 15))) \
   /* An IR_I32 as four bytes. */ \
   X(UADD_SAT_4X8, uadd_sat_4x8, I32, SAME, COMMUTES,   IR_PARTS(uint8_t, MIN2(p + q, 255))) \
   X(USUB_SAT_4X8, usub_sat_4x8, I32, SAME, ALU,        IR_PARTS(uint8_t, MAX2(p - q, 0))) \
   X(UMIN_4X8,     umin_4x8,     I32, SAME, COMMUTES,   IR_PARTS(uint8_t, MIN2(p, q))) \
   X(UMAX_4X8,     umax_4x8,     I32, SAME, COMMUTES,   IR_PARTS(uint8_t, MAX2(p, q))) \
   /* Byte i of the constant y picks a byte of x, or 0 if above 3. */ \
   X(SWIZZLE_4X8,  swizzle_4x8,  I32, SAME, CONSTANT_Y, IR_PARTS(uint8_t, q > 3 ? 0 : x >> 8 * q))

#define IR_TERNARY_OPS(X) \
   /* Rounded twice, so that every CPU gives the same bits. */ \
   X(FMAD,   fmad,   F32, SAME, COMMUTES, util_float_bits(fx * fy + fz)) \
   X(SELECT, select, ANY, SAME, ALU,      x ? y : z) /* x is an IR_BOOL */

#define IR_ALU_OPS(X) IR_UNARY_OPS(X) IR_BINARY_OPS(X) IR_TERNARY_OPS(X)

/* The rest, which ir/builder.h and ir/shader.h explain: X(NAME, name, result, operands, flags).
 *
 * A letter stands for a set of types (see ir/rules.c), and a capital for a uniform value. The
 * comments say what the instruction's `imm` holds. */
#define IR_OTHER_OPS(X) \
   X(NOP,            nop,            'v', "",    0) \
   X(CONSTANT,       constant,       'a', "",    IR_IS_ALU | IR_IS_GLOBAL) /* the bits */ \
   X(VECTOR,         vector,         'a', "",    IR_IS_SOURCE | IR_IS_GLOBAL) /* see ir_lanes() */ \
   X(ARGS,           args,           'p', "",    IR_IS_ALU | IR_IS_GLOBAL) \
   X(LANE_INDEX,     lane_index,     'i', "",    IR_IS_SOURCE) \
   X(RESIZE,         resize,         'n', "n",   IR_IS_ALU) \
   X(RESIZE_SIGNED,  resize_signed,  'n', "n",   IR_IS_ALU) \
   X(BITCAST,        bitcast,        'w', "w",   IR_IS_ALU) \
   X(ANY,            any,            'b', "b",   IR_IS_ALU | IR_IS_UNIFORM) \
   X(ALL,            all,            'b', "b",   IR_IS_ALU | IR_IS_UNIFORM) \
   X(MASK_FROM_BITS, mask_from_bits, 'b', "L",   IR_IS_SOURCE) \
   X(MASK_TO_BITS,   mask_to_bits,   'l', "b",   IR_IS_ALU | IR_IS_UNIFORM) \
   X(SHUFFLE,        shuffle,        'w', "=",   IR_IS_ALU) /* keep, set */ \
   X(READ_LANE,      read_lane,      'a', "=I",  IR_IS_ALU | IR_IS_UNIFORM) \
   X(PERMUTE,        permute,        'w', "=i",  IR_IS_ALU) \
   /* The byte offset. */ \
   X(OFFSET,         offset,         'p', "PL",  IR_IS_ALU) \
   X(LOAD,           load,           'm', "P",   IR_IS_ACCESS) \
   X(LOAD_VECTOR,    load_vector,    'm', "P",   IR_IS_ACCESS | IR_IS_VARYING) \
   X(STORE,          store,          'v', "PM",  IR_IS_ACCESS | IR_IS_EFFECT) \
   X(STORE_VECTOR,   store_vector,   'v', "Pm",  IR_IS_ACCESS | IR_IS_EFFECT) \
   X(GATHER,         gather,         'g', "Pi",  IR_IS_PURE) \
   /* The variable. */ \
   X(GET,            get,            'a', "",    IR_IS_READ) \
   X(GET_ELEMENT,    get_element,    'm', "i",   IR_IS_READ) \
   X(SET,            set,            'v', "a",   IR_IS_WRITE) \
   X(SET_ELEMENT,    set_element,    'v', "mi",  IR_IS_WRITE) \
   X(CLEAR,          clear,          'v', "",    IR_IS_WRITE) \
   /* Where the block ends, or for an end where the construct began. */ \
   X(IF,             if,             'v', "b",   IR_IS_CONTROL) \
   X(ELSE,           else,           'v', "",    IR_IS_CONTROL) \
   X(END_IF,         end_if,         'v', "",    IR_IS_CONTROL) \
   X(LOOP,           loop,           'v', "",    IR_IS_CONTROL) \
   X(END_LOOP,       end_loop,       'v', "",    IR_IS_CONTROL) \
   X(BREAK_IF,       break_if,       'v', "b",   IR_IS_CONTROL | IR_IS_JUMP) \
   X(CONTINUE_IF,    continue_if,    'v', "b",   IR_IS_CONTROL | IR_IS_JUMP) \
   /* The other arguments, a byte each. */ \
   X(LOAD_INPUT,     load_input,     'w', "",    IR_IS_STAGE | IR_IS_SOURCE) \
   X(STORE_OUTPUT,   store_output,   'v', "w",   IR_IS_STAGE | IR_IS_EFFECT) \
   X(LOAD_UNIFORM,   load_uniform,   'w', "i",   IR_IS_STAGE | IR_IS_ALU) \
   X(SYSTEM_VALUE,   system_value,   'a', "",    IR_IS_STAGE | IR_IS_SOURCE) \
   X(DISCARD_IF,     discard_if,     'v', "b",   IR_IS_STAGE | IR_IS_EFFECT) \
   X(OVERRAN_IF,     overran_if,     'v', "b",   IR_IS_STAGE | IR_IS_EFFECT) \
   /* Two operands of a look-up and the list of those after them; any may be IR_NONE. */ \
   X(LIST,           list,           'v', "oot", IR_IS_STAGE | IR_IS_PURE) \
   X(SAMPLE,         sample,         'v', "t",   IR_IS_STAGE | IR_IS_PURE | IR_IS_VARYING) \
   X(CHANNEL,        channel,        'w', "s",   IR_IS_STAGE | IR_IS_PURE)

enum ir_op {
#define IR_ENUMERATE(NAME, ...) IR_OP_##NAME,
   IR_OTHER_OPS(IR_ENUMERATE)
   IR_ALU_OPS(IR_ENUMERATE)
#undef IR_ENUMERATE
   IR_OP_COUNT,
};
/* clang-format on */
