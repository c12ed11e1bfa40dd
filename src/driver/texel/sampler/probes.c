/* A filtered look-up. Probes and levels are loops, so the filter is emitted only once. */
#include "driver/texel/pixel.h"
#include "driver/texel/sampler/lookup.h"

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

/* The first trip takes the coarser level, and is left out if no lane gives that any weight. */
static struct sp_color filter_two_levels(const struct sp_lookup *lookup, struct sp_split level,
                                         const ir_value position[3])
{
   struct ir_builder *b = lookup->b;
   ir_value zero = ir_constant(b, lookup->fixed_point ? IR_I32 : IR_F32, 0);
   ir_value last_level = SP_LOOKUP_DATA(lookup, IR_I32, last_level);
   ir_variable step = sp_declare(b, false, ir_resize(b, IR_I32, any_weight(lookup, level.weight)));
   ir_variable latest[4] = {0}, previous[4] = {0};
   FOR_EACH_BIT(i, lookup->parts) {
      latest[i] = sp_declare(b, true, zero);
      previous[i] = sp_declare(b, true, zero);
   }

   ir_loop(b);
   ir_value above = ir_get(b, step);
   ir_value current = ir_umin(b, ir_iadd(b, level.index, above), last_level);
   struct sp_color color = sp_filter_level(lookup, current, position);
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

static void probe(const struct sp_lookup *lookup, struct sp_split level, const ir_value position[3],
                  ir_value channels[4])
{
   struct sp_color color = level.weight == IR_NONE ? sp_filter_level(lookup, level.index, position)
                                                   : filter_two_levels(lookup, level, position);
   FOR_EACH_BIT(i, sp_lookup_channels(lookup->key))
      channels[i] = sp_filter_result(lookup, color, i);
}

/* The mean of probes spaced evenly along the footprint. Each lane has its own number of them. */
static void probe_along_line(const struct sp_lookup *lookup, struct sp_split level,
                             const ir_value centre[3], const struct sp_footprint *footprint,
                             ir_value channels[4])
{
   struct ir_builder *b = lookup->b;
   unsigned used = sp_lookup_channels(lookup->key);
   ir_value spacing = ir_rcp(b, footprint->probes);
   ir_variable midpoint = sp_declare(b, false, ir_float(b, 0.5f)), sums[4] = {0};
   FOR_EACH_BIT(i, used)
      sums[i] = sp_declare(b, true, ir_float(b, 0));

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
      /* A shader that passes its own dFdx and dFdy must get the same level. */
      for (unsigned i = 0; i < count; i++) {
         coordinates.derivative[0][i] = ir_ddx(b, sample->coord[i]);
         coordinates.derivative[1][i] = ir_ddy(b, sample->coord[i]);
      }
   }
   if (cube)
      lookup->layer =
         ir_umin(b, sp_cube_project(b, &coordinates), SP_LOOKUP_DATA(lookup, IR_I32, last_layer));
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

void sp_probe_texture(struct sp_lookup *lookup, const struct ir_sample *sample, bool in_quads,
                      ir_value channels[4])
{
   const struct sp_sampler_key *key = lookup->key;
   lookup->linear =
      key->min_filter == PIPE_TEX_FILTER_LINEAR || key->mag_filter == PIPE_TEX_FILTER_LINEAR;
   lookup->seamless = key->seamless && sample->target == IR_TEXTURE_CUBE;
   bool mixes = lookup->linear || key->mip_filter == PIPE_TEX_MIPFILTER_LINEAR;
   lookup->fixed_point = mixes && util_format_is_unorm8(key->format) && !lookup->format->srgb;
   unsigned used = sp_lookup_channels(key);
   lookup->parts = lookup->fixed_point ? (used | used >> 2) & 3 : used;
   if (key->compare_mode && sample->reference != IR_NONE)
      lookup->reference = encode_reference(lookup, sample->reference);
   sample_channels(lookup, sample, in_quads, channels);
}
