/* Answers to queries, and their conversion to the type asked for: OpenGL 2.1, section 6.1.2. */
#include <math.h>

#include "gl/state/group.h"

void gl_answer_integer(struct gl_get *get, int64_t value)
{
   get->kind = GL_VALUE_INTEGER;
   if (get->count < GL_MAX_QUERY_VALUES)
      get->integer[get->count++] = value;
}

void gl_answer_enum(struct gl_get *get, GLenum value)
{
   gl_answer_integer(get, value);
   get->kind = GL_VALUE_ENUM;
}

void gl_answer_floats(struct gl_get *get, const float *values, unsigned count)
{
   get->kind = GL_VALUE_REAL;
   for (unsigned i = 0; i < count && get->count < GL_MAX_QUERY_VALUES; i++)
      get->real[get->count++] = values[i];
}

void gl_answer_normalized(struct gl_get *get, const float *values, unsigned count)
{
   gl_answer_floats(get, values, count);
   get->kind = GL_VALUE_NORMALIZED;
}

static bool holds_integers(const struct gl_get *get)
{
   return get->kind == GL_VALUE_INTEGER || get->kind == GL_VALUE_ENUM;
}

static double as_real(const struct gl_get *get, unsigned i)
{
   return holds_integers(get) ? (double)get->integer[i] : get->real[i];
}

/* A value that does not fit reads as the nearest that does. */
static int64_t nearest_integer(double value)
{
   if (fabs(value) < 0x1p63)
      return llround(value);
   return isnan(value) ? 0 : value < 0 ? INT64_MIN : INT64_MAX;
}

static GLint narrowed(int64_t value)
{
   return (GLint)CLAMP(value, INT32_MIN, INT32_MAX);
}

static int64_t as_integer(const struct gl_get *get, unsigned i)
{
   if (holds_integers(get))
      return get->integer[i];
   if (get->kind == GL_VALUE_NORMALIZED)
      return narrowed(nearest_integer(trunc((UINT32_MAX * get->real[i] - 1) / 2)));
   return nearest_integer(get->real[i]);
}

void gl_store_booleans(const struct gl_get *get, GLboolean *out)
{
   for (unsigned i = 0; i < get->count; i++)
      out[i] = as_real(get, i) != 0;
}

void gl_store_integers(const struct gl_get *get, GLint *out)
{
   for (unsigned i = 0; i < get->count; i++)
      out[i] = narrowed(as_integer(get, i));
}

void gl_store_integers64(const struct gl_get *get, GLint64 *out)
{
   for (unsigned i = 0; i < get->count; i++)
      out[i] = as_integer(get, i);
}

void gl_store_fixeds(const struct gl_get *get, GLfixed *out)
{
   double scale = get->kind == GL_VALUE_ENUM ? 1 : 65536;
   for (unsigned i = 0; i < get->count; i++)
      out[i] = narrowed(nearest_integer(as_real(get, i) * scale));
}

void gl_store_floats(const struct gl_get *get, GLfloat *out)
{
   for (unsigned i = 0; i < get->count; i++)
      out[i] = (GLfloat)as_real(get, i);
}

void gl_store_doubles(const struct gl_get *get, GLdouble *out)
{
   for (unsigned i = 0; i < get->count; i++)
      out[i] = as_real(get, i);
}
