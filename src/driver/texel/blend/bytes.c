/* Blending of normalised bytes in fixed point.
 *
 * The source is rounded to bytes and packed like the destination. A pixel is then worked on as two
 * halves, its even and its odd bytes, each a pair of 16-bit numbers. The result is the exact
 * equation on those bytes, rounded once. Whatever depends on the source alone is grouped first, so
 * that it stays uniform if the source is. */
#include "driver/texel/blend/equation.h"
#include "driver/texel/pixel.h"

#define PAIR(x) ((x)*0x10001)

struct operands {
   struct ir_builder *b;
   ir_value source, second, destination, constant;      /* packed */
   ir_value source_alpha, second_alpha, constant_alpha; /* in byte 0 */
   unsigned alpha_byte; /* of the destination, where a factor needs it */
};

/* One side of the equation. */
struct term {
   ir_value color;
   enum pipe_blendfactor factor;
};

static ir_value half_of(struct ir_builder *b, ir_value pixel, unsigned half)
{
   return half ? ir_ushr_2x16(b, pixel, ir_int(b, 8)) : ir_and(b, pixel, ir_int(b, PAIR(0xff)));
}

static ir_value byte_twice(struct ir_builder *b, ir_value pixel, unsigned byte)
{
   return ir_swizzle_4x8(b, pixel, ir_int(b, (int32_t)PAIR(0xff00u | byte)));
}

static ir_value one_minus(struct ir_builder *b, ir_value pair)
{
   return ir_xor(b, pair, ir_int(b, PAIR(0xff)));
}

static ir_value plain_factor(const struct operands *o, unsigned factor, unsigned half)
{
   struct ir_builder *b = o->b;
   switch (factor) {
   case PIPE_BLENDFACTOR_SRC_COLOR: return half_of(b, o->source, half);
   case PIPE_BLENDFACTOR_DST_COLOR: return half_of(b, o->destination, half);
   case PIPE_BLENDFACTOR_CONST_COLOR: return half_of(b, o->constant, half);
   case PIPE_BLENDFACTOR_SRC_ALPHA: return byte_twice(b, o->source_alpha, 0);
   case PIPE_BLENDFACTOR_DST_ALPHA: return byte_twice(b, o->destination, o->alpha_byte);
   case PIPE_BLENDFACTOR_CONST_ALPHA: return byte_twice(b, o->constant_alpha, 0);
   case PIPE_BLENDFACTOR_SRC1_COLOR: return half_of(b, o->second, half);
   case PIPE_BLENDFACTOR_SRC1_ALPHA: return byte_twice(b, o->second_alpha, 0);
   case PIPE_BLENDFACTOR_SRC_ALPHA_SATURATE: {
      ir_value room = one_minus(b, byte_twice(b, o->destination, o->alpha_byte));
      return ir_umin_4x8(b, byte_twice(b, o->source_alpha, 0), room);
   }
   default: return ir_int(b, PAIR(0xff));
   }
}

/* In units of 1 / 255^2. */
static ir_value product(const struct operands *o, struct term term, unsigned half)
{
   ir_value factor = plain_factor(o, term.factor & ~SP_FACTOR_INVERSE, half);
   if (term.factor & SP_FACTOR_INVERSE)
      factor = one_minus(o->b, factor);
   return ir_imul_2x16(o->b, half_of(o->b, term.color, half), factor);
}

/* (first + second) / 255, to nearest, for sums from -127 to 255^2 + 127. `second` may be IR_NONE.
 */
static ir_value round_sum(struct ir_builder *b, ir_value first, ir_value second)
{
   ir_value sum = ir_iadd_2x16(b, first, ir_int(b, PAIR(128)));
   if (second != IR_NONE)
      sum = ir_iadd_2x16(b, sum, second);
   return ir_umulh_2x16(b, sum, ir_int(b, PAIR(257)));
}

static ir_value join(struct ir_builder *b, ir_value pixel, ir_value pair, unsigned half)
{
   return ir_or(b, pixel, ir_shl(b, pair, ir_int(b, 8 * (int)half)));
}

static bool is_trivial(enum pipe_blendfactor factor)
{
   return (factor & ~SP_FACTOR_INVERSE) == PIPE_BLENDFACTOR_ONE;
}

static ir_value rounded_term(const struct operands *o, struct term term, unsigned halves)
{
   ir_value pixel = ir_int(o->b, 0);
   if (is_trivial(term.factor))
      return term.factor == PIPE_BLENDFACTOR_ONE ? term.color : pixel;
   FOR_EACH_BIT(half, halves)
      pixel = join(o->b, pixel, round_sum(o->b, product(o, term, half), IR_NONE), half);
   return pixel;
}

