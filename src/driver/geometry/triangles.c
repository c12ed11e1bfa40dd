/* Culls filled triangles and sets them up, a vector at a time. */
#include "driver/base/simd.h"
#include "driver/geometry/polygon.h"

struct triangle_vector {
   vec_int x[3], y[3], outside[3];
   vec_float z[3];
   vec_float area; /* twice the area, in subpixels; positive if counter-clockwise */
   vec_int box[4], flags;
   vec_int a[3], b[3], exclusive[3]; /* the edges, as sp_set_edge() would make them */
   vec_float origin[2];
   vec_float z_slope[2], weight_slope[2][2];
};

static ALWAYS_INLINE void load_vertices(struct triangle_vector *t,
                                        const struct sp_triangles *triangles,
                                        const uint32_t *corners)
{
#pragma GCC unroll 3
   for (unsigned k = 0; k < 3; k++) {
      const void *records[VEC_LANES];
#pragma GCC unroll 16
      for (unsigned lane = 0; lane < VEC_LANES; lane++)
         records[lane] = &triangles->window[corners[3 * lane + k]];
      vec_int words[4];
      vec_load_records(words, records);
      t->x[k] = words[0];
      t->y[k] = words[1];
      t->z[k] = (vec_float)words[2];
      t->outside[k] = words[3];
   }
}

/* The products need 46 bits, so doubles hold them exactly, and the sign is always right. */
static ALWAYS_INLINE void find_area(struct triangle_vector *t)
{
#define WIDE(value) __builtin_convertvector(value, vec_double)
   vec_double area = WIDE(t->x[1] - t->x[0]) * WIDE(t->y[2] - t->y[0]) -
                     WIDE(t->x[2] - t->x[0]) * WIDE(t->y[1] - t->y[0]);
   t->area = __builtin_convertvector(area, vec_float);
}

/* The pixels that might have a sample inside. Returns the lanes that have any. */
static ALWAYS_INLINE vec_int find_box(struct triangle_vector *t, const struct sp_setup *setup)
{
   const struct sp_rect *scissor = &setup->triangle_scissor;
   const int low[2] = {scissor->x0, scissor->y0}, high[2] = {scissor->x1, scissor->y1};
   int round_down = setup->multisample ? 0 : SP_SUBPIXELS / 2 - 1;
   int round_up = setup->multisample ? SP_SUBPIXELS - 1 : SP_SUBPIXELS / 2 - 1;
#pragma GCC unroll 2
   for (unsigned axis = 0; axis < 2; axis++) {
      const vec_int *v = axis ? t->y : t->x;
      vec_int first = (vec_min(v[0], vec_min(v[1], v[2])) + round_down) >> SP_SUBPIXEL_BITS;
      vec_int end = (vec_max(v[0], vec_max(v[1], v[2])) + round_up) >> SP_SUBPIXEL_BITS;
      t->box[axis] = vec_max(first, vec_int_splat(low[axis]));
      t->box[2 + axis] = vec_min(end, vec_int_splat(high[axis]));
   }
   return (t->box[0] < t->box[2]) & (t->box[1] < t->box[3]);
}

static ALWAYS_INLINE vec_int cull(struct triangle_vector *t,
                                  const struct pipe_rasterizer_state *rasterizer)
{
   vec_float facing = rasterizer->front_ccw ? t->area : -t->area;
   vec_int front = facing > 0, back = facing < 0;
   t->flags =
      (back & SP_PRIMITIVE_BACK) | (rasterizer->poly_stipple_enable ? SP_PRIMITIVE_STIPPLED : 0);
   return (front & -!(rasterizer->cull_face & PIPE_FACE_FRONT)) |
          (back & -!(rasterizer->cull_face & PIPE_FACE_BACK));
}

static ALWAYS_INLINE void find_slopes(struct triangle_vector *t)
{
   vec_float scale = (float)SP_SUBPIXELS / t->area;
   t->weight_slope[0][0] = vec_to_float(t->y[2] - t->y[0]) * scale;
   t->weight_slope[0][1] = vec_to_float(t->x[0] - t->x[2]) * scale;
   t->weight_slope[1][0] = vec_to_float(t->y[0] - t->y[1]) * scale;
   t->weight_slope[1][1] = vec_to_float(t->x[1] - t->x[0]) * scale;
   for (unsigned axis = 0; axis < 2; axis++)
      t->z_slope[axis] = (t->z[1] - t->z[0]) * t->weight_slope[0][axis] +
                         (t->z[2] - t->z[0]) * t->weight_slope[1][axis];
}

