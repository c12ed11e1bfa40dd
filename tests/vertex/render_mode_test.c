/* The raster position, selection and feedback. */
#include "capture.h"

static void the_raster_position_is_a_vertex(UNUSED void **state)
{
   glMultiTexCoord2f(GL_TEXTURE5, 1, 2);
   glActiveTexture(GL_TEXTURE5);
   glMatrixMode(GL_TEXTURE);
   glTranslatef(10, 20, 30);
   glColor4f(2, 0.5f, -1, 0.25f);
   glRasterPos4f(1, -1, -1, 2);
   assert_floats(get_floats(GL_CURRENT_RASTER_POSITION), 48, 16, 0.25f, 2);
   assert_floats(get_floats(GL_CURRENT_RASTER_COLOR), 1, 0.5f, 0, 0.25f);
   assert_floats(get_floats(GL_CURRENT_RASTER_TEXTURE_COORDS), 11, 22, 30, 1);
   assert_int_equal(gl_test_pixel(48, 16), 0);

   glEnable(GL_LIGHTING);
   glRasterPos2f(0, 0);
   assert_floats(get_floats(GL_CURRENT_RASTER_COLOR), 0.04f, 0.04f, 0.04f, 1);
}

static void the_raster_position_is_clipped(UNUSED void **state)
{
   glPointSize(20);
   glRasterPos2f(-1, 1);
   assert_true(gl_test_integer(GL_CURRENT_RASTER_POSITION_VALID));
   glRasterPos2f(1.01f, 0);
   assert_false(gl_test_integer(GL_CURRENT_RASTER_POSITION_VALID));
   glClipPlane(GL_CLIP_PLANE2, (double[]){1, 0, 0, 0});
   glEnable(GL_CLIP_PLANE2);
   glRasterPos2f(-0.5f, 0);
   assert_false(gl_test_integer(GL_CURRENT_RASTER_POSITION_VALID));

   glDepthRange(0.5, 0.75);
   glWindowPos3f(-100, 3, 2);
   assert_true(gl_test_integer(GL_CURRENT_RASTER_POSITION_VALID));
   assert_floats(get_floats(GL_CURRENT_RASTER_POSITION), -100, 3, 0.75f, 1);
}

static void feedback_writes_tokens_in_order(UNUSED void **state)
{
   float values[16];
   use_window_coordinates();
   glFeedbackBuffer(16, GL_2D, values);
   glRenderMode(GL_FEEDBACK);
   glBegin(GL_LINE_STRIP);
   glVertex2i(1, 2);
   glVertex2i(3, 4);
   glVertex2i(125, 4);
   glEnd();
   glPassThrough(9);
   glWindowPos2i(5, 6);
   glBitmap(0, 0, 0, 0, 0, 0, NULL);
   assert_int_equal(glRenderMode(GL_FEEDBACK), 15);
   assert_floats(values, GL_LINE_RESET_TOKEN, 1, 2, 3, 4, GL_LINE_TOKEN, 3, 4, GL_TEST_SIZE, 4,
                 GL_PASS_THROUGH_TOKEN, 9, GL_BITMAP_TOKEN, 5, 6);

   for (int i = 0; i < 9; i++)
      glPassThrough(0);
   assert_true(glRenderMode(GL_RENDER) < 0);
   assert_int_equal(gl_test_pixel(20, 4) | gl_test_pixel(20, 3), 0);
}

static void selection_records_what_survives_clipping(UNUSED void **state)
{
   GLuint records[16];
   glSelectBuffer(16, records);
   glRenderMode(GL_SELECT);
   glPushName(1);
   glRectf(2, 2, 3, 3);
   glLoadName(2);
   glPushName(3);
   glBegin(GL_LINES);
   glVertex3f(0, 0, -1);
   glVertex3f(0, 0.5f, 1);
   glEnd();
   glPopName();
   glEnable(GL_CULL_FACE);
   glRectf(1, 0, 0, 1);
   glLoadName(4);
   glRasterPos3f(0, 0, 1);
   assert_int_equal(glRenderMode(GL_RENDER), 2);
   const GLuint expected[] = {2, 0, UINT32_MAX, 2, 3, 1, UINT32_MAX, UINT32_MAX, 4};
   assert_memory_equal(records, expected, sizeof expected);
}

static void selection_stays_within_its_limits(UNUSED void **state)
{
   GLuint records[3] = {[2] = 77};
   glRenderMode(GL_SELECT);
   assert_gl_error(GL_INVALID_OPERATION);
   glSelectBuffer(2, records);
   glRenderMode(GL_SELECT);
   glPopName();
   assert_gl_error(GL_STACK_UNDERFLOW);
   for (int i = gl_test_integer(GL_MAX_NAME_STACK_DEPTH); i >= 0; i--)
      glPushName(i);
   assert_gl_error(GL_STACK_OVERFLOW);
   glRectf(0, 0, 1, 1);
   assert_int_equal(glRenderMode(GL_RENDER), -1);
   assert_int_equal(records[2], 77);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(the_raster_position_is_a_vertex),
      gl_unit_test(the_raster_position_is_clipped),
      gl_unit_test(feedback_writes_tokens_in_order),
      gl_unit_test(selection_records_what_survives_clipping),
      gl_unit_test(selection_stays_within_its_limits),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
