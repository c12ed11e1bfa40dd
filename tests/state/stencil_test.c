/* The stencil commands: their state, errors and queries, and which face a primitive gets. */
#include "queries.h"

struct face {
   GLint func, ref, value_mask, write_mask, fail, zfail, zpass;
};

static const struct face initial = {GL_ALWAYS, 0, 0xff, 0xff, GL_KEEP, GL_KEEP, GL_KEEP};
static const struct face first = {GL_LESS, 3, 0x0f, 0x1f, GL_ZERO, GL_INCR, GL_INVERT};
static const struct face second = {GL_GEQUAL, 9, 0xf0, 0x7e, GL_REPLACE, GL_DECR_WRAP, GL_DECR};

static void set_active(const struct face *face)
{
   glStencilFunc(face->func, face->ref, face->value_mask);
   glStencilMask(face->write_mask);
   glStencilOp(face->fail, face->zfail, face->zpass);
}

static void set_separate(GLenum which, const struct face *face)
{
   glStencilFuncSeparate(which, face->func, face->ref, face->value_mask);
   glStencilMaskSeparate(which, face->write_mask);
   glStencilOpSeparate(which, face->fail, face->zfail, face->zpass);
}

static void assert_faces(const struct face *active, const struct face *back)
{
   const struct face found[] = {
      {gl_test_integer(GL_STENCIL_FUNC), gl_test_integer(GL_STENCIL_REF),
       gl_test_integer(GL_STENCIL_VALUE_MASK), gl_test_integer(GL_STENCIL_WRITEMASK),
       gl_test_integer(GL_STENCIL_FAIL), gl_test_integer(GL_STENCIL_PASS_DEPTH_FAIL),
       gl_test_integer(GL_STENCIL_PASS_DEPTH_PASS)},
      {gl_test_integer(GL_STENCIL_BACK_FUNC), gl_test_integer(GL_STENCIL_BACK_REF),
       gl_test_integer(GL_STENCIL_BACK_VALUE_MASK), gl_test_integer(GL_STENCIL_BACK_WRITEMASK),
       gl_test_integer(GL_STENCIL_BACK_FAIL), gl_test_integer(GL_STENCIL_BACK_PASS_DEPTH_FAIL),
       gl_test_integer(GL_STENCIL_BACK_PASS_DEPTH_PASS)},
   };
   assert_memory_equal(&found[0], active, sizeof *active);
   assert_memory_equal(&found[1], back, sizeof *back);
   assert_gl_error(GL_NO_ERROR);
}

static void commands_set_the_faces_they_name(void **state)
{
   (void)state;
   assert_false(glIsEnabled(GL_STENCIL_TEST));
   assert_faces(&initial, &initial);
   set_active(&first);
   assert_faces(&first, &first);
   set_separate(GL_BACK, &second);
   assert_faces(&first, &second);
   set_separate(GL_FRONT, &initial);
   assert_faces(&initial, &second);
   set_separate(GL_FRONT_AND_BACK, &first);
   assert_faces(&first, &first);
}

static void ati_function_takes_both_faces(void **state)
{
   (void)state;
   PFNGLSTENCILFUNCSEPARATEATIPROC set_functions =
      (PFNGLSTENCILFUNCSEPARATEATIPROC)eglGetProcAddress("glStencilFuncSeparateATI");
   struct face front = {GL_LESS, 5, 6, 0xff, GL_KEEP, GL_KEEP, GL_KEEP}, back = front;
   back.func = GL_EQUAL;
   set_functions(GL_LESS, GL_EQUAL, 5, 6);
   assert_raises(GL_INVALID_ENUM, set_functions(GL_NEVER, GL_KEEP, 1, 1));
   assert_faces(&front, &back);
}

static void two_side_has_its_own_back_face(void **state)
{
   (void)state;
   set_active(&first);
   glActiveStencilFaceEXT(GL_BACK);
   assert_integer(GL_ACTIVE_STENCIL_FACE_EXT, GL_BACK);
   assert_faces(&initial, &first);
   set_active(&second);
   assert_faces(&second, &first);
   glActiveStencilFaceEXT(GL_FRONT);
   assert_faces(&first, &first);
}

static void errors_change_nothing(void **state)
{
   (void)state;
   assert_raises(GL_INVALID_ENUM, glStencilOp(GL_LESS, GL_ZERO, GL_ZERO));
   assert_raises(GL_INVALID_ENUM, glStencilOp(GL_ZERO, GL_ONE, GL_ZERO));
   assert_raises(GL_INVALID_ENUM, glStencilOp(GL_ZERO, GL_ZERO, GL_DECR + 1));
   assert_raises(GL_INVALID_ENUM, glStencilFunc(GL_NEVER - 1, 1, 1));
   assert_raises(GL_INVALID_ENUM, glStencilFuncSeparate(GL_BACK, GL_ALWAYS + 1, 1, 1));
   assert_raises(GL_INVALID_ENUM, glStencilFuncSeparate(GL_LEFT, GL_LESS, 1, 1));
   assert_raises(GL_INVALID_ENUM, glStencilOpSeparate(GL_NONE, GL_ZERO, GL_ZERO, GL_ZERO));
   assert_raises(GL_INVALID_ENUM, glStencilMaskSeparate(GL_BACK_LEFT, 1));
   assert_raises(GL_INVALID_ENUM, glActiveStencilFaceEXT(GL_FRONT_AND_BACK));

   glBegin(GL_POINTS);
   set_active(&first);
   set_separate(GL_BACK, &second);
   glEnd();
   assert_gl_error(GL_INVALID_OPERATION);
   assert_faces(&initial, &initial);
}

