/* Copies one aspect between surfaces, through a band of rows that stays in the cache. */
#include "state_tracker/framebuffer/copy.h"

#include <stdlib.h>

#define BAND_ROWS 64

struct copier {
   struct pipe_context *pipe;
   const struct st_copy *copy;
   enum pipe_format format; /* of the band */
   size_t bytes;            /* of a pixel */
   int width;
   uint8_t only_sample; /* as in pipe_pixels */
   uint8_t *band;
   uint8_t *source_row; /* for a copy that stretches */
   uint8_t *old_band;   /* for a copy that keeps some stencil bits */
   int *columns;        /* into source_row, for each destination pixel */
};

struct pipe_resource *st_create_scratch_image(struct pipe_context *pipe, enum pipe_format format,
                                              int width, int height)
{
   const struct pipe_resource description = {.target = PIPE_TEXTURE_RECT,
                                             .format = format,
                                             .width0 = width,
                                             .height0 = height,
                                             .depth0 = 1,
                                             .array_size = 1};
   return pipe->screen->resource_create(pipe->screen, &description);
}

/* Whether the surface shows an sRGB texture's bits as they are. */
static bool hides_srgb(const struct pipe_surface *surface)
{
   return surface->format != surface->texture->format;
}

static enum pipe_format band_format(const struct st_copy *copy)
{
   enum pipe_format format = copy->to->format;
   if (copy->aspect == ST_ASPECT_STENCIL)
      return PIPE_FORMAT_S8_UINT;
   if (util_format_describe(format)->has_stencil)
      return util_format_type(format) == UTIL_CHANNEL_FLOAT ? PIPE_FORMAT_Z32_FLOAT
                                                            : PIPE_FORMAT_Z24X8_UNORM;
   return hides_srgb(copy->from) && !util_format_srgb(format) ? copy->from->format : format;
}

/* Describes rows of the band's format so that the pipe converts as `surface` sees its texture. */
static struct pipe_pixels rows_for(const struct copier *copier, const struct pipe_surface *surface,
                                   void *data)
{
   return (struct pipe_pixels){
      .data = data,
      .format = hides_srgb(surface) ? util_format_srgb(copier->format) : copier->format,
      .stride = (ptrdiff_t)(copier->width * copier->bytes),
      .only_sample = surface->texture->nr_samples ? copier->only_sample : 0,
   };
}

static bool read_rows(const struct copier *copier, int y, int rows,
                      const struct pipe_pixels *pixels)
{
   const struct pipe_surface *from = copier->copy->from;
   const struct st_axis *x = &copier->copy->axis[0];
   const struct pipe_box box = {x->from_first, y, from->layer, x->from_end - x->from_first,
                                rows,          1};
   return copier->pipe->texture_read(copier->pipe, from->texture, from->level, &box, pixels);
}

static bool fetch_unscaled(const struct copier *copier, int y, int rows)
{
   const struct st_axis *axis = &copier->copy->axis[1];
   struct pipe_pixels pixels = rows_for(copier, copier->copy->from, copier->band);
   if (axis->to_length < 0) {
      y += rows - 1;
      pixels.data = copier->band + (rows - 1) * pixels.stride;
      pixels.stride = -pixels.stride;
   }
   return read_rows(copier, st_axis_nearest(axis, y), rows, &pixels);
}

static ALWAYS_INLINE void gather(const struct copier *copier, uint8_t *row, size_t bytes)
{
   const uint8_t *source = copier->source_row;
   const int *columns = copier->columns;
   for (int x = 0, width = copier->width; x < width; x++)
      memcpy(row + x * bytes, source + columns[x] * bytes, bytes);
}

static bool fetch_stretched(const struct copier *copier, int y, int rows)
{
   const struct pipe_pixels pixels = rows_for(copier, copier->copy->from, copier->source_row);
   int previous = -1;
   for (int i = 0; i < rows; i++) {
      uint8_t *row = copier->band + i * pixels.stride;
      int source = st_axis_nearest(&copier->copy->axis[1], y + i);
      if (source == previous)
         memcpy(row, row - pixels.stride, pixels.stride);
      else if (!read_rows(copier, source, 1, &pixels))
         return false;
      else if (copier->bytes == sizeof(uint32_t))
         gather(copier, row, sizeof(uint32_t));
      else
         gather(copier, row, copier->bytes);
      previous = source;
   }
   return true;
}

static bool store_band(const struct copier *copier, int y, int rows)
{
   struct pipe_context *pipe = copier->pipe;
   const struct pipe_surface *to = copier->copy->to;
   const struct pipe_box box = {copier->copy->axis[0].first, y, to->layer, copier->width, rows, 1};
   if (copier->old_band) {
      const struct pipe_pixels old = rows_for(copier, to, copier->old_band);
      if (!pipe->texture_read(pipe, to->texture, to->level, &box, &old))
         return false;
      uint8_t kept = copier->copy->kept_stencil_bits;
      for (int i = 0; i < copier->width * rows; i++)
         copier->band[i] = (copier->band[i] & ~kept) | (copier->old_band[i] & kept);
   }
   const struct pipe_pixels pixels = rows_for(copier, to, copier->band);
   return pipe->texture_subdata(pipe, to->texture, to->level, &box, &pixels);
}

static bool allocate(struct copier *copier)
{
   const struct st_axis *x = &copier->copy->axis[0], *y = &copier->copy->axis[1];
   size_t band_size = copier->width * copier->bytes * MIN2(y->end - y->first, BAND_ROWS);
   copier->band = malloc(band_size);
   if (copier->copy->kept_stencil_bits) {
      copier->old_band = malloc(band_size);
      if (!copier->old_band)
         return false;
   }
   if (st_axis_is_scaled(x) || st_axis_is_scaled(y) || x->to_length < 0) {
      copier->source_row = malloc((x->from_end - x->from_first) * copier->bytes);
      copier->columns = calloc(copier->width, sizeof *copier->columns);
      if (!copier->source_row || !copier->columns)
         return false;
      for (int i = 0; i < copier->width; i++)
         copier->columns[i] = st_axis_nearest(x, x->first + i) - x->from_first;
   }
   return copier->band;
}

static bool copy_band(const struct copier *copier, int y, int rows)
{
   return (copier->columns ? fetch_stretched(copier, y, rows) : fetch_unscaled(copier, y, rows)) &&
          store_band(copier, y, rows);
}

/* The destination's samples if they can come out different, and else 0. */
static unsigned samples_apart(const struct st_copy *copy)
{
   return copy->from->texture->nr_samples || copy->kept_stencil_bits ? copy->to->texture->nr_samples
                                                                     : 0;
}

bool st_copy_nearest(struct pipe_context *pipe, const struct st_copy *copy)
{
   const struct st_axis *axis = copy->axis;
   struct copier copier = {.pipe = pipe,
                           .copy = copy,
                           .format = band_format(copy),
                           .width = axis[0].end - axis[0].first};
   copier.bytes = util_format_describe(copier.format)->bytes;

   unsigned samples = samples_apart(copy);
   bool copied = allocate(&copier);
   for (int y = axis[1].first; copied && y < axis[1].end; y += BAND_ROWS) {
      int rows = MIN2(axis[1].end - y, BAND_ROWS);
      for (unsigned sample = samples != 0; copied && sample <= samples; sample++) {
         copier.only_sample = (uint8_t)sample;
         copied = copy_band(&copier, y, rows);
      }
   }
   free(copier.band);
   free(copier.old_band);
   free(copier.source_row);
   free(copier.columns);
   return copied;
}
