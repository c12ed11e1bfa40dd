/* Rows of colours: unpacking, packing, and conversion from one format to another. */
#include "util/format/channel.h"
#include "util/fp_mode.h"

/* What the fast paths go through. */
#define BYTES PIPE_FORMAT_R8G8B8A8_UNORM
#define FLOATS PIPE_FORMAT_R32G32B32A32_FLOAT

static bool is_linear_unorm8(enum pipe_format format)
{
   return util_format_is_unorm8(format) && !util_format_describe(format)->srgb;
}

static bool is_depth_or_stencil(const struct util_format_description *description)
{
   return description->has_depth || description->has_stencil;
}

static void unpack_component(enum pipe_format format, unsigned component, uint32_t *values,
                             const uint8_t *src, size_t count)
{
   const struct util_format_description *description = util_format_describe(format);
   unsigned source = util_format_color_source(description, component);
   if (source > PIPE_SWIZZLE_W) {
      uint32_t one = util_format_is_pure_integer(format) ? 1 : util_float_bits(1.0f);
      for (size_t i = 0; i < count; i++)
         values[i] = source == PIPE_SWIZZLE_1 ? one : 0;
      return;
   }
   util_channel_read(description, source, values, src, count);
   if (description->srgb && component < 3) {
      for (size_t i = 0; i < count; i++)
         values[i] = util_float_bits(util_srgb8_to_linear((uint8_t)values[i]));
   } else {
      util_channel_decode(description->channel[source], values, count);
   }
}

static void unpack_run(enum pipe_format format, union pipe_color_union *dst, const uint8_t *src,
                       size_t count)
{
   uint32_t values[UTIL_RUN_PIXELS];
   if (format == FLOATS) {
      memcpy(dst, src, count * sizeof *dst);
   } else if (format == BYTES) {
      util_rgba8_to_float((uint8_t *)dst, src, count);
   } else if (is_linear_unorm8(format)) {
      util_unorm8_shuffle(BYTES, (uint8_t *)values, format, src, count);
      util_rgba8_to_float((uint8_t *)dst, (const uint8_t *)values, count);
   } else if (util_format_describe(format)->shared_exponent) {
      memcpy(values, src, count * sizeof *values);
      for (size_t i = 0; i < count; i++) {
         util_rgb9e5_decode(dst[i].f, values[i]);
         dst[i].f[3] = 1.0f;
      }
   } else {
      for (unsigned component = 0; component < 4; component++) {
         unpack_component(format, component, values, src, count);
         for (size_t i = 0; i < count; i++)
            dst[i].ui[component] = values[i];
      }
   }
}

static void pack_channels(const struct util_format_description *description, uint8_t *dst,
                          const union pipe_color_union *src, size_t count)
{
   memset(dst, 0xff, count * description->bytes);
   for (unsigned channel = 0; channel < description->channel_count; channel++) {
      int component = util_format_channel_component(description, channel);
      if (component < 0)
         continue;
      uint32_t values[UTIL_RUN_PIXELS];
      if (description->srgb && component < 3) {
         for (size_t i = 0; i < count; i++)
            values[i] = util_linear_to_srgb8(src[i].f[component]);
      } else {
         for (size_t i = 0; i < count; i++)
            values[i] = src[i].ui[component];
         util_channel_encode(description->channel[channel], values, count);
      }
      util_channel_write(description, channel, dst, values, count);
   }
}

static void pack_run(enum pipe_format format, uint8_t *dst, const union pipe_color_union *src,
                     size_t count)
{
   uint32_t values[UTIL_RUN_PIXELS];
   if (format == FLOATS) {
      memcpy(dst, src, count * sizeof *src);
   } else if (format == BYTES) {
      util_float_to_rgba8(dst, (const uint8_t *)src, count);
   } else if (is_linear_unorm8(format)) {
      util_float_to_rgba8((uint8_t *)values, (const uint8_t *)src, count);
      util_unorm8_shuffle(format, dst, BYTES, (const uint8_t *)values, count);
   } else if (util_format_describe(format)->shared_exponent) {
      for (size_t i = 0; i < count; i++)
         values[i] = util_rgb9e5_encode(src[i].f);
      memcpy(dst, values, count * sizeof *values);
   } else {
      pack_channels(util_format_describe(format), dst, src, count);
   }
}

void util_format_unpack_rgba(enum pipe_format format, union pipe_color_union *dst, const void *src,
                             size_t count)
{
   size_t bytes = util_format_describe(format)->bytes;
   uint64_t mode = util_fp_mode_enter();
   for (size_t done = 0; done < count; done += UTIL_RUN_PIXELS) {
      unpack_run(format, dst + done, (const uint8_t *)src + done * bytes,
                 MIN2(count - done, UTIL_RUN_PIXELS));
   }
   util_fp_mode_leave(mode);
}

void util_format_pack_rgba(enum pipe_format format, void *dst, const union pipe_color_union *src,
                           size_t count)
{
   size_t bytes = util_format_describe(format)->bytes;
   uint64_t mode = util_fp_mode_enter();
   for (size_t done = 0; done < count; done += UTIL_RUN_PIXELS) {
      pack_run(format, (uint8_t *)dst + done * bytes, src + done,
               MIN2(count - done, UTIL_RUN_PIXELS));
   }
   util_fp_mode_leave(mode);
}

/* Clamps to the values that signed and unsigned integers have in common. */
static void change_sign(union pipe_color_union *colors, size_t count, bool from_signed)
{
   for (size_t i = 0; i < count; i++) {
      for (unsigned component = 0; component < 4; component++) {
         if (colors[i].i[component] < 0)
            colors[i].i[component] = from_signed ? 0 : INT32_MAX;
      }
   }
}

static void convert_through_colors(enum pipe_format dst_format, uint8_t *dst,
                                   enum pipe_format src_format, const uint8_t *src, size_t count)
{
   size_t dst_bytes = util_format_describe(dst_format)->bytes;
   size_t src_bytes = util_format_describe(src_format)->bytes;
   enum util_channel_type src_type = util_format_type(src_format);
   bool signs_differ = util_format_is_pure_integer(src_format) &&
                       util_format_is_pure_integer(dst_format) &&
                       src_type != util_format_type(dst_format);

   uint64_t mode = util_fp_mode_enter();
   for (size_t done = 0; done < count; done += UTIL_RUN_PIXELS) {
      union pipe_color_union colors[UTIL_RUN_PIXELS];
      size_t run = MIN2(count - done, UTIL_RUN_PIXELS);
      unpack_run(src_format, colors, src + done * src_bytes, run);
      if (signs_differ)
         change_sign(colors, run, src_type == UTIL_CHANNEL_SINT);
      pack_run(dst_format, dst + done * dst_bytes, colors, run);
   }
   util_fp_mode_leave(mode);
}

void util_format_convert(enum pipe_format dst_format, void *dst, enum pipe_format src_format,
                         const void *src, size_t count)
{
   const struct util_format_description *to = util_format_describe(dst_format);
   const struct util_format_description *from = util_format_describe(src_format);
   if (count == 0)
      return;
   if (dst_format == src_format)
      memmove(dst, src, count * to->bytes);
   else if (is_depth_or_stencil(to) && is_depth_or_stencil(from))
      util_depth_stencil_convert(dst_format, dst, src_format, src, count);
   else if (util_format_is_unorm8(dst_format) && util_format_is_unorm8(src_format) &&
            to->srgb == from->srgb)
      util_unorm8_shuffle(dst_format, dst, src_format, src, count);
   else
      convert_through_colors(dst_format, dst, src_format, src, count);
}
