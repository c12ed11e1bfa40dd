/* Queries of a linked program's attributes, outputs, captured varyings, uniforms and blocks. */
#include "gl/program/resources.h"

#include <stdlib.h>

unsigned gl_resource_count(const struct gl_program *program, enum gl_interface interface)
{
   if (!program->executable)
      return 0;
   const struct glsl_program *glsl = program->executable->st.glsl;
   switch (interface) {
   case GL_INTERFACE_ATTRIBUTES: return glsl->attribute_count;
   case GL_INTERFACE_OUTPUTS: return glsl->fragment_output_count;
   case GL_INTERFACE_VARYINGS: return glsl->feedback.varying_count;
   case GL_INTERFACE_UNIFORMS: return glsl->uniform_count;
   default: return glsl->block_count;
   }
}

/* A block has only a name. */
static struct glsl_resource resource_at(const struct gl_program *program,
                                        enum gl_interface interface, unsigned index)
{
   const struct glsl_program *glsl = program->executable->st.glsl;
   switch (interface) {
   case GL_INTERFACE_ATTRIBUTES: return glsl->attributes[index];
   case GL_INTERFACE_OUTPUTS: return glsl->fragment_outputs[index];
   case GL_INTERFACE_VARYINGS: return glsl->feedback.varyings[index];
   case GL_INTERFACE_UNIFORMS:
      return (struct glsl_resource){.name = glsl->uniforms[index].name,
                                    .type = glsl->uniforms[index].type,
                                    .array_length = glsl->uniforms[index].array_length};
   default: return (struct glsl_resource){.name = glsl->blocks[index].name};
   }
}

/* An array of uniforms is listed as its first element. As in Mesa, one of attributes is not. */
static const char *name_suffix(const struct glsl_resource *resource, enum gl_interface interface)
{
   return resource->array_length && interface == GL_INTERFACE_UNIFORMS ? "[0]" : "";
}

static unsigned name_size(const struct gl_program *program, enum gl_interface interface,
                          unsigned index)
{
   struct glsl_resource resource = resource_at(program, interface, index);
   return (unsigned)(strlen(resource.name) + strlen(name_suffix(&resource, interface)) + 1);
}

unsigned gl_longest_resource_name(const struct gl_program *program, enum gl_interface interface)
{
   unsigned longest = 0;
   for (unsigned i = 0; i < gl_resource_count(program, interface); i++) {
      unsigned size = name_size(program, interface, i);
      longest = MAX2(longest, size);
   }
   return longest;
}

/* By index */

static bool check_index(struct gl_context *ctx, const struct gl_program *program,
                        enum gl_interface interface, GLuint index)
{
   unsigned count = gl_resource_count(program, interface);
   if (index >= count)
      gl_error(ctx, GL_INVALID_VALUE, "the index is %u, and the program lists %u", index, count);
   return index < count;
}

/* The program, if it lists such a resource. NULL after raising the error. */
static struct gl_program *find_lister(struct gl_context *ctx, GLuint name,
                                      enum gl_interface interface, GLuint index)
{
   struct gl_program *program = gl_find_program(ctx, name);
   return program && check_index(ctx, program, interface, index) ? program : NULL;
}

static void describe(struct gl_context *ctx, GLuint program, enum gl_interface interface,
                     GLuint index, GLsizei bufSize, GLsizei *length, GLint *size, GLenum *type,
                     GLchar *name)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_program *found = find_lister(ctx, program, interface, index);
   if (!found)
      return;
   struct glsl_resource resource = resource_at(found, interface, index);
   if (!gl_return_string(ctx, resource.name, name_suffix(&resource, interface), bufSize, length,
                         name))
      return;
   if (size)
      *size = (GLint)MAX2(resource.array_length, 1);
   if (type && resource.type)
      *type = resource.type->gl_enum;
}

void gl_GetActiveAttrib(struct gl_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                        GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
   describe(ctx, program, GL_INTERFACE_ATTRIBUTES, index, bufSize, length, size, type, name);
}

void gl_GetActiveUniform(struct gl_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                         GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
   describe(ctx, program, GL_INTERFACE_UNIFORMS, index, bufSize, length, size, type, name);
}

void gl_GetTransformFeedbackVarying(struct gl_context *ctx, GLuint program, GLuint index,
                                    GLsizei bufSize, GLsizei *length, GLsizei *size, GLenum *type,
                                    GLchar *name)
{
   describe(ctx, program, GL_INTERFACE_VARYINGS, index, bufSize, length, size, type, name);
}

void gl_GetActiveUniformName(struct gl_context *ctx, GLuint program, GLuint uniformIndex,
                             GLsizei bufSize, GLsizei *length, GLchar *uniformName)
{
   describe(ctx, program, GL_INTERFACE_UNIFORMS, uniformIndex, bufSize, length, NULL, NULL,
            uniformName);
}

