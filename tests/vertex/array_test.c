/* Vertex arrays and the commands that draw from them. */
#include "capture.h"

static const float corners[][2] = {{1, 2}, {3, 4}, {5, 6}, {7, 8}};

static void use_corners(void)
{
   glVertexPointer(2, GL_FLOAT, 0, corners);
   glEnableClientState(GL_VERTEX_ARRAY);
}

/* The pipe reads arrays for glDrawArrays, and the GL layer for glArrayElement. */
static const struct captured_vertex *draw_second_element_both_ways(void)
{
   begin_capture();
   glDrawArrays(GL_POINTS, 1, 1);
   glBegin(GL_POINTS);
   glArrayElement(1);
   glEnd();
   const struct captured_vertex *v = end_capture(2);
   assert_memory_equal(&v[0], &v[1], sizeof *v);
   return v;
}

static void every_type_is_read(UNUSED void **state)
{
   const struct {
      GLint size;
      GLenum type;
      const void *data;
   } colors[] = {
      {3, GL_UNSIGNED_BYTE, (GLubyte[]){0, 0, 0, 255, 51, 0}},
      {GL_BGRA, GL_UNSIGNED_BYTE, (GLubyte[]){0, 0, 0, 0, 0, 51, 255, 255}},
      {3, GL_SHORT, (GLshort[]){0, 0, 0, 32767, 6553, -5}},
      {3, GL_UNSIGNED_SHORT, (GLushort[]){0, 0, 0, 65535, 13107, 0}},
      {3, GL_INT, (GLint[]){0, 0, 0, INT32_MAX, INT32_MAX / 5, -5}},
      {3, GL_UNSIGNED_INT, (GLuint[]){0, 0, 0, UINT32_MAX, UINT32_MAX / 5, 0}},
      {3, GL_HALF_FLOAT, (GLushort[]){0, 0, 0, 0x3c00, 0x3266, 0}},
      {3, GL_DOUBLE, (GLdouble[]){0, 0, 0, 1, 0.2, 0}},
   };
   use_corners();
   glEnableClientState(GL_COLOR_ARRAY);
   for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
      glColorPointer(colors[i].size, colors[i].type, 0, colors[i].data);
      assert_floats(draw_second_element_both_ways()->color, 1, 0.2f, 0, 1);
   }
}

static void interleaved_arrays_find_their_parts(UNUSED void **state)
{
   static const struct {
      float texcoord[2];
      GLubyte color[4];
      float position[3];
   } vertices[2] = {[1] = {{8, 9}, {0, 255, 0, 51}, {20, 30, 0}}};
   glEnableClientState(GL_NORMAL_ARRAY);
   glInterleavedArrays(GL_T2F_C4UB_V3F, 0, vertices);
   assert_false(glIsEnabled(GL_NORMAL_ARRAY));
   assert_int_equal(gl_test_integer(GL_COLOR_ARRAY_STRIDE), sizeof *vertices);

   const struct captured_vertex *v = draw_second_element_both_ways();
   assert_floats(v->position, 20, 30);
   assert_floats(v->color, 0, 1, 0, 0.2f);
   assert_floats(v->texcoord, 8, 9, 0, 1);
}

static void each_draw_sees_the_current_colour(UNUSED void **state)
{
   use_corners();
   use_window_coordinates();
   glPointSize(2);
   glColor3f(1, 0, 0);
   glDrawArrays(GL_POINTS, 0, 1);
   glColor3f(0, 0, 1);
   glDrawArrays(GL_POINTS, 3, 1);
   assert_int_equal(gl_test_pixel(1, 2), 0xff0000ff);
   assert_int_equal(gl_test_pixel(7, 8), 0x0000ffff);
}

static void indices_take_a_base_vertex(UNUSED void **state)
{
   use_corners();
   make_buffer(GL_ELEMENT_ARRAY_BUFFER, 6, (GLushort[]){9, 5, 1});
   begin_capture();
   glMultiDrawElementsBaseVertex(GL_POINTS, (GLsizei[]){1, 1}, GL_UNSIGNED_SHORT,
                                 (const void *[]){(void *)2, (void *)4}, 2, (GLint[]){-3, 2});
   const struct captured_vertex *v = end_capture(2);
   assert_floats(v[0].position, 5, 6);
   assert_floats(v[1].position, 7, 8);
}

