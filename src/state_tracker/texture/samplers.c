/* Finds the textures that a draw samples, and translates them to sampler views and states. */
#include "state_tracker/st_context.h"

static bool filters(const struct st_sampler *sampler)
{
   return sampler->mag_filter != GL_NEAREST ||
          (sampler->min_filter != GL_NEAREST && sampler->min_filter != GL_NEAREST_MIPMAP_NEAREST);
}

static bool samples_stencil(const struct st_texture *texture, const struct st_texture_image *image)
{
   return image->base_format == GL_STENCIL_INDEX ||
          (image->base_format == GL_DEPTH_STENCIL &&
           texture->params.depth_stencil_mode == GL_STENCIL_INDEX);
}

static bool samples_depth(const struct st_texture *texture, const struct st_texture_image *image)
{
   return (image->base_format == GL_DEPTH_COMPONENT || image->base_format == GL_DEPTH_STENCIL) &&
          !samples_stencil(texture, image);
}

/* The base format that the image acts as when it is sampled. */
static GLenum sampled_format(const struct st_texture *texture, const struct st_texture_image *image)
{
   if (image->es3_depth)
      return GL_RED;
   return samples_depth(texture, image) || samples_stencil(texture, image)
             ? texture->params.depth_mode
             : image->base_format;
}

/* The base image of a locked texture, or NULL if it is incomplete for `sampler`. */
static const struct st_texture_image *complete_image(const struct st_context *st,
                                                     const struct st_texture *texture,
                                                     const struct st_sampler *sampler)
{
   const struct st_texture_image *base = &texture->images[0][texture->first_level];
   if (texture->target == ST_TEXTURE_BUFFER)
      return texture->buffer ? base : NULL;
   if (st_targets[texture->target].multisample)
      return texture->base_complete ? base : NULL;

   const bool mipmaps = st_sampler_uses_mipmaps(sampler);
   if (!(mipmaps ? texture->mipmap_complete : texture->base_complete))
      return NULL;
   if (filters(sampler) && (base->nearest_only || samples_stencil(texture, base) ||
                            (base->es3_depth && sampler->compare_mode == GL_NONE)))
      return NULL;
   /* OpenGL ES 2.0, section 3.8.2, and OES_EGL_image_external_essl3. */
   const bool restricted =
      texture->target == ST_TEXTURE_EXTERNAL ||
      (st->texture.npot_restricted &&
       !(st_is_power_of_two(base->size.width) && st_is_power_of_two(base->size.height)));
   if (restricted &&
       (mipmaps || sampler->wrap[0] != GL_CLAMP_TO_EDGE || sampler->wrap[1] != GL_CLAMP_TO_EDGE))
      return NULL;
   return base;
}

/* The sampler state that applies to a locked texture on a unit; `copy` may have to hold it. */
static const struct st_sampler *sampler_of(const struct st_texture_unit *unit,
                                           const struct st_texture *texture,
                                           struct st_sampler *copy)
{
   if (!unit->sampler)
      return &texture->params.sampler;
   util_lock(&unit->sampler->lock);
   *copy = unit->sampler->sampler;
   util_unlock(&unit->sampler->lock);
   return copy;
}

static struct st_active_texture describe_active(const struct st_context *st,
                                                const struct st_texture_unit *unit,
                                                enum st_texture_target target)
{
   struct st_texture *texture = unit->bound[target];
   struct st_active_texture active = {0};
   struct st_sampler copy;
   util_lock(&texture->lock);
   const struct st_sampler *sampler = sampler_of(unit, texture, &copy);
   const struct st_texture_image *base = complete_image(st, texture, sampler);
   if (base) {
      active.base_format = (uint16_t)sampled_format(texture, base);
      active.target = (uint8_t)texture->target;
      active.compares = samples_depth(texture, base) && sampler->compare_mode != GL_NONE;
   }
   util_unlock(&texture->lock);
   return active;
}

bool st_update_active_textures(struct st_context *st)
{
   static const bool none_enabled[ST_FIXED_TARGETS];
   struct st_texture_part *part = &st->texture;
   struct st_active_texture active[MAX_TEXTURE_UNITS] = {0};
   uint32_t units = 0;

   for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
      const bool *enabled = part->fixed[unit].enabled;
      if (memcmp(enabled, none_enabled, sizeof none_enabled) == 0)
         continue;
      /* An incomplete texture turns the unit off; a lesser target does not stand in. */
      unsigned target = ST_FIXED_TARGETS - 1;
      while (target && !enabled[target])
         target--;
      active[unit] = describe_active(st, &part->units[unit], target);
      if (active[unit].base_format)
         units |= BIT(unit);
   }
   if (memcmp(active, part->active, sizeof active) == 0)
      return false;
   memcpy(part->active, active, sizeof active);
   part->active_units = units;
   return true;
}

