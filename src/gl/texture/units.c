/* Texture units: the active one, enables, queries, and what the attribute stack saves. */
#include <stdlib.h>

#include "gl/state/group.h"
#include "gl/texture/formats.h"
#include "gl/texture/objects.h"
#include "gl/texture/samplers.h"

/* What anything in a fixed-function unit may affect. */
#define FIXED_UNIT_DIRTY \
   (ST_DIRTY_TEXTURES | ST_DIRTY_SHADERS | ST_DIRTY_TEXENV_COLOR | ST_DIRTY_TEXGEN_PLANES)

static bool init_shared(struct gl_context *ctx)
{
   for (enum st_texture_target target = 0; target < ST_TEXTURE_TARGETS; target++) {
      ctx->shared->texture.defaults[target] = gl_create_texture(ctx, 0, target);
      if (!ctx->shared->texture.defaults[target])
         return false;
   }
   return true;
}

static void fini_shared(struct gl_context *ctx)
{
   gl_names_fini(&ctx->shared->texture.names);
   for (unsigned target = 0; target < ST_TEXTURE_TARGETS; target++)
      gl_texture_reference(&ctx->shared->texture.defaults[target], NULL);
}

static void reset_unit(struct gl_context *ctx, struct st_texture_unit *unit)
{
   for (unsigned target = 0; target < ST_TEXTURE_TARGETS; target++)
      gl_texture_reference(&unit->bound[target], ctx->shared->texture.defaults[target]);
   unit->lod_bias = 0;
   gl_sampler_reference(&unit->sampler, NULL);
}

static void release_unit(struct st_texture_unit *unit)
{
   for (unsigned target = 0; target < ST_TEXTURE_TARGETS; target++)
      gl_texture_reference(&unit->bound[target], NULL);
   gl_sampler_reference(&unit->sampler, NULL);
}

static bool init(struct gl_context *ctx)
{
   for (unsigned unit = 0; unit < MAX_COMBINED_TEXTURE_IMAGE_UNITS; unit++)
      reset_unit(ctx, &ctx->st.texture.units[unit]);
   ctx->st.texture.seamless_cube_maps = gl_is_es(ctx) && ctx->version >= 30;
   ctx->st.texture.npot_restricted =
      !gl_offers(ctx, AVAIL(10, 10, 0, 30, EXT_ID(OES_texture_npot)));
   return true;
}

static void fini(struct gl_context *ctx)
{
   for (unsigned unit = 0; unit < MAX_COMBINED_TEXTURE_IMAGE_UNITS; unit++)
      release_unit(&ctx->st.texture.units[unit]);
   free(ctx->texture.proxies);
}

#define HAS_SHADER_UNITS                                                        \
   AVAIL(20, 20, 0, 20, EXT_ID(ARB_vertex_shader), EXT_ID(ARB_fragment_shader), \
         EXT_ID(ARB_fragment_program))

void gl_ActiveTexture(struct gl_context *ctx, GLenum texture)
{
   const unsigned unit = texture - GL_TEXTURE0;
   if (unit >= MAX_TEXTURE_UNITS &&
       (unit >= MAX_COMBINED_TEXTURE_IMAGE_UNITS || !gl_offers(ctx, HAS_SHADER_UNITS))) {
      gl_error(ctx, GL_INVALID_ENUM, "texture = %s", gl_enum_name(texture));
      return;
   }
   ctx->texture.active_unit = unit;
   ctx->texture.highest_unit = MAX2(ctx->texture.highest_unit, unit);
}

/* NULL for a unit that only shaders can use. Programs often disable texturing on those too, so as
 * in Mesa that is no error. */
static bool *enable_flag(struct gl_context *ctx, GLenum cap)
{
   const unsigned unit = ctx->texture.active_unit;
   for (unsigned target = 0; unit < MAX_TEXTURE_UNITS && target < ST_FIXED_TARGETS; target++) {
      if (gl_targets[target].name == cap)
         return &ctx->st.texture.fixed[unit].enabled[target];
   }
   return NULL;
}

static bool is_enabled(struct gl_context *ctx, GLenum cap)
{
   const bool *flag = enable_flag(ctx, cap);
   return flag && *flag;
}

static void set_enabled(struct gl_context *ctx, GLenum cap, bool enable)
{
   if (ctx->api == GL_API_CORE) {
      gl_error(ctx, GL_INVALID_ENUM, "cap = %s", gl_enum_name(cap));
      return;
   }
   bool *flag = enable_flag(ctx, cap);
   if (flag && *flag != enable) {
      *flag = enable;
      ctx->st.dirty |= ST_DIRTY_TEXTURES;
   }
}

