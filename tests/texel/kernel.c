/* Wraps an emitter in a kernel of 16 lanes that reads and writes plain arrays. */
#include "kernel.h"

#include "util/fp_mode.h"
#include "util/options.h"

struct ir_builder *kernel_begin(void)
{
   return ir_builder_create("test", LANES);
}

ir_value kernel_input(struct ir_builder *b, enum ir_type type, unsigned index)
{
   return ir_load_vector(b, type, ir_args(b), (int)(index * sizeof(union lanes)), IR_READ_ONLY);
}

ir_value kernel_uniform_input(struct ir_builder *b, enum ir_type type, unsigned index)
{
   return ir_load(b, type, ir_args(b), (int)(index * sizeof(union lanes)), IR_READ_ONLY);
}

ir_value kernel_pointer(struct ir_builder *b, size_t offset)
{
   return ir_offset(b, ir_args(b), ir_int(b, (int32_t)offset));
}

struct exec_kernel *kernel_finish(struct ir_builder *b, const ir_value *outputs, unsigned count)
{
   for (unsigned i = 0; i < count; i++) {
      size_t offset = offsetof(struct kernel_args, out) + i * sizeof(union lanes);
      ir_store_vector(b, ir_args(b), (int)offset, outputs[i]);
   }
   struct exec_kernel *kernel = exec_kernel_create(ir_builder_finish(b));
   assert_non_null(kernel);
   return kernel;
}

void kernel_run(struct exec_kernel *kernel, struct kernel_args *args)
{
   static struct exec_scratch scratch;
   uint64_t mode = util_fp_mode_enter();
   bool ran = exec_kernel_run(kernel, &scratch, args);
   util_fp_mode_leave(mode);
   assert_true(ran);
}

void put_words(union lanes *arrays, unsigned lane, const void *words)
{
   for (size_t i = 0; i < 4; i++)
      memcpy(&arrays[i].u[lane], (const char *)words + 4 * i, 4);
}

void get_words(void *words, const union lanes *arrays, unsigned lane)
{
   for (size_t i = 0; i < 4; i++)
      memcpy((char *)words + 4 * i, &arrays[i].u[lane], 4);
}

unsigned case_stride(void)
{
   return util_options()->jit == UTIL_JIT_ALWAYS ? 41 : 1;
}
