/* Every value of a script is an IR_I32. Some variables get only uniform values, and some are used
 * only inside one block, since divergence lowering treats these specially. */
#include "script.h"

#include "model.h"

#define MAX_NODES 16384
#define MAX_VARIABLES 512
#define LENGTH 3 /* of arrays */
#define ARRAYS 2 /* the first variables */

enum kind {
   /* Expressions */
   CONSTANT,
   INPUT,
   UNIFORM,
   READ,
   INTEGER_OP,
   FLOAT_OP,
   COMPARE,
   CHOOSE,
   /* Statements */
   WRITE,
   IF,
   LOOP,
   BREAK_IF,
   CONTINUE_IF,
   DISCARD_IF,
};

struct node {
   enum kind kind;
   uint32_t number;              /* a constant, input, variable or opcode */
   const struct node *a, *b, *c; /* operands; for statements a condition or value, then blocks */
   const struct node *next;      /* statement */
};

struct script {
   struct node nodes[MAX_NODES];
   unsigned node_count, variable_count;
   const struct node *body;
   uint64_t random;
};

/* The variables that a statement may use. Odd ones tend to hold uniform values. */
struct scope {
   unsigned variables[32], count;
   unsigned depth;
   bool in_loop;
};

static unsigned pick(struct script *s, unsigned count)
{
   return next_random(&s->random) % count;
}

static struct node *add(struct script *s, struct node node)
{
   s->nodes[s->node_count] = node;
   return &s->nodes[s->node_count++];
}

static const struct node *constant(struct script *s, uint32_t value)
{
   return add(s, (struct node){.kind = CONSTANT, .number = value});
}

static const struct node *binary(struct script *s, enum kind kind, enum ir_op op,
                                 const struct node *a, const struct node *b)
{
   return add(s, (struct node){.kind = kind, .number = op, .a = a, .b = b});
}

static const struct node *expression(struct script *s, const struct scope *scope, bool uniform,
                                     unsigned depth);

static const struct node *element_index(struct script *s, const struct scope *scope,
                                        unsigned variable, bool uniform)
{
   if (variable >= ARRAYS || pick(s, 3))
      return constant(s, pick(s, LENGTH + 1));
   return binary(s, INTEGER_OP, IR_OP_AND, expression(s, scope, uniform, 0), constant(s, 3));
}

static const struct node *leaf(struct script *s, const struct scope *scope, bool uniform)
{
   unsigned choice = pick(s, 8), variable = scope->variables[pick(s, scope->count)];
   if (choice < 4 && (!uniform || variable % 2)) {
      const struct node *index = element_index(s, scope, variable, uniform);
      return add(s, (struct node){.kind = READ, .number = variable, .a = index});
   }
   if (choice < 6 && !uniform)
      return add(s, (struct node){.kind = INPUT, .number = pick(s, SCRIPT_INPUTS)});
   if (choice % 2)
      return add(s, (struct node){.kind = UNIFORM, .number = pick(s, SCRIPT_UNIFORMS)});
   return constant(s, edge_value(IR_I32, pick(s, pick(s, 2) ? 4 : EDGE_COUNT)));
}

static const struct node *condition(struct script *s, const struct scope *scope, bool uniform)
{
   const struct node *a = expression(s, scope, uniform, 1), *b = leaf(s, scope, uniform);
   if (pick(s, 2)) {
      a = binary(s, INTEGER_OP, IR_OP_AND, a, constant(s, 1 + pick(s, 3)));
      b = constant(s, pick(s, 2));
   }
   return binary(s, COMPARE, IR_OP_IEQ + pick(s, IR_OP_ULE - IR_OP_IEQ + 1), a, b);
}

static const struct node *expression(struct script *s, const struct scope *scope, bool uniform,
                                     unsigned depth)
{
   static const enum ir_op common[] = {IR_OP_IADD, IR_OP_ISUB, IR_OP_XOR, IR_OP_IMUL};
   if (!depth || !pick(s, 5))
      return leaf(s, scope, uniform);
   const struct node *a = expression(s, scope, uniform, depth - 1);
   const struct node *b = expression(s, scope, uniform, depth - 1);
   unsigned choice = pick(s, 12);
   if (choice == 0)
      return binary(s, FLOAT_OP, IR_OP_FADD + pick(s, IR_OP_FMAX - IR_OP_FADD + 1), a, b);
   if (choice == 1) {
      const struct node *c = condition(s, scope, uniform || pick(s, 2));
      return add(s, (struct node){.kind = CHOOSE, .a = c, .b = a, .c = b});
   }
   enum ir_op op =
      choice < 7 ? IR_OP_IDIV + pick(s, IR_OP_ISHR - IR_OP_IDIV + 1) : common[pick(s, 4)];
   return binary(s, INTEGER_OP, op, a, b);
}

