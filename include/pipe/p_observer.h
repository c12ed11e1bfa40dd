/* What pipe_context.observe_draw() tells about a draw: the fate of each of its fragments. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Where a fragment's way ends, in the order in which it meets them. */
enum pipe_outcome {
   PIPE_OUTCOME_DISCARDED,   /* by the shader */
   PIPE_OUTCOME_NO_COVERAGE, /* after smoothing or alpha to coverage */
   PIPE_OUTCOME_ALPHA_FAIL,
   PIPE_OUTCOME_OUT_OF_BOUNDS,
   PIPE_OUTCOME_SFAIL,
   PIPE_OUTCOME_DPFAIL,
   PIPE_OUTCOME_DPPASS,
   PIPE_OUTCOMES,
};

#define PIPE_GROUP_SIZE 4
#define PIPE_GROUP_PIXELS 16

/* A primitive's depth, before clamping: z + slope[1] * dy + slope[0] * dx from the origin. */
struct pipe_depth_plane {
   float origin[2], z, slope[2];
};

/* One primitive at one sample of 4x4 pixels, which are numbered row by row. Depths are as stored:
 * integers, or the bits of floats. A buffer that is absent starts each draw as zeros. */
struct pipe_fragment_group {
   uint32_t primitive; /* gl_PrimitiveID */
   uint16_t x, y, layer;
   uint8_t sample;
   uint8_t sample_position[2]; /* in 256ths of a pixel */
   uint8_t back_facing;
   uint16_t pixels[PIPE_OUTCOMES]; /* a bit for each that has the outcome */
   struct pipe_depth_plane plane;
   int32_t depth[PIPE_GROUP_PIXELS], stored_depth[PIPE_GROUP_PIXELS];
   uint8_t reference[PIPE_GROUP_PIXELS];
   uint8_t stencil_before[PIPE_GROUP_PIXELS], stencil_after[PIPE_GROUP_PIXELS];
};

struct pipe_observer {
   /* Called from any thread, but from one at a time. Each sample's fragments come in order. */
   void (*fragments)(struct pipe_observer *observer, const struct pipe_fragment_group *group);
};

static inline unsigned pipe_group_coverage(const struct pipe_fragment_group *group)
{
   unsigned covered = 0;
   for (unsigned outcome = 0; outcome < PIPE_OUTCOMES; outcome++)
      covered |= group->pixels[outcome];
   return covered;
}
