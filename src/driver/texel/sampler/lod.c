/* The level of detail (GL 3.3, 3.8.11), and the probes of an anisotropic look-up. */
#include "driver/texel/sampler/lookup.h"

/* log2(sqrt(square)) to within 0.0005, exact at powers of two, and finite for any bits. */
static ir_value log2_of_root(struct ir_builder *b, ir_value square)
{
   /* log2(1 + t) / 2, in the integer t * 2^23, less half the exponent's bias */
   static const float series[] = {-63.5f, 1.42286537f * 0x1p-24f, -0.582085564f * 0x1p-47f,
                                  0.159220193f * 0x1p-70f};
   ir_value bits = ir_bitcast(b, IR_I32, square);
   ir_value mantissa = ir_i2f(b, ir_and(b, bits, ir_int(b, 0x7fffff)));
   ir_value rest = ir_polynomial(b, mantissa, series, ARRAY_SIZE(series));
   return ir_fmad(b, ir_i2f(b, ir_ushr(b, bits, ir_int(b, 23))), ir_float(b, 0.5f), rest);
}

/* In texels of the first level. */
static ir_value squared_length(const struct sp_lookup *lookup, const ir_value derivative[3])
{
   struct ir_builder *b = lookup->b;
   ir_value scaled[3];
   for (unsigned i = 0; i < lookup->dimensions; i++) {
      scaled[i] = derivative[i];
      if (lookup->normalized)
         scaled[i] = ir_fmul(b, scaled[i], ir_i2f(b, sp_lookup_size(lookup, i)));
   }
   return ir_dot(b, scaled, scaled, lookup->dimensions);
}

struct sp_footprint sp_lod_footprint(const struct sp_lookup *lookup,
                                     const struct sp_coordinates *coordinates)
{
   struct ir_builder *b = lookup->b;
   const ir_value *ddx = coordinates->derivative[0], *ddy = coordinates->derivative[1];
   ir_value along_x = squared_length(lookup, ddx), along_y = squared_length(lookup, ddy);
   ir_value major = ir_fmax(b, along_x, along_y);
   if (!lookup->key->anisotropic || lookup->dimensions != 2)
      return (struct sp_footprint){.lambda = log2_of_root(b, major)};

   /* The level suits the footprint's width, and probes cover its length. Probes closer together
    * than a texel would add nothing. */
   ir_value one = ir_float(b, 1);
   ir_value minor = ir_fmax(b, ir_fmin(b, along_x, along_y), one);
   ir_value ratio = ir_fclamp(b, ir_fsqrt(b, ir_fdiv(b, major, minor)), one,
                              SP_LOOKUP_DATA(lookup, IR_F32, max_anisotropy));
   struct sp_footprint footprint;
   footprint.lambda = log2_of_root(b, ir_fdiv(b, major, ir_fmul(b, ratio, ratio)));
   /* A footprint that is all but square is not worth a second probe. */
   footprint.probes = ir_fceil(b, ir_fsub(b, ratio, ir_float(b, 0.125f)));
   for (unsigned i = 0; i < 2; i++)
      footprint.line[i] = ir_select(b, ir_flt(b, along_y, along_x), ddx[i], ddy[i]);
   return footprint;
}
