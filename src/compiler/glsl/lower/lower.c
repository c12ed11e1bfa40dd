/* Lowers one stage: inlined if that stays within bounds, and otherwise in flat form. */
#include <stdlib.h>

#include "compiler/glsl/lower/lowering.h"

void glsl_charge(struct glsl_lowering *l, size_t steps)
{
   l->steps += steps;
   if (l->steps > GLSL_MAX_LOWERING_STEPS || ir_builder_size(l->b) > GLSL_MAX_INSTRUCTIONS) {
      glsl_fail(l->s,
                "the %s shader is too large: it takes more than %u instructions or moves more than "
                "%u scalars",
                glsl_stage_name(l->stage->stage), GLSL_MAX_INSTRUCTIONS, GLSL_MAX_LOWERING_STEPS);
   }
}

ir_value *glsl_push_values(struct glsl_lowering *l, size_t count)
{
   glsl_charge(l, count + 1);
   if ((size_t)(l->top - l->linkage->value_stack) + count > GLSL_MAX_LIVE_SCALARS) {
      glsl_fail(l->s, "a statement of the %s shader works on more than %u scalars at once",
                glsl_stage_name(l->stage->stage), GLSL_MAX_LIVE_SCALARS);
   }
   l->top += count;
   return memset(l->top - count, 0, count * sizeof *l->top);
}

ir_variable glsl_declare_flag(struct glsl_lowering *l)
{
   return ir_declare(l->b, IR_BOOL, true, 1);
}

static void run_stage(struct glsl_lowering *l)
{
   for (size_t i = 0; i < l->stage->units.count; i++)
      glsl_run(l, l->stage->units.data[i]->initializer);
   glsl_run(l, l->stage->main);
}

static void run_flat_stage(struct glsl_lowering *l)
{
   unsigned end = glsl_new_label(l);
   l->next_block = ir_declare(l->b, IR_I32, true, 1);
   ir_loop(l->b);
   glsl_begin_block(l, 0);
   run_stage(l);
   glsl_end_block(l, glsl_label(l, end));
   /* Callers first: a function then knows every sampler that may be passed to it. */
   for (size_t i = l->stage->routines.count; i--;)
      glsl_emit_shared(l, l->stage->routines.data[i]);
   ir_value ended = ir_ieq(l->b, ir_get(l->b, l->next_block), glsl_label(l, end));
   ir_break_if(l->b, ir_or(l->b, ended, ir_get(l->b, l->discarded)));
   ir_end_loop(l->b);
}

/* Returns false if inlining went past its bounds. */
static bool lower(struct glsl_linkage *linkage, struct glsl_program_stage *stage, bool flat)
{
   struct glsl_lowering l = {
      .s = linkage->s,
      .linkage = linkage,
      .stage = stage,
      .linked = &linkage->program->stages[stage->stage],
      .b = ir_builder_create(glsl_stage_name(stage->stage), 0),
      .top = linkage->value_stack,
      .flat = flat,
   };
   linkage->builder = l.b;
   if (!l.b)
      glsl_out_of_memory(l.s);
   for (size_t i = 0; i < stage->globals.count; i++)
      stage->globals.data[i]->cells = NULL;
   l.discarded = glsl_declare_flag(&l);
   glsl_begin_outputs(&l);
   if (flat)
      run_flat_stage(&l);
   else
      run_stage(&l);
   glsl_store_outputs(&l);

   linkage->builder = NULL;
   struct ir_function *function = ir_builder_finish(l.b);
   if (!function)
      glsl_out_of_memory(l.s);
   if (l.inlining_failed)
      ir_function_destroy(function);
   else
      l.linked->ir = function;
   return !l.inlining_failed;
}

void glsl_lower_stage(struct glsl_linkage *linkage, struct glsl_program_stage *stage)
{
   if (!linkage->value_stack)
      linkage->value_stack = malloc(GLSL_MAX_LIVE_SCALARS * sizeof(ir_value));
   if (!linkage->value_stack)
      glsl_out_of_memory(linkage->s);
   if (!lower(linkage, stage, false))
      lower(linkage, stage, true);
}
