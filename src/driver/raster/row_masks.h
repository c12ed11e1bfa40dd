/* Turns the spans of a band of rows into the pixel masks of its blocks.
 *
 * A row's span is 64 bits, a byte for each block. Two rows' bytes are traded nibble for nibble,
 * which makes them the rows of 4x4 groups, and a transposition then brings each block's bytes
 * together. */
#pragma once

#include "driver/base/simd64.h"
#include "driver/base/tiling.h"

#define BAND_ROWS MAX2(VEC_LANES, SP_BLOCK_SIZE)
#define BAND_VECTORS (BAND_ROWS / VEC_LANES)
#define BAND_BLOCKS BAND_ROWS

#define LOW_NIBBLES UINT64_C(0x0f0f0f0f0f0f0f0f)

/* The blocks of a band that have any pixel covered, and those that have all. */
struct band_blocks {
   uint64_t touched, filled;
};

#define EACH_128_BITS(pattern) EACH_128_BITS_OF(VEC_LANES, pattern)
#define EACH_128_BITS_OF(lanes, pattern) EACH_128_BITS_PASTED(lanes, pattern)
#define EACH_128_BITS_PASTED(lanes, pattern) REPEAT_FOR_##lanes(pattern)
#define REPEAT_FOR_4(pattern) pattern(0)
#define REPEAT_FOR_8(pattern) pattern(0), pattern(1)
#define REPEAT_FOR_16(pattern) pattern(0), pattern(1), pattern(2), pattern(3)

#define BYTE_PAIR(n, i) 16 * (n) + (i), 16 * (n) + (i) + 8
#define ZIP_BYTES(n)                                                                    \
   BYTE_PAIR(n, 0), BYTE_PAIR(n, 1), BYTE_PAIR(n, 2), BYTE_PAIR(n, 3), BYTE_PAIR(n, 4), \
      BYTE_PAIR(n, 5), BYTE_PAIR(n, 6), BYTE_PAIR(n, 7)
#define WORD_PAIR(n, i) 8 * (n) + (i), 8 * (n) + (i) + 2 * VEC_LANES
#define ZIP_LOW_WORDS(n) WORD_PAIR(n, 0), WORD_PAIR(n, 1), WORD_PAIR(n, 2), WORD_PAIR(n, 3)
#define ZIP_HIGH_WORDS(n) WORD_PAIR(n, 4), WORD_PAIR(n, 5), WORD_PAIR(n, 6), WORD_PAIR(n, 7)

/* For each four rows, the 32 bits that they give blocks 0 to 3 (halves[0]) and 4 to 7. */
static ALWAYS_INLINE void make_half_blocks(vec_u64 even, vec_u64 odd, vec_int halves[2])
{
   typedef uint8_t bytes __attribute__((vector_size(VEC_LANES * 4)));
   typedef uint16_t words __attribute__((vector_size(VEC_LANES * 4)));
   bytes low = (bytes)((even & LOW_NIBBLES) | (odd << 4 & ~LOW_NIBBLES));
   bytes high = (bytes)((even >> 4 & LOW_NIBBLES) | (odd & ~LOW_NIBBLES));
   words left_groups = (words)__builtin_shufflevector(low, low, EACH_128_BITS(ZIP_BYTES));
   words right_groups = (words)__builtin_shufflevector(high, high, EACH_128_BITS(ZIP_BYTES));
   halves[0] =
      (vec_int)__builtin_shufflevector(left_groups, right_groups, EACH_128_BITS(ZIP_LOW_WORDS));
   halves[1] =
      (vec_int)__builtin_shufflevector(left_groups, right_groups, EACH_128_BITS(ZIP_HIGH_WORDS));
}

/* The rows alternate between `even` and `odd`. */
static ALWAYS_INLINE struct band_blocks make_block_masks(const vec_u64 even[BAND_VECTORS],
                                                         const vec_u64 odd[BAND_VECTORS],
                                                         uint64_t masks[BAND_BLOCKS])
{
   vec_int halves[BAND_VECTORS][2], blocks[2 * BAND_VECTORS];
   for (unsigned v = 0; v < BAND_VECTORS; v++)
      make_half_blocks(even[v], odd[v], halves[v]);
#if VEC_LANES == 16
   blocks[0] = __builtin_shufflevector(halves[0][0], halves[0][1], 0, 4, 1, 5, 2, 6, 3, 7, 16, 20,
                                       17, 21, 18, 22, 19, 23);
   blocks[1] = __builtin_shufflevector(halves[0][0], halves[0][1], 8, 12, 9, 13, 10, 14, 11, 15, 24,
                                       28, 25, 29, 26, 30, 27, 31);
#elif VEC_LANES == 8
   for (unsigned i = 0; i < 2; i++)
      blocks[i] = __builtin_shufflevector(halves[0][i], halves[0][i], 0, 4, 1, 5, 2, 6, 3, 7);
#else
   for (size_t i = 0; i < 2; i++) {
      blocks[2 * i] = __builtin_shufflevector(halves[0][i], halves[1][i], 0, 4, 1, 5);
      blocks[2 * i + 1] = __builtin_shufflevector(halves[0][i], halves[1][i], 2, 6, 3, 7);
   }
#endif
   uint64_t empty = 0, filled = 0;
#pragma GCC unroll 4
   for (unsigned i = 0; i < ARRAY_SIZE(blocks); i++) {
      ((vec_int *)masks)[i] = blocks[i];
      empty |= vec_u64_equal_bits((vec_u64)blocks[i], 0) << i * VEC_LANES / 2;
      filled |= vec_u64_equal_bits((vec_u64)blocks[i], SP_ALL) << i * VEC_LANES / 2;
   }
   return (struct band_blocks){empty ^ (BIT64(BAND_BLOCKS) - 1), filled};
}