static struct node *assign(struct script *s, unsigned variable, const struct node *index,
                           const struct node *value)
{
   return add(s, (struct node){.kind = WRITE, .number = variable, .a = value, .b = index});
}

static const struct node *block(struct script *s, struct scope scope);

/* counter = 0; loop { break if counter >= bound; counter++; ... } */
static struct node *loop(struct script *s, struct scope scope, struct node **last)
{
   unsigned counter = s->variable_count++;
   const struct node *zero = constant(s, 0);
   const struct node *now = add(s, (struct node){.kind = READ, .number = counter, .a = zero});
   const struct node *bound = pick(s, 3) ? leaf(s, &scope, pick(s, 2)) : constant(s, pick(s, 4));
   bound = binary(s, INTEGER_OP, IR_OP_AND, bound, constant(s, 3));
   struct node *test =
      add(s, (struct node){.kind = BREAK_IF, .a = binary(s, COMPARE, IR_OP_ULE, bound, now)});
   struct node *step =
      assign(s, counter, zero, binary(s, INTEGER_OP, IR_OP_IADD, now, constant(s, 1)));
   struct node *start = assign(s, counter, zero, zero);
   scope.in_loop = true;
   test->next = step;
   step->next = block(s, scope);
   struct node *repeat = add(s, (struct node){.kind = LOOP, .b = test});
   start->next = *last = repeat;
   if (pick(s, 3) == 0)
      repeat->next = *last = assign(s, ARRAYS + pick(s, SCRIPT_OUTPUTS), zero, now);
   return start;
}

static struct node *statement(struct script *s, struct scope *scope, struct node **last)
{
   unsigned choice = pick(s, 20);
   bool nests = scope->depth < 4 && s->node_count < 600, uniform = pick(s, 3) == 0;
   if (choice < 3 && nests)
      return loop(s, *scope, last);
   if (choice < 7 && nests) {
      struct node branch = {.kind = IF, .a = condition(s, scope, uniform)};
      branch.b = block(s, *scope);
      branch.c = pick(s, 2) ? block(s, *scope) : NULL;
      return *last = add(s, branch);
   }
   if (choice >= 7 && choice < 10 && scope->in_loop) {
      const struct node *when = pick(s, 4) ? condition(s, scope, uniform) : NULL;
      return *last = add(s, (struct node){.kind = pick(s, 2) ? BREAK_IF : CONTINUE_IF, .a = when});
   }
   if (choice == 10 && pick(s, 4) == 0)
      return *last = add(s, (struct node){.kind = DISCARD_IF, .a = condition(s, scope, false)});
   bool declares = choice > 16 && scope->count < ARRAY_SIZE(scope->variables);
   unsigned variable = declares ? s->variable_count++ : scope->variables[pick(s, scope->count)];
   const struct node *index = element_index(s, scope, variable, variable % 2);
   *last = assign(s, variable, index, expression(s, scope, variable % 2, 2));
   if (declares)
      scope->variables[scope->count++] = variable;
   return *last;
}

static const struct node *block(struct script *s, struct scope scope)
{
   struct node head = {0}, *last = &head;
   unsigned count = scope.depth++ ? 1 + pick(s, 5) : 8;
   for (unsigned i = 0; i < count; i++) {
      struct node *previous = last;
      previous->next = statement(s, &scope, &last);
   }
   return head.next;
}

const struct script *script_generate(uint64_t seed)
{
   static struct script s;
   struct scope scope = {0};
   s.random = seed;
   s.node_count = 0;
   for (s.variable_count = 0; scope.count < ARRAYS + SCRIPT_OUTPUTS + 2; scope.count++)
      scope.variables[scope.count] = s.variable_count++;
   s.body = block(&s, scope);
   return &s;
}

