/* The viewport and the scissor box: OpenGL 2.1, sections 2.11.1 and 4.1.2. */
#include "gl/framebuffer/framebuffer.h"
#include "gl/state/arguments.h"

#define DEPTH_RANGE_DIRTY (ST_DIRTY_VIEWPORT | ST_DIRTY_DEPTH_RANGE)
#define SCISSOR_DIRTY (ST_DIRTY_SCISSOR | ST_DIRTY_RASTERIZER)

static GLint largest_viewport(const struct gl_context *ctx)
{
   return (GLint)ctx->st.pipe->screen->caps.max_texture_2d_size;
}

static bool check_size(struct gl_context *ctx, GLsizei width, GLsizei height)
{
   return gl_check_value(ctx, width >= 0, "width is negative") &&
          gl_check_value(ctx, height >= 0, "height is negative");
}

static void set_viewport(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
   GLint largest = largest_viewport(ctx);
   GLint box[] = {x, y, MIN2(width, largest), MIN2(height, largest)};
   gl_update(ctx, ctx->st.viewport.box, box, sizeof box, ST_DIRTY_VIEWPORT);
}

void gl_Viewport(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
   if (!check_size(ctx, width, height))
      return;
   /* A program answers a resized window with this call. */
   gl_framebuffer_poll_size(ctx);
   set_viewport(ctx, x, y, width, height);
}

void gl_DepthRange(struct gl_context *ctx, GLdouble n, GLdouble f)
{
   double range[] = {CLAMP(n, 0, 1), CLAMP(f, 0, 1)};
   gl_update(ctx, ctx->st.viewport.depth_range, range, sizeof range, DEPTH_RANGE_DIRTY);
}

void gl_Scissor(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
   GLint box[] = {x, y, width, height};
   if (check_size(ctx, width, height))
      gl_update(ctx, ctx->st.scissor.box, box, sizeof box, ST_DIRTY_SCISSOR);
}

void gl_set_initial_window(struct gl_context *ctx, unsigned width, unsigned height)
{
   set_viewport(ctx, 0, 0, (GLsizei)width, (GLsizei)height);
   gl_Scissor(ctx, 0, 0, (GLsizei)width, (GLsizei)height);
}

static void answer_largest(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, largest_viewport(ctx));
   gl_answer_integer(get, largest_viewport(ctx));
}

static void answer_subpixel_bits(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, ctx->st.pipe->screen->caps.subpixel_bits);
}

static bool init(struct gl_context *ctx)
{
   gl_DepthRange(ctx, 0, 1);
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY(GL_VIEWPORT, st.viewport.box, AVAIL_ALL),
   QUERY_NORMALIZED(GL_DEPTH_RANGE, st.viewport.depth_range, AVAIL_ALL),
   QUERY(GL_SCISSOR_BOX, st.scissor.box, AVAIL_ALL),
   QUERY_FUNCTION(GL_MAX_VIEWPORT_DIMS, answer_largest, AVAIL_ALL),
   QUERY_FUNCTION(GL_SUBPIXEL_BITS, answer_subpixel_bits, AVAIL_ALL),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_SCISSOR_TEST, st.scissor.test, SCISSOR_DIRTY, AVAIL_ALL),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_VIEWPORT_BIT, st.viewport, DEPTH_RANGE_DIRTY),
   ATTRIB(GL_SCISSOR_BIT, st.scissor, SCISSOR_DIRTY),
};

const struct gl_state_group gl_viewport_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
