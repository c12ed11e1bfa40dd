/* Translates blending, the logical operation, colour masks and multisample coverage. */
#include "state_tracker/st_context.h"

static enum pipe_blendfactor translate_factor(GLenum factor)
{
   switch (factor) {
   case GL_ONE: return PIPE_BLENDFACTOR_ONE;
   case GL_SRC_COLOR: return PIPE_BLENDFACTOR_SRC_COLOR;
   case GL_SRC_ALPHA: return PIPE_BLENDFACTOR_SRC_ALPHA;
   case GL_DST_COLOR: return PIPE_BLENDFACTOR_DST_COLOR;
   case GL_DST_ALPHA: return PIPE_BLENDFACTOR_DST_ALPHA;
   case GL_CONSTANT_COLOR: return PIPE_BLENDFACTOR_CONST_COLOR;
   case GL_CONSTANT_ALPHA: return PIPE_BLENDFACTOR_CONST_ALPHA;
   case GL_SRC1_COLOR: return PIPE_BLENDFACTOR_SRC1_COLOR;
   case GL_SRC1_ALPHA: return PIPE_BLENDFACTOR_SRC1_ALPHA;
   case GL_SRC_ALPHA_SATURATE: return PIPE_BLENDFACTOR_SRC_ALPHA_SATURATE;
   case GL_ONE_MINUS_SRC_COLOR: return PIPE_BLENDFACTOR_INV_SRC_COLOR;
   case GL_ONE_MINUS_SRC_ALPHA: return PIPE_BLENDFACTOR_INV_SRC_ALPHA;
   case GL_ONE_MINUS_DST_COLOR: return PIPE_BLENDFACTOR_INV_DST_COLOR;
   case GL_ONE_MINUS_DST_ALPHA: return PIPE_BLENDFACTOR_INV_DST_ALPHA;
   case GL_ONE_MINUS_CONSTANT_COLOR: return PIPE_BLENDFACTOR_INV_CONST_COLOR;
   case GL_ONE_MINUS_CONSTANT_ALPHA: return PIPE_BLENDFACTOR_INV_CONST_ALPHA;
   case GL_ONE_MINUS_SRC1_COLOR: return PIPE_BLENDFACTOR_INV_SRC1_COLOR;
   case GL_ONE_MINUS_SRC1_ALPHA: return PIPE_BLENDFACTOR_INV_SRC1_ALPHA;
   default: return PIPE_BLENDFACTOR_ZERO;
   }
}

static bool reads_second_source(GLenum factor)
{
   return factor == GL_SRC1_COLOR || factor == GL_SRC1_ALPHA || factor == GL_ONE_MINUS_SRC1_COLOR ||
          factor == GL_ONE_MINUS_SRC1_ALPHA;
}

bool st_blend_misuses_dual_source(const struct st_context *st, unsigned draw_buffers)
{
   const struct st_blend_function *blend = &st->color.blend;
   return draw_buffers > MAX_DUAL_SOURCE_DRAW_BUFFERS && st->color.blend_enabled &&
          (reads_second_source(blend->src_rgb) || reads_second_source(blend->dst_rgb) ||
           reads_second_source(blend->src_alpha) || reads_second_source(blend->dst_alpha));
}

struct equation {
   enum pipe_blend_func func;
   enum pipe_blendfactor src, dst;
};

static struct equation translate_equation(GLenum equation, GLenum src, GLenum dst)
{
   const enum pipe_blendfactor one = PIPE_BLENDFACTOR_ONE;
   struct equation result = {PIPE_BLEND_ADD, translate_factor(src), translate_factor(dst)};
   switch (equation) {
   case GL_MIN: return (struct equation){PIPE_BLEND_MIN, one, one};
   case GL_MAX: return (struct equation){PIPE_BLEND_MAX, one, one};
   case GL_FUNC_SUBTRACT: result.func = PIPE_BLEND_SUBTRACT; break;
   case GL_FUNC_REVERSE_SUBTRACT: result.func = PIPE_BLEND_REVERSE_SUBTRACT; break;
   default: break;
   }
   return result;
}

static void translate_blending(struct pipe_rt_blend_state *out, const struct st_blend_function *in)
{
   struct equation rgb = translate_equation(in->equation_rgb, in->src_rgb, in->dst_rgb);
   struct equation alpha = translate_equation(in->equation_alpha, in->src_alpha, in->dst_alpha);
   out->blend_enable = 1;
   out->rgb_func = rgb.func;
   out->rgb_src_factor = rgb.src;
   out->rgb_dst_factor = rgb.dst;
   out->alpha_func = alpha.func;
   out->alpha_src_factor = alpha.src;
   out->alpha_dst_factor = alpha.dst;
}

/* The low bits of GL's enumerants are the same truth tables, read from the other end. */
static enum pipe_logicop translate_logic_op(GLenum op)
{
   return (op & 1) << 3 | (op & 2) << 1 | (op & 4) >> 1 | (op & 8) >> 3;
}

static bool buffers_differ(const struct st_color *color, unsigned count)
{
   for (unsigned i = 1; i < count; i++) {
      if (color->write_mask[i] != color->write_mask[0] ||
          (color->blend_enabled >> i ^ color->blend_enabled) & 1)
         return true;
   }
   return false;
}

bool st_update_blend(struct st_context *st)
{
   const struct st_color *color = &st->color;
   unsigned buffers = st->framebuffer.state.nr_cbufs;
   struct pipe_blend_state state;
   memset(&state, 0, sizeof state);

   state.independent_blend_enable = buffers_differ(color, buffers);
   for (unsigned i = 0; i < (state.independent_blend_enable ? buffers : 1); i++) {
      state.rt[i].colormask = color->write_mask[i];
      if (color->blend_enabled & BIT(i) && !color->logic_op_enabled)
         translate_blending(&state.rt[i], &color->blend);
   }
   if (color->logic_op_enabled && color->logic_op != GL_COPY) {
      state.logicop_enable = 1;
      state.logicop_func = translate_logic_op(color->logic_op);
   }
   if (st_is_multisampling(st) && st_has_fragment_alpha(st)) {
      state.alpha_to_coverage = st->multisample.alpha_to_coverage;
      state.alpha_to_one = st->multisample.alpha_to_one;
   }
   return st_bind_blend(st, &state);
}

bool st_update_blend_color(struct st_context *st)
{
   struct pipe_blend_color color;
   memcpy(color.color, st->color.blend_color, sizeof color.color);
   st->pipe->set_blend_color(st->pipe, &color);
   return true;
}

bool st_update_sample_mask(struct st_context *st)
{
   const struct st_multisample *multisample = &st->multisample;
   unsigned mask = ~0u;
   if (st_is_multisampling(st) && multisample->coverage) {
      float covered = multisample->coverage_value * (float)st->framebuffer.state.samples;
      mask = BIT((unsigned)covered) - 1;
      if (multisample->coverage_invert)
         mask = ~mask;
   }
   if (st_is_multisampling(st) && multisample->masked)
      mask &= multisample->mask;
   st->pipe->set_sample_mask(st->pipe, mask);
   return true;
}
