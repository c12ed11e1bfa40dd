/* Compressed formats. Most are made of blocks; the paletted ones have a palette and indices. */
#pragma once

#include "pipe/p_state.h"

#define GL_BLOCK_SIZE 4
#define GL_BLOCK_TEXELS 16
#define GL_MAX_DECODED_TEXEL_BYTES 4

struct gl_codec {
   unsigned block_bytes;
   uint8_t bits[4]; /* of an uncompressed format of about the same quality */
   /* `texels` is one block, row by row, in the pipe format of the internal format. Without an
    * encoder an image can only be given whole and compressed. */
   void (*decode)(const uint8_t *block, uint8_t *texels);
   void (*encode)(uint8_t *block, const uint8_t *texels);
   bool whole_images_only;

   unsigned index_bits; /* 0 unless paletted */
   enum pipe_format palette_format;
};

extern const struct gl_codec gl_dxt1_codec, gl_dxt1a_codec, gl_dxt3_codec, gl_dxt5_codec;
extern const struct gl_codec gl_rgtc1_codec, gl_signed_rgtc1_codec, gl_rgtc2_codec,
   gl_signed_rgtc2_codec;
extern const struct gl_codec gl_etc1_codec, gl_etc2_codec, gl_etc2_punchthrough_codec,
   gl_etc2_eac_codec;
extern const struct gl_codec gl_r11_codec, gl_signed_r11_codec, gl_rg11_codec, gl_signed_rg11_codec;

/* The bytes of an image's blocks or, if it is paletted, of its indices. */
size_t gl_codec_image_bytes(const struct gl_codec *codec, int width, int height);
size_t gl_codec_palette_bytes(const struct gl_codec *codec);

/* Convert between one row of blocks and `height` rows, at most a block's, of `width` pixels. */
void gl_decode_block_row(const struct gl_codec *codec, const uint8_t *blocks,
                         const struct pipe_pixels *pixels, int width, int height);
void gl_encode_block_row(const struct gl_codec *codec, uint8_t *blocks,
                         const struct pipe_pixels *pixels, int width, int height);

/* Looks up `count` indices, giving pixels of the palette's format. */
void gl_expand_palette(const struct gl_codec *codec, const uint8_t *palette, const uint8_t *indices,
                       uint8_t *pixels, size_t count);