static void lists_copy_the_arrays(UNUSED void **state)
{
   float points[8][2];
   GLubyte indices[40];
   for (int i = 0; i < 8; i++)
      points[i][0] = points[i][1] = (float)(i + 1);
   for (int i = 0; i < 40; i++)
      indices[i] = (GLubyte)(2 + i % 5);
   glInterleavedArrays(GL_V2F, 0, points);
   glNewList(1, GL_COMPILE);
   glDrawElements(GL_POINTS, 40, GL_UNSIGNED_BYTE, indices);
   glDrawArrays(GL_POINTS, 7, 1);
   glEndList();
   memset(points, 0, sizeof points);

   begin_capture();
   glCallList(1);
   const struct captured_vertex *v = end_capture(41);
   for (int i = 0; i < 40; i++)
      assert_floats(v[i].position, (float)indices[i] + 1);
   assert_floats(v[40].position, 8);
}

static void listed_array_draws_leave_the_current_values(UNUSED void **state)
{
   static const float points[40][2], normals[40][3], colors[40][4];
   glVertexPointer(2, GL_FLOAT, 0, points);
   glNormalPointer(GL_FLOAT, 0, normals);
   glColorPointer(4, GL_FLOAT, 0, colors);
   glEnableClientState(GL_VERTEX_ARRAY);
   glEnableClientState(GL_NORMAL_ARRAY);
   glEnableClientState(GL_COLOR_ARRAY);

   /* Short and long draws are stored differently. */
   for (int count = 2; count <= 40; count += 38) {
      glNewList(1, GL_COMPILE);
      glDrawArrays(GL_POINTS, 0, count);
      glEndList();
      glNormal3f(1, 2, 3);
      glColor4f(0.25f, 0.5f, 0.75f, 1);
      glClearColor(1, 1, 1, 1);
      glClear(GL_COLOR_BUFFER_BIT);
      glPointSize(4);
      glCallList(1);

      float current[4];
      glGetFloatv(GL_CURRENT_NORMAL, current);
      assert_floats(current, 1, 2, 3);
      glGetFloatv(GL_CURRENT_COLOR, current);
      assert_floats(current, 0.25f, 0.5f, 0.75f, 1);
      assert_int_equal(gl_test_pixel(GL_TEST_SIZE / 2, GL_TEST_SIZE / 2), 0);
   }
}

static void a_listed_draw_of_nothing_is_still_a_draw(UNUSED void **state)
{
   glNewList(1, GL_COMPILE_AND_EXECUTE);
   glDrawArrays(GL_QUADS, 0, 4);
   glEndList();
   assert_gl_error(GL_NO_ERROR);
   glBegin(GL_POINTS);
   glCallList(1);
   glEnd();
   assert_gl_error(GL_INVALID_OPERATION);
}

static void arrays_follow_their_buffer(UNUSED void **state)
{
   GLuint buffer = make_buffer(GL_ARRAY_BUFFER, sizeof corners, corners);
   glInterleavedArrays(GL_V2F, 0, (void *)8);
   assert_floats(draw_second_element_both_ways()->position, 5, 6);
   glBufferData(GL_ARRAY_BUFFER, 24, (float[]){0, 0, 0, 0, 11, 12}, GL_STATIC_DRAW);
   assert_floats(draw_second_element_both_ways()->position, 11, 12);

   glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
   glDrawArrays(GL_POINTS, 0, 1);
   assert_gl_error(GL_INVALID_OPERATION);
   glUnmapBuffer(GL_ARRAY_BUFFER);
   assert_floats(draw_second_element_both_ways()->position, 11, 12);

   /* The offset must not now be taken for an address. */
   glDeleteBuffers(1, &buffer);
   assert_int_equal(gl_test_integer(GL_VERTEX_ARRAY_BUFFER_BINDING), 0);
   begin_capture();
   glDrawArrays(GL_POINTS, 0, 1);
   end_capture(0);
}

