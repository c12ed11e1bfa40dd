/* What a primitive covers in one tile. Each edge gives each row a bound, a vector of rows at a
 * time, so the cost follows the height and not the number of blocks. A bound is estimated in floats
 * and settled by the integer edge function, which makes it exact. */
#pragma once

#include "driver/raster/row_masks.h"
#include "driver/raster/tile.h"

/* The edge function at one sample of the tile's first pixel. Steps between pixels are multiples of
 * SP_SUBPIXELS, so dropping the low bits keeps every sign; and they add up to less than the clamp,
 * so that does too. */
static ALWAYS_INLINE int32_t edge_at(const struct sp_primitive *primitive, unsigned edge, int64_t x,
                                     int64_t y)
{
   int64_t value =
      (primitive->c[edge] + primitive->a[edge] * x + primitive->b[edge] * y) >> SP_SUBPIXEL_BITS;
   return (int32_t)CLAMP(value, -(1 << 30), 1 << 30);
}

static ALWAYS_INLINE bool fills_tile(const struct sp_primitive *primitive,
                                     const int32_t at_corner[3])
{
   int32_t signs = 0;
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++)
      signs |=
         at_corner[i] + (SP_TILE_SIZE - 1) * (MIN2(primitive->a[i], 0) + MIN2(primitive->b[i], 0));
   return signs >= 0;
}

/* One edge, spread over a vector of rows. */
struct edge {
   vec_int at_row_start, step_down, a;
   vec_float columns_per_unit;
   vec_int is_right; /* all ones if it bounds rows from the right */
};

static ALWAYS_INLINE struct edge make_edge(int32_t a, int32_t b, int32_t at_corner, vec_int rows)
{
   /* A level edge acts as a left one that is far to either side. */
   float slope = (float)a + 1e-9f;
   return (struct edge){at_corner + b * rows, vec_int_splat(b * VEC_LANES), vec_int_splat(a),
                        vec_float_splat(-1 / slope), vec_int_splat(a) >> 31};
}

/* Narrows the rows' spans by the edge, and moves it on to the next rows. */
static ALWAYS_INLINE void apply_edge(struct edge *edge, vec_int *left, vec_int *right)
{
   vec_int nearest = vec_round(
      vec_fclamp(vec_to_float(edge->at_row_start) * edge->columns_per_unit, 0, SP_TILE_SIZE));
   vec_int bound = nearest - (((edge->at_row_start + edge->a * nearest) ^ edge->is_right) >> 31);
   *left = vec_max(*left, bound & ~edge->is_right);
   *right = vec_min(*right, bound | (~edge->is_right & 2 * SP_TILE_SIZE));
   edge->at_row_start = (vec_int)((vec_uint)edge->at_row_start + (vec_uint)edge->step_down);
}

/* Writes the masks of the bands that the box reaches. */
static ALWAYS_INLINE struct band_blocks scan_rows(const struct sp_primitive *primitive,
                                                  const int32_t at_corner[3], struct sp_rect box,
                                                  uint64_t masks[SP_TILE_BLOCKS])
{
   int first = box.y0 & -BAND_ROWS;
   vec_int rows = vec_lane_numbers() + first;
   struct edge edges[3];
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++)
      edges[i] = make_edge(primitive->a[i], primitive->b[i], at_corner[i], rows);

   struct band_blocks all = {0};
   for (int y = first; y < box.y1; y += BAND_ROWS) {
      vec_int left[BAND_VECTORS], right[BAND_VECTORS];
#pragma GCC unroll 2
      for (unsigned v = 0; v < BAND_VECTORS; v++, rows += VEC_LANES) {
         left[v] = vec_int_splat(box.x0);
         right[v] = box.x1 & ((rows - box.y1) & ~(rows - box.y0)) >> 31;
#pragma GCC unroll 3
         for (unsigned i = 0; i < 3; i++)
            apply_edge(&edges[i], &left[v], &right[v]);
      }
      /* There are as many blocks in a band as rows. */
      struct band_blocks band = make_block_masks(left, right, &masks[y]);
      all.touched |= band.touched << y;
      all.filled |= band.filled << y;
   }
   return all;
}

static ALWAYS_INLINE struct band_blocks cover_sample(const struct sp_tile *tile,
                                                     const struct sp_primitive *primitive,
                                                     struct sp_rect box, const int32_t subpixels[2],
                                                     uint64_t masks[SP_TILE_BLOCKS])
{
   int32_t at_corner[3];
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++)
      at_corner[i] = edge_at(primitive, i, tile->x * SP_SUBPIXELS + subpixels[0],
                             tile->y * SP_SUBPIXELS + subpixels[1]);
   bool spans_tile = (box.x1 - box.x0) & (box.y1 - box.y0) & SP_TILE_SIZE;
   if (!spans_tile || !fills_tile(primitive, at_corner))
      return scan_rows(primitive, at_corner, box, masks);
   for (size_t v = 0; v < SP_TILE_BLOCKS * 2 / VEC_LANES; v++)
      ((vec_int *)masks)[v] = vec_int_splat(-1);
   return (struct band_blocks){SP_ALL, SP_ALL};
}

/* Fills in the masks of each sample for every block that is touched. */
static ALWAYS_INLINE struct band_blocks cover(const struct sp_tile *tile,
                                              const struct sp_primitive *primitive,
                                              uint64_t (*masks)[SP_TILE_BLOCKS], bool multisampled)
{
   static const int32_t centre[2] = {SP_SUBPIXELS / 2, SP_SUBPIXELS / 2};
   struct sp_rect box = sp_tile_local_rect(tile, sp_primitive_box(primitive));
   if (unlikely(sp_rect_is_empty(box)) || (multisampled && primitive->draw->clear))
      return (struct band_blocks){0};
   if (!multisampled)
      return cover_sample(tile, primitive, box, centre, masks[0]);

   const struct sp_setup *setup = primitive->draw->setup;
   struct band_blocks all = {0, SP_ALL};
   for (unsigned sample = 0; sample < tile->samples; sample++) {
      struct sp_rect columns = {box.x0, box.y0, setup->sample_mask >> sample & 1 ? box.x1 : box.x0,
                                box.y1};
      struct band_blocks one =
         cover_sample(tile, primitive, columns, setup->sample_subpixels[sample], masks[sample]);
      all.touched |= one.touched;
      all.filled &= one.filled;
   }
   return all;
}
