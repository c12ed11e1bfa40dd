/* Defines and expands macros, as C does. Replacements wait on a stack and are read before the
 * source; a macro whose replacement is on the stack is not expanded again. */
#include "compiler/glsl/preprocess/preprocessor.h"

static struct glsl_token number_token(struct glsl_preprocessor *pp, unsigned value,
                                      struct glsl_location where)
{
   const char *text = glsl_format(pp->s, "%u", value);
   return (struct glsl_token){
      .kind = TOKEN_NUMBER, .length = (uint16_t)strlen(text), .where = where, .text = text};
}

void glsl_predefine_macro(struct glsl_preprocessor *pp, const char *name, enum glsl_macro_kind kind,
                          unsigned value)
{
   struct glsl_macro *macro = glsl_scratch(pp->s, sizeof *macro);
   *macro = (struct glsl_macro){.kind = kind, .predefined = true};
   glsl_push(pp->s, &macro->body, number_token(pp, value, (struct glsl_location){0}));
   glsl_intern(pp->s, pp->lexer.names, name, strlen(name))->macro = macro;
}

static struct glsl_name *changeable_name(struct glsl_preprocessor *pp,
                                         const struct glsl_token *token)
{
   if (token->kind != TOKEN_NAME) {
      glsl_error(pp->s, token->where, "expected the name of a macro, found %s",
                 glsl_describe_token(pp->s, token));
   }
   if (glsl_token_is(token, "defined"))
      glsl_error(pp->s, token->where, "`defined' cannot be the name of a macro");
   return token->name;
}

/* parameters: '(' (name (',' name)*)? ')' */
static const struct glsl_token *read_parameters(struct glsl_preprocessor *pp,
                                                struct glsl_macro *macro,
                                                const struct glsl_token *token)
{
   if (token[1].kind == ')')
      return token + 2;
   do {
      token++;
      if (token->kind != TOKEN_NAME)
         glsl_error(pp->s, token->where, "expected the name of a macro parameter");
      if (token->name->macro_parameter)
         glsl_error(pp->s, token->where, "duplicate macro parameter `%s'", token->name->text);
      if (macro->parameter_count == GLSL_MAX_PARAMETERS)
         glsl_error(pp->s, token->where, "a macro has more than %u parameters",
                    GLSL_MAX_PARAMETERS);
      token->name->macro_parameter = ++macro->parameter_count;
      token++;
   } while (token->kind == ',');
   if (token->kind != ')')
      glsl_error(pp->s, token->where, "expected `)' after the macro's parameters");
   return token + 1;
}

static bool same_definition(const struct glsl_macro *a, const struct glsl_macro *b)
{
   if (a->kind != b->kind || a->parameter_count != b->parameter_count ||
       a->body.count != b->body.count)
      return false;
   for (size_t i = 0; i < a->body.count; i++) {
      const struct glsl_token *x = &a->body.data[i], *y = &b->body.data[i];
      if (x->length != y->length || x->macro_parameter != y->macro_parameter ||
          memcmp(glsl_token_text(x), glsl_token_text(y), x->length) != 0)
         return false;
   }
   return true;
}

/* define: name parameters? token* */
void glsl_define_macro(struct glsl_preprocessor *pp, const struct glsl_token *line)
{
   struct glsl_name *name = changeable_name(pp, line);
   if (!strncmp(name->text, "GL_", 3) || (name->macro && name->macro->predefined))
      glsl_error(pp->s, line->where, "the macro name `%s' is reserved", name->text);

   struct glsl_macro *macro = glsl_scratch(pp->s, sizeof *macro);
   const struct glsl_token *body = line + 1;
   if (body->kind == '(' && !body->follows_space) {
      macro->kind = MACRO_FUNCTION;
      body = read_parameters(pp, macro, body);
   }
   for (const struct glsl_token *token = body; token->kind != TOKEN_END; token++) {
      struct glsl_token copy = *token;
      if (token->kind == TOKEN_NAME)
         copy.macro_parameter = (uint16_t)token->name->macro_parameter;
      if (token->kind == '#')
         glsl_error(pp->s, token->where, "GLSL has no operator `#'");
      if (token->kind == TOKEN_PASTE) {
         glsl_require(pp->s, pp->language, GLSL_HAS_DESKTOP, token->where, "the operator `##'");
         if (token == body || token[1].kind == TOKEN_END)
            glsl_error(pp->s, token->where, "`##' cannot be at either end of a macro");
      }
      glsl_push(pp->s, &macro->body, copy);
   }
   for (const struct glsl_token *token = line + 1; token < body; token++) {
      if (token->kind == TOKEN_NAME)
         token->name->macro_parameter = 0;
   }
   if (name->macro && !same_definition(name->macro, macro))
      glsl_error(pp->s, line->where, "macro `%s' is redefined differently", name->text);
   name->macro = macro;
}

