/* The geometry kernel: runs a geometry shader on 16 primitives, one in each lane. */
#pragma once

#include "driver/kernel/pipeline.h"

#define SP_MAX_INPUT_CORNERS 6

struct sp_geometry_args {
   const struct sp_draw *draw;
   const float *inputs;
   int32_t corner_offsets[SP_MAX_INPUT_CORNERS][SP_VERTEX_GROUP]; /* bytes into the inputs */
   uint32_t primitive_ids[SP_VERTEX_GROUP];
   float *outputs;   /* a group for each vertex that the shader may emit */
   uint32_t overran; /* see sp_emit_overrun_report() */
};

struct ir_function *sp_build_geometry_kernel(const struct sp_pipeline_description *description,
                                             const struct sp_pipeline *pipeline);
