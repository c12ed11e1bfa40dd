/* The three things that a shader can ask of a texture: a filtered colour, one texel, or its size.
 */
#include "driver/texel/sampler/lookup.h"

#include "driver/texel/pixel.h"

static const struct target {
   uint8_t dimensions;
   bool layered;                 /* the coordinate after the last axis is a layer */
   bool has_levels, has_samples; /* what `lod` chooses in a fetch */
} targets[] = {
   [IR_TEXTURE_1D] = {1, .has_levels = true},
   [IR_TEXTURE_2D] = {2, .has_levels = true},
   [IR_TEXTURE_3D] = {3, .has_levels = true},
   [IR_TEXTURE_CUBE] = {2, .has_levels = true},
   [IR_TEXTURE_RECT] = {2, .has_levels = false},
   [IR_TEXTURE_1D_ARRAY] = {1, .layered = true, .has_levels = true},
   [IR_TEXTURE_2D_ARRAY] = {2, .layered = true, .has_levels = true},
   [IR_TEXTURE_BUFFER] = {1, .has_levels = false},
   [IR_TEXTURE_2D_MS] = {2, .has_samples = true},
   [IR_TEXTURE_2D_MS_ARRAY] = {2, .layered = true, .has_samples = true},
};

static ir_value level_asked_for(struct ir_builder *b, const struct ir_sample *sample)
{
   return targets[sample->target].has_levels && sample->lod != IR_NONE ? sample->lod : ir_int(b, 0);
}

/* Only a buffer can be empty, and it has no levels. */
static ir_value extent(const struct sp_lookup *lookup, const struct ir_sample *sample,
                       unsigned axis, ir_value level)
{
   return targets[sample->target].has_levels ? sp_lookup_level_size(lookup, axis, level)
                                             : sp_lookup_size(lookup, axis);
}

static ir_value count_from_last(struct ir_builder *b, ir_value last)
{
   return ir_iadd(b, last, ir_int(b, 1));
}

static void query_size(const struct sp_lookup *lookup, const struct ir_sample *sample,
                       ir_value size[4])
{
   struct ir_builder *b = lookup->b;
   for (unsigned i = 0; i < 4; i++)
      size[i] = i < lookup->dimensions ? extent(lookup, sample, i, level_asked_for(b, sample))
                                       : ir_int(b, 0);
   if (targets[sample->target].layered)
      size[lookup->dimensions] = count_from_last(b, SP_LOOKUP_DATA(lookup, IR_I32, last_layer));
}

/* Replaces an index that is out of range by 0, and adds its lane to `outside`. */
static ir_value confine(struct ir_builder *b, ir_value index, ir_value count, ir_value *outside)
{
   ir_value beyond = ir_ule(b, count, index);
   *outside = ir_or(b, *outside, beyond);
   return ir_select(b, beyond, ir_int(b, 0), index);
}

static ir_value layer_to_fetch(const struct sp_lookup *lookup, const struct ir_sample *sample,
                               ir_value *outside)
{
   struct ir_builder *b = lookup->b;
   ir_value layer = ir_int(b, 0);
   if (targets[sample->target].layered) {
      ir_value layers = count_from_last(b, SP_LOOKUP_DATA(lookup, IR_I32, last_layer));
      layer = confine(b, sample->coord[lookup->dimensions], layers, outside);
   }
   if (!targets[sample->target].has_samples)
      return layer;
   ir_value samples = SP_LOOKUP_DATA(lookup, IR_I32, samples);
   return ir_iadd(b, ir_imul(b, layer, samples), confine(b, sample->lod, samples, outside));
}

static void fetch_texel(struct sp_lookup *lookup, const struct ir_sample *sample,
                        ir_value channels[4])
{
   struct ir_builder *b = lookup->b;
   ir_value outside = ir_bool(b, false), level = ir_int(b, 0);
   if (targets[sample->target].has_levels) {
      ir_value levels = count_from_last(b, SP_LOOKUP_DATA(lookup, IR_I32, last_level));
      level = confine(b, level_asked_for(b, sample), levels, &outside);
   }
   struct sp_axis axes[3] = {0};
   for (unsigned i = 0; i < lookup->dimensions; i++) {
      ir_value index = ir_iadd(b, sample->coord[i], ir_int(b, sample->offset[i]));
      axes[i].index[0] = confine(b, index, extent(lookup, sample, i, level), &outside);
   }
   lookup->layer = layer_to_fetch(lookup, sample, &outside);

   struct sp_texels texels;
   sp_fetch_texels(lookup, level, axes, &texels);
   ir_value *words = texels.words[0];
   for (unsigned i = 0; i < sp_pixel_words(lookup->format); i++)
      words[i] = ir_select(b, outside, ir_int(b, 0), words[i]);
   FOR_EACH_BIT(i, sp_lookup_channels(lookup->key))
      channels[i] = sp_emit_unpack_channel(b, lookup->format, i, words);
}

static ir_value nearest_layer(const struct sp_lookup *lookup, ir_value coordinate)
{
   struct ir_builder *b = lookup->b;
   ir_value last = ir_i2f(b, SP_LOOKUP_DATA(lookup, IR_I32, last_layer));
   return ir_f2i_round(b, ir_fclamp(b, coordinate, ir_float(b, 0), last));
}

static void read_channels(struct sp_lookup *lookup, const struct ir_sample *sample, bool in_quads,
                          ir_value channels[4])
{
   if (sample->op == IR_TEXTURE_FETCH) {
      fetch_texel(lookup, sample, channels);
      return;
   }
   if (targets[sample->target].layered)
      lookup->layer = nearest_layer(lookup, sample->coord[lookup->dimensions]);
   sp_probe_texture(lookup, sample, in_quads, channels);
}

void sp_emit_sample(struct ir_builder *b, const struct sp_sampler_key *key, ir_value data,
                    const struct ir_sample *sample, bool in_quads, ir_value rgba[4])
{
   struct sp_lookup lookup = {
      .b = b,
      .key = key,
      .format = util_format_describe(key->format),
      .data = data,
      .dimensions = targets[sample->target].dimensions,
      .offset = sample->offset,
      .normalized = sample->target != IR_TEXTURE_RECT,
   };
   if (sample->op == IR_TEXTURE_SIZE) {
      query_size(&lookup, sample, rgba);
      return;
   }

   ir_value values[PIPE_SWIZZLE_1 + 1] = {
      [PIPE_SWIZZLE_0] = ir_int(b, 0),
      [PIPE_SWIZZLE_1] = sample->integer ? ir_int(b, 1) : ir_float(b, 1),
   };
   /* A zeroed key stands for no texture. */
   static const uint8_t opaque_black[4] = {PIPE_SWIZZLE_0, PIPE_SWIZZLE_0, PIPE_SWIZZLE_0,
                                           PIPE_SWIZZLE_1};
   const uint8_t *swizzle = key->format == PIPE_FORMAT_NONE ? opaque_black : key->swizzle;
   if (key->format != PIPE_FORMAT_NONE && sp_lookup_channels(key))
      read_channels(&lookup, sample, in_quads, values);
   for (unsigned i = 0; i < 4; i++)
      rgba[i] = ir_bitcast(b, sample->integer ? IR_I32 : IR_F32, values[swizzle[i]]);
}
