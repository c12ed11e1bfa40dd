/* Elementary functions as IR. Each reduces its argument to a short range and evaluates a minimax
 * polynomial there; the error quoted with the coefficients is the polynomial's own. */
#include "ir/math.h"

#include <float.h>
#include <math.h>

#define PI ((float)M_PI)
#define INFINITY_BITS 0x7f800000
/* The difference between the exponent biases of floats and of halves. */
#define REBIAS (127 - 15)

static ir_value bits_of(struct ir_builder *b, ir_value x)
{
   return ir_bitcast(b, IR_I32, x);
}

static ir_value float_of(struct ir_builder *b, ir_value bits)
{
   return ir_bitcast(b, IR_F32, bits);
}

static ir_value sign_bit(struct ir_builder *b, ir_value x)
{
   return ir_and(b, bits_of(b, x), ir_int(b, INT32_MIN));
}

static ir_value flip_sign(struct ir_builder *b, ir_value x, ir_value sign)
{
   return float_of(b, ir_xor(b, bits_of(b, x), sign));
}

static ir_value clamp_keeping_nan(struct ir_builder *b, ir_value x, float low, float high)
{
   ir_value raised = ir_fmax(b, ir_float(b, low), x);
   return ir_fmin(b, ir_float(b, high), raised);
}

ir_value ir_fclamp(struct ir_builder *b, ir_value x, ir_value low, ir_value high)
{
   return ir_fmin(b, ir_fmax(b, x, low), high);
}

ir_value ir_saturate(struct ir_builder *b, ir_value x)
{
   return ir_fclamp(b, x, ir_float(b, 0), ir_float(b, 1));
}

ir_value ir_fract(struct ir_builder *b, ir_value x)
{
   return ir_fsub(b, x, ir_ffloor(b, x));
}

ir_value ir_fsign(struct ir_builder *b, ir_value x)
{
   ir_value zero = ir_float(b, 0);
   ir_value not_positive = ir_select(b, ir_flt(b, x, zero), ir_float(b, -1), zero);
   return ir_select(b, ir_flt(b, zero, x), ir_float(b, 1), not_positive);
}

ir_value ir_rcp(struct ir_builder *b, ir_value x)
{
   return ir_fdiv(b, ir_float(b, 1), x);
}

ir_value ir_rsqrt(struct ir_builder *b, ir_value x)
{
   return ir_rcp(b, ir_fsqrt(b, x));
}

ir_value ir_lerp(struct ir_builder *b, ir_value x, ir_value y, ir_value t)
{
   return ir_fmad(b, ir_fsub(b, y, x), t, x);
}

ir_value ir_dot(struct ir_builder *b, const ir_value *x, const ir_value *y, unsigned count)
{
   ir_value sum = ir_fmul(b, x[0], y[0]);
   for (unsigned i = 1; i < count; i++)
      sum = ir_fmad(b, x[i], y[i], sum);
   return sum;
}

void ir_normalize(struct ir_builder *b, ir_value *vector, unsigned count)
{
   ir_value square = ir_dot(b, vector, vector, count);
   ir_value scale = ir_rsqrt(b, ir_fmax(b, square, ir_float(b, FLT_MIN)));
   for (unsigned i = 0; i < count; i++)
      vector[i] = ir_fmul(b, vector[i], scale);
}

ir_value ir_polynomial(struct ir_builder *b, ir_value x, const float *coefficients, unsigned count)
{
   ir_value sum = ir_float(b, coefficients[count - 1]);
   for (unsigned i = count - 1; i-- > 0;)
      sum = ir_fmad(b, sum, x, ir_float(b, coefficients[i]));
   return sum;
}

ir_value ir_exp2(struct ir_builder *b, ir_value x)
{
   /* 2^f on [0, 1], relative error 8e-8 */
   static const float series[] = {1.0f,          0.693151307f,   0.240164514f,
                                  0.0557996783f, 0.00901735925f, 0.00186697462f};
   /* At these two ends the scale has the bits of 0 and of infinity. */
   x = clamp_keeping_nan(b, x, -127, 128);
   ir_value whole = ir_ffloor(b, x);
   ir_value scale = ir_shl(b, ir_iadd(b, ir_f2i(b, whole), ir_int(b, 127)), ir_int(b, 23));
   ir_value power = ir_polynomial(b, ir_fsub(b, x, whole), series, ARRAY_SIZE(series));
   return ir_fmul(b, power, float_of(b, scale));
}

/* For an x that is not negative. */
static ir_value log2_of_magnitude(struct ir_builder *b, ir_value x)
{
   /* log2(1 + t) / t for 1 + t in [sqrt(1/2), sqrt(2)], relative error 2e-7 */
   static const float series[] = {1.44269496f, -0.72135277f, 0.480923116f, -0.360240631f,
                                  0.28710349f, -0.24886839f, 0.233996531f, -0.145780285f};
   ir_value bits = bits_of(b, x);
   ir_value above_range = ir_isub(b, bits, bits_of(b, ir_float(b, (float)M_SQRT1_2)));
   ir_value exponent = ir_ishr(b, above_range, ir_int(b, 23));
   ir_value mantissa = float_of(b, ir_isub(b, bits, ir_shl(b, exponent, ir_int(b, 23))));
   ir_value t = ir_fsub(b, mantissa, ir_float(b, 1));
   ir_value ratio = ir_polynomial(b, t, series, ARRAY_SIZE(series));
   ir_value result = ir_fmad(b, ratio, t, ir_i2f(b, exponent));

   result = ir_select(b, ir_flt(b, x, ir_float(b, INFINITY)), result, x);
   return ir_select(b, ir_feq(b, x, ir_float(b, 0)), ir_float(b, -INFINITY), result);
}

