#include "driver/resource/block.h"

#define MAX_WORDS (SP_MAX_PIXEL_BYTES / 4)

struct sp_image_tile sp_image_tile_planes(const struct sp_image *image, unsigned tile)
{
   struct sp_image_tile planes = {.format = image->format,
                                  .pixel_bytes = util_format_describe(image->format)->bytes};
   for (unsigned kind = 0; kind < ARRAY_SIZE(planes.planes); kind++)
      planes.planes[kind] = sp_image_tile(image, kind, tile);
   return planes;
}

/* The block's memory, or else `spare` filled from the summary. */
static const void *block_pixels(const struct sp_plane_tile *plane, unsigned sample, unsigned block,
                                void *spare)
{
   if (plane->summary->written & BIT64(block))
      return sp_plane_block(plane, plane->summary->split & BIT64(block) ? sample : 0, block);
   sp_plane_expand_block(plane, block, spare);
   return spare;
}

/* The part of each linear pixel that a plane holds. */
struct field {
   unsigned offset, bytes;
};

static struct field field_of(const struct sp_image_tile *tile, enum sp_plane_kind kind)
{
   if (kind == SP_PLANE_COLOR)
      return (struct field){0, tile->pixel_bytes};
   const struct util_format_description *format = util_format_describe(tile->format);
   const struct util_channel *channel = &format->channel[format->swizzle[kind == SP_PLANE_STENCIL]];
   return (struct field){channel->shift / 8, channel->bits / 8};
}

static ALWAYS_INLINE void move_bytes(uint8_t *tiled, uint8_t *linear, size_t count, bool to_linear)
{
   memcpy(to_linear ? linear : tiled, to_linear ? tiled : linear, count);
}

/* Pixels of one word, four at a time. */
static ALWAYS_INLINE void move_words(uint8_t *tiled, uint8_t *rows, ptrdiff_t stride,
                                     bool to_linear)
{
#pragma GCC unroll 16
   for (ptrdiff_t i = 0; i < SP_BLOCK_PIXELS; i += 4)
      move_bytes(tiled + i * 4, rows + SP_PIXEL_Y(i) * stride + SP_PIXEL_X(i) * 4, 16, to_linear);
}

static ALWAYS_INLINE void move_field(const struct sp_image_tile *tile,
                                     const struct sp_plane_tile *plane, uint8_t *tiled,
                                     uint8_t *rows, ptrdiff_t stride, size_t bytes, bool to_linear)
{
   for (size_t i = 0; i < SP_BLOCK_PIXELS; i++) {
      uint8_t *linear =
         rows + (ptrdiff_t)SP_PIXEL_Y(i) * stride + SP_PIXEL_X(i) * tile->pixel_bytes;
      uint8_t *first = tiled + (plane->kind == SP_PLANE_STENCIL ? i : 4 * i);
      for (size_t done = 0; done < bytes; done += 4)
         move_bytes(first + done * SP_BLOCK_PIXELS, linear + done, MIN2(bytes - done, 4),
                    to_linear);
   }
}

static ALWAYS_INLINE void move_plane(const struct sp_image_tile *tile,
                                     const struct sp_plane_tile *plane, uint8_t *tiled,
                                     uint8_t *rows, ptrdiff_t stride, bool to_linear)
{
   struct field field = field_of(tile, plane->kind);
   rows += field.offset;
   if (field.bytes == 4 && tile->pixel_bytes == 4)
      move_words(tiled, rows, stride, to_linear);
   else if (field.bytes == 1) /* the constant sizes make the copies single moves */
      move_field(tile, plane, tiled, rows, stride, 1, to_linear);
   else if (field.bytes == 2)
      move_field(tile, plane, tiled, rows, stride, 2, to_linear);
   else if (field.bytes == 3)
      move_field(tile, plane, tiled, rows, stride, 3, to_linear);
   else if (field.bytes == 8)
      move_field(tile, plane, tiled, rows, stride, 8, to_linear);
   else
      move_field(tile, plane, tiled, rows, stride, field.bytes, to_linear);
}

void sp_block_read(const struct sp_image_tile *tile, unsigned sample, unsigned block, uint8_t *rows,
                   ptrdiff_t stride)
{
   uint32_t spare[SP_BLOCK_PIXELS * MAX_WORDS];
   /* Depth and stencil formats have bytes that no plane holds. */
   for (ptrdiff_t y = 0; y < SP_BLOCK_SIZE && !tile->planes[SP_PLANE_COLOR].pixels; y++)
      memset(rows + y * stride, 0, (size_t)SP_BLOCK_SIZE * tile->pixel_bytes);
   for (unsigned kind = 0; kind < ARRAY_SIZE(tile->planes); kind++) {
      const struct sp_plane_tile *plane = &tile->planes[kind];
      if (plane->pixels)
         move_plane(tile, plane, (uint8_t *)block_pixels(plane, sample, block, spare), rows, stride,
                    true);
   }
}

static bool has_linear_bytes(enum pipe_format format)
{
   const struct util_format_description *description = util_format_describe(format);
   return description->bytes == 4 && !description->srgb && description->channel[0].bits == 8 &&
          description->channel[0].type == UTIL_CHANNEL_UNORM;
}

