/* A whole texture look-up. Probes and levels are loops, so the filter is emitted only once. */
#include "driver/texel/sampler/lookup.h"

#include "driver/texel/pixel.h"

/* The level that each lane samples and, between two levels, the weight of the next. */
static struct sp_split choose_level(const struct sp_lookup *lookup, ir_value lambda)
{
   struct ir_builder *b = lookup->b;
   if (lookup->key->mip_filter == PIPE_TEX_MIPFILTER_NONE)
      return (struct sp_split){.index = ir_int(b, 0)};

   ir_value low = SP_LOOKUP_DATA(lookup, IR_F32, min_level);
   ir_value level = ir_fclamp(b, lambda, low, SP_LOOKUP_DATA(lookup, IR_F32, max_level));
   if (lookup->key->mip_filter == PIPE_TEX_MIPFILTER_LINEAR)
      return sp_split_position(lookup, level);
   return (struct sp_split){.index = ir_f2i(b, ir_fceil(b, ir_fsub(b, level, ir_float(b, 0.5f))))};
}

static ir_value any_weight(const struct sp_lookup *lookup, ir_value weight)
{
   struct ir_builder *b = lookup->b;
   if (lookup->fixed_point)
      return ir_any(b, ir_ine(b, ir_and(b, weight, ir_int(b, 0xff)), ir_int(b, 0)));
   return ir_any(b, ir_fne(b, weight, ir_float(b, 0)));
}

static ir_variable declare(struct ir_builder *b, bool varying, ir_value initial)
{
   ir_variable variable = ir_declare(b, ir_type_of(b, initial), varying, 1);
   ir_set(b, variable, initial);
   return variable;
}

/* The first trip takes the coarser level, and is left out if no lane gives that any weight. */
static struct sp_color filter_two_levels(const struct sp_lookup *lookup, struct sp_split level,
                                         const ir_value folded[3])
{
   struct ir_builder *b = lookup->b;
   ir_value zero = ir_constant(b, lookup->fixed_point ? IR_I32 : IR_F32, 0);
   ir_value last_level = SP_LOOKUP_DATA(lookup, IR_I32, last_level);
   ir_variable step = declare(b, false, ir_resize(b, IR_I32, any_weight(lookup, level.weight)));
   ir_variable latest[4] = {0}, previous[4] = {0};
   FOR_EACH_BIT(i, lookup->parts) {
      latest[i] = declare(b, true, zero);
      previous[i] = declare(b, true, zero);
   }

   ir_loop(b);
   ir_value above = ir_get(b, step);
   ir_value current = ir_umin(b, ir_iadd(b, level.index, above), last_level);
   struct sp_color color = sp_filter_level(lookup, current, folded);
   FOR_EACH_BIT(i, lookup->parts)
      ir_set(b, latest[i], color.part[i]);
   ir_break_if(b, ir_ieq(b, above, ir_int(b, 0)));
   FOR_EACH_BIT(i, lookup->parts)
      ir_set(b, previous[i], color.part[i]);
   ir_set(b, step, ir_int(b, 0));
   ir_end_loop(b);

   struct sp_color finer = {0}, coarser = {0};
   FOR_EACH_BIT(i, lookup->parts) {
      finer.part[i] = ir_get(b, latest[i]);
      coarser.part[i] = ir_get(b, previous[i]);
   }
   return sp_filter_mix(lookup, finer, coarser, level.weight);
}

/* A mask of the format's channels that reach the result. */
static unsigned channels_used(const struct sp_sampler_key *key)
{
   unsigned mask = 0;
   for (unsigned i = 0; i < 4; i++)
      mask |= key->swizzle[i] <= PIPE_SWIZZLE_W ? BIT(key->swizzle[i]) : 0;
   return mask;
}

static void probe(const struct sp_lookup *lookup, struct sp_split level, const ir_value position[3],
                  ir_value channels[4])
{
   ir_value folded[3] = {IR_NONE};
   for (unsigned i = 0; i < lookup->dimensions; i++)
      folded[i] = sp_wrap_fold(lookup, i, position[i]);
   struct sp_color color = level.weight == IR_NONE ? sp_filter_level(lookup, level.index, folded)
                                                   : filter_two_levels(lookup, level, folded);
   FOR_EACH_BIT(i, channels_used(lookup->key))
      channels[i] = sp_filter_result(lookup, color, i);
}

/* The mean of probes spaced evenly along the footprint. Each lane has its own number of them. */
static void probe_along_line(const struct sp_lookup *lookup, struct sp_split level,
                             const ir_value centre[3], const struct sp_footprint *footprint,
                             ir_value channels[4])
{
   struct ir_builder *b = lookup->b;
   unsigned used = channels_used(lookup->key);
   ir_value spacing = ir_rcp(b, footprint->probes);
   ir_variable midpoint = declare(b, false, ir_float(b, 0.5f)), sums[4] = {0};
   FOR_EACH_BIT(i, used)
      sums[i] = declare(b, true, ir_float(b, 0));

   ir_loop(b);
   ir_value current = ir_get(b, midpoint);
   ir_value wanted = ir_flt(b, current, footprint->probes);
   ir_break_if(b, ir_not(b, ir_any(b, wanted)));
   ir_value along = ir_fmad(b, current, spacing, ir_float(b, -0.5f)), position[3] = {IR_NONE};
   for (unsigned i = 0; i < 2; i++)
      position[i] = ir_fmad(b, footprint->line[i], along, centre[i]);
   probe(lookup, level, position, channels);
   FOR_EACH_BIT(i, used) {
      ir_value sum = ir_get(b, sums[i]);
      ir_set(b, sums[i], ir_select(b, wanted, ir_fadd(b, sum, channels[i]), sum));
   }
   ir_set(b, midpoint, ir_fadd(b, current, ir_float(b, 1)));
   ir_end_loop(b);

   FOR_EACH_BIT(i, used)
      channels[i] = ir_fmul(b, ir_get(b, sums[i]), spacing);
}

