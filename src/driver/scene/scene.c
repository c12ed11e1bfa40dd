#include "driver/scene/scene.h"

#include <stdlib.h>

#include "driver/base/claim.h"
#include "driver/geometry/assemble.h"
#include "util/fp_mode.h"

/* Small enough to stay in the last-level cache, and with enough batches for every thread. */
#define BATCHES_PER_THREAD 32
#define MAX_SCENE_BYTES ((size_t)48 << 20)
/* Clipping and binning can make far more than was expected. Past this, no batch begins until the
 * earlier ones have been drawn. */
#define MAX_OUTPUT_BYTES (2 * MAX_SCENE_BYTES)
/* What a segment costs, in primitives, before it has any. */
#define SEGMENT_LOAD 14
/* Fewer bin entries than this are drawn before another thread could wake. */
#define ENTRIES_WORTH_SHARING 24
#define TILE_LIST_LENGTH 512

/* Only the thread itself makes its worker. NULL when memory runs out. */
static struct sp_worker *worker_for(struct sp_scene *scene, unsigned thread)
{
   if (likely(scene->workers[thread]))
      return scene->workers[thread];
   struct sp_storage *memory = sp_storage_create(sizeof(struct sp_worker), NULL);
   if (!memory) {
      scene->out_of_memory = true;
      return NULL;
   }
   struct sp_worker *worker = scene->workers[thread] = (struct sp_worker *)memory->data;
   worker->memory = memory;
   worker->geometry.code = worker->tile.code = sp_vector_code_for(util_options()->isa);
   worker->geometry.scratch = worker->tile.scratch = &worker->scratch;
   worker->geometry.stats = worker->tile.stats = &worker->stats;
   worker->tile.use_summaries = !util_debug(UTIL_DEBUG_NO_SUMMARIES);
   return worker;
}

/* A task takes the next batch, so that those begun are always the first ones. */
static bool run_batch(struct sp_job *job, UNUSED unsigned task, unsigned thread)
{
   struct sp_scene *scene = CONTAINER_OF(job, struct sp_scene, geometry_job);
   if (scene->output_bytes > MAX_OUTPUT_BYTES)
      return false;
   struct sp_batch *batch = &scene->batches[scene->batches_begun++];
   struct sp_worker *worker = worker_for(scene, thread);
   batch->bins = (struct sp_bins){0};
   if (!worker)
      return false;
   size_t before = worker->geometry.arena.size;
   sp_geometry_run_batch(&worker->geometry, batch->segments, &batch->bins);
   scene->output_bytes += worker->geometry.arena.size - before;
   return false;
}

static unsigned primitives_in_tile(const struct sp_bins *bins, int x, int y,
                                   const struct sp_primitive *const **primitives)
{
   unsigned column = (x >> (bins->shift - SP_TILE_SHIFT)) - bins->cells.x0,
            width = bins->cells.x1 - bins->cells.x0;
   unsigned row = (y >> (bins->shift - SP_TILE_SHIFT)) - bins->cells.y0,
            height = bins->cells.y1 - bins->cells.y0;
   if (column >= width || row >= height)
      return 0;
   const uint32_t *start = &bins->starts[(size_t)row * width + column];
   *primitives = &bins->primitives[start[0]];
   return start[1] - start[0];
}

static void run_tile(struct sp_grid_job *job, int x, int y, unsigned thread)
{
   struct sp_scene *scene = CONTAINER_OF(job, struct sp_scene, tile_job);
   struct sp_worker *worker = worker_for(scene, thread);
   if (!worker)
      return;
   struct sp_tile *tile = &worker->tile;
   /* A tile has few primitives from each batch. In one list they can be prefetched. */
   const struct sp_primitive *list[TILE_LIST_LENGTH];
   unsigned listed = 0;
   bool begun = false;
   const struct sp_batch *end = &scene->batches[scene->batches_begun];
   for (const struct sp_batch *batch = &scene->batches[scene->batches_drawn]; batch < end;
        batch++) {
      const struct sp_primitive *const *primitives = NULL;
      unsigned count = batch->bins.count ? primitives_in_tile(&batch->bins, x, y, &primitives) : 0;
      if (count && !begun)
         sp_tile_begin(tile, &scene->targets, x, y);
      begun |= count > 0;
      for (unsigned i = 0; i < count; i++) {
         list[listed++] = primitives[i];
         if (listed == TILE_LIST_LENGTH) {
            tile->code->rasterize(tile, list, listed);
            listed = 0;
         }
      }
   }
   if (begun) {
      tile->code->rasterize(tile, list, listed);
      tile->code->finish_tile(tile);
   }
}

