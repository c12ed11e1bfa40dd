/* Copies between tiled images and linear pixels, tile by tile. */
#include "driver/base/grid.h"
#include "driver/resource/block.h"

/* A smaller copy is over before another thread could wake. */
#define PIXELS_WORTH_SHARING (256 * 512)

struct copy {
   struct sp_image *image;
   struct sp_rect rect;
   const struct pipe_pixels *pixels;
   size_t pixel_bytes;
   void (*copy_tile)(const struct copy *copy, unsigned tile, struct sp_rect rect);
};

static uint8_t *linear_address(const struct copy *copy, int x, int y)
{
   return (uint8_t *)copy->pixels->data + (y - copy->rect.y0) * copy->pixels->stride +
          (x - copy->rect.x0) * copy->pixel_bytes;
}

static unsigned block_at(int x, int y)
{
   return y % SP_TILE_SIZE / SP_BLOCK_SIZE * 8 + x % SP_TILE_SIZE / SP_BLOCK_SIZE;
}

static int block_start(int coordinate)
{
   return coordinate & -SP_BLOCK_SIZE;
}

static void read_blocks(const struct sp_image_tile *tile, unsigned only_sample,
                        struct sp_rect strip, uint8_t *rows, ptrdiff_t stride)
{
   unsigned count = DIV_ROUND_UP(strip.x1 - block_start(strip.x0), SP_BLOCK_SIZE);
   sp_blocks_read(tile, only_sample, block_at(strip.x0, strip.y0), count, rows, stride);
}

/* `strip` lies in one row of the tile's blocks. */
static void read_strip(const struct copy *copy, const struct sp_image_tile *tile,
                       struct sp_rect strip)
{
   bool whole_blocks = (strip.x0 | strip.y0 | strip.x1 | strip.y1) % SP_BLOCK_SIZE == 0;
   if (whole_blocks && copy->pixels->format == tile->format) {
      read_blocks(tile, copy->pixels->only_sample, strip, linear_address(copy, strip.x0, strip.y0),
                  copy->pixels->stride);
      return;
   }
   uint8_t rows[SP_BLOCK_SIZE][SP_TILE_SIZE * SP_MAX_PIXEL_BYTES];
   read_blocks(tile, copy->pixels->only_sample, strip, rows[0], sizeof rows[0]);
   size_t skip = (size_t)(strip.x0 % SP_BLOCK_SIZE) * tile->pixel_bytes;
   for (int y = strip.y0; y < strip.y1; y++)
      util_format_convert(copy->pixels->format, linear_address(copy, strip.x0, y), tile->format,
                          rows[y % SP_BLOCK_SIZE] + skip, strip.x1 - strip.x0);
}

static void read_tile(const struct copy *copy, unsigned index, struct sp_rect rect)
{
   struct sp_image_tile tile = sp_image_tile_planes(copy->image, index);
   for (int y = block_start(rect.y0); y < rect.y1; y += SP_BLOCK_SIZE)
      read_strip(copy, &tile,
                 sp_rect_intersect(rect, (struct sp_rect){rect.x0, y, rect.x1, y + SP_BLOCK_SIZE}));
}

static void read_tile_if_changed(const struct copy *copy, unsigned index, struct sp_rect rect)
{
   struct pipe_pixels pixels = *copy->pixels;
   struct copy one_sample = {.image = copy->image,
                             .rect = copy->rect,
                             .pixels = &pixels,
                             .pixel_bytes = copy->pixel_bytes};
   for (unsigned sample = 0; sample < copy->image->samples && copy->image->changed[index];
        sample++) {
      pixels.only_sample = sample + 1;
      read_tile(&one_sample, index, rect);
      pixels.data = (char *)pixels.data + pixels.layer_stride;
   }
   copy->image->changed[index] = false;
}

