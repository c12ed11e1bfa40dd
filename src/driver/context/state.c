/* Creating, binding and setting state. Draws copy what they need, so none of this waits for them.
 */
#include <stdlib.h>

#include "driver/context/framebuffer.h"

static void *duplicate(const void *state, size_t size)
{
   void *copy = malloc(size);
   return copy ? memcpy(copy, state, size) : NULL;
}

static void delete_state(UNUSED struct pipe_context *pipe, void *object)
{
   free(object);
}

static void *create_depth_stencil_alpha_state(UNUSED struct pipe_context *pipe,
                                              const struct pipe_depth_stencil_alpha_state *state)
{
   return duplicate(&(struct sp_depth_stencil_object){.state = *state},
                    sizeof(struct sp_depth_stencil_object));
}

static void bind_depth_stencil_alpha_state(struct pipe_context *pipe, void *object)
{
   sp_context(pipe)->depth_stencil = object;
   sp_context(pipe)->dirty |= SP_DIRTY_TESTS;
}

static void *create_blend_state(UNUSED struct pipe_context *pipe,
                                const struct pipe_blend_state *state)
{
   return duplicate(state, sizeof *state);
}

static void bind_blend_state(struct pipe_context *pipe, void *object)
{
   sp_context(pipe)->blend = object;
   sp_context(pipe)->dirty |= SP_DIRTY_BLEND_KEYS | SP_DIRTY_RASTER_KEY;
}

static void *create_rasterizer_state(UNUSED struct pipe_context *pipe,
                                     const struct pipe_rasterizer_state *state)
{
   return duplicate(state, sizeof *state);
}

static void bind_rasterizer_state(struct pipe_context *pipe, void *object)
{
   sp_context(pipe)->rasterizer = object;
   sp_context(pipe)->dirty |= SP_DIRTY_SETUP | SP_DIRTY_RASTER_KEY;
}

static void *create_shader_state(UNUSED struct pipe_context *pipe,
                                 UNUSED enum pipe_shader_type stage,
                                 const struct pipe_shader_state *state)
{
   return sp_shader_create(state);
}

static void bind_shader_state(struct pipe_context *pipe, enum pipe_shader_type stage, void *object)
{
   struct sp_context *ctx = sp_context(pipe);
   struct sp_shader *shader = object, *old = ctx->stages[stage].shader;
   if (shader == old)
      return;
   if (stage == PIPE_SHADER_VERTEX &&
       !(shader && old && shader->window_space_position == old->window_space_position))
      ctx->dirty |= SP_DIRTY_SETUP;
   sp_shader_reference(&ctx->stages[stage].shader, shader);
   ctx->key.shaders[stage] = shader ? shader->hash : (struct util_hash128){0};
   ctx->dirty |= SP_DIRTY_PIPELINE | SP_DIRTY_RASTER_KEY | SP_DIRTY_SAMPLER_KEYS | SP_DIRTY_TESTS |
                 SP_DIRTY_BINDINGS << stage;
}

static void delete_shader_state(UNUSED struct pipe_context *pipe, void *object)
{
   sp_shader_reference(&(struct sp_shader *){object}, NULL);
}

static void set_stencil_ref(struct pipe_context *pipe, struct pipe_stencil_ref ref)
{
   sp_context(pipe)->stencil_ref = ref;
}

static void set_sample_mask(struct pipe_context *pipe, unsigned mask)
{
   sp_context(pipe)->sample_mask = mask;
   sp_context(pipe)->dirty |= SP_DIRTY_SETUP;
}

#define DEFINE_SETUP_SETTER(function, type, member)                          \
   static void function(struct pipe_context *pipe, const struct type *state) \
   {                                                                         \
      sp_context(pipe)->member = *state;                                     \
      sp_context(pipe)->dirty |= SP_DIRTY_SETUP;                             \
   }

DEFINE_SETUP_SETTER(set_blend_color, pipe_blend_color, blend_color)
DEFINE_SETUP_SETTER(set_clip_state, pipe_clip_state, clip)
DEFINE_SETUP_SETTER(set_polygon_stipple, pipe_poly_stipple, stipple)
DEFINE_SETUP_SETTER(set_scissor_state, pipe_scissor_state, scissor)
DEFINE_SETUP_SETTER(set_viewport_state, pipe_viewport_state, viewport)

static void set_constant_buffer(struct pipe_context *pipe, enum pipe_shader_type stage,
                                unsigned index, const struct pipe_constant_buffer *buffer)
{
   struct sp_context *ctx = sp_context(pipe);
   pipe_resource_reference(&ctx->stages[stage].constants[index].buffer,
                           buffer ? buffer->buffer : NULL);
   ctx->stages[stage].constants[index] = buffer ? *buffer : (struct pipe_constant_buffer){0};
   ctx->stages[stage].constant_copies[index].data = NULL;
   ctx->dirty |= SP_DIRTY_BINDINGS << stage;
}

