/* A bounded cache of immutable pipe objects, found by the bytes of their state. */
#pragma once

#include "pipe/p_context.h"
#include "util/hash.h"

enum st_object_kind {
   ST_OBJECT_DEPTH_STENCIL_ALPHA,
   ST_OBJECT_BLEND,
   ST_OBJECT_RASTERIZER,
   ST_OBJECT_KINDS,
};

#define ST_RECENT_OBJECT_BITS 6

struct st_cached_object;

struct st_object_cache {
   struct util_map objects;
   struct st_cached_object *bound;
   /* Indexed by a cheap digest of the state, to spare most draws the full look-up. */
   struct st_cached_object *recent[1 << ST_RECENT_OBJECT_BITS];
};

struct st_context;

/* Bind the object with this state, creating it if need be. False when memory runs out. */
bool st_bind_depth_stencil_alpha(struct st_context *st,
                                 const struct pipe_depth_stencil_alpha_state *state);
bool st_bind_blend(struct st_context *st, const struct pipe_blend_state *state);
bool st_bind_rasterizer(struct st_context *st, const struct pipe_rasterizer_state *state);

void st_object_caches_fini(struct st_context *st);
