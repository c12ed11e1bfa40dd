/* Replaces reads of a variable by the value that it is known to hold.
 *
 * A variable's last write or read stays good while its block is open, unless a loop has been
 * entered since that writes the variable further on. */
#include <stdlib.h>

#include "ir/passes/passes.h"
#include "ir/passes/rewrite.h"

struct knowledge {
   ir_value value; /* IR_NONE stands for the zero that it starts with */
   ir_value block; /* in the new function, where branches on constants are gone */
   unsigned loop_depth;
};

struct forwarder {
   struct ir_rewrite rewrite;
   struct knowledge *known;
   ir_value *next_write;
   ir_value *loop_ends; /* of the loops around the current instruction, outermost first */
   unsigned loop_depth;
};

static ir_value *upcoming_write(const struct forwarder *f, ir_variable variable)
{
   return &f->next_write[f->rewrite.from->instrs.count + variable];
}

static bool still_holds(const struct forwarder *f, ir_variable variable)
{
   const struct knowledge *known = &f->known[variable];
   if (ir_block_end(f->rewrite.b->function, known->block) != UINT32_MAX)
      return false;
   return known->loop_depth >= f->loop_depth ||
          *upcoming_write(f, variable) > f->loop_ends[known->loop_depth];
}

static void learn(struct forwarder *f, ir_variable variable, ir_value value)
{
   if (!f->rewrite.b->unreachable)
      f->known[variable] = (struct knowledge){value, f->rewrite.b->block, f->loop_depth};
}

static void forward_read(struct forwarder *f, ir_value index, const struct ir_instr *read)
{
   struct ir_rewrite *rewrite = &f->rewrite;
   if (still_holds(f, read->imm)) {
      ir_value value = f->known[read->imm].value;
      rewrite->values[index] = value ? value : ir_constant(rewrite->b, read->type, 0);
   } else {
      ir_rewrite_copy(rewrite, index);
      learn(f, read->imm, rewrite->values[index]);
   }
}

static void forward(struct forwarder *f, ir_value index)
{
   const struct ir_instr *instr = ir_at(f->rewrite.from, index);
   if (instr->op == IR_OP_GET) {
      forward_read(f, index, instr);
      return;
   }
   ir_rewrite_copy(&f->rewrite, index);
   if (instr->op == IR_OP_SET) {
      *upcoming_write(f, instr->imm) = f->next_write[index];
      learn(f, instr->imm, ir_rewrite_value(&f->rewrite, instr->src[0]));
   } else if (instr->op == IR_OP_LOOP) {
      f->loop_ends[f->loop_depth++] = instr->imm;
   } else if (instr->op == IR_OP_END_LOOP) {
      f->loop_depth--;
   }
}

struct ir_function *ir_forward_variables(struct ir_function *function)
{
   if (!function->variables.count)
      return function;
   struct forwarder f = {
      .known = calloc(function->variables.count, sizeof *f.known),
      .next_write = ir_chain_accesses(function, IR_IS_WRITE),
      .loop_ends = calloc(MIN2(function->instrs.count, IR_MAX_DEPTH), sizeof *f.loop_ends),
   };
   bool ok = ir_rewrite_init(&f.rewrite, function, NULL) && f.known && f.next_write && f.loop_ends;
   for (ir_value i = 1; ok && i < function->instrs.count; i++)
      forward(&f, i);
   free(f.known);
   free(f.next_write);
   free(f.loop_ends);
   return ir_rewrite_finish(&f.rewrite, ok);
}
