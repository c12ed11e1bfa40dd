/* The steps that every conversion is made of. Each takes one channel of a short run of pixels, so
 * that the choices that depend on the format are made outside the loops. */
#pragma once

#include "util/format.h"

#define UTIL_RUN_PIXELS 64

/* Between pixels and the zero-extended bits of one channel. Writing leaves the others alone. */
void util_channel_read(const struct util_format_description *description, unsigned channel,
                       uint32_t *values, const uint8_t *pixels, size_t count);
void util_channel_write(const struct util_format_description *description, unsigned channel,
                        uint8_t *pixels, const uint32_t *values, size_t count);

/* In place, between a channel's bits and those of a float or, for a pure integer, of a 32-bit
 * integer. Call them inside util_fp_mode_enter(). */
void util_channel_decode(struct util_channel channel, uint32_t *values, size_t count);
void util_channel_encode(struct util_channel channel, uint32_t *values, size_t count);

/* Floats of 16 bits, and the unsigned ones of 11 and 10. */
float util_small_float_decode(uint32_t value, unsigned bits);
uint32_t util_small_float_encode(float value, unsigned bits);

void util_rgb9e5_decode(float rgb[3], uint32_t pixel);
uint32_t util_rgb9e5_encode(const float rgb[3]);

/* Between formats of which util_format_is_unorm8() holds, with no regard to sRGB. */
void util_unorm8_shuffle(enum pipe_format dst_format, uint8_t *dst, enum pipe_format src_format,
                         const uint8_t *src, size_t count);
/* The same results as util_channel_decode() and util_channel_encode(), for `count` RGBA pixels. */
void util_rgba8_to_float(uint8_t *restrict floats, const uint8_t *restrict bytes, size_t count);
void util_float_to_rgba8(uint8_t *restrict bytes, const uint8_t *restrict floats, size_t count);

/* The aspects that two depth-stencil formats share. */
void util_depth_stencil_convert(enum pipe_format dst_format, uint8_t *dst,
                                enum pipe_format src_format, const uint8_t *src, size_t count);

static inline uint32_t util_channel_mask(struct util_channel channel)
{
   return (uint32_t)(BIT64(channel.bits) - 1);
}
