#include "util/arena.h"

#include <stdlib.h>

#include "util/guard.h"
#include "util/pages.h"

/* Chunks double from the smallest size to the largest, so that small arenas stay small. */
#define SMALLEST_CHUNK ((size_t)8 << 10)
#define LARGEST_CHUNK UTIL_HUGE_PAGE

struct util_arena_chunk {
   struct util_arena_chunk *next;
   size_t size;   /* with this header */
   void *guarded; /* if set, the chunk only stands for this one allocation, of `size` bytes */
};

static void free_chunk(struct util_arena_chunk *chunk)
{
   util_guarded_free(chunk->guarded, chunk->size);
   free(chunk);
}

static void free_chunks(struct util_arena_chunk *chunk)
{
   while (chunk) {
      struct util_arena_chunk *next = chunk->next;
      free_chunk(chunk);
      chunk = next;
   }
}

static struct util_arena_chunk *take_chunk(struct util_arena *arena, size_t needed)
{
   for (struct util_arena_chunk **link = &arena->spare; *link; link = &(*link)->next) {
      struct util_arena_chunk *chunk = *link;
      if (chunk->size >= needed) {
         *link = chunk->next;
         return chunk;
      }
   }
   size_t size = MAX2(needed, CLAMP(arena->size, SMALLEST_CHUNK, LARGEST_CHUNK));
   struct util_arena_chunk *chunk =
      size == UTIL_HUGE_PAGE ? aligned_alloc(size, size) : malloc(size);
   if (chunk) {
      util_prefer_huge_pages(chunk, size);
      *chunk = (struct util_arena_chunk){.size = size};
   }
   return chunk;
}

static void use_chunk(struct util_arena *arena, struct util_arena_chunk *chunk)
{
   chunk->next = arena->used;
   arena->used = chunk;
   arena->size += chunk->size;
}

static void *alloc_guarded(struct util_arena *arena, size_t size, size_t alignment)
{
   void *memory = util_guarded_alloc(size, alignment);
   struct util_arena_chunk *chunk = memory ? malloc(sizeof *chunk) : NULL;
   if (!chunk) {
      util_guarded_free(memory, size);
      return NULL;
   }
   *chunk = (struct util_arena_chunk){.size = size, .guarded = memory};
   use_chunk(arena, chunk);
   return memory;
}

void *util_arena_grow(struct util_arena *arena, size_t size, size_t alignment)
{
   if (size > SIZE_MAX / 2)
      return NULL;
   void *guarded = alloc_guarded(arena, size, alignment);
   if (guarded)
      return guarded;
   struct util_arena_chunk *chunk = take_chunk(arena, sizeof *chunk + alignment + size);
   if (!chunk)
      return NULL;
   use_chunk(arena, chunk);

   uintptr_t start = ALIGN_UP((uintptr_t)(chunk + 1), alignment);
   arena->next = start + size;
   arena->end = (uintptr_t)chunk + chunk->size;
   return (void *)start;
}

void *util_arena_zalloc(struct util_arena *arena, size_t size)
{
   void *memory = util_arena_alloc(arena, size);
   return memory ? memset(memory, 0, size) : NULL;
}

void *util_arena_copy(struct util_arena *arena, const void *data, size_t size)
{
   void *memory = util_arena_alloc(arena, size);
   return memory && size ? memcpy(memory, data, size) : memory;
}

char *util_arena_strndup(struct util_arena *arena, const char *text, size_t length)
{
   char *copy = util_arena_alloc_aligned(arena, length + 1, 1);
   if (copy) {
      memcpy(copy, text, length);
      copy[length] = '\0';
   }
   return copy;
}

void util_arena_reset(struct util_arena *arena)
{
   while (arena->used) {
      struct util_arena_chunk *chunk = arena->used;
      arena->used = chunk->next;
      /* These were made for one allocation, and are unlikely to fit again. */
      if (chunk->size > LARGEST_CHUNK || chunk->guarded) {
         free_chunk(chunk);
      } else {
         chunk->next = arena->spare;
         arena->spare = chunk;
      }
   }
   arena->next = arena->end = 0;
   arena->size = 0;
}

void util_arena_fini(struct util_arena *arena)
{
   free_chunks(arena->used);
   free_chunks(arena->spare);
   *arena = (struct util_arena){0};
}
