/* The contents of buffer objects: storing, clearing, reading, copying and mapping them. */
#include "gl/framebuffer/pixel/span.h"
#include "gl/state/arguments.h"
#include "gl/texture/formats.h"
#include "gl/vertex/buffer/buffer.h"
#include "gl/vertex/vertex.h"

#define MAP_READ_WRITE (GL_MAP_READ_BIT | GL_MAP_WRITE_BIT)
#define MAP_WRITE_HINTS \
   (GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT)
#define MAP_LASTING (GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT)
#define MUTABLE_STORAGE (MAP_READ_WRITE | GL_DYNAMIC_STORAGE_BIT)

/* Tells every context to look at the buffers of its arrays again. */
static void buffers_changed(struct gl_context *ctx)
{
   atomic_fetch_add_explicit(&ctx->shared->vertex.buffer_stamp, 1, memory_order_release);
}

void gl_buffer_reference_storage(struct gl_buffer *buffer, struct pipe_resource **slot)
{
   if (!buffer) {
      pipe_resource_reference(slot, NULL);
   } else if (buffer->storage != *slot) {
      util_lock(&buffer->lock);
      pipe_resource_reference(slot, buffer->storage);
      util_unlock(&buffer->lock);
   }
}

struct pipe_resource *gl_buffer_storage_create(struct gl_context *ctx, uint64_t size,
                                               bool persistent)
{
   struct pipe_screen *screen = ctx->st.pipe->screen;
   if (size > UINT32_MAX)
      return NULL;
   return screen->resource_create(screen, &(struct pipe_resource){
                                             .target = PIPE_BUFFER,
                                             .format = PIPE_FORMAT_R8_UNORM,
                                             .width0 = (uint32_t)size,
                                             .height0 = 1,
                                             .depth0 = 1,
                                             .array_size = 1,
                                             .persistent = persistent,
                                          });
}

static bool resize(struct gl_context *ctx, struct gl_buffer *buffer, GLsizeiptr size,
                   bool persistent)
{
   struct pipe_resource *storage = size ? gl_buffer_storage_create(ctx, size, persistent) : NULL;
   if (size && !storage) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "size = %td", (ptrdiff_t)size);
      return false;
   }
   storage = atomic_exchange(&buffer->storage, storage);
   buffer->size = (unsigned)size;
   pipe_resource_reference(&storage, NULL);
   buffers_changed(ctx);
   ctx->st.dirty |= ST_DIRTY_TEXTURES; /* a buffer texture may show it */
   return true;
}

/* The buffer must not be empty. NULL after raising the error. */
static char *contents(struct gl_context *ctx, struct gl_buffer *buffer, unsigned usage)
{
   char *memory = ctx->st.pipe->buffer_map(ctx->st.pipe, buffer->storage, usage);
   if (!memory)
      gl_error(ctx, GL_OUT_OF_MEMORY, "reaching buffer %u", buffer->object.name);
   return memory;
}

/* How to map a buffer in order to overwrite `size` of its bytes. */
static unsigned overwrite_usage(const struct gl_buffer *buffer, GLsizeiptr size)
{
   return PIPE_MAP_WRITE | (size == gl_buffer_size(buffer) ? PIPE_MAP_DISCARD_WHOLE_RESOURCE : 0);
}

static bool check_range(struct gl_context *ctx, GLintptr offset, GLsizeiptr size, GLsizeiptr limit)
{
   if (offset >= 0 && size >= 0 && offset <= limit && size <= limit - offset)
      return true;
   gl_error(ctx, GL_INVALID_VALUE, "%td bytes at offset %td do not lie within %td", (ptrdiff_t)size,
            (ptrdiff_t)offset, (ptrdiff_t)limit);
   return false;
}

/* A persistent mapping passes. */
static bool check_unmapped(struct gl_context *ctx, const struct gl_buffer *buffer)
{
   if (!gl_buffer_is_busy(buffer))
      return true;
   gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is mapped", buffer->object.name);
   return false;
}

/* Whether there is a buffer, unmapped, that holds the range. False after raising the error. */
static bool check_usable(struct gl_context *ctx, const struct gl_buffer *buffer, GLintptr offset,
                         GLsizeiptr size)
{
   return buffer && check_range(ctx, offset, size, gl_buffer_size(buffer)) &&
          check_unmapped(ctx, buffer);
}

