/* State structs of the pipe interface.
 *
 * Window coordinates are GL's everywhere: row 0 is the bottom one, in windows as in textures, and
 * only presenting turns a picture over. Clear a struct with memset before filling it in, since
 * state is hashed and compared as bytes. */
#pragma once

#include <stdatomic.h>

#include "pipe/p_defines.h"

struct ir_function;
struct pipe_screen;

struct pipe_stencil_state {
   unsigned enabled : 1;
   unsigned func : 3;     /* enum pipe_compare_func */
   unsigned fail_op : 3;  /* enum pipe_stencil_op */
   unsigned zpass_op : 3; /* before zfail_op: the reverse of glStencilOp's arguments */
   unsigned zfail_op : 3;
   unsigned valuemask : 8;
   unsigned writemask : 8;
};

struct pipe_depth_stencil_alpha_state {
   struct pipe_stencil_state stencil[2]; /* front, back; [1].enabled is 0 when both are alike */
   unsigned alpha_enabled : 1;
   unsigned alpha_func : 3;
   unsigned depth_enabled : 1;
   unsigned depth_writemask : 1;
   unsigned depth_func : 3;
   unsigned depth_bounds_test : 1;
   float alpha_ref_value;
   double depth_bounds_min, depth_bounds_max;
};

struct pipe_stencil_ref {
   uint8_t ref_value[2]; /* [1] counts only while stencil[1].enabled is set */
};

struct pipe_rt_blend_state {
   unsigned blend_enable : 1;
   unsigned rgb_func : 3;       /* enum pipe_blend_func */
   unsigned rgb_src_factor : 5; /* enum pipe_blendfactor */
   unsigned rgb_dst_factor : 5;
   unsigned alpha_func : 3;
   unsigned alpha_src_factor : 5;
   unsigned alpha_dst_factor : 5;
   unsigned colormask : 4;
};

struct pipe_blend_state {
   unsigned independent_blend_enable : 1; /* otherwise rt[0] holds for every buffer */
   unsigned logicop_enable : 1;
   unsigned logicop_func : 4;
   unsigned alpha_to_coverage : 1;
   unsigned alpha_to_one : 1;
   struct pipe_rt_blend_state rt[PIPE_MAX_COLOR_BUFS];
};

struct pipe_blend_color {
   float color[4];
};

struct pipe_rasterizer_state {
   unsigned flatshade : 1;
   unsigned flatshade_first : 1; /* quads follow it; a polygon always takes its first vertex */
   unsigned light_twoside : 1;
   unsigned clamp_vertex_color : 1;
   unsigned clamp_fragment_color : 1;
   unsigned front_ccw : 1;
   unsigned cull_face : 2;  /* enum pipe_face */
   unsigned fill_front : 2; /* enum pipe_polygon_mode */
   unsigned fill_back : 2;
   unsigned offset_point : 1;
   unsigned offset_line : 1;
   unsigned offset_tri : 1;
   unsigned scissor : 1;
   unsigned poly_smooth : 1;
   unsigned poly_stipple_enable : 1;
   unsigned point_smooth : 1;
   unsigned point_quad_rasterization : 1; /* sprites */
   unsigned point_size_per_vertex : 1;
   unsigned sprite_coord_mode : 1;
   unsigned multisample : 1;
   unsigned line_smooth : 1;
   unsigned line_stipple_enable : 1;
   unsigned depth_clamp : 1;    /* and do not clip at the near and far planes */
   unsigned clip_halfz : 1;     /* the near plane is z = 0, not z = -w */
   unsigned point_tri_clip : 1; /* a point whose centre is beside the viewport still shows in it */
   unsigned rasterizer_discard : 1;
   uint8_t clip_plane_enable;
   uint8_t sprite_coord_enable; /* texture coordinate slots that a sprite replaces */
   uint8_t line_stipple_factor; /* minus one */
   uint16_t line_stipple_pattern;
   float line_width, point_size;
   float offset_units, offset_scale;
};

struct pipe_poly_stipple {
   uint32_t stipple[32]; /* row y % 32; bit 31 is the pixel at x % 32 == 0 */
};

struct pipe_viewport_state {
   float scale[3], translate[3];
};

struct pipe_scissor_state {
   uint16_t minx, miny, maxx, maxy; /* the maxima are exclusive */
};

struct pipe_clip_state {
   float ucp[PIPE_MAX_CLIP_PLANES][4]; /* in the space of IR_SLOT_CLIP_VERTEX */
};

/* One component that goes to a stream output buffer. */
struct pipe_stream_output {
   uint8_t slot, component, output_buffer;
   uint16_t dst_offset; /* words into the vertex */
};

struct pipe_stream_output_info {
   unsigned num_outputs;
   const struct pipe_stream_output *output;
   uint16_t stride[PIPE_MAX_SO_BUFFERS]; /* words; 0 for a buffer that is not written */
};

/* Draws advance `filled` before they return, and stop writing when any buffer is full. */
struct pipe_stream_output_target {
   struct pipe_resource *buffer;
   uint32_t buffer_offset, buffer_size, filled;
};

struct pipe_shader_state {
   const struct ir_function *ir; /* see ir/shader.h; the driver keeps a copy */
   /* A vertex shader's position is window x, y and z, and is not clipped; its w is taken as 1. */
   bool window_space_position;
   struct pipe_stream_output_info
      stream_output; /* of the last stage before rasterization; copied */
   /* A geometry shader emits points, line strips or triangle strips. */
   enum pipe_prim_type output_primitive;
   unsigned max_output_vertices;
};

