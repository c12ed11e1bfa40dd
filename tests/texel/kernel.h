/* Wraps an emitter in a kernel of 16 lanes that reads and writes plain arrays. */
#pragma once

#include "driver/texel/sampler.h"
#include "exec/exec.h"
#include "unit.h"

#define LANES 16

union lanes {
   float f[LANES];
   uint32_t u[LANES];
};

struct kernel_args {
   union lanes in[12], out[4];
   struct pipe_blend_color blend_color;
   struct sp_sampler_data sampler;
};

struct ir_builder *kernel_begin(void);
ir_value kernel_input(struct ir_builder *b, enum ir_type type, unsigned index);
/* Lane 0 of an input. */
ir_value kernel_uniform_input(struct ir_builder *b, enum ir_type type, unsigned index);
ir_value kernel_pointer(struct ir_builder *b, size_t offset);
struct exec_kernel *kernel_finish(struct ir_builder *b, const ir_value *outputs, unsigned count);
void kernel_run(struct exec_kernel *kernel, struct kernel_args *args);

/* Between the words of a pixel and one lane of consecutive arrays. */
void put_words(union lanes *arrays, unsigned lane, const void *words);
void get_words(void *words, const union lanes *arrays, unsigned lane);

/* How many cases a test goes through for each that it runs. Compiling them all would take too long.
 */
unsigned case_stride(void);
