/* The arithmetic of pixel transfer (OpenGL 2.1, section 3.6.5). */
#include <math.h>

#include "gl/framebuffer/pixel/span.h"

static const struct gl_pixel_map *map_named(const struct gl_pixel_state *state, GLenum name)
{
   return &state->maps[name - GL_PIXEL_MAP_I_TO_I];
}

static bool changes_color(const struct gl_pixel_transfer *transfer)
{
   for (unsigned c = 0; c < 4; c++)
      if (transfer->scale[c] != 1 || transfer->bias[c] != 0)
         return true;
   return transfer->map_color;
}

bool gl_pixel_transfer_applies(const struct gl_pixel_state *state, enum gl_pixel_kind kind)
{
   const struct gl_pixel_transfer *transfer = &state->transfer;
   bool depth = transfer->depth_scale != 1 || transfer->depth_bias != 0;
   bool stencil = transfer->index_shift || transfer->index_offset || transfer->map_stencil;
   return kind == GL_PIXELS_INDEX || (kind == GL_PIXELS_COLOR && changes_color(transfer)) ||
          (gl_pixel_kind_has_depth(kind) && depth) || (gl_pixel_kind_has_stencil(kind) && stencil);
}

static void transfer_colors(const struct gl_pixel_state *state, struct gl_span *span)
{
   const struct gl_pixel_transfer *transfer = &state->transfer;
   for (unsigned c = 0; c < 4; c++) {
      const struct gl_pixel_map *map = map_named(state, GL_PIXEL_MAP_R_TO_R + c);
      for (unsigned i = 0; i < span->count; i++) {
         float value = span->color[i].f[c] * transfer->scale[c] + transfer->bias[c];
         if (transfer->map_color)
            value = map->values[lroundf(CLAMP(value, 0.0f, 1.0f) * (float)(map->size - 1))];
         span->color[i].f[c] = value;
      }
   }
}

static void shift_indices(const struct gl_pixel_transfer *transfer, struct gl_span *span)
{
   int shift = CLAMP(transfer->index_shift, -32, 32);
   for (unsigned i = 0; i < span->count; i++) {
      uint64_t index = span->index[i];
      span->index[i] = (uint32_t)(shift < 0 ? index >> -shift : index << shift) +
                       (uint32_t)transfer->index_offset;
   }
}

/* The sizes of the maps that take an index are powers of two. */
static float look_up(const struct gl_pixel_map *map, uint32_t index)
{
   return map->values[index & (uint32_t)(map->size - 1)];
}

static void indices_to_colors(const struct gl_pixel_state *state, struct gl_span *span)
{
   for (unsigned c = 0; c < 4; c++) {
      const struct gl_pixel_map *map = map_named(state, GL_PIXEL_MAP_I_TO_R + c);
      for (unsigned i = 0; i < span->count; i++)
         span->color[i].f[c] = look_up(map, span->index[i]);
   }
   span->kind = GL_PIXELS_COLOR;
}

void gl_pixel_transfer_span(const struct gl_pixel_state *state, struct gl_span *span)
{
   const struct gl_pixel_transfer *transfer = &state->transfer;
   if (span->kind == GL_PIXELS_COLOR) {
      transfer_colors(state, span);
   } else if (span->kind == GL_PIXELS_INDEX) {
      shift_indices(transfer, span);
      indices_to_colors(state, span);
   }
   if (gl_pixel_kind_has_depth(span->kind)) {
      for (unsigned i = 0; i < span->count; i++)
         span->depth[i] = span->depth[i] * transfer->depth_scale + transfer->depth_bias;
   }
   if (gl_pixel_kind_has_stencil(span->kind)) {
      const struct gl_pixel_map *map = map_named(state, GL_PIXEL_MAP_S_TO_S);
      shift_indices(transfer, span);
      for (unsigned i = 0; transfer->map_stencil && i < span->count; i++)
         span->index[i] = (uint32_t)llroundf(look_up(map, span->index[i]));
   }
}
