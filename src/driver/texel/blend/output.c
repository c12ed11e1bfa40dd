/* From a fragment's colour to the new pixel: blending or packing, then the logic operation, then
 * the colour mask. */
#include "driver/texel/blend/equation.h"
#include "driver/texel/pixel.h"

/* The function of the destination that two bits of a truth table give. */
static ir_value unary_logic_op(struct ir_builder *b, unsigned table, ir_value destination)
{
   switch (table) {
   case 0: return ir_int(b, 0);
   case 1: return ir_not(b, destination);
   case 2: return destination;
   default: return ir_int(b, -1);
   }
}

static ir_value logic_op(struct ir_builder *b, unsigned table, ir_value source,
                         ir_value destination)
{
   unsigned without_source = table & 3, changed_by_source = (table ^ table >> 2) & 3;
   ir_value change = ir_and(b, source, unary_logic_op(b, changed_by_source, destination));
   return ir_xor(b, unary_logic_op(b, without_source, destination), change);
}

/* Components that share an exponent cannot be masked as bits. */
static void mask_values(struct ir_builder *b, const struct sp_blend_key *key, const ir_value old[4],
                        ir_value rgba[4])
{
   ir_value old_rgba[4];
   sp_emit_unpack(b, key->format, old, old_rgba);
   FOR_EACH_BIT(i, PIPE_MASK_RGBA & ~key->rt.colormask)
      rgba[i] = old_rgba[i];
}

static void blend_and_pack(struct ir_builder *b, const struct sp_blend_key *key,
                           const struct sp_blend_inputs *inputs, ir_value words[4])
{
   const struct util_format_description *format = util_format_describe(key->format);
   if (key->rt.blend_enable && util_format_is_unorm8(key->format) && !format->srgb) {
      words[0] = sp_emit_blend_bytes(b, key, inputs);
      return;
   }
   ir_value rgba[4];
   if (key->rt.blend_enable)
      sp_emit_blend_floats(b, key, inputs, rgba);
   else
      memcpy(rgba, inputs->source, sizeof rgba);
   if (format->shared_exponent)
      mask_values(b, key, inputs->old_words, rgba);
   sp_emit_pack(b, key->format, rgba, words);
}

void sp_emit_blend(struct ir_builder *b, const struct sp_blend_key *key, const ir_value source[4],
                   const ir_value second_source[4], ir_value blend_color, ir_value words[4])
{
   if (!key->rt.colormask)
      return;
   const struct util_format_description *format = util_format_describe(key->format);
   unsigned count = sp_pixel_words(format);
   ir_value old[4] = {IR_NONE};
   for (unsigned i = 0; i < count; i++)
      old[i] = sp_blend_reads_destination(key) ? words[i] : ir_int(b, 0);

   struct sp_blend_inputs inputs = {.old_words = old};
   for (int i = 0; i < 4; i++) {
      ir_value second = second_source[i] == IR_NONE ? ir_float(b, 0) : second_source[i];
      inputs.source[i] = ir_bitcast(b, IR_F32, source[i]);
      inputs.second_source[i] = ir_bitcast(b, IR_F32, second);
      inputs.constant[i] = ir_load(b, IR_F32, blend_color, 4 * i, IR_READ_ONLY);
   }

   blend_and_pack(b, key, &inputs, words);
   for (unsigned i = 0; i < count && !format->shared_exponent; i++) {
      if (key->logicop_enable)
         words[i] = logic_op(b, key->logicop_func, words[i], old[i]);
      if (key->logicop_enable || key->rt.blend_enable)
         words[i] = ir_or(b, words[i], ir_constant(b, IR_I32, sp_pixel_padding_bits(format, i)));
      uint32_t kept = sp_pixel_component_bits(format, i, ~key->rt.colormask);
      if (kept)
         words[i] = sp_emit_merge_bits(b, words[i], old[i], kept);
   }
}
