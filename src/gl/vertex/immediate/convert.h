/* Conversions to float that neither heed the floating-point mode nor raise flags in it. Setting the
 * mode would cost glVertex3d and glColor4ub more than all their other work. */
#pragma once

#include "util/fp_mode.h"

#define GL_DOUBLE_SMALLEST_FLOAT ((uint64_t)(1023 - 126) << 52)
#define GL_DOUBLE_PAST_FLOATS ((uint64_t)(1023 + 128) << 52)
#define GL_DOUBLE_EXTRA_BIAS ((uint64_t)(1023 - 127) << 52)
#define GL_DOUBLE_EXTRA_BITS 29

static NOINLINE UNUSED float gl_float_from_any_double(double value)
{
   UTIL_FP_SCOPE();
   /* Being volatile keeps the conversion inside the scope. */
   volatile double wide = value;
   volatile float narrow = (float)wide;
   return narrow;
}

/* Rounds to nearest even. */
static ALWAYS_INLINE float gl_float_from_double(double value)
{
   uint64_t bits;
   memcpy(&bits, &value, sizeof bits);
   uint64_t size = bits & INT64_MAX;
   uint32_t rounded = 0;
   if (likely(size - GL_DOUBLE_SMALLEST_FLOAT < GL_DOUBLE_PAST_FLOATS - GL_DOUBLE_SMALLEST_FLOAT)) {
      uint64_t half = BIT64(GL_DOUBLE_EXTRA_BITS - 1) - 1 + (size >> GL_DOUBLE_EXTRA_BITS & 1);
      rounded = (uint32_t)((size - GL_DOUBLE_EXTRA_BIAS + half) >> GL_DOUBLE_EXTRA_BITS);
   } else if (unlikely(size)) {
      return gl_float_from_any_double(value);
   }
   return util_bits_float(rounded | ((uint32_t)(bits >> 32) & BIT(31)));
}

static ALWAYS_INLINE float gl_float_from_int(int32_t value)
{
   bool is_exact = (uint32_t)value + BIT(24) <= BIT(25);
   return likely(is_exact) ? (float)value : gl_float_from_any_double(value);
}
