/* A pipe_context draws. One thread at a time may use it.
 *
 * Work is queued, but behaves as if done at once: reads and writes through this context come in
 * order with its draws. Other contexts see the results after flush(). Functions that return bool
 * or a pointer give false or NULL when memory runs out. The context holds its own references to
 * bound resources. A state object must be unbound before it is deleted; queued draws may still
 * be using it. */
#pragma once

#include "pipe/p_screen.h"

struct pipe_observer;
struct pipe_query;

struct pipe_robustness {
   bool reads_zero_outside; /* a vertex past the end of its buffer, which is otherwise any vertex */
   /* Called by a flush, asked for or not, in which a shader passed the bound on loop trips. The
    * rest of that draw was dropped, and what it would have written is undefined. */
   void (*draw_stopped)(void *data);
   /* Likewise, if some work was dropped for lack of memory. */
   void (*work_dropped)(void *data);
   void *data;
};

struct pipe_context {
   struct pipe_screen *screen;

   void (*destroy)(struct pipe_context *pipe);
   void (*set_robustness)(struct pipe_context *pipe, const struct pipe_robustness *robustness);

   void *(*create_depth_stencil_alpha_state)(struct pipe_context *pipe,
                                             const struct pipe_depth_stencil_alpha_state *state);
   void (*bind_depth_stencil_alpha_state)(struct pipe_context *pipe, void *object);
   void (*delete_depth_stencil_alpha_state)(struct pipe_context *pipe, void *object);

   void *(*create_blend_state)(struct pipe_context *pipe, const struct pipe_blend_state *state);
   void (*bind_blend_state)(struct pipe_context *pipe, void *object);
   void (*delete_blend_state)(struct pipe_context *pipe, void *object);

   void *(*create_rasterizer_state)(struct pipe_context *pipe,
                                    const struct pipe_rasterizer_state *state);
   void (*bind_rasterizer_state)(struct pipe_context *pipe, void *object);
   void (*delete_rasterizer_state)(struct pipe_context *pipe, void *object);

   /* A shader object belongs to no context: any may bind it, and any may delete it, even while it
    * is bound. `pipe` may be NULL in delete_shader_state. */
   void *(*create_shader_state)(struct pipe_context *pipe, enum pipe_shader_type stage,
                                const struct pipe_shader_state *state);
   void (*bind_shader_state)(struct pipe_context *pipe, enum pipe_shader_type stage, void *object);
   void (*delete_shader_state)(struct pipe_context *pipe, void *object);

   void (*set_stencil_ref)(struct pipe_context *pipe, struct pipe_stencil_ref ref);
   void (*set_blend_color)(struct pipe_context *pipe, const struct pipe_blend_color *color);
   void (*set_sample_mask)(struct pipe_context *pipe, unsigned mask);
   void (*set_clip_state)(struct pipe_context *pipe, const struct pipe_clip_state *clip);
   void (*set_polygon_stipple)(struct pipe_context *pipe, const struct pipe_poly_stipple *stipple);
   void (*set_scissor_state)(struct pipe_context *pipe, const struct pipe_scissor_state *scissor);
   void (*set_viewport_state)(struct pipe_context *pipe,
                              const struct pipe_viewport_state *viewport);
   void (*set_framebuffer_state)(struct pipe_context *pipe,
                                 const struct pipe_framebuffer_state *framebuffer);
   void (*set_constant_buffer)(struct pipe_context *pipe, enum pipe_shader_type stage,
                               unsigned index, const struct pipe_constant_buffer *buffer);
   /* Binds a texture and its sampling state; a NULL view unbinds. */
   void (*set_sampler)(struct pipe_context *pipe, enum pipe_shader_type stage, unsigned index,
                       const struct pipe_sampler_view *view,
                       const struct pipe_sampler_state *state);
   /* Each replaces the whole set. Setting what is already set is cheap. */
   void (*set_vertex_elements)(struct pipe_context *pipe, unsigned count,
                               const struct pipe_vertex_element *elements);
   void (*set_vertex_buffers)(struct pipe_context *pipe, unsigned count,
                              const struct pipe_vertex_buffer *buffers);
   /* The targets are the caller's, and must outlast the binding. A count of 0 stops or pauses. */
   void (*set_stream_output_targets)(struct pipe_context *pipe, unsigned count,
                                     struct pipe_stream_output_target *targets);
   /* While a sink is set, draws hand it their primitives before they return and touch no pixel. */
   void (*set_primitive_sink)(struct pipe_context *pipe, struct pipe_primitive_sink *sink);

   /* Vertices and indices outside their resources are harmless. */
   bool (*draw_vbo)(struct pipe_context *pipe, const struct pipe_draw_info *info);
   bool (*clear)(struct pipe_context *pipe, const struct pipe_clear_info *info);
   /* Tells the observer what the draw would do to each fragment, and changes nothing. */
   bool (*observe_draw)(struct pipe_context *pipe, const struct pipe_draw_info *info,
                        struct pipe_observer *observer);
   /* Whether anything was ever cleared, drawn or copied to the stencil buffer's texture. */
   bool (*stencil_was_written)(struct pipe_context *pipe);
   /* Returns when all queued work is done. */
   void (*flush)(struct pipe_context *pipe);

   /* Returns the start of the buffer, aligned to 64 bytes. There is no unmapping: the pointer holds
    * until the buffer is next mapped for writing, or destroyed. */
   void *(*buffer_map)(struct pipe_context *pipe, struct pipe_resource *buffer, unsigned usage);
   /* Copies a range that lies inside the buffer, even while another thread is writing to it. */
   bool (*buffer_read)(struct pipe_context *pipe, struct pipe_resource *buffer, size_t offset,
                       size_t size, void *destination);

   /* Copy a box, which must lie inside the level, converting as util_format_convert() does: only
    * the aspects that both formats have are touched. Writing sets every sample of a pixel; reading
    * averages colour samples and takes the first of the others. */
   bool (*texture_subdata)(struct pipe_context *pipe, struct pipe_resource *texture, unsigned level,
                           const struct pipe_box *box, const struct pipe_pixels *source);
   bool (*texture_read)(struct pipe_context *pipe, struct pipe_resource *texture, unsigned level,
                        const struct pipe_box *box, const struct pipe_pixels *destination);

   struct pipe_query *(*create_query)(struct pipe_context *pipe, enum pipe_query_type type);
   void (*destroy_query)(struct pipe_context *pipe, struct pipe_query *query);
   void (*begin_query)(struct pipe_context *pipe, struct pipe_query *query);
   void (*end_query)(struct pipe_context *pipe, struct pipe_query *query);
   /* Finishes the work that the query counts. */
   uint64_t (*get_query_result)(struct pipe_context *pipe, struct pipe_query *query);
   /* While false, draws do not count towards the active queries. */
   void (*set_active_query_state)(struct pipe_context *pipe, bool enable);
};
