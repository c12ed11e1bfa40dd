/* Reduces blend state to the simplest that gives the same pixels in one format. The emitters'
 * special cases rely on it, and it keeps the number of kernels down. */
#include "driver/texel/blend/equation.h"

static const struct sp_blend_equation replace = {PIPE_BLEND_ADD, PIPE_BLENDFACTOR_ONE,
                                                 PIPE_BLENDFACTOR_ZERO};
static const struct sp_blend_equation keep = {PIPE_BLEND_ADD, PIPE_BLENDFACTOR_ZERO,
                                              PIPE_BLENDFACTOR_ONE};

static enum pipe_blendfactor alpha_factor(enum pipe_blendfactor factor)
{
   unsigned inverse = factor & SP_FACTOR_INVERSE;
   switch (factor & ~SP_FACTOR_INVERSE) {
   case PIPE_BLENDFACTOR_SRC_COLOR: return PIPE_BLENDFACTOR_SRC_ALPHA | inverse;
   case PIPE_BLENDFACTOR_SRC1_COLOR: return PIPE_BLENDFACTOR_SRC1_ALPHA | inverse;
   case PIPE_BLENDFACTOR_DST_COLOR: return PIPE_BLENDFACTOR_DST_ALPHA | inverse;
   case PIPE_BLENDFACTOR_CONST_COLOR: return PIPE_BLENDFACTOR_CONST_ALPHA | inverse;
   case PIPE_BLENDFACTOR_SRC_ALPHA_SATURATE: return PIPE_BLENDFACTOR_ONE;
   default: return factor;
   }
}

struct sp_blend_equation sp_blend_applied_to_alpha(struct sp_blend_equation equation)
{
   return (struct sp_blend_equation){equation.func, alpha_factor(equation.source),
                                     alpha_factor(equation.destination)};
}

static enum pipe_blendfactor simplify_factor(enum pipe_blendfactor factor, enum pipe_format format)
{
   if (util_format_component_bits(format, 3))
      return factor;
   if ((factor & ~SP_FACTOR_INVERSE) == PIPE_BLENDFACTOR_DST_ALPHA)
      return PIPE_BLENDFACTOR_ONE | (factor & SP_FACTOR_INVERSE);
   if (factor == PIPE_BLENDFACTOR_SRC_ALPHA_SATURATE &&
       util_format_type(format) == UTIL_CHANNEL_UNORM)
      return PIPE_BLENDFACTOR_ZERO;
   return factor;
}

static struct sp_blend_equation simplify(struct sp_blend_equation equation, enum pipe_format format)
{
   if (equation.func == PIPE_BLEND_MIN || equation.func == PIPE_BLEND_MAX)
      return (struct sp_blend_equation){equation.func, PIPE_BLENDFACTOR_ONE, PIPE_BLENDFACTOR_ONE};

   equation.source = simplify_factor(equation.source, format);
   equation.destination = simplify_factor(equation.destination, format);
   enum pipe_blendfactor subtracted =
      equation.func == PIPE_BLEND_SUBTRACT ? equation.destination : equation.source;
   if (subtracted == PIPE_BLENDFACTOR_ZERO)
      equation.func = PIPE_BLEND_ADD;
   return equation;
}

/* Returns the components of `mask` that blending can change. */
static unsigned set_equations(struct sp_blend_key *key, const struct pipe_rt_blend_state *rt,
                              unsigned mask)
{
   struct sp_blend_equation rgb = simplify(sp_blend_rgb_equation(rt), key->format);
   struct sp_blend_equation alpha =
      simplify(sp_blend_applied_to_alpha(sp_blend_alpha_equation(rt)), key->format);
   if (sp_blend_equations_match(rgb, keep))
      mask &= PIPE_MASK_A;
   if (sp_blend_equations_match(alpha, keep))
      mask &= ~PIPE_MASK_A;

   /* An equation whose result is not written copies the other, so that one serves for both. */
   if (!(mask & PIPE_MASK_A))
      alpha = sp_blend_applied_to_alpha(rgb);
   else if (mask == PIPE_MASK_A)
      rgb = alpha;

   if (mask &&
       !(sp_blend_equations_match(rgb, replace) && sp_blend_equations_match(alpha, replace))) {
      key->rt.blend_enable = 1;
      key->rt.rgb_func = rgb.func;
      key->rt.rgb_src_factor = rgb.source;
      key->rt.rgb_dst_factor = rgb.destination;
      key->rt.alpha_func = alpha.func;
      key->rt.alpha_src_factor = alpha.source;
      key->rt.alpha_dst_factor = alpha.destination;
   }
   return mask;
}

/* GL 4.6, 17.3.9: a logic operation has no effect on a float or sRGB buffer, but still turns
 * blending off. Returns the components of `mask` that it can change. */
static unsigned set_logic_op(struct sp_blend_key *key, enum pipe_logicop op, unsigned mask)
{
   if (!mask || op == PIPE_LOGICOP_COPY || util_format_describe(key->format)->srgb ||
       util_format_type(key->format) == UTIL_CHANNEL_FLOAT)
      return mask;
   if (op == PIPE_LOGICOP_NOOP)
      return 0;
   key->logicop_enable = 1;
   key->logicop_func = op;
   return mask;
}

static unsigned stored_components(const struct util_format_description *format)
{
   unsigned mask = 0;
   for (unsigned i = 0; i < format->channel_count; i++) {
      int component = util_format_channel_component(format, i);
      mask |= component < 0 ? 0 : BIT(component);
   }
   return mask;
}

void sp_blend_key_init(struct sp_blend_key *key, const struct pipe_blend_state *blend,
                       unsigned buffer, enum pipe_format format)
{
   const struct pipe_rt_blend_state *rt = &blend->rt[blend->independent_blend_enable ? buffer : 0];
   unsigned stored = stored_components(util_format_describe(format)), mask = rt->colormask & stored;
   memset(key, 0, sizeof *key);
   key->format = format;

   if (blend->logicop_enable)
      mask = set_logic_op(key, blend->logicop_func, mask);
   else if (rt->blend_enable && !util_format_is_pure_integer(format))
      mask = set_equations(key, rt, mask);
   key->rt.colormask = mask && mask == stored ? PIPE_MASK_RGBA : mask;
}

static bool equation_reads_destination(struct sp_blend_equation equation)
{
   unsigned source = equation.source & ~SP_FACTOR_INVERSE;
   return equation.destination != PIPE_BLENDFACTOR_ZERO || source == PIPE_BLENDFACTOR_DST_ALPHA ||
          source == PIPE_BLENDFACTOR_DST_COLOR || source == PIPE_BLENDFACTOR_SRC_ALPHA_SATURATE;
}

bool sp_blend_reads_destination(const struct sp_blend_key *key)
{
   if (key->rt.colormask != PIPE_MASK_RGBA)
      return true;
   if (key->logicop_enable)
      return (key->logicop_func ^ key->logicop_func >> 1) & 5;
   return key->rt.blend_enable && (equation_reads_destination(sp_blend_rgb_equation(&key->rt)) ||
                                   equation_reads_destination(sp_blend_alpha_equation(&key->rt)));
}
