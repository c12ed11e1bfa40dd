/* What shaders and programs have in common: names, deferred deletion and information logs; and the
 * commands of ARB_shader_objects that take either. */
#include "gl/program/objects.h"

#include <stdlib.h>

#include "gl/core/debug.h"
#include "util/options.h"

void *gl_create_glsl_object(struct gl_context *ctx, GLenum identifier, size_t size,
                            void (*destroy)(struct gl_object *))
{
   struct gl_name_table *names = &ctx->shared->program.names;
   struct gl_glsl_object *object = calloc(1, size);
   GLuint name;
   if (!object || !gl_names_generate(names, 1, &name)) {
      free(object);
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot make the object");
      return NULL;
   }
   gl_object_init(&object->base, name, destroy);
   object->identifier = identifier;
   /* The name has its entry already, so this needs no memory. */
   gl_object_unref(gl_names_insert(names, object));
   return object;
}

struct gl_glsl_object *gl_find_glsl_object(struct gl_context *ctx, GLuint name)
{
   struct gl_glsl_object *object = gl_names_lookup(&ctx->shared->program.names, name);
   if (!object)
      gl_error(ctx, GL_INVALID_VALUE, "%u is not the name of a shader or a program", name);
   return object;
}

static void *find_kind(struct gl_context *ctx, GLenum identifier, GLuint name)
{
   struct gl_glsl_object *object = gl_find_glsl_object(ctx, name);
   if (!object || object->identifier == identifier)
      return object;
   gl_error(ctx, GL_INVALID_OPERATION, "%u is a %s", name,
            identifier == GL_SHADER ? "program, not a shader" : "shader, not a program");
   return NULL;
}

struct gl_shader *gl_find_shader(struct gl_context *ctx, GLuint name)
{
   return find_kind(ctx, GL_SHADER, name);
}

struct gl_program *gl_find_program(struct gl_context *ctx, GLuint name)
{
   return find_kind(ctx, GL_PROGRAM, name);
}

struct gl_executable *gl_find_executable(struct gl_context *ctx, GLuint program)
{
   struct gl_program *found = gl_find_program(ctx, program);
   if (found && !found->executable)
      gl_error(ctx, GL_INVALID_OPERATION, "program %u is not linked", program);
   return found ? found->executable : NULL;
}

struct gl_object *gl_acquire_glsl_object(struct gl_context *ctx, GLenum identifier, GLuint name)
{
   struct gl_glsl_object *object = gl_names_acquire(&ctx->shared->program.names, name);
   if (object && object->identifier == identifier)
      return &object->base;
   gl_object_unref(object);
   return NULL;
}

static GLboolean is_kind(struct gl_context *ctx, GLenum identifier, GLuint name)
{
   struct gl_object *object = gl_acquire_glsl_object(ctx, identifier, name);
   bool found = object;
   gl_object_unref(object);
   return found;
}

GLboolean gl_IsShader(struct gl_context *ctx, GLuint shader)
{
   return is_kind(ctx, GL_SHADER, shader);
}

GLboolean gl_IsProgram(struct gl_context *ctx, GLuint program)
{
   return is_kind(ctx, GL_PROGRAM, program);
}

/* Deletion */

static bool is_due(const struct gl_glsl_object *object)
{
   return object->delete_pending && !object->users;
}

static void free_name(struct gl_context *ctx, struct gl_glsl_object *object)
{
   gl_object_unref(gl_names_remove(&ctx->shared->program.names, object->base.name));
}

static void delete_if_due(struct gl_context *ctx, struct gl_glsl_object *object)
{
   if (!is_due(object))
      return;
   if (object->identifier == GL_PROGRAM) {
      struct gl_program *program = CONTAINER_OF(object, struct gl_program, object);
      while (program->shaders.count) {
         struct gl_glsl_object *shader = &program->shaders.data[--program->shaders.count]->object;
         shader->users--;
         if (is_due(shader))
            free_name(ctx, shader);
         gl_object_unref(shader);
      }
   }
   free_name(ctx, object);
}

void gl_add_user(struct gl_glsl_object *object)
{
   gl_object_ref(object);
   object->users++;
}

void gl_remove_user(struct gl_context *ctx, struct gl_glsl_object *object)
{
   object->users--;
   delete_if_due(ctx, object);
   gl_object_unref(object);
}

