/* noise1() to noise4() (GLSL 1.20, section 8.9), as gradient noise: each corner of the unit cell
 * around the point has a slope from a hash of its coordinates, and the slopes are blended. */
#include "compiler/glsl/builtin/builtin.h"
#include "ir/math.h"

static ir_value mix_into_hash(struct ir_builder *b, ir_value hash, ir_value word)
{
   hash = ir_imul(b, ir_xor(b, hash, word), ir_int(b, 0x2c1b3c6d));
   hash = ir_imul(b, ir_xor(b, hash, ir_ushr(b, hash, ir_int(b, 15))), ir_int(b, 0x297a2d39));
   return ir_xor(b, hash, ir_ushr(b, hash, ir_int(b, 15)));
}

/* The plane through a corner, at the point. Each byte of the hash is its slope along one axis. */
static ir_value corner_value(struct ir_builder *b, const ir_value *point, unsigned axes,
                             unsigned corner, unsigned seed)
{
   ir_value hash = ir_int(b, (int32_t)(0x9e3779b9u * (seed + 1))), offsets[4] = {0},
            slopes[4] = {0};
   for (unsigned i = 0; i < axes; i++) {
      ir_value coordinate =
         ir_fadd(b, ir_ffloor(b, point[i]), ir_float(b, (float)(corner >> i & 1)));
      hash = mix_into_hash(b, hash, ir_f2i(b, coordinate));
      offsets[i] = ir_fsub(b, point[i], coordinate);
   }
   for (unsigned i = 0; i < axes; i++) {
      ir_value byte = ir_ishr(b, ir_shl(b, hash, ir_int(b, 8 * (int32_t)i)), ir_int(b, 24));
      slopes[i] = ir_fmad(b, ir_i2f(b, byte), ir_float(b, 1.0f / 80), ir_float(b, 0.5f / 80));
   }
   return ir_dot(b, slopes, offsets, axes);
}

static ir_value noise(struct ir_builder *b, const ir_value *point, unsigned axes, unsigned seed)
{
   static const float fade[] = {0, 0, 0, 10, -15, 6};
   ir_value values[16] = {0};
   for (unsigned corner = 0; corner < BIT(axes); corner++)
      values[corner] = corner_value(b, point, axes, corner, seed);
   for (unsigned axis = axes; axis--;) {
      ir_value weight = ir_polynomial(b, ir_fract(b, point[axis]), fade, ARRAY_SIZE(fade));
      for (unsigned corner = 0; corner < BIT(axis); corner++)
         values[corner] = ir_lerp(b, values[corner], values[corner + BIT(axis)], weight);
   }
   return ir_fclamp(b, values[0], ir_float(b, -1), ir_float(b, 1));
}

void glsl_emit_noise(const struct glsl_call *call)
{
   for (unsigned i = 0; i < call->result_type->size; i++)
      call->result[i] = noise(call->b, call->arguments[0], call->types[0]->size, i);
}
