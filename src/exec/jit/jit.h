/* Gets machine code for kernels: from the cache, at once, or in the background when they are hot.
 */
#pragma once

#include <stdatomic.h>

#include "exec/exec.h"
#include "exec/jit/code.h"

/* A kernel as the JIT sees it. It starts zeroed. */
struct jit_job {
   _Atomic bool is_ready; /* and then `code` never changes */
   struct jit_code code;

   struct util_hash128 key;
   struct ir_function *function; /* optimised; NULL if it is not to be compiled */
   uint64_t threshold;
   atomic_uint submitted_in; /* the generation of processes, or 0 */
   _Atomic uint64_t work;    /* instructions interpreted */
};

/* Call this first, before optimising. Returns whether the cache had the code. */
bool jit_job_load(struct jit_job *job, const struct ir_function *kernel);
/* Consumes the optimised kernel. False, with a message, if STENCILPIPE_JIT=always cannot be
 * honoured; a kernel that is too large to compile gets the message only. */
bool jit_job_start(struct jit_job *job, struct ir_function *kernel);
/* Counts interpreted work, and asks for the kernel to be compiled once there has been enough. */
void jit_job_add_work(struct jit_job *job, uint64_t instructions);
void jit_job_fini(struct jit_job *job);

/* All but the number of kernels. */
struct exec_stats jit_get_stats(void);
