/* A kernel's life: it is optimised, translated to bytecode and interpreted. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "exec/exec.h"
#include "exec/interpreter/program.h"

struct exec_kernel {
   struct exec_program program;
};

static atomic_uint kernel_count;

void exec_scratch_fini(struct exec_scratch *scratch)
{
   free(scratch->memory);
   *scratch = (struct exec_scratch){0};
}

static bool reserve_scratch(struct exec_scratch *scratch, size_t size)
{
   if (likely(size <= scratch->size))
      return true;
   size = ALIGN_UP(size, 4096);
   void *memory = aligned_alloc(CACHE_LINE, size);
   if (!memory)
      return false;
   free(scratch->memory);
   *scratch = (struct exec_scratch){memory, size};
   return true;
}

static void print_kernel(const struct ir_function *function)
{
   struct util_text text = {0};
   ir_print(function, &text);
   if (text.data)
      fputs(text.data, stderr);
   free(text.data);
}

struct exec_kernel *exec_kernel_create(struct ir_function *function)
{
   function = ir_optimize(function);
   struct exec_kernel *kernel = function ? calloc(1, sizeof *kernel) : NULL;
   if (kernel && util_debug(UTIL_DEBUG_IR))
      print_kernel(function);
   if (kernel && !exec_program_init(&kernel->program, function, util_options()->isa)) {
      free(kernel);
      kernel = NULL;
   }
   ir_function_destroy(function);
   kernel_count += kernel != NULL;
   return kernel;
}

void exec_kernel_destroy(struct exec_kernel *kernel)
{
   if (kernel)
      exec_program_fini(&kernel->program);
   free(kernel);
}

bool exec_kernel_run(struct exec_kernel *kernel, struct exec_scratch *scratch, void *args)
{
   if (!reserve_scratch(scratch, kernel->program.frame_size))
      return false;
   exec_program_run(&kernel->program, scratch->memory, args);
   return true;
}

struct exec_stats exec_get_stats(void)
{
   return (struct exec_stats){.kernels = kernel_count};
}
