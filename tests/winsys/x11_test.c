/* GLX, and EGL on X11, judged by the pixels that reach the server. */
#include "support/gl_test.h"

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <GL/glxext.h>

#include "util/macros.h"

#define SIZE 33 /* odd, so that rows of 16-bit pixels need padding */
#define BAD_DRAWABLE 2
#define BAD_FBCONFIG 9
#define BAD_WINDOW 12

static Display *dpy;
static XVisualInfo *visual;
static Window window;
static GLXContext context;
static int last_error;

static int note_error(UNUSED Display *display, XErrorEvent *event)
{
   last_error = event->error_code;
   return 0;
}

static int take_error(void)
{
   XSync(dpy, False);
   int error = last_error;
   last_error = Success;
   return error;
}

static int glx_error(int number)
{
   int base;
   assert_true(glXQueryExtension(dpy, &base, NULL));
   return base + number;
}

static int open_display(UNUSED void **state)
{
   XSetErrorHandler(note_error);
   dpy = XOpenDisplay(NULL);
   return dpy ? 0 : -1;
}

static int close_display(UNUSED void **state)
{
   int error = take_error();
   glXDestroyContext(dpy, context);
   XFree(visual);
   XCloseDisplay(dpy);
   context = NULL;
   visual = NULL;
   return error;
}

static void open_window(bool double_buffered)
{
   int list[] = {GLX_RGBA, GLX_STENCIL_SIZE, 1, double_buffered ? GLX_DOUBLEBUFFER : None, None};
   visual = glXChooseVisual(dpy, 0, list);
   assert_non_null(visual);
   Window root = DefaultRootWindow(dpy);
   XSetWindowAttributes attributes = {.colormap =
                                         XCreateColormap(dpy, root, visual->visual, AllocNone)};
   window = XCreateWindow(dpy, root, 0, 0, SIZE, SIZE, 0, visual->depth, InputOutput,
                          visual->visual, CWColormap | CWBorderPixel, &attributes);
   XMapWindow(dpy, window);
   context = glXCreateContext(dpy, visual, NULL, True);
   assert_true(glXMakeCurrent(dpy, window, context));
}

