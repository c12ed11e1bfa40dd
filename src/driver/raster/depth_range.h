/* Decides the depth test for whole blocks, from the range of a primitive's depth over each and the
 * range stored there. A block that fails is as useful as one that passes: under depth-fail stencil
 * operations it is the passing blocks that drop out, and the failing ones that need no depth. */
#pragma once

#include "driver/base/simd.h"
#include "driver/raster/tile.h"

/* Ranges are not kept up as depth is written, but measured when a draw wants them. */
static inline void measure_depth_ranges(const struct sp_plane_tile *plane, uint64_t blocks)
{
   struct sp_summary *summary = plane->summary;
   FOR_EACH_BIT(block, blocks & summary->varied) {
      int32_t least = INT32_MAX, most = INT32_MIN;
      unsigned samples = summary->split & BIT64(block) ? plane->samples : 1;
      for (unsigned sample = 0; sample < samples; sample++) {
         const int32_t *depth = sp_plane_block(plane, sample, block);
         for (unsigned i = 0; i < SP_BLOCK_PIXELS; i++) {
            least = MIN2(least, depth[i]);
            most = MAX2(most, depth[i]);
         }
      }
      summary->depth.min[block] = least;
      summary->depth.max[block] = most;
   }
   summary->varied &= ~blocks;
}

/* What sp_emit_tests() would compare at these offsets. Each step is monotonic, rounding included,
 * so its values at two corners of a block bound it exactly. */
static ALWAYS_INLINE vec_int depth_at(const struct sp_primitive *primitive,
                                      const struct sp_setup *setup, vec_float x, vec_float y)
{
   vec_float z = x * primitive->z_slope[0] + (y * primitive->z_slope[1] + primitive->z);
   z = vec_fclamp(z, setup->depth_min, setup->depth_max);
   return util_float_bits(setup->depth_scale) ? vec_round(z * setup->depth_scale) : (vec_int)z;
}

/* Moves blocks from outcome[SP_DEPTH_UNKNOWN] to the other two sets where the ranges decide. */
static ALWAYS_INLINE void decide_depth(const struct sp_tile *tile,
                                       const struct sp_primitive *primitive,
                                       uint64_t outcome[SP_DEPTH_OUTCOMES])
{
   const struct sp_summary *summary = tile->depth.summary;
   const struct sp_setup *setup = tile->draw->setup;
   float inset = setup->multisample ? 0 : 0.5f, nearest[2], farthest[2];
   for (unsigned axis = 0; axis < 2; axis++) {
      float corner = tile->args.corner[axis] - primitive->origin[axis];
      float first = corner + inset, last = corner + (SP_BLOCK_SIZE - inset);
      float span = (float)(util_float_bits(primitive->z_slope[axis]) >> 31) * (last - first);
      nearest[axis] = first + span;
      farthest[axis] = last - span;
   }

   /* Stored depths are never negative, so their differences cannot overflow. */
   uint64_t some_less = 0, some_greater = 0, all_less = 0, all_greater = 0;
   uint64_t blocks = outcome[SP_DEPTH_UNKNOWN];
   for (int v = __builtin_ctzll(blocks) / VEC_LANES;
        v <= (63 - __builtin_clzll(blocks)) / VEC_LANES; v++) {
      vec_float x = vec_to_float(SP_BLOCK_X(vec_lane_numbers()) * SP_BLOCK_SIZE),
                y = vec_to_float(SP_BLOCK_Y(vec_lane_numbers()) * SP_BLOCK_SIZE);
      if (VEC_LANES < 8)
         x += (float)(SP_BLOCK_X(v * VEC_LANES) * SP_BLOCK_SIZE);
      y += (float)(SP_BLOCK_Y(v * VEC_LANES) * SP_BLOCK_SIZE);
      vec_int least = depth_at(primitive, setup, x + nearest[0], y + nearest[1]);
      vec_int most = depth_at(primitive, setup, x + farthest[0], y + farthest[1]);
      vec_int stored_least = ((const vec_int *)summary->depth.min)[v],
              stored_most = ((const vec_int *)summary->depth.max)[v];
      some_less |= (uint64_t)vec_sign_bits(least - stored_most) << v * VEC_LANES;
      some_greater |= (uint64_t)vec_sign_bits(stored_least - most) << v * VEC_LANES;
      all_less |= (uint64_t)vec_sign_bits(most - stored_least) << v * VEC_LANES;
      all_greater |= (uint64_t)vec_sign_bits(stored_most - least) << v * VEC_LANES;
   }

   const uint64_t possible[3] = {some_less, ~(all_less | all_greater), some_greater};
   uint64_t may_pass = 0, may_fail = 0, known = blocks & ~summary->varied;
   for (unsigned relation = 0; relation < 3; relation++) {
      uint64_t passes = -(uint64_t)(tile->draw->tests->depth_func >> relation & 1);
      may_pass |= possible[relation] & passes;
      may_fail |= possible[relation] & ~passes;
   }
   outcome[SP_DEPTH_PASSES] = known & ~may_fail;
   outcome[SP_DEPTH_FAILS] = known & ~may_pass & may_fail;
   outcome[SP_DEPTH_UNKNOWN] &= ~(outcome[SP_DEPTH_PASSES] | outcome[SP_DEPTH_FAILS]);
}
