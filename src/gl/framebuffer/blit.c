/* glBlitFramebuffer (OpenGL 3.0, section 4.3.3). */
#include "gl/core/watcher.h"
#include "gl/framebuffer/objects.h"
#include "gl/vertex/vertex.h"
#include "state_tracker/framebuffer/copy.h"
#include "state_tracker/framebuffer/pixel/rectangle.h"

struct blit {
   GLint from[2][2], to[2][2]; /* by axis, then corner */
   GLbitfield mask;
   GLenum filter;
   struct gl_buffer_set read, draw;
};

/* Integers go only to integers of the same sign, and all other types to each other. */
static enum util_channel_type integer_type(enum pipe_format format)
{
   return util_format_is_pure_integer(format) ? util_format_type(format) : UTIL_CHANNEL_VOID;
}

/* Formats that differ only in the order of their channels count as the same. */
static bool have_same_colors(const struct gl_buffer_image *a, const struct gl_buffer_image *b)
{
   for (GLenum component = GL_RED; component <= GL_ALPHA; component++)
      if (gl_buffer_bits(a, component) != gl_buffer_bits(b, component))
         return false;
   return util_format_type(a->surface.format) == util_format_type(b->surface.format);
}

/* The checks return what is wrong, or NULL. */

static const char *check_color(const struct gl_context *ctx, const struct blit *blit)
{
   const struct gl_buffer_image *from = gl_first_color_buffer(&blit->read);
   for (unsigned i = 0; i < blit->draw.color_count; i++) {
      const struct gl_buffer_image *to = &blit->draw.buffer[blit->draw.color[i]];
      if (!to->base_format)
         continue;
      if (integer_type(from->surface.format) != integer_type(to->surface.format))
         return "the colour buffers differ in holding integers";
      if (gl_is_es(ctx) && gl_buffers_are_same(from, to))
         return "the source and the destination are the same";
      if (gl_is_es(ctx) && blit->read.samples && !have_same_colors(from, to))
         return "a resolve cannot change the format";
   }
   return blit->filter == GL_LINEAR && integer_type(from->surface.format)
             ? "integers cannot be filtered"
             : NULL;
}

static const char *check_depth_stencil(const struct gl_context *ctx, const struct blit *blit,
                                       enum gl_buffer_index index)
{
   const struct gl_buffer_image *from = &blit->read.buffer[index], *to = &blit->draw.buffer[index];
   if (gl_is_es(ctx) && gl_buffers_are_same(from, to))
      return "the source and the destination are the same";
   /* Stencil always has 8 bits, so only depth can differ, where both formats have it. */
   unsigned from_bits = util_format_component_bits(from->surface.format, 0);
   unsigned to_bits = util_format_component_bits(to->surface.format, 0);
   bool same = from_bits == to_bits &&
               util_format_type(from->surface.format) == util_format_type(to->surface.format);
   return same || !from_bits || !to_bits ? NULL : "the depth formats differ";
}

static const char *check_samples(const struct gl_context *ctx, const struct blit *blit)
{
   unsigned from = blit->read.samples, to = blit->draw.samples;
   if (!from && !to)
      return NULL;
   if (gl_is_es(ctx) && (to || memcmp(blit->from, blit->to, sizeof blit->to) != 0))
      return "ES resolves only in place, to a single-sampled framebuffer";
   if (from && to && from != to)
      return "the numbers of samples differ";
   for (unsigned c = 0; c < 2; c++)
      if (fabs((double)blit->from[c][1] - blit->from[c][0]) !=
          fabs((double)blit->to[c][1] - blit->to[c][0]))
         return "a multisampled blit cannot scale";
   return NULL;
}

static const char *check(const struct gl_context *ctx, const struct blit *blit)
{
   const char *problem = check_samples(ctx, blit);
   if (!problem && blit->mask & GL_COLOR_BUFFER_BIT)
      problem = check_color(ctx, blit);
   if (!problem && blit->mask & GL_DEPTH_BUFFER_BIT)
      problem = check_depth_stencil(ctx, blit, GL_BUFFER_DEPTH);
   if (!problem && blit->mask & GL_STENCIL_BUFFER_BIT)
      problem = check_depth_stencil(ctx, blit, GL_BUFFER_STENCIL);
   return problem;
}

static GLbitfield existing_buffers(const struct gl_buffer_set *set)
{
   return (set->color_count ? GL_COLOR_BUFFER_BIT : 0) |
          (set->buffer[GL_BUFFER_DEPTH].base_format ? GL_DEPTH_BUFFER_BIT : 0) |
          (set->buffer[GL_BUFFER_STENCIL].base_format ? GL_STENCIL_BUFFER_BIT : 0);
}

