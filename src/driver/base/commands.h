/* What a scene holds: draws as they were recorded, and the primitives that they turn into. All of
 * it lives in arenas and is unchanging, so any thread may read it, and so may generated code. */
#pragma once

#include "driver/base/edge.h"
#include "driver/base/tiling.h"
#include "driver/base/watchdog.h"
#include "pipe/p_state.h"

/* Triangles are clipped only where they leave these window coordinates, which keep every difference
 * below 2^23 subpixels, the widest line included. */
#define SP_GUARD_BAND_MIN (-7800.0f)
#define SP_GUARD_BAND_MAX 24200.0f
#define SP_MAX_POINT_SIZE 255.0f

/* Planes, and the flags of a vertex that is outside them. */
enum sp_clip_plane {
   SP_PLANE_SIDES = 0, /* four */
   SP_PLANE_NEAR = 4,
   SP_PLANE_FAR = 5,
   SP_PLANE_GUARD_BAND = 6, /* four */
   SP_PLANE_USER = 10,
   SP_PLANE_COUNT = SP_PLANE_USER + PIPE_MAX_CLIP_PLANES,
};

#define SP_CLIP_SIDES (15u << SP_PLANE_SIDES)
#define SP_CLIP_DEPTH (3u << SP_PLANE_NEAR)
#define SP_CLIP_GUARD_BAND (15u << SP_PLANE_GUARD_BAND)
#define SP_CLIP_NOT_FINITE BIT(SP_PLANE_COUNT)

/* The state that changes seldom, shared by consecutive draws. */
struct sp_setup {
   struct pipe_rasterizer_state rasterizer;
   struct pipe_viewport_state viewport;
   float planes[SP_PLANE_COUNT][4];
   uint32_t planes_in_use;

   struct sp_rect scissor;
   struct sp_rect triangle_scissor; /* cut by the viewport too, in place of clipping */

   float depth_min, depth_max;
   float depth_scale; /* the largest stored value; 0 for a float buffer */

   unsigned layer_count;
   bool multisample;
   uint32_t sample_mask;
   const struct sp_sample_pattern *pattern;
   int32_t sample_subpixels[SP_MAX_SAMPLES][2];

   struct pipe_blend_color blend_color;
   struct pipe_poly_stipple stipple;
   struct pipe_primitive_sink *sink;
};

/* A stencil operation as data: (stored & keep ^ flip ^ reference & replace) + add, then `increment`
 * added and `decrement` subtracted with saturation. */
struct sp_stencil_recipe {
   uint8_t keep, flip, replace, add, increment, decrement;
};

/* One face's run-time values. Kernels do not depend on them. */
struct sp_stencil_values {
   uint8_t reference, valuemask, writemask;
   /* For the kernel that serves any function and operations. */
   uint8_t func;
   struct sp_stencil_recipe recipes[3]; /* for sfail, dpfail and dppass */
};

struct sp_test_values {
   struct sp_stencil_values stencil[2];
   int32_t depth_bounds[2]; /* as stored */
   float alpha_reference;
};

/* A uniform buffer, or a sampler's sp_sampler_data. */
struct sp_binding {
   const void *data;
   uint32_t last_word; /* the largest offset that may be read */
};

/* Where one vertex element comes from. */
struct sp_stream {
   const uint8_t *data; /* of vertex 0 */
   uint32_t stride;
   uint32_t last; /* vertices beyond it read this one */
   uint32_t tail; /* the first vertex with less than 16 readable bytes, or UINT32_MAX */
   uint32_t divisor;
};

struct sp_clear {
   unsigned buffers; /* enum pipe_clear_flags */
   struct sp_rect rect;
   uint32_t color[PIPE_MAX_COLOR_BUFS][4], color_mask[PIPE_MAX_COLOR_BUFS][4];
   int32_t depth;
   uint8_t stencil, stencil_mask;
};

struct sp_query {
   enum pipe_query_type type;
   _Atomic(uint64_t) result;
   uint64_t last_scene; /* that counts towards it */
};

struct sp_draw {
   const struct sp_clear *clear; /* a clear has nothing else */

   const struct sp_pipeline *pipeline;
   const struct sp_test_plan *tests;
   const struct sp_setup *setup;
   const struct sp_binding *bindings[PIPE_SHADER_TYPES];
   struct sp_test_values values;
   struct sp_query *occlusion;
   struct sp_watch watch;

   enum pipe_prim_type mode;
   uint32_t start_instance;
   uint8_t index_size;
   bool reads_zero_outside; /* of a stream, rather than its last vertex */
   int32_t index_bias;
   const void *indices;
   struct sp_stream streams[]; /* one for each element that the pipeline reads */
};

enum sp_primitive_flag {
   SP_PRIMITIVE_BACK = BIT(0),
   SP_PRIMITIVE_THIRD_IS_RIGHT = BIT(1), /* of the edges */
   SP_PRIMITIVE_POINT = BIT(2),
   SP_PRIMITIVE_LINE = BIT(3),
   SP_PRIMITIVE_SMOOTH = BIT(4),
   SP_PRIMITIVE_STIPPLED = BIT(5),
   SP_PRIMITIVE_Y_MAJOR = BIT(6),
   SP_PRIMITIVE_REVERSED = BIT(7), /* a line that runs down its major axis */
};

/* Vertices come in groups of 16, stored row by row: one row holds one component of them all. */
#define SP_VERTEX_GROUP 16
#define SP_ROW_BYTES (SP_VERTEX_GROUP * 4)

/* A triangle, line or point: the samples of a box that are inside three edges. Coverage is apart
 * from interpolation, so all three are drawn by the same code. */
struct sp_primitive {
   _Alignas(CACHE_LINE) struct sp_edge edges[3]; /* a left one, a right one, and one of either */
   struct sp_primitive_box {
      uint16_t x0, y0, x1, y1;
   } box;
   const struct sp_draw *draw;

   float origin[2];
   float z, z_slope[2];
   /* The weights of vertices 1 and 2, which are 0 at the origin. A line has its first vertex as
    * the third too, and weight 2 runs across it; a point's weights are its coordinates. */
   float weight_slope[2][2];
   uint8_t flags;
   unsigned stipple_phase : 12; /* a line's stipple counter at 0 on its major axis */
   unsigned layer : 12;
   const float *vertex; /* the provoking one */
   int32_t corners[3];  /* bytes from it to vertices 0, 1 and 2 */
   uint32_t id;
};

_Static_assert(sizeof(struct sp_primitive) == 2 * CACHE_LINE, "a primitive is two cache lines");

static inline void sp_primitive_set_vertices(struct sp_primitive *primitive, const float *provoking,
                                             const float *const corners[3])
{
   primitive->vertex = provoking;
#pragma GCC unroll 3
   for (unsigned k = 0; k < 3; k++)
      primitive->corners[k] = (int32_t)((const char *)corners[k] - (const char *)provoking);
}

static inline struct sp_rect sp_primitive_box(const struct sp_primitive *primitive)
{
   return (struct sp_rect){primitive->box.x0, primitive->box.y0, primitive->box.x1,
                           primitive->box.y1};
}

static inline enum sp_side sp_third_side(const struct sp_primitive *primitive)
{
   return primitive->flags & SP_PRIMITIVE_THIRD_IS_RIGHT ? SP_RIGHT : SP_LEFT;
}
