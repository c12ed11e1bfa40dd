/* What a primitive covers in one tile. Each edge gives each row a bound, a vector of rows at a
 * time, so the cost follows the height and not the number of blocks. */
#pragma once

#include <math.h>

#include "driver/raster/row_masks.h"
#include "driver/raster/tile.h"

/* One sample of a tile's first pixel. */
struct sample_origin {
   double y;
   /* For an edge on each side, what to add to count from each side. */
   double shift[2][2];
};

static ALWAYS_INLINE struct sample_origin sample_origin(const struct sp_tile *tile,
                                                        const int32_t subpixels[2])
{
   double x = tile->x + subpixels[0] * (1.0 / SP_SUBPIXELS);
   return (struct sample_origin){
      tile->y + subpixels[1] * (1.0 / SP_SUBPIXELS),
      {{sp_edge_shift(SP_LEFT, x, SP_TILE_SIZE), -INFINITY},
       {-INFINITY, sp_edge_shift(SP_RIGHT, x, SP_TILE_SIZE)}},
   };
}

static ALWAYS_INLINE struct sample_origin centre_origin(const struct sp_tile *tile)
{
   return sample_origin(tile, (const int32_t[]){SP_SUBPIXELS / 2, SP_SUBPIXELS / 2});
}

/* What bounds rows from one side: the box, that side's own edge, and perhaps the third edge. */
struct side {
   vec_f64 box, slope[2], offset[2];
};

static ALWAYS_INLINE struct side make_side(const struct sp_primitive *primitive,
                                           const struct sample_origin *origin, enum sp_side side,
                                           int outside_box)
{
   const struct sp_edge *own = &primitive->edges[side], *third = &primitive->edges[2];
   return (struct side){
      vec_f64_splat(outside_box),
      {vec_f64_splat(own->slope), vec_f64_splat(third->slope)},
      {vec_f64_splat(own->offset) + origin->shift[side][side],
       vec_f64_splat(third->offset) + origin->shift[sp_third_side(primitive)][side]},
   };
}

static ALWAYS_INLINE vec_u64 pixels_left_out(const struct side *side, vec_f64 y)
{
   vec_f64 own = vec_f64_mad(y, side->slope[0], side->offset[0]);
   vec_f64 third = vec_f64_mad(y, side->slope[1], side->offset[1]);
   return vec_f64_round(vec_f64_max(vec_f64_max(own, side->box), third));
}

/* A bit for each pixel of the rows at heights `y`; none where `wanted` is 0. */
static ALWAYS_INLINE vec_u64 row_spans(const struct side sides[2], vec_f64 y, vec_u64 wanted)
{
   return vec_u64_shl(wanted, pixels_left_out(&sides[SP_LEFT], y)) &
          vec_u64_shr(wanted, pixels_left_out(&sides[SP_RIGHT], y));
}

/* The shape is convex, so the first and the last row tell. */
static ALWAYS_INLINE bool fills_tile(const struct side sides[2], double bottom)
{
   vec_f64 y = (vec_f64){SP_TILE_SIZE - 1} + bottom;
   vec_u64 left_out = pixels_left_out(&sides[SP_LEFT], y) | pixels_left_out(&sides[SP_RIGHT], y);
   return vec_u64_equal_bits(left_out, 0) == BIT(VEC_LANES / 2) - 1;
}

/* Writes the masks of the bands that the box reaches. The last may overhang the tile. */
static ALWAYS_INLINE struct band_blocks scan_rows(const struct side sides[2], double bottom,
                                                  struct sp_rect box, uint64_t *masks)
{
   int y = box.y0 & -SP_BLOCK_SIZE;
   uint64_t rows_left = (SP_ALL >> (SP_TILE_SIZE - (box.y1 - box.y0))) << (box.y0 - y);
   vec_f64 heights = vec_f64_even_numbers() + (bottom + y);
   struct band_blocks all = {0};
   do {
      vec_u64 even[BAND_VECTORS], odd[BAND_VECTORS];
#pragma GCC unroll 2
      for (unsigned v = 0; v < BAND_VECTORS; v++, heights += VEC_LANES, rows_left >>= VEC_LANES) {
         even[v] = row_spans(sides, heights, (vec_u64)((rows_left & vec_u64_even_bits()) != 0));
         odd[v] =
            row_spans(sides, heights + 1, (vec_u64)((rows_left & vec_u64_even_bits() << 1) != 0));
      }
      /* There are as many blocks in a band as rows. */
      struct band_blocks band = make_block_masks(even, odd, &masks[y]);
      all.touched |= band.touched << y;
      all.filled |= band.filled << y;
      y += BAND_ROWS;
   } while (rows_left);
   return all;
}

static ALWAYS_INLINE struct band_blocks cover_sample(const struct sp_primitive *primitive,
                                                     struct sp_rect box,
                                                     const struct sample_origin *origin,
                                                     uint64_t *masks)
{
   const struct side sides[2] = {make_side(primitive, origin, SP_LEFT, box.x0),
                                 make_side(primitive, origin, SP_RIGHT, SP_TILE_SIZE - box.x1)};
   bool spans_tile = (box.x1 - box.x0) & (box.y1 - box.y0) & SP_TILE_SIZE;
   if (!spans_tile || !fills_tile(sides, origin->y))
      return scan_rows(sides, origin->y, box, masks);
#pragma GCC unroll 32
   for (size_t v = 0; v < SP_TILE_BLOCKS * 2 / VEC_LANES; v++)
      ((vec_int *)masks)[v] = vec_int_splat(-1);
   return (struct band_blocks){SP_ALL, SP_ALL};
}

/* Fills in the masks of each sample for every block that is touched, and may spoil the first row of
 * the set after the last. `centre` is NULL in a multisampled tile. */
static ALWAYS_INLINE struct band_blocks cover(const struct sp_tile *tile,
                                              const struct sp_primitive *primitive,
                                              const struct sample_origin *centre,
                                              uint64_t (*masks)[SP_TILE_BLOCKS])
{
   struct sp_rect box = sp_tile_local_rect(tile, sp_primitive_box(primitive));
   if (unlikely(sp_rect_is_empty(box)) || (!centre && primitive->draw->clear))
      return (struct band_blocks){0};
   if (centre)
      return cover_sample(primitive, box, centre, masks[0]);

   const struct sp_setup *setup = primitive->draw->setup;
   struct band_blocks all = {0, SP_ALL};
   for (unsigned sample = 0; sample < tile->samples; sample++) {
      struct sp_rect columns = {box.x0, box.y0, setup->sample_mask >> sample & 1 ? box.x1 : box.x0,
                                box.y1};
      struct sample_origin origin = sample_origin(tile, setup->sample_subpixels[sample]);
      struct band_blocks one = cover_sample(primitive, columns, &origin, masks[sample]);
      all.touched |= one.touched;
      all.filled &= one.filled;
   }
   return all;
}
