/* Checks and conversions of arguments that several state groups share. */
#pragma once

#include "gl/state/group.h"

/* Returns `valid`, after raising GL_INVALID_ENUM for the argument if it is not. */
static inline bool gl_check_enum(struct gl_context *ctx, bool valid, const char *name, GLenum value)
{
   if (unlikely(!valid))
      gl_error(ctx, GL_INVALID_ENUM, "%s is %s", name, gl_enum_name(value));
   return valid;
}

/* The same with GL_INVALID_VALUE. `rule` reads like "width must be positive". */
static inline bool gl_check_value(struct gl_context *ctx, bool valid, const char *rule)
{
   if (unlikely(!valid))
      gl_error(ctx, GL_INVALID_VALUE, "%s", rule);
   return valid;
}

static inline bool gl_check_compare_func(struct gl_context *ctx, const char *name, GLenum func)
{
   return gl_check_enum(ctx, func >= GL_NEVER && func <= GL_ALWAYS, name, func);
}

/* A bit for each enum st_face, or none after raising the error. */
static inline unsigned gl_check_faces(struct gl_context *ctx, GLenum face)
{
   unsigned faces = st_faces_of(face);
   gl_check_enum(ctx, faces, "face", face);
   return faces;
}

/* Stores a value, and sets the dirty bits if that changed anything. */
static inline void gl_update(struct gl_context *ctx, void *place, const void *value, size_t size,
                             uint32_t dirty)
{
   if (memcmp(place, value, size) != 0) {
      memcpy(place, value, size);
      ctx->st.dirty |= dirty;
   }
}

/* The same for a scalar `member` of ctx->st. */
#define UPDATE(ctx, member, value, dirty)                                    \
   gl_update(ctx, &(ctx)->st.member, &(__typeof__((ctx)->st.member)){value}, \
             sizeof(ctx)->st.member, dirty)

static inline float gl_saturate(double value)
{
   return (float)CLAMP(value, 0, 1);
}

/* An enumerant that was passed as a float. */
static inline GLenum gl_enum_from_float(float value)
{
   return (GLenum)CLAMP(value, 0.0f, (float)INT32_MAX);
}

static inline float gl_float_from_fixed(GLfixed value)
{
   return (float)value / 65536;
}

/* The parameters of glLight, glLightModel, glMaterial, glFog and glPointParameter. Each command is
 * written for a vector of floats, and its other forms convert to that. */
struct gl_parameter {
   float v[4];
};

/* How many numbers `pname` takes; 0 if it belongs to none of these commands. */
unsigned gl_parameter_count(GLenum pname);
/* For the forms that take one number. False after raising the error. */
bool gl_check_scalar_parameter(struct gl_context *ctx, GLenum pname);
struct gl_parameter gl_parameter_from_integers(GLenum pname, const GLint *values);
struct gl_parameter gl_parameter_from_fixeds(GLenum pname, const GLfixed *values);
/* Answers a query of get->pname. */
void gl_answer_parameter(struct gl_get *get, const float *values);

/* Answers with a constant colour of the fragment stage, which is clamped if fragments are. */
void gl_answer_fragment_color(struct gl_context *ctx, struct gl_get *get, const float *color,
                              unsigned count);

/* Defines the f, i, iv, x and xv forms of a command from gl_NAMEfv(). The last two arguments are
 * what comes between `ctx` and `pname`, as parameters and as arguments, each in parentheses. */
#define GL_UNWRAP(...) __VA_ARGS__
#define GL_SCALAR_FORM(name, suffix, type, parameters, arguments)                                \
   void gl_##name##suffix(struct gl_context *ctx, GL_UNWRAP parameters GLenum pname, type param) \
   {                                                                                             \
      const type vector[4] = {param};                                                            \
      if (gl_check_scalar_parameter(ctx, pname))                                                 \
         gl_##name##suffix##v(ctx, GL_UNWRAP arguments pname, vector);                           \
   }
#define GL_VECTOR_FORM(name, suffix, type, convert, parameters, arguments)              \
   void gl_##name##suffix##v(struct gl_context *ctx, GL_UNWRAP parameters GLenum pname, \
                             const type *params)                                        \
   {                                                                                    \
      struct gl_parameter floats = convert(pname, params);                              \
      gl_##name##fv(ctx, GL_UNWRAP arguments pname, floats.v);                          \
   }
#define GL_PARAMETER_FORMS(name, parameters, arguments)                              \
   GL_SCALAR_FORM(name, f, GLfloat, parameters, arguments)                           \
   GL_SCALAR_FORM(name, i, GLint, parameters, arguments)                             \
   GL_SCALAR_FORM(name, x, GLfixed, parameters, arguments)                           \
   GL_VECTOR_FORM(name, i, GLint, gl_parameter_from_integers, parameters, arguments) \
   GL_VECTOR_FORM(name, x, GLfixed, gl_parameter_from_fixeds, parameters, arguments)

/* Defines glGetNAMEfv, iv and xv from `void answer(ctx, GLenum which, struct gl_get *)`. */
#define GL_QUERY_FORM(name, suffix, type, store, answer)                                        \
   void gl_Get##name##suffix(struct gl_context *ctx, GLenum which, GLenum pname, type params[]) \
   {                                                                                            \
      struct gl_get get;                                                                        \
      gl_start_answer(&get, pname, 0);                                                          \
      answer(ctx, which, &get);                                                                 \
      store(&get, params);                                                                      \
   }
#define GL_QUERY_FORMS(name, answer)                         \
   GL_QUERY_FORM(name, fv, GLfloat, gl_store_floats, answer) \
   GL_QUERY_FORM(name, iv, GLint, gl_store_integers, answer) \
   GL_QUERY_FORM(name, xv, GLfixed, gl_store_fixeds, answer)