static bool is_usage(const struct gl_context *ctx, GLenum usage)
{
   switch (usage) {
   case GL_STATIC_DRAW:
   case GL_DYNAMIC_DRAW: return true;
   case GL_STREAM_DRAW: return ctx->api != GL_API_ES1;
   case GL_STREAM_READ:
   case GL_STREAM_COPY:
   case GL_STATIC_READ:
   case GL_STATIC_COPY:
   case GL_DYNAMIC_READ:
   case GL_DYNAMIC_COPY: return !gl_is_es(ctx) || ctx->version >= 30;
   default: return false;
   }
}

/* Whether there is a buffer that can be given new storage. False after raising the error. */
static bool check_mutable(struct gl_context *ctx, const struct gl_buffer *buffer)
{
   if (buffer && buffer->immutable)
      gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is immutable", buffer->object.name);
   return buffer && !buffer->immutable;
}

/* Starts the life of storage that already has its size. */
static void fill(struct gl_context *ctx, struct gl_buffer *buffer, const void *data, GLenum usage,
                 GLbitfield flags)
{
   GLsizeiptr size = gl_buffer_size(buffer);
   gl_buffer_unmap(buffer);
   buffer->usage = usage;
   buffer->storage_flags = flags;
   buffer->last_access = gl_is_es(ctx) ? GL_WRITE_ONLY : GL_READ_WRITE;

   /* With no data this still parts the buffer from the draws that are queued. */
   char *memory = size ? contents(ctx, buffer, overwrite_usage(buffer, size)) : NULL;
   if (memory && data)
      memmove(memory, data, size);
}

void gl_BufferData(struct gl_context *ctx, GLenum target, GLsizeiptr size, const void *data,
                   GLenum usage)
{
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (!check_mutable(ctx, buffer))
      return;
   if (size < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "size = %td", (ptrdiff_t)size);
      return;
   }
   if (!is_usage(ctx, usage)) {
      gl_error(ctx, GL_INVALID_ENUM, "usage = %s", gl_enum_name(usage));
      return;
   }
   if (size == gl_buffer_size(buffer) || resize(ctx, buffer, size, false))
      fill(ctx, buffer, data, usage, MUTABLE_STORAGE);
}

static bool are_storage_flags(GLbitfield flags)
{
   return !(flags & ~(MUTABLE_STORAGE | MAP_LASTING | GL_CLIENT_STORAGE_BIT)) &&
          (flags & MAP_READ_WRITE || !(flags & GL_MAP_PERSISTENT_BIT)) &&
          (flags & MAP_LASTING) != GL_MAP_COHERENT_BIT;
}

void gl_BufferStorage(struct gl_context *ctx, GLenum target, GLsizeiptr size, const void *data,
                      GLbitfield flags)
{
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (!check_mutable(ctx, buffer))
      return;
   if (size <= 0 || !are_storage_flags(flags)) {
      gl_error(ctx, GL_INVALID_VALUE, "size = %td, flags = %#x", (ptrdiff_t)size, flags);
   } else if (resize(ctx, buffer, size, flags & GL_MAP_PERSISTENT_BIT)) {
      buffer->immutable = true;
      fill(ctx, buffer, data, GL_DYNAMIC_DRAW, flags);
   }
}

static bool check_storage_flags(struct gl_context *ctx, const struct gl_buffer *buffer,
                                GLbitfield needed)
{
   GLbitfield missing = needed & ~(buffer->immutable ? buffer->storage_flags : MUTABLE_STORAGE);
   if (missing)
      gl_error(ctx, GL_INVALID_OPERATION, "the storage of buffer %u lacks the flags %#x",
               buffer->object.name, missing);
   return !missing;
}

void gl_BufferSubData(struct gl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                      const void *data)
{
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (!check_usable(ctx, buffer, offset, size) ||
       !check_storage_flags(ctx, buffer, GL_DYNAMIC_STORAGE_BIT) || !size || !data)
      return;
   char *memory = contents(ctx, buffer, overwrite_usage(buffer, size));
   if (memory)
      memmove(memory + offset, data, size);
}

/* One element of a buffer texture's format. */
struct clear_value {
   uint8_t bytes[16];
   GLsizeiptr size;
};

