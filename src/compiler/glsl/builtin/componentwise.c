/* The built-in functions that work on each component by itself (GLSL 3.30, sections 8.1 to 8.3,
 * 8.6 and 8.8). */
#include <math.h>

#include "compiler/glsl/builtin/builtin.h"
#include "ir/math.h"

static ir_value scale(struct ir_builder *b, ir_value x, double factor)
{
   return ir_fmul(b, x, ir_float(b, (float)factor));
}

static ir_value plus(struct ir_builder *b, ir_value x, float addend)
{
   return ir_fadd(b, x, ir_float(b, addend));
}

static ir_value radians(struct ir_builder *b, ir_value x)
{
   return scale(b, x, M_PI / 180);
}

static ir_value degrees(struct ir_builder *b, ir_value x)
{
   return scale(b, x, 180 / M_PI);
}

static ir_value tangent(struct ir_builder *b, ir_value x)
{
   return ir_fdiv(b, ir_sin(b, x), ir_cos(b, x));
}

static ir_value arc_tangent(struct ir_builder *b, ir_value x)
{
   return ir_atan2(b, x, ir_float(b, 1));
}

static ir_value natural_exp(struct ir_builder *b, ir_value x)
{
   return ir_exp2(b, scale(b, x, M_LOG2E));
}

static ir_value natural_log(struct ir_builder *b, ir_value x)
{
   return scale(b, ir_log2(b, x), M_LN2);
}

static ir_value hyperbolic_sine(struct ir_builder *b, ir_value x)
{
   return scale(b, ir_fsub(b, natural_exp(b, x), natural_exp(b, ir_fneg(b, x))), 0.5);
}

static ir_value hyperbolic_cosine(struct ir_builder *b, ir_value x)
{
   return scale(b, ir_fadd(b, natural_exp(b, x), natural_exp(b, ir_fneg(b, x))), 0.5);
}

static ir_value hyperbolic_tangent(struct ir_builder *b, ir_value x)
{
   /* Past 10 the result rounds to 1, and further out the quotient would be of infinities. */
   ir_value e = natural_exp(b, scale(b, ir_fclamp(b, x, ir_float(b, -10), ir_float(b, 10)), 2));
   return ir_fdiv(b, plus(b, e, -1), plus(b, e, 1));
}

static ir_value area_sine(struct ir_builder *b, ir_value x)
{
   ir_value root = ir_fsqrt(b, ir_fmad(b, x, x, ir_float(b, 1)));
   return ir_fmul(b, ir_fsign(b, x), natural_log(b, ir_fadd(b, ir_fabs(b, x), root)));
}

static ir_value area_cosine(struct ir_builder *b, ir_value x)
{
   return natural_log(b, ir_fadd(b, x, ir_fsqrt(b, ir_fmad(b, x, x, ir_float(b, -1)))));
}

static ir_value area_tangent(struct ir_builder *b, ir_value x)
{
   return scale(b, natural_log(b, ir_fdiv(b, plus(b, x, 1), ir_fsub(b, ir_float(b, 1), x))), 0.5);
}

/* Small whole powers are products: quicker, and more exact. */
static ir_value power(struct ir_builder *b, ir_value x, ir_value y)
{
   uint64_t bits;
   float exponent = ir_as_constant(b, y, &bits) ? util_bits_float((uint32_t)bits) : 0;
   if (!(exponent >= 1 && exponent <= 128) || exponent != floorf(exponent))
      return ir_pow(b, x, y);
   unsigned n = (unsigned)exponent;
   ir_value result = x;
   for (unsigned bit = util_log2(n); bit--;) {
      result = ir_fmul(b, result, result);
      if (n & BIT(bit))
         result = ir_fmul(b, result, x);
   }
   return result;
}

/* A NaN gives the other operand, as on GPUs. The IR's operations give their second one. */
static ir_value extreme(struct ir_builder *b, enum ir_op op, ir_value x, ir_value y)
{
   uint64_t bits;
   bool swap = ir_as_constant(b, x, &bits);
   ir_value first = swap ? y : x, second = swap ? x : y;
   return ir_select(b, ir_feq(b, second, second), ir_alu(b, op, first, second, IR_NONE), first);
}

static ir_value minimum(struct ir_builder *b, ir_value x, ir_value y)
{
   return extreme(b, IR_OP_FMIN, x, y);
}

static ir_value maximum(struct ir_builder *b, ir_value x, ir_value y)
{
   return extreme(b, IR_OP_FMAX, x, y);
}

static ir_value integer_sign(struct ir_builder *b, ir_value x)
{
   return ir_imin(b, ir_imax(b, x, ir_int(b, -1)), ir_int(b, 1));
}

static ir_value modulus(struct ir_builder *b, ir_value x, ir_value y)
{
   return ir_fsub(b, x, ir_fmul(b, y, ir_ffloor(b, ir_fdiv(b, x, y))));
}

