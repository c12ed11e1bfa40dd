/* Builds branches and loops. A branch on a constant leaves no trace, and neither does code that
 * cannot be reached. */
#include "ir/builder/internal.h"

static void open_block(struct ir_builder *b, enum ir_op op, ir_value condition)
{
   struct ir_instr instr = {.op = op,
                            .varying = ir_is_varying(b, condition),
                            .src = {condition},
                            .imm = UINT32_MAX,
                            .block = b->block,
                            .loop = b->loop};
   b->block = ir_builder_append(b, &instr);
   if (op == IR_OP_LOOP)
      b->loop = b->block;
}

/* The next instruction is the one that closes it. */
static void close_block(struct ir_builder *b)
{
   struct ir_instr *opener = &b->function->instrs.data[b->block];
   opener->imm = b->function->instrs.count;
   b->block = opener->block;
   b->loop = opener->loop;
   b->unreachable = false;
}

static void begin(struct ir_builder *b, const struct ir_instr *instr)
{
   struct ir_construct construct = {.op = instr->op, .was_unreachable = b->unreachable};
   uint64_t constant;
   if (ir_as_constant(b, instr->src[0], &constant)) {
      construct.taken = constant;
      b->unreachable |= !constant;
   } else if (!b->unreachable) {
      open_block(b, instr->op, instr->src[0]);
      construct.start = b->block;
   }
   if (b->constructs.count == IR_MAX_DEPTH || !util_array_push(&b->constructs, construct))
      b->failed = true;
}

static void begin_else(struct ir_builder *b, struct ir_construct *construct)
{
   construct->op = IR_OP_ELSE;
   if (construct->start) {
      close_block(b);
      open_block(b, IR_OP_ELSE, IR_NONE);
      return;
   }
   /* A jump in the branch that was taken makes what follows the construct unreachable too. */
   if (construct->taken)
      construct->was_unreachable = b->unreachable;
   construct->taken = !construct->taken;
   b->unreachable = construct->was_unreachable || !construct->taken;
}

/* Turns "if (c) break_if(d)" into "break_if(c && d)". */
static bool merge_lone_jump(struct ir_builder *b, ir_value start)
{
   struct ir_function *function = b->function;
   ir_value last = function->instrs.count - 1;
   struct ir_instr jump = *ir_at(function, last), branch = *ir_at(function, start);
   if (b->block != start || !ir_has(&jump, IR_IS_JUMP))
      return false;
   for (ir_value i = last - 1; i > start; i--) {
      if (!ir_has(ir_at(function, i), IR_IS_GLOBAL))
         return false;
   }
   close_block(b);
   function->instrs.count--;
   function->instrs.data[start] = (struct ir_instr){.block = b->block, .loop = b->loop};
   jump.src[0] = ir_and(b, branch.src[0], jump.src[0]);
   ir_build(b, jump);
   return true;
}

static void end(struct ir_builder *b, enum ir_op op)
{
   struct ir_construct construct = b->constructs.data[--b->constructs.count];
   if (!construct.start) {
      if (!construct.taken)
         b->unreachable = construct.was_unreachable;
   } else if (op == IR_OP_END_LOOP || !merge_lone_jump(b, construct.start)) {
      close_block(b);
      ir_builder_append(
         b,
         &(struct ir_instr){.op = op, .imm = construct.start, .block = b->block, .loop = b->loop});
   }
}

static void jump(struct ir_builder *b, const struct ir_instr *instr)
{
   uint64_t constant = 0;
   if (b->unreachable || (ir_as_constant(b, instr->src[0], &constant) && !constant))
      return;
   ir_builder_append(b, instr);
   b->unreachable = constant;
}

void ir_build_control(struct ir_builder *b, const struct ir_instr *instr)
{
   struct ir_construct *top =
      b->constructs.count ? &b->constructs.data[b->constructs.count - 1] : NULL;
   if (instr->op == IR_OP_IF || instr->op == IR_OP_LOOP)
      begin(b, instr);
   else if (ir_has(instr, IR_IS_JUMP))
      jump(b, instr);
   else if (!top || (top->op == IR_OP_LOOP) != (instr->op == IR_OP_END_LOOP) ||
            top->op == instr->op)
      ir_builder_misuse(b, instr, "it matches no open branch or loop");
   else if (instr->op == IR_OP_ELSE)
      begin_else(b, top);
   else
      end(b, instr->op);
}

void ir_if(struct ir_builder *b, ir_value condition)
{
   ir_build(b, (struct ir_instr){.op = IR_OP_IF, .src = {condition}});
}

void ir_else(struct ir_builder *b)
{
   ir_build(b, (struct ir_instr){.op = IR_OP_ELSE});
}

void ir_end_if(struct ir_builder *b)
{
   ir_build(b, (struct ir_instr){.op = IR_OP_END_IF});
}

void ir_loop(struct ir_builder *b)
{
   ir_build(b, (struct ir_instr){.op = IR_OP_LOOP});
}

void ir_break_if(struct ir_builder *b, ir_value condition)
{
   ir_build(b, (struct ir_instr){.op = IR_OP_BREAK_IF, .src = {condition}});
}

void ir_continue_if(struct ir_builder *b, ir_value condition)
{
   ir_build(b, (struct ir_instr){.op = IR_OP_CONTINUE_IF, .src = {condition}});
}

void ir_end_loop(struct ir_builder *b)
{
   ir_build(b, (struct ir_instr){.op = IR_OP_END_LOOP});
}