/* No pixel storage or transfer mode applies. */
static bool read_clear_value(struct gl_context *ctx, GLenum internalformat, GLenum format,
                             GLenum type, const void *data, struct clear_value *value)
{
   const struct gl_format *info = gl_find_texture_format(ctx, internalformat);
   struct gl_client_image from = {.width = 1, .height = 1, .depth = 1, .data = (void *)data};
   if (!gl_check_enum(ctx, info && info->flags & GL_FORMAT_BUFFER, "internalformat",
                      internalformat) ||
       !gl_pixel_layout_check(ctx, format, type, &from.layout))
      return false;
   enum gl_pixel_kind kind = gl_pixel_kind_of(info->base_format, info->pipe_format);
   if (from.layout.kind != kind) {
      gl_error(ctx, GL_INVALID_OPERATION, "format = %s is not of the kind of internalformat",
               gl_enum_name(format));
      return false;
   }

   *value = (struct clear_value){.size = util_format_describe(info->pipe_format)->bytes};
   struct gl_client_image to = from;
   to.layout = gl_pixel_layout_of(kind, info->pipe_format);
   to.data = value->bytes;
   if (data)
      gl_convert_image(&to, &from, &(struct gl_conversion){0});
   return true;
}

static void clear_range(struct gl_context *ctx, struct gl_buffer *buffer, GLintptr offset,
                        GLsizeiptr size, const struct clear_value *value)
{
   if (!check_range(ctx, offset, size, gl_buffer_size(buffer)) ||
       !gl_check_value(ctx, offset % value->size == 0 && size % value->size == 0,
                       "the range must hold whole elements"))
      return;
   const struct gl_buffer_mapping *mapping = &buffer->mapping;
   bool overlaps = offset < mapping->offset + mapping->length && mapping->offset < offset + size;
   if (!size || (overlaps && !check_unmapped(ctx, buffer)))
      return;

   char *memory = contents(ctx, buffer, overwrite_usage(buffer, size));
   if (!memory)
      return;
   memory += offset;
   memcpy(memory, value->bytes, value->size);
   for (GLsizeiptr done = value->size; done < size; done *= 2)
      memcpy(memory + done, memory, MIN2(done, size - done));
}

void gl_ClearBufferSubData(struct gl_context *ctx, GLenum target, GLenum internalformat,
                           GLintptr offset, GLsizeiptr size, GLenum format, GLenum type,
                           const void *data)
{
   struct gl_buffer *buffer = gl_buffer_for_target_or(ctx, target, GL_INVALID_VALUE);
   struct clear_value value;
   if (buffer && read_clear_value(ctx, internalformat, format, type, data, &value))
      clear_range(ctx, buffer, offset, size, &value);
}

void gl_ClearBufferData(struct gl_context *ctx, GLenum target, GLenum internalformat, GLenum format,
                        GLenum type, const void *data)
{
   struct gl_buffer *buffer = gl_buffer_for_target_or(ctx, target, GL_INVALID_VALUE);
   struct clear_value value;
   if (buffer && read_clear_value(ctx, internalformat, format, type, data, &value))
      clear_range(ctx, buffer, 0, gl_buffer_size(buffer), &value);
}

void gl_GetBufferSubData(struct gl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                         void *data)
{
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (!check_usable(ctx, buffer, offset, size) || !size || !data)
      return;
   const char *memory = contents(ctx, buffer, PIPE_MAP_READ);
   if (memory)
      memmove(data, memory + offset, size);
}

void gl_CopyBufferSubData(struct gl_context *ctx, GLenum read_target, GLenum write_target,
                          GLintptr read_offset, GLintptr write_offset, GLsizeiptr size)
{
   struct gl_buffer *source = gl_buffer_for_target(ctx, read_target);
   struct gl_buffer *destination = source ? gl_buffer_for_target(ctx, write_target) : NULL;
   bool in_order = (uintptr_t)source < (uintptr_t)destination;
   UNUSED LOCKED_BUFFER(first, in_order ? source : destination);
   UNUSED LOCKED_BUFFER(second, in_order ? destination : source);
   if (!destination || !check_usable(ctx, source, read_offset, size) ||
       !check_usable(ctx, destination, write_offset, size) || !size)
      return;
   if (source == destination && read_offset < write_offset + size &&
       write_offset < read_offset + size) {
      gl_error(ctx, GL_INVALID_VALUE, "the ranges overlap");
      return;
   }
   /* Writing may move the storage, so it is mapped first. */
   char *to = contents(ctx, destination, overwrite_usage(destination, size));
   const char *from = to ? contents(ctx, source, PIPE_MAP_READ) : NULL;
   if (from)
      memcpy(to + write_offset, from + read_offset, size);
}