static void average_bytes(const struct sp_plane_tile *plane, unsigned block, uint8_t *rows,
                          ptrdiff_t stride)
{
   uint16_t sums[SP_BLOCK_PIXELS * 4] = {0};
   uint8_t average[SP_BLOCK_PIXELS * 4];
   for (unsigned sample = 0; sample < plane->samples; sample++) {
      const uint8_t *bytes = sp_plane_block(plane, sample, block);
      for (unsigned i = 0; i < ARRAY_SIZE(sums); i++)
         sums[i] += bytes[i];
   }
   unsigned shift = util_log2(plane->samples);
   for (unsigned i = 0; i < ARRAY_SIZE(sums); i++)
      average[i] = (uint16_t)(sums[i] + plane->samples / 2) >> shift;
   move_words(average, rows, stride, true);
}

static void average_floats(const struct sp_image_tile *tile, unsigned block, uint8_t *rows,
                           ptrdiff_t stride)
{
   unsigned samples = tile->planes[SP_PLANE_COLOR].samples;
   uint8_t packed[SP_BLOCK_PIXELS * SP_MAX_PIXEL_BYTES];
   union pipe_color_union sums[SP_BLOCK_PIXELS] = {0}, colors[SP_BLOCK_PIXELS];
   for (unsigned sample = 0; sample < samples; sample++) {
      sp_block_read(tile, sample, block, packed, (ptrdiff_t)SP_BLOCK_SIZE * tile->pixel_bytes);
      util_format_unpack_rgba(tile->format, colors, packed, SP_BLOCK_PIXELS);
      for (unsigned i = 0; i < SP_BLOCK_PIXELS * 4; i++)
         sums[i / 4].f[i % 4] += colors[i / 4].f[i % 4] / (float)samples;
   }
   for (ptrdiff_t y = 0; y < SP_BLOCK_SIZE; y++)
      util_format_pack_rgba(tile->format, rows + y * stride, &sums[y * SP_BLOCK_SIZE],
                            SP_BLOCK_SIZE);
}

static void resolve_block(const struct sp_image_tile *tile, unsigned block, uint8_t *rows,
                          ptrdiff_t stride)
{
   const struct sp_plane_tile *color = &tile->planes[SP_PLANE_COLOR];
   if (!color->pixels || !(color->summary->split & BIT64(block)) ||
       util_format_is_pure_integer(tile->format))
      sp_block_read(tile, 0, block, rows, stride);
   else if (has_linear_bytes(tile->format))
      average_bytes(color, block, rows, stride);
   else
      average_floats(tile, block, rows, stride);
}

static void fill_rows(uint8_t *rows, ptrdiff_t stride, uint32_t pixel)
{
   const uint32_t row[SP_BLOCK_SIZE] = {pixel, pixel, pixel, pixel, pixel, pixel, pixel, pixel};
#pragma GCC unroll 8
   for (ptrdiff_t y = 0; y < SP_BLOCK_SIZE; y++)
      memcpy(rows + y * stride, row, sizeof row);
}

void sp_blocks_read(const struct sp_image_tile *tile, unsigned only_sample, unsigned first,
                    unsigned count, uint8_t *rows, ptrdiff_t stride)
{
   /* Presenting is all blocks of one-word colours that need no resolving. */
   const struct sp_plane_tile *color = &tile->planes[SP_PLANE_COLOR];
   uint64_t plain = color->pixels && tile->pixel_bytes == 4 ? ~color->summary->split : 0;
   for (unsigned block = first; block < first + count; block++) {
      if (plain & BIT64(block) && color->summary->written & BIT64(block))
         move_words(sp_plane_block(color, 0, block), rows, stride, true);
      else if (plain & BIT64(block))
         fill_rows(rows, stride, color->summary->color[0]);
      else if (only_sample)
         sp_block_read(tile, only_sample - 1, block, rows, stride);
      else
         resolve_block(tile, block, rows, stride);
      rows += (size_t)SP_BLOCK_SIZE * tile->pixel_bytes;
   }
}

unsigned sp_block_begin_write(const struct sp_image_tile *tile, unsigned block, bool split)
{
   unsigned samples = 1;
   for (unsigned kind = 0; kind < ARRAY_SIZE(tile->planes); kind++) {
      const struct sp_plane_tile *plane = &tile->planes[kind];
      if (plane->pixels && (split || plane->summary->split & BIT64(block)))
         samples = plane->samples;
   }
   for (unsigned kind = 0; kind < ARRAY_SIZE(tile->planes); kind++) {
      const struct sp_plane_tile *plane = &tile->planes[kind];
      if (plane->pixels)
         sp_plane_prepare(plane, true, BIT64(block), samples > 1 ? BIT64(block) : 0);
   }
   return samples;
}

void sp_block_write(const struct sp_image_tile *tile, unsigned sample, unsigned block,
                    const uint8_t *rows, ptrdiff_t stride)
{
   for (unsigned kind = 0; kind < ARRAY_SIZE(tile->planes); kind++) {
      const struct sp_plane_tile *plane = &tile->planes[kind];
      if (plane->pixels)
         move_plane(tile, plane, sp_plane_block(plane, sample, block), (uint8_t *)rows, stride,
                    false);
   }
}
