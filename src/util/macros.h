/* Small language helpers that every layer uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define MIN2(a, b) ((a) < (b) ? (a) : (b))
#define MAX2(a, b) ((a) > (b) ? (a) : (b))
/* A NaN gives `low`. */
#define CLAMP(x, low, high) ((x) > (low) ? MIN2(x, high) : (low))
#define DIV_ROUND_UP(x, divisor) (((x) + (divisor)-1) / (divisor))
#define ALIGN_UP(x, alignment) (DIV_ROUND_UP(x, alignment) * (alignment))
#define BIT(n) (1u << (n))
#define BIT64(n) (UINT64_C(1) << (n))
#define CONTAINER_OF(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))

#define likely(condition) __builtin_expect(!!(condition), 1)
#define unlikely(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NOINLINE __attribute__((noinline))
#define UNUSED __attribute__((unused))
#define PUBLIC __attribute__((visibility("default")))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

#define CACHE_LINE 64

/* Runs its statement with `index` at each set bit of `mask`, lowest first. */
#define FOR_EACH_BIT(index, mask)                                                  \
   for (uint64_t index##_left = (mask), index = 0; /* NOLINT: declares `index` */  \
        index##_left && ((index) = (uint64_t)__builtin_ctzll(index##_left), true); \
        index##_left &= index##_left - 1)

static inline uint32_t util_float_bits(float value)
{
   uint32_t bits;
   memcpy(&bits, &value, sizeof bits);
   return bits;
}

static inline float util_bits_float(uint32_t bits)
{
   float value;
   memcpy(&value, &bits, sizeof value);
   return value;
}

/* The size of mipmap level `level` along an axis of `size` texels. */
static inline unsigned util_minify(unsigned size, unsigned level)
{
   return level < 32 && size >> level ? size >> level : 1;
}

/* Rounded down; `value` must not be 0. */
static inline unsigned util_log2(unsigned value)
{
   return 31 - (unsigned)__builtin_clz(value);
}
