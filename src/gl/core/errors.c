/* The error flag, and the messages that go with errors. */
#include <stdarg.h>
#include <stdio.h>

#include "gl/core/debug.h"
#include "gl/core/registry.h"
#include "util/options.h"

/* Returns whether anyone is listening for the message. */
static bool set_flag(struct gl_context *ctx, GLenum error)
{
   if (ctx->core.error == GL_NO_ERROR)
      ctx->core.error = error;
   return ctx->core.debug.output || util_debug(UTIL_DEBUG_ERRORS);
}

static void report(struct gl_context *ctx, GLenum error, const char *function, const char *detail)
{
   char text[400];
   snprintf(text, sizeof text, "%s in %s: %s", gl_enum_name(error), function, detail);
   if (util_debug(UTIL_DEBUG_ERRORS))
      util_log("%s", text);
   gl_debug_emit(ctx, &(struct gl_debug_message){
                         .source = GL_DEBUG_SOURCE_API,
                         .type = GL_DEBUG_TYPE_ERROR,
                         .severity = GL_DEBUG_SEVERITY_HIGH,
                         .id = error,
                         .length = (GLsizei)strlen(text),
                         .text = text,
                      });
}

void gl_error(struct gl_context *ctx, GLenum error, const char *format, ...)
{
   if (!set_flag(ctx, error))
      return;

   char detail[256];
   va_list arguments;
   va_start(arguments, format);
   vsnprintf(detail, sizeof detail, format, arguments);
   va_end(arguments);
   report(ctx, error, gl_function_name(ctx->dispatch.running), detail);
}

void gl_error_unknown_function(struct gl_context *ctx, const char *name)
{
   if (set_flag(ctx, GL_INVALID_OPERATION))
      report(ctx, GL_INVALID_OPERATION, name, "the driver does not have this function");
}

GLenum gl_GetError(struct gl_context *ctx)
{
   GLenum error = ctx->core.error;
   ctx->core.error = GL_NO_ERROR;
   return error;
}
