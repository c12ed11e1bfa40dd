/* Loads the X libraries. */
#include "winsys/x11/libraries.h"

#include <dlfcn.h>
#include <pthread.h>

#include "util/options.h"

struct x11_functions x11;
static bool has_xcb, has_xlib;

static void *find(void *library, const char *name, bool *all_found)
{
   void *symbol = library ? dlsym(library, name) : NULL;
   *all_found &= symbol != NULL;
   return symbol;
}

#define LOAD(name) x11.name = (__typeof__(name) *)find(library, #name, &found);

static void load_shm(void)
{
   void *library = dlopen("libxcb-shm.so.0", RTLD_LAZY);
   bool found = true;
   X11_SHM_FUNCTIONS(LOAD)
   x11.shm_extension = found ? dlsym(library, "xcb_shm_id") : NULL;
}

static void load_randr(void)
{
   void *library = dlopen("libxcb-randr.so.0", RTLD_LAZY);
   bool found = true;
   X11_RANDR_FUNCTIONS(LOAD)
   x11.randr_extension = found ? dlsym(library, "xcb_randr_id") : NULL;
}

static void load_xcb(void)
{
   void *library = dlopen("libxcb.so.1", RTLD_LAZY);
   bool found = true;
   X11_XCB_FUNCTIONS(LOAD)
   has_xcb = found;
   if (!found) {
      util_log("cannot use X11 without libxcb.so.1");
      return;
   }
   load_shm();
   load_randr();
}

static void load_xlib(void)
{
   void *library = dlopen("libX11.so.6", RTLD_LAZY);
   bool found = true;
   X11_XLIB_FUNCTIONS(LOAD)
   library = dlopen("libX11-xcb.so.1", RTLD_LAZY);
   LOAD(XGetXCBConnection)
   has_xlib = found;
   if (!found)
      util_log("cannot use an Xlib display without libX11.so.6 and libX11-xcb.so.1");
}

bool x11_load_xcb(void)
{
   static pthread_once_t once = PTHREAD_ONCE_INIT;
   pthread_once(&once, load_xcb);
   return has_xcb;
}

bool x11_load_xlib(void)
{
   static pthread_once_t once = PTHREAD_ONCE_INIT;
   pthread_once(&once, load_xlib);
   return has_xlib && x11_load_xcb();
}
