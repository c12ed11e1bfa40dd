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

enum { WINDOW = 128, SUBPIXELS = 256 };

/* The fill rule in integers, for a triangle that is wound either way. */
static bool is_inside(int64_t corners[3][2], int64_t x, int64_t y)
{
   int64_t area = (corners[1][0] - corners[0][0]) * (corners[2][1] - corners[0][1]) -
                  (corners[2][0] - corners[0][0]) * (corners[1][1] - corners[0][1]);
   bool inside = area != 0;
   for (int i = 0; i < 3; i++) {
      const int64_t *from = corners[i], *to = corners[(i + 1) % 3], inwards = area > 0 ? 1 : -1;
      int64_t a = (from[1] - to[1]) * inwards, b = (to[0] - from[0]) * inwards;
      int64_t distance = a * (x - from[0]) + b * (y - from[1]);
      inside &= distance > 0 || (distance == 0 && (a > 0 || (a == 0 && b > 0)));
   }
   return inside;
}

/* One edge passes through a sample of the window, or misses it by as little as it can. */
static void pick_grazing_triangle(int64_t corners[3][2], const int window[2])
{
   for (int axis = 0; axis < 2; axis++) {
      int64_t sample = (int64_t)(window[axis] + random_below(WINDOW)) * SUBPIXELS + SUBPIXELS / 2;
      int64_t reach = (7000 * SUBPIXELS) >> (random_below(2) ? 0 : random_below(22));
      int64_t half = random_below(2 * reach + 1) - reach;
      corners[0][axis] = sample + half;
      corners[1][axis] = sample - half + (random_below(2) ? 0 : (int)random_below(3) - 1);
      corners[2][axis] = sample + random_below(2 * reach + 1) - reach;
   }
}

/* Sizes that are powers of two keep the transformations exact. The far end of a long surface is
 * where edges have the fewest bits to spare. */
static void coverage_is_exact(UNUSED void **state)
{
   static const int sizes[][2] = {{WINDOW, WINDOW}, {16384, WINDOW}, {WINDOW, 16384}};
   for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
      static uint8_t expected[WINDOW * WINDOW], stored[WINDOW * WINDOW];
      const int window[2] = {sizes[i][0] - WINDOW, sizes[i][1] - WINDOW};
      memset(expected, 0, sizeof expected);
      open_surface(sizes[i][0], sizes[i][1], 0);
      glScissor(window[0], window[1], WINDOW, WINDOW);
      glEnable(GL_SCISSOR_TEST);
      glEnable(GL_STENCIL_TEST);
      glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
      glBegin(GL_TRIANGLES);
      for (int triangle = 0; triangle < 1500; triangle++) {
         int64_t corners[3][2];
         pick_grazing_triangle(corners, window);
         for (int k = 0; k < 3; k++)
            glVertex2f((float)corners[k][0] / SUBPIXELS, (float)corners[k][1] / SUBPIXELS);
         for (int p = 0; p < WINDOW * WINDOW; p++)
            expected[p] += is_inside(corners, (window[0] + p % WINDOW) * SUBPIXELS + SUBPIXELS / 2,
                                     (window[1] + p / WINDOW) * SUBPIXELS + SUBPIXELS / 2);
      }
      glEnd();
      glReadPixels(window[0], window[1], WINDOW, WINDOW, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE,
                   stored);
      assert_memory_equal(stored, expected, sizeof expected);
   }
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
      gl_unit_test(coverage_is_exact),
      gl_unit_test(a_line_loop_hits_each_pixel_once),
      gl_unit_test(vertices_that_are_not_finite_draw_nothing),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
