/* for each span:
 *    for each group:
 *       run the shader, then the alpha test
 *       for each sample: run the tests that had to wait, and blend */
#include "driver/kernel/fragment.h"

#include "driver/kernel/emit.h"
#include "driver/kernel/interpolate.h"
#include "driver/kernel/tile_args.h"
#include "driver/texel/compare.h"
#include "driver/texel/pixel.h"
#include "ir/math.h"

struct fragment_stage {
   struct sp_stage stage;
   const struct sp_pipeline_key *key;
   const struct sp_pipeline *pipeline;
   struct sp_interpolator interpolator;
   ir_value args, draw, setup;
   ir_value group, group_index, covered_bits;
   ir_value past_shader, past_smoothing; /* the lanes that were alive then */
   ir_variable alive, samples_passed;
   ir_value outputs[IR_MAX_SLOTS][4];
   ir_value colors[PIPE_MAX_COLOR_BUFS][4];
};

static struct fragment_stage *fragment_stage(struct ir_stage *base)
{
   return CONTAINER_OF(base, struct fragment_stage, stage.base);
}

static ir_value load_input(struct ir_stage *base, enum ir_type type, unsigned slot,
                           unsigned component)
{
   return sp_emit_fragment_input(&fragment_stage(base)->interpolator, type, slot, component);
}

static void store_output(struct ir_stage *base, unsigned slot, unsigned component, ir_value value)
{
   fragment_stage(base)->outputs[slot][component] = value;
}

/* Adds to each pair of bits that are `distance` apart the one that it lacks. */
static ir_value emit_pair_up(struct ir_builder *b, ir_value bits, int distance, int lower_bits)
{
   ir_value either =
      ir_and(b, ir_or(b, bits, ir_ushr(b, bits, ir_int(b, distance))), ir_int(b, lower_bits));
   return ir_or(b, either, ir_shl(b, either, ir_int(b, distance)));
}

static ir_value load_system_value(struct ir_stage *base, enum ir_system_value which)
{
   struct fragment_stage *f = fragment_stage(base);
   struct ir_builder *b = f->stage.b;
   if (which == IR_SYSTEM_PRIMITIVE_ID)
      return sp_emit_fragment_input(&f->interpolator, IR_I32, IR_SLOT_PRIMITIVE_ID, 0);
   if (which == IR_SYSTEM_FRONT_FACING)
      return ir_not(b, sp_emit_has_flag(&f->interpolator, SP_PRIMITIVE_BACK));
   return ir_mask_from_bits(
      b, emit_pair_up(b, emit_pair_up(b, f->covered_bits, 1, 0x55555555), 4, 0x0f0f0f0f));
}

static void keep_if(struct fragment_stage *f, ir_value condition)
{
   ir_set(f->stage.b, f->alive, ir_and(f->stage.b, ir_get(f->stage.b, f->alive), condition));
}

static void discard_if(struct ir_stage *base, ir_value condition)
{
   struct fragment_stage *f = fragment_stage(base);
   keep_if(f, ir_not(f->stage.b, condition));
}

static void emit_pixel_positions(struct fragment_stage *f)
{
   struct ir_builder *b = f->stage.b;
   struct sp_interpolator *in = &f->interpolator;
   ir_value corners = LOAD_FIELD(b, IR_PTR, f->args, sp_tile_args, group_corner);
   ir_value corner = emit_element_address(b, corners, f->group_index, 8);
   for (int axis = 0; axis < 2; axis++) {
      ir_value centre = ir_fadd(b, sp_emit_lane_position(b, axis), ir_float(b, 0.5f));
      ir_value first =
         ir_fadd(b, centre, LOAD_FIELD(b, IR_F32, f->args, sp_tile_args, corner[axis]));
      ir_value origin = LOAD_FIELD(b, IR_F32, in->primitive, sp_primitive, origin[axis]);
      ir_value group = ir_load(b, IR_F32, corner, 4 * axis, IR_READ_ONLY);
      in->window[axis] = ir_fadd(b, first, group);
      in->offset[axis] = ir_fadd(b, ir_fsub(b, first, origin), group);
   }
}

