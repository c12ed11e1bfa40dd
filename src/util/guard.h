/* Allocations that make a stray access fail, for STENCILPIPE_DEBUG=guardend, guardstart and
 * guardheap. The memory that kernels read and write comes from here when one of them is on. */
#pragma once

#include "util/macros.h"

/* Zeroed memory, with `size` rounded up to `alignment`, which is a power of two up to 4096. NULL if
 * no guard is on or there is no room for another; the caller then allocates as usual. */
void *util_guarded_alloc(size_t size, size_t alignment);
/* Takes the size that was asked for. Accepts NULL. */
void util_guarded_free(void *memory, size_t size);
