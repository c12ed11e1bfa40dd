/* How a surface is cut up. A tile is 8x8 blocks, a block 8x8 pixels, and both are ordered the same
 * way: four groups of 4x4, each row by row from the bottom. So a set of a block's pixels or of a
 * tile's blocks is one 64-bit mask, and each group is 16 consecutive bits of it. */
#pragma once

#include "util/macros.h"

#define SP_TILE_SHIFT 6
#define SP_TILE_SIZE 64
#define SP_BLOCK_SIZE 8
#define SP_BLOCK_PIXELS 64
#define SP_TILE_BLOCKS 64
#define SP_GROUP_PIXELS 16
#define SP_BLOCK_GROUPS 4

#define SP_SUBPIXEL_BITS 8
#define SP_SUBPIXELS (1 << SP_SUBPIXEL_BITS)
#define SP_MAX_SURFACE_SIZE 16384
#define SP_MAX_SAMPLES 16

#define SP_ALL (~UINT64_C(0))

/* Between an index into an 8x8 grid and its coordinates. */
#define SP_GRID_X(index) (((index)&3) | ((index) >> 2 & 4))
#define SP_GRID_Y(index) (((index) >> 2 & 3) | ((index) >> 3 & 4))
#define SP_GRID_INDEX(x, y) (((x)&3) | ((y)&3) << 2 | ((x)&4) << 2 | ((y)&4) << 3)

/* The maxima are exclusive. */
struct sp_rect {
   int x0, y0, x1, y1;
};

static inline bool sp_rect_is_empty(struct sp_rect rect)
{
   return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

static inline struct sp_rect sp_rect_intersect(struct sp_rect a, struct sp_rect b)
{
   return (struct sp_rect){MAX2(a.x0, b.x0), MAX2(a.y0, b.y0), MIN2(a.x1, b.x1), MIN2(a.y1, b.y1)};
}

static inline struct sp_rect sp_rect_union(struct sp_rect a, struct sp_rect b)
{
   return (struct sp_rect){MIN2(a.x0, b.x0), MIN2(a.y0, b.y0), MAX2(a.x1, b.x1), MAX2(a.y1, b.y1)};
}

/* The cells of side 1 << shift that a rectangle touches. */
static inline struct sp_rect sp_rect_cells(struct sp_rect rect, unsigned shift)
{
   return (struct sp_rect){rect.x0 >> shift, rect.y0 >> shift, ((rect.x1 - 1) >> shift) + 1,
                           ((rect.y1 - 1) >> shift) + 1};
}

/* Element n holds the first n columns, or rows, of a grid. */
extern const uint64_t sp_grid_columns[9], sp_grid_rows[9];

/* The cells of a rectangle that lies inside the grid. */
static inline uint64_t sp_grid_mask(struct sp_rect rect)
{
   return sp_grid_columns[rect.x1] & ~sp_grid_columns[rect.x0] & sp_grid_rows[rect.y1] &
          ~sp_grid_rows[rect.y0];
}

/* For a rectangle of pixels inside a tile: the blocks that it touches, those that it fills, and its
 * pixels in one of those it touches. */
static inline uint64_t sp_blocks_touched(struct sp_rect rect)
{
   return sp_grid_mask(sp_rect_cells(rect, 3));
}

static inline uint64_t sp_blocks_filled(struct sp_rect rect)
{
   return sp_grid_mask(
      (struct sp_rect){(rect.x0 + 7) >> 3, (rect.y0 + 7) >> 3, rect.x1 >> 3, rect.y1 >> 3});
}

static inline uint64_t sp_pixels_in_block(struct sp_rect rect, unsigned block)
{
   int x = SP_GRID_X((int)block) * SP_BLOCK_SIZE, y = SP_GRID_Y((int)block) * SP_BLOCK_SIZE;
   return sp_grid_mask((struct sp_rect){MAX2(rect.x0 - x, 0), MAX2(rect.y0 - y, 0),
                                        MIN2(rect.x1 - x, SP_BLOCK_SIZE),
                                        MIN2(rect.y1 - y, SP_BLOCK_SIZE)});
}

/* SP_GRID_X and SP_GRID_Y of every index, aligned for vector loads. */
extern const int32_t sp_grid_x[64], sp_grid_y[64];
/* The corner of each group of a tile, in pixels. */
extern const float sp_group_corner[SP_TILE_BLOCKS * SP_BLOCK_GROUPS][2];

/* Where a pixel's samples lie, from its lower left corner. */
struct sp_sample_pattern {
   float position[SP_MAX_SAMPLES][2];
};

/* A count of 0 or 1 gives a pattern with every sample at the centre. */
const struct sp_sample_pattern *sp_sample_pattern(unsigned samples);
