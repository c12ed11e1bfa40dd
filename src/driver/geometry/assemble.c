#include "driver/geometry/assemble.h"

uint32_t sp_primitive_count(enum pipe_prim_type mode, uint32_t vertices)
{
   if (vertices < sp_corners_per_primitive(mode))
      return 0;
   switch (mode) {
   case PIPE_PRIM_POINTS:
   case PIPE_PRIM_LINE_LOOP: return vertices;
   case PIPE_PRIM_LINES: return vertices / 2;
   case PIPE_PRIM_LINE_STRIP: return vertices - 1;
   case PIPE_PRIM_TRIANGLES: return vertices / 3;
   case PIPE_PRIM_QUADS: return vertices / 4 * 2;
   case PIPE_PRIM_QUAD_STRIP: return (vertices - 2) & ~1u;
   case PIPE_PRIM_LINES_ADJACENCY: return vertices / 4;
   case PIPE_PRIM_LINE_STRIP_ADJACENCY: return MAX2(vertices, 3) - 3;
   case PIPE_PRIM_TRIANGLES_ADJACENCY: return vertices / 6;
   case PIPE_PRIM_TRIANGLE_STRIP_ADJACENCY: return (MAX2(vertices, 4) - 4) / 2;
   default: return vertices - 2;
   }
}

unsigned sp_segment_limit(const struct sp_draw *draw)
{
   if (draw->clear || !draw->pipeline->geometry)
      return SP_BATCH_PRIMITIVES;
   return SP_BATCH_PRIMITIVES / MAX2(draw->pipeline->max_emitted_vertices, 2);
}

struct triangle {
   uint32_t corner[3];
   uint8_t edges;
};

/* Both halves share the quad's first corner or its last. */
static struct triangle half_of_quad(uint32_t a, uint32_t b, uint32_t c, uint32_t d, bool second,
                                    bool share_first)
{
   if (share_first)
      return second ? (struct triangle){{a, c, d}, 6} : (struct triangle){{a, b, c}, 3};
   return second ? (struct triangle){{b, c, d}, 3} : (struct triangle){{a, b, d}, 5};
}

static struct triangle piece_of_polygon(uint32_t i, uint32_t vertices, bool provoking_first)
{
   bool opens = i == 0, closes = i + 3 == vertices;
   if (provoking_first)
      return (struct triangle){{0, i + 1, i + 2}, opens | 2 | closes << 2};
   return (struct triangle){{i + 1, i + 2, 0}, 1 | closes << 1 | opens << 2};
}

static ALWAYS_INLINE struct triangle triangle_of(enum pipe_prim_type mode, uint32_t i,
                                                 uint32_t vertices, bool provoking_first)
{
   uint32_t odd = i & 1, even = i - odd;
   switch (mode) {
   case PIPE_PRIM_TRIANGLE_STRIP:
      return (struct triangle){{sp_strip_corner(i, 0, provoking_first),
                                sp_strip_corner(i, 1, provoking_first),
                                sp_strip_corner(i, 2, provoking_first)},
                               7};
   case PIPE_PRIM_TRIANGLE_FAN:
      return provoking_first ? (struct triangle){{i + 1, i + 2, 0}, 7}
                             : (struct triangle){{0, i + 1, i + 2}, 7};
   case PIPE_PRIM_QUADS:
      return half_of_quad(2 * even, 2 * even + 1, 2 * even + 2, 2 * even + 3, odd, true);
   case PIPE_PRIM_QUAD_STRIP:
      return provoking_first ? half_of_quad(even, even + 1, even + 3, even + 2, odd, true)
                             : half_of_quad(even + 2, even, even + 1, even + 3, odd, false);
   default: return piece_of_polygon(i, vertices, provoking_first);
   }
}

static void assemble_triangles(struct sp_geometry *geometry)
{
   const struct sp_segment segment = *geometry->segment;
   enum pipe_prim_type mode = geometry->draw->mode;
   bool provoking_first = geometry->draw->setup->rasterizer.flatshade_first;
   for (unsigned i = 0; i < segment.primitive_count; i++) {
      struct triangle triangle =
         triangle_of(mode, segment.first_primitive + i, segment.count, provoking_first);
      for (unsigned k = 0; k < 3; k++)
         geometry->corners[3 * i + k] = segment.start + triangle.corner[k];
      geometry->edges[i] = triangle.edges;
   }
}

