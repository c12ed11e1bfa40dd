/* Loads, stores, gathers and variables. Arrays lie in the scratch memory, not on the stack. */
#include <stdlib.h>

#include "exec/llvm/compile.h"
#include "exec/llvm/lowering.h"

LLVMValueRef offset_pointer(struct lowering *l, LLVMValueRef pointer, LLVMValueRef bytes)
{
   return BUILD(GEP2, int_type(l, 8), pointer, &bytes, 1);
}

static LLVMValueRef load(struct lowering *l, LLVMTypeRef type, LLVMValueRef pointer)
{
   LLVMValueRef value = BUILD(Load2, type, pointer);
   LLVMSetAlignment(value, 1);
   return value;
}

static void store(struct lowering *l, LLVMValueRef value, LLVMValueRef pointer)
{
   LLVMSetAlignment(LLVMBuildStore(l->builder, value, pointer), 1);
}

LLVMValueRef lower_access(struct lowering *l, const struct ir_instr *instr)
{
   LLVMValueRef pointer =
      offset_pointer(l, operand(l, instr->src[0], false), int32(l, (uint32_t)instr->imm));
   if (instr->type == IR_VOID) {
      store(l, operand(l, instr->src[1], instr->op == IR_OP_STORE_VECTOR), pointer);
      return NULL;
   }
   LLVMValueRef value = load(l, value_type(l, instr->type, instr->varying), pointer);
   if (instr->memory == IR_READ_ONLY) {
      static const char name[] = "invariant.load";
      LLVMSetMetadata(value, LLVMGetMDKindIDInContext(l->context, name, sizeof name - 1),
                      LLVMMetadataAsValue(l->context, LLVMMDNodeInContext2(l->context, NULL, 0)));
   }
   return value;
}

static LLVMValueRef lane_address(struct lowering *l, LLVMValueRef base, LLVMValueRef offsets,
                                 unsigned lane)
{
   return offset_pointer(l, base, BUILD(ExtractElement, offsets, int32(l, lane)));
}

static LLVMValueRef gather_by_lanes(struct lowering *l, LLVMTypeRef element, LLVMValueRef base,
                                    LLVMValueRef offsets)
{
   LLVMValueRef piece = LLVMGetUndef(shaped_like(offsets, element));
   for (unsigned lane = 0; lane < length_of(offsets); lane++) {
      LLVMValueRef value = load(l, element, lane_address(l, base, offsets, lane));
      piece = BUILD(InsertElement, piece, value, int32(l, lane));
   }
   return piece;
}

static LLVMValueRef gather_piece(struct lowering *l, unsigned bits, LLVMValueRef base,
                                 LLVMValueRef offsets)
{
   LLVMValueRef zero = LLVMConstNull(shaped_like(offsets, int_type(l, bits)));
   if (bits >= 32 && l->isa == UTIL_ISA_AVX512) {
      return CALL(
         bits == 32 ? "llvm.x86.avx512.mask.gather.dpi.512" : "llvm.x86.avx512.mask.gather.dpq.512",
         zero, base, offsets, LLVMConstAllOnes(shaped_like(offsets, int_type(l, 1))), int32(l, 1));
   }
#ifdef __x86_64__
   /* AMD's 256-bit gathers are slower than the loads that they stand for. */
   if (bits >= 32 && l->isa == UTIL_ISA_AVX2 && !__builtin_cpu_is("amd")) {
      return CALL(bits == 32 ? "llvm.x86.avx2.gather.d.d.256" : "llvm.x86.avx2.gather.d.q.256",
                  zero, base, offsets, LLVMConstAllOnes(LLVMTypeOf(zero)),
                  LLVMConstInt(int_type(l, 8), 1, false));
   }
#endif
   return gather_by_lanes(l, int_type(l, bits), base, offsets);
}

LLVMValueRef gather(struct lowering *l, enum ir_type type, LLVMValueRef base, LLVMValueRef offsets)
{
   unsigned bits = ir_type_bits(type), step = MIN2(util_isa_vector_bits(l->isa) / bits, l->lanes);
   LLVMValueRef pieces[32];
   for (unsigned i = 0; i < l->lanes / step; i++)
      pieces[i] = gather_piece(l, bits, base, slice(l, offsets, i * step, step));
   return BUILD(BitCast, join(l, pieces, l->lanes / step), value_type(l, type, true));
}

static unsigned element_size(const struct lowering *l, const struct ir_variable_info *info)
{
   return ir_type_bytes(info->type) * (info->varying ? l->lanes : 1);
}

static uint64_t array_size(const struct lowering *l, const struct ir_variable_info *info)
{
   return ALIGN_UP((uint64_t)info->length * element_size(l, info), CACHE_LINE);
}

