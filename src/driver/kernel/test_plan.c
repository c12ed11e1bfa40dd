#include "driver/kernel/test_plan.h"

static struct sp_test_key face_key(const struct pipe_depth_stencil_alpha_state *state,
                                   const struct pipe_stencil_state *stencil,
                                   struct sp_test_buffers buffers)
{
   struct sp_test_key key = SP_NO_TESTS;
   if (buffers.stencil && stencil->enabled)
      key.stencil_func = stencil->func;
   if (buffers.stencil && stencil->enabled && stencil->writemask) {
      key.fail_op = stencil->fail_op;
      key.zfail_op = stencil->zfail_op;
      key.zpass_op = stencil->zpass_op;
   }
   if (buffers.depth && state->depth_enabled) {
      key.depth_func = state->depth_func;
      key.depth_write = state->depth_writemask;
   }
   key.depth_bounds = buffers.depth && state->depth_bounds_test;
   key.float_depth = buffers.float_depth;
   return sp_test_key_normalize(key);
}

struct sp_test_plan_key sp_test_plan_key(const struct pipe_depth_stencil_alpha_state *state,
                                         struct sp_test_buffers buffers)
{
   bool two_sided = buffers.stencil && state->stencil[0].enabled && state->stencil[1].enabled;
   const struct pipe_stencil_state *front = &state->stencil[0], *back = &state->stencil[two_sided];
   return (struct sp_test_plan_key){
      .face = {face_key(state, front, buffers), face_key(state, back, buffers)},
      .two_sided = two_sided,
      .sums_commute =
         front->writemask == back->writemask && !(front->writemask & (front->writemask + 1)),
   };
}

static bool only_tightens(enum pipe_compare_func depth_func)
{
   return depth_func != PIPE_FUNC_NOTEQUAL && depth_func != PIPE_FUNC_ALWAYS;
}

/* The early tests run on values that the late ones have yet to update, so they may reject only what
 * would fail after the update as well, and what would leave no trace by failing. */
struct sp_test_plan_key sp_test_plan_key_for_rejection(struct sp_test_plan_key key,
                                                       bool depth_is_known, bool reference_is_known)
{
   bool writes_stencil = sp_test_writes_stencil(key.face[0]) || sp_test_writes_stencil(key.face[1]);
   bool writes_depth = key.face[0].depth_write || key.face[1].depth_write;
   for (unsigned i = 0; i < 2; i++) {
      struct sp_test_key late = key.face[i], early = SP_NO_TESTS;
      if (!writes_stencil && reference_is_known)
         early.stencil_func = late.stencil_func;
      if (depth_is_known && !late.fail_op && !late.zfail_op &&
          (!writes_depth || only_tightens(late.depth_func)))
         early.depth_func = late.depth_func;
      early.float_depth = late.float_depth;
      key.face[i] = sp_test_key_normalize(early);
   }
   return key;
}

bool sp_test_plan_key_writes(const struct sp_test_plan_key *key)
{
   return key->face[0].depth_write || sp_test_writes_stencil(key->face[0]) ||
          key->face[1].depth_write || sp_test_writes_stencil(key->face[1]);
}

static bool ignores_stencil(struct sp_test_key key)
{
   unsigned op =
      key.fail_op | key.zfail_op | key.zpass_op; /* at most one is left if nothing compares */
   return !sp_func_compares(key.stencil_func) && !sp_test_uses_depth(key) &&
          (op == PIPE_STENCIL_OP_ZERO || op == PIPE_STENCIL_OP_REPLACE);
}

static struct exec_kernel *kernel_for(struct sp_kernel_cache *cache, struct sp_test_key key)
{
   struct exec_kernel *kernel = sp_find_kernel(cache, &key, sizeof key);
   return kernel ? kernel : sp_add_kernel(cache, &key, sizeof key, sp_build_test_kernel(key));
}

/* A program can go through hundreds of stencil states, and each takes milliseconds to compile. One
 * kernel that reads the state as data stands in for those that write until their turn comes. */
static struct exec_kernel *kernel_with_substitute(struct sp_kernel_cache *cache,
                                                  struct sp_test_key key)
{
   bool forced = util_debug(UTIL_DEBUG_ANY_STENCIL);
   if (!sp_test_writes_stencil(key) || (util_options()->jit != UTIL_JIT_AUTO && !forced))
      return kernel_for(cache, key);
   struct sp_test_key any = key;
   any.any_stencil = true;
   any.stencil_func = any.fail_op = any.zfail_op = any.zpass_op = 0;
   if (forced)
      return kernel_for(cache, any);
   struct exec_kernel *kernel = sp_find_kernel(cache, &key, sizeof key);
   if (!kernel && (kernel = kernel_for(cache, key)))
      exec_kernel_set_substitute(kernel, kernel_for(cache, any));
   return kernel;
}

