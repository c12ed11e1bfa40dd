/* Finds the blocks of a tile that each primitive covers, lets the summaries settle what they can,
 * and hands the rest to the depth-stencil kernels. */
#include "driver/raster/coverage.h"
#include "driver/raster/depth_range.h"
#include "driver/raster/stipple.h"
#include "driver/raster/tests.h"

/* With fewer blocks, consulting a summary costs more than it can save. */
#define BLOCKS_WORTH_A_SUMMARY 3
#define PREFETCH_DISTANCE 16

/* A primitive's blocks; their pixels are in tile->masks. */
struct shape {
   const struct sp_primitive *primitive;
   unsigned face;
   uint64_t filled; /* every sample is covered */
   uint64_t uneven; /* the samples are not all covered alike */
   unsigned samples;
};

static ALWAYS_INLINE uint64_t find_uneven_blocks(const struct sp_tile *tile, uint64_t blocks)
{
   uint64_t uneven = 0;
   FOR_EACH_BIT(block, blocks) {
      uint64_t differences = 0;
      for (unsigned sample = 1; sample < tile->samples; sample++)
         differences |= tile->masks[sample][block] ^ tile->masks[0][block];
      uneven |= (uint64_t)(differences != 0) << block;
   }
   return uneven;
}

static ALWAYS_INLINE void queue_blocks(struct sp_tile *tile, const struct shape *shape,
                                       unsigned number, uint64_t blocks, uint64_t split)
{
   const struct sp_test_stage *stage = stage_of(tile, number);
   struct sp_test_queue *queue = &tile->queues[number];
   /* A queued record that stands for all samples must run before they part. */
   if (queue->count >= SP_TEST_QUEUE_LENGTH || split & tile->queued_unsplit ||
       (blocks & tile->queued_blocks & ~queue->blocks && tile->keeps_order))
      flush_tests(tile);

   struct sp_coverage *end = &queue->records[queue->count];
   FOR_EACH_BIT(block, blocks) {
      bool for_all = !(split >> block & 1);
      for (unsigned sample = 0; sample < (for_all ? 1 : shape->samples); sample++)
         *end++ = (struct sp_coverage){tile->masks[sample][block], shape->primitive,
                                       sample * SP_TILE_BLOCKS + block, for_all};
   }
   queue->count = end - queue->records;
   queue->blocks |= blocks;
   tile->queued_blocks |= blocks;
   tile->queues_in_use |= BIT(number);
   if (shape->samples > 1 && stage->writes_stencil)
      tile->queued_unsplit |= blocks & ~split;
   if (stage->uses_depth)
      sp_plane_prepare(&tile->depth, stage->writes_depth, blocks, split);
   if (stage->uses_stencil)
      sp_plane_prepare(&tile->stencil, stage->writes_stencil, blocks, split);
}

/* Those that the stencil summary can stand for. */
static ALWAYS_INLINE uint64_t uniform_blocks(const struct sp_tile *tile, const struct shape *shape,
                                             unsigned number, uint64_t blocks)
{
   uint64_t filled = blocks & shape->filled & -(uint64_t)tile->use_summaries;
   bool overwrites = stage_of(tile, number)->ignores_stencil &
                     (stencil_values_of(tile, number)->writemask == UINT8_MAX);
   return filled & (~tile->stencil.summary->varied | -(uint64_t)overwrites);
}

static ALWAYS_INLINE uint64_t blocks_to_split(const struct sp_tile *tile, const struct shape *shape,
                                              const struct sp_test_stage *stage)
{
   if (shape->samples == 1)
      return 0;
   if (stage->uses_depth)
      return SP_ALL;
   return shape->uneven | (stage->uses_stencil ? tile->stencil.summary->split : 0);
}

static ALWAYS_INLINE void submit_blocks(struct sp_tile *tile, const struct shape *shape,
                                        enum sp_depth_outcome outcome, uint64_t blocks)
{
   unsigned number = shape->face * SP_DEPTH_OUTCOMES + outcome;
   const struct sp_test_stage *stage = stage_of(tile, number);
   enum sp_test_route route = stage->route[tile->needs_survivors];
   if (route == SP_ROUTE_NONE || !blocks)
      return;
   if (route == SP_ROUTE_STENCIL_AT_ONCE) {
      uint64_t uniform = uniform_blocks(tile, shape, number, blocks), rest = blocks & ~uniform;
      update_stencil_at_once(tile, number, rest, uniform,
                             rest & blocks_to_split(tile, shape, stage), shape->samples);
      return;
   }
   uint64_t uniform = route == SP_ROUTE_QUEUED ? 0 : uniform_blocks(tile, shape, number, blocks);
   if (__builtin_popcountll(uniform) >= BLOCKS_WORTH_A_SUMMARY) {
      test_stencil_summary(tile, shape->primitive, number, uniform);
      blocks &= ~uniform;
   }
   if (blocks)
      queue_blocks(tile, shape, number, blocks, blocks & blocks_to_split(tile, shape, stage));
}

