/* How handlers are written. Their files are compiled for each ISA, and for each number of LANES. */
#pragma once

#include "exec/interpreter/bytecode.h"

/* Defines a handler from statements that see `op` and `frame`. */
#define HANDLER(name, ...)                                                  \
   static const struct exec_op *name(const struct exec_op *op, char *frame) \
   {                                                                        \
      __VA_ARGS__;                                                          \
      return op[1].handler(op + 1, frame);                                  \
   }

#define PASTE_EXPANDED(a, b) a##_##b
#define PASTE(a, b) PASTE_EXPANDED(a, b)

/* For the switch in an exec_handler_finder. */
#define HANDLER_KEY(opcode, size) ((opcode)*UINT64_C(256) + (size))
#define OFFER(opcode, size, name) \
   case HANDLER_KEY(opcode, size): return name;

typedef uint64_t __attribute__((may_alias)) scalar_slot;
#define SCALAR(operand) (*(scalar_slot *)(frame + op->operand))

static ALWAYS_INLINE uint64_t read_bytes(const char *from, unsigned size)
{
   uint64_t value = 0;
   memcpy(&value, from, size);
   return value;
}

static ALWAYS_INLINE void write_bytes(char *to, unsigned size, uint64_t value)
{
   memcpy(to, &value, size);
}

/* Where a load or store goes. */
static ALWAYS_INLINE char *address(const struct exec_op *op, const char *frame)
{
   char *pointer;
   memcpy(&pointer, frame + op->a, sizeof pointer);
   return pointer + (int32_t)op->c;
}

/* Handlers leave the upper halves of the registers in use, which would slow plain SSE code. */
static ALWAYS_INLINE void leave_wide_vectors(void)
{
#ifdef __AVX__
   __builtin_ia32_vzeroupper();
#endif
}
