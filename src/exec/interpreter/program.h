/* The interpreter: a kernel as bytecode, each instruction of which works on all the lanes. */
#pragma once

#include "ir/ir.h"
#include "util/options.h"

struct exec_op;

struct exec_program {
   struct exec_op *ops;
   size_t op_count;
   void (*run)(const struct exec_op *ops, char *frame);
   /* A frame starts with a copy of `constants`, then come the variables, then the other values. */
   char *constants;
   size_t constants_size, variables_size, frame_size;
};

/* False when memory runs out, or with a message if the function is not a kernel. */
bool exec_program_init(struct exec_program *program, const struct ir_function *kernel,
                       enum util_isa isa);
void exec_program_fini(struct exec_program *program);

/* `frame` is `frame_size` bytes, aligned to a cache line. Returns the instructions run. */
uint64_t exec_program_run(const struct exec_program *program, void *frame, void *args);
