/* The fragment kernel: shades and blends spans of 4x4 groups; see struct sp_tile_args. */
#pragma once

#include "driver/kernel/pipeline.h"

/* True if the shader, or a test of its alpha, can remove a fragment. */
static inline bool sp_fragments_may_die(const struct sp_raster_key *raster,
                                        const struct sp_late_key *late,
                                        const struct ir_shader_info *info)
{
   return info->discards || late->alpha_func != PIPE_FUNC_ALWAYS || raster->smooth ||
          raster->alpha_to_coverage;
}

struct ir_function *sp_build_fragment_kernel(const struct sp_pipeline_description *description,
                                             const struct sp_pipeline *pipeline);