static void delete_object(struct gl_context *ctx, struct gl_glsl_object *object)
{
   if (!object)
      return;
   object->delete_pending = true;
   delete_if_due(ctx, object);
}

void gl_DeleteShader(struct gl_context *ctx, GLuint shader)
{
   LOCK_GLSL_OBJECTS(ctx);
   delete_object(ctx, shader ? find_kind(ctx, GL_SHADER, shader) : NULL);
}

void gl_DeleteProgram(struct gl_context *ctx, GLuint program)
{
   LOCK_GLSL_OBJECTS(ctx);
   delete_object(ctx, program ? find_kind(ctx, GL_PROGRAM, program) : NULL);
}

void gl_DeleteObjectARB(struct gl_context *ctx, GLhandleARB obj)
{
   LOCK_GLSL_OBJECTS(ctx);
   delete_object(ctx, obj ? gl_find_glsl_object(ctx, obj) : NULL);
}

/* Information logs */

bool gl_return_string(struct gl_context *ctx, const char *text, const char *suffix, GLsizei bufSize,
                      GLsizei *length, GLchar *out)
{
   if (!gl_check_value(ctx, bufSize >= 0, "bufSize must not be negative"))
      return false;
   char *end = out;
   if (out && bufSize) {
      const char *last = out + bufSize - 1;
      if (text)
         end = mempcpy(end, text, strnlen(text, last - end));
      end = mempcpy(end, suffix, strnlen(suffix, last - end));
      *end = '\0';
   }
   if (length)
      *length = (GLsizei)(end - out);
   return true;
}

static void report_log(struct gl_context *ctx, const struct gl_glsl_object *object, bool failed)
{
   const struct util_text *log = &object->log;
   if (failed && util_debug(UTIL_DEBUG_ERRORS))
      util_log("%s %u: %.*s", object->identifier == GL_SHADER ? "shader" : "program",
               object->base.name, (int)log->length - 1, log->data);

   char *text = ctx->core.debug.output ? strndup(log->data, MAX_DEBUG_MESSAGE_LENGTH - 1) : NULL;
   if (!text)
      return;
   gl_debug_emit(ctx, &(struct gl_debug_message){
                         .source = GL_DEBUG_SOURCE_SHADER_COMPILER,
                         .type = failed ? GL_DEBUG_TYPE_ERROR : GL_DEBUG_TYPE_OTHER,
                         .severity = failed ? GL_DEBUG_SEVERITY_HIGH : GL_DEBUG_SEVERITY_LOW,
                         .id = object->identifier,
                         .length = (GLsizei)strlen(text),
                         .text = text,
                      });
   free(text);
}

void gl_set_info_log(struct gl_context *ctx, struct gl_glsl_object *object, struct util_text *log,
                     bool failed)
{
   free(object->log.data);
   object->log = *log;
   if (log->length)
      report_log(ctx, object, failed);
}

static void return_log(struct gl_context *ctx, const struct gl_glsl_object *object, GLsizei bufSize,
                       GLsizei *length, GLchar *out)
{
   if (object)
      gl_return_string(ctx, object->log.data, "", bufSize, length, out);
}

void gl_GetShaderInfoLog(struct gl_context *ctx, GLuint shader, GLsizei bufSize, GLsizei *length,
                         GLchar *infoLog)
{
   LOCK_GLSL_OBJECTS(ctx);
   return_log(ctx, find_kind(ctx, GL_SHADER, shader), bufSize, length, infoLog);
}

void gl_GetProgramInfoLog(struct gl_context *ctx, GLuint program, GLsizei bufSize, GLsizei *length,
                          GLchar *infoLog)
{
   LOCK_GLSL_OBJECTS(ctx);
   return_log(ctx, find_kind(ctx, GL_PROGRAM, program), bufSize, length, infoLog);
}

void gl_GetInfoLogARB(struct gl_context *ctx, GLhandleARB obj, GLsizei maxLength, GLsizei *length,
                      GLcharARB *infoLog)
{
   LOCK_GLSL_OBJECTS(ctx);
   return_log(ctx, gl_find_glsl_object(ctx, obj), maxLength, length, infoLog);
}
