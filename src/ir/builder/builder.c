/* The path that every instruction takes: it is checked, folded, simplified, looked up among the
 * values in scope, and only then appended. */
#include <stdio.h>
#include <stdlib.h>

#include "ir/builder/internal.h"
#include "util/options.h"

#define FIRST_CAPACITY 128

static uint64_t mix(uint64_t hash, uint64_t word)
{
   hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
   return hash ^ hash >> 32;
}

static uint64_t hash_instr(const struct ir_function *function, const struct ir_instr *instr)
{
   if (instr->op == IR_OP_VECTOR)
      return util_hash(ir_lanes(function, instr), function->lanes * sizeof(uint64_t));
   uint64_t words[2];
   memcpy(words, instr, sizeof words);
   return mix(mix(mix(0, words[0]), words[1]), instr->imm);
}

static bool same_value(const struct ir_function *function, const struct ir_instr *a,
                       const struct ir_instr *b)
{
   if (memcmp(a, b, offsetof(struct ir_instr, imm)) != 0)
      return false;
   if (a->op != IR_OP_VECTOR)
      return a->imm == b->imm;
   size_t size = function->lanes * sizeof(uint64_t);
   return memcmp(ir_lanes(function, a), ir_lanes(function, b), size) == 0;
}

/* The slot that holds an equal instruction, or the empty one where it belongs. */
static ir_value *find_shared(const struct ir_builder *b, const struct ir_instr *instr)
{
   for (size_t i = hash_instr(b->function, instr);; i++) {
      ir_value *slot = &b->shared[i & (b->shared_capacity - 1)];
      if (!*slot || same_value(b->function, ir_at(b->function, *slot), instr))
         return slot;
   }
}

static bool reserve_shared(struct ir_builder *b, size_t count)
{
   size_t old_capacity = b->shared_capacity, capacity = MAX2(old_capacity, FIRST_CAPACITY);
   if (count * 2 <= old_capacity)
      return true;
   while (count * 2 > capacity)
      capacity *= 4;
   ir_value *old = b->shared, *slots = calloc(capacity, sizeof *slots);
   if (!slots)
      return false;
   b->shared = slots;
   b->shared_capacity = capacity;
   for (size_t i = 0; i < old_capacity; i++) {
      if (old[i])
         *find_shared(b, ir_at(b->function, old[i])) = old[i];
   }
   free(old);
   return true;
}

void ir_builder_reserve(struct ir_builder *b, size_t count)
{
   if (b && !(util_array_reserve(&b->function->instrs, b->function->instrs.count + count) &&
              reserve_shared(b, b->shared_count + count)))
      b->failed = true;
}

struct ir_builder *ir_builder_create(const char *name, unsigned lanes)
{
   struct ir_builder *b = calloc(1, sizeof *b);
   struct ir_function *function = calloc(1, sizeof *function);
   if (!b || !function || !util_array_reserve(&function->instrs, FIRST_CAPACITY)) {
      free(function);
      free(b);
      return NULL;
   }
   snprintf(function->name, sizeof function->name, "%s", name);
   function->lanes = lanes;
   function->instrs.data[function->instrs.count++] = (struct ir_instr){0};
   b->function = function;
   if (lanes != 0 && lanes != 16 && lanes != 32 && lanes != 64)
      ir_builder_misuse(b, NULL, "it has an impossible number of lanes");
   return b;
}

struct ir_function *ir_builder_finish(struct ir_builder *b)
{
   if (!b)
      return NULL;
   if (b->constructs.count)
      ir_builder_misuse(b, NULL, "a branch or loop is never ended");
   struct ir_function *function = b->function;
   if (b->failed) {
      ir_function_destroy(function);
      function = NULL;
   }
   free(b->constructs.data);
   free(b->shared);
   free(b);
   return function;
}

void ir_builder_destroy(struct ir_builder *b)
{
   if (b)
      b->failed = true;
   ir_builder_finish(b);
}

ir_value ir_builder_misuse(struct ir_builder *b, const struct ir_instr *instr, const char *problem)
{
   if (!b || b->failed)
      return IR_NONE;
   b->failed = true;
   struct util_text text = {0};
   if (instr) {
      util_text_printf(&text, ": ");
      ir_print_instr(b->function, instr, &text);
      for (unsigned i = 0; i < ARRAY_SIZE(instr->src) && instr->src[i]; i++) {
         util_text_printf(&text, "; operand %u is ", i);
         ir_print_instr(b->function, ir_at(b->function, instr->src[i]), &text);
      }
   }
   util_log("bad IR in %s: %s%s", b->function->name, problem, text.data ? text.data : "");
   free(text.data);
   return IR_NONE;
}

