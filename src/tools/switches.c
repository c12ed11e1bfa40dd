/* One table gives each switch's option, variable, help and check. The driver ignores a bad value
 * with a message, since it must not stop its host; here it can be refused. */
#include "tools/switches.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/cpu.h"
#include "util/option_words.h"

#define FIRST_SWITCH 256
#define HELP_COLUMN 24
#define HELP_WIDTH 80

struct switch_row;
/* Returns the variable's value, which the caller frees, or exits. */
typedef char *switch_reader(const struct tool_command *command, const struct switch_row *row,
                            const char *value);

struct switch_row {
   const char *option, *operand, *variable;
   switch_reader *read;
   const struct util_words *words;
   const char *help;
};

static const char *const extension_names[] = {
#define EXTENSION(name, ...) "GL_" #name,
#include "gl/core/extension_table.h"
#undef EXTENSION
};
static const struct util_words extension_words = {extension_names, ARRAY_SIZE(extension_names)};

static const char *const platform_names[] = {"x11", "xcb",         "wayland",
                                             "drm", "surfaceless", "device"};
static const struct util_words platform_words = {platform_names, ARRAY_SIZE(platform_names)};

static const char *const vblank_names[] = {"0", "1", "2", "3"};
static const struct util_words vblank_words = {vblank_names, ARRAY_SIZE(vblank_names)};

/* Consumes `text`, which may be NULL. */
static char *append(char *text, const char *separator, const char *word)
{
   char *longer = tool_format("%s%s%s", text ? text : "", text ? separator : "", word);
   free(text);
   return longer;
}

static char *list_words(const struct util_words *words)
{
   char *list = NULL;
   for (unsigned i = 0; i < words->count; i++)
      list = append(list, ", ", words->words[i]);
   return list;
}

static unsigned find_word(const struct tool_command *command, const struct switch_row *row,
                          const char *word, size_t length)
{
   for (unsigned i = 0; i < row->words->count; i++) {
      const char *known = row->words->words[i];
      if (strlen(known) == length && strncasecmp(known, word, length) == 0)
         return i;
   }
   if (row->words == &extension_words)
      tool_usage_error(command, "--%s: the driver has no extension \"%.*s\"", row->option,
                       (int)length, word);
   tool_usage_error(command, "--%s takes %s; not \"%.*s\"", row->option, list_words(row->words),
                    (int)length, word);
}

static char *read_word(const struct tool_command *command, const struct switch_row *row,
                       const char *value)
{
   return tool_format("%s", row->words->words[find_word(command, row, value, strlen(value))]);
}

static char *read_isa(const struct tool_command *command, const struct switch_row *row,
                      const char *value)
{
   enum util_isa isa = find_word(command, row, value, strlen(value));
   if (isa > util_cpu_widest_isa())
      tool_usage_error(command, "--isa: this CPU lacks %s; its widest is %s", util_isa_name(isa),
                       util_isa_name(util_cpu_widest_isa()));
   return tool_format("%s", util_isa_name(isa));
}

/* A list adds to what the variable holds, so the option may be repeated. */
static char *read_list(const struct tool_command *command, const struct switch_row *row,
                       const char *value, const char *separator, const char *prefix)
{
   const char *before = util_getenv(row->variable);
   char *list = before ? tool_format("%s", before) : NULL;
   do {
      size_t length = strcspn(value, ",");
      char *item =
         tool_format("%s%s", prefix, row->words->words[find_word(command, row, value, length)]);
      list = append(list, separator, item);
      free(item);
      value += length;
   } while (*value++);
   return list;
}

static char *read_flags(const struct tool_command *command, const struct switch_row *row,
                        const char *value)
{
   return read_list(command, row, value, ",", "");
}

static char *read_extensions(const struct tool_command *command, const struct switch_row *row,
                             const char *value)
{
   return read_list(command, row, value, " ", "-");
}

static char *read_threads(const struct tool_command *command, const struct switch_row *row,
                          const char *value)
{
   char *end;
   long count = strtol(value, &end, 10);
   if (!isdigit((unsigned char)value[0]) || *end || count < 1 || count > UTIL_MAX_THREADS)
      tool_usage_error(command, "--%s takes a number from 1 to %d; not \"%s\"", row->option,
                       UTIL_MAX_THREADS, value);
   return tool_format("%ld", count);
}

