#include "driver/geometry/shape.h"

void sp_copy_shape(struct sp_primitive *primitive, const struct sp_primitive *model)
{
   size_t rest = offsetof(struct sp_primitive, origin);
   memcpy(primitive, model, offsetof(struct sp_primitive, x0));
   memcpy((char *)primitive + rest, (const char *)model + rest, sizeof *model - rest);
}

void sp_add_box(struct sp_geometry *geometry, const struct sp_primitive *model, struct sp_rect box)
{
   const struct sp_setup *setup = geometry->draw->setup;
   bool like_triangle = model->flags & SP_PRIMITIVE_POINT && setup->rasterizer.point_tri_clip;
   box = sp_rect_intersect(box, like_triangle ? setup->triangle_scissor : setup->scissor);
   struct sp_primitive *primitive = sp_rect_is_empty(box) ? NULL : sp_add_primitive(geometry, box);
   if (!primitive)
      return;
   sp_copy_shape(primitive, model);
   primitive->id = geometry->id;
   primitive->layer = geometry->layer;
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
   struct sp_rect box = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
   for (unsigned i = 0; i < 3; i++) {
      const int32_t *from = v[i], *to = v[(i + 1) % 3];
      sp_set_edge(&model, i, (from[1] - to[1]) * inwards, (to[0] - from[0]) * inwards, from[0],
                  from[1]);
      box = sp_rect_union(box, (struct sp_rect){from[0], from[1], from[0] + 1, from[1] + 1});
   }
   sp_add_box(geometry, &model, sp_rect_cells(box, SP_SUBPIXEL_BITS));
}

void sp_add_quad(struct sp_geometry *geometry, const struct sp_primitive *model,
                 const int32_t corners[4][2])
{
   add_triangle(geometry, model, (const int32_t *const[]){corners[0], corners[1], corners[2]});
   add_triangle(geometry, model, (const int32_t *const[]){corners[0], corners[2], corners[3]});
}
