/* Checks the compiler against piglit's files without a GL context, many in one process.
 *
 *    check_piglit [-v]  [VERSION] < list-of-paths
 *
 * A parser test must compile, or link, as its [config] says. A .shader_test must link, or fail to
 * where it says `link error`, and its IR must be valid. Prints those that disagree. */
#include <stdio.h>
#include <stdlib.h>

#include "compiler/glsl/glsl.h"

#define MAX_SHADERS 32

struct trial {
   struct glsl_options options;
   struct glsl_shader *shaders[MAX_SHADERS];
   unsigned count;
   struct util_text log;
   bool failed;
};

static char *read_file(const char *path)
{
   FILE *file = fopen(path, "rb");
   if (!file)
      return NULL;
   struct util_text text = {0};
   char chunk[4096];
   for (size_t size; (size = fread(chunk, 1, sizeof chunk, file));)
      util_text_printf(&text, "%.*s", (int)size, chunk);
   fclose(file);
   return text.data;
}

static void compile(struct trial *t, enum glsl_stage stage, const char *source, size_t length)
{
   struct glsl_shader *shader =
      t->count < MAX_SHADERS ? glsl_compile(&t->options, stage, source, length, &t->log) : NULL;
   if (shader)
      t->shaders[t->count++] = shader;
   t->failed |= !shader;
}

static void link_shaders(struct trial *t, const char *path)
{
   struct glsl_link_request request = {.shaders = t->shaders, .shader_count = t->count};
   struct glsl_program *program = t->failed ? NULL : glsl_link(&t->options, &request, &t->log);
   t->failed |= !program;
   for (unsigned i = 0; program && i < GLSL_STAGE_COUNT; i++) {
      if (program->stages[i].ir && !ir_validate(program->stages[i].ir, &t->log)) {
         printf("%s: invalid IR: %s\n", path, t->log.data);
         exit(EXIT_FAILURE);
      }
   }
   glsl_program_destroy(program);
}

/* What follows `key` and any blanks; empty if the key is not there. */
static const char *value_of(const char *text, const char *key)
{
   const char *at = strstr(text, key);
   return at ? at + strlen(key) + strspn(at + strlen(key), " \t") : "";
}

static unsigned parse_version(const char *text)
{
   return (unsigned)(strtod(text, NULL) * 100 + 0.5);
}

static void compile_with_version(struct trial *t, enum glsl_stage stage, unsigned version,
                                 const char *source, size_t length)
{
   struct util_text text = {0};
   if (!memmem(source, length, "#version", strlen("#version")))
      util_text_printf(&text, "#version %u%s\n", version, version == 300 ? " es" : "");
   util_text_printf(&text, "%.*s", (int)length, source);
   compile(t, stage, text.data, text.length);
   free(text.data);
}

/* These two return whether the test is meant to succeed. */

static bool run_parser_test(struct trial *t, const char *path, const char *text)
{
   static const char empty[] = "void main() {}",
                     position[] = "void main() { gl_Position = vec4(0.0); }";
   const char *config = value_of(text, "[config]"), *suffix = strrchr(path, '.');
   unsigned version = parse_version(value_of(config, "glsl_version:"));
   enum glsl_stage stage = !strcmp(suffix, ".vert")   ? GLSL_VERTEX
                           : !strcmp(suffix, ".geom") ? GLSL_GEOMETRY
                                                      : GLSL_FRAGMENT;
   bool es = version == 100 || version == 300;
   if (es)
      t->options.desktop_version = 0;
   t->options.core_profile =
      version >= 140 && !strstr(text, "ARB_compatibility") && !strstr(text, "0 compatibility");
   compile(t, stage, text, strlen(text));
   if (!strncmp(value_of(config, "check_link:"), "true", 4)) {
      if (stage == GLSL_GEOMETRY || (es && stage == GLSL_FRAGMENT))
         compile_with_version(t, GLSL_VERTEX, version, position, strlen(position));
      if (es && stage == GLSL_VERTEX)
         compile_with_version(t, GLSL_FRAGMENT, version, empty, strlen(empty));
      link_shaders(t, path);
   }
   return !strncmp(value_of(config, "expect_result:"), "pass", 4);
}

static bool run_shader_test(struct trial *t, const char *path, const char *text)
{
   static const char *const sections[] = {"\n[vertex shader]", "\n[geometry shader]",
                                          "\n[fragment shader]"};
   static const char passthrough[] =
      "#if __VERSION__ >= 130\nin\n#else\nattribute\n#endif\n"
      "vec4 piglit_vertex; void main() { gl_Position = piglit_vertex; }";
   unsigned version = parse_version(value_of(text, "\nGLSL ES >="));
   if (version)
      t->options.desktop_version = 0;
   else
      version = MAX2(parse_version(value_of(text, "\nGLSL >=")), 110);
   if (strstr(text, "\n[vertex shader passthrough]"))
      compile_with_version(t, GLSL_VERTEX, version, passthrough, strlen(passthrough));
   for (enum glsl_stage stage = 0; stage < GLSL_STAGE_COUNT; stage++) {
      for (const char *at = text; (at = strstr(at, sections[stage]));) {
         at += strlen(sections[stage]);
         const char *end = strstr(at, "\n[");
         compile_with_version(t, stage, version, at, end ? (size_t)(end - at) : strlen(at));
      }
   }
   /* shader_runner takes only the linker's refusal for a `link error`. */
   if (t->failed)
      return true;
   link_shaders(t, path);
   return !strstr(text, "\nlink error");
}

static bool agrees(const struct glsl_options *options, const char *path, bool verbose)
{
   char *text = read_file(path);
   if (!text) {
      printf("%s: cannot be read\n", path);
      return false;
   }
   struct trial t = {.options = *options};
   bool should_pass = strstr(path, ".shader_test") ? run_shader_test(&t, path, text)
                                                   : run_parser_test(&t, path, text);
   if (should_pass == t.failed || verbose)
      printf("%s: should %s\n%s", path, should_pass ? "pass" : "fail",
             t.log.data ? t.log.data : "");
   while (t.count)
      glsl_shader_unref(t.shaders[--t.count]);
   free(t.log.data);
   free(text);
   return should_pass != t.failed;
}

int main(int argc, char **argv)
{
   struct glsl_options options = {.desktop_version = 330,
                                  .es_version = 300,
                                  .extensions = UINT32_MAX,
                                  .limits = glsl_default_limits};
   bool verbose = false;
   for (int i = 1; i < argc; i++) {
      if (!strcmp(argv[i], "-v"))
         verbose = true;

      else
         options.desktop_version = (unsigned)strtoul(argv[i], NULL, 10);
   }
   unsigned total = 0, agreed = 0;
   for (char path[4096]; fgets(path, sizeof path, stdin); total++) {
      path[strcspn(path, "\n")] = '\0';
      agreed += agrees(&options, path, verbose);
   }
   printf("%u of %u agree\n", agreed, total);
   return agreed == total ? EXIT_SUCCESS : EXIT_FAILURE;
}
