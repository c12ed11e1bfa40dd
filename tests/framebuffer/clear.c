/* glClear and glAccum. */
#include "common.h"

TEST(obeys_scissor_and_color_mask)
{
   clear_to(BLACK);
   glEnable(GL_SCISSOR_TEST);
   glScissor(7, -3, 2, 5);
   glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE);
   clear_to(WHITE);
   assert_row(6, 1, BLACK, GREEN, GREEN, BLACK);
   assert_row(7, 2, BLACK);
}

TEST(stencil_value_is_masked_not_clamped)
{
   glClearStencil(0x1a5);
   glClear(GL_STENCIL_BUFFER_BIT);
   assert_int_equal(gl_test_stencil(3, 3), 0xa5);
   assert_int_equal(gl_test_integer(GL_STENCIL_CLEAR_VALUE), 0x1a5);
}

TEST(uses_the_front_stencil_mask_and_the_depth_mask)
{
   glClearStencil(0xff);
   glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glStencilMaskSeparate(GL_FRONT, 0x0f);
   glStencilMaskSeparate(GL_BACK, 0xf0);
   glDepthMask(GL_FALSE);
   glClearStencil(0);
   glClearDepth(0.25);
   glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   assert_int_equal(gl_test_stencil(3, 3), 0xf0);
   assert_depth(3, 3, 1);
}

TEST(bad_mask_clears_nothing)
{
   clear_to(RED);
   glClearColor(0, 1, 0, 1);
   glClear(GL_COLOR_BUFFER_BIT | 1);
   assert_gl_error(GL_INVALID_VALUE);
   assert_row(0, 0, RED);
}

TEST(attribute_stack_restores_clear_values)
{
   glClearStencil(3);
   glPushAttrib(GL_STENCIL_BUFFER_BIT | GL_COLOR_BUFFER_BIT);
   GLint draw_buffer = gl_test_integer(GL_DRAW_BUFFER);
   glClearStencil(4);
   glDrawBuffer(GL_NONE);
   glPopAttrib();
   assert_int_equal(gl_test_integer(GL_STENCIL_CLEAR_VALUE), 3);
   assert_int_equal(gl_test_integer(GL_DRAW_BUFFER), draw_buffer);
}

TEST(accumulates)
{
   glClearAccum(0, 0, -0.2f, 0);
   glClear(GL_ACCUM_BUFFER_BIT);
   clear_to(RED);
   glAccum(GL_ACCUM, 0.2f);
   clear_to(GREEN);
   glAccum(GL_ACCUM, 0.6f);
   glAccum(GL_ADD, 0.2f);
   glAccum(GL_MULT, 0.5f);
   glAccum(GL_RETURN, 2);
   assert_row(5, 5, 0x66cc00ff);

   clear_to(BLUE);
   glAccum(GL_LOAD, 1);
   clear_to(WHITE);
   glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
   glEnable(GL_SCISSOR_TEST);
   glScissor(1, 0, 1, 1);
   glAccum(GL_RETURN, 1);
   assert_row(0, 0, WHITE, 0x00ffffff, WHITE);
}

TEST(accumulation_needs_its_buffer)
{
   glAccum(GL_ADD + 1, 1);
   assert_gl_error(GL_INVALID_ENUM);
   bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4, 0);
   glAccum(GL_LOAD, 1);
   assert_gl_error(GL_INVALID_OPERATION);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(obeys_scissor_and_color_mask),
      gl_unit_test(stencil_value_is_masked_not_clamped),
      gl_unit_test(uses_the_front_stencil_mask_and_the_depth_mask),
      gl_unit_test(bad_mask_clears_nothing),
      gl_unit_test(attribute_stack_restores_clear_values),
      gl_unit_test(accumulates),
      gl_unit_test(accumulation_needs_its_buffer),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
