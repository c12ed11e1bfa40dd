#include "driver/raster/tile.h"

static unsigned index_in(const struct sp_tile *tile, const struct sp_image *image)
{
   return sp_image_tile_index(image, tile->x / SP_TILE_SIZE, tile->y / SP_TILE_SIZE);
}

static uint8_t *open_plane(const struct sp_tile *tile, struct sp_plane_tile *plane,
                           const struct sp_image *image, enum sp_plane_kind kind)
{
   *plane = image ? sp_image_tile(image, kind, index_in(tile, image)) : (struct sp_plane_tile){0};
   return plane->pixels;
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
   for (unsigned i = 0; i < PIPE_MAX_COLOR_BUFS; i++)
      tile->args.color[i] = open_plane(tile, &tile->color[i], targets->color[i], SP_PLANE_COLOR);
   tile->args.depth = open_plane(tile, &tile->depth, targets->depth, SP_PLANE_DEPTH);
   tile->args.stencil = open_plane(tile, &tile->stencil, targets->stencil, SP_PLANE_STENCIL);
}

static void mark_changed(const struct sp_tile *tile, struct sp_image *image, bool changed)
{
   if (image && changed)
      image->changed[index_in(tile, image)] = true;
}

void sp_tile_end(struct sp_tile *tile, unsigned buffers)
{
   for (unsigned i = 0; i < PIPE_MAX_COLOR_BUFS; i++)
      mark_changed(tile, tile->targets->color[i], buffers & PIPE_CLEAR_COLOR0 << i);
   mark_changed(tile, tile->targets->depth, buffers & PIPE_CLEAR_DEPTH);
   mark_changed(tile, tile->targets->stencil, buffers & PIPE_CLEAR_STENCIL);
}
