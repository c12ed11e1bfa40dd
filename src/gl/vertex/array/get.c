/* Queries of vertex arrays and of generic attributes. */
#include "gl/state/group.h"
#include "gl/vertex/array/array.h"

#define AVAIL_POINT_SIZE_ARRAY AVAIL(0, 0, 11, 0, EXT_ID(OES_point_size_array))
#define AVAIL_LOCKED_ARRAYS AVAIL_EXT(EXT_ID(EXT_compiled_vertex_array))

/* X(NAME, suffix, attribute, availability) stands for GL_NAME_ARRAY and its stride, buffer binding
 * and pointer. */
#define ARRAYS(X)                                      \
   X(VERTEX, , POSITION, AVAIL_FIXED(10, 0))           \
   X(COLOR, , COLOR0, AVAIL_FIXED(10, 0))              \
   X(TEXTURE_COORD, , TEXCOORD0, AVAIL_FIXED(10, 0))   \
   X(NORMAL, , NORMAL, AVAIL_FIXED(10, 0))             \
   X(SECONDARY_COLOR, , COLOR1, AVAIL_SECONDARY_COLOR) \
   X(FOG_COORD, , FOG, AVAIL_FOG_COORD)                \
   X(INDEX, , COLOR_INDEX, AVAIL_COMPAT(10, 0))        \
   X(EDGE_FLAG, , EDGE_FLAG, AVAIL_COMPAT(10, 0))      \
   X(POINT_SIZE, _OES, POINT_SIZE, AVAIL_POINT_SIZE_ARRAY)

/* X(pname, field, attribute, availability): the properties that not every array has. */
#define FORMATS(X)                                                       \
   X(GL_VERTEX_ARRAY_SIZE, SIZE, POSITION, AVAIL_FIXED(10, 0))           \
   X(GL_VERTEX_ARRAY_TYPE, TYPE, POSITION, AVAIL_FIXED(10, 0))           \
   X(GL_COLOR_ARRAY_SIZE, SIZE, COLOR0, AVAIL_FIXED(10, 0))              \
   X(GL_COLOR_ARRAY_TYPE, TYPE, COLOR0, AVAIL_FIXED(10, 0))              \
   X(GL_TEXTURE_COORD_ARRAY_SIZE, SIZE, TEXCOORD0, AVAIL_FIXED(10, 0))   \
   X(GL_TEXTURE_COORD_ARRAY_TYPE, TYPE, TEXCOORD0, AVAIL_FIXED(10, 0))   \
   X(GL_NORMAL_ARRAY_TYPE, TYPE, NORMAL, AVAIL_FIXED(10, 0))             \
   X(GL_SECONDARY_COLOR_ARRAY_SIZE, SIZE, COLOR1, AVAIL_SECONDARY_COLOR) \
   X(GL_SECONDARY_COLOR_ARRAY_TYPE, TYPE, COLOR1, AVAIL_SECONDARY_COLOR) \
   X(GL_FOG_COORD_ARRAY_TYPE, TYPE, FOG, AVAIL_FOG_COORD)                \
   X(GL_INDEX_ARRAY_TYPE, TYPE, COLOR_INDEX, AVAIL_COMPAT(10, 0))        \
   X(GL_POINT_SIZE_ARRAY_TYPE_OES, TYPE, POINT_SIZE, AVAIL_POINT_SIZE_ARRAY)

enum field { ENABLED, SIZE, TYPE, STRIDE, NORMALIZED, INTEGER, DIVISOR, BUFFER, POINTER };

struct property {
   GLenum pname;
   uint8_t field;  /* enum field */
   uint8_t attrib; /* enum st_attrib */
   struct gl_availability where;
};

