/* Turns a clear and the write masks into the pipe's clears: one, unless colour masks differ. */
#include "state_tracker/framebuffer/clear.h"

/* The buffers that exist and can be written. */
static unsigned writable_buffers(const struct st_context *st)
{
   const struct pipe_framebuffer_state *state = &st->framebuffer.state;
   unsigned buffers = 0;
   if (state->zbuf.texture && st->depth.write)
      buffers |= PIPE_CLEAR_DEPTH;
   if (state->sbuf.texture && (uint8_t)st->stencil.face[ST_FRONT].write_mask)
      buffers |= PIPE_CLEAR_STENCIL;
   for (unsigned i = 0; i < state->nr_cbufs; i++)
      if (state->cbufs[i].texture && st->color.write_mask[i])
         buffers |= PIPE_CLEAR_COLOR0 << i;
   return buffers;
}

bool st_clear(struct st_context *st, unsigned buffers, const union pipe_color_union *color,
              float depth, uint8_t stencil)
{
   if (!st_validate_only(st, ST_DIRTY_FRAMEBUFFER))
      return false;
   const struct pipe_scissor_state box = st_scissor_bounds(st);
   if (box.minx >= box.maxx || box.miny >= box.maxy)
      return true;

   struct pipe_clear_info info = {
      .scissor = st->scissor.test ? &box : NULL,
      .color = *color,
      .depth = depth,
      .stencil = stencil,
      .stencil_writemask = (uint8_t)st->stencil.face[ST_FRONT].write_mask,
   };
   for (buffers &= writable_buffers(st); buffers; buffers &= ~info.buffers) {
      info.buffers = buffers & (PIPE_CLEAR_DEPTH | PIPE_CLEAR_STENCIL);
      info.colormask = 0;
      FOR_EACH_BIT(i, buffers / PIPE_CLEAR_COLOR0) {
         if (!info.colormask || info.colormask == st->color.write_mask[i]) {
            info.colormask = st->color.write_mask[i];
            info.buffers |= PIPE_CLEAR_COLOR0 << i;
         }
      }
      if (!st->pipe->clear(st->pipe, &info))
         return false;
   }
   return true;
}
