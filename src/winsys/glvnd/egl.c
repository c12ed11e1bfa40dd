/* The vendor interface of libglvnd's libEGL (glvnd/libeglabi.h). */
#include "winsys/egl/egl.h"

#include <glvnd/libeglabi.h>

#include "util/options.h"
#include "winsys/glvnd/dispatch.h"

/* Every extension function that libEGL does not route itself: result, name, parameters, arguments.
 * The first parameter, `display` or `device`, tells the vendor. */
/* clang-format off */
#define DISPLAY_FUNCTIONS(X) \
   X(EGLint, eglClientWaitSyncKHR, \
     (EGLDisplay display, EGLSyncKHR sync, EGLint flags, EGLTimeKHR timeout), \
     (display, sync, flags, timeout)) \
   X(EGLImageKHR, eglCreateImageKHR, \
     (EGLDisplay display, EGLContext context, EGLenum target, EGLClientBuffer buffer, \
      const EGLint *list), \
     (display, context, target, buffer, list)) \
   X(EGLSyncKHR, eglCreateSyncKHR, (EGLDisplay display, EGLenum type, const EGLint *list), \
     (display, type, list)) \
   X(EGLBoolean, eglDestroyImageKHR, (EGLDisplay display, EGLImageKHR image), (display, image)) \
   X(EGLBoolean, eglDestroySyncKHR, (EGLDisplay display, EGLSyncKHR sync), (display, sync)) \
   X(EGLBoolean, eglGetSyncAttribKHR, \
     (EGLDisplay display, EGLSyncKHR sync, EGLint attribute, EGLint *value), \
     (display, sync, attribute, value)) \
   X(EGLBoolean, eglSignalSyncKHR, (EGLDisplay display, EGLSyncKHR sync, EGLenum mode), \
     (display, sync, mode)) \
   X(EGLBoolean, eglQueryDmaBufFormatsEXT, \
     (EGLDisplay display, EGLint room, EGLint *formats, EGLint *count), \
     (display, room, formats, count)) \
   X(EGLBoolean, eglQueryDmaBufModifiersEXT, \
     (EGLDisplay display, EGLint format, EGLint room, EGLuint64KHR *modifiers, \
      EGLBoolean *external_only, EGLint *count), \
     (display, format, room, modifiers, external_only, count)) \
   X(EGLBoolean, eglSwapBuffersWithDamageEXT, \
     (EGLDisplay display, EGLSurface surface, const EGLint *rects, EGLint count), \
     (display, surface, rects, count)) \
   X(EGLBoolean, eglSwapBuffersWithDamageKHR, \
     (EGLDisplay display, EGLSurface surface, const EGLint *rects, EGLint count), \
     (display, surface, rects, count)) \
   X(EGLint, eglWaitSyncKHR, (EGLDisplay display, EGLSyncKHR sync, EGLint flags), \
     (display, sync, flags))

#define DEVICE_FUNCTIONS(X) \
   X(EGLBoolean, eglQueryDeviceAttribEXT, \
     (EGLDeviceEXT device, EGLint attribute, EGLAttrib *value), (device, attribute, value)) \
   X(const char *, eglQueryDeviceStringEXT, (EGLDeviceEXT device, EGLint name), (device, name))
/* clang-format on */

enum function { DISPLAY_FUNCTIONS(GLVND_ENUMERATOR) DEVICE_FUNCTIONS(GLVND_ENUMERATOR) COUNT };

static const __EGLapiExports *libegl;
static struct glvnd_function functions[COUNT];

/* Gives NULL, and `error`, if there is no vendor or it lacks the function. */
static glapi_proc route(__EGLvendorInfo *vendor, enum function function, EGLint error)
{
   int index = functions[function].index;
   glapi_proc callee = vendor && index >= 0 ? libegl->fetchDispatchEntry(vendor, index) : NULL;
   if (!callee)
      libegl->setEGLError(error);
   return callee && libegl->setLastVendor(vendor) ? callee : NULL;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and lists */
#define DISPATCHER(type, name, parameters, arguments, vendor, error) \
   static type dispatch_##name parameters                            \
   {                                                                 \
      libegl->threadInit();                                          \
      glapi_proc callee = route(vendor, FUNCTION_##name, error);     \
      return callee ? ((type(*) parameters)callee)arguments : 0;     \
   }
/* NOLINTEND(bugprone-macro-parentheses) */
#define BY_DISPLAY(...) \
   DISPATCHER(__VA_ARGS__, libegl->getVendorFromDisplay(display), EGL_BAD_DISPLAY)
#define BY_DEVICE(...) \
   DISPATCHER(__VA_ARGS__, libegl->getVendorFromDevice(device), EGL_BAD_DEVICE_EXT)

DISPLAY_FUNCTIONS(BY_DISPLAY)
DEVICE_FUNCTIONS(BY_DEVICE)

static struct glvnd_function functions[COUNT] = {DISPLAY_FUNCTIONS(GLVND_ROW)
                                                    DEVICE_FUNCTIONS(GLVND_ROW)};

static void *get_dispatch_address(const char *name)
{
   struct glvnd_function *function = glvnd_find_function(functions, COUNT, name);
   return function ? (void *)function->dispatcher : NULL;
}

static void set_dispatch_index(const char *name, int index)
{
   struct glvnd_function *function = glvnd_find_function(functions, COUNT, name);
   if (function)
      function->index = index;
}

static void *get_proc_address(const char *name)
{
   return (void *)glapi_get_proc_address(name);
}

static EGLDisplay get_platform_display(EGLenum platform, void *native, const EGLAttrib *list)
{
   /* libEGL turns eglGetDisplay into this call, and reads EGL_PLATFORM on the way. */
   const char *chosen = util_getenv("EGL_PLATFORM");
   bool is_default_device =
      platform == EGL_PLATFORM_DEVICE_EXT && !native && chosen && !strcmp(chosen, "device");
   return platform == EGL_NONE || is_default_device ? eglGetDisplay(native)
                                                    : eglGetPlatformDisplay(platform, native, list);
}

static EGLBoolean supports_api(EGLenum api)
{
   return egl_offers_api(api);
}

/* libEGL passes on only those client extensions that it knows, and these. */
static const char *get_vendor_string(int name)
{
   return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS ? egl_platform_extensions : NULL;
}

/* NOLINTNEXTLINE(*-reserved-identifier): libglvnd's name */
EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                      UNUSED __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
   if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
      return EGL_FALSE;
   /* The core stays loaded, so this may be a new copy of libEGL, with new indices. */
   libegl = exports;
   for (size_t i = 0; i < COUNT; i++)
      functions[i].index = -1;

   imports->getPlatformDisplay = get_platform_display;
   imports->getSupportsAPI = supports_api;
   imports->getVendorString = get_vendor_string;
   imports->getProcAddress = get_proc_address;
   imports->getDispatchAddress = get_dispatch_address;
   imports->setDispatchIndex = set_dispatch_index;
   return EGL_TRUE;
}
