/* The arithmetic opcodes on scalars, for constant folding and the interpreter. Callers are inside
 * util_fp_mode_enter(). */
#pragma once

#include <math.h>

#include "ir/function.h"

static ALWAYS_INLINE float ir_flush(float value)
{
   uint32_t bits = util_float_bits(value);
   return util_bits_float(bits & 0x7f800000 ? bits : bits & 0x80000000);
}

static ALWAYS_INLINE uint32_t ir_truncate(float value)
{
   return fabsf(value) < 0x1p31f ? (uint32_t)(int32_t)value : 0x80000000;
}

#define IR_PARTS(type, expression)                                      \
   ({                                                                   \
      uint64_t whole = 0;                                               \
      for (unsigned shift = 0; shift < 32; shift += 8 * sizeof(type)) { \
         UNUSED int64_t p = (type)(x >> shift), q = (type)(y >> shift); \
         whole |= ((expression)&ir_ones(8 * sizeof(type))) << shift;    \
      }                                                                 \
      whole;                                                            \
   })

#define IR_DEFINE_EVALUATE(NAME, name, operands, result, flags, meaning)                      \
   static ALWAYS_INLINE uint64_t ir_evaluate_##name(unsigned bits, uint64_t x, uint64_t y,    \
                                                    uint64_t z)                               \
   {                                                                                          \
      UNUSED int64_t sx = ir_sign_extend(x, bits), sy = ir_sign_extend(y, bits);              \
      UNUSED float fx = util_bits_float(x), fy = util_bits_float(y), fz = util_bits_float(z); \
      return (uint64_t)(meaning)&ir_ones(bits);                                               \
   }
IR_ALU_OPS(IR_DEFINE_EVALUATE)

/* The same for an opcode that is known only at run time. `bits` is the width of the operands. */
uint64_t ir_evaluate(enum ir_op op, unsigned bits, uint64_t x, uint64_t y, uint64_t z);

/* The result of arithmetic or a conversion on the given operands, in any floating-point mode. */
uint64_t ir_evaluate_instr(const struct ir_function *function, const struct ir_instr *instr,
                           const uint64_t operands[3]);

static inline bool ir_can_evaluate(const struct ir_instr *instr)
{
   return ir_is_arithmetic(instr->op) || instr->op == IR_OP_RESIZE ||
          instr->op == IR_OP_RESIZE_SIGNED || instr->op == IR_OP_BITCAST;
}