static void get_active_texture(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_enum(get, GL_TEXTURE0 + ctx->texture.active_unit);
}

static void get_binding(struct gl_context *ctx, struct gl_get *get)
{
   for (enum st_texture_target target = 0; target < ST_TEXTURE_TARGETS; target++) {
      if (gl_targets[target].binding != get->pname)
         continue;
      if (gl_available(ctx, &gl_targets[target].where))
         gl_answer_integer(get, gl_texture_object(gl_bound_texture(ctx, target))->name);
      else
         gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(get->pname));
   }
}

static void get_max_size(struct gl_context *ctx, struct gl_get *get)
{
   for (enum st_texture_target target = 0; target < ST_TEXTURE_TARGETS; target++) {
      if (gl_targets[target].size_limit == get->pname &&
          gl_available(ctx, &gl_targets[target].where)) {
         gl_answer_integer(get, gl_max_texture_size(ctx, target));
         return;
      }
   }
   gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(get->pname));
}

static void get_max_layers(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, gl_max_texture_layers(ctx));
}

static void get_buffer_texture(struct gl_context *ctx, struct gl_get *get)
{
   struct st_texture *texture = gl_bound_texture(ctx, ST_TEXTURE_BUFFER);
   util_lock(&texture->lock);
   if (get->pname == GL_TEXTURE_BUFFER_DATA_STORE_BINDING)
      gl_answer_integer(get, gl_texture_buffer_name(texture));
   else
      gl_answer_enum(get, gl_texture_buffer_format(ctx, texture));
   util_unlock(&texture->lock);
}

static void get_max_lod_bias(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_floats(get, &ctx->st.pipe->screen->caps.max_texture_lod_bias, 1);
}

static void get_max_anisotropy(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_floats(get, &ctx->st.pipe->screen->caps.max_texture_anisotropy, 1);
}

static void get_compressed_formats(struct gl_context *ctx, struct gl_get *get)
{
   unsigned count = 0;
   for (const struct gl_format *format = NULL; (format = gl_next_listed_format(ctx, format));
        count++) {
      if (get->pname == GL_COMPRESSED_TEXTURE_FORMATS)
         gl_answer_enum(get, format->internal_format);
   }
   if (get->pname == GL_NUM_COMPRESSED_TEXTURE_FORMATS)
      gl_answer_integer(get, count);
}

/* GL_ENABLE_BIT. */
struct saved_enables {
   bool targets[MAX_TEXTURE_UNITS][ST_FIXED_TARGETS];
   bool texgen[MAX_TEXTURE_UNITS][4];
};

static void save_enables(struct gl_context *ctx, void *data)
{
   struct saved_enables *saved = data;
   for (unsigned i = 0; i < MAX_TEXTURE_UNITS; i++) {
      const struct st_fixed_unit *unit = &ctx->st.texture.fixed[i];
      memcpy(saved->targets[i], unit->enabled, sizeof unit->enabled);
      memcpy(saved->texgen[i], unit->texgen_enabled, sizeof unit->texgen_enabled);
   }
}

static void restore_enables(struct gl_context *ctx, const void *data)
{
   const struct saved_enables *saved = data;
   for (unsigned i = 0; i < MAX_TEXTURE_UNITS; i++) {
      struct st_fixed_unit *unit = &ctx->st.texture.fixed[i];
      memcpy(unit->enabled, saved->targets[i], sizeof unit->enabled);
      memcpy(unit->texgen_enabled, saved->texgen[i], sizeof unit->texgen_enabled);
   }
   ctx->st.dirty |= ST_DIRTY_TEXTURES | ST_DIRTY_VERTEX_SHADER;
}

/* GL_TEXTURE_BIT, which covers the parameters of the bound textures too. */
struct saved_units {
   unsigned active_unit, highest_unit, count;
   struct st_fixed_unit fixed[MAX_TEXTURE_UNITS];
   struct st_texture_unit units[MAX_COMBINED_TEXTURE_IMAGE_UNITS];
   struct st_texture_params params[MAX_COMBINED_TEXTURE_IMAGE_UNITS][ST_TEXTURE_TARGETS];
};

