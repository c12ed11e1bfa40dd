/* Seeded choices that are the same everywhere. */
#pragma once

#include <stdint.h>

/* xorshift32; the seed must not be 0. */
static inline uint32_t next_random(uint32_t *seed)
{
   *seed ^= *seed << 13;
   *seed ^= *seed >> 17;
   *seed ^= *seed << 5;
   return *seed;
}

static inline float random_between(uint32_t *seed, float low, float high)
{
   return low + (high - low) * (float)(next_random(seed) % 1024) / 1023;
}

#define RANDOM_CHOICE(seed, array) \
   ((array)[next_random(seed) % (sizeof(array) / sizeof((array)[0]))])
