/* Fuzzes the GLSL compiler: compiling, linking, and lowering to masks.
 *
 * `@' is no character of GLSL, so it parts the input. The letter after it says what follows:
 *
 *    @v @g @f   a vertex, geometry or fragment shader
 *    @a @o      a digit and the attribute or output to bind there
 *    @c         a varying to capture
 *    @s @k      nothing; they ask for separate capture and for the core profile */
#include "compiler/glsl/glsl.h"
#include "fuzzer.h"

#define MAX_PARTS 8

struct trial {
   struct glsl_options options;
   struct glsl_link_request request;
   struct glsl_shader *shaders[MAX_PARTS];
   struct glsl_binding attributes[MAX_PARTS], outputs[MAX_PARTS];
   const char *varyings[MAX_PARTS];
   struct util_text log;
};

static void compile(struct trial *t, enum glsl_stage stage, const char *text, size_t length)
{
   /* With no terminator, so that reading past the end shows. */
   char *source = malloc(length);
   REQUIRE(source);
   memcpy(source, text, length);
   size_t logged = t->log.length;
   struct glsl_shader *shader = glsl_compile(&t->options, stage, source, length, &t->log);
   free(source);
   REQUIRE(shader || t->log.length > logged);
   if (shader)
      t->shaders[t->request.shader_count++] = shader;
}

static struct glsl_binding binding(const char *text)
{
   return (struct glsl_binding){text + 1, text[0] & 15, text[0] >> 6 & 1};
}

/* A NUL follows `text`. */
static void take_part(struct trial *t, char letter, const char *text, size_t length)
{
   switch (letter) {
   case 'g': compile(t, GLSL_GEOMETRY, text, length); break;
   case 'f': compile(t, GLSL_FRAGMENT, text, length); break;
   case 'a': t->attributes[t->request.attribute_binding_count++] = binding(text); break;
   case 'o': t->outputs[t->request.output_binding_count++] = binding(text); break;
   case 'c': t->varyings[t->request.feedback_varying_count++] = text; break;
   case 's': t->request.feedback_separate = true; break;
   case 'k': t->options.core_profile = true; break;
   default: compile(t, GLSL_VERTEX, text, length);
   }
}

static void link_and_lower(struct trial *t)
{
   size_t logged = t->log.length;
   struct glsl_program *program = glsl_link(&t->options, &t->request, &t->log);
   REQUIRE(program || t->log.length > logged);
   for (enum glsl_stage stage = 0; program && stage < GLSL_STAGE_COUNT; stage++) {
      const struct ir_function *linked = program->stages[stage].ir;
      if (!linked)
         continue;
      REQUIRE(ir_validate(linked, NULL));
      struct ir_function *lowered = ir_lower_divergence(ir_function_clone(linked));
      REQUIRE(lowered && ir_validate(lowered, NULL));
      ir_function_destroy(lowered);
   }
   glsl_program_destroy(program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
   struct trial t = {
      .options = {.desktop_version = 330,
                  .es_version = 300,
                  .extensions = UINT32_MAX,
                  .limits = glsl_default_limits},
      .request = {t.shaders, t.attributes, t.outputs, t.varyings},
   };
   char *text = calloc(size + 1, 1), *part = text;
   REQUIRE(text);
   memcpy(text, data, size);
   for (unsigned i = 0; i < MAX_PARTS && part < text + size; i++) {
      char *end = memchr(part, '@', text + size - part);
      end = end ? end : text + size;
      *end = '\0';
      if (end - part > 1)
         take_part(&t, part[0], part + 1, end - part - 1);
      part = end + 1;
   }
   if (t.request.shader_count)
      link_and_lower(&t);

   for (unsigned i = 0; i < t.request.shader_count; i++)
      glsl_shader_unref(t.shaders[i]);
   free(t.log.data);
   free(text);
   return 0;
}
