/* Rewrites a shader so that all its lanes take one path, and counts the trips of its loops.
 *
 * Every lane computes every value, so derivatives and texture look-ups need no care. Only writes,
 * discards and jumps heed the mask of active lanes. That mask is the product of the varying
 * conditions since the innermost masked loop began, and of that loop's running lanes. */
#include <stdlib.h>

#include "ir/passes/passes.h"
#include "ir/passes/rewrite.h"
#include "ir/shader.h"

/* A masked branch that costs more than this many instructions is skipped when no lane takes it. */
#define SKIP_COST 24

struct frame {
   ir_value conditions;
   bool in_masked_loop;
   ir_variable looping; /* the lanes that have not left that loop */
   ir_variable running; /* those of them that have not finished this trip */
   bool is_skippable;   /* the masked branch is inside an `if` of ours */
};

struct masker {
   struct ir_rewrite rewrite;
   struct ir_builder *b;
   const struct ir_function *shader;
   struct ir_divergence found;
   /* Sums over the instructions before each. */
   struct totals {
      uint32_t cost, discards, continues;
   } * totals;
   struct frame *frames, *top;
   ir_variable trips, discarded;
   bool counts_trips;
};

static void add_up(struct masker *m)
{
   struct totals sum = {0};
   for (ir_value i = 0; i < m->shader->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(m->shader, i);
      m->totals[i] = sum;
      if (instr->op == IR_OP_LOOP || instr->op == IR_OP_SAMPLE || instr->op == IR_OP_GET_ELEMENT ||
          instr->op == IR_OP_SET_ELEMENT)
         sum.cost += SKIP_COST;
      sum.cost += !ir_has(instr, IR_IS_GLOBAL);
      sum.discards += instr->op == IR_OP_DISCARD_IF;
      sum.continues += instr->op == IR_OP_CONTINUE_IF;
   }
}

static ir_value active_lanes(const struct masker *m)
{
   if (!m->top->in_masked_loop)
      return m->top->conditions;
   return ir_and(m->b, m->top->conditions, ir_get(m->b, m->top->running));
}

/* The lanes of `mask` that are worth going on for. */
static ir_value alive(const struct masker *m, ir_value mask)
{
   ir_value live = ir_load_system_value(m->b, IR_SYSTEM_LIVE_LANES);
   return ir_and(m->b, mask, ir_and(m->b, live, ir_not(m->b, ir_get(m->b, m->discarded))));
}

static void break_unless_any(const struct masker *m, ir_value mask)
{
   ir_break_if(m->b, ir_not(m->b, ir_any(m->b, mask)));
}

static void push_frame(struct masker *m)
{
   m->top[1] = m->top[0];
   m->top++;
}

static void begin_masked_branch(struct masker *m, ir_value block, ir_value condition)
{
   uint32_t cost = m->totals[ir_block_end(m->shader, block)].cost - m->totals[block].cost;
   push_frame(m);
   m->top->conditions = ir_and(m->b, m->top->conditions, condition);
   m->top->is_skippable = cost > SKIP_COST;
   if (m->top->is_skippable)
      ir_if(m->b, ir_any(m->b, alive(m, active_lanes(m))));
}

static void end_masked_branch(struct masker *m)
{
   if (m->top->is_skippable)
      ir_end_if(m->b);
   m->top--;
}

static void lower_branch(struct masker *m, ir_value index)
{
   const struct ir_instr *instr = ir_at(m->shader, index);
   ir_value start = instr->op == IR_OP_END_IF ? instr->imm : ir_construct_of(m->shader, index);
   if (!m->found.diverges[start]) {
      ir_rewrite_copy(&m->rewrite, index);
      return;
   }
   if (instr->op != IR_OP_IF)
      end_masked_branch(m);
   if (instr->op != IR_OP_END_IF) {
      ir_value condition = ir_rewrite_value(&m->rewrite, ir_at(m->shader, start)->src[0]);
      begin_masked_branch(m, index, instr->op == IR_OP_IF ? condition : ir_not(m->b, condition));
   }
}

/* A loop that only serves to be broken out of, as for an early return, never comes round. */
static bool can_repeat(const struct masker *m, ir_value loop, ir_value end)
{
   const struct ir_instr *last = ir_at(m->shader, end - 1);
   return last->op != IR_OP_BREAK_IF || ir_at(m->shader, last->src[0])->op != IR_OP_CONSTANT ||
          m->totals[end].continues != m->totals[loop].continues;
}

static ir_value has_overrun(const struct masker *m)
{
   return ir_ilt(m->b, ir_int(m->b, IR_MAX_LOOP_TRIPS), ir_get(m->b, m->trips));
}

static void count_trip(struct masker *m)
{
   ir_set(m->b, m->trips, ir_iadd(m->b, ir_get(m->b, m->trips), ir_int(m->b, 1)));
   ir_break_if(m->b, has_overrun(m));
   m->counts_trips = true;
}

static void begin_loop(struct masker *m, ir_value loop)
{
   struct ir_builder *b = m->b;
   ir_value end = ir_block_end(m->shader, loop), entering = active_lanes(m);
   bool continues = m->found.diverges[end], is_masked = m->found.diverges[loop] || continues;
   bool discards = m->totals[end].discards != m->totals[loop].discards;
   bool repeats = can_repeat(m, loop, end);
   push_frame(m);
   if (is_masked) {
      ir_variable looping = ir_declare(b, IR_BOOL, true, 1);
      *m->top = (struct frame){.conditions = ir_bool(b, true),
                               .in_masked_loop = true,
                               .looping = looping,
                               .running = continues ? ir_declare(b, IR_BOOL, true, 1) : looping};
      ir_set(b, looping, repeats ? alive(m, entering) : entering);
   }
   ir_loop(b);
   if (is_masked) {
      ir_value lanes = ir_get(b, m->top->looping);
      if (discards && repeats) {
         lanes = alive(m, lanes);
         ir_set(b, m->top->looping, lanes);
      }
      ir_set(b, m->top->running, lanes);
      break_unless_any(m, lanes);
   } else if (discards || ir_is_varying(b, entering)) {
      break_unless_any(m, alive(m, entering));
   }
   if (repeats)
      count_trip(m);
}

