/* Hashing, and a map from byte strings to pointers. */
#pragma once

#include "util/macros.h"

struct util_hash128 {
   uint64_t low, high;
};

uint64_t util_hash(const void *data, size_t size);
struct util_hash128 util_hash128(const void *data, size_t size);

struct util_map_slot;

/* A zeroed struct is an empty map. It keeps a copy of each key; struct keys must be cleared with
 * memset first, since padding counts. Values must not be NULL. It does no locking. */
struct util_map {
   struct util_map_slot *slots;
   unsigned capacity, count;
};

void *util_map_get(const struct util_map *map, const void *key, size_t key_size);
/* Adds or replaces. False, with nothing changed, when memory runs out. */
bool util_map_set(struct util_map *map, const void *key, size_t key_size, void *value);
/* Returns the value that the key had, if any. */
void *util_map_remove(struct util_map *map, const void *key, size_t key_size);
/* Returns the next value, or NULL at the end. Start with *cursor at 0, and leave the map alone. */
void *util_map_next(const struct util_map *map, unsigned *cursor);
/* Leaves the map empty. The values are the caller's to free. */
void util_map_fini(struct util_map *map);
