#include "driver/kernel/attribute.h"

#include "driver/kernel/emit.h"
#include "ir/math.h"

static const struct {
   uint8_t bits;
   bool is_signed;
} types[] = {
   [PIPE_VERTEX_FLOAT] = {32},
   [PIPE_VERTEX_HALF] = {16},
   [PIPE_VERTEX_DOUBLE] = {32},
   [PIPE_VERTEX_FIXED] = {32, true},
   [PIPE_VERTEX_BYTE] = {8, true},
   [PIPE_VERTEX_UBYTE] = {8},
   [PIPE_VERTEX_SHORT] = {16, true},
   [PIPE_VERTEX_USHORT] = {16},
   [PIPE_VERTEX_INT] = {32, true},
   [PIPE_VERTEX_UINT] = {32},
   [PIPE_VERTEX_INT_2_10_10_10] = {10, true},
   [PIPE_VERTEX_UINT_2_10_10_10] = {10},
};

unsigned sp_element_bytes(struct sp_element_key element)
{
   if (element.type == PIPE_VERTEX_DOUBLE)
      return element.components * 8;
   return types[element.type].bits == 10 ? 4 : element.components * types[element.type].bits / 8;
}

static ir_value emit_integer_as_float(struct ir_builder *b, struct sp_element_key element,
                                      ir_value integer, int bits)
{
   bool is_signed = types[element.type].is_signed;
   ir_value value = is_signed || bits < 32 ? ir_i2f(b, integer) : ir_u2f(b, integer);
   if (element.type == PIPE_VERTEX_FIXED)
      return ir_fmul(b, value, ir_float(b, 1.0f / 65536));
   if (!element.normalized)
      return value;
   /* The rule of OpenGL 4.2 and ES 3.0, under which 0 is exact. */
   value = ir_fdiv(b, value, ir_float(b, (float)(BIT64(bits - is_signed) - 1)));
   return is_signed ? ir_fmax(b, value, ir_float(b, -1)) : value;
}

static ir_value emit_component(struct ir_builder *b, struct sp_element_key element,
                               const ir_value words[4], unsigned component)
{
   int first = (int)component * types[element.type].bits;
   int shift = first % 32, bits = MIN2(types[element.type].bits, 32 - shift);
   ir_value word = words[first / 32];
   ir_value field =
      types[element.type].is_signed
         ? ir_ishr(b, ir_shl(b, word, ir_int(b, 32 - shift - bits)), ir_int(b, 32 - bits))
         : emit_bit_field(b, word, shift, bits);
   if (element.pure_integer || element.type == PIPE_VERTEX_FLOAT ||
       element.type == PIPE_VERTEX_DOUBLE)
      return field;
   if (element.type == PIPE_VERTEX_HALF)
      return ir_half_to_float(b, field);
   return emit_integer_as_float(b, element, field, bits);
}

ir_value sp_emit_attribute(struct ir_builder *b, struct sp_element_key element,
                           const ir_value words[4], enum ir_type type, unsigned component)
{
   if (component >= element.components)
      return sp_emit_default_component(b, type, component);
   if (element.bgra && component < 3)
      component = 2 - component;
   return ir_bitcast(b, type, emit_component(b, element, words, component));
}
