/* Finds the blocks of a tile that each primitive covers, lets the summaries settle what they can,
 * and queues the rest with a mask of their pixels. */
#include "driver/raster/depth_range.h"
#include "driver/raster/stipple.h"
#include "driver/raster/tests.h"

/* Up to this many blocks, testing each one's pixels is quicker than classifying them first. */
#define SMALL_PRIMITIVE_BLOCKS 2
#define PREFETCH_DISTANCE 6

struct shape {
   const struct sp_primitive *primitive;
   struct edges edges;
   struct sp_rect box;
   uint64_t filled;  /* blocks with every sample covered */
   uint64_t trimmed; /* blocks where the edges are not the whole story */
};

static ALWAYS_INLINE uint64_t trim_mask(const struct sp_tile *tile, const struct shape *shape,
                                        unsigned block)
{
   uint64_t mask = sp_pixels_in_block(shape->box, block);
   if (shape->primitive->flags & SP_PRIMITIVE_STIPPLED)
      mask &= sp_stipple_mask(tile, shape->primitive, block);
   return mask;
}

static ALWAYS_INLINE struct sp_coverage *add_record(struct sp_coverage *record,
                                                    const struct shape *shape, unsigned block,
                                                    uint64_t mask, bool for_all_samples)
{
   record->mask = mask;
   record->primitive = shape->primitive;
   record->block = block;
   record->for_all_samples = for_all_samples;
   return record + 1;
}

/* Both of these return the end of the records, and narrow `blocks` to those that got one. */
static ALWAYS_INLINE struct sp_coverage *cover_pixels(const struct sp_tile *tile,
                                                      const struct shape *shape,
                                                      struct sp_coverage *end, uint64_t *blocks)
{
   uint64_t partial = *blocks & ~shape->filled, hit = *blocks & shape->filled;
   FOR_EACH_BIT(block, hit)
      end = add_record(end, shape, block, SP_ALL, true);
   FOR_EACH_BIT(block, partial) {
      uint64_t mask = pixels_inside(&shape->edges, 0, block);
      if (shape->trimmed >> block & 1)
         mask &= trim_mask(tile, shape, block);
      end = add_record(end, shape, block, mask, true) - !mask;
      hit |= (uint64_t)(mask != 0) << block;
   }
   *blocks = hit;
   return end;
}

/* `split` starts as the blocks whose samples must be tested apart, and gains those covered
 * unevenly. */
static ALWAYS_INLINE struct sp_coverage *cover_samples(const struct sp_tile *tile,
                                                       const struct shape *shape,
                                                       struct sp_coverage *end, uint64_t *blocks,
                                                       uint64_t *split)
{
   uint32_t enabled = tile->draw->setup->sample_mask;
   FOR_EACH_BIT(block, *blocks) {
      uint64_t trim = shape->trimmed >> block & 1 ? trim_mask(tile, shape, block) : SP_ALL;
      uint64_t any = 0, all = SP_ALL;
      for (unsigned sample = 0; sample < tile->samples; sample++) {
         uint64_t mask = shape->filled >> block & 1 ? SP_ALL
                                                    : pixels_inside(&shape->edges, sample, block) &
                                                         trim & -(uint64_t)(enabled >> sample & 1);
         add_record(end + sample, shape, sample * SP_TILE_BLOCKS + block, mask, false);
         any |= mask;
         all &= mask;
      }
      *split |= (uint64_t)(any != all) << block;
      *blocks &= ~((uint64_t)!any << block);
      end->for_all_samples = !(*split >> block & 1);
      end += !any ? 0 : end->for_all_samples ? 1 : tile->samples;
   }
   *split &= *blocks;
   return end;
}

static ALWAYS_INLINE void queue_blocks(struct sp_tile *tile, const struct shape *shape,
                                       unsigned number, const struct sp_test_stage *stage,
                                       uint64_t blocks, bool multisampled)
{
   struct sp_test_queue *queue = &tile->queues[number];
   if (queue->count >= SP_TEST_QUEUE_LENGTH ||
       (blocks & tile->queued_blocks & ~queue->blocks && tile->keeps_order))
      flush_tests(tile);

   struct sp_coverage *end = &queue->records[queue->count];
   uint64_t split = 0;
   if (multisampled) {
      split = stage->uses_depth ? SP_ALL : stage->uses_stencil ? tile->stencil.summary->split : 0;
      struct sp_coverage *first = end;
      end = cover_samples(tile, shape, first, &blocks, &split);
      /* A queued record that stands for all samples must run before they part. */
      if (split & tile->queued_unsplit) {
         flush_tests(tile);
         memmove(queue->records, first, (end - first) * sizeof *first);
         end = queue->records + (end - first);
      }
      tile->queued_unsplit |= stage->writes_stencil ? blocks & ~split : 0;
   } else {
      end = cover_pixels(tile, shape, end, &blocks);
   }
   queue->count = end - queue->records;
   queue->blocks |= blocks;
   tile->queued_blocks |= blocks;
   tile->queues_in_use |= (blocks != 0) << number;
   if (stage->uses_depth)
      sp_plane_prepare(&tile->depth, stage->writes_depth, blocks, split);
   if (stage->uses_stencil)
      sp_plane_prepare(&tile->stencil, stage->writes_stencil, blocks, split);
}

