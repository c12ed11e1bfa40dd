/* Translates a kernel to bytecode in one pass, and runs it. */
#include <stdlib.h>

#include "exec/interpreter/slots.h"

/* The most handlers that call one another before one returns. */
#define MAX_CHAIN 256

struct finders {
   exec_runner *run;
   exec_handler_finder *scalar, *arithmetic, *lanes;
};

struct translator {
   const struct ir_function *kernel;
   struct finders find;
   struct exec_slots slots;
   UTIL_ARRAY(struct exec_op) ops;
   uint32_t *ends; /* for each instruction, how many ops there are up to and with it */
   uint32_t held;  /* the slot whose value is in registers, or 0 */
   bool failed;
};

static struct finders finders_for(UNUSED enum util_isa isa, unsigned lanes)
{
#define FINDERS(name)                                                                             \
   (lanes == 16 ? (struct finders){exec_run_##name, exec_find_scalar_##name,                      \
                                   exec_find_arithmetic_##name##_16, exec_find_lanes_##name##_16} \
                : (struct finders){exec_run_##name, exec_find_scalar_##name,                      \
                                   exec_find_arithmetic_##name##_64, exec_find_lanes_##name##_64})
#if defined(__x86_64__) && !defined(BASE_ISA_ONLY)
   if (isa == UTIL_ISA_AVX512 && lanes == 32)
      return (struct finders){exec_run_avx512, exec_find_scalar_avx512,
                              exec_find_arithmetic_avx512_32, exec_find_lanes_avx512_32};
   if (isa == UTIL_ISA_AVX512)
      return FINDERS(avx512);
   if (isa == UTIL_ISA_AVX2)
      return FINDERS(avx2);
   if (isa == UTIL_ISA_SSE4)
      return FINDERS(sse4);
#endif
   return FINDERS(base);
}

static void emit(struct translator *t, exec_handler *handler, struct exec_op op)
{
   op.handler = handler;
   if (op.dst == t->held)
      t->held = 0;
   t->failed |= !handler || !util_array_push(&t->ops, op);
}

/* Arithmetic on uniform values or masks of that many bits. */
static void emit_scalar(struct translator *t, enum ir_op opcode, unsigned bits, struct exec_op op)
{
   if (ir_op_info[opcode].operand_count < 3)
      op.c = bits;
   emit(t, t->find.scalar(opcode, 0), op);
}

/* For an opcode that has a scalar form and a vector form. */
static void emit_move(struct translator *t, unsigned opcode, enum ir_type type, bool varying,
                      struct exec_op op)
{
   bool is_vector = varying && type != IR_BOOL;
   emit(t, is_vector ? t->find.lanes(opcode, ir_type_bytes(type)) : t->find.scalar(opcode, 0), op);
   if (exec_move_holds_result(opcode))
      t->held = op.dst;
}

static unsigned vector_opcode(const struct translator *t, const struct ir_instr *instr)
{
   if (ir_at(t->kernel, instr->src[1])->varying)
      return instr->op;
   switch (instr->op) {
   case IR_OP_SHL: return EXEC_SHL_UNIFORM;
   case IR_OP_USHR: return EXEC_USHR_UNIFORM;
   case IR_OP_ISHR: return EXEC_ISHR_UNIFORM;
   default: return instr->op;
   }
}

/* In the form that takes the held value, if that is an operand. False if there is no handler. */
static bool emit_vector(struct translator *t, const struct ir_instr *instr, unsigned size,
                        struct exec_op op)
{
   unsigned opcode = vector_opcode(t, instr);
   exec_handler *handler = t->find.arithmetic(opcode, size), *held_form = NULL;
   if (!handler)
      return false;
   if (op.b == t->held && ir_has(instr, IR_IS_COMMUTING)) {
      op.b = op.a;
      op.a = t->held;
   }
   const uint32_t operands[] = {op.a, op.b, op.c};
   for (unsigned i = 0; i < ARRAY_SIZE(operands) && t->held && !held_form; i++)
      held_form = operands[i] == t->held ? t->find.arithmetic(EXEC_HELD(opcode, i), size) : NULL;
   emit(t, held_form ? held_form : handler, op);
   if (instr->type != IR_BOOL)
      t->held = op.dst;
   return true;
}

static void translate_arithmetic(struct translator *t, const struct ir_instr *instr,
                                 struct exec_op op)
{
   enum ir_type type = ir_operand_type(t->kernel, instr);
   unsigned size = ir_type_bytes(type);
   if (!instr->varying || type == IR_BOOL) {
      emit_scalar(t, instr->op, instr->varying ? t->kernel->lanes : ir_type_bits(type), op);
   } else if (instr->op == IR_OP_LOW32 || instr->op == IR_OP_HIGH32) {
      unsigned opcode = instr->op == IR_OP_LOW32 ? IR_OP_RESIZE : IR_OP_HIGH32;
      emit(t, t->find.lanes(opcode, EXEC_SIZES(8, 4)), op);
   } else if (!emit_vector(t, instr, size, op)) {
      op.b = instr->src[1] ? op.b : op.a;
      op.c = instr->op;
      emit(t, t->find.lanes(EXEC_LANE_BY_LANE, size), op);
   }
}

static void translate_resize(struct translator *t, const struct ir_instr *instr, struct exec_op op)
{
   enum ir_type from = ir_operand_type(t->kernel, instr);
   if (instr->varying) {
      unsigned sizes = EXEC_SIZES(ir_type_bytes(from), ir_type_bytes(instr->type));
      emit(t, t->find.lanes(instr->op, sizes), op);
   } else if (instr->op == IR_OP_RESIZE) {
      emit_scalar(t, IR_OP_OR, ir_type_bits(instr->type), op);
   } else {
      op.b = ir_type_bits(instr->type);
      emit_scalar(t, IR_OP_RESIZE_SIGNED, ir_type_bits(from), op);
   }
}

static void translate_access(struct translator *t, const struct ir_instr *instr, struct exec_op op)
{
   enum ir_type type = instr->type ? instr->type : ir_at(t->kernel, instr->src[1])->type;
   bool is_scalar = instr->op == IR_OP_LOAD || instr->op == IR_OP_STORE;
   op.c = instr->imm;
   emit(t, (is_scalar ? t->find.scalar : t->find.lanes)(instr->op, ir_type_bytes(type)), op);
   if (exec_move_holds_result(instr->op))
      t->held = op.dst;
}

static void translate_variable(struct translator *t, ir_value index, struct exec_op op)
{
   const struct ir_instr *instr = ir_at(t->kernel, index);
   const struct ir_variable_info *info = &t->kernel->variables.data[instr->imm];
   bool reads = ir_has(instr, IR_IS_READ);
   if (reads) {
      op.b = op.a;
      op.a = t->slots.variables[instr->imm];
   } else {
      op.dst = t->slots.variables[instr->imm];
   }
   op.c = info->length - 1;
   if (instr->op == IR_OP_CLEAR) {
      op.c = info->length * exec_slot_size(t->kernel, info->type, info->varying);
      emit(t, t->find.scalar(IR_OP_CLEAR, 0), op);
   } else if (info->length == 1) {
      if (op.dst != op.a)
         emit_move(t, EXEC_MOVE, info->type, info->varying, op);
   } else if (!ir_at(t->kernel, instr->src[!reads])->varying) {
      emit_move(t, instr->op, info->type, info->varying, op);
   } else {
      unsigned gather = info->varying ? EXEC_GATHER_ELEMENT : EXEC_GATHER_UNIFORM_ELEMENT;
      emit_move(t, reads ? gather : EXEC_SCATTER_ELEMENT, info->type, true, op);
   }
}

static void translate_control(struct translator *t, const struct ir_instr *instr, struct exec_op op)
{
   t->held = 0;
   if (!ir_jump_target(t->kernel, instr))
      return;
   bool if_false = (instr->op == IR_OP_IF) != exec_tests_inverse(t->kernel, instr);
   unsigned opcode = !instr->src[0] ? EXEC_JUMP : if_false ? EXEC_JUMP_UNLESS : EXEC_JUMP_IF;
   emit(t, t->find.scalar(opcode, 0), op);
}

static void translate_offset(struct translator *t, const struct ir_instr *instr, struct exec_op op)
{
   struct exec_scaled_index scaled = exec_scaled_index(t->kernel, instr);
   if (!scaled.index) {
      emit_scalar(t, IR_OP_IADD, 64, op);
      return;
   }
   op.c = scaled.shift;
   emit(t, t->find.scalar(EXEC_SCALED_OFFSET, 0), op);
}

static void translate_other(struct translator *t, const struct ir_instr *instr, struct exec_op op)
{
   if (instr->op == IR_OP_ALL || instr->op == IR_OP_MASK_FROM_BITS)
      op.b = offsetof(struct exec_frame_header, all_lanes);
   switch (instr->op) {
   case IR_OP_NOP: break;
   case IR_OP_RESIZE:
   case IR_OP_RESIZE_SIGNED: translate_resize(t, instr, op); break;
   case IR_OP_ANY: emit_scalar(t, IR_OP_INE, 64, op); break;
   case IR_OP_ALL: emit_scalar(t, IR_OP_IEQ, 64, op); break;
   case IR_OP_MASK_FROM_BITS: emit_scalar(t, IR_OP_AND, 64, op); break;

   case IR_OP_MASK_TO_BITS: emit(t, t->find.scalar(EXEC_MOVE, 0), op); break;
   case IR_OP_OFFSET: translate_offset(t, instr, op); break;
   case IR_OP_SHUFFLE:
      op.b = ir_field(instr, 0);
      op.c = ir_field(instr, 1);
      emit_move(t, instr->op, instr->type, true, op);
      break;
   case IR_OP_READ_LANE:
   case IR_OP_PERMUTE:
   case IR_OP_GATHER: emit_move(t, instr->op, instr->type, true, op); break;
   default:
      util_log("kernel %s cannot run %s", t->kernel->name, ir_op_info[instr->op].name);
      t->failed = true;
   }
}

static void translate(struct translator *t, ir_value index)
{
   const struct ir_instr *instr = ir_at(t->kernel, index);
   const struct exec_value *value = &t->slots.values[index];
   /* An operand that is not there is the zero at the start of the frame. */
   struct exec_op op = {
      .dst = value->slot,
      .a = exec_operand_slot(&t->slots, instr, 0),
      .b = exec_operand_slot(&t->slots, instr, 1),
      .c = exec_operand_slot(&t->slots, instr, 2),
   };
   if (ir_is_arithmetic(instr->op))
      translate_arithmetic(t, instr, op);
   else if (ir_has(instr, IR_IS_ACCESS))
      translate_access(t, instr, op);
   else if (ir_has(instr, IR_IS_READ | IR_IS_WRITE))
      translate_variable(t, index, op);
   else if (ir_has(instr, IR_IS_CONTROL))
      translate_control(t, instr, op);
   else
      translate_other(t, instr, op);
   if (value->needs_broadcast) {
      emit_move(t, EXEC_BROADCAST, instr->type, true,
                (struct exec_op){.dst = value->broadcast, .a = value->slot});
   }
}

static void translate_all(struct translator *t)
{
   size_t count = t->kernel->instrs.count, chain_start = 0;
   for (ir_value i = 1; i < count && !t->failed; i++) {
      if (t->ops.count - chain_start > MAX_CHAIN) {
         emit(t, t->find.scalar(EXEC_JUMP, 0), (struct exec_op){0});
         chain_start = t->ops.count;
         t->held = 0;
      }
      if (exec_slots_begin(&t->slots, i))
         translate(t, i);
      exec_slots_end(&t->slots, i);
      t->ends[i] = t->ops.count;
   }
   emit(t, t->find.scalar(EXEC_STOP, 0), (struct exec_op){0});
   for (ir_value i = 1; i < count && !t->failed; i++) {
      ir_value target = ir_jump_target(t->kernel, ir_at(t->kernel, i));
      if (target)
         t->ops.data[t->ends[i] - 1].c = t->ends[target] - t->ends[i];
   }
}

bool exec_program_init(struct exec_program *program, const struct ir_function *kernel,
                       enum util_isa isa)
{
   *program = (struct exec_program){0};
   if (!kernel->lanes || (kernel->lanes == 32 && isa != UTIL_ISA_AVX512)) {
      util_log("%s cannot run with %u lanes", kernel->name, kernel->lanes);
      return false;
   }
   struct translator t = {
      .kernel = kernel,
      .find = finders_for(isa, kernel->lanes),
      .ends = malloc(kernel->instrs.count * sizeof *t.ends),
   };
   t.failed = !exec_slots_init(&t.slots, kernel, program) || !t.ends ||
              !util_array_reserve(&t.ops, kernel->instrs.count);
   translate_all(&t);
   exec_slots_fini(&t.slots);
   free(t.ends);
   program->ops = t.ops.data;
   program->run = t.find.run;
   program->op_count = t.ops.count;
   if (t.failed || program->frame_size > EXEC_MAX_FRAME_SIZE) {
      exec_program_fini(program);
      return false;
   }
   return true;
}

void exec_program_fini(struct exec_program *program)
{
   free(program->ops);
   free(program->constants);
   *program = (struct exec_program){0};
}

uint64_t exec_program_run(const struct exec_program *program, void *frame, void *args)
{
   struct exec_frame_header *header = frame;
   memset(mempcpy(frame, program->constants, program->constants_size), 0, program->variables_size);
   header->args = args;
   header->ops_run = program->op_count;
   program->run(program->ops, frame);
   return header->ops_run;
}
