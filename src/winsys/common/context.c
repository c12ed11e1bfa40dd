/* Making contexts and making them current, for every window system. */
#include "winsys/common/context.h"

#include <pthread.h>

#include <GL/gl.h>

#include "glapi/glapi.h"
#include "inspect/inspect.h"
#include "util/lock.h"

static struct util_lock lock;
static pthread_key_t exit_key;
static bool has_exit_key;
static _Thread_local struct ws_context *current;

static void release_at_thread_exit(UNUSED void *context)
{
   WS_LOCK_SCOPE();
   if (ws_context_is_held_here(current) && current->class->thread_ends)
      current->class->thread_ends(current);
   ws_make_current(NULL, NULL, NULL);
}

__attribute__((constructor)) static void watch_thread_exits(void)
{
   has_exit_key = pthread_key_create(&exit_key, release_at_thread_exit) == 0;
}

int ws_lock(void)
{
   util_lock(&lock);
   return 0;
}

bool ws_try_lock(void)
{
   return util_try_lock(&lock);
}

void ws_unlock(UNUSED const int *guard)
{
   util_unlock(&lock);
}

static bool version_is_defined(const struct ws_context_request *request)
{
   static const int last_minors[2][5] = {{-1, 5, 1, 3, 6}, {-1, 1, 0, 2, -1}};
   if (request->options.flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT && request->major < 3)
      return false;
   return request->major >= 1 && request->major <= 4 && request->minor >= 0 &&
          request->minor <= last_minors[request->es][request->major];
}

static enum gl_api choose_api(const struct ws_context_request *request, unsigned version)
{
   if (request->es)
      return request->major == 1 ? GL_API_ES1 : GL_API_ES2;
   if (version >= 32)
      return request->core ? GL_API_CORE : GL_API_COMPAT;
   /* Before profiles, the deprecated features may be missing only from these. */
   bool forward = request->options.flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT;
   return forward || (version == 31 && gl_max_version(GL_API_COMPAT) < 31) ? GL_API_CORE
                                                                           : GL_API_COMPAT;
}

enum ws_context_status ws_context_init(struct ws_context *context,
                                       const struct ws_context_class *class,
                                       const struct ws_context_request *request)
{
   if (!version_is_defined(request))
      return WS_CONTEXT_UNDEFINED;
   unsigned version = (unsigned)(10 * request->major + request->minor);
   enum gl_api api = choose_api(request, version);
   if (version > gl_max_version(api))
      return WS_CONTEXT_UNSUPPORTED;
   if (request->share && request->share->options.notifies_reset != request->options.notifies_reset)
      return WS_CONTEXT_CANNOT_SHARE;

   *context = (struct ws_context){.class = class, .api = api, .options = request->options};
   context->gl =
      gl_context_create(api, &request->options, request->share ? request->share->gl : NULL);
   if (context->gl)
      inspect_attach(context->gl);
   return context->gl ? WS_CONTEXT_OK : WS_CONTEXT_NO_MEMORY;
}

void ws_context_fini(struct ws_context *context)
{
   gl_context_destroy(context->gl);
}

struct ws_context *ws_current_context(const struct ws_context_class *class)
{
   return current && current->class == class ? current : NULL;
}

struct gl_context *ws_current_gl(void)
{
   return current ? current->gl : NULL;
}

void ws_finish_current(void)
{
   if (current)
      gl_flush_context(current->gl);
}

bool ws_context_is_current_elsewhere(const struct ws_context *context)
{
   return context->bound && context != current;
}

bool ws_context_is_held_here(const struct ws_context *context)
{
   return context && context == current && context->thread == &current;
}

void ws_make_current(struct ws_context *context, struct ws_surface *draw, struct ws_surface *read)
{
   struct ws_context *old = current;
   bool held = ws_context_is_held_here(old);
   if (held && old != context && old->options.keeps_work_on_release)
      gl_context_pipe(old->gl);
   else if (held)
      ws_finish_current();

   current = context;
   glapi_set_context(ws_current_gl());
   if (has_exit_key)
      pthread_setspecific(exit_key, context);

   if (held && old != context) {
      gl_bind_drawables(old->gl, NULL, NULL);
      old->bound = false;
   }
   if (old && old != context)
      old->class->released(old);
   if (context) {
      context->bound = true;
      context->thread = &current;
      gl_bind_drawables(context->gl, draw ? draw->drawable : NULL, read ? read->drawable : NULL);
   }
}
