/* glTexEnv and glGetTexEnv: the environment and its combiners, a unit's LOD bias, and the
 * replacement of its coordinates on point sprites. */
#include "gl/texture/settings.h"

/* clang-format off */
#define HAS_COMBINE  AVAIL_FIXED(13, EXT_ID(ARB_texture_env_combine), EXT_ID(EXT_texture_env_combine))
#define HAS_DOT3     AVAIL_FIXED(13, EXT_ID(ARB_texture_env_dot3))
#define HAS_EXT_DOT3 AVAIL_EXT(EXT_ID(EXT_texture_env_dot3))
#define HAS_CROSSBAR AVAIL_COMPAT(14, EXT_ID(ARB_texture_env_crossbar))

static const struct gl_choice modes[] = {
   {GL_MODULATE, AVAIL_ALL}, {GL_REPLACE, AVAIL_ALL}, {GL_DECAL, AVAIL_ALL}, {GL_BLEND, AVAIL_ALL},
   {GL_ADD, AVAIL_FIXED(13, EXT_ID(ARB_texture_env_add), EXT_ID(EXT_texture_env_add))},
   {GL_COMBINE, HAS_COMBINE}, {GL_REPLACE_EXT, AVAIL_EXT(EXT_ID(EXT_texture))},
   {0},
};

/* The functions of alpha are those of RGB but for the dot products. */
#define DOT3_FUNCTION_COUNT 4
static const struct gl_choice functions[] = {
   {GL_DOT3_RGB, HAS_DOT3}, {GL_DOT3_RGBA, HAS_DOT3},
   {GL_DOT3_RGB_EXT, HAS_EXT_DOT3}, {GL_DOT3_RGBA_EXT, HAS_EXT_DOT3},
   {GL_REPLACE, AVAIL_ALL}, {GL_MODULATE, AVAIL_ALL}, {GL_ADD, AVAIL_ALL},
   {GL_ADD_SIGNED, AVAIL_ALL}, {GL_INTERPOLATE, AVAIL_ALL},
   {GL_SUBTRACT, AVAIL_FIXED(13, EXT_ID(ARB_texture_env_combine))},
   {0},
};

_Static_assert(MAX_TEXTURE_UNITS == 8, "each unit is a source");
static const struct gl_choice sources[] = {
   {GL_TEXTURE, AVAIL_ALL}, {GL_CONSTANT, AVAIL_ALL}, {GL_PRIMARY_COLOR, AVAIL_ALL},
   {GL_PREVIOUS, AVAIL_ALL},
   {GL_TEXTURE0, HAS_CROSSBAR}, {GL_TEXTURE1, HAS_CROSSBAR}, {GL_TEXTURE2, HAS_CROSSBAR},
   {GL_TEXTURE3, HAS_CROSSBAR}, {GL_TEXTURE4, HAS_CROSSBAR}, {GL_TEXTURE5, HAS_CROSSBAR},
   {GL_TEXTURE6, HAS_CROSSBAR}, {GL_TEXTURE7, HAS_CROSSBAR},
   {0},
};

#define COLOR_OPERAND_COUNT 2
static const struct gl_choice operands[] = {
   {GL_SRC_COLOR, AVAIL_ALL}, {GL_ONE_MINUS_SRC_COLOR, AVAIL_ALL},
   {GL_SRC_ALPHA, AVAIL_ALL}, {GL_ONE_MINUS_SRC_ALPHA, AVAIL_ALL},
   {0},
};

