/* Defining images and proxies without texels, one at a time or, with glTexStorage, all at once. As
 * in Mesa, a border is dropped, and the image is then like one that never had it. */
#include <stdlib.h>

#include "gl/framebuffer/framebuffer.h"
#include "gl/state/arguments.h"
#include "gl/texture/image/image.h"

struct pipe_box gl_image_interior(const struct gl_image_request *request)
{
   const unsigned dimensions = st_targets[request->target.index].dimensions;
   const int x = request->border, y = dimensions > 1 ? x : 0, z = dimensions > 2 ? x : 0;
   const struct st_image_size size = request->size;
   return gl_swap_layers(
      request->target.index,
      (struct pipe_box){x, y, z, size.width - 2 * x, size.height - 2 * y, size.depth - 2 * z});
}

static struct st_texture_image describe(const struct gl_context *ctx,
                                        const struct gl_image_request *request)
{
   const struct pipe_box inside = gl_image_interior(request);
   return (struct st_texture_image){
      .info = request->format,
      .internal_format = request->internal_format,
      .base_format = request->format->base_format,
      .format = request->format->pipe_format,
      .size = {inside.width, inside.height, inside.depth},
      .samples = request->samples,
      .fixed_sample_locations = request->fixed_sample_locations,
      .nearest_only = !gl_format_is_filterable(ctx, request->format),
      .es3_depth = gl_is_es(ctx) && gl_base_format_has_depth(request->format->base_format) &&
                   request->internal_format != request->format->base_format,
   };
}

/* Sets `defined` levels from the requested one on, and clears those after them, up to `count`. */
static void define_proxies(struct gl_context *ctx, const struct gl_image_request *request,
                           unsigned defined, unsigned count)
{
   struct gl_texture_part *part = &ctx->texture;
   if (!part->proxies)
      part->proxies = calloc(ST_TEXTURE_TARGETS, sizeof *part->proxies);
   if (!part->proxies) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room for proxy textures");
      return;
   }
   struct st_texture_image *images = &part->proxies[request->target.index][request->level];
   memset(images, 0, count * sizeof *images);
   if (!gl_image_is_supported(ctx, request))
      return;
   for (unsigned i = 0; i < defined; i++) {
      images[i] = describe(ctx, request);
      if (i)
         images[i].size = st_minify(request->target.index, images[i].size, i);
   }
}

static void report_no_room(struct gl_context *ctx, struct st_image_size size)
{
   gl_error(ctx, GL_OUT_OF_MEMORY, "size = %d x %d x %d", size.width, size.height, size.depth);
}

bool gl_define_image(struct gl_context *ctx, const struct gl_image_request *request,
                     struct gl_open_image *open)
{
   if (request->target.proxy) {
      define_proxies(ctx, request, 1, 1);
      return false;
   }
   struct st_texture *texture = gl_bound_texture(ctx, request->target.index);
   const struct st_texture_image image = describe(ctx, request);
   const uint64_t begun = gl_begin_texture_change(texture);
   const bool ok = st_texture_define_image(&ctx->st, texture, request->target.face,
                                           (unsigned)request->level, &image);
   gl_end_texture_change(ctx, texture, begun);
   if (!ok) {
      report_no_room(ctx, image.size);
      return false;
   }
   if (!gl_open_image(ctx, request->target, request->level, open))
      return false;
   /* The caller's pixels fit only its own image, which another thread may have replaced. */
   if (open->image.info == image.info && st_same_size(open->image.size, image.size))
      return true;
   gl_close_image(open);
   return false;
}

static bool check_storage(struct gl_context *ctx, const struct gl_image_request *request,
                          GLsizei levels)
{
   const enum st_texture_target target = request->target.index;
   const struct pipe_box box = gl_image_interior(request);
   const struct st_image_size size = {box.width, box.height, box.depth};
   if (!request->format || !(request->format->flags & GL_FORMAT_SIZED)) {
      gl_error(ctx, GL_INVALID_ENUM, "internalformat = %s", gl_enum_name(request->internal_format));
      return false;
   }
   if (levels < 1 || size.width < 1 || size.height < 1 || size.depth < 1) {
      gl_error(ctx, GL_INVALID_VALUE, "levels and sizes must be positive");
      return false;
   }
   if ((unsigned)levels > MIN2(st_level_count(target, size), gl_max_texture_levels(ctx, target))) {
      gl_error(ctx, GL_INVALID_OPERATION, "levels = %d is more than the mipmap has", levels);
      return false;
   }
   if (!request->target.proxy && !gl_texture_object(gl_bound_texture(ctx, target))->name) {
      gl_error(ctx, GL_INVALID_OPERATION, "the default texture is bound");
      return false;
   }
   return gl_check_image_request(ctx, request);
}

