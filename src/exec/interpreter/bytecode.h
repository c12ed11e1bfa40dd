/* The bytecode, and the handlers that run it.
 *
 * Operands are byte offsets of slots in the frame. A uniform value is zero-extended to 8 bytes. A
 * varying IR_BOOL is 8 bytes too, a bit for each lane. Any other varying value fills whole cache
 * lines, whose spare bytes may hold anything.
 *
 * Reading back a vector that was just stored takes several times as long as the arithmetic. So the
 * last result is also held in registers, where it fits, and handlers have forms that take one
 * operand from there. */
#pragma once

#include "exec/interpreter/program.h"
#include "ir/function.h"

/* The real type depends on the ISA; see handlers/handler.h. */
typedef void exec_handler(void);

struct exec_op {
   exec_handler *handler;
   uint32_t dst, a, b;
   uint32_t c; /* a third operand, or a number */
};

struct exec_frame_header {
   uint64_t zero, all_lanes;
   void *args;
   uint64_t ops_run; /* starts at the program's length, and each jump corrects it */
};

/* Handlers are found by an enum ir_op or by one of these. */
enum exec_opcode {
   EXEC_STOP = IR_OP_COUNT,
   EXEC_JUMP, /* by c instructions from the next */
   EXEC_JUMP_IF,
   EXEC_JUMP_UNLESS,
   EXEC_MOVE,
   EXEC_BROADCAST,
   EXEC_SHL_UNIFORM,
   EXEC_USHR_UNIFORM,
   EXEC_ISHR_UNIFORM,
   EXEC_GATHER_ELEMENT,         /* each lane has its own index */
   EXEC_GATHER_UNIFORM_ELEMENT, /* the same, in a uniform array */
   EXEC_SCATTER_ELEMENT,
   EXEC_LANE_BY_LANE,  /* rare arithmetic, whose opcode is c */
   EXEC_SCALED_OFFSET, /* a plus the IR_I32 b shifted left by c */
   EXEC_OPCODE_COUNT,
};

/* `size` is that of one lane, in bytes; a conversion gives EXEC_SIZES(). NULL if there is none. */
typedef exec_handler *exec_handler_finder(unsigned opcode, unsigned size);
#define EXEC_SIZES(from, to) ((from)*16 + (to))
/* In place of an opcode: its form for a held operand 0, 1 or 2. */
#define EXEC_HELD(opcode, operand) ((opcode) + ((operand) + 1) * EXEC_OPCODE_COUNT)

typedef void exec_runner(const struct exec_op *ops, char *frame);

#define EXEC_DECLARE_FINDERS(isa)                                               \
   exec_runner exec_run_##isa;                                                  \
   exec_handler_finder exec_find_scalar_##isa, exec_find_arithmetic_##isa##_16, \
      exec_find_arithmetic_##isa##_64, exec_find_lanes_##isa##_16, exec_find_lanes_##isa##_64
EXEC_DECLARE_FINDERS(base);
EXEC_DECLARE_FINDERS(sse4);
EXEC_DECLARE_FINDERS(avx2);
EXEC_DECLARE_FINDERS(avx512);

/* All arithmetic with a vector result holds it, but for EXEC_LANE_BY_LANE. */
static inline bool exec_move_holds_result(unsigned opcode)
{
   return opcode == IR_OP_LOAD_VECTOR || opcode == IR_OP_SHUFFLE || opcode == IR_OP_PERMUTE;
}

static inline unsigned exec_vector_slot_size(unsigned lanes, unsigned size)
{
   return MAX2(lanes * size, CACHE_LINE);
}
exec_handler_finder exec_find_arithmetic_avx512_32, exec_find_lanes_avx512_32;
