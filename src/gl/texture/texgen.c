/* Texture coordinate generation: glTexGen, glGetTexGen and the enables. OpenGL ES 1 has it only for
 * cube maps, and handles S, T and R as one. */
#include "gl/texture/settings.h"

enum { COORD_S, COORD_T, COORD_R, COORD_Q };

/* clang-format off */
#define HAS_CUBE_MODES AVAIL_FIXED(13, EXT_ID(ARB_texture_cube_map), EXT_ID(NV_texgen_reflection))
#define COMPAT AVAIL_COMPAT(10, 0)

static const struct gl_choice modes[] = {
   {GL_OBJECT_LINEAR, COMPAT}, {GL_EYE_LINEAR, COMPAT}, {GL_SPHERE_MAP, COMPAT},
   {GL_REFLECTION_MAP, HAS_CUBE_MODES}, {GL_NORMAL_MAP, HAS_CUBE_MODES},
   {0},
};

static const struct gl_setting settings[] = {
   {GL_TEXTURE_GEN_MODE, GL_SETTING_ENUM,  1, offsetof(struct st_texgen, mode),         modes, AVAIL_ALL},
   {GL_OBJECT_PLANE,     GL_SETTING_FLOAT, 4, offsetof(struct st_texgen, object_plane), NULL,  COMPAT},
   {GL_EYE_PLANE,        GL_SETTING_FLOAT, 4, offsetof(struct st_texgen, eye_plane),    NULL,  COMPAT},
};
/* clang-format on */

/* A run of coordinates of a unit. */
struct coordinates {
   struct st_fixed_unit *unit; /* NULL after an error */
   unsigned first, last;
};

/* `name` counts up from `name_of_s`, unless it is ES's name for the first three. */
static struct coordinates find_coordinates(struct gl_context *ctx, GLenum name, GLenum name_of_s)
{
   const unsigned unit = ctx->texture.active_unit, index = name - name_of_s;
   const bool es = gl_is_es(ctx);
   if (es ? name != GL_TEXTURE_GEN_STR_OES : index > COORD_Q)
      gl_error(ctx, GL_INVALID_ENUM, "coord = %s", gl_enum_name(name));
   else if (unit >= MAX_TEXTURE_UNITS)
      gl_error(ctx, GL_INVALID_OPERATION, "unit %u has no texture coordinates", unit);
   else
      return (struct coordinates){&ctx->st.texture.fixed[unit], es ? COORD_S : index,
                                  es ? COORD_R : index};
   return (struct coordinates){0};
}

static bool mode_generates(GLenum mode, unsigned coordinate)
{
   if (mode == GL_SPHERE_MAP)
      return coordinate <= COORD_T;
   return coordinate <= COORD_R || mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR;
}

static void set_texgen(struct gl_context *ctx, GLenum coord, GLenum pname,
                       struct gl_argument argument)
{
   const struct coordinates run = find_coordinates(ctx, coord, GL_S);
   if (!run.unit)
      return;
   const struct gl_setting *setting = gl_find_setting(ctx, settings, ARRAY_SIZE(settings), pname);
   struct gl_setting_value value;
   if (!setting || !gl_read_setting(ctx, setting, argument, &value))
      return;
   if (pname == GL_TEXTURE_GEN_MODE && !mode_generates(value.name, run.last)) {
      gl_error(ctx, GL_INVALID_ENUM, "param = %s does not generate %s", gl_enum_name(value.name),
               gl_enum_name(coord));
      return;
   }
   if (pname == GL_EYE_PLANE) {
      const struct gl_setting_value given = value;
      st_transform_plane(value.real, &ctx->st.matrix[ST_MATRIX_MODELVIEW], given.real);
   }
   for (unsigned i = run.first; i <= run.last; i++)
      gl_store_setting(ctx, setting, &value, &run.unit->texgen[i],
                       pname == GL_TEXTURE_GEN_MODE ? ST_DIRTY_VERTEX_SHADER
                                                    : ST_DIRTY_TEXGEN_PLANES);
}

static void query_texgen(struct gl_context *ctx, GLenum coord, struct gl_get *get)
{
   const struct coordinates run = find_coordinates(ctx, coord, GL_S);
   const struct gl_setting *setting =
      run.unit ? gl_find_setting(ctx, settings, ARRAY_SIZE(settings), get->pname) : NULL;
   if (setting)
      gl_answer_setting(ctx, get, setting, &run.unit->texgen[run.first]);
}

GL_DEFINE_SETTERS(gl_TexGeni, gl_TexGeniv, GLint, GL_INT, set_texgen)
GL_DEFINE_SETTERS(gl_TexGenf, gl_TexGenfv, GLfloat, GL_FLOAT, set_texgen)
GL_DEFINE_SETTERS(gl_TexGend, gl_TexGendv, GLdouble, GL_DOUBLE, set_texgen)
GL_DEFINE_SETTERS(gl_TexGenxOES, gl_TexGenxvOES, GLfixed, GL_FIXED, set_texgen)
GL_QUERY_FORM(TexGen, iv, GLint, gl_store_integers, query_texgen)
GL_QUERY_FORM(TexGen, fv, GLfloat, gl_store_floats, query_texgen)
GL_QUERY_FORM(TexGen, dv, GLdouble, gl_store_doubles, query_texgen)
GL_QUERY_FORM(TexGen, xvOES, GLfixed, gl_store_fixeds, query_texgen)

static bool is_enabled(struct gl_context *ctx, GLenum cap)
{
   const struct coordinates run = find_coordinates(ctx, cap, GL_TEXTURE_GEN_S);
   return run.unit && run.unit->texgen_enabled[run.first];
}

static void set_enabled(struct gl_context *ctx, GLenum cap, bool enable)
{
   const struct coordinates run = find_coordinates(ctx, cap, GL_TEXTURE_GEN_S);
   if (!run.unit || run.unit->texgen_enabled[run.first] == enable)
      return;
   for (unsigned i = run.first; i <= run.last; i++)
      run.unit->texgen_enabled[i] = enable;
   ctx->st.dirty |= ST_DIRTY_VERTEX_SHADER;
}

static bool init(struct gl_context *ctx)
{
   for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
      for (unsigned i = COORD_S; i <= COORD_Q; i++) {
         struct st_texgen *texgen = &ctx->st.texture.fixed[unit].texgen[i];
         texgen->mode = gl_is_es(ctx) && i <= COORD_R ? GL_REFLECTION_MAP : GL_EYE_LINEAR;
         texgen->object_plane[i] = texgen->eye_plane[i] = i <= COORD_T ? 1.0F : 0.0F;
      }
   }
   return true;
}

static const struct gl_capability_row capabilities[] = {
   CAPABILITY_FUNCTIONS(GL_TEXTURE_GEN_S, is_enabled, set_enabled, COMPAT),
   CAPABILITY_FUNCTIONS(GL_TEXTURE_GEN_T, is_enabled, set_enabled, COMPAT),
   CAPABILITY_FUNCTIONS(GL_TEXTURE_GEN_R, is_enabled, set_enabled, COMPAT),
   CAPABILITY_FUNCTIONS(GL_TEXTURE_GEN_Q, is_enabled, set_enabled, COMPAT),
   CAPABILITY_FUNCTIONS(GL_TEXTURE_GEN_STR_OES, is_enabled, set_enabled,
                        AVAIL_EXT(EXT_ID(OES_texture_cube_map))),
};

const struct gl_state_group gl_texgen_group = {.init = init, GROUP_CAPABILITIES(capabilities)};
