/* Types, constants, shuffles and intrinsic calls, over LLVM's C API. */
#include "exec/llvm/lowering.h"

#define MAX_LENGTH 256 /* the bytes of 64 words */
#define MAX_PIECES 32
#define CURRENT_ROUNDING 4

LLVMTypeRef int_type(struct lowering *l, unsigned bits)
{
   return LLVMIntTypeInContext(l->context, bits);
}

LLVMTypeRef scalar_type(struct lowering *l, enum ir_type type)
{
   if (type == IR_F32)
      return LLVMFloatTypeInContext(l->context);
   return type == IR_PTR ? LLVMPointerTypeInContext(l->context, 0)
                         : int_type(l, ir_type_bits(type));
}

LLVMTypeRef value_type(struct lowering *l, enum ir_type type, bool varying)
{
   if (!varying)
      return scalar_type(l, type);
   return type == IR_BOOL ? stored_mask_type(l) : LLVMVectorType(scalar_type(l, type), l->lanes);
}

static bool is_vector(LLVMValueRef value)
{
   return LLVMGetTypeKind(LLVMTypeOf(value)) == LLVMVectorTypeKind;
}

static LLVMTypeRef element_type(LLVMValueRef value)
{
   return is_vector(value) ? LLVMGetElementType(LLVMTypeOf(value)) : LLVMTypeOf(value);
}

LLVMTypeRef shaped_like(LLVMValueRef like, LLVMTypeRef element)
{
   return is_vector(like) ? LLVMVectorType(element, length_of(like)) : element;
}

unsigned length_of(LLVMValueRef value)
{
   return is_vector(value) ? LLVMGetVectorSize(LLVMTypeOf(value)) : 1;
}

static unsigned bits_of(LLVMTypeRef element)
{
   LLVMTypeKind kind = LLVMGetTypeKind(element);
   return kind == LLVMIntegerTypeKind ? LLVMGetIntTypeWidth(element)
          : kind == LLVMFloatTypeKind ? 32
                                      : 64;
}

unsigned element_bits(LLVMValueRef value)
{
   return bits_of(element_type(value));
}

LLVMValueRef int32(struct lowering *l, uint32_t number)
{
   return LLVMConstInt(int_type(l, 32), number, false);
}

static LLVMValueRef constant_scalar(struct lowering *l, LLVMTypeRef type, uint64_t bits)
{
   unsigned width = bits_of(type);
   LLVMValueRef integer = LLVMConstInt(int_type(l, width), bits & ir_ones(width), false);
   return LLVMGetTypeKind(type) == LLVMPointerTypeKind ? LLVMConstIntToPtr(integer, type)
                                                       : LLVMConstBitCast(integer, type);
}

LLVMValueRef constant_like(struct lowering *l, LLVMValueRef like, uint64_t bits)
{
   LLVMValueRef elements[MAX_LENGTH] = {constant_scalar(l, element_type(like), bits)};
   unsigned length = length_of(like);
   for (unsigned i = 1; i < length; i++)
      elements[i] = elements[0];
   return is_vector(like) ? LLVMConstVector(elements, length) : elements[0];
}

LLVMValueRef constant_vector(struct lowering *l, LLVMTypeRef element, const uint64_t *bits,
                             unsigned count)
{
   LLVMValueRef elements[MAX_LENGTH];
   for (unsigned i = 0; i < count; i++)
      elements[i] = constant_scalar(l, element, bits[i]);
   return LLVMConstVector(elements, count);
}

static LLVMValueRef vector_of_one(struct lowering *l, LLVMValueRef scalar, unsigned length)
{
   LLVMValueRef nothing = LLVMGetUndef(LLVMVectorType(LLVMTypeOf(scalar), length));
   return BUILD(InsertElement, nothing, scalar, int32(l, 0));
}

LLVMValueRef splat(struct lowering *l, LLVMValueRef scalar)
{
   LLVMValueRef first = vector_of_one(l, scalar, l->lanes);
   return BUILD(ShuffleVector, first, LLVMGetUndef(LLVMTypeOf(first)),
                LLVMConstNull(shaped_like(first, int_type(l, 32))));
}

LLVMValueRef shuffle(struct lowering *l, LLVMValueRef x, LLVMValueRef y, const uint64_t *picks,
                     unsigned count)
{
   return BUILD(ShuffleVector, x, y ? y : LLVMGetUndef(LLVMTypeOf(x)),
                constant_vector(l, int_type(l, 32), picks, count));
}

