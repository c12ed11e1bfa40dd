#include "driver/raster/stipple.h"

static uint64_t polygon_mask(const struct pipe_poly_stipple *stipple, int x, int y)
{
   uint64_t mask = 0;
   for (unsigned i = 0; i < SP_BLOCK_PIXELS; i++) {
      uint32_t row = stipple->stipple[(y + sp_grid_y[i]) % 32];
      mask |= (uint64_t)(row >> (31 - (x + sp_grid_x[i]) % 32) & 1) << i;
   }
   return mask;
}

/* The counter advances once for each step along the major axis, whatever the line's width. */
static uint64_t line_mask(const struct pipe_rasterizer_state *rasterizer,
                          const struct sp_primitive *line, int x, int y)
{
   bool y_major = line->flags & SP_PRIMITIVE_Y_MAJOR;
   const uint64_t *strips = y_major ? sp_grid_rows : sp_grid_columns;
   int factor = rasterizer->line_stipple_factor + 1, period = 16 * factor;
   uint64_t mask = 0;
   for (int i = 0; i < SP_BLOCK_SIZE; i++) {
      int step = ((y_major ? y : x) + i) % period;
      int counter =
         line->stipple_phase + (line->flags & SP_PRIMITIVE_REVERSED ? period - step : step);
      if (rasterizer->line_stipple_pattern >> counter % period / factor & 1)
         mask |= strips[i + 1] & ~strips[i];
   }
   return mask;
}

uint64_t sp_stipple_mask(const struct sp_tile *tile, const struct sp_primitive *primitive,
                         unsigned block)
{
   const struct sp_setup *setup = tile->draw->setup;
   int x = tile->x + sp_grid_x[block] * SP_BLOCK_SIZE,
       y = tile->y + sp_grid_y[block] * SP_BLOCK_SIZE;
   return primitive->flags & SP_PRIMITIVE_LINE ? line_mask(&setup->rasterizer, primitive, x, y)
                                               : polygon_mask(&setup->stipple, x, y);
}