bool sp_scene_init(struct sp_scene *scene)
{
   scene->serial = 1;
   scene->batch_limit = MIN2(BATCHES_PER_THREAD * util_options()->threads, SP_SCENE_BATCHES);
   scene->geometry_job.run = run_batch;
   scene->tile_job.run = run_tile;
   return worker_for(scene, 0);
}

void sp_scene_fini(struct sp_scene *scene)
{
   for (unsigned i = 0; i < UTIL_MAX_THREADS; i++) {
      struct sp_worker *worker = scene->workers[i];
      if (!worker)
         continue;
      sp_geometry_fini(&worker->geometry);
      exec_scratch_fini(&worker->scratch);
      sp_storage_release(worker->memory);
   }
   util_arena_fini(&scene->arena);
   free(scene->held.data);
}

bool sp_scene_is_full(const struct sp_scene *scene)
{
   return scene->batch_count == scene->batch_limit ||
          scene->expected_bytes + scene->arena.size > MAX_SCENE_BYTES;
}

static void close_batch(struct sp_scene *scene)
{
   scene->batch_count += scene->batch_load > 0;
   scene->batch_load = 0;
}

static unsigned most_primitives(const struct sp_segment *segment)
{
   return segment->primitive_count *
          (segment->draw->clear ? 1 : segment->draw->pipeline->max_emitted_vertices);
}

static size_t expected_output(const struct sp_segment *segment)
{
   const struct sp_pipeline *pipeline = segment->draw->pipeline;
   size_t bytes = most_primitives(segment) * sizeof(struct sp_primitive);
   if (segment->draw->clear)
      return bytes;
   if (pipeline->geometry)
      bytes += (size_t)pipeline->max_emitted_vertices *
               (segment->primitive_count + SP_VERTEX_GROUP) * pipeline->layout.rows * sizeof(float);
   size_t vertices = MIN2(segment->count, 3 * segment->primitive_count) + SP_VERTEX_GROUP;
   return bytes + vertices * pipeline->vertex_outputs->rows * sizeof(float);
}

unsigned sp_scene_add(struct sp_scene *scene, const struct sp_segment *segment)
{
   struct sp_segment *copy = util_arena_alloc(&scene->arena, sizeof *copy);
   if (!copy)
      return 0;
   sp_claim_ahead(copy, sizeof *copy);
   *copy = *segment;
   copy->next = NULL;
   copy->primitive_count = MIN2(segment->primitive_count, sp_segment_limit(segment->draw));
   if (!scene->batch_load)
      scene->last_segment = &scene->batches[scene->batch_count].segments;
   *scene->last_segment = copy;
   scene->last_segment = &copy->next;
   scene->batch_load += SEGMENT_LOAD + most_primitives(copy);
   scene->expected_bytes += expected_output(copy);

   unsigned taken = copy->primitive_count;
   if (scene->batch_load >= SP_BATCH_PRIMITIVES) {
      close_batch(scene);
      sp_job_offer(&scene->geometry_job, scene->batch_count + scene->tasks_declined);
   }
   return taken;
}

unsigned sp_scene_run_unqueued(struct sp_scene *scene, const struct sp_segment *segment)
{
   struct sp_segment part = *segment;
   part.next = NULL;
   part.primitive_count = MIN2(segment->primitive_count, sp_segment_limit(segment->draw));
   /* Such primitives each get vertices of their own. */
   scene->expected_bytes +=
      (size_t)(most_primitives(&part) + 1) * part.draw->pipeline->layout.rows * SP_ROW_BYTES;
   struct sp_bins bins;
   uint64_t fp_mode = util_fp_mode_enter();
   sp_geometry_run_batch(&scene->workers[0]->geometry, &part, &bins);
   util_fp_mode_leave(fp_mode);
   return part.primitive_count;
}

