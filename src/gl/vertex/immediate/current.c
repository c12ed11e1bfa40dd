/* The current values of vertex attributes. */
#include "gl/state/group.h"
#include "gl/vertex/array/array.h"
#include "gl/vertex/immediate/immediate.h"
#include "gl/vertex/list_support.h"

static void set_attrib(struct gl_context *ctx, unsigned attrib, st_vec4 value)
{
   if (BIT(attrib) & ST_POSITION_ALIASES && gl_inside_begin_end(ctx))
      gl_emit_vertex(ctx, value);
   else if (attrib != ST_ATTRIB_POSITION)
      gl_set_current(ctx, attrib, value);
}

void gl_set_attrib(struct gl_context *ctx, unsigned attrib, const float value[4])
{
   set_attrib(ctx, attrib, (st_vec4){value[0], value[1], value[2], value[3]});
}

void gl_set_generic(struct gl_context *ctx, GLuint index, st_vec4 value)
{
   if (gl_check_generic_index(ctx, index))
      set_attrib(ctx, ST_ATTRIB_GENERIC0 + index, value);
}

void gl_set_texcoord(struct gl_context *ctx, GLenum target, st_vec4 value)
{
   if (likely(target - GL_TEXTURE0 < ST_MAX_TEXCOORDS))
      gl_set_current(ctx, ST_ATTRIB_TEXCOORD0 + target - GL_TEXTURE0, value);
   else
      gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(target));
}

bool gl_unpack_attrib(struct gl_context *ctx, GLenum type, bool normalized, unsigned count,
                      GLuint word, st_vec4 *value)
{
   bool is_signed = type == GL_INT_2_10_10_10_REV;
   if (!is_signed && type != GL_UNSIGNED_INT_2_10_10_10_REV) {
      gl_error(ctx, GL_INVALID_ENUM, "type = %s", gl_enum_name(type));
      return false;
   }
   *value = (st_vec4){0, 0, 0, 1};
   for (unsigned i = 0; i < count; i++) {
      float component = (float)gl_packed_component(word, i, is_signed);
      /* OpenGL 3.3, equations 2.1 and 2.2. */
      if (normalized)
         component = (is_signed ? 2 * component + 1 : component) / (i < 3 ? 1023.0f : 3.0f);
      (*value)[i] = component;
   }
   return true;
}

void gl_EdgeFlag(struct gl_context *ctx, GLboolean flag)
{
   gl_set_current(ctx, ST_ATTRIB_EDGE_FLAG, (st_vec4){flag ? 1 : 0, 0, 0, 1});
}

void gl_EdgeFlagv(struct gl_context *ctx, const GLboolean *flag)
{
   gl_EdgeFlag(ctx, *flag);
}

static void answer_texcoord(struct gl_context *ctx, struct gl_get *get)
{
   unsigned unit = ctx->texture.active_unit;
   if (unit >= ST_MAX_TEXCOORDS)
      gl_error(ctx, GL_INVALID_OPERATION, "texture unit %u has no coordinates", unit);
   else if (get->pname == GL_CURRENT_TEXTURE_COORDS)
      gl_answer_floats(get, ctx->st.vertex.current[ST_ATTRIB_TEXCOORD0 + unit].f, 4);
   else
      gl_answer_floats(get, ctx->st.vertex.raster.texcoord[unit], 4);
}

static void answer_normal(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_normalized(get, ctx->st.vertex.current[ST_ATTRIB_NORMAL].f, 3);
}

static void answer_edge_flag(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, ctx->st.vertex.current[ST_ATTRIB_EDGE_FLAG].f[0] != 0);
}

#define CURRENT(ATTRIB) st.vertex.current[ST_ATTRIB_##ATTRIB].f

static const struct gl_query_row queries[] = {
   QUERY_NORMALIZED(GL_CURRENT_COLOR, CURRENT(COLOR0), AVAIL_FIXED(10, 0)),
   QUERY_NORMALIZED(GL_CURRENT_SECONDARY_COLOR, CURRENT(COLOR1), AVAIL_SECONDARY_COLOR),
   QUERY(GL_CURRENT_FOG_COORD, CURRENT(FOG)[0], AVAIL_FOG_COORD),
   QUERY(GL_CURRENT_INDEX, CURRENT(COLOR_INDEX)[0], AVAIL_COMPAT(10, 0)),
   QUERY_FUNCTION(GL_CURRENT_NORMAL, answer_normal, AVAIL_FIXED(10, 0)),
   QUERY_FUNCTION(GL_CURRENT_TEXTURE_COORDS, answer_texcoord, AVAIL_FIXED(10, 0)),
   QUERY_FUNCTION(GL_CURRENT_RASTER_TEXTURE_COORDS, answer_texcoord, AVAIL_COMPAT(10, 0)),
   QUERY_FUNCTION(GL_EDGE_FLAG, answer_edge_flag, AVAIL_COMPAT(10, 0)),
};

static const struct gl_attrib_row attribs[] = {ATTRIB(GL_CURRENT_BIT, st.vertex.current, 0)};

static bool init(struct gl_context *ctx)
{
   union st_attrib_value *current = ctx->st.vertex.current;
   for (unsigned i = 0; i < ST_ATTRIB_COUNT; i++)
      current[i].vector = (st_vec4){0, 0, 0, 1};
   current[ST_ATTRIB_COLOR0].vector = (st_vec4){1, 1, 1, 1};
   current[ST_ATTRIB_NORMAL].f[2] = 1;
   current[ST_ATTRIB_COLOR_INDEX].f[0] = 1;
   current[ST_ATTRIB_EDGE_FLAG].f[0] = 1;
   current[ST_ATTRIB_POINT_SIZE].f[0] = 1;
   return true;
}

const struct gl_state_group gl_current_group = {
   .init = init,
   GROUP_QUERIES(queries),
   GROUP_ATTRIBS(attribs),
};
