/* The types that operators take and give (GLSL 3.30, section 5.9). */
#include "compiler/glsl/parse/parser.h"

static NORETURN void refuse_operands(struct glsl_parser *p, const struct glsl_token *token,
                                     const struct glsl_type *left, const struct glsl_type *right)
{
   glsl_error(p->s, token->where, "operator %s cannot be applied to %s%s%s",
              glsl_describe_token(p->s, token), glsl_type_name(p->s, left), right ? " and " : "",
              right ? glsl_type_name(p->s, right) : "");
}

static void need_integer_operators(struct glsl_parser *p, const struct glsl_token *token)
{
   if (!glsl_allows(p, GLSL_HAS_INTEGER_OPERATORS))
      glsl_need(p, GLSL_HAS_INTEGER_OPERATORS, token->where, glsl_describe_token(p->s, token));
}

static bool is_boolean(const struct glsl_type *type)
{
   return type == glsl_vector(GLSL_BOOL, 1);
}

/* Whether values of the type can be copied and compared as a whole. */
static bool is_value(const struct glsl_type *type)
{
   return type->size && !glsl_contains(type, GLSL_SAMPLER) && !glsl_is_unsized(type) &&
          !glsl_is_block(type);
}

struct glsl_expr *glsl_check_condition(struct glsl_parser *p, struct glsl_expr *e)
{
   return glsl_convert(p, e, glsl_vector(GLSL_BOOL, 1), "a condition");
}

struct glsl_expr *glsl_unary(struct glsl_parser *p, const struct glsl_token *token,
                             enum glsl_operator op, struct glsl_expr *operand)
{
   const struct glsl_type *type = operand->type;
   if (op == GLSL_OP_BIT_NOT)
      need_integer_operators(p, token);
   bool suits = op == GLSL_OP_NOT       ? is_boolean(type)
                : op == GLSL_OP_BIT_NOT ? glsl_is_integer(type)
                                        : glsl_is_numeric(type);
   if (!suits)
      refuse_operands(p, token, type, NULL);
   struct glsl_expr *e = glsl_new_expr(p, GLSL_EXPR_UNARY, token->where, type, &operand, 1);
   e->op = op;
   return glsl_fold(p, e);
}

/* Converts an integer operand to float if the other one is. */
static struct glsl_expr *balance(struct glsl_parser *p, struct glsl_expr *e,
                                 const struct glsl_type *other)
{
   if (!glsl_is_integer(e->type) || other->bases != BIT(GLSL_FLOAT) ||
       !glsl_allows(p, GLSL_HAS_IMPLICIT_CONVERSIONS))
      return e;
   return glsl_convert(p, e, glsl_vector(GLSL_FLOAT, e->type->size), "an operand");
}

/* These give NULL for operands that do not suit. */

static const struct glsl_type *componentwise_type(const struct glsl_type *a,
                                                  const struct glsl_type *b)
{
   if (!glsl_is_numeric(a) || !glsl_is_numeric(b) || a->bases != b->bases)
      return NULL;
   return glsl_is_scalar(a) ? b : glsl_is_scalar(b) || a == b ? a : NULL;
}

static const struct glsl_type *product_type(const struct glsl_type *a, const struct glsl_type *b)
{
   if ((!glsl_is_matrix(a) && !glsl_is_matrix(b)) || a->size == 1 || b->size == 1)
      return componentwise_type(a, b);
   if (!glsl_is_numeric(a) || !glsl_is_numeric(b) || a->bases != b->bases)
      return NULL;
   if (!glsl_is_matrix(a))
      return a->size == b->basic.rows ? glsl_vector(GLSL_FLOAT, b->basic.columns) : NULL;
   if (a->basic.columns != b->basic.rows)
      return NULL;
   return glsl_is_matrix(b) ? glsl_matrix(b->basic.columns, a->basic.rows)
                            : glsl_vector(GLSL_FLOAT, a->basic.rows);
}

