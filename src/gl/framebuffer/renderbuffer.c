/* Renderbuffer objects. */
#include <stdlib.h>

#include "gl/framebuffer/objects.h"
#include "gl/state/group.h"

static void destroy_renderbuffer(struct gl_object *object)
{
   struct gl_renderbuffer *renderbuffer = CONTAINER_OF(object, struct gl_renderbuffer, object);
   pipe_resource_reference(&renderbuffer->resource, NULL);
   free(renderbuffer);
}

static void *create_renderbuffer(GLuint name)
{
   struct gl_renderbuffer *renderbuffer = calloc(1, sizeof *renderbuffer);
   if (renderbuffer)
      gl_object_init(&renderbuffer->object, name, destroy_renderbuffer);
   return renderbuffer;
}

static bool check_target(struct gl_context *ctx, GLenum target)
{
   if (target != GL_RENDERBUFFER)
      gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(target));
   return target == GL_RENDERBUFFER;
}

/* NULL after raising the error. */
static struct gl_renderbuffer *bound_renderbuffer(struct gl_context *ctx, GLenum target)
{
   if (!check_target(ctx, target))
      return NULL;
   if (!ctx->framebuffer.renderbuffer)
      gl_error(ctx, GL_INVALID_OPERATION, "no renderbuffer is bound");
   return ctx->framebuffer.renderbuffer;
}

static void bind_name(struct gl_context *ctx, GLenum target, GLuint name, bool takes_any_name)
{
   if (!check_target(ctx, target))
      return;
   struct gl_renderbuffer *renderbuffer = NULL;
   if (name) {
      renderbuffer = gl_object_to_bind(ctx, &ctx->shared->framebuffer.renderbuffers, name,
                                       takes_any_name, create_renderbuffer);
      if (!renderbuffer)
         return;
   }
   gl_object_unref(ctx->framebuffer.renderbuffer);
   ctx->framebuffer.renderbuffer = renderbuffer;
}

void gl_GenRenderbuffers(struct gl_context *ctx, GLsizei n, GLuint *renderbuffers)
{
   gl_generate_names(ctx, &ctx->shared->framebuffer.renderbuffers, n, renderbuffers);
}

void gl_BindRenderbuffer(struct gl_context *ctx, GLenum target, GLuint renderbuffer)
{
   bind_name(ctx, target, renderbuffer, ctx->api != GL_API_CORE);
}

void gl_BindRenderbufferEXT(struct gl_context *ctx, GLenum target, GLuint renderbuffer)
{
   bind_name(ctx, target, renderbuffer, true);
}

void gl_DeleteRenderbuffers(struct gl_context *ctx, GLsizei n, const GLuint *renderbuffers)
{
   if (n < 0)
      gl_error(ctx, GL_INVALID_VALUE, "n = %d", n);
   for (GLsizei i = 0; i < n; i++) {
      struct gl_renderbuffer *renderbuffer =
         gl_names_remove(&ctx->shared->framebuffer.renderbuffers, renderbuffers[i]);
      if (!renderbuffer)
         continue;
      if (ctx->framebuffer.renderbuffer == renderbuffer)
         gl_object_reference(&ctx->framebuffer.renderbuffer, NULL);
      gl_framebuffer_detach(ctx, renderbuffer);
      gl_object_unref(renderbuffer);
   }
}

GLboolean gl_IsRenderbuffer(struct gl_context *ctx, GLuint renderbuffer)
{
   return gl_names_has_object(&ctx->shared->framebuffer.renderbuffers, renderbuffer);
}

static const struct pipe_caps *caps_of(const struct gl_context *ctx)
{
   return &ctx->st.pipe->screen->caps;
}

static bool check_storage(struct gl_context *ctx, const struct gl_format *info,
                          GLenum internal_format, GLsizei samples, GLsizei width, GLsizei height)
{
   int limit = (int)caps_of(ctx)->max_texture_2d_size;
   if (!info)
      gl_error(ctx, GL_INVALID_ENUM, "internalformat = %s", gl_enum_name(internal_format));
   else if (width < 0 || height < 0 || width > limit || height > limit)
      gl_error(ctx, GL_INVALID_VALUE, "width = %d, height = %d", width, height);
   else if (samples < 0)
      gl_error(ctx, GL_INVALID_VALUE, "samples = %d", samples);
   else
      return gl_check_sample_count(ctx, info, samples);
   return false;
}

