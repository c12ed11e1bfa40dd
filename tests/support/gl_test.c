/* A context for each test, and ways to look at what it drew. */
#include "support/gl_test.h"

static EGLConfig config;
static EGLSurface surface;
static EGLContext context;

EGLDisplay gl_test_display(void)
{
   EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
   assert_true(eglInitialize(display, NULL, NULL));
   assert_true(eglBindAPI(EGL_OPENGL_API));
   return display;
}

EGLConfig gl_test_config(void)
{
   return config;
}

static void choose_config(const EGLint *attributes)
{
   /* clang-format off */
   static const EGLint usual[] = {
      EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8, EGL_NONE,
   };
   /* clang-format on */
   EGLint list[64] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT};
   size_t length = 4;
   for (const EGLint *next = attributes ? attributes : usual; *next != EGL_NONE; next += 2) {
      assert_true(length + 2 < sizeof list / sizeof *list);
      list[length++] = next[0];
      list[length++] = next[1];
   }
   list[length] = EGL_NONE;

   EGLint count = 0;
   assert_true(eglChooseConfig(gl_test_display(), list, &config, 1, &count));
   assert_int_equal(count, 1);
}

static void destroy_context(void)
{
   EGLDisplay display = gl_test_display();
   eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
   eglDestroySurface(display, surface);
   eglDestroyContext(display, context);
   surface = context = NULL;
}

void gl_test_restart(int width, int height, const EGLint *attributes)
{
   destroy_context();
   choose_config(attributes);

   EGLDisplay display = gl_test_display();
   const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
   surface = eglCreatePbufferSurface(display, config, size);
   context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
   assert_non_null(surface);
   assert_non_null(context);
   assert_true(eglMakeCurrent(display, surface, surface, context));
   /* The system's driver must not answer in place of ours. */
   assert_memory_equal(glGetString(GL_RENDERER), "stencilpipe", sizeof "stencilpipe" - 1);
}

int gl_test_setup(void **state)
{
   (void)state;
   gl_test_restart(GL_TEST_SIZE, GL_TEST_SIZE, NULL);
   return 0;
}

int gl_test_teardown(void **state)
{
   (void)state;
   GLenum error = glGetError();
   destroy_context();
   if (error != GL_NO_ERROR)
      print_error("GL error 0x%x was left unread; STENCILPIPE_DEBUG=errors says where\n", error);
   return error == GL_NO_ERROR ? 0 : -1;
}

uint32_t gl_test_pixel(int x, int y)
{
   uint8_t rgba[4] = {0};
   glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
   return (uint32_t)rgba[0] << 24 | (uint32_t)rgba[1] << 16 | (uint32_t)rgba[2] << 8 | rgba[3];
}

uint8_t gl_test_stencil(int x, int y)
{
   uint8_t stencil = 0;
   glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &stencil);
   return stencil;
}

float gl_test_depth(int x, int y)
{
   float depth = -1;
   glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
   return depth;
}

GLint gl_test_integer(GLenum pname)
{
   GLint values[16] = {-1};
   glGetIntegerv(pname, values);
   return values[0];
}