void gl_GetActiveUniformBlockName(struct gl_context *ctx, GLuint program, GLuint uniformBlockIndex,
                                  GLsizei bufSize, GLsizei *length, GLchar *uniformBlockName)
{
   describe(ctx, program, GL_INTERFACE_BLOCKS, uniformBlockIndex, bufSize, length, NULL, NULL,
            uniformBlockName);
}

/* False if there is no such property. */
static bool uniform_property(const struct gl_program *program, GLuint index, GLenum pname,
                             GLint *value)
{
   const struct glsl_uniform *uniform = &program->executable->st.glsl->uniforms[index];
   bool in_block = uniform->block >= 0;
   switch (pname) {
   case GL_UNIFORM_TYPE: *value = uniform->type->gl_enum; break;
   case GL_UNIFORM_SIZE: *value = (GLint)MAX2(uniform->array_length, 1); break;
   case GL_UNIFORM_NAME_LENGTH:
      *value = (GLint)name_size(program, GL_INTERFACE_UNIFORMS, index);
      break;
   case GL_UNIFORM_BLOCK_INDEX: *value = uniform->block; break;
   case GL_UNIFORM_OFFSET: *value = in_block ? (GLint)uniform->offset : -1; break;
   case GL_UNIFORM_ARRAY_STRIDE: *value = in_block ? (GLint)uniform->array_stride : -1; break;
   case GL_UNIFORM_MATRIX_STRIDE: *value = in_block ? (GLint)uniform->matrix_stride : -1; break;
   case GL_UNIFORM_IS_ROW_MAJOR: *value = uniform->row_major; break;
   default: return false;
   }
   return true;
}

void gl_GetActiveUniformsiv(struct gl_context *ctx, GLuint program, GLsizei uniformCount,
                            const GLuint *uniformIndices, GLenum pname, GLint *params)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_program *found = gl_find_program(ctx, program);
   if (!found || !gl_check_value(ctx, uniformCount >= 0, "uniformCount must not be negative"))
      return;
   for (GLsizei i = 0; i < uniformCount; i++) {
      if (!check_index(ctx, found, GL_INTERFACE_UNIFORMS, uniformIndices[i]))
         return;
   }
   for (GLsizei i = 0; i < uniformCount; i++) {
      if (!gl_check_enum(ctx, uniform_property(found, uniformIndices[i], pname, &params[i]),
                         "pname", pname))
         return;
   }
}

/* Returns their number. `indices` may be NULL. */
static GLint list_members(const struct glsl_program *glsl, const struct glsl_block *block,
                          GLint *indices)
{
   GLint count = 0;
   for (unsigned i = 0; i < glsl->uniform_count; i++) {
      if (glsl->uniforms[i].block != block->members_of)
         continue;
      if (indices)
         indices[count] = (GLint)i;
      count++;
   }
   return count;
}

void gl_GetActiveUniformBlockiv(struct gl_context *ctx, GLuint program, GLuint uniformBlockIndex,
                                GLenum pname, GLint *params)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_program *found =
      find_lister(ctx, program, GL_INTERFACE_BLOCKS, uniformBlockIndex);
   bool offered = pname != GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER ||
                  gl_offers(ctx, AVAIL_GEOMETRY_SHADERS);
   if (!found || !gl_check_enum(ctx, offered, "pname", pname))
      return;
   const struct st_executable *executable = &found->executable->st;
   const struct glsl_block *block = &executable->glsl->blocks[uniformBlockIndex];
   switch (pname) {
   case GL_UNIFORM_BLOCK_BINDING: *params = executable->block_bindings[uniformBlockIndex]; break;
   case GL_UNIFORM_BLOCK_DATA_SIZE: *params = (GLint)block->size; break;
   case GL_UNIFORM_BLOCK_NAME_LENGTH: *params = (GLint)strlen(block->name) + 1; break;
   case GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS:
      *params = list_members(executable->glsl, block, NULL);
      break;
   case GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES:
      list_members(executable->glsl, block, params);
      break;
   case GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER:
      *params = block->stages >> GLSL_VERTEX & 1;
      break;
   case GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER:
      *params = block->stages >> GLSL_GEOMETRY & 1;
      break;
   case GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER:
      *params = block->stages >> GLSL_FRAGMENT & 1;
      break;
   default: gl_check_enum(ctx, false, "pname", pname);
   }
}

void gl_UniformBlockBinding(struct gl_context *ctx, GLuint program, GLuint uniformBlockIndex,
                            GLuint uniformBlockBinding)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_program *found = find_lister(ctx, program, GL_INTERFACE_BLOCKS, uniformBlockIndex);
   if (found &&
       gl_check_value(ctx, uniformBlockBinding < gl_glsl_limits.uniform_buffer_bindings,
                      "uniformBlockBinding must be less than GL_MAX_UNIFORM_BUFFER_BINDINGS"))
      found->executable->st.block_bindings[uniformBlockIndex] = (uint8_t)uniformBlockBinding;
}

