/* glCompressedTexImage and glCompressedTexSubImage. */
#include <stdlib.h>

#include "gl/texture/image/image.h"

/* The arguments that describe the client's data. */
struct data {
   GLenum format;
   GLsizei size;
   const void *pointer;
};

static const struct gl_format *check_format(struct gl_context *ctx, GLenum name)
{
   const struct gl_format *format = gl_find_texture_format(ctx, name);
   if (format && format->codec)
      return format;
   gl_error(ctx, GL_INVALID_ENUM, "format = %s", gl_enum_name(name));
   return NULL;
}

static bool check_size(struct gl_context *ctx, struct data data, size_t expected)
{
   if (data.size >= 0 && (size_t)data.size == expected)
      return true;
   gl_error(ctx, GL_INVALID_VALUE, "imageSize = %d, but the image takes %zu", data.size, expected);
   return false;
}

static bool locate(struct gl_context *ctx, struct data data, void **bytes)
{
   return gl_image_locate_bytes(ctx, GL_IMAGE_UNPACK, data.pointer, (size_t)data.size, bytes);
}

static bool write_indices(struct gl_context *ctx, const struct gl_open_image *open,
                          const uint8_t *palette, const uint8_t *indices)
{
   const struct gl_codec *codec = open->image.info->codec;
   const struct pipe_box box = st_whole_box(open->image.size);
   struct pipe_pixels pixels = st_packed_pixels(NULL, codec->palette_format, box.width, box.height);
   pixels.data = malloc((size_t)pixels.layer_stride);
   bool ok = pixels.data;
   if (ok) {
      gl_expand_palette(codec, palette, indices, pixels.data,
                        (size_t)box.width * (size_t)box.height);
      struct pipe_box placed = box;
      placed.z = (int)open->face;
      ok = ctx->st.pipe->texture_subdata(ctx->st.pipe, open->image.resource,
                                         open->image.resource_level, &placed, &pixels);
   }
   free(pixels.data);
   if (!ok)
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room to expand the palette");
   return ok;
}

static struct gl_image_request at_level(struct gl_image_request request, GLint level)
{
   request.level = level;
   if (level)
      request.size = st_minify(request.target.index, request.size, (unsigned)level);
   return request;
}

/* OES_compressed_paletted_texture: level -n brings a palette and then levels 0 to n. */
static void paletted_image(struct gl_context *ctx, struct gl_image_request request,
                           struct data data)
{
   const struct gl_codec *codec = request.format->codec;
   const GLint given_level = request.level;
   request.level = 0;
   if (!gl_check_image_request(ctx, &request))
      return;
   const GLint most_levels = st_image_is_empty(request.size)
                                ? 1
                                : (GLint)st_level_count(request.target.index, request.size);
   if (given_level > 0 || given_level <= -most_levels) {
      gl_error(ctx, GL_INVALID_VALUE, "level = %d", given_level);
      return;
   }
   size_t offsets[PIPE_MAX_TEXTURE_LEVELS + 1] = {gl_codec_palette_bytes(codec)};
   const GLint count = 1 - given_level;
   for (GLint level = 0; level < count; level++) {
      const struct st_image_size size = at_level(request, level).size;
      offsets[level + 1] = offsets[level] + gl_codec_image_bytes(codec, size.width, size.height);
   }
   void *bytes;
   bool ok = check_size(ctx, data, offsets[count]) && locate(ctx, data, &bytes);

   for (GLint level = 0; ok && level < count; level++) {
      const struct gl_image_request one = at_level(request, level);
      struct gl_open_image open;
      if (!gl_define_image(ctx, &one, &open))
         return;
      if (bytes && open.image.resource)
         ok = write_indices(ctx, &open, bytes, (const uint8_t *)bytes + offsets[level]);
      if (count == 1)
         gl_renew_mipmap(ctx, &open);
      gl_close_image(&open);
   }
}

static void write_blocks(struct gl_context *ctx, const struct gl_open_image *open,
                         const struct pipe_box *box, const void *blocks)
{
   if (!blocks || gl_box_is_empty(box))
      return;
   gl_write_blocks(ctx, open, box, blocks);
   gl_renew_mipmap(ctx, open);
}

