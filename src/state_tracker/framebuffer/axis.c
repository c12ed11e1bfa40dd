/* Clips and evaluates the mapping of one axis. A centre on the border between two source pixels
 * takes the one to its right or above it on the screen (OpenGL 2.1, section 3.6.4). */
#include "state_tracker/framebuffer/axis.h"

static double destination_of(const struct st_axis *axis, double source)
{
   return axis->to + (source - axis->from) * axis->to_length / axis->from_length;
}

int st_axis_nearest(const struct st_axis *axis, int pixel)
{
   double source = st_axis_source(axis, pixel);
   source = axis->to_length > 0 ? floor(source) : ceil(source) - 1;
   return (int)CLAMP(source, axis->from_first, axis->from_end - 1);
}

bool st_axis_clip(struct st_axis *axis, int from_low, int from_high, int to_low, int to_high)
{
   double low = MAX2(axis->from, from_low), high = MIN2(axis->from + axis->from_length, from_high);
   if (low >= high || to_low >= to_high || !isfinite(axis->to) || !isfinite(axis->to_length))
      return false;
   double one = ceil(destination_of(axis, low) - 0.5),
          other = ceil(destination_of(axis, high) - 0.5);
   axis->first = (int)CLAMP(MIN2(one, other), to_low, to_high);
   axis->end = (int)CLAMP(MAX2(one, other), to_low, to_high);
   if (axis->first >= axis->end)
      return false;

   axis->from_first = (int)low;
   axis->from_end = (int)high;
   int at_first = st_axis_nearest(axis, axis->first),
       at_last = st_axis_nearest(axis, axis->end - 1);
   axis->from_first = MIN2(at_first, at_last);
   axis->from_end = MAX2(at_first, at_last) + 1;
   return true;
}

void st_axis_rebase(struct st_axis *axis)
{
   axis->from -= axis->from_first;
   axis->from_end -= axis->from_first;
   axis->from_first = 0;
}
