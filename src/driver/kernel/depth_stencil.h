/* The depth bounds, stencil and depth tests as IR. This is the only implementation of them: it runs
 * on 64 lanes ahead of shading, on tile summaries, and on 16 lanes after a shader that discards. */
#pragma once

#include "driver/base/commands.h"
#include "ir/builder.h"
#include "pipe/p_observer.h"

/* One face's functions and operations, normalised so that states that act alike share a kernel. A
 * test that is off is PIPE_FUNC_ALWAYS. */
struct sp_test_key {
   uint8_t stencil_func, fail_op, zfail_op, zpass_op;
   uint8_t depth_func;
   bool depth_write, depth_bounds, float_depth;
   bool any_stencil; /* the function and operations are run-time values; those above are unused */
};

#define SP_NO_TESTS \
   ((struct sp_test_key){.stencil_func = PIPE_FUNC_ALWAYS, .depth_func = PIPE_FUNC_ALWAYS})

/* Clears whatever cannot take effect. */
struct sp_test_key sp_test_key_normalize(struct sp_test_key key);

static inline bool sp_func_compares(enum pipe_compare_func func)
{
   return func != PIPE_FUNC_NEVER && func != PIPE_FUNC_ALWAYS;
}

static inline bool sp_test_writes_stencil(struct sp_test_key key)
{
   return key.any_stencil || key.fail_op || key.zfail_op || key.zpass_op; /* KEEP is 0 */
}

static inline bool sp_test_uses_stencil(struct sp_test_key key)
{
   return sp_func_compares(key.stencil_func) || sp_test_writes_stencil(key);
}

static inline bool sp_test_uses_depth(struct sp_test_key key)
{
   return sp_func_compares(key.depth_func) || key.depth_write || key.depth_bounds;
}

struct sp_stencil_values sp_stencil_values(struct sp_test_key key,
                                           const struct pipe_stencil_state *state);

struct sp_test_operands {
   ir_value covered;
   ir_value z;              /* clamped */
   ir_value depth, stencil; /* point to the lanes' stored values */
   ir_value draw, stencil_values;
   ir_value exported_reference; /* the shader's IR_I32 in place of the draw's, or IR_NONE */
   ir_value record;             /* a struct pipe_fragment_group to tell what happened, or IR_NONE */
};

/* Tests and updates the stored values, and returns the lanes that pass. */
ir_value sp_emit_tests(struct ir_builder *b, struct sp_test_key key,
                       const struct sp_test_operands *in);

static inline void sp_emit_outcome(struct ir_builder *b, ir_value record, enum pipe_outcome outcome,
                                   ir_value lanes)
{
   ir_store(b, record, (int)offsetof(struct pipe_fragment_group, pixels[outcome]),
            ir_resize(b, IR_I16, ir_mask_to_bits(b, lanes)));
}

/* A primitive's depth at an offset from its origin, and any depth clamped to the draw's range. */
ir_value sp_emit_depth_plane(struct ir_builder *b, ir_value primitive, const ir_value offset[2]);
ir_value sp_emit_depth_clamp(struct ir_builder *b, ir_value draw, ir_value z);

/* Each lane's column (axis 0) or row in its block or group. */
ir_value sp_emit_lane_position(struct ir_builder *b, unsigned axis);

/* The kernel that tests whole blocks; see struct sp_tile_args. */
struct ir_function *sp_build_test_kernel(struct sp_test_key key);
