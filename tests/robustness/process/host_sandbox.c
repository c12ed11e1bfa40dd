/* Steps that take something away from the process. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include "host.h"

/* The call fails if that argument has any of the bits. */
static void refuse(unsigned call, unsigned argument, unsigned bits, unsigned error)
{
   struct sock_filter rules[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 3),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS,
               offsetof(struct seccomp_data, args) + argument * sizeof(uint64_t)),
      BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, bits, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | error),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
   };
   struct sock_fprog filter = {ARRAY_SIZE(rules), rules};
   skip_unless(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
               prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0);
}

/* As systemd's MemoryDenyWriteExecute does it. */
static void deny_executable_memory(void)
{
   refuse(SYS_mprotect, 2, PROT_EXEC, EPERM);
}

/* A filter cannot see the flags of clone3(), so libc is sent back to clone(). */
static void deny_threads(void)
{
   refuse(SYS_clone3, 1, ~0u, ENOSYS);
   refuse(SYS_clone, 0, CLONE_THREAD, EAGAIN);
}

static void deny_processes(void)
{
   refuse(SYS_clone, 0, CLONE_VFORK, EAGAIN);
}

static void expect_one_thread(void)
{
   REQUIRE(list_threads(NULL) == 1);
}

static void limit_file_size(void)
{
   REQUIRE(setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, 0}) == 0);
}

static bool write_file(const char *path, const char *format, unsigned id)
{
   int file = open(path, O_WRONLY | O_CLOEXEC);
   return file >= 0 && dprintf(file, format, id) > 0 && close(file) == 0;
}

/* In a namespace of this process's own, the cache gets a file system with room for one page. */
static void shrink_disk(void)
{
   unsigned user = geteuid(), group = getegid();
   skip_unless(unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 &&
               write_file("/proc/self/setgroups", "deny", 0) &&
               write_file("/proc/self/uid_map", "0 %u 1", user) &&
               write_file("/proc/self/gid_map", "0 %u 1", group) &&
               mount("cache", getenv("XDG_CACHE_HOME"), "tmpfs", 0, "nr_blocks=1") == 0);
}

/* Only this process can see that file system. */
static void expect_one_whole_entry(void)
{
   glob_t found;
   struct stat status;
   REQUIRE(glob("cache/stencilpipe/*", 0, NULL, &found) == 0 && found.gl_pathc == 1);
   REQUIRE(stat(found.gl_pathv[0], &status) == 0 && status.st_size > 0);
   globfree(&found);
}

static void expect_privileges(void)
{
   skip_unless(getauxval(AT_SECURE));
}

/* Writing to it raises SIGPIPE. */
static void break_standard_error(void)
{
   int ends[2];
   REQUIRE(pipe(ends) == 0 && dup2(ends[1], STDERR_FILENO) >= 0 && close(ends[0]) == 0);
}

const struct step sandbox_steps[] = {
   {"deny-executable-memory", deny_executable_memory},
   {"deny-threads", deny_threads},
   {"deny-processes", deny_processes},
   {"expect-one-thread", expect_one_thread},
   {"limit-file-size", limit_file_size},
   {"shrink-disk", shrink_disk},
   {"expect-one-whole-entry", expect_one_whole_entry},
   {"expect-privileges", expect_privileges},
   {"break-standard-error", break_standard_error},
   {0},
};