/* The swizzle says all that the base format means, so that it holds for the border colour too. */
static void set_swizzle(struct pipe_sampler_view *view, const struct st_texture *texture,
                        const struct st_texture_image *base, bool scalar)
{
   GLenum base_format = sampled_format(texture, base);
   /* The one number is taken from red, which the depth mode GL_ALPHA would leave at 0. */
   if (scalar && base_format == GL_ALPHA)
      base_format = GL_INTENSITY;
   enum { X, Y, Z, W, ZERO, ONE };
   static const struct {
      GLenum base_format;
      uint8_t swizzle[4];
   } rows[] = {
      {GL_RGBA, {X, Y, Z, W}},
      {GL_RGB, {X, Y, Z, ONE}},
      {GL_ALPHA, {ZERO, ZERO, ZERO, W}},
      {GL_LUMINANCE, {X, X, X, ONE}},
      {GL_LUMINANCE_ALPHA, {X, X, X, W}},
      {GL_INTENSITY, {X, X, X, X}},
      {GL_RG, {X, Y, ZERO, ONE}},
      {GL_RED, {X, ZERO, ZERO, ONE}},
   };
   unsigned row = 0;
   while (row < ARRAY_SIZE(rows) - 1 && rows[row].base_format != base_format)
      row++;
   uint8_t rgba[4];
   memcpy(rgba, rows[row].swizzle, sizeof rgba);
   if (base_format == GL_ALPHA && base->base_format != GL_ALPHA)
      rgba[3] = X;
   for (unsigned i = 0; i < 4; i++) {
      const GLenum source = texture->params.swizzle[i];
      view->swizzle[i] = source == GL_ZERO ? ZERO : source == GL_ONE ? ONE : rgba[source - GL_RED];
   }
}

static void translate_view(struct pipe_sampler_view *view, const struct st_texture *texture,
                           const struct st_texture_image *base, const struct st_sampler *sampler)
{
   view->texture = base->resource;
   view->format =
      sampler->srgb_decode == GL_DECODE_EXT ? base->format : util_format_linear(base->format);
   if (base->base_format == GL_DEPTH_STENCIL && samples_stencil(texture, base))
      view->format = base->format == PIPE_FORMAT_Z24_UNORM_S8_UINT ? PIPE_FORMAT_X24S8_UINT
                                                                   : PIPE_FORMAT_X32_S8X24_UINT;
   view->first_layer = base->resource_layer;
   view->first_level = view->last_level = base->resource_level;
   if (st_sampler_uses_mipmaps(sampler))
      view->last_level += texture->last_level - texture->first_level;
}

static enum pipe_tex_wrap translate_wrap(GLenum wrap)
{
   switch (wrap) {
   case GL_CLAMP: return PIPE_TEX_WRAP_CLAMP;
   case GL_CLAMP_TO_EDGE: return PIPE_TEX_WRAP_CLAMP_TO_EDGE;
   case GL_CLAMP_TO_BORDER: return PIPE_TEX_WRAP_CLAMP_TO_BORDER;
   case GL_MIRRORED_REPEAT: return PIPE_TEX_WRAP_MIRROR_REPEAT;
   default: return PIPE_TEX_WRAP_REPEAT;
   }
}

/* The border colour is clamped to what a texel could hold (OpenGL 3.3, section 3.8.11). */
static void translate_border(union pipe_color_union *border, const struct st_sampler *sampler,
                             enum pipe_format format)
{
   *border = sampler->border_color;
   const enum util_channel_type type = util_format_type(format);
   for (unsigned i = 0; i < 4; i++) {
      const unsigned component = util_format_describe(format)->has_stencil ? 1 : i;
      const unsigned bits = util_format_component_bits(format, component);
      if (type == UTIL_CHANNEL_UNORM || type == UTIL_CHANNEL_SNORM)
         border->f[i] = CLAMP(border->f[i], type == UTIL_CHANNEL_SNORM ? -1.0F : 0.0F, 1.0F);
      else if (type == UTIL_CHANNEL_UINT && bits && bits < 32)
         border->ui[i] = MIN2(border->ui[i], BIT(bits) - 1);
      else if (type == UTIL_CHANNEL_SINT && bits && bits < 32)
         border->i[i] = CLAMP(border->i[i], -(int32_t)BIT(bits - 1), (int32_t)BIT(bits - 1) - 1);
   }
}

