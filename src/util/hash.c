/* The map is open-addressed with linear probing, and at most half full. */
#include "util/hash.h"

#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

struct util_map_slot {
   uint32_t hash, key_size;
   void *key;
   void *value; /* NULL in a free slot */
};

uint64_t util_hash(const void *data, size_t size)
{
   return XXH3_64bits(data, size);
}

struct util_hash128 util_hash128(const void *data, size_t size)
{
   XXH128_hash_t hash = XXH3_128bits(data, size);
   return (struct util_hash128){hash.low64, hash.high64};
}

/* The slot that holds the key, or the free one where it would go. */
static struct util_map_slot *find(const struct util_map *map, uint32_t hash, const void *key,
                                  size_t key_size)
{
   for (unsigned i = hash;; i++) {
      struct util_map_slot *slot = &map->slots[i & (map->capacity - 1)];
      if (!slot->value || (slot->hash == hash && slot->key_size == key_size &&
                           memcmp(slot->key, key, key_size) == 0))
         return slot;
   }
}

static bool grow(struct util_map *map)
{
   struct util_map grown = {.capacity = MAX2(map->capacity * 2, 16), .count = map->count};
   grown.slots = calloc(grown.capacity, sizeof *grown.slots);
   if (!grown.slots)
      return false;
   for (unsigned i = 0; i < map->capacity; i++) {
      const struct util_map_slot *slot = &map->slots[i];
      if (slot->value)
         *find(&grown, slot->hash, slot->key, slot->key_size) = *slot;
   }
   free(map->slots);
   *map = grown;
   return true;
}

void *util_map_get(const struct util_map *map, const void *key, size_t key_size)
{
   return map->count ? find(map, util_hash(key, key_size), key, key_size)->value : NULL;
}

bool util_map_set(struct util_map *map, const void *key, size_t key_size, void *value)
{
   if (map->count >= map->capacity / 2 && !grow(map))
      return false;
   uint32_t hash = util_hash(key, key_size);
   struct util_map_slot *slot = find(map, hash, key, key_size);
   if (!slot->value) {
      void *copy = malloc(MAX2(key_size, 1));
      if (!copy)
         return false;
      *slot = (struct util_map_slot){hash, key_size, memcpy(copy, key, key_size), NULL};
      map->count++;
   }
   slot->value = value;
   return true;
}

void *util_map_remove(struct util_map *map, const void *key, size_t key_size)
{
   if (!map->count)
      return NULL;
   struct util_map_slot *slot = find(map, util_hash(key, key_size), key, key_size);
   void *value = slot->value;
   if (!value)
      return NULL;
   free(slot->key);
   map->count--;

   /* Close the gap with each later entry whose probe passes through it. */
   unsigned mask = map->capacity - 1, gap = slot - map->slots;
   for (unsigned i = (gap + 1) & mask; map->slots[i].value; i = (i + 1) & mask) {
      if (((i - map->slots[i].hash) & mask) >= ((i - gap) & mask)) {
         map->slots[gap] = map->slots[i];
         gap = i;
      }
   }
   map->slots[gap] = (struct util_map_slot){0};
   return value;
}

void *util_map_next(const struct util_map *map, unsigned *cursor)
{
   while (*cursor < map->capacity) {
      void *value = map->slots[(*cursor)++].value;
      if (value)
         return value;
   }
   return NULL;
}

void util_map_fini(struct util_map *map)
{
   for (unsigned i = 0; i < map->capacity; i++)
      free(map->slots[i].key);
   free(map->slots);
   *map = (struct util_map){0};
}
