/* Walks a kernel once, and lowers control flow, conversions and moves across lanes. */
#include <stdlib.h>

#include "exec/llvm/compile.h"
#include "exec/llvm/lowering.h"

#define MAX_BLOCK_SIZE 768 /* vector instructions */

/* Such a load is repeated at each use. It is as cheap as a reload from the stack, needs no register
 * in between, and can become the broadcast operand of a vector instruction. */
static bool is_loaded_at_use(const struct ir_instr *instr)
{
   return instr->op == IR_OP_LOAD && instr->memory == IR_READ_ONLY && instr->type != IR_PTR &&
          instr->type != IR_I8;
}

/* Spreading a byte takes a shuffle, so it is done once, where the byte is made. Left to itself,
 * LLVM would do it again at each use inside a loop. */
static LLVMValueRef spread_byte(struct lowering *l, LLVMValueRef byte)
{
   unsigned count = util_isa_vector_bits(l->isa) / 8;
   const char *in_a_vector = TARGET_IS_AARCH64 ? "=w,0" : "=v,0";
   LLVMValueRef piece = opaque(l, slice(l, splat(l, byte), 0, count), in_a_vector),
                pieces[4] = {piece, piece, piece, piece};
   return join(l, pieces, l->lanes / count);
}

LLVMValueRef operand(struct lowering *l, ir_value value, bool varying)
{
   const struct ir_instr *instr = ir_at(l->kernel, value);
   if (varying && l->spread[value])
      return l->spread[value];
   LLVMValueRef own = is_loaded_at_use(instr) ? lower_access(l, instr) : l->values[value];
   return varying && !instr->varying ? splat(l, own) : own;
}

LLVMBasicBlockRef new_block(struct lowering *l)
{
   return LLVMAppendBasicBlockInContext(l->context, l->function, "");
}

static LLVMBasicBlockRef block_after(struct lowering *l, ir_value index)
{
   if (!l->blocks[index])
      l->blocks[index] = new_block(l);
   return l->blocks[index];
}

static void lower_control(struct lowering *l, ir_value index)
{
   const struct ir_instr *instr = ir_at(l->kernel, index);
   ir_value target = ir_jump_target(l->kernel, instr);
   LLVMBasicBlockRef next = block_after(l, index), away = target ? block_after(l, target) : next;
   if (!instr->src[0])
      LLVMBuildBr(l->builder, away);
   else if (instr->op == IR_OP_IF)
      LLVMBuildCondBr(l->builder, operand(l, instr->src[0], false), next, away);
   else
      LLVMBuildCondBr(l->builder, operand(l, instr->src[0], false), away, next);
   LLVMMoveBasicBlockAfter(next, LLVMGetInsertBlock(l->builder));
   LLVMPositionBuilderAtEnd(l->builder, next);
}

/* LLVM's time grows with the square of a block's length. A branch that is never taken ends one. */
static void cut_block(struct lowering *l)
{
   LLVMBasicBlockRef next = new_block(l), never = new_block(l);
   LLVMValueRef zero = opaque(l, int32(l, 0), "=r,0");
   LLVMBuildCondBr(l->builder, BUILD(ICmp, LLVMIntEQ, zero, int32(l, 0)), next, never);
   LLVMPositionBuilderAtEnd(l->builder, never);
   LLVMBuildRetVoid(l->builder);
   LLVMPositionBuilderAtEnd(l->builder, next);
}

static LLVMValueRef read_lane(struct lowering *l, LLVMValueRef vector, LLVMValueRef lane)
{
   return BUILD(ExtractElement, vector, BUILD(And, lane, int32(l, l->lanes - 1)));
}

/* vpermd picks among 8 lanes, so pick from both halves and choose by bit 3 of the index. */
static LLVMValueRef permute_with_avx2(struct lowering *l, LLVMValueRef words, LLVMValueRef indices)
{
   LLVMValueRef pieces[2];
   for (unsigned i = 0; i < 2; i++) {
      LLVMValueRef index = slice(l, indices, 8 * i, 8);
      LLVMValueRef sign = BUILD(Shl, index, constant_like(l, index, 28));
      pieces[i] = BUILD(Select, BUILD(ICmp, LLVMIntSLT, sign, constant_like(l, sign, 0)),
                        CALL("llvm.x86.avx2.permd", slice(l, words, 8, 8), index),
                        CALL("llvm.x86.avx2.permd", slice(l, words, 0, 8), index));
   }
   return join(l, pieces, 2);
}

static LLVMValueRef permute(struct lowering *l, LLVMValueRef words, LLVMValueRef indices)
{
   if (TARGET_IS_AARCH64)
      return neon_permute(l, words, indices);
   if (l->isa == UTIL_ISA_AVX512) {
      LLVMValueRef pieces[4];
      for (unsigned i = 0; i < l->lanes / 16; i++)
         pieces[i] = CALL("llvm.x86.avx512.permvar.si.512", slice(l, words, 0, 16),
                          slice(l, indices, 16 * i, 16));
      return join(l, pieces, l->lanes / 16);
   }
   if (l->isa == UTIL_ISA_AVX2)
      return permute_with_avx2(l, words, indices);
   LLVMValueRef result = words;
   for (unsigned lane = 0; lane < l->lanes; lane++) {
      LLVMValueRef word = read_lane(l, words, BUILD(ExtractElement, indices, int32(l, lane)));
      result = BUILD(InsertElement, result, word, int32(l, lane));
   }
   return result;
}

