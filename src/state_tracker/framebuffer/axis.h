/* How blits and zoomed pixel rectangles map source pixels to destination pixels, along one axis. */
#pragma once

#include <math.h>

#include "util/macros.h"

struct st_axis {
   /* Source coordinate `from` lands on `to`, and `from_length` pixels, which is positive, cover
    * `to_length`, which is negative for a flip. */
   double from, from_length, to, to_length;

   /* Set by st_axis_clip(): the destination pixels, and the source pixels that they may take. The
    * upper bounds are exclusive. */
   int first, end;
   int from_first, from_end;
};

/* Keeps the destination pixels from `to_low` up to `to_high` whose centres map to the source pixels
 * from `from_low` up to `from_high`. False if there are none. */
bool st_axis_clip(struct st_axis *axis, int from_low, int from_high, int to_low, int to_high);
/* Makes `from_first` source pixel 0, for a source that is copied to an image of its own. */
void st_axis_rebase(struct st_axis *axis);
/* The source pixel that a destination pixel takes. */
int st_axis_nearest(const struct st_axis *axis, int pixel);

/* Where the centre of a destination pixel lies in the source. */
static inline double st_axis_source(const struct st_axis *axis, int pixel)
{
   return axis->from + (pixel + 0.5 - axis->to) * axis->from_length / axis->to_length;
}

static inline bool st_axis_is_scaled(const struct st_axis *axis)
{
   return fabs(axis->to_length) != axis->from_length;
}

/* The unscaled mapping of `length` pixels from `from` on to those from 0 on. */
static inline struct st_axis st_axis_extract(int from, int length)
{
   return (struct st_axis){from, length, 0, length, 0, length, from, from + length};
}
