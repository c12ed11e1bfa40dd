/* Memory that a texture has in common with other programs or devices. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Bytes after the last pixel that must be readable. */
#define PIPE_MEMORY_SLACK 64

struct pipe_memory {
   uint8_t *data;
   uint32_t stride; /* from one row to the next */
   bool read_only;

   /* They come in pairs around every use. Pairs may overlap, and any thread may call them. */
   void (*begin_access)(struct pipe_memory *memory, bool writes);
   void (*end_access)(struct pipe_memory *memory, bool writes);
   void (*destroy)(struct pipe_memory *memory);
};