static ir_value emit_sample_bits(struct fragment_stage *f, ir_value sample)
{
   struct ir_builder *b = f->stage.b;
   return ir_load(b, IR_I32, emit_element_address(b, f->group, sample, 4), sizeof(struct sp_group),
                  IR_READ_ONLY);
}

/* The centre of a pixel that is wholly covered, and otherwise its first covered sample. */
static void emit_centroid(struct fragment_stage *f)
{
   struct ir_builder *b = f->stage.b;
   const struct sp_sample_pattern *pattern = sp_sample_pattern(f->key->raster.samples);
   for (unsigned axis = 0; axis < 2; axis++) {
      ir_value shift = ir_float(b, 0), whole = f->covered_bits;
      for (int sample = f->key->raster.samples - 1; sample >= 0; sample--) {
         ir_value bits = emit_sample_bits(f, ir_int(b, sample));
         shift = ir_select(b, ir_mask_from_bits(b, bits),
                           ir_float(b, pattern->position[sample][axis] - 0.5f), shift);
         whole = ir_and(b, whole, bits);
      }
      f->interpolator.centroid[axis] =
         ir_select(b, ir_mask_from_bits(b, whole), ir_float(b, 0), shift);
   }
}

static ir_value emit_output_color(struct fragment_stage *f, unsigned buffer, unsigned component)
{
   struct ir_builder *b = f->stage.b;
   enum pipe_format format = f->key->blend[buffer].format;
   enum ir_type type = util_format_is_pure_integer(format) ? IR_I32 : IR_F32;
   bool broadcast = f->stage.shader->info.outputs[IR_OUTPUT_COLOR];
   ir_value value = f->outputs[broadcast ? IR_OUTPUT_COLOR : IR_OUTPUT_DATA0 + buffer][component];
   if (value == IR_NONE)
      return sp_emit_default_component(b, type, component);
   value = ir_bitcast(b, type, value);
   /* Blending clamps for a normalised format, but alpha has other uses. */
   bool clamped_later = component < 3 && util_format_type(format) == UTIL_CHANNEL_UNORM;
   return type == IR_F32 && f->key->raster.clamp_fragment_color && !clamped_later
             ? ir_saturate(b, value)
             : value;
}

static bool has_float_alpha(const struct fragment_stage *f, unsigned buffer)
{
   return ir_type_of(f->stage.b, f->colors[buffer][3]) == IR_F32;
}

static void emit_smoothing(struct fragment_stage *f)
{
   struct ir_builder *b = f->stage.b;
   ir_value coverage = sp_emit_smooth_coverage(&f->interpolator);
   keep_if(f, ir_flt(b, ir_float(b, 0), coverage));
   for (unsigned i = 0; i < PIPE_MAX_COLOR_BUFS; i++) {
      if (has_float_alpha(f, i))
         f->colors[i][3] = ir_fmul(b, f->colors[i][3], coverage);
   }
}

static void emit_alpha_test(struct fragment_stage *f)
{
   struct ir_builder *b = f->stage.b;
   ir_value alpha = f->key->raster.alpha_to_one ? ir_float(b, 1) : f->colors[0][3];
   ir_value operands[2] = {alpha, LOAD_FIELD(b, IR_F32, f->draw, sp_draw, values.alpha_reference)};
   for (unsigned i = 0; i < 2 && f->key->late.alpha_in_8_bits; i++)
      operands[i] = ir_f2i_round(b, ir_fmul(b, ir_saturate(b, operands[i]), ir_float(b, 255)));
   keep_if(f, sp_emit_compare(b, f->key->late.alpha_func, operands[0], operands[1]));
}

