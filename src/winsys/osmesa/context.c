/* The functions of OSMesa. Each context has one surface, which is replaced when its size or type
 * changes.
 *
 * The program's memory is written only where Mesa writes it: on a flush, and when the thread
 * chooses another context or none. Programs count on that, and free a buffer before they bind the
 * next one, destroy the context or end the thread. */
#include <stdlib.h>
#include <string.h>

#include "glapi/glapi.h"
#include "util/options.h"
#include "winsys/common/context.h"
#include "winsys/osmesa/filters.h"
#include "winsys/osmesa/surface.h"

struct osmesa_context {
   struct ws_context base;
   struct osmesa_context *next;
   unsigned reference_count; /* the program's, and each thread's that has it current */
   GLenum format;
   struct gl_visual visual;
   struct osmesa_target target;
   struct osmesa_surface *surface; /* NULL until it is first made current */
};

/* Those that the program has not destroyed. */
static struct osmesa_context *contexts;

static struct osmesa_context **find_link(OSMesaContext handle)
{
   struct osmesa_context **link = &contexts;
   while (*link && *link != handle)
      link = &(*link)->next;
   return link;
}

static bool is_context(OSMesaContext handle)
{
   return *find_link(handle);
}

static void drop_reference(struct ws_context *base)
{
   struct osmesa_context *context = (struct osmesa_context *)base;
   if (--context->reference_count > 0)
      return;
   ws_context_fini(base);
   if (context->surface)
      ws_surface_release(&context->surface->base);
   free(context);
}

static void withhold_memory(struct ws_context *base)
{
   ((struct osmesa_context *)base)->target.withheld = true;
}

static const struct ws_context_class osmesa_class = {.released = drop_reference,
                                                     .thread_ends = withhold_memory};

OSMesaContext OSMesaGetCurrentContext(void)
{
   return (struct osmesa_context *)ws_current_context(&osmesa_class);
}

/* Making contexts */

struct attributes {
   int format, depth, stencil, accum, profile, major, minor;
};

static int *find_attribute(struct attributes *attributes, int name)
{
   switch (name) {
   case OSMESA_FORMAT: return &attributes->format;
   case OSMESA_DEPTH_BITS: return &attributes->depth;
   case OSMESA_STENCIL_BITS: return &attributes->stencil;
   case OSMESA_ACCUM_BITS: return &attributes->accum;
   case OSMESA_PROFILE: return &attributes->profile;
   case OSMESA_CONTEXT_MAJOR_VERSION: return &attributes->major;
   case OSMESA_CONTEXT_MINOR_VERSION: return &attributes->minor;
   default: return NULL;
   }
}

static bool parse_attributes(const int *list, struct attributes *to)
{
   *to = (struct attributes){.format = OSMESA_RGBA, .profile = OSMESA_COMPAT_PROFILE, .major = 1};
   for (; list && list[0]; list += 2) {
      int *value = find_attribute(to, list[0]);
      if (!value) {
         util_log("OSMesaCreateContextAttribs: there is no attribute 0x%x", (unsigned)list[0]);
         return false;
      }
      *value = list[1];
   }
   bool known_format = to->format == OSMESA_RGB_565 || to->format == OSMESA_COLOR_INDEX ||
                       osmesa_find_layout((GLenum)to->format, GL_UNSIGNED_BYTE);
   return known_format && to->depth >= 0 && to->stencil >= 0 && to->accum >= 0 && to->major >= 1 &&
          to->minor >= 0 &&
          (to->profile == OSMESA_COMPAT_PROFILE || to->profile == OSMESA_CORE_PROFILE);
}

static enum pipe_format depth_stencil_format(const struct attributes *attributes)
{
   if (attributes->stencil)
      return attributes->depth ? PIPE_FORMAT_Z24_UNORM_S8_UINT : PIPE_FORMAT_S8_UINT;
   if (attributes->depth >= 24)
      return PIPE_FORMAT_Z24X8_UNORM;
   return attributes->depth ? PIPE_FORMAT_Z16_UNORM : PIPE_FORMAT_NONE;
}

