/* Carries out the directives, and runs the preprocessor as a whole. */
#include "compiler/glsl/preprocess/preprocessor.h"

#define MAX_MESSAGE_LENGTH 1024 /* of #error; the rest is cut */

/* A directive's name, and the tokens after it, which end in TOKEN_END. */
struct directive {
   struct glsl_token name;
   glsl_token_list line;
};

static bool is_skipping(const struct glsl_preprocessor *pp)
{
   return pp->conditionals.count && pp->conditionals.data[pp->conditionals.count - 1].skipping;
}

static void expect_end(struct glsl_preprocessor *pp, const struct directive *d,
                       const struct glsl_token *token)
{
   if (token->kind != TOKEN_END) {
      glsl_error(pp->s, token->where, "unexpected %s in #%s", glsl_describe_token(pp->s, token),
                 d->name.name->text);
   }
}

static bool version_exists(unsigned version, bool es)
{
   static const uint16_t desktop[] = {110, 120, 130, 140, 150, 330};
   for (size_t i = 0; !es && i < ARRAY_SIZE(desktop); i++) {
      if (desktop[i] == version)
         return true;
   }
   return es && (version == 100 || version == 300);
}

static void check_version(struct glsl_preprocessor *pp, struct glsl_location where,
                          unsigned version, bool es)
{
   const struct glsl_options *options = pp->options;
   if (version_exists(version, es) &&
       version <= (es ? options->es_version : options->desktop_version))
      return;
   unsigned highest = options->desktop_version ? options->desktop_version : options->es_version;
   glsl_error(pp->s, where,
              "GLSL %s%u.%02u is not supported; this context takes up to GLSL %s%u.%02u",
              es ? "ES " : "", version / 100, version % 100, options->desktop_version ? "" : "ES ",
              highest / 100, highest % 100);
}

static void set_version(struct glsl_preprocessor *pp, unsigned version, bool es, bool compatibility)
{
   struct glsl_language *language = pp->language;
   language->version = version;
   language->es = es;
   language->compatibility =
      !es && (compatibility || version < 140 || (version == 140 && !pp->options->core_profile));

   glsl_predefine_macro(pp, "__LINE__", MACRO_LINE, 0);
   glsl_predefine_macro(pp, "__FILE__", MACRO_FILE, 0);
   glsl_predefine_macro(pp, "__VERSION__", MACRO_OBJECT, version);
   if (es)
      glsl_predefine_macro(pp, "GL_ES", MACRO_OBJECT, 1);
   if (glsl_has(language, GLSL_HAS_PRECISION))
      glsl_predefine_macro(pp, "GL_FRAGMENT_PRECISION_HIGH", MACRO_OBJECT, 1);
   if (glsl_has(language, GLSL_HAS_DESKTOP_150)) {
      glsl_predefine_macro(pp, compatibility ? "GL_compatibility_profile" : "GL_core_profile",
                           MACRO_OBJECT, 1);
   }
   uint32_t offered = glsl_offered_extensions(pp->options, language);
   FOR_EACH_BIT(extension, offered)
      glsl_predefine_macro(pp, glsl_extension_name(extension), MACRO_OBJECT, 1);
   /* This extension is older than #extension, and programs use it without asking. */
   language->extensions = offered & BIT(GLSL_ARB_texture_rectangle);
}

static void assume_default_version(struct glsl_preprocessor *pp)
{
   bool es = !pp->options->desktop_version;
   if (!pp->language->version)
      set_version(pp, es ? 100 : 110, es, false);
}

/* version: number ('es' | 'core' | 'compatibility')? */
static void run_version(struct glsl_preprocessor *pp, const struct directive *d)
{
   const struct glsl_token *token = d->line.data, *profile = token + 1;
   if (pp->language->version)
      glsl_error(pp->s, d->name.where, "#version must come before everything but comments");
   struct glsl_number number = {0};
   if (token->kind == TOKEN_NUMBER)
      number = glsl_read_number(pp->s, token);
   if (number.base != GLSL_INT || !number.decimal)
      glsl_error(pp->s, token->where, "#version takes a number such as 120");

   unsigned version = (unsigned)MIN2(number.value, UINT32_MAX);
   bool es = version != 100 && glsl_token_is(profile, "es");
   bool compatibility = version >= 150 && glsl_token_is(profile, "compatibility");
   bool core = version >= 150 && glsl_token_is(profile, "core");
   expect_end(pp, d, profile + (es || compatibility || core));
   es |= version == 100;
   check_version(pp, token->where, version, es);
   if (compatibility && pp->options->core_profile)
      glsl_error(pp->s, profile->where, "a core context has no compatibility profile");
   set_version(pp, version, es, compatibility);
}

