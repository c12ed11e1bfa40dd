/* Runs the depth-stencil kernels on the queues, on whole blocks and on stencil summaries, and sends
 * what survives on to be shaded or counted. A part of rasterize.c. */
#pragma once

#include "driver/raster/tile.h"

/* Returns the end of the shading queue, with room for a full test queue. */
static inline struct sp_coverage *open_shade_queue(struct sp_tile *tile)
{
   struct sp_shade_queue *queue = &tile->shading;
   if (queue->count >= SP_SHADE_QUEUE_LENGTH || queue->job_count == SP_SHADE_JOBS)
      SP_VECTOR(shade_fragments)(tile);
   if (!queue->job_count || queue->jobs[queue->job_count - 1].draw != tile->draw)
      queue->jobs[queue->job_count++] = (struct sp_shade_job){tile->draw, queue->count};
   return &queue->records[queue->count];
}

static inline void shade_later_multisampled(struct sp_tile *tile, const struct sp_coverage *records,
                                            unsigned count)
{
   for (const struct sp_coverage *record = records; record < records + count;) {
      struct sp_coverage *out = open_shade_queue(tile);
      unsigned step = !record->for_all_samples;
      uint64_t any = 0;
      for (unsigned sample = 0; sample < tile->samples; sample++) {
         out[sample] = (struct sp_coverage){record[(size_t)sample * step].mask, record->primitive,
                                            sample * SP_TILE_BLOCKS + record->block, false};
         any |= out[sample].mask;
      }
      tile->shading.count += any ? tile->samples : 0;
      record += step ? tile->samples : 1;
   }
}

static inline void pass_on(struct sp_tile *tile, const struct sp_coverage *records, unsigned count)
{
   if (tile->draw->occlusion && !tile->draw->pipeline->counts_samples) {
      for (unsigned i = 0; i < count; i++)
         tile->samples_passed += (uint64_t)__builtin_popcountll(records[i].mask) *
                                 (records[i].for_all_samples ? tile->samples : 1);
   }
   if (!tile->shades)
      return;
   if (tile->samples > 1) {
      shade_later_multisampled(tile, records, count);
      return;
   }
   struct sp_coverage *out = open_shade_queue(tile);
   for (unsigned i = 0; i < count; i++) {
      *out = records[i];
      out += records[i].mask != 0;
   }
   tile->shading.count = out - tile->shading.records;
}

static inline const struct sp_test_stage *stage_of(const struct sp_tile *tile, unsigned number)
{
   return &tile->tests->stages[number];
}

static inline const struct sp_stencil_values *stencil_values_of(const struct sp_tile *tile,
                                                                unsigned number)
{
   return &tile->draw->values.stencil[number >= SP_DEPTH_OUTCOMES];
}

static inline void run_tests(struct sp_tile *tile, unsigned number, uint64_t blocks,
                             struct sp_coverage *records, unsigned count)
{
   tile->args.draw = tile->draw;
   tile->args.stencil_values = stencil_values_of(tile, number);
   tile->args.blocks = blocks;
   tile->args.coverage = records;
   tile->args.coverage_end = records + count;
   sp_tile_run(tile, stage_of(tile, number)->kernel);
}

static NOINLINE void flush_tests(struct sp_tile *tile)
{
   FOR_EACH_BIT(number, tile->queues_in_use) {
      struct sp_test_queue *queue = &tile->queues[number];
      if (stage_of(tile, number)->kernel)
         run_tests(tile, number, 0, queue->records, queue->count);
      if (tile->needs_survivors && stage_of(tile, number)->passes_any)
         pass_on(tile, queue->records, queue->count);
      tile->stats->blocks_tested += queue->count;
      queue->count = 0;
      queue->blocks = 0;
   }
   tile->queues_in_use = 0;
   tile->queued_blocks = tile->queued_unsplit = 0;
}

/* For blocks that a primitive fills and that hold one stencil value each, or are about to. The
 * summary's values have the shape of one block's pixels, so the same kernel tests them all at once,
 * a block to a lane. */
static NOINLINE void test_stencil_summary(struct sp_tile *tile,
                                          const struct sp_primitive *primitive, unsigned number,
                                          uint64_t blocks)
{
   if (tile->keeps_order && blocks & tile->queued_blocks)
      flush_tests(tile);
   struct sp_summary *summary = tile->stencil.summary;
   struct sp_coverage *passed = &tile->summary_record;
   passed->mask = blocks;
   tile->args.stencil = summary->stencil;
   run_tests(tile, number, 0, passed, 1);
   tile->args.stencil = tile->stencil.pixels;
   if (stage_of(tile, number)->writes_stencil)
      sp_summary_take_over(summary, blocks);
   tile->stats->blocks_by_stencil_summary += __builtin_popcountll(blocks);

   if (passed->mask && tile->needs_survivors) {
      struct sp_coverage records[SP_TILE_BLOCKS], *end = records;
      FOR_EACH_BIT(block, passed->mask)
         *end++ = (struct sp_coverage){SP_ALL, primitive, block, true};
      pass_on(tile, records, end - records);
   }
}

/* Stencil updates with no depth to read and nothing to pass on need no queue. One call of the
 * kernel does `blocks` from their masks, and the `uniform` ones in the summary. */
static ALWAYS_INLINE void update_stencil_at_once(struct sp_tile *tile, unsigned number,
                                                 uint64_t blocks, uint64_t uniform, uint64_t split,
                                                 unsigned samples)
{
   if (unlikely(tile->queued_blocks) &&
       (((blocks | uniform) & tile->queued_blocks && tile->keeps_order) ||
        split & tile->queued_unsplit))
      flush_tests(tile);
   sp_plane_prepare(&tile->stencil, true, blocks, split);
   sp_summary_take_over(tile->stencil.summary, uniform);
   tile->stats->blocks_by_stencil_summary += __builtin_popcountll(uniform);
   tile->summary_record.mask = uniform;
   tile->args.stencil = tile->stencil.summary->stencil;
   unsigned sample = 0;
   do {
      tile->args.block_stencil =
         tile->stencil.pixels + (size_t)sample * SP_TILE_BLOCKS * SP_BLOCK_PIXELS;
      tile->args.block_masks = tile->masks[sample];
      tile->stats->blocks_tested += __builtin_popcountll(blocks);
      run_tests(tile, number, blocks, &tile->summary_record, uniform && !sample);
   } while (++sample < samples && (blocks = split));
   tile->args.stencil = tile->stencil.pixels;
}
