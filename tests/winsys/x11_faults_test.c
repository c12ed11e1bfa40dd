/* Windows that change or vanish in mid-frame, shared memory that is not to be had, and threads. */
#include "x11_support.h"

#include <X11/Xlib-xcb.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

/* As a window manager would, so that the program knows nothing of it. 0 destroys the window. */
static void resize_from_outside(Window target, int size)
{
   XSync(dpy, False);
   Display *other = XOpenDisplay(NULL);
   if (size)
      XResizeWindow(other, target, size, size);
   else
      XDestroyWindow(other, target);
   XCloseDisplay(other);
}

static void show_two_frames(int size)
{
   for (int frame = 0; frame < 2; frame++) {
      glViewport(0, 0, size, size);
      draw_flag();
      glXSwapBuffers(dpy, window);
   }
   assert_flag_shown(window, size);
}

static void a_resize_in_mid_frame_takes_effect_in_the_next(UNUSED void **state)
{
   open_window(true);
   int old_size = SIZE;
   for (const int *size = (int[]){200, 2, 100, 0}; *size; old_size = *size++) {
      glViewport(0, 0, 200, 200);
      glClearColor(0, 0, 1, 1);
      glClear(GL_COLOR_BUFFER_BIT);
      resize_from_outside(window, *size);
      glXSwapBuffers(dpy, window);
      int last = MIN2(old_size, *size) - 1;
      assert_int_equal(shown_pixel(window, last, last), visual->blue_mask);

      /* With no glViewport to prompt it. */
      glClearColor(1, 0, 0, 1);
      glClear(GL_COLOR_BUFFER_BIT);
      glXSwapBuffers(dpy, window);
      assert_int_equal(shown_pixel(window, *size - 1, *size - 1), visual->red_mask);
   }
}

static void a_window_larger_than_any_surface_is_partly_drawn(UNUSED void **state)
{
   open_window(true);
   XResizeWindow(dpy, window, 30000, 2);
   glViewport(0, 0, 2, 2);
   draw_flag();
   glXSwapBuffers(dpy, window);
   assert_flag_shown(window, 2);
   uint32_t row[2] = {0, 0};
   glClear(GL_COLOR_BUFFER_BIT);
   glReadPixels(16383, 0, 2, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, row);
   assert_memory_equal(row, ((uint32_t[]){0xff0000ff, 0}), sizeof row);
   assert_gl_error(GL_NO_ERROR);
}

static void a_destroyed_window_does_no_harm(UNUSED void **state)
{
   open_window(true);
   for (int frame = 0; frame < 3; frame++) {
      draw_flag();
      if (frame == 1)
         resize_from_outside(window, 0);
      glXSwapBuffers(dpy, window);
   }
   glDrawBuffer(GL_FRONT);
   draw_flag();
   glXWaitGL();
   glXWaitX();
   assert_gl_error(GL_NO_ERROR);
   assert_int_equal(take_error(), Success);

   glDrawBuffer(GL_BACK);
   assert_true(glXMakeCurrent(dpy, window = make_window(), context));
   show_two_frames(SIZE);
}

static void a_destroyed_window_cannot_be_made_current(UNUSED void **state)
{
   open_window(true);
   Window second = make_window();
   GLXWindow glx_window =
      glXCreateWindow(dpy, glXGetFBConfigFromVisualSGIX(dpy, visual), second, NULL);
   assert_true(glXMakeCurrent(dpy, None, NULL));
   resize_from_outside(window, 0);
   resize_from_outside(second, 0);

   assert_false(glXMakeCurrent(dpy, window, context));
   assert_int_equal(take_error(), glx_error(BAD_DRAWABLE));
   assert_false(glXMakeCurrent(dpy, glx_window, context));
   assert_int_equal(take_error(), glx_error(BAD_WINDOW));
   glXDestroyWindow(dpy, glx_window);
   assert_int_equal(take_error(), glx_error(BAD_WINDOW));
}

static void assert_egl_error(EGLBoolean result, EGLint error)
{
   assert_false(result);
   assert_int_equal(eglGetError(), error);
}

