/* Shader objects: OpenGL 3.3, section 2.11.1. */
#include <errno.h>
#include <stdlib.h>

#include "gl/program/objects.h"

const GLenum gl_shader_types[GLSL_STAGE_COUNT] = {
   [GLSL_VERTEX] = GL_VERTEX_SHADER,
   [GLSL_GEOMETRY] = GL_GEOMETRY_SHADER,
   [GLSL_FRAGMENT] = GL_FRAGMENT_SHADER,
};

static void destroy_shader(struct gl_object *object)
{
   struct gl_shader *shader = CONTAINER_OF(object, struct gl_shader, object.base);
   glsl_shader_unref(shader->compiled);
   free(shader->compiled_source.data);
   free(shader->source.data);
   free(shader->object.log.data);
   free(shader);
}

GLuint gl_CreateShader(struct gl_context *ctx, GLenum type)
{
   enum glsl_stage stage = 0;
   while (stage < GLSL_STAGE_COUNT && gl_shader_types[stage] != type)
      stage++;
   bool offered =
      stage == GLSL_GEOMETRY ? gl_offers(ctx, AVAIL_GEOMETRY_SHADERS) : stage < GLSL_STAGE_COUNT;
   if (!gl_check_enum(ctx, offered, "type", type))
      return 0;

   LOCK_GLSL_OBJECTS(ctx);
   struct gl_shader *shader = gl_create_glsl_object(ctx, GL_SHADER, sizeof *shader, destroy_shader);
   if (!shader)
      return 0;
   shader->stage = stage;
   return shader->object.base.name;
}

static size_t piece_length(const GLchar *const *strings, const GLint *lengths, GLsizei i)
{
   return lengths && lengths[i] >= 0 ? (size_t)lengths[i] : strlen(strings[i]);
}

/* `data` is NULL when memory runs out. */
static struct util_text join(const GLchar *const *strings, const GLint *lengths, GLsizei count)
{
   size_t size = 1;
   for (GLsizei i = 0; i < count; i++)
      size += piece_length(strings, lengths, i);
   char *data = size <= INT32_MAX ? malloc(size) : NULL, *end = data;
   if (!data)
      return (struct util_text){0};
   for (GLsizei i = 0; i < count; i++)
      end = mempcpy(end, strings[i], piece_length(strings, lengths, i));
   *end = '\0';
   return (struct util_text){data, size - 1, size};
}

void gl_ShaderSource(struct gl_context *ctx, GLuint shader, GLsizei count,
                     const GLchar *const *string, const GLint *length)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_shader *found = gl_find_shader(ctx, shader);
   if (!found || !gl_check_value(ctx, count >= 0, "count must not be negative") ||
       !gl_check_value(ctx, string || !count, "string must not be NULL"))
      return;
   for (GLsizei i = 0; i < count; i++) {
      if (!string[i]) {
         gl_error(ctx, GL_INVALID_OPERATION, "string[%d] is NULL", i);
         return;
      }
   }
   struct util_text source = join(string, length, count);
   if (!source.data) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot copy the source");
      return;
   }
   free(found->source.data);
   found->source = source;
}

void gl_GetShaderSource(struct gl_context *ctx, GLuint shader, GLsizei bufSize, GLsizei *length,
                        GLchar *source)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_shader *found = gl_find_shader(ctx, shader);
   if (found)
      gl_return_string(ctx, found->source.data, "", bufSize, length, source);
}

/* The shader with a new reference, and a copy of its source. NULL after raising the error. */
static struct gl_shader *begin_compiling(struct gl_context *ctx, GLuint name,
                                         struct util_text *source)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_shader *shader = gl_find_shader(ctx, name);
   if (!shader)
      return NULL;
   const GLchar *text = shader->source.data;
   *source = join(&text, &(GLint){(GLint)shader->source.length}, text != NULL);
   if (source->data)
      return gl_object_ref(shader);
   gl_error(ctx, GL_OUT_OF_MEMORY, "cannot copy the source");
   return NULL;
}

/* The compiler runs outside the lock, so that it holds up no other context. */
void gl_CompileShader(struct gl_context *ctx, GLuint shader)
{
   struct util_text source, log = {0};
   struct gl_shader *found = begin_compiling(ctx, shader, &source);
   if (!found)
      return;
   struct glsl_options options = gl_glsl_options(ctx);
   struct glsl_shader *compiled =
      glsl_compile(&options, found->stage, source.data, source.length, &log);
   if (!compiled && errno == ENOMEM)
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot compile shader %u", shader);

   LOCK_GLSL_OBJECTS(ctx);
   glsl_shader_unref(found->compiled);
   free(found->compiled_source.data);
   found->compiled = compiled;
   found->compiled_source = source;
   gl_set_info_log(ctx, &found->object, &log, !compiled);
   gl_object_unref(found);
}

/* The compiler keeps nothing between shaders. */
void gl_ReleaseShaderCompiler(UNUSED struct gl_context *ctx)
{
}

void gl_ShaderBinary(struct gl_context *ctx, GLsizei count, UNUSED const GLuint *shaders,
                     GLenum binaryFormat, UNUSED const void *binary, GLsizei length)
{
   /* GL_NUM_SHADER_BINARY_FORMATS is 0. */
   if (gl_check_value(ctx, count >= 0 && length >= 0, "count and length must not be negative"))
      gl_check_enum(ctx, false, "binaryFormat", binaryFormat);
}

/* Every precision is that of 32-bit floats and integers. */
void gl_GetShaderPrecisionFormat(struct gl_context *ctx, GLenum shadertype, GLenum precisiontype,
                                 GLint *range, GLint *precision)
{
   if (!gl_check_enum(ctx, shadertype == GL_VERTEX_SHADER || shadertype == GL_FRAGMENT_SHADER,
                      "shadertype", shadertype) ||
       !gl_check_enum(ctx, precisiontype >= GL_LOW_FLOAT && precisiontype <= GL_HIGH_INT,
                      "precisiontype", precisiontype))
      return;
   bool is_float = precisiontype <= GL_HIGH_FLOAT;
   range[0] = is_float ? 127 : 31;
   range[1] = is_float ? 127 : 30;
   *precision = is_float ? 23 : 0;
}
