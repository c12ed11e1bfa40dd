/* libwayland-client, loaded on first need so that other programs run without it. Call its functions
 * through the table: wayland.wl_display_flush(display). The protocol's inline functions, such as
 * wl_surface_commit(), are pointed at the table too. */
#pragma once

#include <stdbool.h>

#include <wayland-client-core.h>

/* clang-format off */
#define WAYLAND_FUNCTIONS(X) \
   X(wl_display_cancel_read) X(wl_display_connect) X(wl_display_create_queue) \
   X(wl_display_disconnect) X(wl_display_dispatch_queue_pending) X(wl_display_flush) \
   X(wl_display_get_error) X(wl_display_get_fd) X(wl_display_prepare_read_queue) \
   X(wl_display_read_events) X(wl_display_roundtrip_queue) X(wl_event_queue_destroy) \
   X(wl_proxy_create_wrapper) X(wl_proxy_set_queue) X(wl_proxy_wrapper_destroy) \
   X(wl_proxy_add_listener) X(wl_proxy_destroy) X(wl_proxy_get_version) X(wl_proxy_marshal_flags)

#define WAYLAND_INTERFACES(X) \
   X(wl_buffer_interface) X(wl_callback_interface) X(wl_registry_interface) X(wl_shm_interface) \
   X(wl_shm_pool_interface)
/* clang-format on */

struct wayland_library {
#define WAYLAND_FUNCTION(name) __typeof__(name) *name; /* NOLINT(*-parentheses): a declarator */
#define WAYLAND_INTERFACE(name) const struct wl_interface *name;
   WAYLAND_FUNCTIONS(WAYLAND_FUNCTION)
   WAYLAND_INTERFACES(WAYLAND_INTERFACE)
#undef WAYLAND_FUNCTION
#undef WAYLAND_INTERFACE
};

extern struct wayland_library wayland;

/* Says once why it fails. */
bool wayland_load(void);

/* These keep the protocol's header from declaring the interfaces. */
#define WL_BUFFER_INTERFACE
#define WL_CALLBACK_INTERFACE
#define WL_REGISTRY_INTERFACE
#define WL_SHM_INTERFACE
#define WL_SHM_POOL_INTERFACE

#define wl_buffer_interface (*wayland.wl_buffer_interface)
#define wl_callback_interface (*wayland.wl_callback_interface)
#define wl_registry_interface (*wayland.wl_registry_interface)
#define wl_shm_interface (*wayland.wl_shm_interface)
#define wl_shm_pool_interface (*wayland.wl_shm_pool_interface)
#define wl_proxy_add_listener wayland.wl_proxy_add_listener
#define wl_proxy_destroy wayland.wl_proxy_destroy
#define wl_proxy_get_version wayland.wl_proxy_get_version
#define wl_proxy_marshal_flags wayland.wl_proxy_marshal_flags

#include <wayland-client.h>

#undef wl_buffer_interface
#undef wl_callback_interface
#undef wl_registry_interface
#undef wl_shm_interface
#undef wl_shm_pool_interface
#undef wl_proxy_add_listener
#undef wl_proxy_destroy
#undef wl_proxy_get_version
#undef wl_proxy_marshal_flags