static void tex_storage(struct gl_context *ctx, unsigned dimensions, GLenum target, GLsizei levels,
                        GLenum internal_format, struct st_image_size size)
{
   struct gl_image_request request = {
      .internal_format = internal_format,
      .size = size,
      .format = gl_find_texture_format(ctx, internal_format),
   };
   if (!gl_check_target(ctx, target, GL_TARGETS_OBJECT | GL_TARGETS_PROXY, dimensions,
                        &request.target) ||
       !check_storage(ctx, &request, levels))
      return;
   if (request.target.proxy) {
      define_proxies(ctx, &request, (unsigned)levels, PIPE_MAX_TEXTURE_LEVELS);
      return;
   }

   struct st_texture *texture = gl_bound_texture(ctx, request.target.index);
   const struct st_texture_image image = describe(ctx, &request);
   const uint64_t begun = gl_begin_texture_change(texture);
   const bool ok = st_texture_define_storage(&ctx->st, texture, (unsigned)levels, &image);
   if (ok)
      texture->immutable_levels = (uint8_t)levels;
   gl_end_texture_change(ctx, texture, begun);
   if (!ok)
      report_no_room(ctx, size);
}

void gl_TexStorage1D(struct gl_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                     GLsizei width)
{
   tex_storage(ctx, 1, target, levels, internalformat, (struct st_image_size){width, 1, 1});
}

void gl_TexStorage2D(struct gl_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                     GLsizei width, GLsizei height)
{
   tex_storage(ctx, 2, target, levels, internalformat, (struct st_image_size){width, height, 1});
}

void gl_TexStorage3D(struct gl_context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                     GLsizei width, GLsizei height, GLsizei depth)
{
   tex_storage(ctx, 3, target, levels, internalformat,
               (struct st_image_size){width, height, depth});
}

static void tex_image_multisample(struct gl_context *ctx, unsigned dimensions, GLenum target,
                                  GLsizei samples, GLenum internal_format,
                                  struct st_image_size size, bool fixed)
{
   struct gl_image_request request = {
      .internal_format = internal_format,
      .size = size,
      .fixed_sample_locations = fixed,
      .format = gl_find_renderbuffer_format(ctx, internal_format),
   };
   if (!gl_check_target(ctx, target, GL_TARGETS_IMAGE | GL_TARGETS_PROXY | GL_TARGETS_MULTISAMPLE,
                        dimensions, &request.target) ||
       !gl_check_enum(ctx, st_targets[request.target.index].multisample, "target", target) ||
       !gl_check_value(ctx, samples > 0, "samples must be positive") ||
       !gl_check_enum(ctx, request.format, "internalformat", internal_format) ||
       !gl_check_image_request(ctx, &request))
      return;
   if (!request.target.proxy && !gl_check_sample_count(ctx, request.format, samples))
      return;
   const bool offered = (unsigned)samples <= gl_max_samples(ctx, request.format);
   request.samples = offered ? (uint8_t)gl_round_up_samples(ctx, samples) : 0;
   struct gl_open_image open;
   if (request.target.proxy)
      define_proxies(ctx, &request, offered, 1);
   else if (gl_define_image(ctx, &request, &open))
      gl_close_image(&open);
}

void gl_TexImage2DMultisample(struct gl_context *ctx, GLenum target, GLsizei samples,
                              GLenum internalformat, GLsizei width, GLsizei height,
                              GLboolean fixedsamplelocations)
{
   tex_image_multisample(ctx, 2, target, samples, internalformat,
                         (struct st_image_size){width, height, 1}, fixedsamplelocations);
}

void gl_TexImage3DMultisample(struct gl_context *ctx, GLenum target, GLsizei samples,
                              GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                              GLboolean fixedsamplelocations)
{
   tex_image_multisample(ctx, 3, target, samples, internalformat,
                         (struct st_image_size){width, height, depth}, fixedsamplelocations);
}
