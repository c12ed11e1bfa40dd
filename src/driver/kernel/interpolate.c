/* The builder shares equal values and the optimiser moves what is constant for a primitive out of
 * the loop over its pixels, so each input is simply written out in full. */
#include "driver/kernel/interpolate.h"

#include "driver/kernel/emit.h"
#include "ir/math.h"

#define PROVOKING_VERTEX 3

ir_value sp_emit_has_flag(const struct sp_interpolator *in, enum sp_primitive_flag flag)
{
   struct ir_builder *b = in->b;
   ir_value flags = LOAD_FIELD(b, IR_I8, in->primitive, sp_primitive, flags);
   return ir_ine(b, ir_and(b, flags, ir_constant(b, IR_I8, flag)), ir_constant(b, IR_I8, 0));
}

static ir_value weight_slope(const struct sp_interpolator *in, unsigned weight, unsigned axis)
{
   return LOAD_FIELD(in->b, IR_F32, in->primitive, sp_primitive, weight_slope[weight][axis]);
}

static ir_value linear_weight(const struct sp_interpolator *in, unsigned weight)
{
   const ir_value slope[2] = {weight_slope(in, weight, 0), weight_slope(in, weight, 1)};
   return ir_dot(in->b, in->offset, slope, 2);
}

static ir_value vertex_value(const struct sp_interpolator *in, unsigned vertex, ir_value row)
{
   ir_value rows = LOAD_FIELD(in->b, IR_PTR, in->primitive, sp_primitive, vertex);
   if (vertex != PROVOKING_VERTEX)
      rows = ir_offset(in->b, rows,
                       LOAD_FIELD(in->b, IR_I32, in->primitive, sp_primitive, corners[vertex]));
   return ir_load(in->b, IR_F32, emit_element_address(in->b, rows, row, SP_ROW_BYTES), 0,
                  IR_READ_ONLY);
}

/* Written with differences, so that a value that all three vertices share comes out exactly. */
static ir_value weighted_row(const struct sp_interpolator *in, ir_value row,
                             const ir_value weights[2])
{
   ir_value first = vertex_value(in, 0, row), value = first;
   for (unsigned i = 0; i < 2; i++)
      value =
         ir_fmad(in->b, weights[i], ir_fsub(in->b, vertex_value(in, i + 1, row), first), value);
   return value;
}

static ir_value linear_row(const struct sp_interpolator *in, ir_value row)
{
   const ir_value weights[2] = {linear_weight(in, 0), linear_weight(in, 1)};
   return weighted_row(in, row, weights);
}

static ir_value perspective_row(const struct sp_interpolator *in, ir_value row)
{
   struct ir_builder *b = in->b;
   ir_value inverse_w_row = ir_int(b, SP_ROW_INVERSE_W);
   ir_value w = ir_rcp(b, linear_row(in, inverse_w_row)), weights[2];
   for (unsigned i = 0; i < 2; i++)
      weights[i] =
         ir_fmul(b, ir_fmul(b, linear_weight(in, i), vertex_value(in, i + 1, inverse_w_row)), w);
   return weighted_row(in, row, weights);
}

static ir_value emit_varying(const struct sp_interpolator *in, unsigned slot, unsigned component)
{
   struct ir_builder *b = in->b;
   unsigned front = in->layout->row[slot][component], back = 0;
   if (in->key->two_sided_color && (slot == IR_SLOT_COLOR0 || slot == IR_SLOT_COLOR1))
      back = in->layout->row[slot - IR_SLOT_COLOR0 + IR_SLOT_BACK_COLOR0][component];

   ir_value row = ir_int(b, (int)front);
   enum ir_interpolation interpolation = in->layout->interpolation[front];
   if (back) {
      row = ir_select(b, sp_emit_has_flag(in, SP_PRIMITIVE_BACK), ir_int(b, (int)back), row);
      if (interpolation == IR_INTERPOLATE_FLAT) /* perhaps only because it is constant */
         interpolation = in->layout->interpolation[back];
   }
   if (interpolation == IR_INTERPOLATE_FLAT)
      return vertex_value(in, PROVOKING_VERTEX, row);
   struct sp_interpolator at = *in;
   for (unsigned axis = 0; axis < 2 && interpolation & IR_INTERPOLATE_CENTROID; axis++)
      at.offset[axis] = ir_fadd(b, in->offset[axis], in->centroid[axis]);
   return interpolation & IR_INTERPOLATE_LINEAR ? linear_row(&at, row) : perspective_row(&at, row);
}

