/* Comparison functions as IR. */
#include "driver/texel/compare.h"

ir_value sp_emit_compare(struct ir_builder *b, enum pipe_compare_func func, ir_value x, ir_value y)
{
   bool floats = ir_type_of(b, x) == IR_F32;
   switch (func) {
   case PIPE_FUNC_LESS: return floats ? ir_flt(b, x, y) : ir_ult(b, x, y);
   case PIPE_FUNC_EQUAL: return floats ? ir_feq(b, x, y) : ir_ieq(b, x, y);
   case PIPE_FUNC_LEQUAL: return floats ? ir_fle(b, x, y) : ir_ule(b, x, y);
   case PIPE_FUNC_GREATER: return floats ? ir_flt(b, y, x) : ir_ult(b, y, x);
   case PIPE_FUNC_NOTEQUAL: return floats ? ir_fne(b, x, y) : ir_ine(b, x, y);
   case PIPE_FUNC_GEQUAL: return floats ? ir_fle(b, y, x) : ir_ule(b, y, x);
   default: return ir_bool(b, func == PIPE_FUNC_ALWAYS);
   }
}
