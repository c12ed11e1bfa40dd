/* Blending in floating point, for every format that is not made of linear bytes. */
#include "driver/texel/blend/equation.h"
#include "driver/texel/pixel.h"
#include "ir/math.h"

struct operands {
   struct ir_builder *b;
   enum util_channel_type type;
   ir_value source[4], second[4], destination[4], constant[4];
};

/* GL 4.6, 17.3.6: a fixed-point buffer clamps the colours to its range. One minus a negative colour
 * may then reach 2, which is what other drivers do. */
static ir_value clamp_to_range(const struct operands *o, ir_value x)
{
   if (o->type == UTIL_CHANNEL_FLOAT)
      return x;
   ir_value low = ir_float(o->b, o->type == UTIL_CHANNEL_SNORM ? -1 : 0);
   return ir_fclamp(o->b, x, low, ir_float(o->b, 1));
}

static ir_value one_minus(const struct operands *o, ir_value x)
{
   return ir_fsub(o->b, ir_float(o->b, 1), x);
}

static ir_value plain_factor(const struct operands *o, unsigned factor, unsigned component)
{
   switch (factor) {
   case PIPE_BLENDFACTOR_SRC_COLOR: return o->source[component];
   case PIPE_BLENDFACTOR_DST_COLOR: return o->destination[component];
   case PIPE_BLENDFACTOR_CONST_COLOR: return o->constant[component];
   case PIPE_BLENDFACTOR_SRC_ALPHA: return o->source[3];
   case PIPE_BLENDFACTOR_DST_ALPHA: return o->destination[3];
   case PIPE_BLENDFACTOR_CONST_ALPHA: return o->constant[3];
   case PIPE_BLENDFACTOR_SRC1_COLOR: return o->second[component];
   case PIPE_BLENDFACTOR_SRC1_ALPHA: return o->second[3];
   default: return ir_fmin(o->b, o->source[3], one_minus(o, o->destination[3]));
   }
}

/* A factor of ZERO drops even an infinite colour. */
static ir_value term(const struct operands *o, const ir_value color[4],
                     enum pipe_blendfactor factor, unsigned component)
{
   if (factor == PIPE_BLENDFACTOR_ZERO)
      return ir_float(o->b, 0);
   if (factor == PIPE_BLENDFACTOR_ONE)
      return color[component];
   ir_value weight = plain_factor(o, factor & ~SP_FACTOR_INVERSE, component);
   if (factor & SP_FACTOR_INVERSE)
      weight = one_minus(o, weight);
   return ir_fmul(o->b, color[component], weight);
}

static ir_value emit_equation(const struct operands *o, struct sp_blend_equation equation,
                              unsigned component)
{
   ir_value x = term(o, o->source, equation.source, component);
   ir_value y = term(o, o->destination, equation.destination, component);
   switch (equation.func) {
   case PIPE_BLEND_SUBTRACT: return ir_fsub(o->b, x, y);
   case PIPE_BLEND_REVERSE_SUBTRACT: return ir_fsub(o->b, y, x);
   case PIPE_BLEND_MIN: return ir_fmin(o->b, x, y);
   case PIPE_BLEND_MAX: return ir_fmax(o->b, x, y);
   default: return ir_fadd(o->b, x, y);
   }
}

void sp_emit_blend_floats(struct ir_builder *b, const struct sp_blend_key *key,
                          const struct sp_blend_inputs *inputs, ir_value rgba[4])
{
   struct operands o = {.b = b, .type = util_format_type(key->format)};
   sp_emit_unpack(b, key->format, inputs->old_words, o.destination);
   for (unsigned i = 0; i < 4; i++) {
      o.source[i] = clamp_to_range(&o, inputs->source[i]);
      o.second[i] = clamp_to_range(&o, inputs->second_source[i]);
      o.constant[i] = clamp_to_range(&o, inputs->constant[i]);
   }
   for (unsigned i = 0; i < 3; i++)
      rgba[i] = emit_equation(&o, sp_blend_rgb_equation(&key->rt), i);
   rgba[3] = emit_equation(&o, sp_blend_alpha_equation(&key->rt), 3);
}