static ir_value emit_position(const struct sp_interpolator *in, unsigned component)
{
   if (component < 2)
      return in->window[component];
   if (component == 2)
      return sp_emit_depth_clamp(in->b, in->draw,
                                 sp_emit_depth_plane(in->b, in->primitive, in->offset));
   return linear_row(in, ir_int(in->b, SP_ROW_INVERSE_W));
}

static ir_value emit_point_coord(const struct sp_interpolator *in, unsigned component)
{
   return component < 2 ? linear_weight(in, component)
                        : sp_emit_default_component(in->b, IR_F32, component);
}

static ir_value emit_float_input(const struct sp_interpolator *in, unsigned slot,
                                 unsigned component)
{
   if (slot == IR_SLOT_POSITION)
      return emit_position(in, component);
   if (slot == IR_SLOT_POINT_COORD && component == 2)
      return ir_select(in->b, sp_emit_has_flag(in, SP_PRIMITIVE_POINT), ir_float(in->b, 1),
                       ir_float(in->b, 0));
   if (slot == IR_SLOT_POINT_COORD)
      return emit_point_coord(in, component);
   if (slot == IR_SLOT_PRIMITIVE_ID)
      return LOAD_FIELD(in->b, IR_F32, in->primitive, sp_primitive, id);
   ir_value value = emit_varying(in, slot, component);
   if ((uint64_t)in->key->sprite_coords << IR_SLOT_TEXCOORD0 & BIT64(slot))
      return ir_select(in->b, sp_emit_has_flag(in, SP_PRIMITIVE_POINT),
                       emit_point_coord(in, component), value);
   return value;
}

ir_value sp_emit_fragment_input(const struct sp_interpolator *in, enum ir_type type, unsigned slot,
                                unsigned component)
{
   return ir_bitcast(in->b, type, emit_float_input(in, slot, component));
}

static ir_value emit_length(struct ir_builder *b, ir_value x, ir_value y)
{
   return ir_fsqrt(b, ir_fmad(b, x, x, ir_fmul(b, y, y)));
}

/* The coverage of a pixel that is `distance` from the middle of a shape, as a fraction of the
 * shape's extent along one weight. */
static ir_value emit_edge_ramp(const struct sp_interpolator *in, unsigned weight, ir_value distance)
{
   struct ir_builder *b = in->b;
   ir_value half = ir_float(b, 0.5f);
   ir_value extent =
      ir_rcp(b, emit_length(b, weight_slope(in, weight, 0), weight_slope(in, weight, 1)));
   return ir_fmin(b, ir_saturate(b, ir_fmad(b, ir_fsub(b, half, distance), extent, half)), extent);
}

ir_value sp_emit_smooth_coverage(const struct sp_interpolator *in)
{
   struct ir_builder *b = in->b;
   ir_value half = ir_float(b, 0.5f);
   ir_value along = ir_fsub(b, linear_weight(in, 0), half), across = linear_weight(in, 1);
   ir_value line = ir_fmul(b, emit_edge_ramp(in, 0, ir_fabs(b, along)),
                           emit_edge_ramp(in, 1, ir_fabs(b, across)));
   ir_value point = emit_edge_ramp(in, 0, emit_length(b, along, ir_fsub(b, across, half)));
   ir_value coverage = ir_select(b, sp_emit_has_flag(in, SP_PRIMITIVE_POINT), point, line);
   return ir_select(b, sp_emit_has_flag(in, SP_PRIMITIVE_SMOOTH), coverage, ir_float(b, 1));
}