void glsl_undefine_macro(struct glsl_preprocessor *pp, const struct glsl_token *line)
{
   struct glsl_name *name = changeable_name(pp, line);
   /* Desktop programs undefine the macros of extensions to choose their own code paths. */
   bool fixed =
      strncmp(name->text, "GL_", 3) ? name->macro && name->macro->predefined : pp->language->es;
   if (fixed)
      glsl_error(pp->s, line->where, "the built-in macro `%s' cannot be undefined", name->text);
   if (line[1].kind != TOKEN_END)
      glsl_error(pp->s, line[1].where, "#undef takes one name");
   name->macro = NULL;
}

static void append(struct glsl_preprocessor *pp, glsl_token_list *list,
                   const struct glsl_token *token)
{
   pp->copied_tokens += 1 + token->length / 32;
   if (pp->copied_tokens > GLSL_MAX_TOKENS)
      glsl_error(pp->s, token->where, "macros expand to more than %u tokens", GLSL_MAX_TOKENS);
   glsl_push(pp->s, list, *token);
}

static void read_next(struct glsl_preprocessor *pp, glsl_token_list tokens,
                      struct glsl_macro *macro)
{
   if (!tokens.count)
      return;
   glsl_push(pp->s, &pp->expansions,
             (struct glsl_expansion){tokens.data, tokens.data + tokens.count, macro});
   if (macro)
      macro->expanding = true;
}

static struct glsl_token next_unexpanded(struct glsl_preprocessor *pp)
{
   for (; pp->expansions.count > pp->floor; pp->expansions.count--) {
      struct glsl_expansion *top = &pp->expansions.data[pp->expansions.count - 1];
      if (top->next < top->end) {
         struct glsl_token token = *top->next++;
         token.unexpandable |=
            token.kind == TOKEN_NAME && token.name->macro && token.name->macro->expanding;
         return token;
      }
      if (top->macro)
         top->macro->expanding = false;
   }
   return pp->nesting ? (struct glsl_token){0} : glsl_next_source_token(pp);
}

static bool accept_parenthesis(struct glsl_preprocessor *pp)
{
   struct glsl_token token = next_unexpanded(pp);
   if (token.kind != '(' && token.kind != TOKEN_END) {
      glsl_token_list again = {0};
      append(pp, &again, &token);
      read_next(pp, again, NULL);
   }
   return token.kind == '(';
}

struct argument {
   glsl_token_list written, expanded;
   bool is_expanded;
};

static struct argument *read_arguments(struct glsl_preprocessor *pp, const struct glsl_token *call,
                                       unsigned wanted)
{
   struct argument *arguments = glsl_scratch(pp->s, (wanted + 1) * sizeof *arguments);
   unsigned commas = 0, depth = 0;
   for (;;) {
      struct glsl_token token = next_unexpanded(pp);
      if (token.kind == TOKEN_END)
         glsl_error(pp->s, call->where, "the call of macro `%s' has no `)'", call->name->text);
      if (token.kind == ')' && !depth)
         break;
      depth += (token.kind == '(') - (token.kind == ')');
      if (token.kind == ',' && !depth)
         commas++;
      else
         append(pp, &arguments[MIN2(commas, wanted)].written, &token);
   }
   unsigned given = !wanted && !commas && !arguments[0].written.count ? 0 : commas + 1;
   if (given != wanted) {
      glsl_error(pp->s, call->where, "macro `%s' takes %u arguments, not %u", call->name->text,
                 wanted, given);
   }
   return arguments;
}

static void paste(struct glsl_preprocessor *pp, struct glsl_token *left,
                  const struct glsl_token *right)
{
   const char *text = glsl_format(pp->s, "%.*s%.*s", left->length, glsl_token_text(left),
                                  right->length, glsl_token_text(right));
   struct glsl_lexer lexer = {.s = pp->s,
                              .names = pp->lexer.names,
                              .at = text,
                              .line_start = text,
                              .end = text + strlen(text),
                              .line = left->where.line};
   struct glsl_token pasted = glsl_lex(&lexer);
   if (pasted.length != lexer.end - text)
      glsl_error(pp->s, left->where, "`##' makes `%s', which is not one token", text);
   pasted.where = left->where;
   *left = pasted;
}

