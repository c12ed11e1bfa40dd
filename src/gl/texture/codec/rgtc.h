/* What S3TC shares with RGTC: little-endian fields, and the block that holds one channel. */
#pragma once

#include "gl/texture/codec/codec.h"

#define GL_CHANNEL_BLOCK_BYTES 8

/* The channel's byte in each texel is `stride` bytes from that in the last. */
void gl_decode_channel(const uint8_t *block, uint8_t *channel, size_t stride, bool is_signed);
void gl_encode_channel(uint8_t *block, const uint8_t *channel, size_t stride, bool is_signed);

static inline uint64_t gl_load_bits(const uint8_t *bytes, unsigned count)
{
   uint64_t bits = 0;
   while (count--)
      bits = bits << 8 | bytes[count];
   return bits;
}

static inline void gl_store_bits(uint8_t *bytes, unsigned count, uint64_t bits)
{
   for (unsigned i = 0; i < count; i++, bits >>= 8)
      bytes[i] = (uint8_t)bits;
}
