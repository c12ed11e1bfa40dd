/* A tiled image: the form that one level and layer of a texture takes once it is drawn to. Depth
 * and stencil are planes of their own, whatever the format. */
#pragma once

#include "driver/resource/plane.h"
#include "driver/resource/storage.h"
#include "pipe/p_state.h"

struct sp_plane {
   struct sp_storage *pixels, *summaries; /* NULL for a plane that is absent */
   uint16_t block_bytes, summary_bytes;
};

struct sp_image {
   enum pipe_format format;
   unsigned width, height, samples;
   unsigned tiles_x, tiles_y;
   struct sp_plane planes[3]; /* by enum sp_plane_kind */

   unsigned level, layer;
   bool *changed; /* for each tile: it is newer than the texture's linear storage */
   struct sp_image *next;
};

struct sp_image *sp_image_create(enum pipe_format format, unsigned width, unsigned height,
                                 unsigned samples);
void sp_image_destroy(struct sp_image *image);

static inline unsigned sp_image_tile_index(const struct sp_image *image, int tile_x, int tile_y)
{
   return (unsigned)tile_y * image->tiles_x + (unsigned)tile_x;
}

static inline struct sp_plane_tile sp_image_tile(const struct sp_image *image,
                                                 enum sp_plane_kind kind, size_t tile)
{
   const struct sp_plane *plane = &image->planes[kind];
   if (!plane->pixels)
      return (struct sp_plane_tile){0};
   return (struct sp_plane_tile){
      .pixels = plane->pixels->data + tile * SP_TILE_BLOCKS * image->samples * plane->block_bytes,
      .summary = (struct sp_summary *)(plane->summaries->data + tile * plane->summary_bytes),
      .block_bytes = plane->block_bytes,
      .kind = kind,
      .samples = image->samples,
   };
}

/* Between a rectangle of the image and linear pixels, as texture_read and texture_subdata do it. */
void sp_image_read(const struct sp_image *image, struct sp_rect rect,
                   const struct pipe_pixels *destination);
void sp_image_write(struct sp_image *image, struct sp_rect rect, const struct pipe_pixels *source);
/* Copies the changed tiles to linear pixels that stand for the whole image, with a layer for each
 * sample. */
void sp_image_read_changes(struct sp_image *image, const struct pipe_pixels *destination);
