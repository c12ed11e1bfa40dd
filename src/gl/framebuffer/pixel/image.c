/* Finds the rows of an image in the client's memory (OpenGL 2.1, section 3.6.4), and handles what
 * needs no conversion of values: bits, byte order and copies for display lists. */
#include "gl/framebuffer/pixel/image.h"

#include <stdlib.h>

#include "gl/vertex/vertex.h"

#define STIPPLE_SIZE 32

/* Sizes saturate here, which is past any memory and still leaves room to add. */
#define TOO_LARGE (SIZE_MAX / 8)

static uint64_t multiply(uint64_t a, uint64_t b)
{
   uint64_t product;
   return __builtin_mul_overflow(a, b, &product) ? TOO_LARGE : MIN2(product, TOO_LARGE);
}

static uint64_t bytes_of_pixels(const struct gl_pixel_layout *layout, uint64_t count)
{
   return layout->bytes ? count * layout->bytes : DIV_ROUND_UP(count, 8);
}

static bool replays_snapshot(const struct gl_context *ctx, enum gl_image_direction direction)
{
   return direction == GL_IMAGE_UNPACK && ctx->framebuffer.pixel.unpack_snapshots;
}

static const struct gl_pixel_store *store_for(const struct gl_context *ctx,
                                              enum gl_image_direction direction)
{
   static const struct gl_pixel_store tight = {.alignment = 1};
   if (replays_snapshot(ctx, direction))
      return &tight;
   return direction == GL_IMAGE_PACK ? &ctx->framebuffer.pixel.pack
                                     : &ctx->framebuffer.pixel.unpack;
}

static bool access_memory(struct gl_context *ctx, enum gl_image_direction direction,
                          const void *pointer, size_t extent, size_t alignment, size_t client_bytes,
                          void **memory)
{
   GLenum target = direction == GL_IMAGE_PACK ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER;
   if (!replays_snapshot(ctx, direction) && gl_pixel_buffer_is_bound(ctx, target))
      return gl_pixel_buffer_access(ctx, target, pointer, extent, alignment, memory);
   if (extent > client_bytes) {
      gl_error(ctx, GL_INVALID_OPERATION, "bufSize = %zu, but %zu bytes are needed", client_bytes,
               extent);
      return false;
   }
   *memory = (void *)pointer;
   return true;
}

bool gl_image_locate_bytes(struct gl_context *ctx, enum gl_image_direction direction,
                           const void *pointer, size_t size, void **bytes)
{
   return access_memory(ctx, direction, pointer, size, 1, GL_IMAGE_UNBOUNDED, bytes);
}

bool gl_image_locate_room(struct gl_context *ctx, void *pointer, size_t size, size_t client_bytes,
                          void **bytes)
{
   return access_memory(ctx, GL_IMAGE_PACK, pointer, size, 1, client_bytes, bytes);
}

bool gl_image_locate(struct gl_context *ctx, struct gl_client_image *image,
                     enum gl_image_direction direction, const void *pointer, size_t client_bytes)
{
   const struct gl_pixel_store *store = store_for(ctx, direction);
   const struct gl_pixel_layout *layout = &image->layout;
   bool has_slices = image->dimensions == 3;

   uint64_t row_length = store->row_length ? store->row_length : image->width;
   uint64_t rows = has_slices && store->image_height ? store->image_height : image->height;
   uint64_t row_stride = ALIGN_UP(bytes_of_pixels(layout, row_length), store->alignment);
   uint64_t image_stride = multiply(row_stride, rows);
   uint64_t skipped_pixels = store->skip_pixels;
   uint64_t start = multiply(image_stride, has_slices ? store->skip_images : 0) +
                    multiply(row_stride, store->skip_rows) +
                    (layout->bytes ? skipped_pixels * layout->bytes : skipped_pixels / 8);
   if (start >= TOO_LARGE) {
      gl_error(ctx, GL_INVALID_OPERATION, "the pixel storage modes skip past all memory");
      return false;
   }

   image->row_stride = (ptrdiff_t)row_stride;
   image->image_stride = (ptrdiff_t)image_stride;
   image->first_bit = layout->bytes ? 0 : skipped_pixels % 8;
   image->swap_bytes = store->swap_bytes && layout->element_bytes > 1;
   image->lsb_first = store->lsb_first;

   uint64_t extent = 0;
   if (image->width && image->height && image->depth)
      extent = start + multiply(image_stride, image->depth - 1) +
               multiply(row_stride, image->height - 1) +
               bytes_of_pixels(layout, (uint64_t)image->first_bit + image->width);
   void *memory;
   if (!access_memory(ctx, direction, pointer, extent, layout->element_bytes, client_bytes,
                      &memory))
      return false;
   image->data = memory && extent ? (uint8_t *)memory + start : NULL;
   return true;
}

void gl_image_crop(struct gl_client_image *image, const struct pipe_box *box)
{
   image->width = box->width;
   image->height = box->height;
   image->depth = box->depth;
   if (!image->data || box->width <= 0 || box->height <= 0 || box->depth <= 0) {
      image->data = NULL;
      return;
   }
   image->data = gl_image_row(image, box->y, box->z);
   if (image->layout.bytes) {
      image->data += (size_t)box->x * image->layout.bytes;
   } else {
      size_t bit = (size_t)box->x + image->first_bit;
      image->data += bit / 8;
      image->first_bit = bit % 8;
   }
}