/* A buffer of `width0` bytes or a texture. The six faces of a cube are its layers. */
struct pipe_resource {
   atomic_int reference_count;
   struct pipe_screen *screen;
   enum pipe_texture_target target;
   enum pipe_format format;
   uint32_t width0;
   uint16_t height0, depth0, array_size;
   uint8_t last_level;
   uint8_t nr_samples; /* 0 for none */
   bool persistent;    /* a buffer that never moves, so that it may stay mapped */
   bool read_only;     /* it is in memory that can be neither written nor drawn to */
};

struct pipe_box {
   int x, y, z; /* z counts slices or layers */
   int width, height, depth;
};

/* Pixels in the caller's memory. A negative stride turns the picture over. */
struct pipe_pixels {
   void *data; /* of the box's first row */
   enum pipe_format format;
   ptrdiff_t stride, layer_stride;
   uint8_t only_sample; /* 0 for the pixel as a whole, or 1 + the one sample to read or write */
};

/* One image of a texture to draw into; absent if `texture` is NULL. */
struct pipe_surface {
   struct pipe_resource *texture;
   enum pipe_format format; /* the texture's, or one with the same bits */
   uint16_t level, layer;
};

struct pipe_framebuffer_state {
   uint16_t width, height; /* no more than any surface's */
   uint16_t layers; /* from each surface's `layer` on, for a geometry shader; 0 if not layered */
   uint8_t samples;
   uint8_t nr_cbufs;
   struct pipe_surface cbufs[PIPE_MAX_COLOR_BUFS];
   /* Gallium has one zsbuf. Here the planes are apart, so any two images go together. */
   struct pipe_surface zbuf, sbuf;
};

/* How a shader sees a texture; with no texture it reads (0, 0, 0, 1). Depth, or the outcome of
 * comparing it, is in X before the swizzle. */
struct pipe_sampler_view {
   struct pipe_resource *texture;
   enum pipe_format format; /* the texture's, or one with the same bits */
   uint8_t first_level, last_level;
   uint16_t first_layer;                /* the face or slice that is sampled as a 2D texture */
   uint8_t swizzle[4];                  /* enum pipe_swizzle */
   uint32_t buffer_offset, buffer_size; /* bytes of a PIPE_BUFFER */
};

struct pipe_sampler_state {
   unsigned wrap_s : 3; /* enum pipe_tex_wrap */
   unsigned wrap_t : 3;
   unsigned wrap_r : 3;
   unsigned min_img_filter : 1;
   unsigned min_mip_filter : 2;
   unsigned mag_img_filter : 1;
   unsigned compare_mode : 1;
   unsigned compare_func : 3;
   unsigned seamless_cube_map : 1;
   unsigned max_anisotropy : 5; /* 0 or 1 for none */
   float lod_bias, min_lod, max_lod;
   union pipe_color_union border_color; /* stands for a texel, so the view's swizzle follows */
};

/* Element i feeds the vertex shader's input slot i; missing components read as (0, 0, 0, 1).
 * An element with no components is absent. */
struct pipe_vertex_element {
   uint8_t type; /* enum pipe_vertex_type */
   uint8_t components;
   bool normalized : 1;
   bool bgra : 1;
   bool pure_integer : 1;
   /* The same for every vertex, so that what follows from it is computed once. */
   bool constant : 1;
   uint8_t vertex_buffer_index;
   uint32_t src_offset;
   uint32_t instance_divisor; /* 0 to advance with each vertex */
};

/* A resource, or the caller's memory, of which each draw copies what it needs. */
struct pipe_vertex_buffer {
   struct pipe_resource *resource;
   const void *user_buffer;
   uint32_t buffer_offset, stride;
};

/* A range of a resource, or else the caller's memory, which must stay readable while bound and be
 * bound again after a change. */
struct pipe_constant_buffer {
   const void *user_buffer;
   uint32_t buffer_size;
   uint32_t buffer_offset;
   struct pipe_resource *buffer;
};

struct pipe_draw_info {
   enum pipe_prim_type mode;
   uint32_t start, count; /* of vertices, or of indices */
   uint8_t index_size;    /* 0, 1, 2 or 4 */
   int32_t index_bias;
   uint32_t instance_count; /* 0 draws one, as 1 does */
   uint32_t start_instance;
   bool primitive_restart;
   uint32_t restart_index;
   struct pipe_resource *index_resource; /* or else */
   const void *user_indices;
   size_t index_offset; /* bytes into either */
};

struct pipe_clear_info {
   unsigned buffers;                         /* enum pipe_clear_flags */
   const struct pipe_scissor_state *scissor; /* NULL for the whole framebuffer */
   union pipe_color_union color;
   float depth;
   uint8_t stencil;
   uint8_t colormask, stencil_writemask;
};

/* A vertex after transformation and clipping. */
struct pipe_captured_vertex {
   float window[3], clip_w;
   float color[2][4];
   float texcoord[8][4];
   float fog;
};

/* Takes primitives in place of the rasterizer, for feedback, selection and the raster position. */
struct pipe_primitive_sink {
   /* One, two or three vertices, after culling, polygon mode and the choice of colours. */
   void (*primitive)(struct pipe_primitive_sink *sink, const struct pipe_captured_vertex *vertices,
                     unsigned count, bool resets_stipple);
};
