/* The connection to a compositor: finding wl_shm, and reading events beside the program. */
#include <errno.h>
#include <poll.h>
#include <stdlib.h>

#include "util/options.h"
#include "winsys/wayland/wayland.h"

void *wayland_wrap(void *proxy, struct wl_event_queue *queue)
{
   void *wrapper = queue ? wayland.wl_proxy_create_wrapper(proxy) : NULL;
   if (wrapper)
      wayland.wl_proxy_set_queue(wrapper, queue);
   return wrapper;
}

void wayland_unwrap(void *wrapper)
{
   if (wrapper)
      wayland.wl_proxy_wrapper_destroy(wrapper);
}

/* Follows the rules of wl_display_prepare_read_queue(), which let several threads read. */
bool wayland_dispatch(struct wl_display *display, struct wl_event_queue *queue, int milliseconds)
{
   if (wayland.wl_display_get_error(display))
      return false;
   if (wayland.wl_display_prepare_read_queue(display, queue) == 0) {
      struct pollfd socket = {.fd = wayland.wl_display_get_fd(display), .events = POLLIN};
      if (wayland.wl_display_flush(display) < 0 && errno == EAGAIN)
         socket.events |= POLLOUT;
      if (poll(&socket, 1, milliseconds) <= 0 || socket.revents == POLLOUT)
         wayland.wl_display_cancel_read(display);
      else if (wayland.wl_display_read_events(display) < 0)
         return false;
   }
   return wayland.wl_display_dispatch_queue_pending(display, queue) >= 0;
}

static void on_format(void *data, UNUSED struct wl_shm *shm, uint32_t format)
{
   struct wayland_connection *connection = data;
   connection->has_rgb565 |= format == WL_SHM_FORMAT_RGB565;
}

static void on_global(void *data, struct wl_registry *registry, uint32_t name,
                      const char *interface, UNUSED uint32_t version)
{
   static const struct wl_shm_listener listener = {.format = on_format};
   struct wayland_connection *connection = data;
   if (connection->shm || strcmp(interface, wayland.wl_shm_interface->name) != 0)
      return;
   connection->shm = wl_registry_bind(registry, name, wayland.wl_shm_interface, 1);
   if (connection->shm)
      wl_shm_add_listener(connection->shm, &listener, connection);
}

static void on_global_remove(UNUSED void *data, UNUSED struct wl_registry *registry,
                             UNUSED uint32_t name)
{
}

static bool round_trip(const struct wayland_connection *connection)
{
   return wayland.wl_display_roundtrip_queue(connection->display, connection->queue) >= 0;
}

static bool bind_shm(struct wayland_connection *connection)
{
   static const struct wl_registry_listener listener = {on_global, on_global_remove};
   connection->queue = wayland.wl_display_create_queue(connection->display);
   struct wl_display *display = wayland_wrap(connection->display, connection->queue);
   struct wl_registry *registry = display ? wl_display_get_registry(display) : NULL;
   wayland_unwrap(display);
   if (!registry)
      return false;

   wl_registry_add_listener(registry, &listener, connection);
   bool answered = round_trip(connection);
   wl_registry_destroy(registry);
   if (answered && !connection->shm)
      util_log("the Wayland compositor has no wl_shm");
   /* The formats come in answer to binding. */
   return answered && connection->shm && round_trip(connection);
}

struct wayland_connection *wayland_connection_open(struct wl_display *display)
{
   struct wayland_connection *connection = wayland_load() ? calloc(1, sizeof *connection) : NULL;
   if (!connection)
      return NULL;
   connection->display = display ? display : wayland.wl_display_connect(NULL);
   connection->owns_display = connection->display != display;
   if (connection->display && bind_shm(connection))
      return connection;
   wayland_connection_close(connection);
   return NULL;
}

void wayland_connection_close(struct wayland_connection *connection)
{
   while (connection->surfaces)
      wayland_surface_detach(connection->surfaces);
   if (connection->shm)
      wl_shm_destroy(connection->shm);
   if (connection->queue)
      wayland.wl_event_queue_destroy(connection->queue);
   if (connection->owns_display)
      wayland.wl_display_disconnect(connection->display);
   free(connection);
}

/* Every compositor takes the two formats of 32 bits. */
bool wayland_shm_format(const struct wayland_connection *connection, enum pipe_format color,
                        uint32_t *format)
{
   switch (util_format_linear(color)) {
   case PIPE_FORMAT_B8G8R8A8_UNORM: *format = WL_SHM_FORMAT_ARGB8888; return true;
   case PIPE_FORMAT_B8G8R8X8_UNORM: *format = WL_SHM_FORMAT_XRGB8888; return true;
   case PIPE_FORMAT_B5G6R5_UNORM: *format = WL_SHM_FORMAT_RGB565; return connection->has_rgb565;
   default: return false;
   }
}