static struct st_axis axis_between(const GLint from[2], const GLint to[2])
{
   unsigned low = from[0] > from[1], high = !low;
   return (struct st_axis){.from = from[low],
                           .from_length = (double)from[high] - from[low],
                           .to = to[low],
                           .to_length = (double)to[high] - to[low]};
}

static bool copy_color(struct gl_context *ctx, const struct blit *blit,
                       const struct st_axis axis[2])
{
   const struct pipe_framebuffer_state *state = &ctx->st.framebuffer.state;
   const struct pipe_surface from = gl_color_surface(ctx, gl_first_color_buffer(&blit->read));
   if (blit->filter == GL_LINEAR && (st_axis_is_scaled(&axis[0]) || st_axis_is_scaled(&axis[1])))
      return st_blit_linear(&ctx->st, &from, (int[]){blit->read.width, blit->read.height}, axis);

   for (unsigned i = 0; i < state->nr_cbufs; i++) {
      const struct st_copy copy = {.to = &state->cbufs[i], .from = &from, .axis = axis};
      if (copy.to->texture && !st_copy_nearest(ctx->st.pipe, &copy))
         return false;
   }
   return true;
}

static bool copy_buffers(struct gl_context *ctx, const struct blit *blit)
{
   const struct pipe_framebuffer_state *state = &ctx->st.framebuffer.state;
   const struct pipe_scissor_state box = st_scissor_bounds(&ctx->st);
   struct st_axis axis[2] = {axis_between(blit->from[0], blit->to[0]),
                             axis_between(blit->from[1], blit->to[1])};
   if (!st_axis_clip(&axis[0], 0, blit->read.width, box.minx, box.maxx) ||
       !st_axis_clip(&axis[1], 0, blit->read.height, box.miny, box.maxy))
      return true;

   gl_notify_watcher(ctx, GL_WATCH_PIXEL_COMMAND);
   const struct gl_buffer_image *from = blit->read.buffer;
   const struct st_copy depth = {ST_ASPECT_DEPTH, &state->zbuf, &from[GL_BUFFER_DEPTH].surface,
                                 axis, 0};
   const struct st_copy stencil = {ST_ASPECT_STENCIL, &state->sbuf,
                                   &from[GL_BUFFER_STENCIL].surface, axis, 0};
   struct pipe_context *pipe = ctx->st.pipe;
   return (!(blit->mask & GL_COLOR_BUFFER_BIT) || copy_color(ctx, blit, axis)) &&
          (!(blit->mask & GL_DEPTH_BUFFER_BIT && state->zbuf.texture) ||
           st_copy_nearest(pipe, &depth)) &&
          (!(blit->mask & GL_STENCIL_BUFFER_BIT && state->sbuf.texture) ||
           st_copy_nearest(pipe, &stencil));
}

static bool check_arguments(struct gl_context *ctx, GLbitfield mask, GLenum filter)
{
   if (mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT))
      gl_error(ctx, GL_INVALID_VALUE, "mask = 0x%x", mask);
   else if (filter != GL_NEAREST && filter != GL_LINEAR)
      gl_error(ctx, GL_INVALID_ENUM, "filter = %s", gl_enum_name(filter));
   else if (filter == GL_LINEAR && mask & ~GL_COLOR_BUFFER_BIT)
      gl_error(ctx, GL_INVALID_OPERATION, "depth and stencil cannot be filtered");
   else
      return true;
   return false;
}

void gl_BlitFramebuffer(struct gl_context *ctx, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1,
                        GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1, GLbitfield mask,
                        GLenum filter)
{
   if (!check_arguments(ctx, mask, filter))
      return;
   struct blit blit = {.from = {{srcX0, srcX1}, {srcY0, srcY1}},
                       .to = {{dstX0, dstX1}, {dstY0, dstY1}},
                       .filter = filter};
   if (gl_buffers_acquire(ctx, GL_ROLE_READ, mask, &blit.read) && gl_framebuffer_begin_draw(ctx) &&
       gl_buffers_acquire(ctx, GL_ROLE_DRAW, mask, &blit.draw)) {
      /* A buffer that either side lacks is left out in silence. */
      blit.mask = mask & existing_buffers(&blit.read) & existing_buffers(&blit.draw);
      const char *problem = check(ctx, &blit);
      if (problem)
         gl_error(ctx, GL_INVALID_OPERATION, "%s", problem);
      else if (!gl_condition_failed(ctx) && !copy_buffers(ctx, &blit))
         gl_error(ctx, GL_OUT_OF_MEMORY, "cannot copy the pixels");
   }
   gl_buffers_release(&blit.read);
   gl_buffers_release(&blit.draw);
}
