/* Follows every context of the process, counts its frames, and records the one that the tool wants.
 * It takes over three functions of each pipe_context, so a context that is not inspected pays
 * nothing for it. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

#include "gl/framebuffer/drawable.h"
#include "inspect/inspect.h"
#include "inspect/recording.h"
#include "state_tracker/framebuffer/clear.h"
#include "util/lock.h"
#include "util/options.h"

enum phase { UNCONNECTED, COUNTING, RECORDING, OVER };

/* Guards the rest, and is held while a command is recorded, so those of all threads have an order.
 */
static struct util_lock lock;
static struct inspect_context *contexts;
static unsigned contexts_made;
static char *socket_path; /* a copy, since the program may change its environment */

static struct session {
   enum phase phase;
   struct inspect_link link;
   struct inspect_settings settings;
   unsigned frames_ended;
   bool frame_has_commands;
   bool swaps; /* the program has, or has drawn with a window that needs it to */
   struct inspect_recording recording;

   /* The one mistake that a later frame no longer shows. */
   unsigned never_cleared_frame;
   struct gl_advice never_cleared;
} session;

static void end_session(void)
{
   inspect_link_close(&session.link);
   inspect_recording_fini(&session.recording);
   session.phase = OVER;
}

/* The child is a process of its own to the tool, with its own frames. */
static void after_fork_in_child(void)
{
   if (!socket_path)
      return;
   end_session();
   session = (struct session){0};
}

static UTIL_WATCHES_FORKS void watch_forks(void)
{
   pthread_atfork(NULL, NULL, after_fork_in_child);
}

static void connect_to_tool(void)
{
   if (session.phase == UNCONNECTED)
      session.phase =
         inspect_link_open(&session.link, socket_path, &session.settings) ? COUNTING : OVER;
}

static void finish_recording(enum inspect_message type, const char *reason)
{
   inspect_link_begin(&session.link, type);
   inspect_link_add_string(&session.link, reason);
   inspect_link_flush(&session.link);
   end_session();
}

static void check_recording(void)
{
   if (session.recording.failure)
      finish_recording(INSPECT_GIVE_UP, session.recording.failure);
   else if (!session.link.is_open)
      end_session();
}

static void claim_frame(void)
{
   inspect_link_begin(&session.link, INSPECT_CLAIM);
   inspect_link_add_string(&session.link, program_invocation_short_name);
   if (!inspect_link_ask(&session.link)) {
      end_session();
      return;
   }
   session.phase = RECORDING;
   session.recording.link = &session.link;
   if (session.never_cleared_frame)
      inspect_send_advice(&session.link, &session.never_cleared,
                          (struct inspect_mistake){.earlier_frame = session.never_cleared_frame});
}

static bool has_window(const struct gl_context *ctx, bool double_buffered)
{
   const struct gl_drawable *drawable = ctx->framebuffer.drawable[GL_ROLE_DRAW];
   return drawable && gl_drawable_is_shown(drawable) &&
          gl_drawable_visual(drawable)->double_buffered == double_buffered;
}

/* Returns whether the command is to be recorded. */
static bool begin_command(const struct inspect_context *context)
{
   connect_to_tool();
   session.frame_has_commands = true;
   session.swaps |= has_window(context->gl, true);
   if (session.phase == COUNTING && session.frames_ended + 1 == session.settings.frame)
      claim_frame();
   return session.phase == RECORDING;
}

static struct inspect_context *context_of(const struct pipe_context *pipe)
{
   UTIL_LOCK_SCOPE(&lock);
   struct inspect_context *context = contexts;
   while (context->gl->st.pipe != pipe)
      context = context->next;
   return context;
}

static void remember_never_cleared(struct gl_context *ctx)
{
   if (session.phase == COUNTING && !session.never_cleared_frame &&
       gl_find_draw_mistakes(ctx) & BIT(GL_MISTAKE_NEVER_CLEARED)) {
      session.never_cleared = gl_advise(ctx, GL_MISTAKE_NEVER_CLEARED);
      session.never_cleared_frame = session.frames_ended + 1;
   }
}

static bool draw_vbo(struct pipe_context *pipe, const struct pipe_draw_info *info)
{
   struct inspect_context *context = context_of(pipe);
   if (!context->has_sink) {
      UTIL_LOCK_SCOPE(&lock);
      if (begin_command(context)) {
         bool drawn = inspect_record_draw(&session.recording, context, info);
         check_recording();
         return drawn;
      }
      remember_never_cleared(context->gl);
   }
   return context->driver.draw_vbo(pipe, info);
}

static bool clear(struct gl_watcher *watcher, const struct gl_clear_request *request)
{
   struct inspect_context *context = CONTAINER_OF(watcher, struct inspect_context, watcher);
   UTIL_LOCK_SCOPE(&lock);
   if (!begin_command(context))
      return st_clear(&context->gl->st, request->buffers, request->color, request->depth,
                      request->stencil);
   bool cleared = inspect_record_clear(&session.recording, context, request);
   check_recording();
   return cleared;
}