static unsigned map_usage(const struct gl_buffer *buffer, GLsizeiptr length, GLbitfield access)
{
   unsigned usage = (access & GL_MAP_READ_BIT ? PIPE_MAP_READ : 0) |
                    (access & GL_MAP_WRITE_BIT ? PIPE_MAP_WRITE : 0);
   if (access & GL_MAP_INVALIDATE_BUFFER_BIT)
      return usage | PIPE_MAP_DISCARD_WHOLE_RESOURCE;
   if (access & GL_MAP_UNSYNCHRONIZED_BIT)
      return usage | PIPE_MAP_UNSYNCHRONIZED;
   return access & GL_MAP_INVALIDATE_RANGE_BIT ? overwrite_usage(buffer, length) : usage;
}

static void *map(struct gl_context *ctx, struct gl_buffer *buffer, GLintptr offset,
                 GLsizeiptr length, GLbitfield access)
{
   static const GLenum access_names[] = {
      [GL_MAP_READ_BIT] = GL_READ_ONLY,
      [GL_MAP_WRITE_BIT] = GL_WRITE_ONLY,
      [MAP_READ_WRITE] = GL_READ_WRITE,
   };
   if (buffer->mapped) {
      gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is mapped already", buffer->object.name);
      return NULL;
   }
   if (!check_storage_flags(ctx, buffer, access & (MAP_READ_WRITE | MAP_LASTING)))
      return NULL;
   char *memory = contents(ctx, buffer, map_usage(buffer, length, access));
   if (!memory)
      return NULL;
   buffer->mapping = (struct gl_buffer_mapping){memory + offset, offset, length, access};
   buffer->last_access = access_names[access & MAP_READ_WRITE];
   buffer->mapped = true;
   buffer->is_busy = !(access & GL_MAP_PERSISTENT_BIT);
   buffers_changed(ctx);
   return memory + offset;
}

void *gl_MapBuffer(struct gl_context *ctx, GLenum target, GLenum access)
{
   bool reads = access == GL_READ_ONLY || access == GL_READ_WRITE;
   if (reads ? gl_is_es(ctx) : access != GL_WRITE_ONLY) {
      gl_error(ctx, GL_INVALID_ENUM, "access = %s", gl_enum_name(access));
      return NULL;
   }
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (!buffer)
      return NULL;
   if (!buffer->storage) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "buffer %u is empty", buffer->object.name);
      return NULL;
   }
   return map(ctx, buffer, 0, gl_buffer_size(buffer),
              (reads ? GL_MAP_READ_BIT : 0) | (access != GL_READ_ONLY ? GL_MAP_WRITE_BIT : 0));
}

static bool check_access_bits(struct gl_context *ctx, GLbitfield access)
{
   GLbitfield known = MAP_READ_WRITE | MAP_WRITE_HINTS | GL_MAP_FLUSH_EXPLICIT_BIT |
                      (gl_offers(ctx, AVAIL_BUFFER_STORAGE) ? MAP_LASTING : 0);
   if (access & ~known)
      gl_error(ctx, GL_INVALID_VALUE, "access = %#x has unknown bits", access);
   else if (!(access & MAP_READ_WRITE))
      gl_error(ctx, GL_INVALID_OPERATION, "access = %#x neither reads nor writes", access);
   else if (access & GL_MAP_READ_BIT && access & MAP_WRITE_HINTS)
      gl_error(ctx, GL_INVALID_OPERATION, "access = %#x reads undefined contents", access);
   else if (access & GL_MAP_FLUSH_EXPLICIT_BIT && !(access & GL_MAP_WRITE_BIT))
      gl_error(ctx, GL_INVALID_OPERATION, "access = %#x flushes but does not write", access);
   else
      return true;
   return false;
}

void *gl_MapBufferRange(struct gl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr length,
                        GLbitfield access)
{
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (!check_usable(ctx, buffer, offset, length) || !check_access_bits(ctx, access))
      return NULL;
   if (!length) {
      gl_error(ctx, GL_INVALID_OPERATION, "length = 0");
      return NULL;
   }
   return map(ctx, buffer, offset, length, access);
}

