/* The grammar of statements. Each is appended to the list that p->tail points into. */
#include "compiler/glsl/parse/parser.h"

static void parse_statement(struct glsl_parser *p);

struct glsl_statement *glsl_add_statement(struct glsl_parser *p, enum glsl_statement_kind kind,
                                          const struct glsl_expr *expr)
{
   struct glsl_statement *statement = glsl_alloc(p->s, sizeof *statement);
   *statement = (struct glsl_statement){.kind = kind, .expr = expr};
   *p->tail = statement;
   p->tail = &statement->next;
   return statement;
}

/* compound: '{' statement* '}' */
static void parse_compound(struct glsl_parser *p)
{
   glsl_expect(p, '{');
   while (!glsl_accept(p, '}'))
      parse_statement(p);
}

/* Reads one statement into a list of its own. Its braces open no scope. */
static struct glsl_statement *parse_substatement(struct glsl_parser *p)
{
   struct glsl_statement *list = NULL, **tail = p->tail;
   p->tail = &list;
   if (p->token->kind == '{')
      parse_compound(p);
   else
      parse_statement(p);
   p->tail = tail;
   return list;
}

static struct glsl_statement *parse_scoped(struct glsl_parser *p)
{
   glsl_open_scope(p);
   struct glsl_statement *list = parse_substatement(p);
   glsl_close_scope(p);
   return list;
}

struct glsl_statement *glsl_parse_body(struct glsl_parser *p)
{
   /* Only GLSL ES 1.00 (section 4.2.2) puts the body in a scope within the parameters'. */
   return glsl_allows(p, GLSL_HAS_ES_100_ONLY) ? parse_scoped(p) : parse_substatement(p);
}

/* parenthesized: '(' expression ')' */
static struct glsl_expr *parse_parenthesized(struct glsl_parser *p)
{
   glsl_expect(p, '(');
   struct glsl_expr *e = glsl_parse_expression(p);
   glsl_expect(p, ')');
   return e;
}

/* if: 'if' parenthesized statement ('else' statement)? */
static void parse_if(struct glsl_parser *p)
{
   struct glsl_statement *first = NULL, *last;
   do {
      last =
         glsl_add_statement(p, GLSL_STATEMENT_IF, glsl_check_condition(p, parse_parenthesized(p)));
      first = first ? first : last;
      last->body = parse_scoped(p);
      p->tail = &last->otherwise;
      if (!glsl_accept(p, TOKEN_ELSE)) {
         p->tail = &first->next;
         return;
      }
   } while (glsl_accept(p, TOKEN_IF));
   last->otherwise = parse_scoped(p);
   p->tail = &first->next;
}

/* condition: expression | condition_declaration */
static struct glsl_expr *parse_condition(struct glsl_parser *p)
{
   return glsl_check_condition(p, glsl_starts_declaration(p) ? glsl_parse_condition_declaration(p)
                                                             : glsl_parse_expression(p));
}

/* simple: declaration | expression? ';' */
static void parse_simple(struct glsl_parser *p)
{
   if (glsl_starts_declaration(p)) {
      glsl_parse_declaration(p);
   } else if (!glsl_accept(p, ';')) {
      glsl_add_statement(p, GLSL_STATEMENT_EXPRESSION, glsl_parse_expression(p));
      glsl_expect(p, ';');
   }
}

/* loop: 'while' '(' condition ')' statement | 'for' '(' simple condition? ';' expression? ')'
 * statement */
static void parse_loop(struct glsl_parser *p, bool is_for)
{
   glsl_open_scope(p);
   glsl_expect(p, '(');
   if (is_for)
      parse_simple(p);
   struct glsl_statement *loop = glsl_add_statement(p, GLSL_STATEMENT_WHILE, NULL);
   if (!is_for || p->token->kind != ';')
      loop->expr = parse_condition(p);
   if (is_for && glsl_expect(p, ';')[1].kind != ')')
      loop->step = glsl_parse_expression(p);
   glsl_expect(p, ')');
   p->loops++;
   loop->body = parse_substatement(p);
   p->loops--;
   glsl_close_scope(p);
}

/* do: 'do' statement 'while' parenthesized ';' */
static void parse_do(struct glsl_parser *p)
{
   struct glsl_statement *loop = glsl_add_statement(p, GLSL_STATEMENT_DO, NULL);
   p->loops++;
   loop->body = parse_scoped(p);
   p->loops--;
   if (!glsl_accept(p, TOKEN_WHILE))
      glsl_syntax_error(p, "`while'");
   loop->expr = glsl_check_condition(p, parse_parenthesized(p));
   glsl_expect(p, ';');
}