static ALWAYS_INLINE void find_edges(struct triangle_vector *t)
{
   vec_int clockwise = (vec_int)t->area >> 31;
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++) {
      t->a[i] = ((t->y[i] - t->y[(i + 1) % 3]) ^ clockwise) - clockwise;
      t->b[i] = ((t->x[(i + 1) % 3] - t->x[i]) ^ clockwise) - clockwise;
      t->exclusive[i] = (t->a[i] + ((t->b[i] - 1) >> 31)) >> 31;
   }
   t->origin[0] = vec_to_float(t->x[0]) * (1.0f / SP_SUBPIXELS);
   t->origin[1] = vec_to_float(t->y[0]) * (1.0f / SP_SUBPIXELS);
}

static ALWAYS_INLINE void write_primitive(struct sp_primitive *restrict primitive,
                                          const struct triangle_vector *t, unsigned lane)
{
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++) {
      int64_t a = primitive->a[i] = t->a[i][lane], b = primitive->b[i] = t->b[i][lane];
      primitive->c[i] = t->exclusive[i][lane] - a * t->x[i][lane] - b * t->y[i][lane];
   }
   primitive->z = t->z[0][lane];
#pragma GCC unroll 2
   for (unsigned axis = 0; axis < 2; axis++) {
      primitive->origin[axis] = t->origin[axis][lane];
      primitive->z_slope[axis] = t->z_slope[axis][lane];
      primitive->weight_slope[0][axis] = t->weight_slope[0][axis][lane];
      primitive->weight_slope[1][axis] = t->weight_slope[1][axis][lane];
   }
   primitive->flags = t->flags[lane];
}

static ALWAYS_INLINE void add_triangle(struct sp_geometry *geometry,
                                       const struct sp_triangles *triangles, unsigned first,
                                       const struct triangle_vector *t, unsigned lane)
{
   const struct sp_draw *draw = geometry->draw;
   struct sp_primitive *primitive =
      sp_add_primitive(geometry, (struct sp_rect){t->box[0][lane], t->box[1][lane], t->box[2][lane],
                                                  t->box[3][lane]});
   if (!primitive)
      return;
   write_primitive(primitive, t, lane);
   size_t number = first + lane, row_count = draw->pipeline->layout.rows;
   const float *rows[3];
#pragma GCC unroll 3
   for (unsigned k = 0; k < 3; k++)
      rows[k] = sp_vertex_rows(triangles->vertices, row_count, triangles->corners[3 * number + k]);
   uint32_t provoking =
      triangles->are_pieces ? 0 : triangles->corners[sp_provoking_corner(geometry, number)];
   sp_primitive_set_vertices(primitive, sp_vertex_rows(triangles->vertices, row_count, provoking),
                             rows);
   primitive->id = geometry->id;
   primitive->layer = geometry->layer;
   primitive->stipple_phase = 0;
   if (draw->setup->rasterizer.offset_tri)
      primitive->z += sp_polygon_offset(draw->setup, primitive->z_slope,
                                        MAX2(t->z[0][lane], MAX2(t->z[1][lane], t->z[2][lane])));
}

void SP_VECTOR(set_up_triangles)(struct sp_geometry *geometry, const struct sp_triangles *triangles)
{
   const struct sp_setup *setup = geometry->draw->setup;
   bool tags = geometry->draw->pipeline->tags_primitives && !triangles->are_pieces;
   struct triangle_vector t;

   for (unsigned first = 0; first < triangles->count; first += VEC_LANES) {
      const uint32_t *corners = &triangles->corners[(size_t)3 * first];
      load_vertices(&t, triangles, corners);
      find_area(&t);
      vec_int visible = cull(&t, &setup->rasterizer);
      visible &= find_box(&t, setup);

      vec_int any = t.outside[0] | t.outside[1] | t.outside[2],
              all = t.outside[0] & t.outside[1] & t.outside[2];
      vec_int crosses = (any & ~(int32_t)SP_CLIP_SIDES) != 0;
      unsigned lanes = vec_sign_bits((visible | crosses) & (all == 0));
      if (triangles->count - first < VEC_LANES)
         lanes &= BIT(triangles->count - first) - 1;
      if (!lanes)
         continue;

      find_slopes(&t);
      find_edges(&t);
      FOR_EACH_BIT(lane, lanes) {
         if (unlikely(tags))
            sp_tag_primitive(geometry, first + lane);
         if (unlikely(crosses[lane]))
            sp_draw_polygon(geometry, first + lane);
         else
            add_triangle(geometry, triangles, first, &t, lane);
      }
   }
}