static bool texture_subdata(struct pipe_context *pipe, struct pipe_resource *texture,
                            unsigned level, const struct pipe_box *box,
                            const struct pipe_pixels *source)
{
   struct inspect_context *context = context_of(pipe);
   const struct inspect_write write = {
      texture, level, {box->x, box->y, box->x + box->width, box->y + box->height}};
   UTIL_LOCK_SCOPE(&lock);
   bool records = inspect_is_copy(context, &write) && begin_command(context);
   struct inspect_known_target *target =
      records ? inspect_announce_copy(&session.recording, context) : NULL;
   bool written = context->driver.texture_subdata(pipe, texture, level, box, source);
   if (records) {
      inspect_record_copy(&session.recording, context, target, write.box);
      check_recording();
   } else {
      inspect_note_write(&session.recording, context, &write);
   }
   return written;
}

static void set_primitive_sink(struct pipe_context *pipe, struct pipe_primitive_sink *sink)
{
   struct inspect_context *context = context_of(pipe);
   context->has_sink = sink;
   context->driver.set_primitive_sink(pipe, sink);
}

static const struct {
   enum inspect_frame_end choice;
   const char *reason;
} frame_ends[] = {
   [GL_WATCH_FLUSH] = {INSPECT_END_FLUSH, "glFlush"},
   [GL_WATCH_FINISH] = {INSPECT_END_FINISH, "glFinish"},
   [GL_WATCH_READ_COLOR] = {INSPECT_END_READ, "glReadPixels"},
   [GL_WATCH_SWAP] = {INSPECT_END_SWAP, "a buffer swap"},
   [GL_WATCH_DESTROY] = {INSPECT_END_AUTO, "the destruction of the last context"},
};

/* docs/inspector.md gives the rule. */
static bool ends_frame(const struct inspect_context *context, enum gl_watched_event event)
{
   if (session.settings.frame_end != INSPECT_END_AUTO)
      return session.settings.frame_end == frame_ends[event].choice;
   switch (event) {
   case GL_WATCH_SWAP: return true;
   case GL_WATCH_DESTROY: return !contexts->next;
   case GL_WATCH_FLUSH: return !session.swaps && has_window(context->gl, false);
   default: return !session.swaps;
   }
}

static void end_frame(struct inspect_context *context, const char *reason)
{
   session.frame_has_commands = false;
   session.frames_ended++;
   if (session.phase == RECORDING) {
      inspect_catch_up(&session.recording, context);
      finish_recording(INSPECT_END, reason);
   } else {
      inspect_link_begin(&session.link, INSPECT_FRAME_ENDED);
      inspect_link_flush(&session.link);
   }
}

static void detach(struct inspect_context *context)
{
   inspect_catch_up(&session.recording, context);
   session.recording.copier = NULL;
   struct inspect_context **link = &contexts;
   while (*link != context)
      link = &(*link)->next;
   *link = context->next;
   *context->gl->st.pipe = context->driver;
   context->gl->core.watcher = NULL;
   free(context);
}

static void notify(struct gl_watcher *watcher, enum gl_watched_event event)
{
   struct inspect_context *context = CONTAINER_OF(watcher, struct inspect_context, watcher);
   if (event == GL_WATCH_PIXEL_COMMAND) {
      context->pixel_function = context->gl->dispatch.running;
      context->pixel_commands++;
      return;
   }
   UTIL_LOCK_SCOPE(&lock);
   if (session.frame_has_commands && ends_frame(context, event))
      end_frame(context, frame_ends[event].reason);
   session.swaps |= event == GL_WATCH_SWAP;
   if (event == GL_WATCH_DESTROY)
      detach(context);
}

void inspect_attach(struct gl_context *ctx)
{
   const char *path = util_getenv(INSPECT_VARIABLE);
   if (likely(!path))
      return;
   UTIL_LOCK_SCOPE(&lock);
   if (!socket_path)
      socket_path = strdup(path);
   struct inspect_context *context = socket_path ? malloc(sizeof *context) : NULL;
   if (!context) {
      util_log("out of memory: a context is not inspected");
      return;
   }
   struct pipe_context *pipe = ctx->st.pipe;
   *context = (struct inspect_context){
      .watcher = {.notify = notify, .clear = clear},
      .gl = ctx,
      .number = ++contexts_made,
      .driver = *pipe,
      .next = contexts,
   };
   contexts = context;
   ctx->core.watcher = &context->watcher;
   pipe->draw_vbo = draw_vbo;
   pipe->texture_subdata = texture_subdata;
   pipe->set_primitive_sink = set_primitive_sink;
   connect_to_tool();
}

void inspect_note_swap(struct gl_context *ctx)
{
   gl_flush_pending_vertices(ctx);
   gl_notify_watcher(ctx, GL_WATCH_SWAP);
}
