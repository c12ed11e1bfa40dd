/* Filters within one level, and mixes two colours, in fixed or in floating point. */
#include "driver/texel/compare.h"
#include "driver/texel/pixel.h"
#include "driver/texel/sampler/lookup.h"

/* Byte shuffles that put a weight's low byte in the low or the high byte of both 16-bit numbers. */
#define WEIGHT_LOW 0xff00ff00u
#define WEIGHT_HIGH 0x00ff00ffu

static ir_value spread_weight(struct ir_builder *b, ir_value weight, uint32_t shuffle)
{
   return ir_swizzle_4x8(b, weight, ir_constant(b, IR_I32, shuffle));
}

/* The even or the odd bytes of a texel, as whole numbers. */
static ir_value widen(struct ir_builder *b, ir_value texel, unsigned part)
{
   return part ? ir_ushr_2x16(b, texel, ir_int(b, 8)) : ir_and(b, texel, ir_int(b, 0x00ff00ff));
}

/* The first step in fixed point is exact, and gives the numbers their fraction. */
static struct sp_color mix_bytes(const struct sp_lookup *lookup, ir_value first, ir_value second,
                                 ir_value weight)
{
   struct ir_builder *b = lookup->b;
   ir_value second_weight = spread_weight(b, weight, WEIGHT_LOW);
   ir_value first_weight = ir_isub_2x16(b, ir_int(b, 0x01000100), second_weight);
   struct sp_color color = {0};
   FOR_EACH_BIT(i, lookup->parts) {
      ir_value x = ir_imul_2x16(b, widen(b, first, i), first_weight);
      color.part[i] = ir_iadd_2x16(b, x, ir_imul_2x16(b, widen(b, second, i), second_weight));
   }
   return color;
}

/* x - x * w + y * w, whose two truncations cancel when x equals y. */
static ir_value mix_fixed(struct ir_builder *b, ir_value x, ir_value y, ir_value weight)
{
   ir_value fraction = spread_weight(b, weight, WEIGHT_HIGH);
   ir_value kept = ir_isub_2x16(b, x, ir_umulh_2x16(b, x, fraction));
   return ir_iadd_2x16(b, kept, ir_umulh_2x16(b, y, fraction));
}

/* Float texels may be infinite or NaN, which must not leak out of one that has no weight. */
static ir_value mix_unbounded(struct ir_builder *b, ir_value x, ir_value y, ir_value weight)
{
   ir_value kept = ir_fmul(b, x, ir_fsub(b, ir_float(b, 1), weight));
   ir_value mixed = ir_fmad(b, y, weight, kept);
   return ir_select(b, ir_feq(b, weight, ir_float(b, 0)), x, mixed);
}

struct sp_color sp_filter_mix(const struct sp_lookup *lookup, struct sp_color first,
                              struct sp_color second, ir_value weight)
{
   bool unbounded =
      util_format_type(lookup->key->format) == UTIL_CHANNEL_FLOAT && lookup->reference == IR_NONE;
   FOR_EACH_BIT(i, lookup->parts) {
      if (lookup->fixed_point)
         first.part[i] = mix_fixed(lookup->b, first.part[i], second.part[i], weight);
      else if (unbounded)
         first.part[i] = mix_unbounded(lookup->b, first.part[i], second.part[i], weight);
      else
         first.part[i] = ir_lerp(lookup->b, first.part[i], second.part[i], weight);
   }
   return first;
}

static ir_value compare_depth(const struct sp_lookup *lookup, unsigned channel,
                              const ir_value words[4])
{
   struct ir_builder *b = lookup->b;
   ir_value depth = sp_emit_extract(b, lookup->format->channel[channel], words);
   depth = ir_bitcast(b, ir_type_of(b, lookup->reference), depth);
   ir_value passes = sp_emit_compare(b, lookup->key->compare_func, lookup->reference, depth);
   return ir_select(b, passes, ir_float(b, 1), ir_float(b, 0));
}

static struct sp_color texel_color(const struct sp_lookup *lookup, const ir_value words[4])
{
   struct ir_builder *b = lookup->b;
   struct sp_color color = {0};
   FOR_EACH_BIT(i, lookup->parts) {
      if (lookup->fixed_point)
         color.part[i] = ir_shl_2x16(b, widen(b, words[0], i), ir_int(b, 8));
      else if (lookup->reference != IR_NONE)
         color.part[i] = compare_depth(lookup, i, words);
      else
         color.part[i] = sp_emit_unpack_channel(b, lookup->format, i, words);
   }
   return color;
}

static struct sp_color filter_row(const struct sp_lookup *lookup, const ir_value first[4],
                                  const ir_value second[4], ir_value weight)
{
   if (lookup->fixed_point)
      return mix_bytes(lookup, first[0], second[0], weight);
   struct sp_color color = texel_color(lookup, first);
   return sp_filter_mix(lookup, color, texel_color(lookup, second), weight);
}

struct sp_color sp_filter_level(const struct sp_lookup *lookup, ir_value level,
                                const ir_value position[3])
{
   struct sp_axis axes[3] = {0};
   for (unsigned i = 0; i < lookup->dimensions; i++)
      axes[i] = sp_wrap_axis(lookup, i, position[i], sp_lookup_level_size(lookup, i, level));
   struct sp_texels texels;
   sp_fetch_texels(lookup, level, axes, &texels);
   if (!lookup->linear)
      return texel_color(lookup, texels.words[0]);
   if (lookup->seamless)
      sp_seamless_mend(lookup, level, axes, &texels);

   struct sp_color colors[4] = {0};
   size_t count = texels.count / 2;
   for (size_t i = 0; i < count; i++)
      colors[i] = filter_row(lookup, texels.words[2 * i], texels.words[2 * i + 1], axes[0].weight);
   for (unsigned axis = 1; axis < lookup->dimensions; axis++) {
      count /= 2;
      for (size_t i = 0; i < count; i++)
         colors[i] = sp_filter_mix(lookup, colors[2 * i], colors[2 * i + 1], axes[axis].weight);
   }
   return colors[0];
}

ir_value sp_filter_result(const struct sp_lookup *lookup, struct sp_color color, unsigned channel)
{
   struct ir_builder *b = lookup->b;
   if (!lookup->fixed_point)
      return ir_bitcast(b, IR_F32, color.part[channel]);
   ir_value pair = color.part[channel % 2];
   ir_value value =
      channel < 2 ? ir_and(b, pair, ir_int(b, 0xffff)) : ir_ushr(b, pair, ir_int(b, 16));
   return ir_fmul(b, ir_i2f(b, value), ir_float(b, 1.0f / (255 * 256)));
}