static void reading_past_a_buffer_is_harmless(UNUSED void **state)
{
   make_buffer(GL_ARRAY_BUFFER, sizeof corners, corners);
   make_buffer(GL_ELEMENT_ARRAY_BUFFER, 12, (GLuint[]){0, UINT32_MAX, 1u << 28});
   glInterleavedArrays(GL_V2F, 0, NULL);
   glNewList(1, GL_COMPILE_AND_EXECUTE);
   glDrawElements(GL_POINTS, 3, GL_UNSIGNED_INT, NULL);
   glEndList();
   glDrawArrays(GL_TRIANGLES, INT32_MAX - 1, 300);
   glDrawElements(GL_TRIANGLES, 300, GL_UNSIGNED_INT, NULL);
   glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (void *)-8);
   glFinish();
   assert_floats(draw_second_element_both_ways()->position, 3, 4);
}

static void bad_arguments_change_nothing(UNUSED void **state)
{
   glVertexPointer(1, GL_FLOAT, 0, corners);
   assert_gl_error(GL_INVALID_VALUE);
   glVertexPointer(2, GL_UNSIGNED_BYTE, 0, corners);
   assert_gl_error(GL_INVALID_ENUM);
   glVertexPointer(2, GL_FLOAT, -1, corners);
   assert_gl_error(GL_INVALID_VALUE);
   glColorPointer(GL_BGRA, GL_FLOAT, 0, corners);
   assert_gl_error(GL_INVALID_OPERATION);
   glEnableClientState(GL_VERTEX_ARRAY_SIZE);
   assert_gl_error(GL_INVALID_ENUM);
   glDrawRangeElements(GL_POINTS, 2, 1, 0, GL_UNSIGNED_BYTE, NULL);
   assert_gl_error(GL_INVALID_VALUE);
   glDrawElements(GL_POINTS, 0, GL_FLOAT, NULL);
   assert_gl_error(GL_INVALID_ENUM);
   assert_int_equal(gl_test_integer(GL_VERTEX_ARRAY_SIZE), 4);
}

static void objects_hold_their_own_arrays(UNUSED void **state)
{
   GLuint object;
   use_corners();
   glGenVertexArrays(1, &object);
   assert_false(glIsVertexArray(object));
   glBindVertexArray(object + 1);
   assert_gl_error(GL_INVALID_OPERATION);
   glBindVertexArray(object);
   assert_false(glIsEnabled(GL_VERTEX_ARRAY));
   glVertexPointer(2, GL_FLOAT, 0, corners);
   assert_gl_error(GL_INVALID_OPERATION);

   make_buffer(GL_ARRAY_BUFFER, 16, (float[]){0, 0, 21, 22});
   glInterleavedArrays(GL_V2F, 0, NULL);
   assert_floats(draw_second_element_both_ways()->position, 21, 22);
   glDeleteVertexArrays(1, &object);
   assert_floats(draw_second_element_both_ways()->position, 3, 4);
}

static void the_client_stack_restores_arrays(UNUSED void **state)
{
   use_corners();
   GLuint buffer = make_buffer(GL_ARRAY_BUFFER, 0, NULL);
   glClientActiveTexture(GL_TEXTURE2);
   glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
   glClientActiveTexture(GL_TEXTURE0);
   glInterleavedArrays(GL_T4F_V4F, 0, NULL);
   glDeleteBuffers(1, &buffer);
   glPopClientAttrib();
   assert_int_equal(gl_test_integer(GL_CLIENT_ACTIVE_TEXTURE), GL_TEXTURE2);
   assert_int_equal(gl_test_integer(GL_ARRAY_BUFFER_BINDING), 0);
   assert_floats(draw_second_element_both_ways()->position, 3, 4);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(every_type_is_read),
      gl_unit_test(interleaved_arrays_find_their_parts),
      gl_unit_test(each_draw_sees_the_current_colour),
      gl_unit_test(indices_take_a_base_vertex),
      gl_unit_test(lists_copy_the_arrays),
      gl_unit_test(listed_array_draws_leave_the_current_values),
      gl_unit_test(a_listed_draw_of_nothing_is_still_a_draw),
      gl_unit_test(arrays_follow_their_buffer),
      gl_unit_test(reading_past_a_buffer_is_harmless),
      gl_unit_test(bad_arguments_change_nothing),
      gl_unit_test(objects_hold_their_own_arrays),
      gl_unit_test(the_client_stack_restores_arrays),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
