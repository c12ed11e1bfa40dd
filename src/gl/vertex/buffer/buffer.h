/* Buffer objects. */
#pragma once

#include "gl/core/context.h"

#define AVAIL_BUFFERS AVAIL(15, 15, 10, 20, EXT_ID(ARB_vertex_buffer_object))

struct gl_buffer_mapping {
   void *pointer;
   GLintptr offset;
   GLsizeiptr length;
   GLbitfield access;
};

struct gl_buffer {
   struct gl_object object;
   /* NULL while the size is 0. The lock lets one thread draw while another replaces it. */
   struct pipe_resource *_Atomic storage;
   pthread_mutex_t storage_lock;
   GLenum usage;
   GLenum last_access; /* GL_BUFFER_ACCESS, which outlives a mapping */
   atomic_bool mapped;
   struct gl_buffer_mapping mapping;
};

static inline GLuint gl_buffer_name(const struct gl_buffer *buffer)
{
   return buffer ? buffer->object.name : 0;
}

static inline GLsizeiptr gl_buffer_size(const struct gl_buffer *buffer)
{
   const struct pipe_resource *storage = buffer->storage;
   return storage ? (GLsizeiptr)storage->width0 : 0;
}

/* `buffer`, or NULL if it has been deleted: a saved binding does not bring a name back. */
static inline struct gl_buffer *gl_buffer_if_alive(struct gl_buffer *buffer)
{
   return buffer && !buffer->object.deleted ? buffer : NULL;
}

/* Makes *slot refer to the buffer's present storage. `buffer` may be NULL. */
void gl_buffer_reference_storage(struct gl_buffer *buffer, struct pipe_resource **slot);

/* A resource of `size` zeros, or NULL when memory runs out. */
struct pipe_resource *gl_buffer_storage_create(struct gl_context *ctx, uint64_t size);

/* The buffer bound to `target`. NULL, after raising the error, if there is none. */
struct gl_buffer *gl_buffer_for_target(struct gl_context *ctx, GLenum target);

void gl_buffer_unmap(struct gl_buffer *buffer);
