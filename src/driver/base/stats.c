#include "driver/base/stats.h"

#include <inttypes.h>

#include "exec/exec.h"
#include "util/options.h"

static struct sp_stats totals;

void sp_stats_collect(struct sp_stats *stats)
{
   if (!util_debug(UTIL_DEBUG_STATS))
      return;
#define COLLECT(name, text) __atomic_fetch_add(&totals.name, stats->name, __ATOMIC_RELAXED);
   SP_STATS(COLLECT)
   *stats = (struct sp_stats){0};
}

__attribute__((destructor)) static void print_totals(void)
{
   if (!totals.scenes)
      return;
#define PRINT(name, text) util_log("%12" PRIu64 " %s", totals.name, text);
   SP_STATS(PRINT)
   struct exec_stats exec = exec_get_stats();
   util_log("%12u kernels: %u compiled in %u ms, %u loaded from the cache", exec.kernels,
            exec.compiled, (unsigned)(exec.compile_seconds * 1e3), exec.loaded_from_cache);
}
