/* Shaders that never end: their draws are stopped, and robust contexts are lost. A draw that is not
 * stopped would take hours, so the test's time limit is part of it. The GLX test is run, alone, if
 * the argument is "glx". */
#include <stdio.h>
#include <string.h>

#include "drawing.h"

/* After the prototypes have been asked for. */
#include <GL/glx.h>

#define BOUND 262144
#define GREEN 0x00ff00ffu

enum stage { VERTEX, GEOMETRY, FRAGMENT };

/* It makes `trips` trips and one more to leave, or never ends if that is negative. */
#define SPIN                                                                       \
   "uniform int trips;\n"                                                          \
   "float spin(float x) {\n"                                                       \
   "   for (int i = 0; i != trips; i = (i + 1) & 0xffffff) x = fract(x + 0.25);\n" \
   "   return min(x, 0.0);\n"                                                      \
   "}\n"

/* Returns the location of `trips`. The program draws green. */
static GLint use_spinning_program(enum stage stage, bool es)
{
   const char *version = es ? "#version 300 es\nprecision highp float;\n" : "#version 150\n";
   char vertex[512], fragment[512];
   snprintf(vertex, sizeof vertex, "%s%s", version,
            stage == VERTEX ? SPIN
               "in vec4 position; void main() { gl_Position = position + spin(0.5); }"
                            : "in vec4 position; void main() { gl_Position = position; }");
   snprintf(fragment, sizeof fragment, "%s%s", version,
            stage == FRAGMENT ? SPIN
               "out vec4 c; void main() { c = vec4(spin(gl_FragCoord.x), 1, 0, 1); }"
                              : "out vec4 c; void main() { c = vec4(0, 1, 0, 1); }");
   const char *geometry =
      "#version 150\nlayout(triangles) in; layout(triangle_strip, max_vertices = 3) out;\n" SPIN
      "void main() { float x = spin(0.5); for (int k = 0; k < 3; k++) {\n"
      "   gl_Position = gl_in[k].gl_Position + x; EmitVertex(); } }";
   GLuint program = use_new_program(vertex, stage == GEOMETRY ? geometry : NULL, fragment);
   assert_gl_error(GL_NO_ERROR);
   return glGetUniformLocation(program, "trips");
}

static void draw_endlessly(enum stage stage, bool es)
{
   glUniform1i(use_spinning_program(stage, es), -1);
   cover();
   glFinish();
}

static EGLContext new_robust_context(bool es, EGLContext share)
{
   /* clang-format off */
   const EGLint attributes[] = {
      EGL_CONTEXT_MAJOR_VERSION, es ? 3 : 2, EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE,
      EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET, EGL_NONE,
   };
   /* clang-format on */
   EGLDisplay display = gl_test_display();
   assert_true(eglBindAPI(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API));
   EGLContext context = eglCreateContext(display, gl_test_config(), share, attributes);
   assert_non_null(context);
   return context;
}

static void switch_to(EGLContext context)
{
   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   assert_true(eglMakeCurrent(eglGetCurrentDisplay(), surface, surface, context));
}

/* It is destroyed when it stops being current. */
static void enter_robust_context(bool es)
{
   EGLContext context = new_robust_context(es, EGL_NO_CONTEXT);
   switch_to(context);
   eglDestroyContext(eglGetCurrentDisplay(), context);
}

static void assert_lost(GLenum status)
{
   assert_int_equal(glGetGraphicsResetStatus(), status);
   assert_int_equal(glGetGraphicsResetStatus(), GL_NO_ERROR);
   assert_int_equal(gl_test_integer(GL_MAX_TEXTURE_SIZE), -1);
   assert_gl_error(GL_CONTEXT_LOST);
   assert_gl_error(GL_NO_ERROR);
}

static void stops_a_large_draw_and_goes_on(UNUSED void **state)
{
   gl_test_restart(1920, 1080, NULL);
   for (enum stage stage = VERTEX; stage <= FRAGMENT; stage++) {
      GLint trips = use_spinning_program(stage, false);
      glClear(GL_COLOR_BUFFER_BIT);
      glUniform1i(trips, -1);
      cover_instanced(stage == FRAGMENT ? 2 : INT32_MAX);
      /* The next draw is in the same scene. */
      glUniform1i(trips, 3);
      glViewport(0, 0, 8, 8);
      cover();
      glViewport(0, 0, 1920, 1080);
      assert_int_equal(gl_test_pixel(1, 1), GREEN);
      assert_int_equal(glGetGraphicsResetStatus(), GL_NO_ERROR);
      assert_gl_error(GL_NO_ERROR);
   }
}

