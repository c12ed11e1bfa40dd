/* Chooses and binds the shader of each stage, and feeds it its state values. */
#include "state_tracker/fixed/fragment.h"
#include "state_tracker/fixed/vertex.h"
#include "state_tracker/st_context.h"

bool st_bind_shader(struct st_context *st, enum pipe_shader_type stage,
                    const struct st_shader *shader)
{
   static const struct st_shader none;
   struct st_stage *bound = &st->stage[stage];
   if (!shader)
      shader = &none;
   if (bound->serial == shader->serial)
      return true;
   if (!util_array_reserve(&bound->values, shader->value_count) ||
       !util_array_reserve(&bound->vectors, shader->value_count))
      return false;

   if (stage == PIPE_SHADER_VERTEX)
      st->vertex.inputs_read = (uint32_t)shader->input_slots;
   else if (bound->input_slots != shader->input_slots && !st->programs[PIPE_SHADER_VERTEX])
      st->dirty |= ST_DIRTY_VERTEX_SHADER;
   uint64_t changed = bound->output_slots ^ shader->output_slots;
   if (stage == PIPE_SHADER_GEOMETRY ||
       changed & (BIT64(IR_SLOT_POINT_SIZE) | BIT64(IR_SLOT_CLIP_VERTEX)))
      st->dirty |= ST_DIRTY_RASTERIZER | ST_DIRTY_CLIP;

   bound->serial = shader->serial;
   bound->input_slots = shader->input_slots;
   bound->output_slots = shader->output_slots;
   bound->value_groups = shader->value_groups;
   bound->values.count = shader->value_count;
   if (shader->value_count)
      memcpy(bound->values.data, shader->values, shader->value_count * sizeof *shader->values);
   bound->newly_bound = true;
   st->dirty |= ST_DIRTY_CONSTANTS;
   st->pipe->bind_shader_state(st->pipe, stage, shader->object);
   return true;
}

bool st_update_textures(struct st_context *st)
{
   if (st_update_active_textures(st))
      st->dirty |= ST_DIRTY_FRAGMENT_SHADER;
   st_update_samplers(st);
   return true;
}

const struct st_shader *st_get_fragment_shader(struct st_context *st)
{
   const struct st_program_hook *program = st->programs[PIPE_SHADER_FRAGMENT];
   return program ? program->get_shader(st, PIPE_SHADER_FRAGMENT) : st_fixed_fragment_shader(st);
}

bool st_update_fragment_shader(struct st_context *st)
{
   const struct st_shader *shader = st_get_fragment_shader(st);
   return shader && st_bind_shader(st, PIPE_SHADER_FRAGMENT, shader);
}

bool st_update_geometry_shader(struct st_context *st)
{
   const struct st_program_hook *program = st->programs[PIPE_SHADER_GEOMETRY];
   if (!program || st->vertex.skips_geometry)
      return st_bind_shader(st, PIPE_SHADER_GEOMETRY, NULL);
   const struct st_shader *shader = program->get_shader(st, PIPE_SHADER_GEOMETRY);
   return shader && st_bind_shader(st, PIPE_SHADER_GEOMETRY, shader);
}

bool st_update_vertex_shader(struct st_context *st)
{
   const struct st_program_hook *program = st->programs[PIPE_SHADER_VERTEX];
   const struct st_shader *shader =
      program ? program->get_shader(st, PIPE_SHADER_VERTEX) : st_fixed_vertex_shader(st);
   return shader && st_bind_shader(st, PIPE_SHADER_VERTEX, shader);
}

static void feed_values(struct st_context *st, enum pipe_shader_type stage, uint32_t groups)
{
   struct st_stage *bound = &st->stage[stage];
   unsigned count = (unsigned)bound->values.count;
   st_fetch_values(st, bound->values.data, count, groups, bound->vectors.data);
   struct pipe_constant_buffer buffer = {.user_buffer = bound->vectors.data,
                                         .buffer_size = count * sizeof(struct st_vector)};
   st->pipe->set_constant_buffer(st->pipe, stage, ST_BUFFER_STATE_VALUES, &buffer);
}

bool st_update_constants(struct st_context *st)
{
   uint32_t changed = st->dirty & ST_DIRTY_VALUES;
   st->dirty &= ~(uint64_t)ST_DIRTY_VALUES;

   for (unsigned stage = 0; stage < PIPE_SHADER_TYPES; stage++) {
      struct st_stage *bound = &st->stage[stage];
      uint32_t groups = bound->newly_bound ? ST_DIRTY_VALUES : changed;
      if (bound->newly_bound || groups & bound->value_groups)
         feed_values(st, stage, groups);
      bound->newly_bound = false;

      const struct st_program_hook *program = st->programs[stage];
      if (!program)
         continue;
      if (groups & ST_DIRTY_UNIFORMS && program->bind_uniforms)
         program->bind_uniforms(st, stage);
      /* glColor marks nothing dirty, so materials that follow it are fetched for each draw. */
      if (st->lighting.color_material && bound->value_groups & ST_DIRTY_MATERIAL_VALUES)
         st->dirty |= ST_DIRTY_MATERIAL_VALUES;
   }
   return true;
}