static ALWAYS_INLINE void submit_blocks(struct sp_tile *tile, const struct shape *shape,
                                        enum sp_depth_outcome outcome, uint64_t blocks,
                                        bool multisampled)
{
   const struct sp_test_plan *plan = tile->draw->tests;
   unsigned face = shape->primitive->flags & SP_PRIMITIVE_BACK & plan->two_sided;
   const struct sp_test_stage *stage = &plan->stages[face][outcome];
   if (!stage->writes_stencil && !stage->writes_depth &&
       !(stage->passes_any && tile->needs_survivors))
      return;
   if (blocks & shape->filled && stage->uses_stencil && !stage->uses_depth)
      blocks &= ~test_filled_blocks(tile, shape->primitive, queue_number(face, outcome), stage,
                                    blocks & shape->filled);
   if (blocks)
      queue_blocks(tile, shape, queue_number(face, outcome), stage, blocks, multisampled);
}

/* Returns the outcomes that have any blocks. */
static ALWAYS_INLINE unsigned sort_by_depth(struct sp_tile *tile,
                                            const struct sp_primitive *primitive,
                                            uint64_t outcome[SP_DEPTH_OUTCOMES])
{
   const struct sp_test_plan *plan = tile->draw->tests;
   uint64_t blocks = outcome[SP_DEPTH_UNKNOWN];
   if (plan->uses_depth_ranges && !plan->writes_depth)
      measure_depth_ranges(&tile->depth, blocks);
   if (plan->uses_depth_ranges && blocks & ~tile->depth.summary->varied) {
      decide_depth(tile, primitive, outcome);
      tile->stats->blocks_by_depth_range +=
         __builtin_popcountll(blocks ^ outcome[SP_DEPTH_UNKNOWN]);
   }
   return (outcome[0] != 0) | (outcome[1] != 0) << 1 | (outcome[2] != 0) << 2;
}

static ALWAYS_INLINE void
rasterize_primitive(struct sp_tile *tile, const struct sp_primitive *primitive, bool multisampled)
{
   struct shape shape;
   shape.primitive = primitive;
   shape.box = sp_tile_local_rect(tile, sp_primitive_box(primitive));
   if (unlikely(sp_rect_is_empty(shape.box)))
      return;
   unsigned samples = multisampled ? tile->samples : 1;
   init_edges(&shape.edges, tile, primitive, samples);
   shape.filled = shape.trimmed = 0;
   if (primitive->flags & (SP_PRIMITIVE_CUT | SP_PRIMITIVE_STIPPLED))
      shape.trimmed =
         primitive->flags & SP_PRIMITIVE_STIPPLED ? SP_ALL : ~sp_blocks_filled(shape.box);

   uint64_t blocks = sp_blocks_touched(shape.box);
   if (__builtin_popcountll(blocks) <= SMALL_PRIMITIVE_BLOCKS) {
      submit_blocks(tile, &shape, SP_DEPTH_UNKNOWN, blocks, multisampled);
      return;
   }
   uint64_t touched;
   classify_blocks(&shape.edges, samples, &touched, &shape.filled);
   shape.filled &= ~shape.trimmed;
   if (multisampled && tile->draw->setup->sample_mask != BIT(samples) - 1)
      shape.filled = 0;
   uint64_t outcome[SP_DEPTH_OUTCOMES] = {[SP_DEPTH_UNKNOWN] = blocks & touched};
   FOR_EACH_BIT(i, sort_by_depth(tile, primitive, outcome))
      submit_blocks(tile, &shape, i, outcome[i], multisampled);
}

static void end_draw(struct sp_tile *tile)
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
static NOINLINE bool begin_draw(struct sp_tile *tile, const struct sp_draw *draw, unsigned layer)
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
   tile->shades = draw->pipeline->fragment;
   tile->needs_survivors = tile->shades || draw->occlusion;
   tile->keeps_order = tile->shades || !draw->tests->commutes;
   return true;
}

static ALWAYS_INLINE void rasterize_all(struct sp_tile *tile,
                                        const struct sp_primitive *const *primitives,
                                        unsigned count, bool multisampled)
{
   for (unsigned i = 0; i < count; i++) {
      /* Another thread may well have written it. */
      const char *ahead = (const char *)primitives[MIN2(i + PREFETCH_DISTANCE, count - 1)];
      __builtin_prefetch(ahead);
      __builtin_prefetch(ahead + CACHE_LINE);
      const struct sp_primitive *primitive = primitives[i];
      if ((primitive->draw == tile->draw && primitive->layer == tile->layer) ||
          begin_draw(tile, primitive->draw, primitive->layer))
         rasterize_primitive(tile, primitive, multisampled);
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
