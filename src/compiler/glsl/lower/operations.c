/* Operators, constructors, swizzles and pure built-in functions, one scalar at a time. */
#include "compiler/glsl/lower/operations.h"

#include "ir/math.h"

enum ir_type glsl_ir_type(enum glsl_base base)
{
   return base == GLSL_FLOAT ? IR_F32 : base == GLSL_BOOL ? IR_BOOL : IR_I32;
}

void glsl_emit_constant(struct ir_builder *b, const struct glsl_type *type, const uint32_t *bits,
                        ir_value *result)
{
   for (unsigned i = 0; i < type->size; i++)
      result[i] = ir_constant(b, glsl_ir_type(glsl_basic_type_at(type, i)->basic.base), bits[i]);
}

static ir_value float_to_unsigned(struct ir_builder *b, ir_value x)
{
   ir_value half_range = ir_float(b, 0x1p31f);
   ir_value upper = ir_xor(b, ir_f2i(b, ir_fsub(b, x, half_range)), ir_int(b, INT32_MIN));
   return ir_select(b, ir_flt(b, x, half_range), ir_f2i(b, x), upper);
}

ir_value glsl_emit_conversion(struct ir_builder *b, enum glsl_base from, enum glsl_base to,
                              ir_value x)
{
   if (glsl_ir_type(from) == glsl_ir_type(to))
      return x;
   if (to == GLSL_BOOL)
      return from == GLSL_FLOAT ? ir_fne(b, x, ir_float(b, 0)) : ir_ine(b, x, ir_int(b, 0));
   if (from == GLSL_BOOL)
      return to == GLSL_FLOAT ? ir_select(b, x, ir_float(b, 1), ir_float(b, 0))
                              : ir_resize(b, IR_I32, x);
   if (to == GLSL_FLOAT)
      return from == GLSL_INT ? ir_i2f(b, x) : ir_u2f(b, x);
   return to == GLSL_INT ? ir_f2i(b, x) : float_to_unsigned(b, x);
}

/* From a scalar for the diagonal, or from another matrix. */
static void construct_matrix(struct ir_builder *b, const struct glsl_type *type,
                             const struct glsl_type *from, const ir_value *x, ir_value *result)
{
   bool copies = glsl_is_matrix(from);
   ir_value diagonal =
      copies ? ir_float(b, 1) : glsl_emit_conversion(b, from->basic.base, GLSL_FLOAT, x[0]);
   for (unsigned i = 0; i < type->size; i++) {
      unsigned column = i / type->basic.rows, row = i % type->basic.rows;
      if (copies && column < from->basic.columns && row < from->basic.rows)
         result[i] = x[column * from->basic.rows + row];
      else
         result[i] = row == column ? diagonal : ir_float(b, 0);
   }
}

static void construct(struct ir_builder *b, const struct glsl_expr *e, const ir_value *x,
                      ir_value *result)
{
   const struct glsl_type *type = e->type, *first = e->operands[0]->type;
   if (!glsl_is_plain(type)) {
      memcpy(result, x, type->size * sizeof *x);
      return;
   }
   if (glsl_is_matrix(type) && e->operand_count == 1 &&
       (first->size == 1 || glsl_is_matrix(first))) {
      construct_matrix(b, type, first, x, result);
      return;
   }
   unsigned done = 0;
   for (unsigned i = 0; i < e->operand_count; i++) {
      const struct glsl_type *from = e->operands[i]->type;
      for (unsigned end = MIN2(done + from->size, type->size); done < end; done++)
         result[done] = glsl_emit_conversion(b, from->basic.base, type->basic.base, x[done]);
   }
   for (; done < type->size; done++)
      result[done] = result[0];
}

static void unary(struct ir_builder *b, const struct glsl_expr *e, const ir_value *x,
                  ir_value *result)
{
   enum ir_op op = e->op != GLSL_OP_NEGATE             ? IR_OP_NOT
                   : e->type->basic.base == GLSL_FLOAT ? IR_OP_FNEG
                                                       : IR_OP_INEG;
   for (unsigned i = 0; i < e->type->size; i++)
      result[i] = e->op == GLSL_OP_PLUS ? x[i] : ir_alu(b, op, x[i], IR_NONE, IR_NONE);
}

static ir_value scalar_binary(struct ir_builder *b, enum glsl_operator op, enum glsl_base base,
                              ir_value x, ir_value y)
{
   /* For float, int, uint and bool. */
   static const uint8_t opcodes[][4] = {
      [GLSL_OP_ADD] = {IR_OP_FADD, IR_OP_IADD, IR_OP_IADD},
      [GLSL_OP_SUBTRACT] = {IR_OP_FSUB, IR_OP_ISUB, IR_OP_ISUB},
      [GLSL_OP_MULTIPLY] = {IR_OP_FMUL, IR_OP_IMUL, IR_OP_IMUL},
      [GLSL_OP_DIVIDE] = {IR_OP_FDIV, IR_OP_IDIV, IR_OP_UDIV},
      [GLSL_OP_MODULO] = {0, IR_OP_IREM, IR_OP_UREM},
      [GLSL_OP_BIT_AND] = {0, IR_OP_AND, IR_OP_AND},
      [GLSL_OP_BIT_OR] = {0, IR_OP_OR, IR_OP_OR},
      [GLSL_OP_BIT_XOR] = {0, IR_OP_XOR, IR_OP_XOR},
      [GLSL_OP_SHIFT_LEFT] = {0, IR_OP_SHL, IR_OP_SHL},
      [GLSL_OP_SHIFT_RIGHT] = {0, IR_OP_ISHR, IR_OP_USHR},
      [GLSL_OP_LESS] = {IR_OP_FLT, IR_OP_ILT, IR_OP_ULT},
      [GLSL_OP_LESS_EQUAL] = {IR_OP_FLE, IR_OP_ILE, IR_OP_ULE},
      [GLSL_OP_EQUAL] = {IR_OP_FEQ, IR_OP_IEQ, IR_OP_IEQ, IR_OP_IEQ},
      [GLSL_OP_NOT_EQUAL] = {IR_OP_FNE, IR_OP_INE, IR_OP_INE, IR_OP_INE},
      [GLSL_OP_AND] = {0, 0, 0, IR_OP_AND},
      [GLSL_OP_OR] = {0, 0, 0, IR_OP_OR},
      [GLSL_OP_XOR] = {0, 0, 0, IR_OP_XOR},
   };
   if (op == GLSL_OP_GREATER || op == GLSL_OP_GREATER_EQUAL)
      return ir_alu(b, opcodes[op == GLSL_OP_GREATER ? GLSL_OP_LESS : GLSL_OP_LESS_EQUAL][base], y,
                    x, IR_NONE);
   return ir_alu(b, opcodes[op][base], x, y, IR_NONE);
}

