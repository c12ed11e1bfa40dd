/* From clip coordinates to snapped window coordinates, and the planes that a vertex is outside. */
#include <float.h>

#include "driver/base/simd.h"
#include "driver/geometry/geometry.h"

static vec_float *row_of(float *vertices, size_t row)
{
   return (vec_float *)&vertices[row * SP_VERTEX_GROUP];
}

static vec_int outside_planes(const struct sp_draw *draw, float *vertices, const vec_float clip[4])
{
   const struct sp_setup *setup = draw->setup;
   vec_int outside = {0};
#pragma GCC unroll 3
   for (unsigned axis = 0; axis < 3; axis++) {
      vec_float lowest = clip[3] * (axis == 2 ? -setup->planes[SP_PLANE_NEAR][3] : -1.0f);
      outside |= (clip[axis] < lowest) & (int32_t)BIT(SP_PLANE_SIDES + 2 * axis);
      outside |= (clip[axis] > clip[3]) & (int32_t)BIT(SP_PLANE_SIDES + 2 * axis + 1);
   }
#pragma GCC unroll 4
   for (unsigned i = 0; i < 4; i++) {
      const float *plane = setup->planes[SP_PLANE_GUARD_BAND + i];
      outside |= (clip[i / 2] * plane[i / 2] + clip[3] * plane[3] < 0) &
                 (int32_t)BIT(SP_PLANE_GUARD_BAND + i);
   }
   vec_float magnitude = vec_abs(clip[0]) + vec_abs(clip[1]) + vec_abs(clip[2]) + vec_abs(clip[3]);
   unsigned row = draw->pipeline->layout.clip_distance;
   FOR_EACH_BIT(plane, setup->planes_in_use >> SP_PLANE_USER) {
      vec_float distance = *row_of(vertices, row++);
      outside |= (distance < 0) & (int32_t)BIT(SP_PLANE_USER + plane);
      magnitude += vec_abs(distance);
   }
   return (outside & (int32_t)setup->planes_in_use) |
          (~(magnitude <= FLT_MAX) & (int32_t)SP_CLIP_NOT_FINITE);
}

void SP_VECTOR(project_vertices)(const struct sp_draw *draw, float *vertices,
                                 struct sp_window_vertex *window, unsigned count)
{
   const struct pipe_viewport_state viewport = draw->setup->viewport;
   unsigned row_count = draw->pipeline->layout.rows;
   for (unsigned first = 0; first < count; first += VEC_LANES) {
      float *rows = sp_vertex_rows(vertices, row_count, first);
      vec_float clip[4], position[3];
      for (unsigned c = 0; c < 4; c++)
         clip[c] = *row_of(rows, SP_ROW_POSITION + c);
      vec_float inverse_w = 1.0f / clip[3];
      *row_of(rows, SP_ROW_INVERSE_W) = inverse_w;
      for (unsigned c = 0; c < 3; c++)
         position[c] = clip[c] * inverse_w * viewport.scale[c] + viewport.translate[c];

      vec_int words[4] = {[2] = (vec_int)position[2], [3] = outside_planes(draw, rows, clip)};
      for (unsigned c = 0; c < 2; c++)
         words[c] =
            vec_round(vec_fclamp(position[c], SP_GUARD_BAND_MIN, SP_GUARD_BAND_MAX) * SP_SUBPIXELS);
      vec_store_records(&window[first], words);
   }
}
