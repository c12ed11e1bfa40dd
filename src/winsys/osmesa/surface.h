/* The surface behind an OSMesa context, which a flush copies to the program's memory. */
#pragma once

#include "winsys/common/surface.h"

/* The functions of the interface are exported by libOSMesa, not by the core. */
#define GLAPI extern
#include "winsys/osmesa/osmesa.h"

/* How one format and type is drawn, and how it lies in memory. */
struct osmesa_layout {
   GLenum format, type;
   enum pipe_format drawn, stored;
   /* No pipe format has wide components in another order than RGBA, so they are moved afterwards:
    * this is the component that belongs in each place. */
   bool reordered;
   uint8_t order[4];
};

/* NULL if the two do not go together. */
const struct osmesa_layout *osmesa_find_layout(GLenum format, GLenum type);

/* What the program may change without losing the picture. */
struct osmesa_target {
   void *memory;
   int row_length; /* 0 for the width */
   bool y_up;
   bool withheld;    /* the memory may have been freed, so nothing is written */
   unsigned filters; /* a set from osmesa_find_filter() */
};

struct osmesa_surface {
   struct ws_surface base;
   const struct osmesa_layout *layout;
   const struct osmesa_target *target;
   struct pipe_resource *depth;   /* once a filter or the copy needs it */
   struct pipe_pixels depth_copy; /* once the program has asked for it */
};

/* `visual` gives the buffers other than colour. NULL when memory runs out. */
struct osmesa_surface *osmesa_surface_create(const struct osmesa_layout *layout,
                                             const struct gl_visual *visual, unsigned width,
                                             unsigned height, const struct osmesa_target *target);
/* Brings `depth_copy` up to date, as every flush does from then on. False if there is no depth
 * buffer or memory runs out. */
bool osmesa_surface_copy_depth(struct osmesa_surface *surface, struct pipe_context *pipe);
