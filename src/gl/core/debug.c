/* KHR_debug and ARB_debug_output: filtering, logging and grouping of messages. */
#include "gl/core/debug.h"

#include <stdlib.h>

#include "gl/state/group.h"
#include "util/fp_mode.h"

/* One glDebugMessageControl. Of those that match a message, the last decides. */
struct filter {
   GLenum source, type, severity; /* or GL_DONT_CARE */
   GLuint id;
   bool any_id, enables;
};

struct group {
   struct gl_debug_message message; /* that pushed it */
   UTIL_ARRAY(struct filter) filters;
};

/* It owns the text of its messages. */
struct gl_debug_log {
   struct gl_debug_message messages[MAX_DEBUG_LOGGED_MESSAGES]; /* oldest first */
   struct group groups[MAX_DEBUG_GROUP_STACK_DEPTH];
};

static struct gl_debug_log *need_log(struct gl_context *ctx)
{
   if (!ctx->core.debug.log)
      ctx->core.debug.log = calloc(1, sizeof(struct gl_debug_log));
   return ctx->core.debug.log;
}

static struct group *top_group(struct gl_debug_state *debug)
{
   return &debug->log->groups[debug->group_depth - 1];
}

static bool covers(const struct filter *wide, const struct filter *narrow)
{
   return (wide->source == GL_DONT_CARE || wide->source == narrow->source) &&
          (wide->type == GL_DONT_CARE || wide->type == narrow->type) &&
          (wide->severity == GL_DONT_CARE || wide->severity == narrow->severity) &&
          (wide->any_id || (!narrow->any_id && wide->id == narrow->id));
}

static bool is_enabled(struct gl_debug_state *debug, const struct gl_debug_message *message)
{
   struct filter exact = {.source = message->source,
                          .type = message->type,
                          .severity = message->severity,
                          .id = message->id};
   for (size_t i = debug->log ? top_group(debug)->filters.count : 0; i-- > 0;) {
      const struct filter *filter = &top_group(debug)->filters.data[i];
      if (covers(filter, &exact))
         return filter->enables;
   }
   return message->severity != GL_DEBUG_SEVERITY_LOW;
}

static bool copy_message(struct gl_debug_message *copy, const struct gl_debug_message *message)
{
   char *text = calloc(1, (size_t)message->length + 1);
   if (!text)
      return false;
   *copy = *message;
   copy->text = memcpy(text, message->text, (size_t)message->length);
   return true;
}

void gl_debug_emit(struct gl_context *ctx, const struct gl_debug_message *message)
{
   struct gl_debug_state *debug = &ctx->core.debug;
   if (!debug->output || !is_enabled(debug, message))
      return;
   if (debug->callback) {
      UTIL_FP_CALLBACK_SCOPE();
      debug->callback(message->source, message->type, message->id, message->severity,
                      message->length, message->text, debug->user_parameter);
   } else if (debug->logged_count < MAX_DEBUG_LOGGED_MESSAGES && need_log(ctx)) {
      debug->logged_count += copy_message(&debug->log->messages[debug->logged_count], message);
   }
}

static bool is_source(GLenum source)
{
   return source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER;
}

static bool is_type(GLenum type)
{
   return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
          (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
}

static bool is_severity(GLenum severity)
{
   return (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW) ||
          severity == GL_DEBUG_SEVERITY_NOTIFICATION;
}

static bool check_enum(struct gl_context *ctx, bool valid, const char *name, GLenum value)
{
   if (!valid)
      gl_error(ctx, GL_INVALID_ENUM, "%s = %s", name, gl_enum_name(value));
   return valid;
}

/* Checks a message from the program, and replaces its text with a copy that the caller frees. */
static bool accept_message(struct gl_context *ctx, struct gl_debug_message *message)
{
   bool external = message->source == GL_DEBUG_SOURCE_APPLICATION ||
                   message->source == GL_DEBUG_SOURCE_THIRD_PARTY;
   if (!check_enum(ctx, external, "source", message->source) ||
       !check_enum(ctx, is_type(message->type), "type", message->type) ||
       !check_enum(ctx, is_severity(message->severity), "severity", message->severity))
      return false;

   if (!message->text) {
      message->text = "";
      message->length = 0;
   }
   if (message->length < 0)
      message->length = (GLsizei)strnlen(message->text, MAX_DEBUG_MESSAGE_LENGTH);
   if (message->length >= MAX_DEBUG_MESSAGE_LENGTH) {
      gl_error(ctx, GL_INVALID_VALUE, "the message is too long");
      return false;
   }
   if (!copy_message(message, message)) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot copy the message");
      return false;
   }
   return true;
}

