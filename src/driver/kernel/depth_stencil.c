#include "driver/kernel/depth_stencil.h"

#include <stdio.h>

#include "driver/kernel/emit.h"
#include "driver/kernel/tile_args.h"
#include "driver/texel/compare.h"
#include "ir/math.h"

struct sp_test_key sp_test_key_normalize(struct sp_test_key key)
{
   if (key.stencil_func == PIPE_FUNC_NEVER)
      key.depth_func = PIPE_FUNC_NEVER;
   if (key.stencil_func == PIPE_FUNC_ALWAYS)
      key.fail_op = PIPE_STENCIL_OP_KEEP;
   if (key.stencil_func == PIPE_FUNC_NEVER || key.depth_func == PIPE_FUNC_ALWAYS)
      key.zfail_op = PIPE_STENCIL_OP_KEEP;
   if (key.depth_func == PIPE_FUNC_NEVER)
      key.zpass_op = PIPE_STENCIL_OP_KEEP;
   if (key.depth_func == PIPE_FUNC_NEVER || key.depth_func == PIPE_FUNC_EQUAL)
      key.depth_write = false;
   key.float_depth &= sp_test_uses_depth(key);
   return key;
}

struct sp_stencil_values sp_stencil_values(struct sp_test_key key,
                                           const struct pipe_stencil_state *state)
{
   static const struct sp_stencil_recipe recipes[] = {
      [PIPE_STENCIL_OP_KEEP] = {.keep = 0xff},
      [PIPE_STENCIL_OP_ZERO] = {.keep = 0},
      [PIPE_STENCIL_OP_REPLACE] = {.replace = 0xff},
      [PIPE_STENCIL_OP_INCR] = {.keep = 0xff, .increment = 1},
      [PIPE_STENCIL_OP_DECR] = {.keep = 0xff, .decrement = 1},
      [PIPE_STENCIL_OP_INCR_WRAP] = {.keep = 0xff, .add = 1},
      [PIPE_STENCIL_OP_DECR_WRAP] = {.keep = 0xff, .add = 0xff},
      [PIPE_STENCIL_OP_INVERT] = {.keep = 0xff, .flip = 0xff},
   };
   return (struct sp_stencil_values){
      .valuemask = state->valuemask,
      .writemask = state->writemask,
      .func = key.stencil_func,
      .recipes = {recipes[key.fail_op], recipes[key.zfail_op], recipes[key.zpass_op]},
   };
}

static ir_value emit_reference(struct ir_builder *b, const struct sp_test_operands *in)
{
   if (in->exported_reference != IR_NONE)
      return ir_resize(b, IR_I8, in->exported_reference);
   return LOAD_FIELD(b, IR_I8, in->stencil_values, sp_stencil_values, reference);
}

static ir_value emit_stencil_op(struct ir_builder *b, enum pipe_stencil_op op, ir_value stored,
                                ir_value reference)
{
   ir_value one = ir_constant(b, IR_I8, 1);
   switch (op) {
   case PIPE_STENCIL_OP_KEEP: break;
   case PIPE_STENCIL_OP_ZERO: return ir_constant(b, IR_I8, 0);
   case PIPE_STENCIL_OP_REPLACE: return reference;
   case PIPE_STENCIL_OP_INCR: return ir_uadd_sat(b, stored, one);
   case PIPE_STENCIL_OP_DECR: return ir_usub_sat(b, stored, one);
   case PIPE_STENCIL_OP_INCR_WRAP: return ir_iadd(b, stored, one);
   case PIPE_STENCIL_OP_DECR_WRAP: return ir_isub(b, stored, one);
   case PIPE_STENCIL_OP_INVERT: return ir_not(b, stored);
   }
   return stored;
}

static ir_value emit_any_stencil_op(struct ir_builder *b, const struct sp_test_operands *in,
                                    unsigned outcome, ir_value stored)
{
#define RECIPE(field) \
   LOAD_FIELD(b, IR_I8, in->stencil_values, sp_stencil_values, recipes[outcome].field)
   ir_value flip = ir_xor(b, RECIPE(flip), ir_and(b, emit_reference(b, in), RECIPE(replace)));
   ir_value wrapped = ir_iadd(b, ir_xor(b, ir_and(b, stored, RECIPE(keep)), flip), RECIPE(add));
   return ir_usub_sat(b, ir_uadd_sat(b, wrapped, RECIPE(increment)), RECIPE(decrement));
#undef RECIPE
}

enum { STENCIL_FAILS, DEPTH_FAILS, BOTH_PASS, OUTCOMES };

