/* Floats with five bits of exponent: halves, the unsigned 11- and 10-bit floats, and RGB9E5. All
 * rounding is done on integers, so the floating-point mode does not matter. */
#include "util/format/channel.h"

#define FLOAT_INFINITY 0x7f800000u
#define REBIAS (127 - 15)

static float power_of_two(int exponent)
{
   return util_bits_float((uint32_t)(exponent + 127) << 23);
}

static uint32_t shift_to_nearest_even(uint32_t value, unsigned shift)
{
   return shift > 31 ? 0 : (value + BIT(shift - 1) - 1 + (value >> shift & 1)) >> shift;
}

static uint32_t decode_magnitude(uint32_t value, unsigned mantissa_bits)
{
   uint32_t exponent = value >> mantissa_bits, aligned = value << (23 - mantissa_bits);
   if (exponent == 0)
      return util_float_bits((float)value * power_of_two(-14 - (int)mantissa_bits));
   return exponent == 31 ? aligned | FLOAT_INFINITY : aligned + (REBIAS << 23);
}

static uint32_t encode_magnitude(uint32_t magnitude, unsigned mantissa_bits, bool saturate)
{
   uint32_t infinity = 31u << mantissa_bits, exponent = magnitude >> 23;
   unsigned shift = 23 - mantissa_bits;
   if (magnitude >= FLOAT_INFINITY)
      return magnitude == FLOAT_INFINITY ? infinity : infinity | BIT(mantissa_bits - 1);
   if (exponent <= REBIAS)
      return shift_to_nearest_even((magnitude & 0x7fffff) | BIT(23), shift + REBIAS + 1 - exponent);
   uint32_t rounded = shift_to_nearest_even(magnitude - (REBIAS << 23), shift);
   return MIN2(rounded, infinity - saturate);
}

float util_half_to_float(uint16_t half)
{
   return util_bits_float((half & 0x8000u) << 16 | decode_magnitude(half & 0x7fffu, 10));
}

uint16_t util_float_to_half(float value)
{
   uint32_t bits = util_float_bits(value);
   return (uint16_t)((bits >> 16 & 0x8000) | encode_magnitude(bits & INT32_MAX, 10, false));
}

float util_small_float_decode(uint32_t value, unsigned bits)
{
   return bits == 16 ? util_half_to_float((uint16_t)value)
                     : util_bits_float(decode_magnitude(value, bits - 5));
}

/* GL 3.3, 2.1.3: negative values become 0, and finite values stay finite. */
uint32_t util_small_float_encode(float value, unsigned bits)
{
   if (bits == 16)
      return util_float_to_half(value);
   uint32_t magnitude = util_float_bits(value) & INT32_MAX;
   if (util_float_bits(value) >> 31 && magnitude <= FLOAT_INFINITY)
      return 0;
   return encode_magnitude(magnitude, bits - 5, true);
}

void util_rgb9e5_decode(float rgb[3], uint32_t pixel)
{
   float scale = power_of_two((int)(pixel >> 27) - 24);
   for (unsigned i = 0; i < 3; i++)
      rgb[i] = (float)(pixel >> 9 * i & 511) * scale;
}

static uint32_t rgb9e5_mantissa(float value, int exponent)
{
   return ((uint32_t)(value * power_of_two(25 - exponent)) + 1) >> 1;
}

/* GL 3.3, 3.8.3, "Encoding of Special Internal Formats". */
uint32_t util_rgb9e5_encode(const float rgb[3])
{
   float clamped[3], largest = 0;
   for (unsigned i = 0; i < 3; i++) {
      clamped[i] = CLAMP(rgb[i], 0.0f, 65408.0f);
      largest = MAX2(largest, clamped[i]);
   }
   int exponent = MAX2((int)(util_float_bits(largest) >> 23) - 127, -16) + 16;
   exponent += rgb9e5_mantissa(largest, exponent) == 512;

   uint32_t pixel = (uint32_t)exponent << 27;
   for (unsigned i = 0; i < 3; i++)
      pixel |= rgb9e5_mantissa(clamped[i], exponent) << 9 * i;
   return pixel;
}
