/* Allocation for a tool, which has nothing better to do than to end when memory runs out. */
#pragma once

#include <stdlib.h>

#include "tools/tool.h"
#include "util/arena.h"
#include "util/array.h"

typedef UTIL_ARRAY(uint8_t) byte_array;

static inline void need_memory(bool had)
{
   if (!had)
      tool_fail("out of memory");
}

static inline void *allocate_zeros(size_t count, size_t size)
{
   void *memory = calloc(MAX2(count, 1), size);
   need_memory(memory);
   return memory;
}

#define PUSH(array, ...) need_memory(util_array_push(array, __VA_ARGS__))

/* Returns the end, which has room for `size` more bytes. */
static inline uint8_t *bytes_make_room(byte_array *bytes, size_t size)
{
   need_memory(util_array_reserve(bytes, bytes->count + MAX2(size, 1)));
   return bytes->data + bytes->count;
}

static inline void bytes_append(byte_array *bytes, const void *data, size_t size)
{
   memcpy(bytes_make_room(bytes, size), data, size);
   bytes->count += size;
}

static inline void bytes_free(byte_array *bytes)
{
   free(bytes->data);
   *bytes = (byte_array){0};
}
