/* Rasterization is exact: meshes and fans hit each sample once, clipped or not. */
#include <math.h>

#include "common.h"

enum { WIDTH = 200, HEIGHT = 136 };

static void start_counting(int samples)
{
   open_surface(WIDTH, HEIGHT, samples);
   glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
}

/* Counts samples rather than reading pixels, which would show only the first of each. */
static unsigned samples_with_stencil(int value)
{
   GLuint query, count;
   glGenQueries(1, &query);
   glStencilFunc(GL_EQUAL, value, 0xff);
   glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
   glBeginQuery(GL_SAMPLES_PASSED, query);
   draw_rectangle(0, 0, WIDTH, HEIGHT, 0.5f, false);
   glEndQuery(GL_SAMPLES_PASSED);
   glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
   glDeleteQueries(1, &query);
   return count;
}

/* A grid that overhangs the surface, with each vertex at its own w. Snapping puts many vertices and
 * edges exactly on samples. */
static void draw_mesh(float cell, float snap)
{
   int columns = (int)(WIDTH / cell) + 4, rows = (int)(HEIGHT / cell) + 4;
   float(*v)[4] = malloc(sizeof *v * columns * rows);
   assert_non_null(v);
   for (int i = 0; i < columns * rows; i++) {
      const int place[2] = {i % columns, i / columns};
      v[i][3] = snap > 0.1f ? 1 : random_between(0.5f, 4);
      v[i][2] = v[i][3] / 2;
      for (int c = 0; c < 2; c++)
         v[i][c] = roundf(((float)place[c] - 1 + random_between(-0.15f, 0.15f)) * cell / snap) *
                   snap * v[i][3];
   }
   for (int row = 0; row + 1 < rows; row++) {
      glBegin(GL_TRIANGLE_STRIP);
      for (int i = 0; i < 2 * columns; i++)
         glVertex4fv(v[(row + i % 2) * columns + i / 2]);
      glEnd();
   }
   free(v);
}

static void meshes_hit_each_sample_once(UNUSED void **state)
{
   static const float cells[][2] = {{1.3f, 0.001f}, {4, 0.5f},    {9, 0.001f},
                                    {23, 0.5f},     {70, 0.001f}, {300, 0.5f}};
   for (int samples = 0; samples <= 16; samples += samples ? 3 * samples : 4) {
      for (size_t i = 0; i < ARRAY_SIZE(cells); i++) {
         start_counting(samples);
         draw_mesh(cells[i][0], cells[i][1]);
         assert_int_equal(samples_with_stencil(1), WIDTH * HEIGHT * MAX2(samples, 1));
      }
   }
}

/* The larger radii pass the guard band, and an infinite one is given with w = 0. */
static void fans_hit_each_sample_once(UNUSED void **state)
{
   static const float radii[] = {400, 9000, 1e5f, 1e9f, INFINITY};
   for (unsigned round = 0; round < 8 * ARRAY_SIZE(radii); round++) {
      float radius = radii[round % ARRAY_SIZE(radii)], length = isinf(radius) ? 1 : radius;
      unsigned spokes = 7 + random_below(300), samples = round % 2 * 4;
      start_counting((int)samples);
      glBegin(GL_TRIANGLE_FAN);
      glVertex3f((float)random_below(2 * WIDTH) / 2, (float)random_below(2 * HEIGHT) / 2, 0.5f);
      for (unsigned i = 0; i <= spokes; i++) {
         float angle = 2 * (float)M_PI * (float)(i % spokes) / (float)spokes;
         glVertex4f(length * cosf(angle), length * sinf(angle), isinf(radius) ? 0 : 0.5f,
                    !isinf(radius));
      }
      glEnd();
      assert_int_equal(samples_with_stencil(1), WIDTH * HEIGHT * MAX2(samples, 1));
   }
}

/* As with a shadow volume, the faces of a closed surface must cancel, whatever is clipped. */
static void closed_surfaces_cancel(UNUSED void **state)
{
   static const int faces[4][3] = {{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}};
   start_counting(0);
   glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_KEEP, GL_INCR_WRAP);
   glStencilOpSeparate(GL_BACK, GL_KEEP, GL_KEEP, GL_DECR_WRAP);
   glBegin(GL_TRIANGLES);
   for (int solid = 0; solid < 2000; solid++) {
      float corners[4][3], reach = powf(10, random_between(0, 6));
      for (int i = 0; i < 12; i++)
         corners[i / 3][i % 3] =
            i % 3 == 2 ? random_between(0.1f, 0.9f) : 70 + random_between(-reach, reach);
      for (int i = 0; i < 12; i++)
         glVertex3fv(corners[faces[i / 3][i % 3]]);
   }
   glEnd();
   assert_int_equal(samples_with_stencil(0), WIDTH * HEIGHT);
}

static void a_line_loop_hits_each_pixel_once(UNUSED void **state)
{
   start_counting(0);
   glBegin(GL_LINE_LOOP);
   glVertex2f(10.5f, 10.5f);
   glVertex2f(150.5f, 10.5f);
   glVertex2f(150.5f, 100.5f);
   glVertex2f(10.5f, 100.5f);
   glEnd();
   assert_int_equal(samples_with_stencil(1), 2 * (140 + 90));
   assert_int_equal(samples_with_stencil(0), WIDTH * HEIGHT - 2 * (140 + 90));
}

static void vertices_that_are_not_finite_draw_nothing(UNUSED void **state)
{
   start_counting(0);
   for (GLenum mode = GL_LINES; mode <= GL_TRIANGLES; mode++) {
      glBegin(mode);
      glVertex2f(NAN, 5);
      glVertex2f(100, 100);
      glVertex2f(20, INFINITY);
      glEnd();
   }
   assert_int_equal(samples_with_stencil(0), WIDTH * HEIGHT);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(meshes_hit_each_sample_once),
      gl_unit_test(fans_hit_each_sample_once),
      gl_unit_test(closed_surfaces_cancel),
      gl_unit_test(a_line_loop_hits_each_pixel_once),
      gl_unit_test(vertices_that_are_not_finite_draw_nothing),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
