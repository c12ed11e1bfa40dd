/* Compiles one shader: preprocesses it, parses its declarations and checks it as a whole. */
#include <stdlib.h>

#include "compiler/glsl/parse/parser.h"

struct compilation {
   struct glsl_session session;
   struct glsl_parser parser;
   const struct glsl_options *options;
   enum glsl_stage stage;
   const char *source;
   size_t length;
};

/* GLSL 3.30, sections 7.1 and 7.2: some outputs exclude each other. */
static void check_outputs(struct glsl_parser *p)
{
   struct glsl_written_outputs written = {0};
   for (size_t i = 0; i < p->globals.count; i++) {
      if (p->globals.data[i]->written && p->language->stage == GLSL_FRAGMENT)
         glsl_note_fragment_output(&written, p->globals.data[i]);
   }
   const char *conflict = glsl_fragment_output_conflict(p->s, &written);
   if (conflict)
      glsl_error(p->s, p->token->where, "%s", conflict);
}

/* translation_unit: (declaration | ';')* */
static void parse_translation_unit(struct glsl_parser *p)
{
   struct glsl_statement *initializers = NULL;
   p->function = &p->shader->initializer;
   p->tail = &initializers;
   p->default_block_layout = GLSL_SHARED | GLSL_COLUMN_MAJOR;
   glsl_open_scope(p);
   bool fragment = p->language->stage == GLSL_FRAGMENT;
   p->scope->float_precision = fragment ? GLSL_NO_PRECISION : GLSL_HIGHP;
   p->scope->int_precision = fragment ? GLSL_MEDIUMP : GLSL_HIGHP;

   while (p->token->kind != TOKEN_END) {
      if (!glsl_accept(p, ';'))
         glsl_parse_declaration(p);
   }
   p->tail = NULL;
   p->function->body = initializers;
   glsl_keep_references(p);
}

static void compile(void *data)
{
   struct compilation *c = data;
   struct glsl_parser *p = &c->parser;
   struct glsl_shader *shader = p->shader = glsl_alloc(p->s, sizeof *shader);
   shader->language.stage = c->stage;
   shader->initializer = (struct glsl_function){.name = "", .result = &glsl_void, .defined = true};
   p->language = &shader->language;
   p->token = glsl_preprocess(p->s, c->options, &shader->language, &p->names, c->source, c->length);

   glsl_classify_words(p);
   parse_translation_unit(p);
   check_outputs(p);
   shader->globals = glsl_keep_list(p->s, &p->globals);
   shader->global_count = (unsigned)p->globals.count;
   shader->functions = glsl_keep_list(p->s, &p->functions);
   shader->function_count = (unsigned)p->functions.count;
}

struct glsl_shader *glsl_compile(const struct glsl_options *options, enum glsl_stage stage,
                                 const char *source, size_t length, struct util_text *log)
{
   struct compilation c = {
      .session.log = log,
      .parser = {.s = &c.session, .limits = &options->limits},
      .options = options,
      .stage = stage,
      .source = source,
      .length = length,
   };
   bool compiled = glsl_session_run(&c.session, compile, &c);
   util_map_fini(&c.parser.names);
   util_map_fini(&c.parser.pairs);
   ir_builder_destroy(c.parser.folder);
   free(c.parser.fold_values.data);
   if (!compiled)
      return NULL;
   c.parser.shader->arena = c.session.kept;
   atomic_init(&c.parser.shader->references, 1);
   return c.parser.shader;
}

struct glsl_shader *glsl_shader_ref(struct glsl_shader *shader)
{
   if (shader)
      atomic_fetch_add_explicit(&shader->references, 1, memory_order_relaxed);
   return shader;
}

void glsl_shader_unref(struct glsl_shader *shader)
{
   if (shader && atomic_fetch_sub_explicit(&shader->references, 1, memory_order_acq_rel) == 1) {
      struct util_arena arena = shader->arena;
      util_arena_fini(&arena);
   }
}

size_t glsl_shader_bytes(const struct glsl_shader *shader)
{
   return shader->arena.size;
}