#define PROPERTY(pname, field, ATTRIB, ...) {pname, field, ST_ATTRIB_##ATTRIB, __VA_ARGS__},
#define SWITCH_PROPERTY(NAME, suffix, ...) PROPERTY(GL_##NAME##_ARRAY##suffix, ENABLED, __VA_ARGS__)
#define COMMON_PROPERTIES(NAME, suffix, ...)                               \
   PROPERTY(GL_##NAME##_ARRAY_STRIDE##suffix, STRIDE, __VA_ARGS__)         \
   PROPERTY(GL_##NAME##_ARRAY_BUFFER_BINDING##suffix, BUFFER, __VA_ARGS__) \
   PROPERTY(GL_##NAME##_ARRAY_POINTER##suffix, POINTER, __VA_ARGS__)

/* The switches come first, since programs use them the most. */
static const struct property properties[] = {
   /* clang-format off */
   ARRAYS(SWITCH_PROPERTY)
   ARRAYS(COMMON_PROPERTIES)
   FORMATS(PROPERTY)
   /* clang-format on */
};

static const struct property generic_properties[] = {
   {GL_VERTEX_ATTRIB_ARRAY_ENABLED, ENABLED, ST_ATTRIB_GENERIC0, AVAIL_ALL},
   {GL_VERTEX_ATTRIB_ARRAY_SIZE, SIZE, ST_ATTRIB_GENERIC0, AVAIL_ALL},
   {GL_VERTEX_ATTRIB_ARRAY_TYPE, TYPE, ST_ATTRIB_GENERIC0, AVAIL_ALL},
   {GL_VERTEX_ATTRIB_ARRAY_STRIDE, STRIDE, ST_ATTRIB_GENERIC0, AVAIL_ALL},
   {GL_VERTEX_ATTRIB_ARRAY_NORMALIZED, NORMALIZED, ST_ATTRIB_GENERIC0, AVAIL_ALL},
   {GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, BUFFER, ST_ATTRIB_GENERIC0, AVAIL_BUFFERS},
   {GL_VERTEX_ATTRIB_ARRAY_INTEGER, INTEGER, ST_ATTRIB_GENERIC0, AVAIL(30, 30, 0, 30, 0)},
   {GL_VERTEX_ATTRIB_ARRAY_DIVISOR, DIVISOR, ST_ATTRIB_GENERIC0,
    AVAIL(33, 33, 0, 30, EXT_ID(ARB_instanced_arrays))},
};

static const struct property *find_in(const struct gl_context *ctx, const struct property *rows,
                                      size_t count, GLenum pname)
{
   for (size_t i = 0; i < count; i++) {
      if (rows[i].pname == pname && gl_available(ctx, &rows[i].where))
         return &rows[i];
   }
   return NULL;
}

static const struct property *find_property(const struct gl_context *ctx, GLenum pname)
{
   return find_in(ctx, properties, ARRAY_SIZE(properties), pname);
}

static unsigned attrib_of(const struct gl_context *ctx, const struct property *property)
{
   bool per_unit = property->attrib == ST_ATTRIB_TEXCOORD0;
   return property->attrib + (per_unit ? ctx->vertex.arrays.modes.client_unit : 0);
}

int gl_array_for_capability(const struct gl_context *ctx, GLenum cap)
{
   const struct property *property = find_property(ctx, cap);
   return property && property->field == ENABLED ? (int)attrib_of(ctx, property) : -1;
}

static void answer_field(const struct gl_context *ctx, unsigned attrib, enum field field,
                         struct gl_get *get)
{
   const struct gl_vertex_array_state *state = &ctx->vertex.arrays.bound->state;
   const struct gl_array *array = &state->array[attrib];
   switch (field) {
   case ENABLED: gl_answer_integer(get, state->enabled >> attrib & 1); break;
   case SIZE: gl_answer_integer(get, array->layout.size); break;
   case TYPE: gl_answer_enum(get, array->layout.type); break;
   case STRIDE: gl_answer_integer(get, array->layout.stride); break;
   case NORMALIZED: gl_answer_integer(get, array->layout.normalized); break;
   case INTEGER: gl_answer_integer(get, array->layout.integer); break;
   case DIVISOR: gl_answer_integer(get, array->divisor); break;
   case BUFFER: gl_answer_integer(get, gl_buffer_name(array->buffer)); break;
   case POINTER: break;
   }
}

static void *pointer_of(const struct gl_context *ctx, unsigned attrib)
{
   return (void *)ctx->vertex.arrays.bound->state.array[attrib].layout.pointer;
}

void gl_GetPointerv(struct gl_context *ctx, GLenum pname, void **params)
{
   const struct property *property = find_property(ctx, pname);
   bool compat = ctx->api == GL_API_COMPAT;
   bool debug = gl_has(ctx, KHR_debug) || gl_has(ctx, ARB_debug_output);

   if (property && property->field == POINTER)
      *params = pointer_of(ctx, attrib_of(ctx, property));
   else if (pname == GL_FEEDBACK_BUFFER_POINTER && compat)
      *params = ctx->vertex.feedback.buffer.memory;
   else if (pname == GL_SELECTION_BUFFER_POINTER && compat)
      *params = ctx->vertex.select.buffer.memory;
   else if (pname == GL_DEBUG_CALLBACK_FUNCTION && debug)
      *params = (void *)ctx->core.debug.callback;
   else if (pname == GL_DEBUG_CALLBACK_USER_PARAM && debug)
      *params = (void *)ctx->core.debug.user_parameter;
   else
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
}

/* False after raising the error. */
static bool ask_generic(struct gl_context *ctx, GLuint index, GLenum pname, struct gl_get *get)
{
   if (!gl_check_generic_index(ctx, index))
      return false;

   unsigned attrib = ST_ATTRIB_GENERIC0 + index;
   const struct property *property =
      find_in(ctx, generic_properties, ARRAY_SIZE(generic_properties), pname);
   get->count = 0;
   if (property)
      answer_field(ctx, attrib, property->field, get);
   else if (pname != GL_CURRENT_VERTEX_ATTRIB)
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
   else if (index == 0 && ctx->api == GL_API_COMPAT)
      gl_error(ctx, GL_INVALID_OPERATION, "attribute 0 has no current value");
   else
      gl_answer_floats(get, ctx->st.vertex.current[attrib].f, 4);
   return get->count != 0;
}

void gl_GetVertexAttribiv(struct gl_context *ctx, GLuint index, GLenum pname, GLint *params)
{
   struct gl_get get;
   if (ask_generic(ctx, index, pname, &get))
      gl_store_integers(&get, params);
}

void gl_GetVertexAttribfv(struct gl_context *ctx, GLuint index, GLenum pname, GLfloat *params)
{
   struct gl_get get;
   if (ask_generic(ctx, index, pname, &get))
      gl_store_floats(&get, params);
}

void gl_GetVertexAttribdv(struct gl_context *ctx, GLuint index, GLenum pname, GLdouble *params)
{
   struct gl_get get;
   if (ask_generic(ctx, index, pname, &get))
      gl_store_doubles(&get, params);
}

void gl_GetVertexAttribIuiv(struct gl_context *ctx, GLuint index, GLenum pname, GLuint *params)
{
   struct gl_get get;
   if (!ask_generic(ctx, index, pname, &get))
      return;
   if (pname == GL_CURRENT_VERTEX_ATTRIB)
      memcpy(params, ctx->st.vertex.current[ST_ATTRIB_GENERIC0 + index].ui, 4 * sizeof *params);
   else
      *params = (GLuint)get.integer[0];
}

void gl_GetVertexAttribIiv(struct gl_context *ctx, GLuint index, GLenum pname, GLint *params)
{
   gl_GetVertexAttribIuiv(ctx, index, pname, (GLuint *)params);
}

void gl_GetVertexAttribPointerv(struct gl_context *ctx, GLuint index, GLenum pname, void **pointer)
{
   if (!gl_check_generic_index(ctx, index))
      return;
   if (pname == GL_VERTEX_ATTRIB_ARRAY_POINTER)
      *pointer = pointer_of(ctx, ST_ATTRIB_GENERIC0 + index);
   else
      gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
}

static void answer_property(struct gl_context *ctx, struct gl_get *get)
{
   const struct property *property = find_property(ctx, get->pname);
   answer_field(ctx, attrib_of(ctx, property), property->field, get);
}

static void answer_client_unit(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_enum(get, GL_TEXTURE0 + ctx->vertex.arrays.modes.client_unit);
}

static void answer_bound_object(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, ctx->vertex.arrays.bound->object.name);
}

#define FORMAT_QUERY(pname, field, ATTRIB, ...) QUERY_FUNCTION(pname, answer_property, __VA_ARGS__),
#define COMMON_QUERIES(NAME, suffix, ATTRIB, ...)                                  \
   QUERY_FUNCTION(GL_##NAME##_ARRAY_STRIDE##suffix, answer_property, __VA_ARGS__), \
      QUERY_FUNCTION(GL_##NAME##_ARRAY_BUFFER_BINDING##suffix, answer_property, __VA_ARGS__),
#define COUNT_QUERY(NAME) \
   QUERY_CONSTANT(GL_##NAME##_ARRAY_COUNT_EXT, 0, AVAIL_EXT(EXT_ID(EXT_vertex_array)))

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_CLIENT_ACTIVE_TEXTURE, answer_client_unit,
                  AVAIL_FIXED(13, EXT_ID(ARB_multitexture))),
   QUERY_FUNCTION(
      GL_VERTEX_ARRAY_BINDING, answer_bound_object,
      AVAIL(30, 30, 0, 30, EXT_ID(ARB_vertex_array_object), EXT_ID(OES_vertex_array_object))),
   QUERY_CONSTANT(GL_MAX_VERTEX_ATTRIBS, ST_MAX_GENERIC_ATTRIBS, AVAIL_GENERIC_ATTRIBS),
   QUERY(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, vertex.arrays.modes.locked_first, AVAIL_LOCKED_ARRAYS),
   QUERY(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, vertex.arrays.modes.locked_count, AVAIL_LOCKED_ARRAYS),
   COUNT_QUERY(VERTEX), COUNT_QUERY(NORMAL), COUNT_QUERY(COLOR), COUNT_QUERY(INDEX),
   COUNT_QUERY(TEXTURE_COORD), COUNT_QUERY(EDGE_FLAG),
   /* clang-format off */
   ARRAYS(COMMON_QUERIES)
   FORMATS(FORMAT_QUERY)
   /* clang-format on */
};

static bool is_enabled(struct gl_context *ctx, GLenum cap)
{
   return ctx->vertex.arrays.bound->state.enabled & BIT(attrib_of(ctx, find_property(ctx, cap)));
}

/* EXT_vertex_array switches arrays with glEnable. */
static void set_enabled(struct gl_context *ctx, GLenum cap, bool enable)
{
   if (gl_has(ctx, EXT_vertex_array))
      gl_array_enable(ctx, attrib_of(ctx, find_property(ctx, cap)), enable);
   else
      gl_error(ctx, GL_INVALID_ENUM, "cap = %s", gl_enum_name(cap));
}

#define SWITCH_CAPABILITY(NAME, suffix, ATTRIB, ...) \
   CAPABILITY_FUNCTIONS(GL_##NAME##_ARRAY##suffix, is_enabled, set_enabled, __VA_ARGS__),

static const struct gl_capability_row capabilities[] = {ARRAYS(SWITCH_CAPABILITY)};

const struct gl_state_group gl_array_query_group = {
   GROUP_QUERIES(queries),
   GROUP_CAPABILITIES(capabilities),
};
