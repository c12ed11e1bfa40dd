/* glReadPixels, and with it client formats, storage modes and pixel transfer. */
#include "common.h"

TEST(packs_each_layout)
{
   static const struct {
      GLenum format, type;
      uint32_t expected;
   } cases[] = {
      {GL_RGBA, GL_UNSIGNED_BYTE, 0xff663300},
      {GL_BGRA, GL_UNSIGNED_BYTE, 0xff003366},
      {GL_ABGR_EXT, GL_UNSIGNED_BYTE, 0x003366ff},
      {GL_BGR, GL_UNSIGNED_BYTE, 0x003366},
      {GL_GREEN, GL_UNSIGNED_SHORT, 0x3333},
      {GL_BLUE, GL_BYTE, 51},
      {GL_ALPHA, GL_FLOAT, 0x3f800000},
      {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, 0xff99},
      {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 1 << 6 | 1 << 3},
      {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 13 << 5 | 12},
      {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4, 0x630f},
      {GL_BGRA, GL_UNSIGNED_INT_2_10_10_10_REV, 3u << 30 | 205 << 10 | 409},
   };
   clear_to(0x003366ff);
   for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
      uint32_t pixel = 0;
      glReadPixels(1, 1, 1, 1, cases[i].format, cases[i].type, &pixel);
      assert_int_equal(pixel, cases[i].expected);
   }
}

TEST(rejects_bad_pairs)
{
   static const GLenum cases[][3] = {
      {GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, GL_INVALID_OPERATION},
      {GL_BGR, GL_UNSIGNED_SHORT_5_6_5, GL_INVALID_OPERATION},
      {GL_RGBA, GL_UNSIGNED_INT_24_8, GL_INVALID_OPERATION},
      {GL_COLOR_INDEX, GL_UNSIGNED_BYTE, GL_INVALID_OPERATION},
      {GL_DEPTH_STENCIL, GL_UNSIGNED_INT, GL_INVALID_ENUM},
      {GL_INTENSITY, GL_UNSIGNED_BYTE_3_3_2, GL_INVALID_OPERATION},
      {GL_RGBA, GL_BITMAP, GL_INVALID_ENUM},
      {GL_INTENSITY, GL_UNSIGNED_BYTE, GL_INVALID_ENUM},
      {GL_RGBA, GL_DOUBLE, GL_INVALID_ENUM},
   };
   for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
      uint32_t pixel = 7;
      glReadPixels(0, 0, 1, 1, cases[i][0], cases[i][1], &pixel);
      assert_gl_error(cases[i][2]);
      assert_int_equal(pixel, 7);
   }
}

TEST(storage_modes_and_clipping_place_the_pixels)
{
   clear_to(0x12000000);
   glPixelStorei(GL_PACK_ALIGNMENT, 4);
   glPixelStorei(GL_PACK_ROW_LENGTH, 3);
   glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
   glPixelStorei(GL_PACK_SKIP_ROWS, 1);
   uint8_t bytes[16] = {0};
   glReadPixels(-1, GL_TEST_SIZE - 2, 2, 3, GL_RED, GL_UNSIGNED_BYTE, bytes);
   assert_memory_equal(bytes, ((uint8_t[16]){[6] = 0x12, [10] = 0x12}), sizeof bytes);

   glPixelStorei(GL_PACK_ALIGNMENT, 3);
   assert_gl_error(GL_INVALID_VALUE);
   glPixelStorei(GL_RED_SCALE, 1);
   assert_gl_error(GL_INVALID_ENUM);
}

TEST(swaps_bytes)
{
   clear_to(0x11223344);
   glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
   uint32_t pixel = 0;
   glReadPixels(0, 0, 1, 1, GL_RGBA, PACKED, &pixel);
   assert_int_equal(pixel, 0x44332211);
}

TEST(stays_inside_a_pixel_buffer)
{
   clear_to(GREEN);
   GLuint buffer;
   uint32_t words[3] = {0};
   glGenBuffers(1, &buffer);
   glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
   glBufferData(GL_PIXEL_PACK_BUFFER, sizeof words, words, GL_STREAM_READ);
   glReadPixels(0, 0, 3, 1, GL_RGBA, PACKED, (void *)4);
   assert_gl_error(GL_INVALID_OPERATION);
   glReadPixels(0, 0, 1, 1, GL_RGBA, PACKED, (void *)2);
   assert_gl_error(GL_INVALID_OPERATION);
   glReadPixels(0, 0, 1 << 30, (1 << 30) + 1, GL_RGBA, GL_FLOAT, NULL);
   assert_gl_error(GL_INVALID_OPERATION);
   glReadPixels(0, 0, 2, 1, GL_RGBA, PACKED, (void *)4);
   glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof words, words);
   assert_memory_equal(words, ((uint32_t[]){0, GREEN, GREEN}), sizeof words);
}

TEST(transfers_color_and_depth)
{
   clear_to(0xff3300ff);
   glClearDepth(0.5);
   glClear(GL_DEPTH_BUFFER_BIT);
   glPixelTransferf(GL_RED_SCALE, 0.2f);
   glPixelTransferf(GL_GREEN_BIAS, 2);
   glPixelTransferf(GL_DEPTH_SCALE, 0.5f);
   glPixelTransferf(GL_DEPTH_BIAS, 0.125f);
   assert_row(0, 0, 0x33ff00ff);
   assert_depth(0, 0, 0.375);

   glPixelMapusv(GL_PIXEL_MAP_G_TO_G, 3, (GLushort[]){0, 0, 0x4444});
   glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
   assert_row(0, 0, 0x00440000);
}

TEST(transfers_and_masks_stencil)
{
   glClearStencil(0xc1);
   glClear(GL_STENCIL_BUFFER_BIT);
   uint8_t bits = 0x80;
   glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
   glReadPixels(0, 0, 3, 1, GL_STENCIL_INDEX, GL_BITMAP, &bits);
   assert_int_equal(bits, 0x87);

   glPixelTransferi(GL_INDEX_SHIFT, 1);
   glPixelTransferi(GL_INDEX_OFFSET, 1);
   GLushort wide = 0;
   glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_SHORT, &wide);
   assert_int_equal(wide, 0x183);
   assert_int_equal(gl_test_stencil(0, 0), 0x83);

   glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 3, (GLuint[]){0, 0, 0});
   assert_gl_error(GL_INVALID_VALUE);
   glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 4, (GLuint[]){10, 11, 12, 13});
   glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
   assert_int_equal(gl_test_stencil(0, 0), 13);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(packs_each_layout),
      gl_unit_test(rejects_bad_pairs),
      gl_unit_test(storage_modes_and_clipping_place_the_pixels),
      gl_unit_test(swaps_bytes),
      gl_unit_test(stays_inside_a_pixel_buffer),
      gl_unit_test(transfers_color_and_depth),
      gl_unit_test(transfers_and_masks_stencil),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
