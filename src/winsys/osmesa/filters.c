/* The filters of OSMesaPostprocess, each a function of one pixel. */
#include "winsys/osmesa/filters.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "util/fp_mode.h"
#include "util/options.h"

#define BAND_ROWS 64

static void drop_red(float *rgba)
{
   rgba[0] = 0;
}

static void drop_green(float *rgba)
{
   rgba[1] = 0;
}

static void drop_blue(float *rgba)
{
   rgba[2] = 0;
}

/* Scales the pixel by one of five factors, chosen by its luminance, with soft steps between them.
 * The curve is fitted to what Mesa 22.3 draws. */
static void shade_like_a_cel(float *rgba)
{
   float level = 4 * (0.2126f * rgba[0] + 0.7152f * rgba[1] + 0.0722f * rgba[2]);
   float middle = floorf(level) + 0.5f;
   float t = fminf(fabsf(level - middle) * 10, 1);
   float rounded = middle + copysignf(t * t * (3 - 2 * t) / 2, level - middle);
   for (unsigned i = 0; i < 4; i++)
      rgba[i] *= 0.1f + rounded / 2;
}

static const struct {
   const char *name;
   void (*apply)(float *rgba);
} filters[] = {
   {"pp_noblue", drop_blue},
   {"pp_nogreen", drop_green},
   {"pp_nored", drop_red},
   {"pp_celshade", shade_like_a_cel},
};

unsigned osmesa_find_filter(const char *name)
{
   for (unsigned i = 0; i < ARRAY_SIZE(filters); i++) {
      if (strcmp(name, filters[i].name) == 0)
         return BIT(i);
   }
   return 0;
}

static void filter_pixels(unsigned set, union pipe_color_union *pixels, size_t count)
{
   uint64_t mode = util_fp_mode_enter();
   FOR_EACH_BIT(filter, set) {
      for (size_t i = 0; i < count; i++)
         filters[filter].apply(pixels[i].f);
   }
   util_fp_mode_leave(mode);
}

void osmesa_apply_filters(unsigned set, struct pipe_context *pipe, struct pipe_resource *color)
{
   if (!set)
      return;
   int width = (int)color->width0, height = (int)color->height0;
   size_t stride = color->width0 * sizeof(union pipe_color_union);
   const struct pipe_pixels band = {.data = malloc(stride * BAND_ROWS),
                                    .format = PIPE_FORMAT_R32G32B32A32_FLOAT,
                                    .stride = (ptrdiff_t)stride};
   bool done = band.data;
   for (int y = 0; done && y < height; y += BAND_ROWS) {
      struct pipe_box box = {0, y, 0, width, MIN2(BAND_ROWS, height - y), 1};
      done = pipe->texture_read(pipe, color, 0, &box, &band);
      if (done) {
         filter_pixels(set, band.data, (size_t)box.width * (size_t)box.height);
         done = pipe->texture_subdata(pipe, color, 0, &box, &band);
      }
   }
   if (!done)
      util_log("OSMesa: out of memory, so the picture is not filtered");
   free(band.data);
}