static void drop_lanes(const struct masker *m, ir_variable mask, ir_value lanes)
{
   ir_set(m->b, mask, ir_and(m->b, ir_get(m->b, mask), ir_not(m->b, lanes)));
}

static void lower_jump(struct masker *m, const struct ir_instr *jump)
{
   struct ir_builder *b = m->b;
   const struct frame *frame = m->top;
   ir_value lanes = ir_and(b, frame->conditions, ir_rewrite_value(&m->rewrite, jump->src[0]));
   if (frame->running != frame->looping && jump->op == IR_OP_BREAK_IF)
      drop_lanes(m, frame->looping, ir_and(b, lanes, ir_get(b, frame->running)));
   drop_lanes(m, frame->running, lanes);
   if (jump->op == IR_OP_BREAK_IF)
      break_unless_any(m, ir_get(b, frame->looping));
}

static void lower_write(struct masker *m, ir_value index)
{
   struct ir_instr write = ir_rewrite_instr(&m->rewrite, index);
   ir_value old = ir_get_element(m->b, write.imm, write.src[1]);
   write.src[0] = ir_select(m->b, active_lanes(m), write.src[0], old);
   ir_build(m->b, write);
}

static void lower_clear(struct masker *m, ir_value index)
{
   struct ir_builder *b = m->b;
   ir_variable array = ir_at(m->shader, index)->imm;
   const struct ir_variable_info *info = &m->shader->variables.data[array];
   array = ir_rewrite_variable(&m->rewrite, array);
   ir_value lanes = active_lanes(m), zero = ir_constant(b, info->type, 0);
   for (unsigned i = 0; i < info->length; i++) {
      ir_value element = ir_int(b, (int32_t)i), old = ir_get_element(b, array, element);
      ir_set_element(b, array, element, ir_select(b, lanes, zero, old));
   }
}

static void lower_discard(struct masker *m, const struct ir_instr *discard)
{
   ir_value lanes = ir_and(m->b, active_lanes(m), ir_rewrite_value(&m->rewrite, discard->src[0]));
   ir_set(m->b, m->discarded, ir_or(m->b, ir_get(m->b, m->discarded), lanes));
   ir_discard_if(m->b, lanes);
}

static void lower(struct masker *m, ir_value index)
{
   const struct ir_instr *instr = ir_at(m->shader, index);
   bool diverges = m->found.diverges[index];
   if (instr->op == IR_OP_IF || instr->op == IR_OP_ELSE || instr->op == IR_OP_END_IF) {
      lower_branch(m, index);
   } else if (instr->op == IR_OP_LOOP) {
      begin_loop(m, index);
   } else if (instr->op == IR_OP_END_LOOP) {
      ir_end_loop(m->b);
      m->top--;
   } else if (instr->op == IR_OP_DISCARD_IF) {
      lower_discard(m, instr);
   } else if (diverges && ir_has(instr, IR_IS_JUMP)) {
      lower_jump(m, instr);
   } else if (diverges && ir_has(instr, IR_IS_WRITE)) {
      (instr->op == IR_OP_CLEAR ? lower_clear : lower_write)(m, index);
   } else {
      ir_rewrite_copy(&m->rewrite, index);
   }
}

static void lower_all(struct masker *m)
{
   const struct ir_function *shader = m->shader;
   m->b = m->rewrite.b;
   for (size_t i = 0; i < shader->variables.count; i++) {
      const struct ir_variable_info *info = &shader->variables.data[i];
      m->rewrite.variables[i] =
         ir_declare(m->b, info->type, m->found.variable_varies[i], info->length) + 1;
   }
   m->trips = ir_declare(m->b, IR_I32, false, 1);
   m->discarded = ir_declare(m->b, IR_BOOL, true, 1);
   m->top = m->frames;
   *m->top = (struct frame){.conditions = ir_bool(m->b, true)};
   add_up(m);
   for (ir_value i = 1; i < shader->instrs.count; i++)
      lower(m, i);
   if (m->counts_trips)
      ir_overran_if(m->b, has_overrun(m));
}

static bool has_control_flow(const struct ir_function *shader)
{
   for (ir_value i = 1; i < shader->instrs.count; i++) {
      if (ir_has(ir_at(shader, i), IR_IS_CONTROL))
         return true;
   }
   return false;
}

struct ir_function *ir_mask_branches(struct ir_function *shader)
{
   if (!has_control_flow(shader))
      return shader;
   struct masker m = {
      .shader = shader,
      .totals = malloc(shader->instrs.count * sizeof *m.totals),
      .frames = malloc((IR_MAX_DEPTH + 1) * sizeof *m.frames),
   };
   bool ok = ir_rewrite_init(&m.rewrite, shader, NULL) && m.totals && m.frames &&
             ir_find_divergence(shader, &m.found);
   if (ok)
      lower_all(&m);
   free(m.found.diverges);
   free(m.totals);
   free(m.frames);
   return ir_rewrite_finish(&m.rewrite, ok);
}
