#include "driver/geometry/polygon.h"

#include <math.h>

#include "driver/geometry/capture.h"
#include "driver/geometry/clip.h"
#include "driver/geometry/line.h"
#include "driver/geometry/point.h"

float sp_polygon_offset(const struct sp_setup *setup, const float z_slope[2], float greatest_z)
{
   /* For a fixed-point buffer two steps, since depth is interpolated in floats no finer than one.
    */
   float resolution = setup->depth_scale != 0
                         ? 2 / setup->depth_scale
                         : util_bits_float(util_float_bits(greatest_z) & 0x7f800000) * 0x1p-23f;
   return setup->rasterizer.offset_units * resolution +
          setup->rasterizer.offset_scale * fmaxf(fabsf(z_slope[0]), fabsf(z_slope[1]));
}

/* The polygon's normal in subpixels and depth: element 2 is twice its signed area. */
static void find_normal(const struct sp_clipped *polygon, double normal[3])
{
   const struct sp_window_vertex *v = polygon->window;
   normal[0] = normal[1] = normal[2] = 0;
   for (unsigned i = 1; i + 1 < polygon->count; i++) {
      const double p[3] = {v[i].x - v[0].x, v[i].y - v[0].y, v[i].z - v[0].z};
      const double q[3] = {v[i + 1].x - v[0].x, v[i + 1].y - v[0].y, v[i + 1].z - v[0].z};
      for (unsigned c = 0; c < 3; c++)
         normal[c] += p[(c + 1) % 3] * q[(c + 2) % 3] - p[(c + 2) % 3] * q[(c + 1) % 3];
   }
}

static void apply_offset(const struct sp_setup *setup, struct sp_clipped *polygon,
                         const double normal[3])
{
   float slope[2] = {0}, greatest = 0;
   for (unsigned axis = 0; axis < 2 && normal[2] != 0; axis++)
      slope[axis] = (float)(normal[axis] / normal[2] * SP_SUBPIXELS);
   for (unsigned i = 0; i < polygon->count; i++)
      greatest = fmaxf(greatest, polygon->window[i].z);
   float offset = sp_polygon_offset(setup, slope, greatest);
   for (unsigned i = 0; i < polygon->count; i++)
      polygon->window[i].z += offset;
}

static void fill(struct sp_geometry *geometry, const struct sp_clipped *polygon)
{
   uint32_t corners[3 * (SP_MAX_CLIPPED_VERTICES + SP_VERTEX_GROUP)] = {0};
   for (unsigned i = 0; i + 2 < polygon->count; i++) {
      corners[3 * i + 1] = i + 1;
      corners[3 * i + 2] = i + 2;
   }
   struct sp_triangles fan = {corners, polygon->count - 2, polygon->vertices, polygon->window,
                              true};
   geometry->code->set_up_triangles(geometry, &fan);
}

static void capture_filled(struct sp_geometry *geometry, const struct sp_clipped *polygon,
                           unsigned facing)
{
   for (unsigned i = 1; i + 1 < polygon->count; i++) {
      const struct sp_vertex corners[3] = {sp_clipped_vertex(geometry, polygon, 0),
                                           sp_clipped_vertex(geometry, polygon, i),
                                           sp_clipped_vertex(geometry, polygon, i + 1)};
      sp_capture(geometry, corners, 3, facing);
   }
}

static void outline(struct sp_geometry *geometry, const struct sp_clipped *polygon,
                    enum pipe_polygon_mode mode, unsigned facing)
{
   FOR_EACH_BIT(i, polygon->edges) {
      const struct sp_vertex ends[2] = {
         sp_clipped_vertex(geometry, polygon, i),
         sp_clipped_vertex(geometry, polygon, (i + 1) % polygon->count)};
      if (mode == PIPE_POLYGON_MODE_LINE)
         sp_set_up_line(geometry, ends, facing);
      else
         sp_set_up_point(geometry, &ends[0], facing);
   }
}

static bool starts_polygon(const struct sp_geometry *geometry, unsigned triangle)
{
   enum pipe_prim_type mode = geometry->mode;
   uint32_t number = geometry->segment->first_primitive + triangle;
   if (mode == PIPE_PRIM_POLYGON)
      return number == 0;
   return (mode != PIPE_PRIM_QUADS && mode != PIPE_PRIM_QUAD_STRIP) || number % 2 == 0;
}

static struct sp_clip_input gather_corners(const struct sp_geometry *geometry, unsigned triangle)
{
   enum pipe_prim_type mode = geometry->mode;
   unsigned flag_row = geometry->draw->pipeline->layout.row[IR_SLOT_EDGE_FLAG][0];
   bool flagged =
      geometry->draw->pipeline->flags_edges &&
      (mode == PIPE_PRIM_TRIANGLES || mode == PIPE_PRIM_QUADS || mode == PIPE_PRIM_POLYGON);
   struct sp_clip_input input = {
      .count = 3,
      .provoking = sp_corner_vertex(geometry, sp_provoking_corner(geometry, triangle)).rows,
      .edges = geometry->edges[triangle],
   };
   for (unsigned k = 0; k < 3; k++) {
      input.corners[k] = sp_corner_vertex(geometry, (size_t)3 * triangle + k);
      if (flagged && sp_row(input.corners[k].rows, flag_row) == 0)
         input.edges &= ~BIT(k);
   }
   return input;
}

void sp_draw_polygon(struct sp_geometry *geometry, unsigned triangle)
{
   const struct sp_setup *setup = geometry->draw->setup;
   const struct pipe_rasterizer_state *rasterizer = &setup->rasterizer;
   struct sp_clip_input input = gather_corners(geometry, triangle);
   input.planes = setup->sink ? ~0u : ~SP_CLIP_SIDES;
   if (starts_polygon(geometry, triangle))
      geometry->stipple_counter = 0;
   struct sp_clipped polygon;
   if (!sp_clip(geometry, &input, &polygon))
      return;

   double normal[3];
   find_normal(&polygon, normal);
   bool back = (normal[2] > 0) != rasterizer->front_ccw;
   enum pipe_polygon_mode mode = back ? rasterizer->fill_back : rasterizer->fill_front;
   if (mode == PIPE_POLYGON_MODE_FILL && !setup->sink) {
      fill(geometry, &polygon); /* which culls each piece as it would an unclipped neighbour */
      return;
   }
   if (rasterizer->cull_face & (back ? PIPE_FACE_BACK : PIPE_FACE_FRONT))
      return;
   unsigned facing = back ? SP_PRIMITIVE_BACK : 0;
   if (mode == PIPE_POLYGON_MODE_FILL) {
      capture_filled(geometry, &polygon, facing);
      return;
   }
   /* Outlines may be wider than the viewport, so it cannot stand in for the side planes. */
   input.planes = ~0u;
   bool crosses_side = (input.corners[0].window.outside | input.corners[1].window.outside |
                        input.corners[2].window.outside) &
                       SP_CLIP_SIDES;
   if (crosses_side && !sp_clip(geometry, &input, &polygon))
      return;
   if (mode == PIPE_POLYGON_MODE_LINE ? rasterizer->offset_line : rasterizer->offset_point)
      apply_offset(setup, &polygon, normal);
   outline(geometry, &polygon, mode, facing);
}
