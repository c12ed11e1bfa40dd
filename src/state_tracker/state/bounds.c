/* Translates what bounds drawing: the viewport, the scissor box and the user's clip planes. */
#include "state_tracker/st_context.h"

bool st_update_viewport(struct st_context *st)
{
   const GLint *box = st->viewport.box;
   const double *range = st->viewport.depth_range;
   struct pipe_viewport_state state;
   for (unsigned axis = 0; axis < 2; axis++) {
      state.scale[axis] = (float)box[2 + axis] / 2;
      state.translate[axis] = (float)box[axis] + state.scale[axis];
   }
   if (st->transform.clip_origin == GL_UPPER_LEFT)
      state.scale[1] = -state.scale[1];
   bool from_zero = st->transform.clip_depth_mode == GL_ZERO_TO_ONE;
   state.scale[2] = (float)((range[1] - range[0]) / (from_zero ? 1 : 2));
   state.translate[2] = (float)(from_zero ? range[0] : (range[1] + range[0]) / 2);
   st->pipe->set_viewport_state(st->pipe, &state);
   return true;
}

static uint16_t limit(int64_t coordinate, uint16_t size)
{
   return (uint16_t)CLAMP(coordinate, 0, size);
}

struct pipe_scissor_state st_scissor_bounds(const struct st_context *st)
{
   uint16_t width = st->framebuffer.state.width, height = st->framebuffer.state.height;
   const GLint *box = st->scissor.box;
   if (!st->scissor.test)
      return (struct pipe_scissor_state){.maxx = width, .maxy = height};
   return (struct pipe_scissor_state){
      .minx = limit(box[0], width),
      .miny = limit(box[1], height),
      .maxx = limit((int64_t)box[0] + box[2], width),
      .maxy = limit((int64_t)box[1] + box[3], height),
   };
}

bool st_update_scissor(struct st_context *st)
{
   struct pipe_scissor_state state = st_scissor_bounds(st);
   st->pipe->set_scissor_state(st->pipe, &state);
   return true;
}

bool st_update_clip(struct st_context *st)
{
   const struct st_transform *transform = &st->transform;
   if (!transform->clip_planes_enabled)
      return true;

   struct pipe_clip_state state;
   memcpy(state.ucp, transform->clip_plane, sizeof state.ucp);
   /* A shader with no clip vertex has its position tested, which is in clip space. In GLSL the
    * position simply stands for the clip vertex (GLSL 1.30, section 7.1). */
   if (!(st_rasterized_slots(st) & BIT64(IR_SLOT_CLIP_VERTEX)) &&
       !st->program.offers[ST_PROGRAM_GLSL][PIPE_SHADER_VERTEX].hook) {
      FOR_EACH_BIT(i, transform->clip_planes_enabled)
         st_transform_plane(state.ucp[i], &st->matrix[ST_MATRIX_PROJECTION], state.ucp[i]);
   }
   st->pipe->set_clip_state(st->pipe, &state);
   return true;
}
