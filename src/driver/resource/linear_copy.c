#include "driver/resource/linear_copy.h"

#include "driver/base/grid.h"
#include "util/format.h"

/* A smaller copy is over before another thread could wake. */
#define BYTES_WORTH_SHARING ((size_t)2 << 20)
#define BAND_ROWS SP_TILE_SIZE

struct copy {
   struct sp_grid_job grid; /* one column of bands */
   const struct pipe_pixels *to, *from;
   int width, height;
};

static void copy_rows(const struct copy *copy, ptrdiff_t first, ptrdiff_t end)
{
   const struct pipe_pixels *to = copy->to, *from = copy->from;
   for (ptrdiff_t y = first; y < end; y++)
      util_format_convert(to->format, (char *)to->data + y * to->stride, from->format,
                          (const char *)from->data + y * from->stride, copy->width);
}

static void copy_band(struct sp_grid_job *grid, UNUSED int x, int band, UNUSED unsigned thread)
{
   const struct copy *copy = CONTAINER_OF(grid, struct copy, grid);
   int first = band * BAND_ROWS;
   copy_rows(copy, first, MIN2(first + BAND_ROWS, copy->height));
}

void sp_linear_copy(const struct pipe_pixels *to, const struct pipe_pixels *from, int width,
                    int height)
{
   struct copy copy; /* too large to clear for a copy of one pixel */
   copy.to = to;
   copy.from = from;
   copy.width = width;
   copy.height = height;
   /* Tasks flush denormals, so conversions stay here. */
   size_t bytes = (size_t)width * height * util_format_describe(to->format)->bytes;
   if (to->format != from->format || bytes < BYTES_WORTH_SHARING) {
      copy_rows(&copy, 0, height);
      return;
   }
   copy.grid.run = copy_band;
   sp_grid_job_run(&copy.grid, (struct sp_rect){0, 0, 1, DIV_ROUND_UP(height, BAND_ROWS)}, true);
}
