/* Primitive assembly: which vertices of a strip, fan or list make up each point, line or triangle.
 * Quads and polygons become triangles. The provoking vertex comes first or last, as in a list. */
#pragma once

#include "driver/geometry/geometry.h"

static inline unsigned sp_corners_per_primitive(enum pipe_prim_type mode)
{
   return mode == PIPE_PRIM_POINTS ? 1 : mode <= PIPE_PRIM_LINE_STRIP ? 2 : 3;
}

uint32_t sp_primitive_count(enum pipe_prim_type mode, uint32_t vertices);

/* Fills in the segment's corners, as vertex ids, and its edges. */
void sp_assemble(struct sp_geometry *geometry);

static inline uint32_t sp_read_index(const void *indices, unsigned index_size, size_t position)
{
   const uint8_t *bytes = (const uint8_t *)indices + position * index_size;
   uint16_t half;
   uint32_t word;
   if (index_size == 1)
      return *bytes;
   if (index_size == 2)
      return memcpy(&half, bytes, 2), half;
   return memcpy(&word, bytes, 4), word;
}