static ir_value emit_sample_depth(struct fragment_stage *f, ir_value sample)
{
   struct ir_builder *b = f->stage.b;
   if (f->outputs[IR_OUTPUT_DEPTH][0] != IR_NONE)
      return sp_emit_depth_clamp(b, f->draw, f->outputs[IR_OUTPUT_DEPTH][0]);
   ir_value position =
      emit_element_address(b, LOAD_FIELD(b, IR_PTR, f->setup, sp_setup, pattern), sample, 8);
   ir_value offset[2];
   for (int axis = 0; axis < 2; axis++) {
      ir_value from_centre =
         ir_fsub(b, ir_load(b, IR_F32, position, 4 * axis, IR_READ_ONLY), ir_float(b, 0.5f));
      offset[axis] = ir_fadd(b, f->interpolator.offset[axis], from_centre);
   }
   return sp_emit_depth_clamp(b, f->draw,
                              sp_emit_depth_plane(b, f->interpolator.primitive, offset));
}

/* Starts the next record of a rehearsal with what became of the fragments that do not reach the
 * tests, and returns its pipe_fragment_group. */
static ir_value emit_next_record(struct fragment_stage *f, ir_value place, ir_value rasterized,
                                 ir_value tested)
{
   struct ir_builder *b = f->stage.b;
   int cursor = offsetof(struct sp_tile_args, observed);
   ir_value record = ir_load(b, IR_PTR, f->args, cursor, IR_MUTABLE);
   ir_store(b, f->args, cursor, ir_offset(b, record, ir_int(b, sizeof(struct sp_observed_group))));
   ir_store(b, record, offsetof(struct sp_observed_group, primitive), f->interpolator.primitive);
   ir_store(b, record, offsetof(struct sp_observed_group, place), place);

   ir_value group = FIELD_ADDRESS(b, record, sp_observed_group, group);
   ir_value lost = ir_and(b, rasterized, ir_not(b, tested));
   ir_value by_alpha = ir_and(b, f->past_smoothing, ir_not(b, ir_get(b, f->alive)));
   sp_emit_outcome(b, group, PIPE_OUTCOME_DISCARDED, ir_and(b, lost, ir_not(b, f->past_shader)));
   sp_emit_outcome(b, group, PIPE_OUTCOME_ALPHA_FAIL, ir_and(b, lost, by_alpha));
   sp_emit_outcome(b, group, PIPE_OUTCOME_NO_COVERAGE,
                   ir_and(b, ir_and(b, lost, f->past_shader), ir_not(b, by_alpha)));
   return group;
}

/* `place` counts groups through the tile's samples. */
static ir_value emit_late_tests(struct fragment_stage *f, ir_value sample, ir_value place,
                                ir_value rasterized, ir_value covered)
{
   struct ir_builder *b = f->stage.b;
   const struct sp_test_key *faces = f->key->late.face;
   ir_value is_back = sp_emit_has_flag(&f->interpolator, SP_PRIMITIVE_BACK);
   struct sp_test_operands operands = {
      .covered = covered,
      .z = emit_sample_depth(f, sample),
      .depth = emit_element_address(b, LOAD_FIELD(b, IR_PTR, f->args, sp_tile_args, depth), place,
                                    SP_GROUP_PIXELS * 4),
      .stencil = emit_element_address(b, LOAD_FIELD(b, IR_PTR, f->args, sp_tile_args, stencil),
                                      place, SP_GROUP_PIXELS),
      .draw = f->draw,
      .record = f->pipeline->observes ? emit_next_record(f, place, rasterized, covered) : IR_NONE,
      .exported_reference = f->outputs[IR_OUTPUT_STENCIL][0],
      .stencil_values =
         emit_element_address(b, FIELD_ADDRESS(b, f->draw, sp_draw, values.stencil),
                              ir_resize(b, IR_I32, is_back), sizeof(struct sp_stencil_values)),
   };
   if (memcmp(&faces[0], &faces[1], sizeof *faces) == 0)
      return sp_emit_tests(b, faces[0], &operands);

   ir_variable passed = ir_declare(b, IR_BOOL, true, 1);
   ir_if(b, is_back);
   ir_set(b, passed, sp_emit_tests(b, faces[1], &operands));
   ir_else(b);
   ir_set(b, passed, sp_emit_tests(b, faces[0], &operands));
   ir_end_if(b);
   return ir_get(b, passed);
}

