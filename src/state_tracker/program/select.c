/* Decides whether GLSL, assembly or fixed function runs each stage. */
#include "state_tracker/st_context.h"

void st_select_programs(struct st_context *st)
{
   for (unsigned stage = 0; stage < PIPE_SHADER_TYPES; stage++) {
      const struct st_stage_offer *offer = &st->program.offers[ST_PROGRAM_GLSL][stage];
      if (!offer->hook)
         offer = &st->program.offers[ST_PROGRAM_ASSEMBLY][stage];
      if (st->programs[stage] != offer->hook)
         st->dirty |= ST_DIRTY_RASTERIZER | ST_DIRTY_CLIP;
      st->programs[stage] = offer->hook;
      st->texture.sampler_map[stage] = offer->samplers;
   }
   st->dirty |= ST_DIRTY_SHADERS | ST_DIRTY_TEXTURES | ST_DIRTY_UNIFORMS;
}