static void count_message(UNUSED GLenum source, GLenum type, UNUSED GLuint id,
                          UNUSED GLenum severity, UNUSED GLsizei length, UNUSED const GLchar *text,
                          const void *count)
{
   *(unsigned *)count += type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR;
}

static void stops_a_draw_that_fills_many_scenes(UNUSED void **state)
{
   static unsigned messages;
   glEnable(GL_DEBUG_OUTPUT);
   glDebugMessageCallback(count_message, &messages);
   glUniform1i(use_spinning_program(FRAGMENT, false), -1);
   cover_instanced(INT32_MAX);
   glFinish();
   assert_int_equal(messages, 1);
}

static void the_bound_is_exact(UNUSED void **state)
{
   enter_robust_context(false);
   glViewport(0, 0, 1, 1);
   GLint trips = use_spinning_program(FRAGMENT, false);
   glUniform1i(trips, BOUND - 1);
   cover();
   assert_int_equal(gl_test_pixel(0, 0), GREEN);
   assert_int_equal(glGetGraphicsResetStatus(), GL_NO_ERROR);
   glUniform1i(trips, BOUND);
   cover();
   gl_test_pixel(0, 0);
   assert_gl_error(GL_CONTEXT_LOST);
   assert_lost(GL_GUILTY_CONTEXT_RESET);
}

static void each_stage_resets_a_robust_context(UNUSED void **state)
{
   for (unsigned i = 0; i < 5; i++) {
      bool es = i > FRAGMENT;
      enter_robust_context(es);
      assert_int_equal(gl_test_integer(GL_RESET_NOTIFICATION_STRATEGY), GL_LOSE_CONTEXT_ON_RESET);
      assert_int_equal(gl_test_integer(GL_CONTEXT_ROBUST_ACCESS), GL_TRUE);
      assert_int_equal(glGetGraphicsResetStatus(), GL_NO_ERROR);
      draw_endlessly(es ? (i == 3 ? VERTEX : FRAGMENT) : i, es);
      assert_lost(GL_GUILTY_CONTEXT_RESET);
   }
   enter_robust_context(false);
   glClearColor(0, 1, 0, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   assert_int_equal(gl_test_pixel(5, 5), GREEN);
}

static void a_reset_takes_the_share_group_and_no_more(UNUSED void **state)
{
   EGLContext guilty = new_robust_context(false, EGL_NO_CONTEXT);
   EGLContext contexts[] = {guilty, new_robust_context(false, guilty),
                            new_robust_context(false, EGL_NO_CONTEXT)};
   switch_to(contexts[1]);
   glNewList(1, GL_COMPILE);
   switch_to(guilty);
   draw_endlessly(VERTEX, false);
   assert_lost(GL_GUILTY_CONTEXT_RESET);

   switch_to(contexts[1]);
   glEnable(GL_BLEND);
   assert_gl_error(GL_CONTEXT_LOST);
   assert_lost(GL_INNOCENT_CONTEXT_RESET);

   switch_to(contexts[2]);
   assert_int_equal(glGetGraphicsResetStatus(), GL_NO_ERROR);
   assert_true(gl_test_integer(GL_MAX_TEXTURE_SIZE) > 0);
   for (size_t i = 0; i < ARRAY_SIZE(contexts); i++)
      eglDestroyContext(eglGetCurrentDisplay(), contexts[i]);
}

static void polling_a_lost_context_ends(UNUSED void **state)
{
   enter_robust_context(false);
   draw_endlessly(VERTEX, false);
   assert_lost(GL_GUILTY_CONTEXT_RESET);
   GLint status = 0;
   GLuint available = 0, result = 7;
   glGetSynciv(NULL, GL_SYNC_STATUS, 1, NULL, &status);
   assert_gl_error(GL_CONTEXT_LOST);
   assert_int_equal(status, GL_SIGNALED);
   assert_int_equal(glClientWaitSync(NULL, 0, 0), GL_ALREADY_SIGNALED);
   glGetQueryObjectuiv(9, GL_QUERY_RESULT_AVAILABLE, &available);
   glGetQueryObjectuiv(9, GL_QUERY_RESULT, &result);
   assert_gl_error(GL_CONTEXT_LOST);
   assert_int_equal(available, GL_TRUE);
   assert_int_equal(result, 7);
}

static void an_unused_vertex_causes_no_reset(UNUSED void **state)
{
   static const float vertices[][3] = {{-1, -1, 2}, {0, 0, -1}, {3, -1, 2}, {-1, 3, 2}};
   enter_robust_context(false);
   use_new_program("attribute vec3 position; void main() { float x = 0.0;\n"
                   "   for (float i = 0.0; i != position.z; i++) x = fract(x + i);\n"
                   "   gl_Position = vec4(position.xy, x, 1); }",
                   NULL, "void main() { gl_FragColor = vec4(0, 1, 0, 1); }");
   glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, vertices);
   glEnableVertexAttribArray(0);
   glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, (const GLubyte[]){0, 2, 3});
   assert_int_equal(gl_test_pixel(5, 5), GREEN);
   assert_int_equal(glGetGraphicsResetStatus(), GL_NO_ERROR);
}

