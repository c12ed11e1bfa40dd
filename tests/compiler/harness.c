/* Puts a linked stage into a kernel that reads and writes a struct run. */
#include "harness.h"

#include <stdlib.h>

#include "exec/exec.h"
#include "util/fp_mode.h"

struct glsl_options test_options(void)
{
   return (struct glsl_options){.desktop_version = 330,
                                .es_version = 300,
                                .extensions = UINT32_MAX,
                                .limits = glsl_default_limits};
}

struct glsl_program *try_link(struct test_program description, struct util_text *log)
{
   struct glsl_options options = test_options();
   struct glsl_shader *shaders[GLSL_STAGE_COUNT];
   unsigned count = 0;
   bool compiled = true;
   for (enum glsl_stage stage = 0; stage < GLSL_STAGE_COUNT; stage++) {
      const char *source = description.sources[stage];
      if (source) {
         shaders[count] = glsl_compile(&options, stage, source, strlen(source), log);
         compiled &= shaders[count++] != NULL;
      }
   }
   description.request.shaders = shaders;
   description.request.shader_count = count;
   struct glsl_program *program = compiled ? glsl_link(&options, &description.request, log) : NULL;
   while (count)
      glsl_shader_unref(shaders[--count]);
   return program;
}

struct glsl_program *link_or_fail(struct test_program description)
{
   struct util_text log = {0};
   struct glsl_program *program = try_link(description, &log);
   if (!program)
      fail_msg("%s", log.data);
   free(log.data);
   return program;
}

void assert_refused(struct test_program description, const char *message)
{
   struct util_text log = {0};
   assert_null(try_link(description, &log));
   if (!log.data || !strstr(log.data, message))
      fail_msg("the log lacks \"%s\": %s", message, log.data);
   free(log.data);
}

const struct glsl_uniform *find_uniform(const struct glsl_program *program, const char *name)
{
   for (unsigned i = 0; i < program->uniform_count; i++) {
      if (!strcmp(program->uniforms[i].name, name))
         return &program->uniforms[i];
   }
   return NULL;
}

struct test_stage {
   struct ir_stage hooks;
   struct ir_builder *b;
   const struct glsl_linked_stage *linked;
};

static struct ir_builder *builder_of(struct ir_stage *stage)
{
   return CONTAINER_OF(stage, struct test_stage, hooks)->b;
}

static int slot_offset(unsigned slot, unsigned component)
{
   return (int)((slot * 4 * TEST_VERTICES + component) * LANES * sizeof(union word));
}

static ir_value load_input(struct ir_stage *stage, enum ir_type type, unsigned slot,
                           unsigned component)
{
   struct ir_builder *b = builder_of(stage);
   return ir_load_vector(b, type, ir_args(b), slot_offset(slot, component), IR_READ_ONLY);
}

static void store_output(struct ir_stage *stage, unsigned slot, unsigned component, ir_value value)
{
   struct ir_builder *b = builder_of(stage);
   if (component < 4 * TEST_VERTICES)
      ir_store_vector(b, ir_args(b),
                      (int)offsetof(struct run, outputs) + slot_offset(slot, component), value);
}

static ir_value load_uniform(struct ir_stage *stage, enum ir_type type, unsigned buffer,
                             ir_value offset)
{
   struct ir_builder *b = builder_of(stage);
   size_t start = buffer ? offsetof(struct run, buffers[1]) : offsetof(struct run, buffers[0]);
   return ir_gather(b, type, ir_args(b), ir_iadd(b, offset, ir_int(b, (int32_t)start)));
}

static ir_value load_system_value(struct ir_stage *stage, enum ir_system_value which)
{
   struct ir_builder *b = builder_of(stage);
   return which >= IR_SYSTEM_VERTEX_ID ? ir_lane_index(b) : ir_bool(b, true);
}

static void sample(struct ir_stage *stage, const struct ir_sample *lookup, ir_value rgba[4])
{
   struct test_stage *test = CONTAINER_OF(stage, struct test_stage, hooks);
   struct ir_builder *b = test->b;
   ir_value unit = load_uniform(
      stage, IR_I32, 0, ir_int(b, 4 * (int32_t)test->linked->samplers[lookup->sampler].offset));
   ir_value parts[] = {unit, lookup->coord[0], lookup->coord[1],
                       lookup->reference ? lookup->reference : lookup->lod};
   for (unsigned i = 0; i < 4; i++) {
      ir_value part = !parts[i]                           ? ir_float(b, 0)
                      : ir_type_of(b, parts[i]) == IR_I32 ? ir_i2f(b, parts[i])
                                                          : parts[i];
      if (i == 1 || i == 2)
         part = ir_fadd(b, part, ir_float(b, lookup->offset[i - 1]));
      rgba[i] = lookup->integer ? ir_f2i(b, part) : part;
   }
}

static void discard_if(struct ir_stage *stage, ir_value condition)
{
   struct ir_builder *b = builder_of(stage);
   int offset = offsetof(struct run, discarded);
   ir_value before = ir_load_vector(b, IR_I32, ir_args(b), offset, IR_MUTABLE);
   ir_store_vector(b, ir_args(b), offset, ir_or(b, before, ir_resize(b, IR_I32, condition)));
}

struct run *new_run(const struct glsl_program *program)
{
   struct run *run = calloc(1, sizeof *run);
   assert_non_null(run);
   assert_true(program->default_block_words <= ARRAY_SIZE(run->buffers[0]));
   memcpy(run->buffers[0], program->initial_values,
          program->default_block_words * sizeof(uint32_t));
   return run;
}

void run_stage(const struct glsl_program *program, enum glsl_stage stage, struct run *run)
{
   struct test_stage test = {
      .hooks = {load_input, store_output, load_uniform, load_system_value, sample, discard_if},
      .b = ir_builder_create("test", LANES),
      .linked = &program->stages[stage],
   };
   assert_true(ir_validate(test.linked->ir, NULL));
   struct ir_function *shader = ir_lower_divergence(ir_function_clone(test.linked->ir));
   assert_non_null(shader);
   ir_inline(test.b, shader, &test.hooks);
   ir_function_destroy(shader);
   struct exec_kernel *kernel = exec_kernel_create(ir_builder_finish(test.b));
   assert_non_null(kernel);

   struct exec_scratch scratch = {0};
   uint64_t fp_mode = util_fp_mode_enter();
   bool ran = exec_kernel_run(kernel, &scratch, run);
   util_fp_mode_leave(fp_mode);
   assert_true(ran);
   exec_scratch_fini(&scratch);
   exec_kernel_destroy(kernel);
}

void pass_varyings(struct run *run)
{
   memcpy(run->inputs, run->outputs, sizeof run->inputs);
   memset(run->outputs, 0, sizeof run->outputs);
}
