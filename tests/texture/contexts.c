/* Textures in other contexts: those that share objects, and those of OpenGL ES. */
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
static void switch_to_es(EGLint version)
{
   EGLDisplay display = gl_test_display();
   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   if (!eglBindAPI(EGL_OPENGL_ES_API))
      skip();
   EGLContext context = eglCreateContext(display, gl_test_config(), EGL_NO_CONTEXT,
                                         (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, version, EGL_NONE});
   assert_true(eglMakeCurrent(display, surface, surface, context));
   eglDestroyContext(display, context); /* once it is no longer current */
}

static void es_formats_must_match_their_pixels(void **state)
{
   (void)state;
   switch_to_es(1);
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
   switch_to_es(1);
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
   switch_to_es(1);
   const uint8_t block[8] = {0x80, 0x40, 0x10};
   glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_ETC1_RGB8_OES, 1, 1, 0, sizeof block, block);
   assert_int_equal(sample(0, 0), 0x8a4613ff);
   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_ETC1_RGB8_OES, sizeof block, block);
   assert_gl_error(GL_INVALID_OPERATION);
}

static void es3_copies_keep_type_encoding_and_sizes(void **state)
{
   (void)state;
   static const struct {
      GLenum from, to;
      bool defines, updates;
   } cases[] = {
      {GL_RGBA8, GL_RGB8, true, true},           {GL_RGBA8, GL_SRGB8_ALPHA8, false, false},
      {GL_SRGB8_ALPHA8, GL_RGBA8, false, false}, {GL_SRGB8_ALPHA8, GL_SRGB8, true, true},
      {GL_RGBA8I, GL_RGBA8UI, false, false},     {GL_RGBA8I, GL_RG8I, true, true},
      {GL_RGBA8I, GL_RGBA16I, false, true},      {GL_RGBA8, GL_RGB10_A2, false, true},
      {GL_RGBA8, GL_RGBA16F, false, false},      {GL_RGBA8, GL_RGBA8_SNORM, false, false},
   };
   switch_to_es(3);
   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 0, 0, 1, 1, 0);
   assert_gl_error(GL_NO_ERROR);
   glBindFramebuffer(GL_FRAMEBUFFER, 1);
   glBindRenderbuffer(GL_RENDERBUFFER, 1);
   glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
   for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
      glRenderbufferStorage(GL_RENDERBUFFER, cases[i].from, 1, 1);
      new_texture(GL_TEXTURE_2D);
      glCopyTexImage2D(GL_TEXTURE_2D, 0, cases[i].to, 0, 0, 1, 1, 0);
      assert_gl_error(cases[i].defines ? GL_NO_ERROR : GL_INVALID_OPERATION);
      glTexStorage2D(GL_TEXTURE_2D, 1, cases[i].to, 1, 1);
      glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
      assert_gl_error(cases[i].updates ? GL_NO_ERROR : GL_INVALID_OPERATION);
   }
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(binding_again_shows_changes_from_elsewhere),
      gl_unit_test(drawing_survives_redefinition_on_another_thread),
      gl_unit_test(es_formats_must_match_their_pixels),
      gl_unit_test(es_paletted_data_holds_a_whole_mipmap),
      gl_unit_test(es_etc1_comes_only_whole),
      gl_unit_test(es3_copies_keep_type_encoding_and_sizes),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
