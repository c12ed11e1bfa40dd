/* Moves pixels between client images and resources. Where a pipe format describes the client's
 * pixels and nothing changes them, the pipe does it all. Otherwise they pass through a band of a
 * few rows in a plain format. */
#include "gl/framebuffer/pixel/stored.h"

#include <stdlib.h>

#include "gl/framebuffer/pixel/span.h"

#define BAND_ROWS 64

enum { X, Y, Z, W, ZERO, ONE };

/* Where R, G, B and A come from when an image is stored and when it is read back (OpenGL 2.1,
 * tables 3.15 and 6.1). */
static const struct base_format {
   GLenum name;
   uint8_t stored[4], read[4];
} base_formats[] = {
   {GL_RGBA, {X, Y, Z, W}, {X, Y, Z, W}},
   {GL_RGB, {X, Y, Z, ONE}, {X, Y, Z, ONE}},
   {GL_RG, {X, Y, ZERO, ONE}, {X, Y, ZERO, ONE}},
   {GL_RED, {X, ZERO, ZERO, ONE}, {X, ZERO, ZERO, ONE}},
   {GL_ALPHA, {ZERO, ZERO, ZERO, W}, {ZERO, ZERO, ZERO, W}},
   {GL_LUMINANCE, {X, X, X, ONE}, {X, ZERO, ZERO, ONE}},
   {GL_LUMINANCE_ALPHA, {X, X, X, W}, {X, ZERO, ZERO, W}},
   {GL_INTENSITY, {X, X, X, X}, {X, ZERO, ZERO, ONE}},
};

/* The swizzle that makes colours fit the image's base format, or NULL if its pipe format does. */
static const uint8_t *base_swizzle(const struct gl_stored_image *image, bool reading)
{
   const uint8_t *have = util_format_describe(image->resource->format)->swizzle;
   for (size_t i = 0; i < ARRAY_SIZE(base_formats); i++) {
      if (base_formats[i].name != image->base_format)
         continue;
      const uint8_t *want = reading ? base_formats[i].read : base_formats[i].stored;
      for (unsigned c = 0; c < 4; c++)
         if (have[c] != (want[c] <= W ? have[want[c]] : want[c]))
            return want;
   }
   return NULL;
}

static const struct gl_pixel_state *transfer_for(const struct gl_context *ctx,
                                                 enum gl_pixel_kind kind)
{
   const struct gl_pixel_state *state = &ctx->framebuffer.pixel;
   return gl_pixel_transfer_applies(state, kind) ? state : NULL;
}

static bool changes_nothing(const struct gl_conversion *conversion)
{
   return !conversion->swizzle_before && !conversion->transfer && !conversion->clamp_color &&
          !conversion->sum_luminance && !conversion->swizzle_after;
}

/* The name under which the pipe takes `format` to and from `resource` with no change of encoding.
 */
static enum pipe_format encoded_like(enum pipe_format format, const struct pipe_resource *resource)
{
   return util_format_describe(resource->format)->srgb ? util_format_srgb(format) : format;
}

/* Describes a client image to the pipe, if its conversions are the right ones. */
static bool describe_directly(const struct gl_client_image *image,
                              const struct pipe_resource *resource, struct pipe_pixels *pixels)
{
   enum pipe_format format = gl_pixel_layout_pipe_format(&image->layout);
   if (!format || image->swap_bytes)
      return false;
   enum util_channel_type client = util_format_type(format);
   enum util_channel_type stored = util_format_type(resource->format);
   bool changes_sign = image->layout.kind == GL_PIXELS_INTEGER && client != stored;
   bool clamps_depth = gl_pixel_kind_has_depth(image->layout.kind) &&
                       client == UTIL_CHANNEL_FLOAT && stored == UTIL_CHANNEL_FLOAT;
   *pixels = (struct pipe_pixels){.data = image->data,
                                  .format = encoded_like(format, resource),
                                  .stride = image->row_stride,
                                  .layer_stride = image->image_stride};
   return pixels->format && !changes_sign && !clamps_depth;
}

