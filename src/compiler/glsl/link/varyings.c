/* Checks what each stage must and must not write, and joins each stage's outputs to the inputs of
 * the next (GLSL 3.30, sections 4.3.4 to 4.3.8 and 4.6). */
#include "compiler/glsl/link/linker.h"

static bool writes(struct glsl_linker *k, enum glsl_stage stage, const char *name)
{
   const struct glsl_variable *variable = glsl_stage_builtin(k, stage, name);
   return variable && variable->written;
}

static void check_fragment_outputs(struct glsl_linker *k, const struct glsl_program_stage *stage)
{
   struct glsl_written_outputs written = {0};
   for (size_t i = 0; i < stage->globals.count; i++) {
      if (stage->globals.data[i]->merged.written)
         glsl_note_fragment_output(&written, &stage->globals.data[i]->merged);
   }
   const char *conflict = glsl_fragment_output_conflict(k->s, &written);
   if (conflict)
      glsl_fail(k->s, "%s", conflict);
}

/* If one shader of a stage redeclares gl_FragCoord or gl_PerVertex, all that use it must. */
static void check_redeclarations(struct glsl_linker *k, const struct glsl_program_stage *stage)
{
   bool coord_redeclared = false, coord_plain = false;
   const struct glsl_shader *first[2] = {0};
   for (size_t u = 0; u < stage->units.count; u++) {
      const struct glsl_shader *shader = stage->units.data[u]->shader;
      for (unsigned i = 0; i < shader->global_count; i++) {
         const struct glsl_variable *variable = shader->globals[i];
         if (!variable->builtin || !variable->used)
            continue;
         if (!strcmp(variable->name, "gl_FragCoord"))
            *(variable->redeclared ? &coord_redeclared : &coord_plain) = true;
         bool output = glsl_is_per_vertex(variable->builtin);
         if (!output && !glsl_is_block(variable->type))
            continue;
         first[output] = first[output] ? first[output] : shader;
         const struct glsl_type *a = first[output]->per_vertex[output],
                                *b = shader->per_vertex[output];
         if (a != b && (!a || !b || !glsl_types_match(a, b)))
            glsl_fail(k->s, "the %s shaders redeclare gl_PerVertex differently",
                      glsl_stage_name(stage->stage));
      }
   }
   if (coord_redeclared && coord_plain)
      glsl_fail(
         k->s, "gl_FragCoord must be redeclared in every fragment shader that uses it, or in none");
}

/* GLSL ES 1.00, section 4.6.4. */
static void check_builtin_invariance(struct glsl_linker *k, const char *input, const char *output)
{
   const struct glsl_variable *in = glsl_stage_builtin(k, GLSL_FRAGMENT, input);
   const struct glsl_variable *out = glsl_stage_builtin(k, GLSL_VERTEX, output);
   if (in && in->qualifiers.flags & GLSL_INVARIANT &&
       !(out && out->qualifiers.flags & GLSL_INVARIANT) &&
       !k->stages[GLSL_VERTEX].units.data[0]->shader->language.all_invariant)
      glsl_fail(k->s, "%s can be invariant only if %s is", input, output);
}

void glsl_check_stage(struct glsl_linker *k, struct glsl_program_stage *stage)
{
   check_redeclarations(k, stage);
   if (stage->stage == GLSL_FRAGMENT) {
      check_fragment_outputs(k, stage);
      if (k->program->es && glsl_has_stage(k, GLSL_VERTEX)) {
         check_builtin_invariance(k, "gl_FragCoord", "gl_Position");
         check_builtin_invariance(k, "gl_PointCoord", "gl_PointSize");
      }
      return;
   }
   if (writes(k, stage->stage, "gl_ClipVertex") && writes(k, stage->stage, "gl_ClipDistance"))
      glsl_fail(k->s, "the %s shader writes both gl_ClipVertex and gl_ClipDistance",
                glsl_stage_name(stage->stage));
   if (!k->program->es && k->program->version < 140 && !writes(k, stage->stage, "gl_Position"))
      glsl_fail(k->s, "the vertex shader does not write gl_Position");
}

static unsigned member_length(const struct glsl_global *block, unsigned member)
{
   const struct glsl_member_length *length = &block->member_lengths[member];
   return length->declared ? length->declared : MAX2(length->used, 1);
}

static bool blocks_match(struct glsl_linker *k, const struct glsl_global *output,
                         const struct glsl_global *input, const struct glsl_type *read)
{
   const struct glsl_type *written = output->merged.type;
   glsl_match_blocks(k, written, read, GLSL_FLAT | GLSL_NOPERSPECTIVE | GLSL_CENTROID);
   for (unsigned i = 0; i < glsl_without_array(read)->length; i++) {
      if (member_length(output, i) != member_length(input, i))
         glsl_fail(k->s, "member `%s' of block `%s' has different sizes in two stages",
                   glsl_without_array(read)->fields[i].name, input->name);
   }
   return written->kind == read->kind && written->length == read->length;
}

static void check_pair(struct glsl_linker *k, const struct glsl_program_stage *producer,
                       const struct glsl_global *output, const struct glsl_program_stage *consumer,
                       const struct glsl_global *input)
{
   const char *from = glsl_stage_name(producer->stage), *to = glsl_stage_name(consumer->stage);
   const struct glsl_type *written = output->merged.type, *read = input->merged.type;
   if (consumer->stage == GLSL_GEOMETRY)
      read = read->element;
   if (glsl_is_block(read) ? !blocks_match(k, output, input, read)
                           : !glsl_types_match(written, read)) {
      glsl_fail(k->s, "`%s' has different types in the %s shader (%s) and the %s shader (%s)",
                input->name, from, glsl_type_name(k->s, written), to, glsl_type_name(k->s, read));
   }

   unsigned differences = output->merged.qualifiers.flags ^ input->merged.qualifiers.flags;
   bool free_invariance = producer->units.data[0]->shader->language.all_invariant ||
                          (k->program->es && k->program->version >= 300);
   if (differences & (GLSL_FLAT | GLSL_NOPERSPECTIVE))
      glsl_fail(k->s, "`%s' is interpolated differently in the %s and %s shaders", input->name,
                from, to);
   if (differences & GLSL_INVARIANT && !free_invariance)
      glsl_fail(k->s, "`%s' is invariant in only one of the %s and %s shaders", input->name, from,
                to);
}

