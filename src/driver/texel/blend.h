/* Blending, logic operations and the colour mask as IR. A pixel is one to four IR_I32 words that
 * hold its bytes in order; a smaller pixel sits in the low bits of one. */
#pragma once

#include "ir/builder.h"
#include "pipe/p_state.h"

/* Hashed as bytes; states that give the same pixels have equal keys. */
struct sp_blend_key {
   struct pipe_rt_blend_state rt; /* colormask is 0 if the buffer cannot change */
   uint16_t format;               /* enum pipe_format */
   uint8_t logicop_enable, logicop_func;
};

void sp_blend_key_init(struct sp_blend_key *key, const struct pipe_blend_state *blend,
                       unsigned buffer, enum pipe_format format);
/* False if the new pixel does not depend on the old. */
bool sp_blend_reads_destination(const struct sp_blend_key *key);

/* Replaces the old pixel in `words` by the new. `blend_color` points to a pipe_blend_color.
 * The old words are not looked at unless sp_blend_reads_destination(), and the new ones are uniform
 * if all that they depend on is. Components of the second source may be IR_NONE, which counts as 0.
 */
void sp_emit_blend(struct ir_builder *b, const struct sp_blend_key *key, const ir_value source[4],
                   const ir_value second_source[4], ir_value blend_color, ir_value words[4]);