/* Elements past the end of both are undefined. */
static LLVMValueRef take_run(struct lowering *l, LLVMValueRef x, LLVMValueRef y, unsigned first,
                             unsigned count)
{
   uint64_t picks[MAX_LENGTH];
   for (unsigned i = 0; i < count; i++)
      picks[i] = MIN2(first + i, 2 * length_of(x) - 1);
   return shuffle(l, x, y, picks, count);
}

LLVMValueRef slice(struct lowering *l, LLVMValueRef vector, unsigned first, unsigned count)
{
   if (!is_vector(vector))
      return vector_of_one(l, vector, count);
   return count == length_of(vector) ? vector : take_run(l, vector, NULL, first, count);
}

LLVMValueRef join(struct lowering *l, LLVMValueRef *pieces, unsigned count)
{
   for (; count > 1; count /= 2) {
      for (size_t i = 0; i < count / 2; i++)
         pieces[i] = take_run(l, pieces[2 * i], pieces[2 * i + 1], 0, 2 * length_of(pieces[2 * i]));
   }
   return pieces[0];
}

LLVMValueRef as_parts(struct lowering *l, LLVMValueRef value, unsigned bits)
{
   unsigned count = length_of(value) * element_bits(value) / bits;
   return BUILD(BitCast, value, LLVMVectorType(int_type(l, bits), count));
}

static LLVMValueRef declare_intrinsic(struct lowering *l, const char *name, LLVMValueRef first)
{
   unsigned id = LLVMLookupIntrinsicID(name, strlen(name));
   LLVMTypeRef type = LLVMTypeOf(first);
   return LLVMGetIntrinsicDeclaration(l->module, id, &type, LLVMIntrinsicIsOverloaded(id) ? 1 : 0);
}

LLVMValueRef call_intrinsic(struct lowering *l, const char *name, LLVMValueRef *arguments,
                            unsigned count)
{
   LLVMValueRef function = declare_intrinsic(l, name, arguments[0]);
   return BUILD(Call2, LLVMGlobalGetValueType(function), function, arguments, count);
}

/* AVX-512 forms may go on to take a value for masked lanes, a mask and a rounding mode. */
static LLVMValueRef call_unmasked(struct lowering *l, const char *name, LLVMValueRef x,
                                  LLVMValueRef y)
{
   LLVMValueRef function = declare_intrinsic(l, name, x), arguments[5] = {x, y};
   unsigned count = LLVMCountParams(function);
   for (unsigned i = y ? 2 : 1; i < count; i++) {
      LLVMValueRef parameter = LLVMGetParam(function, i);
      arguments[i] = constant_like(l, parameter, i == count - 1 ? CURRENT_ROUNDING : UINT64_MAX);
   }
   return call_intrinsic(l, name, arguments, count);
}

LLVMValueRef call_by_pieces(struct lowering *l, const char *const names[3], LLVMValueRef x,
                            LLVMValueRef y)
{
   unsigned length = length_of(x), bits = element_bits(x);
   unsigned piece_bits = CLAMP(length * bits, 128, util_isa_vector_bits(l->isa));
   unsigned step = piece_bits / bits, count = DIV_ROUND_UP(length, step);
   LLVMValueRef pieces[MAX_PIECES] = {0};
   for (unsigned i = 0; i < count; i++) {
      pieces[i] = call_unmasked(l, names[piece_bits / 256], slice(l, x, i * step, step),
                                y ? slice(l, y, i * step, step) : NULL);
   }
   LLVMValueRef whole = join(l, pieces, count);
   return is_vector(x) ? slice(l, whole, 0, length) : BUILD(ExtractElement, whole, int32(l, 0));
}

LLVMValueRef opaque(struct lowering *l, LLVMValueRef value, const char *constraints)
{
   LLVMTypeRef type = LLVMTypeOf(value), signature = LLVMFunctionType(type, &type, 1, false);
   LLVMValueRef nothing =
      LLVMGetInlineAsm(signature, "", 0, (char *)constraints, strlen(constraints), false, false,
                       LLVMInlineAsmDialectATT, false);
   return BUILD(Call2, signature, nothing, &value, 1);
}
