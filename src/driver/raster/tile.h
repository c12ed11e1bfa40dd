/* The tile stage draws all of a scene's primitives that touch one tile, while it is in the cache.
 *
 *    rasterize -> test queues -> depth-stencil kernels -> shading queue -> fragment kernels
 *
 * Each queue lets a kernel run on many primitives at once. The shading queue also outlasts draws,
 * so that a pixel which a later opaque draw replaces is never shaded. */
#pragma once

#include "driver/base/stats.h"
#include "driver/base/vector_code.h"
#include "driver/kernel/pipeline.h"
#include "driver/kernel/tile_args.h"
#include "driver/resource/image.h"

#define SP_TILE_RECORDS (SP_TILE_BLOCKS * SP_MAX_SAMPLES) /* the most from one primitive */
#define SP_TEST_QUEUE_LENGTH 192
#define SP_SHADE_QUEUE_LENGTH 4096
#define SP_SHADE_JOBS 512

/* The images of one layer of the framebuffer; any may be NULL. */
struct sp_layer {
   struct sp_image *color[PIPE_MAX_COLOR_BUFS], *depth, *stencil;
};

struct sp_targets {
   const struct sp_layer *layers;
   unsigned layer_count, samples;
   struct sp_rect area;
   unsigned written_buffers; /* by the scene; enum pipe_clear_flags */
};

/* Blocks that wait for one depth-stencil kernel. */
struct sp_test_queue {
   uint64_t blocks;
   unsigned count;
   struct sp_coverage records[SP_TEST_QUEUE_LENGTH + SP_TILE_RECORDS];
};

/* One draw's part of the shading queue. */
struct sp_shade_job {
   const struct sp_draw *draw;
   unsigned first;
};

/* Blocks that have passed the early tests, each with one record for every sample. */
struct sp_shade_queue {
   unsigned count, job_count;
   struct sp_shade_job jobs[SP_SHADE_JOBS + 1];
   struct sp_coverage records[SP_SHADE_QUEUE_LENGTH + SP_TEST_QUEUE_LENGTH + SP_TILE_RECORDS];
};

#define SP_SHADE_RUN 256 /* records for one call of a fragment kernel */

/* One thread's working state. */
struct sp_tile {
   const struct sp_vector_code *code;
   struct exec_scratch *scratch;
   struct sp_stats *stats;
   bool use_summaries;
   bool out_of_memory;

   /* The tile */
   const struct sp_targets *targets;
   int x, y; /* in pixels */
   unsigned layer;
   unsigned samples;
   struct sp_plane_tile color[PIPE_MAX_COLOR_BUFS], depth, stencil;
   struct sp_tile_args args;

   /* The draw */
   const struct sp_draw *draw;
   const struct sp_test_plan *tests;
   bool shades;
   bool needs_survivors; /* of the early tests, to shade or to count */
   bool keeps_order;
   uint64_t samples_passed;

   /* The coverage of the next few primitives, sample by sample, and that of the one in hand. */
   _Alignas(CACHE_LINE)
      uint64_t mask_sets[SP_MAX_SAMPLES + 1][SP_TILE_BLOCKS]; /* cover() may overshoot */
   uint64_t (*masks)[SP_TILE_BLOCKS];

   struct sp_coverage summary_record; /* all zeros but for the mask */
   uint64_t queued_blocks, queued_unsplit;
   unsigned queues_in_use;
   struct sp_test_queue queues[2 * SP_DEPTH_OUTCOMES];
   struct sp_shade_queue shading;
   struct sp_span spans[SP_SHADE_RUN + 1];
   /* A record gives at most four groups, or fewer and larger ones if multisampled. */
   struct sp_group groups[SP_SHADE_RUN * SP_BLOCK_GROUPS + SP_MAX_SAMPLES];
};

/* Call code->rasterize() any number of times after this, then code->finish_tile(). */
void sp_tile_begin(struct sp_tile *tile, const struct sp_targets *targets, int tile_x, int tile_y);
/* Nothing may be queued. */
void sp_tile_open_layer(struct sp_tile *tile, unsigned layer);

/* In every layer. */
void sp_tile_clear(struct sp_tile *tile, const struct sp_clear *clear);

static inline void sp_tile_run(struct sp_tile *tile, struct exec_kernel *kernel)
{
   if (unlikely(!exec_kernel_run(kernel, tile->scratch, &tile->args)))
      tile->out_of_memory = true;
}

/* The part of a rectangle that is in the tile, from the tile's corner. */
static inline struct sp_rect sp_tile_local_rect(const struct sp_tile *tile, struct sp_rect rect)
{
   rect =
      (struct sp_rect){rect.x0 - tile->x, rect.y0 - tile->y, rect.x1 - tile->x, rect.y1 - tile->y};
   return sp_rect_intersect(rect, (struct sp_rect){0, 0, SP_TILE_SIZE, SP_TILE_SIZE});
}
