/* Sizes of compressed images, rows of blocks, and palettes. */
#include "gl/texture/codec/codec.h"

#include "util/fp_mode.h"

size_t gl_codec_image_bytes(const struct gl_codec *codec, int width, int height)
{
   if (codec->index_bits)
      return DIV_ROUND_UP((size_t)width * (size_t)height * codec->index_bits, 8);
   return DIV_ROUND_UP((size_t)width, GL_BLOCK_SIZE) * DIV_ROUND_UP((size_t)height, GL_BLOCK_SIZE) *
          codec->block_bytes;
}

size_t gl_codec_palette_bytes(const struct gl_codec *codec)
{
   return (size_t)util_format_describe(codec->palette_format)->bytes << codec->index_bits;
}

void gl_decode_block_row(const struct gl_codec *codec, const uint8_t *blocks,
                         const struct pipe_pixels *pixels, int width, int height)
{
   const size_t bytes = util_format_describe(pixels->format)->bytes;
   uint8_t texels[GL_BLOCK_TEXELS * GL_MAX_DECODED_TEXEL_BYTES];
   for (int x = 0; x < width; x += GL_BLOCK_SIZE, blocks += codec->block_bytes) {
      codec->decode(blocks, texels);
      const size_t row_bytes = (size_t)MIN2(width - x, GL_BLOCK_SIZE) * bytes;
      for (int y = 0; y < height; y++)
         memcpy((uint8_t *)pixels->data + y * pixels->stride + x * bytes,
                texels + y * bytes * GL_BLOCK_SIZE, row_bytes);
   }
}

void gl_encode_block_row(const struct gl_codec *codec, uint8_t *blocks,
                         const struct pipe_pixels *pixels, int width, int height)
{
   const size_t bytes = util_format_describe(pixels->format)->bytes;
   uint8_t texels[GL_BLOCK_TEXELS * GL_MAX_DECODED_TEXEL_BYTES];
   const uint64_t fp_mode = util_fp_mode_enter();
   for (int x = 0; x < width; x += GL_BLOCK_SIZE, blocks += codec->block_bytes) {
      /* A block that overhangs the image repeats the edge, so as to bring in no new colour. */
      for (int i = 0; i < GL_BLOCK_TEXELS; i++) {
         const int column = MIN2(x + i % GL_BLOCK_SIZE, width - 1);
         const int row = MIN2(i / GL_BLOCK_SIZE, height - 1);
         memcpy(texels + i * bytes,
                (const uint8_t *)pixels->data + row * pixels->stride + column * bytes, bytes);
      }
      codec->encode(blocks, texels);
   }
   util_fp_mode_leave(fp_mode);
}

/* Four-bit indices run on from row to row, with the first of a pair in the high bits. */
void gl_expand_palette(const struct gl_codec *codec, const uint8_t *palette, const uint8_t *indices,
                       uint8_t *pixels, size_t count)
{
   const size_t bytes = util_format_describe(codec->palette_format)->bytes;
   for (size_t i = 0; i < count; i++) {
      const size_t index =
         codec->index_bits == 8 ? indices[i] : indices[i / 2] >> (i % 2 ? 0 : 4) & 15;
      memcpy(pixels + i * bytes, palette + index * bytes, bytes);
   }
}