static struct pipe_box box_at(const struct gl_stored_image *place, int y, int z,
                              const struct gl_client_image *size)
{
   return (struct pipe_box){place->x,    place->y + y, place->z + z,
                            size->width, size->height, size->depth};
}

static bool report(struct gl_context *ctx, bool moved)
{
   if (!moved)
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot move the pixels");
   return moved;
}

/* Bands */

static enum pipe_format band_format(enum gl_pixel_kind kind, const struct pipe_resource *resource)
{
   switch (kind) {
   case GL_PIXELS_DEPTH: return PIPE_FORMAT_Z32_FLOAT;
   case GL_PIXELS_STENCIL: return PIPE_FORMAT_S8_UINT;
   case GL_PIXELS_DEPTH_STENCIL: return PIPE_FORMAT_Z32_FLOAT_S8X24_UINT;
   default: return util_format_linear(resource->format);
   }
}

/* The caller frees `data`, which is NULL when memory runs out. */
static struct gl_client_image
band_create(enum gl_pixel_kind kind, const struct pipe_resource *resource, int width, int height)
{
   struct gl_client_image band = {
      .layout = gl_pixel_layout_of(kind, band_format(kind, resource)), .width = width, .depth = 1};
   band.row_stride = (ptrdiff_t)width * band.layout.bytes;
   band.data = calloc(MIN2(height, BAND_ROWS), band.row_stride);
   return band;
}

static struct pipe_pixels band_pixels(const struct gl_client_image *band,
                                      const struct pipe_resource *resource)
{
   return (struct pipe_pixels){.data = band->data,
                               .format = encoded_like(band->layout.carrier, resource),
                               .stride = band->row_stride};
}

static bool band_write(struct pipe_context *pipe, const struct gl_client_image *band,
                       const struct gl_stored_image *to, int y, int z)
{
   struct pipe_box box = box_at(to, y, z, band);
   struct pipe_pixels pixels = band_pixels(band, to->resource);
   return pipe->texture_subdata(pipe, to->resource, to->level, &box, &pixels);
}

static bool band_read(struct pipe_context *pipe, const struct gl_client_image *band,
                      const struct gl_pixel_source *from, int y, int z)
{
   struct pipe_box box = box_at(&from->image, y, z, band);
   struct pipe_pixels pixels = band_pixels(band, from->image.resource);
   if (!pipe->texture_read(pipe, from->image.resource, from->image.level, &box, &pixels))
      return false;
   if (!from->stencil.resource)
      return true;
   box = box_at(&from->stencil, y, z, band);
   pixels.format = PIPE_FORMAT_X32_S8X24_UINT;
   return pipe->texture_read(pipe, from->stencil.resource, from->stencil.level, &box, &pixels);
}

/* The rows of `image` from `y` on that go into one band, whose height it sets. */
static struct gl_client_image rows_for_band(const struct gl_client_image *image,
                                            struct gl_client_image *band, int y, int z)
{
   struct gl_client_image rows = *image;
   band->height = MIN2(image->height - y, BAND_ROWS);
   gl_image_crop(&rows, &(struct pipe_box){0, y, z, image->width, band->height, 1});
   return rows;
}

/* Unpacking, packing and copying */

bool gl_image_upload(struct gl_context *ctx, const struct gl_client_image *image,
                     const struct gl_stored_image *to)
{
   if (!image->data)
      return true;
   struct pipe_context *pipe = ctx->st.pipe;
   const struct gl_conversion conversion = {.transfer = transfer_for(ctx, image->layout.kind),
                                            .swizzle_after = base_swizzle(to, false)};
   struct pipe_pixels pixels;
   if (changes_nothing(&conversion) && describe_directly(image, to->resource, &pixels)) {
      struct pipe_box box = box_at(to, 0, 0, image);
      return report(ctx, pipe->texture_subdata(pipe, to->resource, to->level, &box, &pixels));
   }

   struct gl_client_image band =
      band_create(image->layout.kind, to->resource, image->width, image->height);
   bool moved = band.data;
   for (int z = 0; z < image->depth; z++) {
      for (int y = 0; moved && y < image->height; y += BAND_ROWS) {
         struct gl_client_image rows = rows_for_band(image, &band, y, z);
         gl_convert_image(&band, &rows, &conversion);
         moved = band_write(pipe, &band, to, y, z);
      }
   }
   free(band.data);
   return report(ctx, moved);
}

