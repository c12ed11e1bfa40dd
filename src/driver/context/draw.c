/* Records a draw in the scene, cut into segments. It allocates only from the scene's arena and
 * takes no lock, but to hold a resource for the first time in the scene. */
#include "driver/context/bindings.h"
#include "driver/context/derive.h"
#include "driver/context/framebuffer.h"
#include "driver/context/stream_output.h"
#include "driver/context/streams.h"
#include "driver/geometry/assemble.h"

struct recording {
   struct sp_context *ctx;
   struct sp_draw_source source;
   struct sp_draw *draw;
   bool has_effect;
   uint64_t segments;
   uint32_t next_id;
   struct sp_progress *progress; /* if primitives are counted or streamed out */
};

static void make_room(struct sp_context *ctx)
{
   if (unlikely(sp_scene_is_full(&ctx->scene)))
      sp_flush(ctx);
   if (unlikely(sp_kernel_cache_is_full(&ctx->kernels))) {
      sp_flush(ctx);
      sp_kernel_cache_clear(&ctx->kernels);
      ctx->test_generation++;
      ctx->dirty = SP_DIRTY_ALL;
   }
   sp_resolve_feedback(ctx);
}

static unsigned buffers_written(const struct sp_pipeline *pipeline,
                                const struct sp_test_plan *tests)
{
   return pipeline->color_buffers * PIPE_CLEAR_COLOR0 |
          (tests->writes_depth || pipeline->late_writes_depth ? PIPE_CLEAR_DEPTH : 0) |
          (tests->writes_stencil || pipeline->late_writes_stencil ? PIPE_CLEAR_STENCIL : 0);
}

static bool has_effect(const struct sp_context *ctx)
{
   if (sp_counts_primitives(ctx) || ctx->rasterizer->rasterizer_discard)
      return sp_counts_primitives(ctx);
   if (ctx->rasterizer->rasterizer_discard)
      return false;
   bool visible = !sp_rect_is_empty(ctx->setup->scissor) &&
                  (buffers_written(ctx->pipeline, ctx->tests) || ctx->pipeline->observes ||
                   sp_active_query(ctx, PIPE_QUERY_OCCLUSION_COUNTER));
   return visible || ctx->sink;
}

static void fill_in_draw(struct sp_context *ctx, struct sp_draw *draw,
                         const struct pipe_draw_info *info)
{
   draw->clear = NULL;
   draw->pipeline = ctx->pipeline;
   draw->tests = ctx->tests;
   draw->setup = ctx->setup;
   for (unsigned stage = 0; stage < PIPE_SHADER_TYPES; stage++)
      draw->bindings[stage] = ctx->stages[stage].bindings;
   draw->values = sp_current_test_values(ctx);
   draw->occlusion = sp_active_query(ctx, PIPE_QUERY_OCCLUSION_COUNTER);
   sp_watch_init(&draw->watch, &ctx->watchdog);
   draw->reads_zero_outside = ctx->robustness.reads_zero_outside;
   draw->mode = info->mode;
   draw->start_instance = info->start_instance;
   draw->index_size = info->index_size;
   draw->index_bias = info->index_bias;
   draw->indices = NULL;
}

/* Puts the draw's state in a scene that is not full. False when memory runs out. */
static bool record(struct recording *recording)
{
   struct sp_context *ctx = recording->ctx;
   make_room(ctx);
   if (!(ctx->sink || sp_prepare_targets(ctx)) || !sp_derive_state(ctx))
      return false;
   recording->has_effect = has_effect(ctx);
   if (!recording->has_effect)
      return true;
   if (!sp_update_bindings(ctx, PIPE_SHADER_VERTEX) ||
       (ctx->pipeline->geometry && !sp_update_bindings(ctx, PIPE_SHADER_GEOMETRY)) ||
       (ctx->pipeline->fragment && !sp_update_bindings(ctx, PIPE_SHADER_FRAGMENT)))
      return false;

   struct sp_draw *draw = recording->draw =
      sp_alloc_in_scene(ctx, sizeof *draw + ctx->pipeline->stream_count * sizeof *draw->streams);
   if (!draw)
      return false;
   fill_in_draw(ctx, draw, recording->source.info);
   if (draw->occlusion)
      draw->occlusion->last_scene = ctx->scene.serial;
   if (!ctx->sink)
      ctx->scene.targets.written_buffers |= buffers_written(draw->pipeline, draw->tests);
   return sp_capture_vertices(ctx, draw, &recording->source);
}

