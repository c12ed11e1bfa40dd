/* Moves each value to just before the outermost loop that does not change it, also out of the
 * branches inside that loop. */
#include <stdlib.h>

#include "ir/passes/passes.h"
#include "ir/passes/rewrite.h"

struct placement {
   uint16_t loop_depth;
   bool moved;
   /* A loop heads the list of the values that go before it, and `last` is its tail. */
   ir_value next, last;
};

struct hoister {
   const struct ir_function *function;
   struct placement *places;
   ir_value *next_write, *last_write;
   ir_value *loops; /* around the current instruction, outermost first */
   unsigned loop_depth;
};

/* How many of the loops around a read write its variable. */
static unsigned depth_of_writes(const struct hoister *h, ir_variable variable)
{
   ir_value last = h->last_write[variable];
   ir_value next = h->next_write[last ? last : h->function->instrs.count + variable];
   unsigned low = 0, high = h->loop_depth;
   while (low < high) {
      unsigned middle = (low + high) / 2;
      ir_value loop = h->loops[middle];
      if (last > loop || next < ir_block_end(h->function, loop))
         low = middle + 1;
      else
         high = middle;
   }
   return low;
}

static unsigned least_depth(const struct hoister *h, const struct ir_instr *instr)
{
   if (!ir_is_movable(instr) && !ir_has(instr, IR_IS_READ))
      return h->loop_depth;
   unsigned depth = ir_has(instr, IR_IS_READ) ? depth_of_writes(h, instr->imm) : 0;
   for (unsigned i = 0; i < ARRAY_SIZE(instr->src); i++)
      depth = MAX2(depth, h->places[instr->src[i]].loop_depth);
   return depth;
}

/* Returns whether anything moves. */
static bool place_all(struct hoister *h)
{
   bool any = false;
   for (ir_value i = 1; i < h->function->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(h->function, i);
      unsigned depth = h->places[i].loop_depth = least_depth(h, instr);
      if (instr->op == IR_OP_LOOP) {
         h->loops[h->loop_depth++] = h->places[i].last = i;
      } else if (instr->op == IR_OP_END_LOOP) {
         h->loop_depth--;
      } else if (ir_has(instr, IR_IS_WRITE)) {
         h->last_write[instr->imm] = i;
      } else if (depth < h->loop_depth && !ir_has(instr, IR_IS_GLOBAL)) {
         struct placement *list = &h->places[h->loops[depth]];
         h->places[list->last].next = i;
         list->last = i;
         any = h->places[i].moved = true;
      }
   }
   return any;
}

static struct ir_function *move_all(const struct hoister *h)
{
   struct ir_rewrite rewrite;
   bool ok = ir_rewrite_init(&rewrite, h->function, NULL);
   for (ir_value i = 1; ok && i < h->function->instrs.count; i++) {
      if (h->places[i].moved)
         continue;
      for (ir_value moved = h->places[i].next; moved; moved = h->places[moved].next)
         ir_rewrite_copy(&rewrite, moved);
      ir_rewrite_copy(&rewrite, i);
   }
   return ir_rewrite_finish(&rewrite, ok);
}

struct ir_function *ir_hoist_invariants(struct ir_function *function)
{
   struct hoister h = {
      .function = function,
      .places = calloc(function->instrs.count, sizeof *h.places),
      .next_write = ir_chain_accesses(function, IR_IS_WRITE),
      .last_write = calloc(function->variables.count + 1, sizeof *h.last_write),
      .loops = calloc(MIN2(function->instrs.count, IR_MAX_DEPTH), sizeof *h.loops),
   };
   struct ir_function *result = NULL;
   if (h.places && h.next_write && h.last_write && h.loops)
      result = place_all(&h) ? move_all(&h) : function;
   free(h.places);
   free(h.next_write);
   free(h.last_write);
   free(h.loops);
   return result;
}