static char *read_version(const struct tool_command *command, const struct switch_row *row,
                          const char *value)
{
   if (value[0] < '1' || value[0] > '9' || value[1] != '.' || !isdigit((unsigned char)value[2]) ||
       value[3])
      tool_usage_error(command, "--%s takes MAJOR.MINOR, such as 2.0; not \"%s\"", row->option,
                       value);
   return tool_format("%s", value);
}

/* The driver ignores a relative path, as the XDG Base Directory Specification asks. */
static char *read_folder(const struct tool_command *command, const struct switch_row *row,
                         const char *value)
{
   struct stat status;
   if (!value[0] || (stat(value, &status) == 0 && !S_ISDIR(status.st_mode)))
      tool_usage_error(command, "--%s takes a folder; not \"%s\"", row->option, value);
   if (value[0] == '/')
      return tool_format("%s", value);
   char *here = getcwd(NULL, 0);
   if (!here)
      tool_fail("--%s: the current folder is gone; give an absolute path", row->option);
   return append(here, "/", value);
}

static const struct switch_row rows[] = {
   {"jit", "MODE", "STENCILPIPE_JIT", read_word, &util_jit_words, "When to compile"},
   {"isa", "NAME", "STENCILPIPE_ISA", read_isa, &util_isa_words, "The widest vectors to use"},
   {"threads", "N", "STENCILPIPE_THREADS", read_threads, NULL, "Threads that render"},
   {"debug", "WORD,...", "STENCILPIPE_DEBUG", read_flags, &util_debug_words,
    "What to print or turn off"},
   {"cache-home", "FOLDER", "XDG_CACHE_HOME", read_folder, NULL,
    "Keeps compiled code in FOLDER/stencilpipe"},
   {"gl-version", "X.Y", "MESA_GL_VERSION_OVERRIDE", read_version, NULL,
    "Lowers the OpenGL version offered"},
   {"gles-version", "X.Y", "MESA_GLES_VERSION_OVERRIDE", read_version, NULL,
    "Lowers the OpenGL ES version offered"},
   {"without", "NAME,...", "MESA_EXTENSION_OVERRIDE", read_extensions, &extension_words,
    "Withdraws extensions, such as GL_EXT_stencil_wrap"},
   {"egl-platform", "NAME", "EGL_PLATFORM", read_word, &platform_words,
    "The platform of EGL's default display"},
   {"vblank-mode", "N", "vblank_mode", read_word, &vblank_words,
    "Whether swaps wait for the display, from never to always"},
};

int tool_next_option_or_switch(const struct tool_command *command, int argc, char **argv,
                               const struct option *own)
{
   struct option options[ARRAY_SIZE(rows) + TOOL_MAX_OWN_OPTIONS + 1] = {0};
   for (unsigned i = 0; i < ARRAY_SIZE(rows); i++)
      options[i] = (struct option){rows[i].option, required_argument, NULL, FIRST_SWITCH + i};
   for (unsigned i = 0; i < TOOL_MAX_OWN_OPTIONS && own[i].name; i++)
      options[ARRAY_SIZE(rows) + i] = own[i];

   int found;
   while ((found = tool_next_option(command, argc, argv, options)) >= FIRST_SWITCH) {
      const struct switch_row *row = &rows[found - FIRST_SWITCH];
      char *value = row->read(command, row, optarg);
      tool_set_variable(row->variable, value);
      free(value);
   }
   return found;
}

void tool_print_option(const char *option, const char *help)
{
   int column = printf("  %-*s", HELP_COLUMN - 3, option);
   while (*help) {
      int length = (int)strcspn(help, " ");
      if (column + 1 + length > HELP_WIDTH)
         column = printf("\n%*s", HELP_COLUMN - 1, "") - 1;
      column += printf(" %.*s", length, help);
      help += length + (help[length] == ' ');
   }
   putchar('\n');
}

void tool_print_switches(void)
{
   for (const struct switch_row *row = rows; row < rows + ARRAY_SIZE(rows); row++) {
      char *option = tool_format("--%s=%s", row->option, row->operand);
      char *help = tool_format("%s", row->help);
      if (row->words && row->words != &extension_words) {
         char *words = list_words(row->words);
         help = append(help, ": ", words);
         free(words);
      }
      tool_print_option(option, help);
      free(option);
      free(help);
   }
}