/* Unlike GLX and EGL, OSMesa takes the version as a mere lower bound, and heeds the profile
 * whatever the version. */
static bool choose_version(const struct attributes *attributes, struct ws_context_request *request)
{
   request->core = attributes->profile == OSMESA_CORE_PROFILE;
   int highest = (int)gl_max_version(request->core ? GL_API_CORE : GL_API_COMPAT);
   request->major = highest / 10;
   request->minor = highest % 10;
   return attributes->major < request->major ||
          (attributes->major == request->major && attributes->minor <= request->minor);
}

OSMesaContext OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share)
{
   WS_LOCK_SCOPE();
   struct attributes wanted;
   struct ws_context_request request = {.share = (struct ws_context *)share};
   if (!parse_attributes(attributes, &wanted) || !choose_version(&wanted, &request) ||
       (share && !is_context(share)))
      return NULL;

   struct osmesa_context *context = malloc(sizeof *context);
   if (!context)
      return NULL;
   *context = (struct osmesa_context){
      .next = contexts,
      .reference_count = 1,
      .format = (GLenum)wanted.format,
      .visual = {.depth_stencil_format = depth_stencil_format(&wanted),
                 .accum_bits = wanted.accum ? 16 : 0},
      .target.y_up = true,
   };
   if (ws_context_init(&context->base, &osmesa_class, &request) != WS_CONTEXT_OK) {
      free(context);
      return NULL;
   }
   contexts = context;
   return context;
}

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                     GLint accum_bits, OSMesaContext share)
{
   const int attributes[] = {OSMESA_FORMAT,     (int)format,         OSMESA_DEPTH_BITS,
                             depth_bits,        OSMESA_STENCIL_BITS, stencil_bits,
                             OSMESA_ACCUM_BITS, accum_bits,          0};
   return OSMesaCreateContextAttribs(attributes, share);
}

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext share)
{
   return OSMesaCreateContextExt(format, 24, 8, 0, share);
}

void OSMesaDestroyContext(OSMesaContext context)
{
   WS_LOCK_SCOPE();
   struct osmesa_context **link = find_link(context);
   if (!*link)
      return;
   *link = context->next;
   withhold_memory(&context->base);
   bool is_current = context == OSMesaGetCurrentContext();
   drop_reference(&context->base);
   if (is_current)
      ws_make_current(NULL, NULL, NULL);
}

/* Binding */

static bool fits(const struct osmesa_surface *surface, const struct osmesa_layout *layout,
                 unsigned width, unsigned height)
{
   return surface && surface->layout == layout && surface->base.width == width &&
          surface->base.height == height;
}

static void bind(struct osmesa_context *context, struct osmesa_surface *surface)
{
   struct osmesa_surface *old = context->surface;
   if (surface == old && ws_context_is_held_here(&context->base))
      return; /* what has been drawn goes to the new memory at the next flush */

   if (context != OSMesaGetCurrentContext())
      context->reference_count++;
   withhold_memory(&context->base);
   ws_make_current(&context->base, &surface->base, &surface->base);
   context->surface = surface;
   if (old && old != surface)
      ws_surface_release(&old->base);
}

GLboolean OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum type, GLsizei width,
                            GLsizei height)
{
   WS_LOCK_SCOPE();
   if (!context && !buffer) {
      if (OSMesaGetCurrentContext())
         ws_make_current(NULL, NULL, NULL);
      return GL_TRUE;
   }
   if (!is_context(context) || !buffer || width < 1 || height < 1 ||
       (unsigned)MAX2(width, height) > ws_max_pbuffer_size())
      return GL_FALSE;
   const struct osmesa_layout *layout = osmesa_find_layout(context->format, type);
   if (!layout) {
      util_log("OSMesaMakeCurrent: format 0x%x cannot have type 0x%x", context->format, type);
      return GL_FALSE;
   }

   struct osmesa_surface *surface = context->surface;
   if (!fits(surface, layout, (unsigned)width, (unsigned)height))
      surface = osmesa_surface_create(layout, &context->visual, (unsigned)width, (unsigned)height,
                                      &context->target);
   if (!surface)
      return GL_FALSE;
   bind(context, surface);
   context->target.memory = buffer;
   context->target.withheld = false;
   return GL_TRUE;
}

