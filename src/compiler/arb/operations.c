/* The instruction sets: ARB_vertex_program, section 2.14.5, and ARB_fragment_program, 3.11.5. */
#include "compiler/arb/parser.h"
#include "ir/math.h"

static ir_value one_if(struct ir_builder *b, ir_value condition)
{
   return ir_select(b, condition, ir_float(b, 1), ir_float(b, 0));
}

/* clang-format off */
#define COMPONENT(name, result) \
   static ir_value emit_##name(UNUSED struct ir_builder *b, const ir_value *x) { return result; }
COMPONENT(abs, ir_fabs(b, x[0]))
COMPONENT(add, ir_fadd(b, x[0], x[1]))
COMPONENT(cmp, ir_select(b, ir_flt(b, x[0], ir_float(b, 0)), x[1], x[2]))
COMPONENT(cos, ir_cos(b, x[0]))
COMPONENT(ex2, ir_exp2(b, x[0]))
COMPONENT(flr, ir_ffloor(b, x[0]))
COMPONENT(frc, ir_fract(b, x[0]))
COMPONENT(lg2, ir_log2(b, x[0]))
COMPONENT(mad, ir_fmad(b, x[0], x[1], x[2]))
COMPONENT(max, ir_fmax(b, x[0], x[1]))
COMPONENT(min, ir_fmin(b, x[0], x[1]))
COMPONENT(mov, x[0])
COMPONENT(mul, ir_fmul(b, x[0], x[1]))
COMPONENT(pow, ir_pow(b, x[0], x[1]))
COMPONENT(rcp, ir_rcp(b, x[0]))
COMPONENT(rsq, ir_rsqrt(b, ir_fabs(b, x[0])))
COMPONENT(sge, one_if(b, ir_fle(b, x[1], x[0])))
COMPONENT(sin, ir_sin(b, x[0]))
COMPONENT(slt, one_if(b, ir_flt(b, x[0], x[1])))
COMPONENT(sub, ir_fsub(b, x[0], x[1]))
/* clang-format on */

/* Unlike ir_lerp(), it is exact at both ends. */
static ir_value emit_lrp(struct ir_builder *b, const ir_value *x)
{
   return ir_fmad(b, x[0], x[1], ir_fmul(b, ir_fsub(b, ir_float(b, 1), x[0]), x[2]));
}

static struct arb_vector splat(ir_value value)
{
   return (struct arb_vector){{value, value, value, value}};
}

static struct arb_vector emit_dp3(struct ir_builder *b, const struct arb_vector *x)
{
   return splat(ir_dot(b, x[0].v, x[1].v, 3));
}

static struct arb_vector emit_dp4(struct ir_builder *b, const struct arb_vector *x)
{
   return splat(ir_dot(b, x[0].v, x[1].v, 4));
}

static struct arb_vector emit_dph(struct ir_builder *b, const struct arb_vector *x)
{
   return splat(ir_fadd(b, ir_dot(b, x[0].v, x[1].v, 3), x[1].v[3]));
}

static struct arb_vector emit_dst(struct ir_builder *b, const struct arb_vector *x)
{
   struct arb_vector result = {{ir_float(b, 1), IR_NONE, x[0].v[2], x[1].v[3]}};
   result.v[1] = ir_fmul(b, x[0].v[1], x[1].v[1]);
   return result;
}

static struct arb_vector emit_exp(struct ir_builder *b, const struct arb_vector *x)
{
   struct arb_vector result = splat(ir_float(b, 1));
   result.v[0] = ir_exp2(b, ir_ffloor(b, x->v[0]));
   result.v[1] = ir_fract(b, x->v[0]);
   result.v[2] = ir_exp2(b, x->v[0]);
   return result;
}

static struct arb_vector emit_lit(struct ir_builder *b, const struct arb_vector *x)
{
   ir_value zero = ir_float(b, 0), largest = ir_float(b, 128 - 1.0f / 256);
   ir_value exponent = ir_fclamp(b, x->v[3], ir_fneg(b, largest), largest);
   ir_value specular = ir_pow(b, ir_fmax(b, x->v[1], zero), exponent);
   struct arb_vector result = splat(ir_float(b, 1));
   result.v[1] = ir_fmax(b, x->v[0], zero);
   result.v[2] = ir_select(b, ir_flt(b, zero, x->v[0]), specular, zero);
   return result;
}

/* The first two components are exact, being the fields of the float. */
static struct arb_vector emit_log(struct ir_builder *b, const struct arb_vector *x)
{
   ir_value size = ir_fabs(b, x->v[0]), bits = ir_bitcast(b, IR_I32, size);
   ir_value exponent = ir_ushr(b, bits, ir_int(b, 23));
   ir_value fraction = ir_and(b, bits, ir_int(b, 0x7fffff));
   struct arb_vector result = splat(ir_float(b, 1));
   result.v[0] = ir_i2f(b, ir_isub(b, exponent, ir_int(b, 127)));
   result.v[1] = ir_bitcast(b, IR_F32, ir_or(b, fraction, ir_int(b, 0x3f800000)));
   result.v[2] = ir_log2(b, size);
   return result;
}

