/* Program objects: attaching shaders, what is said before linking, and use. */
#include <stdlib.h>

#include "gl/program/executable.h"

void gl_binding_list_fini(gl_binding_list *list)
{
   for (size_t i = 0; i < list->count; i++)
      free((char *)list->data[i].name);
   free(list->data);
}

static void destroy_program(struct gl_object *object)
{
   struct gl_program *program = CONTAINER_OF(object, struct gl_program, object.base);
   for (size_t i = 0; i < program->shaders.count; i++)
      gl_object_unref(program->shaders.data[i]);
   free(program->shaders.data);
   for (unsigned i = 0; i < GL_LINK_LISTS; i++)
      gl_binding_list_fini(&program->lists[i]);
   gl_object_unref(program->executable);
   free(program->object.log.data);
   free(program);
}

GLuint gl_CreateProgram(struct gl_context *ctx)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_program *program =
      gl_create_glsl_object(ctx, GL_PROGRAM, sizeof *program, destroy_program);
   return program ? program->object.base.name : 0;
}

void gl_AttachShader(struct gl_context *ctx, GLuint program, GLuint shader)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_program *owner = gl_find_program(ctx, program);
   struct gl_shader *added = owner ? gl_find_shader(ctx, shader) : NULL;
   if (!added)
      return;
   for (size_t i = 0; i < owner->shaders.count; i++) {
      const struct gl_shader *other = owner->shaders.data[i];
      /* OpenGL ES 2.0, section 2.10.3: one shader for each stage. */
      if (other == added || (gl_is_es(ctx) && other->stage == added->stage)) {
         gl_error(ctx, GL_INVALID_OPERATION, "program %u already has %s %u", program,
                  gl_enum_name(gl_shader_types[other->stage]), other->object.base.name);
         return;
      }
   }
   if (util_array_push(&owner->shaders, added))
      gl_add_user(&added->object);
   else
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot attach shader %u", shader);
}

void gl_DetachShader(struct gl_context *ctx, GLuint program, GLuint shader)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_program *owner = gl_find_program(ctx, program);
   struct gl_shader *removed = owner ? gl_find_shader(ctx, shader) : NULL;
   if (!removed)
      return;
   size_t kept = 0;
   for (size_t i = 0; i < owner->shaders.count; i++) {
      if (owner->shaders.data[i] != removed)
         owner->shaders.data[kept++] = owner->shaders.data[i];
   }
   if (kept == owner->shaders.count) {
      gl_error(ctx, GL_INVALID_OPERATION, "shader %u is not attached to program %u", shader,
               program);
      return;
   }
   owner->shaders.count = kept;
   gl_remove_user(ctx, &removed->object);
}

void gl_GetAttachedShaders(struct gl_context *ctx, GLuint program, GLsizei maxCount, GLsizei *count,
                           GLuint *shaders)
{
   LOCK_GLSL_OBJECTS(ctx);
   if (!gl_check_value(ctx, maxCount >= 0, "maxCount must not be negative"))
      return;
   const struct gl_program *owner = gl_find_program(ctx, program);
   if (!owner)
      return;
   GLsizei written = (GLsizei)MIN2(owner->shaders.count, (size_t)maxCount);
   for (GLsizei i = 0; shaders && i < written; i++)
      shaders[i] = owner->shaders.data[i]->object.base.name;
   if (count)
      *count = written;
}

void gl_GetAttachedObjectsARB(struct gl_context *ctx, GLhandleARB containerObj, GLsizei maxCount,
                              GLsizei *count, GLhandleARB *obj)
{
   gl_GetAttachedShaders(ctx, containerObj, maxCount, count, obj);
}

/* What takes effect at the next link */

/* Appends the binding with a copy of its name. False after raising the error. */
static bool append(struct gl_context *ctx, gl_binding_list *list, struct glsl_binding binding)
{
   char *name = strdup(binding.name);
   binding.name = name;
   if (name && util_array_push(list, binding))
      return true;
   free(name);
   gl_error(ctx, GL_OUT_OF_MEMORY, "cannot copy a name");
   return false;
}

