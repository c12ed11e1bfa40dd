/* A plain model of the arithmetic, which flushes denormals by hand. */
#include "model.h"

#include <math.h>

static float flushed(float value)
{
   return fpclassify(value) == FP_SUBNORMAL ? copysignf(0, value) : value;
}

static uint64_t from_float(float value)
{
   return util_float_bits(flushed(value));
}

static uint64_t to_int(float value)
{
   bool fits = value >= -2147483648.0 && value <= 2147483647.0;
   return fits ? (uint32_t)(int32_t)value : 1u << 31;
}

static uint64_t evaluate_float(enum ir_op op, float x, float y, float z)
{
   switch (op) {
   case IR_OP_FNEG: return from_float(-x);
   case IR_OP_FABS: return from_float(fabsf(x));
   case IR_OP_FSQRT: return from_float(sqrtf(x));
   case IR_OP_FFLOOR: return from_float(floorf(x));
   case IR_OP_FCEIL: return from_float(ceilf(x));
   case IR_OP_FTRUNC: return from_float(truncf(x));
   case IR_OP_FROUND: return from_float(nearbyintf(x));
   case IR_OP_F2I: return to_int(x);
   case IR_OP_F2I_ROUND: return to_int(nearbyintf(x));
   case IR_OP_FADD: return from_float(x + y);
   case IR_OP_FSUB: return from_float(x - y);
   case IR_OP_FMUL: return from_float(x * y);
   case IR_OP_FDIV: return from_float(x / y);
   case IR_OP_FMIN: return from_float(isless(x, y) ? x : y);
   case IR_OP_FMAX: return from_float(isgreater(x, y) ? x : y);
   case IR_OP_FEQ: return x == y;
   case IR_OP_FNE: return !(x == y);
   case IR_OP_FLT: return isless(x, y);
   case IR_OP_FLE: return islessequal(x, y);
   default: return from_float(flushed(x * y) + z);
   }
}

static uint32_t evaluate_packed(enum ir_op op, uint32_t x, uint32_t y)
{
   union {
      uint32_t word;
      uint16_t half[2];
      uint8_t byte[4];
   } a = {x}, b = {y}, r = {0};
   for (unsigned i = 0; i < 4; i++) {
      unsigned h = i / 2;
      uint32_t p = a.half[h], q = b.half[h], s = a.byte[i], t = b.byte[i];
      switch (op) {
      case IR_OP_IADD_2X16: r.half[h] = p + q; break;
      case IR_OP_ISUB_2X16: r.half[h] = p - q; break;
      case IR_OP_IMUL_2X16: r.half[h] = p * q; break;
      case IR_OP_UMULH_2X16: r.half[h] = p * q / 65536; break;
      case IR_OP_IMULHRS_2X16:
         r.half[h] = (int32_t)floor((double)(int16_t)p * (int16_t)q / 32768 + 0.5);
         break;
      case IR_OP_USHR_2X16: r.half[h] = p >> y % 16; break;
      case IR_OP_SHL_2X16: r.half[h] = p << y % 16; break;
      case IR_OP_UADD_SAT_4X8: r.byte[i] = s + t > 255 ? 255 : s + t; break;
      case IR_OP_USUB_SAT_4X8: r.byte[i] = s > t ? s - t : 0; break;
      case IR_OP_UMIN_4X8: r.byte[i] = s < t ? s : t; break;
      case IR_OP_UMAX_4X8: r.byte[i] = s > t ? s : t; break;
      default: r.byte[i] = t < 4 ? a.byte[t] : 0;
      }
   }
   return r.word;
}

static uint64_t count_bits(enum ir_op op, unsigned bits, uint64_t x)
{
   unsigned ones = 0, zeros = 0;
   for (unsigned i = 0; i < bits; i++) {
      ones += x >> i & 1;
      zeros += !ones;
   }
   return op == IR_OP_CTZ ? zeros : ones;
}

