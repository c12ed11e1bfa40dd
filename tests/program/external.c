/* OES_EGL_image_external, and its companion for GLSL ES 3.00. */
#include "program/helpers.h"

#define TEXTURE_EXTERNAL 0x8D65
#define SAMPLER_EXTERNAL 0x8D66
#define TEXTURE_BINDING_EXTERNAL 0x8D67
#define REQUIRED_TEXTURE_IMAGE_UNITS 0x8D68
#define BLACK 0x000000ffu

#define VERTEX_100 "attribute vec4 position; void main() { gl_Position = position; }"
#define VERTEX_300 "#version 300 es\nin vec4 position; void main() { gl_Position = position; }"
#define FRAGMENT_100(value)                           \
   "#extension GL_OES_EGL_image_external : require\n" \
   "uniform samplerExternalOES image; void main() { gl_FragColor = " value "; }"
#define FRAGMENT_300(value)                                                  \
   "#version 300 es\n#extension GL_OES_EGL_image_external_essl3 : require\n" \
   "uniform samplerExternalOES image; out lowp vec4 color; void main() { color = " value "; }"

static void target_image(GLenum target, EGLImage image)
{
   ((PFNGLEGLIMAGETARGETTEXTURE2DOESPROC)eglGetProcAddress("glEGLImageTargetTexture2DOES"))(target,
                                                                                            image);
}

/* Goes on in an ES context, with a green external texture and a red 2D one on the same unit. */
static int setup(void **state)
{
   gl_test_setup(state);
   EGLDisplay display = gl_test_display();
   bind_solid_texture(GREEN);
   intptr_t name = gl_test_integer(GL_TEXTURE_BINDING_2D);
   EGLImage image = eglCreateImage(display, eglGetCurrentContext(), EGL_GL_TEXTURE_2D,
                                   (EGLClientBuffer)name, NULL);
   target_image(TEXTURE_EXTERNAL, image);
   assert_gl_error(GL_INVALID_ENUM);

   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   eglBindAPI(EGL_OPENGL_ES_API);
   EGLContext es = eglCreateContext(display, gl_test_config(), EGL_NO_CONTEXT,
                                    (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE});
   assert_true(eglMakeCurrent(display, surface, surface, es));
   eglDestroyContext(display, es); /* it goes when it is released */
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\xff\0\0\xff");
   glBindTexture(TEXTURE_EXTERNAL, 7);
   target_image(TEXTURE_EXTERNAL, image);
   eglDestroyImage(display, image);
   return 0;
}

static void each_function_samples_it(void **state)
{
   (void)state;
   const char *const shaders[][2] = {
      {VERTEX_100, FRAGMENT_100("texture2D(image, vec2(0.5))")},
      {VERTEX_100, FRAGMENT_100("texture2DProj(image, vec3(0.5))")},
      {VERTEX_300, FRAGMENT_300("texture(image, vec2(0.5), 1.0)")},
      {VERTEX_300, FRAGMENT_300("textureProj(image, vec4(0.5))")},
      {VERTEX_300, FRAGMENT_300("texelFetch(image, textureSize(image, 0) - 1, 0)")},
   };
   for (size_t i = 0; i < sizeof shaders / sizeof *shaders; i++) {
      GLenum type;
      glGetActiveUniform(use_program(shaders[i][0], shaders[i][1]), 0, 0, NULL, &(GLint){0}, &type,
                         (char[1]){0});
      assert_int_equal(type, SAMPLER_EXTERNAL);
      assert_int_equal(drawn_color(), GREEN);
   }
   use_program(VERTEX_100, "uniform sampler2D image;"
                           "void main() { gl_FragColor = texture2D(image, vec2(0.5)); }");
   assert_int_equal(drawn_color(), RED);
}

static void other_functions_do_not_take_it(void **state)
{
   (void)state;
   const char *const sources[] = {
      "uniform samplerExternalOES image; void main() {}",
      FRAGMENT_100("texture2D(image, vec2(0.5), 1.0)"),
      FRAGMENT_300("texture2D(image, vec2(0.5))"),
      FRAGMENT_300("textureLod(image, vec2(0.5), 0.0)"),
   };
   for (size_t i = 0; i < sizeof sources / sizeof *sources; i++)
      assert_false(shader_integer(make_shader(GL_FRAGMENT_SHADER, sources[i]), GL_COMPILE_STATUS));
}

static void is_black_when_incomplete(void **state)
{
   (void)state;
   use_program(VERTEX_100, FRAGMENT_100("texture2D(image, vec2(0.5))"));
   GLuint sampler;
   glGenSamplers(1, &sampler);
   glBindSampler(0, sampler);
   glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
   assert_int_equal(drawn_color(), BLACK);
   glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
   assert_int_equal(drawn_color(), GREEN);
   glBindTexture(TEXTURE_EXTERNAL, 0);
   assert_int_equal(drawn_color(), BLACK);
}

static GLint parameter(GLenum pname)
{
   GLint value = -1;
   glGetTexParameteriv(TEXTURE_EXTERNAL, pname, &value);
   return value;
}

static void has_its_own_state_and_errors(void **state)
{
   (void)state;
   glTexParameteri(TEXTURE_EXTERNAL, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
   assert_gl_error(GL_INVALID_ENUM);
   glTexParameteri(TEXTURE_EXTERNAL, GL_TEXTURE_WRAP_T, GL_REPEAT);
   assert_gl_error(GL_INVALID_ENUM);
   glTexParameteri(TEXTURE_EXTERNAL, GL_TEXTURE_BASE_LEVEL, 1);
   assert_gl_error(GL_INVALID_OPERATION);
   glTexSubImage2D(TEXTURE_EXTERNAL, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "abc");
   assert_gl_error(GL_INVALID_ENUM);
   glTexStorage2D(TEXTURE_EXTERNAL, 1, GL_RGBA8, 1, 1);
   assert_gl_error(GL_INVALID_ENUM);
   glGenerateMipmap(TEXTURE_EXTERNAL);
   assert_gl_error(GL_INVALID_ENUM);
   glBindTexture(GL_TEXTURE_2D, 7);
   assert_gl_error(GL_INVALID_OPERATION);

   assert_int_equal(gl_test_integer(TEXTURE_BINDING_EXTERNAL), 7);
   assert_int_equal(parameter(GL_TEXTURE_MIN_FILTER), GL_LINEAR);
   assert_int_equal(parameter(GL_TEXTURE_WRAP_T), GL_CLAMP_TO_EDGE);
   assert_int_equal(parameter(REQUIRED_TEXTURE_IMAGE_UNITS), 1);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup_teardown(each_function_samples_it, setup, gl_test_teardown),
      cmocka_unit_test_setup_teardown(other_functions_do_not_take_it, setup, gl_test_teardown),
      cmocka_unit_test_setup_teardown(is_black_when_incomplete, setup, gl_test_teardown),
      cmocka_unit_test_setup_teardown(has_its_own_state_and_errors, setup, gl_test_teardown),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
