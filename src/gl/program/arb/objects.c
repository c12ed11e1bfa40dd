/* Naming, binding, loading and enabling assembly programs: ARB_vertex_program, section 2.14.1, and
 * ARB_fragment_program, section 3.11.1. */
#include <stdlib.h>

#include "gl/program/arb/arb.h"
#include "gl/state/arguments.h"

static const GLenum target_names[ARB_LANGUAGES] = {GL_VERTEX_PROGRAM_ARB, GL_FRAGMENT_PROGRAM_ARB};

static enum arb_language language_of(GLenum target)
{
   return target == GL_VERTEX_PROGRAM_ARB ? ARB_VERTEX : ARB_FRAGMENT;
}

bool gl_arb_language_of(struct gl_context *ctx, GLenum target, enum arb_language *language)
{
   *language = language_of(target);
   return gl_check_enum(ctx, target == target_names[*language], "target", target);
}

static void destroy_code(struct gl_object *object)
{
   struct gl_arb_code *code = (struct gl_arb_code *)object;
   st_assembly_fini(&code->assembly);
   free(code);
}

static void destroy_program(struct gl_object *object)
{
   struct gl_arb_program *program = (struct gl_arb_program *)object;
   gl_object_unref(program->code);
   free(program);
}

static struct gl_arb_program *create_program(GLuint name, enum arb_language language)
{
   struct gl_arb_program *program = calloc(1, sizeof *program);
   if (program) {
      gl_object_init(&program->base, name, destroy_program);
      program->language = language;
   }
   return program;
}

/* Takes up the bound program's latest code, and tells the state tracker. */
static void update_target(struct gl_context *ctx, enum arb_language language)
{
   struct gl_arb_part *part = &ctx->program.arb;
   struct gl_arb_target *target = &part->targets[language];
   struct gl_arb_code *old = target->code;
   util_lock(&ctx->shared->program.arb.lock);
   target->code = gl_object_ref(target->bound->code);
   util_unlock(&ctx->shared->program.arb.lock);

   part->unloaded &= ~BIT(language);
   if (target->enabled && !target->code)
      part->unloaded |= BIT(language);
   st_use_assembly(&ctx->st, language,
                   target->enabled && target->code ? &target->code->assembly : NULL,
                   target->bound->locals);
   gl_object_unref(old);
}

static void bind_program(struct gl_context *ctx, struct gl_arb_program *program)
{
   gl_object_reference(&ctx->program.arb.targets[program->language].bound, program);
   update_target(ctx, program->language);
}

bool gl_arb_check_draw(struct gl_context *ctx)
{
   FOR_EACH_BIT(language, ctx->program.arb.unloaded) {
      if (!ctx->st.program.offers[ST_PROGRAM_GLSL][st_arb_stage_of(language)].hook) {
         gl_error(ctx, GL_INVALID_OPERATION, "%s is enabled, but no valid program is loaded",
                  gl_enum_name(target_names[language]));
         return false;
      }
   }
   return true;
}

void gl_GenProgramsARB(struct gl_context *ctx, GLsizei n, GLuint *programs)
{
   if (n < 0)
      gl_error(ctx, GL_INVALID_VALUE, "n = %d", n);
   else if (programs && !gl_names_generate(&ctx->shared->program.arb.names, n, programs))
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room for %d names", n);
}

void gl_DeleteProgramsARB(struct gl_context *ctx, GLsizei n, const GLuint *programs)
{
   if (n < 0)
      gl_error(ctx, GL_INVALID_VALUE, "n = %d", n);
   for (GLsizei i = 0; programs && i < n; i++) {
      struct gl_arb_program *program =
         gl_names_remove(&ctx->shared->program.arb.names, programs[i]);
      if (!program)
         continue;
      struct gl_arb_target *target = &ctx->program.arb.targets[program->language];
      if (target->bound == program)
         bind_program(ctx, target->default_program);
      gl_object_unref(program);
   }
}

GLboolean gl_IsProgramARB(struct gl_context *ctx, GLuint program)
{
   return gl_names_has_object(&ctx->shared->program.arb.names, program);
}

/* With a new reference; NULL when memory runs out. */
static struct gl_arb_program *find_or_create(struct gl_context *ctx, GLuint name,
                                             enum arb_language language)
{
   struct gl_name_table *names = &ctx->shared->program.arb.names;
   if (!name)
      return gl_object_ref(ctx->program.arb.targets[language].default_program);
   struct gl_arb_program *program = gl_names_acquire(names, name);
   if (program)
      return program;
   program = create_program(name, language);
   return program ? gl_names_insert(names, program) : NULL;
}

void gl_BindProgramARB(struct gl_context *ctx, GLenum target, GLuint program)
{
   enum arb_language language;
   if (!gl_arb_language_of(ctx, target, &language))
      return;
   struct gl_arb_program *object = find_or_create(ctx, program, language);
   if (!object)
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room for program %u", program);
   else if (object->language != language)
      gl_error(ctx, GL_INVALID_OPERATION, "program %u has another target", program);
   else
      bind_program(ctx, object);
   gl_object_unref(object);
}

