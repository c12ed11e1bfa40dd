/* Cube map face selection (GL 3.3, 3.8.10). */
#include <float.h>

#include "driver/texel/sampler/lookup.h"

struct face {
   ir_value along_z, along_y; /* the first that holds is the major axis, or else it is x */
   ir_value sign;             /* the sign bit of the major component */
};

static ir_value by_axis(struct ir_builder *b, const struct face *face, ir_value x, ir_value y,
                        ir_value z)
{
   return ir_select(b, face->along_z, z, ir_select(b, face->along_y, y, x));
}

static ir_value times_sign(struct ir_builder *b, const struct face *face, ir_value x)
{
   return ir_bitcast(b, IR_F32, ir_xor(b, ir_bitcast(b, IR_I32, x), face->sign));
}

/* Turns a vector into the face's frame: sc, tc and |ma|. It is linear, so derivatives turn alike.
 */
static void to_face(struct ir_builder *b, const struct face *face, ir_value v[3])
{
   ir_value x = v[0], y = v[1], z = v[2];
   ir_value signed_z = times_sign(b, face, z), minus_y = ir_fneg(b, y);
   v[0] = by_axis(b, face, ir_fneg(b, signed_z), x, times_sign(b, face, x));
   v[1] = by_axis(b, face, minus_y, signed_z, minus_y);
   v[2] = times_sign(b, face, by_axis(b, face, x, y, z));
}

ir_value sp_cube_project(struct ir_builder *b, struct sp_coordinates *coordinates)
{
   ir_value *v = coordinates->position;
   ir_value x = ir_fabs(b, v[0]), y = ir_fabs(b, v[1]), z = ir_fabs(b, v[2]);
   struct face face;
   face.along_z = ir_fle(b, ir_fmax(b, x, y), z);
   face.along_y = ir_fle(b, x, y);
   ir_value major = ir_bitcast(b, IR_I32, by_axis(b, &face, v[0], v[1], v[2]));
   face.sign = ir_and(b, major, ir_int(b, INT32_MIN));

   to_face(b, &face, v);
   ir_value scale = ir_fdiv(b, ir_float(b, 0.5f), ir_fmax(b, v[2], ir_float(b, FLT_MIN)));
   ir_value centred[2] = {ir_fmul(b, v[0], scale), ir_fmul(b, v[1], scale)};
   for (unsigned i = 0; i < 2; i++)
      v[i] = ir_fadd(b, centred[i], ir_float(b, 0.5f));

   /* The quotient rule, which stays right where a quad spans several faces. */
   for (unsigned axis = 0; axis < 2 && coordinates->derivative[0][0] != IR_NONE; axis++) {
      ir_value *d = coordinates->derivative[axis];
      to_face(b, &face, d);
      ir_value shrink = ir_fmul(b, d[2], ir_float(b, -2));
      for (unsigned i = 0; i < 2; i++)
         d[i] = ir_fmul(b, ir_fmad(b, centred[i], shrink, d[i]), scale);
   }

   ir_value positive_face = by_axis(b, &face, ir_int(b, 0), ir_int(b, 2), ir_int(b, 4));
   return ir_or(b, positive_face, ir_ushr(b, major, ir_int(b, 31)));
}
