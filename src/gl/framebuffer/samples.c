/* How many samples images can have, and where the samples lie. */
#include "gl/framebuffer/objects.h"
#include "gl/framebuffer/pixel/layout.h"
#include "gl/state/arguments.h"

#define AVAIL_MULTISAMPLE_TEXTURES AVAIL_DESKTOP(32, EXT_ID(ARB_texture_multisample))

static unsigned sample_counts(const struct gl_context *ctx)
{
   return ctx->st.pipe->screen->caps.sample_counts;
}

static unsigned most_samples(const struct gl_context *ctx)
{
   return util_log2(sample_counts(ctx) | 1);
}

unsigned gl_max_samples(const struct gl_context *ctx, const struct gl_format *format)
{
   /* ES 3.0, section 4.4.2.1. */
   bool is_integer =
      gl_pixel_kind_of(format->base_format, format->pipe_format) == GL_PIXELS_INTEGER;
   return gl_is_es(ctx) && is_integer ? 0 : most_samples(ctx);
}

/* The error changed when formats got limits of their own. */
bool gl_check_sample_count(struct gl_context *ctx, const struct gl_format *format, GLsizei samples)
{
   if ((unsigned)samples <= gl_max_samples(ctx, format))
      return true;
   bool by_format = gl_offers(ctx, AVAIL(42, 42, 0, 30, EXT_ID(ARB_internalformat_query)));
   gl_error(ctx, by_format ? GL_INVALID_OPERATION : GL_INVALID_VALUE, "samples = %d", samples);
   return false;
}

unsigned gl_round_up_samples(const struct gl_context *ctx, unsigned samples)
{
   if (samples == 0)
      return 0;
   samples = MAX2(samples, 2);
   return samples + (unsigned)__builtin_ctz(sample_counts(ctx) >> samples);
}

static bool has_samples(const struct gl_context *ctx, GLenum target)
{
   bool is_texture =
      target == GL_TEXTURE_2D_MULTISAMPLE || target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY;
   return target == GL_RENDERBUFFER || (is_texture && gl_offers(ctx, AVAIL_MULTISAMPLE_TEXTURES));
}

void gl_GetInternalformativ(struct gl_context *ctx, GLenum target, GLenum internalformat,
                            GLenum pname, GLsizei count, GLint *params)
{
   const struct gl_format *format = gl_find_renderbuffer_format(ctx, internalformat);
   if (!gl_check_enum(ctx, has_samples(ctx, target), "target", target) ||
       !gl_check_enum(ctx, format, "internalformat", internalformat) ||
       !gl_check_enum(ctx, pname == GL_SAMPLES || pname == GL_NUM_SAMPLE_COUNTS, "pname", pname) ||
       !gl_check_value(ctx, count >= 0, "count must not be negative"))
      return;

   GLint found = 0;
   for (unsigned samples = gl_max_samples(ctx, format); samples > 1; samples--) {
      if (!(sample_counts(ctx) & BIT(samples)))
         continue;
      if (pname == GL_SAMPLES && found < count)
         params[found] = (GLint)samples;
      found++;
   }
   if (pname == GL_NUM_SAMPLE_COUNTS && count)
      *params = found;
}

void gl_GetMultisamplefv(struct gl_context *ctx, GLenum pname, GLuint index, GLfloat *val)
{
   struct gl_buffer_set set;
   gl_buffers_describe(ctx, GL_ROLE_DRAW, &set);
   gl_buffers_release(&set);
   if (gl_check_enum(ctx, pname == GL_SAMPLE_POSITION, "pname", pname) &&
       gl_check_value(ctx, index < set.samples, "index must be less than GL_SAMPLES"))
      ctx->st.pipe->screen->get_sample_position(set.samples, index, val);
}

static void get_limit(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, most_samples(ctx));
}

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_MAX_SAMPLES, get_limit, AVAIL_FRAMEBUFFER_MULTISAMPLE),
   QUERY_FUNCTION(GL_MAX_INTEGER_SAMPLES, get_limit, AVAIL_MULTISAMPLE_TEXTURES),
   QUERY_FUNCTION(GL_MAX_COLOR_TEXTURE_SAMPLES, get_limit, AVAIL_MULTISAMPLE_TEXTURES),
   QUERY_FUNCTION(GL_MAX_DEPTH_TEXTURE_SAMPLES, get_limit, AVAIL_MULTISAMPLE_TEXTURES),
};

const struct gl_state_group gl_sample_group = {GROUP_QUERIES(queries)};