void gl_set_renderbuffer_storage(struct gl_context *ctx, struct gl_renderbuffer *renderbuffer,
                                 const struct gl_renderbuffer *storage)
{
   gl_framebuffers_lock(ctx);
   pipe_resource_reference(&renderbuffer->resource, NULL);
   renderbuffer->resource = storage->resource;
   renderbuffer->internal_format = storage->internal_format;
   renderbuffer->level = storage->level;
   renderbuffer->layer = storage->layer;
   renderbuffer->info = storage->info;
   renderbuffer->width = storage->width;
   renderbuffer->height = storage->height;
   renderbuffer->samples = storage->samples;
   gl_framebuffer_images_changed(ctx->shared);
   gl_framebuffers_unlock(ctx);
}

void gl_RenderbufferStorageMultisample(struct gl_context *ctx, GLenum target, GLsizei samples,
                                       GLenum internalformat, GLsizei width, GLsizei height)
{
   struct gl_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
   const struct gl_format *info = gl_find_renderbuffer_format(ctx, internalformat);
   if (!renderbuffer || !check_storage(ctx, info, internalformat, samples, width, height))
      return;

   struct gl_renderbuffer storage = {
      .internal_format = internalformat,
      .info = info,
      .width = width,
      .height = height,
      .samples = gl_round_up_samples(ctx, samples),
   };
   if (width && height) {
      const struct pipe_resource description = {
         .target = PIPE_TEXTURE_2D,
         .format = info->pipe_format,
         .width0 = width,
         .height0 = height,
         .depth0 = 1,
         .array_size = 1,
         .nr_samples = storage.samples,
      };
      struct pipe_screen *screen = ctx->st.pipe->screen;
      storage.resource = screen->resource_create(screen, &description);
      if (!storage.resource) {
         gl_error(ctx, GL_OUT_OF_MEMORY, "width = %d, height = %d", width, height);
         return;
      }
   }
   gl_set_renderbuffer_storage(ctx, renderbuffer, &storage);
}

void gl_RenderbufferStorage(struct gl_context *ctx, GLenum target, GLenum internalformat,
                            GLsizei width, GLsizei height)
{
   gl_RenderbufferStorageMultisample(ctx, target, 0, internalformat, width, height);
}

static bool get_parameter(const struct gl_context *ctx, const struct gl_renderbuffer *renderbuffer,
                          GLenum pname, GLint *value)
{
   static const GLenum components[] = {GL_RED,   GL_GREEN,           GL_BLUE,
                                       GL_ALPHA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX};
   const struct gl_buffer_image buffer = {.info = renderbuffer->info};
   GLenum initial_format = gl_is_es(ctx) ? GL_RGBA4 : GL_RGBA;

   if (pname == GL_RENDERBUFFER_WIDTH)
      *value = renderbuffer->width;
   else if (pname == GL_RENDERBUFFER_HEIGHT)
      *value = renderbuffer->height;
   else if (pname == GL_RENDERBUFFER_INTERNAL_FORMAT)
      *value = (GLint)(renderbuffer->info ? renderbuffer->internal_format : initial_format);
   else if (pname == GL_RENDERBUFFER_SAMPLES && gl_offers(ctx, AVAIL_FRAMEBUFFER_MULTISAMPLE))
      *value = (GLint)renderbuffer->samples;
   else if (pname - GL_RENDERBUFFER_RED_SIZE < ARRAY_SIZE(components))
      *value = (GLint)gl_buffer_bits(&buffer, components[pname - GL_RENDERBUFFER_RED_SIZE]);
   else
      return false;
   return true;
}

void gl_GetRenderbufferParameteriv(struct gl_context *ctx, GLenum target, GLenum pname,
                                   GLint *params)
{
   const struct gl_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
   if (!renderbuffer)
      return;
   gl_framebuffers_lock(ctx);
   bool known = get_parameter(ctx, renderbuffer, pname, params);
   gl_framebuffers_unlock(ctx);
   if (!known)
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
}

static void get_binding(struct gl_context *ctx, struct gl_get *get)
{
   const struct gl_renderbuffer *renderbuffer = ctx->framebuffer.renderbuffer;
   gl_answer_integer(get, renderbuffer ? renderbuffer->object.name : 0);
}

static void get_limit(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, caps_of(ctx)->max_texture_2d_size);
}

static void fini(struct gl_context *ctx)
{
   gl_object_unref(ctx->framebuffer.renderbuffer);
}

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_RENDERBUFFER_BINDING, get_binding, AVAIL_FRAMEBUFFER_OBJECT),
   QUERY_FUNCTION(GL_MAX_RENDERBUFFER_SIZE, get_limit, AVAIL_FRAMEBUFFER_OBJECT),
};

const struct gl_state_group gl_renderbuffer_group = {.fini = fini, GROUP_QUERIES(queries)};
