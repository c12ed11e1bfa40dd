/* Records a clear, with its values packed as the buffers hold them. */
#include "driver/context/framebuffer.h"
#include "driver/texel/pixel.h"

/* The bits of a pixel that a colour mask lets through. Padding goes with the rest. */
static void pack_color_mask(uint32_t words[4], enum pipe_format format, unsigned colormask)
{
   const struct util_format_description *description = util_format_describe(format);
   for (unsigned word = 0; word < 4; word++)
      words[word] = ~sp_pixel_component_bits(description, word, ~colormask & PIPE_MASK_RGBA);
}

static void pack_values(const struct sp_context *ctx, struct sp_clear *clear,
                        const struct pipe_clear_info *info)
{
   for (unsigned i = 0; i < ctx->framebuffer.nr_cbufs && info->colormask; i++) {
      const struct pipe_surface *surface = &ctx->framebuffer.cbufs[i];
      if (!surface->texture || !(info->buffers & PIPE_CLEAR_COLOR0 << i))
         continue;
      clear->buffers |= PIPE_CLEAR_COLOR0 << i;
      util_format_pack_rgba(surface->format, clear->color[i], &info->color, 1);
      pack_color_mask(clear->color_mask[i], surface->format, info->colormask);
   }
   if (info->buffers & PIPE_CLEAR_DEPTH && ctx->test_buffers.depth) {
      clear->buffers |= PIPE_CLEAR_DEPTH;
      clear->depth = sp_depth_as_stored(ctx, info->depth);
   }
   if (info->buffers & PIPE_CLEAR_STENCIL && ctx->test_buffers.stencil && info->stencil_writemask) {
      clear->buffers |= PIPE_CLEAR_STENCIL;
      clear->stencil = info->stencil;
      clear->stencil_mask = info->stencil_writemask;
   }
}

bool sp_clear(struct pipe_context *pipe, const struct pipe_clear_info *info)
{
   struct sp_context *ctx = sp_context(pipe);
   if (sp_scene_is_full(&ctx->scene))
      sp_flush(ctx);
   struct sp_clear *clear = util_arena_zalloc(&ctx->scene.arena, sizeof *clear);
   struct sp_draw *draw = util_arena_zalloc(&ctx->scene.arena, sizeof *draw);
   if (!clear || !draw || !sp_prepare_targets(ctx))
      return false;

   const struct pipe_scissor_state *box = info->scissor;
   clear->rect = ctx->scene.targets.area;
   if (box)
      clear->rect = sp_rect_intersect(clear->rect,
                                      (struct sp_rect){box->minx, box->miny, box->maxx, box->maxy});
   pack_values(ctx, clear, info);
   if (!clear->buffers || sp_rect_is_empty(clear->rect))
      return true;
   draw->clear = clear;
   ctx->scene.targets.written_buffers |= clear->buffers;
   return sp_scene_add(&ctx->scene, &(struct sp_segment){.draw = draw, .primitive_count = 1});
}
