#include "driver/context/streams.h"

#include "driver/geometry/assemble.h"
#include "driver/kernel/attribute.h"

/* Copying more than this takes longer than waiting for the geometry stage. */
#define LARGEST_COPY ((size_t)512 << 10)
#define FETCH_BYTES 16

static const uint8_t zeros[64];

/* The caller's memory, or a copy that can be fetched from past its end. */
static const uint8_t *capture_memory(struct sp_context *ctx, struct sp_draw_source *source,
                                     const uint8_t *data, size_t size)
{
   if (size > LARGEST_COPY) {
      source->borrows = true;
      return data;
   }
   uint8_t *copy = sp_alloc_in_scene(ctx, size + FETCH_BYTES);
   if (copy && size == FETCH_BYTES) /* a current value, which is worth sparing a call */
      return memcpy(copy, data, FETCH_BYTES);
   return copy ? memcpy(copy, data, size) : NULL;
}

static bool capture_indices(struct sp_context *ctx, struct sp_draw *draw,
                            struct sp_draw_source *source)
{
   const struct pipe_draw_info *info = source->info;
   size_t offset = info->index_offset + (size_t)info->start * info->index_size;
   if (!info->index_resource) {
      const uint8_t *indices = (const uint8_t *)info->user_indices + offset;
      draw->indices = capture_memory(ctx, source, indices, (size_t)info->count * info->index_size);
      return draw->indices;
   }
   const struct sp_storage *storage =
      sp_scene_hold(&ctx->scene, sp_resource(info->index_resource), 0);
   if (!storage)
      return false;
   offset = info->index_offset < storage->size ? MIN2(offset, storage->size) : storage->size;
   source->count = MIN2(info->count, (storage->size - offset) >> util_log2(info->index_size));
   draw->indices = storage->data + offset;
   return true;
}

struct range {
   int64_t first, last;
};

static ALWAYS_INLINE struct range scan_indices(const void *indices, unsigned size,
                                               const struct sp_draw_source *source)
{
   uint32_t lowest = UINT32_MAX, highest = 0;
   int64_t restart = source->info->primitive_restart ? (int64_t)source->info->restart_index : -1;
   for (size_t i = 0; i < source->count; i++) {
      uint32_t index = sp_read_index(indices, size, i);
      lowest = MIN2(lowest, index == restart ? UINT32_MAX : index);
      highest = MAX2(highest, index == restart ? 0 : index);
   }
   return (struct range){(int64_t)lowest + source->info->index_bias,
                         (int64_t)highest + source->info->index_bias};
}

static struct range vertices_used(const struct sp_draw *draw, const struct sp_draw_source *source)
{
   switch (draw->index_size) {
   case 0:
      return (struct range){source->info->start, (int64_t)source->info->start + source->count - 1};
   case 1: return scan_indices(draw->indices, 1, source);
   case 2: return scan_indices(draw->indices, 2, source);
   default: return scan_indices(draw->indices, 4, source);
   }
}

static bool capture_resource(struct sp_context *ctx, struct sp_stream *stream,
                             struct pipe_resource *resource, uint64_t offset, unsigned bytes)
{
   const struct sp_storage *storage = sp_scene_hold(&ctx->scene, sp_resource(resource), 0);
   if (!storage)
      return false;
   if (offset + bytes <= storage->size) {
      stream->data = storage->data + offset;
      stream->last =
         stream->stride ? (uint32_t)(storage->size - offset - bytes) / stream->stride : 0;
   }
   return true;
}

static bool capture_user_array(struct sp_context *ctx, struct sp_stream *stream,
                               struct sp_draw_source *source, struct range range,
                               const uint8_t *data, unsigned bytes)
{
   if (range.first < 0 || range.last < range.first || range.last > UINT32_MAX)
      return true;
   const uint8_t *first = data + range.first * stream->stride;
   const uint8_t *captured =
      capture_memory(ctx, source, first, (range.last - range.first) * stream->stride + bytes);
   if (!captured)
      return false;
   stream->data = captured - range.first * stream->stride;
   stream->last = range.last;
   if (captured == first && bytes < FETCH_BYTES)
      stream->tail =
         stream->divisor ? 0 : MAX2(range.last - (FETCH_BYTES - bytes - 1) / stream->stride, 0);
   return true;
}

bool sp_capture_vertices(struct sp_context *ctx, struct sp_draw *draw,
                         struct sp_draw_source *source)
{
   source->count = source->info->count;
   if (draw->index_size && !capture_indices(ctx, draw, source))
      return false;
   struct range vertices = {0};
   bool scanned = false;
   for (unsigned i = 0; i < draw->pipeline->stream_count; i++) {
      const struct pipe_vertex_element *element = &ctx->elements[draw->pipeline->stream_element[i]];
      const struct pipe_vertex_buffer *buffer = &ctx->vertex_buffers[element->vertex_buffer_index];
      struct sp_stream *stream = &draw->streams[i];
      *stream = (struct sp_stream){.data = zeros,
                                   .stride = element->constant ? 0 : buffer->stride,
                                   .tail = UINT32_MAX,
                                   .divisor = element->instance_divisor};
      uint64_t offset = (uint64_t)buffer->buffer_offset + element->src_offset;
      unsigned bytes = sp_element_bytes(draw->pipeline->stream_format[i]);
      if (buffer->resource && !capture_resource(ctx, stream, buffer->resource, offset, bytes))
         return false;
      if (buffer->resource || !buffer->user_buffer)
         continue;

      struct range range = {0};
      if (stream->stride && stream->divisor) {
         range.first = source->info->start_instance;
         range.last = range.first + (MAX2(source->info->instance_count, 1) - 1) / stream->divisor;
      } else if (stream->stride) {
         range = vertices = scanned ? vertices : vertices_used(draw, source);
         scanned = true;
      }
      if (!capture_user_array(ctx, stream, source, range,
                              (const uint8_t *)buffer->user_buffer + offset, bytes))
         return false;
   }
   return true;
}
