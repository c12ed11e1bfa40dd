/* How fragment shaders meet the stencil and depth tests. */
#include "helpers.h"

static void clear(int stencil, double depth)
{
   glClearStencil(stencil);
   glClearDepth(depth);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glEnable(GL_STENCIL_TEST);
   glEnable(GL_DEPTH_TEST);
}

static void assert_columns(uint8_t even, uint8_t odd)
{
   uint8_t found[GL_TEST_SIZE * GL_TEST_SIZE];
   glReadPixels(0, 0, GL_TEST_SIZE, GL_TEST_SIZE, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, found);
   for (size_t i = 0; i < sizeof found; i++)
      assert_int_equal(found[i], i % 2 ? odd : even);
}

static void a_discarded_fragment_changes_no_stencil(void **state)
{
   (void)state;
   static const struct {
      GLenum stencil_func, depth_func;
      uint8_t kept;
   } outcomes[] = {
      {GL_NEVER, GL_LESS, 9},     {GL_EQUAL, GL_LESS, 9},    {GL_ALWAYS, GL_NEVER, 6},
      {GL_ALWAYS, GL_GREATER, 6}, {GL_NOTEQUAL, GL_LESS, 4}, {GL_ALWAYS, GL_ALWAYS, 4},
   };
   use_program(NULL, "void main() { if (mod(gl_FragCoord.x, 2.) < 1.) discard;"
                     "gl_FragColor = vec4(1); }");
   glStencilOp(GL_REPLACE, GL_INCR, GL_DECR);
   for (int writes = 0; writes < 2; writes++) {
      for (size_t i = 0; i < sizeof outcomes / sizeof *outcomes; i++) {
         glDepthMask(GL_TRUE);
         clear(5, 1);
         glDepthMask(writes);
         glColorMask(writes, writes, writes, writes);
         glStencilFunc(outcomes[i].stencil_func, 9, 0xff);
         glDepthFunc(outcomes[i].depth_func);
         draw_cover(0);
         assert_columns(5, outcomes[i].kept);
         assert_true(gl_test_depth(0, 0) == 1);
      }
   }
}

static void front_facing_agrees_with_the_stencil_face(void **state)
{
   (void)state;
   use_program(NULL, "void main() { gl_FragColor = vec4(0, gl_FrontFacing, !gl_FrontFacing, 1); }");
   glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   glStencilFuncSeparate(GL_FRONT, GL_ALWAYS, 1, 0xff);
   glStencilFuncSeparate(GL_BACK, GL_ALWAYS, 2, 0xff);
   for (int mirrored = 0; mirrored < 2; mirrored++) {
      for (int clockwise = 0; clockwise < 2; clockwise++) {
         clear(0, 1);
         glLoadIdentity();
         glScalef(mirrored ? -1 : 1, 1, 1);
         glFrontFace(clockwise ? GL_CW : GL_CCW);
         bool front = mirrored == clockwise;
         assert_int_equal(drawn_color(), front ? GREEN : BLUE);
         assert_columns(front ? 1 : 2, front ? 1 : 2);
      }
   }

   /* Points are always in front, but those of an unfilled polygon face as it does. */
   glPointSize(8);
   glFrontFace(GL_CCW);
   glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
   for (int polygon = 0; polygon < 2; polygon++) {
      clear(0, 1);
      glBegin(polygon ? GL_TRIANGLES : GL_POINTS);
      glVertex2f(0, 0), glVertex2f(0.5f, 0), glVertex2f(0, 0.5f);
      glEnd();
      assert_int_equal(gl_test_pixel(32, 32), polygon ? BLUE : GREEN);
      assert_int_equal(gl_test_stencil(32, 32), polygon ? 2 : 1);
   }
}

static void frag_depth_decides_the_depth_outcome(void **state)
{
   (void)state;
   use_program(NULL, "void main() { gl_FragDepth = mod(gl_FragCoord.x, 2.) < 1. ? .25 : .75;"
                     "gl_FragColor = vec4(1); }");
   glStencilOp(GL_KEEP, GL_INCR, GL_DECR);
   for (int side = -1; side <= 1; side += 2) {
      clear(5, 0.5);
      draw_cover(0.9f * (float)side);
      assert_columns(4, 6);
      assert_int_equal(gl_test_pixel(0, 0), WHITE);
      assert_int_equal(gl_test_pixel(1, 0), 0);
      assert_float_equal(gl_test_depth(0, 0), 0.25, 1e-6);
      assert_float_equal(gl_test_depth(1, 0), 0.5, 1e-6);
   }
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(a_discarded_fragment_changes_no_stencil),
      gl_unit_test(front_facing_agrees_with_the_stencil_face),
      gl_unit_test(frag_depth_decides_the_depth_outcome),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
