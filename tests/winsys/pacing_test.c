/* Swap control. This program's clock moves only when it sleeps, so no test depends on speed. */
#include "x11_support.h"

#include <X11/Xlib-xcb.h>
#include <stdlib.h>
#include <time.h>
#include <xcb/randr.h>

#define SECOND INT64_C(1000000000)
#define AT_60_HZ (SECOND / 60)

static _Atomic int64_t fake_time = SECOND;
static int vblank_mode = 2;

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
PUBLIC int clock_gettime(UNUSED clockid_t clock, struct timespec *time)
{
   *time = (struct timespec){fake_time / SECOND, fake_time % SECOND};
   return 0;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
PUBLIC int clock_nanosleep(UNUSED clockid_t clock, int flags, const struct timespec *time,
                           UNUSED struct timespec *left)
{
   fake_time = (flags & TIMER_ABSTIME ? 0 : fake_time) + time->tv_sec * SECOND + time->tv_nsec;
   return 0;
}

static void swap(void)
{
   if (eglGetCurrentContext())
      assert_true(eglSwapBuffers(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW)));
   else
      glXSwapBuffers(dpy, glXGetCurrentDrawable());
}

/* From one swap to the next, when the program takes `work` in between. */
static int64_t frame_time(int64_t work)
{
   swap();
   int64_t start = fake_time;
   fake_time += work;
   swap();
   return fake_time - start;
}

/* What a request for `interval` comes to. */
static int64_t granted(int interval)
{
   return vblank_mode == 0 ? 0 : vblank_mode == 3 ? MAX2(interval, 1) : interval;
}

/* Gives Xvfb's one output a mode with a refresh, as a monitor's has. 0 is for none. */
static void set_refresh_rate(int hertz)
{
   xcb_connection_t *xcb = XGetXCBConnection(dpy);
   xcb_window_t root = DefaultRootWindow(dpy);
   xcb_randr_get_screen_resources_reply_t *screen =
      xcb_randr_get_screen_resources_reply(xcb, xcb_randr_get_screen_resources(xcb, root), NULL);
   static char name = 'a';
   name++;
   xcb_randr_mode_info_t info = {.width = 320,
                                 .height = 240,
                                 .dot_clock = 400 * 250 * hertz,
                                 .htotal = 400,
                                 .vtotal = 250,
                                 .name_len = 1};
   xcb_randr_create_mode_reply_t *made =
      xcb_randr_create_mode_reply(xcb, xcb_randr_create_mode(xcb, root, info, 1, &name), NULL);
   assert_non_null(made);
   xcb_randr_output_t *output = xcb_randr_get_screen_resources_outputs(screen);
   xcb_randr_add_output_mode(xcb, *output, made->mode);
   xcb_randr_set_crtc_config_reply_t *set = xcb_randr_set_crtc_config_reply(
      xcb,
      xcb_randr_set_crtc_config(xcb, *xcb_randr_get_screen_resources_crtcs(screen),
                                XCB_CURRENT_TIME, screen->config_timestamp, 0, 0, made->mode,
                                XCB_RANDR_ROTATION_ROTATE_0, 1, output),
      NULL);
   assert_true(set && set->status == XCB_RANDR_SET_CONFIG_SUCCESS);
   free(set);
   free(made);
   free(screen);
   fake_time += 2 * SECOND;
}

static void with_no_refresh_only_a_request_paces(UNUSED void **state)
{
   open_window(true);
   assert_int_equal(glXGetSwapIntervalMESA(), vblank_mode >= 2);
   assert_int_equal(frame_time(0), vblank_mode == 3 ? AT_60_HZ : 0);
   assert_int_equal(glXSwapIntervalSGI(1), Success);
   assert_int_equal(frame_time(1000), MAX2(granted(1) * AT_60_HZ, 1000));
   assert_int_equal(frame_time(AT_60_HZ + 1), AT_60_HZ + 1);
   glXSwapIntervalEXT(dpy, window, 3);
   assert_int_equal(frame_time(0), granted(3) * AT_60_HZ);
   assert_int_equal(glXSwapIntervalMESA(0), Success);
   assert_int_equal(frame_time(0), granted(0) * AT_60_HZ);
}

static void egl_paces_too(UNUSED void **state)
{
   open_window(true);
   EGLDisplay display = open_egl_window(eglGetDisplay(dpy));
   assert_int_equal(frame_time(0), vblank_mode == 3 ? AT_60_HZ : 0);
   assert_true(eglSwapInterval(display, 2));
   assert_int_equal(frame_time(0), granted(2) * AT_60_HZ);
   assert_true(eglSwapInterval(display, -1));
   assert_int_equal(frame_time(0), granted(0) * AT_60_HZ);
   assert_true(eglTerminate(display) && eglReleaseThread());
}

static void what_has_no_back_buffer_is_never_paced(UNUSED void **state)
{
   open_window(false);
   assert_int_equal(glXSwapIntervalSGI(1), Success);
   assert_int_equal(frame_time(0), 0);
}

static void a_refresh_is_followed_unasked(UNUSED void **state)
{
   open_window(true);
   set_refresh_rate(50);
   assert_int_equal(frame_time(0), vblank_mode >= 2 ? SECOND / 50 : 0);
   glXSwapIntervalEXT(dpy, window, 2);
   set_refresh_rate(125);
   assert_int_equal(frame_time(0), granted(2) * SECOND / 125);
   set_refresh_rate(1);
   assert_int_equal(frame_time(0), granted(2) * AT_60_HZ);
   set_refresh_rate(0);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      x11_test(with_no_refresh_only_a_request_paces),
      x11_test(egl_paces_too),
      x11_test(what_has_no_back_buffer_is_never_paced),
      x11_test(a_refresh_is_followed_unasked),
   };
   const char *mode = getenv("vblank_mode");
   if (mode && *mode)
      vblank_mode = *mode - '0';
   return cmocka_run_group_tests(tests, NULL, NULL);
}
