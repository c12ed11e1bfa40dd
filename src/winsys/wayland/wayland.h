/* Presenting to a Wayland compositor through wl_shm.
 *
 * Every object made here is on an event queue of ours, so no listener of the program's is called
 * from inside EGL, and the program may read the display on any thread. */
#pragma once

#include "winsys/common/picture.h"
#include "winsys/common/surface.h"
#include "winsys/wayland/library.h"

struct wl_egl_window;
struct wayland_surface;

struct wayland_connection {
   struct wl_display *display;
   bool owns_display;
   struct wl_event_queue *queue;
   struct wl_shm *shm;
   bool has_rgb565;
   struct wayland_surface *surfaces; /* needs ws_lock() */
};

/* With no display, it connects to the default one. NULL on failure. */
struct wayland_connection *wayland_connection_open(struct wl_display *display);
/* Surfaces that live on are lost, and never touch the display again. */
void wayland_connection_close(struct wayland_connection *connection);
/* Finds the wl_shm format that has a colour format's layout, if the compositor takes it. */
bool wayland_shm_format(const struct wayland_connection *connection, enum pipe_format color,
                        uint32_t *format);

/* A stand-in for a proxy, whose new objects are on `queue`. NULL when memory runs out. */
void *wayland_wrap(void *proxy, struct wl_event_queue *queue);
/* Takes NULL. */
void wayland_unwrap(void *wrapper);
/* Sends what is buffered, waits at most that long for events, and calls the queue's listeners.
 * False if the connection has failed. */
bool wayland_dispatch(struct wl_display *display, struct wl_event_queue *queue, int milliseconds);

struct wayland_buffer {
   struct wl_buffer *proxy; /* NULL if there is no buffer */
   struct ws_picture picture;
   bool busy; /* the compositor may be reading it */
};

/* Its events go to the queue of `shm`. It must not move. False when memory runs out. */
bool wayland_buffer_init(struct wayland_buffer *buffer, struct wl_shm *shm, uint32_t format,
                         const struct pipe_resource *color);
void wayland_buffer_fini(struct wayland_buffer *buffer);

/* The window has no surface yet, and the compositor takes the visual's colour format. NULL when
 * memory runs out. */
struct ws_surface *wayland_surface_create(struct wayland_connection *connection,
                                          struct wl_egl_window *window,
                                          const struct gl_visual *visual);
/* Lets go of the window and the connection, once any swap in progress has given up. */
void wayland_surface_detach(struct wayland_surface *surface);