/* extension: (name | 'all') ':' ('require' | 'enable' | 'warn' | 'disable') */
static void run_extension(struct glsl_preprocessor *pp, const struct directive *d)
{
   const struct glsl_token *name = d->line.data, *behavior = name + 2;
   if (name->kind != TOKEN_NAME || name[1].kind != ':' || behavior->kind != TOKEN_NAME ||
       !glsl_word_in("require enable warn disable", behavior->name->text))
      glsl_error(pp->s, name->where, "expected #extension name : require, enable, warn or disable");
   expect_end(pp, d, behavior + 1);
   if (pp->seen_code && pp->language->es)
      glsl_error(pp->s, d->name.where, "#extension must come before the shader's code");

   uint32_t named = glsl_offered_extensions(pp->options, pp->language);
   if (!glsl_token_is(name, "all")) {
      FOR_EACH_BIT(extension, named) {
         if (!glsl_token_is(name, glsl_extension_name(extension)))
            named &= ~BIT(extension);
      }
      if (!named && glsl_token_is(behavior, "require"))
         glsl_error(pp->s, name->where, "extension `%s' is not supported", name->name->text);
      if (!named)
         glsl_warning(pp->s, name->where, "extension `%s' is not supported", name->name->text);
   } else if (glsl_word_in("require enable", behavior->name->text)) {
      glsl_error(pp->s, name->where, "cannot %s all extensions", behavior->name->text);
   }

   /* The parser sees one set for the whole shader, so code keeps what it was written with. */
   if (!glsl_token_is(behavior, "disable"))
      pp->language->extensions |= named;
   else if (!pp->seen_code)
      pp->language->extensions &= ~named;
   pp->language->compatibility |= !!(pp->language->extensions & BIT(GLSL_ARB_compatibility));
}

static const struct glsl_token *expand_line(struct glsl_preprocessor *pp, const struct directive *d)
{
   glsl_token_list line = d->line;
   line.count--;
   glsl_token_list expanded = glsl_expand_list(pp, line);
   glsl_push(pp->s, &expanded, line.data[line.count]);
   return expanded.data;
}

/* line: expression expression? */
static void run_line(struct glsl_preprocessor *pp, const struct directive *d)
{
   const struct glsl_token *token = expand_line(pp, d);
   int64_t line = glsl_evaluate_directive(pp, &token), source = pp->lexer.source;
   if (token->kind != TOKEN_END)
      source = glsl_evaluate_directive(pp, &token);
   expect_end(pp, d, token);
   if (line < 0 || line > INT32_MAX || source < 0 || source > INT32_MAX)
      glsl_error(pp->s, d->name.where, "the number in #line is out of range");
   /* Before GLSL 3.30 the number is that of the directive's own line. */
   pp->lexer.line = (uint32_t)line - (pp->language->es || pp->language->version >= 330);
   pp->lexer.source = (uint32_t)source;
}

static void run_error(struct glsl_preprocessor *pp, const struct directive *d)
{
   const char *message = "";
   for (size_t i = 0; i + 1 < d->line.count && strlen(message) < MAX_MESSAGE_LENGTH; i++) {
      const struct glsl_token *token = &d->line.data[i];
      message = glsl_format(pp->s, "%s%s%.*s", message, token->follows_space ? " " : "",
                            token->length, glsl_token_text(token));
   }
   glsl_error(pp->s, d->name.where, "#error%s", message);
}

/* pragma: 'STDGL' 'invariant' '(' 'all' ')', or anything else, which is ignored */
static void run_pragma(struct glsl_preprocessor *pp, const struct directive *d)
{
   const struct glsl_token *token = d->line.data;
   if (pp->open_braces && (glsl_token_is(token, "debug") || glsl_token_is(token, "optimize")))
      glsl_error(pp->s, token->where, "#pragma %s cannot be used inside a function",
                 token->name->text);
   if (d->line.count != 6 || !glsl_token_is(token, "STDGL") ||
       !glsl_token_is(token + 1, "invariant") || !glsl_token_is(token + 3, "all"))
      return;
   if (pp->language->stage == GLSL_FRAGMENT && glsl_has(pp->language, GLSL_HAS_ES_300))
      glsl_error(pp->s, token->where, "a fragment shader cannot use #pragma STDGL invariant(all)");
   pp->language->all_invariant = glsl_has(pp->language, GLSL_HAS_INVARIANT);
}

static void run_define(struct glsl_preprocessor *pp, const struct directive *d)
{
   glsl_define_macro(pp, d->line.data);
}

static void run_undef(struct glsl_preprocessor *pp, const struct directive *d)
{
   glsl_undefine_macro(pp, d->line.data);
}

