/* Vectors of the native width, for the files that are compiled once for each instruction set.
 * Every function here gives the same bits at every width. */
#pragma once

#include "util/macros.h"

#if defined(__AVX512F__)
#include <immintrin.h>
#define VEC_LANES 16
#define VEC_INTRINSIC(name) _mm512_##name
typedef __m512i vec_native;
#elif defined(__AVX2__)
#include <immintrin.h>
#define VEC_LANES 8
#define VEC_INTRINSIC(name) _mm256_##name
typedef __m256i vec_native;
#elif defined(__x86_64__)
#include <immintrin.h>
#define VEC_LANES 4
#define VEC_INTRINSIC(name) _mm_##name
typedef __m128i vec_native;
#else
#include <arm_neon.h>
#define VEC_LANES 4
#endif

#define VEC_ALL_LANES (BIT(VEC_LANES) - 1)

typedef int32_t vec_int __attribute__((vector_size(VEC_LANES * 4), may_alias));
typedef uint32_t vec_uint __attribute__((vector_size(VEC_LANES * 4)));
typedef float vec_float __attribute__((vector_size(VEC_LANES * 4), may_alias));
typedef double vec_double __attribute__((vector_size(VEC_LANES * 8)));

static inline vec_int vec_int_splat(int32_t value)
{
   return value - (vec_int){0};
}

static inline vec_float vec_float_splat(float value)
{
   return value - (vec_float){0};
}

static inline vec_int vec_lane_numbers(void)
{
   static const _Alignas(CACHE_LINE)
      int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
   return *(const vec_int *)numbers;
}

static inline vec_float vec_to_float(vec_int value)
{
   return __builtin_convertvector(value, vec_float);
}

/* `mask` is the result of a comparison: all ones or all zeros in each lane. */
static inline vec_int vec_select(vec_int mask, vec_int yes, vec_int no)
{
   return (mask & yes) | (~mask & no);
}

static inline vec_float vec_abs(vec_float value)
{
   return (vec_float)((vec_int)value & INT32_MAX);
}

/* Bit i is the sign of lane i. */
static inline unsigned vec_sign_bits(vec_int value)
{
#if VEC_LANES == 16
   return _mm512_movepi32_mask((vec_native)value);
#elif defined(__x86_64__)
   return (unsigned)VEC_INTRINSIC(movemask_ps)((vec_float)value);
#else
   return vaddvq_s32((value >> 31) & (vec_int){1, 2, 4, 8});
#endif
}

/* Bit i is set if x is less than y in lane i. */
static inline unsigned vec_less_bits(vec_int x, vec_int y)
{
#if VEC_LANES == 16
   return _mm512_cmplt_epi32_mask((vec_native)x, (vec_native)y);
#else
   return vec_sign_bits(x < y);
#endif
}

/* To nearest even; the value must fit. */
static inline vec_int vec_round(vec_float value)
{
#if defined(__x86_64__)
   return (vec_int)VEC_INTRINSIC(cvtps_epi32)(value);
#else
   return vcvtnq_s32_f32(value);
#endif
}

/* Both give `y` if either is NaN. */
static inline vec_float vec_fmin(vec_float x, vec_float y)
{
#if defined(__x86_64__)
   return VEC_INTRINSIC(min_ps)(x, y);
#else
   return (vec_float)vec_select(x < y, (vec_int)x, (vec_int)y);
#endif
}

static inline vec_float vec_fmax(vec_float x, vec_float y)
{
#if defined(__x86_64__)
   return VEC_INTRINSIC(max_ps)(x, y);
#else
   return (vec_float)vec_select(x > y, (vec_int)x, (vec_int)y);
#endif
}

static inline vec_float vec_fclamp(vec_float x, float low, float high)
{
   return vec_fmin(vec_fmax(x, vec_float_splat(low)), vec_float_splat(high));
}

