/* ETC1. A block is a big-endian 64-bit word. It has two halves, side by side or one over the other,
 * each with a base colour; a texel adds one of four offsets to every channel of that colour. */
#include "gl/texture/codec/codec.h"

/* The small and large offset of each table; each is also used negated. */
static const uint8_t offsets[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                      {18, 60}, {24, 80}, {33, 106}, {47, 183}};

/* A channel's byte holds two 4-bit values, or a 5-bit value and a signed 3-bit difference. */
static int base_channel(unsigned byte, bool differential, unsigned half)
{
   if (!differential)
      return (int)(half ? byte & 15 : byte >> 4) * 17;
   const unsigned difference = (byte & 3) - (byte & 4);
   const unsigned value = ((byte >> 3) + (half ? difference : 0)) & 31;
   return (int)(value << 3 | value >> 2);
}

static void decode(const uint8_t *block, uint8_t *texels)
{
   const bool stacked = block[3] & 1, differential = block[3] & 2;
   const unsigned negative = block[4] << 8 | block[5], large = block[6] << 8 | block[7];
   for (unsigned i = 0; i < GL_BLOCK_TEXELS; i++, texels += 4) {
      const unsigned x = i % GL_BLOCK_SIZE, y = i / GL_BLOCK_SIZE;
      const unsigned half = (stacked ? y : x) / 2, bit = x * GL_BLOCK_SIZE + y;
      const int size = offsets[block[3] >> (half ? 2 : 5) & 7][large >> bit & 1];
      for (unsigned c = 0; c < 3; c++) {
         const int value =
            base_channel(block[c], differential, half) + (negative >> bit & 1 ? -size : size);
         texels[c] = (uint8_t)CLAMP(value, 0, 255);
      }
      texels[3] = 255;
   }
}

const struct gl_codec gl_etc1_codec = {
   .block_bytes = 8, .bits = {5, 5, 5}, .decode = decode, .whole_images_only = true};
