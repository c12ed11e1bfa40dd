/* glBlitFramebuffer. */
#include "common.h"

/* Binds, for reading only, a framebuffer of 2x2: red and green below, blue and white above. */
static void bind_source(void)
{
   bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 2, 0);
   attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 2, 0);
   glWindowPos2i(0, 0);
   glDrawPixels(2, 2, GL_RGBA, PACKED, (uint32_t[]){RED, GREEN, BLUE, WHITE});
   glDrawPixels(2, 2, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8,
                (uint32_t[]){0x00000001, 0x40000002, 0x80000003, 0xc0000004});
   glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
   clear_to(BLACK);
   glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static void read_destination(void)
{
   glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
}

TEST(flips_and_scales)
{
   bind_source();
   glBlitFramebuffer(0, 0, 2, 2, 1, 2, 3, 0, GL_COLOR_BUFFER_BIT, GL_NEAREST);
   glBlitFramebuffer(2, 0, 0, 2, 1, 10, 5, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST);
   read_destination();
   assert_row(0, 0, BLACK, BLUE, WHITE, BLACK);
   assert_row(0, 1, BLACK, RED, GREEN, BLACK);
   assert_row(0, 12, BLACK, GREEN, GREEN, RED, RED, BLACK);
   assert_row(0, 13, BLACK, WHITE, WHITE, BLUE, BLUE, BLACK);
}

TEST(clipping_keeps_the_scale)
{
   bind_source();
   glEnable(GL_SCISSOR_TEST);
   glScissor(0, 0, 5, 1);
   glBlitFramebuffer(-1, 0, 3, 1, 0, 0, 8, 2, GL_COLOR_BUFFER_BIT, GL_NEAREST);
   read_destination();
   assert_row(0, 0, BLACK, BLACK, RED, RED, GREEN, BLACK);
   assert_row(2, 1, BLACK);
}

TEST(takes_the_largest_coordinates)
{
   bind_source();
   glBlitFramebuffer(INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN, INT32_MAX,
                     INT32_MAX, GL_COLOR_BUFFER_BIT, GL_NEAREST);
   read_destination();
   assert_row(0, 0, RED, GREEN, BLACK);
}

TEST(filters_past_the_fragment_operations)
{
   bind_source();
   glEnable(GL_STENCIL_TEST);
   glStencilFunc(GL_NEVER, 0, 0);
   glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
   glBlitFramebuffer(0, 0, 2, 1, 0, 0, 4, 1, GL_COLOR_BUFFER_BIT, GL_LINEAR);
   glRectf(-1, -1, 1, 1); /* the state must be back in force */
   read_destination();
   assert_row(0, 0, RED, 0xbf4000ff, 0x40bf00ff, GREEN, BLACK);
}

TEST(copies_depth_and_stencil_apart)
{
   bind_source();
   glStencilMask(0);
   glBlitFramebuffer(0, 0, 2, 2, 0, 0, 4, 4, GL_STENCIL_BUFFER_BIT, GL_NEAREST);
   glBlitFramebuffer(0, 0, 2, 2, 8, 0, 10, 2, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
   read_destination();
   assert_int_equal(gl_test_stencil(1, 2), 3);
   assert_depth(1, 2, 1);
   assert_int_equal(gl_test_stencil(9, 0), 0);
   assert_depth(9, 0, 0.25);
}

TEST(resolves)
{
   bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4, 4);
   glViewport(0, 0, 4, 4);
   clear_to(BLACK);
   glRectf(-1, -1, -0.25f, 1); /* one and a half columns */
   uint32_t pixel;
   glReadPixels(0, 0, 1, 1, GL_RGBA, PACKED, &pixel);
   assert_gl_error(GL_INVALID_OPERATION);

   glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
   glBlitFramebuffer(0, 0, 4, 4, 0, 0, 8, 8, GL_COLOR_BUFFER_BIT, GL_NEAREST);
   assert_gl_error(GL_INVALID_OPERATION);
   glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_COLOR_BUFFER_BIT, GL_NEAREST);
   read_destination();
   assert_row(0, 1, WHITE);
   assert_in_range(gl_test_pixel(1, 1) >> 24, 0x7f, 0x80);
   assert_row(2, 1, BLACK);
}

TEST(refuses_what_it_cannot_convert)
{
   bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 2, 0);
   attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 2, 0);
   glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
   glBlitFramebuffer(0, 0, 2, 2, 0, 0, 2, 2, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
   assert_gl_error(GL_INVALID_OPERATION);
   glBlitFramebuffer(0, 0, 2, 2, 0, 0, 2, 2, GL_STENCIL_BUFFER_BIT, GL_LINEAR);
   assert_gl_error(GL_INVALID_OPERATION);
   glBlitFramebuffer(0, 0, 2, 2, 0, 0, 2, 2, GL_STENCIL_BUFFER_BIT, GL_NEAREST);
   assert_gl_error(GL_NO_ERROR);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(flips_and_scales),
      gl_unit_test(clipping_keeps_the_scale),
      gl_unit_test(takes_the_largest_coordinates),
      gl_unit_test(filters_past_the_fragment_operations),
      gl_unit_test(copies_depth_and_stencil_apart),
      gl_unit_test(resolves),
      gl_unit_test(refuses_what_it_cannot_convert),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
