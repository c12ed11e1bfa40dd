/* Float, integer and sRGB colour buffers, and glClampColor. */
#include "common.h"

static float red(void)
{
   float color[4];
   glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, color);
   return color[0];
}

TEST(each_clamp_acts_at_its_own_stage)
{
   bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA32F, 4, 0);
   glColor3f(3, 0, 0);
   glRecti(-1, -1, 1, 1);
   assert_float_equal(red(), 1, 0);
   glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
   glRecti(-1, -1, 1, 1);
   assert_float_equal(red(), 3, 1e-5);
   glDrawPixels(1, 1, GL_RED, GL_FLOAT, &(float){-2});
   assert_float_equal(red(), -2, 0);
   glClampColor(GL_CLAMP_READ_COLOR, GL_TRUE);
   assert_float_equal(red(), 0, 0);
   glClampColor(GL_CLAMP_READ_COLOR, GL_FIXED_ONLY);
   glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_TRUE);
   glRecti(-1, -1, 1, 1);
   assert_float_equal(red(), 1, 0);
}

TEST(integer_buffers_clear_under_their_own_masks)
{
   bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4, 0);
   attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA16I, 4, 0);
   glDrawBuffers(2, (GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
   glColorMaski(1, GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
   glClearBufferfv(GL_COLOR, 0, (float[]){1, 1, 1, 1});
   glClearBufferiv(GL_COLOR, 1, (GLint[]){-5, 6, 300, 8});
   assert_row(0, 0, WHITE);

   GLint values[4];
   glReadBuffer(GL_COLOR_ATTACHMENT1);
   glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, GL_INT, values);
   assert_memory_equal(values, ((GLint[]){-5, 0, 300, 8}), sizeof values);
   glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, values);
   assert_gl_error(GL_INVALID_OPERATION);
   glReadnPixelsARB(0, 0, 1, 1, GL_RGBA_INTEGER, GL_INT, sizeof values - 1, values);
   assert_gl_error(GL_INVALID_OPERATION);
}

TEST(srgb_is_converted_only_while_enabled)
{
   GLuint srgb = bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_SRGB8_ALPHA8, 4, 0);
   clear_to(0x80000080);
   assert_row(0, 0, 0x80000080);
   glEnable(GL_FRAMEBUFFER_SRGB);
   clear_to(0x80000080);
   assert_row(0, 0, 0xbc000080);

   glBindFramebuffer(GL_FRAMEBUFFER, 0);
   glBindFramebuffer(GL_READ_FRAMEBUFFER, srgb);
   glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
   glDisable(GL_FRAMEBUFFER_SRGB);
   glBlitFramebuffer(0, 0, 1, 1, 1, 0, 2, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
   glBindFramebuffer(GL_FRAMEBUFFER, 0);
   assert_row(0, 0, 0x80000080, 0xbc000080);
}

TEST(large_images_land_as_small_ones_do)
{
   enum { SIZE = GL_TEST_SIZE + 6 };
   static uint32_t image[SIZE][SIZE], drawn[2][GL_TEST_SIZE][GL_TEST_SIZE];
   for (uint32_t i = 0; i < SIZE * SIZE; i++)
      image[i / SIZE][i % SIZE] = i * 0x9e3779b1;
   for (int zoom = -1; zoom <= 1; zoom += 2) {
      glPixelZoom(1, (float)zoom);
      glWindowPos2f(-2.5f, zoom < 0 ? SIZE - 2.5f : -3.25f);
      for (int tested = 0; tested < 2; tested++) {
         (tested ? glEnable : glDisable)(GL_ALPHA_TEST);
         clear_to(BLACK);
         glDrawPixels(SIZE, SIZE, GL_BGRA, GL_UNSIGNED_BYTE, image);
         glReadPixels(0, 0, GL_TEST_SIZE, GL_TEST_SIZE, GL_BGRA, GL_UNSIGNED_BYTE, drawn[tested]);
      }
      assert_memory_equal(drawn[0], drawn[1], sizeof drawn[0]);
   }
   assert_int_equal(drawn[0][0][0] >> 24, image[3][3] >> 24);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(each_clamp_acts_at_its_own_stage),
      gl_unit_test(integer_buffers_clear_under_their_own_masks),
      gl_unit_test(srgb_is_converted_only_while_enabled),
      gl_unit_test(large_images_land_as_small_ones_do),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
