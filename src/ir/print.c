/* Prints a function as text. A type with a star varies; constants appear where they are used. */
#include <inttypes.h>

#include "ir/function.h"

static const char type_names[][5] = {"void", "bool", "i8", "i16", "i32", "i64", "f32", "ptr"};

static void print_constant(enum ir_type type, uint64_t bits, struct util_text *out)
{
   if (type == IR_F32)
      util_text_printf(out, "%.9gf", util_bits_float(bits));
   else if (type == IR_BOOL)
      util_text_printf(out, "%s", bits ? "true" : "false");
   else
      util_text_printf(out, bits < 256 ? "%" PRIu64 : "0x%" PRIx64, bits);
}

static void print_operand(const struct ir_function *function, ir_value value, struct util_text *out)
{
   const struct ir_instr *instr = ir_at(function, value);
   if (instr->op == IR_OP_CONSTANT)
      print_constant(instr->type, instr->imm, out);
   else if (value)
      util_text_printf(out, "%%%u", value);
   else
      util_text_printf(out, "none");
}

static void print_arguments(const struct ir_function *function, const struct ir_instr *instr,
                            struct util_text *out)
{
   static const char *const memory_names[] = {"", " read_only", " unchanging"};
   if (instr->op == IR_OP_VECTOR) {
      for (unsigned lane = 0; lane < function->lanes; lane++) {
         util_text_printf(out, " ");
         print_constant(instr->type, ir_lanes(function, instr)[lane], out);
      }
   } else if (ir_has(instr, IR_IS_ACCESS)) {
      util_text_printf(out, " [%+" PRId64 "]%s", (int64_t)instr->imm,
                       memory_names[instr->memory % ARRAY_SIZE(memory_names)]);
   } else if (instr->op == IR_OP_LOAD_INPUT || instr->op == IR_OP_STORE_OUTPUT) {
      util_text_printf(out, " (slot %u.%u)", ir_field(instr, 0), ir_component(instr));
   } else if (instr->op == IR_OP_SHUFFLE || instr->op == IR_OP_SAMPLE) {
      for (unsigned i = 0; i < sizeof instr->imm && (i < 2 || instr->imm >> 8 * i); i++)
         util_text_printf(out, i ? ", %u" : " (%u", ir_field(instr, i));
      util_text_printf(out, ")");
   } else if (ir_has(instr, IR_IS_STAGE) && instr->type != IR_VOID) {
      util_text_printf(out, " (%u)", ir_field(instr, 0));
   }
}

void ir_print_instr(const struct ir_function *function, const struct ir_instr *instr,
                    struct util_text *out)
{
   const struct ir_op_info *info = &ir_op_info[instr->op];
   if (instr->type != IR_VOID)
      util_text_printf(out, "%s%s ", type_names[instr->type], instr->varying ? "*" : "");
   util_text_printf(out, "%s", info->name);
   if (ir_has(instr, IR_IS_READ | IR_IS_WRITE))
      util_text_printf(out, " v%" PRIu64 "%s", instr->imm, info->operand_count ? "," : "");
   for (unsigned i = 0; i < info->operand_count; i++) {
      util_text_printf(out, i ? ", " : " ");
      print_operand(function, instr->src[i], out);
   }
   print_arguments(function, instr, out);
}

void ir_print(const struct ir_function *function, struct util_text *out)
{
   if (function->lanes)
      util_text_printf(out, "kernel %s, %u lanes\n", function->name, function->lanes);
   else
      util_text_printf(out, "shader %s\n", function->name);
   for (size_t i = 0; i < function->variables.count; i++) {
      const struct ir_variable_info *variable = &function->variables.data[i];
      util_text_printf(out, "  v%zu: %s%s[%u]\n", i, type_names[variable->type],
                       variable->varying ? "*" : "", variable->length);
   }
   int depth = 1;
   for (ir_value i = 1; i < function->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(function, i);
      enum ir_op op = instr->op;
      if (op == IR_OP_NOP || op == IR_OP_CONSTANT)
         continue;
      depth -= op == IR_OP_ELSE || op == IR_OP_END_IF || op == IR_OP_END_LOOP;
      util_text_printf(out, "%*s", 2 * depth, "");
      if (instr->type != IR_VOID || ir_is_pure(instr))
         util_text_printf(out, "%%%u = ", i);
      ir_print_instr(function, instr, out);
      util_text_printf(out, "\n");
      depth += op == IR_OP_IF || op == IR_OP_ELSE || op == IR_OP_LOOP;
   }
}
