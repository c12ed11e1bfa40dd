/* Loads libwayland-client. */
#include "winsys/wayland/library.h"

#include <dlfcn.h>
#include <pthread.h>

#include "util/options.h"

struct wayland_library wayland;
static bool loaded;

#define LOAD(name) \
   loaded = loaded && (wayland.name = (__typeof__(wayland.name))dlsym(library, #name));

static void load(void)
{
   void *library = dlopen("libwayland-client.so.0", RTLD_LAZY);
   loaded = library;
   WAYLAND_FUNCTIONS(LOAD)
   WAYLAND_INTERFACES(LOAD)
   if (!loaded)
      util_log("cannot use Wayland without libwayland-client.so.0, version 1.20 or later");
}

bool wayland_load(void)
{
   static pthread_once_t once = PTHREAD_ONCE_INIT;
   pthread_once(&once, load);
   return loaded;
}
