/* Runs a rehearsal's fragment kernel on a copy of a tile, and hands on what it records. */
#include <stdlib.h>

#include "driver/context/context.h"
#include "driver/observe/observe.h"

#define TILE_PIXELS ((size_t)SP_TILE_SIZE * SP_TILE_SIZE)
#define TILE_GROUPS (SP_TILE_BLOCKS * SP_BLOCK_GROUPS)

struct tile_copy {
   uint64_t blocks; /* that have been copied */
   uint8_t *depth, *stencil;
   uint8_t storage[];
};

/* NULL when memory runs out. */
static struct tile_copy *copy_of(struct sp_observation *observation, const struct sp_tile *tile)
{
   const int key[] = {tile->x, tile->y, (int)tile->layer};
   struct tile_copy *copy = util_map_get(&observation->copies, key, sizeof key);
   if (copy)
      return copy;
   size_t samples = TILE_PIXELS * tile->samples;
   copy = calloc(1, sizeof *copy + samples * (sizeof(int32_t) + sizeof(uint8_t)));
   if (!copy || !util_map_set(&observation->copies, key, sizeof key, copy)) {
      free(copy);
      return NULL;
   }
   copy->depth = copy->storage;
   copy->stencil = copy->storage + samples * sizeof(int32_t);
   return copy;
}

static void copy_blocks(uint8_t *copy, const struct sp_plane_tile *plane, uint64_t blocks)
{
   if (!plane->pixels)
      return;
   sp_plane_prepare(plane, false, blocks, blocks);
   for (unsigned sample = 0; sample < plane->samples; sample++) {
      FOR_EACH_BIT(block, blocks) {
         const uint8_t *pixels = sp_plane_block(plane, sample, block);
         memcpy(copy + (pixels - plane->pixels), pixels, plane->block_bytes);
      }
   }
}

/* Fills in what the kernel leaves out, since it is the same for all of the group. */
static void describe_group(const struct sp_tile *tile, struct sp_observed_group *record)
{
   const struct sp_primitive *primitive = record->primitive;
   struct pipe_fragment_group *group = &record->group;
   const float *corner = sp_group_corner[record->place % TILE_GROUPS];
   group->primitive = primitive->id;
   group->x = tile->x + (int)corner[0];
   group->y = tile->y + (int)corner[1];
   group->layer = tile->layer;
   group->sample = record->place / TILE_GROUPS;
   group->back_facing = (primitive->flags & SP_PRIMITIVE_BACK) != 0;
   group->plane.z = primitive->z;
   for (unsigned axis = 0; axis < 2; axis++) {
      group->sample_position[axis] = tile->args.draw->setup->sample_subpixels[group->sample][axis];
      group->plane.origin[axis] = primitive->origin[axis];
      group->plane.slope[axis] = primitive->z_slope[axis];
   }
}

static void run_on_copy(struct sp_tile *tile, struct sp_observation *observation,
                        struct tile_copy *copy)
{
   uint8_t *depth = tile->args.depth, *stencil = tile->args.stencil;
   tile->args.depth = copy->depth;
   tile->args.stencil = copy->stencil;
   tile->args.observed = observation->records;
   sp_tile_run(tile, tile->args.draw->pipeline->fragment);
   tile->args.depth = depth;
   tile->args.stencil = stencil;

   for (struct sp_observed_group *record = observation->records; record < tile->args.observed;
        record++) {
      if (!pipe_group_coverage(&record->group))
         continue;
      describe_group(tile, record);
      observation->observer->fragments(observation->observer, &record->group);
   }
}

void sp_observe_run(struct sp_tile *tile, uint64_t blocks)
{
   struct sp_observation *observation =
      CONTAINER_OF(tile->targets, struct sp_context, scene.targets)->observation;
   pthread_mutex_lock(&observation->lock);
   struct tile_copy *copy = copy_of(observation, tile);
   if (copy) {
      copy_blocks(copy->depth, &tile->depth, blocks & ~copy->blocks);
      copy_blocks(copy->stencil, &tile->stencil, blocks & ~copy->blocks);
      copy->blocks |= blocks;
      run_on_copy(tile, observation, copy);
   } else {
      tile->out_of_memory = true;
   }
   pthread_mutex_unlock(&observation->lock);
}