static ir_value build_value(struct ir_builder *b, const struct node *node)
{
   if (!node)
      return ir_bool(b, true);
   ir_value x = node->a ? build_value(b, node->a) : IR_NONE;
   ir_value y = node->b ? build_value(b, node->b) : IR_NONE;
   switch (node->kind) {
   case CONSTANT: return ir_constant(b, IR_I32, node->number);
   case INPUT: return ir_load_input(b, IR_I32, node->number, 0, IR_INTERPOLATE_FLAT);
   case UNIFORM: return ir_load_uniform(b, IR_I32, 0, ir_int(b, 4 * (int)node->number));
   case READ: return ir_get_element(b, node->number, x);
   case CHOOSE: return ir_select(b, x, y, build_value(b, node->c));
   case FLOAT_OP: return ir_f2i(b, ir_alu(b, node->number, ir_i2f(b, x), ir_i2f(b, y), IR_NONE));
   default: return ir_alu(b, node->number, x, y, IR_NONE);
   }
}

static void build_block(struct ir_builder *b, const struct node *node)
{
   for (; node; node = node->next) {
      ir_value value = build_value(b, node->a);
      switch (node->kind) {
      case WRITE: ir_set_element(b, node->number, build_value(b, node->b), value); break;
      case BREAK_IF: ir_break_if(b, value); break;
      case CONTINUE_IF: ir_continue_if(b, value); break;
      case DISCARD_IF: ir_discard_if(b, value); break;
      case LOOP:
         ir_loop(b);
         build_block(b, node->b);
         ir_end_loop(b);
         break;
      default:
         ir_if(b, value);
         build_block(b, node->b);
         if (node->c)
            ir_else(b);
         build_block(b, node->c);
         ir_end_if(b);
      }
   }
}

struct ir_function *script_build(const struct script *script)
{
   struct ir_builder *b = ir_builder_create("script", 0);
   for (unsigned i = 0; i < script->variable_count; i++)
      ir_declare(b, IR_I32, true, i < ARRAYS ? LENGTH : 1);
   build_block(b, script->body);
   for (unsigned i = 0; i < SCRIPT_OUTPUTS; i++)
      ir_store_output(b, i, 0, ir_get(b, ARRAYS + i));
   return ir_builder_finish(b);
}

struct lane {
   const uint32_t *inputs, *uniforms;
   uint32_t variables[MAX_VARIABLES][LENGTH];
};

static uint32_t *element(struct lane *lane, unsigned variable, uint32_t index)
{
   return &lane->variables[variable][variable < ARRAYS ? MIN2(index, LENGTH - 1) : 0];
}

static uint32_t run_value(struct lane *lane, const struct node *node)
{
   if (!node)
      return true;
   uint32_t x = run_value(lane, node->a), y = run_value(lane, node->b);
   switch (node->kind) {
   case CONSTANT: return node->number;
   case INPUT: return lane->inputs[node->number];
   case UNIFORM: return lane->uniforms[node->number];
   case READ: return *element(lane, node->number, x);
   case CHOOSE: return x ? y : run_value(lane, node->c);
   case FLOAT_OP:
      x = model_evaluate(node->number, IR_F32, util_float_bits((float)(int32_t)x),
                         util_float_bits((float)(int32_t)y), 0);
      return model_evaluate(IR_OP_F2I, IR_F32, x, 0, 0);
   default: return model_evaluate(node->number, IR_I32, x, y, 0);
   }
}

/* Returns the kind of jump that left the block, or WRITE if none did. */
static enum kind run_block(struct lane *lane, const struct node *node)
{
   enum kind left = WRITE;
   for (; node && left == WRITE; node = node->next) {
      uint32_t value = run_value(lane, node->a);
      if (node->kind == WRITE) {
         *element(lane, node->number, run_value(lane, node->b)) = value;
      } else if (node->kind == IF) {
         left = run_block(lane, value ? node->b : node->c);
      } else if (node->kind == LOOP) {
         while (left != BREAK_IF && left != DISCARD_IF)
            left = run_block(lane, node->b);
         left = left == BREAK_IF ? WRITE : left;
      } else if (value) {
         left = node->kind;
      }
   }
   return left;
}

bool script_run(const struct script *script, const uint32_t inputs[SCRIPT_INPUTS],
                const uint32_t uniforms[SCRIPT_UNIFORMS], uint32_t outputs[SCRIPT_OUTPUTS])
{
   struct lane lane = {.inputs = inputs, .uniforms = uniforms};
   bool kept = run_block(&lane, script->body) != DISCARD_IF;
   for (unsigned i = 0; i < SCRIPT_OUTPUTS; i++)
      outputs[i] = lane.variables[ARRAYS + i][0];
   return kept;
}