#define ROW(pname, kind, count, member, choices, ...) \
   {pname, GL_SETTING_##kind, count, offsetof(struct st_texenv, member), choices, __VA_ARGS__}
#define ARGUMENT_ROWS(i) \
   ROW(GL_SRC##i##_RGB,       ENUM, 1, rgb.source[i],    sources,  HAS_COMBINE), \
   ROW(GL_SRC##i##_ALPHA,     ENUM, 1, alpha.source[i],  sources,  HAS_COMBINE), \
   ROW(GL_OPERAND##i##_RGB,   ENUM, 1, rgb.operand[i],   operands, HAS_COMBINE), \
   ROW(GL_OPERAND##i##_ALPHA, ENUM, 1, alpha.operand[i], operands + COLOR_OPERAND_COUNT, HAS_COMBINE)

static const struct gl_setting environment[] = {
   ROW(GL_TEXTURE_ENV_MODE,  ENUM,  1, mode,           modes,     AVAIL_ALL),
   ROW(GL_TEXTURE_ENV_COLOR, COLOR, 4, color,          NULL,      AVAIL_ALL),
   ROW(GL_COMBINE_RGB,       ENUM,  1, rgb.function,   functions, HAS_COMBINE),
   ROW(GL_COMBINE_ALPHA,     ENUM,  1, alpha.function, functions + DOT3_FUNCTION_COUNT, HAS_COMBINE),
   /* These two are stored as shifts. */
   ROW(GL_RGB_SCALE,         FLOAT, 1, rgb.shift,      NULL,      HAS_COMBINE),
   ROW(GL_ALPHA_SCALE,       FLOAT, 1, alpha.shift,    NULL,      HAS_COMBINE),
   ARGUMENT_ROWS(0),
   ARGUMENT_ROWS(1),
   ARGUMENT_ROWS(2),
};

static const struct gl_setting lod_bias = {
   GL_TEXTURE_LOD_BIAS, GL_SETTING_FLOAT, 1, offsetof(struct st_texture_unit, lod_bias), NULL,
   AVAIL_COMPAT(14, EXT_ID(EXT_texture_lod_bias))};

static const struct gl_setting coord_replace = {
   GL_COORD_REPLACE, GL_SETTING_BOOL, 1, offsetof(struct st_fixed_unit, coord_replace), NULL,
   AVAIL_COMPAT(20, EXT_ID(ARB_point_sprite), EXT_ID(OES_point_sprite))};

static const struct st_texenv initial_environment = {
   .mode = GL_MODULATE,
   .rgb = {GL_MODULATE, {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT}, {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA}, 0},
   .alpha = {GL_MODULATE, {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT}, {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA}, 0},
};
/* clang-format on */

/* A setting, the struct that holds it for the active unit, and what depends on it. */
struct place {
   const struct gl_setting *setting; /* NULL after an error */
   void *structure;
   uint32_t dirty;
};

/* A unit that only shaders can use takes an environment without error, but has no use for it, so
 * that goes to `spare`. */
static struct place find_place(struct gl_context *ctx, GLenum target, GLenum pname,
                               struct st_texenv *spare)
{
   struct st_texture_part *part = &ctx->st.texture;
   const unsigned unit = ctx->texture.active_unit;
   if (target == GL_TEXTURE_ENV) {
      if (unit >= MAX_TEXTURE_UNITS)
         *spare = initial_environment;
      return (struct place){gl_find_setting(ctx, environment, ARRAY_SIZE(environment), pname),
                            unit < MAX_TEXTURE_UNITS ? &part->fixed[unit].env : spare,
                            pname == GL_TEXTURE_ENV_COLOR ? ST_DIRTY_TEXENV_COLOR
                                                          : ST_DIRTY_FRAGMENT_SHADER};
   }
   if (target == GL_TEXTURE_FILTER_CONTROL)
      return (struct place){gl_find_setting(ctx, &lod_bias, 1, pname), &part->units[unit],
                            ST_DIRTY_TEXTURES};
   if (target != GL_POINT_SPRITE)
      gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(target));
   else if (unit >= MAX_TEXTURE_UNITS)
      gl_error(ctx, GL_INVALID_OPERATION, "unit %u has no texture coordinates", unit);
   else
      return (struct place){gl_find_setting(ctx, &coord_replace, 1, pname), &part->fixed[unit],
                            ST_DIRTY_RASTERIZER};
   return (struct place){0};
}

static bool is_scale(GLenum pname)
{
   return pname == GL_RGB_SCALE || pname == GL_ALPHA_SCALE;
}

static void set_env(struct gl_context *ctx, GLenum target, GLenum pname,
                    struct gl_argument argument)
{
   struct st_texenv spare;
   const struct place place = find_place(ctx, target, pname, &spare);
   struct gl_setting_value value;
   if (!place.setting || !gl_read_setting(ctx, place.setting, argument, &value))
      return;
   if (is_scale(pname)) {
      const float scale = value.real[0];
      if (scale != 1 && scale != 2 && scale != 4) {
         gl_error(ctx, GL_INVALID_VALUE, "param is not 1, 2 or 4");
         return;
      }
      value.integer[0] = (GLint)util_log2((unsigned)scale);
   }
   gl_store_setting(ctx, place.setting, &value, place.structure, place.dirty);
}

static void query_env(struct gl_context *ctx, GLenum target, struct gl_get *get)
{
   struct st_texenv spare;
   const struct place place = find_place(ctx, target, get->pname, &spare);
   if (!place.setting)
      return;
   if (is_scale(get->pname)) {
      const struct st_texenv *env = place.structure;
      gl_answer_integer(get, BIT(get->pname == GL_RGB_SCALE ? env->rgb.shift : env->alpha.shift));
   } else {
      gl_answer_setting(ctx, get, place.setting, place.structure);
   }
}

GL_DEFINE_SETTERS(gl_TexEnvi, gl_TexEnviv, GLint, GL_INT, set_env)
GL_DEFINE_SETTERS(gl_TexEnvf, gl_TexEnvfv, GLfloat, GL_FLOAT, set_env)
GL_DEFINE_SETTERS(gl_TexEnvx, gl_TexEnvxv, GLfixed, GL_FIXED, set_env)
GL_QUERY_FORMS(TexEnv, query_env)

static bool init(struct gl_context *ctx)
{
   for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
      ctx->st.texture.fixed[unit].env = initial_environment;
   return true;
}

static void save_coord_replace(struct gl_context *ctx, void *saved)
{
   for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
      ((bool *)saved)[unit] = ctx->st.texture.fixed[unit].coord_replace;
}

static void restore_coord_replace(struct gl_context *ctx, const void *saved)
{
   for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
      ctx->st.texture.fixed[unit].coord_replace = ((const bool *)saved)[unit];
   ctx->st.dirty |= ST_DIRTY_RASTERIZER;
}

static const struct gl_attrib_row attribs[] = {
   ATTRIB_FUNCTIONS(GL_POINT_BIT, bool[MAX_TEXTURE_UNITS], save_coord_replace,
                    restore_coord_replace),
};

const struct gl_state_group gl_texenv_group = {.init = init, GROUP_ATTRIBS(attribs)};
