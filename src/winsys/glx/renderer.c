/* GLX_MESA_query_renderer. */
#include <stdlib.h>
#include <unistd.h>

#include "winsys/glx/glx.h"

#define NO_PCI_ID 0xffffffffu

static void store_driver_version(unsigned value[3])
{
   char *next = STENCILPIPE_VERSION;
   for (unsigned i = 0; i < 3; i++) {
      value[i] = (unsigned)strtoul(next, &next, 10);
      next += *next == '.';
   }
}

static void store_api_version(unsigned value[2], enum gl_api api)
{
   value[0] = gl_max_version(api) / 10;
   value[1] = gl_max_version(api) % 10;
}

static unsigned memory_megabytes(void)
{
   return (unsigned)((uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE) >> 20);
}

static unsigned preferred_profile(void)
{
   return gl_max_version(GL_API_CORE) > gl_max_version(GL_API_COMPAT)
             ? GLX_CONTEXT_CORE_PROFILE_BIT_ARB
             : GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB;
}

static bool exists(Display *dpy, int screen, int renderer)
{
   return dpy && screen >= 0 && screen < ScreenCount(dpy) && renderer == 0;
}

Bool glXQueryRendererIntegerMESA(Display *dpy, int screen, int renderer, int attribute,
                                 unsigned *value)
{
   switch (value && exists(dpy, screen, renderer) ? attribute : None) {
   case GLX_RENDERER_VENDOR_ID_MESA:
   case GLX_RENDERER_DEVICE_ID_MESA: *value = NO_PCI_ID; break;
   case GLX_RENDERER_VERSION_MESA: store_driver_version(value); break;
   case GLX_RENDERER_ACCELERATED_MESA: *value = False; break;
   case GLX_RENDERER_VIDEO_MEMORY_MESA: *value = memory_megabytes(); break;
   case GLX_RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA: *value = True; break;
   case GLX_RENDERER_PREFERRED_PROFILE_MESA: *value = preferred_profile(); break;
   case GLX_RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA: store_api_version(value, GL_API_CORE); break;
   case GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA:
      store_api_version(value, GL_API_COMPAT);
      break;
   case GLX_RENDERER_OPENGL_ES_PROFILE_VERSION_MESA: store_api_version(value, GL_API_ES1); break;
   case GLX_RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA: store_api_version(value, GL_API_ES2); break;
   default: return False;
   }
   return True;
}

const char *glXQueryRendererStringMESA(Display *dpy, int screen, int renderer, int attribute)
{
   switch (exists(dpy, screen, renderer) ? attribute : None) {
   case GLX_RENDERER_VENDOR_ID_MESA: return pipe_screen_get()->vendor;
   case GLX_RENDERER_DEVICE_ID_MESA: return pipe_screen_get()->name;
   default: return NULL;
   }
}

Bool glXQueryCurrentRendererIntegerMESA(int attribute, unsigned *value)
{
   return glXQueryRendererIntegerMESA(glXGetCurrentDisplay(), 0, 0, attribute, value);
}

const char *glXQueryCurrentRendererStringMESA(int attribute)
{
   return glXQueryRendererStringMESA(glXGetCurrentDisplay(), 0, 0, attribute);
}
