/* Linear-scan allocation. A value that is used in a loop, but made outside it, lives to its end. */
#include "exec/interpreter/slots.h"

#include <stdlib.h>

unsigned exec_slot_size(const struct ir_function *kernel, enum ir_type type, bool varying)
{
   if (!varying || type == IR_BOOL)
      return sizeof(uint64_t);
   return exec_vector_slot_size(kernel->lanes, ir_type_bytes(type));
}

struct exec_scaled_index exec_scaled_index(const struct ir_function *kernel,
                                           const struct ir_instr *instr)
{
   const struct ir_instr *wide = instr->op == IR_OP_OFFSET ? ir_at(kernel, instr->src[1]) : NULL;
   if (!wide || wide->op != IR_OP_RESIZE_SIGNED || ir_operand_type(kernel, wide) != IR_I32)
      return (struct exec_scaled_index){0};
   const struct ir_instr *narrow = ir_at(kernel, wide->src[0]);
   if (narrow->op != IR_OP_SHL || ir_at(kernel, narrow->src[1])->op != IR_OP_CONSTANT)
      return (struct exec_scaled_index){wide->src[0], 0};
   return (struct exec_scaled_index){narrow->src[0], ir_at(kernel, narrow->src[1])->imm & 31};
}

static bool keeps_bits(const struct ir_function *kernel, const struct ir_instr *instr)
{
   return instr->op == IR_OP_BITCAST ||

          (instr->op == IR_OP_MASK_FROM_BITS && kernel->lanes == 64);
}

/* The value whose slot holds an operand. */
static ir_value source_of(const struct ir_function *kernel, const struct ir_instr *instr,
                          unsigned operand)
{
   ir_value source = instr->src[operand];
   if (operand == 0 && exec_tests_inverse(kernel, instr))
      source = ir_at(kernel, source)->src[0];
   else if (operand == 1 && exec_scaled_index(kernel, instr).index)
      source = exec_scaled_index(kernel, instr).index;
   while (keeps_bits(kernel, ir_at(kernel, source)))
      source = ir_at(kernel, source)->src[0];
   return source;
}

static bool wants_broadcast(const struct ir_function *kernel, const struct ir_instr *instr,
                            unsigned operand)
{
   if (ir_at(kernel, instr->src[operand])->varying)
      return false;
   switch (instr->op) {
   case IR_OP_SHL:
   case IR_OP_USHR:
   case IR_OP_ISHR: return instr->varying && (operand == 0 || instr->type == IR_I64);
   case IR_OP_SHL_2X16:
   case IR_OP_USHR_2X16: return false;
   case IR_OP_SET:
   case IR_OP_SET_ELEMENT: return operand == 0 && kernel->variables.data[instr->imm].varying;
   case IR_OP_STORE_VECTOR: return operand == 1;
   default: return ir_is_arithmetic(instr->op) && instr->varying;
   }
}

uint32_t exec_operand_slot(const struct exec_slots *slots, const struct ir_instr *instr,
                           unsigned operand)
{
   if (!instr->src[operand])
      return 0;
   const struct exec_value *value = &slots->values[source_of(slots->kernel, instr, operand)];
   return wants_broadcast(slots->kernel, instr, operand) ? value->broadcast : value->slot;
}

static bool is_needed(const struct exec_slots *slots, ir_value index)
{
   return slots->values[index].last_use || ir_at(slots->kernel, index)->type == IR_VOID;
}

static void find_loop_depths(struct exec_slots *slots)
{
   for (ir_value i = 1; i < slots->kernel->instrs.count; i++) {
      ir_value loop = ir_at(slots->kernel, i)->loop;
      slots->values[i].loop_depth = loop ? slots->values[loop].loop_depth + 1 : 0;
   }
}

static void find_last_uses(struct exec_slots *slots, ir_value *loop_ends)
{
   const struct ir_function *kernel = slots->kernel;
   for (ir_value i = kernel->instrs.count - 1; i > 0; i--) {
      const struct ir_instr *instr = ir_at(kernel, i);
      unsigned depth = slots->values[i].loop_depth;
      if (instr->op == IR_OP_END_LOOP)
         loop_ends[depth] = i;
      if (!is_needed(slots, i))
         continue;
      for (unsigned operand = 0; operand < ir_op_info[instr->op].operand_count; operand++) {
         struct exec_value *value = &slots->values[source_of(kernel, instr, operand)];
         ir_value use = value->loop_depth < depth ? loop_ends[value->loop_depth] : i;
         value->last_use = MAX2(value->last_use, use);
         value->needs_broadcast |= wants_broadcast(kernel, instr, operand);
      }
   }
}

static uint32_t grow_frame(struct exec_slots *slots, size_t size, size_t alignment)
{
   size_t start = ALIGN_UP(slots->program->frame_size, alignment);
   slots->program->frame_size = start + size;
   return start;
}

static uint32_t take_slot(struct exec_slots *slots, unsigned size)
{
   __auto_type unused = &slots->unused[util_log2(size)];
   if (unused->count)
      return unused->data[--unused->count];
   if (size >= CACHE_LINE)
      return grow_frame(slots, size, CACHE_LINE);
   /* Keep small slots together. Without the memory to list the others they are only wasted. */
   uint32_t line = grow_frame(slots, CACHE_LINE, CACHE_LINE);
   for (unsigned offset = CACHE_LINE - size; offset; offset -= size)
      (void)util_array_push(unused, line + offset);
   return line;
}

