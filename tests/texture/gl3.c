/* What OpenGL 3.3 adds to textures, as far as it shows without shaders. */
#include <string.h>

#include "helpers.h"

static void require_gl33(void)
{
   if (strcmp((const char *)glGetString(GL_VERSION), "3.3") < 0)
      skip();
}

static uint32_t sample(float s)
{
   glEnable(GL_TEXTURE_2D);
   glTexCoord2f(s, 0.5F);
   glRectf(-1, -1, 1, 1);
   return gl_test_pixel(1, 1);
}

static void rows_are_the_layers_of_a_1d_array(void **state)
{
   (void)state;
   require_gl33();
   const GLenum target = GL_TEXTURE_1D_ARRAY;
   const uint32_t texels[] = {RED, RED, GREEN, GREEN, RED, BLUE};
   glTexImage2D(target, 0, GL_RGBA8, 2, 3, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
   glClearColor(1, 1, 1, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   glCopyTexSubImage2D(target, 0, 0, 0, 0, 0, 1, 2);
   glGenerateMipmap(target);
   assert_int_equal(level_parameter(target, 1, GL_TEXTURE_HEIGHT), 3);
   assert_int_equal(level_parameter(target, 1, GL_TEXTURE_DEPTH), 1);
   assert_int_equal(texel_at(target, 1, 0), 0xff8080ff);
   assert_int_equal(texel_at(target, 1, 1), 0x80ff80ff);
   assert_int_equal(texel_at(target, 1, 2), 0x800080ff);
}

static void compressed_arrays_keep_each_layer(void **state)
{
   (void)state;
   require_gl33();
   const GLenum target = GL_TEXTURE_2D_ARRAY, format = GL_COMPRESSED_RED_RGTC1;
   uint8_t blocks[2][8] = {{0x11}, {0x22}};
   glCompressedTexImage3D(target, 0, format, 4, 4, 2, 0, sizeof blocks, blocks);
   glCompressedTexSubImage3D(target, 0, 0, 0, 1, 4, 4, 1, format, 8, (const uint8_t[8]){0x33});
   glGetCompressedTexImage(target, 0, blocks);
   assert_int_equal(blocks[1][0], 0x33);
   assert_int_equal(texel_at(target, 0, 15), 0x110000ff);
   assert_int_equal(texel_at(target, 0, 16), 0x330000ff);
}

static void sampler_objects_override_the_texture(void **state)
{
   (void)state;
   require_gl33();
   GLuint sampler;
   solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 2, GREEN);
   glGenSamplers(1, &sampler);
   glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   glSamplerParameteri(sampler, GL_TEXTURE_BASE_LEVEL, 0);
   assert_gl_error(GL_INVALID_ENUM);
   glBindSampler(0, sampler);
   assert_int_equal(sample(2), GREEN);
   glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
   assert_int_equal(sample(2), 0);
   glDeleteSamplers(1, &sampler);
   assert_int_equal(sample(2), WHITE);
}

static void swizzle_follows_srgb_decoding(void **state)
{
   (void)state;
   require_gl33();
   solid_image(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 1, 0xbc00ffff);
   glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                    (const GLint[]){GL_ALPHA, GL_RED, GL_ZERO, GL_GREEN});
   assert_int_equal(sample(0), 0xff800000);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SRGB_DECODE_EXT, GL_SKIP_DECODE_EXT);
   assert_int_equal(sample(0), 0xffbc0000);
}

static void integer_border_colors_are_kept_raw(void **state)
{
   (void)state;
   require_gl33();
   const GLuint color[] = {1, UINT32_MAX, 0x7fc00001, 0x80000000};
   GLuint back[4];
   glTexParameterIuiv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, color);
   glGetTexParameterIuiv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, back);
   assert_memory_equal(back, color, sizeof color);
}

static void clearing_picks_cube_faces_and_ignores_transfer(void **state)
{
   (void)state;
   require_gl33();
   const GLuint name = new_texture(GL_TEXTURE_CUBE_MAP);
   glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_RGBA8, 2, 2);
   glPixelTransferf(GL_RED_SCALE, 0);
   glClearTexSubImage(name, 0, 1, 0, 4, 1, 2, 2, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                      &(uint32_t){RED});
   glClearTexSubImage(name, 0, 0, 0, 5, 1, 1, 2, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                      &(uint32_t){RED});
   assert_gl_error(GL_INVALID_OPERATION);
   for (int i = 0; i < 6 * 4; i++)
      assert_int_equal(texel_at(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i / 4, 0, i % 4),
                       i >= 16 && i % 2 ? RED : 0);
}

static void buffer_textures_follow_their_buffer(void **state)
{
   (void)state;
   require_gl33();
   glBindBuffer(GL_TEXTURE_BUFFER, 1);
   glTexBuffer(GL_TEXTURE_BUFFER, GL_RGB8, 1);
   assert_gl_error(GL_INVALID_ENUM);
   glTexBuffer(GL_TEXTURE_BUFFER, GL_RG16F, 1);
   glBufferData(GL_TEXTURE_BUFFER, 42, NULL, GL_STATIC_DRAW);
   glDeleteBuffers(1, &(GLuint){1});
   assert_int_equal(level_parameter(GL_TEXTURE_BUFFER, 0, GL_TEXTURE_WIDTH), 10);
}

static void multisample_images_take_only_their_own_commands(void **state)
{
   (void)state;
   require_gl33();
   const GLenum target = GL_TEXTURE_2D_MULTISAMPLE;
   glTexImage2DMultisample(target, 3, GL_RGBA8, 4, 4, GL_FALSE);
   assert_int_equal(level_parameter(target, 0, GL_TEXTURE_SAMPLES), 4);
   assert_int_equal(level_parameter(target, 0, GL_TEXTURE_FIXED_SAMPLE_LOCATIONS), GL_FALSE);
   solid_image(target, 0, GL_RGBA8, 4, RED);
   assert_gl_error(GL_INVALID_ENUM);
   glTexImage2DMultisample(GL_TEXTURE_2D, 4, GL_RGBA8, 4, 4, GL_FALSE);
   assert_gl_error(GL_INVALID_ENUM);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(rows_are_the_layers_of_a_1d_array),
      gl_unit_test(compressed_arrays_keep_each_layer),
      gl_unit_test(sampler_objects_override_the_texture),
      gl_unit_test(swizzle_follows_srgb_decoding),
      gl_unit_test(integer_border_colors_are_kept_raw),
      gl_unit_test(clearing_picks_cube_faces_and_ignores_transfer),
      gl_unit_test(buffer_textures_follow_their_buffer),
      gl_unit_test(multisample_images_take_only_their_own_commands),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
