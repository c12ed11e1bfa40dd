/* Runs kernels: on the interpreter at once, and as machine code when they have become hot or are
 * found in the code cache. The two give the same bits. */
#pragma once

#include <stdatomic.h>

#include "ir/ir.h"

struct exec_kernel;

typedef void exec_entry(void *args, void *scratch);

/* How every kernel starts, so that callers can reach compiled code with one call. */
struct exec_kernel_head {
   exec_entry *_Atomic direct; /* set once there is code that needs no scratch memory */
};

/* The interpreter's working memory, for one thread at a time. A zeroed struct is ready for use. */
struct exec_scratch {
   void *memory;
   size_t size;
   uint64_t unreported_work;
   bool guarded; /* `memory` is from util_guarded_alloc() */
};

void exec_scratch_fini(struct exec_scratch *scratch);

/* Consumes and optimises `function`, which may be NULL. Returns NULL when memory runs out, or with
 * a message when STENCILPIPE_JIT=always cannot be honoured. Any thread may call it. */
struct exec_kernel *exec_kernel_create(struct ir_function *function);
/* No thread may be running the kernel. */
void exec_kernel_destroy(struct exec_kernel *kernel);

/* Names a more general kernel that does the same, to run in place of the interpreter once it is
 * compiled. Shared by many kernels, it becomes hot long before they do. It must outlive the runs.
 */
void exec_kernel_set_substitute(struct exec_kernel *kernel, struct exec_kernel *substitute);

bool exec_kernel_run_indirectly(struct exec_kernel *kernel, struct exec_scratch *scratch,
                                void *args);

/* Any number of threads may run one kernel, inside util_fp_mode_enter(). Returns false, having done
 * nothing, when the scratch memory cannot be had. */
static inline bool exec_kernel_run(struct exec_kernel *kernel, struct exec_scratch *scratch,
                                   void *args)
{
   exec_entry *direct =
      atomic_load_explicit(&((struct exec_kernel_head *)kernel)->direct, memory_order_acquire);
   if (unlikely(!direct))
      return exec_kernel_run_indirectly(kernel, scratch, args);
   direct(args, NULL);
   return true;
}

/* Whether kernels are being compiled in the background, which takes a CPU. */
bool exec_is_compiling(void);
void exec_wait_while_compiling(void);

struct exec_stats {
   unsigned kernels, compiled, loaded_from_cache;
   double compile_seconds;
};

struct exec_stats exec_get_stats(void);