static bool condition_holds(struct glsl_preprocessor *pp, const struct directive *d)
{
   const struct glsl_token *token = d->line.data;
   bool wants_defined = glsl_token_is(&d->name, "ifdef");
   if (wants_defined || glsl_token_is(&d->name, "ifndef")) {
      if (token->kind != TOKEN_NAME)
         glsl_error(pp->s, token->where, "#%s takes the name of a macro", d->name.name->text);
      expect_end(pp, d, token + 1);
      return wants_defined == (token->name->macro != NULL);
   }
   pp->in_condition = true;
   token = expand_line(pp, d);
   bool holds = glsl_evaluate_directive(pp, &token);
   pp->in_condition = false;
   expect_end(pp, d, token);
   return holds;
}

static void run_if(struct glsl_preprocessor *pp, const struct directive *d)
{
   bool outer_skips = is_skipping(pp), holds = !outer_skips && condition_holds(pp, d);
   glsl_push(pp->s, &pp->conditionals,
             (struct glsl_conditional){d->name.where, outer_skips || holds, !holds, false});
}

static struct glsl_conditional *open_conditional(struct glsl_preprocessor *pp,
                                                 const struct directive *d)
{
   if (!pp->conditionals.count)
      glsl_error(pp->s, d->name.where, "#%s without #if", d->name.name->text);
   return &pp->conditionals.data[pp->conditionals.count - 1];
}

static void run_else(struct glsl_preprocessor *pp, const struct directive *d)
{
   struct glsl_conditional *conditional = open_conditional(pp, d);
   if (conditional->seen_else)
      glsl_error(pp->s, d->name.where, "#%s after #else", d->name.name->text);
   conditional->seen_else = glsl_token_is(&d->name, "else");
   if (conditional->seen_else)
      expect_end(pp, d, d->line.data);
   conditional->skipping =
      conditional->taken || !(conditional->seen_else || condition_holds(pp, d));
   conditional->taken |= !conditional->skipping;
}

static void run_endif(struct glsl_preprocessor *pp, const struct directive *d)
{
   open_conditional(pp, d);
   expect_end(pp, d, d->line.data);
   pp->conditionals.count--;
}

static void run_directive(struct glsl_preprocessor *pp)
{
   static const struct {
      const char *name;
      void (*run)(struct glsl_preprocessor *pp, const struct directive *d);
      bool even_if_skipping;
   } directives[] = {
      {"define", run_define, false},
      {"undef", run_undef, false},
      {"if", run_if, true},
      {"ifdef", run_if, true},
      {"ifndef", run_if, true},
      {"elif", run_else, true},
      {"else", run_else, true},
      {"endif", run_endif, true},
      {"error", run_error, false},
      {"pragma", run_pragma, false},
      {"version", run_version, false},
      {"extension", run_extension, false},
      {"line", run_line, false},
   };
   struct directive d = {.name = glsl_lex_in_line(&pp->lexer)};
   if (!glsl_token_is(&d.name, "version"))
      assume_default_version(pp);
   if (d.name.kind == TOKEN_END)
      return;
   do {
      glsl_push(pp->s, &d.line, glsl_lex_in_line(&pp->lexer));
   } while (d.line.data[d.line.count - 1].kind != TOKEN_END);

   for (size_t i = 0; i < ARRAY_SIZE(directives); i++) {
      if (glsl_token_is(&d.name, directives[i].name)) {
         if (directives[i].even_if_skipping || !is_skipping(pp))
            directives[i].run(pp, &d);
         return;
      }
   }
   if (!is_skipping(pp))
      glsl_error(pp->s, d.name.where, "unknown directive %s", glsl_describe_token(pp->s, &d.name));
}

struct glsl_token glsl_next_source_token(struct glsl_preprocessor *pp)
{
   for (;;) {
      struct glsl_token token = glsl_lex(&pp->lexer);
      if (token.kind == '#' && token.starts_line) {
         run_directive(pp);
      } else if (token.kind == TOKEN_END || !is_skipping(pp)) {
         assume_default_version(pp);
         pp->seen_code = true;
         return token;
      }
   }
}

struct glsl_token *glsl_preprocess(struct glsl_session *s, const struct glsl_options *options,
                                   struct glsl_language *language, struct util_map *names,
                                   const char *source, size_t length)
{
   struct glsl_preprocessor pp = {
      .s = s, .options = options, .language = language, .lexer = {.s = s, .names = names}};
   glsl_lexer_init(&pp.lexer, source, length);

   glsl_token_list tokens = {0};
   struct glsl_token token;
   do {
      token = glsl_next_expanded_token(&pp);
      if (tokens.count == GLSL_MAX_TOKENS)
         glsl_error(s, token.where, "the shader has more than %u tokens", GLSL_MAX_TOKENS);
      glsl_push(s, &tokens, token);
      pp.open_braces += (token.kind == '{') - (token.kind == '}');
   } while (token.kind != TOKEN_END);

   if (pp.conditionals.count)
      glsl_error(s, pp.conditionals.data[pp.conditionals.count - 1].where, "#if without #endif");
   return tokens.data;
}
