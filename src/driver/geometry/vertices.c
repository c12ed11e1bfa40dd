/* Chooses the vertices that a segment needs, so that each is shaded once, and fetches, shades and
 * projects them. */
#include "driver/base/claim.h"
#include "driver/base/simd.h"
#include "driver/geometry/geometry.h"
#include "driver/kernel/attribute.h"
#include "driver/kernel/vertex.h"

/* Shades every vertex from the lowest to the highest. */
static void choose_range(struct sp_geometry *geometry, unsigned corner_count, uint32_t lowest,
                         unsigned count)
{
   for (unsigned i = 0; i < corner_count; i++)
      geometry->corners[i] -= lowest;
   for (unsigned i = 0; i < ALIGN_UP(count, SP_VERTEX_GROUP); i++)
      geometry->vertex_ids[i] = lowest + MIN2(i, count - 1);
   geometry->vertex_count = count;
}

/* An entry of the table is believed only if it checks out, so the table is never cleared, and a
 * collision costs no more than shading a vertex twice. */
static void choose_scattered(struct sp_geometry *geometry, unsigned corner_count)
{
   unsigned count = 0;
   for (unsigned i = 0; i < corner_count; i++) {
      uint32_t id = geometry->corners[i];
      uint16_t *entry = &geometry->vertex_table[id % SP_VERTEX_TABLE_SIZE];
      unsigned known = *entry;
      geometry->vertex_ids[count] = id;
      unsigned vertex = geometry->vertex_ids[MIN2(known, count)] == id ? MIN2(known, count) : count;
      count += vertex == count;
      geometry->corners[i] = *entry = vertex;
   }
   geometry->vertex_count = count;
   for (; count % SP_VERTEX_GROUP; count++)
      geometry->vertex_ids[count] = geometry->vertex_ids[0];
}

/* Turns the corners from vertex ids into numbers of the segment's vertices. */
void SP_VECTOR(choose_vertices)(struct sp_geometry *geometry, unsigned corner_count)
{
   uint32_t lowest = UINT32_MAX, highest = 0;
   for (unsigned i = 0; i < corner_count; i++) {
      lowest = MIN2(lowest, geometry->corners[i]);
      highest = MAX2(highest, geometry->corners[i]);
   }
   if (highest - lowest < MAX2(corner_count, SP_VERTEX_GROUP))
      choose_range(geometry, corner_count, lowest, highest - lowest + 1);
   else
      choose_scattered(geometry, corner_count);
   memset(&geometry->corners[corner_count], 0, sizeof(uint32_t[3 * VEC_LANES]));
}

static void fetch_words(uint32_t *rows, const struct sp_stream *stream, const uint32_t *ids)
{
   for (unsigned first = 0; first < SP_VERTEX_GROUP; first += VEC_LANES) {
      const void *records[VEC_LANES];
#pragma GCC unroll 16
      for (unsigned lane = 0; lane < VEC_LANES; lane++)
         records[lane] =
            stream->data + (size_t)MIN2(ids[first + lane], stream->last) * stream->stride;
      vec_int words[4];
      vec_load_records(words, records);
      for (unsigned k = 0; k < 4; k++)
         *(vec_int *)&rows[k * SP_VERTEX_GROUP + first] = words[k];
   }
}

/* Reads no more than the element, for memory that has no slack after it, and narrows doubles. */
static void fetch_exactly(uint32_t *rows, const struct sp_stream *stream, const uint32_t *ids,
                          struct sp_element_key format)
{
   for (unsigned lane = 0; lane < SP_VERTEX_GROUP; lane++) {
      union {
         uint32_t words[4];
         double doubles[4];
      } element = {.doubles = {0}};
      memcpy(&element, stream->data + (size_t)MIN2(ids[lane], stream->last) * stream->stride,
             sp_element_bytes(format));
      for (unsigned k = 0; k < 4; k++)
         rows[k * SP_VERTEX_GROUP + lane] = format.type == PIPE_VERTEX_DOUBLE
                                               ? util_float_bits((float)element.doubles[k])
                                               : element.words[k];
   }
}

static bool reaches_tail(const struct sp_stream *stream, const uint32_t *ids)
{
   bool reaches = false;
   for (unsigned lane = 0; lane < SP_VERTEX_GROUP; lane++)
      reaches |= ids[lane] >= stream->tail;
   return reaches;
}

static uint64_t instance_index(const struct sp_geometry *geometry, const struct sp_stream *stream)
{
   return (uint64_t)geometry->draw->start_instance + geometry->segment->instance / stream->divisor;
}

