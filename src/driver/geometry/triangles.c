/* Culls filled triangles and sets them up, a vector at a time. */
#include "driver/base/claim.h"
#include "driver/base/simd.h"
#include "driver/geometry/polygon.h"

#define WIDE(value) __builtin_convertvector(value, vec_double)

struct triangle_vector {
   vec_int x[3], y[3], outside[3];
   vec_float z[3];
   vec_float area; /* twice the area, in subpixels; positive if counter-clockwise */
   vec_int box[4], flags;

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

/* What the triangles' primitives will hold. */
struct primitive_vector {
   vec_double slope[3], offset[3];
   vec_int box[2], tiles, provoking;
   vec_int interpolation[4][4]; /* the second cache line, for vec_record() */
};

/* The same edges as sp_set_edges() makes. */
static ALWAYS_INLINE void find_edges(struct triangle_vector *t, struct primitive_vector *out)
{
   vec_int clockwise = (vec_int)t->area >> 31, a[3], b[3];
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++) {
      a[i] = ((t->y[i] - t->y[(i + 1) % 3]) ^ clockwise) - clockwise;
      b[i] = ((t->x[(i + 1) % 3] - t->x[i]) ^ clockwise) - clockwise;
   }
   /* Going round, a right edge follows a left one exactly once. */
   vec_int turn_once = (a[2] & ~a[1]) < 0, turn_twice = (a[0] & ~a[2]) < 0;
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++) {
#define TURNED(v) \
   vec_select(turn_once, (v)[(i + 1) % 3], vec_select(turn_twice, (v)[(i + 2) % 3], (v)[i]))
      vec_int edge_a = TURNED(a), edge_b = TURNED(b), is_right = edge_a >> 31;
      vec_int exclusive = (vec_int)((vec_uint)(edge_a + ((edge_b - 1) >> 31)) >> 31);
      vec_double inverse_a =
         1 / WIDE(vec_fmax(vec_abs(vec_to_float(edge_a)), vec_float_splat(SP_LEVEL_EDGE)));
      out->slope[i] = SP_EDGE_SLOPE(WIDE(edge_b), inverse_a);
      out->offset[i] =
         SP_EDGE_OFFSET(WIDE(edge_a), WIDE(edge_b), WIDE(TURNED(t->x)), WIDE(TURNED(t->y)),
                        WIDE(exclusive), inverse_a, WIDE(is_right & SP_MAX_SURFACE_SIZE));
      if (i == 2)
         t->flags |= is_right & SP_PRIMITIVE_THIRD_IS_RIGHT;
#undef TURNED
   }
}

/* In bytes from the first vertex, as sp_vertex_rows() and sp_provoking_corner() would give them. */
static ALWAYS_INLINE vec_int locate_vertices(const struct sp_geometry *geometry,
                                             const struct sp_triangles *triangles,
                                             const uint32_t *corners, vec_int offsets[4])
{
   const void *records[VEC_LANES];
#pragma GCC unroll 16
   for (size_t lane = 0; lane < VEC_LANES; lane++)
      records[lane] = &corners[3 * lane];
   vec_load_records(offsets, records);
   int rows = geometry->draw->pipeline->layout.rows;
#pragma GCC unroll 3
   for (unsigned k = 0; k < 3; k++)
      offsets[k] = ((offsets[k] & -SP_VERTEX_GROUP) * rows + (offsets[k] & (SP_VERTEX_GROUP - 1))) *
                   (int)sizeof(float);
   if (triangles->are_pieces)
      return vec_int_splat(0);
   if (geometry->draw->setup->rasterizer.flatshade_first)
      return offsets[0];
   return geometry->mode == PIPE_PRIM_QUADS ? vec_odd_lanes_twice(offsets[2]) : offsets[2];
}

#define WORD_OF(member) \
   ((offsetof(struct sp_primitive, member) - offsetof(struct sp_primitive, origin)) / 4)

static ALWAYS_INLINE void pack_primitives(const struct triangle_vector *t,
                                          const vec_int vertex_offsets[3],
                                          struct primitive_vector *out)
{
   const vec_int *box = t->box;
   out->box[0] = box[0] | box[1] << 16;
   out->box[1] = box[2] | box[3] << 16;
   out->tiles = box[0] >> SP_TILE_SHIFT | box[1] >> SP_TILE_SHIFT << 8 |
                (box[2] - 1) >> SP_TILE_SHIFT << 16 |
                (vec_int)((vec_uint)(box[3] - 1) >> SP_TILE_SHIFT << 24);

