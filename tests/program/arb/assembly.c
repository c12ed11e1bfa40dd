/* ARB vertex and fragment programs, as an application sees them. */
#include <stdlib.h>
#include <string.h>

#include "support/gl_test.h"

#define VP GL_VERTEX_PROGRAM_ARB
#define FP GL_FRAGMENT_PROGRAM_ARB
#define INVARIANT "!!ARBvp1.0 OPTION ARB_position_invariant;"
#define RED 0xff0000ff
#define GREEN 0x00ff00ff
#define BLUE 0x0000ffff

static void load(GLenum target, const char *text)
{
   glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
}

static void use(GLenum target, const char *text)
{
   load(target, text);
   assert_string_equal((const char *)glGetString(GL_PROGRAM_ERROR_STRING_ARB), "");
   assert_int_equal(gl_test_integer(GL_PROGRAM_ERROR_POSITION_ARB), -1);
   glEnable(target);
}

static uint32_t drawn_color(void)
{
   glRectf(-1, -1, 1, 1);
   return gl_test_pixel(8, 8);
}

static GLint program_integer(GLenum target, GLenum pname)
{
   GLint value = -1;
   glGetProgramivARB(target, pname, &value);
   return value;
}

static void an_error_names_its_place_and_changes_nothing(void **state)
{
   (void)state;
   glEnable(FP);
   glRasterPos2f(0, 0);
   assert_gl_error(GL_INVALID_OPERATION);

   use(FP, "!!ARBfp1.0 MOV result.color, {0, 1}; END");
   load(FP, "!!ARBfp1.0\nMOV result.color, tint; END");
   assert_gl_error(GL_INVALID_OPERATION);
   assert_int_equal(gl_test_integer(GL_PROGRAM_ERROR_POSITION_ARB), 29);
   assert_string_equal((const char *)glGetString(GL_PROGRAM_ERROR_STRING_ARB),
                       "line 2, char 19: error: `tint' is not declared");
   assert_int_equal(drawn_color(), GREEN);
}

static void every_truncation_is_an_error(void **state)
{
   (void)state;
   const char text[] = "!!ARBvp1.0 PARAM a[] = {state.matrix.mvp.row[1..2], {1.5e+1, -.5}}; # c\n"
                       "ADDRESS i; SWZ result.color.back.xw, a[i.x - 1], -x, 0, 1, w; END";
   for (GLsizei length = 1; length < (GLsizei)sizeof text; length++) {
      char *copy = malloc((size_t)length);
      assert_non_null(copy);
      glProgramStringARB(VP, GL_PROGRAM_FORMAT_ASCII_ARB, length, memcpy(copy, text, length));
      free(copy);
      assert_gl_error(length == sizeof text - 1 ? GL_NO_ERROR : GL_INVALID_OPERATION);
   }
}

static void a_mixed_array_is_addressed_within_bounds(void **state)
{
   (void)state;
   use(VP, INVARIANT "PARAM a[] = {{1, 0}, program.env[3], program.local[5], state.fog.color};"
                     "ADDRESS i; ARL i.x, vertex.attrib[1].x; MOV result.color, a[i.x]; END");
   glProgramEnvParameter4fARB(VP, 3, 0, 1, 0, 1);
   glProgramLocalParameter4dARB(VP, 5, 0, 0, 1, 1);
   glFogfv(GL_FOG_COLOR, (GLfloat[]){1, 1, 0, 1});
   const float indices[] = {0.9f, 1, 2, 3, 4, -1, 1e30f};
   const uint32_t colors[] = {RED, GREEN, BLUE};
   for (unsigned i = 0; i < sizeof indices / sizeof *indices; i++) {
      glVertexAttrib1fARB(1, indices[i]);
      assert_int_equal(drawn_color(), i < 3 ? colors[i] : RED | GREEN);
   }
}

static void an_invariant_position_has_the_depth_of_fixed_function(void **state)
{
   (void)state;
   glClear(GL_DEPTH_BUFFER_BIT);
   glEnable(GL_DEPTH_TEST);
   glRotatef(23, 0.3f, 0.7f, 0.1f);
   glRectf(-0.9f, -0.9f, 0.9f, 0.9f);
   glDepthFunc(GL_EQUAL);
   use(VP, INVARIANT "MOV result.color, {0, 1}; END");
   glRectf(-0.9f, -0.9f, 0.9f, 0.9f);
   for (int i = 16; i < 48; i++)
      assert_int_equal(gl_test_pixel(i, 64 - i), GREEN);
}