static void set_sampler(struct pipe_context *pipe, enum pipe_shader_type stage, unsigned index,
                        const struct pipe_sampler_view *view,
                        const struct pipe_sampler_state *state)
{
   static const struct pipe_sampler_view no_view;
   static const struct pipe_sampler_state no_state;
   struct sp_context *ctx = sp_context(pipe);
   struct sp_sampler_slot *slot = &ctx->stages[stage].samplers[index];
   view = view ? view : &no_view;
   pipe_resource_reference(&slot->view.texture, view->texture);
   slot->view = *view;
   slot->state = state ? *state : no_state;
   slot->data = NULL;
   sp_sampler_key_init(&slot->key, &slot->view, &slot->state);
   ctx->dirty |= SP_DIRTY_SAMPLER_KEYS | SP_DIRTY_BINDINGS << stage;
}

static struct sp_element_key element_key(const struct pipe_vertex_element *element)
{
   struct sp_element_key key;
   memset(&key, 0, sizeof key);
   if (element->components) {
      key.type = element->type;
      key.components = element->components;
      key.normalized = element->normalized;
      key.bgra = element->bgra;
      key.pure_integer = element->pure_integer;
      key.constant = element->constant && element->type != PIPE_VERTEX_DOUBLE;
   }
   return key;
}

static void set_vertex_elements(struct pipe_context *pipe, unsigned count,
                                const struct pipe_vertex_element *elements)
{
   struct sp_context *ctx = sp_context(pipe);
   for (unsigned i = 0; i < MAX2(count, ctx->element_count); i++) {
      ctx->elements[i] = i < count ? elements[i] : (struct pipe_vertex_element){0};
      struct sp_element_key key = element_key(&ctx->elements[i]);
      sp_update_key(ctx, &ctx->key.elements[i], &key, sizeof key);
   }
   ctx->element_count = count;
}

static void set_vertex_buffers(struct pipe_context *pipe, unsigned count,
                               const struct pipe_vertex_buffer *buffers)
{
   struct sp_context *ctx = sp_context(pipe);
   for (unsigned i = 0; i < MAX2(count, ctx->vertex_buffer_count); i++) {
      struct pipe_vertex_buffer buffer = i < count ? buffers[i] : (struct pipe_vertex_buffer){0};
      pipe_resource_reference(&ctx->vertex_buffers[i].resource, buffer.resource);
      ctx->vertex_buffers[i] = buffer;
   }
   ctx->vertex_buffer_count = count;
}

static void set_stream_output_targets(struct pipe_context *pipe, unsigned count,
                                      struct pipe_stream_output_target *targets)
{
   struct sp_context *ctx = sp_context(pipe);
   ctx->stream_target_count = count;
   ctx->stream_targets = targets;
   ctx->dirty |= SP_DIRTY_RASTER_KEY;
}

static void set_primitive_sink(struct pipe_context *pipe, struct pipe_primitive_sink *sink)
{
   sp_context(pipe)->sink = sink;
   sp_context(pipe)->dirty |= SP_DIRTY_SETUP | SP_DIRTY_RASTER_KEY;
}

void sp_init_state_functions(struct pipe_context *pipe)
{
   pipe->create_depth_stencil_alpha_state = create_depth_stencil_alpha_state;
   pipe->bind_depth_stencil_alpha_state = bind_depth_stencil_alpha_state;
   pipe->delete_depth_stencil_alpha_state = delete_state;
   pipe->create_blend_state = create_blend_state;
   pipe->bind_blend_state = bind_blend_state;
   pipe->delete_blend_state = delete_state;
   pipe->create_rasterizer_state = create_rasterizer_state;
   pipe->bind_rasterizer_state = bind_rasterizer_state;
   pipe->delete_rasterizer_state = delete_state;
   pipe->create_shader_state = create_shader_state;
   pipe->bind_shader_state = bind_shader_state;
   pipe->delete_shader_state = delete_shader_state;
   pipe->set_stencil_ref = set_stencil_ref;
   pipe->set_blend_color = set_blend_color;
   pipe->set_sample_mask = set_sample_mask;
   pipe->set_clip_state = set_clip_state;
   pipe->set_polygon_stipple = set_polygon_stipple;
   pipe->set_scissor_state = set_scissor_state;
   pipe->set_viewport_state = set_viewport_state;
   pipe->set_framebuffer_state = sp_set_framebuffer_state;
   pipe->set_constant_buffer = set_constant_buffer;
   pipe->set_sampler = set_sampler;
   pipe->set_vertex_elements = set_vertex_elements;
   pipe->set_vertex_buffers = set_vertex_buffers;
   pipe->set_stream_output_targets = set_stream_output_targets;
   pipe->set_primitive_sink = set_primitive_sink;
}
