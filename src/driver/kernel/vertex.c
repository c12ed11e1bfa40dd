#include "driver/kernel/vertex.h"

#include "driver/kernel/attribute.h"
#include "driver/kernel/emit.h"
#include "driver/kernel/outputs.h"

struct vertex_stage {
   struct sp_stage stage;
   const struct sp_pipeline_key *key;
   ir_value draw, vertex_id;
   ir_value words[PIPE_MAX_ATTRIBS][4];
   struct sp_vertex_values outputs;
};

static struct vertex_stage *vertex_stage(struct ir_stage *base)
{
   return CONTAINER_OF(base, struct vertex_stage, stage.base);
}

static ir_value load_input(struct ir_stage *base, enum ir_type type, unsigned slot,
                           unsigned component)
{
   struct vertex_stage *v = vertex_stage(base);
   if (slot >= PIPE_MAX_ATTRIBS)
      return sp_emit_default_component(v->stage.b, type, component);
   return sp_emit_attribute(v->stage.b, v->key->elements[slot], v->words[slot], type, component);
}

static void store_output(struct ir_stage *base, unsigned slot, unsigned component, ir_value value)
{
   vertex_stage(base)->outputs.slots[slot][component] = value;
}

static ir_value load_system_value(struct ir_stage *base, enum ir_system_value which)
{
   struct ir_builder *b = vertex_stage(base)->stage.b;
   if (which == IR_SYSTEM_VERTEX_ID)
      return vertex_stage(base)->vertex_id;
   if (which == IR_SYSTEM_INSTANCE_ID)
      return LOAD_FIELD(b, IR_I32, ir_args(b), sp_vertex_args, instance);
   return ir_bool(b, true);
}

static void list_streams(struct sp_pipeline *pipeline, const struct sp_pipeline_key *key,
                         const struct ir_function *shader)
{
   struct ir_shader_info info;
   ir_gather_shader_info(shader, &info);
   for (unsigned i = 0; i < PIPE_MAX_ATTRIBS; i++) {
      if (info.inputs[i] && key->elements[i].components) {
         pipeline->stream_element[pipeline->stream_count] = i;
         pipeline->stream_format[pipeline->stream_count++] = key->elements[i];
      }
   }
}

/* Returns where the next group's inputs start. */
static ir_value emit_fetched_words(struct vertex_stage *v, const struct sp_pipeline *pipeline,
                                   ir_value inputs)
{
   struct ir_builder *b = v->stage.b;
   int offset = 0;
   for (unsigned i = 0; i < pipeline->stream_count; i++) {
      ir_value *words = v->words[pipeline->stream_element[i]];
      ir_value data = LOAD_FIELD(b, IR_PTR, v->draw, sp_draw, streams[i].data);
      for (int k = 0; k < 4; k++) {
         if (pipeline->stream_format[i].constant) {
            words[k] = ir_load(b, IR_I32, data, 4 * k, IR_READ_ONLY);
         } else {
            words[k] = ir_load_vector(b, IR_I32, inputs, offset, IR_READ_ONLY);
            offset += SP_ROW_BYTES;
         }
      }
   }
   return ir_offset(b, inputs, ir_int(b, offset));
}

static void emit_outputs(struct vertex_stage *v, struct sp_pipeline *pipeline, ir_value rows)
{
   static const struct sp_raster_key not_rasterized;
   struct sp_vertex_layout *layout = pipeline->vertex_outputs;
   bool is_last = layout == &pipeline->layout, is_varying[SP_MAX_ROWS];
   const struct sp_output_writer writer = {v->stage.b, &v->stage.shader->info,
                                           is_last ? &v->key->raster : &not_rasterized, v->draw};
   memset(is_varying, true, sizeof is_varying);
   sp_emit_vertex_rows(&writer, layout, &v->outputs, rows, is_varying);
   for (unsigned row = SP_ROW_VARYINGS; row < layout->rows; row++) {
      if (!is_varying[row])
         layout->interpolation[row] = IR_INTERPOLATE_FLAT;
   }
}

static void emit_kernel(struct ir_builder *b, const struct sp_pipeline_description *description,
                        struct sp_pipeline *pipeline, const struct ir_function *shader)
{
   ir_value args = ir_args(b);
   struct vertex_stage v = {
      .stage.base = {.load_input = load_input,
                     .store_output = store_output,
                     .load_system_value = load_system_value},
      .key = description->key,
      .draw = LOAD_FIELD(b, IR_PTR, args, sp_vertex_args, draw),
   };
   sp_stage_init(&v.stage, b, PIPE_SHADER_VERTEX, description->shaders[PIPE_SHADER_VERTEX],
                 sp_stage_sampler_keys(description, PIPE_SHADER_VERTEX), v.draw);

   ir_variable inputs = ir_declare(b, IR_PTR, false, 1), ids = ir_declare(b, IR_PTR, false, 1);
   ir_set(b, inputs, LOAD_FIELD(b, IR_PTR, args, sp_vertex_args, inputs));
   ir_set(b, ids, LOAD_FIELD(b, IR_PTR, args, sp_vertex_args, ids));
   ir_value rows = emit_for_each(b, LOAD_FIELD(b, IR_PTR, args, sp_vertex_args, vertices),
                                 LOAD_FIELD(b, IR_PTR, args, sp_vertex_args, vertices_end),
                                 pipeline->vertex_outputs->rows * SP_ROW_BYTES);
   v.vertex_id = ir_load_vector(b, IR_I32, ir_get(b, ids), 0, IR_READ_ONLY);
   ir_set(b, ids, ir_offset(b, ir_get(b, ids), ir_int(b, SP_ROW_BYTES)));
   ir_set(b, inputs, emit_fetched_words(&v, pipeline, ir_get(b, inputs)));
   ir_inline(b, shader, &v.stage.base);
   ir_break_if(b, sp_emit_overrun_report(&v.stage, offsetof(struct sp_vertex_args, overran)));
   emit_outputs(&v, pipeline, rows);
   ir_end_loop(b);
}

struct ir_function *sp_build_vertex_kernel(const struct sp_pipeline_description *description,
                                           struct sp_pipeline *pipeline)
{
   struct ir_function *shader = sp_without_unread_outputs(
      description->shaders[PIPE_SHADER_VERTEX]->ir, pipeline->vertex_outputs);
   if (!shader)
      return NULL;
   list_streams(pipeline, description->key, shader);
   struct ir_builder *b = ir_builder_create("vertex", SP_VERTEX_GROUP);
   if (b)
      emit_kernel(b, description, pipeline, shader);
   ir_function_destroy(shader);
   return ir_builder_finish(b);
}
