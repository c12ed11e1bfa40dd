/* Lays a texture out level by level, each level layer by layer, each layer row by row. */
#include "driver/texel/layout.h"

/* Samplers read up to eight bytes at a time, starting at any texel. */
#define SLACK 8

/* Rows a multiple of this apart fall into so few cache sets that a column evicts itself. */
#define ALIASING_STRIDE 1024

bool sp_texture_layout_init(struct sp_texture_layout *layout, const struct pipe_resource *texture)
{
   memset(layout, 0, sizeof *layout);
   if (texture->last_level >= PIPE_MAX_TEXTURE_LEVELS)
      return false;

   uint64_t texel_bytes = util_format_describe(texture->format)->bytes, size = 0;
   uint64_t layers = (uint64_t)MAX2(texture->array_size, 1u) * MAX2(texture->nr_samples, 1u);
   for (unsigned level = 0; level <= texture->last_level; level++) {
      uint64_t row = util_minify(texture->width0, level) * texel_bytes;
      if (row % ALIASING_STRIDE == 0)
         row += CACHE_LINE;
      uint64_t layer = row * util_minify(texture->height0, level);
      if (layer > INT32_MAX || layer * layers > INT32_MAX)
         return false;

      layout->level_offset[level] = (uint32_t)size;
      layout->row_stride[level] = (uint32_t)row;
      layout->layer_stride[level] = (uint32_t)layer;
      size += layer * util_minify(texture->depth0, level) * layers;
      size = ALIGN_UP(size + SLACK, CACHE_LINE);
      if (size > INT32_MAX)
         return false;
   }
   layout->size = (uint32_t)size;
   return true;
}
