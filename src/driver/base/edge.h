/* An edge, in the form that gives each row its first or last pixel with one multiplication.
 *
 * A sample is inside an edge where a * x + b * y + c >= 0, in subpixels. Solved for x, that bounds
 * each row from the left if a is positive, and from the right if it is negative. A right edge is
 * kept mirrored, so that both kinds say how many pixels to leave out, and an edge of zeros leaves
 * out none.
 *
 * This is exact. The bound is a multiple of 1 / (SP_SUBPIXELS * |a|), and c is moved by half of
 * that step, which inside the guard band is over ten times what doubles can be out by. */
#pragma once

#include "driver/base/tiling.h"

/* At a sample's height y, in pixels, offset + slope * y + sp_edge_shift() rounds to the number of
 * pixels to leave out. */
struct sp_edge {
   double slope, offset;
};

enum sp_side { SP_LEFT, SP_RIGHT };

/* Stands for |a| in a level edge, which then is a left one that lies far to either side. */
#define SP_LEVEL_EDGE 0x1p-25

/* For doubles or vectors of them. The edge passes through (x, y), `exclusive` is 1 if a sample on
 * it is outside, and `mirror` is SP_MAX_SURFACE_SIZE for a right edge; otherwise both are 0. */
#define SP_EDGE_SLOPE(b, inverse_a) (-(b) * (inverse_a))
#define SP_EDGE_OFFSET(a, b, x, y, exclusive, inverse_a, mirror)                         \
   (((a) * (x) + (b) * (y) + ((exclusive)-0.5)) * ((inverse_a) * (1.0 / SP_SUBPIXELS)) + \
    ((mirror) + 0.5))

/* To count from one side of `width` pixels, of which the first has its sample at `x`. */
static inline double sp_edge_shift(enum sp_side side, double x, int width)
{
   return side == SP_LEFT ? -x : x + (width - 1 - SP_MAX_SURFACE_SIZE);
}
