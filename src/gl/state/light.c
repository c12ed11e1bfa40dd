/* Lights, the light model and flat shading: OpenGL 2.1, sections 2.14.2 and 2.14.7. */
#include "gl/state/arguments.h"
#include "state_tracker/fixed/lighting.h"

#define LIGHTING_DIRTY (ST_DIRTY_SHADERS | ST_DIRTY_RASTERIZER)
#define COLOR_CONTROL AVAIL_COMPAT(12, EXT_ID(EXT_separate_specular_color))
#define PROVOKING_EXTENSIONS EXT_ID(ARB_provoking_vertex), EXT_ID(EXT_provoking_vertex)
#define PROVOKING_VERTEX AVAIL_DESKTOP(32, PROVOKING_EXTENSIONS)

/* NULL after raising the error. */
static float *find_parameter(struct gl_context *ctx, GLenum name, GLenum pname)
{
   if (!gl_check_enum(ctx, name - GL_LIGHT0 < MAX_LIGHTS, "light", name))
      return NULL;
   struct st_light *light = &ctx->st.lighting.light[name - GL_LIGHT0];
   switch (pname) {
   case GL_AMBIENT: return light->color[ST_AMBIENT];
   case GL_DIFFUSE: return light->color[ST_DIFFUSE];
   case GL_SPECULAR: return light->color[ST_SPECULAR];
   case GL_POSITION: return light->position;
   case GL_SPOT_DIRECTION: return light->spot_direction;
   case GL_SPOT_EXPONENT: return &light->spot_exponent;
   case GL_SPOT_CUTOFF: return &light->spot_cutoff;
   case GL_CONSTANT_ATTENUATION:
   case GL_LINEAR_ATTENUATION:
   case GL_QUADRATIC_ATTENUATION: return &light->attenuation[pname - GL_CONSTANT_ATTENUATION];
   default: gl_check_enum(ctx, false, "pname", pname); return NULL;
   }
}

static bool check_range(struct gl_context *ctx, GLenum pname, float value)
{
   switch (pname) {
   case GL_SPOT_EXPONENT:
      return gl_check_value(ctx, value >= 0 && value <= 128, "param must be from 0 to 128");
   case GL_SPOT_CUTOFF:
      return gl_check_value(ctx, (value >= 0 && value <= 90) || value == 180,
                            "param must be from 0 to 90, or 180");
   case GL_CONSTANT_ATTENUATION:
   case GL_LINEAR_ATTENUATION:
   case GL_QUADRATIC_ATTENUATION: return gl_check_value(ctx, !(value < 0), "param is negative");
   default: return true;
   }
}

void gl_Lightfv(struct gl_context *ctx, GLenum light, GLenum pname, const GLfloat *params)
{
   float *place = find_parameter(ctx, light, pname);
   if (!place || !check_range(ctx, pname, params[0]))
      return;

   float value[4] = {0};
   size_t size = gl_parameter_count(pname) * sizeof *value;
   memcpy(value, params, size);
   if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION)
      st_transform_point(value, &ctx->st.matrix[ST_MATRIX_MODELVIEW], value);

   const struct st_light *changed = &ctx->st.lighting.light[light - GL_LIGHT0];
   unsigned traits = st_light_traits(changed);
   gl_update(ctx, place, value, size, ST_DIRTY_LIGHT_VALUES);
   if (st_light_traits(changed) != traits)
      ctx->st.dirty |= ST_DIRTY_VERTEX_SHADER;
}

GL_PARAMETER_FORMS(Light, (GLenum light, ), (light, ))

static void answer_light(struct gl_context *ctx, GLenum light, struct gl_get *get)
{
   const float *place = find_parameter(ctx, light, get->pname);
   if (place)
      gl_answer_parameter(get, place);
}

GL_QUERY_FORMS(Light, answer_light)

static void set_color_control(struct gl_context *ctx, GLenum control)
{
   if (gl_check_enum(ctx, control == GL_SINGLE_COLOR || control == GL_SEPARATE_SPECULAR_COLOR,
                     "param", control))
      UPDATE(ctx, lighting.color_control, control, ST_DIRTY_SHADERS);
}