/* NULL after raising the error. */
static struct gl_arb_code *compile(struct gl_context *ctx, enum arb_language language,
                                   const char *text, size_t length)
{
   struct gl_arb_part *part = &ctx->program.arb;
   struct gl_arb_code *code = calloc(1, sizeof *code + length);
   if (code) {
      gl_object_init(&code->base, 0, destroy_code);
      code->length = length;
      memcpy(code->text, text, length);
      bool valid = arb_compile(language, text, length, &code->assembly.program, &part->error);
      part->error_position = valid ? -1 : (GLint)part->error.position;
      if (valid && st_assembly_init(&code->assembly, ctx->st.pipe))
         return code;
      gl_object_unref(code);
      if (!valid && !part->error.out_of_memory) {
         gl_error(ctx, GL_INVALID_OPERATION, "%s", part->error.message);
         return NULL;
      }
   }
   gl_error(ctx, GL_OUT_OF_MEMORY, "no room for the program");
   return NULL;
}

void gl_ProgramStringARB(struct gl_context *ctx, GLenum target, GLenum format, GLsizei len,
                         const void *string)
{
   enum arb_language language;
   if (!gl_arb_language_of(ctx, target, &language) ||
       !gl_check_enum(ctx, format == GL_PROGRAM_FORMAT_ASCII_ARB, "format", format))
      return;
   if (len < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "len = %d", len);
      return;
   }
   struct gl_arb_code *code =
      compile(ctx, language, string ? string : "", string ? (size_t)len : 0);
   if (!code)
      return;

   struct gl_arb_program *program = ctx->program.arb.targets[language].bound;
   util_lock(&ctx->shared->program.arb.lock);
   struct gl_arb_code *old = program->code;
   program->code = code;
   util_unlock(&ctx->shared->program.arb.lock);
   update_target(ctx, language);
   gl_object_unref(old);
}

static bool is_enabled(struct gl_context *ctx, GLenum cap)
{
   return ctx->program.arb.targets[language_of(cap)].enabled;
}

static void set_enabled(struct gl_context *ctx, GLenum cap, bool enable)
{
   if (is_enabled(ctx, cap) == enable)
      return;
   ctx->program.arb.targets[language_of(cap)].enabled = enable;
   update_target(ctx, language_of(cap));
}

static void save_enables(struct gl_context *ctx, void *saved)
{
   for (unsigned language = 0; language < ARB_LANGUAGES; language++)
      ((bool *)saved)[language] = is_enabled(ctx, target_names[language]);
}

static void restore_enables(struct gl_context *ctx, const void *saved)
{
   for (unsigned language = 0; language < ARB_LANGUAGES; language++)
      set_enabled(ctx, target_names[language], ((const bool *)saved)[language]);
}

static bool init(struct gl_context *ctx)
{
   ctx->program.arb.error_position = -1;
   for (unsigned language = 0; ctx->api == GL_API_COMPAT && language < ARB_LANGUAGES; language++) {
      struct gl_arb_target *target = &ctx->program.arb.targets[language];
      target->default_program = create_program(0, language);
      target->bound = gl_object_ref(target->default_program);
      if (!target->bound)
         return false;
   }
   return true;
}

static void fini(struct gl_context *ctx)
{
   for (unsigned language = 0; language < ARB_LANGUAGES; language++) {
      struct gl_arb_target *target = &ctx->program.arb.targets[language];
      st_use_assembly(&ctx->st, language, NULL, NULL);
      gl_object_unref(target->code);
      gl_object_unref(target->bound);
      gl_object_unref(target->default_program);
   }
}

static void fini_shared(struct gl_context *ctx)
{
   gl_names_fini(&ctx->shared->program.arb.names);
}

static const struct gl_query_row queries[] = {
   QUERY(GL_PROGRAM_ERROR_POSITION_ARB, program.arb.error_position,
         AVAIL_EXT(EXT_ID(ARB_vertex_program), EXT_ID(ARB_fragment_program))),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY_FUNCTIONS(GL_VERTEX_PROGRAM_ARB, is_enabled, set_enabled,
                        AVAIL_EXT(EXT_ID(ARB_vertex_program))),
   CAPABILITY_FUNCTIONS(GL_FRAGMENT_PROGRAM_ARB, is_enabled, set_enabled,
                        AVAIL_EXT(EXT_ID(ARB_fragment_program))),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB_FUNCTIONS(GL_ENABLE_BIT, bool[ARB_LANGUAGES], save_enables, restore_enables),
};

const struct gl_state_group gl_arb_program_group = {
   .init = init,
   .fini = fini,
   .fini_shared = fini_shared,
   GROUP_QUERIES(queries),
   GROUP_CAPABILITIES(capabilities),
   GROUP_ATTRIBS(attribs),
};
