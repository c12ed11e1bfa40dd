#include "driver/geometry/shape.h"

#include <math.h>

void sp_set_edges(struct sp_primitive *model, const struct sp_half_plane *planes, unsigned count)
{
   bool has_edge[2] = {false};
   for (const struct sp_half_plane *plane = planes; plane < planes + count; plane++) {
      enum sp_side side = plane->a < 0 ? SP_RIGHT : SP_LEFT;
      bool exclusive = plane->a ? plane->a < 0 : plane->b < 0;
      double a = plane->a, b = plane->b, inverse_a = 1 / fmax(fabs(a), SP_LEVEL_EDGE);
      model->edges[has_edge[side] ? 2 : side] = (struct sp_edge){
         SP_EDGE_SLOPE(b, inverse_a), SP_EDGE_OFFSET(a, b, plane->x, plane->y, exclusive, inverse_a,
                                                     side * SP_MAX_SURFACE_SIZE)};
      model->flags |= has_edge[side] && side == SP_RIGHT ? SP_PRIMITIVE_THIRD_IS_RIGHT : 0;
      has_edge[side] = true;
   }
}

void sp_add_shape(struct sp_geometry *geometry, const struct sp_primitive *model,
                  struct sp_rect box)
{
   struct sp_listed_primitive *listed;
   struct sp_primitive *primitive = sp_add_primitives(geometry, 1, &listed);
   if (!primitive)
      return;
   struct sp_rect tiles = sp_rect_cells(box, SP_TILE_SHIFT);
   *listed =
      (struct sp_listed_primitive){primitive, {{tiles.x0, tiles.y0}, {tiles.x1 - 1, tiles.y1 - 1}}};
   *primitive = *model;
   primitive->box = (struct sp_primitive_box){box.x0, box.y0, box.x1, box.y1};
   primitive->draw = geometry->draw;
   primitive->id = geometry->id;
   primitive->layer = geometry->layer;
}

void sp_add_box(struct sp_geometry *geometry, const struct sp_primitive *model, struct sp_rect box)
{
   const struct sp_setup *setup = geometry->draw->setup;
   bool like_triangle = model->flags & SP_PRIMITIVE_POINT && setup->rasterizer.point_tri_clip;
   box = sp_rect_intersect(box, like_triangle ? setup->triangle_scissor : setup->scissor);
   if (!sp_rect_is_empty(box))
      sp_add_shape(geometry, model, box);
}

static void add_triangle(struct sp_geometry *geometry, const struct sp_primitive *quad,
                         const int32_t *const v[3])
{
   struct sp_primitive model = *quad;
   int64_t area = (int64_t)(v[1][0] - v[0][0]) * (v[2][1] - v[0][1]) -
                  (int64_t)(v[2][0] - v[0][0]) * (v[1][1] - v[0][1]);
   if (!area)
      return;
   int32_t inwards = area > 0 ? 1 : -1;
   struct sp_half_plane planes[3];
   struct sp_rect box = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
   for (unsigned i = 0; i < 3; i++) {
      const int32_t *from = v[i], *to = v[(i + 1) % 3];
      planes[i] = (struct sp_half_plane){(from[1] - to[1]) * inwards, (to[0] - from[0]) * inwards,
                                         from[0], from[1]};
      box = sp_rect_union(box, (struct sp_rect){from[0], from[1], from[0] + 1, from[1] + 1});
   }
   sp_set_edges(&model, planes, 3);
   sp_add_box(geometry, &model, sp_rect_cells(box, SP_SUBPIXEL_BITS));
}

void sp_add_quad(struct sp_geometry *geometry, const struct sp_primitive *model,
                 const int32_t corners[4][2])
{
   add_triangle(geometry, model, (const int32_t *const[]){corners[0], corners[1], corners[2]});
   add_triangle(geometry, model, (const int32_t *const[]){corners[0], corners[2], corners[3]});
}
