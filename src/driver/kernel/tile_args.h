/* The arguments of the kernels that run on a tile. */
#pragma once

#include "driver/base/commands.h"
#include "pipe/p_observer.h"

/* The pixels of one block that a primitive covers at one sample. */
struct sp_coverage {
   uint64_t mask;
   const struct sp_primitive *primitive;
   uint32_t block; /* sample * SP_TILE_BLOCKS + block */
   uint32_t for_all_samples;
};

/* Consecutive groups of one primitive. */
struct sp_span {
   const struct sp_primitive *primitive;
   const void *groups_end;
};

/* The pixels that a fragment kernel does at once: one group, or two side by side. In a multisampled
 * tile, one mask for each sample follows. */
struct sp_group {
   uint32_t mask; /* pixels with any sample covered */
   uint16_t index;
   uint16_t samples; /* to blend: 1 where they agree */
};

static inline size_t sp_group_bytes(unsigned samples)
{
   return sizeof(struct sp_group) + (samples > 1 ? samples * sizeof(uint32_t) : 0);
}

/* What the fragment kernel of a rehearsal writes for each sample of each group. */
struct sp_observed_group {
   const struct sp_primitive *primitive;
   uint32_t place; /* counts groups through the tile's samples */
   struct pipe_fragment_group group;
};

struct sp_tile_args {
   const struct sp_draw *draw;
   float corner[2];
   const float (*group_corner)[2];
   uint8_t *depth, *stencil, *color[PIPE_MAX_COLOR_BUFS];

   /* A test kernel replaces the mask of each coverage record by the pixels that pass. One that
    * writes stencil and needs no depth first does a set of blocks whose masks it only reads. */
   const struct sp_stencil_values *stencil_values;
   uint64_t blocks;
   const uint64_t *block_masks;
   uint8_t *block_stencil;
   struct sp_coverage *coverage, *coverage_end;

   /* A fragment kernel is given at least one span, and each span at least one group. */
   const struct sp_span *spans, *spans_end;
   const void *groups;
   uint64_t samples_passed;
   struct sp_observed_group *observed; /* the next to write */
   uint32_t overran;                   /* see sp_emit_overrun_report() */
};
