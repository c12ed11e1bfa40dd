/* Working on a slot piece by piece. */
#pragma once

#include "exec/interpreter/handlers/handler.h"

#define SLOT(type, operand) ((type *)(frame + op->operand))
#define LANE(operand, size, lane) (frame + op->operand + (size_t)(lane) * (size))

/* Runs its statement for each piece `i` of a value whose lanes have `size` bytes. */
#define FOR_EACH_PIECE(size) \
   _Pragma("GCC unroll 4") for (unsigned i = 0; i < DIV_ROUND_UP(LANES * (size), PIECE); i++)
#define CAN_HOLD(size) (LANES * (size) <= HELD_PIECES * PIECE)
/* Piece `i` of an operand, in the form that has operand `form - 1` held. */
#define OPERAND(number, pieces, form) \
   ((form) == (number) + 1 ? (__typeof__(*(pieces)))held[i % HELD_PIECES] : (pieces)[i])
#define SET_RESULT(size, pieces, value) \
   ((pieces)[i] = CAN_HOLD(size) ? held[i % HELD_PIECES] = (value) : (value))
#define FOR_EACH_LANE() for (unsigned lane = 0; lane < LANES; lane++)

/* One bit for each lane of a piece whose lanes are all ones or all zeros. */
static ALWAYS_INLINE uint64_t piece_to_bits(unsigned size, u8s mask)
{
#if PIECE == 64
   return size == 1   ? _mm512_movepi8_mask((x86_int)mask)
          : size == 2 ? _mm512_movepi16_mask((x86_int)mask)
                      : _mm512_movepi32_mask((x86_int)mask);
#elif defined(X86)
   if (size == 4)
      return (unsigned)X86(movemask_ps)((f32s)mask);
   if (size == 1)
      return (unsigned)X86(movemask_epi8)((x86_int)mask);
   unsigned twice = X86(movemask_epi8)(X86(packs_epi16)((x86_int)mask, (x86_int)mask));
   return (twice & 0xff) | (twice >> 8 & 0xff00);
#elif defined(__aarch64__)
   if (size == 4)
      return vaddvq_u32((u32s)mask & (u32s){1, 2, 4, 8});
   if (size == 2)
      return vaddvq_u16((u16s)mask & (u16s){1, 2, 4, 8, 16, 32, 64, 128});
   u8s own_bits = mask & (u8s)vdupq_n_u64(0x8040201008040201);
   return vaddvq_u16((u16s)vzip1q_u8(own_bits, vextq_u8(own_bits, own_bits, 8)));
#else
   uint64_t bits = 0;
   for (unsigned lane = 0; lane < PIECE / size; lane++)
      bits |= (uint64_t)(mask[lane * size] & 1) << lane;
   return bits;
#endif
}

/* The lanes of x where `bits` are set, and of y elsewhere. */
static ALWAYS_INLINE u8s piece_select(unsigned size, uint64_t bits, u8s x, u8s y)
{
#if PIECE == 64
   x86_int set = (x86_int)x, clear = (x86_int)y;
   return (u8s)(size == 1   ? _mm512_mask_blend_epi8(bits, clear, set)
                : size == 2 ? _mm512_mask_blend_epi16(bits, clear, set)
                : size == 4 ? _mm512_mask_blend_epi32(bits, clear, set)
                            : _mm512_mask_blend_epi64(bits, clear, set));
#else
   /* Give each byte the byte of `bits` that holds its lane's bit, and test that bit. */
   u8s which_byte, which_bit, spread;
#pragma GCC unroll 32
   for (unsigned byte = 0; byte < PIECE; byte++) {
      which_byte[byte] = byte / size / 8;
      which_bit[byte] = 1 << byte / size % 8;
   }
#ifdef X86
   spread = (u8s)X86(shuffle_epi8)(X86(set1_epi32)((int)bits), (x86_int)which_byte);
#elif defined(__aarch64__)
   spread = vqtbl1q_u8((u8s)vdupq_n_u16((uint16_t)bits), which_byte);
#else
   u8s is_first = (u8s)(which_byte == 0);
   spread = (is_first & (uint8_t)bits) | (~is_first & (uint8_t)(bits >> 8));
#endif
   u8s mask = (u8s)((spread & which_bit) == which_bit);
   return (x & mask) | (y & ~mask);
#endif
}
