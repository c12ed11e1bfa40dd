/* Compiled kernels on disk. Nothing here reports a failure: the kernel is compiled again. */
#pragma once

#include "ir/ir.h"

#define JIT_CACHE_SIZE (64u << 20)
/* Entries fall into groups by their key, and each group keeps to its share of the size. */
#define JIT_CACHE_GROUPS 64

/* Covers all that the code depends on. `kernel` has not been optimised yet. */
struct util_hash128 jit_cache_key(const struct ir_function *kernel);

/* Returns the image, which the caller frees, or NULL. */
void *jit_cache_load(struct util_hash128 key, size_t *size);
void jit_cache_store(struct util_hash128 key, const void *image, size_t size);

/* The folder's name, which the caller frees, or NULL if the environment gives none. */
char *jit_cache_path(void);
/* Makes the folder, which must have a name. Returns why code cannot be kept in it, or NULL. */
const char *jit_cache_problem(void);
/* Whether a debug flag asks for every kernel to be compiled anew. */
bool jit_cache_is_bypassed(void);
