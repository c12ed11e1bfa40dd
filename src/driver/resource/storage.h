/* The memory behind a resource. Queued draws hold references to it, so a busy resource can be given
 * new storage rather than be waited for. */
#pragma once

#include <stdatomic.h>

#include "util/macros.h"

/* Readable bytes after the end, so that vertices can be fetched a vector at a time. */
#define SP_STORAGE_SLACK 64

struct pipe_memory;

struct sp_storage {
   atomic_int reference_count;
   bool guarded;  /* `data` is from util_guarded_alloc() */
   void *mapping; /* around `data`, if it has pages of its own */
   size_t size;
   uint8_t *data;              /* aligned to a cache line, unless it is shared */
   struct pipe_memory *memory; /* NULL unless it is shared */
};

/* A copy of `contents`, or zeros if that is NULL. */
struct sp_storage *sp_storage_create(size_t size, const void *contents);
/* Zeros, for what lasts long and may be used only in part: untouched pages cost nothing. */
struct sp_storage *sp_storage_create_sparse(size_t size);
/* Takes over the memory, even if it fails. */
struct sp_storage *sp_storage_from_memory(struct pipe_memory *memory);
/* A reference to shared memory stands for an access to it, which releasing ends. The resource's
 * own does not, and is dropped instead. */
void sp_storage_release(struct sp_storage *storage);
void sp_storage_drop(struct sp_storage *storage);
