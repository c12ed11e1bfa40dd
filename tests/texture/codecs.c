/* The block codecs, against blocks worked out from the extensions' formulas. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "gl/texture/codec/codec.h"

static uint32_t decoded(const struct gl_codec *codec, const uint8_t *block, size_t x, size_t y)
{
   uint8_t texels[GL_BLOCK_TEXELS * 4];
   codec->decode(block, texels);
   const uint8_t *texel = &texels[4 * (GL_BLOCK_SIZE * y + x)];
   return (uint32_t)texel[0] << 24 | texel[1] << 16 | texel[2] << 8 | texel[3];
}

static void dxt1_endpoint_order_picks_the_palette(UNUSED void **state)
{
   const uint8_t four[8] = {0x00, 0xf8, 0x1f, 0x00, 0xe4},
                 three[8] = {0x1f, 0x00, 0x00, 0xf8, 0xe4};
   assert_int_equal(decoded(&gl_dxt1_codec, four, 1, 0), 0x0000ffff);
   assert_int_equal(decoded(&gl_dxt1_codec, four, 2, 0), 0xaa0055ff);
   assert_int_equal(decoded(&gl_dxt1a_codec, four, 3, 0), 0x5500aaff);
   assert_int_equal(decoded(&gl_dxt1_codec, three, 2, 0), 0x7f007fff);
   assert_int_equal(decoded(&gl_dxt1_codec, three, 3, 0), 0x000000ff);
   assert_int_equal(decoded(&gl_dxt1a_codec, three, 3, 0), 0);
}

static void dxt3_and_dxt5_decode_alpha(UNUSED void **state)
{
   const uint8_t explicit[16] = {0x5a, [8] = 0x1f, 0x00, 0x00, 0xf8, 0x0c};
   assert_int_equal(decoded(&gl_dxt3_codec, explicit, 0, 0), 0x0000ffaa);
   assert_int_equal(decoded(&gl_dxt3_codec, explicit, 1, 0), 0xaa005555);
   /* The first two texels have the indices 2 and 7. */
   const uint8_t descending[16] = {70, 0, 0x3a}, ascending[16] = {0, 50, 0x3a};
   assert_int_equal(decoded(&gl_dxt5_codec, descending, 0, 0), 60);
   assert_int_equal(decoded(&gl_dxt5_codec, descending, 1, 0), 10);
   assert_int_equal(decoded(&gl_dxt5_codec, ascending, 0, 0), 10);
   assert_int_equal(decoded(&gl_dxt5_codec, ascending, 1, 0), 255);
}

/* Sixteen steps between two colours fall on four palette entries, so none is off by more than a
 * sixth of the way, plus the rounding of the endpoints. */
static void encoded_gradients_stay_close(UNUSED void **state)
{
   uint32_t seed = 7;
   for (int round = 0; round < 1000; round++) {
      int ends[2][4], widest = 0;
      uint8_t texels[GL_BLOCK_TEXELS * 4], block[16], back[GL_BLOCK_TEXELS * 4];
      for (int i = 0; i < 8; i++) {
         seed = seed * 1664525 + 1013904223;
         ends[i / 4][i % 4] = (int)(seed >> 24);
      }
      for (int i = 0; i < GL_BLOCK_TEXELS * 4; i++) {
         const int span = ends[1][i % 4] - ends[0][i % 4];
         texels[i] = (uint8_t)(ends[0][i % 4] + span * (i / 4) / 15);
         widest = MAX2(widest, abs(span));
      }
      const struct gl_codec *codec = round % 2 ? &gl_dxt3_codec : &gl_dxt5_codec;
      codec->encode(block, texels);
      codec->decode(block, back);
      for (int i = 0; i < GL_BLOCK_TEXELS * 4; i++)
         assert_in_range(abs(back[i] - texels[i]), 0, widest / 6 + 8);
   }
}

static void dxt1_encodes_transparency(UNUSED void **state)
{
   uint8_t texels[GL_BLOCK_TEXELS * 4] = {255, 0, 0, 255, 0, 255, 0, 128, 9, 9, 9, 127}, block[8];
   gl_dxt1a_codec.encode(block, texels);
   assert_int_equal(decoded(&gl_dxt1a_codec, block, 0, 0), 0xff0000ff);
   assert_int_equal(decoded(&gl_dxt1a_codec, block, 1, 0), 0x00ff00ff);
   assert_int_equal(decoded(&gl_dxt1a_codec, block, 2, 0), 0);
}

