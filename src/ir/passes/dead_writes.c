/* Finds writes of variables that are overwritten, or reach the end, on every path before any read.
 * It walks backwards, and remembers for each variable the nearest overwrite that is sure to run. */
#include <stdlib.h>

#include "ir/passes/passes.h"

struct overwrite {
   ir_value at; /* IR_NONE for the end of the function */
   bool read_first;
   unsigned loop_depth;
};

struct open_loop {
   ir_value start;
   ir_value next_jump;
};

struct finder {
   const struct ir_function *function;
   struct overwrite *overwrites;
   ir_value *earlier_read;  /* for each variable, the last one before the current instruction */
   ir_value *read_before;   /* for each read, the one before it */
   struct open_loop *loops; /* outermost first */
   unsigned loop_depth;
};

static bool is_overwritten(const struct finder *f, ir_value index, ir_variable variable)
{
   const struct overwrite *overwrite = &f->overwrites[variable];
   if (overwrite->read_first ||
       !ir_block_contains(f->function, ir_at(f->function, overwrite->at)->block, index))
      return false;
   /* A jump may skip it, and a loop that ends before it may come round to a read. */
   unsigned depth = overwrite->loop_depth;
   if (depth && f->loops[depth - 1].next_jump < overwrite->at)
      return false;
   return depth == f->loop_depth || f->earlier_read[variable] < f->loops[depth].start;
}

/* Returns whether the instruction is a dead write. */
static bool step_back(struct finder *f, ir_value index)
{
   const struct ir_instr *instr = ir_at(f->function, index);
   if (instr->op == IR_OP_END_LOOP) {
      f->loops[f->loop_depth++] = (struct open_loop){instr->imm, UINT32_MAX};
   } else if (instr->op == IR_OP_LOOP) {
      f->loop_depth--;
   } else if (ir_has(instr, IR_IS_JUMP)) {
      f->loops[f->loop_depth - 1].next_jump = index;
   } else if (ir_has(instr, IR_IS_READ)) {
      f->overwrites[instr->imm].read_first = true;
      f->earlier_read[instr->imm] = f->read_before[index];
   } else if (ir_has(instr, IR_IS_WRITE)) {
      if (is_overwritten(f, index, instr->imm))
         return true;
      if (instr->op != IR_OP_SET_ELEMENT)
         f->overwrites[instr->imm] = (struct overwrite){index, false, f->loop_depth};
   }
   return false;
}

bool ir_find_dead_writes(const struct ir_function *function, bool *dead)
{
   size_t count = function->instrs.count, variables = function->variables.count;
   if (!variables)
      return true;
   struct finder f = {
      .function = function,
      .overwrites = calloc(variables, sizeof *f.overwrites),
      .earlier_read = calloc(variables, sizeof *f.earlier_read),
      .read_before = calloc(count, sizeof *f.read_before),
      .loops = calloc(MIN2(function->instrs.count, IR_MAX_DEPTH), sizeof *f.loops),
   };
   bool ok = f.overwrites && f.earlier_read && f.read_before && f.loops;
   for (ir_value i = 1; ok && i < count; i++) {
      const struct ir_instr *instr = ir_at(function, i);
      if (ir_has(instr, IR_IS_READ)) {
         f.read_before[i] = f.earlier_read[instr->imm];
         f.earlier_read[instr->imm] = i;
      }
   }
   for (ir_value i = count - 1; ok && i > 0; i--)
      dead[i] = step_back(&f, i);
   free(f.overwrites);
   free(f.earlier_read);
   free(f.read_before);
   free(f.loops);
   return ok;
}
