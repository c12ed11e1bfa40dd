/* Splits a view and its sampler state into the key, reduced to the simplest that samples alike, and
 * the data that the code reads at run time. */
#include "driver/texel/sampler.h"

_Static_assert(PIPE_MAX_TEXTURE_LEVELS <= SP_LEVEL_TABLE_SIZE, "a table holds every level");

static unsigned last_level(const struct pipe_sampler_view *view)
{
   return MIN2(view->last_level, view->texture->last_level);
}

static unsigned first_level(const struct pipe_sampler_view *view)
{
   return MIN2(view->first_level, last_level(view));
}

static unsigned dimensions(enum pipe_texture_target target)
{
   if (target == PIPE_TEXTURE_1D || target == PIPE_TEXTURE_1D_ARRAY)
      return 1;
   return target == PIPE_TEXTURE_3D ? 3 : 2;
}

static void set_filters(struct sp_sampler_key *key, const struct pipe_sampler_view *view,
                        const struct pipe_sampler_state *state)
{
   bool minifies = state->max_lod > 0, magnifies = !(state->min_lod > 0 && minifies);
   bool mipmaps = minifies && first_level(view) < last_level(view);
   key->min_filter = minifies ? state->min_img_filter : state->mag_img_filter;
   key->mag_filter = magnifies ? state->mag_img_filter : state->min_img_filter;
   key->mip_filter = mipmaps ? state->min_mip_filter : PIPE_TEX_MIPFILTER_NONE;

   if (util_format_is_pure_integer(view->format)) {
      key->min_filter = key->mag_filter = PIPE_TEX_FILTER_NEAREST;
      if (key->mip_filter == PIPE_TEX_MIPFILTER_LINEAR)
         key->mip_filter = PIPE_TEX_MIPFILTER_NEAREST;
   }
   key->anisotropic = state->max_anisotropy > 1 && minifies &&
                      key->min_filter == PIPE_TEX_FILTER_LINEAR &&
                      dimensions(view->texture->target) == 2;
}

static void set_wraps(struct sp_sampler_key *key, const struct pipe_resource *texture,
                      const struct pipe_sampler_state *state)
{
   const uint8_t wraps[3] = {state->wrap_s, state->wrap_t, state->wrap_r};
   bool nearest =
      key->min_filter == PIPE_TEX_FILTER_NEAREST && key->mag_filter == PIPE_TEX_FILTER_NEAREST;
   bool seamless = state->seamless_cube_map && texture->target == PIPE_TEXTURE_CUBE &&
                   texture->width0 == texture->height0 && texture->array_size == 6;
   key->seamless = seamless && !nearest;
   for (unsigned i = 0; i < dimensions(texture->target); i++) {
      /* A seamless cube reaches as far as GL_CLAMP does, with other faces for a border. */
      uint8_t wrap = seamless ? PIPE_TEX_WRAP_CLAMP : wraps[i];
      key->wrap[i] = nearest && wrap == PIPE_TEX_WRAP_CLAMP ? PIPE_TEX_WRAP_CLAMP_TO_EDGE : wrap;
   }
}

void sp_sampler_key_init(struct sp_sampler_key *key, const struct pipe_sampler_view *view,
                         const struct pipe_sampler_state *state)
{
   memset(key, 0, sizeof *key);
   if (!view || !view->texture)
      return;

   const struct util_format_description *format = util_format_describe(view->format);
   key->format = view->format;
   for (unsigned i = 0; i < 4; i++) {
      uint8_t source = view->swizzle[i];
      key->swizzle[i] =
         source <= PIPE_SWIZZLE_W ? util_format_color_source(format, source) : source;
   }
   if (view->texture->target == PIPE_BUFFER || view->texture->nr_samples > 1)
      return; /* these are only fetched from */
   set_filters(key, view, state);
   set_wraps(key, view->texture, state);
   if (state->compare_mode && format->has_depth) {
      key->compare_mode = 1;
      key->compare_func = state->compare_func;
   }
}

static bool reaches_border(enum pipe_tex_wrap wrap)
{
   return wrap == PIPE_TEX_WRAP_CLAMP || wrap == PIPE_TEX_WRAP_CLAMP_TO_BORDER;
}

static void pack_border(uint32_t words[4], enum pipe_format format, union pipe_color_union color)
{
   /* Stencil is the second component of a format, but the first of a border colour. */
   if (util_format_describe(format)->has_stencil)
      color.ui[1] = color.ui[0];
   util_format_pack_rgba(format, words, &color, 1);
}

static void set_buffer_range(struct sp_sampler_data *data, const struct pipe_sampler_view *view,
                             uint32_t buffer_size)
{
   uint32_t offset = MIN2(view->buffer_offset, buffer_size);
   uint32_t texel_bytes = MAX2(util_format_describe(view->format)->bytes, 1u);
   data->texels += offset;
   data->size[0] = MIN2(view->buffer_size, buffer_size - offset) / texel_bytes;
}

void sp_sampler_data_init(struct sp_sampler_data *data, const struct pipe_sampler_view *view,
                          const struct pipe_sampler_state *state,
                          const struct sp_texture_layout *layout, const uint8_t *texels)
{
   memset(data, 0, sizeof *data);
   if (!layout)
      return;

   const struct pipe_resource *texture = view->texture;
   unsigned first = first_level(view);
   data->texels = texels;
   if (texture->target == PIPE_BUFFER) {
      set_buffer_range(data, view, layout->size);
      return;
   }
   data->samples = MAX2(texture->nr_samples, 1u);
   data->last_level = last_level(view) - first;
   data->last_layer = MAX2(texture->array_size, 1u) - 1;
   data->size[0] = util_minify(texture->width0, first);
   data->size[1] = util_minify(texture->height0, first);
   data->size[2] = util_minify(texture->depth0, first);
   for (unsigned i = 0; i <= data->last_level; i++) {
      data->level_offset[i] =
         layout->level_offset[first + i] + view->first_layer * layout->layer_stride[first + i];
      data->stride[0][i] = layout->row_stride[first + i];
      data->stride[1][i] = layout->layer_stride[first + i];
   }

   data->lod_bias = state->lod_bias;
   data->max_level = CLAMP(state->max_lod, 0.0f, (float)data->last_level);
   data->min_level = CLAMP(state->min_lod, 0.0f, data->max_level);
   data->max_anisotropy = MAX2((float)state->max_anisotropy, 1.0f);
   if (reaches_border(state->wrap_s) || reaches_border(state->wrap_t) ||
       reaches_border(state->wrap_r))
      pack_border(data->border, view->format, state->border_color);
}
