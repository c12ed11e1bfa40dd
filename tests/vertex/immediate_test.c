/* Immediate mode: current values, batching, materials, and the same through display lists. */
#include <stdlib.h>

#include "capture.h"

static void commands_convert_their_types(UNUSED void **state)
{
   glColor4ub(255, 51, 0, 102);
   assert_floats(get_floats(GL_CURRENT_COLOR), 1, 0.2f, 0, 0.4f);
   glColor3b(127, -128, 0);
   assert_floats(get_floats(GL_CURRENT_COLOR), 1, -1, 1 / 255.0f, 1);
   glSecondaryColor3uiv((GLuint[]){UINT32_MAX, 0, 1u << 31});
   assert_floats(get_floats(GL_CURRENT_SECONDARY_COLOR), 1, 0, 0.5f);
   glNormal3s(32767, -32768, 16384);
   assert_floats(get_floats(GL_CURRENT_NORMAL), 1, -1, 0.5f);
   glMultiTexCoord2s(GL_TEXTURE3, 7, -2);
   glActiveTexture(GL_TEXTURE3);
   assert_floats(get_floats(GL_CURRENT_TEXTURE_COORDS), 7, -2, 0, 1);
}

static void begin_and_end_must_pair(UNUSED void **state)
{
   glEnd();
   assert_gl_error(GL_INVALID_OPERATION);
   glBegin(GL_TRIANGLE_STRIP_ADJACENCY + 1);
   assert_gl_error(GL_INVALID_ENUM);
   glBegin(GL_POINTS);
   glBegin(GL_POINTS);
   glEnd();
   assert_gl_error(GL_INVALID_OPERATION);
}

static void attributes_appear_in_mid_primitive(UNUSED void **state)
{
   begin_capture();
   glColor3f(1, 0, 0);
   glBegin(GL_TRIANGLES);
   glVertex2f(1, 1);
   glTexCoord2f(3, 4);
   glVertex2f(9, 1);
   glColor3f(0, 1, 0);
   glVertex2f(1, 9);
   glEnd();
   const struct captured_vertex *v = end_capture(3);
   assert_floats(v[0].texcoord, 0, 0, 0, 1);
   assert_floats(v[1].color, 1, 0, 0, 1);
   assert_floats(v[1].texcoord, 3, 4, 0, 1);
   assert_floats(v[2].position, 1, 9);
   assert_floats(v[2].color, 0, 1, 0, 1);
}

static void left_over_vertices_do_not_join_the_next_primitive(UNUSED void **state)
{
   begin_capture();
   for (int pair = 0; pair < 2; pair++) {
      glBegin(GL_LINES);
      for (int i = 0; i < 3; i++)
         glVertex2i(10 * pair + i + 1, 5);
      glEnd();
   }
   const struct captured_vertex *v = end_capture(4);
   assert_floats(v[2].position, 11);
   assert_floats(v[3].position, 12);
}

static void a_state_change_follows_earlier_primitives(UNUSED void **state)
{
   glClear(GL_COLOR_BUFFER_BIT);
   glColor3f(0, 1, 0);
   glRectf(-1, -1, 0, 1);
   glColorMask(1, 0, 0, 1);
   glColor3f(1, 1, 1);
   glRectf(0, -1, 1, 1);
   assert_int_equal(gl_test_pixel(8, 8), 0x00ff00ff);
   assert_int_equal(gl_test_pixel(56, 8), 0xff0000ff);
}

static void a_primitive_has_any_length(UNUSED void **state)
{
   glBegin(GL_TRIANGLE_FAN);
   glVertex2f(-1, -1);
   for (int i = 0; i < 100000; i++)
      glVertex2f(3, -1);
   glTexCoord1f(1);
   glVertex2f(-1, 3);
   glEnd();
   assert_int_equal(gl_test_pixel(60, 60), 0xffffffff);
}

static void emit(GLenum face, float red)
{
   glMaterialfv(face, GL_EMISSION, (float[]){red, 0, 0, 1});
}

static void materials_change_between_vertices(UNUSED void **state)
{
   glEnable(GL_LIGHTING);
   glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0, 0, 0, 0});
   begin_capture();
   for (int pair = 0; pair < 3; pair++) {
      glBegin(GL_POINTS);
      for (int i = 0; i < 3; i++) {
         glVertex2f(5, 5);
         if (pair)
            emit(GL_FRONT_AND_BACK, 0.1f * (float)(3 * pair + i));
      }
      glEnd();
   }
   emit(GL_FRONT, 1);
   glBegin(GL_POINTS);
   glVertex2f(5, 5);
   glEnd();

   const float red[] = {0, 0, 0, 0, 0.3f, 0.4f, 0.5f, 0.6f, 0.7f, 1};
   const struct captured_vertex *v = end_capture(ARRAY_SIZE(red));
   for (size_t i = 0; i < ARRAY_SIZE(red); i++)
      assert_floats(v[i].color, red[i], 0, 0);
}

#define SCRIPT_POINTS 3000

/* Seeded runs of points, with attributes set at random places. Notes what each point must be. */
static void run_script(struct captured_vertex *expected)
{
   struct captured_vertex now = {.color = {1, 1, 1, 1}};
   unsigned seed = 7;
   for (int i = 0; i < SCRIPT_POINTS;) {
      int end = i + 1 + rand_r(&seed) % 40;
      glBegin(GL_POINTS);
      for (; i < MIN2(end, SCRIPT_POINTS); i++) {
         if (rand_r(&seed) % 30 == 0) {
            now.color[1] = (float)(rand_r(&seed) % 9) / 8;
            glColor4fv(now.color);
         }
         if (rand_r(&seed) % 3 == 0) {
            now.texcoord[0] = (float)i;
            glTexCoord1i(i);
         }
         now.position[0] = (float)(1 + i % 60);
         glVertex2f(now.position[0], 2);
         expected[i] = now;
      }
      glEnd();
      if (rand_r(&seed) % 8 == 0)
         glPointSize((float)(1 + i % 2));
   }
}

static void assert_script_drawn(const struct captured_vertex *expected)
{
   const struct captured_vertex *v = end_capture(SCRIPT_POINTS);
   for (int i = 0; i < SCRIPT_POINTS; i++) {
      assert_floats(v[i].position, expected[i].position[0], 2);
      assert_floats(v[i].color, 1, expected[i].color[1]);
      assert_floats(v[i].texcoord, expected[i].texcoord[0]);
   }
   assert_floats(get_floats(GL_CURRENT_TEXTURE_COORDS), expected[SCRIPT_POINTS - 1].texcoord[0]);
}

static void batches_keep_every_value(UNUSED void **state)
{
   static struct captured_vertex expected[SCRIPT_POINTS];
   begin_capture();
   run_script(expected);
   assert_script_drawn(expected);
}

static void lists_keep_every_value(UNUSED void **state)
{
   static struct captured_vertex expected[SCRIPT_POINTS];
   glNewList(1, GL_COMPILE);
   run_script(expected);
   glEndList();
   begin_capture();
   glCallList(1);
   assert_script_drawn(expected);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(commands_convert_their_types),
      gl_unit_test(begin_and_end_must_pair),
      gl_unit_test(attributes_appear_in_mid_primitive),
      gl_unit_test(left_over_vertices_do_not_join_the_next_primitive),
      gl_unit_test(a_state_change_follows_earlier_primitives),
      gl_unit_test(a_primitive_has_any_length),
      gl_unit_test(materials_change_between_vertices),
      gl_unit_test(batches_keep_every_value),
      gl_unit_test(lists_keep_every_value),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