static void resources_are_counted(void **state)
{
   (void)state;
   use(FP, "!!ARBfp1.0 TEMP a, b; TEX a, fragment.texcoord, texture, 2D; MUL a, a, 2;"
           "TEX b, a, texture[1], CUBE; ADD result.color, b, 2; END");
   assert_int_equal(program_integer(FP, GL_PROGRAM_INSTRUCTIONS_ARB), 4);
   assert_int_equal(program_integer(FP, GL_PROGRAM_TEX_INSTRUCTIONS_ARB), 2);
   assert_int_equal(program_integer(FP, GL_PROGRAM_TEX_INDIRECTIONS_ARB), 2);
   assert_int_equal(program_integer(FP, GL_PROGRAM_TEMPORARIES_ARB), 2);
   assert_int_equal(program_integer(FP, GL_PROGRAM_PARAMETERS_ARB), 1);
   assert_int_equal(program_integer(FP, GL_PROGRAM_ATTRIBS_ARB), 1);
}

static void lists_and_the_attribute_stack_keep_programs(void **state)
{
   (void)state;
   glNewList(1, GL_COMPILE);
   glBindProgramARB(FP, 7);
   load(FP, "!!ARBfp1.0 MOV result.color, program.local[1]; END");
   glProgramLocalParameters4fvEXT(FP, 0, 2, (GLfloat[]){1, 0, 0, 1, 0, 0, 1, 1});
   glEnable(FP);
   glEndList();
   assert_false(glIsProgramARB(7));

   glPushAttrib(GL_ENABLE_BIT);
   glCallList(1);
   assert_true(glIsProgramARB(7));
   assert_int_equal(drawn_color(), BLUE);
   glPopAttrib();
   assert_int_equal(drawn_color(), 0xffffffff);
   glDeleteProgramsARB(1, (GLuint[]){7});
   assert_int_equal(program_integer(FP, GL_PROGRAM_BINDING_ARB), 0);
}

static void pixel_rectangles_go_through_programs(void **state)
{
   (void)state;
   use(VP, "!!ARBvp1.0 SWZ result.position, vertex.position, -1, -1, 0, 1;"
           "MOV result.color, {0, 0, 1}; END");
   use(FP, "!!ARBfp1.0 MUL result.color, fragment.color.gbra, program.env[0]; END");
   glProgramEnvParameter4fARB(FP, 0, 1, 1, 1, 1);
   glRasterPos2f(5, 5);
   glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[4]){0x80});
   assert_int_equal(gl_test_pixel(0, 0), GREEN);
   glDrawPixels(1, 1, GL_RGB, GL_FLOAT, (GLfloat[]){0, 1, 0});
   assert_int_equal(gl_test_pixel(0, 0), RED);
}

static void glsl_comes_first(void **state)
{
   (void)state;
   use(FP, "!!ARBfp1.0 MOV result.color, {0, 1}; END");
   const char *source = "void main() { gl_FragColor = vec4(1, 0, 0, 1); }";
   GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
   glShaderSource(shader, 1, &source, NULL);
   glCompileShader(shader);
   glAttachShader(program, shader);
   glLinkProgram(program);
   glUseProgram(program);
   assert_int_equal(drawn_color(), RED);
   glUseProgram(0);
   assert_int_equal(drawn_color(), GREEN);
}

static void another_context_loads_a_shared_program(void **state)
{
   (void)state;
   EGLDisplay display = gl_test_display();
   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   EGLContext first = eglGetCurrentContext();
   EGLContext second = eglCreateContext(display, gl_test_config(), first, NULL);
   glBindProgramARB(FP, 1);
   use(FP, "!!ARBfp1.0 MOV result.color, {1}; END");
   assert_int_equal(drawn_color(), RED);

   assert_true(eglMakeCurrent(display, surface, surface, second));
   glBindProgramARB(FP, 1);
   use(FP, "!!ARBfp1.0 MOV result.color, {0, 1}; END");
   assert_true(eglMakeCurrent(display, surface, surface, first));
   assert_true(eglDestroyContext(display, second));
   glBindProgramARB(FP, 1);
   assert_int_equal(drawn_color(), GREEN);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(an_error_names_its_place_and_changes_nothing),
      gl_unit_test(every_truncation_is_an_error),
      gl_unit_test(a_mixed_array_is_addressed_within_bounds),
      gl_unit_test(an_invariant_position_has_the_depth_of_fixed_function),
      gl_unit_test(resources_are_counted),
      gl_unit_test(lists_and_the_attribute_stack_keep_programs),
      gl_unit_test(pixel_rectangles_go_through_programs),
      gl_unit_test(glsl_comes_first),
      gl_unit_test(another_context_loads_a_shared_program),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
