/* Generating, binding and deleting the names of buffers, vertex arrays and queries. */
#include "gl/vertex/names.h"

void gl_vertex_gen_names(struct gl_context *ctx, struct gl_name_table *table, GLsizei count,
                         GLuint *names)
{
   if (count < 0)
      gl_error(ctx, GL_INVALID_VALUE, "n = %d", count);
   else if (names && !gl_names_generate(table, count, names))
      gl_error(ctx, GL_OUT_OF_MEMORY, "n = %d", count);
}

void gl_vertex_delete_names(struct gl_context *ctx, struct gl_name_table *table, GLsizei count,
                            const GLuint *names, void (*unbind)(struct gl_context *, void *))
{
   if (count < 0)
      gl_error(ctx, GL_INVALID_VALUE, "n = %d", count);
   for (GLsizei i = 0; names && i < count; i++) {
      void *object = names[i] ? gl_names_remove(table, names[i]) : NULL;
      if (object)
         unbind(ctx, object);
      gl_object_unref(object);
   }
}

void *gl_vertex_acquire_or_create(struct gl_context *ctx, struct gl_name_table *table, GLuint name,
                                  bool must_be_generated,
                                  void *(*create)(struct gl_context *, GLuint))
{
   void *object = gl_names_acquire(table, name);
   if (likely(object))
      return object;
   if (must_be_generated && !gl_names_in_use(table, name)) {
      gl_error(ctx, GL_INVALID_OPERATION, "name %u was not generated", name);
      return NULL;
   }
   object = create(ctx, name);
   if (object)
      object = gl_names_insert(table, object);
   if (!object)
      gl_error(ctx, GL_OUT_OF_MEMORY, "creating object %u", name);
   return object;
}