/* Settings */

static struct osmesa_context *current_or_complain(const char *function)
{
   struct osmesa_context *context = OSMesaGetCurrentContext();
   if (!context)
      util_log("%s: no OSMesa context is current", function);
   return context;
}

void OSMesaPixelStore(GLint pname, GLint value)
{
   struct osmesa_context *context = current_or_complain(__func__);
   if (!context)
      return;
   if (pname == OSMESA_Y_UP)
      context->target.y_up = value;
   else if (pname == OSMESA_ROW_LENGTH && value >= 0)
      context->target.row_length = value;
   else
      util_log("OSMesaPixelStore: cannot set 0x%x to %d", (unsigned)pname, value);
}

void OSMesaColorClamp(GLboolean enable)
{
   struct osmesa_context *context = current_or_complain(__func__);
   if (context)
      gl_set_fragment_clamping(context->base.gl, enable ? GL_TRUE : GL_FIXED_ONLY);
}

void OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned enable)
{
   WS_LOCK_SCOPE();
   if (!is_context(context) || context->surface || !filter)
      return;
   unsigned bit = osmesa_find_filter(filter);
   if (enable && !bit)
      util_log("OSMesaPostprocess: the filter %s is not offered", filter);
   context->target.filters = (context->target.filters & ~bit) | (enable ? bit : 0);
}

/* Queries */

static void give(GLint *to, unsigned value)
{
   if (to)
      *to = (GLint)value;
}

void OSMesaGetIntegerv(GLint pname, GLint *value)
{
   const struct osmesa_context *context = OSMesaGetCurrentContext();
   switch (pname) {
   case OSMESA_MAX_WIDTH:
   case OSMESA_MAX_HEIGHT: give(value, ws_max_pbuffer_size()); break;
   case OSMESA_WIDTH: give(value, context ? context->surface->base.width : 0); break;
   case OSMESA_HEIGHT: give(value, context ? context->surface->base.height : 0); break;
   case OSMESA_FORMAT: give(value, context ? context->format : 0); break;
   case OSMESA_TYPE: give(value, context ? context->surface->layout->type : 0); break;
   case OSMESA_ROW_LENGTH: give(value, context ? (unsigned)context->target.row_length : 0); break;
   case OSMESA_Y_UP: give(value, context && context->target.y_up); break;
   default: util_log("OSMesaGetIntegerv: there is no parameter 0x%x", (unsigned)pname);
   }
}

/* `surface` is NULL to answer with zeros. */
static GLboolean describe_buffer(const struct osmesa_surface *surface, void *data, GLint *width,
                                 GLint *height, void **buffer)
{
   give(width, surface ? surface->base.width : 0);
   give(height, surface ? surface->base.height : 0);
   if (buffer)
      *buffer = data;
   return surface != NULL;
}

GLboolean OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height, GLint *format,
                               void **buffer)
{
   WS_LOCK_SCOPE();
   const struct osmesa_surface *surface = is_context(context) ? context->surface : NULL;
   give(format, surface ? context->format : 0);
   return describe_buffer(surface, surface ? context->target.memory : NULL, width, height, buffer);
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height,
                               GLint *bytes_per_value, void **buffer)
{
   WS_LOCK_SCOPE();
   struct osmesa_surface *surface = is_context(context) ? context->surface : NULL;
   if (surface && !osmesa_surface_copy_depth(surface, gl_context_pipe(context->base.gl)))
      surface = NULL;
   give(bytes_per_value, surface ? util_format_describe(surface->depth_copy.format)->bytes : 0);
   return describe_buffer(surface, surface ? surface->depth_copy.data : NULL, width, height,
                          buffer);
}

OSMESAproc OSMesaGetProcAddress(const char *name)
{
   bool is_foreign = name && (strncmp(name, "glX", 3) == 0 || strncmp(name, "egl", 3) == 0);
   return is_foreign ? NULL : glapi_get_proc_address(name);
}