static const struct glsl_type *binary_type(struct glsl_parser *p, const struct glsl_token *token,
                                           enum glsl_operator op, const struct glsl_type *a,
                                           const struct glsl_type *b)
{
   const struct glsl_type *boolean = glsl_vector(GLSL_BOOL, 1);
   switch (op) {
   case GLSL_OP_MULTIPLY: return product_type(a, b);
   case GLSL_OP_MODULO:
   case GLSL_OP_BIT_AND:
   case GLSL_OP_BIT_OR:
   case GLSL_OP_BIT_XOR:
      need_integer_operators(p, token);
      return glsl_is_integer(a) ? componentwise_type(a, b) : NULL;
   case GLSL_OP_SHIFT_LEFT:
   case GLSL_OP_SHIFT_RIGHT:
      need_integer_operators(p, token);
      return glsl_is_integer(a) && glsl_is_integer(b) && (b->size == 1 || b->size == a->size)
                ? a
                : NULL;
   case GLSL_OP_LESS:
   case GLSL_OP_GREATER:
   case GLSL_OP_LESS_EQUAL:
   case GLSL_OP_GREATER_EQUAL: return a == b && glsl_is_numeric(a) && a->size == 1 ? boolean : NULL;
   case GLSL_OP_EQUAL:
   case GLSL_OP_NOT_EQUAL:
      if (a->has_array)
         glsl_need(p, GLSL_HAS_ARRAY_VALUES, token->where, "comparing arrays");
      return glsl_same_type(a, b) && is_value(a) ? boolean : NULL;
   case GLSL_OP_AND:
   case GLSL_OP_OR:
   case GLSL_OP_XOR: return is_boolean(a) && is_boolean(b) ? boolean : NULL;
   case GLSL_OP_COMMA: return glsl_is_unsized(b) || glsl_is_block(b) ? NULL : b;
   default: return componentwise_type(a, b);
   }
}

struct glsl_expr *glsl_binary(struct glsl_parser *p, const struct glsl_token *token,
                              enum glsl_operator op, struct glsl_expr *left,
                              struct glsl_expr *right)
{
   struct glsl_expr *operands[] = {left, right};
   if (op != GLSL_OP_COMMA) {
      operands[0] = balance(p, left, right->type);
      operands[1] = balance(p, right, left->type);
   }
   const struct glsl_type *type = binary_type(p, token, op, operands[0]->type, operands[1]->type);
   if (!type)
      refuse_operands(p, token, left->type, right->type);
   struct glsl_expr *e = glsl_new_expr(p, GLSL_EXPR_BINARY, left->where, type, operands, 2);
   e->op = op;
   /* From GLSL 1.20 and ES 3.00 on, a sequence is no constant expression. */
   return op == GLSL_OP_COMMA && glsl_allows(p, GLSL_HAS_V120) ? e : glsl_fold(p, e);
}

struct glsl_expr *glsl_assign(struct glsl_parser *p, const struct glsl_token *token,
                              enum glsl_operator op, struct glsl_expr *left,
                              struct glsl_expr *right)
{
   glsl_mark_written(p, left);
   if (glsl_is_array(left->type))
      glsl_need(p, GLSL_HAS_ARRAY_VALUES, token->where, "assigning to a whole array");
   const struct glsl_type *written = right->type;
   right = balance(p, right, left->type);
   const struct glsl_type *type =
      op ? binary_type(p, token, op, left->type, right->type) : right->type;
   if (!type || !glsl_same_type(type, left->type) || !is_value(type)) {
      if (op)
         refuse_operands(p, token, left->type, written);
      glsl_error(p->s, token->where,
                 "a value of type %s cannot be assigned to a variable of type %s",
                 glsl_type_name(p->s, written), glsl_type_name(p->s, left->type));
   }
   struct glsl_expr *e =
      glsl_new_expr(p, GLSL_EXPR_ASSIGN, left->where, type, (struct glsl_expr *[]){left, right}, 2);
   e->op = op;
   return e;
}

struct glsl_expr *glsl_increment(struct glsl_parser *p, const struct glsl_token *token,
                                 enum glsl_expr_kind kind, struct glsl_expr *operand)
{
   if (!glsl_is_numeric(operand->type))
      refuse_operands(p, token, operand->type, NULL);
   enum glsl_base base = operand->type->basic.base;
   struct glsl_expr *one =
      glsl_scalar(p, token->where, base, base == GLSL_FLOAT ? util_float_bits(1) : 1);
   struct glsl_expr *e = glsl_assign(
      p, token, token->kind == TOKEN_INCREMENT ? GLSL_OP_ADD : GLSL_OP_SUBTRACT, operand, one);
   e->kind = kind;
   return e;
}

struct glsl_expr *glsl_conditional(struct glsl_parser *p, struct glsl_location where,
                                   struct glsl_expr *condition, struct glsl_expr *first,
                                   struct glsl_expr *second)
{
   struct glsl_expr *operands[] = {glsl_check_condition(p, condition),
                                   balance(p, first, second->type),
                                   balance(p, second, first->type)};
   const struct glsl_type *type = operands[1]->type;
   if (!glsl_same_type(type, operands[2]->type) || (type != &glsl_void && !is_value(type))) {
      glsl_error(p->s, where, "`?:' cannot choose between %s and %s",
                 glsl_type_name(p->s, first->type), glsl_type_name(p->s, second->type));
   }
   if (glsl_is_array(type))
      glsl_need(p, GLSL_HAS_ARRAY_VALUES, where, "arrays in `?:'");
   return glsl_fold(p,
                    glsl_new_expr(p, GLSL_EXPR_CONDITIONAL, condition->where, type, operands, 3));
}