static void emit_stencil_update(struct ir_builder *b, struct sp_test_key key,
                                const struct sp_test_operands *in, ir_value stored,
                                const ir_value lanes[OUTCOMES])
{
   const uint8_t ops[OUTCOMES] = {key.fail_op, key.zfail_op, key.zpass_op};
   ir_value updated = stored;
   for (unsigned outcome = 0; outcome < OUTCOMES; outcome++) {
      if (key.any_stencil)
         updated =
            ir_select(b, lanes[outcome], emit_any_stencil_op(b, in, outcome, stored), updated);
      else if (ops[outcome] != PIPE_STENCIL_OP_KEEP)
         updated =
            ir_select(b, lanes[outcome],
                      emit_stencil_op(b, ops[outcome], stored, emit_reference(b, in)), updated);
   }
   ir_value writemask = LOAD_FIELD(b, IR_I8, in->stencil_values, sp_stencil_values, writemask);
   ir_value changes = ir_and(b, ir_xor(b, stored, updated), writemask);
   ir_store_vector(b, in->stencil, 0, ir_xor(b, stored, changes));
}

/* A function's three bits stand for less, equal and greater. */
static ir_value emit_any_comparison(struct ir_builder *b, ir_value func, ir_value x, ir_value y)
{
   ir_value relation = ir_select(b, ir_ult(b, x, y), ir_constant(b, IR_I8, PIPE_FUNC_LESS),
                                 ir_constant(b, IR_I8, PIPE_FUNC_GREATER));
   relation = ir_select(b, ir_ieq(b, x, y), ir_constant(b, IR_I8, PIPE_FUNC_EQUAL), relation);
   return ir_ine(b, ir_and(b, relation, func), ir_constant(b, IR_I8, 0));
}

static ir_value emit_stencil_test(struct ir_builder *b, struct sp_test_key key,
                                  const struct sp_test_operands *in, ir_value stored)
{
   ir_value valuemask = LOAD_FIELD(b, IR_I8, in->stencil_values, sp_stencil_values, valuemask);
   ir_value x = ir_and(b, emit_reference(b, in), valuemask), y = ir_and(b, stored, valuemask);
   if (key.any_stencil)
      return emit_any_comparison(
         b, LOAD_FIELD(b, IR_I8, in->stencil_values, sp_stencil_values, func), x, y);
   return sp_emit_compare(b, key.stencil_func, x, y);
}

static ir_value emit_bounds_test(struct ir_builder *b, ir_value draw, ir_value stored)
{
   ir_value low = LOAD_FIELD(b, IR_I32, draw, sp_draw, values.depth_bounds[0]);
   ir_value high = LOAD_FIELD(b, IR_I32, draw, sp_draw, values.depth_bounds[1]);
   return ir_and(b, ir_ile(b, low, stored), ir_ile(b, stored, high));
}

static ir_value emit_depth_as_stored(struct ir_builder *b, bool float_depth, ir_value draw,
                                     ir_value z)
{
   if (float_depth)
      return ir_bitcast(b, IR_I32, z);
   ir_value setup = LOAD_FIELD(b, IR_PTR, draw, sp_draw, setup);
   return ir_f2i_round(b, ir_fmul(b, z, LOAD_FIELD(b, IR_F32, setup, sp_setup, depth_scale)));
}

#define RECORD(field, value) \
   ir_store_vector(b, in->record, offsetof(struct pipe_fragment_group, field), value)

/* Follows the stencil update, and comes before the depth is written. */
static void emit_record(struct ir_builder *b, const struct sp_test_operands *in, ir_value in_bounds,
                        ir_value z, ir_value old_stencil, const ir_value lanes[OUTCOMES])
{
   sp_emit_outcome(b, in->record, PIPE_OUTCOME_OUT_OF_BOUNDS,
                   ir_and(b, in->covered, ir_not(b, in_bounds)));
   for (unsigned outcome = 0; outcome < OUTCOMES; outcome++)
      sp_emit_outcome(b, in->record, PIPE_OUTCOME_SFAIL + outcome, lanes[outcome]);
   RECORD(depth, z);
   RECORD(stored_depth, ir_load_vector(b, IR_I32, in->depth, 0, IR_MUTABLE));
   RECORD(reference, emit_reference(b, in));
   RECORD(stencil_before, old_stencil);
   RECORD(stencil_after, ir_load_vector(b, IR_I8, in->stencil, 0, IR_MUTABLE));
}

