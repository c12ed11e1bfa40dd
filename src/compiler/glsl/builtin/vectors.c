/* The built-in functions that take vectors and matrices as wholes (GLSL 3.30, sections 8.4 to 8.6,
 * and ARB_shading_language_packing), and those of a single stage. */
#include "compiler/glsl/builtin/builtin.h"
#include "ir/math.h"

static ir_value dot_of(const struct glsl_call *c, unsigned first, unsigned second)
{
   return ir_dot(c->b, c->arguments[first], c->arguments[second], c->types[first]->size);
}

static ir_value magnitude(struct ir_builder *b, const ir_value *vector, unsigned size)
{
   return size == 1 ? ir_fabs(b, vector[0]) : ir_fsqrt(b, ir_dot(b, vector, vector, size));
}

static void length(const struct glsl_call *c)
{
   c->result[0] = magnitude(c->b, c->arguments[0], c->types[0]->size);
}

static void distance(const struct glsl_call *c)
{
   ir_value difference[4] = {0};
   for (unsigned i = 0; i < c->types[0]->size; i++)
      difference[i] = ir_fsub(c->b, c->arguments[0][i], c->arguments[1][i]);
   c->result[0] = magnitude(c->b, difference, c->types[0]->size);
}

static void dot(const struct glsl_call *c)
{
   c->result[0] = dot_of(c, 0, 1);
}

static void cross(const struct glsl_call *c)
{
   const ir_value *x = c->arguments[0], *y = c->arguments[1];
   for (unsigned i = 0; i < 3; i++) {
      unsigned j = (i + 1) % 3, k = (i + 2) % 3;
      c->result[i] = ir_fsub(c->b, ir_fmul(c->b, x[j], y[k]), ir_fmul(c->b, x[k], y[j]));
   }
}

static void normalize(const struct glsl_call *c)
{
   unsigned size = c->result_type->size;
   memcpy(c->result, c->arguments[0], size * sizeof *c->result);
   if (size == 1)
      c->result[0] = ir_fsign(c->b, c->result[0]);
   else
      ir_normalize(c->b, c->result, size);
}

static void face_forward(const struct glsl_call *c)
{
   ir_value faces = ir_flt(c->b, dot_of(c, 2, 1), ir_float(c->b, 0));
   for (unsigned i = 0; i < c->result_type->size; i++)
      c->result[i] = ir_select(c->b, faces, c->arguments[0][i], ir_fneg(c->b, c->arguments[0][i]));
}

static void reflect(const struct glsl_call *c)
{
   ir_value factor = ir_fmul(c->b, dot_of(c, 1, 0), ir_float(c->b, -2));
   for (unsigned i = 0; i < c->result_type->size; i++)
      c->result[i] = ir_fmad(c->b, factor, c->arguments[1][i], c->arguments[0][i]);
}

static void refract(const struct glsl_call *c)
{
   struct ir_builder *b = c->b;
   ir_value cosine = dot_of(c, 1, 0), eta = c->arguments[2][0], zero = ir_float(b, 0),
            one = ir_float(b, 1);
   ir_value sine_squared = ir_fsub(b, one, ir_fmul(b, cosine, cosine));
   ir_value k = ir_fsub(b, one, ir_fmul(b, ir_fmul(b, eta, eta), sine_squared));
   ir_value factor = ir_fmad(b, eta, cosine, ir_fsqrt(b, k)), reflects = ir_flt(b, k, zero);
   for (unsigned i = 0; i < c->result_type->size; i++) {
      ir_value ray =
         ir_fsub(b, ir_fmul(b, eta, c->arguments[0][i]), ir_fmul(b, factor, c->arguments[1][i]));
      c->result[i] = ir_select(b, reflects, zero, ray);
   }
}

static void outer_product(const struct glsl_call *c)
{
   unsigned rows = c->types[0]->size;
   for (unsigned i = 0; i < c->result_type->size; i++)
      c->result[i] = ir_fmul(c->b, c->arguments[0][i % rows], c->arguments[1][i / rows]);
}

