/* Algebraic rules that change no result. Each looks one level down and builds something simpler,
 * whose operands have been through the rules already, so building never goes deep. */
#include "ir/builder/internal.h"

#define FLOAT_ONE 0x3f800000
#define FLOAT_INFINITY 0x7f800000
#define FLOAT_SIGN 0x80000000

/* An instruction, and copies of those that compute its operands. */
struct match {
   struct ir_builder *b;
   enum ir_op op;
   enum ir_type type;
   ir_value x, y, z;
   struct ir_instr of_x, of_y, of_z;
};

static bool is_constant(const struct ir_instr *instr)
{
   return instr->op == IR_OP_CONSTANT || instr->op == IR_OP_VECTOR;
}

static bool equals(const struct ir_instr *instr, uint64_t bits)
{
   return instr->op == IR_OP_CONSTANT && instr->imm == (bits & ir_type_ones(instr->type));
}

static bool is_power_of_two(const struct ir_instr *instr)
{
   return instr->op == IR_OP_CONSTANT && instr->imm && !(instr->imm & (instr->imm - 1));
}

static ir_value constant(const struct match *m, uint64_t bits)
{
   return ir_constant(m->b, m->type, bits);
}

/* Clamping again to the same range. Positive floats are ordered as their bits are. */
static bool is_bounded_already(const struct match *m)
{
   const struct ir_instr *inner = &m->of_x;
   uint64_t high;
   if (m->op == IR_OP_FMAX && inner->op == IR_OP_FMIN && m->of_y.op == IR_OP_CONSTANT &&
       ir_as_constant(m->b, inner->src[1], &high) && m->of_y.imm < high && high <= FLOAT_INFINITY)
      inner = ir_at(m->b->function, inner->src[0]);
   return inner->op == m->op && inner->src[1] == m->y;
}

static ir_value simplify_float(const struct match *m)
{
   struct ir_builder *b = m->b;
   switch (m->op) {
   case IR_OP_FNEG: return m->of_x.op == IR_OP_FNEG ? m->of_x.src[0] : IR_NONE;
   case IR_OP_FABS:
      return m->of_x.op == IR_OP_FNEG || m->of_x.op == IR_OP_FABS ? ir_fabs(b, m->of_x.src[0])
                                                                  : IR_NONE;
   case IR_OP_FADD: /* adding +0 would lose the sign of -0 */
      if (m->of_y.op == IR_OP_FNEG)
         return ir_fsub(b, m->x, m->of_y.src[0]);
      return equals(&m->of_y, FLOAT_SIGN) ? m->x : IR_NONE;
   case IR_OP_FSUB: return equals(&m->of_y, 0) ? m->x : IR_NONE;
   case IR_OP_FMUL:
      if (equals(&m->of_y, FLOAT_ONE | FLOAT_SIGN))
         return ir_fneg(b, m->x);
      return equals(&m->of_y, FLOAT_ONE) ? m->x : IR_NONE;
   case IR_OP_FDIV: {
      unsigned exponent = m->of_y.imm >> 23 & 0xff;
      if (m->of_y.op != IR_OP_CONSTANT || m->of_y.imm & 0x7fffff || !exponent || exponent > 253)
         return IR_NONE;
      return ir_fmul(b, m->x, ir_fdiv(b, constant(m, FLOAT_ONE), m->y));
   }
   case IR_OP_FMAD: {
      /* Apart, a uniform or constant product is computed once. */
      bool product_varies = m->of_x.varying || m->of_y.varying;
      if (equals(&m->of_y, FLOAT_ONE) || equals(&m->of_z, FLOAT_SIGN) ||
          (is_constant(&m->of_x) && is_constant(&m->of_y)) || (!product_varies && m->of_z.varying))
         return ir_fadd(b, ir_fmul(b, m->x, m->y), m->z);
      return IR_NONE;
   }
   case IR_OP_FMIN:
   case IR_OP_FMAX: return m->x == m->y || is_bounded_already(m) ? m->x : IR_NONE;
   default: return IR_NONE;
   }
}

/* (x op c) op d is x op (c op d). */
static ir_value merge_constants(const struct match *m)
{
   if (m->of_x.op != m->op || !is_constant(&m->of_y) ||
       !is_constant(ir_at(m->b->function, m->of_x.src[1])))
      return IR_NONE;
   ir_value merged = ir_alu(m->b, m->op, m->of_x.src[1], m->y, IR_NONE);
   return ir_alu(m->b, m->op, m->of_x.src[0], merged, IR_NONE);
}

