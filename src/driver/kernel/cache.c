#include "driver/kernel/cache.h"

/* Far more than a program's working set. What was compiled comes back from the code cache. */
#define MAX_KERNELS 4096
#define MAX_ARENA_BYTES ((size_t)16 << 20)

struct exec_kernel *sp_find_kernel(const struct sp_kernel_cache *cache, const void *key,
                                   size_t key_size)
{
   return util_map_get(&cache->kernels, key, key_size);
}

struct exec_kernel *sp_add_kernel(struct sp_kernel_cache *cache, const void *key, size_t key_size,
                                  struct ir_function *function)
{
   struct exec_kernel *kernel = exec_kernel_create(function);
   if (!kernel || util_map_set(&cache->kernels, key, key_size, kernel))
      return kernel;
   exec_kernel_destroy(kernel);
   return NULL;
}

struct exec_kernel *sp_intern_kernel(struct sp_kernel_cache *cache, struct ir_function *function)
{
   if (!function)
      return NULL;
   struct util_hash128 hash = ir_function_hash(function);
   struct exec_kernel *kernel = sp_find_kernel(cache, &hash, sizeof hash);
   if (!kernel)
      return sp_add_kernel(cache, &hash, sizeof hash, function);
   ir_function_destroy(function);
   return kernel;
}

bool sp_kernel_cache_is_full(const struct sp_kernel_cache *cache)
{
   return cache->kernels.count > MAX_KERNELS || cache->arena.size > MAX_ARENA_BYTES;
}

void sp_kernel_cache_clear(struct sp_kernel_cache *cache)
{
   unsigned cursor = 0;
   for (struct exec_kernel *kernel; (kernel = util_map_next(&cache->kernels, &cursor));)
      exec_kernel_destroy(kernel);
   util_map_fini(&cache->kernels);
   util_map_fini(&cache->test_plans);
   util_map_fini(&cache->pipelines);
   util_arena_fini(&cache->arena);
}