static unsigned long shown_pixel(Drawable drawable, int x, int y)
{
   XImage *image = XGetImage(dpy, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
   assert_non_null(image);
   unsigned long pixel = XGetPixel(image, 0, 0);
   XDestroyImage(image);
   return pixel & (visual->red_mask | visual->green_mask | visual->blue_mask);
}

/* Red above green. */
static void draw_flag(void)
{
   glClearColor(1, 0, 0, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   glColor3f(0, 1, 0);
   glRectf(-1, -1, 1, 0);
}

static void assert_flag_shown(Drawable drawable, int size)
{
   assert_int_equal(shown_pixel(drawable, size - 1, 0), visual->red_mask);
   assert_int_equal(shown_pixel(drawable, size - 1, size - 1), visual->green_mask);
}

static void a_swap_shows_the_picture_upright_at_each_size(UNUSED void **state)
{
   open_window(true);
   assert_int_equal(gl_test_integer(GL_STENCIL_BITS), 8);
   assert_int_equal(gl_test_integer(GL_SAMPLES), 0);
   for (int size = SIZE; size < 200; size *= 2) {
      XResizeWindow(dpy, window, size, size);
      glViewport(0, 0, size, size);
      draw_flag();
      glXSwapBuffers(dpy, window);
      assert_flag_shown(window, size);
   }
}

static void gl_and_x_draw_on_one_front_buffer(UNUSED void **state)
{
   open_window(false);
   draw_flag();
   glXWaitGL();
   assert_flag_shown(window, SIZE);

   GC gc = XCreateGC(dpy, window, GCForeground, &(XGCValues){.foreground = visual->blue_mask});
   XFillRectangle(dpy, window, gc, 0, 0, 2, 2);
   XFreeGC(dpy, gc);
   glXWaitX();
   assert_int_equal(gl_test_pixel(0, SIZE - 1), 0x0000ffff);
   assert_int_equal(gl_test_pixel(0, 0), 0x00ff00ff);
}

static void a_pixmap_gets_the_picture(UNUSED void **state)
{
   open_window(true);
   Pixmap pixmap = XCreatePixmap(dpy, window, SIZE, SIZE, visual->depth);
   GLXPixmap glx_pixmap = glXCreateGLXPixmap(dpy, visual, pixmap);
   assert_true(glXMakeCurrent(dpy, glx_pixmap, context));
   draw_flag();
   glFinish();
   assert_flag_shown(pixmap, SIZE);
}

static void an_srgb_window_is_shown_as_it_is_stored(UNUSED void **state)
{
   open_window(true);
   int count;
   const int wanted[] = {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, True, GLX_DOUBLEBUFFER, True, None};
   GLXFBConfig *configs = glXChooseFBConfig(dpy, 0, wanted, &count);
   if (visual->depth != 24)
      skip();
   GLXWindow glx_window = glXCreateWindow(dpy, configs[0], window, NULL);
   XFree(configs);
   assert_true(glXMakeCurrent(dpy, glx_window, context));
   glEnable(GL_FRAMEBUFFER_SRGB);
   glClearColor(0, 0.2f, 0, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   glXSwapBuffers(dpy, glx_window);
   assert_int_equal(shown_pixel(window, 0, 0), 0x007c00);
}

static void every_config_gives_the_buffers_that_it_claims(UNUSED void **state)
{
   static const int pairs[][2] = {
      {GLX_RED_SIZE, GL_RED_BITS},         {GLX_ALPHA_SIZE, GL_ALPHA_BITS},
      {GLX_DEPTH_SIZE, GL_DEPTH_BITS},     {GLX_STENCIL_SIZE, GL_STENCIL_BITS},
      {GLX_SAMPLES, GL_SAMPLES},           {GLX_ACCUM_RED_SIZE, GL_ACCUM_RED_BITS},
      {GLX_DOUBLEBUFFER, GL_DOUBLEBUFFER},
   };
   int count, value;
   GLXFBConfig *configs = glXGetFBConfigs(dpy, 0, &count);
   assert_true(count >= 16);
   for (int i = 0; i < count; i++) {
      const int size[] = {GLX_PBUFFER_WIDTH, 2, GLX_PBUFFER_HEIGHT, 2, None};
      GLXPbuffer pbuffer = glXCreatePbuffer(dpy, configs[i], size);
      GLXContext own = glXCreateNewContext(dpy, configs[i], GLX_RGBA_TYPE, NULL, True);
      XVisualInfo *info = glXGetVisualFromFBConfig(dpy, configs[i]);
      assert_true(glXMakeContextCurrent(dpy, pbuffer, pbuffer, own));
      for (size_t j = 0; j < ARRAY_SIZE(pairs); j++) {
         assert_int_equal(glXGetConfig(dpy, info, pairs[j][0], &value), Success);
         assert_int_equal(gl_test_integer(pairs[j][1]), value);
      }
      XFree(info);
      glXDestroyContext(dpy, own);
      glXDestroyPbuffer(dpy, pbuffer);
   }
   XFree(configs);
}

static void a_destroyed_window_does_no_harm(UNUSED void **state)
{
   open_window(true);
   for (int frame = 0; frame < 3; frame++) {
      draw_flag();
      if (frame == 1)
         XDestroyWindow(dpy, window);
      glXSwapBuffers(dpy, window);
   }
   assert_int_equal(take_error(), Success);
   assert_true(glXMakeCurrent(dpy, None, NULL));
   assert_false(glXMakeCurrent(dpy, window, context));
   assert_int_equal(take_error(), glx_error(BAD_DRAWABLE));
}

static void bad_arguments_give_x_errors(UNUSED void **state)
{
   open_window(true);
   GLXFBConfig config = glXGetFBConfigFromVisualSGIX(dpy, visual);
   assert_null(glXCreateNewContext(dpy, (GLXFBConfig)visual, GLX_RGBA_TYPE, NULL, True));
   assert_int_equal(take_error(), glx_error(BAD_FBCONFIG));
   const int version_1_6[] = {GLX_CONTEXT_MINOR_VERSION_ARB, 6, None};
   assert_null(glXCreateContextAttribsARB(dpy, config, NULL, True, version_1_6));
   assert_int_equal(take_error(), BadMatch);
   assert_false(glXCreatePixmap(dpy, config, window, NULL));
   assert_int_equal(take_error(), BadPixmap);
   assert_ptr_equal(glXGetCurrentContext(), context);

   GLXWindow glx_window = glXCreateWindow(dpy, config, window, NULL);
   XDestroyWindow(dpy, window);
   glXDestroyWindow(dpy, glx_window);
   assert_int_equal(take_error(), glx_error(BAD_WINDOW));
}

static void contexts_copy_the_chosen_state(UNUSED void **state)
{
   open_window(true);
   GLXContext copy = glXCreateContext(dpy, visual, NULL, True);
   glClearStencil(9);
   glDepthFunc(GL_NEVER);
   glXCopyContext(dpy, context, copy, GL_STENCIL_BUFFER_BIT);
   assert_true(glXMakeCurrent(dpy, window, copy));
   assert_int_equal(gl_test_integer(GL_STENCIL_CLEAR_VALUE), 9);
   assert_int_equal(gl_test_integer(GL_DEPTH_FUNC), GL_LESS);
   glXDestroyContext(dpy, copy);
}

static void font_lists_draw_what_x_draws(UNUSED void **state)
{
   open_window(true);
   Font font = XLoadFont(dpy, "fixed");
   glXUseXFont(font, 'A', 60, 'A');
   glClear(GL_COLOR_BUFFER_BIT);
   glWindowPos2i(2, 10);
   glCallLists(3, GL_UNSIGNED_BYTE, "Fgy");
   glXSwapBuffers(dpy, window);

   Pixmap expected = XCreatePixmap(dpy, window, SIZE, SIZE, visual->depth);
   GC gc = XCreateGC(dpy, expected, GCFont, &(XGCValues){.font = font});
   XFillRectangle(dpy, expected, gc, 0, 0, SIZE, SIZE);
   XSetForeground(dpy, gc, AllPlanes);
   XDrawString(dpy, expected, gc, 2, SIZE - 10, "Fgy", 3);
   XFreeGC(dpy, gc);
   int lit = 0;
   for (int i = 0; i < SIZE * SIZE; i++) {
      unsigned long pixel = shown_pixel(expected, i % SIZE, i / SIZE);
      assert_int_equal(shown_pixel(window, i % SIZE, i / SIZE), pixel);
      lit += pixel != 0;
   }
   assert_true(lit > 20);
}

static void egl_takes_the_thread_over_from_glx(UNUSED void **state)
{
   open_window(true);
   XSync(dpy, False);
   EGLNativeDisplayType natives[] = {dpy, EGL_DEFAULT_DISPLAY};
   for (size_t i = 0; i < ARRAY_SIZE(natives); i++) {
      EGLDisplay display = eglGetDisplay(natives[i]);
      const EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
      EGLConfig config;
      EGLint count;
      assert_true(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
      assert_true(eglChooseConfig(display, wanted, &config, 1, &count) && count);
      EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
      assert_true(
         eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)));
      assert_null(glXGetCurrentContext());

      draw_flag();
      assert_true(eglSwapBuffers(display, surface) && eglWaitNative(EGL_CORE_NATIVE_ENGINE));
      assert_flag_shown(window, SIZE);
      glClear(GL_COLOR_BUFFER_BIT);
      assert_true(eglSwapBuffers(display, surface) && eglWaitNative(EGL_CORE_NATIVE_ENGINE));
      assert_int_equal(shown_pixel(window, 0, SIZE - 1), visual->red_mask);
      assert_true(eglTerminate(display) && eglReleaseThread());
   }
}

#define x11_test(function) cmocka_unit_test_setup_teardown(function, open_display, close_display)

int main(void)
{
   const struct CMUnitTest tests[] = {
      x11_test(a_swap_shows_the_picture_upright_at_each_size),
      x11_test(gl_and_x_draw_on_one_front_buffer),
      x11_test(a_pixmap_gets_the_picture),
      x11_test(an_srgb_window_is_shown_as_it_is_stored),
      x11_test(every_config_gives_the_buffers_that_it_claims),
      x11_test(a_destroyed_window_does_no_harm),
      x11_test(bad_arguments_give_x_errors),
      x11_test(contexts_copy_the_chosen_state),
      x11_test(font_lists_draw_what_x_draws),
      x11_test(egl_takes_the_thread_over_from_glx),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
