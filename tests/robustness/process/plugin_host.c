/* Loads the driver with a plug-in, and unloads it in mid-frame, several times.
 * Usage: plugin_host PLUGIN [FILE], where it first draws until FILE exists. */
#include <dlfcn.h>
#include <inttypes.h>
#include <pthread.h>

#include "scene.h"

#define CALL(function) ((__typeof__(&(function)))dlsym(plugin, #function))

static char **arguments;

/* The thread ends with a context current, after the driver has been closed. */
static void *load_and_unload(UNUSED void *unused)
{
   void *plugin = dlopen(arguments[1], RTLD_NOW);
   REQUIRE(plugin);
   CALL(canvas_open)(EGL_NO_CONTEXT);
   printf("%016" PRIx64 "\n", CALL(scene_draw)());
   while (arguments[2] && access(arguments[2], F_OK) != 0)
      CALL(scene_warm_up)();
   CALL(scene_begin)();
   REQUIRE(dlclose(plugin) == 0 && !dlopen("libGL.so.1", RTLD_NOW | RTLD_NOLOAD));
   return NULL;
}

int main(UNUSED int argc, char **argv)
{
   arguments = argv;
   for (int i = 0; i < 3; i++) {
      pthread_t thread;
      REQUIRE(pthread_create(&thread, NULL, load_and_unload, NULL) == 0);
      pthread_join(thread, NULL);
   }
   return EXIT_SUCCESS;
}
