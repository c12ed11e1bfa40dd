/* The depth test (OpenGL 2.1, section 4.1.6) and EXT_depth_bounds_test. */
#include "gl/state/arguments.h"

#define DEPTH_DIRTY ST_DIRTY_DEPTH_STENCIL_ALPHA

void gl_DepthFunc(struct gl_context *ctx, GLenum func)
{
   if (gl_check_compare_func(ctx, "func", func))
      UPDATE(ctx, depth.func, func, DEPTH_DIRTY);
}

void gl_DepthMask(struct gl_context *ctx, GLboolean flag)
{
   UPDATE(ctx, depth.write, flag, DEPTH_DIRTY);
}

void gl_DepthBoundsEXT(struct gl_context *ctx, GLclampd zmin, GLclampd zmax)
{
   if (!gl_check_value(ctx, !(zmin > zmax), "zmin is greater than zmax"))
      return;
   UPDATE(ctx, depth.bounds[0], CLAMP(zmin, 0, 1), DEPTH_DIRTY);
   UPDATE(ctx, depth.bounds[1], CLAMP(zmax, 0, 1), DEPTH_DIRTY);
}

static bool init(struct gl_context *ctx)
{
   ctx->st.depth = (struct st_depth){.write = true, .func = GL_LESS, .bounds = {0, 1}};
   return true;
}

#define DEPTH_BOUNDS AVAIL_EXT(EXT_ID(EXT_depth_bounds_test))

static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_DEPTH_FUNC, st.depth.func, AVAIL_ALL),
   QUERY(GL_DEPTH_WRITEMASK, st.depth.write, AVAIL_ALL),
   QUERY_NORMALIZED(GL_DEPTH_BOUNDS_EXT, st.depth.bounds, DEPTH_BOUNDS),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_DEPTH_TEST, st.depth.test, DEPTH_DIRTY, AVAIL_ALL),
   CAPABILITY(GL_DEPTH_BOUNDS_TEST_EXT, st.depth.bounds_test, DEPTH_DIRTY, DEPTH_BOUNDS),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_DEPTH_BUFFER_BIT, st.depth, DEPTH_DIRTY),
};

const struct gl_state_group gl_depth_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
