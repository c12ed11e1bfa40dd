/* Reading the read framebuffer: glReadPixels, and the source of the commands that copy. */
#include "gl/core/watcher.h"
#include "gl/framebuffer/objects.h"
#include "gl/framebuffer/pixel/stored.h"

static void take_buffer(struct gl_stored_image *image, const struct gl_buffer_image *buffer)
{
   *image = (struct gl_stored_image){.level = buffer->surface.level,
                                     .z = buffer->surface.layer,
                                     .base_format = buffer->base_format};
   pipe_resource_reference(&image->resource, buffer->surface.texture);
}

/* Returns what is wrong, or NULL. */
static const char *find_source(const struct gl_buffer_set *set, enum gl_pixel_kind kind,
                               struct gl_pixel_source *source)
{
   const struct gl_buffer_image *stencil = &set->buffer[GL_BUFFER_STENCIL];
   const struct gl_buffer_image *buffer = gl_pixel_kind_is_color(kind) ? gl_first_color_buffer(set)
                                          : kind == GL_PIXELS_STENCIL
                                             ? stencil
                                             : &set->buffer[GL_BUFFER_DEPTH];
   if (set->samples && !set->is_window)
      return "is multisampled";
   if (!buffer->base_format || kind == GL_PIXELS_INDEX ||
       (kind == GL_PIXELS_DEPTH_STENCIL && !stencil->base_format))
      return "has no such buffer";
   if (gl_pixel_kind_is_color(kind) &&
       kind != gl_pixel_kind_of(buffer->base_format, buffer->surface.format))
      return "does not match in holding integers";

   take_buffer(&source->image, buffer);
   if (kind == GL_PIXELS_DEPTH_STENCIL && !gl_buffers_are_same(buffer, stencil))
      take_buffer(&source->stencil, stencil);
   source->width = set->width;
   source->height = set->height;
   return NULL;
}

bool gl_source_acquire(struct gl_context *ctx, enum gl_pixel_kind kind,
                       struct gl_pixel_source *source)
{
   GLbitfield mask = gl_pixel_kind_is_color(kind) ? GL_COLOR_BUFFER_BIT
                                                  : GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
   struct gl_buffer_set set;
   *source = (struct gl_pixel_source){0};
   if (gl_buffers_acquire(ctx, GL_ROLE_READ, mask, &set)) {
      const char *problem = find_source(&set, kind, source);
      if (problem)
         gl_error(ctx, GL_INVALID_OPERATION, "the read framebuffer %s", problem);
   }
   gl_buffers_release(&set);
   return source->image.resource;
}

void gl_source_release(struct gl_pixel_source *source)
{
   pipe_resource_reference(&source->image.resource, NULL);
   pipe_resource_reference(&source->stencil.resource, NULL);
}

bool gl_source_clip(struct gl_pixel_source *source, int x, int y, int width, int height,
                    struct pipe_box *part)
{
   int left = MAX2(x, 0), bottom = MAX2(y, 0);
   int64_t right = MIN2((int64_t)x + width, source->width);
   int64_t top = MIN2((int64_t)y + height, source->height);
   if (left >= right || bottom >= top)
      return false;
   *part = (struct pipe_box){left - x, bottom - y, 0, (int)right - left, (int)top - bottom, 1};
   source->image.x = source->stencil.x = left;
   source->image.y = source->stencil.y = bottom;
   return true;
}

/* The source is found here and kept, because its texture may be the one that the caller is about
 * to lock and redefine. */
bool gl_check_read_source(struct gl_context *ctx, enum gl_pixel_kind kind, GLenum *base_format)
{
   struct gl_pixel_source *source = &ctx->framebuffer.copy_source;
   gl_source_release(source);
   if (!gl_source_acquire(ctx, kind, source))
      return false;
   if (base_format)
      *base_format = source->image.base_format;
   return true;
}

bool gl_copy_to_image(struct gl_context *ctx, int x, int y, int width, int height,
                      const struct gl_stored_image *to)
{
   struct gl_pixel_source *source = &ctx->framebuffer.copy_source;
   struct pipe_box part;
   bool copied = true;
   if (gl_source_clip(source, x, y, width, height, &part)) {
      struct gl_stored_image place = *to;
      place.x += part.x;
      place.y += part.y;
      copied = gl_source_copy(ctx, gl_pixel_kind_of(to->base_format, to->resource->format), &place,
                              source, part.width, part.height);
   }
   gl_source_release(source);
   return copied;
}

