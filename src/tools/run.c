/* `stencilpipe run`: becomes a program that draws with the driver. */
#include "tools/tool.h"

static int run(int argc, char **argv)
{
   tool_next_option(&tool_run, argc, argv, (const struct option[]){{0}});
   if (optind == argc)
      tool_usage_error(&tool_run, "a program to run is needed");
   tool_use_driver();
   tool_exec(argv + optind);
}

const struct tool_command tool_run = {
   .name = "run",
   .arguments = "[OPTION...] PROGRAM [ARGUMENT...]",
   .summary = "Runs a program on the driver",
   .main = run,
};