static ir_value compare(struct ir_builder *b, enum glsl_operator op, const struct glsl_type *type,
                        const ir_value *x, const ir_value *y)
{
   ir_value result = IR_NONE;
   for (unsigned i = 0; i < type->size; i++) {
      ir_value one = scalar_binary(b, op, glsl_basic_type_at(type, i)->basic.base, x[i], y[i]);
      result = !i ? one : op == GLSL_OP_EQUAL ? ir_and(b, result, one) : ir_or(b, result, one);
   }
   return result;
}

/* Each entry is an ir_dot() of a row and a column, as in fixed function, so that ftransform()
 * gives the same bits. A vector on the left is a row. */
static void multiply_matrices(struct ir_builder *b, const struct glsl_type *left,
                              const struct glsl_type *right, const ir_value *x, ir_value *result)
{
   const ir_value *y = x + left->size;
   unsigned inner = right->basic.rows, rows = left->size / inner;
   for (unsigned row = 0; row < rows; row++) {
      ir_value entries[4];
      for (unsigned k = 0; k < inner; k++)
         entries[k] = x[k * rows + row];
      for (unsigned column = 0; column < right->basic.columns; column++)
         result[column * rows + row] = ir_dot(b, entries, y + (size_t)column * inner, inner);
   }
}

static void binary(struct ir_builder *b, const struct glsl_expr *e, const ir_value *x,
                   ir_value *result)
{
   const struct glsl_type *left = e->operands[0]->type, *right = e->operands[1]->type;
   const ir_value *y = x + left->size;
   if (e->op == GLSL_OP_COMMA) {
      memcpy(result, y, right->size * sizeof *y);
   } else if (e->op == GLSL_OP_EQUAL || e->op == GLSL_OP_NOT_EQUAL) {
      result[0] = compare(b, e->op, left, x, y);
   } else if (e->op == GLSL_OP_MULTIPLY && left->size > 1 && right->size > 1 &&
              (glsl_is_matrix(left) || glsl_is_matrix(right))) {
      multiply_matrices(b, left, right, x, result);
   } else {
      for (unsigned i = 0; i < e->type->size; i++)
         result[i] =
            scalar_binary(b, e->op, left->basic.base, x[i % left->size], y[i % right->size]);
   }
}

struct glsl_call glsl_describe_call(struct ir_builder *b, const struct glsl_expr *e,
                                    ir_value *operands, ir_value *result)
{
   struct glsl_call call = {
      .b = b, .result = result, .result_type = e->type, .count = e->operand_count};
   for (unsigned i = 0; i < e->operand_count; i++) {
      call.arguments[i] = operands;
      call.types[i] = e->operands[i]->type;
      operands += call.types[i]->size;
   }
   return call;
}

static void call_builtin(const struct glsl_builtin *builtin, const struct glsl_call *call)
{
   if (builtin->whole) {
      builtin->whole(call);
      return;
   }
   for (unsigned i = 0; i < call->result_type->size; i++) {
      ir_value x[GLSL_MAX_BUILTIN_PARAMETERS] = {0};
      for (unsigned k = 0; k < call->count; k++)
         x[k] = call->arguments[k][i % call->types[k]->size];
      call->result[i] = builtin->unary    ? builtin->unary(call->b, x[0])
                        : builtin->binary ? builtin->binary(call->b, x[0], x[1])
                                          : builtin->ternary(call->b, x[0], x[1], x[2]);
   }
}

void glsl_emit_operation(struct ir_builder *b, const struct glsl_expr *e, ir_value *operands,
                         ir_value *result)
{
   unsigned size = e->type->size;
   switch (e->kind) {
   case GLSL_EXPR_SWIZZLE:
      for (unsigned i = 0; i < size; i++)
         result[i] = operands[e->swizzle[i]];
      break;
   case GLSL_EXPR_CONDITIONAL:
      for (unsigned i = 0; i < size; i++)
         result[i] = ir_select(b, operands[0], operands[1 + i], operands[1 + size + i]);
      break;
   case GLSL_EXPR_BUILTIN: {
      struct glsl_call call = glsl_describe_call(b, e, operands, result);
      call_builtin(e->builtin, &call);
      break;
   }
   case GLSL_EXPR_UNARY: unary(b, e, operands, result); break;
   case GLSL_EXPR_CONSTRUCT: construct(b, e, operands, result); break;
   default: binary(b, e, operands, result); break;
   }
}
