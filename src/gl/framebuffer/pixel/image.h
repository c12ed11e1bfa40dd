/* Images in the client's memory or in a pixel buffer object: where their rows are, and moving them
 * to and from our own storage. Functions that return false have raised the GL error. */
#pragma once

#include "gl/framebuffer/pixel/layout.h"

enum gl_image_direction { GL_IMAGE_UNPACK, GL_IMAGE_PACK };

struct gl_client_image {
   /* The caller fills in these. No size is negative, and those of unused dimensions are 1. */
   struct gl_pixel_layout layout;
   unsigned dimensions; /* 3 makes the image height and skipped images count */
   int width, height, depth;

   /* gl_image_locate() fills in the rest. */
   uint8_t *data; /* the first pixel; NULL for a null pointer or an empty image */
   ptrdiff_t row_stride, image_stride;
   unsigned first_bit; /* of a GL_BITMAP row */
   bool swap_bytes, lsb_first;
};

#define GL_IMAGE_UNBOUNDED SIZE_MAX

/* Applies the pixel storage modes to `pointer`, which is an offset if a pixel buffer is bound.
 * Fails if that buffer is mapped, misaligned or too small, or if client memory would need more
 * than `client_bytes`. Changes no GL state, so call it before redefining anything. */
bool gl_image_locate(struct gl_context *ctx, struct gl_client_image *image,
                     enum gl_image_direction direction, const void *pointer, size_t client_bytes);
/* The same for `size` plain bytes, such as a compressed image. *bytes is NULL for a null pointer.
 */
bool gl_image_locate_bytes(struct gl_context *ctx, enum gl_image_direction direction,
                           const void *pointer, size_t size, void **bytes);
/* The same for packing into client memory that has only `client_bytes`. */
bool gl_image_locate_room(struct gl_context *ctx, void *pointer, size_t size, size_t client_bytes,
                          void **bytes);

/* Narrows a located image to a box inside it, to drop a texture's border for instance. */
void gl_image_crop(struct gl_client_image *image, const struct pipe_box *box);

static inline uint8_t *gl_image_row(const struct gl_client_image *image, int y, int z)
{
   return image->data + y * image->row_stride + z * image->image_stride;
}

/* Copies `count` bits of row `y` of a GL_BITMAP image, from pixel `x` on, to whole bytes whose
 * highest bit comes first. */
void gl_image_get_bits(const struct gl_client_image *image, int x, int y, int z, unsigned count,
                       uint8_t *bits);
void gl_image_set_bit(const struct gl_client_image *image, int x, int y, int z, bool value);
/* Reverses the bytes of each element of `count` pixels. */
void gl_swap_pixel_bytes(const struct gl_pixel_layout *layout, uint8_t *pixels, size_t count);

/* For display lists: copies the image that the unpack state selects, tightly packed, into memory
 * that the caller frees; replay it with gl_pixel_state::unpack_snapshots set. *copy is NULL for a
 * null pointer, an empty image or bad arguments, which the replay then reports. */
bool gl_image_snapshot(struct gl_context *ctx, unsigned dimensions, GLsizei width, GLsizei height,
                       GLsizei depth, GLenum format, GLenum type, const void *pointer, void **copy);

/* The polygon stipple, laid out as in pipe_poly_stipple. Unpacking a null pointer returns false
 * with no error. */
bool gl_unpack_stipple(struct gl_context *ctx, const void *pointer, uint32_t rows[32]);
void gl_pack_stipple(struct gl_context *ctx, void *pointer, size_t client_bytes,
                     const uint32_t rows[32]);

/* These take the direct way where no conversion is needed, never encode or decode sRGB, and do
 * nothing if image->data is NULL. The kinds of pixels must match, and the box must fit. */

/* glTexImage: unpacks, with pixel transfer. */
bool gl_image_upload(struct gl_context *ctx, const struct gl_client_image *image,
                     const struct gl_stored_image *to);
/* glGetTexImage: packs, with no pixel transfer. Luminance and intensity read as red. */
bool gl_image_download(struct gl_context *ctx, const struct gl_client_image *image,
                       const struct gl_stored_image *from);

/* Checks that the read framebuffer is complete and has the buffers that pixels of `kind` come
 * from, and that it is not a multisampled framebuffer object. For colour, *base_format (which may
 * be NULL) gets that of the read buffer, which ES needs. No texture may be locked. */
bool gl_check_read_source(struct gl_context *ctx, enum gl_pixel_kind kind, GLenum *base_format);
/* glCopyTexImage, after that check: copies a rectangle of the read framebuffer, with pixel
 * transfer. Texels whose source is outside the framebuffer are left alone. */
bool gl_copy_to_image(struct gl_context *ctx, int x, int y, int width, int height,
                      const struct gl_stored_image *to);
