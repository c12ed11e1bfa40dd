/* Makes shaders of an assembly program, adding the fixed function that its options ask for. */
#include "state_tracker/program/arb/assembly.h"

#include "ir/math.h"
#include "state_tracker/fixed/fragment.h"
#include "state_tracker/fixed/vertex.h"

_Static_assert(ST_BUFFER_STATE_VALUES == 0, "the compiler reads parameters from buffer 0");

enum variant { PASSES_EDGE_FLAG = 1, CLIPS_IN_EYE_SPACE = 2 };

/* Holds back a fragment program's colours, to fog them. */
struct fogger {
   struct ir_stage stage;
   struct st_shader_builder *builder;
   enum st_fog_mode mode;
   ir_value color[4];
};

/* The compiler stores each colour whole, and in order. */
static void store_fogged(struct ir_stage *stage, unsigned slot, unsigned component, ir_value value)
{
   struct fogger *fogger = CONTAINER_OF(stage, struct fogger, stage);
   if (slot == IR_OUTPUT_DEPTH) {
      ir_store_output(fogger->builder->b, slot, component, value);
      return;
   }
   fogger->color[component] = ir_saturate(fogger->builder->b, value);
   if (component == 3) {
      st_emit_fog(fogger->builder, fogger->mode, fogger->color);
      st_store_output(fogger->builder, slot, fogger->color);
   }
}

static enum st_fog_mode fog_of(unsigned options)
{
   return options & ARB_OPTION_FOG_LINEAR ? ST_FOG_LINEAR
          : options & ARB_OPTION_FOG_EXP  ? ST_FOG_EXP
          : options & ARB_OPTION_FOG_EXP2 ? ST_FOG_EXP2
                                          : ST_FOG_NONE;
}

static void emit_variant_outputs(struct st_shader_builder *builder, unsigned variant)
{
   ir_value vector[4];
   if (variant & PASSES_EDGE_FLAG) {
      st_load_attrib(builder, ST_ATTRIB_EDGE_FLAG, vector);
      ir_store_output(builder->b, IR_SLOT_EDGE_FLAG, 0, vector[0]);
   }
   if (variant & CLIPS_IN_EYE_SPACE) {
      st_load_attrib(builder, ST_ATTRIB_POSITION, vector);
      st_emit_transform(builder, ST_MATRIX_MODELVIEW, vector, vector);
      st_store_output(builder, IR_SLOT_CLIP_VERTEX, vector);
   }
}

static struct st_shader *create_shader(const struct arb_program *program, unsigned variant,
                                       struct pipe_context *pipe)
{
   struct st_shader_builder builder;
   if (!st_shader_begin(&builder, st_arb_stage_of(program->language),
                        program->language == ARB_VERTEX ? "arb_vertex" : "arb_fragment"))
      return NULL;
   for (unsigned i = 0; i < program->parameters.count; i++)
      builder.failed |= !util_array_push(&builder.values, st_value_of_parameter(program, i));

   struct fogger fogger = {.builder = &builder, .mode = fog_of(program->options)};
   if (fogger.mode != ST_FOG_NONE)
      fogger.stage.store_output = store_fogged;
   ir_inline(builder.b, program->ir, &fogger.stage);
   if (program->options & ARB_OPTION_POSITION_INVARIANT)
      st_emit_fixed_position(&builder);
   emit_variant_outputs(&builder, variant);
   return st_shader_finish(&builder, pipe);
}

static const struct st_shader *get_variant(struct st_assembly *assembly, unsigned variant,
                                           struct pipe_context *pipe)
{
   struct st_shader *known = assembly->variants[variant];
   if (known)
      return known;
   struct st_shader *made = create_shader(&assembly->program, variant, pipe);
   if (atomic_compare_exchange_strong(&assembly->variants[variant], &known, made))
      return made;
   st_shader_destroy(made, pipe);
   return known;
}

bool st_assembly_init(struct st_assembly *assembly, struct pipe_context *pipe)
{
   const struct arb_program *program = &assembly->program;
   struct st_sampler_map *map = &assembly->samplers;
   map->used = program->samplers;
   map->shadow = program->shadow_samplers;
   FOR_EACH_BIT(unit, program->samplers) {
      map->unit[unit] = (uint8_t)unit;
      while (st_targets[map->target[unit]].ir_target != program->sampler_targets[unit])
         map->target[unit]++;
   }
   return get_variant(assembly, 0, pipe);
}

void st_assembly_fini(struct st_assembly *assembly)
{
   for (unsigned i = 0; i < ST_ASSEMBLY_VARIANTS; i++)
      st_shader_destroy(assembly->variants[i], NULL);
   arb_program_fini(&assembly->program);
}

static const struct st_shader *get_shader(struct st_context *st, enum pipe_shader_type stage)
{
   if (stage == PIPE_SHADER_FRAGMENT)
      return st->program.arb.stages[ARB_FRAGMENT].assembly->variants[0];

   struct st_assembly *assembly = st->program.arb.stages[ARB_VERTEX].assembly;
   unsigned variant = 0;
   if (st->polygon.mode[ST_FRONT] != GL_FILL || st->polygon.mode[ST_BACK] != GL_FILL)
      variant |= PASSES_EDGE_FLAG;
   /* Invariance extends to where user planes cut. */
   if (assembly->program.options & ARB_OPTION_POSITION_INVARIANT &&
       st->transform.clip_planes_enabled)
      variant |= CLIPS_IN_EYE_SPACE;
   return get_variant(assembly, variant, st->pipe);
}

void st_use_assembly(struct st_context *st, enum arb_language language,
                     struct st_assembly *assembly, const struct st_vector *locals)
{
   static const struct st_program_hook hook = {.get_shader = get_shader};
   struct st_arb_stage *stage = &st->program.arb.stages[language];
   stage->locals = locals;
   st->dirty |= ST_DIRTY_UNIFORMS;
   if (stage->assembly == assembly)
      return;
   stage->assembly = assembly;
   st->program.offers[ST_PROGRAM_ASSEMBLY][st_arb_stage_of(language)] =
      assembly ? (struct st_stage_offer){&hook, &assembly->samplers} : (struct st_stage_offer){0};
   st_select_programs(st);
}
