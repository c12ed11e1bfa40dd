/* cmocka with the headers that it needs, seeded random numbers and a comparison with tolerance. */
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include "util/macros.h"

#include <cmocka.h>

#define TEST(name) static void name(void **unused UNUSED)

/* One sequence for each source file, the same in every run. */
static inline uint32_t random_bits(void)
{
   static uint64_t state = 1;
   state = state * UINT64_C(6364136223846793005) + 1442695040888963407;
   return (uint32_t)(state >> 32);
}

static inline unsigned random_below(unsigned limit)
{
   return (unsigned)((uint64_t)random_bits() * limit >> 32);
}

static inline float random_between(float low, float high)
{
   return (float)(low + ((double)high - low) * random_bits() / 0x1p32);
}

static inline void random_fill(void *memory, size_t size)
{
   for (size_t i = 0; i < size; i++)
      ((uint8_t *)memory)[i] = (uint8_t)random_below(256);
}

static inline bool is_near(double value, double expected, double tolerance)
{
   return value == expected || (isfinite(expected) && fabs(value - expected) <= tolerance) ||
          (isnan(value) && isnan(expected));
}
