/* Versions and extensions: which a context gets, how the environment lowers them, and the strings
 * and queries that report them. */
#include "gl/core/identity.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "gl/state/group.h"
#include "util/options.h"

static const uint8_t implemented_versions[GL_API_COUNT] = {
   [GL_API_COMPAT] = 33, [GL_API_CORE] = 33, [GL_API_ES1] = 11, [GL_API_ES2] = 30};
static const uint8_t first_versions[GL_API_COUNT] = {10, 31, 10, 20};

#define ANY 10
#define NO 0

static const struct {
   char name[44];
   uint8_t since[GL_API_COUNT];
} extension_rows[GL_EXTENSION_COUNT] = {
#define EXTENSION(name, ...) [GL_EXTENSION_##name] = {"GL_" #name, {__VA_ARGS__}},
#include "gl/core/extension_table.h"
#undef EXTENSION
};

/* Reads "MAJOR.MINOR", which Mesa lets a profile's name follow. */
static unsigned version_cap(const char *variable)
{
   static atomic_flag warned;
   const char *text = util_getenv(variable);
   if (!text)
      return UINT8_MAX;
   if (text[0] >= '1' && text[0] <= '9' && text[1] == '.' && isdigit((unsigned char)text[2]))
      return 10 * (unsigned)(text[0] - '0') + (unsigned)(text[2] - '0');
   if (!atomic_flag_test_and_set(&warned))
      util_log("ignoring %s=%s: expected MAJOR.MINOR", variable, text);
   return UINT8_MAX;
}

unsigned gl_max_version(enum gl_api api)
{
   unsigned version = implemented_versions[api];
   if (api != GL_API_ES1) {
      unsigned cap =
         version_cap(api == GL_API_ES2 ? "MESA_GLES_VERSION_OVERRIDE" : "MESA_GL_VERSION_OVERRIDE");
      version = MIN2(version, cap);
   }
   return version >= first_versions[api] ? version : 0;
}

static enum gl_extension find_extension(const char *name, size_t length)
{
   for (unsigned i = 1; i < GL_EXTENSION_COUNT; i++) {
      if (strlen(extension_rows[i].name) == length && !memcmp(extension_rows[i].name, name, length))
         return i;
   }
   return GL_EXTENSION_NONE;
}

/* The variable lists names, each after "-" to withdraw it, or after "+" or nothing to ask for it.
 */
static void override_extensions(struct gl_context *ctx)
{
   const char *next = util_getenv("MESA_EXTENSION_OVERRIDE");
   while (next && *(next += strspn(next, " "))) {
      bool withdraw = *next == '-';
      next += withdraw || *next == '+';
      size_t length = strcspn(next, " ");
      enum gl_extension extension = find_extension(next, length);
      if (withdraw)
         ctx->extensions[extension] = false;
      else if (!ctx->extensions[extension])
         util_log("MESA_EXTENSION_OVERRIDE cannot add %.*s", (int)length, next);
      next += length;
   }
}

void gl_choose_features(struct gl_context *ctx)
{
   ctx->version = gl_max_version(ctx->api);
   for (unsigned i = 0; i < GL_EXTENSION_COUNT; i++)
      ctx->extensions[i] = extension_rows[i].since[ctx->api] - 1u < ctx->version;
   override_extensions(ctx);
}

static const char *extension_string(struct gl_context *ctx)
{
   if (ctx->core.extension_string)
      return ctx->core.extension_string;

   char *end = calloc(GL_EXTENSION_COUNT, sizeof extension_rows[0].name);
   if (!end) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot build the extension string");
      return NULL;
   }
   ctx->core.extension_string = end;
   /* The last name is followed by a space too, since programs search for "NAME ". */
   for (unsigned i = 0; i < GL_EXTENSION_COUNT; i++) {
      if (ctx->extensions[i])
         end = stpcpy(stpcpy(end, extension_rows[i].name), " ");
   }
   return ctx->core.extension_string;
}

static const char *version_string(struct gl_context *ctx)
{
   static const char prefixes[GL_API_COUNT][16] = {"", "", "OpenGL ES-CM ", "OpenGL ES "};
   const char *profile = ctx->api == GL_API_CORE ? " (Core Profile)"
                         : ctx->api == GL_API_COMPAT && ctx->version >= 32
                            ? " (Compatibility Profile)"
                            : "";
   snprintf(ctx->core.version_string, sizeof ctx->core.version_string,
            "%s%u.%u%s stencilpipe " STENCILPIPE_VERSION, prefixes[ctx->api],
            ctx->version / 10 % 10, ctx->version % 10, profile);
   return ctx->core.version_string;
}

