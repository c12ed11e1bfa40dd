#include <stdlib.h>

#include "driver/geometry/amplify.h"
#include "driver/geometry/assemble.h"
#include "driver/geometry/bin.h"
#include "driver/geometry/line.h"
#include "driver/geometry/point.h"
#include "driver/geometry/polygon.h"
#include "driver/geometry/shape.h"
#include "driver/geometry/stream_output.h"

static bool shade_vertices(struct sp_geometry *geometry)
{
   geometry->code->choose_vertices(geometry, geometry->corner_count * geometry->primitive_count);
   size_t groups = DIV_ROUND_UP(geometry->vertex_count, SP_VERTEX_GROUP);
   geometry->vertices = sp_geometry_alloc(
      geometry, groups * geometry->draw->pipeline->vertex_outputs->rows * SP_ROW_BYTES);
   if (geometry->vertices)
      geometry->code->shade_vertices(geometry);
   geometry->stats->vertices += geometry->vertex_count;
   return !geometry->out_of_memory && !sp_watch_is_stopped(&geometry->draw->watch);
}

void sp_tag_primitive(struct sp_geometry *geometry, unsigned primitive)
{
   const struct sp_draw *draw = geometry->draw;
   if (!draw->pipeline->geometry) {
      geometry->id = sp_primitive_id(geometry, primitive);
      return;
   }
   const struct sp_vertex_layout *layout = &draw->pipeline->layout;
   const float *rows = sp_corner_vertex(geometry, sp_provoking_corner(geometry, primitive)).rows;
   uint32_t layer = sp_row_bits(rows, layout->row[IR_SLOT_LAYER][0]);
   geometry->id = sp_row_bits(rows, layout->row[IR_SLOT_PRIMITIVE_ID][0]);
   geometry->layer = layer < draw->setup->layer_count ? layer : 0;
}

static void draw_primitives(struct sp_geometry *geometry)
{
   unsigned corners = geometry->corner_count;
   bool tags = geometry->draw->pipeline->tags_primitives;
   geometry->layer = 0;
   if (corners == 3 && !sp_polygons_need_care(geometry->draw->setup)) {
      struct sp_triangles triangles = {geometry->corners, geometry->primitive_count,
                                       geometry->vertices, geometry->window, false};
      geometry->code->set_up_triangles(geometry, &triangles);
      return;
   }
   struct sp_progress *progress = geometry->segment->progress;
   geometry->stipple_counter = progress ? progress->stipple_counter : 0;
   for (unsigned i = 0; i < geometry->primitive_count; i++) {
      if (tags)
         sp_tag_primitive(geometry, i);
      (corners == 1 ? sp_draw_point : corners == 2 ? sp_draw_line : sp_draw_polygon)(geometry, i);
   }
   if (progress)
      progress->stipple_counter = geometry->stipple_counter;
}

static void run_segment(struct sp_geometry *geometry, const struct sp_segment *segment)
{
   const struct sp_draw *draw = geometry->draw = segment->draw;
   geometry->segment = segment;
   if (draw->clear) {
      geometry->layer = 0;
      sp_add_shape(geometry, &(struct sp_primitive){0}, draw->clear->rect);
      return;
   }
   if (sp_watch_is_stopped(&draw->watch))
      return;
   sp_assemble(geometry);
   if (!shade_vertices(geometry) || (draw->pipeline->geometry && !sp_amplify(geometry)))
      return;
   if (segment->progress)
      sp_stream_out(geometry, segment->progress);
   if (!draw->setup->rasterizer.rasterizer_discard)
      draw_primitives(geometry);
}

void sp_geometry_run_batch(struct sp_geometry *geometry, const struct sp_segment *segments,
                           struct sp_bins *bins)
{
   geometry->primitives.count = 0;
   for (const struct sp_segment *segment = segments; segment; segment = segment->next)
      run_segment(geometry, segment);
   geometry->stats->primitives += geometry->primitives.count;
   if (!sp_bin_primitives(geometry, bins))
      geometry->out_of_memory = true;
}

void sp_geometry_fini(struct sp_geometry *geometry)
{
   util_arena_fini(&geometry->arena);
   free(geometry->primitives.data);
   free(geometry->entries.data);
}