static void bind_name(struct gl_context *ctx, gl_binding_list *list, struct glsl_binding binding)
{
   if (!binding.name)
      return;
   if (!strncmp(binding.name, "gl_", 3)) {
      gl_error(ctx, GL_INVALID_OPERATION, "name must not start with \"gl_\"");
      return;
   }
   for (struct glsl_binding *old = list->data; list->count && old < list->data + list->count;
        old++) {
      if (!strcmp(old->name, binding.name)) {
         old->location = binding.location;
         old->index = binding.index;
         return;
      }
   }
   append(ctx, list, binding);
}

void gl_BindAttribLocation(struct gl_context *ctx, GLuint program, GLuint index, const GLchar *name)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_program *owner = gl_find_program(ctx, program);
   if (owner && gl_check_value(ctx, index < gl_glsl_limits.vertex_attribs,
                               "index must be less than GL_MAX_VERTEX_ATTRIBS"))
      bind_name(ctx, &owner->lists[GL_LINK_ATTRIBUTES], (struct glsl_binding){name, index, 0});
}

void gl_BindFragDataLocationIndexed(struct gl_context *ctx, GLuint program, GLuint colorNumber,
                                    GLuint index, const GLchar *name)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_program *owner = gl_find_program(ctx, program);
   unsigned limit = index ? gl_glsl_limits.dual_source_draw_buffers : gl_glsl_limits.draw_buffers;
   if (owner && gl_check_value(ctx, index <= 1, "index must be 0 or 1") &&
       gl_check_value(ctx, colorNumber < limit, "the colour number must name a draw buffer"))
      bind_name(ctx, &owner->lists[GL_LINK_OUTPUTS],
                (struct glsl_binding){name, colorNumber, index});
}

void gl_BindFragDataLocation(struct gl_context *ctx, GLuint program, GLuint color,
                             const GLchar *name)
{
   gl_BindFragDataLocationIndexed(ctx, program, color, 0, name);
}

void gl_TransformFeedbackVaryings(struct gl_context *ctx, GLuint program, GLsizei count,
                                  const GLchar *const *varyings, GLenum bufferMode)
{
   LOCK_GLSL_OBJECTS(ctx);
   bool separate = bufferMode == GL_SEPARATE_ATTRIBS;
   if (!gl_check_enum(ctx, separate || bufferMode == GL_INTERLEAVED_ATTRIBS, "bufferMode",
                      bufferMode) ||
       !gl_check_value(ctx, count >= 0, "count must not be negative") ||
       !gl_check_value(ctx, !separate || (unsigned)count <= gl_glsl_limits.feedback_buffers,
                       "count must be at most GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS"))
      return;
   struct gl_program *owner = gl_find_program(ctx, program);
   if (!owner)
      return;

   gl_binding_list list = {0};
   for (GLsizei i = 0; i < count; i++) {
      if (!gl_check_value(ctx, varyings && varyings[i], "varyings must not hold NULL") ||
          !append(ctx, &list, (struct glsl_binding){.name = varyings[i]})) {
         gl_binding_list_fini(&list);
         return;
      }
   }
   gl_binding_list_fini(&owner->lists[GL_LINK_VARYINGS]);
   owner->lists[GL_LINK_VARYINGS] = list;
   owner->feedback_separate = separate;
}

void gl_ProgramParameteri(struct gl_context *ctx, GLuint program, GLenum pname, GLint value)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_program *owner = gl_find_program(ctx, program);
   if (owner && gl_check_enum(ctx, pname == GL_PROGRAM_BINARY_RETRIEVABLE_HINT, "pname", pname) &&
       gl_check_value(ctx, value == GL_TRUE || value == GL_FALSE, "value must be a boolean"))
      owner->binary_retrievable = value;
}

void gl_program_hold_for_feedback(struct gl_program *program, int change)
{
   atomic_fetch_add(&program->feedback_holds, change);
   if (change > 0)
      gl_object_ref(program);
   else
      gl_object_unref(program);
}
