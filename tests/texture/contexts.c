/* Textures in other contexts: those that share objects, and those of OpenGL ES 1.1. */
#include <pthread.h>

#include "helpers.h"

#define GL_ETC1_RGB8_OES 0x8D64

static void switch_to(EGLContext context)
{
   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   assert_true(eglMakeCurrent(eglGetCurrentDisplay(), surface, surface, context));
}

static EGLContext sharing_context(void)
{
   EGLContext context =
      eglCreateContext(gl_test_display(), gl_test_config(), eglGetCurrentContext(), NULL);
   assert_non_null(context);
   return context;
}

/* The colour of texture unit 0 at (s, t). */
static uint32_t sample(float s, float t)
{
   static const float triangle[] = {-1, -1, 3, -1, -1, 3};
   glEnable(GL_TEXTURE_2D);
   glMultiTexCoord4f(GL_TEXTURE0, s, t, 0, 1);
   glEnableClientState(GL_VERTEX_ARRAY);
   glVertexPointer(2, GL_FLOAT, 0, triangle);
   glDrawArrays(GL_TRIANGLES, 0, 3);
   return gl_test_pixel(1, 1);
}

static void binding_again_shows_changes_from_elsewhere(void **state)
{
   (void)state;
   EGLContext first = eglGetCurrentContext(), second = sharing_context();
   const GLuint name = new_texture(GL_TEXTURE_2D);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 1, RED);
   assert_int_equal(sample(0, 0), RED);

   switch_to(second);
   glBindTexture(GL_TEXTURE_2D, name);
   solid_image(GL_TEXTURE_2D, 0, GL_RGB, 4, GREEN);
   switch_to(first);
   glBindTexture(GL_TEXTURE_2D, name);
   assert_int_equal(sample(0, 0), GREEN);

   /* A deleted texture lives on where it is bound, and its name then means a new one. */
   switch_to(second);
   glDeleteTextures(1, &name);
   switch_to(first);
   eglDestroyContext(gl_test_display(), second);
   assert_int_equal(sample(0, 0), GREEN);
   glBindTexture(GL_TEXTURE_2D, name);
   assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}

#define ROUNDS 300

static void *keep_redefining(void *context)
{
   eglBindAPI(EGL_OPENGL_API);
   if (!eglMakeCurrent(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL),
                       EGL_NO_SURFACE, EGL_NO_SURFACE, context))
      return NULL;
   glBindTexture(GL_TEXTURE_2D, 1);
   for (int i = 0; i < ROUNDS; i++) {
      solid_image(GL_TEXTURE_2D, 0, i % 3 ? GL_RGBA : GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 1 + i % 32,
                  BLUE);
      glGenerateMipmap(GL_TEXTURE_2D);
   }
   const GLenum error = glGetError();
   eglReleaseThread();
   return error ? NULL : context;
}

static void drawing_survives_redefinition_on_another_thread(void **state)
{
   (void)state;
   EGLContext other = sharing_context();
   pthread_t thread;
   void *result;
   assert_int_equal(pthread_create(&thread, NULL, keep_redefining, other), 0);
   for (int i = 0; i < ROUNDS; i++) {
      glBindTexture(GL_TEXTURE_2D, 1);
      sample(0, 0);
   }
   pthread_join(thread, &result);
   assert_ptr_equal(result, other);
   eglDestroyContext(gl_test_display(), other);
   glBindTexture(GL_TEXTURE_2D, 1);
   assert_int_equal(sample(0, 0), BLUE);
}

/* Skips the test if the driver offers no OpenGL ES. */
static void switch_to_es1(void)
{
   EGLDisplay display = gl_test_display();
   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   if (!eglBindAPI(EGL_OPENGL_ES_API))
      skip();
   EGLContext context = eglCreateContext(display, gl_test_config(), EGL_NO_CONTEXT, NULL);
   assert_true(eglMakeCurrent(display, surface, surface, context));
   eglDestroyContext(display, context); /* once it is no longer current */
}

static void es_formats_must_match_their_pixels(void **state)
{
   (void)state;
   switch_to_es1();
   const uint16_t green = 0x07e0;
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &green);
   assert_gl_error(GL_INVALID_OPERATION);
   glTexImage2D(GL_TEXTURE_2D, 0, 3, 1, 1, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &green);
   assert_gl_error(GL_INVALID_VALUE);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &green);
   assert_int_equal(sample(0, 0), GREEN);
   glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, &green);
   assert_gl_error(GL_INVALID_OPERATION);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
   assert_gl_error(GL_INVALID_ENUM);
}

static void es_paletted_data_holds_a_whole_mipmap(void **state)
{
   (void)state;
   switch_to_es1();
   enum { PALETTE = 16 * 3 };
   const uint8_t data[PALETTE + 3] = {255,  0,   0, 0, 255, 0, 0, 0, 255, [PALETTE] = 0x01,
                                      0x20, 0x10};
   glCompressedTexImage2D(GL_TEXTURE_2D, -2, GL_PALETTE4_RGB8_OES, 2, 2, 0, sizeof data, data);
   assert_gl_error(GL_INVALID_VALUE);
   glCompressedTexImage2D(GL_TEXTURE_2D, -1, GL_PALETTE4_RGB8_OES, 2, 2, 0, sizeof data, data);
   assert_int_equal(sample(0.25F, 0.25F), RED);
   assert_int_equal(sample(0.75F, 0.25F), GREEN);
   assert_int_equal(sample(0.25F, 0.75F), BLUE);
}

static void es_etc1_comes_only_whole(void **state)
{
   (void)state;
   switch_to_es1();
   const uint8_t block[8] = {0x80, 0x40, 0x10};
   glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_ETC1_RGB8_OES, 1, 1, 0, sizeof block, block);
   assert_int_equal(sample(0, 0), 0x8a4613ff);
   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_ETC1_RGB8_OES, sizeof block, block);
   assert_gl_error(GL_INVALID_OPERATION);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(binding_again_shows_changes_from_elsewhere),
      gl_unit_test(drawing_survives_redefinition_on_another_thread),
      gl_unit_test(es_formats_must_match_their_pixels),
      gl_unit_test(es_paletted_data_holds_a_whole_mipmap),
      gl_unit_test(es_etc1_comes_only_whole),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
