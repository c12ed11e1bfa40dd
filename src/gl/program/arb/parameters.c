/* Env and local parameters of assembly programs, with EXT_gpu_program_parameters. */
#include "gl/program/arb/arb.h"

enum scope { ENV, LOCAL };

/* NULL after raising the error. */
static struct st_vector *find_parameters(struct gl_context *ctx, enum scope scope, GLenum target,
                                         GLuint index, GLsizei count)
{
   enum arb_language language;
   if (!gl_arb_language_of(ctx, target, &language))
      return NULL;
   unsigned limit = scope == ENV ? ARB_MAX_ENV_PARAMETERS : ARB_MAX_LOCAL_PARAMETERS;
   if (count < 0 || (uint64_t)index + (unsigned)count > limit) {
      gl_error(ctx, GL_INVALID_VALUE, "index = %u, count = %d, of %u", index, count, limit);
      return NULL;
   }
   return index + (scope == ENV ? ctx->st.program.arb.stages[language].env
                                : ctx->program.arb.targets[language].bound->locals);
}

static void set_floats(struct gl_context *ctx, enum scope scope, GLenum target, GLuint index,
                       GLsizei count, const GLfloat *values)
{
   struct st_vector *vectors = find_parameters(ctx, scope, target, index, count);
   if (vectors && values) {
      memcpy(vectors, values, (size_t)count * sizeof *vectors);
      ctx->st.dirty |= ST_DIRTY_UNIFORMS;
   }
}

static void set_doubles(struct gl_context *ctx, enum scope scope, GLenum target, GLuint index,
                        const GLdouble *values)
{
   GLfloat floats[4];
   for (unsigned c = 0; values && c < 4; c++)
      floats[c] = (GLfloat)values[c];
   set_floats(ctx, scope, target, index, 1, values ? floats : NULL);
}

static void get_floats(struct gl_context *ctx, enum scope scope, GLenum target, GLuint index,
                       GLfloat *values)
{
   const struct st_vector *vector = find_parameters(ctx, scope, target, index, 1);
   if (vector && values)
      memcpy(values, vector, sizeof *vector);
}

static void get_doubles(struct gl_context *ctx, enum scope scope, GLenum target, GLuint index,
                        GLdouble *values)
{
   const struct st_vector *vector = find_parameters(ctx, scope, target, index, 1);
   for (unsigned c = 0; vector && values && c < 4; c++)
      values[c] = vector->v[c];
}

void gl_ProgramEnvParameter4fARB(struct gl_context *ctx, GLenum target, GLuint index, GLfloat x,
                                 GLfloat y, GLfloat z, GLfloat w)
{
   set_floats(ctx, ENV, target, index, 1, (GLfloat[]){x, y, z, w});
}

void gl_ProgramEnvParameter4dARB(struct gl_context *ctx, GLenum target, GLuint index, GLdouble x,
                                 GLdouble y, GLdouble z, GLdouble w)
{
   set_doubles(ctx, ENV, target, index, (GLdouble[]){x, y, z, w});
}

void gl_ProgramEnvParameter4fvARB(struct gl_context *ctx, GLenum target, GLuint index,
                                  const GLfloat *params)
{
   set_floats(ctx, ENV, target, index, 1, params);
}

void gl_ProgramEnvParameter4dvARB(struct gl_context *ctx, GLenum target, GLuint index,
                                  const GLdouble *params)
{
   set_doubles(ctx, ENV, target, index, params);
}

void gl_ProgramEnvParameters4fvEXT(struct gl_context *ctx, GLenum target, GLuint index,
                                   GLsizei count, const GLfloat *params)
{
   set_floats(ctx, ENV, target, index, count, params);
}

void gl_GetProgramEnvParameterfvARB(struct gl_context *ctx, GLenum target, GLuint index,
                                    GLfloat *params)
{
   get_floats(ctx, ENV, target, index, params);
}

void gl_GetProgramEnvParameterdvARB(struct gl_context *ctx, GLenum target, GLuint index,
                                    GLdouble *params)
{
   get_doubles(ctx, ENV, target, index, params);
}

void gl_ProgramLocalParameter4fARB(struct gl_context *ctx, GLenum target, GLuint index, GLfloat x,
                                   GLfloat y, GLfloat z, GLfloat w)
{
   set_floats(ctx, LOCAL, target, index, 1, (GLfloat[]){x, y, z, w});
}

void gl_ProgramLocalParameter4dARB(struct gl_context *ctx, GLenum target, GLuint index, GLdouble x,
                                   GLdouble y, GLdouble z, GLdouble w)
{
   set_doubles(ctx, LOCAL, target, index, (GLdouble[]){x, y, z, w});
}

void gl_ProgramLocalParameter4fvARB(struct gl_context *ctx, GLenum target, GLuint index,
                                    const GLfloat *params)
{
   set_floats(ctx, LOCAL, target, index, 1, params);
}

void gl_ProgramLocalParameter4dvARB(struct gl_context *ctx, GLenum target, GLuint index,
                                    const GLdouble *params)
{
   set_doubles(ctx, LOCAL, target, index, params);
}

void gl_ProgramLocalParameters4fvEXT(struct gl_context *ctx, GLenum target, GLuint index,
                                     GLsizei count, const GLfloat *params)
{
   set_floats(ctx, LOCAL, target, index, count, params);
}

void gl_GetProgramLocalParameterfvARB(struct gl_context *ctx, GLenum target, GLuint index,
                                      GLfloat *params)
{
   get_floats(ctx, LOCAL, target, index, params);
}

void gl_GetProgramLocalParameterdvARB(struct gl_context *ctx, GLenum target, GLuint index,
                                      GLdouble *params)
{
   get_doubles(ctx, LOCAL, target, index, params);
}
