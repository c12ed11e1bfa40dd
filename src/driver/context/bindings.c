#include "driver/context/bindings.h"

#include "driver/context/framebuffer.h"

static unsigned levels_of(const struct pipe_sampler_view *view)
{
   return (2u << view->last_level) - BIT(view->first_level);
}

void sp_resolve_feedback(struct sp_context *ctx)
{
   for (const struct sp_stage_state *stage = ctx->stages; stage < ctx->stages + PIPE_SHADER_TYPES;
        stage++) {
      FOR_EACH_BIT(i, stage->shader ? stage->shader->info.samplers : 0) {
         const struct sp_sampler_slot *slot = &stage->samplers[i];
         /* What is drawn while a texture stays bound is undefined to read, so once is enough. */
         if (!slot->data && slot->view.texture &&
             sp_buffers_of_texture(ctx, slot->view.texture, levels_of(&slot->view)) &
                ctx->scene.written_buffers)
            sp_flush(ctx);
      }
   }
}

/* Padded with zeros to `extent`. */
static bool copy_constants(struct sp_context *ctx, struct sp_binding *copy,
                           const struct pipe_constant_buffer *buffer, uint32_t extent)
{
   if (copy->data && copy->last_word + 4 >= extent)
      return true;
   uint32_t given = buffer->user_buffer ? buffer->buffer_size : 0,
            size = MAX2(MAX2(given, extent), 4);
   char *data = sp_alloc_in_scene(ctx, size);
   if (!data)
      return false;
   if (given)
      memcpy(data, buffer->user_buffer, given);
   if (size > given)
      memset(data + given, 0, size - given);
   *copy = (struct sp_binding){data, size - 4};
   return true;
}

/* Uploads and drawing give a texture new contents while it stays bound, so every draw asks. */
static bool refresh_sampler(struct sp_context *ctx, struct sp_sampler_slot *slot, bool *changed)
{
   struct sp_resource *texture = sp_resource(slot->view.texture);
   const struct sp_storage *storage =
      texture ? sp_scene_hold(&ctx->scene, texture, levels_of(&slot->view)) : NULL;
   if (texture && !storage)
      return false;
   if (slot->data && slot->storage == storage)
      return true;
   struct sp_sampler_data *data =
      util_arena_alloc_aligned(&ctx->scene.arena, sizeof *data, CACHE_LINE);
   if (!data)
      return false;
   sp_sampler_data_init(data, &slot->view, &slot->state, texture ? &texture->layout : NULL,
                        texture ? storage->data : NULL);
   slot->data = data;
   slot->storage = storage;
   return *changed = true;
}

static bool rebuild_bindings(struct sp_context *ctx, struct sp_stage_state *stage)
{
   const struct ir_shader_info *info = &stage->shader->info;
   struct sp_binding *binding =
      sp_alloc_in_scene(ctx, sp_shader_binding_count(stage->shader) * sizeof *binding);
   if (!binding)
      return false;
   stage->bindings = binding;
   FOR_EACH_BIT(i, info->uniform_buffers) {
      if (!copy_constants(ctx, &stage->constant_copies[i], &stage->constants[i],
                          info->uniform_extent[i]))
         return false;
      *binding++ = stage->constant_copies[i];
   }
   FOR_EACH_BIT(i, info->samplers)
      *binding++ = (struct sp_binding){.data = stage->samplers[i].data};
   return true;
}

bool sp_update_bindings(struct sp_context *ctx, enum pipe_shader_type type)
{
   struct sp_stage_state *stage = &ctx->stages[type];
   bool changed = ctx->dirty & SP_DIRTY_BINDINGS << type;
   ctx->dirty |= SP_DIRTY_BINDINGS << type; /* until it has worked */
   FOR_EACH_BIT(i, stage->shader->info.samplers) {
      if (!refresh_sampler(ctx, &stage->samplers[i], &changed))
         return false;
   }
   if (changed && !rebuild_bindings(ctx, stage))
      return false;
   ctx->dirty &= ~(SP_DIRTY_BINDINGS << type);
   return true;
}

void sp_forget_bindings(struct sp_context *ctx)
{
   for (unsigned type = 0; type < PIPE_SHADER_TYPES; type++) {
      struct sp_stage_state *stage = &ctx->stages[type];
      memset(stage->constant_copies, 0, sizeof stage->constant_copies);
      for (unsigned i = 0; i < PIPE_MAX_SAMPLERS; i++)
         stage->samplers[i].data = NULL;
      ctx->dirty |= SP_DIRTY_BINDINGS << type;
   }
}
