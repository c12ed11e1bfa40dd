#include "driver/geometry/stream_output.h"

static void write_vertex(const struct sp_pipeline *pipeline, const float *rows,
                         uint8_t *cursors[PIPE_MAX_SO_BUFFERS])
{
   for (unsigned i = 0; i < pipeline->streamed_count; i++) {
      const struct sp_streamed_row *streamed = &pipeline->streamed[i];
      memcpy(cursors[streamed->buffer] + streamed->offset,
             &rows[(size_t)streamed->row * SP_VERTEX_GROUP], sizeof *rows);
   }
   for (unsigned i = 0; i < PIPE_MAX_SO_BUFFERS; i++) {
      if (cursors[i])
         cursors[i] += pipeline->stream_strides[i];
   }
}

void sp_stream_out(const struct sp_geometry *geometry, struct sp_progress *progress)
{
   const struct sp_pipeline *pipeline = geometry->draw->pipeline;
   unsigned fitting =
      MIN2(geometry->primitive_count, progress->vertices_left / geometry->corner_count);
   unsigned corners = fitting * geometry->corner_count;
   for (unsigned i = 0; i < corners; i++)
      write_vertex(pipeline, sp_corner_vertex(geometry, i).rows, progress->cursors);
   progress->vertices_left -= corners;
   progress->primitives_written += fitting;
   progress->primitives_generated += geometry->primitive_count;
}