static void reference_is_clamped_by_the_bound_buffer(void **state)
{
   (void)state;
   glStencilFunc(GL_ALWAYS, -4, 0xff);
   assert_integer(GL_STENCIL_REF, 0);

   GLuint no_stencil;
   glGenFramebuffers(1, &no_stencil);
   glBindFramebuffer(GL_FRAMEBUFFER, no_stencil);
   glStencilFunc(GL_ALWAYS, 0x123, 0xff);
   assert_integer(GL_STENCIL_BACK_REF, 0);
   glBindFramebuffer(GL_FRAMEBUFFER, 0);
   assert_integer(GL_STENCIL_BACK_REF, 0xff);

   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   glRectf(-1, -1, 1, 1);
   assert_int_equal(gl_test_stencil(5, 5), 0xff);
}

static void display_lists_carry_both_faces(void **state)
{
   (void)state;
   glNewList(1, GL_COMPILE);
   set_active(&first);
   set_separate(GL_BACK, &second);
   glEndList();
   assert_faces(&initial, &initial);
   glCallList(1);
   assert_faces(&first, &second);
}

static void attribute_stack_carries_every_face(void **state)
{
   (void)state;
   set_separate(GL_BACK, &second);
   glActiveStencilFaceEXT(GL_BACK);
   set_active(&first);
   glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
   glPushAttrib(GL_STENCIL_BUFFER_BIT);
   set_active(&second);
   glActiveStencilFaceEXT(GL_FRONT);
   set_active(&first);
   glDisable(GL_STENCIL_TEST_TWO_SIDE_EXT);
   glPopAttrib();

   assert_true(glIsEnabled(GL_STENCIL_TEST_TWO_SIDE_EXT));
   assert_faces(&first, &second);
   glActiveStencilFaceEXT(GL_FRONT);
   assert_faces(&initial, &second);
}

/* Draws a front face on the left and a back face on the right. */
static void assert_faces_write(unsigned front, unsigned back)
{
   glRectf(-1, -1, 0, 1);
   glRectf(1, -1, 0, 1);
   assert_int_equal(gl_test_stencil(10, 30), front);
   assert_int_equal(gl_test_stencil(50, 30), back);
}

static void two_side_switch_picks_the_back_face(void **state)
{
   (void)state;
   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   glStencilFunc(GL_ALWAYS, 1, 0xff);
   assert_faces_write(1, 1);
   glStencilFuncSeparate(GL_BACK, GL_ALWAYS, 2, 0xff);
   glActiveStencilFaceEXT(GL_BACK);
   glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   glStencilFunc(GL_ALWAYS, 3, 0xff);
   assert_faces_write(1, 2);
   glPushAttrib(GL_ENABLE_BIT);
   glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
   assert_faces_write(1, 3);
   glPopAttrib();
   assert_faces_write(1, 2);
}

/* Far more states than the cache of pipe objects holds. */
static void states_survive_eviction(void **state)
{
   (void)state;
   glViewport(0, 0, 2, 2);
   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
   glEnable(GL_ALPHA_TEST);
   for (unsigned i = 0; i < 2500; i++) {
      glAlphaFunc(GL_GREATER, (float)(i % 1250) / 2500);
      glRectf(-1, -1, 1, 1);
   }
   assert_int_equal(gl_test_stencil(1, 1), 2500 % 256);
}

static void depth_bounds_are_checked_and_clamped(void **state)
{
   (void)state;
   assert_floats(GL_DEPTH_BOUNDS_EXT, 0, 1);
   glDepthBoundsEXT(-1, 0.25);
   assert_raises(GL_INVALID_VALUE, glDepthBoundsEXT(0.5, 0.4));
   assert_floats(GL_DEPTH_BOUNDS_EXT, 0, 0.25f);

   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_INCR, GL_INCR, GL_INCR);
   glEnable(GL_DEPTH_BOUNDS_TEST_EXT);
   glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   assert_faces_write(0, 0);
   glDepthBoundsEXT(0.5, 2);
   assert_faces_write(1, 1);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(commands_set_the_faces_they_name),
      gl_unit_test(ati_function_takes_both_faces),
      gl_unit_test(two_side_has_its_own_back_face),
      gl_unit_test(errors_change_nothing),
      gl_unit_test(reference_is_clamped_by_the_bound_buffer),
      gl_unit_test(display_lists_carry_both_faces),
      gl_unit_test(attribute_stack_carries_every_face),
      gl_unit_test(two_side_switch_picks_the_back_face),
      gl_unit_test(states_survive_eviction),
      gl_unit_test(depth_bounds_are_checked_and_clamped),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