static void robust_access_reads_zero_past_a_buffer(UNUSED void **state)
{
   static const GLubyte white[] = {255, 255, 255, 255};
   enter_robust_context(false);
   GLuint program = use_new_program("attribute vec4 position, tint; void main() { gl_Position = "
                                    "position; gl_FrontColor = tint; }",
                                    NULL, NULL);
   GLint tint = glGetAttribLocation(program, "tint");
   new_buffer(GL_ARRAY_BUFFER, sizeof white, white);
   glVertexAttribPointer(tint, 4, GL_UNSIGNED_BYTE, GL_TRUE, 0, NULL);
   glEnableVertexAttribArray(tint);
   glShadeModel(GL_FLAT);
   cover();
   assert_int_equal(gl_test_pixel(5, 5), 0);
   glVertexAttribDivisor(tint, 1);
   cover();
   assert_int_equal(gl_test_pixel(5, 5), 0xffffffff);
   cover_instanced(2);
   assert_int_equal(gl_test_pixel(5, 5), 0);
}

static void glx_contexts_are_reset_too(UNUSED void **state)
{
   Display *display = XOpenDisplay(NULL);
   assert_non_null(display);
   int count;
   GLXFBConfig *configs =
      glXChooseFBConfig(display, 0, (const int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, 0}, &count);
   assert_non_null(configs);
   const int robust[] = {GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB, GLX_LOSE_CONTEXT_ON_RESET_ARB,
                         0};
   PFNGLXCREATECONTEXTATTRIBSARBPROC create = (PFNGLXCREATECONTEXTATTRIBSARBPROC)glXGetProcAddress(
      (const GLubyte *)"glXCreateContextAttribsARB");
   GLXContext context = create(display, *configs, NULL, True, robust);
   GLXPbuffer pbuffer = glXCreatePbuffer(
      display, *configs, (const int[]){GLX_PBUFFER_WIDTH, 64, GLX_PBUFFER_HEIGHT, 64, 0});
   assert_true(glXMakeCurrent(display, pbuffer, context));
   draw_endlessly(FRAGMENT, false);
   assert_lost(GL_GUILTY_CONTEXT_RESET);
   assert_true(glXMakeCurrent(display, None, NULL));
   glXDestroyContext(display, context);
   glXDestroyPbuffer(display, pbuffer);
   XFree(configs);
   XCloseDisplay(display);
}

int main(int argc, char **argv)
{
   const struct CMUnitTest glx_tests[] = {cmocka_unit_test(glx_contexts_are_reset_too)};
   const struct CMUnitTest tests[] = {
      gl_unit_test(stops_a_large_draw_and_goes_on),
      gl_unit_test(stops_a_draw_that_fills_many_scenes),
      gl_unit_test(the_bound_is_exact),
      gl_unit_test(each_stage_resets_a_robust_context),
      gl_unit_test(a_reset_takes_the_share_group_and_no_more),
      gl_unit_test(polling_a_lost_context_ends),
      gl_unit_test(an_unused_vertex_causes_no_reset),
      gl_unit_test(robust_access_reads_zero_past_a_buffer),
   };
   if (argc > 1 && strcmp(argv[1], "glx") == 0)
      return cmocka_run_group_tests(glx_tests, NULL, NULL);
   return cmocka_run_group_tests(tests, NULL, NULL);
}
