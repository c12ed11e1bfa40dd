/* `stencilpipe run`: becomes a program that draws with the driver. No process stays in between, so
 * signals and the exit status need no passing on. */
#include "tools/switches.h"

static void print_options(void)
{
   tool_print_switches();
   tool_print_option("--glvnd", "Goes through the system's libglvnd, not the drop-in libraries");
}

static int run(int argc, char **argv)
{
   static const struct option options[] = {{"glvnd", no_argument, NULL, 1}, {0}};
   bool through_glvnd = false;
   while (tool_next_option_or_switch(&tool_run, argc, argv, options) == 1)
      through_glvnd = true;
   if (optind == argc)
      tool_usage_error(&tool_run, "a program to run is needed");
   if (through_glvnd)
      tool_use_glvnd();
   else
      tool_use_driver();
   tool_exec(argv + optind);
}

const struct tool_command tool_run = {
   .name = "run",
   .arguments = "[OPTION...] PROGRAM [ARGUMENT...]",
   .summary = "Runs a program on the driver",
   .print_options = print_options,
   .main = run,
};