static struct arb_vector emit_scs(struct ir_builder *b, const struct arb_vector *x)
{
   struct arb_vector result = splat(ir_float(b, 0));
   result.v[0] = ir_cos(b, x->v[0]);
   result.v[1] = ir_sin(b, x->v[0]);
   return result;
}

static struct arb_vector emit_xpd(struct ir_builder *b, const struct arb_vector *x)
{
   struct arb_vector result = splat(ir_float(b, 1));
   for (unsigned c = 0; c < 3; c++) {
      unsigned i = (c + 1) % 3, j = (c + 2) % 3;
      ir_value forward = ir_fmul(b, x[0].v[i], x[1].v[j]);
      result.v[c] = ir_fsub(b, forward, ir_fmul(b, x[0].v[j], x[1].v[i]));
   }
   return result;
}

static const struct arb_operation operations[] = {
   {"ABS", IN_BOTH, ARB_ARITHMETIC, 1, ARB_VECTOR, .component = emit_abs},
   {"ADD", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .component = emit_add},
   {"ARL", IN_VERTEX, ARB_LOAD_ADDRESS, 1, .form = ARB_SCALAR},
   {"CMP", IN_FRAGMENT, ARB_ARITHMETIC, 3, ARB_VECTOR, .component = emit_cmp},
   {"COS", IN_FRAGMENT, ARB_ARITHMETIC, 1, ARB_SCALAR, .component = emit_cos},
   {"DP3", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .vector = emit_dp3},
   {"DP4", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .vector = emit_dp4},
   {"DPH", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .vector = emit_dph},
   {"DST", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .vector = emit_dst},
   {"EX2", IN_BOTH, ARB_ARITHMETIC, 1, ARB_SCALAR, .component = emit_ex2},
   {"EXP", IN_VERTEX, ARB_ARITHMETIC, 1, ARB_SCALAR, .vector = emit_exp},
   {"FLR", IN_BOTH, ARB_ARITHMETIC, 1, ARB_VECTOR, .component = emit_flr},
   {"FRC", IN_BOTH, ARB_ARITHMETIC, 1, ARB_VECTOR, .component = emit_frc},
   {"KIL", IN_FRAGMENT, ARB_KILL, 1, .form = ARB_VECTOR},
   {"LG2", IN_BOTH, ARB_ARITHMETIC, 1, ARB_SCALAR, .component = emit_lg2},
   {"LIT", IN_BOTH, ARB_ARITHMETIC, 1, ARB_VECTOR, .vector = emit_lit},
   {"LOG", IN_VERTEX, ARB_ARITHMETIC, 1, ARB_SCALAR, .vector = emit_log},
   {"LRP", IN_FRAGMENT, ARB_ARITHMETIC, 3, ARB_VECTOR, .component = emit_lrp},
   {"MAD", IN_BOTH, ARB_ARITHMETIC, 3, ARB_VECTOR, .component = emit_mad},
   {"MAX", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .component = emit_max},
   {"MIN", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .component = emit_min},
   {"MOV", IN_BOTH, ARB_ARITHMETIC, 1, ARB_VECTOR, .component = emit_mov},
   {"MUL", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .component = emit_mul},
   {"POW", IN_BOTH, ARB_ARITHMETIC, 2, ARB_SCALAR, .component = emit_pow},
   {"RCP", IN_BOTH, ARB_ARITHMETIC, 1, ARB_SCALAR, .component = emit_rcp},
   {"RSQ", IN_BOTH, ARB_ARITHMETIC, 1, ARB_SCALAR, .component = emit_rsq},
   {"SCS", IN_FRAGMENT, ARB_ARITHMETIC, 1, ARB_SCALAR, .vector = emit_scs},
   {"SGE", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .component = emit_sge},
   {"SIN", IN_FRAGMENT, ARB_ARITHMETIC, 1, ARB_SCALAR, .component = emit_sin},
   {"SLT", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .component = emit_slt},
   {"SUB", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .component = emit_sub},
   {"SWZ", IN_BOTH, ARB_ARITHMETIC, 1, ARB_EXTENDED_SWIZZLE, .component = emit_mov},
   {"TEX", IN_FRAGMENT, ARB_SAMPLE, 1, .form = ARB_VECTOR},
   {"TXB", IN_FRAGMENT, ARB_SAMPLE, 1, ARB_VECTOR, .biases = true},
   {"TXP", IN_FRAGMENT, ARB_SAMPLE, 1, ARB_VECTOR, .projects = true},
   {"XPD", IN_BOTH, ARB_ARITHMETIC, 2, ARB_VECTOR, .vector = emit_xpd},
};

const struct arb_operation *arb_find_operation(const struct arb_parser *p, struct arb_token word,
                                               bool *saturates)
{
   *saturates = arb_speaks(p, IN_FRAGMENT) && word.length == 7 && !memcmp(word.text + 3, "_SAT", 4);
   if (word.length != 3 && !*saturates)
      return NULL;
   for (const struct arb_operation *op = operations; op < operations + ARRAY_SIZE(operations);
        op++) {
      if (!memcmp(op->name, word.text, 3) && arb_speaks(p, op->languages))
         return *saturates && op->syntax == ARB_KILL ? NULL : op;
   }
   return NULL;
}
