/* The grammar of expressions. Binary operators are read by precedence climbing. */
#include "compiler/glsl/parse/parser.h"

static const struct {
   uint8_t precedence; /* 0 for an assignment */
   uint8_t op;
} operators[TOKEN_NAME] = {
   [TOKEN_OR] = {1, GLSL_OP_OR},
   [TOKEN_XOR] = {2, GLSL_OP_XOR},
   [TOKEN_AND] = {3, GLSL_OP_AND},
   ['|'] = {4, GLSL_OP_BIT_OR},
   ['^'] = {5, GLSL_OP_BIT_XOR},
   ['&'] = {6, GLSL_OP_BIT_AND},
   [TOKEN_EQUAL] = {7, GLSL_OP_EQUAL},
   [TOKEN_NOT_EQUAL] = {7, GLSL_OP_NOT_EQUAL},
   ['<'] = {8, GLSL_OP_LESS},
   ['>'] = {8, GLSL_OP_GREATER},
   [TOKEN_LESS_EQUAL] = {8, GLSL_OP_LESS_EQUAL},
   [TOKEN_GREATER_EQUAL] = {8, GLSL_OP_GREATER_EQUAL},
   [TOKEN_SHIFT_LEFT] = {9, GLSL_OP_SHIFT_LEFT},
   [TOKEN_SHIFT_RIGHT] = {9, GLSL_OP_SHIFT_RIGHT},
   ['+'] = {10, GLSL_OP_ADD},
   ['-'] = {10, GLSL_OP_SUBTRACT},
   ['*'] = {11, GLSL_OP_MULTIPLY},
   ['/'] = {11, GLSL_OP_DIVIDE},
   ['%'] = {11, GLSL_OP_MODULO},
   [TOKEN_ADD_ASSIGN] = {0, GLSL_OP_ADD},
   [TOKEN_SUBTRACT_ASSIGN] = {0, GLSL_OP_SUBTRACT},
   [TOKEN_MULTIPLY_ASSIGN] = {0, GLSL_OP_MULTIPLY},
   [TOKEN_DIVIDE_ASSIGN] = {0, GLSL_OP_DIVIDE},
   [TOKEN_MODULO_ASSIGN] = {0, GLSL_OP_MODULO},
   [TOKEN_AND_ASSIGN] = {0, GLSL_OP_BIT_AND},
   [TOKEN_OR_ASSIGN] = {0, GLSL_OP_BIT_OR},
   [TOKEN_XOR_ASSIGN] = {0, GLSL_OP_BIT_XOR},
   [TOKEN_SHIFT_LEFT_ASSIGN] = {0, GLSL_OP_SHIFT_LEFT},
   [TOKEN_SHIFT_RIGHT_ASSIGN] = {0, GLSL_OP_SHIFT_RIGHT},
};

static unsigned precedence(const struct glsl_token *token)
{
   return glsl_is_word(token) ? 0 : operators[token->kind].precedence;
}

static enum glsl_operator operator_of(const struct glsl_token *token)
{
   return glsl_is_word(token) ? GLSL_OP_NONE : operators[token->kind].op;
}

static NOINLINE struct glsl_expr *literal(struct glsl_parser *p, const struct glsl_token *token)
{
   struct glsl_number number = glsl_read_number(p->s, token);
   if (number.base == GLSL_UINT)
      glsl_need(p, GLSL_HAS_V130, token->where, "unsigned integers");
   if (number.float_suffix && p->language->version == 110)
      glsl_warning(p->s, token->where, "the suffix `f' needs GLSL 1.20");
   else if (number.float_suffix)
      glsl_need(p, GLSL_HAS_V120, token->where, "the suffix `f'");
   if (number.value > UINT32_MAX && glsl_allows(p, GLSL_HAS_V130))
      glsl_error(p->s, token->where, "%s does not fit in 32 bits",
                 glsl_describe_token(p->s, token));
   if (number.base == GLSL_INT && number.value > (number.decimal ? BIT(31) : UINT32_MAX)) {
      glsl_warning(p->s, token->where, "%s is out of range and is taken as %d",
                   glsl_describe_token(p->s, token), (int32_t)number.value);
   }
   return glsl_scalar(p, token->where, number.base, (uint32_t)number.value);
}

