/* Lowers calls: copies the arguments in, runs the body, and copies the results out (GLSL 3.30,
 * section 6.1.1). The body is inlined, or in flat form jumped to. */
#include "compiler/glsl/lower/lowering.h"

struct argument {
   ir_value *values;
   struct glsl_place place; /* of an `out` or `inout` one */
};

static struct glsl_frame *frame_for(struct glsl_lowering *l, struct glsl_routine *routine)
{
   if (routine->shared_frame)
      return routine->shared_frame;
   const struct glsl_function *function = routine->function;
   glsl_charge(l, 16 + function->local_count);
   struct glsl_frame *frame = glsl_scratch(l->s, sizeof *frame);
   frame->routine = routine;
   frame->locals = glsl_scratch(l->s, function->local_count * sizeof(struct glsl_cells *));
   frame->result = glsl_new_cells(l, function->result, false);
   if (l->flat) {
      frame->entry = glsl_new_label(l);
      frame->return_to = ir_declare(l->b, IR_I32, true, 1);
      routine->shared_frame = frame;
   }
   return frame;
}

/* Once this has failed, what is left of the stage is skimmed and thrown away. */
static bool may_inline(struct glsl_lowering *l)
{
   l->inlining_failed |= ir_builder_size(l->b) > GLSL_MAX_INLINED_INSTRUCTIONS ||
                         l->steps > GLSL_MAX_LOWERING_STEPS / 8 ||
                         l->nesting > GLSL_MAX_INLINED_NESTING ||
                         l->indexed_scalars > GLSL_MAX_INDEXED_SCALARS / 2;
   return !l->inlining_failed;
}

static void enter(struct glsl_lowering *l, struct glsl_frame *frame)
{
   if (l->flat) {
      unsigned after = glsl_new_label(l);
      ir_set(l->b, frame->return_to, glsl_label(l, after));
      glsl_end_block(l, glsl_label(l, frame->entry));
      glsl_begin_block(l, after);
   } else if (may_inline(l)) {
      struct glsl_frame *caller = l->frame;
      glsl_lower_body(l, frame);
      l->frame = caller;
   }
}

void glsl_run(struct glsl_lowering *l, struct glsl_routine *routine)
{
   if (routine->function->body)
      enter(l, frame_for(l, routine));
}

void glsl_emit_shared(struct glsl_lowering *l, const struct glsl_routine *routine)
{
   struct glsl_frame *frame = routine->shared_frame;
   if (!frame)
      return;
   glsl_begin_block(l, frame->entry);
   glsl_lower_body(l, frame);
   glsl_end_block(l, ir_get(l->b, frame->return_to));
}

static void evaluate_argument(struct glsl_lowering *l, const struct glsl_expr *e,
                              unsigned direction, struct argument *argument)
{
   if (!(direction & GLSL_OUT)) {
      argument->values = glsl_evaluate(l, e);
      return;
   }
   glsl_lower_place(l, e, &argument->place);
   argument->values = glsl_push_values(l, e->type->size);
   if (direction & GLSL_IN)
      glsl_load(l, &argument->place, argument->values);
}

static NOINLINE void copy_in(struct glsl_lowering *l, struct glsl_frame *frame,
                             const struct glsl_variable *parameter, const ir_value *values)
{
   bool unchanged = !parameter->written && !(parameter->qualifiers.flags & GLSL_OUT);
   if (!l->flat && unchanged && !parameter->indexed_dynamically) {
      /* Constants and samplers then stay known within the body. */
      struct glsl_cells *cells = frame->locals[parameter->index] =
         glsl_scratch(l->s, sizeof *cells);
      cells->values = values;
   } else if (parameter->qualifiers.flags & GLSL_IN) {
      glsl_set_cells(l, glsl_local_cells(l, frame, parameter), values);
   }
}

static NOINLINE void copy_out(struct glsl_lowering *l, struct glsl_frame *frame,
                              const struct glsl_variable *parameter,
                              const struct argument *argument)
{
   const struct glsl_type *from = parameter->type, *to = argument->place.type;
   glsl_get_cells(l, glsl_local_cells(l, frame, parameter), argument->values);
   for (unsigned i = 0; glsl_is_plain(from) && i < from->size; i++)
      argument->values[i] =
         glsl_emit_conversion(l->b, from->basic.base, to->basic.base, argument->values[i]);
   glsl_store(l, &argument->place, argument->values);
}

void glsl_lower_call(struct glsl_lowering *l, const struct glsl_expr *e, ir_value *result)
{
   struct glsl_routine *routine = l->frame->routine->unit->routines[e->function->index];
   if (!routine)
      glsl_fail(l->s, "function `%s' is called but not defined", e->function->name);
   struct glsl_variable *const *parameters = routine->function->parameters;
   struct argument *arguments = glsl_scratch(l->s, e->operand_count * sizeof *arguments);
   for (unsigned i = 0; i < e->operand_count; i++)
      evaluate_argument(l, e->operands[i], parameters[i]->qualifiers.flags, &arguments[i]);

   struct glsl_frame *frame = frame_for(l, routine);
   for (unsigned i = 0; i < e->operand_count; i++)
      copy_in(l, frame, parameters[i], arguments[i].values);
   enter(l, frame);
   glsl_get_cells(l, frame->result, result);
   for (unsigned i = 0; i < e->operand_count; i++) {
      if (parameters[i]->qualifiers.flags & GLSL_OUT)
         copy_out(l, frame, parameters[i], &arguments[i]);
   }
}
