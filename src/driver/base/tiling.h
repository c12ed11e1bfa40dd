/* How a surface is cut up. A tile is 8x8 blocks, row by row from the bottom. A block is 8x8 pixels,
 * in four groups of 4x4, each row by row. So a set of a tile's blocks or of a block's pixels is one
 * 64-bit mask, and a group is 16 consecutive bits of the latter. */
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

/* Where a block is in its tile, and a pixel in its block. */
#define SP_BLOCK_X(block) ((block)&7)
#define SP_BLOCK_Y(block) ((block) >> 3)
#define SP_PIXEL_X(pixel) (((pixel)&3) | ((pixel) >> 2 & 4))
#define SP_PIXEL_Y(pixel) (((pixel) >> 2 & 3) | ((pixel) >> 3 & 4))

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

/* Element n holds the pixels of a block's first n columns, or rows. */
extern const uint64_t sp_block_columns[9], sp_block_rows[9];

/* A rectangle that is counted in blocks. */
static inline uint64_t sp_block_set(struct sp_rect blocks)
{
   if (sp_rect_is_empty(blocks))
      return 0;
   uint64_t columns = (BIT(blocks.x1) - BIT(blocks.x0)) * UINT64_C(0x0101010101010101);
   return columns & SP_ALL << 8 * blocks.y0 & SP_ALL >> (64 - 8 * blocks.y1);
}

/* For a rectangle of pixels inside a tile: the blocks that it touches, those that it fills, and its
 * pixels in one of those it touches. */
static inline uint64_t sp_blocks_touched(struct sp_rect rect)
{
   return sp_block_set(sp_rect_cells(rect, 3));
}

static inline uint64_t sp_blocks_filled(struct sp_rect rect)
{
   return sp_block_set(
      (struct sp_rect){(rect.x0 + 7) >> 3, (rect.y0 + 7) >> 3, rect.x1 >> 3, rect.y1 >> 3});
}

static inline uint64_t sp_pixels_in_block(struct sp_rect rect, int block)
{
   int x = SP_BLOCK_X(block) * SP_BLOCK_SIZE, y = SP_BLOCK_Y(block) * SP_BLOCK_SIZE;
   return sp_block_columns[MIN2(rect.x1 - x, SP_BLOCK_SIZE)] &
          ~sp_block_columns[MAX2(rect.x0 - x, 0)] &
          sp_block_rows[MIN2(rect.y1 - y, SP_BLOCK_SIZE)] & ~sp_block_rows[MAX2(rect.y0 - y, 0)];
}

/* The corner of each group of a tile, in pixels. */
extern const float sp_group_corner[SP_TILE_BLOCKS * SP_BLOCK_GROUPS][2];

/* Where a pixel's samples lie, from its lower left corner. */
struct sp_sample_pattern {
   float position[SP_MAX_SAMPLES][2];
};

/* A count of 0 or 1 gives a pattern with every sample at the centre. */
const struct sp_sample_pattern *sp_sample_pattern(unsigned samples);
