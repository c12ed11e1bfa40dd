/* The compiler is started as an orphaned grandchild. The child between is a clone that sends no
 * signal when it exits and that wait() does not see, so the program gets no SIGCHLD and no zombie.
 * Neither copies the address space or runs the program's fork handlers. */
#include "exec/jit/spawn.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "util/options.h"

#define COMPILER_NAME "stencilpipe-jit"
#define STACK_SIZE 32768

/* The clones run in our memory, where a sanitizer must not take them for threads or forks. */
#define UNINSTRUMENTED __attribute__((no_sanitize("address", "thread")))
int plain_clone(int (*function)(void *), void *stack, int flags, void *argument,
                ...) __asm__("__clone");

struct launch {
   char path[PATH_MAX + 64];
   char *environment[2];
   int socket;
   _Alignas(16) char stacks[2][STACK_SIZE];
};

/* LLVM may be found only through this. Nothing else is passed on, LD_PRELOAD above all. */
static char *library_path;

/* The thread that starts the compiler would race with the program's setenv(). */
__attribute__((constructor)) static void read_library_path(void)
{
   const char *folders = util_getenv("LD_LIBRARY_PATH");
   if (folders && asprintf(&library_path, "LD_LIBRARY_PATH=%s", folders) < 0)
      library_path = NULL;
}

/* Beside the library that holds this code. A unit test holds it itself, in the build tree. */
static bool find_compiler(char *path)
{
   Dl_info info;
   struct link_map *library = NULL;
   if (!dladdr1((void *)find_compiler, &info, (void **)&library, RTLD_DL_LINKMAP))
      return false;
   const char *name = "/" COMPILER_NAME;
   if (library->l_name[0]) {
      /* Unlike the library's name, its origin is still right after a chdir(). */
      if (dlinfo(library, RTLD_DI_ORIGIN, path) != 0)
         return false;
   } else {
      if (!realpath("/proc/self/exe", path))
         return false;
      *strrchr(path, '/') = '\0';
      name = "/../../src/exec/" COMPILER_NAME;
   }
   memcpy(path + strlen(path), name, strlen(name) + 1);
   return access(path, X_OK) == 0;
}

static UNINSTRUMENTED int become_compiler(void *argument)
{
   struct launch *launch = argument;
   char *arguments[] = {launch->path, NULL};
   /* Out of reach of the terminal's signals, and with none of the program's files held open. */
   syscall(SYS_setpgid, 0, 0);
   syscall(SYS_dup3, launch->socket, STDIN_FILENO, 0);
   syscall(SYS_fcntl, STDIN_FILENO, F_SETFD, 0);
   syscall(SYS_close, STDOUT_FILENO);
   syscall(SYS_close, STDERR_FILENO);
#ifdef SYS_close_range
   syscall(SYS_close_range, STDERR_FILENO + 1, ~0u, 0);
#endif
   syscall(SYS_execve, launch->path, arguments, launch->environment);
   return EXIT_FAILURE;
}

static UNINSTRUMENTED int start_grandchild(void *argument)
{
   struct launch *launch = argument;
   return plain_clone(become_compiler, launch->stacks[1] + STACK_SIZE,
                      CLONE_VM | CLONE_VFORK | SIGCHLD, launch) < 0;
}

static bool start_child(struct launch *launch)
{
   sigset_t all, before;
   sigfillset(&all);
   pthread_sigmask(SIG_SETMASK, &all, &before);
   char *stack = launch->stacks[0] + STACK_SIZE;
   pid_t child = plain_clone(start_grandchild, stack, CLONE_VM | CLONE_VFORK, launch);
   /* qemu-user has no child without a signal. */
   if (child < 0 && errno == EINVAL)
      child = plain_clone(start_grandchild, stack, CLONE_VM | CLONE_VFORK | SIGCHLD, launch);
   while (child > 0 && waitpid(child, NULL, __WALL) < 0 && errno == EINTR)
      continue;
   pthread_sigmask(SIG_SETMASK, &before, NULL);
   return child > 0;
}

const char *jit_spawn_compiler(int socket)
{
   struct launch *launch = calloc(1, sizeof *launch);
   if (!launch)
      return "out of memory";
   launch->socket = socket;
   launch->environment[0] = library_path;
   const char *problem = NULL;
   if (!find_compiler(launch->path))
      problem = COMPILER_NAME " is not beside the library";
   else if (!start_child(launch))
      problem = "no process can be started";
   free(launch);
   return problem;
}
