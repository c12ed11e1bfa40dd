#include "driver/geometry/amplify.h"

#include "driver/geometry/assemble.h"
#include "driver/kernel/geometry.h"

/* The values of IR_SLOT_EMITTED. */
enum { NOT_EMITTED, CONTINUES_STRIP, STARTS_STRIP };

struct input {
   const uint32_t *corners;
   unsigned corner_count, primitive_count;
};

static void describe_inputs(const struct sp_geometry *geometry, const struct input *input,
                            unsigned first, struct sp_geometry_args *args)
{
   unsigned row_count = geometry->draw->pipeline->vertex_outputs->rows;
   for (unsigned lane = 0; lane < SP_VERTEX_GROUP; lane++) {
      size_t primitive = MIN2(first + lane, input->primitive_count - 1);
      args->primitive_ids[lane] = sp_primitive_id(geometry, primitive);
      for (unsigned k = 0; k < input->corner_count; k++) {
         const float *rows = sp_vertex_rows(args->inputs, row_count,
                                            input->corners[primitive * input->corner_count + k]);
         args->corner_offsets[k][lane] = (int32_t)((rows - args->inputs) * sizeof *rows);
      }
   }
}

/* The strip's latest vertex, which is its `length`th, completes a primitive. */
static void add_primitive(struct sp_geometry *geometry, unsigned length)
{
   unsigned number = geometry->primitive_count++, count = geometry->corner_count;
   uint32_t *corners = &geometry->corners[(size_t)number * count],
            strip = geometry->vertex_count - length;
   for (unsigned k = 0; k < count; k++)
      corners[k] =
         strip + (count == 3 ? sp_strip_corner(length - 3, k,
                                               geometry->draw->setup->rasterizer.flatshade_first)
                             : length - count + k);
   geometry->edges[number] = count == 3 ? 7 : length == 2;
}

static void collect_lane(struct sp_geometry *geometry, const float *outputs, unsigned lane)
{
   const struct sp_pipeline *pipeline = geometry->draw->pipeline;
   unsigned row_count = pipeline->layout.rows, length = 0;
   for (unsigned i = 0; i < pipeline->max_emitted_vertices; i++) {
      const float *from = sp_vertex_rows(outputs, row_count, i * SP_VERTEX_GROUP + lane);
      uint32_t emitted = sp_row_bits(from, pipeline->layout.row[IR_SLOT_EMITTED][0]);
      if (emitted == NOT_EMITTED)
         return;
      float *to = sp_vertex_rows(geometry->vertices, row_count, geometry->vertex_count++);
      for (size_t row = 0; row < row_count; row++)
         memcpy(&to[row * SP_VERTEX_GROUP], &from[row * SP_VERTEX_GROUP], sizeof *to);
      length = emitted == STARTS_STRIP ? 1 : length + 1;
      if (length >= geometry->corner_count)
         add_primitive(geometry, length);
   }
}

/* A segment is short enough for all that it can emit to fit in the working arrays. */
bool sp_amplify(struct sp_geometry *geometry)
{
   const struct sp_pipeline *pipeline = geometry->draw->pipeline;
   struct input input = {geometry->vertex_ids, geometry->corner_count, geometry->primitive_count};
   memcpy(geometry->vertex_ids, geometry->corners,
          sizeof(uint32_t) * input.corner_count * input.primitive_count);

   size_t group_bytes = (size_t)pipeline->layout.rows * SP_ROW_BYTES;
   size_t most_bytes =
      DIV_ROUND_UP(input.primitive_count * pipeline->max_emitted_vertices, SP_VERTEX_GROUP) *
      group_bytes;
   struct sp_geometry_args args = {
      .draw = geometry->draw,
      .inputs = geometry->vertices,
      .outputs = sp_geometry_alloc(geometry, pipeline->max_emitted_vertices * group_bytes)};
   geometry->vertices = sp_geometry_alloc(geometry, most_bytes);
   if (!args.outputs || !geometry->vertices)
      return false;
   geometry->corner_count = sp_corners_per_primitive(pipeline->emitted_primitive);
   geometry->vertex_count = geometry->primitive_count = 0;

   for (unsigned first = 0; first < input.primitive_count; first += SP_VERTEX_GROUP) {
      describe_inputs(geometry, &input, first, &args);
      if (!exec_kernel_run(pipeline->geometry, geometry->scratch, &args)) {
         geometry->out_of_memory = true;
         return false;
      }
      if (unlikely(args.overran)) {
         sp_watch_stop(&geometry->draw->watch);
         return false;
      }
      for (unsigned lane = 0; lane < MIN2(input.primitive_count - first, SP_VERTEX_GROUP); lane++)
         collect_lane(geometry, args.outputs, lane);
   }
   geometry->mode = pipeline->emitted_primitive;
   memset(&geometry->corners[(size_t)geometry->primitive_count * geometry->corner_count], 0,
          sizeof(uint32_t[3 * SP_VERTEX_GROUP]));
   geometry->code->project_vertices(geometry->draw, geometry->vertices, geometry->window,
                                    geometry->vertex_count);
   return true;
}