ir_value sp_emit_tests(struct ir_builder *b, struct sp_test_key key,
                       const struct sp_test_operands *in)
{
   ir_value stencil = ir_constant(b, IR_I8, 0), depth = ir_int(b, 0), covered = in->covered;
   if (sp_test_uses_stencil(key))
      stencil = ir_load_vector(b, IR_I8, in->stencil, 0, IR_MUTABLE);
   if (sp_test_uses_depth(key))
      depth = ir_load_vector(b, IR_I32, in->depth, 0, IR_MUTABLE);
   /* EXT_depth_bounds_test: a fragment out of bounds is gone before the stencil test. */
   if (key.depth_bounds)
      covered = ir_and(b, covered, emit_bounds_test(b, in->draw, depth));

   ir_value z = emit_depth_as_stored(b, key.float_depth, in->draw, in->z);
   ir_value stencil_passes = emit_stencil_test(b, key, in, stencil);
   ir_value depth_passes = sp_emit_compare(b, key.depth_func, z, depth);
   ir_value past_stencil = ir_and(b, covered, stencil_passes);
   const ir_value lanes[OUTCOMES] = {
      [STENCIL_FAILS] = ir_and(b, covered, ir_not(b, stencil_passes)),
      [DEPTH_FAILS] = ir_and(b, past_stencil, ir_not(b, depth_passes)),
      [BOTH_PASS] = ir_and(b, past_stencil, depth_passes),
   };

   if (sp_test_writes_stencil(key))
      emit_stencil_update(b, key, in, stencil, lanes);
   if (in->record != IR_NONE)
      emit_record(b, in, covered, z, stencil, lanes);
   if (key.depth_write)
      ir_store_vector(b, in->depth, 0, ir_select(b, lanes[BOTH_PASS], z, depth));
   return lanes[BOTH_PASS];
}

/* raster/depth_range.h bounds this by evaluating it, in the same order, at a block's corners. */
ir_value sp_emit_depth_plane(struct ir_builder *b, ir_value primitive, const ir_value offset[2])
{
   ir_value z = LOAD_FIELD(b, IR_F32, primitive, sp_primitive, z);
   z = ir_fmad(b, offset[1], LOAD_FIELD(b, IR_F32, primitive, sp_primitive, z_slope[1]), z);
   return ir_fmad(b, offset[0], LOAD_FIELD(b, IR_F32, primitive, sp_primitive, z_slope[0]), z);
}

ir_value sp_emit_depth_clamp(struct ir_builder *b, ir_value draw, ir_value z)
{
   ir_value setup = LOAD_FIELD(b, IR_PTR, draw, sp_draw, setup);
   return ir_fclamp(b, z, LOAD_FIELD(b, IR_F32, setup, sp_setup, depth_min),
                    LOAD_FIELD(b, IR_F32, setup, sp_setup, depth_max));
}

ir_value sp_emit_lane_position(struct ir_builder *b, unsigned axis)
{
   ir_value lane = ir_lane_index(b);
   ir_value in_group = emit_bit_field(b, lane, 2 * (int)axis, 2);
   ir_value group = emit_bit_field(b, lane, 4 + (int)axis, 1);
   return ir_i2f(b, ir_or(b, in_group, ir_shl(b, group, ir_int(b, 2))));
}

/* The depth of a primitive at one sample of each pixel of a block. */
static ir_value emit_block_depth(struct ir_builder *b, ir_value draw, ir_value primitive,
                                 ir_value block)
{
   ir_value args = ir_args(b);
   ir_value pattern =
      LOAD_FIELD(b, IR_PTR, LOAD_FIELD(b, IR_PTR, draw, sp_draw, setup), sp_setup, pattern);
   ir_value sample = emit_element_address(b, pattern, ir_ushr(b, block, ir_int(b, 6)), 8);
   ir_value corner =
      emit_element_address(b, LOAD_FIELD(b, IR_PTR, args, sp_tile_args, group_corner),
                           emit_bit_field(b, block, 0, 6), SP_BLOCK_GROUPS * 8);
   ir_value offset[2];
   for (int axis = 0; axis < 2; axis++) {
      /* These are small multiples of a subpixel, so the sums are exact. */
      ir_value sum = ir_fsub(b, LOAD_FIELD(b, IR_F32, args, sp_tile_args, corner[axis]),
                             LOAD_FIELD(b, IR_F32, primitive, sp_primitive, origin[axis]));
      sum = ir_fadd(b, sum, ir_load(b, IR_F32, corner, 4 * axis, IR_READ_ONLY));
      sum = ir_fadd(b, sum, ir_load(b, IR_F32, sample, 4 * axis, IR_READ_ONLY));
      offset[axis] = ir_fadd(b, sum, sp_emit_lane_position(b, axis));
   }
   return sp_emit_depth_clamp(b, draw, sp_emit_depth_plane(b, primitive, offset));
}

