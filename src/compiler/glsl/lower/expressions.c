/* Lowers expressions. Operands are evaluated from left to right. */
#include "compiler/glsl/lower/lowering.h"

/* An operand of `?:`, `&&` or `||` that costs no more than this is computed for every lane. */
#define MAX_SPECULATED_COST 32

ir_value *glsl_evaluate(struct glsl_lowering *l, const struct glsl_expr *e)
{
   ir_value *values = glsl_push_values(l, e->type->size);
   glsl_lower_expr(l, e, values);
   return values;
}

/* Side by side on the stack. */
static ir_value *evaluate_operands(struct glsl_lowering *l, const struct glsl_expr *e,
                                   unsigned count)
{
   ir_value *operands = l->top;
   for (unsigned i = 0; i < count; i++)
      glsl_evaluate(l, e->operands[i]);
   return operands;
}

static bool may_speculate(const struct glsl_expr *e)
{
   return !e->has_effects && e->cost <= MAX_SPECULATED_COST;
}

static void evaluate_into(struct glsl_lowering *l, const struct glsl_expr *e,
                          struct glsl_cells *cells)
{
   ir_value *values = glsl_evaluate(l, e);
   glsl_set_cells(l, cells, values);
   l->top = values;
}

static NOINLINE void lower_conditional(struct glsl_lowering *l, const struct glsl_expr *e,
                                       ir_value *result)
{
   if (may_speculate(e->operands[1]) && may_speculate(e->operands[2])) {
      glsl_emit_operation(l->b, e, evaluate_operands(l, e, 3), result);
      return;
   }
   struct glsl_cells *chosen = glsl_new_cells(l, e->type, false);
   glsl_if(l, *glsl_evaluate(l, e->operands[0]));
   evaluate_into(l, e->operands[1], chosen);
   glsl_else(l);
   evaluate_into(l, e->operands[2], chosen);
   glsl_end_if(l);
   glsl_get_cells(l, chosen, result);
}

/* Replaces the left operand, which is on top of the stack, by the result. */
static void apply_binary(struct glsl_lowering *l, const struct glsl_expr *e, ir_value *left)
{
   const struct glsl_expr *right = e->operands[1];
   if ((e->op == GLSL_OP_AND || e->op == GLSL_OP_OR) && !may_speculate(right)) {
      struct glsl_cells *outcome = glsl_new_cells(l, e->type, false);
      glsl_set_cells(l, outcome, left);
      glsl_if(l, e->op == GLSL_OP_AND ? *left : ir_not(l->b, *left));
      evaluate_into(l, right, outcome);
      glsl_end_if(l);
      glsl_get_cells(l, outcome, left);
      return;
   }
   glsl_evaluate(l, right);
   ir_value *result = glsl_push_values(l, e->type->size);
   glsl_emit_operation(l->b, e, left, result);
   memmove(left, result, e->type->size * sizeof *result);
   l->top = left + e->type->size;
}

/* `a + b + c + ...` leans to the left and may be very long, so it is walked without recursion. */
static NOINLINE void lower_binary(struct glsl_lowering *l, const struct glsl_expr *e,
                                  ir_value *result)
{
   size_t length = 0;
   const struct glsl_expr *first = e, *short_chain[4], **chain = short_chain;
   for (; first->kind == GLSL_EXPR_BINARY; first = first->operands[0])
      length++;
   if (length > ARRAY_SIZE(short_chain))
      chain = glsl_scratch(l->s, length * sizeof(const struct glsl_expr *));
   for (size_t i = 0; i < length; i++)
      chain[i] = i ? chain[i - 1]->operands[0] : e;

   ir_value *left = glsl_evaluate(l, first);
   while (length--)
      apply_binary(l, chain[length], left);
   memcpy(result, left, e->type->size * sizeof *result);
}

static NOINLINE void lower_assignment(struct glsl_lowering *l, const struct glsl_expr *e,
                                      ir_value *result)
{
   struct glsl_place target;
   glsl_lower_place(l, e->operands[0], &target);
   if (!e->op) {
      glsl_lower_expr(l, e->operands[1], result);
      glsl_store(l, &target, result);
      return;
   }
   ir_value *old = glsl_push_values(l, e->type->size);
   glsl_evaluate(l, e->operands[1]);
   glsl_load(l, &target, old);
   glsl_emit_operation(l->b, e, old, result);
   glsl_store(l, &target, result);
   if (e->kind == GLSL_EXPR_POST_ASSIGN)
      memcpy(result, old, e->type->size * sizeof *result);
}

static NOINLINE void lower_builtin_with_output(struct glsl_lowering *l, const struct glsl_expr *e,
                                               ir_value *result)
{
   const struct glsl_expr *last = e->operands[e->operand_count - 1];
   ir_value *operands = evaluate_operands(l, e, e->operand_count - 1);
   ir_value *output = glsl_push_values(l, last->type->size);
   struct glsl_place target;
   glsl_lower_place(l, last, &target);
   glsl_emit_operation(l->b, e, operands, result);
   glsl_store(l, &target, output);
}

static void lower_builtin(struct glsl_lowering *l, const struct glsl_expr *e, ir_value *result)
{
   const struct glsl_builtin *builtin = e->builtin;
   if (builtin->kind == GLSL_BUILTIN_EMIT_VERTEX)
      glsl_emit_vertex(l);
   else if (builtin->kind == GLSL_BUILTIN_END_PRIMITIVE)
      ir_set(l->b, l->strip_continues, ir_bool(l->b, false));
   else if (builtin->kind == GLSL_BUILTIN_TEXTURE)
      glsl_lower_texture(l, e, evaluate_operands(l, e, e->operand_count), result);
   else if (builtin->flags & GLSL_LAST_IS_OUTPUT)
      lower_builtin_with_output(l, e, result);
   else
      glsl_emit_operation(l->b, e, evaluate_operands(l, e, e->operand_count), result);
}

static NOINLINE void lower_access(struct glsl_lowering *l, const struct glsl_expr *e,
                                  ir_value *result)
{
   struct glsl_place place;
   glsl_lower_place(l, e, &place);
   /* These can stand only where their value is not used. */
   if (!glsl_is_unsized(e->type) && !glsl_is_block(e->type))
      glsl_load(l, &place, result);
}

void glsl_lower_expr(struct glsl_lowering *l, const struct glsl_expr *e, ir_value *result)
{
   ir_value *top = l->top;
   l->nesting++;
   switch (e->kind) {
   case GLSL_EXPR_CONSTANT: glsl_emit_constant(l->b, e->type, e->constant, result); break;
   case GLSL_EXPR_UNARY:
   case GLSL_EXPR_CONSTRUCT:
      glsl_emit_operation(l->b, e, evaluate_operands(l, e, e->operand_count), result);
      break;
   case GLSL_EXPR_BINARY: lower_binary(l, e, result); break;
   case GLSL_EXPR_BUILTIN: lower_builtin(l, e, result); break;
   case GLSL_EXPR_CALL: glsl_lower_call(l, e, result); break;
   case GLSL_EXPR_CONDITIONAL: lower_conditional(l, e, result); break;
   case GLSL_EXPR_ASSIGN:
   case GLSL_EXPR_POST_ASSIGN: lower_assignment(l, e, result); break;
   default: lower_access(l, e, result); break;
   }
   l->nesting--;
   l->top = top;
}
