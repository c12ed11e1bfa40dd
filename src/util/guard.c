#include "util/guard.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "util/options.h"

/* Inaccessible address space on each side. Kernels add 32-bit offsets, which cannot jump it. */
#define FENCE ((size_t)1 << (SIZE_MAX > UINT32_MAX ? 31 : 16))
/* Each takes up to three of the 65,530 mappings that Linux allows a process by default. */
#define MAX_FENCED 12000

static atomic_uint fenced_count;

static size_t page_size(void)
{
   return (size_t)sysconf(_SC_PAGESIZE);
}

static void *map_fenced(size_t size)
{
   size_t open_size = ALIGN_UP(size, page_size());
   char *start = mmap(NULL, open_size + 2 * FENCE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
   if (start == MAP_FAILED)
      return NULL;
   if (mprotect(start + FENCE, open_size, PROT_READ | PROT_WRITE) != 0) {
      munmap(start, open_size + 2 * FENCE);
      return NULL;
   }
   fenced_count++;
   return start + FENCE + (util_debug(UTIL_DEBUG_GUARD_START) ? 0 : open_size - size);
}

void *util_guarded_alloc(size_t size, size_t alignment)
{
   if (!util_debug(UTIL_DEBUG_GUARD_END | UTIL_DEBUG_GUARD_START | UTIL_DEBUG_GUARD_HEAP) ||
       size > SIZE_MAX / 2)
      return NULL;
   if (!util_debug(UTIL_DEBUG_GUARD_HEAP))
      return fenced_count < MAX_FENCED ? map_fenced(ALIGN_UP(size, alignment)) : NULL;
   void *memory;
   if (posix_memalign(&memory, MAX2(alignment, sizeof(void *)), size) != 0)
      return NULL;
   return memset(memory, 0, size);
}

void util_guarded_free(void *memory, size_t size)
{
   if (!memory || util_debug(UTIL_DEBUG_GUARD_HEAP)) {
      free(memory);
      return;
   }
   char *first_page = (char *)memory - (uintptr_t)memory % page_size();
   munmap(first_page - FENCE, ALIGN_UP(size, page_size()) + 2 * FENCE);
   fenced_count--;
}
