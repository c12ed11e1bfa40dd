/* Which functions a context offers, and what becomes of the calls that entry points divert. */
#include "gl/core/context.h"
#include "gl/core/registry.h"
#include "gl/core/reset.h"

_Static_assert(GL_FUNCTION_COUNT <= GL_MAX_FUNCTIONS, "raise GL_MAX_FUNCTIONS");
_Static_assert(offsetof(struct gl_context, dispatch) == 0, "entry points expect it first");

const struct gl_dispatch gl_no_context = {
   .modes = GL_MODE_ALWAYS,
   .diverted = {[0 ... GL_MAX_FUNCTIONS - 1] = GL_MODE_ALWAYS},
};

void gl_dispatch_init(struct gl_context *ctx)
{
   struct gl_dispatch *dispatch = &ctx->dispatch;
   dispatch->modes = GL_MODE_ALWAYS;
   for (unsigned function = 0; function < GL_FUNCTION_COUNT; function++) {
      const struct gl_function_row *row = &gl_function_rows[function];
      bool in_version = row->since[ctx->api] - 1u < ctx->version;
      dispatch->diverted[function] =
         row->diverted | GL_MODE_MAY_BE_LOST | (in_version ? 0 : GL_MODE_ALWAYS);
   }
   for (size_t i = 0; i < gl_extension_function_count; i++) {
      const struct gl_extension_function *row = &gl_extension_functions[i];
      if (ctx->extensions[row->extension] && row->api_mask & BIT(ctx->api))
         dispatch->diverted[row->function] &= ~GL_MODE_ALWAYS;
   }
}

void gl_error_not_offered(struct gl_context *ctx)
{
   gl_error(ctx, GL_INVALID_OPERATION, "the context does not offer this function");
}

bool gl_prepare_call(struct gl_context *ctx, unsigned function)
{
   unsigned reasons = ctx->dispatch.modes & ctx->dispatch.diverted[function];
   ctx->dispatch.running = (uint16_t)function;
   if (reasons & GL_MODE_ALWAYS) {
      gl_error_not_offered(ctx);
      return false;
   }
   if (reasons & GL_MODE_MAY_BE_LOST && gl_context_is_lost(ctx))
      return gl_admit_when_lost(ctx, function);
   if (reasons & GL_MODE_BEGIN_END) {
      gl_error(ctx, GL_INVALID_OPERATION, "called between glBegin and glEnd");
      return false;
   }
   if (reasons & GL_MODE_VERTICES_PENDING)
      gl_flush_pending_vertices(ctx);
   return true;
}

enum gl_route gl_route_call(struct gl_context *ctx, unsigned function)
{
   if ((const void *)ctx == &gl_no_context)
      return GL_ROUTE_DROP;

   unsigned reasons = ctx->dispatch.modes & ctx->dispatch.diverted[function];
   if ((reasons & (GL_MODE_COMPILING | GL_MODE_ALWAYS)) == GL_MODE_COMPILING &&
       !gl_context_is_lost(ctx)) {
      ctx->dispatch.running = (uint16_t)function;
      return GL_ROUTE_RECORD;
   }
   return gl_prepare_call(ctx, function) ? GL_ROUTE_EXECUTE : GL_ROUTE_DROP;
}