ir_value ir_log2(struct ir_builder *b, ir_value x)
{
   ir_value result = log2_of_magnitude(b, x);
   return ir_select(b, ir_flt(b, x, ir_float(b, 0)), ir_float(b, NAN), result);
}

static ir_value power_by_squaring(struct ir_builder *b, ir_value x, unsigned exponent)
{
   ir_value result = x;
   for (unsigned bit = util_log2(exponent); bit-- > 0;) {
      result = ir_fmul(b, result, result);
      if (exponent & BIT(bit))
         result = ir_fmul(b, result, x);
   }
   return result;
}

ir_value ir_pow(struct ir_builder *b, ir_value x, ir_value y)
{
   x = ir_fabs(b, x);
   uint64_t bits;
   if (ir_as_constant(b, y, &bits)) {
      float exponent = util_bits_float((uint32_t)bits);
      if (exponent == 0.5f)
         return ir_fsqrt(b, x);
      if (exponent >= 1 && exponent <= 256 && exponent == floorf(exponent))
         return power_by_squaring(b, x, (unsigned)exponent);
   }
   ir_value power = ir_exp2(b, ir_fmul(b, log2_of_magnitude(b, x), y));
   return ir_select(b, ir_feq(b, y, ir_float(b, 0)), ir_float(b, 1), power);
}

/* sin(x - multiple * pi), negated if the whole number `parity` is odd. */
static ir_value reduced_sine(struct ir_builder *b, ir_value x, ir_value multiple, ir_value parity)
{
   /* The first parts are short, so that their products with the multiple are exact. */
   static const float pi_parts[] = {3.140625f, 9.67502593994140625e-4f, 1.509957990978376432e-7f};
   /* sin(r) / r in r^2, for |r| up to pi/2, absolute error 5e-9 */
   static const float series[] = {1.0f, -0.16666657f, 0.00833301514f, -0.000198064587f,
                                  2.6000e-06f};
   for (unsigned i = 0; i < ARRAY_SIZE(pi_parts); i++)
      x = ir_fmad(b, multiple, ir_float(b, -pi_parts[i]), x);
   ir_value sine = ir_fmul(b, x, ir_polynomial(b, ir_fmul(b, x, x), series, ARRAY_SIZE(series)));
   /* The reduction of a huge argument is meaningless, but its sine still has to be a sine. */
   sine = clamp_keeping_nan(b, sine, -1, 1);
   return flip_sign(b, sine, ir_shl(b, ir_f2i(b, parity), ir_int(b, 31)));
}

ir_value ir_sin(struct ir_builder *b, ir_value x)
{
   ir_value multiple = ir_fround(b, ir_fmul(b, x, ir_float(b, (float)M_1_PI)));
   return reduced_sine(b, x, multiple, multiple);
}

ir_value ir_cos(struct ir_builder *b, ir_value x)
{
   ir_value above = ir_fceil(b, ir_fmul(b, x, ir_float(b, (float)M_1_PI)));
   return reduced_sine(b, x, ir_fsub(b, above, ir_float(b, 0.5f)), above);
}

/* Arguments that rounding has pushed past 1 count as 1. */
static ir_value acos_of_magnitude(struct ir_builder *b, ir_value x)
{
   /* acos(x) / sqrt(1 - x) on [0, 1], absolute error 1e-7 */
   static const float series[] = {PI / 2,        -0.214594232f,  0.0888658764f, -0.0493161639f,
                                  0.0279867548f, -0.0122030034f, 0.0026794133f};
   x = ir_fmin(b, ir_float(b, 1), ir_fabs(b, x));
   ir_value root = ir_fsqrt(b, ir_fsub(b, ir_float(b, 1), x));
   return ir_fmul(b, root, ir_polynomial(b, x, series, ARRAY_SIZE(series)));
}

/* `whole` - angle where the condition holds. */
static ir_value reflect_if(struct ir_builder *b, ir_value condition, float whole, ir_value angle)
{
   return ir_select(b, condition, ir_fsub(b, ir_float(b, whole), angle), angle);
}

ir_value ir_asin(struct ir_builder *b, ir_value x)
{
   ir_value magnitude = ir_fsub(b, ir_float(b, PI / 2), acos_of_magnitude(b, x));
   return flip_sign(b, magnitude, sign_bit(b, x));
}

ir_value ir_acos(struct ir_builder *b, ir_value x)
{
   ir_value angle = acos_of_magnitude(b, x);
   return reflect_if(b, ir_flt(b, x, ir_float(b, 0)), PI, angle);
}

