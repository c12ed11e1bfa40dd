/* State groups: how a file contributes initial values, queries, capabilities and what the
 * attribute stacks save, all as tables.
 *
 * A file defines `const struct gl_state_group gl_foo_group`, and its folder's context_part.h lists
 * it: `#define GL_TEXTURE_GROUPS(X) X(gl_foo_group) X(gl_bar_group)`. A `member` below is a member
 * of struct gl_context, such as st.line.width. A query or capability ends with its AVAIL()
 * initializer, and any row may then add designated initializers. */
#pragma once

#include "gl/core/context.h"

#define CONTEXT_MEMBER(member) (((struct gl_context *)0)->member)

/* Queries: glGetIntegerv and its relatives. */

enum gl_value_kind {
   GL_VALUE_INTEGER,
   GL_VALUE_ENUM,       /* an integer that glGetFixedv does not scale */
   GL_VALUE_REAL,       /* rounded when read as an integer */
   GL_VALUE_NORMALIZED, /* a colour, normal or depth: 1.0 reads as the largest integer */
};

#define GL_MAX_QUERY_VALUES 96

/* A question and its answer. */
struct gl_get {
   GLenum pname;
   GLuint index;
   enum gl_value_kind kind;
   unsigned count; /* 0 after an error */
   union {
      int64_t integer[GL_MAX_QUERY_VALUES];
      double real[GL_MAX_QUERY_VALUES];
   };
};

/* Cheaper than an initializer, which would clear all the values. */
static inline void gl_start_answer(struct gl_get *get, GLenum pname, GLuint index)
{
   get->pname = pname;
   get->index = index;
   get->kind = GL_VALUE_INTEGER;
   get->count = 0;
}

/* Each appends to the answer. */
void gl_answer_integer(struct gl_get *get, int64_t value);
void gl_answer_enum(struct gl_get *get, GLenum value);
void gl_answer_floats(struct gl_get *get, const float *values, unsigned count);
void gl_answer_normalized(struct gl_get *get, const float *values, unsigned count);

/* Write an answer out with the conversions of OpenGL 2.1, section 6.1.2. Queries with entry points
 * of their own, such as glGetLightiv, use them too. */
void gl_store_booleans(const struct gl_get *get, GLboolean *out);
void gl_store_integers(const struct gl_get *get, GLint *out);
void gl_store_integers64(const struct gl_get *get, GLint64 *out);
void gl_store_fixeds(const struct gl_get *get, GLfixed *out);
void gl_store_floats(const struct gl_get *get, GLfloat *out);
void gl_store_doubles(const struct gl_get *get, GLdouble *out);

/* The reverse, for colours given as integers. */
static inline float gl_normalized_from_integer(GLint value)
{
   return (float)((2.0 * value + 1) / UINT32_MAX);
}

enum gl_place_type {
   GL_PLACE_CONSTANT,
   GL_PLACE_U8,
   GL_PLACE_U16,
   GL_PLACE_INT,
   GL_PLACE_UINT,
   GL_PLACE_INT64,
   GL_PLACE_FLOAT,
   GL_PLACE_DOUBLE,
};

struct gl_query_row {
   GLenum pname;
   uint32_t place; /* an offset into the context, or the constant */
   uint8_t type;   /* enum gl_place_type */
   uint8_t size;   /* in bytes, of all elements */
   uint8_t kind;   /* enum gl_value_kind, if the type does not imply it */
   bool indexed;   /* for glGetIntegeri_v and its relatives only */
   struct gl_availability where;
   /* If set, it answers or raises an error. */
   void (*answer)(struct gl_context *ctx, struct gl_get *get);
};

/* clang-format off */
#define GL_PLACE_TYPE(value) _Generic((value), \
   bool: GL_PLACE_U8, bool *: GL_PLACE_U8, uint8_t: GL_PLACE_U8, uint8_t *: GL_PLACE_U8, \
   uint16_t: GL_PLACE_U16, uint16_t *: GL_PLACE_U16, int: GL_PLACE_INT, int *: GL_PLACE_INT, \
   unsigned: GL_PLACE_UINT, unsigned *: GL_PLACE_UINT, \
   int64_t: GL_PLACE_INT64, uint64_t: GL_PLACE_INT64, \
   float: GL_PLACE_FLOAT, float *: GL_PLACE_FLOAT, double: GL_PLACE_DOUBLE, double *: GL_PLACE_DOUBLE)

/* A scalar or an array in the context, of any type above. */
#define QUERY(name, member, ...) \
   {.pname = (name), .place = offsetof(struct gl_context, member), \
    .type = GL_PLACE_TYPE(CONTEXT_MEMBER(member)), .size = sizeof CONTEXT_MEMBER(member), \
    .where = __VA_ARGS__}
