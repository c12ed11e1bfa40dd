/* The shape of what the passes make. tests/exec checks that it computes the right values. */
#include <stdlib.h>
#include <time.h>

#include "ir/shader.h"
#include "support.h"

static ir_value input(struct ir_builder *b, unsigned slot)
{
   return ir_load_input(b, IR_F32, slot, 0, IR_INTERPOLATE_SMOOTH);
}

static ir_value uniform(struct ir_builder *b, enum ir_type type, int offset)
{
   return ir_load_uniform(b, type, 1, ir_int(b, offset));
}

/* for (i = 0; i < bound; i++), to be closed with ir_end_loop(). Returns i. */
static ir_value begin_for(struct ir_builder *b, ir_value bound)
{
   ir_variable counter = ir_declare(b, IR_I32, true, 1);
   ir_set(b, counter, ir_int(b, 0));
   ir_loop(b);
   ir_value i = ir_get(b, counter);
   ir_break_if(b, ir_ile(b, bound, i));
   ir_set(b, counter, ir_iadd(b, i, ir_int(b, 1)));
   return i;
}

static void add_to(struct ir_builder *b, ir_variable sum, ir_value value)
{
   ir_set(b, sum, ir_fadd(b, ir_get(b, sum), value));
}

static struct ir_function *lower(struct ir_builder *b, ir_variable result)
{
   ir_store_output(b, 0, 0, ir_get(b, result));
   struct ir_function *shader = ir_lower_divergence(finish(b));
   assert_non_null(shader);
   return shader;
}

static void unrolls_and_forwards_arrays(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 0);
   ir_variable weights = ir_declare(b, IR_F32, true, 9), sum = ir_declare(b, IR_F32, true, 1);
   ir_value i = begin_for(b, ir_int(b, 9));
   ir_set_element(b, weights, i, ir_i2f(b, i));
   ir_end_loop(b);
   ir_value row = begin_for(b, ir_int(b, 3)), column = begin_for(b, ir_int(b, 3));
   add_to(b, sum, ir_get_element(b, weights, ir_iadd(b, ir_imul(b, row, ir_int(b, 3)), column)));
   ir_end_loop(b);
   ir_end_loop(b);
   struct ir_function *shader = lower(b, sum);
   assert_int_equal(shader->variables.count, 0);
   assert_int_equal(ir_at(shader, find(shader, IR_OP_STORE_OUTPUT)->src[0])->imm,
                    util_float_bits(36));
   ir_function_destroy(shader);
}

static void unrolling_keeps_to_its_budget(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 0);
   ir_variable sum = ir_declare(b, IR_F32, true, 1);
   for (unsigned depth = 0; depth < 16; depth++)
      begin_for(b, ir_int(b, 16));
   add_to(b, sum, input(b, 0));
   for (unsigned depth = 0; depth < 16; depth++)
      ir_end_loop(b);
   struct ir_function *shader = lower(b, sum);
   assert_in_range(shader->instrs.count, 100, 2000);
   ir_function_destroy(shader);
}

static void hoists_only_what_may_move(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 16);
   ir_value args = ir_args(b);
   ir_loop(b);
   ir_break_if(b, ir_load(b, IR_BOOL, args, 0, IR_MUTABLE));
   ir_if(b, ir_load(b, IR_BOOL, args, 1, IR_MUTABLE));
   ir_value root = ir_fsqrt(b, ir_load_vector(b, IR_F32, args, 64, IR_READ_ONLY));
   ir_store_vector(b, args, 128, ir_gather(b, IR_F32, args, ir_f2i(b, root)));
   ir_end_if(b);
   ir_end_loop(b);
   struct ir_function *kernel = ir_optimize(finish(b));
   assert_int_equal(find(kernel, IR_OP_FSQRT)->block, IR_NONE);
   assert_int_equal(ir_at(kernel, find(kernel, IR_OP_GATHER)->block)->op, IR_OP_IF);
   assert_int_not_equal(find(kernel, IR_OP_LOAD)->loop, IR_NONE);
   ir_function_destroy(kernel);
}

static void drops_dead_loops_branches_and_inputs(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 0);
   ir_variable sum = ir_declare(b, IR_F32, true, 1);
   begin_for(b, uniform(b, IR_I32, 64));
   ir_if(b, ir_flt(b, input(b, 1), ir_get(b, sum)));
   add_to(b, sum, input(b, 2));
   ir_end_if(b);
   ir_end_loop(b);
   ir_set(b, sum, ir_fadd(b, input(b, 3), uniform(b, IR_F32, 8)));
   struct ir_function *shader = lower(b, sum);
   assert_int_equal(count(shader, IR_OP_LOOP) + count(shader, IR_OP_IF), 0);
   struct ir_shader_info info, expected;
   memset(&expected, 0, sizeof expected);
   expected.inputs[3] = expected.outputs[0] = 1;
   expected.uniform_buffers = BIT(1);
   expected.uniform_extent[1] = 12;
   ir_gather_shader_info(shader, &info);
   assert_memory_equal(&info, &expected, sizeof info);
   ir_function_destroy(shader);
}

