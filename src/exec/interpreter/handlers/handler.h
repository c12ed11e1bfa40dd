/* How handlers are written. Their files are compiled for each ISA, and for each number of LANES. */
#pragma once

#include "exec/interpreter/bytecode.h"
#include "exec/interpreter/handlers/piece.h"

#define HELD_PIECES 4
#define HANDLER_PARAMETERS \
   const struct exec_op *op, char *frame, u8s held0, u8s held1, u8s held2, u8s held3

/* A handler calls the next in tail position. Some return the next instead, with nothing held, so
 * that the stack stays small in a build without tail calls. The last returns NULL. */
typedef const struct exec_op *isa_handler(HANDLER_PARAMETERS);

/* Defines a handler from statements that see `op`, `frame` and `held`. */
#define HANDLER(name, ...)                                                                      \
   static const struct exec_op *name(HANDLER_PARAMETERS)                                        \
   {                                                                                            \
      u8s held[HELD_PIECES] = {held0, held1, held2, held3};                                     \
      __VA_ARGS__;                                                                              \
      return ((isa_handler *)op[1].handler)(op + 1, frame, held[0], held[1], held[2], held[3]); \
   }

#define PASTE_EXPANDED(a, b) a##_##b
#define PASTE(a, b) PASTE_EXPANDED(a, b)

/* For the switch in an exec_handler_finder. */
#define HANDLER_KEY(opcode, size) ((opcode)*UINT64_C(256) + (size))
#define OFFER(opcode, size, name) \
   case HANDLER_KEY(opcode, size): return (exec_handler *)(name);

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