static enum sp_test_route route_for(const struct sp_test_stage *stage, bool needs_survivors)
{
   bool survivors_matter = stage->passes_any && needs_survivors;
   if (!stage->writes_stencil && !stage->writes_depth && !survivors_matter)
      return SP_ROUTE_NONE;
   if (!stage->uses_stencil || stage->uses_depth)
      return SP_ROUTE_QUEUED;
   return survivors_matter ? SP_ROUTE_STENCIL_QUEUED : SP_ROUTE_STENCIL_AT_ONCE;
}

static bool init_stage(struct sp_test_stage *stage, struct sp_kernel_cache *cache,
                       struct sp_test_key key)
{
   *stage = (struct sp_test_stage){
      .uses_depth = sp_test_uses_depth(key),
      .writes_depth = key.depth_write,
      .uses_stencil = sp_test_uses_stencil(key),
      .writes_stencil = sp_test_writes_stencil(key),
      .passes_any = key.depth_func != PIPE_FUNC_NEVER,
      .ignores_stencil = ignores_stencil(key),
   };
   for (unsigned i = 0; i < 2; i++)
      stage->route[i] = route_for(stage, i);
   if (!stage->uses_depth && !stage->uses_stencil)
      return true;
   stage->kernel = kernel_with_substitute(cache, key);
   return stage->kernel;
}

static struct sp_test_key given_outcome(struct sp_test_key key, enum sp_depth_outcome outcome)
{
   /* Writing depth costs as much with the comparison as without, so that kernel serves both. */
   if (outcome == SP_DEPTH_PASSES && sp_func_compares(key.depth_func) && !key.depth_write)
      key.depth_func = PIPE_FUNC_ALWAYS;
   if (outcome == SP_DEPTH_FAILS && sp_func_compares(key.depth_func))
      key.depth_func = PIPE_FUNC_NEVER;
   return sp_test_key_normalize(key);
}

static bool commutes(const struct sp_test_plan_key *key)
{
   unsigned ops = 0;
   for (unsigned i = 0; i < 2; i++) {
      struct sp_test_key face = key->face[i];
      if (face.depth_write || sp_func_compares(face.stencil_func))
         return false;
      ops |= BIT(face.fail_op) | BIT(face.zfail_op) | BIT(face.zpass_op);
   }
   ops &= ~BIT(PIPE_STENCIL_OP_KEEP);
   unsigned sums = BIT(PIPE_STENCIL_OP_INCR_WRAP) | BIT(PIPE_STENCIL_OP_DECR_WRAP);
   return ops == BIT(PIPE_STENCIL_OP_INVERT) || (key->sums_commute && !(ops & ~sums));
}

static bool init_plan(struct sp_test_plan *plan, struct sp_kernel_cache *cache,
                      const struct sp_test_plan_key *key)
{
   *plan = (struct sp_test_plan){.two_sided = key->two_sided, .commutes = commutes(key)};
   for (unsigned i = 0; i < 2; i++) {
      struct sp_test_key face = key->face[i];
      if (sp_func_compares(face.depth_func)) {
         plan->depth_func = face.depth_func;
         plan->uses_depth_ranges = !util_debug(UTIL_DEBUG_NO_SUMMARIES);
      }
      plan->writes_depth |= face.depth_write;
      plan->writes_stencil |= sp_test_writes_stencil(face);
      for (unsigned outcome = 0; outcome < SP_DEPTH_OUTCOMES; outcome++) {
         if (!init_stage(&plan->stages[i * SP_DEPTH_OUTCOMES + outcome], cache,
                         given_outcome(face, outcome)))
            return false;
      }
   }
   return true;
}

const struct sp_test_plan *sp_get_test_plan(struct sp_kernel_cache *cache,
                                            const struct sp_test_plan_key *key)
{
   struct sp_test_plan *plan = util_map_get(&cache->test_plans, key, sizeof *key);
   if (plan)
      return plan;
   plan = util_arena_alloc(&cache->arena, sizeof *plan);
   bool made = plan && init_plan(plan, cache, key) &&
               util_map_set(&cache->test_plans, key, sizeof *key, plan);
   return made ? plan : NULL;
}
