#include "util/cpu.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define CGROUP_ROOT "/sys/fs/cgroup"

enum util_isa util_cpu_widest_isa(void)
{
#if defined(__x86_64__)
   __builtin_cpu_init();
   bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
               __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
   if (avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
       __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
      return UTIL_ISA_AVX512;
   if (avx2)
      return UTIL_ISA_AVX2;
   if (__builtin_cpu_supports("sse4.1"))
      return UTIL_ISA_SSE4;
#endif
   return UTIL_ISA_BASE;
}

/* The first line of a file that starts with `prefix`, without the prefix and the newline. */
static bool read_line(const char *path, const char *prefix, char *line, size_t size)
{
   FILE *file = fopen(path, "re");
   if (!file)
      return false;
   size_t skip = strlen(prefix);
   bool found = false;
   while (!found && fgets(line, (int)size, file))
      found = strncmp(line, prefix, skip) == 0;
   fclose(file);
   if (found) {
      memmove(line, line + skip, strlen(line + skip) + 1);
      line[strcspn(line, "\n")] = '\0';
   }
   return found;
}

static unsigned cpus_in_quota(long quota, long period)
{
   return quota > 0 && period > 0 ? (unsigned)DIV_ROUND_UP(quota, period) : UINT_MAX;
}

/* The tightest cpu.max from this process's group up to the root. */
static unsigned cgroup2_limit(void)
{
   char group[512], path[600], line[64];
   unsigned limit = UINT_MAX;
   if (!read_line("/proc/self/cgroup", "0::", group, sizeof group))
      return limit;
   for (;;) {
      snprintf(path, sizeof path, CGROUP_ROOT "%s/cpu.max", group);
      if (read_line(path, "", line, sizeof line)) {
         char *rest;
         long quota = strtol(line, &rest, 10);
         unsigned cpus = cpus_in_quota(quota, strtol(rest, NULL, 10));
         limit = MIN2(limit, cpus);
      }
      char *slash = strrchr(group, '/');
      if (!slash)
         return limit;
      *slash = '\0';
   }
}

static unsigned cgroup1_limit(void)
{
   char quota[32], period[32];
   if (!read_line(CGROUP_ROOT "/cpu/cpu.cfs_quota_us", "", quota, sizeof quota) ||
       !read_line(CGROUP_ROOT "/cpu/cpu.cfs_period_us", "", period, sizeof period))
      return UINT_MAX;
   return cpus_in_quota(strtol(quota, NULL, 10), strtol(period, NULL, 10));
}

unsigned util_cpu_count(void)
{
   cpu_set_t set;
   long cpus =
      sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : sysconf(_SC_NPROCESSORS_ONLN);
   unsigned v1 = cgroup1_limit(), v2 = cgroup2_limit();
   return CLAMP(cpus, 1, (long)MIN2(v1, v2));
}
