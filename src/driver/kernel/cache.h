/* A context's kernels, and the plans and pipelines that refer to them. Keys are made of content,
 * never of addresses, so nothing here goes stale when a shader or state object is deleted. */
#pragma once

#include "exec/exec.h"
#include "util/arena.h"
#include "util/options.h"

struct sp_kernel_cache {
   struct util_map kernels, test_plans, pipelines;
   struct util_arena arena;
};

struct exec_kernel *sp_find_kernel(const struct sp_kernel_cache *cache, const void *key,
                                   size_t key_size);
/* These two consume `function`, and return NULL if it is NULL or cannot be made to run. */
struct exec_kernel *sp_add_kernel(struct sp_kernel_cache *cache, const void *key, size_t key_size,
                                  struct ir_function *function);
/* Shares one kernel among equal functions. */
struct exec_kernel *sp_intern_kernel(struct sp_kernel_cache *cache, struct ir_function *function);

bool sp_kernel_cache_is_full(const struct sp_kernel_cache *cache);
/* No queued draw may be using the contents. */
void sp_kernel_cache_clear(struct sp_kernel_cache *cache);