static void transpose(const struct glsl_call *c)
{
   unsigned rows = c->result_type->basic.rows, columns = c->result_type->basic.columns;
   for (unsigned i = 0; i < c->result_type->size; i++)
      c->result[i] = c->arguments[0][i % rows * columns + i / rows];
}

/* The determinant of the rows and columns in two masks, expanded along the first column. The
 * builder shares the smaller determinants that recur. */
static ir_value minor(const struct glsl_call *c, unsigned columns, unsigned rows)
{
   const ir_value *column =
      c->arguments[0] + (size_t)__builtin_ctz(columns) * c->types[0]->basic.rows;
   unsigned rest = columns & (columns - 1);
   ir_value sum = IR_NONE;
   bool negative = false;
   FOR_EACH_BIT(row, rows) {
      ir_value term =
         rest ? ir_fmul(c->b, column[row], minor(c, rest, rows & ~BIT(row))) : column[row];
      sum = sum == IR_NONE ? term : negative ? ir_fsub(c->b, sum, term) : ir_fadd(c->b, sum, term);
      negative = !negative;
   }
   return sum;
}

static void determinant(const struct glsl_call *c)
{
   unsigned all = BIT(c->types[0]->basic.rows) - 1;
   c->result[0] = minor(c, all, all);
}

static void inverse(const struct glsl_call *c)
{
   unsigned size = c->types[0]->basic.rows, all = BIT(size) - 1;
   ir_value scale = ir_rcp(c->b, minor(c, all, all));
   for (unsigned i = 0; i < size * size; i++) {
      unsigned column = i / size, row = i % size;
      c->result[i] = ir_fmul(c->b, minor(c, all & ~BIT(row), all & ~BIT(column)),
                             (row + column) % 2 ? ir_fneg(c->b, scale) : scale);
   }
}

static void reduce(const struct glsl_call *c, enum ir_op op)
{
   c->result[0] = c->arguments[0][0];
   for (unsigned i = 1; i < c->types[0]->size; i++)
      c->result[0] = ir_alu(c->b, op, c->result[0], c->arguments[0][i], IR_NONE);
}

static void any(const struct glsl_call *c)
{
   reduce(c, IR_OP_OR);
}

static void all(const struct glsl_call *c)
{
   reduce(c, IR_OP_AND);
}

static void split_fraction(const struct glsl_call *c)
{
   for (unsigned i = 0; i < c->result_type->size; i++) {
      ir_value x = c->arguments[0][i], whole = c->arguments[1][i] = ir_ftrunc(c->b, x);
      /* An infinity has no fraction. */
      c->result[i] =
         ir_select(c->b, ir_feq(c->b, x, whole), ir_float(c->b, 0), ir_fsub(c->b, x, whole));
   }
}

enum encoding { UNORM, SNORM, HALF };

static ir_value largest_code(struct ir_builder *b, enum encoding encoding, unsigned bits)
{
   return ir_float(b, (float)(BIT(bits - (encoding == SNORM)) - 1));
}

static void pack(const struct glsl_call *c, enum encoding encoding)
{
   struct ir_builder *b = c->b;
   unsigned bits = 32 / c->types[0]->size;
   c->result[0] = ir_int(b, 0);
   for (unsigned i = 0; i < c->types[0]->size; i++) {
      ir_value x = c->arguments[0][i], code;
      if (encoding == HALF) {
         code = ir_float_to_half(b, x);
      } else {
         x = ir_fclamp(b, x, ir_float(b, encoding == SNORM ? -1 : 0), ir_float(b, 1));
         code = ir_f2i_round(b, ir_fmul(b, x, largest_code(b, encoding, bits)));
      }
      code = ir_and(b, code, ir_int(b, (int32_t)BIT(bits) - 1));
      c->result[0] = ir_or(b, c->result[0], ir_shl(b, code, ir_int(b, (int32_t)(i * bits))));
   }
}

