/* Finds or creates the pipe's immutable state objects, and binds them. */
#include "state_tracker/st_cache.h"

#include <stdlib.h>

#include "state_tracker/st_context.h"
#include "state_tracker/st_print.h"

#define MAX_CACHED_OBJECTS 1024

struct st_cached_object {
   void *object;
   uint64_t state[];
};

static void *create_object(struct pipe_context *pipe, enum st_object_kind kind, const void *state)
{
   switch (kind) {
   case ST_OBJECT_DEPTH_STENCIL_ALPHA: return pipe->create_depth_stencil_alpha_state(pipe, state);
   case ST_OBJECT_BLEND: return pipe->create_blend_state(pipe, state);
   default: return pipe->create_rasterizer_state(pipe, state);
   }
}

static ALWAYS_INLINE void bind_object(struct pipe_context *pipe, enum st_object_kind kind,
                                      void *object)
{
   switch (kind) {
   case ST_OBJECT_DEPTH_STENCIL_ALPHA: pipe->bind_depth_stencil_alpha_state(pipe, object); break;
   case ST_OBJECT_BLEND: pipe->bind_blend_state(pipe, object); break;
   default: pipe->bind_rasterizer_state(pipe, object); break;
   }
}

static void destroy_entry(struct pipe_context *pipe, enum st_object_kind kind,
                          struct st_cached_object *entry)
{
   switch (kind) {
   case ST_OBJECT_DEPTH_STENCIL_ALPHA:
      pipe->delete_depth_stencil_alpha_state(pipe, entry->object);
      break;
   case ST_OBJECT_BLEND: pipe->delete_blend_state(pipe, entry->object); break;
   default: pipe->delete_rasterizer_state(pipe, entry->object); break;
   }
   free(entry);
}

static void empty_cache(struct st_context *st, enum st_object_kind kind)
{
   struct st_object_cache *cache = &st->objects[kind];
   if (cache->bound)
      bind_object(st->pipe, kind, NULL);

   struct st_cached_object *entry;
   for (unsigned cursor = 0; (entry = util_map_next(&cache->objects, &cursor));)
      destroy_entry(st->pipe, kind, entry);
   util_map_fini(&cache->objects);
   memset(cache, 0, sizeof *cache);
}

static NOINLINE struct st_cached_object *
find_or_create(struct st_context *st, enum st_object_kind kind, const void *state, size_t size)
{
   struct st_object_cache *cache = &st->objects[kind];
   struct st_cached_object *entry = util_map_get(&cache->objects, state, size);
   if (entry)
      return entry;

   /* Only a program that sweeps a float, such as the line width, gets here. */
   if (cache->objects.count >= MAX_CACHED_OBJECTS)
      empty_cache(st, kind);

   entry = malloc(sizeof *entry + size);
   if (!entry)
      return NULL;
   memcpy(entry->state, state, size);
   entry->object = create_object(st->pipe, kind, state);
   if (!entry->object) {
      free(entry);
      return NULL;
   }
   if (!util_map_set(&cache->objects, state, size, entry)) {
      destroy_entry(st->pipe, kind, entry);
      return NULL;
   }
   return entry;
}

/* The first words of each state hold the fields that change most. */
static ALWAYS_INLINE unsigned recent_index(const void *state)
{
   uint32_t words[3];
   memcpy(words, state, sizeof words);
   uint32_t digest = words[0] * 0x9e3779b1u + words[1] * 0x85ebca6bu + words[2] * 0xc2b2ae35u;
   return digest >> (32 - ST_RECENT_OBJECT_BITS);
}

static ALWAYS_INLINE bool bind_state(struct st_context *st, enum st_object_kind kind,
                                     const void *state, size_t size)
{
   struct st_object_cache *cache = &st->objects[kind];
   struct st_cached_object **recent = &cache->recent[recent_index(state)];
   struct st_cached_object *entry = *recent;
   if (unlikely(!entry || memcmp(entry->state, state, size) != 0)) {
      entry = find_or_create(st, kind, state, size);
      if (!entry)
         return false;
      *recent = entry;
   }
   if (entry != cache->bound) {
      cache->bound = entry;
      bind_object(st->pipe, kind, entry->object);
      if (unlikely(st->prints_state))
         st_print_object(kind, state);
   }
   return true;
}

bool st_bind_depth_stencil_alpha(struct st_context *st,
                                 const struct pipe_depth_stencil_alpha_state *state)
{
   return bind_state(st, ST_OBJECT_DEPTH_STENCIL_ALPHA, state, sizeof *state);
}

bool st_bind_blend(struct st_context *st, const struct pipe_blend_state *state)
{
   return bind_state(st, ST_OBJECT_BLEND, state, sizeof *state);
}

bool st_bind_rasterizer(struct st_context *st, const struct pipe_rasterizer_state *state)
{
   return bind_state(st, ST_OBJECT_RASTERIZER, state, sizeof *state);
}

void st_object_caches_fini(struct st_context *st)
{
   for (unsigned kind = 0; kind < ST_OBJECT_KINDS; kind++)
      empty_cache(st, kind);
}
