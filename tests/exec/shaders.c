/* Shaders with control flow, lowered and inlined as the driver does it, against a model that runs
 * one lane at a time. A third argument sets the number of random shaders. */
#include <inttypes.h>
#include <stdlib.h>

#include "harness.h"
#include "ir/passes/passes.h"
#include "model.h"
#include "script.h"

#define GROUPS 3

struct group {
   uint32_t inputs[SCRIPT_INPUTS][64], uniforms[SCRIPT_UNIFORMS], outputs[SCRIPT_OUTPUTS][64];
   uint64_t live, discarded;
};

struct stage {
   struct ir_stage hooks;
   struct ir_builder *b;
   ir_value group;
};

static unsigned shader_count;

static ir_value load_input(struct ir_stage *hooks, enum ir_type type, unsigned slot,
                           UNUSED unsigned component)
{
   struct stage *s = CONTAINER_OF(hooks, struct stage, hooks);
   return ir_load_vector(s->b, type, s->group, (int)(offsetof(struct group, inputs) + 256ul * slot),
                         IR_READ_ONLY);
}

static void store_output(struct ir_stage *hooks, unsigned slot, UNUSED unsigned component,
                         ir_value value)
{
   struct stage *s = CONTAINER_OF(hooks, struct stage, hooks);
   ir_store_vector(s->b, s->group, (int)(offsetof(struct group, outputs) + 256ul * slot), value);
}

static ir_value load_uniform(struct ir_stage *hooks, enum ir_type type, UNUSED unsigned buffer,
                             ir_value offset)
{
   struct stage *s = CONTAINER_OF(hooks, struct stage, hooks);
   return ir_load(s->b, type, ir_offset(s->b, s->group, offset), offsetof(struct group, uniforms),
                  IR_READ_ONLY);
}

static ir_value load_live_lanes(struct ir_stage *hooks, UNUSED enum ir_system_value which)
{
   struct stage *s = CONTAINER_OF(hooks, struct stage, hooks);
   return ir_mask_from_bits(
      s->b, ir_load(s->b, IR_I64, s->group, offsetof(struct group, live), IR_READ_ONLY));
}

static void discard_if(struct ir_stage *hooks, ir_value condition)
{
   struct stage *s = CONTAINER_OF(hooks, struct stage, hooks);
   int offset = offsetof(struct group, discarded);
   ir_value before = ir_load(s->b, IR_I64, s->group, offset, IR_MUTABLE);
   ir_store(s->b, s->group, offset, ir_or(s->b, before, ir_mask_to_bits(s->b, condition)));
}

static void run_shader(struct ir_function *shader, unsigned lanes, bool optimize,
                       struct group groups[GROUPS])
{
   shader = optimize ? ir_lower_divergence(shader) : IR_RUN_PASS(shader, ir_mask_branches);
   assert_non_null(shader);
   struct ir_builder *b = ir_builder_create("groups", lanes);
   ir_variable next = ir_declare(b, IR_PTR, false, 1);
   ir_set(b, next, ir_args(b));
   ir_loop(b);
   struct stage stage = {{.load_input = load_input,
                          .store_output = store_output,
                          .load_uniform = load_uniform,
                          .load_system_value = load_live_lanes,
                          .discard_if = discard_if},
                         b,
                         ir_get(b, next)};
   ir_inline(b, shader, &stage.hooks);
   ir_value after = ir_offset(b, stage.group, ir_int(b, sizeof(struct group)));
   ir_set(b, next, after);
   ir_break_if(b,
               ir_ieq(b, after, ir_offset(b, ir_args(b), ir_int(b, sizeof(struct group[GROUPS])))));
   ir_end_loop(b);
   ir_function_destroy(shader);
   struct ir_function *kernel = ir_builder_finish(b);
   run_kernel(optimize ? ir_optimize(kernel) : kernel, groups);
}

static uint32_t random_input(uint64_t *random)
{
   uint64_t bits = next_random(random);
   return bits % 4 ? bits >> 8 & 7 : bits >> 32;
}

static void fill_groups(struct group groups[GROUPS], uint64_t seed)
{
   for (unsigned g = 0; g < GROUPS; g++) {
      /* With few lanes alive, branches are skipped and loops end early. */
      groups[g] = (struct group){.live = g ? next_random(&seed) & (g == 1 ? ~0u : 0x111) : ~0ull};
      for (unsigned i = 0; i < SCRIPT_UNIFORMS; i++)
         groups[g].uniforms[i] = random_input(&seed);
      for (unsigned i = 0; i < SCRIPT_INPUTS * 64; i++)
         groups[g].inputs[i / 64][i % 64] = random_input(&seed);
   }
}

