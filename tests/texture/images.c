/* Defining, changing and reading back texture images. */
#include <string.h>

#include "helpers.h"

static void base_formats_keep_their_components(void **state)
{
   (void)state;
   static const struct {
      GLint format;
      uint32_t expected;
   } cases[] = {
      {GL_RGBA8, 0x10203040},
      {GL_RGBA16, 0x10203040},
      {GL_SRGB8_ALPHA8, 0x10203040},
      {GL_RGB, 0x102030ff},
      {GL_RGB10, 0x102030ff},
      {GL_ALPHA, 0x00000040},
      {GL_LUMINANCE16, 0x100000ff},
      {GL_INTENSITY, 0x100000ff},
      {2, 0x10000040},
      {GL_COMPRESSED_RGB, 0x102030ff},
      {GL_SLUMINANCE8, 0x100000ff},
   };
   for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
      solid_image(GL_TEXTURE_2D, 0, cases[i].format, 3, 0x10203040);
      assert_int_equal(texel_at(GL_TEXTURE_2D, 0, 8), cases[i].expected);
   }
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_LUMINANCE_SIZE), 8);
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE), 0);
   assert_gl_error(GL_NO_ERROR);
}

/* Images move between resources as levels come and go, and must keep their texels throughout. */
static void images_survive_any_order_of_definition(void **state)
{
   (void)state;
   enum { FACES = 6, LEVELS = 4 };
   uint32_t expected[FACES][LEVELS] = {{0}}, seed = 1;
   new_texture(GL_TEXTURE_CUBE_MAP);
   for (int step = 0; step < 400; step++) {
      seed = seed * 1664525 + 1013904223;
      const int face = (int)(seed >> 8 & 0xff) % FACES, level = (int)(seed >> 16) % LEVELS;
      const int top = seed >> 24 < 8 ? 16 : 8;
      expected[face][level] = seed | 1;
      solid_image(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, GL_RGBA8, top >> level, seed | 1);
      if (step % 16 == 0) {
         glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BASE_LEVEL, level % 2);
         glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER,
                         face % 2 ? GL_LINEAR : GL_LINEAR_MIPMAP_LINEAR);
      }
      for (int i = 0; i < FACES * LEVELS; i++)
         assert_int_equal(texel_at(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % FACES, i / FACES, 0),
                          expected[i % FACES][i / FACES]);
   }
   assert_gl_error(GL_NO_ERROR);
}

static void border_is_stripped(void **state)
{
   (void)state;
   uint32_t texels[16];
   for (uint32_t i = 0; i < 16; i++)
      texels[i] = i;
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 2);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 0, 0), 5);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 0, 3), 10);
}

static void sub_image_from_a_buffer_touches_only_its_box(void **state)
{
   (void)state;
   glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 3, 3, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
   glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
   glBufferData(GL_PIXEL_UNPACK_BUFFER, 8, (const uint32_t[]){RED, GREEN}, GL_STATIC_DRAW);
   glTexSubImage3D(GL_TEXTURE_3D, 0, 1, 2, 1, 2, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, NULL);
   assert_gl_error(GL_NO_ERROR);
   glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 3, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, NULL);
   assert_gl_error(GL_INVALID_OPERATION);
   for (int i = 0; i < 27; i++)
      assert_int_equal(texel_at(GL_TEXTURE_3D, 0, i), i == 16 ? RED : i == 17 ? GREEN : 0);
}

static void copy_leaves_texels_outside_the_framebuffer_alone(void **state)
{
   (void)state;
   glClearColor(0, 1, 0, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 2, RED);
   glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, -1, 0, 2, 2);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 0, 0), RED);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 0, 1), GREEN);
   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, INT32_MAX, INT32_MIN, 4, 4, 1);
   assert_gl_error(GL_NO_ERROR);
}

static void bad_arguments_change_nothing(void **state)
{
   (void)state;
   const uint32_t texels[16] = {0};
   solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 4, RED);
   glTexImage2D(GL_TEXTURE_CUBE_MAP, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_BYTE, texels);
   assert_gl_error(GL_INVALID_ENUM);
   glTexImage2D(GL_TEXTURE_2D, 0, 5, 2, 2, 0, GL_RGBA, GL_BYTE, texels);
   assert_gl_error(GL_INVALID_VALUE);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, INT32_MIN, 2, 1, GL_RGBA, GL_BYTE, texels);
   assert_gl_error(GL_INVALID_VALUE);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_DEPTH_COMPONENT, GL_BYTE, texels);
   assert_gl_error(GL_INVALID_OPERATION);
   glTexImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_BYTE, texels);
   assert_gl_error(GL_INVALID_VALUE);
   glTexImage2D(GL_TEXTURE_RECTANGLE, 1, GL_RGBA, 2, 2, 0, GL_RGBA, GL_BYTE, texels);
   assert_gl_error(GL_INVALID_VALUE);
   glTexSubImage2D(GL_TEXTURE_2D, 0, INT32_MAX, 0, 2, 2, GL_RGBA, GL_BYTE, texels);
   assert_gl_error(GL_INVALID_VALUE);
   glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, GL_RGBA, GL_BYTE, texels);
   assert_gl_error(GL_INVALID_OPERATION);
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 4);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 0, 0), RED);
}

