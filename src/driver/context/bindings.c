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
                ctx->scene.targets.written_buffers)
            sp_flush(ctx);
      }
   }
}

/* Padded with zeros to `extent`. */
static bool copy_constants(struct sp_context *ctx, struct sp_binding *copy, const void *source,
                           uint32_t given, uint32_t extent)
{
   uint32_t size = MAX2(given, extent);
   char *data = sp_alloc_in_scene(ctx, size);
   if (!data)
      return false;
   if (given)
      memcpy(data, source, given);
   if (size > given)
      memset(data + given, 0, size - given);
   *copy = (struct sp_binding){data, size - 4};
   return true;
}

/* A buffer's storage can change while it stays bound, so every draw asks. */
static bool refresh_constants(struct sp_context *ctx, struct sp_binding *binding,
                              const struct pipe_constant_buffer *buffer, uint32_t extent,
                              bool *changed)
{
   const uint8_t *data = buffer->user_buffer;
   uint32_t size = data ? buffer->buffer_size : 0;
   if (buffer->buffer) {
      const struct sp_storage *storage = sp_scene_hold(&ctx->scene, sp_resource(buffer->buffer), 0);
      if (!storage)
         return false;
      size_t offset = MIN2(buffer->buffer_offset, storage->size);
      data = storage->data + offset;
      size = MIN2(buffer->buffer_size, storage->size - offset);
      if (size >= extent) {
         *changed |= binding->data != data;
         *binding = (struct sp_binding){data, size - 4};
         return true;
      }
   } else if (binding->data && binding->last_word + 4 >= extent) {
      return true;
   }
   *changed = true;
   return copy_constants(ctx, binding, data, size, extent);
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
   FOR_EACH_BIT(i, info->uniform_buffers)
      *binding++ = stage->constant_copies[i];
   FOR_EACH_BIT(i, info->samplers)
      *binding++ = (struct sp_binding){.data = stage->samplers[i].data};
   return true;
}

bool sp_update_bindings(struct sp_context *ctx, enum pipe_shader_type type)
{
   struct sp_stage_state *stage = &ctx->stages[type];
   bool changed = ctx->dirty & SP_DIRTY_BINDINGS << type;
   ctx->dirty |= SP_DIRTY_BINDINGS << type; /* until it has worked */
   FOR_EACH_BIT(i, stage->shader->info.uniform_buffers) {
      uint32_t extent = MAX2(stage->shader->info.uniform_extent[i], 4);
      if (!refresh_constants(ctx, &stage->constant_copies[i], &stage->constants[i], extent,
                             &changed))
         return false;
   }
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
