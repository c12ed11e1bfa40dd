#include "driver/kernel/shader.h"

#include <stdlib.h>

#include "driver/base/commands.h"
#include "driver/kernel/emit.h"

/* Covers all that shapes a pipeline. */
static struct util_hash128 hash_shader(const struct sp_shader *shader)
{
   const struct pipe_stream_output_info *streams = &shader->stream_output;
   const struct util_hash128 parts[] = {
      ir_function_hash(shader->ir),
      util_hash128(streams->output, streams->num_outputs * sizeof *streams->output),
      util_hash128(streams->stride, sizeof streams->stride),
      {shader->output_primitive, shader->max_output_vertices},
   };
   return util_hash128(parts, sizeof parts);
}

static void copy_stream_output(struct sp_shader *shader, const struct pipe_stream_output_info *info)
{
   shader->stream_output = *info;
   shader->stream_output.output = shader->streamed;
   for (unsigned i = 0; i < info->num_outputs;
        i++) { /* member by member, to keep the padding zero */
      shader->streamed[i].slot = info->output[i].slot;
      shader->streamed[i].component = info->output[i].component;
      shader->streamed[i].output_buffer = info->output[i].output_buffer;
      shader->streamed[i].dst_offset = info->output[i].dst_offset;
   }
}

struct sp_shader *sp_shader_create(const struct pipe_shader_state *state)
{
   struct sp_shader *shader =
      calloc(1, sizeof *shader + state->stream_output.num_outputs * sizeof *shader->streamed);
   if (!shader)
      return NULL;
   shader->ir = ir_optimize(ir_lower_divergence(ir_optimize(ir_function_clone(state->ir))));
   if (!shader->ir) {
      free(shader);
      return NULL;
   }
   atomic_init(&shader->reference_count, 1);
   shader->output_primitive = state->output_primitive;
   shader->max_output_vertices = CLAMP(state->max_output_vertices, 1, PIPE_MAX_GEOMETRY_VERTICES);
   copy_stream_output(shader, &state->stream_output);
   shader->hash = hash_shader(shader);
   shader->window_space_position = state->window_space_position;
   ir_gather_shader_info(shader->ir, &shader->info);
   return shader;
}

void sp_shader_reference(struct sp_shader **slot, struct sp_shader *shader)
{
   struct sp_shader *old = *slot;
   if (shader)
      atomic_fetch_add(&shader->reference_count, 1);
   *slot = shader;
   if (old && atomic_fetch_sub(&old->reference_count, 1) == 1) {
      ir_function_destroy(old->ir);
      free(old);
   }
}

ir_value sp_emit_default_component(struct ir_builder *b, enum ir_type type, unsigned component)
{
   return type == IR_F32 ? ir_float(b, component == 3) : ir_int(b, component == 3);
}

ir_value sp_emit_overrun_report(const struct sp_stage *stage, size_t offset)
{
   struct ir_builder *b = stage->b;
   if (stage->base.overran == IR_NONE)
      return ir_bool(b, false);
   ir_if(b, stage->base.overran);
   ir_store(b, ir_args(b), (int)offset, ir_int(b, 1));
   ir_end_if(b);
   return stage->base.overran;
}

static ir_value emit_binding(struct sp_stage *stage, unsigned index)
{
   return ir_offset(stage->b, stage->bindings,
                    ir_int(stage->b, (int)(index * sizeof(struct sp_binding))));
}

static ir_value load_uniform(struct ir_stage *base, enum ir_type type, unsigned buffer,
                             ir_value offset)
{
   struct sp_stage *stage = CONTAINER_OF(base, struct sp_stage, base);
   struct ir_builder *b = stage->b;
   const struct ir_shader_info *info = &stage->shader->info;
   ir_value binding = emit_binding(stage, sp_rank(info->uniform_buffers, buffer));
   ir_value data = LOAD_FIELD(b, IR_PTR, binding, sp_binding, data);

   /* Every buffer is padded to the shader's extent, so loads within it need no check. */
   uint64_t constant;
   if (ir_as_constant(b, offset, &constant) && constant + 4 <= info->uniform_extent[buffer])
      return ir_load(b, type, data, (int)constant, IR_READ_ONLY);
   offset = ir_umin(b, offset, LOAD_FIELD(b, IR_I32, binding, sp_binding, last_word));
   if (ir_is_varying(b, offset))
      return ir_gather(b, type, data, offset);
   return ir_load(b, type, ir_offset(b, data, offset), 0, IR_READ_ONLY);
}

static void sample(struct ir_stage *base, const struct ir_sample *look_up, ir_value rgba[4])
{
   struct sp_stage *stage = CONTAINER_OF(base, struct sp_stage, base);
   const struct ir_shader_info *info = &stage->shader->info;
   unsigned rank = sp_rank(info->samplers, look_up->sampler);
   ir_value binding = emit_binding(stage, __builtin_popcount(info->uniform_buffers) + rank);
   ir_value data = LOAD_FIELD(stage->b, IR_PTR, binding, sp_binding, data);
   sp_emit_sample(stage->b, &stage->samplers[rank], data, look_up, stage->in_quads, rgba);
}

void sp_stage_init(struct sp_stage *stage, struct ir_builder *b, enum pipe_shader_type type,
                   const struct sp_shader *shader, const struct sp_sampler_key *samplers,
                   ir_value draw)
{
   stage->base.load_uniform = load_uniform;
   stage->base.sample = sample;
   stage->b = b;
   stage->shader = shader;
   stage->samplers = samplers;
   stage->bindings = LOAD_FIELD(b, IR_PTR, draw, sp_draw, bindings[type]);
   stage->in_quads = type == PIPE_SHADER_FRAGMENT;
}