static void emit_color_write(struct fragment_stage *f, unsigned buffer, ir_value place,
                             ir_value covered)
{
   struct ir_builder *b = f->stage.b;
   const struct sp_blend_key *blend = &f->key->blend[buffer];
   int count = (int)sp_pixel_words(util_format_describe(blend->format)),
       row_bytes = SP_BLOCK_PIXELS * 4;
   ir_value blocks_before = ir_and(b, place, ir_int(b, -SP_BLOCK_GROUPS));
   ir_value pixels = emit_element_address(
      b, LOAD_FIELD(b, IR_PTR, f->args, sp_tile_args, color[buffer]),
      ir_iadd(b, place, ir_imul(b, blocks_before, ir_int(b, count - 1))), SP_GROUP_PIXELS * 4);

   ir_value old[4] = {IR_NONE}, words[4], source[4];
   for (int i = 0; i < count; i++)
      old[i] = ir_load_vector(b, IR_I32, pixels, i * row_bytes, IR_MUTABLE);
   memcpy(words, old, sizeof words);
   memcpy(source, f->colors[buffer], sizeof source);
   ir_value second[4];
   memcpy(second, f->outputs[IR_OUTPUT_SECOND_COLOR], sizeof second);
   if (f->key->raster.alpha_to_one && has_float_alpha(f, buffer))
      source[3] = second[3] = ir_float(b, 1);
   sp_emit_blend(b, blend, source, second, FIELD_ADDRESS(b, f->setup, sp_setup, blend_color),
                 words);
   for (int i = 0; i < count; i++)
      ir_store_vector(b, pixels, i * row_bytes, ir_select(b, covered, words[i], old[i]));
}

static void emit_sample(struct fragment_stage *f, ir_value sample, ir_value covered_bits)
{
   struct ir_builder *b = f->stage.b;
   ir_value place =
      ir_iadd(b, f->group_index, ir_imul(b, sample, ir_int(b, SP_TILE_BLOCKS * SP_BLOCK_GROUPS)));
   ir_value rasterized = ir_mask_from_bits(b, covered_bits);
   ir_value covered = ir_and(b, rasterized, ir_get(b, f->alive));
   if (f->key->raster.alpha_to_coverage && has_float_alpha(f, 0)) {
      ir_value threshold = ir_fdiv(b, ir_fadd(b, ir_i2f(b, sample), ir_float(b, 0.5f)),
                                   ir_float(b, f->key->raster.samples));
      covered = ir_and(b, covered, ir_flt(b, threshold, f->colors[0][3]));
   }
   if (f->key->late.tests)
      covered = emit_late_tests(f, sample, place, rasterized, covered);
   if (f->key->late.counts_samples)
      ir_set(b, f->samples_passed,
             ir_iadd(b, ir_get(b, f->samples_passed), ir_popcount(b, ir_mask_to_bits(b, covered))));
   FOR_EACH_BIT(buffer, f->pipeline->color_buffers)
      emit_color_write(f, buffer, place, covered);
}

static void emit_each_sample(struct fragment_stage *f)
{
   struct ir_builder *b = f->stage.b;
   ir_value count = ir_resize(b, IR_I32, LOAD_FIELD(b, IR_I16, f->group, sp_group, samples));
   ir_variable next = ir_declare(b, IR_I32, false, 1);
   ir_set(b, next, ir_int(b, 0));
   ir_loop(b);
   ir_value sample = ir_get(b, next);
   emit_sample(f, sample, emit_sample_bits(f, sample));
   ir_set(b, next, ir_iadd(b, sample, ir_int(b, 1)));
   ir_break_if(b, ir_ieq(b, ir_get(b, next), count));
   ir_end_loop(b);
}

