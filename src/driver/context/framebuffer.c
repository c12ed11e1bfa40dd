#include "driver/context/framebuffer.h"

#include <math.h>

#include "util/fp_mode.h"

/* Buffers are numbered as the bits of enum pipe_clear_flags. */
#define BUFFERS (2 + PIPE_MAX_COLOR_BUFS)

static struct pipe_surface *surface_of(const struct pipe_framebuffer_state *framebuffer,
                                       unsigned buffer)
{
   return (struct pipe_surface *)(buffer == 0   ? &framebuffer->zbuf
                                  : buffer == 1 ? &framebuffer->sbuf
                                                : &framebuffer->cbufs[buffer - 2]);
}

static void describe_depth_and_stencil(struct sp_context *ctx)
{
   const struct pipe_surface *zbuf = &ctx->framebuffer.zbuf, *sbuf = &ctx->framebuffer.sbuf;
   bool has_depth = zbuf->texture && util_format_describe(zbuf->format)->has_depth;
   bool is_float = has_depth && util_format_type(zbuf->format) == UTIL_CHANNEL_FLOAT;
   unsigned bits = has_depth ? util_format_component_bits(zbuf->format, 0) : 24;
   ctx->test_buffers = (struct sp_test_buffers){
      has_depth, is_float, sbuf->texture && util_format_describe(sbuf->format)->has_stencil};
   ctx->depth_scale = is_float ? 0 : (float)(BIT64(bits) - 1);
   ctx->test_generation++;
}

void sp_set_framebuffer_state(struct pipe_context *pipe,
                              const struct pipe_framebuffer_state *framebuffer)
{
   struct sp_context *ctx = sp_context(pipe);
   struct pipe_framebuffer_state wanted;
   memcpy(&wanted, framebuffer, sizeof wanted);
   memset(&wanted.cbufs[wanted.nr_cbufs], 0,
          (PIPE_MAX_COLOR_BUFS - wanted.nr_cbufs) * sizeof *wanted.cbufs);
   if (memcmp(&wanted, &ctx->framebuffer, sizeof wanted) ==
       0) /* NOLINT: callers clear the padding */
      return;

   sp_flush(ctx);
   for (unsigned i = 0; i < BUFFERS; i++)
      pipe_resource_reference(&(struct pipe_resource *){NULL}, surface_of(&wanted, i)->texture);
   for (unsigned i = 0; i < BUFFERS; i++)
      pipe_resource_reference(&surface_of(&ctx->framebuffer, i)->texture, NULL);
   memcpy(&ctx->framebuffer, &wanted, sizeof wanted);
   describe_depth_and_stencil(ctx);
   ctx->has_targets = false;
   ctx->dirty = SP_DIRTY_ALL;
}

static bool open_image(const struct pipe_surface *surface, unsigned layer,
                       struct sp_targets *targets, struct sp_image **image)
{
   if (!surface->texture)
      return true;
   *image =
      sp_resource_image(sp_resource(surface->texture), surface->level, surface->layer + layer);
   if (!*image || (*image)->samples != targets->samples)
      return false;
   targets->area = sp_rect_intersect(
      targets->area, (struct sp_rect){0, 0, (int)(*image)->width, (int)(*image)->height});
   return true;
}

static bool open_layer(const struct pipe_framebuffer_state *framebuffer, unsigned layer,
                       struct sp_targets *targets, struct sp_layer *images)
{
   *images = (struct sp_layer){0};
   bool opened = open_image(&framebuffer->zbuf, layer, targets, &images->depth) &&
                 open_image(&framebuffer->sbuf, layer, targets, &images->stencil);
   for (unsigned i = 0; i < framebuffer->nr_cbufs && opened; i++)
      opened = open_image(&framebuffer->cbufs[i], layer, targets, &images->color[i]);
   return opened;
}

bool sp_prepare_targets(struct sp_context *ctx)
{
   if (ctx->has_targets)
      return true;
   const struct pipe_framebuffer_state *framebuffer = &ctx->framebuffer;
   struct sp_targets targets = {
      .layer_count = MAX2(framebuffer->layers, 1),
      .samples = MAX2(framebuffer->samples, 1),
      .area = {0, 0, framebuffer->width, framebuffer->height},
   };
   bool opened = util_array_reserve(&ctx->layers, targets.layer_count);
   targets.layers = ctx->layers.data;
   for (unsigned layer = 0; layer < targets.layer_count && opened; layer++)
      opened = open_layer(framebuffer, layer, &targets, &ctx->layers.data[layer]);
   if (opened) {
      ctx->scene.targets = targets;
      ctx->dirty |= SP_DIRTY_SETUP;
   }
   return ctx->has_targets = opened;
}

unsigned sp_buffers_of_texture(const struct sp_context *ctx, const struct pipe_resource *texture,
                               unsigned levels)
{
   unsigned buffers = 0;
   for (unsigned i = 0; i < 2u + ctx->framebuffer.nr_cbufs; i++) {
      const struct pipe_surface *surface = surface_of(&ctx->framebuffer, i);
      if (surface->texture == texture && levels & BIT(surface->level))
         buffers |= BIT(i);
   }
   return buffers;
}

void sp_forget_shared_targets(struct sp_context *ctx)
{
   for (unsigned i = 0; i < ctx->framebuffer.nr_cbufs; i++) {
      struct pipe_resource *texture = ctx->framebuffer.cbufs[i].texture;
      if (texture && sp_resource(texture)->memory)
         ctx->has_targets = false;
   }
}

void sp_note_buffers_changed(struct sp_context *ctx, unsigned buffers)
{
   FOR_EACH_BIT(i, buffers) {
      const struct pipe_surface *surface = surface_of(&ctx->framebuffer, i);
      sp_resource_note_drawn(sp_resource(surface->texture), surface->level);
   }
   if (buffers & PIPE_CLEAR_STENCIL)
      sp_resource(ctx->framebuffer.sbuf.texture)->stencil_was_written = true;
}

/* In the kernels' arithmetic, so that a fragment at the clear depth compares equal to it. */
static NOINLINE int32_t scale_depth(float depth, float scale)
{
   depth = CLAMP(depth, 0.0f, 1.0f);
   return scale != 0 ? (int32_t)lrintf(depth * scale) : (int32_t)util_float_bits(depth);
}

int32_t sp_depth_as_stored(const struct sp_context *ctx, float depth)
{
   uint64_t fp_mode = util_fp_mode_enter();
   volatile int32_t stored = scale_depth(depth, ctx->depth_scale);
   util_fp_mode_leave(fp_mode);
   return stored;
}
