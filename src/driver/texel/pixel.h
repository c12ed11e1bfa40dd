/* Packing and unpacking pixels as IR, from the format's description. A pixel is one to four IR_I32
 * words that hold its bytes in order; a smaller pixel sits in the low bits of one, and whatever is
 * above it is ignored. Values are IR_F32, or IR_I32 for pure integer formats. */
#pragma once

#include "ir/builder.h"
#include "util/format.h"

static inline unsigned sp_pixel_words(const struct util_format_description *format)
{
   return DIV_ROUND_UP(format->bytes, 4u);
}

/* The zero-extended bits of a channel. */
ir_value sp_emit_extract(struct ir_builder *b, struct util_channel channel,
                         const ir_value words[4]);
/* The value of one channel, decoded from sRGB if it is so encoded. */
ir_value sp_emit_unpack_channel(struct ir_builder *b, const struct util_format_description *format,
                                unsigned index, const ir_value words[4]);
void sp_emit_unpack(struct ir_builder *b, enum pipe_format format, const ir_value words[4],
                    ir_value rgba[4]);

/* The bits of a channel, clamped and rounded as util_format_pack_rgba() does it. A value of the
 * wrong type is taken as the bits of the right one. */
ir_value sp_emit_encode(struct ir_builder *b, struct util_channel channel, ir_value value);
void sp_emit_pack(struct ir_builder *b, enum pipe_format format, const ir_value rgba[4],
                  ir_value words[4]);

/* The bits of `inside` that are in the mask, and the rest from `outside`. */
ir_value sp_emit_merge_bits(struct ir_builder *b, ir_value outside, ir_value inside, uint32_t mask);

/* The bits of a word that store the components in the pipe_color_mask, and those that are padding.
 */
uint32_t sp_pixel_component_bits(const struct util_format_description *format, unsigned word,
                                 unsigned colormask);
uint32_t sp_pixel_padding_bits(const struct util_format_description *format, unsigned word);
