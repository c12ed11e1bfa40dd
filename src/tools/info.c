/* `stencilpipe info`: loads the driver and prints what it says of itself. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

#include "tools/switches.h"
#include "util/option_words.h"
#include "winsys/common/status.h"

static void ask_driver(struct ws_status *status)
{
   char *path = tool_format("%s/libstencilpipe.so", tool_library_folder());
   void *library = dlopen(path, RTLD_NOW);
   if (!library)
      tool_fail("cannot load the driver: %s", dlerror());
   ws_get_status *get_status = (ws_get_status *)dlsym(library, "stencilpipe_get_status");
   if (!get_status || !get_status(status, sizeof *status))
      tool_fail("%s belongs to another build", path);
   free(path);
}

static void print_version(const char *label, unsigned version)
{
   if (version)
      printf("%-12s%u.%u\n", label, version / 10, version % 10);
   else
      printf("%-12sunavailable: the version is overridden\n", label);
}

static void print_cpu_path(const struct ws_status *status)
{
   enum util_isa isa = status->options.isa;
   printf("CPU path:   %s, %u-bit vectors", util_isa_name(isa), util_isa_vector_bits(isa));
   if (isa < status->widest_isa)
      printf(" (set by STENCILPIPE_ISA; the CPU has %s)", util_isa_name(status->widest_isa));
#ifdef __x86_64__
   else if (isa + 1 < UTIL_ISA_COUNT)
      printf(" (the CPU lacks %s)", util_isa_name(isa + 1));
#endif
   putchar('\n');
}

static void print_threads(const struct ws_status *status)
{
   if (status->options.threads > 1 && !status->can_start_threads)
      printf("Threads:    1, not %u: the system refuses new threads\n", status->options.threads);
   else
      printf("Threads:    %u (the affinity mask and cgroup quota allow %u CPU%s)\n",
             status->options.threads, status->cpus, status->cpus == 1 ? "" : "s");
}

static void print_jit(const struct ws_status *status)
{
   const struct exec_status *exec = &status->exec;
   if (exec->jit_problem[0])
      printf("JIT:        unavailable: %s\n", exec->jit_problem);
   else
      printf("JIT:        available (%s)\n", util_jit_words.words[status->options.jit]);

   if (!exec->cache_problem[0])
      printf("Cache:      %s\n", exec->cache_folder);
   else
      printf("Cache:      unavailable: %s%s%s\n", exec->cache_folder,
             exec->cache_folder[0] ? ": " : "", exec->cache_problem);
}

static int info(int argc, char **argv)
{
   tool_next_option_or_switch(&tool_info, argc, argv, (const struct option[]){{0}});
   if (optind < argc)
      tool_usage_error(&tool_info, "unexpected argument %s", argv[optind]);
   struct ws_status status;
   ask_driver(&status);

   printf("Version:    " STENCILPIPE_VERSION "\n");
   printf("Libraries:  %s\n", tool_library_folder());
   print_version("OpenGL:", status.compat_version);
   print_version("Core:", status.core_version);
   print_version("OpenGL ES:", status.es_version);
   print_cpu_path(&status);
   print_threads(&status);
   print_jit(&status);
   bool draws_fail = status.options.jit == UTIL_JIT_ALWAYS && status.exec.jit_problem[0];
   return draws_fail ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct tool_command tool_info = {
   .name = "info",
   .arguments = "[OPTION...]",
   .summary = "Shows the CPU path, threads, JIT and cache, or why one is unavailable",
   .print_options = tool_print_switches,
   .main = info,
};
