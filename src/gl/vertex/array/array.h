/* Vertex arrays, and the objects that hold a set of them. */
#pragma once

#include "gl/vertex/buffer/buffer.h"
#include "state_tracker/vertex/inputs.h"

#define AVAIL_SECONDARY_COLOR AVAIL_COMPAT(14, EXT_ID(EXT_secondary_color))
#define AVAIL_FOG_COORD AVAIL_COMPAT(14, EXT_ID(EXT_fog_coord))
#define AVAIL_GENERIC_ATTRIBS \
   AVAIL(20, 20, 0, 20, EXT_ID(ARB_vertex_program), EXT_ID(ARB_vertex_shader))
#define AVAIL_FIXED_RESTART AVAIL(43, 43, 0, 30, EXT_ID(ARB_ES3_compatibility))

/* The arguments of a gl*Pointer command. */
struct gl_array_layout {
   GLint size; /* or GL_BGRA */
   GLenum type;
   GLsizei stride;
   bool normalized, integer;
   const void *pointer;
};

struct gl_array {
   struct gl_array_layout layout;
   struct gl_buffer *buffer;
   bool in_buffer; /* the pointer is an offset, even after its buffer is deleted */
   GLuint divisor;
};

struct gl_vertex_array_state {
   uint32_t enabled; /* a mask of attributes */
   struct gl_buffer *index_buffer;
   struct gl_array array[ST_ATTRIB_COUNT];
};

struct gl_vertex_array {
   struct gl_object object;
   struct gl_vertex_array_state state;
   /* Derived from the state, with references of their own. */
   struct st_arrays st;
   struct pipe_resource *index_storage;
};

/* Sets an array of a vertex array object. The layout must be valid. */
void gl_array_set(struct gl_vertex_array *object, unsigned attrib, const struct gl_array *array);

/* The bytes that one element takes. */
unsigned gl_array_element_size(const struct pipe_vertex_element *format);

/* The attribute whose array the client state `cap` enables, or -1. */
int gl_array_for_capability(const struct gl_context *ctx, GLenum cap);

void gl_array_enable(struct gl_context *ctx, unsigned attrib, bool enable);

/* False after raising the error. */
bool gl_check_generic_index(struct gl_context *ctx, GLuint index);
/* The core profile has no default vertex array object. False after raising the error. */
bool gl_check_vertex_array_bound(struct gl_context *ctx);

/* For glDeleteBuffers: takes the buffer out of the bound object's arrays. */
void gl_arrays_detach_buffer(struct gl_context *ctx, const struct gl_buffer *buffer);

void gl_arrays_refresh(struct gl_context *ctx);

/* The bound arrays, brought up to date. */
static inline const struct st_arrays *gl_arrays_get(struct gl_context *ctx)
{
   const struct gl_array_state *arrays = &ctx->vertex.arrays;
   unsigned stamp = atomic_load_explicit(&ctx->shared->vertex.buffer_stamp, memory_order_relaxed);
   if (arrays->stale || stamp != arrays->seen_stamp)
      gl_arrays_refresh(ctx);
   return &arrays->bound->st;
}

/* Whether indices of `index_size` bytes can restart a primitive, and which one does. */
static inline bool gl_restart_index(const struct gl_context *ctx, unsigned index_size,
                                    uint32_t *index)
{
   const struct gl_array_modes *modes = &ctx->vertex.arrays.modes;
   uint32_t largest = UINT32_MAX >> (32 - 8 * index_size);
   *index = modes->restart_at_fixed_index ? largest : modes->restart_index;
   return modes->restart_at_fixed_index || (modes->restart && *index <= largest);
}

/* Component `i` of a 2_10_10_10 word. */
static inline int32_t gl_packed_component(uint32_t word, unsigned i, bool is_signed)
{
   unsigned bits = i < 3 ? 10 : 2;
   uint32_t field = word >> 10 * i & (BIT(bits) - 1);
   return (int32_t)field - (is_signed && field >> (bits - 1) ? (int32_t)BIT(bits) : 0);
}

/* Reads one element as the pipe would. Outside its buffer it is (0, 0, 0, 1). */
st_vec4 gl_array_fetch(struct gl_context *ctx, const struct st_array *array, int64_t index);

/* The attributes that glArrayElement sets, with generic attribute 0 counted as the position. */
uint32_t gl_arrays_fetched_attribs(const struct st_arrays *arrays);
