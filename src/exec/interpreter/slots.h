/* Gives each value of a kernel its place in the frame, and reuses those of values that are dead. */
#pragma once

#include "exec/interpreter/bytecode.h"

#define EXEC_MAX_FRAME_SIZE (1u << 30)
#define EXEC_SLOT_CLASSES 10 /* sizes are powers of two up to 512 */

struct exec_value {
   uint32_t slot;
   uint32_t broadcast; /* a uniform value's second slot, which has it in every lane */
   ir_value last_use;  /* IR_NONE if nothing uses it */
   ir_value first_to_die, next_to_die; /* the list of the values whose last use this is */
   uint16_t loop_depth;
   bool needs_broadcast;
   bool borrows_slot; /* of the variable that it reads */
};

struct exec_slots {
   const struct ir_function *kernel;
   struct exec_program *program;
   struct exec_value *values;
   uint32_t *variables; /* their slots */
   ir_value *next_write;
   UTIL_ARRAY(uint32_t) unused[EXEC_SLOT_CLASSES];
};

/* Finds the lifetimes, and places the constants and variables in `program`. */
bool exec_slots_init(struct exec_slots *slots, const struct ir_function *kernel,
                     struct exec_program *program);
void exec_slots_fini(struct exec_slots *slots);

/* Call these two around the translation of each instruction in turn. The first returns false if the
 * instruction needs no code. A result never shares a slot with an operand. */
bool exec_slots_begin(struct exec_slots *slots, ir_value index);
void exec_slots_end(struct exec_slots *slots, ir_value index);

/* The slot to read an operand from. */
uint32_t exec_operand_slot(const struct exec_slots *slots, const struct ir_instr *instr,
                           unsigned operand);
unsigned exec_slot_size(const struct ir_function *kernel, enum ir_type type, bool varying);

/* A branch tests the operand of a `not` itself. */
static inline bool exec_tests_inverse(const struct ir_function *kernel,
                                      const struct ir_instr *instr)
{
   return ir_has(instr, IR_IS_CONTROL) && ir_at(kernel, instr->src[0])->op == IR_OP_NOT;
}

/* An offset that is an IR_I32 shifted left and widened takes that index itself. */
struct exec_scaled_index {
   ir_value index; /* IR_NONE for any other instruction */
   unsigned shift;
};

struct exec_scaled_index exec_scaled_index(const struct ir_function *kernel,
                                           const struct ir_instr *instr);
