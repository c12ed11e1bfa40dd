/* Compiles, links and runs shaders for the compiler's tests, without a GL context. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "compiler/glsl/glsl.h"

#define LANES 16
#define TEST_VERTICES 8 /* that a geometry shader may read or emit */

/* A context that offers everything. */
struct glsl_options test_options(void);

/* A stage's source may be NULL. `request` gives the bindings, and gets the shaders. */
struct test_program {
   const char *sources[GLSL_STAGE_COUNT];
   struct glsl_link_request request;
};

/* NULL, with the reason in `log`, if compiling or linking fails. */
struct glsl_program *try_link(struct test_program description, struct util_text *log);
struct glsl_program *link_or_fail(struct test_program description);
void assert_refused(struct test_program description, const char *message);
const struct glsl_uniform *find_uniform(const struct glsl_program *program, const char *name);

union word {
   float f;
   int32_t i;
};

/* One run of a stage over all lanes. A look-up gives (the sampler's unit, s, t, lod or reference),
 * with the texel offset added to s and t. System values are the lane's number. */
struct run {
   union word inputs[IR_MAX_SLOTS][4 * TEST_VERTICES][LANES];
   union word outputs[IR_MAX_SLOTS][4 * TEST_VERTICES][LANES];
   union word buffers[2][16384]; /* the default block, and all others */
   int32_t discarded[LANES];
};

/* With the program's initial uniforms. The caller frees it. */
struct run *new_run(const struct glsl_program *program);
void run_stage(const struct glsl_program *program, enum glsl_stage stage, struct run *run);
/* Makes one stage's outputs the next one's inputs. */
void pass_varyings(struct run *run);