static uint64_t evaluate_integer(enum ir_op op, unsigned bits, uint64_t x, uint64_t y)
{
   uint64_t sign = BIT64(bits - 1), most = sign * 2 - 1;
   int64_t sx = (int64_t)((x ^ sign) - sign), sy = (int64_t)((y ^ sign) - sign);
   switch (op) {
   case IR_OP_I2F: return from_float((float)sx);
   case IR_OP_U2F: return from_float((float)x);
   case IR_OP_NOT: return most - x;
   case IR_OP_INEG: return 0 - x;
   case IR_OP_IABS: return x & sign ? 0 - x : x;
   case IR_OP_CTZ:
   case IR_OP_POPCOUNT: return count_bits(op, bits, x);
   case IR_OP_LOW32: return x % BIT64(32);
   case IR_OP_HIGH32: return x / BIT64(32);
   case IR_OP_IADD: return x + y;
   case IR_OP_ISUB: return x - y;
   case IR_OP_IMUL: return x * y;
   case IR_OP_UADD_SAT: return x + y > most ? most : x + y;
   case IR_OP_USUB_SAT: return x > y ? x - y : 0;
   case IR_OP_IDIV: return y ? (uint64_t)(sx / sy) : most;
   case IR_OP_UDIV: return y ? x / y : most;
   case IR_OP_IREM: return y ? (uint64_t)(sx % sy) : x;
   case IR_OP_UREM: return y ? x % y : x;
   case IR_OP_IMIN: return sx < sy ? x : y;
   case IR_OP_IMAX: return sx > sy ? x : y;
   case IR_OP_UMIN: return x < y ? x : y;
   case IR_OP_UMAX: return x > y ? x : y;
   case IR_OP_AND: return x & y;
   case IR_OP_OR: return x | y;
   case IR_OP_XOR: return x ^ y;
   case IR_OP_SHL: return x << y % bits;
   case IR_OP_USHR: return x >> y % bits;
   case IR_OP_ISHR: return sx >> y % bits;
   case IR_OP_IEQ: return x == y;
   case IR_OP_INE: return x != y;
   case IR_OP_ILT: return sx < sy;
   case IR_OP_ILE: return sx <= sy;
   case IR_OP_ULT: return x < y;
   case IR_OP_ULE: return x <= y;
   default: return evaluate_packed(op, x, y);
   }
}

uint64_t model_evaluate(enum ir_op op, enum ir_type type, uint64_t x, uint64_t y, uint64_t z)
{
   if (op == IR_OP_SELECT)
      return x ? y : z;
   if (type == IR_F32) {
      return evaluate_float(op, flushed(util_bits_float(x)), flushed(util_bits_float(y)),
                            flushed(util_bits_float(z)));
   }
   return evaluate_integer(op, ir_type_bits(type), x, y) & ir_type_ones(type);
}

bool model_agrees(enum ir_type type, uint64_t expected, uint64_t actual)
{
   if (type != IR_F32)
      return expected == actual;
   float x = util_bits_float(expected), y = util_bits_float(actual);
   return isnan(x) ? isnan(y) : from_float(x) == from_float(y);
}

uint64_t edge_value(enum ir_type type, unsigned index)
{
   static const float floats[EDGE_COUNT] = {
      0,        -0.0f,     1,   -1,      0.5f,     -0.5f,      1.5f,           2.5f,
      -2.5f,    0.1f,      3,   4,       1e-40f,   -1e-40f,    0x1p-126f,      3e38f,
      INFINITY, -INFINITY, NAN, 0x1p31f, -0x1p31f, 8388607.5f, 0x1.fffffep30f, 0.49999997f,
   };
   static const uint64_t integers[EDGE_COUNT - 4] = {
      0,
      1,
      2,
      3,
      7,
      8,
      15,
      16,
      31,
      33,
      64,
      255,
      0x80008000,
      0x03020100,
      0x00800203,
      0x01000001,
      0xfffffffffffffffe,
      0x0123456789abcdef,
      0xfedcba987f54c210,
      0x7fff7fffffffff81,
   };
   uint64_t ones = ir_type_ones(type), sign = ones / 2 + 1;
   uint64_t extremes[] = {ones, sign, sign - 1, sign + 1};
   index %= EDGE_COUNT;
   if (type == IR_F32)
      return util_float_bits(floats[index]);
   return (index < ARRAY_SIZE(integers) ? integers[index] : extremes[index % 4]) & ones;
}

uint64_t next_random(uint64_t *state)
{
   *state = *state * 6364136223846793005 + 1442695040888963407;
   uint64_t mixed = (*state ^ *state >> 31) * 0xd6e8feb86659fd93;
   return mixed ^ mixed >> 32;
}
