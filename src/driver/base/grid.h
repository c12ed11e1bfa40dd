/* A job with one task for each tile of a rectangle.
 *
 * A tile's pixels are in the cache of whichever core had it last, and fetching them from another
 * core can take longer than drawing. So each row of tiles belongs to one thread, the same in every
 * job, and a thread turns to the others' rows, from their ends, only when its own are done. */
#pragma once

#include "driver/base/pool.h"
#include "driver/base/tiling.h"
#include "util/options.h"

struct sp_grid_job {
   void (*run)(struct sp_grid_job *job, int x, int y, unsigned thread);

   struct sp_job job;
   struct sp_rect tiles;
   unsigned threads;
   struct sp_grid_share {
      _Alignas(
         CACHE_LINE) _Atomic(uint64_t) left; /* the first tile, and in the high half the end */
      int first_row;
      unsigned helping; /* the thread whose tiles this one is taking */
   } shares[UTIL_MAX_THREADS];
};

/* Only `run` need be set. Returns when every tile is done. */
void sp_grid_job_run(struct sp_grid_job *job, struct sp_rect tiles, bool worth_sharing);
