/* The driver's pipe_context: the bound state, what is derived from it, and the scene. */
#pragma once

#include "driver/base/claim.h"
#include "driver/scene/scene.h"
#include "pipe/p_context.h"

/* What has to be derived again. */
enum sp_dirty {
   SP_DIRTY_SETUP = BIT(0),
   SP_DIRTY_RASTER_KEY = BIT(1),
   SP_DIRTY_BLEND_KEYS = BIT(2),
   SP_DIRTY_SAMPLER_KEYS = BIT(3),
   SP_DIRTY_TESTS = BIT(4),
   SP_DIRTY_PIPELINE = BIT(5),
   SP_DIRTY_BINDINGS = BIT(6), /* one bit for each stage */
   SP_DIRTY_ALL = BIT(6 + PIPE_SHADER_TYPES) - 1,
};

struct sp_depth_stencil_object {
   struct pipe_depth_stencil_alpha_state state;
   /* Derived for the context's test_generation, if that is `generation`. */
   uint64_t generation;
   struct sp_test_plan_key key;
   const struct sp_test_plan *plan;
   struct sp_test_values values; /* but for the references */
};

struct sp_sampler_slot {
   struct pipe_sampler_view view;
   struct pipe_sampler_state state;
   struct sp_sampler_key key;
   /* In the scene, unless NULL; made for this storage. */
   const struct sp_sampler_data *data;
   const struct sp_storage *storage;
};

struct sp_stage_state {
   struct sp_shader *shader;
   struct pipe_constant_buffer constants[PIPE_MAX_CONSTANT_BUFFERS];
   struct sp_binding constant_copies[PIPE_MAX_CONSTANT_BUFFERS]; /* in the scene, unless NULL */
   struct sp_sampler_slot samplers[PIPE_MAX_SAMPLERS];
   const struct sp_binding *bindings;
};

struct sp_context {
   struct pipe_context base;
   unsigned dirty; /* enum sp_dirty */

   struct sp_depth_stencil_object *depth_stencil;
   const struct pipe_blend_state *blend;
   const struct pipe_rasterizer_state *rasterizer;
   struct pipe_stencil_ref stencil_ref;
   struct pipe_blend_color blend_color;
   unsigned sample_mask;
   struct pipe_clip_state clip;
   struct pipe_poly_stipple stipple;
   struct pipe_scissor_state scissor;
   struct pipe_viewport_state viewport;
   struct pipe_framebuffer_state framebuffer;
   struct pipe_primitive_sink *sink;
   struct sp_observation *observation; /* while a draw is rehearsed */
   unsigned stream_target_count;
   struct pipe_stream_output_target *stream_targets;
   struct sp_query
      *queries[PIPE_QUERY_PRIMITIVES_EMITTED + 1]; /* predicates go with the counters */
   bool queries_paused;
   unsigned element_count, vertex_buffer_count;
   struct pipe_vertex_element elements[PIPE_MAX_ATTRIBS];
   struct pipe_vertex_buffer vertex_buffers[PIPE_MAX_ATTRIBS];
   struct sp_stage_state stages[PIPE_SHADER_TYPES];

   unsigned corners; /* of the last draw's primitives */
   UTIL_ARRAY(struct sp_layer) layers;
   bool has_targets; /* scene.targets matches the framebuffer */
   struct sp_test_buffers test_buffers;
   float depth_scale;
   uint64_t test_generation;
   const struct sp_test_plan *tests;
   const struct sp_setup *setup;
   const struct sp_pipeline *pipeline;
   struct sp_pipeline_key key;
   struct sp_kernel_cache kernels;

   struct pipe_robustness robustness;
   struct sp_watchdog watchdog;
   struct sp_storage *memory; /* that this lies in */
   struct sp_pin pin;
   struct sp_scene scene;
};

static inline struct sp_context *sp_context(struct pipe_context *pipe)
{
   return (struct sp_context *)pipe;
}

static inline struct sp_query *sp_active_query(const struct sp_context *ctx,
                                               enum pipe_query_type type)
{
   return ctx->queries_paused ? NULL : ctx->queries[type];
}

/* The shader whose outputs are rasterized. */
static inline const struct sp_shader *sp_last_vertex_shader(const struct sp_context *ctx)
{
   const struct sp_shader *geometry = ctx->stages[PIPE_SHADER_GEOMETRY].shader;
   return geometry ? geometry : ctx->stages[PIPE_SHADER_VERTEX].shader;
}

struct pipe_context *sp_context_create(struct pipe_screen *screen);

/* Draws what is queued. */
void sp_flush(struct sp_context *ctx);

static inline void *sp_alloc_in_scene(struct sp_context *ctx, size_t size)
{
   void *memory = util_arena_alloc(&ctx->scene.arena, size);
   sp_claim_ahead(memory, size);
   return memory;
}

/* Changes a part of the pipeline key; the pipeline is looked up again only if it differs. */
static ALWAYS_INLINE void sp_update_key(struct sp_context *ctx, void *part, const void *value,
                                        size_t size)
{
   if (memcmp(part, value, size) != 0) {
      memcpy(part, value, size);
      ctx->dirty |= SP_DIRTY_PIPELINE;
   }
}

/* Each of these fills in its part of the pipe_context. */
void sp_init_state_functions(struct pipe_context *pipe);
void sp_init_query_functions(struct pipe_context *pipe);
void sp_init_transfer_functions(struct pipe_context *pipe);
bool sp_draw_vbo(struct pipe_context *pipe, const struct pipe_draw_info *info);
bool sp_clear(struct pipe_context *pipe, const struct pipe_clear_info *info);