static void take_slots(struct exec_slots *slots, ir_value index)
{
   const struct ir_instr *instr = ir_at(slots->kernel, index);
   struct exec_value *value = &slots->values[index];
   if (instr->op == IR_OP_ARGS)
      value->slot = offsetof(struct exec_frame_header, args);
   else if (value->borrows_slot)
      value->slot = slots->variables[instr->imm];
   else
      value->slot = take_slot(slots, exec_slot_size(slots->kernel, instr->type, instr->varying));
   if (value->needs_broadcast)
      value->broadcast = take_slot(slots, exec_slot_size(slots->kernel, instr->type, true));
}

static void give_back(struct exec_slots *slots, uint32_t slot, enum ir_type type, bool varying)
{
   unsigned size = exec_slot_size(slots->kernel, type, varying);
   (void)util_array_push(&slots->unused[util_log2(size)], slot);
}

static void write_lanes(const struct ir_function *kernel, const struct ir_instr *constant,
                        char *slot)
{
   uint64_t mask = 0;
   size_t size = ir_type_bytes(constant->type);
   for (unsigned lane = 0; lane < kernel->lanes; lane++) {
      uint64_t bits = ir_constant_lane(kernel, constant, lane);
      if (constant->type == IR_BOOL)
         mask |= bits << lane;
      else if (size == 4) /* by far the most common, and no call */
         memcpy(slot + lane * size, &bits, 4);
      else
         memcpy(slot + lane * size, &bits, size);
   }
   if (constant->type == IR_BOOL)
      memcpy(slot, &mask, sizeof mask);
}

static bool is_used_global(const struct exec_slots *slots, ir_value index)
{
   return slots->values[index].last_use && ir_has(ir_at(slots->kernel, index), IR_IS_GLOBAL);
}

static bool place_constants(struct exec_slots *slots)
{
   const struct ir_function *kernel = slots->kernel;
   struct exec_program *program = slots->program;
   grow_frame(slots, sizeof(struct exec_frame_header), 1);
   for (ir_value i = 1; i < kernel->instrs.count; i++) {
      if (is_used_global(slots, i))
         take_slots(slots, i);
   }
   program->constants_size = program->frame_size;
   program->constants =
      program->frame_size < EXEC_MAX_FRAME_SIZE ? calloc(program->frame_size, 1) : NULL;
   if (!program->constants)
      return false;
   ((struct exec_frame_header *)program->constants)->all_lanes = ir_ones(kernel->lanes);
   for (ir_value i = 1; i < kernel->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(kernel, i);
      const struct exec_value *value = &slots->values[i];
      if (!is_used_global(slots, i))
         continue;
      if (instr->varying)
         write_lanes(kernel, instr, program->constants + value->slot);
      else
         memcpy(program->constants + value->slot, &instr->imm, sizeof instr->imm);
      if (value->needs_broadcast)
         write_lanes(kernel, instr, program->constants + value->broadcast);
   }
   return true;
}

static void place_variables(struct exec_slots *slots)
{
   for (size_t i = 0; i < slots->kernel->variables.count; i++) {
      const struct ir_variable_info *info = &slots->kernel->variables.data[i];
      size_t size = exec_slot_size(slots->kernel, info->type, info->varying);
      slots->variables[i] = grow_frame(slots, size * info->length, MIN2(size, CACHE_LINE));
   }
   slots->program->variables_size = slots->program->frame_size - slots->program->constants_size;
}

bool exec_slots_init(struct exec_slots *slots, const struct ir_function *kernel,
                     struct exec_program *program)
{
   *slots = (struct exec_slots){
      .kernel = kernel,
      .program = program,
      .values = calloc(kernel->instrs.count, sizeof *slots->values),
      .variables = calloc(kernel->variables.count + 1, sizeof *slots->variables),
      .next_write = ir_chain_accesses(kernel, IR_IS_WRITE),
   };
   ir_value *loop_ends = malloc(IR_MAX_DEPTH * sizeof *loop_ends);
   bool ok = slots->values && slots->variables && slots->next_write && loop_ends;
   if (ok) {
      find_loop_depths(slots);
      find_last_uses(slots, loop_ends);
      ok = place_constants(slots);
      place_variables(slots);
   }
   free(loop_ends);
   return ok;
}

void exec_slots_fini(struct exec_slots *slots)
{
   for (unsigned i = 0; i < EXEC_SLOT_CLASSES; i++)
      free(slots->unused[i].data);
   free(slots->values);
   free(slots->variables);
   free(slots->next_write);
}

bool exec_slots_begin(struct exec_slots *slots, ir_value index)
{
   const struct ir_instr *instr = ir_at(slots->kernel, index);
   struct exec_value *value = &slots->values[index];
   size_t upcoming_write = slots->kernel->instrs.count + instr->imm;
   if (ir_has(instr, IR_IS_WRITE))
      slots->next_write[upcoming_write] = slots->next_write[index];
   if (!is_needed(slots, index) || ir_has(instr, IR_IS_GLOBAL))
      return false;
   if (instr->type == IR_VOID)
      return true;
   value->borrows_slot =
      instr->op == IR_OP_GET && slots->next_write[upcoming_write] > value->last_use;
   take_slots(slots, index);
   value->next_to_die = slots->values[value->last_use].first_to_die;
   slots->values[value->last_use].first_to_die = index;
   return true;
}

void exec_slots_end(struct exec_slots *slots, ir_value index)
{
   for (ir_value i = slots->values[index].first_to_die; i; i = slots->values[i].next_to_die) {
      const struct ir_instr *instr = ir_at(slots->kernel, i);
      const struct exec_value *value = &slots->values[i];
      if (!value->borrows_slot)
         give_back(slots, value->slot, instr->type, instr->varying);
      if (value->needs_broadcast)
         give_back(slots, value->broadcast, instr->type, true);
   }
}
