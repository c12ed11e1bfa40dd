/* A screen's refresh rate, from RandR. Xvfb's mode has no pixel clock, and so no rate. */
#include <stdlib.h>

#include "winsys/x11/x11.h"

static bool has_randr_1_3(xcb_connection_t *xcb)
{
   const xcb_query_extension_reply_t *extension =
      x11.randr_extension ? x11.xcb_get_extension_data(xcb, x11.randr_extension) : NULL;
   if (!extension || !extension->present)
      return false;
   /* The server keeps the version for the whole connection, so we must not lower the program's. */
   xcb_generic_error_t *error = NULL;
   xcb_randr_query_version_reply_t *version = x11.xcb_randr_query_version_reply(
      xcb, x11.xcb_randr_query_version(xcb, XCB_RANDR_MAJOR_VERSION, XCB_RANDR_MINOR_VERSION),
      &error);
   bool usable = version && (version->major_version > 1 || version->minor_version >= 3);
   free(version);
   free(error);
   return usable;
}

static uint64_t mode_period(const xcb_randr_mode_info_t *mode)
{
   uint64_t second = 1000000000, pixels = (uint64_t)mode->htotal * mode->vtotal;
   uint64_t period = mode->dot_clock ? pixels * second / mode->dot_clock : 0;
   if (mode->mode_flags & XCB_RANDR_MODE_FLAG_DOUBLE_SCAN)
      period *= 2;
   if (mode->mode_flags & XCB_RANDR_MODE_FLAG_INTERLACE)
      period /= 2;
   /* Virtual screens make their timings up, and one that is absurd must not stall the program. */
   return period <= second / 10 ? period : 0;
}

static uint64_t crtc_period(xcb_connection_t *xcb, xcb_randr_crtc_t id,
                            const xcb_randr_get_screen_resources_current_reply_t *resources)
{
   xcb_generic_error_t *error = NULL;
   xcb_randr_get_crtc_info_reply_t *crtc = x11.xcb_randr_get_crtc_info_reply(
      xcb, x11.xcb_randr_get_crtc_info(xcb, id, resources->config_timestamp), &error);
   const xcb_randr_mode_info_t *modes = x11.xcb_randr_get_screen_resources_current_modes(resources);
   uint64_t period = 0;
   for (unsigned i = 0; crtc && i < resources->num_modes; i++) {
      if (modes[i].id == crtc->mode)
         period = mode_period(&modes[i]);
   }
   free(crtc);
   free(error);
   return period;
}

uint64_t x11_refresh_period(xcb_connection_t *xcb, xcb_window_t window)
{
   if (!has_randr_1_3(xcb))
      return 0;
   xcb_generic_error_t *error = NULL;
   xcb_randr_get_screen_resources_current_reply_t *resources =
      x11.xcb_randr_get_screen_resources_current_reply(
         xcb, x11.xcb_randr_get_screen_resources_current(xcb, window), &error);
   uint64_t shortest = 0;
   for (unsigned i = 0; resources && i < resources->num_crtcs; i++) {
      uint64_t period = crtc_period(
         xcb, x11.xcb_randr_get_screen_resources_current_crtcs(resources)[i], resources);
      if (period && (!shortest || period < shortest))
         shortest = period;
   }
   free(resources);
   free(error);
   return shortest;
}
