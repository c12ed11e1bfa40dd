/* Pixel formats, with Gallium's names: what each holds, and conversion of rows between them. */
#pragma once

#include "util/format_table.h" /* enum pipe_format, from PIPE_FORMAT_NONE to PIPE_FORMAT_COUNT */
#include "util/macros.h"

enum pipe_swizzle {
   PIPE_SWIZZLE_X,
   PIPE_SWIZZLE_Y,
   PIPE_SWIZZLE_Z,
   PIPE_SWIZZLE_W,
   PIPE_SWIZZLE_0,
   PIPE_SWIZZLE_1,
};

enum util_channel_type {
   UTIL_CHANNEL_VOID,
   UTIL_CHANNEL_UNORM,
   UTIL_CHANNEL_SNORM,
   UTIL_CHANNEL_UINT,
   UTIL_CHANNEL_SINT,
   UTIL_CHANNEL_FLOAT,
};

struct util_channel {
   uint8_t type; /* enum util_channel_type */
   uint8_t bits;
   uint8_t shift; /* from the lowest bit of the little-endian pixel */
};

struct util_format_description {
   const char *name;
   uint8_t bytes; /* of one pixel */
   uint8_t channel_count;
   struct util_channel channel[4];
   /* Where R, G, B and A come from; for depth and stencil formats, where Z and S do. */
   uint8_t swizzle[4];
   bool srgb, has_depth, has_stencil;
   bool shared_exponent; /* the fourth channel scales the others */
};

/* One colour, as floats or, for pure integer formats, as integers. */
union pipe_color_union {
   float f[4];
   int32_t i[4];
   uint32_t ui[4];
};

const struct util_format_description *util_format_describe(enum pipe_format format);
bool util_format_is_pure_integer(enum pipe_format format);
/* The format with the same bits and no sRGB encoding. */
enum pipe_format util_format_linear(enum pipe_format format);
/* The format with the same bits and sRGB encoding, or PIPE_FORMAT_NONE. */
enum pipe_format util_format_srgb(enum pipe_format format);
/* True if every channel is a linear or sRGB unsigned normalised byte, or a byte of padding. */
bool util_format_is_unorm8(enum pipe_format format);
/* The type of the colour channels, or of depth, or else of stencil. */
enum util_channel_type util_format_type(enum pipe_format format);
/* Which of R, G, B and A (0 to 3) a channel stores: R for luminance and intensity. -1 for none. */
int util_format_channel_component(const struct util_format_description *description,
                                  unsigned channel);
/* Where R, G, B or A comes from when a pixel is read as a colour: depth is (Z, 0, 0, 1), and
 * stencil on its own the integers (S, 0, 0, 1). */
enum pipe_swizzle util_format_color_source(const struct util_format_description *description,
                                           unsigned component);
/* Bits of R, G, B or A (0 to 3), or of Z or S (0, 1); 0 where the format has none. */
unsigned util_format_component_bits(enum pipe_format format, unsigned component);

/* Rows of `count` pixels, at any alignment. sRGB formats decode and encode. Packing clamps to the
 * format's range and rounds to nearest; a NaN packs as 0 unless the format is a float. Integers are
 * signed or unsigned as the format is. Padding is filled with ones. */
void util_format_unpack_rgba(enum pipe_format format, union pipe_color_union *dst, const void *src,
                             size_t count);
void util_format_pack_rgba(enum pipe_format format, void *dst, const union pipe_color_union *src,
                           size_t count);

/* Packing depth leaves the stencil bits of `dst` alone, and the other way round. */
void util_format_unpack_depth(enum pipe_format format, float *dst, const void *src, size_t count);
void util_format_pack_depth(enum pipe_format format, void *dst, const float *src, size_t count);
void util_format_unpack_stencil(enum pipe_format format, uint8_t *dst, const void *src,
                                size_t count);
void util_format_pack_stencil(enum pipe_format format, void *dst, const uint8_t *src, size_t count);

/* Converts a row between colour formats, or the aspects that two depth-stencil formats share.
 * Equal formats are copied and the 8-bit formats shuffled, at the speed of memory. Pure integer
 * formats go only with each other, and clamp. Rows of different formats must not overlap. */
void util_format_convert(enum pipe_format dst_format, void *dst, enum pipe_format src_format,
                         const void *src, size_t count);

float util_half_to_float(uint16_t half);
uint16_t util_float_to_half(float value);

float util_srgb8_to_linear(uint8_t encoded);
uint8_t util_linear_to_srgb8(float value);
