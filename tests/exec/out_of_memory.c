/* Fails each allocation in turn, from building a shader to running its kernel. Either no kernel
 * comes out or a right one does. The linker sends the allocators here. */
#include <stdlib.h>

#include "exec/exec.h"
#include "harness.h"
#include "script.h"

static long allocations_left = -1;

#define WRAP(name, parameters, arguments)                            \
   void *real_##name parameters __asm__("__real_" #name);            \
   void *failing_##name parameters __asm__("__wrap_" #name);         \
   void *failing_##name parameters                                   \
   {                                                                 \
      return allocations_left-- == 0 ? NULL : real_##name arguments; \
   }
WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(aligned_alloc, (size_t alignment, size_t size), (alignment, size))
WRAP(reallocarray, (void *old, size_t count, size_t size), (old, count, size))

static struct ir_builder *b;

static ir_value load_input(UNUSED struct ir_stage *stage, UNUSED enum ir_type type, unsigned slot,
                           UNUSED unsigned component)
{
   return ir_iadd(b, ir_lane_index(b), ir_int(b, (int)slot));
}

static void store_output(UNUSED struct ir_stage *stage, unsigned slot, UNUSED unsigned component,
                         ir_value value)
{
   ir_store(b, ir_args(b), 4 * (int)slot, ir_read_lane(b, value, ir_int(b, 1)));
}

static ir_value load_uniform(UNUSED struct ir_stage *stage, UNUSED enum ir_type type,
                             UNUSED unsigned buffer, ir_value offset)
{
   return offset;
}

static ir_value load_live_lanes(UNUSED struct ir_stage *stage, UNUSED enum ir_system_value which)
{
   return ir_bool(b, true);
}

static void ignore_discard(UNUSED struct ir_stage *stage, UNUSED ir_value condition)
{
}

static bool build_and_run(const struct script *script, uint32_t outputs[SCRIPT_OUTPUTS])
{
   struct ir_stage stage = {.load_input = load_input,
                            .store_output = store_output,
                            .load_uniform = load_uniform,
                            .load_system_value = load_live_lanes,
                            .discard_if = ignore_discard};
   struct ir_function *shader = ir_lower_divergence(script_build(script));
   b = ir_builder_create("kernel", 16);
   ir_inline(b, shader, &stage);
   ir_function_destroy(shader);
   struct exec_kernel *kernel = exec_kernel_create(ir_builder_finish(b));
   struct exec_scratch scratch = {0};
   bool ran = kernel && exec_kernel_run(kernel, &scratch, outputs);
   exec_scratch_fini(&scratch);
   exec_kernel_destroy(kernel);
   return ran;
}

static void any_one_allocation_may_fail(UNUSED void **state)
{
   unsigned refusals = 0;
   for (uint64_t seed = 0; seed < 6; seed++) {
      const struct script *script = script_generate(seed);
      uint32_t expected[SCRIPT_OUTPUTS];
      bool kept = script_run(script, (uint32_t[]){1, 2, 3}, (uint32_t[]){0, 4, 8}, expected);
      bool some_failed = true;
      for (long failing = 0; some_failed; failing++) {
         uint32_t outputs[SCRIPT_OUTPUTS];
         allocations_left = failing;
         bool ran = build_and_run(script, outputs);
         some_failed = allocations_left < 0;
         allocations_left = -1;
         assert_true(ran || some_failed);
         if (ran && kept)
            assert_memory_equal(outputs, expected, sizeof expected);
         refusals += !ran;
      }
   }
   assert_true(refusals > 100);
}

int main(void)
{
   const struct CMUnitTest tests[] = {cmocka_unit_test(any_one_allocation_may_fail)};
   setenv("STENCILPIPE_JIT", "off", 1);
   return cmocka_run_group_tests(tests, NULL, NULL);
}
