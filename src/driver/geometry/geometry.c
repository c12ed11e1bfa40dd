#include <stdlib.h>

#include "driver/geometry/assemble.h"
#include "driver/geometry/bin.h"
#include "driver/geometry/line.h"
#include "driver/geometry/point.h"
#include "driver/geometry/polygon.h"

static void add_clear(struct sp_geometry *geometry)
{
   struct sp_rect rect = geometry->draw->clear->rect;
   struct sp_primitive *primitive = sp_add_primitive(geometry);
   if (primitive)
      *primitive = (struct sp_primitive){
         .x0 = rect.x0, .y0 = rect.y0, .x1 = rect.x1, .y1 = rect.y1, .draw = geometry->draw};
}

static bool shade_vertices(struct sp_geometry *geometry, unsigned corner_count)
{
   geometry->code->choose_vertices(geometry, corner_count);
   size_t groups = DIV_ROUND_UP(geometry->vertex_count, SP_VERTEX_GROUP);
   geometry->vertices =
      sp_geometry_alloc(geometry, groups * geometry->draw->pipeline->layout.rows * SP_ROW_BYTES);
   if (geometry->vertices)
      geometry->code->shade_vertices(geometry);
   geometry->stats->vertices += geometry->vertex_count;
   return !geometry->out_of_memory;
}

static void draw_primitives(struct sp_geometry *geometry, unsigned corners)
{
   const struct sp_segment *segment = geometry->segment;
   if (corners == 3 && !sp_polygons_need_care(geometry->draw->setup)) {
      struct sp_triangles triangles = {geometry->corners, segment->primitive_count,
                                       geometry->vertices, geometry->window};
      geometry->code->set_up_triangles(geometry, &triangles);
      return;
   }
   geometry->stipple_counter = segment->stipple_counter ? *segment->stipple_counter : 0;
   for (unsigned i = 0; i < segment->primitive_count; i++)
      (corners == 1 ? sp_draw_point : corners == 2 ? sp_draw_line : sp_draw_polygon)(geometry, i);
   if (segment->stipple_counter)
      *segment->stipple_counter = geometry->stipple_counter;
}

static void run_segment(struct sp_geometry *geometry, const struct sp_segment *segment)
{
   geometry->segment = segment;
   geometry->draw = segment->draw;
   if (segment->draw->clear) {
      add_clear(geometry);
      return;
   }
   unsigned corners = sp_corners_per_primitive(segment->draw->mode);
   sp_assemble(geometry);
   if (shade_vertices(geometry, corners * segment->primitive_count))
      draw_primitives(geometry, corners);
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
