/* Clearing buffers, and the values that they are cleared to. */
#include "state_tracker/framebuffer/clear.h"
#include "gl/core/watcher.h"
#include "gl/framebuffer/objects.h"
#include "gl/state/advice.h"
#include "gl/state/arguments.h"
#include "gl/vertex/vertex.h"

#define ALL_COLOR_BUFFERS ((BIT(MAX_DRAW_BUFFERS) - 1) * PIPE_CLEAR_COLOR0)

void gl_ClearColor(struct gl_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
   ctx->framebuffer.clear.color = (union pipe_color_union){.f = {red, green, blue, alpha}};
}

void gl_ClearColorIiEXT(struct gl_context *ctx, GLint red, GLint green, GLint blue, GLint alpha)
{
   ctx->framebuffer.clear.color = (union pipe_color_union){.i = {red, green, blue, alpha}};
}

void gl_ClearColorIuiEXT(struct gl_context *ctx, GLuint red, GLuint green, GLuint blue,
                         GLuint alpha)
{
   ctx->framebuffer.clear.color = (union pipe_color_union){.ui = {red, green, blue, alpha}};
}

void gl_ClearColorx(struct gl_context *ctx, GLfixed red, GLfixed green, GLfixed blue, GLfixed alpha)
{
   gl_ClearColor(ctx, gl_float_from_fixed(red), gl_float_from_fixed(green),
                 gl_float_from_fixed(blue), gl_float_from_fixed(alpha));
}

void gl_ClearIndex(struct gl_context *ctx, GLfloat c)
{
   ctx->framebuffer.clear.index = c;
}

void gl_ClearDepth(struct gl_context *ctx, GLdouble depth)
{
   ctx->framebuffer.clear.depth = CLAMP(depth, 0.0, 1.0);
}

void gl_ClearDepthf(struct gl_context *ctx, GLfloat d)
{
   gl_ClearDepth(ctx, d);
}

void gl_ClearDepthx(struct gl_context *ctx, GLfixed depth)
{
   gl_ClearDepth(ctx, gl_float_from_fixed(depth));
}

void gl_ClearStencil(struct gl_context *ctx, GLint s)
{
   ctx->framebuffer.clear.stencil = s;
}

void gl_ClearAccum(struct gl_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
   const float color[4] = {red, green, blue, alpha};
   for (unsigned c = 0; c < 4; c++)
      ctx->framebuffer.clear.accum[c] = CLAMP(color[c], -1.0f, 1.0f);
}

/* Returns whether clearing takes effect at all. */
static bool clear(struct gl_context *ctx, unsigned buffers, const union pipe_color_union *color,
                  double depth, GLint stencil)
{
   if (!gl_framebuffer_begin_draw(ctx) || gl_discards_pixels(ctx))
      return false;
   if (unlikely(ctx->core.debug.output))
      gl_report_mistakes(ctx, gl_find_clear_mistakes(ctx, buffers));
   /* The stencil value is masked, not clamped (OpenGL 2.1, section 4.2.3). */
   const struct gl_clear_request request = {buffers, color, (float)CLAMP(depth, 0.0, 1.0),
                                            (uint8_t)stencil};
   struct gl_watcher *watcher = ctx->core.watcher;
   if (unlikely(watcher) ? !watcher->clear(watcher, &request)
                         : !st_clear(&ctx->st, buffers, color, request.depth, request.stencil))
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot queue the clear");
   return true;
}

void gl_Clear(struct gl_context *ctx, GLbitfield mask)
{
   GLbitfield known = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT |
                      (ctx->api == GL_API_COMPAT ? GL_ACCUM_BUFFER_BIT : 0);
   if (mask & ~known) {
      gl_error(ctx, GL_INVALID_VALUE, "mask = 0x%x", mask);
      return;
   }
   const struct gl_clear_values *values = &ctx->framebuffer.clear;
   unsigned buffers = (mask & GL_COLOR_BUFFER_BIT ? ALL_COLOR_BUFFERS : 0) |
                      (mask & GL_DEPTH_BUFFER_BIT ? PIPE_CLEAR_DEPTH : 0) |
                      (mask & GL_STENCIL_BUFFER_BIT ? PIPE_CLEAR_STENCIL : 0);
   if (clear(ctx, buffers, &values->color, values->depth, values->stencil) &&
       mask & GL_ACCUM_BUFFER_BIT)
      gl_clear_accum_buffer(ctx);
}

