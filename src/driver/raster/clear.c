/* Clears a tile: in the summary wherever that can say the result, and in memory elsewhere. */
#include "driver/raster/tile.h"

/* Pixels beyond an image's edge do not matter, so taking them in makes more blocks whole. */
static struct sp_rect rect_to_clear(const struct sp_tile *tile, struct sp_rect rect,
                                    const struct sp_image *image)
{
   if (rect.x1 == (int)image->width)
      rect.x1 += SP_TILE_SIZE;
   if (rect.y1 == (int)image->height)
      rect.y1 += SP_TILE_SIZE;
   return sp_tile_local_rect(tile, rect);
}

static void merge_block(const struct sp_plane_tile *plane, void *block, uint64_t pixels,
                        const uint32_t *value, const uint32_t *mask)
{
   size_t words = sp_plane_words(plane);
   FOR_EACH_BIT(i, pixels) {
      if (plane->kind == SP_PLANE_STENCIL)
         ((uint8_t *)block)[i] ^= (((uint8_t *)block)[i] ^ *value) & *mask;
      for (size_t word = 0; word < words; word++) {
         uint32_t *stored = (uint32_t *)block + word * SP_BLOCK_PIXELS + i;
         *stored ^= (*stored ^ value[word]) & mask[word];
      }
   }
}

static void merge_whole_block(const struct sp_plane_tile *plane, void *block, const uint32_t *value,
                              const uint32_t *mask)
{
   unsigned spread = plane->kind == SP_PLANE_STENCIL ? 0x01010101 : 1;
   for (size_t row = 0; row < plane->block_bytes / sizeof(uint32_t[SP_GROUP_PIXELS]); row++) {
      uint32_t *stored = (uint32_t *)block + row * SP_GROUP_PIXELS;
      uint32_t row_value = value[row / SP_BLOCK_GROUPS] * spread,
               row_mask = mask[row / SP_BLOCK_GROUPS] * spread;
      for (unsigned i = 0; i < SP_GROUP_PIXELS; i++)
         stored[i] ^= (stored[i] ^ row_value) & row_mask;
   }
}

static void clear_memory(const struct sp_plane_tile *plane, struct sp_rect rect, uint64_t blocks,
                         const uint32_t *value, const uint32_t *mask)
{
   sp_plane_prepare(plane, true, blocks, 0);
   FOR_EACH_BIT(block, blocks) {
      uint64_t pixels = sp_pixels_in_block(rect, block);
      unsigned samples = plane->summary->split & BIT64(block) ? plane->samples : 1;
      for (unsigned sample = 0; sample < samples; sample++) {
         if (pixels == SP_ALL)
            merge_whole_block(plane, sp_plane_block(plane, sample, block), value, mask);
         else
            merge_block(plane, sp_plane_block(plane, sample, block), pixels, value, mask);
      }
   }
}

static uint64_t blocks_for_summary(const struct sp_tile *tile, struct sp_rect rect)
{
   return tile->use_summaries ? sp_blocks_filled(rect) : 0;
}

static void clear_color(const struct sp_tile *tile, const struct sp_plane_tile *plane,
                        struct sp_rect rect, const uint32_t value[4], const uint32_t mask[4])
{
   struct sp_summary *summary = plane->summary;
   bool masked = ~(mask[0] & mask[1] & mask[2] & mask[3]);
   uint64_t whole = masked ? 0 : blocks_for_summary(tile, rect);
   if (whole && memcmp(summary->color, value, sizeof summary->color) != 0) {
      sp_plane_realize(plane, ~whole); /* the summary has room for one colour */
      memcpy(summary->color, value, sizeof summary->color);
   }
   sp_summary_take_over(summary, whole);
   clear_memory(plane, rect, sp_blocks_touched(rect) & ~whole, value, mask);
}

static void clear_depth(const struct sp_tile *tile, struct sp_rect rect, int32_t value)
{
   struct sp_summary *summary = tile->depth.summary;
   uint64_t whole = blocks_for_summary(tile, rect);
   if (whole == SP_ALL) {
      for (unsigned block = 0; block < SP_TILE_BLOCKS; block++)
         summary->depth.min[block] = summary->depth.max[block] = value;
   } else {
      FOR_EACH_BIT(block, whole)
         summary->depth.min[block] = summary->depth.max[block] = value;
   }
   sp_summary_take_over(summary, whole);
   clear_memory(&tile->depth, rect, sp_blocks_touched(rect) & ~whole, &(uint32_t){value},
                &(uint32_t){~0u});
}

static void clear_stencil(const struct sp_tile *tile, struct sp_rect rect, uint8_t value,
                          uint8_t mask)
{
   struct sp_summary *summary = tile->stencil.summary;
   uint64_t whole = blocks_for_summary(tile, rect) & (mask == 0xff ? SP_ALL : ~summary->varied);
   /* The summary's values have the shape of one block's pixels. */
   if (whole == SP_ALL)
      merge_whole_block(&tile->stencil, summary->stencil, &(uint32_t){value}, &(uint32_t){mask});
   else
      merge_block(&tile->stencil, summary->stencil, whole, &(uint32_t){value}, &(uint32_t){mask});
   sp_summary_take_over(summary, whole);
   clear_memory(&tile->stencil, rect, sp_blocks_touched(rect) & ~whole, &(uint32_t){value},
                &(uint32_t){mask});
}

static void clear_layer(struct sp_tile *tile, const struct sp_clear *clear)
{
   const struct sp_layer *targets = &tile->targets->layers[tile->layer];
   FOR_EACH_BIT(i, clear->buffers / PIPE_CLEAR_COLOR0)
      clear_color(tile, &tile->color[i], rect_to_clear(tile, clear->rect, targets->color[i]),
                  clear->color[i], clear->color_mask[i]);
   if (clear->buffers & PIPE_CLEAR_DEPTH)
      clear_depth(tile, rect_to_clear(tile, clear->rect, targets->depth), clear->depth);
   if (clear->buffers & PIPE_CLEAR_STENCIL)
      clear_stencil(tile, rect_to_clear(tile, clear->rect, targets->stencil), clear->stencil,
                    clear->stencil_mask);
}

void sp_tile_clear(struct sp_tile *tile, const struct sp_clear *clear)
{
   if (sp_rect_is_empty(sp_tile_local_rect(tile, clear->rect)))
      return;
   for (unsigned layer = 0; layer < tile->targets->layer_count; layer++) {
      if (layer != tile->layer)
         sp_tile_open_layer(tile, layer);
      clear_layer(tile, clear);
   }
}