void gl_LightModelfv(struct gl_context *ctx, GLenum pname, const GLfloat *params)
{
   struct st_lighting *lighting = &ctx->st.lighting;
   if (pname == GL_LIGHT_MODEL_AMBIENT)
      gl_update(ctx, lighting->ambient, params, sizeof lighting->ambient, ST_DIRTY_LIGHT_VALUES);
   else if (pname == GL_LIGHT_MODEL_TWO_SIDE)
      UPDATE(ctx, lighting.two_side, params[0] != 0, ST_DIRTY_VERTEX_SHADER | ST_DIRTY_RASTERIZER);
   else if (pname == GL_LIGHT_MODEL_LOCAL_VIEWER && !gl_is_es(ctx))
      UPDATE(ctx, lighting.local_viewer, params[0] != 0, ST_DIRTY_VERTEX_SHADER);
   else if (pname == GL_LIGHT_MODEL_COLOR_CONTROL && gl_offers(ctx, COLOR_CONTROL))
      set_color_control(ctx, gl_enum_from_float(params[0]));
   else
      gl_check_enum(ctx, false, "pname", pname);
}

GL_PARAMETER_FORMS(LightModel, (), ())

void gl_ShadeModel(struct gl_context *ctx, GLenum mode)
{
   if (gl_check_enum(ctx, mode == GL_FLAT || mode == GL_SMOOTH, "mode", mode))
      UPDATE(ctx, lighting.shade_model, mode, ST_DIRTY_RASTERIZER);
}

void gl_ProvokingVertex(struct gl_context *ctx, GLenum mode)
{
   if (gl_check_enum(ctx, mode == GL_FIRST_VERTEX_CONVENTION || mode == GL_LAST_VERTEX_CONVENTION,
                     "mode", mode))
      UPDATE(ctx, lighting.provoking_vertex, mode, ST_DIRTY_RASTERIZER);
}

/* The core profile has no quads, but kept this query until OpenGL 3.3. */
static void answer_quads_follow(struct gl_context *ctx, struct gl_get *get)
{
   if (gl_check_enum(ctx, ctx->api != GL_API_CORE || ctx->version < 33, "pname", get->pname))
      gl_answer_integer(get, GL_TRUE);
}

static bool init(struct gl_context *ctx)
{
   struct st_lighting *lighting = &ctx->st.lighting;
   lighting->color_control = GL_SINGLE_COLOR;
   lighting->shade_model = GL_SMOOTH;
   lighting->provoking_vertex = GL_LAST_VERTEX_CONVENTION;
   gl_LightModelfv(ctx, GL_LIGHT_MODEL_AMBIENT, (float[]){0.2f, 0.2f, 0.2f, 1});
   for (unsigned i = 0; i < MAX_LIGHTS; i++) {
      float on = i == 0 ? 1 : 0;
      lighting->light[i] = (struct st_light){
         .color = {{0, 0, 0, 1}, {on, on, on, 1}, {on, on, on, 1}},
         .position = {0, 0, 1, 0},
         .spot_direction = {0, 0, -1},
         .spot_cutoff = 180,
         .attenuation = {1, 0, 0},
      };
   }
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY_CONSTANT(GL_MAX_LIGHTS, MAX_LIGHTS, AVAIL_FIXED(10)),
   QUERY_NORMALIZED(GL_LIGHT_MODEL_AMBIENT, st.lighting.ambient, AVAIL_FIXED(10)),
   QUERY(GL_LIGHT_MODEL_TWO_SIDE, st.lighting.two_side, AVAIL_FIXED(10)),
   QUERY(GL_LIGHT_MODEL_LOCAL_VIEWER, st.lighting.local_viewer, AVAIL_COMPAT(10)),
   QUERY_ENUM(GL_LIGHT_MODEL_COLOR_CONTROL, st.lighting.color_control, COLOR_CONTROL),
   QUERY_ENUM(GL_SHADE_MODEL, st.lighting.shade_model, AVAIL_FIXED(10)),
   QUERY_ENUM(GL_PROVOKING_VERTEX, st.lighting.provoking_vertex, PROVOKING_VERTEX),
   QUERY_FUNCTION(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, answer_quads_follow,
                  PROVOKING_VERTEX),
};

#define LIGHT(i)                                                                            \
   CAPABILITY_BITS(GL_LIGHT##i, st.lighting.lights_enabled, BIT(i), ST_DIRTY_VERTEX_SHADER, \
                   AVAIL_FIXED(10))
_Static_assert(MAX_LIGHTS == 8, "each light needs a row");

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_LIGHTING, st.lighting.enabled, LIGHTING_DIRTY, AVAIL_FIXED(10)),
   LIGHT(0),
   LIGHT(1),
   LIGHT(2),
   LIGHT(3),
   LIGHT(4),
   LIGHT(5),
   LIGHT(6),
   LIGHT(7),
};

/* The material group saves all of st.lighting. */
const struct gl_state_group gl_light_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities)};
