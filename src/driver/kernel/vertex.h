/* The vertex kernel: converts fetched elements, runs the shader and stores the rows of a layout. */
#pragma once

#include "driver/kernel/pipeline.h"

struct sp_vertex_args {
   const struct sp_draw *draw;
   /* For each group of vertices, four rows of raw words for each stream that is not constant. */
   const uint32_t *inputs;
   const uint32_t *ids;
   uint32_t instance;
   uint32_t overran; /* see sp_emit_overrun_report() */
   float *vertices, *vertices_end;
};

/* Also lists the pipeline's streams, and marks flat the rows that are the same for every vertex. */
struct ir_function *sp_build_vertex_kernel(const struct sp_pipeline_description *description,
                                           struct sp_pipeline *pipeline);
