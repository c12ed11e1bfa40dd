/* The rules for the sizes, formats and boxes of texture images. */
#include "gl/texture/image/image.h"

static bool size_is_within_limits(const struct gl_context *ctx,
                                  const struct gl_image_request *request)
{
   const enum st_texture_target target = request->target.index;
   const struct pipe_box inside = gl_image_interior(request);
   const int limit = (int)(gl_max_texture_size(ctx, target) >> request->level);
   /* ES 2.0 takes any size at level 0, though it restricts how such a texture is sampled. */
   const bool any_size = target == ST_TEXTURE_RECT || (ctx->api == GL_API_ES2 && !request->level) ||
                         gl_offers(ctx, AVAIL(20, 20, 0, 30, EXT_ID(ARB_texture_non_power_of_two),
                                              EXT_ID(OES_texture_npot)));
   const bool layered = st_targets[target].layered;
   if (layered && inside.depth > (int)gl_max_texture_layers(ctx))
      return false;
   const int sizes[] = {inside.width, inside.height, layered ? 0 : inside.depth};
   for (unsigned i = 0; i < ARRAY_SIZE(sizes); i++) {
      if (sizes[i] < 0 || sizes[i] > limit || !(any_size || st_is_power_of_two(sizes[i])))
         return false;
   }
   return target != ST_TEXTURE_CUBE || inside.width == inside.height;
}

bool gl_image_is_supported(const struct gl_context *ctx, const struct gl_image_request *request)
{
   if (!size_is_within_limits(ctx, request))
      return false;
   const struct pipe_box inside = gl_image_interior(request);
   const uint64_t bytes = (uint64_t)inside.width * (uint64_t)inside.height *
                          (uint64_t)inside.depth * st_targets[request->target.index].faces *
                          MAX2(request->samples, 1) *
                          util_format_describe(request->format->pipe_format)->bytes;
   return bytes <= ctx->st.pipe->screen->caps.max_resource_bytes;
}

static bool check_format_for_target(struct gl_context *ctx, const struct gl_image_request *request)
{
   const struct gl_target_info *target = &gl_targets[request->target.index];
   const struct gl_format *format = request->format;
   const bool is_color =
      !gl_base_format_has_depth(format->base_format) && format->base_format != GL_STENCIL_INDEX;
   const bool layered = st_targets[request->target.index].layered;
   GLenum error = GL_NO_ERROR;
   if (format->codec && !target->compressible)
      error = request->target.index == ST_TEXTURE_3D ? GL_INVALID_OPERATION : GL_INVALID_ENUM;
   else if ((!is_color && !gl_available(ctx, &target->depth_formats)) ||
            (format->codec && format->codec->whole_images_only && layered))
      error = GL_INVALID_OPERATION;
   if (error)
      gl_error(ctx, error, "internalformat = %s does not suit %s",
               gl_enum_name(request->internal_format), gl_enum_name(target->name));
   return !error;
}

bool gl_check_image_request(struct gl_context *ctx, const struct gl_image_request *request)
{
   const struct gl_target target = request->target;
   if (!gl_check_level(ctx, target.index, request->level))
      return false;
   const GLint widest_border = ctx->api == GL_API_COMPAT && target.index != ST_TEXTURE_RECT;
   if (request->border < 0 || request->border > widest_border) {
      gl_error(ctx, GL_INVALID_VALUE, "border = %d", request->border);
      return false;
   }
   if (!check_format_for_target(ctx, request))
      return false;
   if (request->border && request->format->codec) {
      gl_error(ctx, GL_INVALID_OPERATION, "a compressed image cannot have a border");
      return false;
   }
   const struct st_image_size size = request->size;
   if (size.width < 0 || size.height < 0 || size.depth < 0 ||
       (!target.proxy && !size_is_within_limits(ctx, request))) {
      gl_error(ctx, GL_INVALID_VALUE, "size = %d x %d x %d at level %d", size.width, size.height,
               size.depth, request->level);
      return false;
   }
   return target.proxy || gl_check_mutable(ctx, target.index);
}

bool gl_check_mutable(struct gl_context *ctx, enum st_texture_target target)
{
   if (!gl_bound_texture(ctx, target)->immutable_levels)
      return true;
   gl_error(ctx, GL_INVALID_OPERATION, "the texture's format is immutable");
   return false;
}

bool gl_check_pixel_kind(struct gl_context *ctx, const struct gl_format *format,
                         const struct gl_pixel_layout *layout)
{
   /* Depth goes with depth-stencil either way, and colour indices become colours. */
   static const uint8_t family[] = {
      [GL_PIXELS_COLOR] = GL_PIXELS_COLOR,     [GL_PIXELS_INDEX] = GL_PIXELS_COLOR,
      [GL_PIXELS_DEPTH] = GL_PIXELS_DEPTH,     [GL_PIXELS_DEPTH_STENCIL] = GL_PIXELS_DEPTH,
      [GL_PIXELS_INTEGER] = GL_PIXELS_INTEGER, [GL_PIXELS_STENCIL] = GL_PIXELS_STENCIL,
   };
   if (family[layout->kind] == family[gl_pixel_kind_of(format->base_format, format->pipe_format)])
      return true;
   gl_error(ctx, GL_INVALID_OPERATION, "format = %s does not suit an image of %s",
            gl_enum_name(layout->format), gl_enum_name(format->base_format));
   return false;
}

bool gl_check_encodable(struct gl_context *ctx, const struct gl_format *format)
{
   if (!format->codec || format->codec->encode)
      return true;
   gl_error(ctx, GL_INVALID_OPERATION, "%s takes only compressed data",
            gl_enum_name(format->internal_format));
   return false;
}

static bool span_fits(int offset, int length, int size)
{
   return offset >= 0 && length >= 0 && length <= size && offset <= size - length;
}

bool gl_box_fits(const struct pipe_box *box, struct st_image_size size)
{
   return span_fits(box->x, box->width, size.width) &&
          span_fits(box->y, box->height, size.height) && span_fits(box->z, box->depth, size.depth);
}

static bool span_is_whole_blocks(int offset, int length, int size)
{
   return offset % GL_BLOCK_SIZE == 0 && (length % GL_BLOCK_SIZE == 0 || offset + length == size);
}

bool gl_check_box(struct gl_context *ctx, const struct st_texture_image *image,
                  const struct pipe_box *box)
{
   const struct st_image_size size = image->size;
   if (!image->info) {
      gl_error(ctx, GL_INVALID_OPERATION, "the level has no image");
      return false;
   }
   if (!gl_box_fits(box, size)) {
      gl_error(ctx, GL_INVALID_VALUE, "offset and size lie outside the %d x %d x %d image",
               size.width, size.height, size.depth);
      return false;
   }
   if (image->info->codec && !(span_is_whole_blocks(box->x, box->width, size.width) &&
                               span_is_whole_blocks(box->y, box->height, size.height))) {
      gl_error(ctx, GL_INVALID_OPERATION, "offset and size cut through compressed blocks");
      return false;
   }
   return true;
}
