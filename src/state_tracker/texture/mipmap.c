/* Makes each mipmap level by filtering the one before it linearly at the new texel centres, which
 * is a box filter wherever a size is even. sRGB texels are filtered in linear space. */
#include "state_tracker/texture/mipmap.h"

#include <stdlib.h>

#include "util/fp_mode.h"

/* A level is made a strip at a time, which stays in the cache and touches little new memory. */
#define STRIP_ROWS 16

struct level {
   struct pipe_pixels pixels; /* of the strip */
   struct st_image_size size;
   struct pipe_box strip;
};

/* The two source texels along an axis, and the weight of the second. */
struct taps {
   int index[2];
   float weight;
};

static uint8_t *row_of(const struct level *level, int y, int z)
{
   return (uint8_t *)level->pixels.data + (y - level->strip.y) * level->pixels.stride +
          z * level->pixels.layer_stride;
}

static struct taps taps_at(int position, int from_size, int to_size)
{
   if (from_size == to_size) /* a single texel, or layers */
      return (struct taps){{position, position}, 0};
   const float drift = from_size % 2 ? ((float)position + 0.5F) / (float)to_size : 0;
   const int step = drift >= 0.5F;
   return (struct taps){{2 * position + step, 2 * position + step + 1}, drift + 0.5F - (float)step};
}

/* Averages 2x2 blocks of four-byte texels, with two texels' even or odd bytes in one word. */
static void halve_rgba8(const struct level *to, const struct level *from, int z)
{
   const uint64_t lanes = UINT64_C(0x00ff00ff00ff00ff);
   for (int y = to->strip.y; y < to->strip.y + to->strip.height; y++) {
      const uint8_t *lower = row_of(from, 2 * y, z), *upper = row_of(from, 2 * y + 1, z);
      uint8_t *out = row_of(to, y, z);
      for (size_t x = 0; x < (size_t)to->size.width; x++) {
         uint64_t a, b;
         memcpy(&a, lower + 8 * x, sizeof a);
         memcpy(&b, upper + 8 * x, sizeof b);
         const uint64_t even = (a & lanes) + (b & lanes);
         const uint64_t odd = (a >> 8 & lanes) + (b >> 8 & lanes);
         const uint32_t even_sum = (uint32_t)(even + (even >> 32)) + 0x00020002;
         const uint32_t odd_sum = (uint32_t)(odd + (odd >> 32)) + 0x00020002;
         const uint32_t texel = (even_sum >> 2 & 0x00ff00ff) | (odd_sum << 6 & 0xff00ff00);
         memcpy(out + 4 * x, &texel, sizeof texel);
      }
   }
}

/* Adds a source row, narrowed and weighted, to `sum`. */
static void add_row(union pipe_color_union *sum, int width, const union pipe_color_union *row,
                    int row_width, float weight)
{
   for (int x = 0; x < width; x++) {
      const struct taps taps = taps_at(x, row_width, width);
      const float *left = row[taps.index[0]].f, *right = row[taps.index[1]].f;
      for (unsigned c = 0; c < 4; c++)
         sum[x].f[c] += weight * ((1 - taps.weight) * left[c] + taps.weight * right[c]);
   }
}

static void filter_row(const struct level *to, const struct level *from, enum pipe_format format,
                       int y, int z, union pipe_color_union *scratch)
{
   union pipe_color_union *row = scratch, *sum = scratch + from->size.width;
   const struct taps rows = taps_at(y, from->size.height, to->size.height);
   const struct taps slices = taps_at(z, from->size.depth, to->size.depth);
   memset(sum, 0, (size_t)to->size.width * sizeof *sum);
   for (unsigned corner = 0; corner < 4; corner++) {
      const unsigned j = corner & 1, k = corner >> 1;
      const float weight =
         (j ? rows.weight : 1 - rows.weight) * (k ? slices.weight : 1 - slices.weight);
      if (weight == 0)
         continue;
      util_format_unpack_rgba(format, row, row_of(from, rows.index[j], slices.index[k]),
                              (size_t)from->size.width);
      add_row(sum, to->size.width, row, from->size.width, weight);
   }
   util_format_pack_rgba(format, row_of(to, y, z), sum, (size_t)to->size.width);
}

static bool downsample(const struct level *to, const struct level *from, bool decode_srgb)
{
   enum pipe_format format =
      decode_srgb ? from->pixels.format : util_format_linear(from->pixels.format);
   if (format == PIPE_FORMAT_Z32_FLOAT)
      format = PIPE_FORMAT_R32_FLOAT;
   const struct util_format_description *description = util_format_describe(format);
   if (description->bytes == 4 && !description->srgb && util_format_is_unorm8(format) &&
       from->size.depth == to->size.depth && (from->size.width | from->size.height) % 2 == 0) {
      for (int z = 0; z < to->size.depth; z++)
         halve_rgba8(to, from, z);
      return true;
   }

   union pipe_color_union *scratch =
      malloc((size_t)(from->size.width + to->size.width) * sizeof *scratch);
   if (!scratch)
      return false;
   const uint64_t fp_mode = util_fp_mode_enter();
   for (int z = 0; z < to->size.depth; z++) {
      for (int y = to->strip.y; y < to->strip.y + to->strip.height; y++)
         filter_row(to, from, format, y, z, scratch);
   }
   util_fp_mode_leave(fp_mode);
   free(scratch);
   return true;
}

static struct level allocate_strip(const struct st_texture_image *image, int rows)
{
   const enum pipe_format format =
      util_format_describe(image->format)->has_depth ? PIPE_FORMAT_Z32_FLOAT : image->format;
   struct level level = {
      st_packed_pixels(NULL, format, image->size.width, MIN2(rows, image->size.height)),
      image->size, st_whole_box(image->size)};
   level.pixels.data = malloc((size_t)level.pixels.layer_stride * (size_t)image->size.depth);
   return level;
}

static void move_strip(struct level *level, int first, int last)
{
   level->strip.y = first;
   level->strip.height = last + 1 - first;
}

static bool fill_level(struct st_context *st, struct st_texture *texture, unsigned face,
                       unsigned level)
{
   struct level from = allocate_strip(&texture->images[face][level - 1], 2 * STRIP_ROWS + 1);
   struct level to = allocate_strip(&texture->images[face][level], STRIP_ROWS);
   bool ok = from.pixels.data && to.pixels.data;
   for (int y = 0; ok && y < to.size.height; y += STRIP_ROWS) {
      const int last = MIN2(y + STRIP_ROWS, to.size.height) - 1;
      move_strip(&to, y, last);
      move_strip(&from, taps_at(y, from.size.height, to.size.height).index[0],
                 taps_at(last, from.size.height, to.size.height).index[1]);
      ok = st_texture_read(st, texture, face, level - 1, &from.strip, &from.pixels) &&
           downsample(&to, &from, texture->params.sampler.srgb_decode == GL_DECODE_EXT) &&
           st_texture_write(st, texture, face, level, &to.strip, &to.pixels);
   }
   free(from.pixels.data);
   free(to.pixels.data);
   return ok;
}

bool st_fill_mipmap(struct st_context *st, struct st_texture *texture, unsigned face,
                    unsigned first, unsigned last)
{
   bool ok = true;
   for (unsigned level = first + 1; ok && level <= last; level++)
      ok = fill_level(st, texture, face, level);
   return ok;
}