static void save_units(struct gl_context *ctx, void *data)
{
   struct saved_units *saved = data;
   saved->active_unit = ctx->texture.active_unit;
   saved->highest_unit = ctx->texture.highest_unit;
   /* The first untouched unit stands for the rest, and brings the default textures along. */
   saved->count = MIN2(ctx->texture.highest_unit + 2, MAX_COMBINED_TEXTURE_IMAGE_UNITS);
   memcpy(saved->fixed, ctx->st.texture.fixed, sizeof saved->fixed);
   for (unsigned i = 0; i < saved->count; i++) {
      const struct st_texture_unit *unit = &ctx->st.texture.units[i];
      saved->units[i].lod_bias = unit->lod_bias;
      gl_sampler_reference(&saved->units[i].sampler, unit->sampler);
      for (unsigned target = 0; target < ST_TEXTURE_TARGETS; target++) {
         struct st_texture *texture = unit->bound[target];
         gl_texture_reference(&saved->units[i].bound[target], texture);
         util_lock(&texture->lock);
         memcpy(&saved->params[i][target], &texture->params, sizeof texture->params);
         util_unlock(&texture->lock);
      }
   }
}

static void restore_binding(struct gl_context *ctx, struct st_texture **slot,
                            struct st_texture *texture, const struct st_texture_params *params)
{
   const struct gl_object *object = gl_texture_object(texture);
   const bool named = object->name && !object->deleted;
   gl_texture_reference(slot, named ? texture : ctx->shared->texture.defaults[texture->target]);
   if (!object->deleted)
      gl_set_texture_params(ctx, *slot, 0, params, sizeof *params);
}

static void restore_units(struct gl_context *ctx, const void *data)
{
   const struct saved_units *saved = data;
   struct st_texture_part *part = &ctx->st.texture;
   for (unsigned i = 0; i < MAX_TEXTURE_UNITS; i++) {
      const bool coord_replace = part->fixed[i].coord_replace; /* belongs to GL_POINT_BIT */
      part->fixed[i] = saved->fixed[i];
      part->fixed[i].coord_replace = coord_replace;
   }
   for (unsigned i = 0; i < saved->count; i++) {
      struct st_sampler_object *sampler = saved->units[i].sampler;
      gl_sampler_reference(&part->units[i].sampler,
                           sampler && !gl_sampler_object(sampler)->deleted ? sampler : NULL);
      part->units[i].lod_bias = saved->units[i].lod_bias;
      for (unsigned target = 0; target < ST_TEXTURE_TARGETS; target++)
         restore_binding(ctx, &part->units[i].bound[target], saved->units[i].bound[target],
                         &saved->params[i][target]);
   }
   for (unsigned i = saved->count; i <= ctx->texture.highest_unit; i++)
      reset_unit(ctx, &part->units[i]);
   ctx->texture.active_unit = saved->active_unit;
   ctx->texture.highest_unit = saved->highest_unit;
   ctx->st.dirty |= FIXED_UNIT_DIRTY;
}

static void release_units(UNUSED struct gl_context *ctx, void *data)
{
   struct saved_units *saved = data;
   for (unsigned i = 0; i < saved->count; i++)
      release_unit(&saved->units[i]);
}

/* clang-format off */
#define HAS_BUFFER_TEXTURES AVAIL_DESKTOP(31, EXT_ID(ARB_texture_buffer_object))
#define HAS_COMPRESSION AVAIL(13, 13, 10, 20, EXT_ID(ARB_texture_compression))

