#include "driver/context/context.h"

#include <stdlib.h>

#include "driver/context/bindings.h"
#include "driver/context/framebuffer.h"
#include "driver/observe/observe.h"

void sp_flush(struct sp_context *ctx)
{
   uint64_t serial = ctx->scene.serial;
   unsigned written = ctx->scene.targets.written_buffers;
   bool complete = sp_scene_flush(&ctx->scene);
   sp_forget_shared_targets(ctx);
   if (ctx->scene.serial == serial)
      return;
   sp_note_buffers_changed(ctx, written);
   sp_forget_bindings(ctx);
   ctx->dirty |= SP_DIRTY_SETUP;
   if (unlikely(sp_watchdog_has_news(&ctx->watchdog)) && ctx->robustness.draw_stopped)
      ctx->robustness.draw_stopped(ctx->robustness.data);
   if (unlikely(!complete) && ctx->robustness.work_dropped)
      ctx->robustness.work_dropped(ctx->robustness.data);
}

static void set_robustness(struct pipe_context *pipe, const struct pipe_robustness *robustness)
{
   sp_context(pipe)->robustness = *robustness;
}

static void flush(struct pipe_context *pipe)
{
   sp_flush(sp_context(pipe));
   sp_unpin(&sp_context(pipe)->pin);
}

static void destroy(struct pipe_context *pipe)
{
   struct sp_context *ctx = sp_context(pipe);
   ctx->robustness = (struct pipe_robustness){0};
   flush(pipe);
   pipe->set_framebuffer_state(pipe, &(struct pipe_framebuffer_state){0});
   pipe->set_vertex_buffers(pipe, 0, NULL);
   for (unsigned stage = 0; stage < PIPE_SHADER_TYPES; stage++) {
      sp_shader_reference(&ctx->stages[stage].shader, NULL);
      for (unsigned i = 0; i < PIPE_MAX_CONSTANT_BUFFERS; i++)
         pipe->set_constant_buffer(pipe, stage, i, NULL);
      for (unsigned i = 0; i < PIPE_MAX_SAMPLERS; i++)
         pipe_resource_reference(&ctx->stages[stage].samplers[i].view.texture, NULL);
   }
   free(ctx->layers.data);
   sp_scene_fini(&ctx->scene);
   sp_kernel_cache_clear(&ctx->kernels);
   sp_storage_release(ctx->memory);
}

struct pipe_context *sp_context_create(struct pipe_screen *screen)
{
   struct sp_storage *memory = sp_storage_create(sizeof(struct sp_context), NULL);
   if (!memory)
      return NULL;
   struct sp_context *ctx = (struct sp_context *)memory->data;
   ctx->memory = memory;
   if (!sp_scene_init(&ctx->scene)) {
      sp_storage_release(memory);
      return NULL;
   }
   ctx->dirty = SP_DIRTY_ALL;
   ctx->sample_mask = ~0u;
   ctx->test_generation = 1;

   struct pipe_context *pipe = &ctx->base;
   pipe->screen = screen;
   pipe->destroy = destroy;
   pipe->set_robustness = set_robustness;
   pipe->flush = flush;
   pipe->draw_vbo = sp_draw_vbo;
   pipe->clear = sp_clear;
   pipe->observe_draw = sp_observe_draw;
   sp_init_state_functions(pipe);
   sp_init_query_functions(pipe);
   sp_init_transfer_functions(pipe);
   for (unsigned i = 0; i < PIPE_SHADER_TYPES * PIPE_MAX_SAMPLERS; i++)
      pipe->set_sampler(pipe, i / PIPE_MAX_SAMPLERS, i % PIPE_MAX_SAMPLERS, NULL, NULL);
   return pipe;
}
