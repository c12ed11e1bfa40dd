/* What entry points check, and what a context says that it offers. */
#include <stdlib.h>

#include "support/gl_test.h"
#include "util/macros.h"

static bool has_extension(const char *name_and_space)
{
   return strstr((const char *)glGetString(GL_EXTENSIONS), name_and_space);
}

static void restart_with(const char *version, const char *extensions)
{
   setenv("MESA_GL_VERSION_OVERRIDE", version, true);
   setenv("MESA_EXTENSION_OVERRIDE", extensions, true);
   gl_test_restart(8, 8, NULL);
   unsetenv("MESA_GL_VERSION_OVERRIDE");
   unsetenv("MESA_EXTENSION_OVERRIDE");
}

static void calls_with_no_context_do_nothing(UNUSED void **state)
{
   GLint value = 42;
   glStencilOp(0, 0, 0);
   glGetIntegerv(GL_STENCIL_FAIL, &value);
   glDispatchCompute(1, 1, 1);
   assert_int_equal(value, 42);
   assert_null(glGetString(GL_VERSION));
   assert_gl_error(GL_NO_ERROR);
}

static void the_first_error_is_kept_until_read(UNUSED void **state)
{
   assert_null(glGetString(GL_KEEP));
   glLineWidth(-1);
   assert_gl_error(GL_INVALID_ENUM);
   assert_gl_error(GL_NO_ERROR);
}

static void functions_not_offered_are_refused(UNUSED void **state)
{
   assert_false(glIsFenceNV(1));
   assert_gl_error(GL_INVALID_OPERATION);

   restart_with("1.3", "-GL_ARB_window_pos");
   glWindowPos2i(1, 1);
   assert_gl_error(GL_INVALID_OPERATION);
   restart_with("1.3", "");
   glWindowPos2iARB(1, 1);
   assert_gl_error(GL_NO_ERROR);
}

static void state_commands_are_refused_inside_begin(UNUSED void **state)
{
   glBegin(GL_POINTS);
   glColor3f(1, 0, 0);
   glStencilOp(GL_ZERO, GL_ZERO, GL_ZERO);
   assert_gl_error(0);
   glEnd();
   assert_gl_error(GL_INVALID_OPERATION);
   assert_int_equal(gl_test_integer(GL_STENCIL_FAIL), GL_KEEP);
}

static void buffered_vertices_keep_the_state_of_their_time(UNUSED void **state)
{
   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   glStencilFunc(GL_ALWAYS, 1, 255);
   glRectf(-1, -1, 0, 1);
   glStencilFunc(GL_ALWAYS, 2, 255);
   glRectf(0, -1, 1, 1);
   assert_int_equal(gl_test_stencil(1, 1), 1);
   assert_int_equal(gl_test_stencil(GL_TEST_SIZE - 1, 1), 2);
}

static void functions_are_found_by_name(UNUSED void **state)
{
   assert_null(eglGetProcAddress("glNoSuchFunction"));
   assert_ptr_equal(eglGetProcAddress("glGenTexturesEXT"), eglGetProcAddress("glGenTextures"));
   assert_ptr_not_equal(eglGetProcAddress("glBindFramebufferEXT"),
                        eglGetProcAddress("glBindFramebuffer"));

   PFNGLSTENCILOPSEPARATEPROC op =
      (PFNGLSTENCILOPSEPARATEPROC)eglGetProcAddress("glStencilOpSeparateATI");
   op(GL_FRONT, GL_INVERT, GL_KEEP, GL_KEEP);
   assert_int_equal(gl_test_integer(GL_STENCIL_FAIL), GL_INVERT);
}

static void overrides_only_lower(UNUSED void **state)
{
   char version[4] = "";
   memcpy(version, glGetString(GL_VERSION), 3);
   restart_with("9.9", "+GL_NV_fence -GL_EXT_texture");
   assert_memory_equal(glGetString(GL_VERSION), version, 3);
   assert_false(has_extension("GL_NV_fence "));
   assert_false(has_extension("GL_EXT_texture "));
   assert_true(has_extension("GL_EXT_texture3D "));
}

static void wrapping_needs_its_version_or_extension(UNUSED void **state)
{
   static const struct {
      const char *version, *extensions;
      GLenum error;
   } cases[] = {
      {"1.3", "-GL_EXT_stencil_wrap", GL_INVALID_ENUM},
      {"1.3", "", GL_NO_ERROR},
      {"1.4", "-GL_EXT_stencil_wrap", GL_NO_ERROR},
   };
   for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
      restart_with(cases[i].version, cases[i].extensions);
      assert_memory_equal(glGetString(GL_VERSION), cases[i].version, 3);
      glStencilOp(GL_KEEP, GL_INCR_WRAP, GL_DECR_WRAP);
      assert_gl_error(cases[i].error);
   }
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(calls_with_no_context_do_nothing),
      gl_unit_test(the_first_error_is_kept_until_read),
      gl_unit_test(functions_not_offered_are_refused),
      gl_unit_test(state_commands_are_refused_inside_begin),
      gl_unit_test(buffered_vertices_keep_the_state_of_their_time),
      gl_unit_test(functions_are_found_by_name),
      gl_unit_test(overrides_only_lower),
      gl_unit_test(wrapping_needs_its_version_or_extension),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
