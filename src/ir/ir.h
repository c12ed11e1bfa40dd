/* The IR: typed SSA with structured control flow, in one flat array.
 *
 * A value is uniform (one scalar) or varying (one scalar for each lane). The builder works out
 * which: a result varies if an operand does, and operands of the two kinds mix freely. Values
 * cross control flow through variables, so there are no phis.
 *
 * A *shader* uses the stage operations of ir/shader.h and may branch on varying conditions.
 * A *kernel* is what the executors run: `void kernel(void *args)`, with memory operations, no stage
 * operations and only uniform branches. The driver builds kernels and inlines shaders into them. */
#pragma once

#include "util/array.h"
#include "util/hash.h"

enum ir_type {
   IR_VOID,
   IR_BOOL,
   IR_I8,
   IR_I16,
   IR_I32,
   IR_I64,
   IR_F32,
   IR_PTR, /* always uniform */
};

/* The index of the instruction that computes the value. */
typedef uint32_t ir_value;
#define IR_NONE ((ir_value)0)

typedef uint32_t ir_variable;

/* Past these a builder fails as if memory had run out. */
#define IR_MAX_INSTRUCTIONS (1u << 23)
#define IR_MAX_ELEMENTS (1u << 22) /* of all variables together */
#define IR_MAX_DEPTH 4096          /* of branches and loops */

/* One run of a shader makes at most this many trips, in all its loops together. After that each
 * loop ends as soon as it is reached, and the kernel is told: see ir_stage.overran. */
#define IR_MAX_LOOP_TRIPS (1u << 18)

struct ir_function;

void ir_function_destroy(struct ir_function *function);
struct ir_function *ir_function_clone(const struct ir_function *function);
/* Equal for functions that do the same thing in the same way, in any process. */
struct util_hash128 ir_function_hash(const struct ir_function *function);
/* In instructions. */
size_t ir_function_size(const struct ir_function *function);
void ir_print(const struct ir_function *function, struct util_text *out);
/* Returns false, and says what is wrong unless `problem` is NULL, if a rule of the IR is broken. */
bool ir_validate(const struct ir_function *function, struct util_text *problem);

/* Passes consume their argument and return a new function, or NULL when memory runs out or the
 * argument was NULL. */

/* Forwards variables, folds, unrolls short loops, moves invariant values out of the others and
 * drops dead code. */
struct ir_function *ir_optimize(struct ir_function *function);
/* Replaces branches on varying conditions by masks, and bounds the trips of every loop. It
 * optimises before and after. */
struct ir_function *ir_lower_divergence(struct ir_function *shader);
