/* Translates a kernel to LLVM IR. A varying value is one vector of all the lanes, which LLVM splits
 * into registers; only a CPU's own intrinsics are called a register, or piece, at a time. */
#pragma once

#include <llvm-c/Core.h>

#include "ir/function.h"
#include "util/options.h"

/* The compiler writes code for the kind of CPU that it runs on. */
#ifdef __aarch64__
#define TARGET_IS_AARCH64 true
#else
#define TARGET_IS_AARCH64 false
#endif

struct lowering {
   const struct ir_function *kernel;
   unsigned lanes;
   enum util_isa isa;
   LLVMContextRef context;
   LLVMModuleRef module;
   LLVMBuilderRef builder;
   LLVMValueRef function;
   LLVMValueRef *values, *variables;
   LLVMValueRef *spread;      /* uniform values in every lane, where that is worth keeping */
   LLVMBasicBlockRef *blocks; /* that start after each instruction */
   uint64_t scratch_size;     /* for the arrays */
};

/* BUILD(Add, x, y) is LLVMBuildAdd(l->builder, x, y, ""). */
#define BUILD(what, ...) LLVMBuild##what(l->builder, __VA_ARGS__, "")

/* kernel.c */

/* Fills in `function` and `scratch_size`. False if the kernel has stage operations. */
bool lower_kernel(struct lowering *l);
/* An operand, as a vector if it varies or `varying` is set. Not for varying conditions. */
LLVMValueRef operand(struct lowering *l, ir_value value, bool varying);
LLVMBasicBlockRef new_block(struct lowering *l);

/* vectors.c */

LLVMTypeRef int_type(struct lowering *l, unsigned bits);
LLVMTypeRef scalar_type(struct lowering *l, enum ir_type type);
LLVMTypeRef value_type(struct lowering *l, enum ir_type type, bool varying);
/* `element` if `like` is a scalar, and otherwise as long a vector of them. */
LLVMTypeRef shaped_like(LLVMValueRef like, LLVMTypeRef element);
unsigned length_of(LLVMValueRef value);
unsigned element_bits(LLVMValueRef value);

LLVMValueRef int32(struct lowering *l, uint32_t number);
/* A constant of `like`'s type with these bits in each element. */
LLVMValueRef constant_like(struct lowering *l, LLVMValueRef like, uint64_t bits);
LLVMValueRef constant_vector(struct lowering *l, LLVMTypeRef element, const uint64_t *bits,
                             unsigned count);
LLVMValueRef splat(struct lowering *l, LLVMValueRef scalar);
/* Element i is element picks[i] of x followed by y, which may be NULL. */
LLVMValueRef shuffle(struct lowering *l, LLVMValueRef x, LLVMValueRef y, const uint64_t *picks,
                     unsigned count);
LLVMValueRef slice(struct lowering *l, LLVMValueRef vector, unsigned first, unsigned count);
/* `count` is a power of two. Overwrites `pieces`. */
LLVMValueRef join(struct lowering *l, LLVMValueRef *pieces, unsigned count);
/* The same bits, as a vector of integers of that width. */
LLVMValueRef as_parts(struct lowering *l, LLVMValueRef value, unsigned bits);

/* Calls an intrinsic. An overloaded one takes its type from the first argument. */
#define CALL(name, ...)                                   \
   call_intrinsic(l, name, (LLVMValueRef[]){__VA_ARGS__}, \
                  sizeof((LLVMValueRef[]){__VA_ARGS__}) / sizeof(LLVMValueRef))
LLVMValueRef call_intrinsic(struct lowering *l, const char *name, LLVMValueRef *arguments,
                            unsigned count);
/* Applies an x86 intrinsic, named for 128, 256 and 512 bits, to scalars or vectors of any length.
 * `y` may be NULL. */
LLVMValueRef call_by_pieces(struct lowering *l, const char *const names[3], LLVMValueRef x,
                            LLVMValueRef y);

/* The same value, by way of empty inline assembly that LLVM cannot see through. */
LLVMValueRef opaque(struct lowering *l, LLVMValueRef value, const char *constraints);

/* masks.c */

/* How a varying condition is kept in a variable. */
LLVMTypeRef stored_mask_type(struct lowering *l);
LLVMValueRef stored_mask(struct lowering *l, ir_value condition);
/* From the result of an LLVM comparison of elements of that width. */
LLVMValueRef lower_comparison(struct lowering *l, LLVMValueRef comparison, unsigned bits);
/* A condition as LLVM's select wants it, to choose between elements of that width. */
LLVMValueRef select_condition(struct lowering *l, ir_value condition, unsigned bits);
LLVMValueRef lower_mask_logic(struct lowering *l, const struct ir_instr *instr);
/* any, all and mask_to_bits. */
LLVMValueRef lower_mask_reduction(struct lowering *l, const struct ir_instr *instr);

/* arithmetic.c */

LLVMValueRef lower_arithmetic(struct lowering *l, const struct ir_instr *instr);
/* (p * q + bias) >> shift, for the 16-bit parts of x and y, widened by the cast `extend`. */
LLVMValueRef multiply_halves(struct lowering *l, LLVMOpcode extend, LLVMValueRef x, LLVMValueRef y,
                             unsigned bias, unsigned shift);

/* neon.c */

/* NULL if the opcode needs no x86 intrinsic, and so is the same on both. */
LLVMValueRef lower_with_neon(struct lowering *l, enum ir_op op, LLVMValueRef x, LLVMValueRef y);
LLVMValueRef neon_select(struct lowering *l, LLVMValueRef condition, LLVMValueRef x,
                         LLVMValueRef y);
LLVMValueRef neon_mask_to_bits(struct lowering *l, LLVMValueRef mask);
/* Whether any, or else every, element of one register is set. */
LLVMValueRef neon_reduce_mask(struct lowering *l, LLVMValueRef mask, bool any);
LLVMValueRef neon_permute(struct lowering *l, LLVMValueRef words, LLVMValueRef indices);

/* memory.c */

void declare_variables(struct lowering *l);
LLVMValueRef lower_access(struct lowering *l, const struct ir_instr *instr);
LLVMValueRef lower_variable_access(struct lowering *l, const struct ir_instr *instr);
LLVMValueRef gather(struct lowering *l, enum ir_type type, LLVMValueRef base, LLVMValueRef offsets);
LLVMValueRef offset_pointer(struct lowering *l, LLVMValueRef pointer, LLVMValueRef bytes);