/* and, or, umin and umax: `neutral` changes nothing, and its complement decides alone. */
static ir_value simplify_lattice(const struct match *m, uint64_t neutral)
{
   if (m->x == m->y || equals(&m->of_y, neutral))
      return m->x;
   if (equals(&m->of_y, ~neutral))
      return m->y;
   if (m->of_x.op == m->op && (m->of_x.src[0] == m->y || m->of_x.src[1] == m->y))
      return m->x;
   return merge_constants(m);
}

static ir_value simplify_shift(const struct match *m)
{
   if (equals(&m->of_x, 0))
      return m->x;
   if (m->of_y.op != IR_OP_CONSTANT)
      return IR_NONE;
   uint64_t count = m->of_y.imm & (ir_type_bits(m->type) - 1);
   if (!count)
      return m->x;
   return count != m->of_y.imm ? ir_alu(m->b, m->op, m->x, constant(m, count), IR_NONE) : IR_NONE;
}

static ir_value simplify_and(const struct match *m)
{
   uint64_t count; /* a shift may have cleared the bits already */
   if (m->of_x.op == IR_OP_USHR && m->of_y.op == IR_OP_CONSTANT &&
       ir_as_constant(m->b, m->of_x.src[1], &count) &&
       !(ir_type_ones(m->type) >> count & ~m->of_y.imm))
      return m->x;
   return simplify_lattice(m, UINT64_MAX);
}

static ir_value simplify_product(const struct match *m)
{
   if (m->op == IR_OP_IMUL && equals(&m->of_y, 0))
      return m->y;
   if (!is_power_of_two(&m->of_y))
      return IR_NONE;
   if (m->op == IR_OP_UREM)
      return ir_and(m->b, m->x, constant(m, m->of_y.imm - 1));
   ir_value count = constant(m, __builtin_ctzll(m->of_y.imm));
   return m->op == IR_OP_IMUL ? ir_shl(m->b, m->x, count) : ir_ushr(m->b, m->x, count);
}

static ir_value simplify_integer(const struct match *m)
{
   bool y_is_zero = equals(&m->of_y, 0);
   switch (m->op) {
   case IR_OP_NOT:
   case IR_OP_INEG: return m->of_x.op == m->op ? m->of_x.src[0] : IR_NONE;
   case IR_OP_IADD: return y_is_zero ? m->x : merge_constants(m);
   case IR_OP_ISUB:
      if (is_constant(&m->of_y))
         return ir_iadd(m->b, m->x, ir_ineg(m->b, m->y));
      return m->x == m->y ? constant(m, 0) : IR_NONE;
   case IR_OP_IMUL:
   case IR_OP_UDIV:
   case IR_OP_UREM: return simplify_product(m);
   case IR_OP_IDIV: return equals(&m->of_y, 1) ? m->x : IR_NONE;
   case IR_OP_IMIN:
   case IR_OP_IMAX: return m->x == m->y ? m->x : merge_constants(m);
   case IR_OP_AND: return simplify_and(m);
   case IR_OP_UMIN: return simplify_lattice(m, UINT64_MAX);
   case IR_OP_OR:
   case IR_OP_UMAX: return simplify_lattice(m, 0);
   case IR_OP_XOR:
      if (equals(&m->of_y, UINT64_MAX))
         return ir_not(m->b, m->x);
      return y_is_zero ? m->x : m->x == m->y ? constant(m, 0) : IR_NONE;
   case IR_OP_SHL:
   case IR_OP_USHR:
   case IR_OP_ISHR: return simplify_shift(m);
   case IR_OP_UADD_SAT:
   case IR_OP_USUB_SAT:
   case IR_OP_IADD_2X16:
   case IR_OP_ISUB_2X16:
   case IR_OP_USHR_2X16:
   case IR_OP_SHL_2X16:
   case IR_OP_UADD_SAT_4X8:
   case IR_OP_USUB_SAT_4X8: return y_is_zero ? m->x : IR_NONE;
   case IR_OP_IMUL_2X16:
   case IR_OP_UMULH_2X16:
   case IR_OP_IMULHRS_2X16: return y_is_zero ? m->y : IR_NONE;
   case IR_OP_SWIZZLE_4X8: return equals(&m->of_y, 0x03020100) ? m->x : IR_NONE;
   default: return IR_NONE;
   }
}

