#include "driver/context/derive.h"

#include "driver/context/framebuffer.h"
#include "driver/context/setup.h"
#include "driver/kernel/fragment.h"

static void update_raster_key(struct sp_context *ctx)
{
   const struct pipe_rasterizer_state *rasterizer = ctx->rasterizer;
   const struct sp_shader *vertex = sp_last_vertex_shader(ctx);
   bool multisample = sp_is_multisampling(ctx);
   bool outlines = rasterizer->fill_front != PIPE_POLYGON_MODE_FILL ||
                   rasterizer->fill_back != PIPE_POLYGON_MODE_FILL;
   bool points = ctx->corners == 1 || (ctx->corners == 3 && outlines),
        lines = ctx->corners == 2 || (ctx->corners == 3 && outlines);
   bool sprites = points && rasterizer->point_quad_rasterization;

   struct sp_raster_key key;
   memset(&key, 0, sizeof key);
   key.window_space = vertex->window_space_position;
   key.clip_planes = key.window_space ? 0 : rasterizer->clip_plane_enable;
   key.sprite_coords = sprites ? rasterizer->sprite_coord_enable : 0;
   key.samples = MAX2(ctx->framebuffer.samples, 1);
   key.flatshade = rasterizer->flatshade;
   key.two_sided_color = rasterizer->light_twoside && ctx->corners == 3;
   key.clamp_vertex_color = rasterizer->clamp_vertex_color;
   key.clamp_fragment_color = rasterizer->clamp_fragment_color;
   key.point_size =
      points && rasterizer->point_size_per_vertex && vertex->info.outputs[IR_SLOT_POINT_SIZE];
   key.edge_flags = outlines && vertex->info.outputs[IR_SLOT_EDGE_FLAG];
   key.smooth = !multisample && ((points && !sprites && rasterizer->point_smooth) ||
                                 (lines && rasterizer->line_smooth));
   key.alpha_to_coverage = multisample && ctx->blend->alpha_to_coverage;
   key.alpha_to_one = multisample && ctx->blend->alpha_to_one;
   key.captures = ctx->sink;
   key.streams_out = ctx->stream_target_count;
   key.multisample = multisample;
   key.layered = ctx->framebuffer.layers > 1 && vertex->info.outputs[IR_SLOT_LAYER];
   key.discards_all = rasterizer->rasterizer_discard;
   if (key.smooth != ctx->key.raster.smooth ||
       key.alpha_to_coverage != ctx->key.raster.alpha_to_coverage)
      ctx->dirty |= SP_DIRTY_TESTS;
   sp_update_key(ctx, &ctx->key.raster, &key, sizeof key);
}

static void update_blend_keys(struct sp_context *ctx)
{
   struct sp_blend_key keys[PIPE_MAX_COLOR_BUFS];
   memset(keys, 0, sizeof keys);
   for (unsigned i = 0; i < ctx->framebuffer.nr_cbufs; i++) {
      if (ctx->framebuffer.cbufs[i].texture)
         sp_blend_key_init(&keys[i], ctx->blend, i, ctx->framebuffer.cbufs[i].format);
   }
   sp_update_key(ctx, ctx->key.blend, keys, sizeof keys);
}

static void update_sampler_keys(struct sp_context *ctx)
{
   struct sp_sampler_key *key = ctx->key.samplers;
   for (const struct sp_stage_state *stage = ctx->stages; stage < ctx->stages + PIPE_SHADER_TYPES;
        stage++) {
      FOR_EACH_BIT(i, stage->shader ? stage->shader->info.samplers : 0)
         sp_update_key(ctx, key++, &stage->samplers[i].key, sizeof *key);
   }
}

static void describe_tests(struct sp_context *ctx, struct sp_depth_stencil_object *object)
{
   const struct pipe_depth_stencil_alpha_state *state = &object->state;
   object->generation = ctx->test_generation;
   object->key = sp_test_plan_key(state, ctx->test_buffers);
   object->plan = NULL;
   object->values.alpha_reference = state->alpha_ref_value;
   if (state->depth_bounds_test) {
      object->values.depth_bounds[0] = sp_depth_as_stored(ctx, (float)state->depth_bounds_min);
      object->values.depth_bounds[1] = sp_depth_as_stored(ctx, (float)state->depth_bounds_max);
   }
   for (unsigned face = 0; face < 2; face++) {
      const struct pipe_stencil_state *stencil = &state->stencil[face && object->key.two_sided];
      object->values.stencil[face] = sp_stencil_values(object->key.face[face], stencil);
   }
}

struct sp_test_values sp_current_test_values(const struct sp_context *ctx)
{
   struct sp_test_values values = ctx->depth_stencil->values;
   for (unsigned face = 0; face < 2; face++)
      values.stencil[face].reference =
         ctx->stencil_ref.ref_value[face && ctx->depth_stencil->key.two_sided];
   return values;
}

