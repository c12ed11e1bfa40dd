/* Reaches below exec/exec.h, so that one process can choose the ISA and skip the optimiser. */
#include "harness.h"

#include <stdlib.h>

#include "exec/interpreter/program.h"
#include "exec/jit/code.h"
#include "exec/jit/compiler.h"
#include "util/cpu.h"
#include "util/fp_mode.h"

static bool use_jit;
static enum util_isa isa;

bool choose_executor(int argc, char **argv)
{
   setenv("STENCILPIPE_DEBUG", "validate", 1);
   use_jit = argc > 1 && strcmp(argv[1], "jit") == 0;
   isa = argc > 2 ? strtoul(argv[2], NULL, 10) : util_cpu_widest_isa();
   return isa <= util_cpu_widest_isa();
}

bool executor_is_jit(void)
{
   return use_jit;
}

bool executor_has_32_lanes(void)
{
   return isa == UTIL_ISA_AVX512;
}

/* Full of rubbish, as scratch memory is after another kernel. */
static void *dirty_scratch(size_t size)
{
   size = ALIGN_UP(size + 1, CACHE_LINE);
   void *scratch = aligned_alloc(CACHE_LINE, size);
   assert_non_null(scratch);
   return memset(scratch, 0xa5, size);
}

static void interpret(const struct ir_function *kernel, void *args)
{
   struct exec_program program;
   assert_true(exec_program_init(&program, kernel, isa));
   void *scratch = dirty_scratch(program.frame_size);
   uint64_t mode = util_fp_mode_enter();
   exec_program_run(&program, scratch, args);
   util_fp_mode_leave(mode);
   free(scratch);
   exec_program_fini(&program);
}

static void compile_and_run(const struct ir_function *kernel, void *args)
{
   size_t size;
   void *ir = ir_serialize(kernel, &size);
   struct jit_result result;
   if (jit_compile(&(struct jit_request){.size = size, .isa = isa}, ir, &result) != JIT_COMPILED)
      fail_msg("%s: %s", kernel->name, result.text);
   struct jit_code code;
   assert_true(jit_code_load(&code, result.image, result.image_size, kernel->name));
   void *scratch = dirty_scratch(code.scratch_size);
   uint64_t mode = util_fp_mode_enter();
   code.entry(args, scratch);
   util_fp_mode_leave(mode);
   jit_code_unload(&code);
   free(scratch);
   free(result.image);
   free(result.text);
   free(ir);
}

void run_kernel(struct ir_function *kernel, void *args)
{
   struct util_text problem = {0};
   assert_non_null(kernel);
   if (!ir_validate(kernel, &problem))
      fail_msg("%s", problem.data);
   (use_jit ? compile_and_run : interpret)(kernel, args);
   ir_function_destroy(kernel);
}
