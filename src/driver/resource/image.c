#include "driver/resource/image.h"

#include <stdlib.h>

static bool create_plane(struct sp_image *image, enum sp_plane_kind kind, unsigned pixel_bytes,
                         size_t summary_bytes)
{
   struct sp_plane *plane = &image->planes[kind];
   size_t tiles = (size_t)image->tiles_x * image->tiles_y;
   plane->block_bytes = SP_BLOCK_PIXELS * pixel_bytes;
   plane->summary_bytes = summary_bytes;
   plane->pixels =
      sp_storage_create_sparse(tiles * SP_TILE_BLOCKS * image->samples * plane->block_bytes);
   plane->summaries = sp_storage_create(tiles * summary_bytes + sizeof(struct sp_summary), NULL);
   return plane->pixels && plane->summaries;
}

static bool create_planes(struct sp_image *image)
{
   const struct util_format_description *format = util_format_describe(image->format);
   size_t header = offsetof(struct sp_summary, stencil);
   if (!format->has_depth && !format->has_stencil)
      return create_plane(image, SP_PLANE_COLOR, ALIGN_UP(format->bytes, 4), header);
   return (!format->has_depth ||
           create_plane(image, SP_PLANE_DEPTH, 4, sizeof(struct sp_summary))) &&
          (!format->has_stencil ||
           create_plane(image, SP_PLANE_STENCIL, 1, header + SP_TILE_BLOCKS));
}

struct sp_image *sp_image_create(enum pipe_format format, unsigned width, unsigned height,
                                 unsigned samples)
{
   struct sp_image *image = malloc(sizeof *image);
   if (!image)
      return NULL;
   *image = (struct sp_image){
      .format = format,
      .width = width,
      .height = height,
      .samples = MAX2(samples, 1),
      .tiles_x = DIV_ROUND_UP(width, SP_TILE_SIZE),
      .tiles_y = DIV_ROUND_UP(height, SP_TILE_SIZE),
   };
   image->changed = calloc((size_t)image->tiles_x * image->tiles_y, sizeof *image->changed);
   if (image->changed && create_planes(image))
      return image;
   sp_image_destroy(image);
   return NULL;
}

void sp_image_destroy(struct sp_image *image)
{
   for (unsigned i = 0; i < ARRAY_SIZE(image->planes); i++) {
      sp_storage_release(image->planes[i].pixels);
      sp_storage_release(image->planes[i].summaries);
   }
   free(image->changed);
   free(image);
}