static ir_value signed_clamp(struct ir_builder *b, ir_value x, ir_value y, ir_value z)
{
   return ir_imin(b, ir_imax(b, x, y), z);
}

static ir_value unsigned_clamp(struct ir_builder *b, ir_value x, ir_value y, ir_value z)
{
   return ir_umin(b, ir_umax(b, x, y), z);
}

/* In this form the ends give x and y exactly. */
static ir_value mix(struct ir_builder *b, ir_value x, ir_value y, ir_value z)
{
   return ir_fmad(b, x, ir_fsub(b, ir_float(b, 1), z), ir_fmul(b, y, z));
}

static ir_value choose(struct ir_builder *b, ir_value x, ir_value y, ir_value z)
{
   return ir_select(b, z, y, x);
}

static ir_value step(struct ir_builder *b, ir_value x, ir_value y)
{
   return ir_select(b, ir_flt(b, y, x), ir_float(b, 0), ir_float(b, 1));
}

static ir_value smoothstep(struct ir_builder *b, ir_value x, ir_value y, ir_value z)
{
   ir_value t = ir_saturate(b, ir_fdiv(b, ir_fsub(b, z, x), ir_fsub(b, y, x)));
   return ir_fmul(b, ir_fmul(b, t, t), ir_fmad(b, t, ir_float(b, -2), ir_float(b, 3)));
}

static ir_value is_nan(struct ir_builder *b, ir_value x)
{
   return ir_fne(b, x, x);
}

static ir_value is_infinite(struct ir_builder *b, ir_value x)
{
   return ir_feq(b, ir_fabs(b, x), ir_float(b, INFINITY));
}

static ir_value to_bits(struct ir_builder *b, ir_value x)
{
   return ir_bitcast(b, IR_I32, x);
}

static ir_value from_bits(struct ir_builder *b, ir_value x)
{
   return ir_bitcast(b, IR_F32, x);
}

static ir_value derivative_x(struct ir_builder *b, ir_value x)
{
   return ir_is_varying(b, x) ? ir_ddx(b, x) : ir_float(b, 0);
}

static ir_value derivative_y(struct ir_builder *b, ir_value x)
{
   return ir_is_varying(b, x) ? ir_ddy(b, x) : ir_float(b, 0);
}

static ir_value filter_width(struct ir_builder *b, ir_value x)
{
   return ir_fadd(b, ir_fabs(b, derivative_x(b, x)), ir_fabs(b, derivative_y(b, x)));
}

static ir_value float_greater(struct ir_builder *b, ir_value x, ir_value y)
{
   return ir_flt(b, y, x);
}

static ir_value float_at_least(struct ir_builder *b, ir_value x, ir_value y)
{
   return ir_fle(b, y, x);
}

static ir_value signed_greater(struct ir_builder *b, ir_value x, ir_value y)
{
   return ir_ilt(b, y, x);
}

static ir_value signed_at_least(struct ir_builder *b, ir_value x, ir_value y)
{
   return ir_ile(b, y, x);
}

static ir_value unsigned_greater(struct ir_builder *b, ir_value x, ir_value y)
{
   return ir_ult(b, y, x);
}

static ir_value unsigned_at_least(struct ir_builder *b, ir_value x, ir_value y)
{
   return ir_ule(b, y, x);
}

#define ROW GLSL_BUILTIN_ROW
#define CHEAP(name, FEATURE, function) ROW(name, "genF genF", FEATURE, .unary = (function))
#define COSTLY(name, FEATURE, function) \
   ROW(name, "genF genF", FEATURE, .unary = (function), .flags = GLSL_COSTLY)
#define EXTREME(name, on_float, on_int, on_uint)                         \
   ROW(name, "genF genF genF", ALWAYS, .binary = (on_float)),            \
      ROW(name, "genF genF float", ALWAYS, .binary = (on_float)),        \
      ROW(name, "genI genI genI", INTEGER_EXTREMES, .binary = (on_int)), \
      ROW(name, "genI genI int", INTEGER_EXTREMES, .binary = (on_int)),  \
      ROW(name, "genU genU genU", V130, .binary = (on_uint)),            \
      ROW(name, "genU genU uint", V130, .binary = (on_uint))
#define COMPARISON(name, on_float, on_int, on_uint)            \
   ROW(name, "bvec vec vec", ALWAYS, .binary = (on_float)),    \
      ROW(name, "bvec ivec ivec", ALWAYS, .binary = (on_int)), \
      ROW(name, "bvec uvec uvec", V130, .binary = (on_uint))
#define DERIVATIVE(name, function) \
   ROW(name, "genF genF", DERIVATIVES, .unary = (function), .stages = GLSL_IN_FRAGMENT)