void gl_DebugMessageInsert(struct gl_context *ctx, GLenum source, GLenum type, GLuint id,
                           GLenum severity, GLsizei length, const GLchar *buf)
{
   struct gl_debug_message message = {source, type, severity, id, length, buf};
   if (accept_message(ctx, &message)) {
      gl_debug_emit(ctx, &message);
      free((void *)message.text);
   }
}

void gl_DebugMessageCallback(struct gl_context *ctx, GLDEBUGPROC callback, const void *userParam)
{
   ctx->core.debug.callback = callback;
   ctx->core.debug.user_parameter = userParam;
}

/* Drops the filters that the new one overrules, so that repeated calls use no more memory. The
 * caller has made room. */
static void add_filter(struct group *group, const struct filter *filter)
{
   size_t kept = 0;
   for (size_t i = 0; i < group->filters.count; i++) {
      if (!covers(filter, &group->filters.data[i]))
         group->filters.data[kept++] = group->filters.data[i];
   }
   group->filters.data[kept] = *filter;
   group->filters.count = kept + 1;
}

void gl_DebugMessageControl(struct gl_context *ctx, GLenum source, GLenum type, GLenum severity,
                            GLsizei count, const GLuint *ids, GLboolean enabled)
{
   if (count < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "count = %d", count);
      return;
   }
   if (!check_enum(ctx, source == GL_DONT_CARE || is_source(source), "source", source) ||
       !check_enum(ctx, type == GL_DONT_CARE || is_type(type), "type", type) ||
       !check_enum(ctx, severity == GL_DONT_CARE || is_severity(severity), "severity", severity))
      return;
   if (count && (source == GL_DONT_CARE || type == GL_DONT_CARE || severity != GL_DONT_CARE)) {
      gl_error(ctx, GL_INVALID_OPERATION, "ids need a source, a type and no severity");
      return;
   }

   struct group *group = need_log(ctx) ? top_group(&ctx->core.debug) : NULL;
   if (!group || !util_array_reserve(&group->filters, group->filters.count + (size_t)count + 1)) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot store the filter");
      return;
   }
   struct filter filter = {source, type, severity, .any_id = !count, .enables = enabled};
   if (!count)
      add_filter(group, &filter);
   for (GLsizei i = 0; ids && i < count; i++) {
      filter.id = ids[i];
      add_filter(group, &filter);
   }
}

static void drop_oldest_message(struct gl_debug_state *debug)
{
   struct gl_debug_message *messages = debug->log->messages;
   free((void *)messages[0].text);
   memmove(messages, messages + 1, (size_t)--debug->logged_count * sizeof *messages);
}

GLuint gl_GetDebugMessageLog(struct gl_context *ctx, GLuint count, GLsizei bufSize, GLenum *sources,
                             GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths,
                             GLchar *messageLog)
{
   struct gl_debug_state *debug = &ctx->core.debug;
   if (messageLog && bufSize < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "bufSize = %d", bufSize);
      return 0;
   }

   GLuint i = 0;
   for (; i < count && debug->logged_count; i++) {
      const struct gl_debug_message *message = &debug->log->messages[0];
      GLsizei size = message->length + 1;
      if (messageLog) {
         if (size > bufSize)
            break;
         messageLog = mempcpy(messageLog, message->text, (size_t)size);
         bufSize -= size;
      }
      if (sources)
         sources[i] = message->source;
      if (types)
         types[i] = message->type;
      if (ids)
         ids[i] = message->id;
      if (severities)
         severities[i] = message->severity;
      if (lengths)
         lengths[i] = size;
      drop_oldest_message(debug);
   }
   return i;
}

/* The new group starts with the filters of the one below it. */
static bool push_group(struct gl_debug_state *debug, const struct gl_debug_message *message)
{
   const struct group *outer = top_group(debug);
   struct group *group = &debug->log->groups[debug->group_depth];
   if (!util_array_reserve(&group->filters, outer->filters.count))
      return false;
   group->filters.count = outer->filters.count;
   for (size_t i = 0; i < outer->filters.count; i++)
      group->filters.data[i] = outer->filters.data[i];
   group->message = *message;
   debug->group_depth++;
   return true;
}

