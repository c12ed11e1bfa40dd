/* From a coordinate to texel indices and a weight, under each wrap mode (GL 3.3, 3.8.11).
 *
 * Every index ends in a clamp that also catches NaN and infinity, and that is what keeps fetches
 * inside the texture. Repeating needs no division, so all sizes cost the same. */
#include "driver/texel/sampler/lookup.h"

static enum pipe_tex_wrap wrap_mode(const struct sp_lookup *lookup, unsigned axis)
{
   enum pipe_tex_wrap wrap = lookup->key->wrap[axis];
   bool repeats = wrap == PIPE_TEX_WRAP_REPEAT || wrap == PIPE_TEX_WRAP_MIRROR_REPEAT;
   return repeats && !lookup->normalized ? PIPE_TEX_WRAP_CLAMP_TO_EDGE : wrap;
}

/* The part of wrapping that is the same for every level, and so moves out of their loop. */
static ir_value fold(const struct sp_lookup *lookup, enum pipe_tex_wrap wrap, ir_value coordinate)
{
   struct ir_builder *b = lookup->b;
   switch (wrap) {
   case PIPE_TEX_WRAP_REPEAT: {
      ir_value fraction = ir_fract(b, coordinate);
      bool float_weights = lookup->linear && !lookup->fixed_point; /* which must not be NaN */
      return float_weights ? ir_fmax(b, fraction, ir_float(b, 0)) : fraction;
   }
   case PIPE_TEX_WRAP_MIRROR_REPEAT: {
      /* The distance to the nearest even number, after which it is a clamp to the edge. */
      ir_value periods = ir_fround(b, ir_fmul(b, coordinate, ir_float(b, 0.5f)));
      return ir_fabs(b, ir_fmad(b, periods, ir_float(b, -2), coordinate));
   }
   default: return coordinate;
   }
}

struct sp_split sp_split_position(const struct sp_lookup *lookup, ir_value position)
{
   struct ir_builder *b = lookup->b;
   if (lookup->fixed_point) {
      ir_value fixed = ir_f2i_round(b, ir_fmul(b, position, ir_float(b, 256)));
      return (struct sp_split){ir_ishr(b, fixed, ir_int(b, 8)), fixed};
   }
   ir_value whole = ir_ffloor(b, position);
   return (struct sp_split){ir_f2i(b, whole), ir_fsub(b, position, whole)};
}

/* Where the coordinate lies if texel centres are whole numbers. A lane that does not filter is put
 * on a centre, so that one piece of code serves both filters. */
static ir_value texel_position(const struct sp_lookup *lookup, enum pipe_tex_wrap wrap,
                               ir_value folded, ir_value size)
{
   struct ir_builder *b = lookup->b;
   ir_value zero = ir_float(b, 0), extent = ir_i2f(b, size);
   ir_value last = ir_fsub(b, extent, ir_float(b, 1));
   ir_value u = lookup->normalized ? ir_fmul(b, folded, extent) : folded;
   if (wrap == PIPE_TEX_WRAP_CLAMP)
      u = ir_fclamp(b, u, zero, extent);

   ir_value position = u;
   if (lookup->linear)
      position = ir_fsub(b, u, ir_float(b, 0.5f));
   else if (wrap == PIPE_TEX_WRAP_CLAMP_TO_BORDER)
      position = ir_ffloor(b, u); /* the other modes are never negative, and truncate */
   if (lookup->nearest != IR_NONE) {
      ir_value centre = ir_ffloor(b, wrap == PIPE_TEX_WRAP_CLAMP ? ir_fmin(b, u, last) : u);
      position = ir_select(b, lookup->nearest, centre, position);
   }

   switch (wrap) {
   case PIPE_TEX_WRAP_REPEAT:
   case PIPE_TEX_WRAP_CLAMP: return position;
   case PIPE_TEX_WRAP_CLAMP_TO_BORDER: return ir_fclamp(b, position, ir_float(b, -1), extent);
   default: return ir_fclamp(b, position, zero, last);
   }
}

struct sp_axis sp_wrap_axis(const struct sp_lookup *lookup, unsigned axis, ir_value coordinate,
                            ir_value size)
{
   struct ir_builder *b = lookup->b;
   enum pipe_tex_wrap wrap = wrap_mode(lookup, axis);
   if (lookup->offset[axis]) {
      ir_value offset = ir_float(b, lookup->offset[axis]);
      coordinate =
         ir_fadd(b, coordinate, lookup->normalized ? ir_fdiv(b, offset, ir_i2f(b, size)) : offset);
   }
   ir_value position = texel_position(lookup, wrap, fold(lookup, wrap, coordinate), size);
   struct sp_split split = lookup->linear ? sp_split_position(lookup, position)
                                          : (struct sp_split){.index = ir_f2i(b, position)};
   ir_value one = ir_int(b, 1), last = ir_isub(b, size, one);
   struct sp_axis result = {.weight = split.weight};

   switch (wrap) {
   case PIPE_TEX_WRAP_REPEAT:
      /* Taken as unsigned, -1 becomes the last texel. */
      result.index[0] = ir_umin(b, split.index, last);
      result.seam = ir_ieq(b, result.index[0], last);
      result.index[1] = ir_select(b, result.seam, ir_int(b, 0), ir_iadd(b, result.index[0], one));
      break;
   case PIPE_TEX_WRAP_CLAMP:
   case PIPE_TEX_WRAP_CLAMP_TO_BORDER:
      for (int i = 0; i < 2; i++) {
         ir_value index = ir_iadd(b, split.index, ir_int(b, i));
         result.border[i] = ir_ult(b, last, index);
         result.index[i] = ir_umin(b, index, last);
      }
      result.seam = ir_ilt(b, split.index, ir_int(b, 0));
      break;
   default:
      /* On the last texel the next one has no weight, so there is no seam. */
      result.index[0] = split.index;
      result.index[1] = ir_umin(b, ir_iadd(b, split.index, one), last);
      break;
   }
   return result;
}
