/* A scene: the work queued for one framebuffer. Each batch of it goes to the geometry stage as soon
 * as it is full, so other threads work while the program is still issuing draws; the tile stage
 * runs when the scene is flushed. A scene's size is bounded, and a full one must be flushed. */
#pragma once

#include "driver/base/grid.h"
#include "driver/geometry/geometry.h"
#include "driver/raster/tile.h"
#include "driver/resource/resource.h"

#define SP_SCENE_BATCHES 256
#define SP_HELD_TABLE_SIZE 256

struct sp_batch {
   _Alignas(CACHE_LINE) struct sp_segment *segments;
   struct sp_bins bins;
};

struct sp_worker {
   struct sp_storage *memory; /* that this lies in */
   struct exec_scratch scratch;
   struct sp_stats stats;
   struct sp_geometry geometry;
   struct sp_tile tile;
};

struct sp_scene {
   uint64_t serial; /* changes with each flush, which frees all that was allocated in the arena */
   struct util_arena arena;
   struct sp_targets targets;

   unsigned batch_count, batch_limit; /* the closed ones */
   unsigned batch_load;               /* of the open one, in primitives */
   struct sp_segment **last_segment;
   size_t expected_bytes; /* for the geometry stage's output and for storage that only we hold */

   UTIL_ARRAY(struct sp_storage *) held;
   struct sp_storage *held_table[SP_HELD_TABLE_SIZE]; /* some of the same, by address */

   struct sp_worker *workers[UTIL_MAX_THREADS];
   _Alignas(CACHE_LINE) struct sp_job geometry_job;
   /* The batches between these have their primitives in memory, or soon will. */
   _Alignas(CACHE_LINE) unsigned batches_drawn;
   atomic_uint batches_begun;
   unsigned tasks_declined; /* for lack of room, which then ran no batch */
   atomic_size_t output_bytes;
   struct sp_grid_job tile_job;
   atomic_bool out_of_memory;
   struct sp_batch batches[SP_SCENE_BATCHES];
};

/* For zeroed memory. False when memory runs out. */
bool sp_scene_init(struct sp_scene *scene);
/* The scene must have been flushed. */
void sp_scene_fini(struct sp_scene *scene);

static inline bool sp_scene_is_empty(const struct sp_scene *scene)
{
   return !scene->batch_count && !scene->batch_load;
}

bool sp_scene_is_full(const struct sp_scene *scene);

/* Queues a copy of the segment, or of as much of it as fits in one batch, in a scene that is not
 * full. Returns the number of primitives taken: 0 when memory runs out. */
unsigned sp_scene_add(struct sp_scene *scene, const struct sp_segment *segment);

/* The same for a segment whose primitives go to a sink: it runs at once, on this thread. */
unsigned sp_scene_run_unqueued(struct sp_scene *scene, const struct sp_segment *segment);

/* A resource's storage, up to date for a mask of levels and unchanging until the flush. */
const struct sp_storage *sp_scene_hold_slowly(struct sp_scene *scene, struct sp_resource *resource,
                                              unsigned levels);

static inline struct sp_storage **sp_scene_held_entry(struct sp_scene *scene,
                                                      const struct sp_storage *storage)
{
   return &scene->held_table[(uintptr_t)storage * UINT64_C(0x9e3779b97f4a7c15) >> 56];
}

static inline const struct sp_storage *sp_scene_hold(struct sp_scene *scene,
                                                     struct sp_resource *resource, unsigned levels)
{
   /* Another thread may be replacing the storage, so it is not touched unless we hold it already.
    */
   const struct sp_storage *storage = resource->storage;
   if (likely(storage && *sp_scene_held_entry(scene, storage) == storage &&
              !(resource->changed_levels & levels)))
      return storage;
   return sp_scene_hold_slowly(scene, resource, levels);
}

/* Returns when nothing that is queued needs its vertices any more. */
void sp_scene_finish_geometry(struct sp_scene *scene);
/* The same, and returns false if some of it was dropped for lack of memory. */
bool sp_scene_check_geometry(struct sp_scene *scene);
/* Draws everything and empties the scene. False if something was dropped for lack of memory. */
bool sp_scene_flush(struct sp_scene *scene);
