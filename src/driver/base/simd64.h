/* Vectors of the native width with 64-bit lanes, and so half as many as in simd.h. */
#pragma once

#include "driver/base/simd.h"

typedef uint64_t vec_u64 __attribute__((vector_size(VEC_LANES * 4), may_alias));
typedef double vec_f64 __attribute__((vector_size(VEC_LANES * 4), may_alias));

static inline vec_f64 vec_f64_splat(double value)
{
   return value - (vec_f64){0};
}

static inline vec_f64 vec_f64_even_numbers(void)
{
   static const _Alignas(CACHE_LINE) double numbers[] = {0, 2, 4, 6, 8, 10, 12, 14};
   return *(const vec_f64 *)numbers;
}

static inline vec_u64 vec_u64_even_bits(void)
{
   static const _Alignas(CACHE_LINE)
      uint64_t bits[] = {BIT(0), BIT(2), BIT(4), BIT(6), BIT(8), BIT(10), BIT(12), BIT(14)};
   return *(const vec_u64 *)bits;
}

/* Fused at some widths and not at others, so only for results that have bits to spare. */
static inline vec_f64 vec_f64_mad(vec_f64 x, vec_f64 y, vec_f64 z)
{
#if VEC_LANES == 16
   return _mm512_fmadd_pd(x, y, z);
#else
   return x * y + z;
#endif
}

/* Neither may be NaN. */
static inline vec_f64 vec_f64_max(vec_f64 x, vec_f64 y)
{
#if defined(__x86_64__)
   return VEC_INTRINSIC(max_pd)(x, y);
#else
   return vmaxq_f64(x, y);
#endif
}

/* To nearest. The value must not be negative; one above 2^52 gives some number above that. */
static inline vec_u64 vec_f64_round(vec_f64 value)
{
#if VEC_LANES == 16
   return (vec_u64)_mm512_cvtpd_epu64(value);
#else
   return (vec_u64)(value + 0x1p52) - (vec_u64)vec_f64_splat(0x1p52);
#endif
}

/* Both give 0 for a count above 63. */
static inline vec_u64 vec_u64_shl(vec_u64 bits, vec_u64 count)
{
#if VEC_LANES >= 8
   return (vec_u64)VEC_INTRINSIC(sllv_epi64)((vec_native)bits, (vec_native)count);
#else
   return bits << (count & 63) & (vec_u64)(count < 64);
#endif
}

static inline vec_u64 vec_u64_shr(vec_u64 bits, vec_u64 count)
{
#if VEC_LANES >= 8
   return (vec_u64)VEC_INTRINSIC(srlv_epi64)((vec_native)bits, (vec_native)count);
#else
   return bits >> (count & 63) & (vec_u64)(count < 64);
#endif
}

/* Bit i is set if lane i equals `value`. */
static inline uint64_t vec_u64_equal_bits(vec_u64 lanes, uint64_t value)
{
#if VEC_LANES == 16
   return _mm512_cmpeq_epi64_mask((vec_native)lanes, _mm512_set1_epi64((int64_t)value));
#elif VEC_LANES == 8
   return (unsigned)_mm256_movemask_pd((__m256d)(lanes == value));
#else
   return (lanes[0] == value) | (lanes[1] == value) << 1;
#endif
}