/* A mapping is the storage itself, so there are only errors to find. */
void gl_FlushMappedBufferRange(struct gl_context *ctx, GLenum target, GLintptr offset,
                               GLsizeiptr length)
{
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (!buffer)
      return;
   if (offset >= 0 && length >= 0 && !(buffer->mapping.access & GL_MAP_FLUSH_EXPLICIT_BIT))
      gl_error(ctx, GL_INVALID_OPERATION, "the buffer is not mapped for explicit flushing");
   else
      check_range(ctx, offset, length, buffer->mapping.length);
}

void gl_buffer_unmap(struct gl_buffer *buffer)
{
   UTIL_LOCK_SCOPE(&buffer->lock);
   if (!buffer->mapped)
      return;
   buffer->mapping = (struct gl_buffer_mapping){0};
   buffer->is_busy = false;
   buffer->mapped = false;
}

GLboolean gl_UnmapBuffer(struct gl_context *ctx, GLenum target)
{
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (!buffer)
      return GL_FALSE;
   if (!buffer->mapped) {
      gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is not mapped", buffer->object.name);
      return GL_FALSE;
   }
   gl_buffer_unmap(buffer);
   return GL_TRUE;
}

/* Keeping the contents costs nothing, so invalidating has only errors to find. A NULL `length`
 * stands for the whole buffer. */
static void invalidate(struct gl_context *ctx, GLuint name, GLintptr offset,
                       const GLsizeiptr *length)
{
   struct gl_buffer *buffer = gl_acquire_buffer(ctx, name);
   if (!buffer) {
      gl_error(ctx, GL_INVALID_VALUE, "buffer = %u", name);
      return;
   }
   util_lock(&buffer->lock);
   const struct gl_buffer_mapping *mapping = &buffer->mapping;
   GLsizeiptr size = length ? *length : gl_buffer_size(buffer);
   if (check_range(ctx, offset, size, gl_buffer_size(buffer)) &&
       offset < mapping->offset + mapping->length && mapping->offset < offset + size)
      check_unmapped(ctx, buffer);
   util_unlock(&buffer->lock);
   gl_object_unref(buffer);
}

void gl_InvalidateBufferData(struct gl_context *ctx, GLuint buffer)
{
   invalidate(ctx, buffer, 0, NULL);
}

void gl_InvalidateBufferSubData(struct gl_context *ctx, GLuint buffer, GLintptr offset,
                                GLsizeiptr length)
{
   invalidate(ctx, buffer, offset, &length);
}

static struct gl_buffer *pixel_buffer(const struct gl_context *ctx, GLenum target)
{
   bool packs = target == GL_PIXEL_PACK_BUFFER;
   return ctx->vertex.buffers[packs ? GL_BINDING_PIXEL_PACK : GL_BINDING_PIXEL_UNPACK];
}

bool gl_pixel_buffer_is_bound(const struct gl_context *ctx, GLenum target)
{
   return pixel_buffer(ctx, target) != NULL;
}

bool gl_pixel_buffer_access(struct gl_context *ctx, GLenum target, const void *pointer,
                            size_t extent, size_t alignment, void **memory)
{
   LOCKED_BUFFER(buffer, pixel_buffer(ctx, target));
   *memory = buffer ? NULL : (void *)pointer;
   if (!buffer)
      return true;
   if (!check_unmapped(ctx, buffer))
      return false;

   size_t offset = (uintptr_t)pointer;
   size_t size = gl_buffer_size(buffer);
   if (alignment > 1 && offset % alignment) {
      gl_error(ctx, GL_INVALID_OPERATION, "offset %zu is not a multiple of %zu", offset, alignment);
      return false;
   }
   if (!extent)
      return true;
   if (offset > size || extent > size - offset) {
      gl_error(ctx, GL_INVALID_OPERATION, "%zu bytes at offset %zu overrun the pixel buffer",
               extent, offset);
      return false;
   }
   unsigned usage =
      PIPE_MAP_READ | PIPE_MAP_PIN | (target == GL_PIXEL_PACK_BUFFER ? PIPE_MAP_WRITE : 0);
   char *start = contents(ctx, buffer, usage);
   if (start)
      *memory = start + offset;
   return start != NULL;
}
