/* Functions of IR_F32 values, built from exact operations so that all executors agree on them. */
#pragma once

#include "ir/builder.h"

/* A NaN gives `low`. */
ir_value ir_fclamp(struct ir_builder *b, ir_value x, ir_value low, ir_value high);
ir_value ir_saturate(struct ir_builder *b, ir_value x);
ir_value ir_fract(struct ir_builder *b, ir_value x);
ir_value ir_fsign(struct ir_builder *b, ir_value x);
ir_value ir_rcp(struct ir_builder *b, ir_value x);
ir_value ir_rsqrt(struct ir_builder *b, ir_value x);
/* x + (y - x) * t */
ir_value ir_lerp(struct ir_builder *b, ir_value x, ir_value y, ir_value t);
ir_value ir_dot(struct ir_builder *b, const ir_value *x, const ir_value *y, unsigned count);
/* A zero vector stays zero. */
void ir_normalize(struct ir_builder *b, ir_value *vector, unsigned count);
/* coefficients[0] + coefficients[1] * x + ... */
ir_value ir_polynomial(struct ir_builder *b, ir_value x, const float *coefficients, unsigned count);

ir_value ir_exp2(struct ir_builder *b, ir_value x);
ir_value ir_log2(struct ir_builder *b, ir_value x);
/* pow(x, 0) is 1 for every x, and pow(0, y) is 0 for a positive y. For a negative x, which GL
 * leaves undefined, it is pow(-x, y). */
ir_value ir_pow(struct ir_builder *b, ir_value x, ir_value y);
ir_value ir_sin(struct ir_builder *b, ir_value x);
ir_value ir_cos(struct ir_builder *b, ir_value x);
ir_value ir_asin(struct ir_builder *b, ir_value x);
ir_value ir_acos(struct ir_builder *b, ir_value x);
ir_value ir_atan2(struct ir_builder *b, ir_value y, ir_value x);

/* Halves sit in the low 16 bits of an IR_I32. */
ir_value ir_half_to_float(struct ir_builder *b, ir_value half);
ir_value ir_float_to_half(struct ir_builder *b, ir_value x);
/* The unsigned floats of 11 and 10 bits. Bits of `value` above those must be 0. */
ir_value ir_ufloat_to_float(struct ir_builder *b, ir_value value, unsigned bits);
ir_value ir_float_to_ufloat(struct ir_builder *b, ir_value x, unsigned bits);

/* Fragment lanes come in groups of 4x4 pixels, row by row from the bottom. These are differences
 * within each 2x2 quad. */
ir_value ir_ddx(struct ir_builder *b, ir_value x);
ir_value ir_ddy(struct ir_builder *b, ir_value x);
