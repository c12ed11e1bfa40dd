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

/* What sp_emit_tests() would compare, given the plane's change along x and its value along y. Each
 * step is monotonic, rounding included, so its values at two corners of a block bound it exactly.
 */
static ALWAYS_INLINE vec_int depth_at(const struct sp_setup *setup, vec_float along_x,
                                      vec_float along_y)
{
   vec_float z = vec_fclamp(along_x + along_y, setup->depth_min, setup->depth_max);
   return util_float_bits(setup->depth_scale) ? vec_round(z * setup->depth_scale) : (vec_int)z;
}

/* Two comparisons settle any function: whether a fragment may be less than what is stored, and
 * whether it may be greater, each with or without being equal. */
struct range_test {
   int32_t or_equal[2];
   int8_t passes_without[2], fails_without[2]; /* -1 where the outcome does not need that */
};

static const struct range_test range_tests[] = {
   [PIPE_FUNC_LESS] = {{0, 1}, {0, -1}, {-1, 0}},
   [PIPE_FUNC_LEQUAL] = {{1, 0}, {0, -1}, {-1, 0}},
   [PIPE_FUNC_GREATER] = {{1, 0}, {-1, 0}, {0, -1}},
   [PIPE_FUNC_GEQUAL] = {{0, 1}, {-1, 0}, {0, -1}},
   [PIPE_FUNC_EQUAL] = {{1, 1}, {0, 0}, {-1, -1}},
   [PIPE_FUNC_NOTEQUAL] = {{1, 1}, {-1, -1}, {0, 0}},
};

/* Some blocks' corners along one axis, from the primitive's origin: the nearer, then the farther.
 */
static ALWAYS_INLINE void find_corners(const struct sp_tile *tile,
                                       const struct sp_primitive *primitive, unsigned axis,
                                       vec_float corners[2])
{
   /* By multisampling, the slope's sign, and which corner. */
   static const float insets[2][2][2] = {{{0.5f, 7.5f}, {7.5f, 0.5f}}, {{0, 8}, {8, 0}}};
   const float *inset =
      insets[tile->draw->setup->multisample][util_float_bits(primitive->z_slope[axis]) >> 31];
   vec_int block = vec_lane_numbers() >> 3 * (int)axis & 7;
   vec_float start =
      vec_to_float(block * SP_BLOCK_SIZE) + tile->args.corner[axis] - primitive->origin[axis];
   corners[0] = start + inset[0];
   corners[1] = start + inset[1];
}

/* Moves the `known` blocks from outcome[SP_DEPTH_UNKNOWN] to the other two sets where the ranges
 * decide. There must be some. */
static ALWAYS_INLINE void decide_depth(const struct sp_tile *tile,
                                       const struct sp_primitive *primitive, uint64_t known,
                                       uint64_t outcome[SP_DEPTH_OUTCOMES])
{
   const struct sp_summary *summary = tile->depth.summary;
   const struct sp_setup *setup = tile->draw->setup;
   const struct range_test *test = &range_tests[tile->tests->depth_func];
   vec_float x[2], y[2];
   find_corners(tile, primitive, 0, x);
   find_corners(tile, primitive, 1, y);

   uint64_t less = 0, greater = 0;
   for (uint64_t left = known; left;) {
      unsigned first = __builtin_ctzll(left) & -VEC_LANES;
      left &= ~((uint64_t)VEC_ALL_LANES << first);
      vec_int depth[2];
#pragma GCC unroll 2
      for (unsigned i = 0; i < 2; i++) {
         vec_float across = x[i];
         if (VEC_LANES < 8)
            across += (float)(SP_BLOCK_X(first) * SP_BLOCK_SIZE);
         vec_float up = y[i] + (float)(int)(first & -SP_BLOCK_SIZE);
         depth[i] = depth_at(setup, across * primitive->z_slope[0],
                             up * primitive->z_slope[1] + primitive->z);
      }
      /* Depths are never negative, so this cannot overflow. */
      less |= (uint64_t)vec_less_bits(depth[0] - test->or_equal[0],
                                      *(const vec_int *)&summary->depth.max[first])
              << first;
      greater |= (uint64_t)vec_less_bits(
                    *(const vec_int *)&summary->depth.min[first] - test->or_equal[1], depth[1])
                 << first;
   }

   uint64_t may_pass = (less | test->passes_without[0]) & (greater | test->passes_without[1]);
   uint64_t may_fail = (less | test->fails_without[0]) & (greater | test->fails_without[1]);
   outcome[SP_DEPTH_PASSES] = known & ~may_fail;
   outcome[SP_DEPTH_FAILS] = known & ~may_pass & may_fail;
   outcome[SP_DEPTH_UNKNOWN] &= ~known | (may_pass & may_fail);
}
