#include "driver/resource/storage.h"

#include <stdlib.h>

#include "util/pages.h"

/* Larger storage may well be used only in part, so it keeps small pages. */
#define LARGEST_DENSE ((size_t)256 << 20)

struct sp_storage *sp_storage_create(size_t size, const void *contents)
{
   /* Unlike an aligned allocation, calloc leaves the pages of a large block untouched. */
   size_t alignment = size >= UTIL_HUGE_PAGE ? UTIL_HUGE_PAGE : CACHE_LINE;
   size_t total = sizeof(struct sp_storage) + alignment + size + SP_STORAGE_SLACK;
   struct sp_storage *storage = contents ? malloc(total) : calloc(1, total);
   if (!storage)
      return NULL;
   atomic_init(&storage->reference_count, 1);
   storage->size = size;
   storage->data = (uint8_t *)(storage + 1) + (-(uintptr_t)(storage + 1) & (alignment - 1));
   if (size <= LARGEST_DENSE)
      util_prefer_huge_pages(storage->data, size);
   if (contents) {
      memcpy(storage->data, contents, size);
      memset(storage->data + size, 0, SP_STORAGE_SLACK);
   }
   return storage;
}

void sp_storage_release(struct sp_storage *storage)
{
   if (storage && atomic_fetch_sub(&storage->reference_count, 1) == 1)
      free(storage);
}
