/* How a function is laid out in memory, for the builder, the passes and the executors. */
#pragma once

#include "ir/builder.h"

enum ir_op_flag {
   IR_IS_PURE = BIT(0),       /* equal operands give equal results */
   IR_IS_MOVABLE = BIT(1),    /* harmless to run where it would not have been reached */
   IR_IS_GLOBAL = BIT(2),     /* in scope everywhere, and never run */
   IR_IS_EFFECT = BIT(3),     /* needed for its own sake */
   IR_IS_VARYING = BIT(4),    /* whatever the operands are */
   IR_IS_UNIFORM = BIT(5),    /* whatever the operands are */
   IR_IS_ACCESS = BIT(6),     /* of memory, at a pointer plus `imm` */
   IR_IS_READ = BIT(7),       /* of a variable */
   IR_IS_WRITE = BIT(8),      /* of a variable */
   IR_IS_CONTROL = BIT(9),    /* of flow */
   IR_IS_JUMP = BIT(10),      /* to either end of the innermost loop */
   IR_IS_STAGE = BIT(11),     /* for shaders only */
   IR_IS_COMMUTING = BIT(12), /* in its first two operands */
   IR_IS_IMMEDIATE = BIT(13), /* its second operand is a constant */

   IR_IS_ALU = IR_IS_PURE | IR_IS_MOVABLE,
   IR_IS_SOURCE = IR_IS_ALU | IR_IS_VARYING,
   IR_IS_COMMUTES = IR_IS_ALU | IR_IS_COMMUTING,
   IR_IS_CONSTANT_Y = IR_IS_ALU | IR_IS_IMMEDIATE,
};

struct ir_op_info {
   char name[16];
   uint16_t flags;
   uint8_t operand_count;
   uint8_t operand_types, result_type; /* of arithmetic; IR_VOID for the operands' type */
   char result, operands[4];           /* of the rest */
};

extern const struct ir_op_info ir_op_info[IR_OP_COUNT];

/* What a gather becomes when its lanes agree: it may be shared, but not moved. */
#define IR_UNCHANGING (IR_READ_ONLY + 1)

/* Has no padding, since functions are hashed and sent as bytes. */
struct ir_instr {
   uint8_t op;   /* enum ir_op */
   uint8_t type; /* enum ir_type */
   uint8_t varying;
   uint8_t memory; /* of a load: enum ir_memory or IR_UNCHANGING */
   ir_value src[3];
   uint64_t imm;
   /* The innermost `if`, `else` or `loop` around it, and the innermost `loop`, or IR_NONE. The
    * instructions that open and close a block lie outside it. */
   ir_value block, loop;
};

struct ir_variable_info {
   uint32_t length;
   uint8_t type; /* enum ir_type */
   uint8_t varying;
   uint16_t holds_bools; /* an array that was declared IR_BOOL, and is kept as IR_I32 */
};

struct ir_function {
   char name[64];
   unsigned lanes;
   bool optimized;
   UTIL_ARRAY(struct ir_instr) instrs; /* the first is a nop, which IR_NONE names */
   UTIL_ARRAY(struct ir_variable_info) variables;
   UTIL_ARRAY(uint64_t) vectors; /* the lanes of the varying constants */
};

static inline const struct ir_instr *ir_at(const struct ir_function *function, ir_value value)
{
   return &function->instrs.data[value];
}

static inline bool ir_has(const struct ir_instr *instr, unsigned flags)
{
   return ir_op_info[instr->op].flags & flags;
}

static inline bool ir_is_arithmetic(enum ir_op op)
{
   return op >= IR_OP_FNEG;
}

static inline bool ir_is_pure(const struct ir_instr *instr)
{
   return ir_has(instr, IR_IS_PURE) || instr->memory != IR_MUTABLE;
}

static inline bool ir_is_movable(const struct ir_instr *instr)
{
   return ir_has(instr, IR_IS_MOVABLE) || instr->memory == IR_READ_ONLY;
}

/* The type that arithmetic or a conversion works on. */
static inline enum ir_type ir_operand_type(const struct ir_function *function,
                                           const struct ir_instr *instr)
{
   return ir_at(function, instr->src[instr->op == IR_OP_SELECT])->type;
}

/* The zero-extended lanes of an IR_OP_VECTOR. */
static inline const uint64_t *ir_lanes(const struct ir_function *function,
                                       const struct ir_instr *vector)
{
   return function->vectors.data + vector->imm;
}

