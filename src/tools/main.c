/* The `stencilpipe` command: picks the subcommand, and gives all of them one way to read options,
 * show help and fail. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "tools/tool.h"

static const struct tool_command *const commands[] = {
   &tool_run,
   &tool_inspect,
   &tool_info,
};

static char *format_list(const char *format, va_list args)
{
   char *text;
   if (vasprintf(&text, format, args) >= 0)
      return text;
   util_log("out of memory");
   exit(EXIT_FAILURE);
}

char *tool_format(const char *format, ...)
{
   va_list args;
   va_start(args, format);
   char *text = format_list(format, args);
   va_end(args);
   return text;
}

static void log_list(const char *format, va_list args)
{
   char *text = format_list(format, args);
   util_log("%s", text);
   free(text);
}

void tool_fail(const char *format, ...)
{
   va_list args;
   va_start(args, format);
   log_list(format, args);
   va_end(args);
   exit(EXIT_FAILURE);
}

void tool_usage_error(const struct tool_command *command, const char *format, ...)
{
   va_list args;
   va_start(args, format);
   log_list(format, args);
   va_end(args);
   fprintf(stderr, "Try 'stencilpipe %s%s--help'.\n", command ? command->name : "",
           command ? " " : "");
   exit(TOOL_EXIT_USAGE);
}

/* Output that could not be written turns a success into a failure. */
static int finish(int status)
{
   if (fflush(stdout) == 0 && !ferror(stdout))
      return status;
   util_log("cannot write the output: %s", strerror(errno));
   return status ? status : EXIT_FAILURE;
}

static bool asks_for_help(const char *word)
{
   return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static void print_command_help(const struct tool_command *command)
{
   printf("Usage: stencilpipe %s %s\n%s.\n", command->name, command->arguments, command->summary);
   if (command->print_options) {
      printf("\nOptions:\n");
      command->print_options();
   }
}

int tool_next_option(const struct tool_command *command, int argc, char **argv,
                     const struct option *options)
{
   const char *word = optind < argc ? argv[optind] : "";
   if (asks_for_help(word)) {
      print_command_help(command);
      exit(finish(EXIT_SUCCESS));
   }
   char letters[2 + 2 * 26 + 1] = "+:";
   for (const struct option *option = options; option->name; option++) {
      if (option->val >= 'a' && option->val <= 'z')
         snprintf(strchr(letters, '\0'), 3, option->has_arg ? "%c:" : "%c", option->val);
   }
   int value = getopt_long(argc, argv, letters, options, NULL);
   if (value != ':' && value != '?')
      return value;
   if (value == ':')
      tool_usage_error(command, "%s needs a value", word);
   if (optopt && word[1] == '-')
      tool_usage_error(command, "%.*s takes no value", (int)strcspn(word, "="), word);
   tool_usage_error(command, "unknown or ambiguous option %s", word);
}

static void print_help(void)
{
   printf("Usage: stencilpipe COMMAND [ARGUMENT...]\n"
          "       stencilpipe --help | --version\n"
          "An OpenGL driver for CPUs.\n\nCommands:\n");
   for (unsigned i = 0; i < ARRAY_SIZE(commands); i++)
      printf("  %-9s%s\n", commands[i]->name, commands[i]->summary);
   printf("\n'stencilpipe COMMAND --help' lists a command's options. See also stencilpipe(1).\n");
}

int main(int argc, char **argv)
{
   if (argc < 2)
      tool_usage_error(NULL, "a command is needed");
   if (asks_for_help(argv[1])) {
      print_help();
      return finish(EXIT_SUCCESS);
   }
   if (strcmp(argv[1], "--version") == 0) {
      puts("stencilpipe " STENCILPIPE_VERSION);
      return finish(EXIT_SUCCESS);
   }
   for (unsigned i = 0; i < ARRAY_SIZE(commands); i++) {
      if (strcmp(argv[1], commands[i]->name) == 0)
         return finish(commands[i]->main(argc - 1, argv + 1));
   }
   tool_usage_error(NULL, "unknown %s %s", argv[1][0] == '-' ? "option" : "command", argv[1]);
}