/* What a token of a macro's body stands for. The operands of `##` are not expanded. */
static glsl_token_list replacement_of(struct glsl_preprocessor *pp, struct glsl_token *token,
                                      struct argument *arguments, bool pasted)
{
   if (!arguments || !token->macro_parameter)
      return (glsl_token_list){token, 1, 1};
   struct argument *argument = &arguments[token->macro_parameter - 1];
   if (pasted)
      return argument->written;
   if (!argument->is_expanded)
      argument->expanded = glsl_expand_list(pp, argument->written);
   argument->is_expanded = true;
   return argument->expanded;
}

static glsl_token_list substitute(struct glsl_preprocessor *pp, const struct glsl_macro *macro,
                                  struct argument *arguments, struct glsl_location where)
{
   glsl_token_list result = {0};
   size_t operand_start = 0;
   for (size_t i = 0; i < macro->body.count; i++) {
      struct glsl_token token = macro->body.data[i];
      if (token.kind == TOKEN_PASTE)
         continue;
      token.where = where;
      bool joins_left = i && macro->body.data[i - 1].kind == TOKEN_PASTE;
      bool joins_right = i + 1 < macro->body.count && macro->body.data[i + 1].kind == TOKEN_PASTE;
      glsl_token_list tokens = replacement_of(pp, &token, arguments, joins_left || joins_right);
      pp->copied_tokens += !tokens.count;
      if (!joins_left)
         operand_start = result.count;
      for (size_t k = 0; k < tokens.count; k++) {
         if (k == 0 && result.count > operand_start)
            paste(pp, &result.data[result.count - 1], &tokens.data[0]);
         else
            append(pp, &result, &tokens.data[k]);
      }
   }
   if (pp->copied_tokens > GLSL_MAX_TOKENS)
      glsl_error(pp->s, where, "macros expand to more than %u tokens", GLSL_MAX_TOKENS);
   return result;
}

/* defined: 'defined' (name | '(' name ')') */
static struct glsl_token evaluate_defined(struct glsl_preprocessor *pp, struct glsl_location where)
{
   bool parenthesized = accept_parenthesis(pp);
   struct glsl_token operand = next_unexpanded(pp);
   if (operand.kind != TOKEN_NAME || (parenthesized && next_unexpanded(pp).kind != ')'))
      glsl_error(pp->s, where, "`defined' takes the name of a macro");
   return number_token(pp, operand.name->macro != NULL, where);
}

struct glsl_token glsl_next_expanded_token(struct glsl_preprocessor *pp)
{
   for (;;) {
      struct glsl_token token = next_unexpanded(pp);
      if (pp->in_condition && glsl_token_is(&token, "defined"))
         return evaluate_defined(pp, token.where);
      if (token.kind != TOKEN_NAME || !token.name->macro || token.unexpandable)
         return token;

      struct glsl_macro *macro = token.name->macro;
      struct argument *arguments = NULL;
      switch (macro->kind) {
      case MACRO_LINE: return number_token(pp, token.where.line, token.where);
      case MACRO_FILE: return number_token(pp, pp->lexer.source, token.where);
      case MACRO_FUNCTION:
         if (!accept_parenthesis(pp))
            return token;
         arguments = read_arguments(pp, &token, macro->parameter_count);
         break;
      case MACRO_OBJECT: break;
      }
      read_next(pp, substitute(pp, macro, arguments, token.where), macro);
   }
}

glsl_token_list glsl_expand_list(struct glsl_preprocessor *pp, glsl_token_list tokens)
{
   glsl_token_list result = {0};
   if (!tokens.count)
      return result;
   if (++pp->nesting > GLSL_MAX_MACRO_NESTING) {
      glsl_error(pp->s, tokens.data[0].where, "macro calls are nested more than %u deep",
                 GLSL_MAX_MACRO_NESTING);
   }
   size_t floor = pp->floor;
   pp->floor = pp->expansions.count;
   read_next(pp, tokens, NULL);
   for (struct glsl_token token; (token = glsl_next_expanded_token(pp)).kind != TOKEN_END;)
      append(pp, &result, &token);
   pp->floor = floor;
   pp->nesting--;
   return result;
}
