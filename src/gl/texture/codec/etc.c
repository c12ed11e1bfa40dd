/* ETC1, ETC2 and EAC (OpenGL ES 3.0, appendix C). A block is a big-endian 64-bit word, and numbers
 * its texels column by column.
 *
 * An ETC1 block has two halves, each with a base colour, and a texel adds one of four offsets to
 * every channel of that. ETC2 gives a meaning to blocks whose second base colour overflows: in red
 * that selects the T mode, in green the H mode, and in blue the planar mode. */
#include "gl/texture/codec/codec.h"

/* The small and large offset of each table; each is also used negated. */
static const uint8_t offsets[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                      {18, 60}, {24, 80}, {33, 106}, {47, 183}};
static const uint8_t distances[8] = {3, 6, 11, 16, 23, 32, 41, 64};
/* The first half of each EAC table, negated. The second half is these less one. */
static const uint8_t eac_modifiers[16][4] = {
   {3, 6, 9, 15}, {3, 7, 10, 13}, {2, 5, 8, 13}, {2, 4, 6, 13}, {3, 6, 8, 12}, {3, 7, 9, 11},
   {4, 7, 8, 11}, {3, 5, 8, 11},  {2, 6, 8, 10}, {2, 5, 8, 10}, {2, 4, 8, 10}, {2, 5, 7, 10},
   {3, 4, 7, 10}, {1, 2, 3, 10},  {4, 6, 8, 9},  {3, 5, 7, 9},
};

struct color {
   int c[3];
};

static uint64_t load_word(const uint8_t *block)
{
   uint64_t word = 0;
   for (unsigned i = 0; i < 8; i++)
      word = word << 8 | block[i];
   return word;
}

/* Bits `high` down to `low`. */
static int field(uint64_t word, unsigned high, unsigned low)
{
   return (int)(word >> low & (BIT64(high - low + 1) - 1));
}

static int widen(int value, int bits)
{
   return value << (8 - bits) | value >> (2 * bits - 8);
}

/* The place in a block of texel `i`, counting row by row. */
static unsigned column_order(unsigned i)
{
   return i % GL_BLOCK_SIZE * GL_BLOCK_SIZE + i / GL_BLOCK_SIZE;
}

static int texel_index(uint64_t word, unsigned i)
{
   const unsigned bit = column_order(i);
   return field(word, 16 + bit, 16 + bit) << 1 | field(word, bit, bit);
}

static void store(uint8_t *texel, struct color color, int offset)
{
   for (unsigned c = 0; c < 3; c++)
      texel[c] = (uint8_t)CLAMP(color.c[c] + offset, 0, 255);
   texel[3] = 255;
}

/* A channel of the second base colour in differential mode, which may overflow five bits. */
static int second_base(uint64_t word, unsigned channel)
{
   const unsigned top = 63 - 8 * channel;
   const int difference = field(word, top - 5, top - 7);
   return field(word, top, top - 4) + (difference & 3) - (difference & 4);
}

static void decode_halves(uint64_t word, bool differential, bool opaque, uint8_t *texels)
{
   struct color bases[2];
   for (unsigned c = 0, top = 63; c < 3; c++, top -= 8) {
      bases[0].c[c] =
         differential ? widen(field(word, top, top - 4), 5) : widen(field(word, top, top - 3), 4);
      bases[1].c[c] = differential ? widen(second_base(word, c) & 31, 5)
                                   : widen(field(word, top - 4, top - 7), 4);
   }
   for (unsigned i = 0; i < GL_BLOCK_TEXELS; i++, texels += 4) {
      const unsigned half = (field(word, 32, 32) ? i / GL_BLOCK_SIZE : i % GL_BLOCK_SIZE) / 2;
      const int index = texel_index(word, i);
      const int size = opaque || index & 1
                          ? offsets[half ? field(word, 36, 34) : field(word, 39, 37)][index & 1]
                          : 0;
      store(texels, bases[half], index & 2 ? -size : size);
   }
}

static struct color color_444(int r, int g, int b)
{
   return (struct color){{widen(r, 4), widen(g, 4), widen(b, 4)}};
}

static void decode_t(uint64_t word, uint8_t *texels)
{
   const struct color first = color_444(field(word, 60, 59) << 2 | field(word, 57, 56),
                                        field(word, 55, 52), field(word, 51, 48));
   const struct color second =
      color_444(field(word, 47, 44), field(word, 43, 40), field(word, 39, 36));
   const int distance = distances[field(word, 35, 34) << 1 | field(word, 32, 32)];
   for (unsigned i = 0; i < GL_BLOCK_TEXELS; i++, texels += 4) {
      const int index = texel_index(word, i);
      store(texels, index ? second : first, index ? (2 - index) * distance : 0);
   }
}

static void decode_h(uint64_t word, uint8_t *texels)
{
   const int packed[2] = {field(word, 62, 56) << 5 | field(word, 52, 51) << 3 | field(word, 49, 47),
                          field(word, 46, 35)};
   const int distance =
      distances[field(word, 34, 34) << 2 | field(word, 32, 32) << 1 | (packed[0] >= packed[1])];
   for (unsigned i = 0; i < GL_BLOCK_TEXELS; i++, texels += 4) {
      const int index = texel_index(word, i), base = packed[index >> 1];
      store(texels, color_444(base >> 8, base >> 4 & 15, base & 15),
            index & 1 ? -distance : distance);
   }
}

static struct color color_676(int r, int g, int b)
{
   return (struct color){{widen(r, 6), widen(g, 7), widen(b, 6)}};
}