static ir_value simplify_comparison(const struct match *m)
{
   struct ir_builder *b = m->b;
   if (m->x == m->y)
      return constant(m, m->op == IR_OP_IEQ || m->op == IR_OP_ILE || m->op == IR_OP_ULE);
   if (m->of_x.type == IR_BOOL)
      return ir_xor(b, m->x, m->op == IR_OP_IEQ ? ir_not(b, m->y) : m->y);
   /* A condition that was made a number and is tested again. */
   if (m->of_x.op == IR_OP_SELECT && m->of_y.op == IR_OP_CONSTANT &&
       is_constant(ir_at(b->function, m->of_x.src[1])) &&
       is_constant(ir_at(b->function, m->of_x.src[2]))) {
      ir_value if_true = ir_alu(b, m->op, m->of_x.src[1], m->y, IR_NONE);
      ir_value if_false = ir_alu(b, m->op, m->of_x.src[2], m->y, IR_NONE);
      return ir_select(b, m->of_x.src[0], if_true, if_false);
   }
   return IR_NONE;
}

static ir_value simplify_select(const struct match *m)
{
   struct ir_builder *b = m->b;
   if (m->of_x.op == IR_OP_CONSTANT)
      return m->of_x.imm ? m->y : m->z;
   if (m->y == m->z)
      return m->y;
   if (m->of_x.op == IR_OP_NOT)
      return ir_select(b, m->of_x.src[0], m->z, m->y);
   if (m->of_y.op == IR_OP_SELECT && m->of_y.src[0] == m->x)
      return ir_select(b, m->x, m->of_y.src[1], m->z);
   if (m->of_z.op == IR_OP_SELECT && m->of_z.src[0] == m->x)
      return ir_select(b, m->x, m->y, m->of_z.src[2]);
   if (m->type != IR_BOOL)
      return IR_NONE;
   if (m->of_y.op == IR_OP_CONSTANT)
      return m->of_y.imm ? ir_or(b, m->x, m->z) : ir_and(b, ir_not(b, m->x), m->z);
   if (m->of_z.op == IR_OP_CONSTANT)
      return m->of_z.imm ? ir_or(b, ir_not(b, m->x), m->y) : ir_and(b, m->x, m->y);
   /* The executors have no select of conditions. */
   ir_value taken = ir_and(b, m->x, m->y);
   return ir_or(b, taken, ir_and(b, ir_not(b, m->x), m->z));
}

static ir_value simplify_conversion(const struct match *m)
{
   if (m->of_x.type == m->type)
      return m->x;
   if (m->op == IR_OP_BITCAST)
      return m->of_x.op == IR_OP_BITCAST ? m->of_x.src[0] : IR_NONE;
   if (m->of_x.op != IR_OP_RESIZE && m->of_x.op != IR_OP_RESIZE_SIGNED)
      return IR_NONE;
   /* The inner conversion does the job of both, unless it lost or set bits that matter. */
   unsigned first = ir_type_bits(ir_type_of(m->b, m->of_x.src[0]));
   unsigned middle = ir_type_bits(m->of_x.type);
   bool narrows = ir_type_bits(m->type) < middle;
   if (!narrows && (middle < first || (m->of_x.op != m->op && m->of_x.op != IR_OP_RESIZE)))
      return IR_NONE;
   return m->of_x.op == IR_OP_RESIZE ? ir_resize(m->b, m->type, m->of_x.src[0])
                                     : ir_resize_signed(m->b, m->type, m->of_x.src[0]);
}

static ir_value simplify_mask(const struct match *m)
{
   struct ir_builder *b = m->b;
   unsigned lanes = ir_builder_lanes(b);
   if (m->op == IR_OP_MASK_FROM_BITS)
      return m->of_x.op == IR_OP_MASK_TO_BITS ? m->of_x.src[0] : IR_NONE;
   if (!m->of_x.varying && m->op != IR_OP_MASK_TO_BITS)
      return m->x;
   if (!lanes || (m->of_x.varying && m->of_x.op != IR_OP_MASK_FROM_BITS))
      return IR_NONE;
   ir_value all = ir_constant(b, IR_I64, ir_ones(lanes)), none = ir_constant(b, IR_I64, 0);
   if (!m->of_x.varying)
      return ir_select(b, m->x, all, none);
   ir_value bits = ir_and(b, m->of_x.src[0], all);
   if (m->op == IR_OP_MASK_TO_BITS)
      return bits;
   return m->op == IR_OP_ANY ? ir_ine(b, bits, none) : ir_ieq(b, bits, all);
}