const struct glsl_builtin glsl_componentwise_builtins[] = {
   CHEAP("radians", ALWAYS, radians),
   CHEAP("degrees", ALWAYS, degrees),
   COSTLY("sin", ALWAYS, ir_sin),
   COSTLY("cos", ALWAYS, ir_cos),
   COSTLY("tan", ALWAYS, tangent),
   COSTLY("asin", ALWAYS, ir_asin),
   COSTLY("acos", ALWAYS, ir_acos),
   COSTLY("atan", ALWAYS, arc_tangent),
   ROW("atan", "genF genF genF", ALWAYS, .binary = ir_atan2, .flags = GLSL_COSTLY),
   COSTLY("sinh", V130, hyperbolic_sine),
   COSTLY("cosh", V130, hyperbolic_cosine),
   COSTLY("tanh", V130, hyperbolic_tangent),
   COSTLY("asinh", V130, area_sine),
   COSTLY("acosh", V130, area_cosine),
   COSTLY("atanh", V130, area_tangent),

   ROW("pow", "genF genF genF", ALWAYS, .binary = power, .flags = GLSL_COSTLY),
   COSTLY("exp", ALWAYS, natural_exp),
   COSTLY("log", ALWAYS, natural_log),
   COSTLY("exp2", ALWAYS, ir_exp2),
   COSTLY("log2", ALWAYS, ir_log2),
   CHEAP("sqrt", ALWAYS, ir_fsqrt),
   CHEAP("inversesqrt", ALWAYS, ir_rsqrt),

   CHEAP("abs", ALWAYS, ir_fabs),
   ROW("abs", "genI genI", INTEGER_EXTREMES, .unary = ir_iabs),
   CHEAP("sign", ALWAYS, ir_fsign),
   ROW("sign", "genI genI", INTEGER_EXTREMES, .unary = integer_sign),
   CHEAP("floor", ALWAYS, ir_ffloor),
   CHEAP("ceil", ALWAYS, ir_fceil),
   CHEAP("trunc", V130, ir_ftrunc),
   CHEAP("round", V130, ir_fround),
   CHEAP("roundEven", V130, ir_fround),
   CHEAP("fract", ALWAYS, ir_fract),
   ROW("mod", "genF genF genF", ALWAYS, .binary = modulus),
   ROW("mod", "genF genF float", ALWAYS, .binary = modulus),
   EXTREME("min", minimum, ir_imin, ir_umin),
   EXTREME("max", maximum, ir_imax, ir_umax),
   ROW("clamp", "genF genF genF genF", ALWAYS, .ternary = ir_fclamp),
   ROW("clamp", "genF genF float float", ALWAYS, .ternary = ir_fclamp),
   ROW("clamp", "genI genI genI genI", INTEGER_EXTREMES, .ternary = signed_clamp),
   ROW("clamp", "genI genI int int", INTEGER_EXTREMES, .ternary = signed_clamp),
   ROW("clamp", "genU genU genU genU", V130, .ternary = unsigned_clamp),
   ROW("clamp", "genU genU uint uint", V130, .ternary = unsigned_clamp),
   ROW("mix", "genF genF genF genF", ALWAYS, .ternary = mix),
   ROW("mix", "genF genF genF float", ALWAYS, .ternary = mix),
   ROW("mix", "genF genF genF genB", V130, .ternary = choose),
   ROW("step", "genF genF genF", ALWAYS, .binary = step),
   ROW("step", "genF float genF", ALWAYS, .binary = step),
   ROW("smoothstep", "genF genF genF genF", ALWAYS, .ternary = smoothstep),
   ROW("smoothstep", "genF float float genF", ALWAYS, .ternary = smoothstep),
   ROW("isnan", "genB genF", V130, .unary = is_nan),
   ROW("isinf", "genB genF", V130, .unary = is_infinite),
   ROW("floatBitsToInt", "genI genF", BIT_ENCODING, .unary = to_bits),
   ROW("floatBitsToUint", "genU genF", BIT_ENCODING, .unary = to_bits),
   ROW("intBitsToFloat", "genF genI", BIT_ENCODING, .unary = from_bits),
   ROW("uintBitsToFloat", "genF genU", BIT_ENCODING, .unary = from_bits),
   ROW("matrixCompMult", "mat mat mat", ALWAYS, .binary = ir_fmul),

   COMPARISON("lessThan", ir_flt, ir_ilt, ir_ult),
   COMPARISON("lessThanEqual", ir_fle, ir_ile, ir_ule),
   COMPARISON("greaterThan", float_greater, signed_greater, unsigned_greater),
   COMPARISON("greaterThanEqual", float_at_least, signed_at_least, unsigned_at_least),
   COMPARISON("equal", ir_feq, ir_ieq, ir_ieq),
   COMPARISON("notEqual", ir_fne, ir_ine, ir_ine),
   ROW("equal", "bvec bvec bvec", ALWAYS, .binary = ir_ieq),
   ROW("notEqual", "bvec bvec bvec", ALWAYS, .binary = ir_ine),
   ROW("not", "bvec bvec", ALWAYS, .unary = ir_not),

   DERIVATIVE("dFdx", derivative_x),
   DERIVATIVE("dFdy", derivative_y),
   DERIVATIVE("fwidth", filter_width),
   {0},
};