static bool lane_agrees(const struct script *script, const struct group *group, unsigned lane)
{
   uint32_t inputs[SCRIPT_INPUTS], outputs[SCRIPT_OUTPUTS];
   for (unsigned i = 0; i < SCRIPT_INPUTS; i++)
      inputs[i] = group->inputs[i][lane];
   bool kept = script_run(script, inputs, group->uniforms, outputs);
   for (unsigned i = 0; kept && i < SCRIPT_OUTPUTS; i++) {
      if (outputs[i] != group->outputs[i][lane])
         return false;
   }
   return kept != (group->discarded >> lane & 1);
}

static void try_random_shaders(bool optimize)
{
   for (uint64_t seed = 0; seed < shader_count; seed++) {
      const struct script *script = script_generate(seed);
      unsigned lanes = seed % 8 == 7 ? 64 : seed % 8 == 3 && executor_has_32_lanes() ? 32 : 16;
      struct group groups[GROUPS];
      fill_groups(groups, seed);
      run_shader(script_build(script), lanes, optimize, groups);
      for (unsigned g = 0; g < GROUPS; g++) {
         FOR_EACH_BIT(lane, groups[g].live & ir_ones(lanes)) {
            if (!lane_agrees(script, &groups[g], lane))
               fail_msg("seed %" PRIu64 ", group %u, lane %" PRIu64, seed, g, lane);
         }
      }
   }
}

static void random_shaders_unoptimised(UNUSED void **state)
{
   try_random_shaders(false);
}

static void random_shaders_optimised(UNUSED void **state)
{
   try_random_shaders(true);
}

static void endless_loops_stop_at_the_bound(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("endless", 0);
   ir_variable count = ir_declare(b, IR_I32, true, 1);
   ir_loop(b);
   ir_loop(b);
   ir_set(b, count, ir_iadd(b, ir_get(b, count), ir_int(b, 1)));
   ir_end_loop(b);
   ir_end_loop(b);
   ir_store_output(b, 0, 0, ir_get(b, count));
   struct group groups[GROUPS];
   fill_groups(groups, 0);
   run_shader(ir_builder_finish(b), 16, true, groups);
   for (unsigned g = 0; g < GROUPS; g++)
      assert_int_equal(groups[g].outputs[0][0], IR_MAX_LOOP_TRIPS - 1);
}

/* Were the first loop to go on for lanes that do not matter, no trips would be left for the second.
 */
static void idle_and_discarded_lanes_keep_no_loop_going(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("waiting", 0);
   ir_variable count = ir_declare(b, IR_I32, true, 1);
   ir_value role = ir_load_input(b, IR_I32, 0, 0, IR_INTERPOLATE_FLAT);
   ir_loop(b);
   ir_discard_if(b, ir_ieq(b, role, ir_int(b, 1)));
   ir_break_if(b, ir_ieq(b, role, ir_int(b, 0)));
   ir_end_loop(b);
   ir_loop(b);
   ir_break_if(b, ir_ieq(b, ir_get(b, count), ir_int(b, 1000)));
   ir_set(b, count, ir_iadd(b, ir_get(b, count), ir_int(b, 1)));
   ir_end_loop(b);
   ir_store_output(b, 0, 0, ir_get(b, count));
   struct group groups[GROUPS] = {{.inputs = {{0, 1, 2}}, .live = 3}};
   run_shader(ir_builder_finish(b), 16, true, groups);
   assert_int_equal(groups[0].outputs[0][0], 1000);
   assert_int_equal(groups[0].discarded & 3, 2);
}

int main(int argc, char **argv)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(random_shaders_unoptimised),
      cmocka_unit_test(random_shaders_optimised),
      cmocka_unit_test(endless_loops_stop_at_the_bound),
      cmocka_unit_test(idle_and_discarded_lanes_keep_no_loop_going),
   };
   if (!choose_executor(argc, argv))
      return SKIPPED;
   shader_count = argc > 3 ? strtoul(argv[3], NULL, 10) : executor_is_jit() ? 24 : 1000;
   return cmocka_run_group_tests(tests, NULL, NULL);
}