static NOINLINE void zero_outside(const struct sp_geometry *geometry, uint32_t *rows,
                                  const struct sp_stream *stream, const uint32_t *ids)
{
   for (unsigned lane = 0; lane < SP_VERTEX_GROUP && stream->stride; lane++) {
      uint64_t index = stream->divisor ? instance_index(geometry, stream) : ids[lane];
      for (unsigned k = 0; k < 4 && index > stream->last; k++)
         rows[k * SP_VERTEX_GROUP + lane] = 0;
   }
}

/* Returns where the next group's rows go. */
static uint32_t *fetch_group(const struct sp_geometry *geometry, uint32_t *rows,
                             const uint32_t *ids)
{
   const struct sp_pipeline *pipeline = geometry->draw->pipeline;
   for (unsigned i = 0; i < pipeline->stream_count; i++) {
      struct sp_element_key format = pipeline->stream_format[i];
      if (format.constant)
         continue;
      struct sp_stream stream = geometry->draw->streams[i];
      if (stream.divisor) {
         stream.data += MIN2(instance_index(geometry, &stream), stream.last) * stream.stride;
         stream.stride = 0;
      }
      if (format.type == PIPE_VERTEX_DOUBLE ||
          (stream.tail != UINT32_MAX && reaches_tail(&stream, ids)))
         fetch_exactly(rows, &stream, ids, format);
      else
         fetch_words(rows, &stream, ids);
      if (unlikely(geometry->draw->reads_zero_outside))
         zero_outside(geometry, rows, &geometry->draw->streams[i], ids);
      rows += (size_t)4 * SP_VERTEX_GROUP;
   }
   return rows;
}

/* A range may take in vertices that no primitive uses, whose data need not let the shader end.
 * Replaces them by one that is used, and returns whether there were any. */
static NOINLINE bool replace_unused_vertices(struct sp_geometry *geometry)
{
   uint64_t used[DIV_ROUND_UP(SP_BATCH_CORNERS, 64)] = {0};
   for (unsigned i = 0; i < geometry->corner_count * geometry->primitive_count; i++)
      used[geometry->corners[i] / 64] |= BIT64(geometry->corners[i] % 64);
   uint32_t stand_in = geometry->vertex_ids[geometry->corners[0]];
   bool replaced = false;
   for (unsigned i = 0; i < geometry->vertex_count; i++) {
      if (!(used[i / 64] & BIT64(i % 64)) && geometry->vertex_ids[i] != stand_in) {
         geometry->vertex_ids[i] = stand_in;
         replaced = true;
      }
   }
   return replaced;
}

static NOINLINE void handle_overrun(struct sp_geometry *geometry)
{
   if (replace_unused_vertices(geometry))
      SP_VECTOR(shade_vertices)(geometry);
   else
      sp_watch_stop(&geometry->draw->watch);
}

/* A few groups at a time, so that each step finds the last one's results in the first-level cache.
 */
void SP_VECTOR(shade_vertices)(struct sp_geometry *geometry)
{
   const struct sp_draw *draw = geometry->draw;
   unsigned row_count = draw->pipeline->vertex_outputs->rows,
            total = ALIGN_UP(geometry->vertex_count, SP_VERTEX_GROUP);
   for (unsigned first = 0; first < total; first += SP_FETCH_GROUPS * SP_VERTEX_GROUP) {
      unsigned count = MIN2(total - first, SP_FETCH_GROUPS * SP_VERTEX_GROUP);
      uint32_t *rows = geometry->inputs;
      for (unsigned i = first; i < first + count; i += SP_VERTEX_GROUP) {
         sp_claim_lines(sp_vertex_rows(geometry->vertices, row_count, i),
                        (size_t)row_count * SP_ROW_BYTES);
         rows = fetch_group(geometry, rows, &geometry->vertex_ids[i]);
      }
      struct sp_vertex_args args = {
         .draw = draw,
         .inputs = geometry->inputs,
         .ids = &geometry->vertex_ids[first],
         .instance = geometry->segment->instance,
         .vertices = sp_vertex_rows(geometry->vertices, row_count, first),
         .vertices_end = sp_vertex_rows(geometry->vertices, row_count, first + count),
      };
      if (!exec_kernel_run(draw->pipeline->vertex, geometry->scratch, &args)) {
         geometry->out_of_memory = true;
         return;
      }
      if (unlikely(args.overran)) {
         handle_overrun(geometry);
         return;
      }
      if (!draw->pipeline->geometry)
         SP_VECTOR(project_vertices)(draw, args.vertices, &geometry->window[first], count);
   }
}
