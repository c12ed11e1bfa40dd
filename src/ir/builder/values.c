/* The builder's calls for values, memory and variables. They bring their arguments into the few
 * forms that the executors know: IR_BOOL, for one, is never converted, loaded or indexed. */
#include "ir/builder/internal.h"

static ir_value build(struct ir_builder *b, enum ir_op op, enum ir_type type, ir_value x,
                      ir_value y, uint64_t imm)
{
   return ir_build(b, (struct ir_instr){.op = op, .type = type, .src = {x, y}, .imm = imm});
}

ir_value ir_constant(struct ir_builder *b, enum ir_type type, uint64_t bits)
{
   return build(b, IR_OP_CONSTANT, type, IR_NONE, IR_NONE, bits & ir_type_ones(type));
}

ir_value ir_bool(struct ir_builder *b, bool value)
{
   return ir_constant(b, IR_BOOL, value);
}

ir_value ir_int(struct ir_builder *b, int32_t value)
{
   return ir_constant(b, IR_I32, (uint32_t)value);
}

ir_value ir_float(struct ir_builder *b, float value)
{
   return ir_constant(b, IR_F32, util_float_bits(value));
}

ir_value ir_lane_index(struct ir_builder *b)
{
   return build(b, IR_OP_LANE_INDEX, IR_I32, IR_NONE, IR_NONE, 0);
}

ir_value ir_alu(struct ir_builder *b, enum ir_op op, ir_value x, ir_value y, ir_value z)
{
   if (!ir_is_arithmetic(op) || op >= IR_OP_COUNT)
      return ir_builder_misuse(b, NULL, "the opcode is not arithmetic");
   const struct ir_op_info *info = &ir_op_info[op];
   struct ir_instr instr = {
      .op = op,
      .type = info->result_type ? info->result_type : ir_type_of(b, op == IR_OP_SELECT ? y : x),
      .src = {x, info->operand_count > 1 ? y : IR_NONE, info->operand_count > 2 ? z : IR_NONE},
   };
   return ir_build(b, instr);
}

static ir_value is_nonzero(struct ir_builder *b, ir_value value)
{
   return ir_ine(b, value, ir_constant(b, ir_type_of(b, value), 0));
}

static ir_value resize(struct ir_builder *b, enum ir_op op, enum ir_type type, ir_value value)
{
   enum ir_type from = ir_type_of(b, value);
   if (from == type)
      return value;
   if (from == IR_BOOL) {
      ir_value set = ir_constant(b, type, op == IR_OP_RESIZE ? 1 : UINT64_MAX);
      return ir_select(b, value, set, ir_constant(b, type, 0));
   }
   if (type == IR_BOOL)
      return is_nonzero(b, ir_and(b, value, ir_constant(b, from, 1)));
   return build(b, ir_type_bits(type) < ir_type_bits(from) ? IR_OP_RESIZE : op, type, value,
                IR_NONE, 0);
}

ir_value ir_resize(struct ir_builder *b, enum ir_type type, ir_value value)
{
   return resize(b, IR_OP_RESIZE, type, value);
}

ir_value ir_resize_signed(struct ir_builder *b, enum ir_type type, ir_value value)
{
   return resize(b, IR_OP_RESIZE_SIGNED, type, value);
}

ir_value ir_bitcast(struct ir_builder *b, enum ir_type type, ir_value value)
{
   return build(b, IR_OP_BITCAST, type, value, IR_NONE, 0);
}

ir_value ir_any(struct ir_builder *b, ir_value condition)
{
   return build(b, IR_OP_ANY, IR_BOOL, condition, IR_NONE, 0);
}

ir_value ir_all(struct ir_builder *b, ir_value condition)
{
   return build(b, IR_OP_ALL, IR_BOOL, condition, IR_NONE, 0);
}

ir_value ir_mask_from_bits(struct ir_builder *b, ir_value bits)
{
   return build(b, IR_OP_MASK_FROM_BITS, IR_BOOL, ir_resize(b, IR_I64, bits), IR_NONE, 0);
}

ir_value ir_mask_to_bits(struct ir_builder *b, ir_value mask)
{
   return build(b, IR_OP_MASK_TO_BITS, IR_I64, mask, IR_NONE, 0);
}

ir_value ir_shuffle(struct ir_builder *b, ir_value value, unsigned keep, unsigned set)
{
   return build(b, IR_OP_SHUFFLE, ir_type_of(b, value), value, IR_NONE,
                (keep & 63) | (set & 63) << 8);
}

ir_value ir_read_lane(struct ir_builder *b, ir_value value, ir_value lane)
{
   if (ir_type_of(b, value) == IR_BOOL)
      return is_nonzero(b, ir_read_lane(b, ir_resize_signed(b, IR_I32, value), lane));
   return build(b, IR_OP_READ_LANE, ir_type_of(b, value), value, lane, 0);
}

