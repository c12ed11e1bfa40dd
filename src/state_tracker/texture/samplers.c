/* Finds the textures that a draw samples, and translates them to sampler views and states. */
#include "state_tracker/st_context.h"

static bool filters(const struct st_sampler *sampler)
{
   return sampler->mag_filter != GL_NEAREST ||
          (sampler->min_filter != GL_NEAREST && sampler->min_filter != GL_NEAREST_MIPMAP_NEAREST);
}

/* The base image of a locked texture, or NULL if it is incomplete for `sampler`. */
static const struct st_texture_image *complete_image(const struct st_context *st,
                                                     const struct st_texture *texture,
                                                     const struct st_sampler *sampler)
{
   const bool mipmaps = st_sampler_uses_mipmaps(sampler);
   if (!(mipmaps ? texture->mipmap_complete : texture->base_complete))
      return NULL;
   const struct st_texture_image *base = &texture->images[0][texture->first_level];
   if (base->nearest_only && filters(sampler))
      return NULL;
   /* OpenGL ES 2.0, section 3.8.2. */
   if (st->texture.npot_restricted &&
       !(st_is_power_of_two(base->size.width) && st_is_power_of_two(base->size.height)) &&
       (mipmaps || sampler->wrap[0] != GL_CLAMP_TO_EDGE || sampler->wrap[1] != GL_CLAMP_TO_EDGE))
      return NULL;
   return base;
}

static bool has_depth(const struct st_texture_image *image)
{
   return image->base_format == GL_DEPTH_COMPONENT || image->base_format == GL_DEPTH_STENCIL;
}

static struct st_active_texture describe_active(const struct st_context *st,
                                                struct st_texture *texture)
{
   struct st_active_texture active = {0};
   pthread_mutex_lock(&texture->lock);
   const struct st_texture_params *params = &texture->params;
   const struct st_texture_image *base = complete_image(st, texture, &params->sampler);
   if (base) {
      active.base_format = (uint16_t)(has_depth(base) ? params->depth_mode : base->base_format);
      active.target = (uint8_t)texture->target;
      active.compares = has_depth(base) && params->sampler.compare_mode != GL_NONE;
   }
   pthread_mutex_unlock(&texture->lock);
   return active;
}

bool st_update_active_textures(struct st_context *st)
{
   static const bool none_enabled[ST_TEXTURE_TARGETS];
   struct st_texture_part *part = &st->texture;
   struct st_active_texture active[MAX_TEXTURE_UNITS] = {0};
   uint32_t units = 0;

   for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
      const bool *enabled = part->fixed[unit].enabled;
      if (memcmp(enabled, none_enabled, sizeof none_enabled) == 0)
         continue;
      /* An incomplete texture turns the unit off; a lesser target does not stand in. */
      unsigned target = ST_TEXTURE_TARGETS - 1;
      while (target && !enabled[target])
         target--;
      active[unit] = describe_active(st, part->units[unit].bound[target]);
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
static void set_swizzle(struct pipe_sampler_view *view, GLenum base_format, bool depth)
{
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
   memcpy(view->swizzle, rows[row].swizzle, sizeof view->swizzle);
   if (depth && base_format == GL_ALPHA)
      view->swizzle[3] = X;
}

static void translate_view(struct pipe_sampler_view *view, const struct st_texture *texture,
                           const struct st_texture_image *base, const struct st_sampler *sampler)
{
   view->texture = base->resource;
   view->format = base->format;
   view->first_level = view->last_level = base->resource_level;
   if (st_sampler_uses_mipmaps(sampler))
      view->last_level += texture->last_level - texture->first_level;
   const bool depth = has_depth(base);
   set_swizzle(view, depth ? texture->params.depth_mode : base->base_format, depth);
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
   if (type != UTIL_CHANNEL_UNORM && type != UTIL_CHANNEL_SNORM)
      return;
   const float low = type == UTIL_CHANNEL_SNORM ? -1.0F : 0.0F;
   for (unsigned i = 0; i < 4; i++)
      border->f[i] = CLAMP(border->f[i], low, 1.0F);
}

static void translate_sampler(struct pipe_sampler_state *state, const struct pipe_caps *caps,
                              const struct st_sampler *sampler, const struct st_texture_image *base,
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
   if (use->shadow && has_depth(base) && sampler->compare_mode != GL_NONE) {
      state->compare_mode = 1;
      state->compare_func = sampler->compare_func - GL_NEVER;
   }
   if (sampler->max_anisotropy >= 2)
      state->max_anisotropy = (unsigned)MIN2(sampler->max_anisotropy, caps->max_texture_anisotropy);
   state->lod_bias = CLAMP(sampler->lod_bias + use->unit_lod_bias, -caps->max_texture_lod_bias,
                           caps->max_texture_lod_bias);
   /* Reversed clamps are undefined, and the pipe gets them in order. */
   state->min_lod = MIN2(sampler->min_lod, sampler->max_lod);
   state->max_lod = MAX2(sampler->min_lod, sampler->max_lod);
   translate_border(&state->border_color, sampler, base->format);
}

static void update_sampler(struct st_context *st, enum pipe_shader_type stage, unsigned index,
                           const struct st_texture_unit *unit, enum st_texture_target target,
                           bool shadow)
{
   struct st_texture *texture = unit->bound[target];
   struct st_bound_sampler *bound = &st->texture.bound[stage][index];
   const uint64_t stamp = atomic_load_explicit(&texture->stamp, memory_order_relaxed);
   if (bound->stamp == stamp && bound->unit_lod_bias == unit->lod_bias && bound->shadow == shadow)
      return;
   *bound = (struct st_bound_sampler){stamp, unit->lod_bias, shadow};

   struct pipe_sampler_view view;
   struct pipe_sampler_state state;
   memset(&view, 0, sizeof view);
   memset(&state, 0, sizeof state);
   pthread_mutex_lock(&texture->lock);
   const struct st_sampler *sampler = &texture->params.sampler;
   const struct st_texture_image *base = complete_image(st, texture, sampler);
   if (base) {
      translate_view(&view, texture, base, sampler);
      translate_sampler(&state, &st->pipe->screen->caps, sampler, base, bound);
   }
   st->pipe->set_sampler(st->pipe, stage, index, base ? &view : NULL, &state);
   pthread_mutex_unlock(&texture->lock);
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
