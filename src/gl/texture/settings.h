/* What glTexParameter, glTexEnv and glTexGen share: each sets and queries a member of a struct,
 * which a table describes, from values of several types. */
#pragma once

#include "gl/state/arguments.h"

/* The `param` or `params` of a call. */
struct gl_argument {
   GLenum
      type; /* GL_INT, GL_FIXED, GL_FLOAT or GL_DOUBLE; GL_NONE for integers taken as they are */
   bool vector;
   const void *values;
};

enum gl_setting_kind {
   GL_SETTING_ENUM,
   GL_SETTING_BOOL,
   GL_SETTING_INTEGER,
   GL_SETTING_FLOAT,
   GL_SETTING_COLOR, /* floats, to which the whole range of integers maps */
};

/* A value that an enum may take. A list of them ends with a row that is never available. */
struct gl_choice {
   GLenum value;
   struct gl_availability where;
};

struct gl_setting {
   GLenum pname;
   uint8_t kind, count;
   uint16_t offset;
   const struct gl_choice *choices;
   struct gl_availability where;
};

struct gl_setting_value {
   size_t size; /* in bytes */
   union {
      GLenum name;
      bool flag;
      GLint integer[4];
      float real[4];
   };
};

/* The row for `pname`, or NULL with the error raised. */
const struct gl_setting *gl_find_setting(struct gl_context *ctx, const struct gl_setting *rows,
                                         size_t count, GLenum pname);
/* Converts the argument to the setting's type, and checks an enum against its choices. */
bool gl_read_setting(struct gl_context *ctx, const struct gl_setting *setting,
                     struct gl_argument argument, struct gl_setting_value *value);

static inline void gl_store_setting(struct gl_context *ctx, const struct gl_setting *setting,
                                    const struct gl_setting_value *value, void *structure,
                                    uint32_t dirty)
{
   gl_update(ctx, (char *)structure + setting->offset, value->integer, value->size, dirty);
}

void gl_answer_setting(struct gl_context *ctx, struct gl_get *get, const struct gl_setting *setting,
                       const void *structure);

/* Defines the entry points of one type, given `void set(ctx, first, pname, argument)`. */
#define GL_DEFINE_SETTERS(scalar, vector, ctype, type_name, set)                        \
   void scalar(struct gl_context *ctx, GLenum first, GLenum pname, ctype param)         \
   {                                                                                    \
      set(ctx, first, pname, (struct gl_argument){type_name, false, &param});           \
   }                                                                                    \
   void vector(struct gl_context *ctx, GLenum first, GLenum pname, const ctype *params) \
   {                                                                                    \
      set(ctx, first, pname, (struct gl_argument){type_name, true, params});            \
   }
