/* Turns the stages of a linked program into shaders of the state tracker. */
#include "state_tracker/program/executable.h"

#include <stdlib.h>

_Static_assert((int)GLSL_SOURCE_TEXCOORD0 == ST_ATTRIB_TEXCOORD0 &&
                  (int)GLSL_SOURCE_GENERIC0 == ST_ATTRIB_GENERIC0,
               "the compiler's vertex sources are vertex attributes");
_Static_assert(ST_BUFFER_FIRST_BLOCK + MAX_UNIFORM_BLOCKS < PIPE_MAX_CONSTANT_BUFFERS,
               "uniform blocks must leave the last buffer to pixel rectangles");

/* Moves a stage's loads to the buffers that the state tracker binds. */
struct relocation {
   struct ir_stage stage;
   struct st_shader_builder builder;
   struct st_builtin_reader builtins;
   const struct st_executable *executable;
   uint32_t uniform_bytes;
};

static ir_value load_uniform(struct ir_stage *stage, enum ir_type type, unsigned buffer,
                             ir_value offset)
{
   struct relocation *r = CONTAINER_OF(stage, struct relocation, stage);
   struct ir_builder *b = r->builder.b;
   bool is_builtin = buffer == GLSL_STATE_BUFFER;
   if (buffer && !is_builtin)
      return ir_load_uniform(b, type, ST_BUFFER_FIRST_BLOCK + buffer - 1, offset);

   uint32_t block_bytes = r->executable->glsl->default_block_words * sizeof(uint32_t);
   uint64_t bytes;
   if (!ir_as_constant(b, offset, &bytes))
      r->uniform_bytes = block_bytes;
   else if (!is_builtin && bytes < block_bytes)
      r->uniform_bytes = (uint32_t)MAX2(r->uniform_bytes, bytes + sizeof(uint32_t));
   return is_builtin ? st_load_builtin_uniform(&r->builtins, offset)
                     : ir_load_uniform(b, type, ST_BUFFER_UNIFORMS, offset);
}

static bool is_last_vertex_stage(const struct glsl_program *glsl, enum pipe_shader_type stage)
{
   return stage == (glsl->stages[GLSL_GEOMETRY].ir ? PIPE_SHADER_GEOMETRY : PIPE_SHADER_VERTEX);
}

static void describe_capture(struct pipe_stream_output_info *info,
                             struct pipe_stream_output *outputs, const struct glsl_program *glsl)
{
   for (unsigned i = 0; i < glsl->feedback.component_count; i++) {
      const struct glsl_feedback_component *from = &glsl->feedback.components[i];
      outputs[i] =
         (struct pipe_stream_output){from->slot, from->component, from->buffer, from->offset};
   }
   info->output = outputs;
   info->num_outputs = glsl->feedback.component_count;
   for (unsigned i = 0; i < GLSL_MAX_FEEDBACK_BUFFERS; i++)
      info->stride[i] = (uint16_t)glsl->feedback.stride[i];
}

static void describe_geometry(struct pipe_shader_state *state, const struct glsl_program *glsl)
{
   state->max_output_vertices = glsl->geometry.max_vertices;
   state->output_primitive = glsl->geometry.output == GLSL_POINTS       ? PIPE_PRIM_POINTS
                             : glsl->geometry.output == GLSL_LINE_STRIP ? PIPE_PRIM_LINE_STRIP
                                                                        : PIPE_PRIM_TRIANGLE_STRIP;
}

static bool begin_shader(struct relocation *r, const struct st_executable *executable,
                         enum pipe_shader_type stage)
{
   static const char names[GLSL_STAGE_COUNT][16] = {"glsl_vertex", "glsl_geometry",
                                                    "glsl_fragment"};
   *r = (struct relocation){.stage.load_uniform = load_uniform, .executable = executable};
   if (!st_shader_begin(&r->builder, stage, names[st_glsl_stage(stage)]))
      return false;
   r->builtins =
      (struct st_builtin_reader){.builtins = &executable->builtins, .builder = &r->builder};
   ir_inline(r->builder.b, executable->stages[stage].linked->ir, &r->stage);
   return true;
}

static struct st_shader *finish_shader(struct relocation *r, struct pipe_context *pipe)
{
   const struct glsl_program *glsl = r->executable->glsl;
   struct pipe_stream_output outputs[MAX_FEEDBACK_COMPONENTS];
   if (is_last_vertex_stage(glsl, r->builder.stage))
      describe_capture(&r->builder.state.stream_output, outputs, glsl);
   if (r->builder.stage == PIPE_SHADER_GEOMETRY)
      describe_geometry(&r->builder.state, glsl);
   return st_shader_finish(&r->builder, pipe);
}