/* `other` is the one buffer apart from GL_COLOR that the command takes. */
static bool check_buffer(struct gl_context *ctx, GLenum buffer, GLint drawbuffer, GLenum other)
{
   if (buffer != other && (buffer != GL_COLOR || other == GL_DEPTH_STENCIL))
      gl_error(ctx, GL_INVALID_ENUM, "buffer = %s", gl_enum_name(buffer));
   else if (drawbuffer < 0 || drawbuffer >= (buffer == GL_COLOR ? MAX_DRAW_BUFFERS : 1))
      gl_error(ctx, GL_INVALID_VALUE, "drawbuffer = %d", drawbuffer);
   else
      return true;
   return false;
}

static void clear_color_buffer(struct gl_context *ctx, GLint drawbuffer, const void *value)
{
   const struct gl_framebuffer *framebuffer = ctx->framebuffer.bound[GL_ROLE_DRAW];
   unsigned buffers = PIPE_CLEAR_COLOR0 << drawbuffer;
   /* One draw buffer of a window may stand for both the front and the back. */
   if (gl_is_window(framebuffer) && framebuffer->draw_buffers[1] == GL_NONE && drawbuffer <= 1)
      buffers = drawbuffer == 0 ? PIPE_CLEAR_COLOR0 | PIPE_CLEAR_COLOR0 << 1 : 0;
   union pipe_color_union color;
   memcpy(&color, value, sizeof color);
   clear(ctx, buffers, &color, 0, 0);
}

void gl_ClearBufferfv(struct gl_context *ctx, GLenum buffer, GLint drawbuffer, const GLfloat *value)
{
   if (!check_buffer(ctx, buffer, drawbuffer, GL_DEPTH))
      return;
   if (buffer == GL_COLOR)
      clear_color_buffer(ctx, drawbuffer, value);
   else
      clear(ctx, PIPE_CLEAR_DEPTH, &ctx->framebuffer.clear.color, *value, 0);
}

void gl_ClearBufferiv(struct gl_context *ctx, GLenum buffer, GLint drawbuffer, const GLint *value)
{
   if (!check_buffer(ctx, buffer, drawbuffer, GL_STENCIL))
      return;
   if (buffer == GL_COLOR)
      clear_color_buffer(ctx, drawbuffer, value);
   else
      clear(ctx, PIPE_CLEAR_STENCIL, &ctx->framebuffer.clear.color, 0, *value);
}

void gl_ClearBufferuiv(struct gl_context *ctx, GLenum buffer, GLint drawbuffer, const GLuint *value)
{
   if (check_buffer(ctx, buffer, drawbuffer, GL_COLOR))
      clear_color_buffer(ctx, drawbuffer, value);
}

void gl_ClearBufferfi(struct gl_context *ctx, GLenum buffer, GLint drawbuffer, GLfloat depth,
                      GLint stencil)
{
   if (check_buffer(ctx, buffer, drawbuffer, GL_DEPTH_STENCIL))
      clear(ctx, PIPE_CLEAR_DEPTH | PIPE_CLEAR_STENCIL, &ctx->framebuffer.clear.color, depth,
            stencil);
}

static bool init(struct gl_context *ctx)
{
   ctx->framebuffer.clear.depth = 1;
   return true;
}

static void get_color(struct gl_context *ctx, struct gl_get *get)
{
   union pipe_color_union color = ctx->framebuffer.clear.color;
   bool clamps = gl_clamps_fragment_color(ctx);
   for (unsigned c = 0; clamps && c < 4; c++)
      color.f[c] = gl_saturate(color.f[c]);
   gl_answer_normalized(get, color.f, 4);
}

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_COLOR_CLEAR_VALUE, get_color, AVAIL_ALL),
   QUERY(GL_INDEX_CLEAR_VALUE, framebuffer.clear.index, AVAIL_COMPAT(10, 0)),
   QUERY_NORMALIZED(GL_DEPTH_CLEAR_VALUE, framebuffer.clear.depth, AVAIL_ALL),
   QUERY(GL_STENCIL_CLEAR_VALUE, framebuffer.clear.stencil, AVAIL_ALL),
   QUERY_NORMALIZED(GL_ACCUM_CLEAR_VALUE, framebuffer.clear.accum, AVAIL_COMPAT(10, 0)),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_COLOR_BUFFER_BIT, framebuffer.clear.color, 0),
   ATTRIB(GL_COLOR_BUFFER_BIT, framebuffer.clear.index, 0),
   ATTRIB(GL_DEPTH_BUFFER_BIT, framebuffer.clear.depth, 0),
   ATTRIB(GL_STENCIL_BUFFER_BIT, framebuffer.clear.stencil, 0),
   ATTRIB(GL_ACCUM_BUFFER_BIT, framebuffer.clear.accum, 0),
};

const struct gl_state_group gl_clear_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_ATTRIBS(attribs)};