/* label: ('case' constant | 'default') ':' */
static void parse_label(struct glsl_parser *p, struct glsl_statement *owner)
{
   const struct glsl_token *token = p->token++;
   const struct glsl_expr *value =
      token->kind == TOKEN_CASE ? glsl_parse_integer_constant(p, "a case label") : NULL;
   if (value && value->type != owner->expr->type) {
      glsl_error(p->s, value->where, "the label is of type %s, but the switch is on %s",
                 value->type->basic.name, owner->expr->type->basic.name);
   }
   bool is_new = value ? glsl_set_pair(p, owner, value->constant[0], owner)
                       : glsl_set_pair(p, &owner->expr, 0, owner);
   if (!is_new)
      glsl_error(p->s, token->where, "the switch has this label twice");
   glsl_expect(p, ':');
   if (p->token->kind == '}')
      glsl_error(p->s, token->where, "the last label of a switch needs a statement");
   glsl_add_statement(p, GLSL_STATEMENT_LABEL, value);
}

/* switch: 'switch' parenthesized '{' (label (label | statement)*)? '}' */
static void parse_switch(struct glsl_parser *p)
{
   const struct glsl_expr *selector = parse_parenthesized(p);
   if (!glsl_is_integer(selector->type) || !glsl_is_scalar(selector->type))
      glsl_error(p->s, selector->where, "a switch needs an integer, not %s",
                 glsl_type_name(p->s, selector->type));
   struct glsl_statement *statement = glsl_add_statement(p, GLSL_STATEMENT_SWITCH, selector);
   p->tail = &statement->body;
   p->switches++;
   glsl_open_scope(p);
   glsl_expect(p, '{');
   while (!glsl_accept(p, '}')) {
      if (p->token->kind == TOKEN_CASE || p->token->kind == TOKEN_DEFAULT)
         parse_label(p, statement);
      else if (statement->body)
         parse_statement(p);
      else
         glsl_syntax_error(p, "`case' or `default'");
   }
   glsl_close_scope(p);
   p->switches--;
   p->tail = &statement->next;
}

/* return: 'return' expression? ';' */
static void parse_return(struct glsl_parser *p, struct glsl_location where)
{
   const struct glsl_function *function = p->function;
   struct glsl_expr *value = p->token->kind == ';' ? NULL : glsl_parse_expression(p);
   if (!value != (function->result == &glsl_void))
      glsl_error(p->s, where, "`%s' must return %s", function->name,
                 value ? "no value" : "a value");
   if (value && glsl_allows(p, GLSL_HAS_PACK_420))
      value = glsl_convert(p, value, function->result, "the returned value");
   if (value && !glsl_same_type(value->type, function->result)) {
      glsl_error(p->s, where, "`%s' must return %s, not %s", function->name,
                 glsl_type_name(p->s, function->result), glsl_type_name(p->s, value->type));
   }
   p->seen_return = true;
   glsl_add_statement(p, GLSL_STATEMENT_RETURN, value);
   glsl_expect(p, ';');
}

/* jump: ('break' | 'continue' | 'discard') ';' */
static void parse_jump(struct glsl_parser *p, const struct glsl_token *token,
                       enum glsl_statement_kind kind, bool allowed, const char *place)
{
   if (!allowed)
      glsl_error(p->s, token->where, "`%s' may only appear in a %s", token->name->text, place);
   glsl_add_statement(p, kind, NULL);
   glsl_expect(p, ';');
}

/* statement: compound | if | loop | do | switch | return | jump | simple */
static void parse_statement(struct glsl_parser *p)
{
   glsl_nest(p);
   const struct glsl_token *token = p->token++;
   switch (token->kind) {
   case TOKEN_IF: parse_if(p); break;
   case TOKEN_FOR:
   case TOKEN_WHILE: parse_loop(p, token->kind == TOKEN_FOR); break;
   case TOKEN_DO: parse_do(p); break;
   case TOKEN_SWITCH: parse_switch(p); break;
   case TOKEN_RETURN: parse_return(p, token->where); break;
   case TOKEN_BREAK:
      parse_jump(p, token, GLSL_STATEMENT_BREAK, p->loops || p->switches, "loop or switch");
      break;
   case TOKEN_CONTINUE: parse_jump(p, token, GLSL_STATEMENT_CONTINUE, p->loops, "loop"); break;
   case TOKEN_DISCARD:
      parse_jump(p, token, GLSL_STATEMENT_DISCARD, p->language->stage == GLSL_FRAGMENT,
                 "fragment shader");
      break;
   case '{':
      p->token--;
      glsl_open_scope(p);
      parse_compound(p);
      glsl_close_scope(p);
      break;
   default:
      p->token--;
      parse_simple(p);
      break;
   }
   p->nesting--;
}
