/* Runs the depth-stencil kernels on the queues, on whole blocks and on stencil summaries, and sends
 * what survives on to be shaded or counted. A part of rasterize.c. */
#pragma once

#include "driver/raster/tile.h"

static inline unsigned queue_number(unsigned face, enum sp_depth_outcome outcome)
{
   return face * SP_DEPTH_OUTCOMES + outcome;
}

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

static inline void run_tests(struct sp_tile *tile, unsigned number, uint64_t whole_blocks,
                             struct sp_coverage *records, unsigned count)
{
   unsigned face = number / SP_DEPTH_OUTCOMES;
   struct exec_kernel *kernel = tile->draw->tests->stages[face][number % SP_DEPTH_OUTCOMES].kernel;
   if (!kernel)
      return;
   tile->args.draw = tile->draw;
   tile->args.stencil_values = &tile->draw->values.stencil[face];
   tile->args.whole_blocks = whole_blocks;
   tile->args.coverage = records;
   tile->args.coverage_end = records + count;
   sp_tile_run(tile, kernel);
}

static NOINLINE void flush_tests(struct sp_tile *tile)
{
   FOR_EACH_BIT(number, tile->queues_in_use) {
      struct sp_test_queue *queue = &tile->queues[number];
      run_tests(tile, number, 0, queue->records, queue->count);
      if (tile->needs_survivors &&
          tile->draw->tests->stages[number / SP_DEPTH_OUTCOMES][number % SP_DEPTH_OUTCOMES]
             .passes_any)
         pass_on(tile, queue->records, queue->count);
      tile->stats->blocks_tested += queue->count;
      queue->count = 0;
      queue->blocks = 0;
   }
   tile->queues_in_use = 0;
   tile->queued_blocks = tile->queued_unsplit = 0;
}

/* The summary's values have the shape of one block's pixels, so the same kernel tests them all at
 * once, with a lane for each block. Returns the blocks that pass. */
static inline uint64_t test_stencil_summary(struct sp_tile *tile, unsigned number,
                                            const struct sp_test_stage *stage, uint64_t blocks)
{
   struct sp_summary *summary = tile->stencil.summary;
   struct sp_coverage record = {.mask = blocks};
   tile->args.stencil = summary->stencil;
   run_tests(tile, number, 0, &record, 1);
   tile->args.stencil = tile->stencil.pixels;
   if (stage->writes_stencil)
      sp_summary_take_over(summary, blocks);
   tile->stats->blocks_by_stencil_summary += __builtin_popcountll(blocks);
   return record.mask;
}

/* For blocks that a primitive fills and that need no depth. Returns those that it has dealt with.
 */
static NOINLINE uint64_t test_filled_blocks(struct sp_tile *tile,
                                            const struct sp_primitive *primitive, unsigned number,
                                            const struct sp_test_stage *stage, uint64_t filled)
{
   const struct sp_summary *summary = tile->stencil.summary;
   bool survivors_matter = tile->needs_survivors && stage->passes_any;
   uint64_t uniform = tile->use_summaries ? filled & ~summary->varied : 0;
   uint64_t swept = survivors_matter ? 0 : filled & summary->varied & ~summary->split;
   if (tile->keeps_order && (uniform | swept) & tile->queued_blocks)
      flush_tests(tile);

   uint64_t passed = uniform ? test_stencil_summary(tile, number, stage, uniform) : 0;
   if (passed && survivors_matter) {
      struct sp_coverage records[SP_TILE_BLOCKS], *end = records;
      FOR_EACH_BIT(block, passed)
         *end++ = (struct sp_coverage){SP_ALL, primitive, block, true};
      pass_on(tile, records, end - records);
   }
   if (swept) {
      run_tests(tile, number, swept, tile->queues[number].records, 0);
      tile->stats->blocks_tested += __builtin_popcountll(swept);
   }
   return uniform | swept;
}
