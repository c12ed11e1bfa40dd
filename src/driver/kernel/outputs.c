#include "driver/kernel/outputs.h"

#include "driver/kernel/emit.h"
#include "ir/math.h"

struct output_filter {
   struct ir_stage base;
   struct ir_builder *b;
   const struct sp_vertex_layout *layout;
};

static bool output_is_read(const struct sp_vertex_layout *layout, unsigned slot, unsigned component)
{
   bool clips = slot == IR_SLOT_CLIP_VERTEX || slot == IR_SLOT_CLIP_DISTANCE0 ||
                slot == IR_SLOT_CLIP_DISTANCE1;
   return slot == IR_SLOT_POSITION || layout->row[slot][component] ||
          (clips && layout->clip_distance);
}

static void filter_output(struct ir_stage *base, unsigned slot, unsigned component, ir_value value)
{
   struct output_filter *filter = CONTAINER_OF(base, struct output_filter, base);
   if (output_is_read(filter->layout, slot, component % 4))
      ir_store_output(filter->b, slot, component, value);
}

static struct ir_function *filter_outputs(const struct ir_function *shader,
                                          const struct sp_vertex_layout *layout, bool *may_overrun)
{
   struct output_filter filter = {
      .base.store_output = filter_output, .b = ir_builder_create("filtered", 0), .layout = layout};
   if (!filter.b)
      return NULL;
   ir_inline(filter.b, shader, &filter.base);
   if (*may_overrun)
      ir_overran_if(filter.b, filter.base.overran);
   *may_overrun = filter.base.overran != IR_NONE;
   return ir_optimize(ir_builder_finish(filter.b));
}

/* Reporting an overrun would keep alive the loops that only unread outputs need, so it is left out
 * unless some loop stays in any case. */
struct ir_function *sp_without_unread_outputs(const struct ir_function *shader,
                                              const struct sp_vertex_layout *layout)
{
   bool may_overrun = false;
   struct ir_function *filtered = filter_outputs(shader, layout, &may_overrun);
   if (!filtered || !may_overrun)
      return filtered;
   struct ir_shader_info info;
   ir_gather_shader_info(filtered, &info);
   if (!info.loops)
      return filtered;
   ir_function_destroy(filtered);
   return filter_outputs(shader, layout, &may_overrun);
}

static ir_value output(const struct sp_output_writer *writer, const struct sp_vertex_values *values,
                       unsigned slot, unsigned component)
{
   struct ir_builder *b = writer->b;
   bool is_back_color = slot == IR_SLOT_BACK_COLOR0 || slot == IR_SLOT_BACK_COLOR1;
   if (is_back_color && !writer->info->outputs[slot])
      slot = slot - IR_SLOT_BACK_COLOR0 + IR_SLOT_COLOR0;
   ir_value value = values->slots[slot][component];
   if (value == IR_NONE ||
       (writer->key->window_space && slot == IR_SLOT_POSITION && component == 3))
      return sp_emit_default_component(b, IR_F32, component);
   value = ir_bitcast(b, IR_F32, value);
   bool is_color = slot >= IR_SLOT_COLOR0 && slot <= IR_SLOT_BACK_COLOR1;
   return is_color && writer->key->clamp_vertex_color ? ir_saturate(b, value) : value;
}

static ir_value emit_clip_distance(const struct sp_output_writer *writer,
                                   const struct sp_vertex_values *values, unsigned plane)
{
   struct ir_builder *b = writer->b;
   const uint8_t *written = writer->info->outputs;
   if (written[IR_SLOT_CLIP_DISTANCE0] || written[IR_SLOT_CLIP_DISTANCE1])
      return output(writer, values, IR_SLOT_CLIP_DISTANCE0 + plane / 4, plane % 4);
   unsigned slot = written[IR_SLOT_CLIP_VERTEX] ? IR_SLOT_CLIP_VERTEX : IR_SLOT_POSITION;
   ir_value setup = LOAD_FIELD(b, IR_PTR, writer->draw, sp_draw, setup), vertex[4], equation[4];
   for (unsigned c = 0; c < 4; c++) {
      vertex[c] = output(writer, values, slot, c);
      equation[c] = LOAD_FIELD(b, IR_F32, setup, sp_setup, planes[SP_PLANE_USER + plane][c]);
   }
   return ir_dot(b, equation, vertex, 4);
}

void sp_emit_vertex_rows(const struct sp_output_writer *writer,
                         const struct sp_vertex_layout *layout,
                         const struct sp_vertex_values *values, ir_value rows,
                         bool is_varying[SP_MAX_ROWS])
{
   struct ir_builder *b = writer->b;
   for (int c = 0; c < 4; c++)
      ir_store_vector(b, rows, (SP_ROW_POSITION + c) * SP_ROW_BYTES,
                      output(writer, values, IR_SLOT_POSITION, c));
   for (unsigned i = 0; i < IR_MAX_SLOTS * 4; i++) {
      int row = layout->row[i / 4][i % 4];
      if (!row)
         continue;
      ir_value value = output(writer, values, i / 4, i % 4);
      ir_store_vector(b, rows, row * SP_ROW_BYTES, value);
      if (is_varying)
         is_varying[row] = ir_is_varying(b, value);
   }
   int row = layout->clip_distance;
   FOR_EACH_BIT(plane, writer->key->clip_planes)
      ir_store_vector(b, rows, row++ * SP_ROW_BYTES, emit_clip_distance(writer, values, plane));
}