static void etc1_decodes_both_modes(UNUSED void **state)
{
   /* Side by side, tables 1 and 7; texel (0, 1) takes the large negative offset. */
   const uint8_t individual[8] = {0x81, 0x42, 0x0f, 0x3c, 0, 0x02, 0, 0x02};
   assert_int_equal(decoded(&gl_etc1_codec, individual, 1, 0), 0x8d4905ff);
   assert_int_equal(decoded(&gl_etc1_codec, individual, 0, 1), 0x773300ff);
   assert_int_equal(decoded(&gl_etc1_codec, individual, 2, 0), 0x4051ffff);
   /* Stacked, table 0; the second half differs by -1, 3 and -4. */
   const uint8_t differential[8] = {0x87, 0x83, 0x84, 0x03};
   assert_int_equal(decoded(&gl_etc1_codec, differential, 3, 1), 0x868686ff);
   assert_int_equal(decoded(&gl_etc1_codec, differential, 0, 2), 0x7d9e65ff);
}

static void etc2_overflow_selects_other_modes(UNUSED void **state)
{
   /* T mode with distance 3; texel (0, 1) has index 1 and texel (1, 0) index 2. */
   uint8_t t[8] = {0x04, 0x12, 0x34, 0x52, 0, 0x10, 0, 0x02};
   assert_int_equal(decoded(&gl_etc2_codec, t, 0, 0), 0x001122ff);
   assert_int_equal(decoded(&gl_etc2_codec, t, 0, 1), 0x364758ff);
   assert_int_equal(decoded(&gl_etc2_punchthrough_codec, t, 1, 0), 0x334455ff);
   t[3] = 0x50;
   assert_int_equal(decoded(&gl_etc2_punchthrough_codec, t, 1, 0), 0);
   /* Planar, from black to red along x and to blue along y. */
   const uint8_t planar[8] = {0, 0, 0x04, 0x7f, 0, 0, 0, 0x3f};
   assert_int_equal(decoded(&gl_etc2_codec, planar, 2, 1), 0x800040ff);
}

static void signed_channels_stop_at_minus_one(UNUSED void **state)
{
   int8_t bytes[GL_BLOCK_TEXELS];
   gl_signed_rgtc1_codec.decode((const uint8_t[8]){0x80, 0x7f, 0x10}, (uint8_t *)bytes);
   assert_int_equal(bytes[0], -127);
   assert_int_equal(bytes[1], -76);
   int16_t words[GL_BLOCK_TEXELS];
   gl_signed_r11_codec.decode((const uint8_t[8]){0x80, 0xf0}, (uint8_t *)words);
   assert_int_equal(words[0], -32767);
}

static void palette_indices_start_in_the_high_bits(UNUSED void **state)
{
   const struct gl_codec codec = {.index_bits = 4, .palette_format = PIPE_FORMAT_B5G6R5_UNORM};
   const uint16_t palette[16] = {[1] = 111, [2] = 222, [15] = 999};
   uint16_t pixels[3];
   gl_expand_palette(&codec, (const uint8_t *)palette, (const uint8_t[]){0x21, 0xf0},
                     (uint8_t *)pixels, 3);
   assert_memory_equal(pixels, ((const uint16_t[]){222, 111, 999}), sizeof pixels);
   assert_int_equal(gl_codec_palette_bytes(&codec), 32);
   assert_int_equal(gl_codec_image_bytes(&codec, 3, 3), 5);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(dxt1_endpoint_order_picks_the_palette),
      cmocka_unit_test(dxt3_and_dxt5_decode_alpha),
      cmocka_unit_test(encoded_gradients_stay_close),
      cmocka_unit_test(dxt1_encodes_transparency),
      cmocka_unit_test(etc1_decodes_both_modes),
      cmocka_unit_test(etc2_overflow_selects_other_modes),
      cmocka_unit_test(signed_channels_stop_at_minus_one),
      cmocka_unit_test(palette_indices_start_in_the_high_bits),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
