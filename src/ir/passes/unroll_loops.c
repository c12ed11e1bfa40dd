/* Unrolls short innermost loops. It finds the number of trips by running a loop on constants, so
 * the counter may step in any way. Every jump must turn out to be decided by constants. */
#include <stdlib.h>

#include "ir/evaluate.h"
#include "ir/passes/passes.h"
#include "ir/passes/rewrite.h"

#define MAX_TRIPS 32
#define MAX_UNROLLED_SIZE 1024 /* instructions of one loop */
#define MAX_GROWTH 8192        /* of the function, in one pass */
#define SAMPLE_SIZE 32         /* what a texture look-up counts as */

struct guess {
   uint64_t bits;
   bool known;
};

struct variable {
   ir_value last_write; /* before the loop */
   ir_value loop;       /* for which `guess` holds */
   struct guess guess;
};

struct unroller {
   const struct ir_function *function;
   struct guess *values;
   struct variable *variables;
   ir_value loop;
   /* The instructions that the loop runs, in order, without its jumps and decided branches. */
   ir_value *trace;
   size_t trace_length, size;
};

static struct guess guess_value(const struct unroller *u, ir_value value)
{
   const struct ir_instr *instr = ir_at(u->function, value);
   if (instr->op == IR_OP_CONSTANT || !value)
      return (struct guess){instr->imm, true};
   return value > u->loop ? u->values[value] : (struct guess){0};
}

static struct guess guess_variable(const struct unroller *u, ir_variable index)
{
   const struct variable *variable = &u->variables[index];
   if (variable->loop == u->loop)
      return variable->guess;
   const struct ir_instr *loop = ir_at(u->function, u->loop);
   const struct ir_instr *write = ir_at(u->function, variable->last_write);
   if (write->loop != loop->loop || !ir_block_contains(u->function, write->block, u->loop))
      return (struct guess){0};
   return guess_value(u, write->src[0]);
}

/* `certain` is false inside a branch that may or may not be taken. */
static void guess_instr(struct unroller *u, ir_value index, bool certain)
{
   const struct ir_instr *instr = ir_at(u->function, index);
   struct guess result = {.known = ir_can_evaluate(instr)};
   uint64_t operands[3];
   for (unsigned i = 0; i < ARRAY_SIZE(operands); i++) {
      struct guess operand = guess_value(u, instr->src[i]);
      operands[i] = operand.bits;
      result.known &= operand.known;
   }
   if (result.known) {
      result.bits = ir_evaluate_instr(u->function, instr, operands);
   } else if (instr->op == IR_OP_GET) {
      result = guess_variable(u, instr->imm);
   } else if (instr->op == IR_OP_SET) {
      struct variable *variable = &u->variables[instr->imm];
      variable->loop = u->loop;
      variable->guess = certain ? guess_value(u, instr->src[0]) : (struct guess){0};
   }
   u->values[index] = result;
}

/* Runs one trip. Returns the jump or `end_loop` that ends it, or IR_NONE to give up. */
static ir_value trace_trip(struct unroller *u)
{
   const struct ir_function *function = u->function;
   ir_value undecided_until = IR_NONE;
   for (ir_value i = u->loop + 1; u->size < MAX_UNROLLED_SIZE; i++) {
      const struct ir_instr *instr = ir_at(function, i);
      bool certain = i > undecided_until;
      struct guess condition = guess_value(u, instr->src[0]);
      u->size += instr->op == IR_OP_SAMPLE ? SAMPLE_SIZE : 1;
      if (instr->op == IR_OP_LOOP)
         return IR_NONE;
      if (instr->op == IR_OP_END_LOOP)
         return i;
      if (ir_has(instr, IR_IS_JUMP)) {
         if (!condition.known || condition.bits)
            return condition.known && certain ? i : IR_NONE;
      } else if (certain && ir_has(instr, IR_IS_CONTROL) && condition.known) {
         if (instr->op == IR_OP_ELSE || (instr->op == IR_OP_IF && !condition.bits))
            i = instr->imm;
      } else {
         if (certain && instr->op == IR_OP_IF)
            undecided_until = ir_construct_end(function, i);
         guess_instr(u, i, certain);
         u->trace[u->trace_length++] = i;
      }
   }
   return IR_NONE;
}

static bool trace_loop(struct unroller *u, ir_value loop)
{
   u->loop = loop;
   u->trace_length = u->size = 0;
   for (unsigned trip = 0; trip <= MAX_TRIPS; trip++) {
      ir_value last = trace_trip(u);
      if (!last || ir_at(u->function, last)->op == IR_OP_BREAK_IF)
         return last;
   }
   return false;
}

/* Copies with `rewrite`, or if that is NULL only looks. Returns whether any loop unrolls. */
static bool walk(struct unroller *u, struct ir_rewrite *rewrite)
{
   const struct ir_function *function = u->function;
   memset(u->variables, 0, function->variables.count * sizeof *u->variables);
   size_t growth = 0;
   ir_value unrolled_until = IR_NONE;
   for (ir_value i = 1; i < function->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(function, i);
      if (instr->op == IR_OP_SET)
         u->variables[instr->imm].last_write = i;
      if (i <= unrolled_until)
         continue;
      if (instr->op == IR_OP_LOOP && growth < MAX_GROWTH && trace_loop(u, i)) {
         if (!rewrite)
            return true;
         for (size_t step = 0; step < u->trace_length; step++)
            ir_rewrite_copy(rewrite, u->trace[step]);
         growth += u->size - MIN2(u->size, instr->imm - i);
         unrolled_until = instr->imm;
      } else if (rewrite) {
         ir_rewrite_copy(rewrite, i);
      }
   }
   return unrolled_until;
}

struct ir_function *ir_unroll_loops(struct ir_function *function)
{
   struct unroller u = {
      .function = function,
      .values = calloc(function->instrs.count, sizeof *u.values),
      .variables = calloc(function->variables.count + 1, sizeof *u.variables),
      .trace = malloc(MAX_UNROLLED_SIZE * sizeof *u.trace),
   };
   struct ir_function *result = u.values && u.variables && u.trace ? function : NULL;
   if (result && walk(&u, NULL)) {
      struct ir_rewrite rewrite;
      bool ok = ir_rewrite_init(&rewrite, function, NULL) && walk(&u, &rewrite);
      result = ir_rewrite_finish(&rewrite, ok);
   }
   free(u.values);
   free(u.variables);
   free(u.trace);
   return result;
}
