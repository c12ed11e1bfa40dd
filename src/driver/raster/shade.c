/* Empties the shading queue: drops what is drawn over, cuts the rest into 4x4 groups and runs the
 * fragment kernels on them in order. */
#include "driver/base/simd.h"
#include "driver/observe/observe.h"
#include "driver/raster/tile.h"

/* Going backwards, removes the samples that a later opaque record replaces. Returns the blocks of
 * a single-sampled tile of which nothing old will be left. */
static uint64_t hide_overdrawn(struct sp_tile *tile)
{
   struct sp_shade_queue *queue = &tile->shading;
   unsigned job = queue->job_count;
   while (job > 0 && !queue->jobs[job - 1].draw->pipeline->opaque)
      job--;
   if (!job || !tile->use_summaries)
      return 0;

   uint64_t hidden[SP_TILE_RECORDS];
   memset(hidden, 0, sizeof *hidden * SP_TILE_BLOCKS * tile->samples);
   while (job-- > 0) {
      uint64_t opaque = -(uint64_t)queue->jobs[job].draw->pipeline->opaque;
      for (unsigned i = queue->jobs[job + 1].first; i-- > queue->jobs[job].first;) {
         struct sp_coverage *record = &queue->records[i];
         uint64_t mask = record->mask, so_far = hidden[record->block];
         record->mask = mask & ~so_far;
         hidden[record->block] = so_far | (mask & opaque);
      }
   }
   uint64_t replaced = 0;
   for (unsigned block = 0; block < SP_TILE_BLOCKS && tile->samples == 1; block++)
      replaced |= (uint64_t)(hidden[block] == SP_ALL) << block;
   return replaced;
}

/* The spans and groups for one call of a kernel. */
struct run {
   struct sp_span *span; /* the last one, whose end is not set yet */
   char *groups_end;
   uint64_t blocks, split;
};

/* spans[0] is a dummy that the first primitive closes. */
static ALWAYS_INLINE void extend_span(struct run *run, const struct sp_primitive *primitive,
                                      const struct sp_primitive **last, bool has_groups)
{
   bool opens = has_groups && primitive != *last;
   run->span += opens;
   *last = opens ? primitive : *last;
   *run->span = (struct sp_span){*last, run->groups_end};
}

static ALWAYS_INLINE uint32_t lanes_of(uint64_t mask, unsigned first, unsigned lanes)
{
   return mask >> first & (BIT64(lanes) - 1);
}

/* Returns the new end. It may write as much as all four groups would take. */
static ALWAYS_INLINE char *append_groups(char *end, uint64_t mask, unsigned block, unsigned lanes)
{
#if VEC_LANES == 16
   if (lanes == SP_GROUP_PIXELS) {
      __m256i masks = _mm256_cvtepu16_epi64(_mm_cvtsi64_si128((int64_t)mask));
      __m256i indices =
         _mm256_set1_epi64x((int64_t)block * SP_BLOCK_GROUPS) + _mm256_setr_epi64x(0, 1, 2, 3);
      __mmask8 covered = _mm256_test_epi64_mask(masks, masks);
      _mm256_storeu_si256((__m256i *)end,
                          _mm256_maskz_compress_epi64(covered, masks | indices << 32));
      return end + sizeof(struct sp_group) * __builtin_popcount(covered);
   }
#endif
#pragma GCC unroll 4
   for (unsigned first = 0; first < SP_BLOCK_PIXELS; first += lanes) {
      struct sp_group group = {lanes_of(mask, first, lanes),
                               block * SP_BLOCK_GROUPS + first / SP_GROUP_PIXELS, 0};
      memcpy(end, &group, sizeof group);
      end += group.mask ? sizeof group : 0;
   }
   return end;
}

static ALWAYS_INLINE void cut_into_groups(struct run *run, const struct sp_coverage *records,
                                          unsigned count, unsigned lanes)
{
   const struct sp_primitive *last = NULL;
   struct run local = *run;
   for (const struct sp_coverage *record = records; record < records + count; record++) {
      uint64_t mask = record->mask;
      unsigned block = record->block;
      local.groups_end = append_groups(local.groups_end, mask, block, lanes);
      local.blocks |= (uint64_t)(mask != 0) << block;
      extend_span(&local, record->primitive, &last, mask);
   }
   *run = local;
}

