/* Bounds on what a shader may ask of the compiler, which keep its time, memory and stack in check
 * whatever the input. docs/glsl.md lists them. */
#pragma once

#define GLSL_MAX_SOURCE_BYTES (16u << 20)
#define GLSL_MAX_MEMORY_BYTES (256u << 20)
#define GLSL_MAX_WARNINGS 100
#define GLSL_MAX_NAME_LENGTH 65535
#define GLSL_MAX_ES_NAME_LENGTH 1024 /* GLSL ES 3.00, section 3.8 */
#define GLSL_MAX_NUMBER_LENGTH 1024

/* Tokens after preprocessing, and tokens that macros copy on the way, where a long one counts as
 * several. */
#define GLSL_MAX_TOKENS (1u << 21)
/* Macro calls within the arguments of macro calls. */
#define GLSL_MAX_MACRO_NESTING 64

/* Statements and expressions within each other. Chains such as `a + b + c` and `else if` are flat.
 */
#define GLSL_MAX_NESTING 256
#define GLSL_MAX_STRUCT_NESTING 32
#define GLSL_MAX_PARAMETERS 256
#define GLSL_MAX_OVERLOADS 256
/* Scalars in one array or struct. */
#define GLSL_MAX_TYPE_SIZE (1u << 20)
/* Scalars that constant expressions may read and compute. */
#define GLSL_MAX_FOLDED (1u << 23)

/* Past these, functions are shared between their calls instead of inlined. */
#define GLSL_MAX_INLINED_INSTRUCTIONS (1u << 17)
#define GLSL_MAX_INLINED_NESTING 128

/* For each stage of a program: */
#define GLSL_MAX_INSTRUCTIONS (1u << 19)
#define GLSL_MAX_LOWERING_STEPS (1u << 23)
/* Texture look-ups, each of which becomes hundreds of instructions at the first draw. */
#define GLSL_MAX_LOOKUPS 2048
/* Scalars in arrays that are indexed at run time, and in the values of one statement. */
#define GLSL_MAX_INDEXED_SCALARS (1u << 16)
#define GLSL_MAX_LIVE_SCALARS (1u << 17)