static void egl_reports_a_destroyed_window(UNUSED void **state)
{
   open_window(true);
   EGLDisplay display = open_egl_window(eglGetDisplay(dpy));
   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   draw_flag();
   resize_from_outside(window, 0);
   assert_egl_error(eglSwapBuffers(display, surface), EGL_BAD_NATIVE_WINDOW);
   assert_egl_error(eglWaitClient(), EGL_BAD_CURRENT_SURFACE);

   window = make_window();
   open_egl_window(display);
   surface = eglGetCurrentSurface(EGL_DRAW);
   EGLContext own = eglGetCurrentContext();
   assert_true(eglMakeCurrent(display, NULL, NULL, NULL));
   resize_from_outside(window, 0);
   assert_egl_error(eglMakeCurrent(display, surface, surface, own), EGL_BAD_NATIVE_WINDOW);
   assert_true(eglTerminate(display) && eglReleaseThread());
}

static void egl_outlives_its_connection(UNUSED void **state)
{
   open_window(true);
   xcb_connection_t *xcb = xcb_connect(NULL, NULL);
   EGLDisplay display = open_egl_window(eglGetPlatformDisplay(EGL_PLATFORM_XCB_EXT, xcb, NULL));
   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   assert_true(eglSwapBuffers(display, surface));
   draw_flag();
   shutdown(xcb_get_file_descriptor(xcb), SHUT_RDWR);
   assert_egl_error(eglSwapBuffers(display, surface), EGL_BAD_NATIVE_WINDOW);
   assert_true(eglTerminate(display) && eglReleaseThread());
   xcb_disconnect(xcb);
}

static void egl_leaves_the_connection_alone_once_terminated(UNUSED void **state)
{
   open_window(true);
   xcb_connection_t *xcb = xcb_connect(NULL, NULL);
   EGLDisplay display = open_egl_window(eglGetPlatformDisplay(EGL_PLATFORM_XCB_EXT, xcb, NULL));
   assert_true(eglTerminate(display));
   unsigned before = xcb_no_operation(xcb).sequence;
   glViewport(0, 0, 1, 1);
   assert_true(eglReleaseThread());
   assert_int_equal(xcb_no_operation(xcb).sequence, before + 1);
   xcb_disconnect(xcb);
}

static bool shares_an_image(void)
{
   char line[512];
   bool found = false;
   FILE *maps = fopen("/proc/self/maps", "r");
   assert_non_null(maps);
   while (fgets(line, sizeof line, maps))
      found |= strstr(line, "memfd:stencilpipe ") != NULL;
   fclose(maps);
   return found;
}

static void memory_is_shared_where_it_can_be(UNUSED void **state)
{
   int unused;
   const char *debug = getenv("STENCILPIPE_DEBUG");
   bool possible = XQueryExtension(dpy, "MIT-SHM", &unused, &unused, &unused) &&
                   !(debug && strstr(debug, "noshm"));
   open_window(true);
   show_two_frames(SIZE);
   assert_int_equal(shares_an_image(), possible);
}

static void show_under_limit(int resource, rlim_t value)
{
   struct rlimit old;
   open_window(true);
   assert_int_equal(getrlimit(resource, &old), 0);
   assert_int_equal(setrlimit(resource, &(struct rlimit){value, old.rlim_max}), 0);
   draw_flag();
   glXSwapBuffers(dpy, window);
   assert_int_equal(setrlimit(resource, &old), 0);
   assert_flag_shown(window, SIZE);
   assert_false(shares_an_image());
}

static void the_picture_arrives_with_no_descriptor_to_spare(UNUSED void **state)
{
   int lowest_free = dup(STDERR_FILENO);
   close(lowest_free);
   show_under_limit(RLIMIT_NOFILE, lowest_free);
}

static void the_picture_arrives_under_a_limit_on_files(UNUSED void **state)
{
   show_under_limit(RLIMIT_FSIZE, 1024);
}