static inline vec_int vec_min(vec_int x, vec_int y)
{
#if defined(__SSE4_1__)
   return (vec_int)VEC_INTRINSIC(min_epi32)((vec_native)x, (vec_native)y);
#else
   return vec_select(x < y, x, y);
#endif
}

static inline vec_int vec_max(vec_int x, vec_int y)
{
#if defined(__SSE4_1__)
   return (vec_int)VEC_INTRINSIC(max_epi32)((vec_native)x, (vec_native)y);
#else
   return vec_select(x > y, x, y);
#endif
}

/* Lane i becomes lane i | 1. */
static inline vec_int vec_odd_lanes_twice(vec_int value)
{
#if defined(__x86_64__)
   return (vec_int)VEC_INTRINSIC(shuffle_epi32)((vec_native)value, 0xf5);
#else
   return vtrn2q_s32(value, value);
#endif
}

/* Transposes each 4x4 square that four vectors form. */
static ALWAYS_INLINE void vec_transpose_squares(vec_int v[4])
{
#if defined(__x86_64__)
   vec_native low01 = VEC_INTRINSIC(unpacklo_epi32)((vec_native)v[0], (vec_native)v[1]);
   vec_native high01 = VEC_INTRINSIC(unpackhi_epi32)((vec_native)v[0], (vec_native)v[1]);
   vec_native low23 = VEC_INTRINSIC(unpacklo_epi32)((vec_native)v[2], (vec_native)v[3]);
   vec_native high23 = VEC_INTRINSIC(unpackhi_epi32)((vec_native)v[2], (vec_native)v[3]);
   v[0] = (vec_int)VEC_INTRINSIC(unpacklo_epi64)(low01, low23);
   v[1] = (vec_int)VEC_INTRINSIC(unpackhi_epi64)(low01, low23);
   v[2] = (vec_int)VEC_INTRINSIC(unpacklo_epi64)(high01, high23);
   v[3] = (vec_int)VEC_INTRINSIC(unpackhi_epi64)(high01, high23);
#else
   int32x4x4_t columns = vld4q_s32((const int32_t *)v);
   memcpy(v, &columns, sizeof columns);
#endif
}

/* 16 bytes from each of records[0], records[4] and so on, side by side. */
static ALWAYS_INLINE vec_int vec_load_every_fourth(const void *const *records)
{
#if VEC_LANES == 16
   __m512i v = _mm512_castsi128_si512(_mm_loadu_si128(records[0]));
   v = _mm512_inserti32x4(v, _mm_loadu_si128(records[4]), 1);
   v = _mm512_inserti32x4(v, _mm_loadu_si128(records[8]), 2);
   return (vec_int)_mm512_inserti32x4(v, _mm_loadu_si128(records[12]), 3);
#elif VEC_LANES == 8
   return (vec_int)_mm256_loadu2_m128i(records[4], records[0]);
#else
   vec_int v;
   memcpy(&v, records[0], sizeof v);
   return v;
#endif
}

/* Lane i of words[k] becomes word k of records[i]. Much quicker than four gathers. */
static ALWAYS_INLINE void vec_load_records(vec_int words[4], const void *const records[VEC_LANES])
{
#pragma GCC unroll 4
   for (unsigned k = 0; k < 4; k++)
      words[k] = vec_load_every_fourth(records + k);
   vec_transpose_squares(words);
}

/* Where a lane's four words are after vec_transpose_squares(). */
static ALWAYS_INLINE const void *vec_record(const vec_int transposed[4], size_t lane)
{
   return (const char *)&transposed[lane % 4] + 16 * (lane / 4);
}

/* The reverse of vec_load_records(), into records that lie side by side. */
static ALWAYS_INLINE void vec_store_records(void *records, vec_int words[4])
{
   vec_transpose_squares(words);
#pragma GCC unroll 16
   for (size_t i = 0; i < VEC_LANES; i++)
      memcpy((char *)records + 16 * i, vec_record(words, i), 16);
}
