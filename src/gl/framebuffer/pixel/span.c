/* Unpacks and packs spans of pixels in any layout. */
#include "gl/framebuffer/pixel/span.h"

#include <math.h>

#define MAX_PIXEL_BYTES 16

static bool is_depth_stencil_format(enum pipe_format format)
{
   const struct util_format_description *description = util_format_describe(format);
   return description->has_depth || description->has_stencil;
}

static bool is_signed_integer(enum pipe_format format)
{
   return util_format_type(format) == UTIL_CHANNEL_SINT;
}

static bool is_rgba(const struct gl_pixel_layout *layout)
{
   static const uint8_t rgba[4] = {0, 1, 2, 3};
   return !memcmp(layout->component, rgba, layout->component_count);
}

static float component_maximum(enum pipe_format format, unsigned component)
{
   return (float)(BIT(util_format_component_bits(format, component)) - 1);
}

static uint32_t bits_of_one(const struct gl_span *span)
{
   return span->kind == GL_PIXELS_INTEGER ? 1 : util_float_bits(1.0f);
}

static void swizzle_colors(struct gl_span *span, const uint8_t swizzle[4])
{
   uint32_t sources[] = {[PIPE_SWIZZLE_0] = 0, [PIPE_SWIZZLE_1] = bits_of_one(span)};
   for (unsigned i = 0; i < span->count; i++) {
      memcpy(sources, span->color[i].ui, sizeof span->color[i]);
      for (unsigned c = 0; c < 4; c++)
         span->color[i].ui[c] = sources[swizzle[c]];
   }
}

/* Unpacking */

static void unpack_colors(struct gl_span *span, const struct gl_pixel_layout *layout,
                          const void *pixels)
{
   util_format_unpack_rgba(layout->carrier, span->color, pixels, span->count);
   span->is_signed = is_signed_integer(layout->carrier);

   bool scales = span->kind == GL_PIXELS_INTEGER && !util_format_is_pure_integer(layout->carrier);
   for (unsigned c = 0; scales && c < layout->component_count; c++) {
      float maximum = component_maximum(layout->carrier, c);
      for (unsigned i = 0; i < span->count; i++)
         span->color[i].ui[c] = (uint32_t)lroundf(span->color[i].f[c] * maximum);
   }
   if (!scales && is_rgba(layout))
      return;

   uint8_t swizzle[4] = {PIPE_SWIZZLE_0, PIPE_SWIZZLE_0, PIPE_SWIZZLE_0, PIPE_SWIZZLE_1};
   for (uint8_t c = 0; c < layout->component_count; c++) {
      if (layout->component[c] == GL_COMPONENT_LUMINANCE)
         swizzle[0] = swizzle[1] = swizzle[2] = c;
      else
         swizzle[layout->component[c]] = c;
   }
   swizzle_colors(span, swizzle);
}

static void unpack_depths(struct gl_span *span, enum pipe_format carrier, const void *pixels)
{
   if (is_depth_stencil_format(carrier)) {
      util_format_unpack_depth(carrier, span->depth, pixels, span->count);
      return;
   }
   util_format_unpack_rgba(carrier, span->color, pixels, span->count);
   for (unsigned i = 0; i < span->count; i++)
      span->depth[i] = span->color[i].f[0];
}

static void unpack_indices(struct gl_span *span, enum pipe_format carrier, const void *pixels)
{
   if (is_depth_stencil_format(carrier)) {
      uint8_t stencil[GL_SPAN_LENGTH];
      util_format_unpack_stencil(carrier, stencil, pixels, span->count);
      for (unsigned i = 0; i < span->count; i++)
         span->index[i] = stencil[i];
      return;
   }
   util_format_unpack_rgba(carrier, span->color, pixels, span->count);
   bool is_float = !util_format_is_pure_integer(carrier);
   for (unsigned i = 0; i < span->count; i++) {
      const union pipe_color_union *value = &span->color[i];
      span->index[i] =
         is_float ? (uint32_t)(int64_t)CLAMP(value->f[0], -0x1p62f, 0x1p62f) : value->ui[0];
   }
}

static void unpack_span(struct gl_span *span, const struct gl_client_image *image, int x, int y,
                        int z)
{
   const struct gl_pixel_layout *layout = &image->layout;
   uint8_t scratch[GL_SPAN_LENGTH * MAX_PIXEL_BYTES];
   span->kind = layout->kind;

   if (!layout->bytes) {
      gl_image_get_bits(image, x, y, z, span->count, scratch);
      for (unsigned i = 0; i < span->count; i++)
         span->index[i] = scratch[i / 8] >> (7 - i % 8) & 1;
      return;
   }

   const uint8_t *pixels = gl_image_row(image, y, z) + (size_t)x * layout->bytes;
   if (image->swap_bytes) {
      memcpy(scratch, pixels, (size_t)span->count * layout->bytes);
      gl_swap_pixel_bytes(layout, scratch, span->count);
      pixels = scratch;
   }
   if (span->kind == GL_PIXELS_COLOR || span->kind == GL_PIXELS_INTEGER)
      unpack_colors(span, layout, pixels);
   if (gl_pixel_kind_has_depth(span->kind))
      unpack_depths(span, layout->carrier, pixels);
   if (gl_pixel_kind_has_stencil(span->kind) || span->kind == GL_PIXELS_INDEX)
      unpack_indices(span, layout->carrier, pixels);
}

/* Packing */

