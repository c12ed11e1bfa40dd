#include "context.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

static EGLDisplay display;
static EGLConfig configs[256];
static EGLint config_count;
static EGLSurface surface;
static EGLContext context;

static void open_display(void)
{
   static const EGLint wanted[] = {
      EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE,
   };
   display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
   REQUIRE(eglInitialize(display, NULL, NULL));
   REQUIRE(eglChooseConfig(display, wanted, configs, ARRAY_SIZE(configs), &config_count));
   REQUIRE(config_count > 0);
}

void fuzz_context_begin(enum fuzz_api api, unsigned config, int width, int height)
{
   static const EGLint attributes[][5] = {
      [FUZZ_COMPAT] = {EGL_NONE},
      [FUZZ_CORE] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE},
      [FUZZ_ES1] = {EGL_CONTEXT_MAJOR_VERSION, 1, EGL_NONE},
      [FUZZ_ES3] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE},
   };
   if (!display)
      open_display();
   EGLConfig chosen = configs[config % config_count];
   const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
   eglBindAPI(api >= FUZZ_ES1 ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
   surface = eglCreatePbufferSurface(display, chosen, size);
   context = eglCreateContext(display, chosen, EGL_NO_CONTEXT, attributes[api]);
   REQUIRE(surface && context && eglMakeCurrent(display, surface, surface, context));
   REQUIRE(strstr((const char *)glGetString(GL_RENDERER), "stencilpipe"));
}

void fuzz_context_end(void)
{
   REQUIRE(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
   REQUIRE(eglDestroySurface(display, surface) && eglDestroyContext(display, context));
}
