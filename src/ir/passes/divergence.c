/* Finds what can differ between the lanes of a shader, by following "this makes that differ"
 * from the values that vary by nature. Instructions and variables are the nodes. An `end_if` stands
 * for "some lanes of the innermost loop are switched off inside this construct".
 *
 * A write that only some lanes reach need not make its variable vary. It does so only if the other
 * lanes can come back to read it, which the counter of a loop that some lanes leave early shows. */
#include <stdlib.h>

#include "ir/passes/passes.h"

/* A write that lies deeper than this in its variable's home is taken to diverge. */
#define MAX_CLIMB 24

struct edge {
   uint32_t target, next;
};

/* A variable's home is the innermost block that sets it first and holds all its accesses, so that
 * no lane brings a value into the block or takes one out. */
struct lifetime {
   ir_value first, home, last_read;
};

struct graph {
   const struct ir_function *shader;
   struct lifetime *lifetimes;
   bool *continues; /* for each loop, whether a continue has been seen so far */
   uint32_t *heads; /* of each node's list of edges; node 0 always diverges */
   UTIL_ARRAY(struct edge) edges;
   bool failed;
};

static void link_nodes(struct graph *g, uint32_t cause, uint32_t effect)
{
   if (util_array_push(&g->edges, (struct edge){effect, g->heads[cause]}))
      g->heads[cause] = g->edges.count;
   else
      g->failed = true;
}

static void find_lifetimes(struct graph *g)
{
   for (ir_value i = 1; i < g->shader->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(g->shader, i);
      if (!ir_has(instr, IR_IS_READ | IR_IS_WRITE))
         continue;
      struct lifetime *life = &g->lifetimes[instr->imm];
      if (!life->first) {
         life->first = i;
         life->home = instr->op == IR_OP_SET ? instr->block : IR_NONE;
      } else if (!ir_block_contains(g->shader, life->home, i)) {
         life->home = IR_NONE;
      }
      if (ir_has(instr, IR_IS_READ))
         life->last_read = i;
   }
}

/* Links each way of skipping the write that leaves a lane able to read the variable later. */
static void link_write(struct graph *g, ir_value write)
{
   const struct ir_function *shader = g->shader;
   const struct lifetime *life = &g->lifetimes[ir_at(shader, write)->imm];
   unsigned climbed = 0;
   for (ir_value block = ir_at(shader, write)->block; block != life->home;
        block = ir_at(shader, block)->block) {
      if (++climbed > MAX_CLIMB) {
         link_nodes(g, 0, write);
         return;
      }
      const struct ir_instr *opener = ir_at(shader, block);
      if (life->last_read > opener->imm || opener->loop > life->home)
         link_nodes(g, ir_construct_of(shader, block), write);
      if (opener->op == IR_OP_LOOP && g->continues[block])
         link_nodes(g, opener->imm, write);
   }
}

static void link_enclosing_branch(struct graph *g, const struct ir_instr *instr, uint32_t effect)
{
   if (instr->block != instr->loop)
      link_nodes(g, ir_construct_end(g->shader, instr->block), effect);
}

static void link_control(struct graph *g, ir_value index)
{
   const struct ir_instr *instr = ir_at(g->shader, index);
   ir_value loop_end = ir_block_end(g->shader, instr->loop);
   if (instr->op == IR_OP_END_IF) {
      link_nodes(g, instr->imm, index);
      link_enclosing_branch(g, instr, index);
   } else if (instr->op == IR_OP_CONTINUE_IF) {
      link_enclosing_branch(g, instr, index);
      link_nodes(g, index, loop_end);
      g->continues[instr->loop] = true;
   } else if (instr->op == IR_OP_BREAK_IF) {
      link_enclosing_branch(g, instr, index);
      link_nodes(g, index, instr->loop);
      if (g->continues[instr->loop])
         link_nodes(g, loop_end, index);
   }
}

static void link_instr(struct graph *g, ir_value index)
{
   const struct ir_instr *instr = ir_at(g->shader, index);
   uint32_t variable = g->shader->instrs.count + instr->imm;
   if (ir_has(instr, IR_IS_VARYING | IR_IS_UNIFORM)) {
      if (instr->varying)
         link_nodes(g, 0, index);
      return;
   }
   bool writes = ir_has(instr, IR_IS_WRITE);
   for (unsigned i = 0; i < ARRAY_SIZE(instr->src); i++) {
      if (instr->src[i] && !ir_has(ir_at(g->shader, instr->src[i]), IR_IS_GLOBAL))
         link_nodes(g, instr->src[i], writes ? variable : index);
   }
   if (writes) {
      link_write(g, index);
      link_nodes(g, index, variable);
   } else if (ir_has(instr, IR_IS_READ)) {
      link_nodes(g, variable, index);
   } else if (ir_has(instr, IR_IS_CONTROL)) {
      link_control(g, index);
   }
}

static void spread(const struct graph *g, bool *reached, uint32_t *pending)
{
   size_t count = 0;
   pending[count++] = 0;
   while (count) {
      for (uint32_t e = g->heads[pending[--count]]; e; e = g->edges.data[e - 1].next) {
         uint32_t target = g->edges.data[e - 1].target;
         if (!reached[target]) {
            reached[target] = true;
            pending[count++] = target;
         }
      }
   }
}

bool ir_find_divergence(const struct ir_function *shader, struct ir_divergence *divergence)
{
   size_t count = shader->instrs.count, nodes = count + shader->variables.count;
   struct graph g = {
      .shader = shader,
      .lifetimes = calloc(shader->variables.count + 1, sizeof *g.lifetimes),
      .continues = calloc(count, sizeof *g.continues),
      .heads = calloc(nodes, sizeof *g.heads),
   };
   bool *reached = calloc(nodes, sizeof *reached);
   uint32_t *pending = malloc(nodes * sizeof *pending);
   g.failed = !g.lifetimes || !g.continues || !g.heads || !reached || !pending;
   if (!g.failed)
      find_lifetimes(&g);
   for (ir_value i = 1; !g.failed && i < count; i++)
      link_instr(&g, i);
   if (g.failed) {
      free(reached);
   } else {
      spread(&g, reached, pending);
      *divergence = (struct ir_divergence){reached, reached + count};
   }
   free(pending);
   free(g.lifetimes);
   free(g.continues);
   free(g.heads);
   free(g.edges.data);
   return !g.failed;
}