/* Brings integers into the range and representation that the carrier packs from. */
static void adapt_integers(struct gl_span *span, enum pipe_format carrier)
{
   bool to_signed = is_signed_integer(carrier), scales = !util_format_is_pure_integer(carrier);
   for (unsigned c = 0; c < 4; c++) {
      float maximum = scales ? MAX2(component_maximum(carrier, c), 1) : 1;
      for (unsigned i = 0; i < span->count; i++) {
         union pipe_color_union *color = &span->color[i];
         if (color->i[c] < 0 && span->is_signed != to_signed)
            color->i[c] = to_signed ? INT32_MAX : 0;
         if (scales)
            color->f[c] = (float)color->ui[c] / maximum;
      }
   }
}

static void pack_colors(struct gl_span *span, const struct gl_pixel_layout *layout, void *pixels)
{
   if (!is_rgba(layout)) {
      uint8_t swizzle[4] = {0};
      for (unsigned c = 0; c < layout->component_count; c++)
         swizzle[c] = layout->component[c] == GL_COMPONENT_LUMINANCE ? 0 : layout->component[c];
      swizzle_colors(span, swizzle);
   }
   if (span->kind == GL_PIXELS_INTEGER)
      adapt_integers(span, layout->carrier);
   util_format_pack_rgba(layout->carrier, pixels, span->color, span->count);
}

static void pack_depths(struct gl_span *span, enum pipe_format carrier, void *pixels)
{
   for (unsigned i = 0; i < span->count; i++) {
      span->depth[i] = CLAMP(span->depth[i], 0.0f, 1.0f);
      span->color[i] = (union pipe_color_union){.f = {span->depth[i]}};
   }
   if (is_depth_stencil_format(carrier))
      util_format_pack_depth(carrier, pixels, span->depth, span->count);
   else
      util_format_pack_rgba(carrier, pixels, span->color, span->count);
}

static void pack_indices(struct gl_span *span, enum pipe_format carrier, void *pixels)
{
   if (is_depth_stencil_format(carrier)) {
      uint8_t stencil[GL_SPAN_LENGTH];
      for (unsigned i = 0; i < span->count; i++)
         stencil[i] = (uint8_t)span->index[i];
      util_format_pack_stencil(carrier, pixels, stencil, span->count);
      return;
   }
   /* Indices are masked, not clamped, and a signed type loses its sign bit (OpenGL 2.1, table 4.6).
    */
   bool is_float = !util_format_is_pure_integer(carrier);
   unsigned bits = util_format_component_bits(carrier, 0) - is_signed_integer(carrier);
   for (unsigned i = 0; i < span->count; i++) {
      if (is_float)
         span->color[i] = (union pipe_color_union){.f = {(float)(int32_t)span->index[i]}};
      else
         span->color[i] = (union pipe_color_union){.ui = {span->index[i] & (BIT64(bits) - 1)}};
   }
   util_format_pack_rgba(carrier, pixels, span->color, span->count);
}

static void pack_span(struct gl_span *span, const struct gl_client_image *image, int x, int y,
                      int z)
{
   const struct gl_pixel_layout *layout = &image->layout;
   if (!layout->bytes) {
      for (unsigned i = 0; i < span->count; i++)
         gl_image_set_bit(image, x + (int)i, y, z, span->index[i] & 1);
      return;
   }

   uint8_t *pixels = gl_image_row(image, y, z) + (size_t)x * layout->bytes;
   if (gl_pixel_kind_is_color(layout->kind))
      pack_colors(span, layout, pixels);
   if (gl_pixel_kind_has_depth(layout->kind))
      pack_depths(span, layout->carrier, pixels);
   if (gl_pixel_kind_has_stencil(layout->kind))
      pack_indices(span, layout->carrier, pixels);
   if (image->swap_bytes)
      gl_swap_pixel_bytes(layout, pixels, span->count);
}

/* Converting */

static void finish_colors(struct gl_span *span, const struct gl_conversion *conversion)
{
   for (unsigned i = 0; i < span->count; i++) {
      float *color = span->color[i].f;
      for (unsigned c = 0; conversion->clamp_color && c < 4; c++)
         color[c] = CLAMP(color[c], 0.0f, 1.0f);
      if (conversion->sum_luminance) {
         float sum = color[0] + color[1] + color[2];
         color[0] = conversion->clamp_color ? MIN2(sum, 1.0f) : sum;
      }
   }
}

static void convert_span(struct gl_span *span, const struct gl_conversion *conversion)
{
   if (conversion->swizzle_before)
      swizzle_colors(span, conversion->swizzle_before);
   if (conversion->transfer)
      gl_pixel_transfer_span(conversion->transfer, span);
   if (span->kind == GL_PIXELS_COLOR && (conversion->clamp_color || conversion->sum_luminance))
      finish_colors(span, conversion);
   if (conversion->swizzle_after)
      swizzle_colors(span, conversion->swizzle_after);
}

void gl_convert_image(const struct gl_client_image *to, const struct gl_client_image *from,
                      const struct gl_conversion *conversion)
{
   struct gl_span span = {0};
   for (int z = 0; z < from->depth; z++) {
      for (int y = 0; y < from->height; y++) {
         for (int x = 0; x < from->width; x += (int)span.count) {
            span.count = MIN2(from->width - x, GL_SPAN_LENGTH);
            unpack_span(&span, from, x, y, z);
            convert_span(&span, conversion);
            pack_span(&span, to, x, y, z);
         }
      }
   }
}
