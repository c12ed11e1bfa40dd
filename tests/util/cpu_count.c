/* The number of CPUs follows the affinity mask, and the quotas in mock trees of cgroups. */
#include <ftw.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "unit.h"
#include "util/cgroup.h"
#include "util/cpu.h"

#define OTHER_MOUNTS "22 1 8:1 / / rw shared:1 - ext4 /dev/sda1 rw\n"
#define V2_MOUNT(branch, folder) "30 22 0:26 " branch " " folder " rw shared:4 - cgroup2 none rw\n"
#define V1_MOUNT(branch, controllers) \
   "31 22 0:27 " branch " /cg/" controllers " rw - cgroup cgroup rw," controllers "\n"

static char root[64];

static int make_root(UNUSED void **state)
{
   snprintf(root, sizeof root, "/tmp/stencilpipe-cgroups-XXXXXX");
   return !mkdtemp(root);
}

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int type,
                        UNUSED struct FTW *place)
{
   return remove(path);
}

static int remove_root(UNUSED void **state)
{
   return nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void put(const char *name, const char *text)
{
   char path[256];
   snprintf(path, sizeof path, "%s/%s", root, name);
   for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/'));) {
      *slash = '\0';
      mkdir(path, 0700);
      *slash = '/';
   }
   FILE *file = fopen(path, "we");
   assert_non_null(file);
   fputs(text, file);
   assert_int_equal(fclose(file), 0);
}

static unsigned quota(const char *mounts, const char *groups)
{
   put("proc/self/mountinfo", mounts);
   put("proc/self/cgroup", groups);
   return util_cgroup_cpu_quota(root);
}

static void version_2_rounds_up_the_tightest_of_nested_groups(UNUSED void **state)
{
   static const char mounts[] = OTHER_MOUNTS V2_MOUNT("/", "/cg"), groups[] = "0::/job/step/rank\n";
   put("cg/job/step/rank/cpu.max", "max 100000\n");
   put("cg/job/other/cpu.max", "1000 100000\n");
   assert_int_equal(quota(mounts, groups), UINT_MAX);
   put("cg/job/step/rank/cpu.max", "800000 100000\n");
   assert_int_equal(quota(mounts, groups), 8);
   put("cg/job/cpu.max", "225000 50000\n");
   assert_int_equal(quota(mounts, groups), 5);
   put("cg/cpu.max", "20000 100000\n");
   assert_int_equal(quota(mounts, groups), 1);
}

static void version_1_finds_its_controller_and_nested_groups(UNUSED void **state)
{
   static const char mounts[] =
      V2_MOUNT("/", "/cg/unified") V1_MOUNT("/", "cpuset") V1_MOUNT("/", "cpu,cpuacct");
   static const char groups[] = "5:cpuset:/other\n3:cpu,cpuacct:/job/a:b\n0::/job\n";
   put("cg/cpuset/job/cpu.cfs_quota_us", "1\n");
   put("cg/cpuset/job/cpu.cfs_period_us", "1\n");
   put("cg/cpu,cpuacct/job/a:b/cpu.cfs_quota_us", "-1\n");
   put("cg/cpu,cpuacct/job/a:b/cpu.cfs_period_us", "100000\n");
   assert_int_equal(quota(mounts, groups), UINT_MAX);
   put("cg/cpu,cpuacct/job/a:b/cpu.cfs_quota_us", "600000\n");
   assert_int_equal(quota(mounts, groups), 6);
   put("cg/cpu,cpuacct/job/cpu.cfs_quota_us", "150000\n");
   put("cg/cpu,cpuacct/job/cpu.cfs_period_us", "50000\n");
   assert_int_equal(quota(mounts, groups), 3);
}

static void a_container_sees_one_branch(UNUSED void **state)
{
   put("cg/cpu/cpu.cfs_quota_us", "400000\n");
   put("cg/cpu/cpu.cfs_period_us", "100000\n");
   assert_int_equal(quota(V1_MOUNT("/docker/ab", "cpu"), "2:cpu:/docker/ab\n"), 4);
   assert_int_equal(quota(V1_MOUNT("/docker/ab", "cpu"), "2:cpu:/docker/abc\n"), UINT_MAX);

   put("my groups/cpu.max", "700000 100000\n");
   put("my groups/inner/cpu.max", "200000 100000\n");
   assert_int_equal(quota(V2_MOUNT("/", "/my\\040groups"), "0::/\n"), 7);
   assert_int_equal(quota(V2_MOUNT("/a\\134b", "/my\\040groups"), "0::/a\\b/inner\n"), 2);
   assert_int_equal(quota(V2_MOUNT("/", "/my\\040groups"), "0::/../outside\n"), UINT_MAX);
}

static void what_cannot_be_read_is_no_quota(UNUSED void **state)
{
   assert_int_equal(util_cgroup_cpu_quota(root), UINT_MAX);
   put("cg/cpu.max", "100000 100000\n");
   assert_int_equal(quota("\n - \n1 2 - cgroup2\n1 2 3 / /cg - cgroup2", "0::/\n"), UINT_MAX);
   assert_int_equal(quota(V2_MOUNT("/", "/cg"), "\n0\n0:\n"), UINT_MAX);
   static const char *const texts[] = {"", "100000", "5 0", "-5 -5", "99999999999999999999999 1"};
   for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
      put("cg/cpu.max", texts[i]);
      assert_int_equal(quota(V2_MOUNT("/", "/cg"), "0::/\n"), UINT_MAX);
   }
}

static void the_count_is_the_lesser_of_mask_and_quota(UNUSED void **state)
{
   cpu_set_t allowed, chosen;
   assert_int_equal(sched_getaffinity(0, sizeof allowed, &allowed), 0);
   CPU_ZERO(&chosen);
   quota(V2_MOUNT("/", "/cg"), "0::/\n");
   for (int cpu = 0; cpu < CPU_SETSIZE; cpu++) {
      if (!CPU_ISSET(cpu, &allowed))
         continue;
      CPU_SET(cpu, &chosen);
      assert_int_equal(sched_setaffinity(0, sizeof chosen, &chosen), 0);
      put("cg/cpu.max", "2000 1\n");
      assert_int_equal(util_cpu_count_in(root), CPU_COUNT(&chosen));
      put("cg/cpu.max", "1 1\n");
      assert_int_equal(util_cpu_count_in(root), 1);
   }
}

#define IN_MOCK_ROOT(function) cmocka_unit_test_setup_teardown(function, make_root, remove_root)

int main(void)
{
   const struct CMUnitTest tests[] = {
      IN_MOCK_ROOT(version_2_rounds_up_the_tightest_of_nested_groups),
      IN_MOCK_ROOT(version_1_finds_its_controller_and_nested_groups),
      IN_MOCK_ROOT(a_container_sees_one_branch),
      IN_MOCK_ROOT(what_cannot_be_read_is_no_quota),
      IN_MOCK_ROOT(the_count_is_the_lesser_of_mask_and_quota),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
