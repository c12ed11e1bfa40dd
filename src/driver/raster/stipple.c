#include "driver/raster/stipple.h"

static uint64_t polygon_mask(const struct pipe_poly_stipple *stipple, int x, int y)
{
   uint64_t mask = 0;
   for (unsigned i = 0; i < SP_BLOCK_PIXELS; i++) {
      uint32_t row = stipple->stipple[(y + SP_PIXEL_Y(i)) % 32];
      mask |= (uint64_t)(row >> (31 - (x + SP_PIXEL_X(i)) % 32) & 1) << i;
   }
   return mask;
}

/* The counter advances once for each step along the major axis, whatever the line's width. */
static uint64_t line_mask(const struct pipe_rasterizer_state *rasterizer,
                          const struct sp_primitive *line, int x, int y)
{
   bool y_major = line->flags & SP_PRIMITIVE_Y_MAJOR;
   const uint64_t *strips = y_major ? sp_block_rows : sp_block_columns;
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

uint64_t sp_apply_stipple(struct sp_tile *tile, const struct sp_primitive *primitive,
                          uint64_t blocks)
{
   const struct sp_setup *setup = tile->draw->setup;
   FOR_EACH_BIT(block, blocks) {
      int x = tile->x + SP_BLOCK_X((int)block) * SP_BLOCK_SIZE,
          y = tile->y + SP_BLOCK_Y((int)block) * SP_BLOCK_SIZE;
      uint64_t pattern = primitive->flags & SP_PRIMITIVE_LINE
                            ? line_mask(&setup->rasterizer, primitive, x, y)
                            : polygon_mask(&setup->stipple, x, y),
               any = 0;
      for (unsigned sample = 0; sample < tile->samples; sample++)
         any |= tile->masks[sample][block] &= pattern;
      blocks &= ~((uint64_t)!any << block);
   }
   return blocks;
}
