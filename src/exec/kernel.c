/* A kernel's life: it comes from the code cache, or is interpreted until the JIT has its code. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "exec/exec.h"
#include "exec/interpreter/program.h"
#include "exec/jit/jit.h"
#include "util/guard.h"

struct exec_kernel {
   struct exec_kernel_head head;
   struct exec_program program; /* empty if the cache had the code */
   struct jit_job job;
   struct exec_kernel *substitute;
};

/* What a run of a substitute loses against the kernel's own code, in interpreted instructions. */
#define SUBSTITUTE_COST 3

#define WORK_WORTH_REPORTING 1024

static atomic_uint kernel_count;

void exec_scratch_fini(struct exec_scratch *scratch)
{
   if (scratch->guarded)
      util_guarded_free(scratch->memory, scratch->size);
   else
      free(scratch->memory);
   *scratch = (struct exec_scratch){0};
}

static bool grow_scratch(struct exec_scratch *scratch, size_t size)
{
   struct exec_scratch larger = {.memory = util_guarded_alloc(size, CACHE_LINE), .size = size};
   larger.guarded = larger.memory;
   if (!larger.guarded) {
      larger.size = ALIGN_UP(size, 4096);
      larger.memory = aligned_alloc(CACHE_LINE, larger.size);
   }
   if (!larger.memory)
      return false;
   exec_scratch_fini(scratch);
   *scratch = larger;
   return true;
}

static bool reserve_scratch(struct exec_scratch *scratch, size_t size)
{
   return likely(size <= scratch->size) || grow_scratch(scratch, size);
}

static void print_kernel(const struct ir_function *function)
{
   struct util_text text = {0};
   ir_print(function, &text);
   if (text.data)
      fputs(text.data, stderr);
   free(text.data);
}

/* Consumes the function. */
static bool prepare(struct exec_kernel *kernel, struct ir_function *function)
{
   if (jit_job_load(&kernel->job, function)) {
      ir_function_destroy(function);
      return true;
   }
   function = ir_optimize(function);
   if (function && util_debug(UTIL_DEBUG_IR))
      print_kernel(function);

   if (!function || !exec_program_init(&kernel->program, function, util_options()->isa)) {
      ir_function_destroy(function);
      return false;
   }
   return jit_job_start(&kernel->job, function);
}

struct exec_kernel *exec_kernel_create(struct ir_function *function)
{
   struct exec_kernel *kernel = function ? calloc(1, sizeof *kernel) : NULL;
   if (!kernel) {
      ir_function_destroy(function);
      return NULL;
   }
   if (!prepare(kernel, function)) {
      exec_kernel_destroy(kernel);
      return NULL;
   }
   kernel_count++;
   return kernel;
}

void exec_kernel_destroy(struct exec_kernel *kernel)
{
   if (!kernel)
      return;
   jit_job_fini(&kernel->job);
   exec_program_fini(&kernel->program);
   free(kernel);
}

void exec_kernel_set_substitute(struct exec_kernel *kernel, struct exec_kernel *substitute)
{
   kernel->substitute = substitute;
}

static bool is_compiled(const struct exec_kernel *kernel)
{
   return atomic_load_explicit(&kernel->job.is_ready, memory_order_acquire);
}

static bool run_compiled(const struct exec_kernel *kernel, struct exec_scratch *scratch, void *args)
{
   if (!reserve_scratch(scratch, kernel->job.code.scratch_size))
      return false;
   kernel->job.code.entry(args, scratch->memory);
   return true;
}

/* Threads would fight over a kernel's counter if every run added to it. Each lets small amounts
 * pile up and gives them to whichever kernel tops the pile, which is fair on average. */
static void report_work(struct exec_kernel *kernel, struct exec_scratch *scratch, uint64_t work)
{
   scratch->unreported_work += work;
   if (scratch->unreported_work < WORK_WORTH_REPORTING)
      return;
   jit_job_add_work(&kernel->job, scratch->unreported_work);
   /* Half, so that a kernel that is hot on its own comes first. */
   if (kernel->substitute && !is_compiled(kernel->substitute))
      jit_job_add_work(&kernel->substitute->job, scratch->unreported_work / 2);
   scratch->unreported_work = 0;
}

static bool run_uncompiled(struct exec_kernel *kernel, struct exec_scratch *scratch, void *args)
{
   if (kernel->substitute && is_compiled(kernel->substitute)) {
      report_work(kernel, scratch, SUBSTITUTE_COST);
      return run_compiled(kernel->substitute, scratch, args);
   }
   if (!reserve_scratch(scratch, kernel->program.frame_size))
      return false;
   report_work(kernel, scratch, exec_program_run(&kernel->program, scratch->memory, args));
   return true;
}

bool exec_kernel_run_indirectly(struct exec_kernel *kernel, struct exec_scratch *scratch,
                                void *args)
{
   if (!is_compiled(kernel))
      return run_uncompiled(kernel, scratch, args);
   if (!kernel->job.code.scratch_size)
      atomic_store_explicit(&kernel->head.direct, kernel->job.code.entry, memory_order_release);
   return run_compiled(kernel, scratch, args);
}

struct exec_stats exec_get_stats(void)
{
   struct exec_stats stats = jit_get_stats();
   stats.kernels = kernel_count;
   return stats;
}
