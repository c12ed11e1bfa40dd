#include "driver/raster/tile.h"

static uint8_t *open_plane(const struct sp_tile *tile, struct sp_plane_tile *plane,
                           struct sp_image *image, enum sp_plane_kind kind, unsigned buffer)
{
   *plane = (struct sp_plane_tile){0};
   if (!image)
      return NULL;
   unsigned index = sp_image_tile_index(image, tile->x / SP_TILE_SIZE, tile->y / SP_TILE_SIZE);
   *plane = sp_image_tile(image, kind, index);
   if (tile->targets->written_buffers & buffer && !image->changed[index])
      image->changed[index] = true;
   return plane->pixels;
}

void sp_tile_open_layer(struct sp_tile *tile, unsigned layer)
{
   const struct sp_layer *images = &tile->targets->layers[layer];
   tile->layer = layer;
   for (unsigned i = 0; i < PIPE_MAX_COLOR_BUFS; i++)
      tile->args.color[i] = open_plane(tile, &tile->color[i], images->color[i], SP_PLANE_COLOR,
                                       PIPE_CLEAR_COLOR0 << i);
   tile->args.depth =
      open_plane(tile, &tile->depth, images->depth, SP_PLANE_DEPTH, PIPE_CLEAR_DEPTH);
   tile->args.stencil =
      open_plane(tile, &tile->stencil, images->stencil, SP_PLANE_STENCIL, PIPE_CLEAR_STENCIL);
}

void sp_tile_begin(struct sp_tile *tile, const struct sp_targets *targets, int tile_x, int tile_y)
{
   tile->targets = targets;
   tile->x = tile_x * SP_TILE_SIZE;
   tile->y = tile_y * SP_TILE_SIZE;
   tile->samples = targets->samples;
   tile->args.corner[0] = (float)tile->x;
   tile->args.corner[1] = (float)tile->y;
   tile->args.group_corner = sp_group_corner;
   sp_tile_open_layer(tile, 0);
}
