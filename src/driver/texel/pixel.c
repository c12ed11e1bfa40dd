/* Packing and unpacking pixels as IR. */
#include "driver/texel/pixel.h"

#include "ir/math.h"

static uint32_t channel_max(struct util_channel channel)
{
   return (uint32_t)(BIT64(channel.bits) - 1);
}

static bool is_srgb(const struct util_format_description *format, unsigned channel)
{
   return format->srgb && format->swizzle[3] != channel;
}

/* Both directions are good to a fiftieth of a step of the byte, and exact at 0 and 1. */

static ir_value srgb_to_linear(struct ir_builder *b, ir_value x)
{
   static const float curve[] = {0.00091664623f, 0.0327493907f, 0.519375601f,
                                 0.667143305f,   -0.307330434f, 0.0872563307f};
   ir_value curved = ir_fmin(b, ir_polynomial(b, x, curve, ARRAY_SIZE(curve)), ir_float(b, 1));
   ir_value straight = ir_fmul(b, x, ir_float(b, 1 / 12.92f));
   return ir_select(b, ir_fle(b, x, ir_float(b, 0.04045f)), straight, curved);
}

static ir_value linear_to_srgb(struct ir_builder *b, ir_value x)
{
   static const float curve[] = {-0.0646157755f, 0.196164091f, 1.12261754f, -0.335442367f,
                                 0.0813111578f};
   x = ir_saturate(b, x);
   ir_value curved = ir_polynomial(b, ir_fsqrt(b, ir_fsqrt(b, x)), curve, ARRAY_SIZE(curve));
   ir_value straight = ir_fmul(b, x, ir_float(b, 12.92f));
   return ir_select(b, ir_fle(b, x, ir_float(b, 0.0031308f)), straight, curved);
}

static ir_value power_of_two(struct ir_builder *b, ir_value biased_exponent)
{
   return ir_bitcast(b, IR_F32, ir_shl(b, biased_exponent, ir_int(b, 23)));
}

ir_value sp_emit_extract(struct ir_builder *b, struct util_channel channel, const ir_value words[4])
{
   int shift = channel.shift % 32;
   ir_value bits = ir_ushr(b, words[channel.shift / 32], ir_int(b, shift));
   if (shift + channel.bits == 32)
      return bits;
   return ir_and(b, bits, ir_constant(b, IR_I32, channel_max(channel)));
}

static ir_value extract_signed(struct ir_builder *b, struct util_channel channel,
                               const ir_value words[4])
{
   int above = 32 - channel.shift % 32 - channel.bits;
   ir_value raised = ir_shl(b, words[channel.shift / 32], ir_int(b, above));
   return ir_ishr(b, raised, ir_int(b, 32 - channel.bits));
}

/* A reciprocal is too coarse for a depth of 24 bits to survive being packed again. */
static ir_value normalize(struct ir_builder *b, ir_value value, uint32_t max)
{
   if (max > UINT16_MAX)
      return ir_fdiv(b, value, ir_float(b, (float)max));
   return ir_fmul(b, value, ir_float(b, 1.0f / (float)max));
}

static ir_value decode(struct ir_builder *b, struct util_channel channel, const ir_value words[4])
{
   if (channel.type == UTIL_CHANNEL_SINT)
      return extract_signed(b, channel, words);
   if (channel.type == UTIL_CHANNEL_SNORM) {
      ir_value value = ir_i2f(b, extract_signed(b, channel, words));
      return ir_fmax(b, normalize(b, value, channel_max(channel) >> 1), ir_float(b, -1));
   }
   ir_value bits = sp_emit_extract(b, channel, words);
   if (channel.type == UTIL_CHANNEL_UNORM)
      return normalize(b, channel.bits < 32 ? ir_i2f(b, bits) : ir_u2f(b, bits),
                       channel_max(channel));
   if (channel.type != UTIL_CHANNEL_FLOAT)
      return bits;
   if (channel.bits == 32)
      return ir_bitcast(b, IR_F32, bits);
   return channel.bits == 16 ? ir_half_to_float(b, bits)
                             : ir_ufloat_to_float(b, bits, channel.bits);
}

