/* Links a program: merges each stage's shaders, joins the stages, lowers them from the last to the
 * first, and describes the result. */
#include <stdlib.h>

#include "compiler/glsl/link/linker.h"

struct owned_program {
   struct glsl_program program;
   struct util_arena arena; /* holds this struct too */
};

static void sort_shaders(struct glsl_linker *k)
{
   struct glsl_program *program = k->program;
   for (unsigned i = 0; i < k->request->shader_count; i++) {
      struct glsl_unit *unit = glsl_scratch(k->s, sizeof *unit);
      unit->shader = k->request->shaders[i];
      const struct glsl_language *language = &unit->shader->language;
      if (i &&
          (language->es != program->es || (language->es && language->version != program->version)))
         glsl_fail(k->s, "GLSL ES shaders link only with others of the same version");
      program->es = language->es;
      program->version = MAX2(program->version, language->version);
      glsl_push(k->s, &k->stages[language->stage].units, unit);
   }

   bool vertex = glsl_has_stage(k, GLSL_VERTEX);
   if (!k->options->desktop_version && !(vertex && glsl_has_stage(k, GLSL_FRAGMENT)))
      glsl_fail(k->s, "the program needs a vertex shader and a fragment shader");
   if (k->options->core_profile && !k->request->shader_count)
      glsl_fail(k->s, "the program has no shaders");
   if (!vertex && (glsl_has_stage(k, GLSL_GEOMETRY) || k->request->feedback_varying_count))
      glsl_fail(k->s, "a geometry shader or transform feedback needs a vertex shader");
}

static void join_stages(struct glsl_linker *k)
{
   for (enum glsl_stage stage = 0; stage < GLSL_STAGE_COUNT; stage++) {
      k->stages[stage].stage = stage;
      glsl_merge_globals(k, &k->stages[stage]);
   }
   if (glsl_has_stage(k, GLSL_GEOMETRY))
      glsl_merge_geometry_layouts(k);
   glsl_size_arrays(k);

   struct glsl_program_stage *previous = NULL;
   for (struct glsl_program_stage *stage = k->stages; stage < k->stages + GLSL_STAGE_COUNT;
        stage++) {
      if (!stage->units.count)
         continue;
      glsl_resolve_calls(k, stage);
      if (previous)
         glsl_connect_stages(k, previous, stage);
      glsl_check_stage(k, stage);
      previous = stage;
   }
}

static void lower_stages(struct glsl_linker *k)
{
   enum glsl_stage captured = glsl_has_stage(k, GLSL_GEOMETRY) ? GLSL_GEOMETRY : GLSL_VERTEX;
   unsigned samplers = 0;
   for (enum glsl_stage stage = GLSL_STAGE_COUNT; stage--;) {
      glsl_check_unwritten_outputs(k, &k->stages[stage]);
      if (stage == captured)
         glsl_link_feedback(k, &k->stages[stage]);
      if (glsl_has_stage(k, stage))
         glsl_lower_stage(&k->linkage, &k->stages[stage]);
      samplers += k->program->stages[stage].sampler_count;
   }
   if (samplers > k->options->limits.combined_texture_image_units)
      glsl_fail(k->s, "the program uses more than %u samplers",
                k->options->limits.combined_texture_image_units);
}

static void link_program(void *data)
{
   struct glsl_linker *k = data;
   sort_shaders(k);
   join_stages(k);
   glsl_assign_attributes(k);
   glsl_assign_fragment_outputs(k);
   glsl_number_blocks(k);
   lower_stages(k);
   glsl_list_uniforms(k);
   k->program = glsl_keep(k->s, &(struct owned_program){.program = *k->program},
                          sizeof(struct owned_program));
}

static void destroy_stages(struct glsl_program *program)
{
   for (enum glsl_stage stage = 0; stage < GLSL_STAGE_COUNT; stage++)
      ir_function_destroy(program->stages[stage].ir);
}

struct glsl_program *glsl_link(const struct glsl_options *options,
                               const struct glsl_link_request *request, struct util_text *log)
{
   struct glsl_session session = {.log = log};
   struct glsl_program program = {0};
   struct glsl_linker k = {
      .s = &session,
      .options = options,
      .request = request,
      .program = &program,
      .linkage = {.s = &session, .limits = &options->limits, .program = &program},
   };
   bool linked = glsl_session_run(&session, link_program, &k);
   util_map_fini(&k.names);
   util_map_fini(&k.linkage.table_offsets);
   ir_builder_destroy(k.linkage.builder);
   free(k.linkage.value_stack);
   if (!linked) {
      destroy_stages(&program);
      return NULL;
   }
   CONTAINER_OF(k.program, struct owned_program, program)->arena = session.kept;
   return k.program;
}

void glsl_program_destroy(struct glsl_program *program)
{
   if (!program)
      return;
   destroy_stages(program);
   struct util_arena arena = CONTAINER_OF(program, struct owned_program, program)->arena;
   util_arena_fini(&arena);
}