static void emit_group(struct fragment_stage *f)
{
   struct ir_builder *b = f->stage.b;
   f->covered_bits = LOAD_FIELD(b, IR_I32, f->group, sp_group, mask);
   f->group_index = ir_resize(b, IR_I32, LOAD_FIELD(b, IR_I16, f->group, sp_group, index));
   emit_pixel_positions(f);
   if (f->key->raster.multisample)
      emit_centroid(f);
   ir_set(b, f->alive, ir_bool(b, true));
   ir_inline(b, f->stage.shader->ir, &f->stage.base);
   ir_break_if(b, sp_emit_overrun_report(&f->stage, offsetof(struct sp_tile_args, overran)));

   for (unsigned i = 0; i < PIPE_MAX_COLOR_BUFS * 4; i++)
      f->colors[i / 4][i % 4] = emit_output_color(f, i / 4, i % 4);
   f->past_shader = ir_get(b, f->alive);
   if (f->key->raster.smooth)
      emit_smoothing(f);
   f->past_smoothing = ir_get(b, f->alive);
   if (f->key->late.alpha_func != PIPE_FUNC_ALWAYS && has_float_alpha(f, 0))
      emit_alpha_test(f);
   if (f->key->raster.samples > 1)
      emit_each_sample(f);
   else
      emit_sample(f, ir_int(b, 0), f->covered_bits);
}

static void emit_spans(struct fragment_stage *f)
{
   struct ir_builder *b = f->stage.b;
   ir_variable groups = ir_declare(b, IR_PTR, false, 1);
   ir_set(b, groups, LOAD_FIELD(b, IR_PTR, f->args, sp_tile_args, groups));
   ir_value span = emit_for_each(b, LOAD_FIELD(b, IR_PTR, f->args, sp_tile_args, spans),
                                 LOAD_FIELD(b, IR_PTR, f->args, sp_tile_args, spans_end),
                                 sizeof(struct sp_span));
   f->interpolator.primitive = LOAD_FIELD(b, IR_PTR, span, sp_span, primitive);
   ir_value end = LOAD_FIELD(b, IR_PTR, span, sp_span, groups_end);

   ir_loop(b);
   f->group = ir_get(b, groups);
   emit_group(f);
   ir_value next = ir_offset(b, f->group, ir_int(b, (int)sp_group_bytes(f->key->raster.samples)));
   ir_set(b, groups, next);
   ir_break_if(b, ir_ieq(b, next, end));
   ir_end_loop(b);

   if (f->stage.base.overran != IR_NONE) {
      ir_value overran =
         ir_load(b, IR_I32, f->args, offsetof(struct sp_tile_args, overran), IR_MUTABLE);
      ir_break_if(b, ir_ine(b, overran, ir_int(b, 0)));
   }
   ir_end_loop(b);
}

struct ir_function *sp_build_fragment_kernel(const struct sp_pipeline_description *description,
                                             const struct sp_pipeline *pipeline)
{
   struct ir_builder *b = ir_builder_create("fragment", pipeline->fragment_lanes);
   if (!b)
      return NULL;
   ir_value args = ir_args(b), draw = LOAD_FIELD(b, IR_PTR, args, sp_tile_args, draw);
   struct fragment_stage f = {
      .stage.base = {.load_input = load_input,
                     .store_output = store_output,
                     .load_system_value = load_system_value,
                     .discard_if = discard_if},
      .key = description->key,
      .pipeline = pipeline,
      .interpolator = {.b = b,
                       .layout = &pipeline->layout,
                       .key = &description->key->raster,
                       .draw = draw},
      .args = args,
      .draw = draw,
      .setup = LOAD_FIELD(b, IR_PTR, draw, sp_draw, setup),
      .alive = ir_declare(b, IR_BOOL, true, 1),
      .samples_passed = ir_declare(b, IR_I64, false, 1),
   };
   sp_stage_init(&f.stage, b, PIPE_SHADER_FRAGMENT, description->shaders[PIPE_SHADER_FRAGMENT],
                 sp_stage_sampler_keys(description, PIPE_SHADER_FRAGMENT), draw);
   emit_spans(&f);
   if (pipeline->counts_samples)
      ir_store(b, args, offsetof(struct sp_tile_args, samples_passed), ir_get(b, f.samples_passed));
   return ir_builder_finish(b);
}
