/* A pipeline: the vertex and fragment kernels for a pair of shaders in one state, and the layout of
 * the vertices between them. Linking them here means that nothing unread is computed. */
#pragma once

#include "driver/kernel/shader.h"
#include "driver/kernel/test_plan.h"
#include "driver/texel/blend.h"

struct sp_element_key {
   uint8_t type; /* enum pipe_vertex_type */
   uint8_t components : 3;
   bool normalized : 1, bgra : 1, pure_integer : 1, constant : 1;
};

/* Hashed as bytes, up to the last sampler in use. */
struct sp_pipeline_key {
   struct util_hash128 shaders[PIPE_SHADER_TYPES];
   struct sp_element_key elements[PIPE_MAX_ATTRIBS];
   struct sp_blend_key blend[PIPE_MAX_COLOR_BUFS];

   struct sp_raster_key {
      uint8_t clip_planes, sprite_coords, samples;
      bool window_space : 1, flatshade : 1, two_sided_color : 1;
      bool clamp_vertex_color : 1, clamp_fragment_color : 1;
      bool point_size : 1, edge_flags : 1, smooth : 1;
      bool alpha_to_coverage : 1, alpha_to_one : 1;
      bool captures : 1, discards_all : 1, streams_out : 1, multisample : 1, layered : 1;
   } raster;

   struct sp_late_key {
      struct sp_test_key face[2];
      uint8_t alpha_func;
      bool alpha_in_8_bits;
      bool tests;          /* depth and stencil follow the shader */
      bool counts_samples; /* for a query, since the early count would be too high */
      bool observes;       /* the draw is a rehearsal; see observe/observe.h */
   } late;

   struct sp_sampler_key samplers[PIPE_SHADER_TYPES * PIPE_MAX_SAMPLERS]; /* stage by stage */
};

/* The rows of a vertex: the clip position, 1/w, the varyings, then what only geometry needs. */
enum { SP_ROW_POSITION = 0, SP_ROW_INVERSE_W = 4, SP_ROW_VARYINGS = 5 };
#define SP_MAX_ROWS (SP_ROW_VARYINGS + 4 * IR_MAX_SLOTS + PIPE_MAX_CLIP_PLANES)

struct sp_vertex_layout {
   uint16_t rows;
   uint16_t row[IR_MAX_SLOTS][4];      /* 0 for a component that is not kept */
   uint16_t clip_distance;             /* likewise; the first of a row for each enabled plane */
   uint8_t interpolation[SP_MAX_ROWS]; /* enum ir_interpolation, but never COLOR */
};

static inline unsigned sp_row_of(const struct sp_vertex_layout *layout, unsigned slot,
                                 unsigned component)
{
   return slot == IR_SLOT_POSITION ? SP_ROW_POSITION + component : layout->row[slot][component];
}

struct sp_streamed_row {
   uint16_t row, buffer;
   uint32_t offset; /* bytes into the vertex */
};

struct sp_pipeline {
   struct exec_kernel *vertex;
   struct exec_kernel *geometry; /* NULL with no geometry shader */
   struct exec_kernel *fragment; /* NULL if shading would change nothing */
   uint8_t stream_count;
   uint8_t stream_element[PIPE_MAX_ATTRIBS];
   struct sp_element_key stream_format[PIPE_MAX_ATTRIBS];

   uint8_t fragment_lanes;
   uint8_t color_buffers; /* a mask of those written */
   bool opaque;           /* its pixels replace all that was there */
   bool late_tests, counts_samples, observes;
   bool tells_samples_apart; /* even where they are covered alike */
   bool late_uses_depth, late_writes_depth, late_uses_stencil, late_writes_stencil;

   bool sizes_points, flags_edges;
   bool tags_primitives;          /* with an id or a layer */
   uint16_t max_emitted_vertices; /* 1 with no geometry shader */
   enum pipe_prim_type emitted_primitive;
   unsigned streamed_count;
   const struct sp_streamed_row *streamed;
   uint32_t stream_strides[PIPE_MAX_SO_BUFFERS];

   struct sp_vertex_layout *vertex_outputs; /* `layout`, unless a geometry shader reads them */
   struct sp_vertex_layout layout;
};

struct sp_pipeline_description {
   const struct sp_pipeline_key *key;
   const struct sp_shader *shaders[PIPE_SHADER_TYPES];
};

const struct sp_sampler_key *
sp_stage_sampler_keys(const struct sp_pipeline_description *description,
                      enum pipe_shader_type stage);

/* NULL when memory runs out. */
const struct sp_pipeline *sp_get_pipeline(struct sp_kernel_cache *cache,
                                          const struct sp_pipeline_description *description);

static inline bool sp_writes_color_output(const struct ir_shader_info *info, unsigned buffer)
{
   return info->outputs[IR_OUTPUT_COLOR] || info->outputs[IR_OUTPUT_DATA0 + buffer];
}