static bool pack(struct gl_context *ctx, const struct gl_client_image *image,
                 const struct gl_pixel_source *from, const struct gl_conversion *conversion)
{
   struct pipe_context *pipe = ctx->st.pipe;
   struct pipe_resource *resource = from->image.resource;
   struct pipe_pixels pixels;
   if (changes_nothing(conversion) && !from->stencil.resource &&
       describe_directly(image, resource, &pixels)) {
      struct pipe_box box = box_at(&from->image, 0, 0, image);
      return report(ctx, pipe->texture_read(pipe, resource, from->image.level, &box, &pixels));
   }

   struct gl_client_image band =
      band_create(image->layout.kind, resource, image->width, image->height);
   bool moved = band.data;
   for (int z = 0; z < image->depth; z++) {
      for (int y = 0; moved && y < image->height; y += BAND_ROWS) {
         struct gl_client_image rows = rows_for_band(image, &band, y, z);
         moved = band_read(pipe, &band, from, y, z);
         if (moved)
            gl_convert_image(&rows, &band, conversion);
      }
   }
   free(band.data);
   return report(ctx, moved);
}

bool gl_image_download(struct gl_context *ctx, const struct gl_client_image *image,
                       const struct gl_stored_image *from)
{
   const struct gl_conversion conversion = {.swizzle_before = base_swizzle(from, true)};
   return !image->data || pack(ctx, image, &(struct gl_pixel_source){.image = *from}, &conversion);
}

bool gl_source_pack(struct gl_context *ctx, const struct gl_client_image *image,
                    const struct gl_pixel_source *from)
{
   struct gl_conversion conversion = {
      .swizzle_before = base_swizzle(&from->image, true),
      .transfer = transfer_for(ctx, image->layout.kind),
      .sum_luminance = image->layout.component[0] == GL_COMPONENT_LUMINANCE,
   };
   enum util_channel_type type = util_format_type(from->image.resource->format);
   GLenum mode = ctx->framebuffer.color_modes.clamp_read;
   bool in_range = type == UTIL_CHANNEL_UNORM && changes_nothing(&conversion);
   conversion.clamp_color = image->layout.kind == GL_PIXELS_COLOR && !in_range &&
                            (mode == GL_FIXED_ONLY ? type != UTIL_CHANNEL_FLOAT : mode);
   return !image->data || pack(ctx, image, from, &conversion);
}

bool gl_source_copy(struct gl_context *ctx, enum gl_pixel_kind kind,
                    const struct gl_stored_image *to, const struct gl_pixel_source *from, int width,
                    int height)
{
   struct pipe_context *pipe = ctx->st.pipe;
   const struct gl_conversion conversion = {.transfer = transfer_for(ctx, kind),
                                            .swizzle_after = base_swizzle(to, false)};
   struct gl_client_image out = band_create(kind, to->resource, width, height), in = out;
   bool converts =
      !changes_nothing(&conversion) || !encoded_like(out.layout.carrier, from->image.resource);
   if (converts)
      in = band_create(kind, from->image.resource, width, height);

   bool moved = in.data && out.data;
   for (int y = 0; moved && y < height; y += BAND_ROWS) {
      in.height = out.height = MIN2(height - y, BAND_ROWS);
      moved = band_read(pipe, &in, from, y, 0);
      if (converts)
         gl_convert_image(&out, &in, &conversion);
      moved = moved && band_write(pipe, &out, to, y, 0);
   }
   if (converts)
      free(in.data);
   free(out.data);
   return report(ctx, moved);
}