/* `primitive` may be IR_NONE if the key needs no depth. `stencil` is that of block 0. */
static ir_value emit_block_tests(struct ir_builder *b, struct sp_test_key key, ir_value primitive,
                                 ir_value stencil, ir_value block, ir_value covered)
{
   ir_value args = ir_args(b), draw = LOAD_FIELD(b, IR_PTR, args, sp_tile_args, draw);
   struct sp_test_operands operands = {
      .covered = covered,
      .z = sp_test_uses_depth(key) ? emit_block_depth(b, draw, primitive, block) : ir_float(b, 0),
      .depth = emit_element_address(b, LOAD_FIELD(b, IR_PTR, args, sp_tile_args, depth), block,
                                    SP_BLOCK_PIXELS * 4),
      .stencil = emit_element_address(b, stencil, block, SP_BLOCK_PIXELS),
      .draw = draw,
      .stencil_values = LOAD_FIELD(b, IR_PTR, args, sp_tile_args, stencil_values),
   };
   return sp_emit_tests(b, key, &operands);
}

static void emit_block_set(struct ir_builder *b, struct sp_test_key key)
{
   ir_variable left = ir_declare(b, IR_I64, false, 1);
   ir_set(b, left, LOAD_FIELD(b, IR_I64, ir_args(b), sp_tile_args, blocks));
   ir_loop(b);
   ir_value blocks = ir_get(b, left);
   ir_break_if(b, ir_ieq(b, blocks, ir_constant(b, IR_I64, 0)));
   ir_set(b, left, ir_and(b, blocks, ir_isub(b, blocks, ir_constant(b, IR_I64, 1))));
   ir_value block = ir_resize(b, IR_I32, ir_ctz(b, blocks));
   ir_value mask = emit_element_address(
      b, LOAD_FIELD(b, IR_PTR, ir_args(b), sp_tile_args, block_masks), block, 8);
   emit_block_tests(b, key, IR_NONE, LOAD_FIELD(b, IR_PTR, ir_args(b), sp_tile_args, block_stencil),
                    block, ir_mask_from_bits(b, ir_load(b, IR_I64, mask, 0, IR_MUTABLE)));
   ir_end_loop(b);
}

static void emit_covered_blocks(struct ir_builder *b, struct sp_test_key key)
{
   ir_value args = ir_args(b);
   ir_value coverage = emit_for_each(b, LOAD_FIELD(b, IR_PTR, args, sp_tile_args, coverage),
                                     LOAD_FIELD(b, IR_PTR, args, sp_tile_args, coverage_end),
                                     sizeof(struct sp_coverage));
   ir_value mask = ir_load(b, IR_I64, coverage, offsetof(struct sp_coverage, mask), IR_MUTABLE);
   ir_value primitive = LOAD_FIELD(b, IR_PTR, coverage, sp_coverage, primitive);
   ir_value block = LOAD_FIELD(b, IR_I32, coverage, sp_coverage, block);
   ir_value passed =
      emit_block_tests(b, key, primitive, LOAD_FIELD(b, IR_PTR, args, sp_tile_args, stencil), block,
                       ir_mask_from_bits(b, mask));
   ir_store(b, coverage, offsetof(struct sp_coverage, mask), ir_mask_to_bits(b, passed));
   ir_end_loop(b);
}

static void name_kernel(char *name, size_t size, struct sp_test_key key)
{
   static const char funcs[][9] = {"never",   "less",     "equal",  "lequal",
                                   "greater", "notequal", "gequal", "always"};
   static const char ops[][10] = {"keep", "zero",     "replace",  "incr",
                                  "decr", "incrwrap", "decrwrap", "invert"};
   int length = 0;
   if (key.any_stencil)
      length = snprintf(name, size, "stencil_any_");
   else if (sp_test_uses_stencil(key))
      length = snprintf(name, size, "stencil_%s_%s_%s_%s_", funcs[key.stencil_func],
                        ops[key.fail_op], ops[key.zfail_op], ops[key.zpass_op]);
   snprintf(name + length, size - length, "depth_%s%s", funcs[key.depth_func],
            key.depth_write ? "_write" : "");
}

struct ir_function *sp_build_test_kernel(struct sp_test_key key)
{
   char name[80];
   name_kernel(name, sizeof name, key);
   struct ir_builder *b = ir_builder_create(name, SP_BLOCK_PIXELS);
   if (!b)
      return NULL;
   if (sp_test_writes_stencil(key) && !sp_test_uses_depth(key))
      emit_block_set(b, key);
   emit_covered_blocks(b, key);
   return ir_builder_finish(b);
}
