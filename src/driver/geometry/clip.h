/* Clips one line or triangle into new vertices, all of which carry the provoking vertex's flat
 * values. */
#pragma once

#include "driver/geometry/geometry.h"

#define SP_MAX_CLIPPED_VERTICES 32

struct sp_clipped {
   unsigned count;
   uint32_t edges; /* bit i: the edge from vertex i is drawn in outline */
   float *vertices;
   struct sp_window_vertex window[SP_MAX_CLIPPED_VERTICES];
};

struct sp_clip_input {
   struct sp_vertex corners[3];
   unsigned count; /* 2 or 3 */
   const float *provoking;
   uint32_t edges;
   uint32_t planes; /* to clip to, of those that a corner is outside */
};

/* False if nothing is left. */
bool sp_clip(struct sp_geometry *geometry, const struct sp_clip_input *input,
             struct sp_clipped *out);

static inline struct sp_vertex sp_clipped_vertex(const struct sp_geometry *geometry,
                                                 const struct sp_clipped *clipped, unsigned i)
{
   return (struct sp_vertex){
      sp_vertex_rows(clipped->vertices, geometry->draw->pipeline->layout.rows, i),
      clipped->window[i]};
}