static bool needs_lod(const struct sp_sampler_key *key)
{
   return key->mip_filter != PIPE_TEX_MIPFILTER_NONE || key->min_filter != key->mag_filter ||
          key->anisotropic;
}

static struct sp_coordinates find_coordinates(struct sp_lookup *lookup,
                                              const struct ir_sample *sample, bool in_quads)
{
   struct ir_builder *b = lookup->b;
   bool cube = sample->target == IR_TEXTURE_CUBE;
   unsigned count = cube ? 3 : lookup->dimensions;
   struct sp_coordinates coordinates = {0};
   memcpy(coordinates.position, sample->coord, sizeof coordinates.position);

   if (needs_lod(lookup->key) && sample->lod_mode == IR_LOD_GRADIENT) {
      memcpy(coordinates.derivative[0], sample->ddx, sizeof sample->ddx);
      memcpy(coordinates.derivative[1], sample->ddy, sizeof sample->ddy);
   } else if (needs_lod(lookup->key) && sample->lod_mode != IR_LOD_EXPLICIT && in_quads) {
      sp_lod_quad_derivatives(b, &coordinates, count);
   }
   if (cube) {
      ir_value face = sp_cube_project(b, &coordinates);
      lookup->layer = ir_umin(b, face, SP_LOOKUP_DATA(lookup, IR_I32, last_layer));
   }
   return coordinates;
}

static void sample_channels(struct sp_lookup *lookup, const struct ir_sample *sample, bool in_quads,
                            ir_value channels[4])
{
   struct ir_builder *b = lookup->b;
   const struct sp_sampler_key *key = lookup->key;
   struct sp_coordinates coordinates = find_coordinates(lookup, sample, in_quads);
   struct sp_footprint footprint = {.lambda = ir_float(b, 0)};
   if (coordinates.derivative[0][0] != IR_NONE)
      footprint = sp_lod_footprint(lookup, &coordinates);

   ir_value bias = SP_LOOKUP_DATA(lookup, IR_F32, lod_bias);
   if (sample->lod_mode == IR_LOD_BIAS || sample->lod_mode == IR_LOD_EXPLICIT)
      bias = ir_fadd(b, bias, sample->lod);
   ir_value lambda = ir_fadd(b, footprint.lambda, bias);
   if (key->min_filter != key->mag_filter) {
      /* The key has one filter if the limits on lambda leave only one side of 0. */
      ir_value minified = ir_flt(b, ir_float(b, 0), lambda);
      lookup->nearest = key->min_filter == PIPE_TEX_FILTER_NEAREST ? minified : ir_not(b, minified);
   }

   struct sp_split level = choose_level(lookup, lambda);
   if (footprint.probes == IR_NONE)
      probe(lookup, level, coordinates.position, channels);
   else
      probe_along_line(lookup, level, coordinates.position, &footprint, channels);
}

/* Rounding the reference as depth was rounded when it was stored makes equal values compare equal.
 */
static ir_value encode_reference(const struct sp_lookup *lookup, ir_value reference)
{
   struct util_channel depth = lookup->format->channel[lookup->format->swizzle[0]];
   return depth.type == UTIL_CHANNEL_FLOAT ? reference
                                           : sp_emit_encode(lookup->b, depth, reference);
}

static struct sp_lookup begin_lookup(struct ir_builder *b, const struct sp_sampler_key *key,
                                     ir_value data, const struct ir_sample *sample)
{
   struct sp_lookup lookup = {
      .b = b,
      .key = key,
      .format = util_format_describe(key->format),
      .data = data,
      .dimensions = sample->target == IR_TEXTURE_1D   ? 1
                    : sample->target == IR_TEXTURE_3D ? 3
                                                      : 2,
      .normalized = sample->target != IR_TEXTURE_RECT,
      .linear =
         key->min_filter == PIPE_TEX_FILTER_LINEAR || key->mag_filter == PIPE_TEX_FILTER_LINEAR,
      .parts = channels_used(key),
   };
   bool mixes = lookup.linear || key->mip_filter == PIPE_TEX_MIPFILTER_LINEAR;
   if (mixes && util_format_is_unorm8(key->format) && !lookup.format->srgb) {
      lookup.fixed_point = true;
      lookup.parts = (lookup.parts | lookup.parts >> 2) & 3;
   }
   if (key->compare_mode && sample->reference != IR_NONE)
      lookup.reference = encode_reference(&lookup, sample->reference);
   return lookup;
}

void sp_emit_sample(struct ir_builder *b, const struct sp_sampler_key *key, ir_value data,
                    const struct ir_sample *sample, bool in_quads, ir_value rgba[4])
{
   if (key->format == PIPE_FORMAT_NONE) {
      for (unsigned i = 0; i < 4; i++)
         rgba[i] = ir_float(b, i == 3);
      return;
   }

   ir_value values[PIPE_SWIZZLE_1 + 1] = {IR_NONE};
   values[PIPE_SWIZZLE_0] = ir_float(b, 0);
   values[PIPE_SWIZZLE_1] =
      util_format_is_pure_integer(key->format) ? ir_constant(b, IR_F32, 1) : ir_float(b, 1);
   struct sp_lookup lookup = begin_lookup(b, key, data, sample);
   if (lookup.parts)
      sample_channels(&lookup, sample, in_quads, values);
   for (unsigned i = 0; i < 4; i++)
      rgba[i] = values[key->swizzle[i]];
}
