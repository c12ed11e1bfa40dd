/* Edge functions within one tile, exact in 32 bits. One grid of steps serves both levels: as it is
 * for the pixels of a block, and times eight for the blocks of the tile. */
#pragma once

#include "driver/base/simd.h"
#include "driver/raster/tile.h"

#define GRID_VECTORS (64 / VEC_LANES)

struct edges {
   vec_int steps[3][GRID_VECTORS];
   int32_t a[3], b[3];
   int32_t at_corner[SP_MAX_SAMPLES][3]; /* at each sample of the tile's first pixel */
};

static ALWAYS_INLINE void init_edges(struct edges *edges, const struct sp_tile *tile,
                                     const struct sp_primitive *primitive, unsigned samples)
{
   const vec_int x = *(const vec_int *)sp_grid_x, y = *(const vec_int *)sp_grid_y;
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++) {
      int32_t a = edges->a[i] = primitive->a[i], b = edges->b[i] = primitive->b[i];
      vec_int first = a * x + b * y;
#pragma GCC unroll 16
      for (int v = 0; v < GRID_VECTORS; v++)
         edges->steps[i][v] = first + (a * SP_GRID_X(v * VEC_LANES) + b * SP_GRID_Y(v * VEC_LANES));

      for (unsigned sample = 0; sample < samples; sample++) {
         const int32_t *offset = tile->draw->setup->sample_subpixels[sample];
         int64_t sample_x = tile->x * SP_SUBPIXELS + (samples > 1 ? offset[0] : SP_SUBPIXELS / 2);
         int64_t sample_y = tile->y * SP_SUBPIXELS + (samples > 1 ? offset[1] : SP_SUBPIXELS / 2);
         /* Steps between pixels are whole multiples of SP_SUBPIXELS, so dropping the low bits keeps
          * every sign; and they add up to less than the clamp, so that does too. */
         int64_t value = (primitive->c[i] + a * sample_x + b * sample_y) >> SP_SUBPIXEL_BITS;
         edges->at_corner[sample][i] = (int32_t)CLAMP(value, -(1 << 30), 1 << 30);
      }
   }
}

/* The cells of the grid where all three of `start` plus the scaled steps are at least 0. */
static ALWAYS_INLINE uint64_t inside_edges(const struct edges *edges, const int32_t start[3],
                                           int scale)
{
   uint64_t outside = 0;
#pragma GCC unroll 16
   for (unsigned v = 0; v < GRID_VECTORS; v++) {
      vec_int signs = (edges->steps[0][v] * scale + start[0]) |
                      (edges->steps[1][v] * scale + start[1]) |
                      (edges->steps[2][v] * scale + start[2]);
      outside |= (uint64_t)vec_sign_bits(signs) << v * VEC_LANES;
   }
   return ~outside;
}

static ALWAYS_INLINE uint64_t pixels_inside(const struct edges *edges, unsigned sample,
                                            unsigned block)
{
   int32_t x = sp_grid_x[block] * SP_BLOCK_SIZE, y = sp_grid_y[block] * SP_BLOCK_SIZE, start[3];
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++)
      start[i] = edges->at_corner[sample][i] + edges->a[i] * x + edges->b[i] * y;
   return inside_edges(edges, start, 1);
}

/* Finds the blocks that may have a sample inside, and those that have all of them inside. */
static ALWAYS_INLINE void classify_blocks(const struct edges *edges, unsigned samples,
                                          uint64_t *touched, uint64_t *filled)
{
   int32_t most[3], least[3];
#pragma GCC unroll 3
   for (unsigned i = 0; i < 3; i++) {
      most[i] = least[i] = edges->at_corner[0][i];
      for (unsigned sample = 1; sample < samples; sample++) {
         most[i] = MAX2(most[i], edges->at_corner[sample][i]);
         least[i] = MIN2(least[i], edges->at_corner[sample][i]);
      }
      most[i] += (SP_BLOCK_SIZE - 1) * (MAX2(edges->a[i], 0) + MAX2(edges->b[i], 0));
      least[i] += (SP_BLOCK_SIZE - 1) * (MIN2(edges->a[i], 0) + MIN2(edges->b[i], 0));
   }
   *touched = inside_edges(edges, most, SP_BLOCK_SIZE);
   *filled = inside_edges(edges, least, SP_BLOCK_SIZE);
}
