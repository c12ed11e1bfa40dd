/* Shorthands for the emitters, which read the driver's structs from generated code. */
#pragma once

#include "ir/builder.h"

#define LOAD_FIELD(b, ir_type, pointer, struct_name, field) \
   ir_load(b, ir_type, pointer, offsetof(struct struct_name, field), IR_READ_ONLY)

#define FIELD_ADDRESS(b, pointer, struct_name, field) \
   ir_offset(b, pointer, ir_int(b, offsetof(struct struct_name, field)))

static inline ir_value emit_element_address(struct ir_builder *b, ir_value array, ir_value index,
                                            int element_bytes)
{
   return ir_offset(b, array, ir_imul(b, index, ir_int(b, element_bytes)));
}

static inline ir_value emit_bit_field(struct ir_builder *b, ir_value word, int shift, int bits)
{
   return ir_and(b, ir_ushr(b, word, ir_int(b, shift)), ir_int(b, (int32_t)(BIT64(bits) - 1)));
}

/* Opens a loop that steps a pointer from `first` until it is `end`, and returns the pointer. */
static inline ir_value emit_for_each(struct ir_builder *b, ir_value first, ir_value end, int step)
{
   ir_variable cursor = ir_declare(b, IR_PTR, false, 1);
   ir_set(b, cursor, first);
   ir_loop(b);
   ir_value current = ir_get(b, cursor);
   ir_break_if(b, ir_ieq(b, current, end));
   ir_set(b, cursor, ir_offset(b, current, ir_int(b, step)));
   return current;
}