/* `part` lies in one block. */
static void write_block(const struct copy *copy, const struct sp_image_tile *tile,
                        struct sp_rect part)
{
   unsigned block = block_at(part.x0, part.y0), only = copy->pixels->only_sample;
   unsigned samples = sp_block_begin_write(tile, block, only);
   bool replaces = part.x1 - part.x0 == SP_BLOCK_SIZE && part.y1 - part.y0 == SP_BLOCK_SIZE &&
                   copy->pixels->format == tile->format;
   for (unsigned sample = only ? only - 1 : 0; sample < MIN2(only ? only : samples, samples);
        sample++) {
      if (replaces) {
         sp_block_write(tile, sample, block, linear_address(copy, part.x0, part.y0),
                        copy->pixels->stride);
         continue;
      }
      uint8_t rows[SP_BLOCK_SIZE][SP_BLOCK_SIZE * SP_MAX_PIXEL_BYTES];
      size_t skip = (size_t)(part.x0 % SP_BLOCK_SIZE) * tile->pixel_bytes;
      sp_block_read(tile, sample, block, rows[0], sizeof rows[0]);
      for (int y = part.y0; y < part.y1; y++)
         util_format_convert(tile->format, rows[y % SP_BLOCK_SIZE] + skip, copy->pixels->format,
                             linear_address(copy, part.x0, y), part.x1 - part.x0);
      sp_block_write(tile, sample, block, rows[0], sizeof rows[0]);
   }
}

static void write_tile(const struct copy *copy, unsigned index, struct sp_rect rect)
{
   struct sp_image_tile tile = sp_image_tile_planes(copy->image, index);
   for (int y = block_start(rect.y0); y < rect.y1; y += SP_BLOCK_SIZE) {
      for (int x = block_start(rect.x0); x < rect.x1; x += SP_BLOCK_SIZE)
         write_block(
            copy, &tile,
            sp_rect_intersect(rect, (struct sp_rect){x, y, x + SP_BLOCK_SIZE, y + SP_BLOCK_SIZE}));
   }
   copy->image->changed[index] = true;
}

struct copy_job {
   struct sp_grid_job grid;
   const struct copy *copy;
};

static void run_tile(struct sp_grid_job *grid, int x, int y, UNUSED unsigned thread)
{
   const struct copy *copy = CONTAINER_OF(grid, struct copy_job, grid)->copy;
   struct sp_rect tile = {x * SP_TILE_SIZE, y * SP_TILE_SIZE, (x + 1) * SP_TILE_SIZE,
                          (y + 1) * SP_TILE_SIZE};
   copy->copy_tile(copy, sp_image_tile_index(copy->image, x, y),
                   sp_rect_intersect(tile, copy->rect));
}

static void run_copy(struct copy copy)
{
   if (sp_rect_is_empty(copy.rect))
      return;
   copy.pixel_bytes = util_format_describe(copy.pixels->format)->bytes;
   struct copy_job job; /* too large to clear for a copy of one pixel */
   job.grid.run = run_tile;
   job.copy = &copy;
   int pixels = (copy.rect.x1 - copy.rect.x0) * (copy.rect.y1 - copy.rect.y0);
   sp_grid_job_run(&job.grid, sp_rect_cells(copy.rect, SP_TILE_SHIFT),
                   pixels >= PIXELS_WORTH_SHARING);
}

void sp_image_read(const struct sp_image *image, struct sp_rect rect,
                   const struct pipe_pixels *destination)
{
   run_copy((struct copy){.image = (struct sp_image *)image,
                          .rect = rect,
                          .pixels = destination,
                          .copy_tile = read_tile});
}

void sp_image_write(struct sp_image *image, struct sp_rect rect, const struct pipe_pixels *source)
{
   run_copy((struct copy){.image = image, .rect = rect, .pixels = source, .copy_tile = write_tile});
}

void sp_image_read_changes(struct sp_image *image, const struct pipe_pixels *destination)
{
   struct sp_rect whole = {0, 0, (int)image->width, (int)image->height};
   run_copy((struct copy){
      .image = image, .rect = whole, .pixels = destination, .copy_tile = read_tile_if_changed});
}