/* The picture's buffers are there, and the image that goes to the server does not fit. */
static void a_picture_that_cannot_be_shown_is_reported(UNUSED void **state)
{
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
   skip();
#endif
   struct rlimit old;
   open_window(true);
   draw_flag();
   glFinish();
   assert_int_equal(getrlimit(RLIMIT_AS, &old), 0);
   assert_int_equal(setrlimit(RLIMIT_AS, &(struct rlimit){0, old.rlim_max}), 0);
   glXSwapBuffers(dpy, window);
   assert_int_equal(setrlimit(RLIMIT_AS, &old), 0);
   assert_gl_error(GL_OUT_OF_MEMORY);
   show_two_frames(SIZE);
   assert_gl_error(GL_NO_ERROR);
}

static void *draw_and_end(void *own)
{
   glXMakeCurrent(dpy, window, own);
   for (int frame = 0; frame < 10; frame++) {
      glDrawBuffer(GL_BACK);
      draw_flag();
      glXSwapBuffers(dpy, window);
   }
   /* This is shown when the thread's end releases the context. */
   glDrawBuffer(GL_FRONT);
   draw_flag();
   return NULL;
}

static void threads_share_a_window_and_a_display(UNUSED void **state)
{
   open_window(true);
   GLXContext other = glXCreateContext(dpy, visual, NULL, True);
   for (int round = 0; round < 40; round++) {
      pthread_t thread;
      assert_int_equal(pthread_create(&thread, NULL, draw_and_end, other), 0);
      while (pthread_tryjoin_np(thread, NULL)) {
         XNoOp(dpy);
         assert_true(glXMakeCurrent(dpy, None, NULL));
         XNoOp(dpy);
         assert_true(glXMakeCurrent(dpy, window, context));
      }
   }
   assert_flag_shown(window, SIZE);
   glXDestroyContext(dpy, other);
}

static void *ask_egl_the_width(void *surface)
{
   EGLint width = 0;
   for (int i = 0; i < 500; i++)
      eglQuerySurface(eglGetDisplay(dpy), surface, EGL_WIDTH, &width);
   return (void *)(intptr_t)width;
}

/* EGL takes the driver's lock and then Xlib's, and GLX takes them the other way round. */
static void egl_and_glx_threads_share_a_display(UNUSED void **state)
{
   open_window(true);
   EGLDisplay display = open_egl_window(eglGetDisplay(dpy));
   EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
   assert_true(eglReleaseThread());

   pthread_t thread;
   void *egl_width;
   unsigned glx_width;
   assert_int_equal(pthread_create(&thread, NULL, ask_egl_the_width, surface), 0);
   do
      glXQueryDrawable(dpy, window, GLX_WIDTH, &glx_width);
   while (pthread_tryjoin_np(thread, &egl_width));
   assert_int_equal(glx_width, SIZE);
   assert_int_equal((intptr_t)egl_width, SIZE);
   assert_true(eglTerminate(display));
}

static void *close_it(void *display)
{
   XCloseDisplay(display);
   return NULL;
}

static void another_thread_may_close_the_display(UNUSED void **state)
{
   open_window(true);
   XSync(dpy, False);
   Display *doomed = XOpenDisplay(NULL);
   assert_true(glXMakeCurrent(doomed, window, context));
   pthread_t thread;
   assert_int_equal(pthread_create(&thread, NULL, close_it, doomed), 0);
   pthread_join(thread, NULL);

   assert_null(glXGetCurrentDisplay());
   glXUseXFont(1, 0, 1, 1);
   assert_true(glXMakeCurrent(dpy, window, context));
   show_two_frames(SIZE);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      x11_test(a_resize_in_mid_frame_takes_effect_in_the_next),
      x11_test(a_window_larger_than_any_surface_is_partly_drawn),
      x11_test(a_destroyed_window_does_no_harm),
      x11_test(a_destroyed_window_cannot_be_made_current),
      x11_test(egl_reports_a_destroyed_window),
      x11_test(egl_outlives_its_connection),
      x11_test(egl_leaves_the_connection_alone_once_terminated),
      x11_test(memory_is_shared_where_it_can_be),
      x11_test(the_picture_arrives_with_no_descriptor_to_spare),
      x11_test(the_picture_arrives_under_a_limit_on_files),
      x11_test(a_picture_that_cannot_be_shown_is_reported),
      x11_test(threads_share_a_window_and_a_display),
      x11_test(egl_and_glx_threads_share_a_display),
      x11_test(another_thread_may_close_the_display),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
