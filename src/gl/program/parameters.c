/* glGetShaderiv, glGetProgramiv and glGetObjectParameter: OpenGL 3.3, section 6.1.10. Each getter
 * returns false after raising the error. */
#include "gl/program/resources.h"

static GLint text_size(const struct util_text *text)
{
   return text->length ? (GLint)text->length + 1 : 0;
}

static bool get_common(struct gl_context *ctx, const struct gl_glsl_object *object, GLenum pname,
                       GLint *value)
{
   switch (pname) {
   case GL_DELETE_STATUS: *value = object->delete_pending; return true;
   case GL_INFO_LOG_LENGTH: *value = text_size(&object->log); return true;
   default: return gl_check_enum(ctx, false, "pname", pname);
   }
}

static bool get_of_shader(struct gl_context *ctx, const struct gl_shader *shader, GLenum pname,
                          GLint *value)
{
   switch (pname) {
   case GL_SHADER_TYPE: *value = (GLint)gl_shader_types[shader->stage]; return true;
   case GL_COMPILE_STATUS: *value = shader->compiled != NULL; return true;
   case GL_SHADER_SOURCE_LENGTH:
      *value = shader->source.data ? (GLint)strlen(shader->source.data) + 1 : 0;
      return true;
   default: return get_common(ctx, &shader->object, pname, value);
   }
}

static bool get_of_geometry(struct gl_context *ctx, const struct gl_program *program, GLenum pname,
                            GLint *value)
{
   static const GLint modes[] = {
      [GLSL_POINTS] = GL_POINTS,
      [GLSL_LINES] = GL_LINES,
      [GLSL_LINES_ADJACENCY] = GL_LINES_ADJACENCY,
      [GLSL_TRIANGLES] = GL_TRIANGLES,
      [GLSL_TRIANGLES_ADJACENCY] = GL_TRIANGLES_ADJACENCY,
      [GLSL_LINE_STRIP] = GL_LINE_STRIP,
      [GLSL_TRIANGLE_STRIP] = GL_TRIANGLE_STRIP,
   };
   if (!gl_check_enum(ctx, gl_offers(ctx, AVAIL_GEOMETRY_SHADERS), "pname", pname))
      return false;
   const struct glsl_program *glsl = program->executable ? program->executable->st.glsl : NULL;
   if (!glsl || !glsl->stages[GLSL_GEOMETRY].ir) {
      gl_error(ctx, GL_INVALID_OPERATION, "the program has no linked geometry shader");
      return false;
   }
   *value = pname == GL_GEOMETRY_VERTICES_OUT ? (GLint)glsl->geometry.max_vertices
            : pname == GL_GEOMETRY_INPUT_TYPE ? modes[glsl->geometry.input]
                                              : modes[glsl->geometry.output];
   return true;
}

static const struct {
   GLenum count, longest_name;
   enum gl_interface interface;
   struct gl_availability where;
} listings[] = {
   {GL_ACTIVE_ATTRIBUTES, GL_ACTIVE_ATTRIBUTE_MAX_LENGTH, GL_INTERFACE_ATTRIBUTES, AVAIL_ALL},
   {GL_ACTIVE_UNIFORMS, GL_ACTIVE_UNIFORM_MAX_LENGTH, GL_INTERFACE_UNIFORMS, AVAIL_ALL},
   {GL_ACTIVE_UNIFORM_BLOCKS, GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH, GL_INTERFACE_BLOCKS,
    AVAIL_UNIFORM_BLOCKS},
   {GL_TRANSFORM_FEEDBACK_VARYINGS, GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH, GL_INTERFACE_VARYINGS,
    AVAIL_FEEDBACK_VARYINGS},
};

/* Gives a value that not every context offers. */
static bool offer(struct gl_context *ctx, struct gl_availability where, GLenum pname, size_t answer,
                  GLint *value)
{
   if (!gl_check_enum(ctx, gl_available(ctx, &where), "pname", pname))
      return false;
   *value = (GLint)answer;
   return true;
}

static bool get_of_program(struct gl_context *ctx, const struct gl_program *program, GLenum pname,
                           GLint *value)
{
   static const struct gl_availability feedback = AVAIL_FEEDBACK_VARYINGS;
   static const struct gl_availability binaries = AVAIL_PROGRAM_BINARY;
   const struct gl_executable *executable = program->executable;
   for (unsigned i = 0; i < ARRAY_SIZE(listings); i++) {
      enum gl_interface interface = listings[i].interface;
      if (pname == listings[i].count)
         return offer(ctx, listings[i].where, pname, gl_resource_count(program, interface), value);
      if (pname == listings[i].longest_name)
         return offer(ctx, listings[i].where, pname, gl_longest_resource_name(program, interface),
                      value);
   }

   switch (pname) {
   case GL_LINK_STATUS: *value = executable != NULL; return true;
   case GL_VALIDATE_STATUS: *value = program->validated; return true;
   case GL_ATTACHED_SHADERS: *value = (GLint)program->shaders.count; return true;
   case GL_TRANSFORM_FEEDBACK_BUFFER_MODE: {
      bool separate = executable ? executable->feedback_separate : program->feedback_separate;
      return offer(ctx, feedback, pname, separate ? GL_SEPARATE_ATTRIBS : GL_INTERLEAVED_ATTRIBS,
                   value);
   }
   case GL_PROGRAM_BINARY_LENGTH:
      return offer(ctx, binaries, pname, executable ? executable->recipe.size : 0, value);
   case GL_PROGRAM_BINARY_RETRIEVABLE_HINT:
      return offer(ctx, binaries, pname, executable && executable->binary_retrievable, value);
   case GL_GEOMETRY_VERTICES_OUT:
   case GL_GEOMETRY_INPUT_TYPE:
   case GL_GEOMETRY_OUTPUT_TYPE: return get_of_geometry(ctx, program, pname, value);
   default: return get_common(ctx, &program->object, pname, value);
   }
}

static bool get_of_either(struct gl_context *ctx, GLuint name, GLenum pname, GLint *value)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_glsl_object *object = gl_find_glsl_object(ctx, name);
   if (!object)
      return false;
   bool is_shader = object->identifier == GL_SHADER;
   if (pname == GL_OBJECT_TYPE_ARB) {
      *value = is_shader ? GL_SHADER_OBJECT_ARB : GL_PROGRAM_OBJECT_ARB;
      return true;
   }
   return is_shader
             ? get_of_shader(ctx, CONTAINER_OF(object, struct gl_shader, object), pname, value)
             : get_of_program(ctx, CONTAINER_OF(object, struct gl_program, object), pname, value);
}

void gl_GetShaderiv(struct gl_context *ctx, GLuint shader, GLenum pname, GLint *params)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_shader *found = gl_find_shader(ctx, shader);
   if (found)
      get_of_shader(ctx, found, pname, params);
}

void gl_GetProgramiv(struct gl_context *ctx, GLuint program, GLenum pname, GLint *params)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_program *found = gl_find_program(ctx, program);
   if (found)
      get_of_program(ctx, found, pname, params);
}

void gl_GetObjectParameterivARB(struct gl_context *ctx, GLhandleARB obj, GLenum pname,
                                GLint *params)
{
   get_of_either(ctx, obj, pname, params);
}

void gl_GetObjectParameterfvARB(struct gl_context *ctx, GLhandleARB obj, GLenum pname,
                                GLfloat *params)
{
   GLint value = 0;
   if (get_of_either(ctx, obj, pname, &value))
      *params = (GLfloat)value;
}
