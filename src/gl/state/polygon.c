/* Polygons: OpenGL 2.1, section 3.5. */
#include "gl/framebuffer/pixel/image.h"
#include "gl/state/arguments.h"

/* Only unfilled polygons need the vertex shader to pass edge flags on. */
#define MODE_DIRTY (ST_DIRTY_RASTERIZER | ST_DIRTY_VERTEX_SHADER)

void gl_CullFace(struct gl_context *ctx, GLenum mode)
{
   if (gl_check_enum(ctx, st_faces_of(mode), "mode", mode))
      UPDATE(ctx, polygon.cull_face, mode, ST_DIRTY_RASTERIZER);
}

void gl_FrontFace(struct gl_context *ctx, GLenum mode)
{
   if (gl_check_enum(ctx, mode == GL_CW || mode == GL_CCW, "mode", mode))
      UPDATE(ctx, polygon.front_face, mode, ST_DIRTY_RASTERIZER);
}

void gl_PolygonMode(struct gl_context *ctx, GLenum face, GLenum mode)
{
   if (!gl_check_enum(ctx, mode == GL_POINT || mode == GL_LINE || mode == GL_FILL, "mode", mode) ||
       !gl_check_enum(ctx, ctx->api != GL_API_CORE || face == GL_FRONT_AND_BACK, "face", face))
      return;
   FOR_EACH_BIT(side, gl_check_faces(ctx, face))
      UPDATE(ctx, polygon.mode[side], mode, MODE_DIRTY);
}

void gl_PolygonOffset(struct gl_context *ctx, GLfloat factor, GLfloat units)
{
   UPDATE(ctx, polygon.offset_factor, factor, ST_DIRTY_RASTERIZER);
   UPDATE(ctx, polygon.offset_units, units, ST_DIRTY_RASTERIZER);
}

void gl_PolygonStipple(struct gl_context *ctx, const GLubyte *mask)
{
   struct pipe_poly_stipple pattern;
   if (gl_unpack_stipple(ctx, mask, pattern.stipple))
      gl_update(ctx, &ctx->st.polygon_stipple, &pattern, sizeof pattern, ST_DIRTY_POLYGON_STIPPLE);
}

void gl_GetnPolygonStipple(struct gl_context *ctx, GLsizei bufSize, GLubyte *pattern)
{
   gl_pack_stipple(ctx, pattern, MAX2(bufSize, 0), ctx->st.polygon_stipple.stipple);
}

void gl_GetPolygonStipple(struct gl_context *ctx, GLubyte *mask)
{
   gl_pack_stipple(ctx, mask, SIZE_MAX, ctx->st.polygon_stipple.stipple);
}

static bool init(struct gl_context *ctx)
{
   ctx->st.polygon =
      (struct st_polygon){.cull_face = GL_BACK, .front_face = GL_CCW, .mode = {GL_FILL, GL_FILL}};
   memset(&ctx->st.polygon_stipple, 0xff, sizeof ctx->st.polygon_stipple);
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_CULL_FACE_MODE, st.polygon.cull_face, AVAIL_ALL),
   QUERY_ENUM(GL_FRONT_FACE, st.polygon.front_face, AVAIL_ALL),
   QUERY_ENUM(GL_POLYGON_MODE, st.polygon.mode, AVAIL_DESKTOP(10)),
   QUERY(GL_POLYGON_OFFSET_FACTOR, st.polygon.offset_factor, AVAIL_ALL),
   QUERY(GL_POLYGON_OFFSET_UNITS, st.polygon.offset_units, AVAIL_ALL),
};

#define SWITCH(cap, member, ...) \
   CAPABILITY(cap, st.polygon.member, ST_DIRTY_RASTERIZER, __VA_ARGS__)

static const struct gl_capability_row capabilities[] = {
   SWITCH(GL_CULL_FACE, cull, AVAIL_ALL),
   SWITCH(GL_POLYGON_SMOOTH, smooth, AVAIL_DESKTOP(10)),
   SWITCH(GL_POLYGON_STIPPLE, stipple, AVAIL_COMPAT(10)),
   SWITCH(GL_POLYGON_OFFSET_POINT, offset_point, AVAIL_DESKTOP(10)),
   SWITCH(GL_POLYGON_OFFSET_LINE, offset_line, AVAIL_DESKTOP(10)),
   SWITCH(GL_POLYGON_OFFSET_FILL, offset_fill, AVAIL_ALL),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_POLYGON_BIT, st.polygon, MODE_DIRTY),
   ATTRIB(GL_POLYGON_STIPPLE_BIT, st.polygon_stipple, ST_DIRTY_POLYGON_STIPPLE),
};

const struct gl_state_group gl_polygon_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
