/* A pipe_screen is the device: its limits, and the resources that its contexts share. Any thread
 * may call it. */
#pragma once

#include "pipe/p_state.h"

struct pipe_context;
struct pipe_memory;

struct pipe_caps {
   unsigned max_texture_2d_size, max_texture_3d_size; /* the first is the largest framebuffer too */
   uint64_t max_resource_bytes;
   unsigned sample_counts; /* bit n is set if n samples work */
   unsigned subpixel_bits;
   float max_point_size, max_line_width;
   float max_texture_lod_bias, max_texture_anisotropy;
};

struct pipe_screen {
   const char *name, *vendor;
   struct pipe_caps caps;

   struct pipe_context *(*context_create)(struct pipe_screen *screen);
   /* The new resource holds zeros and one reference. NULL if it is too large. Every format can be
    * sampled, and all but those of 3, 6 or 12 bytes drawn to. */
   struct pipe_resource *(*resource_create)(struct pipe_screen *screen,
                                            const struct pipe_resource *description);
   /* A 2D texture whose pixels are `memory`, which it takes over even if it fails. Work sees what
    * others wrote there before it was queued, and they see its results after flush(). */
   struct pipe_resource *(*resource_from_memory)(struct pipe_screen *screen,
                                                 enum pipe_format format, unsigned width,
                                                 unsigned height, struct pipe_memory *memory);
   void (*resource_destroy)(struct pipe_screen *screen, struct pipe_resource *resource);
   /* From the lower left corner of the pixel. */
   void (*get_sample_position)(unsigned samples, unsigned index, float position[2]);
};

/* The driver's screen, which lives as long as the process. */
struct pipe_screen *pipe_screen_get(void);

/* Makes *slot refer to `resource`; either may be NULL. */
static inline void pipe_resource_reference(struct pipe_resource **slot,
                                           struct pipe_resource *resource)
{
   struct pipe_resource *old = *slot;
   if (old == resource)
      return;
   if (resource)
      atomic_fetch_add_explicit(&resource->reference_count, 1, memory_order_relaxed);
   *slot = resource;
   if (old && atomic_fetch_sub_explicit(&old->reference_count, 1, memory_order_acq_rel) == 1)
      old->screen->resource_destroy(old->screen, old);
}
