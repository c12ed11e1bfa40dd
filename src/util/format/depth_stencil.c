/* Rows of depth and stencil. Depth goes from one normalised width to another on integers, since a
 * float cannot hold 32 bits of it. */
#include <string.h>

#include "util/format/channel.h"
#include "util/fp_mode.h"

enum aspect { DEPTH, STENCIL };

static void recode(struct util_channel to, struct util_channel from, uint32_t *values, size_t count)
{
   if (to.type != from.type) {
      util_channel_decode(from, values, count);
      util_channel_encode(to, values, count);
   } else if (to.bits != from.bits) {
      uint64_t to_max = util_channel_mask(to), from_max = util_channel_mask(from);
      for (size_t i = 0; i < count; i++)
         values[i] = (uint32_t)((values[i] * to_max + from_max / 2) / from_max);
   }
}

/* In the formats of two words, stencil is the low byte of the second, and the rest is padding. */
static void clear_padding(const struct util_format_description *format, uint8_t *pixels,
                          size_t count)
{
   for (size_t i = 0; format->bytes == 8 && i < count; i++)
      memset(pixels + 8 * i + 5, 0, 3);
}

static void convert_aspect(enum aspect aspect, enum pipe_format dst_format, uint8_t *dst,
                           enum pipe_format src_format, const uint8_t *src, size_t count)
{
   const struct util_format_description *to = util_format_describe(dst_format);
   const struct util_format_description *from = util_format_describe(src_format);
   if (aspect == DEPTH ? !to->has_depth || !from->has_depth
                       : !to->has_stencil || !from->has_stencil)
      return;

   unsigned to_channel = to->swizzle[aspect], from_channel = from->swizzle[aspect];
   uint64_t mode = util_fp_mode_enter();
   for (size_t done = 0; done < count; done += UTIL_RUN_PIXELS) {
      uint32_t values[UTIL_RUN_PIXELS];
      size_t run = MIN2(count - done, UTIL_RUN_PIXELS);
      util_channel_read(from, from_channel, values, src + done * from->bytes, run);
      recode(to->channel[to_channel], from->channel[from_channel], values, run);
      util_channel_write(to, to_channel, dst + done * to->bytes, values, run);
      if (aspect == STENCIL)
         clear_padding(to, dst + done * to->bytes, run);
   }
   util_fp_mode_leave(mode);
}

void util_depth_stencil_convert(enum pipe_format dst_format, uint8_t *dst,
                                enum pipe_format src_format, const uint8_t *src, size_t count)
{
   convert_aspect(DEPTH, dst_format, dst, src_format, src, count);
   convert_aspect(STENCIL, dst_format, dst, src_format, src, count);
}

void util_format_unpack_depth(enum pipe_format format, float *dst, const void *src, size_t count)
{
   util_format_convert(PIPE_FORMAT_Z32_FLOAT, dst, format, src, count);
}

void util_format_pack_depth(enum pipe_format format, void *dst, const float *src, size_t count)
{
   util_format_convert(format, dst, PIPE_FORMAT_Z32_FLOAT, src, count);
}

void util_format_unpack_stencil(enum pipe_format format, uint8_t *dst, const void *src,
                                size_t count)
{
   util_format_convert(PIPE_FORMAT_S8_UINT, dst, format, src, count);
}

void util_format_pack_stencil(enum pipe_format format, void *dst, const uint8_t *src, size_t count)
{
   util_format_convert(format, dst, PIPE_FORMAT_S8_UINT, src, count);
}