/* The factors add up to one, so the sum of the products fits. */
static ir_value interpolate(const struct operands *o, struct term source, struct term destination,
                            unsigned halves)
{
   ir_value pixel = ir_int(o->b, 0);
   FOR_EACH_BIT(half, halves) {
      ir_value first = product(o, source, half);
      pixel = join(o->b, pixel, round_sum(o->b, first, product(o, destination, half)), half);
   }
   return pixel;
}

/* The destination term, with what rounding took from the source term carried into it. */
static ir_value term_with_carry(const struct operands *o, struct term source,
                                struct term destination, bool adds, unsigned halves)
{
   struct ir_builder *b = o->b;
   ir_value pixel = ir_int(b, 0);
   FOR_EACH_BIT(half, halves) {
      ir_value exact = product(o, source, half);
      ir_value rounded = ir_imul_2x16(b, round_sum(b, exact, IR_NONE), ir_int(b, PAIR(255)));
      ir_value carry = adds ? ir_isub_2x16(b, exact, rounded) : ir_isub_2x16(b, rounded, exact);
      pixel = join(b, pixel, round_sum(b, carry, product(o, destination, half)), half);
   }
   return pixel;
}

/* Only the bytes in the mask of `halves` are meaningful. */
static ir_value emit_equation(const struct operands *o, struct sp_blend_equation equation,
                              unsigned halves)
{
   struct ir_builder *b = o->b;
   struct term source = {o->source, equation.source};
   struct term destination = {o->destination, equation.destination};
   bool adds = equation.func == PIPE_BLEND_ADD;
   bool two_products = !is_trivial(source.factor) && !is_trivial(destination.factor);

   if (adds && destination.factor == PIPE_BLENDFACTOR_ZERO)
      return rounded_term(o, source, halves);
   if (adds && source.factor == PIPE_BLENDFACTOR_ZERO)
      return rounded_term(o, destination, halves);
   if (adds && (source.factor ^ destination.factor) == SP_FACTOR_INVERSE)
      return interpolate(o, source, destination, halves);

   ir_value x = rounded_term(o, source, halves);
   ir_value y = two_products ? term_with_carry(o, source, destination, adds, halves)
                             : rounded_term(o, destination, halves);
   switch (equation.func) {
   case PIPE_BLEND_SUBTRACT: return ir_usub_sat_4x8(b, x, y);
   case PIPE_BLEND_REVERSE_SUBTRACT: return ir_usub_sat_4x8(b, y, x);
   case PIPE_BLEND_MIN: return ir_umin_4x8(b, x, y);
   case PIPE_BLEND_MAX: return ir_umax_4x8(b, x, y);
   default: return ir_uadd_sat_4x8(b, x, y);
   }
}

static unsigned halves_of(uint32_t bits)
{
   return (bits & PAIR(0x00ffu) ? 1 : 0) | (bits & PAIR(0xff00u) ? 2 : 0);
}

static ir_value pack(struct ir_builder *b, enum pipe_format format, const ir_value rgba[4])
{
   ir_value words[4];
   sp_emit_pack(b, format, rgba, words);
   return words[0];
}

ir_value sp_emit_blend_bytes(struct ir_builder *b, const struct sp_blend_key *key,
                             const struct sp_blend_inputs *inputs)
{
   const struct util_format_description *format = util_format_describe(key->format);
   const struct util_channel byte = {UTIL_CHANNEL_UNORM, 8, 0};
   struct operands o = {.b = b, .destination = inputs->old_words[0]};
   o.alpha_byte = format->swizzle[3];
   o.source = pack(b, key->format, inputs->source);
   o.second = pack(b, key->format, inputs->second_source);
   o.constant = pack(b, key->format, inputs->constant);
   o.source_alpha = sp_emit_encode(b, byte, inputs->source[3]);
   o.second_alpha = sp_emit_encode(b, byte, inputs->second_source[3]);
   o.constant_alpha = sp_emit_encode(b, byte, inputs->constant[3]);

   struct sp_blend_equation rgb = sp_blend_rgb_equation(&key->rt);
   struct sp_blend_equation alpha = sp_blend_alpha_equation(&key->rt);
   uint32_t written = sp_pixel_component_bits(format, 0, key->rt.colormask);
   uint32_t alpha_bits = sp_pixel_component_bits(format, 0, key->rt.colormask & PIPE_MASK_A);
   bool saturates = rgb.source == PIPE_BLENDFACTOR_SRC_ALPHA_SATURATE ||
                    rgb.destination == PIPE_BLENDFACTOR_SRC_ALPHA_SATURATE;
   if (!alpha_bits ||
       (!saturates && sp_blend_equations_match(sp_blend_applied_to_alpha(rgb), alpha)))
      return emit_equation(&o, rgb, halves_of(written));

   ir_value color = emit_equation(&o, rgb, halves_of(written & ~alpha_bits));
   return sp_emit_merge_bits(b, color, emit_equation(&o, alpha, halves_of(alpha_bits)), alpha_bits);
}
