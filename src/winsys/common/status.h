/* What libstencilpipe.so tells `stencilpipe info`. It is no stable interface: the two come from
 * one build. */
#pragma once

#include "exec/status.h"
#include "util/options.h"

struct ws_status {
   unsigned compat_version, core_version, es_version; /* 10 * major + minor, or 0 */
   struct util_options options;
   enum util_isa widest_isa;
   unsigned cpus; /* that the affinity mask and the cgroup's quota allow */
   bool can_start_threads;
   struct exec_status exec;
};

/* False, having done nothing, if `size` shows that the caller comes from another build. */
typedef bool ws_get_status(struct ws_status *status, size_t size);
PUBLIC ws_get_status stencilpipe_get_status;
