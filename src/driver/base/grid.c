#include "driver/base/grid.h"

static bool take_tile(struct sp_grid_share *share, bool from_end, unsigned *tile)
{
   for (uint64_t left = share->left; (uint32_t)left < left >> 32;) {
      if (atomic_compare_exchange_weak(&share->left, &left,
                                       from_end ? left - BIT64(32) : left + 1)) {
         *tile = from_end ? (left >> 32) - 1 : (uint32_t)left;
         return true;
      }
   }
   return false;
}

static bool run_next_tile(struct sp_job *base, UNUSED unsigned task, unsigned thread)
{
   struct sp_grid_job *job = CONTAINER_OF(base, struct sp_grid_job, job);
   unsigned *helping = &job->shares[thread].helping, tile;
   while (!take_tile(&job->shares[*helping], *helping != thread, &tile)) {
      *helping = (*helping + 1) % job->threads;
      if (*helping == thread)
         return false;
   }
   unsigned width = job->tiles.x1 - job->tiles.x0;
   job->run(job, job->tiles.x0 + (int)(tile % width),
            job->shares[*helping].first_row + (int)(tile / width * job->threads), thread);
   return true;
}

static void deal_rows(struct sp_grid_job *job)
{
   struct sp_rect tiles = job->tiles;
   int threads = (int)job->threads;
   for (int y = tiles.y0; y < tiles.y0 + threads; y++) {
      struct sp_grid_share *share = &job->shares[y % threads];
      uint64_t rows = DIV_ROUND_UP(tiles.y1 - y, threads);
      atomic_init(&share->left, rows * (tiles.x1 - tiles.x0) << 32);
      share->first_row = y;
      share->helping = y % threads;
   }
}

void sp_grid_job_run(struct sp_grid_job *job, struct sp_rect tiles, bool worth_sharing)
{
   unsigned count = (tiles.x1 - tiles.x0) * (tiles.y1 - tiles.y0), tasks = 0;
   bool shared = worth_sharing && count > 1;
   job->job = (struct sp_job){.run = run_next_tile};
   job->tiles = tiles;
   job->threads = shared ? util_options()->threads : 1;
   deal_rows(job);
   if (shared) {
      tasks = MIN2(count, job->threads);
      sp_job_offer(&job->job, tasks);
      sp_job_finish(&job->job, tasks);
   }
   /* Even a shared job may have tiles left, by a thread that gave way. */
   sp_job_finish(&job->job, tasks + 1);
}
