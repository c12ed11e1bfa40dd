/* Holding on to an image while pixels move to or from it. */
#include "gl/texture/image/image.h"

bool gl_open_image(struct gl_context *ctx, struct gl_target target, GLint level,
                   struct gl_open_image *open)
{
   if (!gl_check_level(ctx, target.index, level))
      return false;
   open->texture = gl_bound_texture(ctx, target.index);
   open->face = target.face;
   open->level = (unsigned)level;
   struct pipe_surface surface = {0};
   st_texture_get_surface(open->texture, open->face, open->level, 0, &open->image, &surface);
   return true;
}

bool gl_check_writable(struct gl_context *ctx, const struct st_texture_image *image)
{
   if (!image->resource || !image->resource->read_only)
      return true;
   gl_error(ctx, GL_INVALID_OPERATION, "the image is an EGLImage in read-only memory");
   return false;
}

bool gl_open_sub_image(struct gl_context *ctx, unsigned dimensions, GLenum target, GLint level,
                       struct pipe_box *box, struct gl_open_image *open)
{
   struct gl_target decoded;
   if (!gl_check_target(ctx, target, GL_TARGETS_IMAGE, dimensions, &decoded) ||
       !gl_open_image(ctx, decoded, level, open))
      return false;
   *box = gl_swap_layers(decoded.index, *box);
   if (gl_check_box(ctx, &open->image, box) && gl_check_writable(ctx, &open->image))
      return true;
   gl_close_image(open);
   return false;
}

void gl_rows_to_layers(enum st_texture_target target, struct gl_client_image *image)
{
   if (target != ST_TEXTURE_1D_ARRAY)
      return;
   image->depth = image->height;
   image->height = 1;
   image->image_stride = image->row_stride;
}

struct gl_stored_image gl_stored_at(const struct gl_open_image *open, const struct pipe_box *box)
{
   return (struct gl_stored_image){
      .resource = open->image.resource,
      .level = open->image.resource_level,
      .x = box->x,
      .y = box->y,
      .z = box->z + (int)open->face + open->image.resource_layer,
      .base_format = open->image.base_format,
   };
}

void gl_texels_written(struct gl_context *ctx, const struct gl_open_image *open,
                       const struct pipe_box *box)
{
   if (open->image.info->codec)
      gl_write_blocks(ctx, open, box, NULL);
   gl_renew_mipmap(ctx, open);
}

void gl_close_image(struct gl_open_image *open)
{
   pipe_resource_reference(&open->image.resource, NULL);
}
