/* The options that stand for the driver's environment variables, for any subcommand to take. */
#pragma once

#include "tools/tool.h"

#define TOOL_MAX_OWN_OPTIONS 16

/* Like tool_next_option(), but it also takes the switches: it checks each value and sets the
 * variable. It returns only the options in `own`, whose `val` must be below 256. */
int tool_next_option_or_switch(const struct tool_command *command, int argc, char **argv,
                               const struct option *own);
void tool_print_switches(void);
/* One entry of a help text. */
void tool_print_option(const char *option, const char *help);
