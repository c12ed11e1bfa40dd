/* Finds the definition of each function that a stage calls, refuses recursion, and lists the
 * functions that may run. */
#include "compiler/glsl/link/linker.h"

static const char *signature_of(struct glsl_linker *k, const struct glsl_function *function)
{
   UTIL_ARRAY(char) text = {0};
   for (unsigned i = 0; i <= function->parameter_count; i++) {
      const char *part =
         i ? glsl_type_name(k->s, function->parameters[i - 1]->type) : function->name;
      for (; *part; part++)
         glsl_push(k->s, &text, *part);
      if (!i || i < function->parameter_count)
         glsl_push(k->s, &text, i ? ',' : '(');
   }
   glsl_push(k->s, &text, ')');
   glsl_push(k->s, &text, '\0');
   return text.data;
}

static struct glsl_routine *new_routine(struct glsl_linker *k, const struct glsl_unit *unit,
                                        const struct glsl_function *function)
{
   struct glsl_routine *routine = glsl_scratch(k->s, sizeof *routine);
   routine->function = function;
   routine->unit = unit;
   return routine;
}

static void register_definitions(struct glsl_linker *k, enum glsl_stage stage,
                                 struct glsl_unit *unit)
{
   const struct glsl_shader *shader = unit->shader;
   unit->initializer = new_routine(k, unit, &shader->initializer);
   unit->routines = glsl_scratch(k->s, shader->function_count * sizeof(struct glsl_routine *));
   for (unsigned i = 0; i < shader->function_count; i++) {
      if (!shader->functions[i]->defined)
         continue;
      const char *signature = signature_of(k, shader->functions[i]);
      const struct glsl_routine *other = glsl_find(k, stage, GLSL_FUNCTIONS, signature);
      if (other && other->unit != unit)
         glsl_fail(k->s, "function `%s' is defined in two %s shaders", signature,
                   glsl_stage_name(stage));
      unit->routines[i] = new_routine(k, unit, shader->functions[i]);
      glsl_register(k, stage, GLSL_FUNCTIONS, signature, unit->routines[i]);
   }
}

static bool agrees_with(const struct glsl_function *prototype,
                        const struct glsl_function *definition)
{
   bool agrees = glsl_types_match(prototype->result, definition->result);
   for (unsigned i = 0; agrees && i < prototype->parameter_count; i++) {
      const struct glsl_variable *a = prototype->parameters[i], *b = definition->parameters[i];
      agrees = glsl_types_match(a->type, b->type) &&
               !((a->qualifiers.flags ^ b->qualifiers.flags) & (GLSL_IN | GLSL_OUT));
   }
   return agrees;
}

static void resolve_prototypes(struct glsl_linker *k, enum glsl_stage stage, struct glsl_unit *unit)
{
   for (unsigned i = 0; i < unit->shader->function_count; i++) {
      const struct glsl_function *prototype = unit->shader->functions[i];
      if (prototype->defined)
         continue;
      const char *signature = signature_of(k, prototype);
      unit->routines[i] = glsl_find(k, stage, GLSL_FUNCTIONS, signature);
      if (unit->routines[i] && !agrees_with(prototype, unit->routines[i]->function))
         glsl_fail(k->s, "function `%s' is declared differently in two shaders", signature);
   }
}

static void finish(struct glsl_linker *k, struct glsl_program_stage *stage,
                   struct glsl_routine *routine, bool runs)
{
   routine->state = ROUTINE_DONE;
   if (!runs)
      return;
   glsl_push(k->s, &stage->routines, routine);
   for (unsigned i = 0; i < routine->function->global_count; i++)
      routine->unit->globals[routine->function->globals[i]->index]->reachable = true;
}

/* Depth first, on a stack of its own, since calls may go very deep. */
static void walk_calls(struct glsl_linker *k, struct glsl_program_stage *stage,
                       struct glsl_routine *root, bool runs)
{
   struct visit {
      struct glsl_routine *routine;
      unsigned next_callee;
   };
   UTIL_ARRAY(struct visit) path = {0};
   if (root->state == ROUTINE_NEW)
      glsl_push(k->s, &path, (struct visit){root, 0});
   while (path.count) {
      struct visit *visit = &path.data[path.count - 1];
      struct glsl_routine *routine = visit->routine;
      routine->state = ROUTINE_OPEN;
      if (visit->next_callee == routine->function->callee_count) {
         finish(k, stage, routine, runs);
         path.count--;
         continue;
      }
      const struct glsl_function *function = routine->function->callees[visit->next_callee++];
      struct glsl_routine *callee = routine->unit->routines[function->index];

      if (callee && callee->state == ROUTINE_OPEN)
         glsl_fail(k->s, "function `%s' is recursive", signature_of(k, function));
      if (callee && callee->state == ROUTINE_NEW)
         glsl_push(k->s, &path, (struct visit){callee, 0});
   }
}

void glsl_resolve_calls(struct glsl_linker *k, struct glsl_program_stage *stage)
{
   for (size_t u = 0; u < stage->units.count; u++)
      register_definitions(k, stage->stage, stage->units.data[u]);
   for (size_t u = 0; u < stage->units.count; u++)
      resolve_prototypes(k, stage->stage, stage->units.data[u]);
   stage->main = glsl_find(k, stage->stage, GLSL_FUNCTIONS, "main()");
   if (!stage->main)
      glsl_fail(k->s, "the %s shader has no main()", glsl_stage_name(stage->stage));

   walk_calls(k, stage, stage->main, true);
   for (size_t u = 0; u < stage->units.count; u++)
      walk_calls(k, stage, stage->units.data[u]->initializer, true);
   /* GLSL 3.30, section 6.1.2: recursion is an error even where it cannot be reached. */
   for (size_t u = 0; u < stage->units.count; u++) {
      const struct glsl_unit *unit = stage->units.data[u];
      for (unsigned i = 0; i < unit->shader->function_count; i++) {
         if (unit->routines[i])
            walk_calls(k, stage, unit->routines[i], false);
      }
   }
}
