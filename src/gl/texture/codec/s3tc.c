/* S3TC. A colour block has two RGB565 endpoints and, for each texel, two bits that pick a point on
 * the line between them. DXT3 and DXT5 put a block of alpha before it.
 *
 * The encoder takes as endpoints the texels that lie furthest apart along the principal axis of the
 * block's colours, and gives each texel the nearest entry of the resulting palette. */
#include <limits.h>
#include <math.h>

#include "gl/texture/codec/rgtc.h"

/* What a colour block means when its first endpoint is not above its second. */
enum low_order { FOUR_COLORS, THREE_AND_BLACK, THREE_AND_TRANSPARENT };

#define ALPHA_BLOCK_BYTES 8

static void expand_565(uint8_t color[4], unsigned packed)
{
   const unsigned r = packed >> 11, g = packed >> 5 & 63, b = packed & 31;
   color[0] = (uint8_t)(r << 3 | r >> 2);
   color[1] = (uint8_t)(g << 2 | g >> 4);
   color[2] = (uint8_t)(b << 3 | b >> 2);
   color[3] = 255;
}

static unsigned pack_565(const uint8_t *color)
{
   return (color[0] * 31U + 127) / 255 << 11 | (color[1] * 63U + 127) / 255 << 5 |
          (color[2] * 31U + 127) / 255;
}

/* Returns the number of entries that lie on the line. */
static unsigned color_palette(uint8_t palette[4][4], const uint8_t *block, enum low_order low_order)
{
   const unsigned first = (unsigned)gl_load_bits(block, 2),
                  second = (unsigned)gl_load_bits(block + 2, 2);
   const bool four = first > second || low_order == FOUR_COLORS;
   expand_565(palette[0], first);
   expand_565(palette[1], second);
   for (unsigned c = 0; c < 4; c++) {
      const unsigned a = palette[0][c], b = palette[1][c];
      palette[2][c] = (uint8_t)(four ? (2 * a + b) / 3 : (a + b) / 2);
      palette[3][c] = (uint8_t)(four ? (a + 2 * b) / 3 : 0);
   }
   if (low_order == THREE_AND_BLACK)
      palette[3][3] = 255;
   return four ? 4 : 3;
}

static void decode_colors(const uint8_t *block, uint8_t *texels, enum low_order low_order)
{
   uint8_t palette[4][4];
   color_palette(palette, block, low_order);
   uint64_t indices = gl_load_bits(block + 4, 4);
   for (unsigned i = 0; i < GL_BLOCK_TEXELS; i++, indices >>= 2, texels += 4)
      memcpy(texels, palette[indices & 3], 4);
}

static void principal_axis(float axis[3], const uint8_t *texels, unsigned mask)
{
   float mean[3] = {0}, covariance[3][3] = {{0}};
   FOR_EACH_BIT(i, mask) {
      for (unsigned c = 0; c < 3; c++)
         mean[c] += (float)texels[4 * i + c] / (float)__builtin_popcount(mask);
   }
   FOR_EACH_BIT(i, mask) {
      float offset[3];
      for (unsigned c = 0; c < 3; c++)
         offset[c] = (float)texels[4 * i + c] - mean[c];
      for (unsigned n = 0; n < 9; n++)
         covariance[n / 3][n % 3] += offset[n / 3] * offset[n % 3];
   }
   unsigned widest = covariance[1][1] > covariance[0][0];
   if (covariance[2][2] > covariance[widest][widest])
      widest = 2;

   /* Power iteration; three steps stay well inside the range of a float. */
   memcpy(axis, covariance[widest], sizeof covariance[widest]);
   for (unsigned step = 0; step < 3; step++) {
      const float old[3] = {axis[0], axis[1], axis[2]};
      for (unsigned c = 0; c < 3; c++)
         axis[c] =
            covariance[c][0] * old[0] + covariance[c][1] * old[1] + covariance[c][2] * old[2];
   }
}

static void choose_endpoints(unsigned ends[2], const uint8_t *texels, unsigned mask)
{
   float axis[3], lowest = INFINITY, highest = -INFINITY;
   principal_axis(axis, texels, mask);
   FOR_EACH_BIT(i, mask) {
      const uint8_t *texel = texels + 4 * i;
      const float along =
         axis[0] * (float)texel[0] + axis[1] * (float)texel[1] + axis[2] * (float)texel[2];
      if (along < lowest) {
         lowest = along;
         ends[0] = pack_565(texel);
      }
      if (along > highest) {
         highest = along;
         ends[1] = pack_565(texel);
      }
   }
}

