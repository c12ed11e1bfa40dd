/* Branches and loops. They are the IR's own, except in flat form. There the stage is
 *
 *    loop { if (next_block == 0) { ...; next_block = 7; }  if (next_block == 1) { ... }  ... }
 *
 * so that a block can go on to any other, and a function can return to whichever call it came from.
 * GLSL has no recursion, so one frame for each function is enough. */
#include "compiler/glsl/lower/lowering.h"

/* Leaves room for the branches that the driver puts around a shader. */
#define MAX_DEPTH (IR_MAX_DEPTH / 2)

unsigned glsl_new_label(struct glsl_lowering *l)
{
   return ++l->labels;
}

ir_value glsl_label(struct glsl_lowering *l, unsigned label)
{
   return ir_int(l->b, (int32_t)label);
}

void glsl_begin_block(struct glsl_lowering *l, unsigned label)
{
   ir_if(l->b, ir_ieq(l->b, ir_get(l->b, l->next_block), glsl_label(l, label)));
   ir_value *values = l->linkage->value_stack;
   for (size_t i = 0; values + i < l->top; i++) {
      if (values[i] != IR_NONE)
         values[i] = glsl_from_word(l->b, ir_type_of(l->b, values[i]),
                                    ir_get(l->b, l->frame->saved_values.data[i]));
   }
}

void glsl_end_block(struct glsl_lowering *l, ir_value next_label)
{
   const ir_value *values = l->linkage->value_stack;
   glsl_charge(l, (size_t)(l->top - values));
   for (size_t i = 0; values + i < l->top; i++) {
      if (i == l->frame->saved_values.count)
         glsl_push(l->s, &l->frame->saved_values, ir_declare(l->b, IR_I32, true, 1));
      if (values[i] != IR_NONE)
         ir_set(l->b, l->frame->saved_values.data[i], glsl_to_word(l->b, values[i]));
   }
   ir_set(l->b, l->next_block, next_label);
   ir_end_if(l->b);
}

/* Jumps to `target`, and goes on emitting at `following`. */
static void jump(struct glsl_lowering *l, unsigned target, unsigned following)
{
   glsl_end_block(l, glsl_label(l, target));
   glsl_begin_block(l, following);
}

static void jump_if(struct glsl_lowering *l, ir_value condition, unsigned target)
{
   unsigned following = glsl_new_label(l);
   glsl_end_block(l, ir_select(l->b, condition, glsl_label(l, target), glsl_label(l, following)));
   glsl_begin_block(l, following);
}

static struct glsl_construct open_construct(struct glsl_lowering *l, bool is_loop)
{
   if (l->constructs.count == MAX_DEPTH)
      glsl_fail(l->s, "branches and loops are nested, or chained by `else', more than %u deep",
                MAX_DEPTH);
   unsigned other = glsl_new_label(l);
   struct glsl_construct construct = {other, is_loop ? glsl_new_label(l) : other, is_loop};
   glsl_push(l->s, &l->constructs, construct);
   return construct;
}

void glsl_if(struct glsl_lowering *l, ir_value condition)
{
   struct glsl_construct branch = open_construct(l, false);
   if (l->flat)
      jump_if(l, ir_not(l->b, condition), branch.other);
   else
      ir_if(l->b, condition);
}

void glsl_else(struct glsl_lowering *l)
{
   struct glsl_construct *branch = &l->constructs.data[l->constructs.count - 1];
   branch->end = glsl_new_label(l);
   if (l->flat)
      jump(l, branch->end, branch->other);
   else
      ir_else(l->b);
}

void glsl_end_if(struct glsl_lowering *l)
{
   struct glsl_construct branch = l->constructs.data[--l->constructs.count];
   if (l->flat)
      jump(l, branch.end, branch.end);
   else
      ir_end_if(l->b);
}

void glsl_loop(struct glsl_lowering *l)
{
   struct glsl_construct loop = open_construct(l, true);
   if (l->flat)
      jump(l, loop.other, loop.other);
   else
      ir_loop(l->b);
}

void glsl_break_if(struct glsl_lowering *l, ir_value condition)
{
   if (!l->flat) {
      ir_break_if(l->b, condition);
      return;
   }
   size_t i = l->constructs.count - 1;
   while (!l->constructs.data[i].is_loop)
      i--;
   jump_if(l, condition, l->constructs.data[i].end);
}

void glsl_end_loop(struct glsl_lowering *l)
{
   struct glsl_construct loop = l->constructs.data[--l->constructs.count];
   if (l->flat)
      jump(l, loop.other, loop.end);
   else
      ir_end_loop(l->b);
}
