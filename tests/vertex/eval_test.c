/* Evaluators. */
#include "capture.h"

static const float arch[3][3] = {{0, 0, 0}, {16, 32, 0}, {32, 0, 0}};
static const float square[2][2][3] = {{{8, 8, 0}, {8, 40, 0}}, {{24, 8, 0}, {24, 40, 0}}};

static void use_square(void)
{
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, square[0][0]);
   glEnable(GL_MAP2_VERTEX_3);
}

static void curves_leave_current_values_alone(UNUSED void **state)
{
   glMap1f(GL_MAP1_VERTEX_3, 2, 6, 3, 3, arch[0]);
   glMap1d(GL_MAP1_COLOR_4, 2, 6, 5, 2, (double[]){0, 0, 0, 1, 99, 1, 0, 0, 1});
   glEnable(GL_MAP1_VERTEX_3);
   glEnable(GL_MAP1_COLOR_4);
   begin_capture();
   glBegin(GL_POINTS);
   glEvalCoord1f(3);
   glVertex2f(1, 1);
   glEnd();
   const struct captured_vertex *v = end_capture(2);
   assert_floats(v[0].position, 8, 12);
   assert_floats(v[0].color, 0.25f, 0, 0, 1);
   assert_floats(v[1].color, 1, 1, 1, 1);
}

static void the_widest_texture_map_wins(UNUSED void **state)
{
   use_square();
   glMap2f(GL_MAP2_TEXTURE_COORD_1, 0, 1, 1, 1, 0, 1, 1, 1, (float[]){5});
   glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 2, 1, 0, 1, 2, 1, (float[]){6, 7});
   glEnable(GL_MAP2_TEXTURE_COORD_1);
   glEnable(GL_MAP2_TEXTURE_COORD_2);
   begin_capture();
   glEvalMesh2(GL_POINT, 0, 0, 0, 0);
   assert_floats(end_capture(1)->texcoord, 6, 7, 0, 1);
}

static void normals_come_from_the_surface(UNUSED void **state)
{
   const float ramp[2][2][4] = {{{2, 2, 0, 2}, {2, 4, 0, 2}},
                                {{3.2f, 2, 1.6f, 2}, {3.2f, 4, 1.6f, 2}}};
   glMap2f(GL_MAP2_VERTEX_4, 0, 1, 8, 2, 0, 1, 4, 2, ramp[0][0]);
   glEnable(GL_MAP2_VERTEX_4);
   glEnable(GL_AUTO_NORMAL);
   glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
   glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
   glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
   glEnable(GL_TEXTURE_GEN_S);
   glEnable(GL_TEXTURE_GEN_T);
   glEnable(GL_TEXTURE_GEN_R);
   begin_capture();
   glEvalMesh2(GL_POINT, 1, 1, 1, 1);
   assert_floats(end_capture(1)->texcoord, -0.8f, 0, 0.6f);
}

static void meshes_cover_their_grid(UNUSED void **state)
{
   use_square();
   glMapGrid2f(2, 0, 1, 4, 0, 1);
   begin_capture();
   glEvalMesh2(GL_POINT, 0, 2, 0, 4);
   assert_floats(end_capture(15)[4].position, 16, 16);
   begin_capture();
   glEvalMesh2(GL_LINE, 0, 2, 0, 4);
   end_capture(2 * (2 * 5 + 4 * 3));

   glEvalMesh2(GL_FILL, 0, 2, 0, 4);
   assert_int_equal(gl_test_pixel(23, 39), 0xffffffff);
   assert_int_equal(gl_test_pixel(23, 40), 0);
}

static void maps_are_checked_and_read_back(UNUSED void **state)
{
   float values[12];
   GLint order[2];
   glGetMapfv(GL_MAP1_NORMAL, GL_COEFF, values);
   assert_floats(values, 0, 0, 1);

   glMap2f(GL_MAP2_VERTEX_3, 1, 2, 3, 2, 3, 4, 6, 1, square[0][0]);
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 2, 2, 0, 1, 3, 2, square[0][0]);
   assert_gl_error(GL_INVALID_VALUE);
   glMap1f(GL_MAP2_VERTEX_3, 0, 1, 3, 3, arch[0]);
   assert_gl_error(GL_INVALID_ENUM);
   glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, gl_test_integer(GL_MAX_EVAL_ORDER) + 1, arch[0]);
   assert_gl_error(GL_INVALID_VALUE);

   glGetMapfv(GL_MAP2_VERTEX_3, GL_COEFF, values);
   assert_floats(values, 8, 8, 0, 8, 40, 0);
   glGetMapfv(GL_MAP2_VERTEX_3, GL_DOMAIN, values);
   assert_floats(values, 1, 2, 3, 4);
   glGetMapiv(GL_MAP2_VERTEX_3, GL_ORDER, order);
   assert_memory_equal(order, ((GLint[]){2, 1}), sizeof order);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(curves_leave_current_values_alone), gl_unit_test(the_widest_texture_map_wins),
      gl_unit_test(normals_come_from_the_surface),     gl_unit_test(meshes_cover_their_grid),
      gl_unit_test(maps_are_checked_and_read_back),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