/* NULL if the context has no shading language. */
static const char *shading_language_string(const struct gl_context *ctx)
{
   if (ctx->api == GL_API_ES2)
      return ctx->version >= 30 ? "OpenGL ES GLSL ES 3.00" : "OpenGL ES GLSL ES 1.00";
   switch (ctx->version) {
   case 33: return "3.30";
   case 32: return "1.50";
   case 31: return "1.40";
   case 30: return "1.30";
   case 21: return "1.20";
   default: return ctx->version == 20 || gl_has(ctx, ARB_shading_language_100) ? "1.10" : NULL;
   }
}

const GLubyte *gl_GetString(struct gl_context *ctx, GLenum name)
{
   if (name == GL_EXTENSIONS && ctx->api != GL_API_CORE)
      return (const GLubyte *)extension_string(ctx);

   const char *string = NULL;
   switch (name) {
   case GL_VENDOR: string = ctx->st.pipe->screen->vendor; break;
   case GL_RENDERER: string = ctx->st.pipe->screen->name; break;
   case GL_VERSION: string = version_string(ctx); break;
   case GL_SHADING_LANGUAGE_VERSION: string = shading_language_string(ctx); break;
   case GL_PROGRAM_ERROR_STRING_ARB:
      string = gl_has(ctx, ARB_vertex_program) ? ctx->program.arb.error.message : NULL;
      break;
   }
   if (!string)
      gl_error(ctx, GL_INVALID_ENUM, "name = %s", gl_enum_name(name));
   return (const GLubyte *)string;
}

const GLubyte *gl_GetStringi(struct gl_context *ctx, GLenum name, GLuint index)
{
   if (name != GL_EXTENSIONS) {
      gl_error(ctx, GL_INVALID_ENUM, "name = %s", gl_enum_name(name));
      return NULL;
   }
   for (unsigned i = 0, seen = 0; i < GL_EXTENSION_COUNT; i++) {
      if (ctx->extensions[i] && seen++ == index)
         return (const GLubyte *)extension_rows[i].name;
   }
   gl_error(ctx, GL_INVALID_VALUE, "index = %u", index);
   return NULL;
}

static void answer_extension_count(struct gl_context *ctx, struct gl_get *get)
{
   unsigned count = 0;
   for (unsigned i = 0; i < GL_EXTENSION_COUNT; i++)
      count += ctx->extensions[i];
   gl_answer_integer(get, count);
}

static void answer_version(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, get->pname == GL_MAJOR_VERSION ? ctx->version / 10 : ctx->version % 10);
}

static void answer_profile(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, ctx->api == GL_API_CORE ? GL_CONTEXT_CORE_PROFILE_BIT
                                                  : GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
}

static void answer_robust_access(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, (ctx->flags & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT) != 0);
}

static void fini(struct gl_context *ctx)
{
   free(ctx->core.extension_string);
}

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_NUM_EXTENSIONS, answer_extension_count, AVAIL(30, 30, 0, 30, 0)),
   QUERY_FUNCTION(GL_MAJOR_VERSION, answer_version, AVAIL(30, 30, 0, 30, 0)),
   QUERY_FUNCTION(GL_MINOR_VERSION, answer_version, AVAIL(30, 30, 0, 30, 0)),
   QUERY_FUNCTION(GL_CONTEXT_PROFILE_MASK, answer_profile, AVAIL_DESKTOP(32, 0)),
   QUERY_ENUM(GL_RESET_NOTIFICATION_STRATEGY, core.reset_strategy,
              AVAIL_EXT(EXT_ID(ARB_robustness), EXT_ID(EXT_robustness), EXT_ID(KHR_robustness))),
   QUERY_FUNCTION(GL_CONTEXT_ROBUST_ACCESS, answer_robust_access,
                  AVAIL_EXT(EXT_ID(EXT_robustness), EXT_ID(KHR_robustness))),
   QUERY_ENUM(GL_CONTEXT_RELEASE_BEHAVIOR, core.release_behavior,
              AVAIL_EXT(EXT_ID(KHR_context_flush_control))),
   QUERY(GL_CONTEXT_FLAGS, flags, AVAIL(30, 30, 0, 32, 0)),
};

const struct gl_state_group gl_identity_group = {.fini = fini, GROUP_QUERIES(queries)};
