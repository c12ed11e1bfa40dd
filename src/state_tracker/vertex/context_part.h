/* The state tracker's share of vertex state: current values, arrays and the raster position. */
#pragma once

#include "pipe/p_state.h"
#include "state_tracker/vertex/attributes.h"

typedef float st_vec4 __attribute__((vector_size(16)));

/* One attribute's value. Integer attributes keep their bits. */
union st_attrib_value {
   st_vec4 vector;
   float f[4];
   int32_t i[4];
   uint32_t ui[4];
};

struct st_raster_position {
   bool valid;
   float window[4]; /* x, y, z and the clip w */
   float distance;  /* the fog coordinate */
   float color[2][4];
   float index;
   float texcoord[ST_MAX_TEXCOORDS][4];
};

struct st_vertex_part {
   /* Always up to date, also between glBegin and glEnd. A change marks nothing dirty, since each
    * draw reads the values anew. */
   union st_attrib_value current[ST_ATTRIB_COUNT];
   struct st_raster_position raster;

   uint32_t inputs_read; /* a mask of attributes, set when a vertex shader is bound */
   bool rasterizer_discard;
   bool skips_geometry; /* the raster position goes through no geometry shader */

   /* The fixed-function vertex shader depends on these three. */
   uint32_t varying_materials; /* a mask of the ST_ATTRIB_MATERIAL()s that come with each vertex */
   bool point_size_array;      /* the size comes from ST_ATTRIB_POINT_SIZE */
   bool captures_outputs; /* colours, fog and all texture coordinates are wanted, used or not */

   /* The inputs for which the pipe has the vertex arrays bound, if `arrays_bound`. */
   bool arrays_bound;
   uint32_t bound_inputs;
};

/* For those who set the pipe's vertex elements or buffers themselves. */
static inline void st_vertex_forget_bindings(struct st_vertex_part *vertex)
{
   vertex->arrays_bound = false;
}
