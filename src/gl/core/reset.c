#include "gl/core/reset.h"

#include "gl/core/debug.h"
#include "util/options.h"

static void note_stopped_draw(void *data)
{
   static const char text[] = "a shader passed the bound on loop trips, and its draw was stopped";
   struct gl_context *ctx = data;
   if (util_debug(UTIL_DEBUG_ERRORS))
      util_log("%s", text);
   if (ctx->core.debug.output) {
      gl_debug_emit(ctx, &(struct gl_debug_message){.source = GL_DEBUG_SOURCE_API,
                                                    .type = GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR,
                                                    .severity = GL_DEBUG_SEVERITY_HIGH,
                                                    .length = sizeof text - 1,
                                                    .text = text});
   }
   if (ctx->core.reset_strategy == GL_LOSE_CONTEXT_ON_RESET) {
      ctx->core.caused_reset = true;
      ctx->shared->core.lost = true;
      gl_error(ctx, GL_CONTEXT_LOST, "%s", text);
   }
}

static void note_dropped_work(void *ctx)
{
   gl_error(ctx, GL_OUT_OF_MEMORY, "some drawing was dropped");
}

void gl_reset_init(struct gl_context *ctx, bool notifies_reset)
{
   ctx->core.reset_strategy = notifies_reset ? GL_LOSE_CONTEXT_ON_RESET : GL_NO_RESET_NOTIFICATION;
   if (notifies_reset)
      gl_set_mode(ctx, GL_MODE_MAY_BE_LOST);
   const struct pipe_robustness robustness = {
      .reads_zero_outside = ctx->flags & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT,
      .draw_stopped = note_stopped_draw,
      .work_dropped = note_dropped_work,
      .data = ctx,
   };
   ctx->st.pipe->set_robustness(ctx->st.pipe, &robustness);
}

bool gl_admit_when_lost(struct gl_context *ctx, unsigned function)
{
   if (function == GL_FUNCTION_GetError || function == GL_FUNCTION_GetGraphicsResetStatus)
      return true;
   gl_error(ctx, GL_CONTEXT_LOST, "the context has been reset");
   switch (function) { /* a program may be polling these, so they answer that all is done */
   case GL_FUNCTION_ClientWaitSync:
   case GL_FUNCTION_GetSynciv:
   case GL_FUNCTION_GetQueryObjectiv:
   case GL_FUNCTION_GetQueryObjectuiv:
   case GL_FUNCTION_GetQueryObjecti64v:
   case GL_FUNCTION_GetQueryObjectui64v: return true;
   default: return false;
   }
}

/* A reset is over by the time it is seen, so it is reported once. The context stays lost. */
GLenum gl_GetGraphicsResetStatus(struct gl_context *ctx)
{
   if (!gl_context_is_lost(ctx) || ctx->core.reported_reset)
      return GL_NO_ERROR;
   ctx->core.reported_reset = true;
   return ctx->core.caused_reset ? GL_GUILTY_CONTEXT_RESET : GL_INNOCENT_CONTEXT_RESET;
}