void gl_PushDebugGroup(struct gl_context *ctx, GLenum source, GLuint id, GLsizei length,
                       const GLchar *text)
{
   struct gl_debug_message message = {
      source, GL_DEBUG_TYPE_PUSH_GROUP, GL_DEBUG_SEVERITY_NOTIFICATION, id, length, text};
   if (ctx->core.debug.group_depth == MAX_DEBUG_GROUP_STACK_DEPTH) {
      gl_error(ctx, GL_STACK_OVERFLOW, "too many groups");
      return;
   }
   if (!accept_message(ctx, &message))
      return;
   if (!need_log(ctx) || !push_group(&ctx->core.debug, &message)) {
      free((void *)message.text);
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot store the group");
      return;
   }
   gl_debug_emit(ctx, &message);
}

void gl_PopDebugGroup(struct gl_context *ctx)
{
   struct gl_debug_state *debug = &ctx->core.debug;
   if (debug->group_depth == 1) {
      gl_error(ctx, GL_STACK_UNDERFLOW, "no group was pushed");
      return;
   }
   struct gl_debug_message message = top_group(debug)->message;
   debug->group_depth--;
   message.type = GL_DEBUG_TYPE_POP_GROUP;
   gl_debug_emit(ctx, &message);
   free((void *)message.text);
}

const char *gl_debug_group_text(const struct gl_context *ctx, int depth)
{
   const struct gl_debug_state *debug = &ctx->core.debug;
   return depth < debug->group_depth ? debug->log->groups[depth].message.text : NULL;
}

static void answer_next_length(struct gl_context *ctx, struct gl_get *get)
{
   const struct gl_debug_state *debug = &ctx->core.debug;
   gl_answer_integer(get, debug->logged_count ? debug->log->messages[0].length + 1 : 0);
}

static bool init(struct gl_context *ctx)
{
   ctx->core.debug.output = ctx->flags & GL_CONTEXT_FLAG_DEBUG_BIT;
   ctx->core.debug.group_depth = 1;
   return true;
}

static void fini(struct gl_context *ctx)
{
   struct gl_debug_state *debug = &ctx->core.debug;
   debug->output = false;
   if (!debug->log)
      return;
   while (debug->logged_count)
      drop_oldest_message(debug);
   for (int i = 0; i < MAX_DEBUG_GROUP_STACK_DEPTH; i++) {
      if (i < debug->group_depth)
         free((void *)debug->log->groups[i].message.text);
      free(debug->log->groups[i].filters.data);
   }
   free(debug->log);
}

#define AVAIL_DEBUG AVAIL_EXT(EXT_ID(KHR_debug))
#define AVAIL_DEBUG_OUTPUT AVAIL_EXT(EXT_ID(KHR_debug), EXT_ID(ARB_debug_output))

static const struct gl_query_row queries[] = {
   QUERY(GL_DEBUG_LOGGED_MESSAGES, core.debug.logged_count, AVAIL_DEBUG_OUTPUT),
   QUERY_FUNCTION(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, answer_next_length, AVAIL_DEBUG_OUTPUT),
   QUERY(GL_DEBUG_GROUP_STACK_DEPTH, core.debug.group_depth, AVAIL_DEBUG),
   QUERY_CONSTANT(GL_MAX_DEBUG_LOGGED_MESSAGES, MAX_DEBUG_LOGGED_MESSAGES, AVAIL_DEBUG_OUTPUT),
   QUERY_CONSTANT(GL_MAX_DEBUG_MESSAGE_LENGTH, MAX_DEBUG_MESSAGE_LENGTH, AVAIL_DEBUG_OUTPUT),
   QUERY_CONSTANT(GL_MAX_DEBUG_GROUP_STACK_DEPTH, MAX_DEBUG_GROUP_STACK_DEPTH, AVAIL_DEBUG),
   QUERY_CONSTANT(GL_MAX_LABEL_LENGTH, MAX_LABEL_LENGTH, AVAIL_DEBUG),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_DEBUG_OUTPUT, core.debug.output, 0, AVAIL_DEBUG, .not_pushed = true),
   CAPABILITY(GL_DEBUG_OUTPUT_SYNCHRONOUS, core.debug.synchronous, 0, AVAIL_DEBUG_OUTPUT,
              .not_pushed = true),
};

const struct gl_state_group gl_debug_group = {
   .init = init,
   .fini = fini,
   GROUP_QUERIES(queries),
   GROUP_CAPABILITIES(capabilities),
};
