#include "driver/kernel/geometry.h"

#include <stdlib.h>

#include "driver/kernel/emit.h"
#include "driver/kernel/outputs.h"

struct geometry_stage {
   struct sp_stage stage;
   const struct sp_pipeline *pipeline;
   struct sp_vertex_values *outputs;
};

static struct geometry_stage *geometry_stage(struct ir_stage *base)
{
   return CONTAINER_OF(base, struct geometry_stage, stage.base);
}

static ir_value load_input(struct ir_stage *base, enum ir_type type, unsigned slot,
                           unsigned component)
{
   struct geometry_stage *g = geometry_stage(base);
   struct ir_builder *b = g->stage.b;
   unsigned corner = MIN2(component / 4, SP_MAX_INPUT_CORNERS - 1);
   unsigned row = sp_row_of(g->pipeline->vertex_outputs, slot, component % 4);
   ir_value offsets =
      ir_load_vector(b, IR_I32, ir_args(b),
                     offsetof(struct sp_geometry_args, corner_offsets[corner]), IR_READ_ONLY);
   ir_value inputs = LOAD_FIELD(b, IR_PTR, ir_args(b), sp_geometry_args, inputs);
   return ir_gather(b, type, ir_offset(b, inputs, ir_int(b, (int)row * SP_ROW_BYTES)), offsets);
}

static void store_output(struct ir_stage *base, unsigned slot, unsigned component, ir_value value)
{
   struct geometry_stage *g = geometry_stage(base);
   if (component / 4 < g->pipeline->max_emitted_vertices)
      g->outputs[component / 4].slots[slot][component % 4] = value;
}

static ir_value load_system_value(struct ir_stage *base, enum ir_system_value which)
{
   struct ir_builder *b = geometry_stage(base)->stage.b;
   if (which == IR_SYSTEM_PRIMITIVE_ID)
      return ir_load_vector(b, IR_I32, ir_args(b), offsetof(struct sp_geometry_args, primitive_ids),
                            IR_READ_ONLY);
   return ir_bool(b, true);
}

static void emit_kernel(struct geometry_stage *g, struct ir_builder *b,
                        const struct sp_pipeline_description *description,
                        const struct ir_function *shader)
{
   const struct sp_vertex_layout *layout = &g->pipeline->layout;
   ir_value draw = LOAD_FIELD(b, IR_PTR, ir_args(b), sp_geometry_args, draw);
   ir_value outputs = LOAD_FIELD(b, IR_PTR, ir_args(b), sp_geometry_args, outputs);
   sp_stage_init(&g->stage, b, PIPE_SHADER_GEOMETRY, description->shaders[PIPE_SHADER_GEOMETRY],
                 sp_stage_sampler_keys(description, PIPE_SHADER_GEOMETRY), draw);
   ir_inline(b, shader, &g->stage.base);
   sp_emit_overrun_report(&g->stage, offsetof(struct sp_geometry_args, overran));

   const struct sp_output_writer writer = {b, &g->stage.shader->info, &description->key->raster,
                                           draw};
   for (int i = 0; i < g->pipeline->max_emitted_vertices; i++)
      sp_emit_vertex_rows(&writer, layout, &g->outputs[i],
                          ir_offset(b, outputs, ir_int(b, i * layout->rows * SP_ROW_BYTES)), NULL);
}

struct ir_function *sp_build_geometry_kernel(const struct sp_pipeline_description *description,
                                             const struct sp_pipeline *pipeline)
{
   struct geometry_stage g = {
      .stage.base = {.load_input = load_input,
                     .store_output = store_output,
                     .load_system_value = load_system_value},
      .pipeline = pipeline,
      .outputs = calloc(pipeline->max_emitted_vertices, sizeof *g.outputs),
   };
   struct ir_function *shader =
      sp_without_unread_outputs(description->shaders[PIPE_SHADER_GEOMETRY]->ir, &pipeline->layout);
   struct ir_builder *b =
      shader && g.outputs ? ir_builder_create("geometry", SP_VERTEX_GROUP) : NULL;
   if (b)
      emit_kernel(&g, b, description, shader);
   if (shader)
      ir_function_destroy(shader);
   free(g.outputs);
   return ir_builder_finish(b);
}