#define QUERY_ENUM(name, member, ...) QUERY(name, member, __VA_ARGS__, .kind = GL_VALUE_ENUM)
#define QUERY_NORMALIZED(name, member, ...) QUERY(name, member, __VA_ARGS__, .kind = GL_VALUE_NORMALIZED)
#define QUERY_CONSTANT(name, integer, ...) {.pname = (name), .place = (integer), .where = __VA_ARGS__}
#define QUERY_FUNCTION(name, function, ...) {.pname = (name), .answer = (function), .where = __VA_ARGS__}
/* clang-format on */

/* Capabilities: glEnable, glDisable and glIsEnabled. The queries above find them too. */

struct gl_capability_row {
   GLenum cap;
   uint32_t place; /* an offset into the context */
   uint8_t mask;   /* the bits of that byte; the lowest is what glIsEnabled reads */
   bool indexed;   /* glEnablei sets bit `index` of the mask */
   uint32_t dirty; /* enum st_dirty */
   struct gl_availability where;
   /* Each, if set, takes the place of the byte. With `get` alone, glEnable refuses the row. */
   bool (*get)(struct gl_context *ctx, GLenum cap);
   void (*set)(struct gl_context *ctx, GLenum cap, bool enable);
   /* Rows with a place are saved by GL_ENABLE_BIT unless this is set; others need an ATTRIB row. */
   bool not_pushed;
};

/* clang-format off */
#define CAPABILITY_BITS(name, member, bits, dirty_bits, ...) \
   {.cap = (name), .place = offsetof(struct gl_context, member), .mask = (bits), \
    .dirty = (dirty_bits), .where = __VA_ARGS__}
/* `member` is a bool. */
#define CAPABILITY(name, member, dirty_bits, ...) CAPABILITY_BITS(name, member, 1, dirty_bits, __VA_ARGS__)
#define CAPABILITY_FUNCTIONS(name, getter, setter, ...) \
   {.cap = (name), .get = (getter), .set = (setter), .where = __VA_ARGS__}
/* clang-format on */

/* Attribute stacks: glPushAttrib and glPushClientAttrib. */

struct gl_attrib_row {
   GLbitfield bits; /* saved if any of these is pushed */
   bool client;
   uint32_t place, size;
   uint32_t dirty; /* enum st_dirty, set on restoring */
   /* If set, these take the place of copying. `saved` is `size` zeroed bytes. `release` drops the
    * references that `save` took, after `restore` or when the context is destroyed. */
   void (*save)(struct gl_context *ctx, void *saved);
   void (*restore)(struct gl_context *ctx, const void *saved);
   void (*release)(struct gl_context *ctx, void *saved);
};

/* clang-format off */
#define ATTRIB(attrib_bits, member, dirty_bits, ...) \
   {.bits = (attrib_bits), .place = offsetof(struct gl_context, member), \
    .size = sizeof CONTEXT_MEMBER(member), .dirty = (dirty_bits), __VA_ARGS__}
#define ATTRIB_FUNCTIONS(attrib_bits, type, saver, restorer, ...) \
   {.bits = (attrib_bits), .size = sizeof(type), .save = (saver), .restore = (restorer), __VA_ARGS__}
/* clang-format on */

/* Any member may be left out. */
struct gl_state_group {
   /* For ctx->shared: the first runs before any init of its first context, the second after every
    * fini of its last. */
   bool (*init_shared)(struct gl_context *ctx);
   void (*fini_shared)(struct gl_context *ctx);
   /* The context starts zeroed. False when memory runs out. */
   bool (*init)(struct gl_context *ctx);
   /* Also runs if this or an earlier init failed. */
   void (*fini)(struct gl_context *ctx);
   const struct gl_query_row *queries;
   unsigned query_count;
   const struct gl_capability_row *capabilities;
   unsigned capability_count;
   const struct gl_attrib_row *attribs;
   unsigned attrib_count;
};

#define GROUP_QUERIES(rows) .queries = (rows), .query_count = ARRAY_SIZE(rows)
#define GROUP_CAPABILITIES(rows) .capabilities = (rows), .capability_count = ARRAY_SIZE(rows)
#define GROUP_ATTRIBS(rows) .attribs = (rows), .attrib_count = ARRAY_SIZE(rows)

/* The context needs its API, extensions, pipe and share group first. Call each fini even if the
 * init fails, and before destroying the pipe. */
bool gl_shared_parts_init(struct gl_context *ctx);
bool gl_parts_init(struct gl_context *ctx);
void gl_parts_fini(struct gl_context *ctx);
void gl_shared_parts_fini(struct gl_context *ctx);

/* glXCopyContext: copies what glPushAttrib(mask) saves. False when memory runs out. */
bool gl_copy_attribs(struct gl_context *to, struct gl_context *from, GLbitfield mask);

/* Sets the viewport and the scissor box to the size of the context's first drawable. */
void gl_set_initial_window(struct gl_context *ctx, unsigned width, unsigned height);
