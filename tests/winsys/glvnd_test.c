/* The vendor libraries, behind the system's libGL and libEGL. The arguments name our functions. */
#include "support/gl_test.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <GL/glxext.h>

#include "util/macros.h"

#define GLX(name) ((__typeof__(name) *)glXGetProcAddress((const GLubyte *)#name))
#define EGL(type, name) ((type)eglGetProcAddress(#name))

static char **function_names;
static Display *dpy;
static int last_error;

static int note_error(UNUSED Display *display, XErrorEvent *event)
{
   last_error = event->error_code;
   return 0;
}

static bool is_in(const void *address, const char *library)
{
   Dl_info info;
   return dladdr(address, &info) && strstr(info.dli_fname, library);
}

static void assert_that_we_draw(void)
{
   assert_non_null(strstr((const char *)glGetString(GL_RENDERER), "stencilpipe"));
   uint8_t color[4];
   glClearColor(0, 1, 0, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, color);
   assert_memory_equal(color, "\0\xff\0\xff", 4);
}

static void no_drop_in_library_is_loaded(UNUSED void **state)
{
   assert_non_null(dlsym(RTLD_DEFAULT, "__glDispatchInit"));
   assert_null(dlsym(RTLD_DEFAULT, "stencilpipe_slots"));
}

static void every_function_is_routed(UNUSED void **state)
{
   assert_non_null(glXQueryExtensionsString(dpy, 0));
   assert_non_null(*function_names);
   for (char **name = function_names; *name; name++) {
      /* libGLX takes a function with no dispatcher for one of GL's. */
      bool routed = **name == 'e' ? eglGetProcAddress(*name) != NULL
                                  : !is_in(glXGetProcAddress((GLubyte *)*name), "libGLdispatch");
      if (!routed)
         fail_msg("%s needs a row in src/winsys/glvnd", *name);
   }
   /* One that we lack is left to other vendors. */
   assert_false(is_in((void *)GLX(glXGetVideoSyncSGI), "libGLdispatch"));
}