static NOINLINE struct glsl_expr *variable(struct glsl_parser *p, const struct glsl_token *token)
{
   const struct glsl_symbol *symbol = glsl_lookup(p, token->name);
   if (!symbol && p->token->kind > TOKEN_STRAY && glsl_is_word(p->token)) {
      p->token--;
      glsl_syntax_error(p, "a type or a variable that is declared");
   }
   if (!symbol) {
      glsl_refuse_foreign_builtin(p->s, p->language, token->where, token->name->text);
      glsl_error(p->s, token->where, "`%s' undeclared", token->name->text);
   }
   struct glsl_expr *e = glsl_variable_expr(p, token->where, symbol->variable);
   return symbol->member ? glsl_member(p, token->where, e, symbol->member) : e;
}

/* arguments: '(' ('void' | assignment (',' assignment)*)? ')' */
static glsl_expr_list arguments(struct glsl_parser *p)
{
   glsl_expr_list list = {0};
   glsl_expect(p, '(');
   if (glsl_token_is(p->token, "void") && p->token[1].kind == ')')
      p->token++;
   if (glsl_accept(p, ')'))
      return list;
   do {
      glsl_push(p->s, &list, glsl_parse_assignment(p));
   } while (glsl_accept(p, ','));
   glsl_expect(p, ')');
   return list;
}

/* call: (type | name) arguments */
static NOINLINE struct glsl_expr *call(struct glsl_parser *p)
{
   const struct glsl_token *token = p->token;
   if (glsl_starts_type(p, token)) {
      const struct glsl_type *type = glsl_parse_type(p);
      return glsl_construct(p, token->where, type, arguments(p));
   }
   p->token++;
   return glsl_call(p, token, arguments(p));
}

/* primary: number | 'true' | 'false' | name | call | '(' expression ')' */
static struct glsl_expr *primary(struct glsl_parser *p)
{
   const struct glsl_token *token = p->token;
   if (glsl_accept(p, TOKEN_NUMBER))
      return literal(p, token);
   if (glsl_accept(p, TOKEN_BOOLEAN))
      return glsl_scalar(p, token->where, GLSL_BOOL, token->name->value);
   if (glsl_accept(p, '(')) {
      struct glsl_expr *e = glsl_parse_expression(p);
      glsl_expect(p, ')');
      return e;
   }
   if (token->kind != TOKEN_NAME && token->kind != TOKEN_TYPE)
      glsl_syntax_error(p, "an expression");
   if (token[1].kind == '(' || glsl_starts_type(p, token))
      return call(p);
   return variable(p, p->token++);
}

/* selection: name | 'length' '(' ')' */
static struct glsl_expr *selection(struct glsl_parser *p, struct glsl_expr *base)
{
   const struct glsl_token *name = glsl_expect_name(p);
   if (!glsl_accept(p, '('))
      return glsl_select(p, base, name);
   if (!glsl_token_is(name, "length"))
      glsl_error(p->s, name->where, "there is no method `%s'", name->name->text);
   glsl_expect(p, ')');
   return glsl_length(p, name->where, base);
}

/* postfix: primary ('[' expression ']' | '.' selection | '++' | '--')* */
static struct glsl_expr *postfix(struct glsl_parser *p)
{
   struct glsl_expr *e = primary(p);
   for (;;) {
      const struct glsl_token *token = p->token;
      if (glsl_accept(p, '[')) {
         e = glsl_index(p, token->where, e, glsl_parse_expression(p));
         glsl_expect(p, ']');
      } else if (glsl_accept(p, '.')) {
         e = selection(p, e);
      } else if (glsl_accept(p, TOKEN_INCREMENT) || glsl_accept(p, TOKEN_DECREMENT)) {
         e = glsl_increment(p, token, GLSL_EXPR_POST_ASSIGN, e);
      } else {
         return e;
      }
   }
}

/* unary: ('++' | '--' | '+' | '-' | '!' | '~') unary | postfix */
static struct glsl_expr *unary(struct glsl_parser *p)
{
   const struct glsl_token *token = p->token;
   enum glsl_operator op;
   switch (token->kind) {
   case '+': op = GLSL_OP_PLUS; break;
   case '-': op = GLSL_OP_NEGATE; break;
   case '!': op = GLSL_OP_NOT; break;
   case '~': op = GLSL_OP_BIT_NOT; break;
   case TOKEN_INCREMENT:
   case TOKEN_DECREMENT: op = GLSL_OP_NONE; break;
   default: return postfix(p);
   }
   p->token++;
   glsl_nest(p);
   struct glsl_expr *operand = unary(p);
   p->nesting--;
   return op ? glsl_unary(p, token, op, operand)
             : glsl_increment(p, token, GLSL_EXPR_ASSIGN, operand);
}

