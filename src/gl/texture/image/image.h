/* What the commands that define, write and read texture images share. Functions that return false
 * have raised the GL error, if there is one.
 *
 * Pixels move with the texture unlocked, through a reference to the image's resource, because the
 * read framebuffer may have to look at the same texture. */
#pragma once

#include "gl/framebuffer/pixel/image.h"
#include "gl/texture/codec/codec.h"
#include "gl/texture/formats.h"
#include "gl/texture/objects.h"

/* The arguments of a command that defines an image. */
struct gl_image_request {
   struct gl_target target;
   GLint level, border;
   GLenum internal_format;
   struct st_image_size size; /* as GL gives it, with the border */
   uint8_t samples;
   bool fixed_sample_locations;
   const struct gl_format *format;
};

/* An image of a bound texture as it was when it was opened. */
struct gl_open_image {
   struct st_texture *texture;
   unsigned face, level;
   struct st_texture_image image; /* holds a reference to the resource, and has no blocks */
};

/* checks.c */

/* Checks level, border and size, and that the format suits the target. A proxy is not at fault for
 * a size that is only too large. */
bool gl_check_image_request(struct gl_context *ctx, const struct gl_image_request *request);
bool gl_check_mutable(struct gl_context *ctx, enum st_texture_target target);
/* Checks that pixels of `layout` can become an image of `format`. */
bool gl_check_pixel_kind(struct gl_context *ctx, const struct gl_format *format,
                         const struct gl_pixel_layout *layout);
bool gl_check_encodable(struct gl_context *ctx, const struct gl_format *format);
bool gl_box_fits(const struct pipe_box *box, struct st_image_size size);
bool gl_check_writable(struct gl_context *ctx, const struct st_texture_image *image);
/* Checks that the image is defined and holds the box, on block boundaries if it is compressed. */
bool gl_check_box(struct gl_context *ctx, const struct st_texture_image *image,
                  const struct pipe_box *box);
/* Whether the limits, and the device's memory, allow the image. */
bool gl_image_is_supported(const struct gl_context *ctx, const struct gl_image_request *request);

/* define.c */

/* The part of the requested image that lies inside the border, with any layers along z. */
struct pipe_box gl_image_interior(const struct gl_image_request *request);
/* Defines the image of a checked request and opens it. False for a proxy, which has no texels. */
bool gl_define_image(struct gl_context *ctx, const struct gl_image_request *request,
                     struct gl_open_image *open);

/* open.c */

bool gl_open_image(struct gl_context *ctx, struct gl_target target, GLint level,
                   struct gl_open_image *open);
/* Also checks the target, and that the box can be written; it turns the box's layers to z. */
bool gl_open_sub_image(struct gl_context *ctx, unsigned dimensions, GLenum target, GLint level,
                       struct pipe_box *box, struct gl_open_image *open);
/* Makes the rows of a located client image its slices, if they stand for the layers of a 1D array.
 */
void gl_rows_to_layers(enum st_texture_target target, struct gl_client_image *image);
struct gl_stored_image gl_stored_at(const struct gl_open_image *open, const struct pipe_box *box);
/* After writing texels to a box: compresses them if the format says so, and renews the mipmap. */
void gl_texels_written(struct gl_context *ctx, const struct gl_open_image *open,
                       const struct pipe_box *box);
void gl_close_image(struct gl_open_image *open);

static inline bool gl_box_is_empty(const struct pipe_box *box)
{
   return !box->width || !box->height || !box->depth;
}

/* The bytes of the blocks of `depth` layers. */
static inline size_t gl_blocks_size(const struct gl_codec *codec, int width, int height, int depth)
{
   return gl_codec_image_bytes(codec, width, height) * (size_t)depth;
}

/* blocks.c */

/* Replaces the blocks of a box of an image with `blocks` or, if that is NULL, with an encoding of
 * the texels that are there; then the texels follow the blocks. The texture must be locked. Returns
 * false, with no error raised, when memory runs out. */
bool gl_update_blocks(struct gl_context *ctx, struct st_texture *texture, unsigned face,
                      unsigned level, const struct pipe_box *box, const uint8_t *blocks);
/* The same for an open image, which it locks; it raises the error. */
void gl_write_blocks(struct gl_context *ctx, const struct gl_open_image *open,
                     const struct pipe_box *box, const uint8_t *blocks);

/* mipmap.c */

/* Generates the mipmap if GL_GENERATE_MIPMAP is set and this is the base image. */
void gl_renew_mipmap(struct gl_context *ctx, const struct gl_open_image *open);
