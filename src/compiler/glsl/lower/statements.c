/* Lowers statements. Only loops become IR loops. `continue`, `return` and the `break` of a switch
 * set a flag instead, and the statements that they would skip are put under a branch on it, so a
 * loop's counter stays the same in all lanes. */
#include "compiler/glsl/lower/lowering.h"

/* The flags that a statement may have set. */
enum jump { JUMP_RETURN = 1, JUMP_CONTINUE = 2, JUMP_BREAK = 4 };

struct glsl_loop {
   ir_variable continued;
   bool returns;
};

static unsigned lower_list(struct glsl_lowering *l, const struct glsl_statement *statement);

static void set_flag(struct glsl_lowering *l, ir_variable flag, bool value)
{
   ir_set(l->b, flag, ir_bool(l->b, value));
}

static ir_variable new_flag(struct glsl_lowering *l)
{
   ir_variable flag = glsl_declare_flag(l);
   set_flag(l, flag, false);
   return flag;
}

static ir_value has_not_jumped(struct glsl_lowering *l, unsigned jumps)
{
   const struct glsl_frame *frame = l->frame;
   ir_value jumped = jumps & JUMP_RETURN ? ir_get(l->b, frame->returned) : ir_bool(l->b, false);
   if (jumps & JUMP_CONTINUE)
      jumped = ir_or(l->b, jumped, ir_get(l->b, frame->loop->continued));
   if (jumps & JUMP_BREAK)
      jumped = ir_or(l->b, jumped, ir_get(l->b, *frame->broke));
   return ir_not(l->b, jumped);
}

/* The scalar of an expression, to be used at once. */
static ir_value evaluate_scalar(struct glsl_lowering *l, const struct glsl_expr *e)
{
   l->top = glsl_evaluate(l, e);
   return *l->top;
}

static bool is_lone_if(const struct glsl_statement *list)
{
   return list && list->kind == GLSL_STATEMENT_IF && !list->next;
}

static NOINLINE unsigned lower_if(struct glsl_lowering *l, const struct glsl_statement *statement)
{
   unsigned jumps = 0, open = 0;
   do {
      ir_value condition = evaluate_scalar(l, statement->expr);
      uint64_t holds;
      if (!ir_as_constant(l->b, condition, &holds)) {
         glsl_if(l, condition);
         open++;
         jumps |= lower_list(l, statement->body);
         if (statement->otherwise)
            glsl_else(l);
      } else if (holds) {
         statement = statement->body;
         break;
      }
      statement = statement->otherwise;
   } while (is_lone_if(statement));
   jumps |= lower_list(l, statement);
   while (open--)
      glsl_end_if(l);
   return jumps;
}

/* Leaves the function in those lanes where `returned` holds. */
static unsigned leave_function(struct glsl_lowering *l, ir_value returned)
{
   if (!l->frame->loop)
      return JUMP_RETURN;
   l->frame->loop->returns = true;
   glsl_break_if(l, returned);
   return 0;
}

static NOINLINE unsigned lower_loop(struct glsl_lowering *l, const struct glsl_statement *statement)
{
   struct glsl_frame *frame = l->frame;
   struct glsl_loop *outer = frame->loop;
   const ir_variable *broke = frame->broke;
   unsigned discards = l->discards;

   glsl_loop(l);
   if (statement->kind == GLSL_STATEMENT_WHILE && statement->expr)
      glsl_break_if(l, ir_not(l->b, evaluate_scalar(l, statement->expr)));
   struct glsl_loop loop = {.continued = new_flag(l)};
   frame->loop = &loop;
   frame->broke = NULL;
   lower_list(l, statement->body);
   frame->loop = outer;
   frame->broke = broke;
   if (statement->step)
      l->top = glsl_evaluate(l, statement->step);
   if (statement->kind == GLSL_STATEMENT_DO)
      glsl_break_if(l, ir_not(l->b, evaluate_scalar(l, statement->expr)));
   /* `discard` may be the loop's only way out. */
   if (l->discards != discards)
      glsl_break_if(l, ir_get(l->b, l->discarded));
   glsl_end_loop(l);
   return loop.returns ? leave_function(l, ir_get(l->b, frame->returned)) : 0;
}

static ir_value matches(struct glsl_lowering *l, const struct glsl_statement *label,
                        ir_value selector)
{
   return ir_ieq(l->b, selector, ir_constant(l->b, IR_I32, label->expr->constant[0]));
}

