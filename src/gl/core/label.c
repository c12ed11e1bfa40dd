/* KHR_debug's object labels. */
#include <stdlib.h>

#include "gl/core/debug.h"
#include "gl/core/list/list.h"
#include "gl/program/program.h"

/* Guards the label of every object. */
static struct util_lock lock;

static struct gl_name_table *table_of(struct gl_context *ctx, GLenum identifier)
{
   struct gl_shared *shared = ctx->shared;
   switch (identifier) {
   case GL_BUFFER: return &shared->vertex.buffers;
   case GL_DISPLAY_LIST: return ctx->api == GL_API_COMPAT ? &shared->core.lists : NULL;
   case GL_FRAMEBUFFER: return &shared->framebuffer.framebuffers;
   case GL_PROGRAM:
   case GL_SHADER: return ctx->api == GL_API_ES1 ? NULL : &shared->program.names;
   case GL_QUERY: return &ctx->vertex.queries;
   case GL_RENDERBUFFER: return &shared->framebuffer.renderbuffers;
   case GL_SAMPLER: return &shared->texture.samplers;
   case GL_TEXTURE: return &shared->texture.names;
   case GL_TRANSFORM_FEEDBACK: return &ctx->vertex.transform_feedback.objects;
   case GL_VERTEX_ARRAY: return &ctx->vertex.arrays.objects;
   default: return NULL;
   }
}

/* Returns a new reference, or NULL after raising the error. */
static struct gl_object *acquire_named(struct gl_context *ctx, GLenum identifier, GLuint name)
{
   struct gl_name_table *table = table_of(ctx, identifier);
   if (!table) {
      gl_error(ctx, GL_INVALID_ENUM, "identifier = %s", gl_enum_name(identifier));
      return NULL;
   }
   struct gl_object *object = table == &ctx->shared->program.names
                                 ? gl_acquire_glsl_object(ctx, identifier, name)
                                 : gl_names_acquire(table, name);
   /* The lists that glGenLists makes are empty, and need no object until now. */
   if (!object && identifier == GL_DISPLAY_LIST && gl_names_in_use(table, name)) {
      struct gl_list *list = gl_list_create(name);
      object = list ? gl_names_insert(table, list) : NULL;
      if (!object)
         gl_error(ctx, GL_OUT_OF_MEMORY, "cannot make list %u", name);
   } else if (!object) {
      gl_error(ctx, GL_INVALID_VALUE, "name = %u", name);
   }
   return object;
}

static struct gl_object *acquire_sync(struct gl_context *ctx, const void *pointer)
{
   uintptr_t name = (uintptr_t)pointer;
   struct gl_object *object =
      name <= UINT32_MAX ? gl_names_acquire(&ctx->shared->vertex.syncs, (GLuint)name) : NULL;
   if (!object)
      gl_error(ctx, GL_INVALID_VALUE, "ptr is not a sync object");
   return object;
}

/* Both take over the reference to `object`, which may be NULL. */

static void set_label(struct gl_context *ctx, struct gl_object *object, GLsizei length,
                      const GLchar *text)
{
   if (!object)
      return;
   size_t size = !text ? 0 : length < 0 ? strnlen(text, MAX_LABEL_LENGTH) : (size_t)length;
   char *label = NULL;
   if (size >= MAX_LABEL_LENGTH) {
      gl_error(ctx, GL_INVALID_VALUE, "the label is too long");
   } else if (text && !(label = strndup(text, size))) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot copy the label");
   } else {
      util_lock(&lock);
      free(object->label);
      object->label = label;
      util_unlock(&lock);
   }
   gl_object_unref(object);
}

static void get_label(struct gl_context *ctx, struct gl_object *object, GLsizei room,
                      GLsizei *length, GLchar *text)
{
   if (object && room < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "bufSize = %d", room);
   } else if (object) {
      util_lock(&lock);
      const char *label = object->label ? object->label : "";
      size_t size = strlen(label);
      if (text && room) {
         size = MIN2(size, (size_t)room - 1);
         *(char *)mempcpy(text, label, size) = '\0';
      }
      util_unlock(&lock);
      if (length)
         *length = (GLsizei)size;
   }
   gl_object_unref(object);
}

void gl_copy_label(const struct gl_object *object, char label[MAX_LABEL_LENGTH])
{
   util_lock(&lock);
   const char *text = object->label ? object->label : "";
   memcpy(label, text, strlen(text) + 1);
   util_unlock(&lock);
}

void gl_ObjectLabel(struct gl_context *ctx, GLenum identifier, GLuint name, GLsizei length,
                    const GLchar *label)
{
   set_label(ctx, acquire_named(ctx, identifier, name), length, label);
}

void gl_ObjectPtrLabel(struct gl_context *ctx, const void *ptr, GLsizei length, const GLchar *label)
{
   set_label(ctx, acquire_sync(ctx, ptr), length, label);
}

void gl_GetObjectLabel(struct gl_context *ctx, GLenum identifier, GLuint name, GLsizei bufSize,
                       GLsizei *length, GLchar *label)
{
   get_label(ctx, acquire_named(ctx, identifier, name), bufSize, length, label);
}

void gl_GetObjectPtrLabel(struct gl_context *ctx, const void *ptr, GLsizei bufSize, GLsizei *length,
                          GLchar *label)
{
   get_label(ctx, acquire_sync(ctx, ptr), bufSize, length, label);
}
