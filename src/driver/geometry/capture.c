#include "driver/geometry/capture.h"

static void read_slot(const struct sp_vertex_layout *layout, const float *rows, unsigned slot,
                      float value[4])
{
   for (unsigned c = 0; c < 4; c++)
      value[c] = sp_row(rows, layout->row[slot][c]);
}

static struct pipe_captured_vertex capture_vertex(const struct sp_draw *draw, const float *rows,
                                                  unsigned facing)
{
   const struct sp_vertex_layout *layout = &draw->pipeline->layout;
   const struct pipe_viewport_state *viewport = &draw->setup->viewport;
   struct pipe_captured_vertex vertex = {
      .clip_w = sp_row(rows, SP_ROW_POSITION + 3),
      .fog = sp_row(rows, layout->row[IR_SLOT_FOG][0]),
   };
   for (unsigned c = 0; c < 3; c++)
      vertex.window[c] = sp_row(rows, SP_ROW_POSITION + c) / vertex.clip_w * viewport->scale[c] +
                         viewport->translate[c];
   vertex.window[2] = CLAMP(vertex.window[2], draw->setup->depth_min, draw->setup->depth_max);

   bool back = facing && draw->setup->rasterizer.light_twoside;
   for (unsigned i = 0; i < ARRAY_SIZE(vertex.color); i++)
      read_slot(layout, rows, (back ? IR_SLOT_BACK_COLOR0 : IR_SLOT_COLOR0) + i, vertex.color[i]);
   for (unsigned i = 0; i < ARRAY_SIZE(vertex.texcoord); i++)
      read_slot(layout, rows, IR_SLOT_TEXCOORD0 + i, vertex.texcoord[i]);
   return vertex;
}

void sp_capture(const struct sp_geometry *geometry, const struct sp_vertex *vertices,
                unsigned count, unsigned facing)
{
   struct pipe_primitive_sink *sink = geometry->draw->setup->sink;
   struct pipe_captured_vertex captured[3];
   for (unsigned i = 0; i < count; i++)
      captured[i] = capture_vertex(geometry->draw, vertices[i].rows, facing);
   sink->primitive(sink, captured, count, count == 2 && geometry->stipple_counter == 0);
}
