/* Primitive assembly: which vertices of a strip, fan or list make up each point, line or triangle.
 * Quads and polygons become triangles. The provoking vertex comes first or last, as in a list. */
#pragma once

#include "driver/geometry/geometry.h"

/* Adjacent vertices apart. */
static inline unsigned sp_corners_per_primitive(enum pipe_prim_type mode)
{
   bool lines = mode <= PIPE_PRIM_LINE_STRIP || mode == PIPE_PRIM_LINES_ADJACENCY ||
                mode == PIPE_PRIM_LINE_STRIP_ADJACENCY;
   return mode == PIPE_PRIM_POINTS ? 1 : lines ? 2 : 3;
}

uint32_t sp_primitive_count(enum pipe_prim_type mode, uint32_t vertices);
/* The most that a segment may have, for its vertices to fit the working arrays. */
unsigned sp_segment_limit(const struct sp_draw *draw);

/* How many primitives, as gl_PrimitiveID counts them, come before one of a strip, fan or list. */
static inline uint32_t sp_ids_before(enum pipe_prim_type mode, uint32_t primitive)
{
   return mode == PIPE_PRIM_POLYGON                                 ? 0
          : mode == PIPE_PRIM_QUADS || mode == PIPE_PRIM_QUAD_STRIP ? primitive / 2
                                                                    : primitive;
}

static inline uint32_t sp_primitive_id(const struct sp_geometry *geometry, unsigned primitive)
{
   return geometry->segment->first_id +
          sp_ids_before(geometry->draw->mode, geometry->segment->first_primitive + primitive);
}

/* Every other triangle of a strip has two corners swapped, but never the provoking one. */
static inline uint32_t sp_strip_corner(uint32_t triangle, unsigned corner, bool provoking_first)
{
   unsigned swapped = provoking_first ? (3 - corner) % 3 : (4 - corner) % 3;
   return triangle + (triangle & 1 ? swapped : corner);
}

/* Fills in the segment's mode and counts, its corners, as vertex ids, and its edges. */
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
