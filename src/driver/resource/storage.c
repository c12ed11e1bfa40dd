#include "driver/resource/storage.h"

#include <stdlib.h>

#include "pipe/p_memory.h"
#include "util/guard.h"
#include "util/pages.h"

/* Larger storage may well be used only in part, so it keeps small pages. */
#define LARGEST_DENSE ((size_t)256 << 20)
/* Clearing less than this is cheaper than asking the kernel. */
#define SMALLEST_MAPPED ((size_t)1 << 20)

static struct sp_storage *create_guarded(size_t size, const void *contents)
{
   uint8_t *data = util_guarded_alloc(size + SP_STORAGE_SLACK, CACHE_LINE);
   struct sp_storage *storage = data ? malloc(sizeof *storage) : NULL;
   if (!storage) {
      util_guarded_free(data, size + SP_STORAGE_SLACK);
      return NULL;
   }
   *storage =
      (struct sp_storage){.reference_count = 1, .guarded = true, .size = size, .data = data};
   if (contents)
      memcpy(data, contents, size);
   return storage;
}

static struct sp_storage *create_plain(size_t size, const void *contents)
{
   /* Unlike an aligned allocation, calloc need not touch the pages of a large block. */
   size_t alignment = size >= UTIL_HUGE_PAGE ? UTIL_HUGE_PAGE : CACHE_LINE;
   size_t total = sizeof(struct sp_storage) + alignment + size + SP_STORAGE_SLACK;
   struct sp_storage *storage = contents ? malloc(total) : calloc(1, total);
   if (!storage)
      return NULL;
   *storage = (struct sp_storage){.reference_count = 1, .size = size};
   storage->data = (uint8_t *)(storage + 1) + (-(uintptr_t)(storage + 1) & (alignment - 1));
   if (size <= LARGEST_DENSE)
      util_prefer_huge_pages(storage->data, size);
   if (contents) {
      memcpy(storage->data, contents, size);
      memset(storage->data + size, 0, SP_STORAGE_SLACK);
   }
   return storage;
}

/* With room to align the start, and for the slack. */
static size_t mapping_size(size_t size)
{
   return size + UTIL_HUGE_PAGE + SP_STORAGE_SLACK;
}

static struct sp_storage *create_mapped(size_t size)
{
   struct sp_storage *storage = malloc(sizeof *storage);
   uint8_t *pages = storage ? mmap(NULL, mapping_size(size), PROT_READ | PROT_WRITE,
                                   MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                            : MAP_FAILED;
   if (pages == MAP_FAILED) {
      free(storage);
      return NULL;
   }
   *storage = (struct sp_storage){.reference_count = 1,
                                  .mapping = pages,
                                  .size = size,
                                  .data = pages + (-(uintptr_t)pages & (UTIL_HUGE_PAGE - 1))};
   if (size <= LARGEST_DENSE)
      util_prefer_huge_pages(storage->data, size);
   return storage;
}

struct sp_storage *sp_storage_create_sparse(size_t size)
{
   struct sp_storage *guarded = create_guarded(size, NULL);
   if (guarded)
      return guarded;
   return size < SMALLEST_MAPPED ? create_plain(size, NULL) : create_mapped(size);
}

struct sp_storage *sp_storage_create(size_t size, const void *contents)
{
   struct sp_storage *guarded = create_guarded(size, contents);
   return guarded ? guarded : create_plain(size, contents);
}

struct sp_storage *sp_storage_from_memory(struct pipe_memory *memory)
{
   _Static_assert(PIPE_MEMORY_SLACK >= SP_STORAGE_SLACK, "shared memory needs the same slack");
   struct sp_storage *storage = malloc(sizeof *storage);
   if (storage)
      *storage = (struct sp_storage){.reference_count = 1, .data = memory->data, .memory = memory};
   else
      memory->destroy(memory);
   return storage;
}

void sp_storage_release(struct sp_storage *storage)
{
   if (storage && storage->memory)
      storage->memory->end_access(storage->memory, false);
   sp_storage_drop(storage);
}

void sp_storage_drop(struct sp_storage *storage)
{
   if (!storage || atomic_fetch_sub(&storage->reference_count, 1) != 1)
      return;
   if (storage->mapping)
      munmap(storage->mapping, mapping_size(storage->size));
   if (storage->memory)
      storage->memory->destroy(storage->memory);
   if (storage->guarded)
      util_guarded_free(storage->data, storage->size + SP_STORAGE_SLACK);
   free(storage);
}
