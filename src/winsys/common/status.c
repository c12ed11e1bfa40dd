/* Gathers what each layer knows about how it would run in this process. */
#include "winsys/common/status.h"

#include "gl/public.h"
#include "util/cpu.h"
#include "util/thread.h"

#define TRIAL_STACK_BYTES ((size_t)256 << 10)

static void *end_at_once(UNUSED void *unused)
{
   return NULL;
}

bool stencilpipe_get_status(struct ws_status *status, size_t size)
{
   if (size != sizeof *status)
      return false;
   status->compat_version = gl_max_version(GL_API_COMPAT);
   status->core_version = gl_max_version(GL_API_CORE);
   status->es_version = gl_max_version(GL_API_ES2);
   status->options = *util_options();
   status->widest_isa = util_cpu_widest_isa();
   status->cpus = util_options()->cpus;
   exec_get_status(&status->exec);
   status->can_start_threads = util_thread_start(end_at_once, NULL, TRIAL_STACK_BYTES);
   return true;
}
