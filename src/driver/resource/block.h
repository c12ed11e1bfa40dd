/* Converts one block of a tiled image to and from 8 rows of 8 pixels in the image's format. */
#pragma once

#include "driver/resource/image.h"

#define SP_MAX_PIXEL_BYTES 16

struct sp_image_tile {
   enum pipe_format format;
   unsigned pixel_bytes;
   struct sp_plane_tile planes[3]; /* by enum sp_plane_kind */
};

struct sp_image_tile sp_image_tile_planes(const struct sp_image *image, unsigned tile);

void sp_block_read(const struct sp_image_tile *tile, unsigned sample, unsigned block, uint8_t *rows,
                   ptrdiff_t stride);
/* Reads blocks that lie side by side. With `only_sample` at 0, as in struct pipe_pixels, it
 * averages colour samples and takes the first of any other kind. */
void sp_blocks_read(const struct sp_image_tile *tile, unsigned only_sample, unsigned first,
                    unsigned count, uint8_t *rows, ptrdiff_t stride);

/* Readies a block to be written, and returns how many of its samples are in memory: all of them if
 * `split` asks for that. */
unsigned sp_block_begin_write(const struct sp_image_tile *tile, unsigned block, bool split);
void sp_block_write(const struct sp_image_tile *tile, unsigned sample, unsigned block,
                    const uint8_t *rows, ptrdiff_t stride);
