/* Makes a context current, on whichever libraries the loader finds. They are loaded here, so that
 * the first frame counts that too, and no scene pays for a library that it does not use. */
#include "surface.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <dlfcn.h>

static void *load_library(const char *name)
{
   void *library = dlopen(name, RTLD_NOW);
   if (!library)
      die(dlerror());
   return library;
}

void open_pbuffer(int samples, bool is_es)
{
   void *egl = load_library("libEGL.so.1");
#define EGL(name) ((__typeof__(egl##name) *)dlsym(egl, "egl" #name))
   EGLDisplay display = EGL(GetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
   if (!display || !EGL(Initialize)(display, NULL, NULL))
      die("no surfaceless EGL display");
   const EGLint wanted[] = {EGL_SURFACE_TYPE,
                            EGL_PBUFFER_BIT,
                            EGL_RENDERABLE_TYPE,
                            is_es ? EGL_OPENGL_ES2_BIT : EGL_OPENGL_BIT,
                            EGL_RED_SIZE,
                            8,
                            EGL_ALPHA_SIZE,
                            8,
                            EGL_DEPTH_SIZE,
                            24,
                            EGL_STENCIL_SIZE,
                            8,
                            EGL_SAMPLES,
                            samples,
                            EGL_NONE};
   EGLConfig config;
   EGLint found;
   if (!EGL(ChooseConfig)(display, wanted, &config, 1, &found) || !found)
      die("no matching EGL config");
   EGL(BindAPI)(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
   const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
   const EGLint es2[] = {EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE};
   EGLSurface surface = EGL(CreatePbufferSurface)(display, config, size);
   EGLContext context = EGL(CreateContext)(display, config, NULL, is_es ? es2 : NULL);
   if (!surface || !context || !EGL(MakeCurrent)(display, surface, surface, context))
      die("no EGL context");
#define X(name) gl.name = (__typeof__(gl.name))EGL(GetProcAddress)("gl" #name);
   GL_FUNCTIONS(X)
#undef X
}

static void *glx;
static Display *server;
static Window window;
#define GLX(name) ((__typeof__(glX##name) *)dlsym(glx, "glX" #name))
#define XLIB(name) ((__typeof__(X##name) *)dlsym(xlib, "X" #name))

/* With GLX, since llvmpipe 22.3 swaps many times more slowly through EGL. */
void open_window(void)
{
   void *xlib = load_library("libX11.so.6");
   glx = load_library("libGL.so.1");
   server = XLIB(OpenDisplay)(NULL);
   int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, None};
   XVisualInfo *visual = server ? GLX(ChooseVisual)(server, 0, wanted) : NULL;
   if (!visual)
      die("no GLX visual");
   Window root = RootWindow(server, 0);
   XSetWindowAttributes attributes = {
      .colormap = XLIB(CreateColormap)(server, root, visual->visual, AllocNone)};
   window = XLIB(CreateWindow)(server, root, 0, 0, width, height, 0, visual->depth, InputOutput,
                               visual->visual, CWColormap | CWBorderPixel, &attributes);
   XLIB(MapWindow)(server, window);
   XLIB(Sync)(server, False);
   GLXContext context = GLX(CreateContext)(server, visual, NULL, True);
   if (!context || !GLX(MakeCurrent)(server, window, context))
      die("no GLX context");
#define X(name) gl.name = (__typeof__(gl.name))GLX(GetProcAddressARB)((const GLubyte *)"gl" #name);
   GL_FUNCTIONS(X)
}

void swap_window(void)
{
   GLX(SwapBuffers)(server, window);
}