ir_value ir_permute(struct ir_builder *b, ir_value value, ir_value index)
{
   return build(b, IR_OP_PERMUTE, ir_type_of(b, value), value, index, 0);
}

ir_value ir_args(struct ir_builder *b)
{
   return build(b, IR_OP_ARGS, IR_PTR, IR_NONE, IR_NONE, 0);
}

ir_value ir_offset(struct ir_builder *b, ir_value pointer, ir_value bytes)
{
   return build(b, IR_OP_OFFSET, IR_PTR, pointer, ir_resize_signed(b, IR_I64, bytes), 0);
}

/* In memory an IR_BOOL is a byte. */
static ir_value load(struct ir_builder *b, enum ir_op op, enum ir_type type, ir_value pointer,
                     int64_t offset, enum ir_memory memory)
{
   ir_value value = ir_build(b, (struct ir_instr){.op = op,
                                                  .type = type == IR_BOOL ? IR_I8 : type,
                                                  .memory = memory,
                                                  .src = {pointer},
                                                  .imm = offset});
   return type == IR_BOOL ? is_nonzero(b, value) : value;
}

static void store(struct ir_builder *b, enum ir_op op, ir_value pointer, int64_t offset,
                  ir_value value)
{
   if (ir_type_of(b, value) == IR_BOOL)
      value = ir_resize(b, IR_I8, value);
   build(b, op, IR_VOID, pointer, value, offset);
}

ir_value ir_load(struct ir_builder *b, enum ir_type type, ir_value pointer, int offset,
                 enum ir_memory memory)
{
   return load(b, IR_OP_LOAD, type, pointer, offset, memory);
}

void ir_store(struct ir_builder *b, ir_value pointer, int offset, ir_value uniform)
{
   store(b, IR_OP_STORE, pointer, offset, uniform);
}

ir_value ir_load_vector(struct ir_builder *b, enum ir_type type, ir_value pointer, int offset,
                        enum ir_memory memory)
{
   return load(b, IR_OP_LOAD_VECTOR, type, pointer, offset, memory);
}

void ir_store_vector(struct ir_builder *b, ir_value pointer, int offset, ir_value value)
{
   store(b, IR_OP_STORE_VECTOR, pointer, offset, value);
}

ir_value ir_gather(struct ir_builder *b, enum ir_type type, ir_value pointer, ir_value offsets)
{
   return build(b, IR_OP_GATHER, type, pointer, offsets, 0);
}

ir_variable ir_declare(struct ir_builder *b, enum ir_type type, bool varying, unsigned length)
{
   if (!b)
      return 0;
   if (!length || type == IR_VOID || (type == IR_PTR && varying))
      return ir_builder_misuse(b, NULL, "a variable has no length or a bad type");
   bool holds_bools = type == IR_BOOL && length > 1;
   struct ir_variable_info info = {length, holds_bools ? IR_I32 : type, varying, holds_bools};
   b->elements += length;
   if (b->elements <= IR_MAX_ELEMENTS && util_array_push(&b->function->variables, info))
      return b->function->variables.count - 1;
   b->failed = true;
   return 0;
}

static struct ir_variable_info describe(const struct ir_builder *b, ir_variable variable)
{
   if (!b || variable >= b->function->variables.count)
      return (struct ir_variable_info){.length = 1, .type = IR_I32};
   return b->function->variables.data[variable];
}

ir_value ir_get(struct ir_builder *b, ir_variable variable)
{
   return ir_get_element(b, variable, describe(b, variable).length > 1 ? ir_int(b, 0) : IR_NONE);
}

void ir_set(struct ir_builder *b, ir_variable variable, ir_value value)
{
   ir_set_element(b, variable, describe(b, variable).length > 1 ? ir_int(b, 0) : IR_NONE, value);
}

ir_value ir_get_element(struct ir_builder *b, ir_variable variable, ir_value index)
{
   struct ir_variable_info info = describe(b, variable);
   if (info.length == 1)
      return build(b, IR_OP_GET, info.type, IR_NONE, IR_NONE, variable);
   ir_value value = build(b, IR_OP_GET_ELEMENT, info.type, index, IR_NONE, variable);
   return info.holds_bools ? is_nonzero(b, value) : value;
}

void ir_set_element(struct ir_builder *b, ir_variable variable, ir_value index, ir_value value)
{
   struct ir_variable_info info = describe(b, variable);
   if (info.holds_bools)
      value = ir_resize_signed(b, IR_I32, value);
   if (info.length == 1)
      build(b, IR_OP_SET, IR_VOID, value, IR_NONE, variable);
   else
      build(b, IR_OP_SET_ELEMENT, IR_VOID, value, index, variable);
}

void ir_clear(struct ir_builder *b, ir_variable variable)
{
   struct ir_variable_info info = describe(b, variable);
   if (info.length == 1)
      ir_set(b, variable, ir_constant(b, info.type, 0));
   else
      build(b, IR_OP_CLEAR, IR_VOID, IR_NONE, IR_NONE, variable);
}