   vec_int words[16] = {[WORD_OF(z)] = (vec_int)t->z[0], [WORD_OF(flags)] = t->flags};
#pragma GCC unroll 2
   for (unsigned axis = 0; axis < 2; axis++) {
      words[WORD_OF(origin) + axis] =
         (vec_int)(vec_to_float(axis ? t->y[0] : t->x[0]) * (1.0f / SP_SUBPIXELS));
      words[WORD_OF(z_slope) + axis] = (vec_int)t->z_slope[axis];
      words[WORD_OF(weight_slope[0]) + axis] = (vec_int)t->weight_slope[0][axis];
      words[WORD_OF(weight_slope[1]) + axis] = (vec_int)t->weight_slope[1][axis];
   }
#pragma GCC unroll 3
   for (unsigned k = 0; k < 3; k++)
      words[WORD_OF(corners) + k] = vertex_offsets[k] - out->provoking;
#pragma GCC unroll 4
   for (size_t i = 0; i < 4; i++) {
      vec_transpose_squares(&words[4 * i]);
#pragma GCC unroll 4
      for (size_t k = 0; k < 4; k++)
         out->interpolation[i][k] = words[4 * i + k];
   }
}

/* Returns the first of them, or NULL when memory runs out. */
static ALWAYS_INLINE struct sp_primitive *add_triangles(struct sp_geometry *geometry,
                                                        const struct primitive_vector *from,
                                                        const float *vertices, unsigned lanes)
{
   const struct sp_draw *draw = geometry->draw;
   struct sp_listed_primitive *listed;
   struct sp_primitive *first = sp_add_primitives(geometry, __builtin_popcount(lanes), &listed);
   struct sp_primitive *primitive = first;
   FOR_EACH_BIT(lane, first ? lanes : 0) {
      sp_claim_ahead(primitive, sizeof *primitive);
#pragma GCC unroll 3
      for (unsigned i = 0; i < 3; i++)
         primitive->edges[i] = (struct sp_edge){from->slope[i][lane], from->offset[i][lane]};
      memcpy(&primitive->box, (int32_t[]){from->box[0][lane], from->box[1][lane]},
             sizeof primitive->box);
      primitive->draw = draw;
#pragma GCC unroll 4
      for (size_t i = 0; i < 4; i++)
         memcpy((char *)primitive + offsetof(struct sp_primitive, origin) + 16 * i,
                vec_record(from->interpolation[i], lane), 16);
      primitive->vertex = (const float *)((const char *)vertices + from->provoking[lane]);
      listed->primitive = primitive++;
      memcpy(&listed++->tiles, &(int32_t){from->tiles[lane]}, sizeof listed->tiles);
   }
   return first;
}

/* For triangles that need clipping, tags or a depth offset. */
static NOINLINE void add_one_by_one(struct sp_geometry *geometry,
                                    const struct sp_triangles *triangles, unsigned first,
                                    const struct primitive_vector *from, vec_float greatest_z,
                                    unsigned lanes, unsigned crossing)
{
   const struct sp_draw *draw = geometry->draw;
   FOR_EACH_BIT(lane, lanes) {
      if (draw->pipeline->tags_primitives && !triangles->are_pieces)
         sp_tag_primitive(geometry, first + lane);
      if (crossing & BIT(lane)) {
         sp_draw_polygon(geometry, first + lane);
         continue;
      }
      struct sp_primitive *primitive =
         add_triangles(geometry, from, triangles->vertices, BIT(lane));
      if (!primitive)
         return;
      primitive->id = geometry->id;
      primitive->layer = geometry->layer;
      if (draw->setup->rasterizer.offset_tri)
         primitive->z += sp_polygon_offset(draw->setup, primitive->z_slope, greatest_z[lane]);
   }
}

void SP_VECTOR(set_up_triangles)(struct sp_geometry *geometry, const struct sp_triangles *triangles)
{
   const struct sp_setup *setup = geometry->draw->setup;
   bool are_plain = !geometry->draw->pipeline->tags_primitives && !setup->rasterizer.offset_tri;

   for (unsigned first = 0; first < triangles->count; first += VEC_LANES) {
      const uint32_t *corners = &triangles->corners[(size_t)3 * first];
      struct triangle_vector t;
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
      struct primitive_vector made;
      vec_int vertex_offsets[4];
      find_edges(&t, &made);
      made.provoking = locate_vertices(geometry, triangles, corners, vertex_offsets);
      pack_primitives(&t, vertex_offsets, &made);
      unsigned crossing = vec_sign_bits(crosses) & lanes;
      if (likely(are_plain && !crossing))
         add_triangles(geometry, &made, triangles->vertices, lanes);
      else
         add_one_by_one(geometry, triangles, first, &made,
                        vec_fmax(t.z[0], vec_fmax(t.z[1], t.z[2])), lanes, crossing);
   }
}
