/* glGetIntegerv and its relatives, answered from the rows of the state groups. */
#include "gl/state/arguments.h"
#include "gl/state/registry.h"

static void read_place(struct gl_context *ctx, const struct gl_query_row *row, struct gl_get *get)
{
   const void *place = gl_place(ctx, row->place);
#define READ(type, member)                                     \
   for (; get->count < row->size / sizeof(type); get->count++) \
   get->member[get->count] = ((const type *)place)[get->count]

   switch (row->type) {
   case GL_PLACE_U8: READ(uint8_t, integer); break;
   case GL_PLACE_U16: READ(uint16_t, integer); break;
   case GL_PLACE_INT: READ(int, integer); break;
   case GL_PLACE_UINT: READ(unsigned, integer); break;
   case GL_PLACE_INT64: READ(int64_t, integer); break;
   case GL_PLACE_FLOAT: READ(float, real); break;
   default: READ(double, real); break;
   }
#undef READ
}

static void answer_row(struct gl_context *ctx, const struct gl_query_row *row, struct gl_get *get)
{
   if (row->answer) {
      row->answer(ctx, get);
      return;
   }
   if (row->type == GL_PLACE_CONSTANT)
      gl_answer_integer(get, (int32_t)row->place);
   else
      read_place(ctx, row, get);
   bool real = row->type == GL_PLACE_FLOAT || row->type == GL_PLACE_DOUBLE;
   get->kind = real && row->kind != GL_VALUE_NORMALIZED ? GL_VALUE_REAL : row->kind;
}

static void answer(struct gl_context *ctx, struct gl_get *get, bool indexed)
{
   const struct gl_query_row *row = gl_find_query(ctx, get->pname, indexed);
   if (row) {
      answer_row(ctx, row, get);
      return;
   }
   const struct gl_capability_row *capability = gl_find_capability(ctx, get->pname);
   bool known = capability && (!indexed || (capability->indexed && !gl_is_es(ctx)));
   if (!gl_check_enum(ctx, known, "pname", get->pname))
      return;
   if (!indexed)
      gl_answer_integer(get, gl_capability_get(ctx, capability));
   else if (gl_check_capability_index(ctx, capability, get->index))
      gl_answer_integer(get, gl_IsEnabledi(ctx, get->pname, get->index));
}

#define DEFINE_GET(name, type, store)                                      \
   void gl_Get##name##v(struct gl_context *ctx, GLenum pname, type data[]) \
   {                                                                       \
      struct gl_get get;                                                   \
      gl_start_answer(&get, pname, 0);                                     \
      answer(ctx, &get, false);                                            \
      if (data)                                                            \
         store(&get, data);                                                \
   }

#define DEFINE_GET_INDEXED(name, type, store)                                               \
   void gl_Get##name##i_v(struct gl_context *ctx, GLenum target, GLuint index, type data[]) \
   {                                                                                        \
      struct gl_get get;                                                                    \
      gl_start_answer(&get, target, index);                                                 \
      answer(ctx, &get, true);                                                              \
      if (data)                                                                             \
         store(&get, data);                                                                 \
   }

DEFINE_GET(Boolean, GLboolean, gl_store_booleans)
DEFINE_GET(Integer, GLint, gl_store_integers)
DEFINE_GET(Integer64, GLint64, gl_store_integers64)
DEFINE_GET(Fixed, GLfixed, gl_store_fixeds)
DEFINE_GET(Float, GLfloat, gl_store_floats)
DEFINE_GET(Double, GLdouble, gl_store_doubles)

DEFINE_GET_INDEXED(Boolean, GLboolean, gl_store_booleans)
DEFINE_GET_INDEXED(Integer, GLint, gl_store_integers)
DEFINE_GET_INDEXED(Integer64, GLint64, gl_store_integers64)
