/* RGTC. Each channel has a block like DXT5's alpha: two endpoints, and three bits for each texel.
 */
#include "gl/texture/codec/rgtc.h"

#include <stdlib.h>

static int value_of(uint8_t byte, bool is_signed)
{
   return is_signed && byte > 127 ? byte - 256 : byte;
}

/* Six steps between the endpoints if they descend, or else four, and then the extremes. */
static void make_palette(int palette[8], const uint8_t *block, bool is_signed)
{
   const int first = value_of(block[0], is_signed), second = value_of(block[1], is_signed);
   const int steps = first > second ? 7 : 5;
   palette[0] = MAX2(first, -127);
   palette[1] = MAX2(second, -127);
   palette[6] = is_signed ? -127 : 0;
   palette[7] = is_signed ? 127 : 255;
   for (int i = 1; i < steps; i++)
      palette[i + 1] = ((steps - i) * palette[0] + i * palette[1]) / steps;
}

void gl_decode_channel(const uint8_t *block, uint8_t *channel, size_t stride, bool is_signed)
{
   int palette[8];
   make_palette(palette, block, is_signed);
   uint64_t indices = gl_load_bits(block + 2, 6);
   for (size_t i = 0; i < GL_BLOCK_TEXELS; i++, indices >>= 3)
      channel[i * stride] = (uint8_t)palette[indices & 7];
}

void gl_encode_channel(uint8_t *block, const uint8_t *channel, size_t stride, bool is_signed)
{
   int lowest = 255, highest = -128, palette[8];
   for (size_t i = 0; i < GL_BLOCK_TEXELS; i++) {
      const int value = value_of(channel[i * stride], is_signed);
      lowest = MIN2(lowest, value);
      highest = MAX2(highest, value);
   }
   block[0] = (uint8_t)highest;
   block[1] = (uint8_t)lowest;
   make_palette(palette, block, is_signed);

   uint64_t indices = 0;
   for (size_t i = GL_BLOCK_TEXELS; i--;) {
      const int value = value_of(channel[i * stride], is_signed);
      unsigned best = 0;
      for (unsigned entry = 1; entry < 8; entry++) {
         if (abs(palette[entry] - value) < abs(palette[best] - value))
            best = entry;
      }
      indices = indices << 3 | best;
   }
   gl_store_bits(block + 2, 6, indices);
}

#define DEFINE_CODEC(name, channels, is_signed)                                                   \
   static void decode_##name(const uint8_t *block, uint8_t *texels)                               \
   {                                                                                              \
      for (size_t c = 0; c < (channels); c++)                                                     \
         gl_decode_channel(block + c * GL_CHANNEL_BLOCK_BYTES, texels + c, channels, is_signed);  \
   }                                                                                              \
   static void encode_##name(uint8_t *block, const uint8_t *texels)                               \
   {                                                                                              \
      for (size_t c = 0; c < (channels); c++)                                                     \
         gl_encode_channel(block + c * GL_CHANNEL_BLOCK_BYTES, texels + c, channels, is_signed);  \
   }                                                                                              \
   const struct gl_codec gl_##name##_codec = {.block_bytes = GL_CHANNEL_BLOCK_BYTES * (channels), \
                                              .bits = {8, 8},                                     \
                                              .decode = decode_##name,                            \
                                              .encode = encode_##name}

DEFINE_CODEC(rgtc1, 1, false);
DEFINE_CODEC(signed_rgtc1, 1, true);
DEFINE_CODEC(rgtc2, 2, false);
DEFINE_CODEC(signed_rgtc2, 2, true);