/* Queues one strip, fan or list of one instance, through as many scenes as it takes. */
static bool add_run(struct recording *recording, uint32_t instance, uint32_t start, uint32_t count)
{
   struct sp_context *ctx = recording->ctx;
   enum pipe_prim_type mode = recording->source.info->mode;
   uint32_t total = sp_primitive_count(mode, count), first_id = recording->next_id;
   recording->next_id += total ? sp_ids_before(mode, total - 1) + 1 : 0;
   /* The stipple counter runs on from one segment to the next, so they too go one at a time. */
   struct sp_progress *progress = recording->progress, for_stipple;
   if (!progress &&
       (ctx->sink || (total > SP_BATCH_PRIMITIVES && ctx->rasterizer->line_stipple_enable)))
      progress = memset(&for_stipple, 0, sizeof for_stipple);
   for (uint32_t done = 0, taken; done < total; done += taken) {
      if (recording->segments++) {
         if (sp_scene_is_full(&ctx->scene) && !record(recording))
            return false;
         if (sp_watchdog_stopped_this_call(&ctx->watchdog)) {
            recording->has_effect = false;
            return true;
         }
      }
      const struct sp_segment segment = {
         .draw = recording->draw,
         .start = start,
         .count = count,
         .first_primitive = done,
         .primitive_count = total - done,
         .instance = instance,
         .first_id = first_id,
         .progress = progress,
      };
      taken = ctx->sink ? sp_scene_run_unqueued(&ctx->scene, &segment)
                        : sp_scene_add(&ctx->scene, &segment);
      if (progress && !ctx->sink)
         sp_scene_finish_geometry(&ctx->scene);
      if (!taken)
         return false;
   }
   return true;
}

static bool add_instance(struct recording *recording, uint32_t instance)
{
   const struct pipe_draw_info *info = recording->source.info;
   uint32_t start = recording->next_id = 0;
   if (!info->index_size)
      return add_run(recording, instance, info->start, info->count);
   for (uint32_t i = 0; info->primitive_restart && i < recording->source.count; i++) {
      if (sp_read_index(recording->draw->indices, info->index_size, i) != info->restart_index)
         continue;
      if (!add_run(recording, instance, start, i - start))
         return false;
      start = i + 1;
   }
   return add_run(recording, instance, start, MAX2(recording->source.count, start) - start);
}

static bool add_draw(struct sp_context *ctx, const struct pipe_draw_info *info,
                     struct sp_progress *progress)
{
   struct recording recording = {.ctx = ctx, .source.info = info, .progress = progress};
   bool recorded = record(&recording);
   for (uint32_t instance = 0;
        recorded && recording.has_effect && instance < MAX2(info->instance_count, 1); instance++)
      recorded = add_instance(&recording, instance);
   if (recording.source.borrows)
      sp_scene_finish_geometry(&ctx->scene);
   /* The program can see these results with no flush, which is what reports a failure. */
   if (unlikely(ctx->sink || progress) && !sp_scene_check_geometry(&ctx->scene))
      sp_flush(ctx);
   return recorded;
}

static bool add_counted_draw(struct sp_context *ctx, const struct pipe_draw_info *info)
{
   struct sp_open_targets targets = {0};
   struct sp_progress progress = {0};
   bool recorded =
      sp_open_stream_targets(ctx, &targets, &progress) && add_draw(ctx, info, &progress);
   sp_close_stream_targets(ctx, &targets, &progress);
   return recorded;
}

bool sp_draw_vbo(struct pipe_context *pipe, const struct pipe_draw_info *info)
{
   struct sp_context *ctx = sp_context(pipe);
   const struct sp_shader *geometry = ctx->stages[PIPE_SHADER_GEOMETRY].shader;
   if (!sp_primitive_count(info->mode, info->count) || !ctx->stages[PIPE_SHADER_VERTEX].shader)
      return true;
   unsigned corners = sp_corners_per_primitive(geometry ? geometry->output_primitive : info->mode);
   if (corners != ctx->corners) {
      ctx->corners = corners;
      ctx->dirty |= SP_DIRTY_RASTER_KEY;
   }
   ctx->scene.workers[0]->stats.draws++;
   ctx->watchdog.last_started++;
   return unlikely(sp_counts_primitives(ctx)) ? add_counted_draw(ctx, info)
                                              : add_draw(ctx, info, NULL);
}