/* By name */

/* A name, less any last subscript. */
struct subscripted {
   size_t length;
   bool has_subscript;
   unsigned element;
};

/* OpenGL 4.6, section 7.3.1: a subscript is decimal, with no sign, space or leading zero. */
static struct subscripted split_name(const char *name)
{
   struct subscripted whole = {.length = strlen(name)};
   const char *open = strrchr(name, '[');
   size_t digits = open ? strspn(open + 1, "0123456789") : 0;
   if (!digits || digits > 9 || (digits > 1 && open[1] == '0') ||
       strcmp(open + 1 + digits, "]") != 0)
      return whole;
   return (struct subscripted){(size_t)(open - name), true, (unsigned)strtoul(open + 1, NULL, 10)};
}

static bool selects_element(const struct subscripted *name, unsigned array_length)
{
   return !name->has_subscript || name->element < array_length;
}

/* The index of the uniform, or GL_INVALID_INDEX. */
static GLuint find_uniform(const struct gl_executable *executable, const char *name,
                           unsigned *element)
{
   if (!executable || !name)
      return GL_INVALID_INDEX;
   struct subscripted split = split_name(name);
   const struct glsl_uniform *uniform =
      util_map_get(&executable->uniforms_by_name, name, split.length);
   if (!uniform || !selects_element(&split, uniform->array_length))
      return GL_INVALID_INDEX;
   *element = split.element;
   return (GLuint)(uniform - executable->st.glsl->uniforms);
}

GLint gl_GetUniformLocation(struct gl_context *ctx, GLuint program, const GLchar *name)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_executable *executable = gl_find_executable(ctx, program);
   unsigned element = 0;
   GLuint index = find_uniform(executable, name, &element);
   if (index == GL_INVALID_INDEX || !gl_uniform_has_location(&executable->st.glsl->uniforms[index]))
      return -1;
   return (GLint)(executable->first_locations[index] + element);
}

void gl_GetUniformIndices(struct gl_context *ctx, GLuint program, GLsizei uniformCount,
                          const GLchar *const *uniformNames, GLuint *uniformIndices)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_program *found = gl_find_program(ctx, program);
   if (!found || !gl_check_value(ctx, uniformCount >= 0, "uniformCount must not be negative"))
      return;
   for (GLsizei i = 0; i < uniformCount; i++) {
      unsigned element = 0;
      GLuint index = find_uniform(found->executable, uniformNames[i], &element);
      uniformIndices[i] = element ? GL_INVALID_INDEX : index;
   }
}

GLuint gl_GetUniformBlockIndex(struct gl_context *ctx, GLuint program,
                               const GLchar *uniformBlockName)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_program *found = gl_find_program(ctx, program);
   if (!found || !uniformBlockName)
      return GL_INVALID_INDEX;
   size_t length = strlen(uniformBlockName);
   for (unsigned i = 0; i < gl_resource_count(found, GL_INTERFACE_BLOCKS); i++) {
      const char *name = resource_at(found, GL_INTERFACE_BLOCKS, i).name;
      if (!strncmp(name, uniformBlockName, length) &&
          (!name[length] || !strcmp(name + length, "[0]")))
         return i;
   }
   return GL_INVALID_INDEX;
}

/* The attribute or output, with the location of the element named; that is -1 if there is none. */
static struct glsl_resource locate(struct gl_context *ctx, GLuint program,
                                   enum gl_interface interface, const char *name)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct glsl_resource none = {.location = -1};
   if (!gl_find_executable(ctx, program) || !name)
      return none;
   const struct gl_program *found = gl_find_program(ctx, program);
   struct subscripted split = split_name(name);
   for (unsigned i = 0; i < gl_resource_count(found, interface); i++) {
      struct glsl_resource resource = resource_at(found, interface, i);
      if (resource.location >= 0 && !strncmp(resource.name, name, split.length) &&
          !resource.name[split.length] && selects_element(&split, resource.array_length)) {
         resource.location += (int)(split.element * resource.type->columns);
         return resource;
      }
   }
   return none;
}

GLint gl_GetAttribLocation(struct gl_context *ctx, GLuint program, const GLchar *name)
{
   return locate(ctx, program, GL_INTERFACE_ATTRIBUTES, name).location;
}

GLint gl_GetFragDataLocation(struct gl_context *ctx, GLuint program, const GLchar *name)
{
   return locate(ctx, program, GL_INTERFACE_OUTPUTS, name).location;
}

GLint gl_GetFragDataIndex(struct gl_context *ctx, GLuint program, const GLchar *name)
{
   struct glsl_resource output = locate(ctx, program, GL_INTERFACE_OUTPUTS, name);
   return output.location < 0 ? -1 : (GLint)output.index;
}
