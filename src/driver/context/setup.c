#include "driver/context/setup.h"

#include <math.h>

#include "util/fp_mode.h"

static void set_planes(struct sp_setup *setup, const struct pipe_clip_state *clip,
                       bool window_space)
{
   memset(setup->planes, 0, sizeof setup->planes);
   for (unsigned i = 0; i < SP_PLANE_GUARD_BAND; i++) {
      setup->planes[i][i / 2] = i % 2 ? -1 : 1;
      setup->planes[i][3] = 1;
   }
   if (setup->rasterizer.clip_halfz)
      setup->planes[SP_PLANE_NEAR][3] = 0;
   for (unsigned axis = 0; axis < 2; axis++) {
      float *low = setup->planes[SP_PLANE_GUARD_BAND + 2 * axis],
            *high = setup->planes[SP_PLANE_GUARD_BAND + 2 * axis + 1];
      low[axis] = setup->viewport.scale[axis];
      low[3] = setup->viewport.translate[axis] - SP_GUARD_BAND_MIN;
      high[axis] = -setup->viewport.scale[axis];
      high[3] = SP_GUARD_BAND_MAX - setup->viewport.translate[axis];
   }
   memcpy(setup->planes[SP_PLANE_USER], clip->ucp, sizeof clip->ucp);

   setup->planes_in_use = setup->sink ? 0 : SP_CLIP_GUARD_BAND;
   if (!window_space)
      setup->planes_in_use |= SP_CLIP_SIDES | (setup->rasterizer.depth_clamp ? 0 : SP_CLIP_DEPTH) |
                              (uint32_t)setup->rasterizer.clip_plane_enable << SP_PLANE_USER;
}

/* The first pixel whose centre is at or beyond a coordinate. */
static int pixel_from(float coordinate)
{
   return (int)ceilf(CLAMP(coordinate, 0.0f, (float)SP_MAX_SURFACE_SIZE) - 0.5f);
}

static void set_scissors(struct sp_setup *setup, const struct sp_context *ctx, bool window_space)
{
   const struct pipe_scissor_state *box = &ctx->scissor;
   setup->scissor = ctx->has_targets ? ctx->scene.targets.area : (struct sp_rect){0};
   if (setup->rasterizer.scissor)
      setup->scissor = sp_rect_intersect(
         setup->scissor, (struct sp_rect){box->minx, box->miny, box->maxx, box->maxy});

   const float *centre = setup->viewport.translate,
               half[2] = {fabsf(setup->viewport.scale[0]), fabsf(setup->viewport.scale[1])};
   struct sp_rect viewport = {pixel_from(centre[0] - half[0]), pixel_from(centre[1] - half[1]),
                              pixel_from(centre[0] + half[0]), pixel_from(centre[1] + half[1])};
   setup->triangle_scissor =
      window_space ? setup->scissor : sp_rect_intersect(setup->scissor, viewport);
}

static void set_depth_range(struct sp_setup *setup, bool window_space)
{
   float scale = setup->viewport.scale[2], far = setup->viewport.translate[2] + scale;
   float near = setup->viewport.translate[2] - (setup->rasterizer.clip_halfz ? 0 : scale);
   bool clamps = setup->rasterizer.depth_clamp && !window_space;
   setup->depth_min = clamps ? CLAMP(MIN2(near, far), 0.0f, 1.0f) : 0;
   setup->depth_max = clamps ? CLAMP(MAX2(near, far), 0.0f, 1.0f) : 1;
}

static void set_samples(struct sp_setup *setup, const struct sp_context *ctx)
{
   unsigned samples = MAX2(ctx->framebuffer.samples, 1);
   setup->multisample = sp_is_multisampling(ctx);
   setup->sample_mask = (setup->multisample ? ctx->sample_mask : ~0u) & (BIT(samples) - 1);
   setup->pattern = sp_sample_pattern(setup->multisample ? samples : 1);
   for (unsigned i = 0; i < 2 * samples; i++)
      setup->sample_subpixels[i / 2][i % 2] =
         (int32_t)(setup->pattern->position[i / 2][i % 2] * SP_SUBPIXELS);
}

const struct sp_setup *sp_derive_setup(struct sp_context *ctx)
{
   static const struct pipe_viewport_state identity = {.scale = {1, 1, 1}};
   struct sp_setup *setup = sp_alloc_in_scene(ctx, sizeof *setup);
   if (!setup)
      return NULL;
   bool window_space = ctx->stages[PIPE_SHADER_VERTEX].shader->window_space_position;
   setup->rasterizer = *ctx->rasterizer;
   setup->viewport = window_space ? identity : ctx->viewport;
   setup->depth_scale = ctx->depth_scale;
   setup->blend_color = ctx->blend_color;
   setup->stipple = ctx->stipple;
   setup->sink = ctx->sink;
   setup->layer_count = ctx->framebuffer.layers;

   uint64_t fp_mode = util_fp_mode_enter();
   set_planes(setup, &ctx->clip, window_space);
   set_scissors(setup, ctx, window_space);
   set_depth_range(setup, window_space);
   set_samples(setup, ctx);
   util_fp_mode_leave(fp_mode);
   return setup;
}
