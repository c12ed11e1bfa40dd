/* A bump allocator whose allocations are all freed together. A zeroed struct is an empty arena. */
#pragma once

#include "util/macros.h"

struct util_arena_chunk;

struct util_arena {
   uintptr_t next, end;
   struct util_arena_chunk *used, *spare;
   size_t size; /* of the chunks in use */
};

void *util_arena_grow(struct util_arena *arena, size_t size, size_t alignment);

/* Uninitialised memory, or NULL when there is none. `alignment` is a power of two. */
static inline void *util_arena_alloc_aligned(struct util_arena *arena, size_t size,
                                             size_t alignment)
{
   uintptr_t start = (arena->next + alignment - 1) & ~(uintptr_t)(alignment - 1);
   if (unlikely(start >= arena->end || size > arena->end - start))
      return util_arena_grow(arena, size, alignment);
   arena->next = start + size;
   return (void *)start;
}

static inline void *util_arena_alloc(struct util_arena *arena, size_t size)
{
   return util_arena_alloc_aligned(arena, size, 16);
}

void *util_arena_zalloc(struct util_arena *arena, size_t size);
void *util_arena_copy(struct util_arena *arena, const void *data, size_t size);
char *util_arena_strndup(struct util_arena *arena, const char *text, size_t length);

/* Forgets every allocation but keeps the memory for the next ones. */
void util_arena_reset(struct util_arena *arena);
void util_arena_fini(struct util_arena *arena);