/* run->split starts as the blocks whose samples must be kept apart. */
static void cut_into_multisampled_groups(struct run *run, const struct sp_coverage *records,
                                         unsigned count, unsigned lanes, unsigned samples)
{
   const struct sp_primitive *last = NULL;
   for (const struct sp_coverage *record = records; record < records + count; record += samples) {
      uint64_t any = 0, all = SP_ALL;
      for (unsigned sample = 0; sample < samples; sample++) {
         any |= record[sample].mask;
         all &= record[sample].mask;
      }
      run->blocks |= (uint64_t)(any != 0) << record->block;
      run->split |= (uint64_t)(any != all) << record->block;
      for (unsigned first = 0; first < SP_BLOCK_PIXELS; first += lanes) {
         struct sp_group *group = (struct sp_group *)run->groups_end;
         *group = (struct sp_group){lanes_of(any, first, lanes),
                                    record->block * SP_BLOCK_GROUPS + first / SP_GROUP_PIXELS, 0};
         for (unsigned sample = 0; sample < samples; sample++)
            ((uint32_t *)(group + 1))[sample] = lanes_of(record[sample].mask, first, lanes);
         run->groups_end += group->mask ? sp_group_bytes(samples) : 0;
      }
      extend_span(run, record->primitive, &last, any);
   }
   run->split &= run->blocks;
}

/* Only now is it known which blocks are split before the kernel runs. */
static void set_sample_counts(struct sp_tile *tile, const struct run *run)
{
   for (char *at = (char *)tile->groups; at < run->groups_end;
        at += sp_group_bytes(tile->samples)) {
      struct sp_group *group = (struct sp_group *)at;
      group->samples = run->split >> group->index / SP_BLOCK_GROUPS & 1 ? tile->samples : 1;
   }
}

static uint64_t blocks_to_split(const struct sp_tile *tile, const struct sp_pipeline *pipeline)
{
   uint64_t split = pipeline->tells_samples_apart ? SP_ALL : 0;
   FOR_EACH_BIT(buffer, pipeline->color_buffers)
      split |= tile->color[buffer].summary->split;
   return split;
}

static void prepare_planes(struct sp_tile *tile, const struct sp_pipeline *pipeline,
                           const struct run *run)
{
   FOR_EACH_BIT(buffer, pipeline->color_buffers)
      sp_plane_prepare(&tile->color[buffer], false, run->blocks, run->split);
   if (pipeline->late_uses_depth)
      sp_plane_prepare(&tile->depth, pipeline->late_writes_depth, run->blocks, run->split);
   if (pipeline->late_uses_stencil)
      sp_plane_prepare(&tile->stencil, pipeline->late_writes_stencil, run->blocks, run->split);
}

static void shade_run(struct sp_tile *tile, const struct sp_draw *draw,
                      const struct sp_coverage *records, unsigned count)
{
   if (sp_watch_is_stopped(&draw->watch))
      return;
   struct run run = {.span = tile->spans, .groups_end = (char *)tile->groups};
   unsigned lanes = draw->pipeline->fragment_lanes;
   if (tile->samples > 1) {
      run.split = blocks_to_split(tile, draw->pipeline);
      cut_into_multisampled_groups(&run, records, count, lanes, tile->samples);
      set_sample_counts(tile, &run);
   } else if (lanes == SP_GROUP_PIXELS) {
      cut_into_groups(&run, records, count, SP_GROUP_PIXELS);
   } else {
      cut_into_groups(&run, records, count, 2 * SP_GROUP_PIXELS);
   }
   if (!run.blocks)
      return;
   prepare_planes(tile, draw->pipeline, &run);
   tile->args.draw = draw;
   tile->args.spans = tile->spans + 1;
   tile->args.spans_end = run.span + 1;
   tile->args.groups = tile->groups;
   tile->args.samples_passed = 0;
   tile->args.overran = false;
   if (unlikely(draw->pipeline->observes))
      sp_observe_run(tile, run.blocks);
   else
      sp_tile_run(tile, draw->pipeline->fragment);
   if (unlikely(tile->args.overran))
      sp_watch_stop(&draw->watch);
   tile->samples_passed += tile->args.samples_passed;
   tile->stats->groups_shaded += (run.groups_end - (char *)tile->groups) /
                                 sp_group_bytes(tile->samples) * lanes / SP_GROUP_PIXELS;
}

void SP_VECTOR(shade_fragments)(struct sp_tile *tile)
{
   struct sp_shade_queue *queue = &tile->shading;
   queue->jobs[queue->job_count].first = queue->count;
   uint64_t replaced = hide_overdrawn(tile);
   for (unsigned i = 0; i < PIPE_MAX_COLOR_BUFS && replaced; i++) {
      if (tile->color[i].pixels)
         tile->color[i].summary->written |= replaced; /* no need to fill in the clear colour */
   }
   for (const struct sp_shade_job *job = queue->jobs; job < queue->jobs + queue->job_count; job++) {
      for (unsigned first = job->first; first < job[1].first; first += SP_SHADE_RUN)
         shade_run(tile, job->draw, &queue->records[first],
                   MIN2(job[1].first - first, SP_SHADE_RUN));
   }
   queue->count = queue->job_count = 0;
}
