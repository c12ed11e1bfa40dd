/* Lines: OpenGL 2.1, section 3.4. */
#include "gl/state/arguments.h"

void gl_LineWidth(struct gl_context *ctx, GLfloat width)
{
   /* OpenGL 3.3 core, section E.2.1. */
   bool thin_only = ctx->api == GL_API_CORE && ctx->flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT;
   if (gl_check_value(ctx, !(width <= 0), "width must be positive") &&
       gl_check_value(ctx, !(thin_only && width > 1),
                      "width is above 1 in a forward-compatible context"))
      UPDATE(ctx, line.width, width, ST_DIRTY_RASTERIZER);
}

void gl_LineStipple(struct gl_context *ctx, GLint factor, GLushort pattern)
{
   UPDATE(ctx, line.stipple_factor, CLAMP(factor, 1, 256), ST_DIRTY_RASTERIZER);
   UPDATE(ctx, line.stipple_pattern, pattern, ST_DIRTY_RASTERIZER);
}

static void answer_range(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_floats(get, (float[]){1, ctx->st.pipe->screen->caps.max_line_width}, 2);
}

static bool init(struct gl_context *ctx)
{
   ctx->st.line = (struct st_line){.stipple_factor = 1, .stipple_pattern = 0xffff, .width = 1};
   return true;
}

#define SMOOTH_LINES AVAIL(10, 10, 10, 0, 0)

static const struct gl_query_row queries[] = {
   QUERY(GL_LINE_WIDTH, st.line.width, AVAIL_ALL),
   QUERY(GL_LINE_STIPPLE_REPEAT, st.line.stipple_factor, AVAIL_COMPAT(10)),
   QUERY(GL_LINE_STIPPLE_PATTERN, st.line.stipple_pattern, AVAIL_COMPAT(10)),
   QUERY_FUNCTION(GL_ALIASED_LINE_WIDTH_RANGE, answer_range, AVAIL_ALL),
   QUERY_FUNCTION(GL_SMOOTH_LINE_WIDTH_RANGE, answer_range, SMOOTH_LINES),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_LINE_SMOOTH, st.line.smooth, ST_DIRTY_RASTERIZER, SMOOTH_LINES),
   CAPABILITY(GL_LINE_STIPPLE, st.line.stipple, ST_DIRTY_RASTERIZER, AVAIL_COMPAT(10)),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_LINE_BIT, st.line, ST_DIRTY_RASTERIZER),
};

const struct gl_state_group gl_line_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