const struct sp_storage *sp_scene_hold_slowly(struct sp_scene *scene, struct sp_resource *resource,
                                              unsigned levels)
{
   struct sp_storage *storage = sp_resource_acquire(resource, levels);
   if (!storage || !util_array_push(&scene->held, storage)) {
      sp_storage_release(storage);
      return NULL;
   }
   return *sp_scene_held_entry(scene, storage) = storage;
}

static void run_tiles(struct sp_scene *scene)
{
   struct sp_rect area = {INT32_MAX, INT32_MAX, 0, 0};
   size_t entries = 0;
   for (unsigned i = scene->batches_drawn; i < scene->batches_begun; i++) {
      const struct sp_bins *bins = &scene->batches[i].bins;
      if (!bins->count)
         continue;
      struct sp_rect cells = bins->cells;
      area =
         sp_rect_union(area, (struct sp_rect){cells.x0 << bins->shift, cells.y0 << bins->shift,
                                              cells.x1 << bins->shift, cells.y1 << bins->shift});
      entries += bins->count;
   }
   area = sp_rect_intersect(area, scene->targets.area);
   if (sp_rect_is_empty(area))
      return;
   sp_grid_job_run(&scene->tile_job, sp_rect_cells(area, SP_TILE_SHIFT),
                   entries >= ENTRIES_WORTH_SHARING);
}

/* Draws the batches that have begun, all of which must be done, and frees their primitives. */
static void draw_batches(struct sp_scene *scene)
{
   run_tiles(scene);

   /* Unusually large output is given back, or each thread in turn might come to keep as much. */
   bool keeps_memory = scene->output_bytes <= MAX_OUTPUT_BYTES;
   for (unsigned i = 0; i < util_options()->threads; i++) {
      if (scene->workers[i])
         (keeps_memory ? util_arena_reset : util_arena_fini)(&scene->workers[i]->geometry.arena);
   }
   scene->batches_drawn = scene->batches_begun;
   scene->output_bytes = 0;
}

void sp_scene_finish_geometry(struct sp_scene *scene)
{
   close_batch(scene);
   for (;;) {
      sp_job_finish(&scene->geometry_job, scene->batch_count + scene->tasks_declined);
      if (scene->batches_begun == scene->batch_count)
         return;
      draw_batches(scene);
      scene->tasks_declined += scene->batch_count - scene->batches_begun;
      sp_job_offer(&scene->geometry_job, scene->batch_count + scene->tasks_declined);
   }
}

bool sp_scene_check_geometry(struct sp_scene *scene)
{
   sp_scene_finish_geometry(scene);
   bool failed = scene->out_of_memory;
   for (unsigned i = 0; i < util_options()->threads; i++)
      failed |= scene->workers[i] && scene->workers[i]->geometry.out_of_memory;
   return !failed;
}

/* Returns false if the worker ran out of memory. */
static bool reset_worker(struct sp_worker *worker)
{
   bool failed = worker->geometry.out_of_memory || worker->tile.out_of_memory;
   worker->geometry.out_of_memory = worker->tile.out_of_memory = false;

   sp_stats_collect(&worker->stats);
   return !failed;
}

static bool reset(struct sp_scene *scene)
{
   bool complete = !atomic_exchange(&scene->out_of_memory, false);
   scene->workers[0]->stats.scenes++;
   for (unsigned i = 0; i < util_options()->threads; i++)
      complete &= !scene->workers[i] || reset_worker(scene->workers[i]);
   for (size_t i = 0; i < scene->held.count; i++) {
      *sp_scene_held_entry(scene, scene->held.data[i]) = NULL;
      sp_storage_release(scene->held.data[i]);
   }
   scene->held.count = 0;
   sp_job_reset(&scene->geometry_job);
   util_arena_reset(&scene->arena);
   scene->batch_count = scene->batches_drawn = scene->tasks_declined = 0;
   scene->batches_begun = 0;
   scene->expected_bytes = 0;
   scene->targets.written_buffers = 0;
   scene->serial++;
   return complete;
}

bool sp_scene_flush(struct sp_scene *scene)
{
   if (sp_scene_is_empty(scene) && !scene->arena.size && !scene->held.count)
      return true;
   sp_scene_finish_geometry(scene);
   draw_batches(scene);
   return reset(scene);
}
