/* The geometry stage turns a batch of draws into primitives sorted by tile. Batches are
 * independent, so they run on all threads; the tile stage restores the order by reading them in
 * turn.
 *
 *    assemble -> choose vertices -> fetch, shade -> geometry shader -> stream output
 *    -> project -> cull, clip, set up -> bin */
#pragma once

#include "driver/base/stats.h"
#include "driver/base/vector_code.h"
#include "driver/kernel/pipeline.h"

#define SP_BATCH_PRIMITIVES 2048
/* With room to round up to whole vectors. */
#define SP_BATCH_CORNERS (3 * (SP_BATCH_PRIMITIVES + SP_VERTEX_GROUP))
#define SP_FETCH_GROUPS 8
#define SP_VERTEX_TABLE_SIZE 4096

/* What one segment leaves for the next, in a draw whose segments must run one at a time. */
struct sp_progress {
   uint32_t stipple_counter;
   uint8_t *cursors[PIPE_MAX_SO_BUFFERS];
   uint32_t vertices_left;
   uint64_t primitives_generated, primitives_written;
};

/* Consecutive primitives of one instance of a draw, or a clear. */
struct sp_segment {
   const struct sp_draw *draw;
   struct sp_segment *next;
   uint32_t start, count; /* the vertices or indices of the whole strip, fan or list */
   uint32_t first_primitive, primitive_count;
   uint32_t instance;
   uint32_t first_id;            /* of the strip, fan or list's first primitive */
   struct sp_progress *progress; /* or NULL */
};

/* A batch's primitives, in order, for each cell of a rectangle of cells. */
struct sp_bins {
   struct sp_rect cells;
   unsigned shift;         /* a cell is a tile, or more where that would take too much memory */
   const uint32_t *starts; /* for each cell, row by row, and for the end */
   const struct sp_primitive *const *primitives;
   unsigned count;
};

struct sp_window_vertex {
   int32_t x, y; /* subpixels */
   float z;
   uint32_t outside; /* a set of enum sp_clip_plane */
};

struct sp_vertex {
   const float *rows;
   struct sp_window_vertex window;
};

struct sp_triangles {
   const uint32_t *corners; /* three vertex numbers each; a vector of valid ones must follow */
   unsigned count;
   const float *vertices;
   const struct sp_window_vertex *window;
   bool are_pieces; /* of one clipped polygon, rather than the segment's own */
};

/* A primitive of the batch, with the first and last tile of its box. */
struct sp_listed_primitive {
   const struct sp_primitive *primitive;
   struct {
      uint8_t first[2], last[2];
   } tiles;
};

struct sp_bin_entry {
   uint32_t cell, primitive;
};

/* One thread's working state. */
struct sp_geometry {
   const struct sp_vector_code *code;
   struct exec_scratch *scratch;
   struct sp_stats *stats;
   struct util_arena arena; /* what the tile stage will read */
   bool out_of_memory;

   /* The batch */
   UTIL_ARRAY(struct sp_listed_primitive) primitives;
   UTIL_ARRAY(struct sp_bin_entry) entries;

   /* The segment */
   const struct sp_segment *segment;
   const struct sp_draw *draw;
   uint32_t stipple_counter;
   enum pipe_prim_type mode;
   unsigned vertex_count, primitive_count, corner_count; /* the last is for one primitive */
   uint32_t id, layer;                                   /* of the primitive in hand */
   float *vertices;
   /* Bit i: the edge from corner i is a polygon's own. For a line: it restarts the stipple. */
   uint8_t edges[SP_BATCH_PRIMITIVES];
   uint16_t vertex_table[SP_VERTEX_TABLE_SIZE];
   _Alignas(CACHE_LINE) uint32_t corners[SP_BATCH_CORNERS];
   _Alignas(CACHE_LINE) uint32_t vertex_ids[SP_BATCH_CORNERS];
   _Alignas(CACHE_LINE) struct sp_window_vertex window[SP_BATCH_CORNERS];
   _Alignas(CACHE_LINE) uint32_t inputs[SP_FETCH_GROUPS * PIPE_MAX_ATTRIBS * 4 * SP_VERTEX_GROUP];
};

void sp_geometry_run_batch(struct sp_geometry *geometry, const struct sp_segment *segments,
                           struct sp_bins *bins);
void sp_geometry_fini(struct sp_geometry *geometry);

static inline float *sp_vertex_rows(const float *vertices, unsigned row_count, uint32_t vertex)
{
   return (float *)vertices + (size_t)(vertex & -SP_VERTEX_GROUP) * row_count +
          vertex % SP_VERTEX_GROUP;
}

static inline float sp_row(const float *rows, size_t row)
{
   return rows[row * SP_VERTEX_GROUP];
}

static inline uint32_t sp_row_bits(const float *rows, size_t row)
{
   uint32_t bits;
   memcpy(&bits, &rows[row * SP_VERTEX_GROUP], sizeof bits);
   return bits;
}

/* The corner whose flat values a primitive takes. A quad is cut along the same diagonal whichever
 * vertex provokes, so that its depth is the same too; its first half may borrow from the second. */
static inline size_t sp_provoking_corner(const struct sp_geometry *geometry, size_t primitive)
{
   if (geometry->draw->setup->rasterizer.flatshade_first)
      return primitive * geometry->corner_count;
   return ((primitive | (geometry->mode == PIPE_PRIM_QUADS)) + 1) * geometry->corner_count - 1;
}

/* Takes up one of the segment's primitives: sets its id and layer. */
void sp_tag_primitive(struct sp_geometry *geometry, unsigned primitive);

/* The vertex at a corner of the segment. */
static inline struct sp_vertex sp_corner_vertex(const struct sp_geometry *geometry, size_t corner)
{
   uint32_t vertex = geometry->corners[corner];
   return (struct sp_vertex){
      sp_vertex_rows(geometry->vertices, geometry->draw->pipeline->layout.rows, vertex),
      geometry->window[vertex]};
}

static inline void *sp_geometry_alloc(struct sp_geometry *geometry, size_t size)
{
   void *memory = util_arena_alloc_aligned(&geometry->arena, size, CACHE_LINE);
   if (unlikely(!memory))
      geometry->out_of_memory = true;
   return memory;
}

/* Appends primitives to the batch, for the caller to fill in along with their entries in the list.
 * NULL when memory runs out. */
static ALWAYS_INLINE struct sp_primitive *
sp_add_primitives(struct sp_geometry *geometry, size_t count, struct sp_listed_primitive **listed)
{
   struct sp_primitive *primitives = sp_geometry_alloc(geometry, count * sizeof *primitives);
   size_t before = geometry->primitives.count;
   if (unlikely(!primitives || !util_array_reserve(&geometry->primitives, before + count))) {
      geometry->out_of_memory = true;
      return NULL;
   }
   *listed = &geometry->primitives.data[before];
   geometry->primitives.count += count;
   return primitives;
}