ir_value sp_emit_unpack_channel(struct ir_builder *b, const struct util_format_description *format,
                                unsigned index, const ir_value words[4])
{
   if (format->shared_exponent) {
      ir_value exponent = sp_emit_extract(b, format->channel[3], words);
      ir_value scale = power_of_two(b, ir_iadd(b, exponent, ir_int(b, 127 - 24)));
      return ir_fmul(b, ir_i2f(b, sp_emit_extract(b, format->channel[index], words)), scale);
   }
   ir_value value = decode(b, format->channel[index], words);
   return is_srgb(format, index) ? srgb_to_linear(b, value) : value;
}

void sp_emit_unpack(struct ir_builder *b, enum pipe_format format, const ir_value words[4],
                    ir_value rgba[4])
{
   const struct util_format_description *description = util_format_describe(format);
   for (unsigned i = 0; i < 4; i++) {
      enum pipe_swizzle source = util_format_color_source(description, i);
      if (source <= PIPE_SWIZZLE_W)
         rgba[i] = sp_emit_unpack_channel(b, description, source, words);
      else if (util_format_is_pure_integer(format))
         rgba[i] = ir_int(b, source == PIPE_SWIZZLE_1);
      else
         rgba[i] = ir_float(b, source == PIPE_SWIZZLE_1 ? 1.0f : 0.0f);
   }
}

/* x * max, rounded, for an x in [-1, 1]. */
static ir_value quantize(struct ir_builder *b, ir_value x, uint32_t max)
{
   if (max < BIT(24))
      return ir_f2i_round(b, ir_fmul(b, x, ir_float(b, (float)max)));
   /* A float has too few bits to tell max from the next power of two, which may not convert. */
   ir_value bits = ir_f2i_round(b, ir_fmul(b, x, ir_float(b, 0x1p31f)));
   bits = ir_shl(b, bits, ir_int(b, max == UINT32_MAX));
   return ir_select(b, ir_flt(b, x, ir_float(b, 1)), bits, ir_constant(b, IR_I32, max));
}

static ir_value encode_float(struct ir_builder *b, struct util_channel channel, ir_value x)
{
   uint32_t max = channel_max(channel);
   if (channel.type == UTIL_CHANNEL_UNORM)
      return quantize(b, ir_saturate(b, x), max);
   if (channel.type == UTIL_CHANNEL_SNORM) {
      ir_value clamped = ir_fclamp(b, x, ir_float(b, -1), ir_float(b, 1));
      clamped = ir_select(b, ir_feq(b, x, x), clamped, ir_float(b, 0));
      return ir_and(b, quantize(b, clamped, max >> 1), ir_constant(b, IR_I32, max));
   }
   if (channel.bits == 32)
      return ir_bitcast(b, IR_I32, x);
   return channel.bits == 16 ? ir_float_to_half(b, x) : ir_float_to_ufloat(b, x, channel.bits);
}

ir_value sp_emit_encode(struct ir_builder *b, struct util_channel channel, ir_value value)
{
   if (channel.type != UTIL_CHANNEL_UINT && channel.type != UTIL_CHANNEL_SINT)
      return encode_float(b, channel, ir_bitcast(b, IR_F32, value));

   value = ir_bitcast(b, IR_I32, value);
   if (channel.bits == 32)
      return value;
   int32_t max = (int32_t)channel_max(channel);
   if (channel.type == UTIL_CHANNEL_UINT)
      return ir_umin(b, value, ir_int(b, max));
   value = ir_imin(b, ir_imax(b, value, ir_int(b, -(max >> 1) - 1)), ir_int(b, max >> 1));
   return ir_and(b, value, ir_int(b, max));
}

