#include "driver/kernel/vertex.h"

#include "driver/kernel/attribute.h"
#include "driver/kernel/emit.h"
#include "ir/math.h"

struct vertex_stage {
   struct sp_stage stage;
   const struct sp_pipeline_key *key;
   ir_value draw;
   ir_value words[PIPE_MAX_ATTRIBS][4];
   ir_value outputs[IR_MAX_SLOTS][4];
};

/* A copy of the shader with only the outputs that somebody reads. */

struct output_filter {
   struct ir_stage base;
   struct ir_builder *b;
   const struct sp_vertex_layout *layout;
};

static bool output_is_read(const struct sp_vertex_layout *layout, unsigned slot, unsigned component)
{
   switch (slot) {
   case IR_SLOT_POSITION: return true;
   case IR_SLOT_POINT_SIZE: return layout->point_size;
   case IR_SLOT_EDGE_FLAG: return layout->edge_flag;
   case IR_SLOT_CLIP_VERTEX: return layout->clip_distance;
   case IR_SLOT_CLIP_DISTANCE0:
   case IR_SLOT_CLIP_DISTANCE1: return layout->clip_distance || layout->row[slot][component];
   default: return layout->row[slot][component];
   }
}

static void filter_output(struct ir_stage *base, unsigned slot, unsigned component, ir_value value)
{
   struct output_filter *filter = CONTAINER_OF(base, struct output_filter, base);
   if (output_is_read(filter->layout, slot, component))
      ir_store_output(filter->b, slot, component, value);
}

static struct ir_function *without_unread_outputs(const struct ir_function *shader,
                                                  const struct sp_vertex_layout *layout)
{
   struct output_filter filter = {
      .base.store_output = filter_output, .b = ir_builder_create("vertex", 0), .layout = layout};
   if (!filter.b)
      return NULL;
   ir_inline(filter.b, shader, &filter.base);
   return ir_optimize(ir_builder_finish(filter.b));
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

/* The kernel */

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
   vertex_stage(base)->outputs[slot][component] = value;
}

static ir_value load_system_value(struct ir_stage *base, UNUSED enum ir_system_value which)
{
   return ir_bool(vertex_stage(base)->stage.b, true);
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

static bool is_written(const struct vertex_stage *v, unsigned slot)
{
   return v->stage.shader->info.outputs[slot];
}

static ir_value output(struct vertex_stage *v, unsigned slot, unsigned component)
{
   struct ir_builder *b = v->stage.b;
   bool is_back_color = slot == IR_SLOT_BACK_COLOR0 || slot == IR_SLOT_BACK_COLOR1;
   if (is_back_color && !is_written(v, slot))
      slot = slot - IR_SLOT_BACK_COLOR0 + IR_SLOT_COLOR0;
   ir_value value = v->outputs[slot][component];
   if (value == IR_NONE)
      return sp_emit_default_component(b, IR_F32, component);
   value = sp_emit_as_type(b, IR_F32, value);
   bool is_color = slot >= IR_SLOT_COLOR0 && slot <= IR_SLOT_BACK_COLOR1;
   return is_color && v->key->raster.clamp_vertex_color ? ir_saturate(b, value) : value;
}

static ir_value emit_clip_distance(struct vertex_stage *v, unsigned plane)
{
   struct ir_builder *b = v->stage.b;
   if (is_written(v, IR_SLOT_CLIP_DISTANCE0) || is_written(v, IR_SLOT_CLIP_DISTANCE1))
      return output(v, IR_SLOT_CLIP_DISTANCE0 + plane / 4, plane % 4);
   unsigned slot = is_written(v, IR_SLOT_CLIP_VERTEX) ? IR_SLOT_CLIP_VERTEX : IR_SLOT_POSITION;
   ir_value setup = LOAD_FIELD(b, IR_PTR, v->draw, sp_draw, setup), vertex[4], equation[4];
   for (unsigned c = 0; c < 4; c++) {
      vertex[c] = output(v, slot, c);
      equation[c] = LOAD_FIELD(b, IR_F32, setup, sp_setup, planes[SP_PLANE_USER + plane][c]);
   }
   return ir_dot(b, equation, vertex, 4);
}

static void store_row(struct ir_builder *b, ir_value vertices, unsigned row, ir_value value)
{
   ir_store_vector(b, vertices, (int)row * SP_ROW_BYTES, value);
}

static void emit_rows(struct vertex_stage *v, struct sp_vertex_layout *layout, ir_value vertices)
{
   struct ir_builder *b = v->stage.b;
   if (v->key->raster.window_space)
      v->outputs[IR_SLOT_POSITION][3] = ir_float(b, 1);
   for (unsigned c = 0; c < 4; c++)
      store_row(b, vertices, SP_ROW_POSITION + c, output(v, IR_SLOT_POSITION, c));
   for (unsigned i = 0; i < IR_MAX_SLOTS * 4; i++) {
      unsigned row = layout->row[i / 4][i % 4];
      if (!row)
         continue;
      ir_value value = output(v, i / 4, i % 4);
      store_row(b, vertices, row, value);
      if (!ir_is_varying(b, value))
         layout->interpolation[row] = IR_INTERPOLATE_FLAT;
   }
   if (layout->point_size)
      store_row(b, vertices, layout->point_size, output(v, IR_SLOT_POINT_SIZE, 0));
   if (layout->edge_flag)
      store_row(b, vertices, layout->edge_flag, output(v, IR_SLOT_EDGE_FLAG, 0));
   unsigned row = layout->clip_distance;
   FOR_EACH_BIT(plane, v->key->raster.clip_planes)
      store_row(b, vertices, row++, emit_clip_distance(v, plane));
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

   ir_variable inputs = ir_declare(b, IR_PTR, false, 1);
   ir_set(b, inputs, LOAD_FIELD(b, IR_PTR, args, sp_vertex_args, inputs));
   ir_value vertices = emit_for_each(b, LOAD_FIELD(b, IR_PTR, args, sp_vertex_args, vertices),
                                     LOAD_FIELD(b, IR_PTR, args, sp_vertex_args, vertices_end),
                                     pipeline->layout.rows * SP_ROW_BYTES);
   ir_set(b, inputs, emit_fetched_words(&v, pipeline, ir_get(b, inputs)));
   ir_inline(b, shader, &v.stage.base);
   emit_rows(&v, &pipeline->layout, vertices);
   ir_end_loop(b);
}

struct ir_function *sp_build_vertex_kernel(const struct sp_pipeline_description *description,
                                           struct sp_pipeline *pipeline)
{
   struct ir_function *shader =
      without_unread_outputs(description->shaders[PIPE_SHADER_VERTEX]->ir, &pipeline->layout);
   if (!shader)
      return NULL;
   list_streams(pipeline, description->key, shader);
   struct ir_builder *b = ir_builder_create("vertex", SP_VERTEX_GROUP);
   if (b)
      emit_kernel(b, description, pipeline, shader);
   ir_function_destroy(shader);
   return ir_builder_finish(b);
}
