/* An arena's memory was last read by whichever thread ran the previous scene's work. Taking a line
 * back from another core's cache can take longer than a small draw, so writers ask for it early. */
#pragma once

#include "util/macros.h"

static ALWAYS_INLINE void sp_claim_lines(const void *memory, size_t size)
{
   for (const char *line = memory; line < (const char *)memory + size; line += CACHE_LINE) {
#if defined(__x86_64__)
      /* The builtin would need a compiler flag; CPUs that lack this ignore it. */
      __asm__ volatile("prefetchw (%0)" : : "r"(line));
#else
      __builtin_prefetch(line, 1);
#endif
   }
}

#define SP_CLAIM_DISTANCE 8192

/* For each small allocation in turn, which keeps the claims ahead of the writes. */
static ALWAYS_INLINE void sp_claim_ahead(const void *allocation, size_t size)
{
   sp_claim_lines((const void *)((uintptr_t)allocation + SP_CLAIM_DISTANCE),
                  MIN2(size, SP_CLAIM_DISTANCE));
}
