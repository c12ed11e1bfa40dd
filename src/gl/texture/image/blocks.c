/* Keeping the two forms of a compressed image alike: its blocks, which can be read back, and the
 * decoded texels, which are what is sampled. */
#include <stdlib.h>

#include "gl/texture/image/image.h"

/* Rows of texels that go to the pipe at a time. */
#define BAND_HEIGHT 64

static void convert_band(const struct st_texture_image *image, const struct pipe_box *band,
                         const struct pipe_pixels *pixels, const uint8_t *blocks)
{
   const struct gl_codec *codec = image->info->codec;
   const size_t row_bytes = gl_codec_image_bytes(codec, band->width, 1);
   for (int y = 0; y < band->height; y += GL_BLOCK_SIZE) {
      uint8_t *kept = image->blocks +
                      gl_blocks_size(codec, image->size.width, image->size.height, band->z) +
                      gl_codec_image_bytes(codec, image->size.width, band->y + y) +
                      gl_codec_image_bytes(codec, band->x, 1);
      const int height = MIN2(band->height - y, GL_BLOCK_SIZE);
      struct pipe_pixels rows = *pixels;
      rows.data = (uint8_t *)pixels->data + y * pixels->stride;
      if (blocks)
         memcpy(kept, blocks + gl_codec_image_bytes(codec, band->width, y), row_bytes);
      else
         gl_encode_block_row(codec, kept, &rows, band->width, height);
      gl_decode_block_row(codec, kept, &rows, band->width, height);
   }
}

bool gl_update_blocks(struct gl_context *ctx, struct st_texture *texture, unsigned face,
                      unsigned level, const struct pipe_box *box, const uint8_t *blocks)
{
   struct st_texture_image *image = &texture->images[face][level];
   const struct gl_codec *codec = image->info->codec;
   if (!image->blocks)
      image->blocks = calloc((size_t)image->size.depth,
                             gl_codec_image_bytes(codec, image->size.width, image->size.height));
   struct pipe_pixels pixels =
      st_packed_pixels(NULL, image->format, box->width, MIN2(box->height, BAND_HEIGHT));
   pixels.data = malloc((size_t)pixels.layer_stride);

   bool ok = image->blocks && pixels.data;
   for (int z = box->z; z < box->z + box->depth; z++) {
      for (int y = 0; ok && y < box->height; y += BAND_HEIGHT) {
         const struct pipe_box band = {
            box->x, box->y + y, z, box->width, MIN2(box->height - y, BAND_HEIGHT), 1};
         ok = blocks || st_texture_read(&ctx->st, texture, face, level, &band, &pixels);
         if (!ok)
            break;
         convert_band(image, &band, &pixels, blocks);
         ok = st_texture_write(&ctx->st, texture, face, level, &band, &pixels);
         if (blocks)
            blocks += gl_codec_image_bytes(codec, band.width, band.height);
      }
   }
   free(pixels.data);
   return ok;
}

void gl_write_blocks(struct gl_context *ctx, const struct gl_open_image *open,
                     const struct pipe_box *box, const uint8_t *blocks)
{
   struct st_texture *texture = open->texture;
   util_lock(&texture->lock);
   const struct st_texture_image *image = &texture->images[open->face][open->level];
   /* Another thread may have redefined the image since it was opened. */
   const bool same = image->info == open->image.info && st_same_size(image->size, open->image.size);
   const bool ok = !same || gl_update_blocks(ctx, texture, open->face, open->level, box, blocks);
   util_unlock(&texture->lock);
   if (!ok)
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room for the compressed image");
}
