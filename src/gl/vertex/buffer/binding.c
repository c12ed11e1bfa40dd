/* Buffer objects: their names, their binding points and the queries of both. */
#include <stdlib.h>

#include "gl/state/group.h"
#include "gl/vertex/array/array.h"
#include "gl/vertex/names.h"

#define AVAIL_PIXEL_BUFFERS \
   AVAIL(21, 21, 0, 30, EXT_ID(ARB_pixel_buffer_object), EXT_ID(EXT_pixel_buffer_object))
#define AVAIL_COPY_BUFFERS AVAIL(31, 31, 0, 30, EXT_ID(ARB_copy_buffer))
#define AVAIL_TEXTURE_BUFFERS AVAIL_DESKTOP(31, EXT_ID(ARB_texture_buffer_object))
#define AVAIL_MAP_RANGE AVAIL(30, 30, 0, 30, EXT_ID(ARB_map_buffer_range))

/* Every pipe buffer is aligned so. */
#define MAP_ALIGNMENT 64

/* X(NAME, availability) stands for GL_NAME_BUFFER, GL_NAME_BUFFER_BINDING and GL_BINDING_NAME. */
#define TARGETS(X)                      \
   X(ARRAY, AVAIL_BUFFERS)              \
   X(ELEMENT_ARRAY, AVAIL_BUFFERS)      \
   X(PIXEL_PACK, AVAIL_PIXEL_BUFFERS)   \
   X(PIXEL_UNPACK, AVAIL_PIXEL_BUFFERS) \
   X(COPY_READ, AVAIL_COPY_BUFFERS)     \
   X(COPY_WRITE, AVAIL_COPY_BUFFERS)    \
   X(TEXTURE, AVAIL_TEXTURE_BUFFERS)    \
   X(UNIFORM, AVAIL_UNIFORM_BUFFERS)    \
   X(TRANSFORM_FEEDBACK, AVAIL_FEEDBACK_BUFFERS)

static const struct {
   GLenum target, binding_pname;
   struct gl_availability where;
} targets[] = {
#define TARGET(NAME, ...) \
   [GL_BINDING_##NAME] = {GL_##NAME##_BUFFER, GL_##NAME##_BUFFER_BINDING, __VA_ARGS__},
   TARGETS(TARGET)};

static struct gl_buffer **binding_slot(struct gl_context *ctx, unsigned binding)
{
   if (binding == GL_BINDING_ELEMENT_ARRAY)
      return &ctx->vertex.arrays.bound->state.index_buffer;
   return &ctx->vertex.buffers[binding];
}

static struct gl_buffer **target_slot(struct gl_context *ctx, GLenum target)
{
   for (unsigned i = 0; i < ARRAY_SIZE(targets); i++) {
      if (targets[i].target == target && gl_available(ctx, &targets[i].where))
         return binding_slot(ctx, i);
   }
   gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(target));
   return NULL;
}

struct gl_buffer *gl_buffer_for_target_or(struct gl_context *ctx, GLenum target, GLenum error)
{
   struct gl_buffer **slot = target_slot(ctx, target);
   if (slot && !*slot)
      gl_error(ctx, error, "no buffer is bound to %s", gl_enum_name(target));
   return slot ? *slot : NULL;
}

struct gl_buffer *gl_buffer_for_target(struct gl_context *ctx, GLenum target)
{
   return gl_buffer_for_target_or(ctx, target, GL_INVALID_OPERATION);
}

static void destroy_buffer(struct gl_object *object)
{
   struct gl_buffer *buffer = (struct gl_buffer *)object;
   struct pipe_resource *storage = buffer->storage;
   pipe_resource_reference(&storage, NULL);
   free(buffer);
}

static void *create_buffer(struct gl_context *ctx, GLuint name)
{
   struct gl_buffer *buffer = calloc(1, sizeof *buffer);
   if (!buffer)
      return NULL;
   gl_object_init(&buffer->object, name, destroy_buffer);
   buffer->usage = GL_STATIC_DRAW;
   buffer->last_access = gl_is_es(ctx) ? GL_WRITE_ONLY : GL_READ_WRITE;
   return buffer;
}

void gl_GenBuffers(struct gl_context *ctx, GLsizei n, GLuint *buffers)
{
   gl_vertex_gen_names(ctx, &ctx->shared->vertex.buffers, n, buffers);
}

GLboolean gl_IsBuffer(struct gl_context *ctx, GLuint buffer)
{
   return gl_names_has_object(&ctx->shared->vertex.buffers, buffer);
}

bool gl_buffer_bind(struct gl_context *ctx, struct gl_buffer **slot, GLuint name)
{
   if (gl_buffer_name(*slot) == name && gl_buffer_if_alive(*slot) == *slot)
      return true;

   struct gl_buffer *buffer = NULL;
   if (name) {
      buffer = gl_vertex_acquire_or_create(ctx, &ctx->shared->vertex.buffers, name,
                                           ctx->api == GL_API_CORE, create_buffer);
      if (!buffer)
         return false;
   }
   gl_object_unref(*slot);
   *slot = buffer;
   return true;
}

void gl_BindBuffer(struct gl_context *ctx, GLenum target, GLuint name)
{
   struct gl_buffer **slot = target_slot(ctx, target);
   if (slot)
      gl_buffer_bind(ctx, slot, name);
}

static void unbind_buffer(struct gl_context *ctx, void *buffer)
{
   gl_buffer_unmap(buffer);
   gl_arrays_detach_buffer(ctx, buffer);
   gl_indexed_bindings_detach(ctx, buffer);
   for (unsigned i = 0; i < ARRAY_SIZE(targets); i++) {
      struct gl_buffer **slot = binding_slot(ctx, i);
      if (*slot == buffer)
         gl_object_reference(slot, NULL);
   }
}