static void compressed_image(struct gl_context *ctx, unsigned dimensions, GLenum target,
                             GLint level, struct st_image_size size, GLint border, struct data data)
{
   struct gl_image_request request = {
      .level = level, .border = border, .internal_format = data.format, .size = size};
   if (!gl_check_target(ctx, target, GL_TARGETS_IMAGE | GL_TARGETS_PROXY, dimensions,
                        &request.target))
      return;
   request.format = check_format(ctx, data.format);
   if (!request.format)
      return;
   const struct gl_codec *codec = request.format->codec;
   if (codec->index_bits) {
      paletted_image(ctx, request, data);
      return;
   }

   void *blocks = NULL;
   struct gl_open_image open;
   if (!gl_check_image_request(ctx, &request) ||
       !check_size(ctx, data, gl_blocks_size(codec, size.width, size.height, size.depth)) ||
       (!request.target.proxy && !locate(ctx, data, &blocks)) ||
       !gl_define_image(ctx, &request, &open))
      return;
   const struct pipe_box whole = st_whole_box(size);
   write_blocks(ctx, &open, &whole, blocks);
   gl_close_image(&open);
}

static void compressed_sub_image(struct gl_context *ctx, unsigned dimensions, GLenum target,
                                 GLint level, struct pipe_box box, struct data data)
{
   const struct gl_format *format = check_format(ctx, data.format);
   struct gl_open_image open;
   if (!format || !gl_open_sub_image(ctx, dimensions, target, level, &box, &open))
      return;
   const struct gl_codec *codec = format->codec;
   void *blocks;
   if (format != open.image.info)
      gl_error(ctx, GL_INVALID_OPERATION, "format = %s is not the image's",
               gl_enum_name(data.format));
   else if (codec->whole_images_only || codec->index_bits)
      gl_error(ctx, GL_INVALID_OPERATION, "%s has no sub-images", gl_enum_name(data.format));
   else if (check_size(ctx, data, gl_blocks_size(codec, box.width, box.height, box.depth)) &&
            locate(ctx, data, &blocks))
      write_blocks(ctx, &open, &box, blocks);
   gl_close_image(&open);
}

void gl_CompressedTexImage1D(struct gl_context *ctx, GLenum target, GLint level,
                             GLenum internalformat, GLsizei width, GLint border, GLsizei imageSize,
                             const void *data)
{
   compressed_image(ctx, 1, target, level, (struct st_image_size){width, 1, 1}, border,
                    (struct data){internalformat, imageSize, data});
}

void gl_CompressedTexImage2D(struct gl_context *ctx, GLenum target, GLint level,
                             GLenum internalformat, GLsizei width, GLsizei height, GLint border,
                             GLsizei imageSize, const void *data)
{
   compressed_image(ctx, 2, target, level, (struct st_image_size){width, height, 1}, border,
                    (struct data){internalformat, imageSize, data});
}

void gl_CompressedTexImage3D(struct gl_context *ctx, GLenum target, GLint level,
                             GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                             GLint border, GLsizei imageSize, const void *data)
{
   compressed_image(ctx, 3, target, level, (struct st_image_size){width, height, depth}, border,
                    (struct data){internalformat, imageSize, data});
}

void gl_CompressedTexSubImage1D(struct gl_context *ctx, GLenum target, GLint level, GLint xoffset,
                                GLsizei width, GLenum format, GLsizei imageSize, const void *data)
{
   compressed_sub_image(ctx, 1, target, level, (struct pipe_box){xoffset, 0, 0, width, 1, 1},
                        (struct data){format, imageSize, data});
}

void gl_CompressedTexSubImage2D(struct gl_context *ctx, GLenum target, GLint level, GLint xoffset,
                                GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                GLsizei imageSize, const void *data)
{
   compressed_sub_image(ctx, 2, target, level,
                        (struct pipe_box){xoffset, yoffset, 0, width, height, 1},
                        (struct data){format, imageSize, data});
}

void gl_CompressedTexSubImage3D(struct gl_context *ctx, GLenum target, GLint level, GLint xoffset,
                                GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                GLsizei depth, GLenum format, GLsizei imageSize, const void *data)
{
   compressed_sub_image(ctx, 3, target, level,
                        (struct pipe_box){xoffset, yoffset, zoffset, width, height, depth},
                        (struct data){format, imageSize, data});
}