/* GLSL 1.30, section 4.3.7. */
static void check_colors(struct glsl_linker *k, enum glsl_stage producer)
{
   static const char *const names[][3] = {
      {"gl_Color", "gl_FrontColor", "gl_BackColor"},
      {"gl_SecondaryColor", "gl_FrontSecondaryColor", "gl_BackSecondaryColor"},
   };
   for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
      const struct glsl_variable *in = glsl_stage_builtin(k, GLSL_FRAGMENT, names[i][0]);
      for (unsigned face = 1; in && in->used && face <= 2; face++) {
         const struct glsl_variable *out = glsl_stage_builtin(k, producer, names[i][face]);
         if (out && out->written &&
             (in->qualifiers.flags ^ out->qualifiers.flags) & GLSL_ANY_INTERPOLATION)
            glsl_fail(k->s, "%s and %s are interpolated differently", in->name, out->name);
      }
   }
}

/* The redeclared gl_PerVertex of any shader of the stage, or NULL. */
static const struct glsl_type *per_vertex(const struct glsl_program_stage *stage, bool output)
{
   for (size_t u = 0; u < stage->units.count; u++) {
      if (stage->units.data[u]->shader->per_vertex[output])
         return stage->units.data[u]->shader->per_vertex[output];
   }
   return NULL;
}

/* GLSL 1.50, section 7.1. Many programs redeclare only gl_in, which does no harm. */
static void check_per_vertex(struct glsl_linker *k)
{
   const struct glsl_type *written = per_vertex(&k->stages[GLSL_VERTEX], true),
                          *read = per_vertex(&k->stages[GLSL_GEOMETRY], false);
   if (written && read)
      glsl_match_blocks(k, written, read, 0);
   else if (written &&
            glsl_find(k, GLSL_GEOMETRY, GLSL_BLOCKS + GLSL_STORAGE_INPUT, "gl_PerVertex"))
      glsl_fail(k->s, "the geometry shader must redeclare gl_PerVertex as the vertex shader does");
}

/* GLSL 1.20, section 4.3.6; later versions leave the value undefined. */
void glsl_check_unwritten_outputs(struct glsl_linker *k, const struct glsl_program_stage *producer)
{
   for (size_t i = 0; !k->program->es && k->program->version <= 120 && i < producer->globals.count;
        i++) {
      const struct glsl_global *output = producer->globals.data[i];
      for (unsigned scalar = 0;
           output->locations && !output->merged.written && scalar < output->merged.type->size;
           scalar++) {
         if (output->locations[scalar])
            glsl_fail(k->s, "the fragment shader reads `%s', which the vertex shader never writes",
                      output->name);
      }
   }
}

void glsl_connect_stages(struct glsl_linker *k, struct glsl_program_stage *producer,
                         struct glsl_program_stage *consumer)
{
   if (consumer->stage == GLSL_FRAGMENT)
      check_colors(k, producer->stage);
   else
      check_per_vertex(k);

   for (size_t i = 0; i < consumer->globals.count; i++) {
      struct glsl_global *input = consumer->globals.data[i];
      if (input->merged.storage != GLSL_STORAGE_INPUT || input->merged.builtin)
         continue;
      struct glsl_global *output =
         glsl_find_counterpart(k, producer->stage, input, GLSL_STORAGE_OUTPUT);
      if (output) {
         check_pair(k, producer, output, consumer, input);
         input->locations = output->locations = glsl_scratch(k->s, output->merged.type->size);
      } else if (input->reachable) {
         glsl_fail(k->s, "the %s shader reads `%s', which is no output of the %s shader",
                   glsl_stage_name(consumer->stage), input->name, glsl_stage_name(producer->stage));
      }
   }
}

static void merge_primitive(struct glsl_linker *k, enum glsl_primitive *merged,
                            enum glsl_primitive declared)
{
   if (*merged && declared && *merged != declared)
      glsl_fail(k->s, "the geometry shaders declare different primitive types");
   if (declared)
      *merged = declared;
}

void glsl_merge_geometry_layouts(struct glsl_linker *k)
{
   const struct glsl_program_stage *stage = &k->stages[GLSL_GEOMETRY];
   bool has_max_vertices = false;
   for (size_t u = 0; u < stage->units.count; u++) {
      const struct glsl_geometry_layout *layout = &stage->units.data[u]->shader->geometry;
      merge_primitive(k, &k->program->geometry.input, layout->input);
      merge_primitive(k, &k->program->geometry.output, layout->output);
      if (!layout->has_max_vertices)
         continue;
      if (has_max_vertices && k->program->geometry.max_vertices != layout->max_vertices)
         glsl_fail(k->s, "the geometry shaders declare different values of max_vertices");
      has_max_vertices = true;
      k->program->geometry.max_vertices = layout->max_vertices;
   }
   if (!k->program->geometry.input || !k->program->geometry.output || !has_max_vertices)
      glsl_fail(k->s, "the geometry shader must declare its input primitive, its output primitive "
                      "and max_vertices");
}
