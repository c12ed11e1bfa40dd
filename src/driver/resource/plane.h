/* One tile of one plane: its pixels, and the summary that often stands in for them.
 *
 * Pixels lie sample by sample, then block by block. A stencil block is 64 bytes. A depth block is
 * 64 integers: the stored value, or the bits of a float, which order the same way. A colour block
 * is the first 32-bit word of its 64 pixels, then the second, and so on. */
#pragma once

#include "driver/base/tiling.h"

enum sp_plane_kind { SP_PLANE_COLOR, SP_PLANE_DEPTH, SP_PLANE_STENCIL };

/* The masks are sets of blocks. All zeros describes a tile of zeros. */
struct sp_summary {
   uint64_t written; /* the pixels are in memory; elsewhere the values below say what they are */
   uint64_t varied;  /* the depth range or stencil value below does not hold; implies written */
   uint64_t split;   /* the samples may differ; elsewhere only sample 0 is in memory */
   uint32_t color[4];
   /* A plane's summaries end with the last member that it uses. */
   _Alignas(CACHE_LINE) union {
      uint8_t stencil[SP_TILE_BLOCKS];
      struct {
         int32_t min[SP_TILE_BLOCKS], max[SP_TILE_BLOCKS];
      } depth;
   };
};

struct sp_plane_tile {
   uint8_t *pixels; /* NULL for a plane that is absent */
   struct sp_summary *summary;
   uint16_t block_bytes;
   uint8_t kind; /* enum sp_plane_kind */
   uint8_t samples;
};

static inline void *sp_plane_block(const struct sp_plane_tile *plane, unsigned sample,
                                   unsigned block)
{
   return plane->pixels + (size_t)(sample * SP_TILE_BLOCKS + block) * plane->block_bytes;
}

static inline unsigned sp_plane_words(const struct sp_plane_tile *plane)
{
   return plane->block_bytes / (SP_BLOCK_PIXELS * 4);
}

/* Writes out the pixels that the summary gives for a block that is not written. */
static ALWAYS_INLINE void sp_plane_expand_block(const struct sp_plane_tile *plane, unsigned block,
                                                void *pixels)
{
   const struct sp_summary *summary = plane->summary;
   if (plane->kind == SP_PLANE_STENCIL) {
      memset(pixels, summary->stencil[block], SP_BLOCK_PIXELS);
      return;
   }
   unsigned words = sp_plane_words(plane);
   for (unsigned word = 0; word < words; word++) {
      uint32_t value =
         plane->kind == SP_PLANE_DEPTH ? (uint32_t)summary->depth.min[block] : summary->color[word];
#pragma GCC unroll 64
      for (unsigned i = 0; i < SP_BLOCK_PIXELS; i++)
         ((uint32_t *)pixels)[word * (size_t)SP_BLOCK_PIXELS + i] = value;
   }
}

/* Makes sure that sample 0 of each block is in memory. */
static ALWAYS_INLINE void sp_plane_realize(const struct sp_plane_tile *plane, uint64_t blocks)
{
   uint64_t missing = blocks & ~plane->summary->written;
   if (likely(!missing))
      return;
   plane->summary->written |= missing;
   FOR_EACH_BIT(block, missing)
      sp_plane_expand_block(plane, block, sp_plane_block(plane, 0, block));
}

/* Makes sure that every sample of each block is in memory. */
static inline void sp_plane_split(const struct sp_plane_tile *plane, uint64_t blocks)
{
   sp_plane_realize(plane, blocks);
   uint64_t missing = blocks & ~plane->summary->split;
   if (plane->samples == 1 || !missing)
      return;
   plane->summary->split |= missing;
   FOR_EACH_BIT(block, missing) {
      for (unsigned sample = 1; sample < plane->samples; sample++)
         for (size_t line = 0; line < plane->block_bytes; line += CACHE_LINE)
            memcpy((char *)sp_plane_block(plane, sample, block) + line,
                   (char *)sp_plane_block(plane, 0, block) + line, CACHE_LINE);
   }
}

/* Readies blocks for a kernel, with every sample for those in `split`. */
static ALWAYS_INLINE void sp_plane_prepare(const struct sp_plane_tile *plane, bool writes,
                                           uint64_t blocks, uint64_t split)
{
   sp_plane_realize(plane, blocks);
   if (split)
      sp_plane_split(plane, split);
   if (writes)
      plane->summary->varied |= blocks;
}

/* The summary now holds the blocks' values, and their memory is out of date. */
static inline void sp_summary_take_over(struct sp_summary *summary, uint64_t blocks)
{
   summary->written &= ~blocks;
   summary->varied &= ~blocks;
   summary->split &= ~blocks;
}
