/* The vendor interface of libglvnd's libGLX (glvnd/libglxabi.h). */
#include "winsys/glx/glx.h"

#include <dlfcn.h>
#include <stdlib.h>

#include <glvnd/libglxabi.h>

#include "winsys/glvnd/dispatch.h"

/* The extension functions that are not other names for core ones: result, name, parameters,
 * arguments, and where the vendor comes from. */
/* clang-format off */
#define QUERIES(X) \
   X(int, glXGetSwapIntervalMESA, (void), (), CURRENT) \
   X(Bool, glXQueryCurrentRendererIntegerMESA, (int attribute, unsigned *value), \
     (attribute, value), CURRENT) \
   X(const char *, glXQueryCurrentRendererStringMESA, (int attribute), (attribute), CURRENT) \
   X(Bool, glXQueryRendererIntegerMESA, \
     (Display *dpy, int screen, int renderer, int attribute, unsigned *value), \
     (dpy, screen, renderer, attribute, value), SCREEN) \
   X(const char *, glXQueryRendererStringMESA, \
     (Display *dpy, int screen, int renderer, int attribute), (dpy, screen, renderer, attribute), \
     SCREEN) \
   X(int, glXSwapIntervalMESA, (unsigned interval), (interval), CURRENT) \
   X(int, glXSwapIntervalSGI, (int interval), (interval), CURRENT)

#define COMMANDS(X) \
   X(void, glXBindTexImageEXT, (Display *dpy, GLXDrawable drawable, int buffer, const int *list), \
     (dpy, drawable, buffer, list), DRAWABLE) \
   X(void, glXCopySubBufferMESA, \
     (Display *dpy, GLXDrawable drawable, int x, int y, int width, int height), \
     (dpy, drawable, x, y, width, height), DRAWABLE) \
   X(void, glXReleaseTexImageEXT, (Display *dpy, GLXDrawable drawable, int buffer), \
     (dpy, drawable, buffer), DRAWABLE) \
   X(void, glXSwapIntervalEXT, (Display *dpy, GLXDrawable drawable, int interval), \
     (dpy, drawable, interval), DRAWABLE)

/* Those whose result libGLX must learn the vendor of, with the function that tells it. */
#define MAKERS(X) \
   X(GLXPbufferSGIX, glXCreateGLXPbufferSGIX, \
     (Display *dpy, GLXFBConfigSGIX config, unsigned width, unsigned height, int *list), \
     (dpy, config, width, height, list), CONFIG, addVendorDrawableMapping) \
   X(GLXPixmap, glXCreateGLXPixmapWithConfigSGIX, \
     (Display *dpy, GLXFBConfigSGIX config, Pixmap pixmap), (dpy, config, pixmap), CONFIG, \
     addVendorDrawableMapping) \
   X(GLXFBConfigSGIX, glXGetFBConfigFromVisualSGIX, (Display *dpy, XVisualInfo *info), \
     (dpy, info), VISUAL, addVendorFBConfigMapping)
/* clang-format on */

#define ALL_FUNCTIONS(X) QUERIES(X) COMMANDS(X) MAKERS(X)

#define CURRENT libglx->getCurrentDynDispatch()
#define SCREEN (dpy ? libglx->getDynDispatch(dpy, screen) : NULL)
#define VISUAL (dpy && info ? libglx->getDynDispatch(dpy, info->screen) : NULL)
#define CONFIG libglx->vendorFromFBConfig(dpy, config)
#define DRAWABLE libglx->vendorFromDrawable(dpy, drawable)

enum function { ALL_FUNCTIONS(GLVND_ENUMERATOR) COUNT };

static const __GLXapiExports *libglx;
static struct glvnd_function functions[COUNT];

/* Arguments that belong to no vendor are bad, and our own function raises the error for them. */
static glapi_proc route(__GLXvendorInfo *vendor, enum function function)
{
   int index = functions[function].index;
   if (!vendor)
      return glapi_get_proc_address(functions[function].name);
   return index >= 0 ? libglx->fetchDispatchEntry(vendor, index) : NULL;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and lists */
#define QUERY(type, name, parameters, arguments, vendor)         \
   static type dispatch_##name parameters                        \
   {                                                             \
      glapi_proc callee = route(vendor, FUNCTION_##name);        \
      return callee ? ((type(*) parameters)callee)arguments : 0; \
   }

#define COMMAND(type, name, parameters, arguments, vendor) \
   static type dispatch_##name parameters                  \
   {                                                       \
      glapi_proc callee = route(vendor, FUNCTION_##name);  \
      if (callee)                                          \
         ((type(*) parameters)callee) arguments;           \
   }

#define MAKER(type, name, parameters, arguments, vendor, add_mapping)  \
   static type dispatch_##name parameters                              \
   {                                                                   \
      __GLXvendorInfo *owner = vendor;                                 \
      glapi_proc callee = route(owner, FUNCTION_##name);               \
      type made = callee ? ((type(*) parameters)callee)arguments : 0;  \
      return made && libglx->add_mapping(dpy, made, owner) ? 0 : made; \
   }
/* NOLINTEND(bugprone-macro-parentheses) */

QUERIES(QUERY)
COMMANDS(COMMAND)
MAKERS(MAKER)

static struct glvnd_function functions[COUNT] = {ALL_FUNCTIONS(GLVND_ROW)};

/* libGLX's own function, if `name` is another name for one. Only that keeps libGLX's records: after
 * a glXMakeCurrentReadSGI that went straight to the vendor, no GL call would. */
static void *find_core_function(const char *name)
{
   Dl_info info;
   void *library = dladdr(libglx, &info) ? dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
   if (!library)
      return NULL;
   void *function = NULL;
   const char *synonym;
   for (unsigned cursor = 0; !function && (synonym = glapi_next_synonym(name, &cursor));)
      function = dlsym(library, synonym);
   dlclose(library);
   return function;
}

static bool is_glx(const char *name)
{
   return !strncmp(name, "glX", 3);
}

static void *get_dispatch_address(const GLubyte *text)
{
   const char *name = (const char *)text;
   struct glvnd_function *function = glvnd_find_function(functions, COUNT, name);
   if (function)
      return (void *)function->dispatcher;
   return is_glx(name) ? find_core_function(name) : NULL;
}

static void set_dispatch_index(const GLubyte *name, int index)
{
   struct glvnd_function *function = glvnd_find_function(functions, COUNT, (const char *)name);
   if (function)
      function->index = index;
}

/* libGLX takes a function that has an address but no dispatcher for one of GL's, and would then
 * never route it to a vendor that does implement it. */
static void *get_proc_address(const GLubyte *text)
{
   const char *name = (const char *)text;
   glapi_proc function = glapi_get_proc_address(name);
   return is_glx(name) && glapi_only_refuses(function) ? NULL : (void *)function;
}

static Bool is_screen_supported(Display *dpy, int screen)
{
   int count;
   free(glXGetFBConfigs(dpy, screen, &count));
   return count > 0;
}

/* NOLINTNEXTLINE(*-reserved-identifier): libglvnd's name */
Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, UNUSED __GLXvendorInfo *vendor,
                __GLXapiImports *imports)
{
   if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
      return False;
   /* The core stays loaded, so this may be a new copy of libGLX, with new indices. */
   libglx = exports;
   for (size_t i = 0; i < COUNT; i++)
      functions[i].index = -1;

   imports->isScreenSupported = is_screen_supported;
   imports->getProcAddress = get_proc_address;
   imports->getDispatchAddress = get_dispatch_address;
   imports->setDispatchIndex = set_dispatch_index;
   return True;
}