static void assemble_joined_lines(struct sp_geometry *geometry)
{
   const struct sp_segment *segment = geometry->segment;
   for (size_t i = 0; i < segment->primitive_count; i++) {
      uint32_t first = segment->first_primitive + i;
      geometry->corners[2 * i] = segment->start + first;
      geometry->corners[2 * i + 1] = segment->start + (first + 1 == segment->count ? 0 : first + 1);
      geometry->edges[i] = first == 0;
   }
}

/* OpenGL 3.2, table 2.4. Even corners are the triangle's own. */
static void adjacent_strip_corners(uint32_t corners[6], uint32_t i, uint32_t vertices,
                                   bool provoking_first)
{
   uint32_t v = 2 * i, before = i ? v - 2 : 1, after = v + 7 < vertices ? v + 6 : v + 5;
   const uint32_t even[6] = {v, before, v + 2, after, v + 4, v + 3},
                  odd[6] = {v + 2, before, v, v + 3, v + 4, after};
   for (unsigned k = 0; k < 6; k++)
      corners[k] = i & 1 ? odd[(k + (provoking_first ? 2 : 0)) % 6] : even[k];
}

/* Only a geometry shader gets the adjacent vertices. */
static void assemble_with_adjacency(struct sp_geometry *geometry)
{
   const struct sp_segment *segment = geometry->segment;
   enum pipe_prim_type mode = geometry->mode;
   unsigned own = geometry->corner_count, kept = geometry->draw->pipeline->geometry ? 2 * own : own;
   unsigned step = mode == PIPE_PRIM_LINE_STRIP_ADJACENCY ? 1 : 2 * own;
   for (size_t i = 0; i < segment->primitive_count; i++) {
      uint32_t number = segment->first_primitive + i, all[6];
      for (unsigned k = 0; k < 6; k++)
         all[k] = number * step + k;
      if (mode == PIPE_PRIM_TRIANGLE_STRIP_ADJACENCY)
         adjacent_strip_corners(all, number, segment->count,
                                geometry->draw->setup->rasterizer.flatshade_first);
      for (unsigned k = 0; k < kept; k++)
         geometry->corners[i * kept + k] = segment->start + all[kept != own ? k
                                                                : own == 2  ? k + 1
                                                                            : 2 * k];
      geometry->edges[i] = step > 1 || !number ? 7 : 0;
   }
   geometry->corner_count = kept;
}

/* With `first` set, the corners are the positions from there on and need not be read. */
static ALWAYS_INLINE void look_up_indices(uint32_t *restrict corners, unsigned count,
                                          const struct sp_draw *draw, unsigned index_size,
                                          const uint32_t *first)
{
   const void *restrict indices = draw->indices;
   uint32_t bias = draw->index_bias;
   size_t start = first ? *first : 0;
   for (size_t i = 0; i < count; i++) {
      size_t position = first ? start + i : corners[i];
      corners[i] = index_size ? sp_read_index(indices, index_size, position) + bias : position;
   }
}

static ALWAYS_INLINE void find_vertex_ids(struct sp_geometry *geometry, unsigned count,
                                          const uint32_t *first)
{
   const struct sp_draw *draw = geometry->draw;
   if (draw->index_size == 4)
      look_up_indices(geometry->corners, count, draw, 4, first);
   else if (draw->index_size == 2)
      look_up_indices(geometry->corners, count, draw, 2, first);
   else if (draw->index_size == 1)
      look_up_indices(geometry->corners, count, draw, 1, first);
   else if (first)
      look_up_indices(geometry->corners, count, draw, 0, first);
}

void sp_assemble(struct sp_geometry *geometry)
{
   const struct sp_segment *segment = geometry->segment;
   enum pipe_prim_type mode = geometry->draw->mode;
   unsigned corners = sp_corners_per_primitive(mode), count = corners * segment->primitive_count;
   geometry->mode = mode;
   geometry->corner_count = corners;
   geometry->primitive_count = segment->primitive_count;
   if (mode == PIPE_PRIM_POINTS || mode == PIPE_PRIM_LINES || mode == PIPE_PRIM_TRIANGLES) {
      uint32_t first = segment->start + corners * segment->first_primitive;
      memset(geometry->edges, 7, segment->primitive_count);
      find_vertex_ids(geometry, count, &first);
      return;
   }
   if (mode >= PIPE_PRIM_LINES_ADJACENCY)
      assemble_with_adjacency(geometry);
   else if (corners == 2)
      assemble_joined_lines(geometry);
   else
      assemble_triangles(geometry);
   find_vertex_ids(geometry, geometry->corner_count * segment->primitive_count, NULL);
}