static unsigned highest_bit_first(const struct gl_client_image *image, unsigned byte)
{
   if (!image->lsb_first)
      return byte;
   byte = (byte & 0x0f) << 4 | byte >> 4;
   byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
   return (byte & 0x55) << 1 | (byte >> 1 & 0x55);
}

void gl_image_get_bits(const struct gl_client_image *image, int x, int y, int z, unsigned count,
                       uint8_t *bits)
{
   size_t first = (size_t)x + image->first_bit;
   const uint8_t *source = gl_image_row(image, y, z) + first / 8;
   unsigned shift = first % 8;
   for (unsigned i = 0; i < DIV_ROUND_UP(count, 8); i++) {
      unsigned pair = highest_bit_first(image, source[i]) << 8;
      if (shift && 8 * (i + 1) < shift + count)
         pair |= highest_bit_first(image, source[i + 1]);
      bits[i] = (uint8_t)(pair >> (8 - shift));
   }
}

void gl_image_set_bit(const struct gl_client_image *image, int x, int y, int z, bool value)
{
   size_t position = (size_t)x + image->first_bit;
   uint8_t *byte = gl_image_row(image, y, z) + position / 8;
   unsigned bit = BIT(image->lsb_first ? position % 8 : 7 - position % 8);
   *byte = (uint8_t)(value ? *byte | bit : *byte & ~bit);
}

void gl_swap_pixel_bytes(const struct gl_pixel_layout *layout, uint8_t *pixels, size_t count)
{
   unsigned size = layout->element_bytes;
   for (uint8_t *element = pixels; element < pixels + count * layout->bytes; element += size) {
      for (unsigned i = 0; i < size / 2; i++) {
         uint8_t low = element[i];
         element[i] = element[size - 1 - i];
         element[size - 1 - i] = low;
      }
   }
}

static void copy_tightly(const struct gl_client_image *image, uint8_t *out, size_t row_bytes)
{
   for (int z = 0; z < image->depth; z++) {
      for (int y = 0; y < image->height; y++, out += row_bytes) {
         if (image->layout.bytes)
            memcpy(out, gl_image_row(image, y, z), row_bytes);
         else
            gl_image_get_bits(image, 0, y, z, image->width, out);
         if (image->swap_bytes)
            gl_swap_pixel_bytes(&image->layout, out, image->width);
      }
   }
}

bool gl_image_snapshot(struct gl_context *ctx, unsigned dimensions, GLsizei width, GLsizei height,
                       GLsizei depth, GLenum format, GLenum type, const void *pointer, void **copy)
{
   struct gl_client_image image = {
      .dimensions = dimensions, .width = width, .height = height, .depth = depth};
   *copy = NULL;
   if (width <= 0 || height <= 0 || depth <= 0 ||
       gl_pixel_layout_find(ctx, format, type, &image.layout))
      return true;
   if (!gl_image_locate(ctx, &image, GL_IMAGE_UNPACK, pointer, GL_IMAGE_UNBOUNDED))
      return false;
   if (!image.data)
      return true;

   uint64_t row_bytes = bytes_of_pixels(&image.layout, width);
   uint64_t size = multiply(multiply(row_bytes, height), depth);
   if (size <= ctx->st.pipe->screen->caps.max_resource_bytes)
      *copy = malloc(size);
   if (!*copy) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot keep an image of %dx%dx%d", width, height, depth);
      return false;
   }
   copy_tightly(&image, *copy, row_bytes);
   return true;
}

static bool locate_stipple(struct gl_context *ctx, struct gl_client_image *image,
                           enum gl_image_direction direction, const void *pointer,
                           size_t client_bytes)
{
   *image = (struct gl_client_image){.layout = gl_bitmap_layout,
                                     .dimensions = 2,
                                     .width = STIPPLE_SIZE,
                                     .height = STIPPLE_SIZE,
                                     .depth = 1};
   return gl_image_locate(ctx, image, direction, pointer, client_bytes) && image->data;
}

bool gl_unpack_stipple(struct gl_context *ctx, const void *pointer, uint32_t rows[32])
{
   struct gl_client_image image;
   if (!locate_stipple(ctx, &image, GL_IMAGE_UNPACK, pointer, GL_IMAGE_UNBOUNDED))
      return false;
   for (int y = 0; y < STIPPLE_SIZE; y++) {
      uint8_t bits[STIPPLE_SIZE / 8];
      gl_image_get_bits(&image, 0, y, 0, STIPPLE_SIZE, bits);
      rows[y] = (uint32_t)bits[0] << 24 | bits[1] << 16 | bits[2] << 8 | bits[3];
   }
   return true;
}

void gl_pack_stipple(struct gl_context *ctx, void *pointer, size_t client_bytes,
                     const uint32_t rows[32])
{
   struct gl_client_image image;
   if (!locate_stipple(ctx, &image, GL_IMAGE_PACK, pointer, client_bytes))
      return;
   for (int y = 0; y < STIPPLE_SIZE; y++)
      for (int x = 0; x < STIPPLE_SIZE; x++)
         gl_image_set_bit(&image, x, y, 0, rows[y] >> (STIPPLE_SIZE - 1 - x) & 1);
}