/* binary: unary (operator unary)* */
static struct glsl_expr *binary(struct glsl_parser *p, unsigned lowest)
{
   struct glsl_expr *left = unary(p);
   while (precedence(p->token) >= lowest) {
      const struct glsl_token *token = p->token++;
      glsl_nest(p);
      struct glsl_expr *right = binary(p, precedence(token) + 1);
      p->nesting--;
      left = glsl_binary(p, token, operator_of(token), left, right);
   }
   return left;
}

/* conditional: binary ('?' expression ':' assignment)? */
static struct glsl_expr *conditional(struct glsl_parser *p)
{
   glsl_nest(p);
   struct glsl_expr *e = binary(p, 1);
   const struct glsl_token *token = p->token;
   if (glsl_accept(p, '?')) {
      struct glsl_expr *first = glsl_parse_expression(p);
      glsl_expect(p, ':');
      e = glsl_conditional(p, token->where, e, first, glsl_parse_assignment(p));
   }
   p->nesting--;
   return e;
}

/* assignment: conditional (('=' | '+=' | ...) assignment)? */
struct glsl_expr *glsl_parse_assignment(struct glsl_parser *p)
{
   struct glsl_expr *left = conditional(p);
   const struct glsl_token *token = p->token;
   if (token->kind != '=' && !operator_of(token))
      return left;
   p->token++;
   glsl_nest(p);
   struct glsl_expr *right = glsl_parse_assignment(p);
   p->nesting--;
   return glsl_assign(p, token, operator_of(token), left, right);
}

/* expression: assignment (',' assignment)* */
struct glsl_expr *glsl_parse_expression(struct glsl_parser *p)
{
   struct glsl_expr *e = glsl_parse_assignment(p);
   while (p->token->kind == ',') {
      const struct glsl_token *token = p->token++;
      e = glsl_binary(p, token, GLSL_OP_COMMA, e, glsl_parse_assignment(p));
   }
   return e;
}

/* initializer: assignment | '{' initializer (',' initializer)* ','? '}' */
struct glsl_expr *glsl_parse_initializer(struct glsl_parser *p, const struct glsl_type *type)
{
   struct glsl_location where = p->token->where;
   if (!glsl_accept(p, '{')) {
      struct glsl_expr *e = glsl_parse_assignment(p);
      bool gives_size =
         glsl_is_unsized(type) && glsl_is_array(e->type) && e->type->element == type->element;
      if (glsl_is_unsized(e->type))
         glsl_error(p->s, where, "an array without a size cannot be an initializer");
      return gives_size ? e : glsl_convert(p, e, type, "the initializer");
   }
   glsl_need(p, GLSL_HAS_PACK_420, where, "initializer lists");
   if (type->kind == GLSL_TYPE_BASIC && type->size == 1)
      glsl_error(p->s, where, "a %s cannot have an initializer list", type->basic.name);

   size_t wanted = type->fields ? type->length : glsl_index_count(type);
   glsl_expr_list list = {0};
   do {
      if (wanted && list.count == wanted)
         glsl_error(p->s, p->token->where, "too many initializers for a %s",
                    glsl_type_name(p->s, type));
      const struct glsl_type *part =
         type->fields ? type->fields[list.count].type : glsl_indexed_type(type);
      glsl_push(p->s, &list, glsl_parse_initializer(p, part));
   } while (glsl_accept(p, ',') && p->token->kind != '}');
   glsl_expect(p, '}');
   if (list.count < wanted)
      glsl_error(p->s, where, "too few initializers for a %s", glsl_type_name(p->s, type));
   return glsl_construct(p, where, type, list);
}

/* constant: conditional */
const struct glsl_expr *glsl_parse_integer_constant(struct glsl_parser *p, const char *what)
{
   const struct glsl_expr *e = conditional(p);
   if (e->kind != GLSL_EXPR_CONSTANT || !glsl_is_integer(e->type) || !glsl_is_scalar(e->type))
      glsl_error(p->s, e->where, "%s must be a constant integer expression", what);
   return e;
}