static ir_value matches_none(struct glsl_lowering *l, const struct glsl_statement *list,
                             ir_value selector)
{
   ir_value any = ir_bool(l->b, false);
   for (; list; list = list->next) {
      if (list->kind == GLSL_STATEMENT_LABEL && list->expr)
         any = ir_or(l->b, any, matches(l, list, selector));
   }
   return ir_not(l->b, any);
}

/* The statements after each label run in the lanes that have come in and not yet left. */
static NOINLINE unsigned lower_switch(struct glsl_lowering *l,
                                      const struct glsl_statement *statement)
{
   ir_value *selector = glsl_evaluate(l, statement->expr);
   const ir_variable *outer = l->frame->broke;
   ir_variable entered = new_flag(l), broke = new_flag(l);
   l->frame->broke = &broke;
   unsigned jumps = 0;
   for (const struct glsl_statement *label = statement->body; label; label = label->next) {
      glsl_charge(l, 1);
      if (label->kind != GLSL_STATEMENT_LABEL)
         continue;
      ir_value enters =
         label->expr ? matches(l, label, *selector) : matches_none(l, statement->body, *selector);
      ir_set(l->b, entered, ir_or(l->b, ir_get(l->b, entered), enters));
      if (label->next && label->next->kind != GLSL_STATEMENT_LABEL) {
         glsl_if(l, ir_and(l->b, ir_get(l->b, entered), has_not_jumped(l, jumps)));
         jumps |= lower_list(l, label->next);
         glsl_end_if(l);
      }
   }
   l->frame->broke = outer;
   l->top = selector;
   return jumps & ~JUMP_BREAK;
}

static NOINLINE unsigned lower_jump(struct glsl_lowering *l, const struct glsl_statement *statement)
{
   struct glsl_frame *frame = l->frame;
   switch (statement->kind) {
   case GLSL_STATEMENT_BREAK:
      if (!frame->broke) {
         glsl_break_if(l, ir_bool(l->b, true));
         return 0;
      }
      set_flag(l, *frame->broke, true);
      return JUMP_BREAK;
   case GLSL_STATEMENT_CONTINUE: set_flag(l, frame->loop->continued, true); return JUMP_CONTINUE;
   case GLSL_STATEMENT_RETURN:
      if (statement->expr) {
         l->top = glsl_evaluate(l, statement->expr);
         glsl_set_cells(l, frame->result, l->top);
      }
      set_flag(l, frame->returned, true);
      return leave_function(l, ir_bool(l->b, true));
   default:
      /* The lane goes on, since its neighbours may need it for derivatives. */
      ir_discard_if(l->b, ir_bool(l->b, true));
      set_flag(l, l->discarded, true);
      l->discards++;
      return 0;
   }
}

static unsigned lower_statement(struct glsl_lowering *l, const struct glsl_statement *statement)
{
   glsl_charge(l, 1);
   switch (statement->kind) {
   case GLSL_STATEMENT_EXPRESSION: l->top = glsl_evaluate(l, statement->expr); return 0;
   case GLSL_STATEMENT_IF: return lower_if(l, statement);
   case GLSL_STATEMENT_WHILE:
   case GLSL_STATEMENT_DO: return lower_loop(l, statement);
   case GLSL_STATEMENT_SWITCH: return lower_switch(l, statement);
   default: return lower_jump(l, statement);
   }
}

static bool has_successor(const struct glsl_statement *statement)
{
   bool jumps = statement->kind == GLSL_STATEMENT_BREAK ||
                statement->kind == GLSL_STATEMENT_CONTINUE ||
                statement->kind == GLSL_STATEMENT_RETURN;
   return !jumps && statement->next && statement->next->kind != GLSL_STATEMENT_LABEL;
}

/* Up to the end of the list, or the next label. */
static unsigned lower_list(struct glsl_lowering *l, const struct glsl_statement *statement)
{
   unsigned jumps = 0;
   bool guarded = false;
   l->nesting++;
   for (; statement; statement = statement->next) {
      unsigned more = lower_statement(l, statement);
      jumps |= more;
      if (!has_successor(statement))
         break;
      if (more) {
         if (guarded)
            glsl_end_if(l);
         glsl_if(l, has_not_jumped(l, jumps));
         guarded = true;
      }
   }
   if (guarded)
      glsl_end_if(l);
   l->nesting--;
   return jumps;
}

void glsl_lower_body(struct glsl_lowering *l, struct glsl_frame *frame)
{
   l->frame = frame;
   frame->returned = new_flag(l);
   lower_list(l, frame->routine->function->body);
}
