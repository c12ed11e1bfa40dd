/* Rehearses one draw in scenes of its own, with whatever else it would affect set aside. */
#include <stdlib.h>

#include "driver/context/framebuffer.h"
#include "driver/observe/observe.h"

static void set_observation(struct sp_context *ctx, struct sp_observation *observation)
{
   sp_flush(ctx);
   ctx->observation = observation;
   ctx->dirty |= SP_DIRTY_TESTS | SP_DIRTY_RASTER_KEY;
}

static void note_dropped_work(void *complete)
{
   *(bool *)complete = false;
}

static bool rehearse(struct sp_context *ctx, const struct pipe_draw_info *info,
                     struct sp_observation *observation)
{
   set_observation(ctx, observation);
   unsigned stream_target_count = ctx->stream_target_count;
   bool queries_paused = ctx->queries_paused, complete = true;
   const struct pipe_robustness robustness = ctx->robustness;
   ctx->stream_target_count = 0;
   ctx->queries_paused = true;
   ctx->robustness = (struct pipe_robustness){.reads_zero_outside = robustness.reads_zero_outside,
                                              .work_dropped = note_dropped_work,
                                              .data = &complete};

   bool recorded = sp_draw_vbo(&ctx->base, info);
   set_observation(ctx, NULL);

   ctx->stream_target_count = stream_target_count;
   ctx->queries_paused = queries_paused;
   ctx->robustness = robustness;
   return recorded && complete;
}

bool sp_observe_draw(struct pipe_context *pipe, const struct pipe_draw_info *info,
                     struct pipe_observer *observer)
{
   struct sp_context *ctx = sp_context(pipe);
   if (ctx->sink || ctx->rasterizer->rasterizer_discard)
      return true;
   struct sp_observation *observation =
      sp_prepare_targets(ctx) ? malloc(sizeof *observation) : NULL;
   if (!observation)
      return false;
   observation->observer = observer;
   observation->copies = (struct util_map){0};
   pthread_mutex_init(&observation->lock, NULL);

   bool complete = rehearse(ctx, info, observation);

   unsigned cursor = 0;
   for (void *copy; (copy = util_map_next(&observation->copies, &cursor));)
      free(copy);
   util_map_fini(&observation->copies);
   pthread_mutex_destroy(&observation->lock);
   free(observation);
   return complete;
}
