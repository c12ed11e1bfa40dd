#include "driver/context/stream_output.h"

static uint64_t write_position(const struct pipe_stream_output_target *target)
{
   return (uint64_t)target->buffer_offset + target->filled;
}

bool sp_open_stream_targets(struct sp_context *ctx, struct sp_open_targets *open,
                            struct sp_progress *progress)
{
   const struct sp_shader *shader = sp_last_vertex_shader(ctx);
   uint64_t vertices =
      ctx->stream_target_count && shader->stream_output.num_outputs ? UINT32_MAX : 0;
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS && vertices; i++) {
      unsigned stride = shader->stream_output.stride[i] * 4u;
      if (!stride)
         continue;
      const struct pipe_stream_output_target *target =
         i < ctx->stream_target_count ? &ctx->stream_targets[i] : NULL;
      if (!target || !target->buffer)
         return true;
      if (ctx->base.buffer_map(&ctx->base, target->buffer, PIPE_MAP_WRITE))
         open->storage[i] = sp_resource_acquire(sp_resource(target->buffer), 0);
      if (!open->storage[i])
         return false;
      uint64_t end =
         MIN2((uint64_t)target->buffer_offset + target->buffer_size, open->storage[i]->size);
      uint64_t position = MIN2(write_position(target), end);
      progress->cursors[i] = open->storage[i]->data + position;
      vertices = MIN2(vertices, (end - position) / stride);
   }
   progress->vertices_left = vertices;
   return true;
}

static void add_to_query(struct sp_context *ctx, enum pipe_query_type type, uint64_t count)
{
   struct sp_query *query = sp_active_query(ctx, type);
   if (query)
      query->result += count;
}

void sp_close_stream_targets(struct sp_context *ctx, struct sp_open_targets *open,
                             const struct sp_progress *progress)
{
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS; i++) {
      if (open->storage[i] && progress->primitives_written)
         ctx->stream_targets[i].filled =
            progress->cursors[i] - open->storage[i]->data - ctx->stream_targets[i].buffer_offset;
      sp_storage_release(open->storage[i]);
   }
   /* Pixel rectangles are not primitives. */
   if (!sp_last_vertex_shader(ctx)->window_space_position)
      add_to_query(ctx, PIPE_QUERY_PRIMITIVES_GENERATED, progress->primitives_generated);
   add_to_query(ctx, PIPE_QUERY_PRIMITIVES_EMITTED, progress->primitives_written);
}
