/* Seeded numbers that lean towards the edges of their ranges. */
#include <float.h>
#include <math.h>

#include "calls.h"

#define FIRST_WIDE 0x80000100u
#define WIDE_STEPS 64

uint32_t random_word(uint32_t *state)
{
   uint32_t x = *state += 0x9e3779b9;
   x = (x ^ x >> 16) * 0x85ebca6b;
   x = (x ^ x >> 13) * 0xc2b2ae35;
   return x ^ x >> 16;
}

uint32_t random_below(uint32_t *state, size_t bound)
{
   return (uint32_t)(random_word(state) % bound);
}

uint32_t random_integer(uint32_t *state)
{
   static const uint32_t edges[] = {0, 0, 256, 16384, 65536, 1 << 24, 1 << 30, 1u << 31, 1u << 31};
   switch (random_below(state, 16)) {
   case 0:
   case 1: return RANDOM_OF(state, edges) + random_below(state, 5) - 2;
   case 2: return FIRST_WIDE + random_below(state, 256);
   case 3: return -random_below(state, 70);
   case 4:
   case 5:
   case 6: return random_below(state, 70);
   case 7:
   case 8:
   case 9: return 0;
   default: return 1 + random_below(state, 4);
   }
}

static float ordinary_real(uint32_t *state)
{
   return (float)random_below(state, 49) / 16 - 1.5f;
}

float random_real(uint32_t *state)
{
   static const float edges[] = {NAN,  INFINITY, FLT_MAX, FLT_MIN, 1e-42f, 0x1p31f, 0x1p32f,
                                 1e7f, 1e20f,    1e-20f,  32768,   255,    0};
   switch (random_below(state, 8)) {
   case 0: return RANDOM_OF(state, edges) * (random_below(state, 2) ? 1.0f : -1.0f);
   case 1: return (float)(int32_t)random_integer(state);
   case 2: return 1;
   default: return ordinary_real(state);
   }
}

int64_t widen(uint32_t word)
{
   static const uint64_t edges[] = {UINT64_C(1) << 32, UINT64_C(1) << 62, UINT64_C(1) << 63, 0};
   uint32_t index = word - FIRST_WIDE;
   if (index >= ARRAY_SIZE(edges) * WIDE_STEPS)
      return (int32_t)word;
   return (int64_t)(edges[index / WIDE_STEPS] + index % WIDE_STEPS - WIDE_STEPS / 2);
}

static uint64_t random_element(uint32_t *state, enum element element, unsigned size, bool extreme)
{
   if (element == ELEMENT_BYTES)
      return random_word(state);
   if (element != ELEMENT_REAL)
      return extreme && element == ELEMENT_INTEGER ? random_integer(state) : random_below(state, 9);
   union {
      double real;
      uint64_t bits;
   } value = {extreme ? random_real(state) : ordinary_real(state)};
   return size == sizeof(float) ? util_float_bits((float)value.real) : value.bits;
}

void fill(void *memory, size_t size, enum element element, unsigned element_size, uint32_t seed)
{
   bool extreme = seed & 1;
   if (element == ELEMENT_BYTES) { /* they may be read as anything */
      static const enum element guesses[] = {ELEMENT_BYTES, ELEMENT_INTEGER, ELEMENT_REAL};
      element = RANDOM_OF(&seed, guesses);
      element_size = element == ELEMENT_INTEGER ? BIT(random_below(&seed, 3)) : 4;
   }
   for (size_t at = 0; at < size; at += element_size) {
      uint64_t value = random_element(&seed, element, element_size, extreme);
      memcpy((char *)memory + at, &value, MIN2(element_size, size - at));
   }
}