static void translate_sampler(struct pipe_sampler_state *state, const struct pipe_caps *caps,
                              const struct st_sampler *sampler, enum pipe_format format,
                              const struct st_bound_sampler *use)
{
   state->wrap_s = translate_wrap(sampler->wrap[0]);
   state->wrap_t = translate_wrap(sampler->wrap[1]);
   state->wrap_r = translate_wrap(sampler->wrap[2]);
   /* In GL's filter enums bit 0 means linear within a level, and bit 1 linear between levels. */
   state->mag_img_filter = sampler->mag_filter & 1;
   state->min_img_filter = sampler->min_filter & 1;
   state->min_mip_filter =
      st_sampler_uses_mipmaps(sampler) ? (sampler->min_filter >> 1) & 1 : PIPE_TEX_MIPFILTER_NONE;
   if (use->shadow && util_format_describe(format)->has_depth && sampler->compare_mode != GL_NONE) {
      state->compare_mode = 1;
      state->compare_func = sampler->compare_func - GL_NEVER;
   }
   state->seamless_cube_map = use->seamless;
   if (sampler->max_anisotropy >= 2)
      state->max_anisotropy = (unsigned)MIN2(sampler->max_anisotropy, caps->max_texture_anisotropy);
   state->lod_bias = CLAMP(sampler->lod_bias + use->unit_lod_bias, -caps->max_texture_lod_bias,
                           caps->max_texture_lod_bias);
   /* Reversed clamps are undefined, and the pipe gets them in order. */
   state->min_lod = MIN2(sampler->min_lod, sampler->max_lod);
   state->max_lod = MAX2(sampler->min_lod, sampler->max_lod);
   translate_border(&state->border_color, sampler, format);
}

static void bind_texture(struct st_context *st, enum pipe_shader_type stage, unsigned index,
                         const struct st_texture_unit *unit, struct st_texture *texture)
{
   struct pipe_sampler_view view;
   struct pipe_sampler_state state;
   struct st_sampler copy;
   struct pipe_resource *buffer = NULL;
   memset(&view, 0, sizeof view);
   memset(&state, 0, sizeof state);

   util_lock(&texture->lock);
   const struct st_sampler *sampler = sampler_of(unit, texture, &copy);
   const struct st_texture_image *base = complete_image(st, texture, sampler);
   if (base) {
      translate_view(&view, texture, base, sampler);
      set_swizzle(&view, texture, base, st->texture.bound[stage][index].scalar);
   }
   /* Buffer and multisample textures are only ever fetched from. */
   if (base && texture->target == ST_TEXTURE_BUFFER) {
      texture->reference_buffer_storage(texture->buffer, &buffer);
      view.texture = buffer;
      view.buffer_size = buffer ? buffer->width0 : 0;
   } else if (base && !st_targets[texture->target].multisample) {
      translate_sampler(&state, &st->pipe->screen->caps, sampler, view.format,
                        &st->texture.bound[stage][index]);
   }
   st->pipe->set_sampler(st->pipe, stage, index, view.texture ? &view : NULL, &state);
   util_unlock(&texture->lock);
   pipe_resource_reference(&buffer, NULL);
}

static void update_sampler(struct st_context *st, enum pipe_shader_type stage, unsigned index,
                           const struct st_texture_unit *unit, enum st_texture_target target,
                           bool shadow)
{
   const struct st_sampler_map *map = st->texture.sampler_map[stage];
   const struct st_bound_sampler now = {
      .stamp = unit->bound[target]->stamp,
      .sampler_stamp = unit->sampler ? unit->sampler->stamp : 0,
      .unit_lod_bias = unit->lod_bias,
      .shadow = shadow,
      .scalar = shadow && map && map->scalar_shadow,
      .seamless = target == ST_TEXTURE_CUBE && st->texture.seamless_cube_maps,
   };
   struct st_bound_sampler *bound = &st->texture.bound[stage][index];
   /* A buffer gets new storage without its texture knowing. */
   if (target != ST_TEXTURE_BUFFER && bound->stamp == now.stamp &&
       bound->sampler_stamp == now.sampler_stamp && bound->unit_lod_bias == now.unit_lod_bias &&
       bound->shadow == now.shadow && bound->scalar == now.scalar &&
       bound->seamless == now.seamless)
      return;
   *bound = now;
   bind_texture(st, stage, index, unit, unit->bound[target]);
}

/* Unbinding lets the pipe drop textures that may have been deleted. */
static void keep_only(struct st_context *st, enum pipe_shader_type stage, uint32_t used)
{
   static const struct pipe_sampler_state no_state;
   FOR_EACH_BIT(index, st->texture.bound_mask[stage] & ~used) {
      st->pipe->set_sampler(st->pipe, stage, (unsigned)index, NULL, &no_state);
      st->texture.bound[stage][index].stamp = 0;
   }
   st->texture.bound_mask[stage] = used;
}

void st_update_samplers(struct st_context *st)
{
   const struct st_texture_part *part = &st->texture;
   for (enum pipe_shader_type stage = 0; stage < PIPE_SHADER_TYPES; stage++) {
      const struct st_sampler_map *map = part->sampler_map[stage];
      const uint32_t fixed_units = stage == PIPE_SHADER_FRAGMENT ? part->active_units : 0;
      const uint32_t used = map ? map->used : fixed_units;
      keep_only(st, stage, used);
      FOR_EACH_BIT(i, used) {
         if (map)
            update_sampler(st, stage, (unsigned)i, &part->units[map->unit[i]], map->target[i],
                           map->shadow & BIT(i));
         else
            update_sampler(st, stage, (unsigned)i, &part->units[i], part->active[i].target,
                           part->active[i].compares);
      }
   }
}
