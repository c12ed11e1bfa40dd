/* The commands that name a texture and treat a cube's faces as layers: glClearTexImage and
 * glInvalidateTexImage. */
#include <stdlib.h>

#include "gl/state/arguments.h"
#include "gl/texture/image/image.h"

/* Returns a new reference, or NULL after raising `error`, or GL_INVALID_VALUE for the level. */
static struct st_texture *check_texture(struct gl_context *ctx, GLuint name, GLint level,
                                        GLenum error)
{
   struct st_texture *texture = gl_lookup_texture(ctx, name);
   if (!texture)
      gl_error(ctx, error, "texture = %u is not a texture", name);
   else if (!gl_check_level(ctx, texture->target, level))
      gl_texture_reference(&texture, NULL);
   return texture;
}

static void open_face(struct st_texture *texture, unsigned face, GLint level,
                      struct gl_open_image *open)
{
   struct pipe_surface surface = {0};
   *open = (struct gl_open_image){.texture = texture, .face = face, .level = (unsigned)level};
   st_texture_get_surface(texture, face, open->level, 0, &open->image, &surface);
}

/* All of a level, with faces or layers along z. */
static struct pipe_box whole_level(struct st_texture *texture, GLint level)
{
   struct gl_open_image open;
   open_face(texture, 0, level, &open);
   gl_close_image(&open);
   struct pipe_box box = st_whole_box(open.image.size);
   if (texture->target == ST_TEXTURE_CUBE)
      box.depth = ST_CUBE_FACES;
   return box;
}

static bool check_inside(struct gl_context *ctx, const struct pipe_box *box,
                         const struct pipe_box *whole, GLenum error)
{
   if (!gl_check_value(ctx, (box->width | box->height | box->depth) >= 0,
                       "sizes must not be negative"))
      return false;
   if (gl_box_fits(box, (struct st_image_size){whole->width, whole->height, whole->depth}))
      return true;
   gl_error(ctx, error, "offset and size lie outside the image");
   return false;
}

static bool check_clearable(struct gl_context *ctx, const struct st_texture_image *image,
                            const struct pipe_box *box, const struct gl_pixel_layout *layout)
{
   if (image->info && !image->info->codec && gl_box_fits(box, image->size) &&
       gl_pixel_kind_of(image->base_format, image->format) == layout->kind)
      return gl_check_writable(ctx, image);
   gl_error(ctx, GL_INVALID_OPERATION,
            "the image is missing, compressed, or not of the kind of format = %s",
            gl_enum_name(layout->format));
   return false;
}

/* Uploads one row of the pixel over and over, with no pixel transfer. */
static void fill(struct gl_context *ctx, const struct gl_open_image *open,
                 const struct pipe_box *box, const struct gl_pixel_layout *layout,
                 const void *pixel)
{
   const struct gl_client_image source = {
      .layout = *layout,
      .width = box->width,
      .height = box->height,
      .depth = box->depth,
      .data = calloc((size_t)box->width, layout->bytes),
   };
   if (!source.data) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room for a row");
      return;
   }
   for (size_t x = 0; pixel && x < (size_t)box->width; x++)
      memcpy(source.data + x * layout->bytes, pixel, layout->bytes);

   struct gl_pixel_transfer *transfer = &ctx->framebuffer.pixel.transfer;
   const struct gl_pixel_transfer saved = *transfer;
   *transfer = (struct gl_pixel_transfer){.scale = {1, 1, 1, 1}, .depth_scale = 1};
   const struct gl_stored_image stored = gl_stored_at(open, box);
   gl_image_upload(ctx, &source, &stored);
   *transfer = saved;
   free(source.data);
}

static void clear_box(struct gl_context *ctx, struct st_texture *texture, GLint level,
                      struct pipe_box box, const struct gl_pixel_layout *layout, const void *pixel)
{
   struct gl_open_image faces[ST_CUBE_FACES];
   int first = 0, count = 1;
   if (texture->target == ST_TEXTURE_CUBE) {
      first = box.z;
      count = box.depth;
      box.z = 0;
      box.depth = 1;
   }
   bool ok = true;
   for (int i = 0; i < count; i++) {
      open_face(texture, (unsigned)(first + i), level, &faces[i]);
      ok = ok && check_clearable(ctx, &faces[i].image, &box, layout);
   }
   for (int i = 0; i < count; i++) {
      if (ok && !gl_box_is_empty(&box))
         fill(ctx, &faces[i], &box, layout, pixel);
      gl_close_image(&faces[i]);
   }
}

/* `part` is NULL for the whole level. */
static void clear(struct gl_context *ctx, GLuint name, GLint level, const struct pipe_box *part,
                  GLenum format, GLenum type, const void *pixel)
{
   struct st_texture *texture = check_texture(ctx, name, level, GL_INVALID_OPERATION);
   if (!texture)
      return;
   const struct pipe_box whole = whole_level(texture, level);
   const struct pipe_box box = part ? gl_swap_layers(texture->target, *part) : whole;
   struct gl_pixel_layout layout;
   if (texture->target == ST_TEXTURE_BUFFER)
      gl_error(ctx, GL_INVALID_OPERATION, "texture = %u is a buffer texture", name);
   else if (gl_pixel_layout_check(ctx, format, type, &layout) &&
            gl_check_enum(ctx, layout.bytes, "type", type) &&
            check_inside(ctx, &box, &whole, GL_INVALID_OPERATION))
      clear_box(ctx, texture, level, box, &layout, pixel);
   gl_texture_reference(&texture, NULL);
}

void gl_ClearTexImage(struct gl_context *ctx, GLuint texture, GLint level, GLenum format,
                      GLenum type, const void *data)
{
   clear(ctx, texture, level, NULL, format, type, data);
}

void gl_ClearTexSubImage(struct gl_context *ctx, GLuint texture, GLint level, GLint xoffset,
                         GLint yoffset, GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                         GLenum format, GLenum type, const void *data)
{
   clear(ctx, texture, level, &(struct pipe_box){xoffset, yoffset, zoffset, width, height, depth},
         format, type, data);
}

/* Invalidated texels may stay as they are, so there is nothing to do but check. */

void gl_InvalidateTexImage(struct gl_context *ctx, GLuint texture, GLint level)
{
   gl_object_unref(gl_texture_object(check_texture(ctx, texture, level, GL_INVALID_VALUE)));
}

void gl_InvalidateTexSubImage(struct gl_context *ctx, GLuint texture, GLint level, GLint xoffset,
                              GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                              GLsizei depth)
{
   struct st_texture *found = check_texture(ctx, texture, level, GL_INVALID_VALUE);
   if (found && found->target != ST_TEXTURE_BUFFER) {
      const struct pipe_box whole = whole_level(found, level);
      const struct pipe_box box = gl_swap_layers(
         found->target, (struct pipe_box){xoffset, yoffset, zoffset, width, height, depth});
      check_inside(ctx, &box, &whole, GL_INVALID_VALUE);
   }
   gl_texture_reference(&found, NULL);
}