static ir_value simplify_offset(const struct match *m)
{
   if (equals(&m->of_y, 0))
      return m->x;
   /* Keep a constant outermost, where a load or store takes it in. */
   if (m->of_x.op == IR_OP_OFFSET && is_constant(ir_at(m->b->function, m->of_x.src[1]))) {
      if (is_constant(&m->of_y))
         return ir_offset(m->b, m->of_x.src[0], ir_iadd(m->b, m->of_x.src[1], m->y));
      return ir_offset(m->b, ir_offset(m->b, m->of_x.src[0], m->y), m->of_x.src[1]);
   }
   return IR_NONE;
}

static void absorb_offset(const struct match *m, struct ir_instr *access)
{
   uint64_t bytes;
   if (m->of_x.op != IR_OP_OFFSET || !ir_as_constant(m->b, m->of_x.src[1], &bytes))
      return;
   bytes += access->imm;
   if ((int64_t)bytes == (int32_t)bytes) {
      access->src[0] = m->of_x.src[0];
      access->imm = bytes;
   }
}

static ir_value simplify_other(const struct match *m)
{
   struct ir_builder *b = m->b;
   switch (m->op) {
   case IR_OP_RESIZE:
   case IR_OP_RESIZE_SIGNED:
   case IR_OP_BITCAST: return simplify_conversion(m);
   case IR_OP_ANY:
   case IR_OP_ALL:
   case IR_OP_MASK_FROM_BITS:
   case IR_OP_MASK_TO_BITS: return simplify_mask(m);
   case IR_OP_SHUFFLE:
   case IR_OP_READ_LANE: return m->of_x.varying ? IR_NONE : m->x;
   case IR_OP_PERMUTE:
      return !m->of_x.varying  ? m->x
             : m->of_y.varying ? IR_NONE
                               : ir_read_lane(b, m->x, ir_and(b, m->y, ir_int(b, 15)));
   case IR_OP_OFFSET: return simplify_offset(m);
   case IR_OP_GATHER:
      if (m->of_y.varying)
         return IR_NONE;
      return ir_build(b, (struct ir_instr){.op = IR_OP_LOAD,
                                           .type = m->type,
                                           .memory = IR_UNCHANGING,
                                           .src = {ir_offset(b, m->x, m->y)}});
   default: return IR_NONE;
   }
}

/* Constants go second, and otherwise the newer value first, so that equal values look alike. */
static void order_operands(const struct ir_function *function, struct ir_instr *instr)
{
   ir_value x = instr->src[0], y = instr->src[1];
   bool x_constant = is_constant(ir_at(function, x)), y_constant = is_constant(ir_at(function, y));
   if (x_constant != y_constant ? x_constant : x < y) {
      instr->src[0] = y;
      instr->src[1] = x;
   }
}

ir_value ir_simplify(struct ir_builder *b, struct ir_instr *instr)
{
   const struct ir_function *function = b->function;
   if (ir_has(instr, IR_IS_COMMUTING))
      order_operands(function, instr);
   const struct match m = {
      .b = b,
      .op = instr->op,
      .type = instr->type,
      .x = instr->src[0],
      .y = instr->src[1],
      .z = instr->src[2],
      .of_x = *ir_at(function, instr->src[0]),
      .of_y = *ir_at(function, instr->src[1]),
      .of_z = *ir_at(function, instr->src[2]),
   };
   if (ir_has(instr, IR_IS_ACCESS))
      absorb_offset(&m, instr);
   if (!ir_is_arithmetic(m.op))
      return simplify_other(&m);
   if (m.op == IR_OP_SELECT)
      return simplify_select(&m);
   if (m.of_x.type == IR_F32)
      return simplify_float(&m);
   return ir_op_info[m.op].result_type == IR_BOOL ? simplify_comparison(&m) : simplify_integer(&m);
}
