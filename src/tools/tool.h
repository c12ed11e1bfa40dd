/* What the subcommands of `stencilpipe` share. Each has a file of its own and a row in main.c. */
#pragma once

#include <getopt.h>

#include "util/options.h"

/* Exit statuses. Those of a program that did not start are the shell's. */
enum {
   TOOL_EXIT_USAGE = 2,
   TOOL_EXIT_CANNOT_RUN = 126,
   TOOL_EXIT_NOT_FOUND = 127,
};

struct tool_command {
   const char *name;
   const char *arguments;       /* what follows the name in the usage line */
   const char *summary;         /* one line */
   void (*print_options)(void); /* the rest of --help; may be NULL */
   /* argv[0] is the name. Returns the exit status. */
   int (*main)(int argc, char **argv);
};

extern const struct tool_command tool_info, tool_inspect, tool_run;

/* getopt_long() over long options whose `val` is positive, stopping at the first operand. It
 * returns -1 at the end, answers --help, and exits with a message if an option is wrong. A `val`
 * that is a small letter is a short option too. */
int tool_next_option(const struct tool_command *command, int argc, char **argv,
                     const struct option *options);
/* Says what is wrong and where the help is, and exits with TOOL_EXIT_USAGE. */
_Noreturn void tool_usage_error(const struct tool_command *command, const char *format, ...)
   PRINTF_LIKE(2, 3);
/* Says what went wrong, and exits with EXIT_FAILURE. */
_Noreturn void tool_fail(const char *format, ...) PRINTF_LIKE(1, 2);
/* A new string. It exits if memory has run out. */
char *tool_format(const char *format, ...) PRINTF_LIKE(1, 2);

/* The absolute path of the folder that holds the libraries, found from where this executable is,
 * installed or in the build tree. It exits with a message if there is none. */
const char *tool_library_folder(void);

/* These change our own environment, which the programs that we start inherit. */
void tool_set_variable(const char *name, const char *value);
/* Puts the drop-in libraries in front of the system's. */
void tool_use_driver(void);
/* Keeps the system's libraries, and names the driver as libglvnd's vendor. */
void tool_use_glvnd(void);

/* Becomes the program, searched for in PATH, or exits with a message and the shell's status. */
_Noreturn void tool_exec(char **argv);
