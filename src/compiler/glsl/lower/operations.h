/* Emits the expressions that compute a value from their operands and do nothing else. Lowering and
 * constant folding share them. */
#pragma once

#include "compiler/glsl/builtin/builtin.h"

/* A sampler is an IR_I32: the offset of its word in the default block. */
enum ir_type glsl_ir_type(enum glsl_base base);
void glsl_emit_constant(struct ir_builder *b, const struct glsl_type *type, const uint32_t *bits,
                        ir_value *result);
ir_value glsl_emit_conversion(struct ir_builder *b, enum glsl_base from, enum glsl_base to,
                              ir_value x);

/* `operands` holds the scalars of each operand in turn, and does not overlap `result`. An
 * assignment with an operator gives the value to assign. */
void glsl_emit_operation(struct ir_builder *b, const struct glsl_expr *e, ir_value *operands,
                         ir_value *result);
struct glsl_call glsl_describe_call(struct ir_builder *b, const struct glsl_expr *e,
                                    ir_value *operands, ir_value *result);
