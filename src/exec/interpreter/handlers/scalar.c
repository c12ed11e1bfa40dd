/* Handlers for uniform values, for masks, and for jumps. */
#include "exec/interpreter/handlers/handler.h"
#include "ir/evaluate.h"

#define HEADER ((struct exec_frame_header *)frame)

/* c is the width of the operands. */
#define NARROW(NAME, name, ...) \
   HANDLER(scalar_##name, SCALAR(dst) = ir_evaluate_##name(op->c, SCALAR(a), SCALAR(b), 0))
#define TERNARY(NAME, name, ...) \
   HANDLER(scalar_##name, SCALAR(dst) = ir_evaluate_##name(64, SCALAR(a), SCALAR(b), SCALAR(c)))
IR_UNARY_OPS(NARROW)
IR_BINARY_OPS(NARROW)
IR_TERNARY_OPS(TERNARY)

/* From c bits to b bits. */
HANDLER(resize_signed, SCALAR(dst) = ir_sign_extend(SCALAR(a), op->c) & ir_ones(op->b))
HANDLER(move, SCALAR(dst) = SCALAR(a))
HANDLER(broadcast_bool, SCALAR(dst) = -SCALAR(a) & HEADER->all_lanes)

#define SIZES(X) X(1) X(2) X(4) X(8)
#define ACCESS(size)                                                        \
   HANDLER(load_##size, SCALAR(dst) = read_bytes(address(op, frame), size)) \
   HANDLER(store_##size, write_bytes(address(op, frame), size, SCALAR(b)))
SIZES(ACCESS)

/* b is the index, and c the last one. */
HANDLER(get_element, SCALAR(dst) = (&SCALAR(a))[MIN2(SCALAR(b), op->c)])
HANDLER(set_element, (&SCALAR(dst))[MIN2(SCALAR(b), op->c)] = SCALAR(a))
HANDLER(clear, memset(frame + op->dst, 0, op->c))

HANDLER(scaled_offset, SCALAR(dst) = SCALAR(a) + (int32_t)((uint32_t)SCALAR(b) << op->c))

static ALWAYS_INLINE const struct exec_op *follow_jump(const struct exec_op *op, char *frame)
{
   HEADER->ops_run -= (int32_t)op->c;
   return op + 1 + (int32_t)op->c;
}

HANDLER(jump, return follow_jump(op, frame))
HANDLER(jump_if, if (SCALAR(a)) return follow_jump(op, frame))
HANDLER(jump_unless, if (!SCALAR(a)) return follow_jump(op, frame))
HANDLER(stop, return NULL)

void PASTE(exec_run, ISA)(const struct exec_op *ops, char *frame)
{
   const u8s nothing = {0};
   for (const struct exec_op *op = ops; op;)
      op = ((isa_handler *)op->handler)(op, frame, nothing, nothing, nothing, nothing);
   leave_wide_vectors();
}

exec_handler *PASTE(exec_find_scalar, ISA)(unsigned opcode, unsigned size)
{
#define OFFER_ACCESS(size) \
   OFFER(IR_OP_LOAD, size, load_##size) OFFER(IR_OP_STORE, size, store_##size)
#define OFFER_ARITHMETIC(NAME, name, ...) OFFER(IR_OP_##NAME, 0, scalar_##name)
   switch (HANDLER_KEY(opcode, size)) {
      SIZES(OFFER_ACCESS)
      IR_ALU_OPS(OFFER_ARITHMETIC)
      OFFER(IR_OP_RESIZE_SIGNED, 0, resize_signed)
      OFFER(IR_OP_GET_ELEMENT, 0, get_element)
      OFFER(IR_OP_SET_ELEMENT, 0, set_element)
      OFFER(IR_OP_CLEAR, 0, clear)
      OFFER(EXEC_MOVE, 0, move)
      OFFER(EXEC_SCALED_OFFSET, 0, scaled_offset)
      OFFER(EXEC_BROADCAST, 0, broadcast_bool)
      OFFER(EXEC_JUMP, 0, jump)
      OFFER(EXEC_JUMP_IF, 0, jump_if)
      OFFER(EXEC_JUMP_UNLESS, 0, jump_unless)
      OFFER(EXEC_STOP, 0, stop)
   default: return NULL;
   }
}
