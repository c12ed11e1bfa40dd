/* The framebuffer's share of the state tracker. */
#pragma once

#include "pipe/p_state.h"

struct st_context;
struct st_pixel_cache;

/* Describes the draw framebuffer as of the last gl_framebuffer_begin_draw(). */
struct st_framebuffer_part {
   struct pipe_framebuffer_state state; /* size, samples and surfaces; holds references */
   uint8_t depth_bits, stencil_bits;    /* 0 where there is no such buffer */
   bool is_window;                      /* the window system's, not a framebuffer object */
   uint8_t integer_buffers;             /* a bit for each colour buffer that holds integers */
   /* What glClampColor comes to with these buffers. */
   bool clamps_vertex_color, clamps_fragment_color;

   struct st_pixel_cache *pixel_cache; /* made by the first pixel rectangle */
};

/* Marks the framebuffer dirty if it differs. `state` was cleared with memset. */
void st_set_framebuffer(struct st_context *st, const struct pipe_framebuffer_state *state,
                        bool is_window);
void st_set_color_clamping(struct st_context *st, bool vertex, bool fragment);
void st_framebuffer_fini(struct st_context *st);