/* value / 2^(exponent - 24), with halves rounded up. */
static ir_value shared_mantissa(struct ir_builder *b, ir_value value, ir_value exponent)
{
   ir_value scale = power_of_two(b, ir_isub(b, ir_int(b, 127 + 25), exponent));
   ir_value doubled = ir_f2i(b, ir_fmul(b, value, scale));
   return ir_ushr(b, ir_iadd(b, doubled, ir_int(b, 1)), ir_int(b, 1));
}

/* GL 3.3, 3.8.3, "Encoding of Special Internal Formats". */
static ir_value pack_shared_exponent(struct ir_builder *b, const ir_value rgb[3])
{
   ir_value clamped[3], largest = ir_float(b, 0x1p-16f);
   for (unsigned i = 0; i < 3; i++) {
      clamped[i] = ir_fclamp(b, ir_bitcast(b, IR_F32, rgb[i]), ir_float(b, 0), ir_float(b, 65408));
      largest = ir_fmax(b, clamped[i], largest);
   }
   /* Rounding to nine bits may carry into the exponent. */
   ir_value rounded = ir_iadd(b, ir_bitcast(b, IR_I32, largest), ir_int(b, 1 << 14));
   ir_value exponent = ir_isub(b, ir_ushr(b, rounded, ir_int(b, 23)), ir_int(b, 127 - 16));

   ir_value word = ir_shl(b, exponent, ir_int(b, 27));
   for (int i = 0; i < 3; i++)
      word = ir_or(b, word, ir_shl(b, shared_mantissa(b, clamped[i], exponent), ir_int(b, 9 * i)));
   return word;
}

void sp_emit_pack(struct ir_builder *b, enum pipe_format format, const ir_value rgba[4],
                  ir_value words[4])
{
   const struct util_format_description *description = util_format_describe(format);
   if (description->shared_exponent) {
      words[0] = pack_shared_exponent(b, rgba);
      return;
   }
   for (unsigned i = 0; i < sp_pixel_words(description); i++)
      words[i] = ir_constant(b, IR_I32, sp_pixel_padding_bits(description, i));

   /* Uniform channels go first, so that they are merged once for all lanes. */
   for (unsigned varying = 0; varying < 2; varying++) {
      for (unsigned i = 0; i < description->channel_count; i++) {
         int component = util_format_channel_component(description, i);
         if (component < 0 || ir_is_varying(b, rgba[component]) != varying)
            continue;
         ir_value value = rgba[component];
         if (is_srgb(description, i))
            value = linear_to_srgb(b, ir_bitcast(b, IR_F32, value));
         struct util_channel channel = description->channel[i];
         ir_value bits =
            ir_shl(b, sp_emit_encode(b, channel, value), ir_int(b, channel.shift % 32));
         words[channel.shift / 32] = ir_or(b, words[channel.shift / 32], bits);
      }
   }
}

ir_value sp_emit_merge_bits(struct ir_builder *b, ir_value outside, ir_value inside, uint32_t mask)
{
   ir_value kept = ir_and(b, outside, ir_constant(b, IR_I32, ~mask));
   return ir_or(b, kept, ir_and(b, inside, ir_constant(b, IR_I32, mask)));
}

static uint32_t bits_in_word(struct util_channel channel, unsigned word)
{
   return channel.shift / 32 == word ? channel_max(channel) << channel.shift % 32 : 0;
}

uint32_t sp_pixel_component_bits(const struct util_format_description *format, unsigned word,
                                 unsigned colormask)
{
   uint32_t bits = 0;
   for (unsigned i = 0; i < format->channel_count; i++) {
      int component = util_format_channel_component(format, i);
      if (component >= 0 && colormask & BIT(component))
         bits |= bits_in_word(format->channel[i], word);
   }
   return bits;
}

uint32_t sp_pixel_padding_bits(const struct util_format_description *format, unsigned word)
{
   uint32_t bits = 0;
   for (unsigned i = 0; i < format->channel_count && !format->shared_exponent; i++) {
      if (format->channel[i].type == UTIL_CHANNEL_VOID)
         bits |= bits_in_word(format->channel[i], word);
   }
   return bits;
}