/* The pair that ES can always read from a buffer of `format` (ES 3.0, section 4.3.2). */
static struct gl_pixel_layout plain_read_layout(enum pipe_format format)
{
   switch (util_format_type(format)) {
   case UTIL_CHANNEL_UINT:
      return (struct gl_pixel_layout){.format = GL_RGBA_INTEGER, .type = GL_UNSIGNED_INT};
   case UTIL_CHANNEL_SINT:
      return (struct gl_pixel_layout){.format = GL_RGBA_INTEGER, .type = GL_INT};
   case UTIL_CHANNEL_FLOAT: return (struct gl_pixel_layout){.format = GL_RGBA, .type = GL_FLOAT};
   default: return (struct gl_pixel_layout){.format = GL_RGBA, .type = GL_UNSIGNED_BYTE};
   }
}

struct gl_pixel_layout gl_preferred_read_layout(const struct gl_context *ctx,
                                                enum pipe_format format)
{
   static const GLenum pairs[][2] = {
      {GL_BGRA, GL_UNSIGNED_BYTE},
      {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
      {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV},
      {GL_RG, GL_UNSIGNED_BYTE},
      {GL_RED, GL_UNSIGNED_BYTE},
      {GL_RGBA, GL_HALF_FLOAT},
      {GL_RGBA, GL_HALF_FLOAT_OES},
      {GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV},
   };
   for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
      struct gl_pixel_layout layout;
      if (!gl_pixel_layout_find(ctx, pairs[i][0], pairs[i][1], &layout) &&
          gl_pixel_layout_pipe_format(&layout) == format)
         return layout;
   }
   return plain_read_layout(format);
}

static bool is_same_pair(const struct gl_pixel_layout *a, struct gl_pixel_layout b)
{
   return a->format == b.format && a->type == b.type;
}

static bool es_can_read(const struct gl_context *ctx, const struct gl_pixel_layout *layout,
                        enum pipe_format format)
{
   switch (layout->kind) {
   case GL_PIXELS_DEPTH: return gl_has(ctx, NV_read_depth);
   case GL_PIXELS_STENCIL: return layout->type == GL_UNSIGNED_BYTE;
   case GL_PIXELS_DEPTH_STENCIL: return gl_has(ctx, NV_read_depth_stencil);
   default: break;
   }
   if (layout->format == GL_BGRA && gl_has(ctx, EXT_read_format_bgra))
      return layout->type == GL_UNSIGNED_BYTE || layout->type == GL_UNSIGNED_SHORT_4_4_4_4_REV ||
             layout->type == GL_UNSIGNED_SHORT_1_5_5_5_REV;
   return is_same_pair(layout, plain_read_layout(format)) ||
          is_same_pair(layout, gl_preferred_read_layout(ctx, format));
}

static void read_pixels(struct gl_context *ctx, struct gl_pixel_source *source,
                        struct gl_client_image *image, int x, int y, size_t room, void *pixels)
{
   const struct gl_pixel_layout *layout = &image->layout;
   struct pipe_box part;
   if (gl_is_es(ctx) && !es_can_read(ctx, layout, source->image.resource->format)) {
      gl_error(ctx, GL_INVALID_OPERATION, "format = %s, type = %s", gl_enum_name(layout->format),
               gl_enum_name(layout->type));
   } else if (gl_image_locate(ctx, image, GL_IMAGE_PACK, pixels, room) &&
              gl_source_clip(source, x, y, image->width, image->height, &part)) {
      gl_image_crop(image, &part);
      gl_source_pack(ctx, image, source);
      if (!gl_pixel_kind_has_depth(layout->kind) && !gl_pixel_kind_has_stencil(layout->kind))
         gl_notify_watcher(ctx, GL_WATCH_READ_COLOR);
   }
}

static void read_rectangle(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                           GLenum format, GLenum type, size_t room, void *pixels)
{
   struct gl_client_image image = {.dimensions = 2, .width = width, .height = height, .depth = 1};
   if (width < 0 || height < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "width = %d, height = %d", width, height);
      return;
   }
   /* NV_read_depth takes this pair, and leaves the low byte undefined. */
   if (format == GL_DEPTH_COMPONENT && type == GL_UNSIGNED_INT_24_8 && gl_has(ctx, NV_read_depth))
      type = GL_UNSIGNED_INT;
   if (!gl_pixel_layout_check(ctx, format, type, &image.layout))
      return;
   struct gl_pixel_source source;
   if (gl_source_acquire(ctx, image.layout.kind, &source))
      read_pixels(ctx, &source, &image, x, y, room, pixels);
   gl_source_release(&source);
}

void gl_ReadPixels(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                   GLenum format, GLenum type, void *pixels)
{
   read_rectangle(ctx, x, y, width, height, format, type, GL_IMAGE_UNBOUNDED, pixels);
}

void gl_ReadnPixels(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum format, GLenum type, GLsizei bufSize, void *data)
{
   read_rectangle(ctx, x, y, width, height, format, type, MAX2(bufSize, 0), data);
}
