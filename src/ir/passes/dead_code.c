/* Keeps only what stores, outputs and discards depend on. An instruction needs its operands and
 * the construct around it; a read needs its variable's writes, and a loop its jumps. */
#include <stdlib.h>

#include "ir/passes/passes.h"
#include "ir/passes/rewrite.h"

struct marker {
   const struct ir_function *function;
   bool *live, *dead_write;
   ir_value *pending;
   size_t pending_count;
   /* Lists: of a variable's writes, from [count + variable], and of a loop's jumps, from [loop]. */
   ir_value *next;
};

static void mark(struct marker *m, ir_value index)
{
   if (!m->live[index] && !m->dead_write[index]) {
      m->live[index] = true;
      m->pending[m->pending_count++] = index;
   }
}

static void mark_list(struct marker *m, ir_value *head)
{
   for (ir_value i = *head; i != UINT32_MAX; i = m->next[i])
      mark(m, i);
   *head = UINT32_MAX;
}

static void mark_needs(struct marker *m, ir_value index)
{
   const struct ir_function *function = m->function;
   const struct ir_instr *instr = ir_at(function, index);
   for (unsigned i = 0; i < ARRAY_SIZE(instr->src); i++)
      mark(m, instr->src[i]);
   mark(m, instr->block);
   if (ir_has(instr, IR_IS_READ))
      mark_list(m, &m->next[function->instrs.count + instr->imm]);
   else if (instr->op == IR_OP_ELSE)
      mark(m, ir_construct_of(function, index));
   else if (instr->op == IR_OP_IF || instr->op == IR_OP_LOOP)
      mark(m, ir_construct_end(function, index));
   if (instr->op == IR_OP_LOOP)
      mark_list(m, &m->next[index]);
}

static void mark_all(struct marker *m)
{
   m->live[IR_NONE] = true;
   for (ir_value i = 1; i < m->function->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(m->function, i);
      if (ir_has(instr, IR_IS_EFFECT)) {
         mark(m, i);
      } else if (ir_has(instr, IR_IS_JUMP)) {
         m->next[i] = m->next[instr->loop];
         m->next[instr->loop] = i;
      }
   }
   while (m->pending_count)
      mark_needs(m, m->pending[--m->pending_count]);
}

static struct ir_function *sweep(struct ir_function *function, const bool *live)
{
   if (!memchr(live, false, function->instrs.count))
      return function;
   struct ir_rewrite rewrite;
   bool ok = ir_rewrite_init(&rewrite, function, NULL);
   for (ir_value i = 1; ok && i < function->instrs.count; i++) {
      if (live[i])
         ir_rewrite_copy(&rewrite, i);
   }
   return ir_rewrite_finish(&rewrite, ok);
}

struct ir_function *ir_remove_dead_code(struct ir_function *function)
{
   size_t count = function->instrs.count;
   struct marker m = {
      .function = function,
      .live = calloc(count, sizeof *m.live),
      .dead_write = calloc(count, sizeof *m.dead_write),
      .pending = malloc(count * sizeof *m.pending),
      .next = ir_chain_accesses(function, IR_IS_WRITE),
   };
   bool ok =
      m.live && m.dead_write && m.pending && m.next && ir_find_dead_writes(function, m.dead_write);
   if (ok)
      mark_all(&m);
   free(m.dead_write);
   free(m.pending);
   free(m.next);
   struct ir_function *result = ok ? sweep(function, m.live) : NULL;
   free(m.live);
   return result;
}