ir_value ir_atan2(struct ir_builder *b, ir_value y, ir_value x)
{
   /* atan(t) / t in t^2, for t in [0, 1], absolute error 3e-7 */
   static const float series[] = {1.0f,          -0.333254027f,  0.198619631f,  -0.133992922f,
                                  0.0821778606f, -0.0355293896f, 0.00737735512f};
   ir_value run = ir_fabs(b, x), rise = ir_fabs(b, y);
   ir_value larger = ir_fmax(b, ir_fmax(b, run, rise), ir_float(b, FLT_MIN));
   /* Two zeros give 0, and two infinities 1. */
   ir_value t = ir_fmin(b, ir_fdiv(b, ir_fmin(b, run, rise), larger), ir_float(b, 1));
   ir_value angle = ir_fmul(b, t, ir_polynomial(b, ir_fmul(b, t, t), series, ARRAY_SIZE(series)));
   angle = reflect_if(b, ir_flt(b, run, rise), PI / 2, angle);
   angle = reflect_if(b, ir_flt(b, x, ir_float(b, 0)), PI, angle);
   return flip_sign(b, angle, sign_bit(b, y));
}

/* A denormal with five bits of exponent counts in units of one over this. */
static float denormal_scale(int mantissa_bits)
{
   return (float)BIT(14 + mantissa_bits);
}

ir_value ir_ufloat_to_float(struct ir_builder *b, ir_value value, unsigned bits)
{
   int mantissa_bits = (int)bits - 5;
   ir_value finite = ir_ilt(b, value, ir_int(b, 31 << mantissa_bits));
   ir_value rebias = ir_select(b, finite, ir_int(b, REBIAS << 23), ir_int(b, (255 - 31) << 23));
   ir_value normal = ir_iadd(b, ir_shl(b, value, ir_int(b, 23 - mantissa_bits)), rebias);
   ir_value denormal = ir_fmul(b, ir_i2f(b, value), ir_float(b, 1 / denormal_scale(mantissa_bits)));
   return ir_select(b, ir_ilt(b, value, ir_int(b, 1 << mantissa_bits)), denormal,
                    float_of(b, normal));
}

ir_value ir_half_to_float(struct ir_builder *b, ir_value half)
{
   ir_value magnitude = ir_ufloat_to_float(b, ir_and(b, half, ir_int(b, 0x7fff)), 15);
   return flip_sign(b, magnitude, ir_shl(b, ir_and(b, half, ir_int(b, 0x8000)), ir_int(b, 16)));
}

/* Rounds |x| to nearest even. A finite value too large becomes infinite unless it saturates. */
static ir_value narrow_magnitude(struct ir_builder *b, ir_value x, int mantissa_bits, bool saturate)
{
   int shift = 23 - mantissa_bits, infinity = 31 << mantissa_bits;
   ir_value bits = ir_and(b, bits_of(b, x), ir_int(b, INT32_MAX));
   ir_value odd = ir_and(b, ir_ushr(b, bits, ir_int(b, shift)), ir_int(b, 1));
   ir_value rounded = ir_iadd(b, bits, ir_int(b, (1 << (shift - 1)) - 1 - (REBIAS << 23)));
   ir_value result = ir_ushr(b, ir_iadd(b, rounded, odd), ir_int(b, shift));
   result = ir_umin(b, result, ir_int(b, infinity - saturate));

   ir_value scaled = ir_fmul(b, float_of(b, bits), ir_float(b, denormal_scale(mantissa_bits)));
   ir_value denormal = ir_f2i_round(b, scaled);
   result = ir_select(b, ir_ilt(b, bits, ir_int(b, (REBIAS + 1) << 23)), denormal, result);
   if (saturate) {
      ir_value infinite = ir_ieq(b, bits, ir_int(b, INFINITY_BITS));
      result = ir_select(b, infinite, ir_int(b, infinity), result);
   }
   ir_value nan = ir_ilt(b, ir_int(b, INFINITY_BITS), bits);
   return ir_select(b, nan, ir_int(b, infinity | 1 << (mantissa_bits - 1)), result);
}

ir_value ir_float_to_half(struct ir_builder *b, ir_value x)
{
   ir_value magnitude = narrow_magnitude(b, x, 10, false);
   return ir_or(b, magnitude, ir_ushr(b, sign_bit(b, x), ir_int(b, 16)));
}

ir_value ir_float_to_ufloat(struct ir_builder *b, ir_value x, unsigned bits)
{
   return narrow_magnitude(b, ir_fmax(b, ir_float(b, 0), x), (int)bits - 5, true);
}

/* `step` is the distance between two lanes that are neighbours along the axis. */
static ir_value difference(struct ir_builder *b, ir_value x, unsigned step)
{
   if (!ir_is_varying(b, x))
      return ir_float(b, 0);
   ir_value low = ir_shuffle(b, x, ~step, 0);
   return ir_fsub(b, ir_shuffle(b, x, ~step, step), low);
}

ir_value ir_ddx(struct ir_builder *b, ir_value x)
{
   return difference(b, x, 1);
}

ir_value ir_ddy(struct ir_builder *b, ir_value x)
{
   return difference(b, x, 4);
}