void gl_DeleteBuffers(struct gl_context *ctx, GLsizei n, const GLuint *buffers)
{
   gl_vertex_delete_names(ctx, &ctx->shared->vertex.buffers, n, buffers, unbind_buffer);
}

static bool get_parameter(struct gl_context *ctx, GLenum target, GLenum pname, GLint64 *value)
{
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (!buffer)
      return false;

   const struct {
      GLenum pname;
      struct gl_availability where;
      GLint64 value;
   } parameters[] = {
      {GL_BUFFER_SIZE, AVAIL_ALL, gl_buffer_size(buffer)},
      {GL_BUFFER_USAGE, AVAIL_ALL, buffer->usage},
      {GL_BUFFER_ACCESS, AVAIL_DESKTOP(10, EXT_ID(OES_mapbuffer)), buffer->last_access},
      {GL_BUFFER_MAPPED, AVAIL(10, 10, 0, 30, EXT_ID(OES_mapbuffer)), buffer->mapped},
      {GL_BUFFER_ACCESS_FLAGS, AVAIL_MAP_RANGE, buffer->mapping.access},
      {GL_BUFFER_MAP_OFFSET, AVAIL_MAP_RANGE, buffer->mapping.offset},
      {GL_BUFFER_MAP_LENGTH, AVAIL_MAP_RANGE, buffer->mapping.length},
      {GL_BUFFER_IMMUTABLE_STORAGE, AVAIL_BUFFER_STORAGE, buffer->immutable},
      {GL_BUFFER_STORAGE_FLAGS, AVAIL_BUFFER_STORAGE, buffer->storage_flags},
   };
   for (unsigned i = 0; i < ARRAY_SIZE(parameters); i++) {
      if (parameters[i].pname == pname && gl_available(ctx, &parameters[i].where)) {
         *value = parameters[i].value;
         return true;
      }
   }
   gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
   return false;
}

void gl_GetBufferParameteriv(struct gl_context *ctx, GLenum target, GLenum pname, GLint *params)
{
   GLint64 value;
   if (get_parameter(ctx, target, pname, &value))
      *params = (GLint)MIN2(value, INT32_MAX);
}

void gl_GetBufferParameteri64v(struct gl_context *ctx, GLenum target, GLenum pname, GLint64 *params)
{
   get_parameter(ctx, target, pname, params);
}

void gl_GetBufferPointerv(struct gl_context *ctx, GLenum target, GLenum pname, void **params)
{
   if (pname != GL_BUFFER_MAP_POINTER) {
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
      return;
   }
   LOCKED_BUFFER(buffer, gl_buffer_for_target(ctx, target));
   if (buffer)
      *params = buffer->mapping.pointer;
}

static void answer_binding(struct gl_context *ctx, struct gl_get *get)
{
   for (unsigned i = 0; i < ARRAY_SIZE(targets); i++) {
      if (targets[i].binding_pname == get->pname)
         gl_answer_integer(get, gl_buffer_name(*binding_slot(ctx, i)));
   }
}

#define BINDING_QUERY(NAME, ...) \
   QUERY_FUNCTION(GL_##NAME##_BUFFER_BINDING, answer_binding, __VA_ARGS__),

static const struct gl_query_row queries[] = {
   QUERY_CONSTANT(GL_MIN_MAP_BUFFER_ALIGNMENT, MAP_ALIGNMENT,
                  AVAIL_DESKTOP(42, EXT_ID(ARB_map_buffer_alignment))),
   TARGETS(BINDING_QUERY)};

struct pixel_bindings {
   struct gl_buffer *pack, *unpack;
};

static void save_pixel_bindings(struct gl_context *ctx, void *saved)
{
   *(struct pixel_bindings *)saved = (struct pixel_bindings){
      .pack = gl_object_ref(ctx->vertex.buffers[GL_BINDING_PIXEL_PACK]),
      .unpack = gl_object_ref(ctx->vertex.buffers[GL_BINDING_PIXEL_UNPACK]),
   };
}

static void restore_pixel_bindings(struct gl_context *ctx, const void *saved)
{
   const struct pixel_bindings *bindings = saved;
   struct gl_buffer **slots = ctx->vertex.buffers;
   gl_object_reference(&slots[GL_BINDING_PIXEL_PACK], gl_buffer_if_alive(bindings->pack));
   gl_object_reference(&slots[GL_BINDING_PIXEL_UNPACK], gl_buffer_if_alive(bindings->unpack));
}

static void release_pixel_bindings(UNUSED struct gl_context *ctx, void *saved)
{
   struct pixel_bindings *bindings = saved;
   gl_object_unref(bindings->pack);
   gl_object_unref(bindings->unpack);
}

static const struct gl_attrib_row attribs[] = {
   ATTRIB_FUNCTIONS(GL_CLIENT_PIXEL_STORE_BIT, struct pixel_bindings, save_pixel_bindings,
                    restore_pixel_bindings, .release = release_pixel_bindings, .client = true),
};

static void fini(struct gl_context *ctx)
{
   for (unsigned i = 0; i < GL_BINDING_COUNT; i++)
      gl_object_unref(ctx->vertex.buffers[i]);
}

static void fini_shared(struct gl_context *ctx)
{
   gl_names_fini(&ctx->shared->vertex.buffers);
}

const struct gl_state_group gl_buffer_group = {
   .fini = fini,
   .fini_shared = fini_shared,
   GROUP_QUERIES(queries),
   GROUP_ATTRIBS(attribs),
};