/* Tests run before the shader unless that could change the result: if it gives the depth or stencil
 * reference that they need, or may remove a fragment that they would write for. */
static struct sp_late_key choose_late_work(const struct sp_context *ctx,
                                           const struct ir_shader_info *info)
{
   const struct sp_depth_stencil_object *object = ctx->depth_stencil;
   const struct pipe_surface *color = &ctx->framebuffer.cbufs[0];
   struct sp_late_key late = {.alpha_func = object->state.alpha_enabled ? object->state.alpha_func
                                                                        : PIPE_FUNC_ALWAYS};
   late.alpha_in_8_bits =
      sp_func_compares(late.alpha_func) && color->texture && util_format_is_unorm8(color->format);
   bool may_die = sp_fragments_may_die(&ctx->key.raster, &late, info);
   bool needs_depth =
      sp_test_uses_depth(object->key.face[0]) || sp_test_uses_depth(object->key.face[1]);
   bool needs_stencil =
      sp_test_uses_stencil(object->key.face[0]) || sp_test_uses_stencil(object->key.face[1]);
   late.tests = (info->outputs[IR_OUTPUT_DEPTH] && needs_depth) ||
                (info->outputs[IR_OUTPUT_STENCIL] && needs_stencil) ||
                (may_die && sp_test_plan_key_writes(&object->key));
   late.counts_samples =
      sp_active_query(ctx, PIPE_QUERY_OCCLUSION_COUNTER) && (may_die || late.tests);
   if (late.tests)
      memcpy(late.face, object->key.face, sizeof late.face);
   return late;
}

/* A rehearsal rejects nothing early, and one kernel serves it for all stencil states. */
static bool update_observed_tests(struct sp_context *ctx, struct sp_late_key late)
{
   late.tests = late.observes = true;
   for (unsigned i = 0; i < 2; i++) {
      const struct sp_test_key *face = &ctx->depth_stencil->key.face[i];
      late.face[i] = (struct sp_test_key){.depth_func = face->depth_func,
                                          .depth_write = face->depth_write,
                                          .depth_bounds = face->depth_bounds,
                                          .float_depth = ctx->test_buffers.float_depth,
                                          .any_stencil = true};
   }
   sp_update_key(ctx, &ctx->key.late, &late, sizeof late);
   const struct sp_test_plan_key nothing = {.face = {SP_NO_TESTS, SP_NO_TESTS}};
   ctx->tests = sp_get_test_plan(&ctx->kernels, &nothing);
   return ctx->tests;
}

static bool update_tests(struct sp_context *ctx)
{
   static const struct ir_shader_info no_shader;
   struct sp_depth_stencil_object *object = ctx->depth_stencil;
   const struct sp_shader *fragment = ctx->stages[PIPE_SHADER_FRAGMENT].shader;
   const struct ir_shader_info *info = fragment ? &fragment->info : &no_shader;
   if (object->generation != ctx->test_generation)
      describe_tests(ctx, object);
   struct sp_late_key late = choose_late_work(ctx, info);
   if (unlikely(ctx->observation))
      return update_observed_tests(ctx, late);
   sp_update_key(ctx, &ctx->key.late, &late, sizeof late);

   if (late.tests) {
      struct sp_test_plan_key early = sp_test_plan_key_for_rejection(
         object->key, !info->outputs[IR_OUTPUT_DEPTH], !info->outputs[IR_OUTPUT_STENCIL]);
      ctx->tests = sp_get_test_plan(&ctx->kernels, &early);
      return ctx->tests;
   }
   if (!object->plan)
      object->plan = sp_get_test_plan(&ctx->kernels, &object->key);
   ctx->tests = object->plan;
   return ctx->tests;
}

static bool update_pipeline(struct sp_context *ctx)
{
   struct sp_pipeline_description description = {.key = &ctx->key};
   for (unsigned stage = 0; stage < PIPE_SHADER_TYPES; stage++)
      description.shaders[stage] = ctx->stages[stage].shader;
   ctx->pipeline = sp_get_pipeline(&ctx->kernels, &description);
   return ctx->pipeline;
}

bool sp_derive_state(struct sp_context *ctx)
{
   if (ctx->dirty & SP_DIRTY_RASTER_KEY)
      update_raster_key(ctx);
   if (ctx->dirty & SP_DIRTY_BLEND_KEYS)
      update_blend_keys(ctx);
   if (ctx->dirty & SP_DIRTY_SAMPLER_KEYS)
      update_sampler_keys(ctx);
   if (ctx->dirty & SP_DIRTY_TESTS && !update_tests(ctx))
      return false;
   if (ctx->dirty & SP_DIRTY_PIPELINE && !update_pipeline(ctx))
      return false;
   if (ctx->dirty & SP_DIRTY_SETUP)
      ctx->setup = sp_derive_setup(ctx);
   if (ctx->setup)
      ctx->dirty &= -SP_DIRTY_BINDINGS;
   return ctx->setup;
}
