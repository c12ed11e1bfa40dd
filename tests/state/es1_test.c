/* OpenGL ES 1.1: drawing with the stencil, the fixed-point commands, and what ES leaves out. */
#include <stdlib.h>
#include <string.h>

#include "queries.h"

#define ONE 0x10000
#define CALL(TYPE, name, ...) ((PFNGL##TYPE##OESPROC)eglGetProcAddress("gl" #name))(__VA_ARGS__)

static int use_es1(void **state)
{
   gl_test_setup(state);
   EGLDisplay display = gl_test_display();
   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   assert_true(eglBindAPI(EGL_OPENGL_ES_API));
   *state = eglCreateContext(display, gl_test_config(), EGL_NO_CONTEXT,
                             (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 1, EGL_NONE});
   assert_true(eglMakeCurrent(display, surface, surface, *state));
   assert_memory_equal(glGetString(GL_VERSION), "OpenGL ES-CM 1.1", 16);
   return 0;
}

static int leave_es1(void **state)
{
   assert_true(eglDestroyContext(gl_test_display(), *state));
   assert_true(eglBindAPI(EGL_OPENGL_API));
   return gl_test_teardown(state);
}

static void draw_square(GLfixed low, GLfixed high)
{
   const GLfixed corners[] = {low, low, high, low, high, high, low, high};
   glVertexPointer(2, GL_FIXED, 0, corners);
   glEnableClientState(GL_VERTEX_ARRAY);
   glDrawArrays(GL_TRIANGLE_FAN, 0, 4);
}

static void stencil_masks_drawing(void **state)
{
   (void)state;
   glMatrixMode(GL_PROJECTION);
   CALL(ORTHOX, Orthox, 0, 64 * ONE, 0, 64 * ONE, -ONE, ONE);
   glEnable(GL_STENCIL_TEST);
   glStencilFunc(GL_NEVER, 0, 0xff);
   glStencilOp(GL_INCR, GL_KEEP, GL_KEEP);
   draw_square(0, 40 * ONE);
   draw_square(20 * ONE, 64 * ONE);

   glStencilFunc(GL_EQUAL, 2, 0xff);
   CALL(COLOR4X, Color4x, 0, ONE, 0, ONE);
   draw_square(0, 64 * ONE);
   assert_int_equal(gl_test_pixel(19, 19), 0);
   assert_int_equal(gl_test_pixel(20, 20), 0x00ff00ff);
   assert_int_equal(gl_test_pixel(39, 39), 0x00ff00ff);
   assert_int_equal(gl_test_pixel(40, 40), 0);
}

static void wrapping_needs_its_extension(void **state)
{
   (void)state;
   bool offered = !getenv("MESA_EXTENSION_OVERRIDE");
   assert_int_equal(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_OES_stencil_wrap") != NULL,
                    offered);
   glStencilOp(GL_KEEP, GL_KEEP, GL_DECR_WRAP);
   assert_gl_error(offered ? GL_NO_ERROR : GL_INVALID_ENUM);
   assert_integer(GL_STENCIL_PASS_DEPTH_PASS, offered ? GL_DECR_WRAP : GL_KEEP);
}

static void fixed_point_scales_numbers_but_not_enumerants(void **state)
{
   (void)state;
   GLfixed values[4];
   CALL(FOGX, Fogx, GL_FOG_MODE, GL_LINEAR);
   CALL(FOGX, Fogx, GL_FOG_END, 5 * ONE / 2);
   assert_floats(GL_FOG_END, 2.5f);
   CALL(GETFIXEDV, GetFixedv, GL_FOG_MODE, &values[0]);
   CALL(GETFIXEDV, GetFixedv, GL_FOG_END, &values[1]);
   CALL(GETFIXEDV, GetFixedv, GL_MAX_LIGHTS, &values[2]);
   CALL(GETFIXEDV, GetFixedv, GL_DITHER, &values[3]);
   assert_memory_equal(values, ((GLfixed[]){GL_LINEAR, 5 * ONE / 2, 8 * ONE, ONE}), sizeof values);

   CALL(TRANSLATEX, Translatex, ONE / 2, 0, 0);
   CALL(LIGHTXV, Lightxv, GL_LIGHT1, GL_POSITION, (GLfixed[]){ONE, 0, -ONE, ONE});
   CALL(GETLIGHTX, GetLightxv, GL_LIGHT1, GL_POSITION, values);
   assert_memory_equal(values, ((GLfixed[]){3 * ONE / 2, 0, -ONE, ONE}), sizeof values);
}

static void matrix_query_splits_each_element(void **state)
{
   (void)state;
   GLfixed mantissa[16];
   GLint exponent[16];
   glLoadMatrixf((float[16]){-3e9f, INFINITY, 0.375f});
   assert_int_equal(CALL(QUERYMATRIXX, QueryMatrixxOES, mantissa, exponent), 2);
   assert_near(((float[]){ldexpf((float)mantissa[0], exponent[0] - 16) / 1e10f,
                          ldexpf((float)mantissa[2], exponent[2] - 16)}),
               -0.3f, 0.375f);
}

static void desktop_state_is_refused(void **state)
{
   (void)state;
   assert_raises(GL_INVALID_ENUM, glEnable(GL_LINE_STIPPLE));
   assert_raises(GL_INVALID_ENUM, glMaterialf(GL_FRONT, GL_SHININESS, 1));
   assert_raises(GL_INVALID_ENUM, glMaterialf(GL_FRONT_AND_BACK, GL_AMBIENT, 1));
   assert_raises(GL_INVALID_ENUM, glLightModelf(GL_LIGHT_MODEL_LOCAL_VIEWER, 1));
   assert_raises(GL_INVALID_ENUM, glBlendFunc(GL_SRC_COLOR, GL_ZERO));
   assert_raises(GL_INVALID_ENUM, gl_test_integer(GL_STENCIL_BACK_FUNC));
}

#define es1_test(function) cmocka_unit_test_setup_teardown(function, use_es1, leave_es1)

int main(void)
{
   const struct CMUnitTest tests[] = {
      es1_test(stencil_masks_drawing),
      es1_test(wrapping_needs_its_extension),
      es1_test(fixed_point_scales_numbers_but_not_enumerants),
      es1_test(matrix_query_splits_each_element),
      es1_test(desktop_state_is_refused),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