static void glx_shows_a_window(UNUSED void **state)
{
   XVisualInfo *visual = glXChooseVisual(dpy, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
   Window root = DefaultRootWindow(dpy);
   XSetWindowAttributes attributes = {.colormap =
                                         XCreateColormap(dpy, root, visual->visual, AllocNone)};
   Window window = XCreateWindow(dpy, root, 0, 0, 8, 8, 0, visual->depth, InputOutput,
                                 visual->visual, CWColormap | CWBorderPixel, &attributes);
   XMapWindow(dpy, window);
   GLXContext context = glXCreateContext(dpy, visual, NULL, True);
   assert_true(glXMakeCurrent(dpy, window, context));
   assert_that_we_draw();
   glXSwapBuffers(dpy, window);
   XImage *image = XGetImage(dpy, window, 0, 0, 1, 1, AllPlanes, ZPixmap);
   assert_int_equal(XGetPixel(image, 0, 0) & 0xffffff, visual->green_mask);
   XDestroyImage(image);

   GLX(glXSwapIntervalEXT)(dpy, window, 3);
   assert_int_equal(GLX(glXGetSwapIntervalMESA)(), 3);
   assert_string_equal(GLX(glXQueryCurrentRendererStringMESA)(GLX_RENDERER_DEVICE_ID_MESA),
                       (const char *)glGetString(GL_RENDERER));
   assert_true(glXMakeCurrent(dpy, None, NULL));
   glXDestroyContext(dpy, context);
   XFree(visual);
   assert_int_equal(last_error, Success);
}

static void what_extensions_make_works_in_the_core(UNUSED void **state)
{
   XVisualInfo *visual = glXChooseVisual(dpy, 0, (int[]){GLX_RGBA, None});
   GLXFBConfig config = GLX(glXGetFBConfigFromVisualSGIX)(dpy, visual);
   GLXContext context = GLX(glXCreateContextWithConfigSGIX)(dpy, config, GLX_RGBA_TYPE, NULL, True);
   GLXPbuffer pbuffer = GLX(glXCreateGLXPbufferSGIX)(dpy, config, 5, 6, NULL);
   unsigned height = 0;
   glXQueryDrawable(dpy, pbuffer, GLX_HEIGHT, &height);
   assert_int_equal(height, 6);

   assert_true(GLX(glXMakeCurrentReadSGI)(dpy, pbuffer, pbuffer, context));
   assert_ptr_equal(glXGetCurrentContext(), context);
   assert_that_we_draw();
   assert_true(glXMakeCurrent(dpy, None, NULL));
   GLX(glXDestroyGLXPbufferSGIX)(dpy, pbuffer);
   glXDestroyContext(dpy, context);
   XFree(visual);
   assert_int_equal(last_error, Success);
}

static void glx_arguments_of_no_vendor_give_errors(UNUSED void **state)
{
   assert_int_equal(GLX(glXSwapIntervalSGI)(1), GLX_BAD_CONTEXT);
   GLX(glXSwapIntervalEXT)(dpy, 0x1234, 1);
   assert_int_equal(last_error, BadWindow);
   last_error = Success;
}

static void draw_with_egl(EGLDisplay display)
{
   const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE};
   const EGLint size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE};
   EGLConfig config;
   EGLint count;
   assert_true(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
   assert_true(eglChooseConfig(display, wanted, &config, 1, &count) && count);
   EGLSurface surface = eglCreatePbufferSurface(display, config, size);
   assert_true(
      eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)));
   assert_that_we_draw();

   PFNEGLCREATESYNCKHRPROC create_sync = EGL(PFNEGLCREATESYNCKHRPROC, eglCreateSyncKHR);
   assert_non_null(create_sync(display, EGL_SYNC_FENCE_KHR, NULL));
   assert_null(create_sync(display, 0, NULL));
   assert_int_equal(eglGetError(), EGL_BAD_ATTRIBUTE);
   assert_null(create_sync(&count, EGL_SYNC_FENCE_KHR, NULL));
   assert_int_equal(eglGetError(), EGL_BAD_DISPLAY);
   assert_true(eglTerminate(display) && eglReleaseThread());
}

static void egl_draws_on_each_platform(UNUSED void **state)
{
   assert_non_null(strstr(eglQueryString(NULL, EGL_EXTENSIONS), "EGL_MESA_platform_surfaceless"));
   draw_with_egl(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL));
   draw_with_egl(eglGetDisplay(EGL_DEFAULT_DISPLAY));
   draw_with_egl(eglGetDisplay(dpy));

   EGLDeviceEXT device;
   EGLint count;
   assert_true(EGL(PFNEGLQUERYDEVICESEXTPROC, eglQueryDevicesEXT)(1, &device, &count) && count);
   assert_non_null(
      strstr(EGL(PFNEGLQUERYDEVICESTRINGEXTPROC, eglQueryDeviceStringEXT)(device, EGL_EXTENSIONS),
             "EGL_MESA_device_software"));
   draw_with_egl(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, NULL));
   setenv("EGL_PLATFORM", "device", true);
   draw_with_egl(eglGetDisplay(EGL_DEFAULT_DISPLAY));
}

int main(UNUSED int argc, char **argv)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_drop_in_library_is_loaded),
      cmocka_unit_test(every_function_is_routed),
      cmocka_unit_test(glx_shows_a_window),
      cmocka_unit_test(what_extensions_make_works_in_the_core),
      cmocka_unit_test(glx_arguments_of_no_vendor_give_errors),
      cmocka_unit_test(egl_draws_on_each_platform),
   };
   function_names = argv + 1;
   XSetErrorHandler(note_error);
   dpy = XOpenDisplay(NULL);
   if (!dpy)
      return EXIT_FAILURE;
   int failures = cmocka_run_group_tests(tests, NULL, NULL);
   XCloseDisplay(dpy);
   return failures;
}