static unsigned nearest_entry(const uint8_t *palette, unsigned count, const uint8_t *value)
{
   unsigned best = 0;
   int best_distance = INT_MAX;
   for (unsigned i = 0; i < count; i++, palette += 4) {
      int distance = 0;
      for (unsigned c = 0; c < 3; c++)
         distance += (palette[c] - value[c]) * (palette[c] - value[c]);
      if (distance < best_distance) {
         best_distance = distance;
         best = i;
      }
   }
   return best;
}

static void encode_colors(uint8_t *block, const uint8_t *texels, enum low_order low_order)
{
   unsigned opaque = 0, ends[2] = {0, 0};
   for (size_t i = 0; i < GL_BLOCK_TEXELS; i++) {
      if (low_order != THREE_AND_TRANSPARENT || texels[4 * i + 3] >= 128)
         opaque |= BIT(i);
   }
   choose_endpoints(ends, texels, opaque);
   const bool all_opaque = opaque == BIT(GL_BLOCK_TEXELS) - 1;
   const unsigned first = all_opaque == (ends[1] > ends[0]);
   gl_store_bits(block, 2, ends[first]);
   gl_store_bits(block + 2, 2, ends[!first]);

   uint8_t palette[4][4];
   const unsigned count = color_palette(palette, block, low_order);
   uint64_t indices = 0;
   for (size_t i = GL_BLOCK_TEXELS; i--;)
      indices =
         indices << 2 |
         (opaque & BIT(i) ? nearest_entry((const uint8_t *)palette, count, texels + 4 * i) : 3);
   gl_store_bits(block + 4, 4, indices);
}

static void decode_dxt1(const uint8_t *block, uint8_t *texels)
{
   decode_colors(block, texels, THREE_AND_BLACK);
}

static void encode_dxt1(uint8_t *block, const uint8_t *texels)
{
   encode_colors(block, texels, THREE_AND_BLACK);
}

static void decode_dxt1a(const uint8_t *block, uint8_t *texels)
{
   decode_colors(block, texels, THREE_AND_TRANSPARENT);
}

static void encode_dxt1a(uint8_t *block, const uint8_t *texels)
{
   encode_colors(block, texels, THREE_AND_TRANSPARENT);
}

static void decode_dxt3(const uint8_t *block, uint8_t *texels)
{
   decode_colors(block + ALPHA_BLOCK_BYTES, texels, FOUR_COLORS);
   uint64_t alphas = gl_load_bits(block, ALPHA_BLOCK_BYTES);
   for (unsigned i = 0; i < GL_BLOCK_TEXELS; i++, alphas >>= 4)
      texels[4 * i + 3] = (uint8_t)((alphas & 15) * 17);
}

static void encode_dxt3(uint8_t *block, const uint8_t *texels)
{
   encode_colors(block + ALPHA_BLOCK_BYTES, texels, FOUR_COLORS);
   uint64_t alphas = 0;
   for (unsigned i = GL_BLOCK_TEXELS; i--;)
      alphas = alphas << 4 | (texels[4 * i + 3] + 8U) / 17;
   gl_store_bits(block, ALPHA_BLOCK_BYTES, alphas);
}

static void decode_dxt5(const uint8_t *block, uint8_t *texels)
{
   decode_colors(block + ALPHA_BLOCK_BYTES, texels, FOUR_COLORS);
   gl_decode_channel(block, texels + 3, 4, false);
}

static void encode_dxt5(uint8_t *block, const uint8_t *texels)
{
   encode_colors(block + ALPHA_BLOCK_BYTES, texels, FOUR_COLORS);
   gl_encode_channel(block, texels + 3, 4, false);
}

const struct gl_codec gl_dxt1_codec = {
   .block_bytes = 8, .bits = {5, 6, 5, 0}, .decode = decode_dxt1, .encode = encode_dxt1};
const struct gl_codec gl_dxt1a_codec = {
   .block_bytes = 8, .bits = {5, 6, 5, 1}, .decode = decode_dxt1a, .encode = encode_dxt1a};
const struct gl_codec gl_dxt3_codec = {
   .block_bytes = 16, .bits = {5, 6, 5, 4}, .decode = decode_dxt3, .encode = encode_dxt3};
const struct gl_codec gl_dxt5_codec = {
   .block_bytes = 16, .bits = {5, 6, 5, 8}, .decode = decode_dxt5, .encode = encode_dxt5};