static void unpack(const struct glsl_call *c, enum encoding encoding)
{
   struct ir_builder *b = c->b;
   unsigned bits = 32 / c->result_type->size;
   for (unsigned i = 0; i < c->result_type->size; i++) {
      ir_value top = ir_shl(b, c->arguments[0][0], ir_int(b, (int32_t)(32 - (i + 1) * bits)));
      ir_value code = ir_alu(b, encoding == SNORM ? IR_OP_ISHR : IR_OP_USHR, top,
                             ir_int(b, (int32_t)(32 - bits)), IR_NONE);
      ir_value x = encoding == HALF ? ir_half_to_float(b, code)
                                    : ir_fdiv(b, ir_i2f(b, code), largest_code(b, encoding, bits));
      c->result[i] = encoding == SNORM ? ir_fmax(b, x, ir_float(b, -1)) : x;
   }
}

#define DEFINE_PACKING(name, encoding)                  \
   static void pack_##name(const struct glsl_call *c)   \
   {                                                    \
      pack(c, encoding);                                \
   }                                                    \
   static void unpack_##name(const struct glsl_call *c) \
   {                                                    \
      unpack(c, encoding);                              \
   }
DEFINE_PACKING(unorm, UNORM)
DEFINE_PACKING(snorm, SNORM)
DEFINE_PACKING(half, HALF)

#define WHOLE(name, signature, FEATURE, function) \
   GLSL_BUILTIN_ROW(name, signature, FEATURE, .whole = (function))
#define PACKING(suffix, vector, FEATURE, name)                 \
   WHOLE("pack" suffix, "uint " vector, FEATURE, pack_##name), \
      WHOLE("unpack" suffix, vector " uint", FEATURE, unpack_##name)
#define NOISE(name, result)                                                  \
   GLSL_BUILTIN_ROW(name, result " genF", DESKTOP, .whole = glsl_emit_noise, \
                    .flags = GLSL_COSTLY | GLSL_NEVER_CONSTANT)
#define SPECIAL(name, result, FEATURE, KIND, stage) \
   GLSL_BUILTIN_ROW(name, result, FEATURE, .kind = GLSL_BUILTIN_##KIND, .stages = (stage))

const struct glsl_builtin glsl_vector_builtins[] = {
   WHOLE("length", "float genF", ALWAYS, length),
   WHOLE("distance", "float genF genF", ALWAYS, distance),
   WHOLE("dot", "float genF genF", ALWAYS, dot),
   WHOLE("cross", "vec3 vec3 vec3", ALWAYS, cross),
   WHOLE("normalize", "genF genF", ALWAYS, normalize),
   WHOLE("faceforward", "genF genF genF genF", ALWAYS, face_forward),
   WHOLE("reflect", "genF genF genF", ALWAYS, reflect),
   WHOLE("refract", "genF genF genF float", ALWAYS, refract),
   WHOLE("outerProduct", "mat vec row", V120, outer_product),
   WHOLE("transpose", "matT mat", V120, transpose),
   WHOLE("determinant", "float square", DETERMINANT, determinant),
   WHOLE("inverse", "square square", INVERSE, inverse),
   WHOLE("any", "bool bvec", ALWAYS, any),
   WHOLE("all", "bool bvec", ALWAYS, all),
   GLSL_BUILTIN_ROW("modf", "genF genF genF", V130, .whole = split_fraction,
                    .flags = GLSL_LAST_IS_OUTPUT),
   PACKING("Unorm2x16", "vec2", PACKING_2X16, unorm),
   PACKING("Snorm2x16", "vec2", PACKING_2X16, snorm),
   PACKING("Half2x16", "vec2", PACKING_2X16, half),
   PACKING("Unorm4x8", "vec4", PACKING_4X8, unorm),
   PACKING("Snorm4x8", "vec4", PACKING_4X8, snorm),
   NOISE("noise1", "float"),
   NOISE("noise2", "vec2"),
   NOISE("noise3", "vec3"),
   NOISE("noise4", "vec4"),
   SPECIAL("ftransform", "vec4", COMPATIBILITY, FTRANSFORM, GLSL_IN_VERTEX),
   SPECIAL("EmitVertex", "void", ALWAYS, EMIT_VERTEX, GLSL_IN_GEOMETRY),
   SPECIAL("EndPrimitive", "void", ALWAYS, END_PRIMITIVE, GLSL_IN_GEOMETRY),
   {0},
};