/* A loop, since LLVM's memset may call the C library's. */
static void clear_array(struct lowering *l, ir_variable variable)
{
   LLVMBasicBlockRef before = LLVMGetInsertBlock(l->builder), loop = new_block(l);
   LLVMBuildBr(l->builder, loop);
   LLVMPositionBuilderAtEnd(l->builder, loop);
   LLVMValueRef offset = BUILD(Phi, int_type(l, 64));
   store(l, LLVMConstNull(LLVMVectorType(int_type(l, 8), CACHE_LINE)),
         offset_pointer(l, l->variables[variable], offset));
   LLVMValueRef next = BUILD(Add, offset, constant_like(l, offset, CACHE_LINE));
   LLVMAddIncoming(offset, (LLVMValueRef[]){constant_like(l, offset, 0), next},
                   (LLVMBasicBlockRef[]){before, loop}, 2);
   LLVMValueRef size =
      constant_like(l, offset, array_size(l, &l->kernel->variables.data[variable]));
   LLVMBasicBlockRef after = new_block(l);
   LLVMBuildCondBr(l->builder, BUILD(ICmp, LLVMIntEQ, next, size), after, loop);
   LLVMPositionBuilderAtEnd(l->builder, after);
}

void declare_variables(struct lowering *l)
{
   const struct ir_function *kernel = l->kernel;
   for (size_t i = 0; i < kernel->variables.count; i++) {
      const struct ir_variable_info *info = &kernel->variables.data[i];
      LLVMTypeRef type = value_type(l, info->type, info->varying);
      if (info->length == 1) {
         l->variables[i] = BUILD(Alloca, type);
         LLVMBuildStore(l->builder, LLVMConstNull(type), l->variables[i]);
      } else {
         l->variables[i] = offset_pointer(l, LLVMGetParam(l->function, 1),
                                          LLVMConstInt(int_type(l, 64), l->scratch_size, false));
         l->scratch_size += array_size(l, info);
      }
   }
   /* An inlined shader clears its own arrays before it uses them. */
   bool *seen = allocate(kernel->variables.count, sizeof *seen);
   for (ir_value i = 1; i < kernel->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(kernel, i);
      if (!ir_has(instr, IR_IS_READ | IR_IS_WRITE) || seen[instr->imm])
         continue;
      seen[instr->imm] = true;
      if (instr->op == IR_OP_GET_ELEMENT || instr->op == IR_OP_SET_ELEMENT)
         clear_array(l, instr->imm);
   }
   free(seen);
}

/* In bytes. If the index varies, each lane's offset is that of its own part of the element. */
static LLVMValueRef element_offset(struct lowering *l, const struct ir_variable_info *info,
                                   ir_value index)
{
   LLVMValueRef offset = operand(l, index, false);
   offset = CALL("llvm.umin", offset, constant_like(l, offset, info->length - 1));
   offset = BUILD(Mul, offset, constant_like(l, offset, element_size(l, info)));
   if (!ir_at(l->kernel, index)->varying || !info->varying)
      return offset;
   uint64_t parts[64];
   for (unsigned lane = 0; lane < l->lanes; lane++)
      parts[lane] = (uint64_t)lane * ir_type_bytes(info->type);
   return BUILD(Add, offset, constant_vector(l, int_type(l, 32), parts, l->lanes));
}

static LLVMValueRef access_element(struct lowering *l, const struct ir_instr *instr)
{
   const struct ir_variable_info *info = &l->kernel->variables.data[instr->imm];
   bool reads = instr->op == IR_OP_GET_ELEMENT;
   LLVMValueRef base = l->variables[instr->imm],
                offset = element_offset(l, info, instr->src[!reads]);
   if (reads && length_of(offset) > 1)
      return gather(l, info->type, base, offset);
   if (reads)
      return load(l, value_type(l, info->type, info->varying), offset_pointer(l, base, offset));
   LLVMValueRef value = operand(l, instr->src[0], info->varying);
   if (length_of(offset) == 1) {
      store(l, value, offset_pointer(l, base, offset));
      return NULL;
   }
   for (unsigned lane = 0; lane < l->lanes; lane++)
      store(l, BUILD(ExtractElement, value, int32(l, lane)), lane_address(l, base, offset, lane));
   return NULL;
}

LLVMValueRef lower_variable_access(struct lowering *l, const struct ir_instr *instr)
{
   const struct ir_variable_info *info = &l->kernel->variables.data[instr->imm];
   LLVMValueRef variable = l->variables[instr->imm];
   switch (instr->op) {
   case IR_OP_GET: return BUILD(Load2, value_type(l, info->type, info->varying), variable);
   case IR_OP_SET:
      LLVMBuildStore(l->builder,
                     info->varying && info->type == IR_BOOL
                        ? stored_mask(l, instr->src[0])
                        : operand(l, instr->src[0], info->varying),
                     variable);
      return NULL;
   case IR_OP_CLEAR: clear_array(l, instr->imm); return NULL;
   default: return access_element(l, instr);
   }
}
