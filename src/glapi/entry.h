/* What every generated entry point does before it calls gl_Foo(). */
#pragma once

#include "gl/core/dispatch.h"
#include "util/fp_mode.h"
#include "util/macros.h"

/* The start of the thread's context, or gl_no_context. */
extern _Thread_local struct gl_dispatch *glapi_dispatch
   __attribute__((tls_model("initial-exec"), visibility("hidden")));

static inline struct gl_context *glapi_context(void)
{
   return (struct gl_context *)glapi_dispatch;
}

/* False if the call must go through gl_route_call(). */
static inline bool glapi_enter(unsigned function)
{
   struct gl_dispatch *dispatch = glapi_dispatch;
   if (dispatch->modes & dispatch->diverted[function])
      return false;
   dispatch->running = (uint16_t)function;
   return true;
}
