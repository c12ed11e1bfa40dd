/* Vertex array objects, what draws derive from them, and their place on the client stack. */
#include <stdlib.h>

#include "gl/state/group.h"
#include "gl/vertex/array/array.h"
#include "gl/vertex/names.h"

static void release_state(struct gl_vertex_array_state *state)
{
   gl_object_unref(state->index_buffer);
   for (unsigned i = 0; i < ST_ATTRIB_COUNT; i++)
      gl_object_unref(state->array[i].buffer);
}

static void destroy_vertex_array(struct gl_object *base)
{
   struct gl_vertex_array *object = (struct gl_vertex_array *)base;
   release_state(&object->state);
   pipe_resource_reference(&object->index_storage, NULL);
   for (unsigned i = 0; i < ST_ATTRIB_COUNT; i++)
      pipe_resource_reference(&object->st.array[i].resource, NULL);
   free(object);
}

static struct gl_array_layout initial_layout(unsigned attrib)
{
   switch (attrib) {
   case ST_ATTRIB_NORMAL:
   case ST_ATTRIB_COLOR1: return (struct gl_array_layout){.size = 3, .type = GL_FLOAT};
   case ST_ATTRIB_FOG:
   case ST_ATTRIB_COLOR_INDEX:
   case ST_ATTRIB_POINT_SIZE: return (struct gl_array_layout){.size = 1, .type = GL_FLOAT};
   case ST_ATTRIB_EDGE_FLAG: return (struct gl_array_layout){.size = 1, .type = GL_UNSIGNED_BYTE};
   default: return (struct gl_array_layout){.size = 4, .type = GL_FLOAT};
   }
}

static void *create_vertex_array(struct gl_context *ctx, GLuint name)
{
   struct gl_vertex_array *object = calloc(1, sizeof *object);
   if (!object)
      return NULL;
   gl_object_init(&object->object, name, destroy_vertex_array);
   object->st.position_is_shared = ctx->api == GL_API_COMPAT;
   for (unsigned i = 0; i < ST_ATTRIB_COUNT; i++)
      gl_array_set(object, i, &(struct gl_array){.layout = initial_layout(i)});
   return object;
}

static void bind_object(struct gl_context *ctx, struct gl_vertex_array *object)
{
   gl_object_reference(&ctx->vertex.arrays.bound, object);
   ctx->vertex.arrays.stale = true;
}

void gl_GenVertexArrays(struct gl_context *ctx, GLsizei n, GLuint *arrays)
{
   gl_vertex_gen_names(ctx, &ctx->vertex.arrays.objects, n, arrays);
}

GLboolean gl_IsVertexArray(struct gl_context *ctx, GLuint array)
{
   return gl_names_has_object(&ctx->vertex.arrays.objects, array);
}

void gl_BindVertexArray(struct gl_context *ctx, GLuint name)
{
   struct gl_array_state *arrays = &ctx->vertex.arrays;
   if (name == arrays->bound->object.name)
      return;
   struct gl_vertex_array *object =
      name ? gl_vertex_acquire_or_create(ctx, &arrays->objects, name, true, create_vertex_array)
           : gl_object_ref(arrays->default_object);
   if (!object)
      return;
   gl_object_unref(arrays->bound);
   arrays->bound = object;
   arrays->stale = true;
}

static void unbind_vertex_array(struct gl_context *ctx, void *object)
{
   if (ctx->vertex.arrays.bound == object)
      bind_object(ctx, ctx->vertex.arrays.default_object);
}

void gl_DeleteVertexArrays(struct gl_context *ctx, GLsizei n, const GLuint *arrays)
{
   gl_vertex_delete_names(ctx, &ctx->vertex.arrays.objects, n, arrays, unbind_vertex_array);
}

bool gl_check_vertex_array_bound(struct gl_context *ctx)
{
   if (ctx->api != GL_API_CORE || ctx->vertex.arrays.bound->object.name)
      return true;
   gl_error(ctx, GL_INVALID_OPERATION, "no vertex array object is bound");
   return false;
}

void gl_arrays_detach_buffer(struct gl_context *ctx, const struct gl_buffer *buffer)
{
   struct gl_vertex_array *object = ctx->vertex.arrays.bound;
   for (unsigned i = 0; i < ST_ATTRIB_COUNT; i++) {
      if (object->state.array[i].buffer == buffer) {
         gl_object_reference(&object->state.array[i].buffer, NULL);
         pipe_resource_reference(&object->st.array[i].resource, NULL);
         ctx->vertex.arrays.stale = true;
      }
   }
   if (object->state.index_buffer == buffer)
      pipe_resource_reference(&object->index_storage, NULL);
}

