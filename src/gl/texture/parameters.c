/* The parameters of textures and of sampler objects. */
#include "gl/texture/objects.h"
#include "gl/texture/samplers.h"
#include "gl/texture/settings.h"

/* clang-format off */
#define HAS_SHADOW       AVAIL(14, 14, 0, 30, EXT_ID(ARB_shadow))
#define HAS_SHADOW_FUNCS AVAIL(15, 15, 0, 30, EXT_ID(EXT_shadow_funcs))
#define HAS_SWIZZLE      AVAIL(33, 33, 0, 30, EXT_ID(ARB_texture_swizzle), EXT_ID(EXT_texture_swizzle))
#define HAS_LOD          AVAIL(12, 12, 0, 30, EXT_ID(SGIS_texture_lod))

static const struct gl_choice wraps[] = {
   {GL_REPEAT, AVAIL_ALL},
   {GL_CLAMP_TO_EDGE, AVAIL(12, 12, 10, 20, EXT_ID(SGIS_texture_edge_clamp), EXT_ID(EXT_texture_edge_clamp))},
   {GL_CLAMP, AVAIL_COMPAT(10, 0)},
   {GL_CLAMP_TO_BORDER, AVAIL_DESKTOP(13, EXT_ID(ARB_texture_border_clamp))},
   {GL_MIRRORED_REPEAT, AVAIL(14, 14, 0, 20, EXT_ID(ARB_texture_mirrored_repeat),
                              EXT_ID(OES_texture_mirrored_repeat))},
   {0},
};

static const struct gl_choice mag_filters[] = {{GL_NEAREST, AVAIL_ALL}, {GL_LINEAR, AVAIL_ALL}, {0}};

static const struct gl_choice min_filters[] = {
   {GL_NEAREST, AVAIL_ALL},                {GL_LINEAR, AVAIL_ALL},
   {GL_NEAREST_MIPMAP_NEAREST, AVAIL_ALL}, {GL_LINEAR_MIPMAP_NEAREST, AVAIL_ALL},
   {GL_NEAREST_MIPMAP_LINEAR, AVAIL_ALL},  {GL_LINEAR_MIPMAP_LINEAR, AVAIL_ALL},
   {0},
};

static const struct gl_choice compare_modes[] = {
   {GL_NONE, AVAIL_ALL}, {GL_COMPARE_REF_TO_TEXTURE, AVAIL_ALL}, {0},
};

static const struct gl_choice compare_funcs[] = {
   {GL_LEQUAL, AVAIL_ALL},       {GL_GEQUAL, AVAIL_ALL},
   {GL_LESS, HAS_SHADOW_FUNCS},  {GL_GREATER, HAS_SHADOW_FUNCS},
   {GL_EQUAL, HAS_SHADOW_FUNCS}, {GL_NOTEQUAL, HAS_SHADOW_FUNCS},
   {GL_NEVER, HAS_SHADOW_FUNCS}, {GL_ALWAYS, HAS_SHADOW_FUNCS},
   {0},
};

static const struct gl_choice depth_modes[] = {
   {GL_LUMINANCE, AVAIL_ALL}, {GL_INTENSITY, AVAIL_ALL}, {GL_ALPHA, AVAIL_ALL},
   {GL_RED, AVAIL_COMPAT(30, EXT_ID(ARB_texture_rg))}, {0},
};

static const struct gl_choice depth_stencil_modes[] = {
   {GL_DEPTH_COMPONENT, AVAIL_ALL}, {GL_STENCIL_INDEX, AVAIL_ALL}, {0},
};

static const struct gl_choice swizzles[] = {
   {GL_RED, AVAIL_ALL}, {GL_GREEN, AVAIL_ALL}, {GL_BLUE, AVAIL_ALL}, {GL_ALPHA, AVAIL_ALL},
   {GL_ZERO, AVAIL_ALL}, {GL_ONE, AVAIL_ALL}, {0},
};

static const struct gl_choice decodings[] = {{GL_DECODE_EXT, AVAIL_ALL}, {GL_SKIP_DECODE_EXT, AVAIL_ALL}, {0}};

