/* Evaluates the integer expressions of #if, #elif and #line, by precedence climbing. */
#include "compiler/glsl/preprocess/preprocessor.h"

struct evaluator {
   struct glsl_preprocessor *pp;
   const struct glsl_token *token;
   unsigned depth;
   bool ignored; /* on the side of && or || that does not count */
};

static int64_t binary(struct evaluator *e, unsigned lowest);

static unsigned precedence(unsigned kind)
{
   static const uint8_t table[TOKEN_NAME] = {
      [TOKEN_OR] = 1,
      [TOKEN_AND] = 2,
      ['|'] = 3,
      ['^'] = 4,
      ['&'] = 5,
      [TOKEN_EQUAL] = 6,
      [TOKEN_NOT_EQUAL] = 6,
      ['<'] = 7,
      ['>'] = 7,
      [TOKEN_LESS_EQUAL] = 7,
      [TOKEN_GREATER_EQUAL] = 7,
      [TOKEN_SHIFT_LEFT] = 8,
      [TOKEN_SHIFT_RIGHT] = 8,
      ['+'] = 9,
      ['-'] = 9,
      ['*'] = 10,
      ['/'] = 10,
      ['%'] = 10,
   };
   return kind < TOKEN_NAME ? table[kind] : 0;
}

static NOINLINE int64_t operand(struct evaluator *e, const struct glsl_token *token)
{
   struct glsl_session *s = e->pp->s;
   if (token->kind == TOKEN_NAME) {
      /* GLSL ES 1.00, section 3.4: undefined names do not default to 0. */
      if ((e->pp->language->es || !e->pp->in_condition) && !e->ignored)
         glsl_error(s, token->where, "macro `%s' is not defined", token->name->text);
      return 0;
   }
   if (token->kind == TOKEN_NUMBER) {
      struct glsl_number number = glsl_read_number(s, token);
      if (number.base != GLSL_FLOAT)
         return (int64_t)number.value;
   }
   glsl_error(s, token->where, "expected an integer, found %s", glsl_describe_token(s, token));
}

/* unary: ('+' | '-' | '~' | '!') unary | '(' binary ')' | number | name */
static int64_t unary(struct evaluator *e)
{
   const struct glsl_token *token = e->token++;
   if (++e->depth > GLSL_MAX_NESTING)
      glsl_error(e->pp->s, token->where, "the expression is nested more than %u deep",
                 GLSL_MAX_NESTING);
   int64_t value;
   switch (token->kind) {
   case '+': value = unary(e); break;
   case '-': value = (int64_t)(0 - (uint64_t)unary(e)); break;
   case '~': value = ~unary(e); break;
   case '!': value = !unary(e); break;
   case '(':
      value = binary(e, 1);
      if (e->token++->kind != ')')
         glsl_error(e->pp->s, token->where, "this `(' has no `)'");
      break;
   default: value = operand(e, token); break;
   }
   e->depth--;
   return value;
}

static int64_t divide(struct evaluator *e, const struct glsl_token *op, int64_t x, int64_t y)
{
   if (!y && !e->ignored)
      glsl_error(e->pp->s, op->where, "division by zero");
   if (y == 0 || y == -1)
      return op->kind == '/' ? (int64_t)(0 - (uint64_t)x) : 0;
   return op->kind == '/' ? x / y : x % y;
}

static int64_t apply(struct evaluator *e, const struct glsl_token *op, int64_t x, int64_t y)
{
   switch (op->kind) {
   case TOKEN_OR: return x || y;
   case TOKEN_AND: return x && y;
   case '|': return x | y;
   case '^': return x ^ y;
   case '&': return x & y;
   case TOKEN_EQUAL: return x == y;
   case TOKEN_NOT_EQUAL: return x != y;
   case '<': return x < y;
   case '>': return x > y;
   case TOKEN_LESS_EQUAL: return x <= y;
   case TOKEN_GREATER_EQUAL: return x >= y;
   case TOKEN_SHIFT_LEFT: return (int64_t)((uint64_t)x << (y & 63));
   case TOKEN_SHIFT_RIGHT: return x >> (y & 63);
   case '+': return (int64_t)((uint64_t)x + (uint64_t)y);
   case '-': return (int64_t)((uint64_t)x - (uint64_t)y);
   case '*': return (int64_t)((uint64_t)x * (uint64_t)y);
   default: return divide(e, op, x, y);
   }
}

/* binary: unary (operator unary)* */
static int64_t binary(struct evaluator *e, unsigned lowest)
{
   int64_t left = unary(e);
   while (precedence(e->token->kind) >= lowest) {
      const struct glsl_token *op = e->token++;
      bool ignored = e->ignored;
      e->ignored |= (op->kind == TOKEN_OR && left) || (op->kind == TOKEN_AND && !left);
      e->depth++;
      int64_t right = binary(e, precedence(op->kind) + 1);
      e->depth--;
      e->ignored = ignored;
      left = apply(e, op, left, right);
   }
   return left;
}

int64_t glsl_evaluate_directive(struct glsl_preprocessor *pp, const struct glsl_token **cursor)
{
   struct evaluator e = {.pp = pp, .token = *cursor};
   int64_t value = binary(&e, 1);
   *cursor = e.token;
   return value;
}
