/* Buffer objects. */
#pragma once

#include "gl/core/context.h"

#define AVAIL_BUFFERS AVAIL(15, 15, 10, 20, EXT_ID(ARB_vertex_buffer_object))
#define AVAIL_UNIFORM_BUFFERS AVAIL(31, 31, 0, 30, EXT_ID(ARB_uniform_buffer_object))
#define AVAIL_FEEDBACK_BUFFERS AVAIL(30, 30, 0, 30, EXT_ID(EXT_transform_feedback))
#define AVAIL_BUFFER_STORAGE AVAIL_DESKTOP(44, EXT_ID(ARB_buffer_storage))

struct gl_buffer_mapping {
   void *pointer;
   GLintptr offset;
   GLsizeiptr length;
   GLbitfield access;
};

struct gl_buffer {
   struct gl_object object;
   /* The lock guards the rest, and the contents. A draw reads the atomics without it. */
   struct util_lock lock;
   struct pipe_resource *_Atomic storage; /* NULL while the size is 0 */
   atomic_uint size;
   atomic_bool is_busy; /* mapped, and not persistently */
   GLenum usage;
   GLenum last_access; /* GL_BUFFER_ACCESS, which outlives a mapping */
   bool mapped;
   bool immutable;           /* made by glBufferStorage */
   GLbitfield storage_flags; /* what it may be mapped and changed with */
   struct gl_buffer_mapping mapping;
};

/* Declares `name` as `buffer`, which may be NULL, and holds its lock until the end of the block. */
/* NOLINTBEGIN(bugprone-macro-parentheses): it is a declaration */
#define LOCKED_BUFFER(name, buffer) \
   struct gl_buffer *const name __attribute__((cleanup(gl_buffer_unlock))) = gl_buffer_lock(buffer)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline struct gl_buffer *gl_buffer_lock(struct gl_buffer *buffer)
{
   if (buffer)
      util_lock(&buffer->lock);
   return buffer;
}

static inline void gl_buffer_unlock(struct gl_buffer *const *buffer)
{
   if (*buffer)
      util_unlock(&(*buffer)->lock);
}

static inline GLuint gl_buffer_name(const struct gl_buffer *buffer)
{
   return buffer ? buffer->object.name : 0;
}

static inline GLsizeiptr gl_buffer_size(const struct gl_buffer *buffer)
{
   return buffer->size;
}

/* Whether a mapping keeps commands from using the buffer, which may be NULL. */
static inline bool gl_buffer_is_busy(const struct gl_buffer *buffer)
{
   return buffer && buffer->is_busy;
}

/* Returns a new reference, or NULL if `name` is 0 or has never been bound. */
static inline struct gl_buffer *gl_acquire_buffer(struct gl_context *ctx, GLuint name)
{
   return gl_names_acquire(&ctx->shared->vertex.buffers, name);
}

/* The bytes of a binding that lie inside storage of `size` bytes. */
static inline uint32_t gl_buffer_range_size(const struct gl_buffer_range *range, GLsizeiptr size)
{
   GLsizeiptr rest = MAX2(size - range->offset, 0);
   return (uint32_t)(range->size ? MIN2(range->size, rest) : rest);
}

/* `buffer`, or NULL if it has been deleted: a saved binding does not bring a name back. */
static inline struct gl_buffer *gl_buffer_if_alive(struct gl_buffer *buffer)
{
   return buffer && !buffer->object.deleted ? buffer : NULL;
}

/* Makes *slot refer to the buffer's present storage. `buffer` may be NULL. */
void gl_buffer_reference_storage(struct gl_buffer *buffer, struct pipe_resource **slot);

/* A resource of `size` zeros, or NULL when memory runs out. */
struct pipe_resource *gl_buffer_storage_create(struct gl_context *ctx, uint64_t size,
                                               bool persistent);

/* The buffer bound to `target`. NULL, after raising the error, if there is none. */
struct gl_buffer *gl_buffer_for_target(struct gl_context *ctx, GLenum target);
/* The same, for commands that name another error for that. */
struct gl_buffer *gl_buffer_for_target_or(struct gl_context *ctx, GLenum target, GLenum error);

/* Binds the named buffer, or none for 0, creating it on first use. False after raising the error.
 */
bool gl_buffer_bind(struct gl_context *ctx, struct gl_buffer **slot, GLuint name);
/* For glDeleteBuffers: takes the buffer out of the context's indexed binding points. */
void gl_indexed_bindings_detach(struct gl_context *ctx, const struct gl_buffer *buffer);

void gl_buffer_unmap(struct gl_buffer *buffer);