/* Submits the blocks whose depth test the summary decides, and returns the rest. */
static ALWAYS_INLINE uint64_t try_depth_ranges(struct sp_tile *tile, const struct shape *shape,
                                               uint64_t blocks)
{
   const struct sp_test_plan *plan = tile->tests;
   if (!plan->uses_depth_ranges || __builtin_popcountll(blocks) < BLOCKS_WORTH_A_SUMMARY)
      return blocks;
   uint64_t known = blocks & ~tile->depth.summary->varied;
   if (known != blocks) {
      if (!plan->writes_depth)
         measure_depth_ranges(&tile->depth, known = blocks);
      else if (__builtin_popcountll(known) < BLOCKS_WORTH_A_SUMMARY)
         return blocks;
   }
   uint64_t outcome[SP_DEPTH_OUTCOMES] = {[SP_DEPTH_UNKNOWN] = blocks};
   decide_depth(tile, shape->primitive, known, outcome);
   tile->stats->blocks_by_depth_range += __builtin_popcountll(blocks ^ outcome[SP_DEPTH_UNKNOWN]);
   submit_blocks(tile, shape, SP_DEPTH_PASSES, outcome[SP_DEPTH_PASSES]);
   submit_blocks(tile, shape, SP_DEPTH_FAILS, outcome[SP_DEPTH_FAILS]);
   return outcome[SP_DEPTH_UNKNOWN];
}

static ALWAYS_INLINE void rasterize_primitive(struct sp_tile *tile,
                                              const struct sp_primitive *primitive,
                                              struct band_blocks blocks, bool multisampled)
{
   if (unlikely(primitive->flags & SP_PRIMITIVE_STIPPLED))
      blocks = (struct band_blocks){.touched = sp_apply_stipple(tile, primitive, blocks.touched)};
   const struct shape shape = {
      .primitive = primitive,
      .face = primitive->flags & SP_PRIMITIVE_BACK & tile->tests->two_sided,
      .filled = blocks.filled,
      .uneven = multisampled ? find_uneven_blocks(tile, blocks.touched & ~blocks.filled) : 0,
      .samples = multisampled ? tile->samples : 1,
   };
   submit_blocks(tile, &shape, SP_DEPTH_UNKNOWN, try_depth_ranges(tile, &shape, blocks.touched));
}

static ALWAYS_INLINE void end_draw(struct sp_tile *tile)
{
   const struct sp_draw *draw = tile->draw;
   if (!draw)
      return;
   if (tile->queues_in_use)
      flush_tests(tile);
   /* Shading that tests or counts cannot wait behind later draws, nor be hidden by them. */
   if (draw->pipeline->late_tests || draw->pipeline->counts_samples)
      SP_VECTOR(shade_fragments)(tile);
   if (draw->occlusion && tile->samples_passed)
      draw->occlusion->result += tile->samples_passed;
   tile->samples_passed = 0;
   tile->draw = NULL;
}

/* Returns false if there is nothing to rasterize. */
static ALWAYS_INLINE bool begin_draw(struct sp_tile *tile, const struct sp_draw *draw,
                                     unsigned layer)
{
   end_draw(tile);
   if (draw->clear) {
      if (draw->clear->buffers >= PIPE_CLEAR_COLOR0 || tile->targets->layer_count > 1)
         SP_VECTOR(shade_fragments)(tile);
      sp_tile_clear(tile, draw->clear);
      return false;
   }
   if (layer != tile->layer) {
      SP_VECTOR(shade_fragments)(tile);
      sp_tile_open_layer(tile, layer);
   }
   tile->draw = draw;
   tile->tests = draw->tests;
   tile->shades = draw->pipeline->fragment;
   tile->needs_survivors = tile->shades || draw->occlusion;
   tile->keeps_order = tile->shades || !draw->tests->commutes;
   return true;
}

/* Coverage is a long chain of vector operations, and what follows it branches on the result. Done
 * apart, the chains of several primitives overlap and the branches need not wait for them. */
static ALWAYS_INLINE void rasterize_all(struct sp_tile *tile,
                                        const struct sp_primitive *const *primitives,
                                        unsigned count, bool multisampled)
{
   size_t samples = multisampled ? tile->samples : 1, at_once = SP_MAX_SAMPLES / samples;
   const struct sample_origin centre = centre_origin(tile);
   for (size_t first = 0; first < count; first += at_once) {
      struct band_blocks blocks[SP_MAX_SAMPLES];
      size_t taken = MIN2(count - first, at_once);
      for (size_t i = 0; i < taken; i++) {
         /* Another thread may well have written them. */
         const char *later =
            (const char *)primitives[MIN2(first + i + PREFETCH_DISTANCE, count - 1)];
         __builtin_prefetch(later);
         __builtin_prefetch(later + CACHE_LINE);
         __builtin_prefetch(primitives[first + i]->draw);
         blocks[i] = cover(tile, primitives[first + i], multisampled ? NULL : &centre,
                           &tile->mask_sets[i * samples]);
      }
      for (size_t i = 0; i < taken; i++) {
         const struct sp_primitive *primitive = primitives[first + i];
         tile->masks = &tile->mask_sets[i * samples];
         if ((primitive->draw == tile->draw && primitive->layer == tile->layer) ||
             begin_draw(tile, primitive->draw, primitive->layer))
            rasterize_primitive(tile, primitive, blocks[i], multisampled);
      }
   }
}

void SP_VECTOR(rasterize)(struct sp_tile *tile, const struct sp_primitive *const *primitives,
                          unsigned count)
{
   tile->stats->tile_visits += count;
   if (tile->samples > 1)
      rasterize_all(tile, primitives, count, true);
   else
      rasterize_all(tile, primitives, count, false);
}

void SP_VECTOR(finish_tile)(struct sp_tile *tile)
{
   end_draw(tile);
   SP_VECTOR(shade_fragments)(tile);
}
