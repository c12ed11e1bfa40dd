/* The X libraries, loaded on first need so that a headless program runs without them. Call their
 * functions through the table: x11.xcb_flush(connection). */
#pragma once

#include <stdbool.h>

#include <X11/Xlib-xcb.h>
#include <X11/Xlibint.h>
#include <X11/Xutil.h>
#include <xcb/randr.h>
#include <xcb/shm.h>
#include <xcb/xcb.h>

/* clang-format off */
#define X11_XCB_FUNCTIONS(X) \
   X(xcb_connect) X(xcb_connection_has_error) X(xcb_create_gc_checked) X(xcb_discard_reply) \
   X(xcb_disconnect) X(xcb_flush) X(xcb_free_gc_checked) X(xcb_generate_id) \
   X(xcb_get_extension_data) X(xcb_get_file_descriptor) X(xcb_get_geometry) \
   X(xcb_get_geometry_reply) X(xcb_get_image) X(xcb_get_image_data) X(xcb_get_image_data_length) \
   X(xcb_get_image_reply) X(xcb_get_maximum_request_length) X(xcb_get_setup) \
   X(xcb_get_window_attributes) X(xcb_get_window_attributes_reply) X(xcb_put_image_checked) \
   X(xcb_request_check) X(xcb_setup_pixmap_formats) X(xcb_setup_roots_iterator) X(xcb_screen_next) \
   X(xcb_screen_allowed_depths_iterator) X(xcb_depth_next) X(xcb_depth_visuals)

#define X11_SHM_FUNCTIONS(X) \
   X(xcb_shm_attach_fd_checked) X(xcb_shm_detach_checked) X(xcb_shm_get_image) \
   X(xcb_shm_get_image_reply) X(xcb_shm_put_image_checked) X(xcb_shm_query_version) \
   X(xcb_shm_query_version_reply)

#define X11_RANDR_FUNCTIONS(X) \
   X(xcb_randr_get_crtc_info) X(xcb_randr_get_crtc_info_reply) \
   X(xcb_randr_get_screen_resources_current) X(xcb_randr_get_screen_resources_current_crtcs) \
   X(xcb_randr_get_screen_resources_current_modes) X(xcb_randr_get_screen_resources_current_reply) \
   X(xcb_randr_query_version) X(xcb_randr_query_version_reply)

#define X11_XLIB_FUNCTIONS(X) \
   X(XAddExtension) X(XCreateGC) X(XCreatePixmap) X(XDrawString16) X(XESetCloseDisplay) \
   X(XFillRectangle) X(XFreeFontInfo) X(XFreeGC) X(XFreePixmap) X(XGetImage) X(XGetVisualInfo) \
   X(XLockDisplay) X(XQueryExtension) X(XQueryFont) X(XSetForeground) \
   X(XSync) X(XUnlockDisplay) X(_XError)
/* clang-format on */

struct x11_functions {
#define X11_MEMBER(name) __typeof__(name) *name; /* NOLINT(*-parentheses): a declarator */
   X11_XCB_FUNCTIONS(X11_MEMBER)
   X11_SHM_FUNCTIONS(X11_MEMBER)
   X11_RANDR_FUNCTIONS(X11_MEMBER)
   X11_XLIB_FUNCTIONS(X11_MEMBER) /* NOLINT(*-reserved-identifier): Xlib has _XError */
   X11_MEMBER(XGetXCBConnection)
#undef X11_MEMBER
   xcb_extension_t *shm_extension, *randr_extension; /* each NULL if its library is missing */
};

extern struct x11_functions x11;

/* Each says once why it fails. Loading Xlib loads XCB too. */
bool x11_load_xcb(void);
bool x11_load_xlib(void);