static void decode_planar(uint64_t word, uint8_t *texels)
{
   const struct color origin =
      color_676(field(word, 62, 57), field(word, 56, 56) << 6 | field(word, 54, 49),
                field(word, 48, 48) << 5 | field(word, 44, 43) << 3 | field(word, 41, 39));
   const struct color right = color_676(field(word, 38, 34) << 1 | field(word, 32, 32),
                                        field(word, 31, 25), field(word, 24, 19));
   const struct color up = color_676(field(word, 18, 13), field(word, 12, 6), field(word, 5, 0));
   for (int i = 0; i < GL_BLOCK_TEXELS; i++, texels += 4) {
      const int x = i % GL_BLOCK_SIZE, y = i / GL_BLOCK_SIZE;
      struct color color;
      for (unsigned c = 0; c < 3; c++)
         color.c[c] =
            (x * (right.c[c] - origin.c[c]) + y * (up.c[c] - origin.c[c]) + 4 * origin.c[c] + 2) /
            4;
      store(texels, color, 0);
   }
}

static bool overflows(uint64_t word, unsigned channel)
{
   return (unsigned)second_base(word, channel) > 31;
}

/* With punch-through alpha, blocks are all differential, and that bit says that they are opaque. */
static void decode_color(const uint8_t *block, uint8_t *texels, bool punchthrough)
{
   const uint64_t word = load_word(block);
   const bool flag = field(word, 33, 33), differential = flag || punchthrough,
              opaque = flag || !punchthrough;
   if (differential && overflows(word, 0)) {
      decode_t(word, texels);
   } else if (differential && overflows(word, 1)) {
      decode_h(word, texels);
   } else if (differential && overflows(word, 2)) {
      decode_planar(word, texels);
      return;
   } else {
      decode_halves(word, differential, opaque, texels);
   }
   for (unsigned i = 0; !opaque && i < GL_BLOCK_TEXELS; i++, texels += 4) {
      if (texel_index(word, i) == 2)
         memset(texels, 0, 4);
   }
}

static int eac_modifier(uint64_t word, unsigned i)
{
   const unsigned top = 47 - 3 * column_order(i);
   const int index = field(word, top, top - 2),
             size = eac_modifiers[field(word, 51, 48)][index & 3];
   return index & 4 ? size - 1 : -size;
}

/* Eleven bits, widened to sixteen. */
static void decode_eac11(const uint8_t *block, uint8_t *channel, size_t stride, bool is_signed)
{
   const uint64_t word = load_word(block);
   const int byte = field(word, 63, 56), multiplier = field(word, 55, 52);
   const int base = is_signed ? 8 * MAX2(byte > 127 ? byte - 256 : byte, -127) : 8 * byte + 4;
   for (unsigned i = 0; i < GL_BLOCK_TEXELS; i++, channel += stride) {
      const int sum = base + eac_modifier(word, i) * (multiplier ? 8 * multiplier : 1);
      const int size = is_signed ? MIN2(sum < 0 ? -sum : sum, 1023) : CLAMP(sum, 0, 2047);
      const int wide = size << 5 | size >> (is_signed ? 5 : 6);
      const uint16_t value = (uint16_t)(sum < 0 ? -wide : wide);
      memcpy(channel, &value, sizeof value);
   }
}

static void decode_opaque(const uint8_t *block, uint8_t *texels)
{
   decode_color(block, texels, false);
}

static void decode_punchthrough(const uint8_t *block, uint8_t *texels)
{
   decode_color(block, texels, true);
}

static void decode_with_alpha(const uint8_t *block, uint8_t *texels)
{
   decode_color(block + 8, texels, false);
   const uint64_t word = load_word(block);
   for (unsigned i = 0; i < GL_BLOCK_TEXELS; i++, texels += 4) {
      const int alpha = field(word, 63, 56) + eac_modifier(word, i) * field(word, 55, 52);
      texels[3] = (uint8_t)CLAMP(alpha, 0, 255);
   }
}

const struct gl_codec gl_etc1_codec = {
   .block_bytes = 8, .bits = {8, 8, 8}, .decode = decode_opaque, .whole_images_only = true};
const struct gl_codec gl_etc2_codec = {
   .block_bytes = 8, .bits = {8, 8, 8}, .decode = decode_opaque};
const struct gl_codec gl_etc2_punchthrough_codec = {
   .block_bytes = 8, .bits = {8, 8, 8, 1}, .decode = decode_punchthrough};
const struct gl_codec gl_etc2_eac_codec = {
   .block_bytes = 16, .bits = {8, 8, 8, 8}, .decode = decode_with_alpha};

#define DEFINE_EAC11_CODEC(name, channels, is_signed)                                           \
   static void decode_##name(const uint8_t *block, uint8_t *texels)                             \
   {                                                                                            \
      for (size_t c = 0; c < (channels); c++)                                                   \
         decode_eac11(block + 8 * c, texels + 2 * c, sizeof(uint16_t) * (channels), is_signed); \
   }                                                                                            \
   const struct gl_codec gl_##name##_codec = {                                                  \
      .block_bytes = 8 * (channels), .bits = {11, 11}, .decode = decode_##name}

DEFINE_EAC11_CODEC(r11, 1, false);
DEFINE_EAC11_CODEC(signed_r11, 1, true);
DEFINE_EAC11_CODEC(rg11, 2, false);
DEFINE_EAC11_CODEC(signed_rg11, 2, true);
