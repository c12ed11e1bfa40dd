/* The rules that a single instruction obeys, read from the tables of ir/opcodes.h. The builder
 * holds each new instruction to them, and the validator each finished one. */
#include "ir/function.h"
#include "ir/shader.h"

enum type_set {
   TYPES_I32 = BIT(IR_I32),
   TYPES_I64 = BIT(IR_I64),
   TYPES_F32 = BIT(IR_F32),
   TYPES_NARROW = BIT(IR_I8) | BIT(IR_I16),
   TYPES_WIDE = TYPES_I32 | TYPES_I64,
   TYPES_INT = TYPES_NARROW | TYPES_WIDE,
   TYPES_LOGIC = TYPES_INT | BIT(IR_BOOL),
   TYPES_EXACT = TYPES_LOGIC | BIT(IR_PTR),
   TYPES_ANY = TYPES_EXACT | TYPES_F32,
};

#define IR_SAME IR_VOID
#define ARITHMETIC(count, NAME, text, types, type, kind, meaning) \
   [IR_OP_##NAME] = {.name = #text,                               \
                     .flags = IR_IS_##kind,                       \
                     .operand_count = (count),                    \
                     .operand_types = TYPES_##types,              \
                     .result_type = IR_##type},
#define UNARY(...) ARITHMETIC(1, __VA_ARGS__)
#define BINARY(...) ARITHMETIC(2, __VA_ARGS__)
#define TERNARY(...) ARITHMETIC(3, __VA_ARGS__)
#define OTHER(NAME, text, letter, letters, kind)           \
   [IR_OP_##NAME] = {.name = #text,                        \
                     .flags = (kind),                      \
                     .operand_count = sizeof(letters) - 1, \
                     .result = (letter),                   \
                     .operands = {letters}},

const struct ir_op_info ir_op_info[IR_OP_COUNT] = {
   IR_OTHER_OPS(OTHER) IR_UNARY_OPS(UNARY) IR_BINARY_OPS(BINARY) IR_TERNARY_OPS(TERNARY)};

static unsigned types_of_letter(char letter)
{
   switch (letter) {
   case 'a': return TYPES_ANY;
   case 'b': return BIT(IR_BOOL);
   case 'g': return TYPES_WIDE | TYPES_F32;
   case 'i': return TYPES_I32;
   case 'l': return TYPES_I64;
   case 'm': return TYPES_ANY & ~BIT(IR_BOOL);
   case 'n': return TYPES_INT;
   case 'p': return BIT(IR_PTR);
   case 'o':
   case 'w': return TYPES_I32 | TYPES_F32;
   default: return BIT(IR_VOID);
   }
}

static bool operand_fits(const struct ir_instr *instr, const struct ir_instr *operand, char letter)
{
   if (letter >= 'A' && letter <= 'Z')
      return !operand->varying && BIT(operand->type) & types_of_letter((char)(letter - 'A' + 'a'));
   switch (letter) {
   case '=': return operand->type == instr->type;
   case 's': return operand->op == IR_OP_SAMPLE;
   case 't': return operand->op == IR_OP_LIST || operand->op == IR_OP_NOP;
   case 'o': return operand->op == IR_OP_NOP || BIT(operand->type) & types_of_letter(letter);
   default: return BIT(operand->type) & types_of_letter(letter);
   }
}

static const char *check_arithmetic(const struct ir_function *function,
                                    const struct ir_instr *instr)
{
   const struct ir_op_info *info = &ir_op_info[instr->op];
   enum ir_type type = ir_operand_type(function, instr);
   if (!(BIT(type) & info->operand_types))
      return "it does not take operands of this type";
   for (unsigned i = 0; i < info->operand_count; i++) {
      bool is_condition = instr->op == IR_OP_SELECT && i == 0;
      if (ir_at(function, instr->src[i])->type != (is_condition ? IR_BOOL : type))
         return "the types of its operands do not agree";
   }
   if (instr->type != (info->result_type ? info->result_type : type))
      return "its result has the wrong type";
   if (ir_has(instr, IR_IS_IMMEDIATE) && ir_at(function, instr->src[1])->op != IR_OP_CONSTANT)
      return "its second operand is not a constant";
   return NULL;
}

static const char *check_variable(const struct ir_function *function, const struct ir_instr *instr)
{
   if (instr->imm >= function->variables.count)
      return "there is no such variable";
   const struct ir_variable_info *variable = &function->variables.data[instr->imm];
   if ((variable->length == 1) != (instr->op == IR_OP_GET || instr->op == IR_OP_SET))
      return "it does not suit the variable's length";
   if (instr->op == IR_OP_CLEAR)
      return NULL;
   if (ir_has(instr, IR_IS_READ))
      return instr->type == variable->type ? NULL : "the variable has another type";
   const struct ir_instr *value = ir_at(function, instr->src[0]);
   if (value->type != variable->type)
      return "the variable has another type";
   if (!variable->varying && (value->varying || ir_at(function, instr->src[1])->varying))
      return "the variable is uniform, but an operand varies";
   return NULL;
}

static bool arguments_fit(const struct ir_function *function, const struct ir_instr *instr)
{
   switch (instr->op) {
   case IR_OP_CONSTANT: return instr->imm <= ir_type_ones(instr->type);
   case IR_OP_VECTOR:
      return function->lanes && instr->imm < function->vectors.count &&
             function->lanes <= function->vectors.count - instr->imm;
   case IR_OP_PERMUTE: return function->lanes <= 32;
   case IR_OP_LOAD_INPUT:
   case IR_OP_STORE_OUTPUT:
      return ir_field(instr, 0) < IR_MAX_SLOTS && ir_component(instr) < IR_MAX_COMPONENTS;
   case IR_OP_LOAD_UNIFORM: return instr->imm < IR_MAX_UNIFORM_BUFFERS;
   case IR_OP_SYSTEM_VALUE: return instr->imm < 32;
   case IR_OP_SAMPLE: return ir_field(instr, 0) < IR_MAX_SAMPLERS;
   case IR_OP_CHANNEL: return instr->imm < 4;
   default: return true;
   }
}

static const char *check_other(const struct ir_function *function, const struct ir_instr *instr)
{
   const struct ir_op_info *info = &ir_op_info[instr->op];
   if (!(BIT(instr->type) & types_of_letter(info->result)))
      return "its result cannot have this type";
   for (unsigned i = 0; i < info->operand_count; i++) {
      if (!operand_fits(instr, ir_at(function, instr->src[i]), info->operands[i]))
         return "an operand has the wrong type, or varies where it must not";
   }
   if (ir_has(instr, IR_IS_READ | IR_IS_WRITE))
      return check_variable(function, instr);
   if (ir_has(instr, IR_IS_CONTROL) && function->lanes && ir_at(function, instr->src[0])->varying)
      return "a kernel branches on a varying condition";
   if (ir_has(instr, IR_IS_JUMP) && !instr->loop)
      return "it is outside any loop";
   if (instr->op == IR_OP_STORE_OUTPUT && instr->block)
      return "it is inside a branch or loop";
   return arguments_fit(function, instr) ? NULL : "an argument is out of range";
}

const char *ir_check_instr(const struct ir_function *function, const struct ir_instr *instr)
{
   const char *problem = ir_is_arithmetic(instr->op) ? check_arithmetic(function, instr)
                                                     : check_other(function, instr);
   if (!problem && instr->type == IR_PTR && ir_result_varies(function, instr))
      return "a pointer varies";
   return problem;
}

bool ir_result_varies(const struct ir_function *function, const struct ir_instr *instr)
{
   if (ir_has(instr, IR_IS_VARYING | IR_IS_UNIFORM))
      return ir_has(instr, IR_IS_VARYING);
   if (ir_has(instr, IR_IS_READ) && function->variables.data[instr->imm].varying)
      return true;
   return ir_at(function, instr->src[0])->varying || ir_at(function, instr->src[1])->varying ||
          ir_at(function, instr->src[2])->varying;
}