/* One lane of a constant of either kind. */
static inline uint64_t ir_constant_lane(const struct ir_function *function,
                                        const struct ir_instr *constant, unsigned lane)
{
   return constant->op == IR_OP_VECTOR ? ir_lanes(function, constant)[lane] : constant->imm;
}

/* Argument `index` of an instruction that packs them in `imm`, a byte each. */
static inline unsigned ir_field(const struct ir_instr *instr, unsigned index)
{
   return (uint8_t)(instr->imm >> 8 * index);
}

/* The last argument of an input or output, which has more than a byte. */
static inline unsigned ir_component(const struct ir_instr *instr)
{
   return instr->imm >> 16;
}

/* The lane that lane `lane` of an IR_OP_SHUFFLE takes. */
static inline unsigned ir_shuffled_lane(const struct ir_instr *shuffle, unsigned lane,
                                        unsigned lanes)
{
   return ((lane & ir_field(shuffle, 0)) | ir_field(shuffle, 1)) & (lanes - 1);
}

/* The index of the instruction that closes a block; IR_NONE stands for the whole function. */
static inline ir_value ir_block_end(const struct ir_function *function, ir_value block)
{
   return block ? (ir_value)ir_at(function, block)->imm : UINT32_MAX;
}

static inline bool ir_block_contains(const struct ir_function *function, ir_value block,
                                     ir_value position)
{
   return !block || (block < position && position < ir_block_end(function, block));
}

/* The `end_if` or `end_loop` that goes with an `if`, `else` or `loop`. */
static inline ir_value ir_construct_end(const struct ir_function *function, ir_value block)
{
   ir_value end = ir_block_end(function, block);
   return ir_at(function, end)->op == IR_OP_ELSE ? ir_block_end(function, end) : end;
}

/* The `if` of an `else`; any other block itself. */
static inline ir_value ir_construct_of(const struct ir_function *function, ir_value block)
{
   if (ir_at(function, block)->op != IR_OP_ELSE)
      return block;
   return (ir_value)ir_at(function, ir_block_end(function, block))->imm;
}

/* The instruction after which a jump lands, or IR_NONE if `instr` makes no jump. */
static inline ir_value ir_jump_target(const struct ir_function *function,
                                      const struct ir_instr *instr)
{
   switch (instr->op) {
   case IR_OP_IF:
   case IR_OP_ELSE:
   case IR_OP_END_LOOP: return instr->imm;
   case IR_OP_BREAK_IF: return ir_block_end(function, instr->loop);
   case IR_OP_CONTINUE_IF: return instr->loop;
   default: return IR_NONE;
   }
}

static inline unsigned ir_type_bits(enum ir_type type)
{
   static const uint8_t bits[] = {[IR_VOID] = 1, [IR_BOOL] = 1, [IR_I8] = 8,   [IR_I16] = 16,
                                  [IR_I32] = 32, [IR_I64] = 64, [IR_F32] = 32, [IR_PTR] = 64};
   return bits[type];
}

static inline unsigned ir_type_bytes(enum ir_type type)
{
   return DIV_ROUND_UP(ir_type_bits(type), 8);
}

/* `bits` is from 1 to 64. */
static ALWAYS_INLINE uint64_t ir_ones(unsigned bits)
{
   return UINT64_MAX >> (-bits & 63);
}

static inline uint64_t ir_type_ones(enum ir_type type)
{
   return ir_ones(ir_type_bits(type));
}

static ALWAYS_INLINE int64_t ir_sign_extend(uint64_t value, unsigned bits)
{
   return (int64_t)(value << (-bits & 63)) >> (-bits & 63);
}

/* What is wrong with an instruction's types and arguments, or NULL. Its operands must exist. */
const char *ir_check_instr(const struct ir_function *function, const struct ir_instr *instr);
/* Whether the result of a well-formed instruction varies. */
bool ir_result_varies(const struct ir_function *function, const struct ir_instr *instr);

void ir_print_instr(const struct ir_function *function, const struct ir_instr *instr,
                    struct util_text *out);

/* For each instruction that has one of `flags` and names a variable, the next such instruction on
 * that variable, or UINT32_MAX; the first ones follow, at [instruction count + variable]. The
 * caller frees the array. NULL when memory runs out. */
ir_value *ir_chain_accesses(const struct ir_function *function, unsigned flags);

/* The function as bytes for another process of the same build. The caller frees them. */
void *ir_serialize(const struct ir_function *function, size_t *size);
/* NULL unless the bytes hold a valid function. */
struct ir_function *ir_deserialize(const void *data, size_t size);
