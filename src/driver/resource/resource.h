/* Buffers and textures.
 *
 * Vertices are fetched and texels sampled from linear storage. An image that has been drawn to also
 * has a tiled form, which from then on holds its true contents; the linear storage catches up when
 * the image is next sampled, and a texture that is never sampled or uploaded has none.
 *
 * A resource in memory that others share is the exception: that memory is its linear storage, and
 * holds its true contents between scenes. */
#pragma once

#include "driver/resource/image.h"
#include "driver/texel/layout.h"
#include "util/lock.h"

#define SP_MAX_RESOURCE_BYTES INT32_MAX

struct sp_resource {
   struct pipe_resource base;
   struct sp_texture_layout layout; /* only `size` for a buffer */

   /* Contexts on several threads may share the resource. Both atomics may be read without the lock,
    * to learn that there is nothing to do. */
   struct util_lock lock;
   _Atomic(struct sp_storage *) storage;
   atomic_uint changed_levels; /* with a tiled image that is ahead of the storage */
   struct sp_image *images;
   unsigned pins;              /* those references to the storage that do not make it busy */
   struct pipe_memory *memory; /* NULL unless it is shared; the storage owns it */
   atomic_bool stencil_was_written;
};

/* Keeps mapped memory alive. A zeroed struct holds none. */
struct sp_pin {
   struct pipe_resource *resource;
   struct sp_storage *storage;
};

static inline struct sp_resource *sp_resource(struct pipe_resource *resource)
{
   return (struct sp_resource *)resource;
}

struct pipe_resource *sp_resource_create(struct pipe_screen *screen,
                                         const struct pipe_resource *description);
struct pipe_resource *sp_resource_from_memory(struct pipe_screen *screen, enum pipe_format format,
                                              unsigned width, unsigned height,
                                              struct pipe_memory *memory);
void sp_resource_destroy(struct pipe_screen *screen, struct pipe_resource *base);

/* The functions below return NULL or false when memory runs out. Those that write give the resource
 * new storage if queued draws are using the old. */

/* A new reference to the storage, brought up to date for a mask of levels. */
struct sp_storage *sp_resource_acquire(struct sp_resource *resource, unsigned levels);
/* `usage` is a set of enum pipe_map_flags. With PIPE_MAP_PIN, it fills the empty `pin`. */
void *sp_resource_map(struct sp_resource *resource, unsigned usage, struct sp_pin *pin);
void sp_unpin(struct sp_pin *pin);
bool sp_resource_read_bytes(struct sp_resource *resource, size_t offset, size_t size,
                            void *destination);
bool sp_resource_is_busy(struct sp_resource *resource);

/* The tiled form of an image, which lives as long as the resource. That of shared memory is
 * filled anew by each call. */
struct sp_image *sp_resource_image(struct sp_resource *resource, unsigned level, unsigned layer);
/* A scene has drawn to the level's tiled images. */
void sp_resource_note_drawn(struct sp_resource *resource, unsigned level);

bool sp_resource_read(struct sp_resource *resource, unsigned level, const struct pipe_box *box,
                      const struct pipe_pixels *destination);
bool sp_resource_write(struct sp_resource *resource, unsigned level, const struct pipe_box *box,
                       const struct pipe_pixels *source);
