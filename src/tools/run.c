/* `stencilpipe run`: becomes a program that draws with the driver. No process stays in between, so
 * signals and the exit status need no passing on. */
#include "tools/switches.h"

static int run(int argc, char **argv)
{
   tool_next_option_or_switch(&tool_run, argc, argv, (const struct option[]){{0}});
   if (optind == argc)
      tool_usage_error(&tool_run, "a program to run is needed");
   tool_use_driver();
   tool_exec(argv + optind);
}

const struct tool_command tool_run = {
   .name = "run",
   .arguments = "[OPTION...] PROGRAM [ARGUMENT...]",
   .summary = "Runs a program on the driver",
   .print_options = tool_print_switches,
   .main = run,
};
