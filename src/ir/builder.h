/* Builds IR, folding constants and sharing equal values as it goes.
 *
 * No call fails: after running out of memory or being misused the builder returns harmless values,
 * and ir_builder_finish() returns NULL. Every operation has one exact meaning, given here or in
 * ir/opcodes.h. Floats round to nearest even and flush denormals to zero. Folding may make a
 * result uniform although an operand varies; a uniform will do wherever a varying value would. */
#pragma once

#include "ir/ir.h"
#include "ir/opcodes.h"

struct ir_builder;

/* `lanes` is 16 or 64 for a kernel, or 32 with AVX-512, and 0 for a shader, which takes its
 * kernel's. */
struct ir_builder *ir_builder_create(const char *name, unsigned lanes);
/* Frees the builder, which may be NULL. */
struct ir_function *ir_builder_finish(struct ir_builder *b);
/* Frees the builder, which may be NULL, and its function, however far that has got. */
void ir_builder_destroy(struct ir_builder *b);
unsigned ir_builder_lanes(const struct ir_builder *b);
/* Instructions so far. */
size_t ir_builder_size(const struct ir_builder *b);

enum ir_type ir_type_of(const struct ir_builder *b, ir_value value);
bool ir_is_varying(const struct ir_builder *b, ir_value value);
/* True, with the zero-extended bits, if the value is a uniform constant. */
bool ir_as_constant(const struct ir_builder *b, ir_value value, uint64_t *bits);

/* Constants */

ir_value ir_constant(struct ir_builder *b, enum ir_type type, uint64_t bits);
ir_value ir_bool(struct ir_builder *b, bool value);
ir_value ir_int(struct ir_builder *b, int32_t value);
ir_value ir_float(struct ir_builder *b, float value);
/* 0, 1, 2, ... as a varying IR_I32. Whatever depends on it alone is computed ahead of time. */
ir_value ir_lane_index(struct ir_builder *b);

/* Arithmetic: ir_fadd(b, x, y) and so on, one function for each row of ir/opcodes.h. */

ir_value ir_alu(struct ir_builder *b, enum ir_op op, ir_value x, ir_value y, ir_value z);

#define IR_DEFINE_UNARY(NAME, name, ...)                              \
   static inline ir_value ir_##name(struct ir_builder *b, ir_value x) \
   {                                                                  \
      return ir_alu(b, IR_OP_##NAME, x, IR_NONE, IR_NONE);            \
   }
#define IR_DEFINE_BINARY(NAME, name, ...)                                         \
   static inline ir_value ir_##name(struct ir_builder *b, ir_value x, ir_value y) \
   {                                                                              \
      return ir_alu(b, IR_OP_##NAME, x, y, IR_NONE);                              \
   }
#define IR_DEFINE_TERNARY(NAME, name, ...)                                                    \
   static inline ir_value ir_##name(struct ir_builder *b, ir_value x, ir_value y, ir_value z) \
   {                                                                                          \
      return ir_alu(b, IR_OP_##NAME, x, y, z);                                                \
   }
IR_UNARY_OPS(IR_DEFINE_UNARY)
IR_BINARY_OPS(IR_DEFINE_BINARY)
IR_TERNARY_OPS(IR_DEFINE_TERNARY)

/* Between integer types, of any widths; narrowing keeps the low bits. IR_BOOL widens to 0 or 1,
 * and to 0 or -1 with the sign. */
ir_value ir_resize(struct ir_builder *b, enum ir_type type, ir_value value);
ir_value ir_resize_signed(struct ir_builder *b, enum ir_type type, ir_value value);
/* Between IR_I32 and IR_F32. */
ir_value ir_bitcast(struct ir_builder *b, enum ir_type type, ir_value value);

/* Across lanes */

ir_value ir_any(struct ir_builder *b, ir_value condition);
ir_value ir_all(struct ir_builder *b, ir_value condition);
/* Lane i is bit i of a uniform integer at least as wide as there are lanes. */
ir_value ir_mask_from_bits(struct ir_builder *b, ir_value bits);
/* The reverse, as a uniform IR_I64. */
ir_value ir_mask_to_bits(struct ir_builder *b, ir_value mask);
/* Lane i takes the 32-bit value of lane (i & keep) | set. */
ir_value ir_shuffle(struct ir_builder *b, ir_value value, unsigned keep, unsigned set);
/* The value of one lane, as a uniform; `lane` is a uniform IR_I32 and wraps around. */
ir_value ir_read_lane(struct ir_builder *b, ir_value value, ir_value lane);
/* Lane i takes the 32-bit value of lane index[i], which wraps around at 16. Not for 64 lanes. */
ir_value ir_permute(struct ir_builder *b, ir_value value, ir_value index);

/* Memory, for kernels. Nothing is bounds-checked, and any alignment will do. */

enum ir_memory {
   IR_MUTABLE,
   /* Unchanged while the kernel runs and readable even where the load is not reached, so that it
    * may be shared and moved out of loops. */
   IR_READ_ONLY,
};

ir_value ir_args(struct ir_builder *b);
/* `bytes` is a uniform signed IR_I32 or IR_I64. */
ir_value ir_offset(struct ir_builder *b, ir_value pointer, ir_value bytes);
ir_value ir_load(struct ir_builder *b, enum ir_type type, ir_value pointer, int offset,
                 enum ir_memory memory);
void ir_store(struct ir_builder *b, ir_value pointer, int offset, ir_value uniform);
/* One element for each lane, side by side. A uniform value is stored in every lane. */
ir_value ir_load_vector(struct ir_builder *b, enum ir_type type, ir_value pointer, int offset,
                        enum ir_memory memory);
void ir_store_vector(struct ir_builder *b, ir_value pointer, int offset, ir_value value);
/* Each lane reads an IR_I32, IR_F32 or IR_I64 of unchanging memory at its own signed IR_I32 byte
 * offset. It is never moved out of a branch. */
ir_value ir_gather(struct ir_builder *b, enum ir_type type, ir_value pointer, ir_value offsets);

/* Variables hold `length` elements, all zero when the function starts, wherever they are declared.
 * In a shader, declare them varying: ir_lower_divergence() finds those that are not. An IR_I32
 * index may vary, except to set a uniform variable; one out of range, taken as unsigned, means the
 * last element. */

ir_variable ir_declare(struct ir_builder *b, enum ir_type type, bool varying, unsigned length);
ir_value ir_get(struct ir_builder *b, ir_variable variable);
void ir_set(struct ir_builder *b, ir_variable variable, ir_value value);
ir_value ir_get_element(struct ir_builder *b, ir_variable variable, ir_value index);
void ir_set_element(struct ir_builder *b, ir_variable variable, ir_value index, ir_value value);

/* Control flow. A value is in scope until the end of the branch or loop that computed it. */

void ir_if(struct ir_builder *b, ir_value condition);
void ir_else(struct ir_builder *b);
void ir_end_if(struct ir_builder *b);
void ir_loop(struct ir_builder *b);
void ir_break_if(struct ir_builder *b, ir_value condition);
void ir_continue_if(struct ir_builder *b, ir_value condition);
void ir_end_loop(struct ir_builder *b);
