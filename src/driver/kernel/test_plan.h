/* Which depth-stencil kernel runs on a block, by the primitive's facing and by what the block's
 * depth range says about the outcome of the depth test. */
#pragma once

#include "driver/kernel/cache.h"
#include "driver/kernel/depth_stencil.h"

enum sp_depth_outcome { SP_DEPTH_UNKNOWN, SP_DEPTH_PASSES, SP_DEPTH_FAILS, SP_DEPTH_OUTCOMES };

struct sp_test_plan_key {
   struct sp_test_key face[2];
   bool two_sided;    /* in keys or in values */
   bool sums_commute; /* the write masks are equal and hold the low bits, so carries agree */
};

/* How blocks reach a stage's kernel. */
enum sp_test_route {
   SP_ROUTE_NONE,            /* they would have no effect */
   SP_ROUTE_STENCIL_AT_ONCE, /* by the stencil summary, or else straight from their masks */
   SP_ROUTE_STENCIL_QUEUED,  /* by the stencil summary, or else the queue */
   SP_ROUTE_QUEUED,
};

struct sp_test_stage {
   struct exec_kernel *kernel; /* NULL if nothing is compared or written */
   bool uses_depth, writes_depth, uses_stencil, writes_stencil;
   bool passes_any;
   uint8_t route[2];     /* enum sp_test_route, by whether what passes is shaded or counted */
   bool ignores_stencil; /* what was stored matters only where the write mask keeps it */
};

struct sp_test_plan {
   struct sp_test_stage stages[2 * SP_DEPTH_OUTCOMES]; /* the front face's, then the back's */
   uint8_t depth_func;
   bool two_sided;
   bool uses_depth_ranges;
   bool writes_depth, writes_stencil;
   bool commutes; /* the order of primitives makes no difference to depth or stencil */
};

/* What the framebuffer has to test against. */
struct sp_test_buffers {
   bool depth, float_depth, stencil;
};

struct sp_test_plan_key sp_test_plan_key(const struct pipe_depth_stencil_alpha_state *state,
                                         struct sp_test_buffers buffers);
/* For tests that have to follow the shader: the part that may run before it as well. */
struct sp_test_plan_key sp_test_plan_key_for_rejection(struct sp_test_plan_key key,
                                                       bool depth_is_known,
                                                       bool reference_is_known);
bool sp_test_plan_key_writes(const struct sp_test_plan_key *key);

/* NULL when memory runs out. */
const struct sp_test_plan *sp_get_test_plan(struct sp_kernel_cache *cache,
                                            const struct sp_test_plan_key *key);