static LLVMValueRef lower_shuffle(struct lowering *l, const struct ir_instr *instr, LLVMValueRef x)
{
   const struct ir_instr *indices = ir_at(l->kernel, instr->src[1]);
   if (instr->op == IR_OP_PERMUTE && indices->op != IR_OP_VECTOR) {
      return BUILD(BitCast, permute(l, as_parts(l, x, 32), operand(l, instr->src[1], true)),
                   LLVMTypeOf(x));
   }
   uint64_t picks[64];
   for (unsigned lane = 0; lane < l->lanes; lane++) {
      picks[lane] = instr->op == IR_OP_SHUFFLE ? ir_shuffled_lane(instr, lane, l->lanes)
                                               : ir_lanes(l->kernel, indices)[lane] % 16;
   }
   return shuffle(l, x, NULL, picks, l->lanes);
}

/* Masks from constants and from bits are made where they are used. */
static LLVMValueRef lower_source(struct lowering *l, const struct ir_instr *instr)
{
   if (instr->op == IR_OP_ARGS)
      return LLVMGetParam(l->function, 0);
   LLVMTypeRef type = scalar_type(l, instr->type);
   if (instr->op == IR_OP_CONSTANT)
      return constant_like(l, LLVMGetUndef(type), instr->imm);
   if (instr->op == IR_OP_VECTOR && instr->type != IR_BOOL)
      return constant_vector(l, type, ir_lanes(l->kernel, instr), l->lanes);
   return NULL;
}

static LLVMValueRef lower_other(struct lowering *l, const struct ir_instr *instr)
{
   if (instr->op == IR_OP_ANY || instr->op == IR_OP_ALL || instr->op == IR_OP_MASK_TO_BITS)
      return lower_mask_reduction(l, instr);
   if (!instr->src[0] || instr->op == IR_OP_MASK_FROM_BITS)
      return lower_source(l, instr);
   LLVMTypeRef type = value_type(l, instr->type, instr->varying);
   LLVMValueRef x = operand(l, instr->src[0], false);
   switch (instr->op) {
   case IR_OP_RESIZE:
   case IR_OP_RESIZE_SIGNED: return BUILD(IntCast2, x, type, instr->op == IR_OP_RESIZE_SIGNED);
   case IR_OP_BITCAST: return BUILD(BitCast, x, type);
   case IR_OP_READ_LANE: return read_lane(l, x, operand(l, instr->src[1], false));
   case IR_OP_OFFSET: return offset_pointer(l, x, operand(l, instr->src[1], false));
   case IR_OP_GATHER: return gather(l, instr->type, x, operand(l, instr->src[1], true));
   default: return lower_shuffle(l, instr, x);
   }
}

static void lower_instr(struct lowering *l, ir_value index)
{
   const struct ir_instr *instr = ir_at(l->kernel, index);
   if (ir_is_arithmetic(instr->op))
      l->values[index] = lower_arithmetic(l, instr);
   else if (ir_has(instr, IR_IS_ACCESS))
      l->values[index] = is_loaded_at_use(instr) ? NULL : lower_access(l, instr);
   else if (ir_has(instr, IR_IS_READ | IR_IS_WRITE))
      l->values[index] = lower_variable_access(l, instr);
   else if (ir_has(instr, IR_IS_CONTROL))
      lower_control(l, index);
   else
      l->values[index] = lower_other(l, instr);
   if (l->lanes == 64 && instr->type == IR_I8 && !instr->varying && instr->op != IR_OP_CONSTANT &&
       l->values[index])
      l->spread[index] = spread_byte(l, l->values[index]);
}

bool lower_kernel(struct lowering *l)
{
   size_t count = l->kernel->instrs.count;
   for (ir_value i = 1; i < count; i++) {
      if (ir_has(ir_at(l->kernel, i), IR_IS_STAGE))
         return false;
   }
   LLVMTypeRef parameters[] = {scalar_type(l, IR_PTR), scalar_type(l, IR_PTR)};
   l->function =
      LLVMAddFunction(l->module, "kernel",
                      LLVMFunctionType(LLVMVoidTypeInContext(l->context), parameters, 2, false));
   l->values = allocate(count, sizeof(LLVMValueRef));
   l->spread = allocate(count, sizeof(LLVMValueRef));
   l->blocks = allocate(count, sizeof(LLVMBasicBlockRef));
   l->variables = allocate(l->kernel->variables.count, sizeof(LLVMValueRef));
   LLVMPositionBuilderAtEnd(l->builder, new_block(l));
   declare_variables(l);
   unsigned registers = l->lanes * 32 / util_isa_vector_bits(l->isa), block_size = 0;
   for (ir_value i = 1; i < count; i++) {
      const struct ir_instr *instr = ir_at(l->kernel, i);
      lower_instr(l, i);
      block_size = ir_has(instr, IR_IS_CONTROL) ? 0 : block_size + (instr->varying ? registers : 0);
      if (block_size > MAX_BLOCK_SIZE) {
         cut_block(l);
         block_size = 0;
      }
   }
   LLVMBuildRetVoid(l->builder);
   free(l->values);
   free(l->spread);
   free(l->blocks);
   free(l->variables);
   return true;
}