static void a_counter_stays_uniform_when_lanes_leave_early(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 0);
   ir_variable sum = ir_declare(b, IR_F32, true, 1);
   ir_if(b, ir_flt(b, input(b, 1), input(b, 2)));
   ir_value i = begin_for(b, ir_int(b, 100));
   ir_break_if(b, ir_flt(b, input(b, 0), ir_get(b, sum)));
   add_to(b, sum, ir_load_uniform(b, IR_F32, 0, ir_shl(b, i, ir_int(b, 2))));
   ir_end_loop(b);
   ir_end_if(b);
   struct ir_function *shader = lower(b, sum);
   assert_false(find(shader, IR_OP_LOAD_UNIFORM)->varying);
   assert_true(find(shader, IR_OP_FADD)->varying);
   ir_function_destroy(shader);
}

static void only_costly_branches_are_skipped(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 0);
   ir_variable sum = ir_declare(b, IR_F32, true, 1);
   ir_value rgba[4];
   ir_if(b, ir_flt(b, input(b, 1), input(b, 2)));
   add_to(b, sum, input(b, 0));
   ir_else(b);
   ir_sample(b, &(struct ir_sample){.coord = {input(b, 0)}}, rgba);
   add_to(b, sum, rgba[2]);
   ir_end_if(b);
   struct ir_function *shader = lower(b, sum);
   assert_int_equal(count(shader, IR_OP_IF), 1);
   assert_false(find(shader, IR_OP_IF)->varying);
   assert_int_not_equal(find(shader, IR_OP_SAMPLE)->block, IR_NONE);
   ir_function_destroy(shader);
}

struct recording_stage {
   struct ir_stage hooks;
   struct ir_builder *b;
   struct ir_sample seen;
};

static void record_sample(struct ir_stage *hooks, const struct ir_sample *sample, ir_value rgba[4])
{
   struct recording_stage *stage = CONTAINER_OF(hooks, struct recording_stage, hooks);
   stage->seen = *sample;
   for (int i = 0; i < 4; i++)
      rgba[i] = ir_int(stage->b, 100 + i);
}

static void inlining_hands_over_a_whole_look_up(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("shader", 0);
   struct ir_sample sample = {.sampler = 31,
                              .target = IR_TEXTURE_2D_ARRAY,
                              .lod_mode = IR_LOD_GRADIENT,
                              .coord = {ir_float(b, 1), ir_float(b, 2)},
                              .ddy = {[2] = ir_float(b, 3)},
                              .op = IR_TEXTURE_FETCH,
                              .integer = true,
                              .offset = {-8, 0, -1}};
   ir_value rgba[4];
   ir_sample(b, &sample, rgba);
   ir_store_output(b, 5, 4 * 200 + 1, rgba[3]);
   struct ir_function *shader = finish(b);
   struct recording_stage stage = {.hooks.sample = record_sample};
   stage.b = b = ir_builder_create("outer", 0);
   ir_inline(b, shader, &stage.hooks);
   const struct ir_sample *seen = &stage.seen;
   assert_true(seen->sampler == 31 && seen->target == sample.target && seen->op == sample.op &&
               seen->lod_mode == sample.lod_mode && seen->integer);
   assert_memory_equal(seen->offset, sample.offset, sizeof sample.offset);
   assert_true(seen->coord[1] == ir_float(b, 2) && seen->ddy[2] == ir_float(b, 3) && !seen->lod);
   struct ir_function *outer = finish(b);
   assert_int_equal(ir_component(find(outer, IR_OP_STORE_OUTPUT)), 801);
   assert_int_equal(ir_at(outer, find(outer, IR_OP_STORE_OUTPUT)->src[0])->imm, 103);
   ir_function_destroy(outer);
   ir_function_destroy(shader);
}

/* One deep nest around many branches, each with a variable of its own. */
static double seconds_to_lower(unsigned branches)
{
   clock_t start = clock();
   struct ir_builder *b = ir_builder_create("large", 0);
   ir_variable last = ir_declare(b, IR_F32, true, 1);
   unsigned depth = branches / 32;
   for (unsigned i = 0; i < depth; i++)
      begin_for(b, ir_f2i(b, input(b, 0)));
   for (unsigned i = 0; i < branches; i++) {
      ir_variable next = ir_declare(b, IR_F32, true, 1);
      ir_if(b, ir_flt(b, ir_get(b, last), ir_float(b, (float)i)));
      add_to(b, next, input(b, 1));
      ir_end_if(b);
      last = next;
   }
   for (unsigned i = 0; i < depth; i++)
      ir_end_loop(b);
   struct ir_function *shader = lower(b, last);
   assert_in_range(count(shader, IR_OP_SELECT), branches - 1, 2 * branches);
   ir_function_destroy(shader);
   return (double)(clock() - start) / CLOCKS_PER_SEC;
}

/* Quadratic time would make the ratio 1024. */
static void time_is_linear_in_size(UNUSED void **state)
{
   double small = seconds_to_lower(1000), large = seconds_to_lower(32000);
   print_message("%.4f s, and %.4f s for 32 times the size\n", small, large);
   assert_true(large < 200 * small);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(unrolls_and_forwards_arrays),
      cmocka_unit_test(unrolling_keeps_to_its_budget),
      cmocka_unit_test(hoists_only_what_may_move),
      cmocka_unit_test(drops_dead_loops_branches_and_inputs),
      cmocka_unit_test(a_counter_stays_uniform_when_lanes_leave_early),
      cmocka_unit_test(only_costly_branches_are_skipped),
      cmocka_unit_test(inlining_hands_over_a_whole_look_up),
      cmocka_unit_test(time_is_linear_in_size),
   };
   setenv("STENCILPIPE_DEBUG", "validate", 1);
   return cmocka_run_group_tests(tests, NULL, NULL);
}
