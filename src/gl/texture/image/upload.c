/* glTexImage and glTexSubImage. */
#include "gl/texture/image/image.h"

/* The arguments that describe the client's pixels. */
struct pixels {
   GLenum format, type;
   const void *pointer;
};

static const struct gl_format *check_es_combination(struct gl_context *ctx, GLenum internal_format,
                                                    const struct gl_pixel_layout *layout)
{
   const struct gl_format *format =
      gl_find_es_texture_format(ctx, internal_format, layout->format, layout->type);
   if (!format)
      gl_error(ctx, GL_INVALID_OPERATION, "format = %s and type = %s do not suit %s",
               gl_enum_name(layout->format), gl_enum_name(layout->type),
               gl_enum_name(internal_format));
   return format;
}

/* The format of a new image, or NULL after an error. */
static const struct gl_format *choose_format(struct gl_context *ctx, GLenum internal_format,
                                             struct pixels pixels, struct gl_pixel_layout *layout)
{
   const bool es = gl_is_es(ctx);
   const struct gl_format *format = gl_find_texture_format(ctx, internal_format);
   /* ES compresses on the way in only where an extension says so, which those with encoders do. */
   if (es && !(format && format->codec && format->codec->encode))
      format = gl_find_es_texture_format(ctx, internal_format, 0, 0);
   /* In ES a format that exists only for renderbuffers counts as a mismatch with `format`. */
   if (!format && !(es && gl_find_renderbuffer_format(ctx, internal_format))) {
      gl_error(ctx, GL_INVALID_VALUE, "internalformat = %s", gl_enum_name(internal_format));
      return NULL;
   }
   if (!gl_pixel_layout_check(ctx, pixels.format, pixels.type, layout))
      return NULL;
   if (es && !(format && format->codec))
      return check_es_combination(ctx, internal_format, layout);
   return gl_check_pixel_kind(ctx, format, layout) && gl_check_encodable(ctx, format) ? format
                                                                                      : NULL;
}

static void upload(struct gl_context *ctx, const struct gl_open_image *open,
                   const struct pipe_box *box, const struct gl_client_image *source)
{
   if (!source->data || gl_box_is_empty(box))
      return;
   const struct gl_stored_image stored = gl_stored_at(open, box);
   if (gl_image_upload(ctx, source, &stored))
      gl_texels_written(ctx, open, box);
}

static void tex_image(struct gl_context *ctx, unsigned dimensions, GLenum target, GLint level,
                      GLint internal_format, struct st_image_size size, GLint border,
                      struct pixels pixels)
{
   struct gl_image_request request = {
      .level = level, .border = border, .internal_format = (GLenum)internal_format, .size = size};
   struct gl_client_image source = {
      .dimensions = dimensions, .width = size.width, .height = size.height, .depth = size.depth};
   if (!gl_check_target(ctx, target, GL_TARGETS_IMAGE | GL_TARGETS_PROXY, dimensions,
                        &request.target))
      return;
   request.format = choose_format(ctx, request.internal_format, pixels, &source.layout);
   if (!request.format || !gl_check_image_request(ctx, &request))
      return;
   if (!request.target.proxy &&
       !gl_image_locate(ctx, &source, GL_IMAGE_UNPACK, pixels.pointer, GL_IMAGE_UNBOUNDED))
      return;

   struct gl_open_image open;
   if (!gl_define_image(ctx, &request, &open))
      return;
   const struct pipe_box interior = gl_image_interior(&request);
   const struct pipe_box whole = st_whole_box(open.image.size);
   if (source.data) {
      gl_rows_to_layers(request.target.index, &source);
      gl_image_crop(&source, &interior);
      upload(ctx, &open, &whole, &source);
   } else {
      gl_renew_mipmap(ctx, &open);
   }
   gl_close_image(&open);
}

static bool check_sub_image_pixels(struct gl_context *ctx, const struct st_texture_image *image,
                                   const struct gl_pixel_layout *layout)
{
   if (gl_is_es(ctx) && !(image->info->codec && image->info->codec->encode))
      return check_es_combination(ctx, image->internal_format, layout);
   return gl_check_pixel_kind(ctx, image->info, layout) && gl_check_encodable(ctx, image->info);
}

static void tex_sub_image(struct gl_context *ctx, unsigned dimensions, GLenum target, GLint level,
                          struct pipe_box box, struct pixels pixels)
{
   struct gl_client_image source = {
      .dimensions = dimensions, .width = box.width, .height = box.height, .depth = box.depth};
   struct gl_open_image open;
   if (!gl_pixel_layout_check(ctx, pixels.format, pixels.type, &source.layout) ||
       !gl_open_sub_image(ctx, dimensions, target, level, &box, &open))
      return;
   if (check_sub_image_pixels(ctx, &open.image, &source.layout) &&
       gl_image_locate(ctx, &source, GL_IMAGE_UNPACK, pixels.pointer, GL_IMAGE_UNBOUNDED)) {
      gl_rows_to_layers(open.texture->target, &source);
      upload(ctx, &open, &box, &source);
   }
   gl_close_image(&open);
}

void gl_TexImage1D(struct gl_context *ctx, GLenum target, GLint level, GLint internalformat,
                   GLsizei width, GLint border, GLenum format, GLenum type, const void *pixels)
{
   tex_image(ctx, 1, target, level, internalformat, (struct st_image_size){width, 1, 1}, border,
             (struct pixels){format, type, pixels});
}

void gl_TexImage2D(struct gl_context *ctx, GLenum target, GLint level, GLint internalformat,
                   GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                   const void *pixels)
{
   tex_image(ctx, 2, target, level, internalformat, (struct st_image_size){width, height, 1},
             border, (struct pixels){format, type, pixels});
}

void gl_TexImage3D(struct gl_context *ctx, GLenum target, GLint level, GLint internalformat,
                   GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                   GLenum type, const void *pixels)
{
   tex_image(ctx, 3, target, level, internalformat, (struct st_image_size){width, height, depth},
             border, (struct pixels){format, type, pixels});
}

void gl_TexSubImage1D(struct gl_context *ctx, GLenum target, GLint level, GLint xoffset,
                      GLsizei width, GLenum format, GLenum type, const void *pixels)
{
   tex_sub_image(ctx, 1, target, level, (struct pipe_box){xoffset, 0, 0, width, 1, 1},
                 (struct pixels){format, type, pixels});
}

void gl_TexSubImage2D(struct gl_context *ctx, GLenum target, GLint level, GLint xoffset,
                      GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                      const void *pixels)
{
   tex_sub_image(ctx, 2, target, level, (struct pipe_box){xoffset, yoffset, 0, width, height, 1},
                 (struct pixels){format, type, pixels});
}

void gl_TexSubImage3D(struct gl_context *ctx, GLenum target, GLint level, GLint xoffset,
                      GLint yoffset, GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                      GLenum format, GLenum type, const void *pixels)
{
   tex_sub_image(ctx, 3, target, level,
                 (struct pipe_box){xoffset, yoffset, zoffset, width, height, depth},
                 (struct pixels){format, type, pixels});
}