static void describe_samplers(struct st_sampler_map *map, const struct glsl_linked_stage *linked)
{
   for (unsigned i = 0; i < linked->sampler_count; i++) {
      const struct glsl_basic_type *type = linked->samplers[i].type;
      map->used |= BIT(i);
      map->shadow |= type->shadow ? BIT(i) : 0;
      for (unsigned target = 0; target < ST_TEXTURE_TARGETS; target++) {
         if (st_targets[target].ir_target == type->target &&
             (target == ST_TEXTURE_EXTERNAL) == type->external)
            map->target[i] = (uint8_t)target;
      }
   }
}

static bool init_stage(struct st_executable *executable, enum pipe_shader_type type,
                       struct pipe_context *pipe)
{
   const struct glsl_linked_stage *linked = &executable->glsl->stages[st_glsl_stage(type)];
   struct st_executable_stage *stage = &executable->stages[type];
   if (!linked->ir)
      return true;
   stage->linked = linked;
   describe_samplers(&stage->samplers, linked);
   stage->samplers.scalar_shadow = executable->glsl->version >= 130;

   struct relocation r;
   if (!begin_shader(&r, executable, type))
      return false;
   stage->uniform_bytes = r.uniform_bytes;
   stage->shader = finish_shader(&r, pipe);
   return stage->shader;
}

bool st_executable_init(struct st_executable *executable, struct glsl_program *glsl,
                        struct pipe_context *pipe)
{
   executable->glsl = glsl;
   executable->default_block = calloc(glsl->default_block_words + 1, sizeof(uint32_t));
   if (!executable->default_block)
      return false;
   for (unsigned i = 0; i < glsl->default_block_words; i++)
      executable->default_block[i] = glsl->initial_values[i];
   for (unsigned i = 0; i < glsl->block_count; i++)
      executable->block_bindings[i] = (uint8_t)glsl->blocks[i].binding;

   bool done = st_builtin_uniforms_init(&executable->builtins, glsl, executable->default_block);
   for (unsigned stage = 0; done && stage < PIPE_SHADER_TYPES; stage++)
      done = init_stage(executable, stage, pipe);
   return done;
}

void st_executable_fini(struct st_executable *executable)
{
   for (unsigned stage = 0; stage < PIPE_SHADER_TYPES; stage++)
      st_shader_destroy(executable->stages[stage].shader, NULL);
   st_shader_destroy(executable->edge_flag_shader, NULL);
   st_builtin_uniforms_fini(&executable->builtins);
   free(executable->default_block);
   glsl_program_destroy(executable->glsl);
}

const struct st_shader *st_executable_edge_flag_shader(struct st_executable *executable,
                                                       struct pipe_context *pipe)
{
   struct st_shader *known = executable->edge_flag_shader;
   struct relocation r;
   if (known || !begin_shader(&r, executable, PIPE_SHADER_VERTEX))
      return known;
   struct ir_builder *b = r.builder.b;
   ir_store_output(b, IR_SLOT_EDGE_FLAG, 0,
                   ir_load_input(b, IR_F32, ST_ATTRIB_EDGE_FLAG, 0, IR_INTERPOLATE_SMOOTH));
   struct st_shader *made = finish_shader(&r, pipe);
   if (atomic_compare_exchange_strong(&executable->edge_flag_shader, &known, made))
      return made;
   st_shader_destroy(made, pipe);
   return known;
}

int st_executable_conflicting_unit(const struct st_executable *executable)
{
   uint64_t taken = 0;
   uint16_t types[MAX_COMBINED_TEXTURE_IMAGE_UNITS];
   for (unsigned stage = 0; stage < GLSL_STAGE_COUNT; stage++) {
      const struct glsl_linked_stage *linked = &executable->glsl->stages[stage];
      for (unsigned i = 0; i < linked->sampler_count; i++) {
         const struct glsl_sampler *sampler = &linked->samplers[i];
         uint32_t unit = executable->default_block[sampler->offset];
         if (taken & BIT64(unit) && types[unit] != sampler->type->gl_enum)
            return (int)unit;
         taken |= BIT64(unit);
         types[unit] = sampler->type->gl_enum;
      }
   }
   return -1;
}
