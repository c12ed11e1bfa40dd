/* Runs a context's stages on the GLSL program in use, and binds its uniforms when they change. */
#include "state_tracker/program/executable.h"

#define ALL_STAGES (BIT(GLSL_STAGE_COUNT) - 1)

static const struct st_shader *get_shader(struct st_context *st, enum pipe_shader_type stage)
{
   struct st_executable *executable = st->program.glsl.executable;
   bool unfilled = st->polygon.mode[ST_FRONT] != GL_FILL || st->polygon.mode[ST_BACK] != GL_FILL;
   if (stage == PIPE_SHADER_VERTEX && unfilled && !executable->stages[PIPE_SHADER_GEOMETRY].shader)
      return st_executable_edge_flag_shader(executable, st->pipe);
   return executable->stages[stage].shader;
}

static void bind_uniforms(struct st_context *st, enum pipe_shader_type type)
{
   struct st_glsl_state *state = &st->program.glsl;
   const struct st_executable_stage *stage = &state->executable->stages[type];
   unsigned bit = BIT(st_glsl_stage(type));

   if (state->stale_uniforms & bit) {
      struct pipe_constant_buffer buffer = {.user_buffer = state->executable->default_block,
                                            .buffer_size = stage->uniform_bytes};
      st->pipe->set_constant_buffer(st->pipe, type, ST_BUFFER_UNIFORMS, &buffer);
   }
   for (unsigned i = 0; state->stale_blocks & bit && i < stage->linked->block_count; i++)
      st->pipe->set_constant_buffer(st->pipe, type, ST_BUFFER_FIRST_BLOCK + i,
                                    &state->blocks[stage->linked->blocks[i]]);
   state->stale_uniforms &= ~bit;
   state->stale_blocks &= ~bit;
}

static const struct st_program_hook hook = {get_shader, bind_uniforms};

void st_sampler_uniforms_changed(struct st_context *st)
{
   struct st_glsl_state *state = &st->program.glsl;
   const struct st_executable *executable = state->executable;
   for (unsigned type = 0; type < PIPE_SHADER_TYPES; type++) {
      const struct st_executable_stage *stage = &executable->stages[type];
      state->samplers[type] = stage->samplers;
      FOR_EACH_BIT(i, stage->samplers.used) {
         state->samplers[type].unit[i] =
            (uint8_t)executable->default_block[stage->linked->samplers[i].offset];
      }
   }
   state->samplers_conflict = st_executable_conflicting_unit(executable) >= 0;
   st->dirty |= ST_DIRTY_TEXTURES;
}

/* Lets go of the memory and the buffers that `next` does not replace. */
static void unbind_uniforms(struct st_context *st, const struct st_executable *next)
{
   static const struct pipe_constant_buffer nothing;
   struct st_glsl_state *state = &st->program.glsl;
   for (unsigned type = 0; type < PIPE_SHADER_TYPES; type++) {
      const struct glsl_linked_stage *old = state->executable->stages[type].linked;
      const struct glsl_linked_stage *new = next ? next->stages[type].linked : NULL;
      if (old && !new)
         st->pipe->set_constant_buffer(st->pipe, type, ST_BUFFER_UNIFORMS, &nothing);
      for (unsigned i = new ? new->block_count : 0; old &&i < old->block_count; i++)
         st->pipe->set_constant_buffer(st->pipe, type, ST_BUFFER_FIRST_BLOCK + i, &nothing);
   }
   for (unsigned i = next ? next->glsl->block_count : 0; i < state->executable->glsl->block_count;
        i++) {
      pipe_resource_reference(&state->blocks[i].buffer, NULL);
      state->blocks[i] = nothing;
   }
}

void st_use_executable(struct st_context *st, struct st_executable *executable)
{
   struct st_glsl_state *state = &st->program.glsl;
   /* Binding again is how a context asks for what others have changed (OpenGL 3.3, appendix D.3).
    */
   unsigned stamp = executable ? atomic_load_explicit(&executable->stamp, memory_order_relaxed) : 0;
   if (executable == state->executable && stamp == state->seen_stamp)
      return;
   if (state->executable)
      unbind_uniforms(st, executable);

   state->executable = executable;
   state->seen_stamp = stamp;
   state->stale_uniforms = state->stale_blocks = ALL_STAGES;
   state->samplers_conflict = false;
   for (unsigned stage = 0; stage < PIPE_SHADER_TYPES; stage++) {
      bool runs = executable && executable->stages[stage].shader;
      st->program.offers[ST_PROGRAM_GLSL][stage] =
         runs ? (struct st_stage_offer){&hook, &state->samplers[stage]}
              : (struct st_stage_offer){0};
   }
   if (executable)
      st_sampler_uniforms_changed(st);
   st_select_programs(st);
}