ir_value ir_builder_append(struct ir_builder *b, const struct ir_instr *instr)
{
   struct ir_function *function = b->function;
   if (function->instrs.count < IR_MAX_INSTRUCTIONS && util_array_push(&function->instrs, *instr))
      return function->instrs.count - 1;
   b->failed = true;
   return IR_NONE;
}

static bool in_scope(const struct ir_builder *b, ir_value value)
{
   return ir_block_end(b->function, ir_at(b->function, value)->block) == UINT32_MAX;
}

static ir_value share_or_append(struct ir_builder *b, const struct ir_instr *instr)
{
   if (!reserve_shared(b, b->shared_count + 1)) {
      b->failed = true;
      return IR_NONE;
   }
   ir_value *slot = find_shared(b, instr);
   if (*slot && in_scope(b, *slot))
      return *slot;
   b->shared_count += !*slot;
   return *slot = ir_builder_append(b, instr);
}

/* Fills in what follows from the operands and the place. */
static bool complete(struct ir_builder *b, struct ir_instr *instr)
{
   const struct ir_function *function = b->function;
   for (unsigned i = 0; i < ARRAY_SIZE(instr->src); i++) {
      if (instr->src[i] >= function->instrs.count)
         return ir_builder_misuse(b, NULL, "an operand does not exist");
   }
   bool global = ir_has(instr, IR_IS_GLOBAL);
   instr->block = global ? IR_NONE : b->block;
   instr->loop = global ? IR_NONE : b->loop;
   if (b->unreachable && !global)
      return true;
   const char *problem = ir_check_instr(function, instr);
   if (!in_scope(b, instr->src[0]) || !in_scope(b, instr->src[1]) || !in_scope(b, instr->src[2]))
      problem = "an operand is out of scope";
   if (problem)
      return ir_builder_misuse(b, instr, problem);
   instr->varying = ir_result_varies(function, instr);
   return true;
}

ir_value ir_build(struct ir_builder *b, struct ir_instr instr)
{
   if (!b || b->failed || !complete(b, &instr))
      return IR_NONE;
   if (ir_has(&instr, IR_IS_GLOBAL))
      return share_or_append(b, &instr);
   if (ir_has(&instr, IR_IS_CONTROL)) {
      ir_build_control(b, &instr);
      return IR_NONE;
   }
   if (b->unreachable)
      return instr.type == IR_VOID ? IR_NONE : ir_constant(b, instr.type, 0);
   ir_value simpler = ir_fold(b, &instr);
   if (!simpler)
      simpler = ir_simplify(b, &instr);
   if (simpler || b->failed)
      return simpler;
   return ir_is_pure(&instr) ? share_or_append(b, &instr) : ir_builder_append(b, &instr);
}

ir_value ir_build_vector(struct ir_builder *b, enum ir_type type, const uint64_t *lanes)
{
   if (!b)
      return IR_NONE;
   struct ir_function *function = b->function;
   size_t start = function->vectors.count, count = function->lanes, equal = 1;
   while (equal < count && lanes[equal] == lanes[0])
      equal++;
   if (equal >= count)
      return ir_constant(b, type, lanes[0]);
   if (!util_array_reserve(&function->vectors, start + count)) {
      b->failed = true;
      return IR_NONE;
   }
   memcpy(function->vectors.data + start, lanes, count * sizeof *lanes);
   function->vectors.count += count;
   ir_value value = ir_build(b, (struct ir_instr){.op = IR_OP_VECTOR, .type = type, .imm = start});
   if (ir_at(function, value)->imm != start)
      function->vectors.count = start;
   return value;
}

unsigned ir_builder_lanes(const struct ir_builder *b)
{
   return b ? b->function->lanes : 0;
}

size_t ir_builder_size(const struct ir_builder *b)
{
   return b ? b->function->instrs.count - 1 : 0;
}

enum ir_type ir_type_of(const struct ir_builder *b, ir_value value)
{
   return ir_builder_instr(b, value).type;
}

bool ir_is_varying(const struct ir_builder *b, ir_value value)
{
   return ir_builder_instr(b, value).varying;
}

bool ir_as_constant(const struct ir_builder *b, ir_value value, uint64_t *bits)
{
   struct ir_instr instr = ir_builder_instr(b, value);
   if (instr.op != IR_OP_CONSTANT)
      return false;
   *bits = instr.imm;
   return true;
}