/* An enabled array with nothing behind it acts as a disabled one. */
static bool has_data(const struct gl_array *array, const struct pipe_resource *storage)
{
   if (!array->in_buffer)
      return array->layout.pointer != NULL;
   return storage && (uintptr_t)array->layout.pointer < storage->width0;
}

void gl_arrays_refresh(struct gl_context *ctx)
{
   struct gl_array_state *arrays = &ctx->vertex.arrays;
   struct gl_vertex_array *object = arrays->bound;

   arrays->seen_stamp =
      atomic_load_explicit(&ctx->shared->vertex.buffer_stamp, memory_order_acquire);
   arrays->reads_mapped_buffer = false;
   object->st.usable = 0;
   FOR_EACH_BIT(attrib, object->state.enabled) {
      const struct gl_array *array = &object->state.array[attrib];
      struct pipe_resource **storage = &object->st.array[attrib].resource;
      gl_buffer_reference_storage(array->buffer, storage);
      if (has_data(array, *storage))
         object->st.usable |= BIT(attrib);
      if (gl_buffer_is_busy(array->buffer))
         arrays->reads_mapped_buffer = true;
   }
   /* Unmapping does not change the stamp. */
   arrays->stale = arrays->reads_mapped_buffer;
   st_set_point_size_array(&ctx->st, object->st.usable & BIT(ST_ATTRIB_POINT_SIZE));
   st_vertex_forget_bindings(&ctx->st.vertex);
}

struct saved_arrays {
   struct gl_vertex_array *object;
   struct gl_vertex_array_state state;
   struct gl_buffer *array_buffer;
   struct gl_array_modes modes;
};

static void save_arrays(struct gl_context *ctx, void *memory)
{
   struct saved_arrays *saved = memory;
   saved->object = gl_object_ref(ctx->vertex.arrays.bound);
   saved->state = ctx->vertex.arrays.bound->state;
   saved->array_buffer = gl_object_ref(ctx->vertex.buffers[GL_BINDING_ARRAY]);
   saved->modes = ctx->vertex.arrays.modes;
   gl_object_ref(saved->state.index_buffer);
   for (unsigned i = 0; i < ST_ATTRIB_COUNT; i++)
      gl_object_ref(saved->state.array[i].buffer);
}

static void restore_arrays(struct gl_context *ctx, const void *memory)
{
   const struct saved_arrays *saved = memory;
   struct gl_vertex_array *object = saved->object;

   ctx->vertex.arrays.modes = saved->modes;
   gl_object_reference(&ctx->vertex.buffers[GL_BINDING_ARRAY],
                       gl_buffer_if_alive(saved->array_buffer));
   if (object->object.deleted)
      return;
   bind_object(ctx, object);
   object->state.enabled = saved->state.enabled;
   gl_object_reference(&object->state.index_buffer, gl_buffer_if_alive(saved->state.index_buffer));
   for (unsigned i = 0; i < ST_ATTRIB_COUNT; i++)
      gl_array_set(object, i, &saved->state.array[i]);
}

static void release_arrays(UNUSED struct gl_context *ctx, void *memory)
{
   struct saved_arrays *saved = memory;
   gl_object_unref(saved->object);
   gl_object_unref(saved->array_buffer);
   release_state(&saved->state);
}

static const struct gl_attrib_row attribs[] = {
   ATTRIB_FUNCTIONS(GL_CLIENT_VERTEX_ARRAY_BIT, struct saved_arrays, save_arrays, restore_arrays,
                    .release = release_arrays, .client = true),
};

static bool init(struct gl_context *ctx)
{
   ctx->vertex.arrays.default_object = create_vertex_array(ctx, 0);
   bind_object(ctx, ctx->vertex.arrays.default_object);
   return ctx->vertex.arrays.bound != NULL;
}

static void fini(struct gl_context *ctx)
{
   gl_object_unref(ctx->vertex.arrays.bound);
   gl_object_unref(ctx->vertex.arrays.default_object);
   gl_names_fini(&ctx->vertex.arrays.objects);
}

const struct gl_state_group gl_vertex_array_group = {
   .init = init,
   .fini = fini,
   GROUP_ATTRIBS(attribs),
};
