/* The blend equation, and the two ways of computing it. */
#pragma once

#include "driver/texel/blend.h"

#define SP_FACTOR_INVERSE 0x10

struct sp_blend_equation {
   enum pipe_blend_func func;
   enum pipe_blendfactor source, destination;
};

static inline struct sp_blend_equation sp_blend_rgb_equation(const struct pipe_rt_blend_state *rt)
{
   return (struct sp_blend_equation){rt->rgb_func, rt->rgb_src_factor, rt->rgb_dst_factor};
}

static inline struct sp_blend_equation sp_blend_alpha_equation(const struct pipe_rt_blend_state *rt)
{
   return (struct sp_blend_equation){rt->alpha_func, rt->alpha_src_factor, rt->alpha_dst_factor};
}

static inline bool sp_blend_equations_match(struct sp_blend_equation x, struct sp_blend_equation y)
{
   return x.func == y.func && x.source == y.source && x.destination == y.destination;
}

/* What an equation comes to when it is applied to alpha, with no factor that names a colour. */
struct sp_blend_equation sp_blend_applied_to_alpha(struct sp_blend_equation equation);

struct sp_blend_inputs {
   ir_value source[4], second_source[4], constant[4]; /* IR_F32, not yet clamped */
   const ir_value *old_words;
};

/* The new pixel of a format made of linear normalised bytes. Its padding is undefined. */
ir_value sp_emit_blend_bytes(struct ir_builder *b, const struct sp_blend_key *key,
                             const struct sp_blend_inputs *inputs);
/* The new colour, for any format but pure integers. */
void sp_emit_blend_floats(struct ir_builder *b, const struct sp_blend_key *key,
                          const struct sp_blend_inputs *inputs, ir_value rgba[4]);