/* The rows of targets leave their availability to gl_targets[]. */
static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_ACTIVE_TEXTURE, get_active_texture, AVAIL(13, 13, 10, 20, EXT_ID(ARB_multitexture))),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_1D, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_2D, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_3D, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_RECTANGLE, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_CUBE_MAP, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_1D_ARRAY, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_2D_ARRAY, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_2D_MULTISAMPLE, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_BUFFER, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BINDING_EXTERNAL_OES, get_binding, AVAIL_ALL),
   QUERY_FUNCTION(GL_TEXTURE_BUFFER_DATA_STORE_BINDING, get_buffer_texture, HAS_BUFFER_TEXTURES),
   QUERY_FUNCTION(GL_TEXTURE_BUFFER_FORMAT_ARB, get_buffer_texture, HAS_BUFFER_TEXTURES),
   QUERY_FUNCTION(GL_MAX_ARRAY_TEXTURE_LAYERS, get_max_layers, AVAIL(30, 30, 0, 30, EXT_ID(EXT_texture_array))),
   QUERY_FUNCTION(GL_MAX_TEXTURE_BUFFER_SIZE, get_max_size, AVAIL_ALL),
   QUERY_FUNCTION(GL_MAX_TEXTURE_SIZE, get_max_size, AVAIL_ALL),
   QUERY_FUNCTION(GL_MAX_3D_TEXTURE_SIZE, get_max_size, AVAIL_ALL),
   QUERY_FUNCTION(GL_MAX_RECTANGLE_TEXTURE_SIZE, get_max_size, AVAIL_ALL),
   QUERY_FUNCTION(GL_MAX_CUBE_MAP_TEXTURE_SIZE, get_max_size, AVAIL_ALL),
   QUERY_FUNCTION(GL_MAX_TEXTURE_LOD_BIAS, get_max_lod_bias, AVAIL(14, 14, 0, 30, EXT_ID(EXT_texture_lod_bias))),
   QUERY_FUNCTION(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, get_max_anisotropy,
                  AVAIL_EXT(EXT_ID(EXT_texture_filter_anisotropic))),
   QUERY_FUNCTION(GL_NUM_COMPRESSED_TEXTURE_FORMATS, get_compressed_formats, HAS_COMPRESSION),
   QUERY_FUNCTION(GL_COMPRESSED_TEXTURE_FORMATS, get_compressed_formats, HAS_COMPRESSION),
   QUERY_CONSTANT(GL_MAX_TEXTURE_UNITS, MAX_TEXTURE_UNITS, AVAIL_FIXED(13, EXT_ID(ARB_multitexture))),
   QUERY_CONSTANT(GL_MAX_TEXTURE_COORDS, MAX_TEXTURE_UNITS, AVAIL_COMPAT(20, EXT_ID(ARB_fragment_program))),
   QUERY_CONSTANT(GL_MAX_TEXTURE_IMAGE_UNITS, MAX_TEXTURE_IMAGE_UNITS, HAS_SHADER_UNITS),
   QUERY_CONSTANT(GL_MAX_GEOMETRY_TEXTURE_IMAGE_UNITS, MAX_TEXTURE_IMAGE_UNITS, AVAIL_DESKTOP(32, 0)),
   QUERY_CONSTANT(GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, MAX_TEXTURE_IMAGE_UNITS,
                  AVAIL(20, 20, 0, 20, EXT_ID(ARB_vertex_shader))),
   QUERY_CONSTANT(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, MAX_COMBINED_TEXTURE_IMAGE_UNITS,
                  AVAIL(20, 20, 0, 20, EXT_ID(ARB_vertex_shader))),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_TEXTURE_CUBE_MAP_SEAMLESS, st.texture.seamless_cube_maps, ST_DIRTY_TEXTURES,
              AVAIL_DESKTOP(32, EXT_ID(ARB_seamless_cube_map))),
   CAPABILITY_FUNCTIONS(GL_TEXTURE_1D, is_enabled, set_enabled, AVAIL_COMPAT(10, 0)),
   CAPABILITY_FUNCTIONS(GL_TEXTURE_2D, is_enabled, set_enabled, AVAIL_FIXED(10, 0)),
   CAPABILITY_FUNCTIONS(GL_TEXTURE_3D, is_enabled, set_enabled, AVAIL_COMPAT(12, EXT_ID(EXT_texture3D))),
   CAPABILITY_FUNCTIONS(GL_TEXTURE_RECTANGLE, is_enabled, set_enabled,
                        AVAIL_COMPAT(31, EXT_ID(ARB_texture_rectangle), EXT_ID(EXT_texture_rectangle))),
   CAPABILITY_FUNCTIONS(GL_TEXTURE_CUBE_MAP, is_enabled, set_enabled,
                        AVAIL_COMPAT(13, EXT_ID(ARB_texture_cube_map), EXT_ID(OES_texture_cube_map))),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB_FUNCTIONS(GL_ENABLE_BIT, struct saved_enables, save_enables, restore_enables),
   ATTRIB_FUNCTIONS(GL_TEXTURE_BIT, struct saved_units, save_units, restore_units, .release = release_units),
};
/* clang-format on */

const struct gl_state_group gl_texture_units_group = {
   .init_shared = init_shared,
   .fini_shared = fini_shared,
   .init = init,
   .fini = fini,
   GROUP_QUERIES(queries),
   GROUP_CAPABILITIES(capabilities),
   GROUP_ATTRIBS(attribs),
};
