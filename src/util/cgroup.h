/* The CPU quota of this process's control groups. */
#pragma once

/* In CPUs, rounded up; UINT_MAX if there is none. `root` goes before every path: "" for the
 * machine's own /proc and mounts. */
unsigned util_cgroup_cpu_quota(const char *root);
