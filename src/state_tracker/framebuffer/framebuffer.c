/* Keeps the draw framebuffer, and hands it to the pipe. */
#include "state_tracker/framebuffer/pixel/rectangle.h"

static void set_surface(struct pipe_surface *surface, const struct pipe_surface *source)
{
   pipe_resource_reference(&surface->texture, source->texture);
   *surface = *source;
}

static void set_state(struct pipe_framebuffer_state *state,
                      const struct pipe_framebuffer_state *source)
{
   for (unsigned i = 0; i < PIPE_MAX_COLOR_BUFS; i++)
      set_surface(&state->cbufs[i], &source->cbufs[i]);
   set_surface(&state->zbuf, &source->zbuf);
   set_surface(&state->sbuf, &source->sbuf);
   memcpy(state, source, sizeof *state);
}

static uint8_t bits_of(const struct pipe_surface *surface, unsigned component)
{
   return surface->texture ? util_format_component_bits(surface->format, component) : 0;
}

void st_set_framebuffer(struct st_context *st, const struct pipe_framebuffer_state *state,
                        bool is_window)
{
   struct st_framebuffer_part *part = &st->framebuffer;
   /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): both were cleared with memset */
   if (part->is_window == is_window && !memcmp(&part->state, state, sizeof *state))
      return;
   set_state(&part->state, state);
   part->depth_bits = bits_of(&state->zbuf, 0);
   part->stencil_bits = bits_of(&state->sbuf, 1);
   part->is_window = is_window;
   part->integer_buffers = 0;
   for (unsigned i = 0; i < state->nr_cbufs; i++)
      if (state->cbufs[i].texture && util_format_is_pure_integer(state->cbufs[i].format))
         part->integer_buffers |= BIT(i);
   st->dirty |= ST_DIRTY_FRAMEBUFFER;
}

void st_set_color_clamping(struct st_context *st, bool vertex, bool fragment)
{
   struct st_framebuffer_part *part = &st->framebuffer;
   if (part->clamps_vertex_color != vertex)
      st->dirty |= ST_DIRTY_RASTERIZER;
   if (part->clamps_fragment_color != fragment)
      st->dirty |= ST_DIRTY_RASTERIZER | ST_DIRTY_FRAGMENT_SHADER | ST_DIRTY_DEPTH_STENCIL_ALPHA |
                   ST_DIRTY_BLEND_COLOR | ST_DIRTY_FOG_VALUES | ST_DIRTY_TEXENV_COLOR;
   part->clamps_vertex_color = vertex;
   part->clamps_fragment_color = fragment;
}

bool st_update_framebuffer(struct st_context *st)
{
   st->pipe->set_framebuffer_state(st->pipe, &st->framebuffer.state);
   return true;
}

void st_framebuffer_fini(struct st_context *st)
{
   set_state(&st->framebuffer.state, &(struct pipe_framebuffer_state){0});
   st_pixel_cache_fini(st);
}
