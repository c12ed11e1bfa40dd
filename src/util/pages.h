/* Huge pages. Touching new memory 4 KiB at a time is much of a first frame, above all in a virtual
 * machine. */
#pragma once

#include <sys/mman.h>

#include "util/macros.h"

#define UTIL_HUGE_PAGE ((size_t)2 << 20)

/* For memory that is about to be used densely. It is only a hint. */
static inline void util_prefer_huge_pages(void *memory, size_t size)
{
   size_t skipped = -(uintptr_t)memory & (UTIL_HUGE_PAGE - 1);
   if (size >= skipped + UTIL_HUGE_PAGE)
      madvise((char *)memory + skipped, (size - skipped) & -UTIL_HUGE_PAGE, MADV_HUGEPAGE);
}