static void proxies_report_what_fits(void **state)
{
   (void)state;
   GLint limit;
   glGetIntegerv(GL_MAX_TEXTURE_SIZE, &limit);
   glTexImage2D(GL_PROXY_TEXTURE_2D, 1, GL_RGB, limit / 2, 1, 0, GL_RGB, GL_BYTE, NULL);
   assert_int_equal(level_parameter(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), limit / 2);
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
   glTexImage2D(GL_PROXY_TEXTURE_2D, 1, GL_RGB, limit, 1, 0, GL_RGB, GL_BYTE, NULL);
   assert_int_equal(level_parameter(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
   assert_gl_error(GL_NO_ERROR);
}

static void storage_is_immutable(void **state)
{
   (void)state;
   new_texture(GL_TEXTURE_2D);
   glTexStorage2D(GL_TEXTURE_2D, 5, GL_RGBA8, 8, 2);
   assert_gl_error(GL_INVALID_OPERATION);
   glTexStorage2D(GL_TEXTURE_2D, 3, GL_RGBA, 8, 2);
   assert_gl_error(GL_INVALID_ENUM);
   glTexStorage2D(GL_TEXTURE_2D, 3, GL_RGBA8, 8, 2);
   glGenerateMipmap(GL_TEXTURE_2D);
   assert_gl_error(GL_NO_ERROR);
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 2, GL_TEXTURE_WIDTH), 2);
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 3, GL_TEXTURE_WIDTH), 0);
   GLint max_level;
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 9);
   glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, &max_level);
   assert_int_equal(max_level, 2);
   solid_image(GL_TEXTURE_2D, 0, GL_RGBA8, 8, RED);
   assert_gl_error(GL_INVALID_OPERATION);
}

static void mipmaps_average(void **state)
{
   (void)state;
   const uint32_t texels[] = {0xff000010, 0xff040020, 0x00080030, 0x000cff40};
   static const struct {
      GLint format;
      uint32_t expected;
   } cases[] = {{GL_RGBA8, 0x80064028}, {GL_RGBA16, 0x80064028}, {GL_SRGB8_ALPHA8, 0xbc068928}};
   for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
      glTexImage2D(GL_TEXTURE_2D, 0, cases[i].format, 2, 2, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                   texels);
      glGenerateMipmap(GL_TEXTURE_2D);
      assert_int_equal(texel_at(GL_TEXTURE_2D, 1, 0), cases[i].expected);
   }
   /* Five texels become two, whose centres are at 1.25 and 3.75. */
   glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 5, 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                (const uint8_t[]){0, 40, 80, 120, 160});
   glGenerateMipmap(GL_TEXTURE_1D);
   assert_int_equal(texel_at(GL_TEXTURE_1D, 1, 0), 30);
   assert_int_equal(texel_at(GL_TEXTURE_1D, 1, 1), 130);
}

static void automatic_mipmaps_follow_the_base_level(void **state)
{
   (void)state;
   glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
   solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 8, BLUE);
   solid_image(GL_TEXTURE_2D, 1, GL_RGBA, 4, RED);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 2, 3), BLUE);
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 3, GL_TEXTURE_WIDTH), 0);
   glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                   &(uint32_t){WHITE});
   assert_int_equal(texel_at(GL_TEXTURE_2D, 1, 0), 0x4040ffff);
}

static void compressed_blocks_are_kept_and_decoded(void **state)
{
   (void)state;
   const GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
   const uint8_t red[8] = {0, 0xf8}, blue[8] = {0xff, 0xff, 0x1f, 0, 0x55, 0x55, 0x55, 0x55};
   uint8_t blocks[4][8];
   solid_image(GL_TEXTURE_2D, 0, (GLint)format, 6, GREEN);
   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 2, 4, format, 8, red);
   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 4, 4, 2, format, 8, blue);
   assert_gl_error(GL_NO_ERROR);
   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 4, format, 8, red);
   assert_gl_error(GL_INVALID_OPERATION);
   glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 8, 8, 0, 8, red);
   assert_gl_error(GL_INVALID_VALUE);

   assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), 32);
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_GREEN_SIZE), 6);
   glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
   assert_memory_equal(blocks[1], red, 8);
   assert_memory_equal(blocks[2], blue, 8);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 0, 0), GREEN);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 0, 5), RED);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 0, 30), BLUE);
}

/* It is copied in bands, by several threads, and its mipmap is made in strips. */
static void a_large_image_is_whole(void **state)
{
   (void)state;
   enum { WIDTH = 1000, HEIGHT = 702 };
   static GLubyte image[HEIGHT][WIDTH][4], read[HEIGHT][WIDTH][4], half[HEIGHT / 2][WIDTH / 2][4];
   for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++)
         memcpy(image[y][x], (GLubyte[]){x / 2 & 255, y / 2 & 255, x >> 9, y >> 9}, 4);
   }
   GLuint texture;
   glGenTextures(1, &texture);
   glBindTexture(GL_TEXTURE_2D, texture);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
   glGenerateMipmap(GL_TEXTURE_2D);
   glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
   assert_memory_equal(read, image, sizeof image);
   glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, half);
   for (size_t y = 0; y < HEIGHT / 2; y++) {
      for (size_t x = 0; x < WIDTH / 2; x++)
         assert_memory_equal(half[y][x], image[2 * y][2 * x], 4);
   }
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(base_formats_keep_their_components),
      gl_unit_test(images_survive_any_order_of_definition),
      gl_unit_test(border_is_stripped),
      gl_unit_test(sub_image_from_a_buffer_touches_only_its_box),
      gl_unit_test(copy_leaves_texels_outside_the_framebuffer_alone),
      gl_unit_test(bad_arguments_change_nothing),
      gl_unit_test(proxies_report_what_fits),
      gl_unit_test(storage_is_immutable),
      gl_unit_test(mipmaps_average),
      gl_unit_test(a_large_image_is_whole),
      gl_unit_test(automatic_mipmaps_follow_the_base_level),
      gl_unit_test(compressed_blocks_are_kept_and_decoded),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
