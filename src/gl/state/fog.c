/* Colour sum and fog: OpenGL 2.1, sections 3.9 and 3.10. */
#include "gl/state/arguments.h"

#define FOG_COORDINATES AVAIL_COMPAT(14, EXT_ID(EXT_fog_coord))

static void set_mode(struct gl_context *ctx, GLenum mode)
{
   if (gl_check_enum(ctx, mode == GL_LINEAR || mode == GL_EXP || mode == GL_EXP2, "param", mode))
      UPDATE(ctx, fog.mode, mode, ST_DIRTY_FRAGMENT_SHADER);
}

static void set_source(struct gl_context *ctx, GLenum source)
{
   if (gl_check_enum(ctx, gl_offers(ctx, FOG_COORDINATES), "pname", GL_FOG_COORD_SRC) &&
       gl_check_enum(ctx, source == GL_FOG_COORD || source == GL_FRAGMENT_DEPTH, "param", source))
      UPDATE(ctx, fog.source, source, ST_DIRTY_VERTEX_SHADER);
}

void gl_Fogfv(struct gl_context *ctx, GLenum pname, const GLfloat *params)
{
   switch (pname) {
   case GL_FOG_MODE: set_mode(ctx, gl_enum_from_float(params[0])); break;
   case GL_FOG_COORD_SRC: set_source(ctx, gl_enum_from_float(params[0])); break;
   case GL_FOG_START: UPDATE(ctx, fog.start, params[0], ST_DIRTY_FOG_VALUES); break;
   case GL_FOG_END: UPDATE(ctx, fog.end, params[0], ST_DIRTY_FOG_VALUES); break;
   case GL_FOG_DENSITY:
      if (gl_check_value(ctx, !(params[0] < 0), "param is negative"))
         UPDATE(ctx, fog.density, params[0], ST_DIRTY_FOG_VALUES);
      break;
   case GL_FOG_COLOR:
      gl_update(ctx, ctx->st.fog.color, params, sizeof ctx->st.fog.color, ST_DIRTY_FOG_VALUES);
      break;
   default:
      if (gl_check_enum(ctx, pname == GL_FOG_INDEX && !gl_is_es(ctx), "pname", pname))
         ctx->st.fog.index = params[0];
      break;
   }
}

GL_PARAMETER_FORMS(Fog, (), ())

static void answer_color(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_fragment_color(ctx, get, ctx->st.fog.color, 4);
}

static bool init(struct gl_context *ctx)
{
   ctx->st.fog =
      (struct st_fog){.mode = GL_EXP, .source = GL_FRAGMENT_DEPTH, .density = 1, .end = 1};
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_FOG_MODE, st.fog.mode, AVAIL_FIXED(10)),
   QUERY_ENUM(GL_FOG_COORD_SRC, st.fog.source, FOG_COORDINATES),
   QUERY_FUNCTION(GL_FOG_COLOR, answer_color, AVAIL_FIXED(10)),
   QUERY(GL_FOG_DENSITY, st.fog.density, AVAIL_FIXED(10)),
   QUERY(GL_FOG_START, st.fog.start, AVAIL_FIXED(10)),
   QUERY(GL_FOG_END, st.fog.end, AVAIL_FIXED(10)),
   QUERY(GL_FOG_INDEX, st.fog.index, AVAIL_COMPAT(10)),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_FOG, st.fog.enabled, ST_DIRTY_FRAGMENT_SHADER, AVAIL_FIXED(10)),
   CAPABILITY(GL_COLOR_SUM, st.fog.color_sum, ST_DIRTY_FRAGMENT_SHADER,
              AVAIL_COMPAT(14, EXT_ID(EXT_secondary_color), EXT_ID(ARB_vertex_program))),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_FOG_BIT, st.fog, ST_DIRTY_SHADERS | ST_DIRTY_FOG_VALUES),
};

const struct gl_state_group gl_fog_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