#define ROW(pname, kind, count, member, choices, ...) \
   {pname, GL_SETTING_##kind, count, offsetof(struct st_texture_params, member), choices, __VA_ARGS__}

static const struct gl_setting settings[] = {
   ROW(GL_TEXTURE_MIN_FILTER,   ENUM,    1, sampler.min_filter,   min_filters,   AVAIL_ALL),
   ROW(GL_TEXTURE_MAG_FILTER,   ENUM,    1, sampler.mag_filter,   mag_filters,   AVAIL_ALL),
   ROW(GL_TEXTURE_WRAP_S,       ENUM,    1, sampler.wrap[0],      wraps,         AVAIL_ALL),
   ROW(GL_TEXTURE_WRAP_T,       ENUM,    1, sampler.wrap[1],      wraps,         AVAIL_ALL),
   ROW(GL_TEXTURE_WRAP_R,       ENUM,    1, sampler.wrap[2],      wraps,
       AVAIL(12, 12, 0, 30, EXT_ID(EXT_texture3D), EXT_ID(OES_texture_3D))),
   ROW(GL_TEXTURE_COMPARE_MODE, ENUM,    1, sampler.compare_mode, compare_modes, HAS_SHADOW),
   ROW(GL_TEXTURE_COMPARE_FUNC, ENUM,    1, sampler.compare_func, compare_funcs, HAS_SHADOW),
   ROW(GL_TEXTURE_MIN_LOD,      FLOAT,   1, sampler.min_lod,      NULL,          HAS_LOD),
   ROW(GL_TEXTURE_MAX_LOD,      FLOAT,   1, sampler.max_lod,      NULL,          HAS_LOD),
   ROW(GL_TEXTURE_LOD_BIAS,     FLOAT,   1, sampler.lod_bias,     NULL,          AVAIL_DESKTOP(14, 0)),
   ROW(GL_TEXTURE_BORDER_COLOR, COLOR,   4, sampler.border_color, NULL,          AVAIL_DESKTOP(10, 0)),
   ROW(GL_TEXTURE_SRGB_DECODE_EXT, ENUM, 1, sampler.srgb_decode,  decodings,
       AVAIL_EXT(EXT_ID(EXT_texture_sRGB_decode))),
   ROW(GL_TEXTURE_MAX_ANISOTROPY_EXT, FLOAT, 1, sampler.max_anisotropy, NULL,
       AVAIL_EXT(EXT_ID(EXT_texture_filter_anisotropic))),

   ROW(GL_TEXTURE_BASE_LEVEL,   INTEGER, 1, base_level,           NULL,          HAS_LOD),
   ROW(GL_TEXTURE_MAX_LEVEL,    INTEGER, 1, max_level,            NULL,          HAS_LOD),
   ROW(GL_TEXTURE_PRIORITY,     COLOR,   1, priority,             NULL,          AVAIL_COMPAT(10, 0)),
   ROW(GL_DEPTH_TEXTURE_MODE,   ENUM,    1, depth_mode,           depth_modes,
       AVAIL_COMPAT(14, EXT_ID(ARB_depth_texture))),
   ROW(GL_DEPTH_STENCIL_TEXTURE_MODE, ENUM, 1, depth_stencil_mode, depth_stencil_modes,
       AVAIL(43, 43, 0, 31, EXT_ID(ARB_stencil_texturing))),
   ROW(GL_TEXTURE_SWIZZLE_R,    ENUM,    1, swizzle[0],           swizzles,      HAS_SWIZZLE),
   ROW(GL_TEXTURE_SWIZZLE_G,    ENUM,    1, swizzle[1],           swizzles,      HAS_SWIZZLE),
   ROW(GL_TEXTURE_SWIZZLE_B,    ENUM,    1, swizzle[2],           swizzles,      HAS_SWIZZLE),
   ROW(GL_TEXTURE_SWIZZLE_A,    ENUM,    1, swizzle[3],           swizzles,      HAS_SWIZZLE),
   ROW(GL_TEXTURE_SWIZZLE_RGBA, ENUM,    4, swizzle,              swizzles,
       AVAIL_DESKTOP(33, EXT_ID(ARB_texture_swizzle), EXT_ID(EXT_texture_swizzle))),
   ROW(GL_GENERATE_MIPMAP,      BOOL,    1, generate_mipmap,      NULL,
       AVAIL_FIXED(14, EXT_ID(SGIS_generate_mipmap))),
   ROW(GL_TEXTURE_CROP_RECT_OES, INTEGER, 4, crop_rect,           NULL,
       AVAIL_EXT(EXT_ID(OES_draw_texture))),
};

static const struct gl_setting integer_border_color =
   ROW(GL_TEXTURE_BORDER_COLOR, INTEGER, 4, sampler.border_color, NULL, AVAIL_ALL);
/* clang-format on */

_Static_assert(offsetof(struct st_texture_params, sampler) == 0, "sampler objects use these rows");

static bool is_sampler_state(const struct gl_setting *setting)
{
   return setting->offset < sizeof(struct st_sampler);
}

/* `raw` is for the commands that leave the border colour as integers. NULL after an error. */
static const struct gl_setting *find_setting(struct gl_context *ctx, GLenum pname, bool raw)
{
   const struct gl_setting *setting = gl_find_setting(ctx, settings, ARRAY_SIZE(settings), pname);
   return setting && raw && pname == GL_TEXTURE_BORDER_COLOR ? &integer_border_color : setting;
}

static const struct gl_setting *find_sampler_setting(struct gl_context *ctx, GLenum pname, bool raw)
{
   const struct gl_setting *setting = find_setting(ctx, pname, raw);
   return setting && gl_check_enum(ctx, is_sampler_state(setting), "pname", pname) ? setting : NULL;
}

/* The error for a value that is out of range, or that the target cannot have. */
static GLenum check_value(enum st_texture_target target, GLenum pname,
                          const struct gl_setting_value *value)
{
   const bool restricted = target == ST_TEXTURE_RECT || target == ST_TEXTURE_EXTERNAL;
   switch (pname) {
   case GL_TEXTURE_MIN_FILTER:
      return restricted && value->name != GL_NEAREST && value->name != GL_LINEAR ? GL_INVALID_ENUM
                                                                                 : GL_NO_ERROR;
   case GL_TEXTURE_WRAP_S:
   case GL_TEXTURE_WRAP_T:
   case GL_TEXTURE_WRAP_R:
      return restricted && (value->name == GL_REPEAT || value->name == GL_MIRRORED_REPEAT)
                ? GL_INVALID_ENUM
                : GL_NO_ERROR;
   case GL_TEXTURE_BASE_LEVEL:
      if (value->integer[0] < 0)
         return GL_INVALID_VALUE;
      return !st_targets[target].mipmapped && value->integer[0] ? GL_INVALID_OPERATION
                                                                : GL_NO_ERROR;
   case GL_TEXTURE_MAX_LEVEL: return value->integer[0] < 0 ? GL_INVALID_VALUE : GL_NO_ERROR;
   case GL_TEXTURE_MAX_ANISOTROPY_EXT: return value->real[0] >= 1 ? GL_NO_ERROR : GL_INVALID_VALUE;
   default: return GL_NO_ERROR;
   }
}

/* ARB_texture_storage clamps the level range; as in Mesa, queries show that too. */
static void clamp_level(struct st_texture *texture, GLenum pname, GLint *level)
{
   const GLint top = texture->immutable_levels - 1;
   if (top < 0 || (pname != GL_TEXTURE_BASE_LEVEL && pname != GL_TEXTURE_MAX_LEVEL))
      return;
   util_lock(&texture->lock);
   const GLint lowest = pname == GL_TEXTURE_MAX_LEVEL ? MIN2(texture->params.base_level, top) : 0;
   util_unlock(&texture->lock);
   *level = CLAMP(*level, lowest, top);
}

static bool read_value(struct gl_context *ctx, enum st_texture_target target,
                       const struct gl_setting *setting, struct gl_argument argument,
                       struct gl_setting_value *value)
{
   if (!setting || !gl_read_setting(ctx, setting, argument, value))
      return false;
   const GLenum error = check_value(target, setting->pname, value);
   if (error)
      gl_error(ctx, error, "param is not a valid %s here", gl_enum_name(setting->pname));
   return !error;
}

static void set_parameter(struct gl_context *ctx, GLenum target, GLenum pname,
                          struct gl_argument argument)
{
   struct st_texture *texture = gl_check_bound_texture(ctx, target);
   if (!texture)
      return;
   const struct gl_setting *setting = find_setting(ctx, pname, argument.type == GL_NONE);
   if (setting && st_targets[texture->target].multisample &&
       !gl_check_enum(ctx, !is_sampler_state(setting), "pname", pname))
      return;
   struct gl_setting_value value;
   if (!read_value(ctx, texture->target, setting, argument, &value))
      return;
   clamp_level(texture, pname, value.integer);
   if (pname == GL_TEXTURE_PRIORITY)
      value.real[0] = gl_saturate(value.real[0]);
   gl_set_texture_params(ctx, texture, setting->offset, value.integer, value.size);
}

static void set_sampler_parameter(struct gl_context *ctx, GLuint name, GLenum pname,
                                  struct gl_argument argument)
{
   struct st_sampler_object *sampler = gl_check_sampler(ctx, name);
   if (!sampler)
      return;
   const struct gl_setting *setting = find_sampler_setting(ctx, pname, argument.type == GL_NONE);
   struct gl_setting_value value;
   if (read_value(ctx, ST_TEXTURE_2D, setting, argument, &value)) {
      util_lock(&sampler->lock);
      gl_store_setting(ctx, setting, &value, &sampler->sampler, ST_DIRTY_TEXTURES);
      sampler->stamp = st_new_texture_stamp();
      util_unlock(&sampler->lock);
   }
   gl_sampler_reference(&sampler, NULL);
}

/* In these queries get->index is 1 if the border colour is wanted as it is stored. */
static void query_sampler_parameter(struct gl_context *ctx, GLuint name, struct gl_get *get)
{
   struct st_sampler_object *sampler = gl_check_sampler(ctx, name);
   if (!sampler)
      return;
   util_lock(&sampler->lock);
   const struct st_sampler state = sampler->sampler;
   util_unlock(&sampler->lock);
   gl_sampler_reference(&sampler, NULL);
   const struct gl_setting *setting = find_sampler_setting(ctx, get->pname, get->index);
   if (setting)
      gl_answer_setting(ctx, get, setting, &state);
}

static void query_parameter(struct gl_context *ctx, GLenum target, struct gl_get *get)
{
   struct st_texture *texture = gl_check_bound_texture(ctx, target);
   if (!texture)
      return;
   util_lock(&texture->lock);
   const struct st_texture_params params = texture->params;
   const unsigned immutable_levels = texture->immutable_levels;
   util_unlock(&texture->lock);

   if (get->pname == GL_TEXTURE_RESIDENT && ctx->api == GL_API_COMPAT) {
      gl_answer_enum(get, GL_TRUE);
   } else if (get->pname == GL_TEXTURE_IMMUTABLE_FORMAT &&
              gl_offers(ctx, AVAIL(42, 42, 0, 30, EXT_ID(ARB_texture_storage)))) {
      gl_answer_enum(get, immutable_levels != 0);
   } else if (get->pname == GL_TEXTURE_IMMUTABLE_LEVELS &&
              gl_offers(ctx, AVAIL(43, 43, 0, 30, 0))) {
      gl_answer_integer(get, immutable_levels);
   } else if (get->pname == GL_REQUIRED_TEXTURE_IMAGE_UNITS_OES &&
              gl_has(ctx, OES_EGL_image_external)) {
      gl_answer_integer(get, 1);
   } else {
      const struct gl_setting *setting = find_setting(ctx, get->pname, get->index);
      if (setting)
         gl_answer_setting(ctx, get, setting, &params);
   }
}

GL_DEFINE_SETTERS(gl_TexParameteri, gl_TexParameteriv, GLint, GL_INT, set_parameter)
GL_DEFINE_SETTERS(gl_TexParameterf, gl_TexParameterfv, GLfloat, GL_FLOAT, set_parameter)
GL_DEFINE_SETTERS(gl_TexParameterx, gl_TexParameterxv, GLfixed, GL_FIXED, set_parameter)
GL_QUERY_FORMS(TexParameter, query_parameter)

GL_DEFINE_SETTERS(gl_SamplerParameteri, gl_SamplerParameteriv, GLint, GL_INT, set_sampler_parameter)
GL_DEFINE_SETTERS(gl_SamplerParameterf, gl_SamplerParameterfv, GLfloat, GL_FLOAT,
                  set_sampler_parameter)
GL_QUERY_FORM(SamplerParameter, iv, GLint, gl_store_integers, query_sampler_parameter)
GL_QUERY_FORM(SamplerParameter, fv, GLfloat, gl_store_floats, query_sampler_parameter)

#define DEFINE_INTEGER_FORMS(name, type, set, query)                                       \
   void gl_##name(struct gl_context *ctx, GLenum which, GLenum pname, const type params[]) \
   {                                                                                       \
      set(ctx, which, pname, (struct gl_argument){GL_NONE, true, params});                 \
   }                                                                                       \
   void gl_Get##name(struct gl_context *ctx, GLenum which, GLenum pname, type params[])    \
   {                                                                                       \
      struct gl_get get;                                                                   \
      gl_start_answer(&get, pname, 1);                                                     \
      query(ctx, which, &get);                                                             \
      gl_store_integers(&get, (GLint *)params);                                            \
   }

DEFINE_INTEGER_FORMS(TexParameterIiv, GLint, set_parameter, query_parameter)
DEFINE_INTEGER_FORMS(TexParameterIuiv, GLuint, set_parameter, query_parameter)
DEFINE_INTEGER_FORMS(SamplerParameterIiv, GLint, set_sampler_parameter, query_sampler_parameter)
DEFINE_INTEGER_FORMS(SamplerParameterIuiv, GLuint, set_sampler_parameter, query_sampler_parameter)
