/* The context's share of vertex state: buffers, arrays, immediate mode, evaluators, render modes,
 * queries and fences. */
#pragma once

#include "gl/core/object.h"
#include "state_tracker/st_limits.h"
#include "state_tracker/vertex/context_part.h"

/* clang-format off */
#define GL_VERTEX_GROUPS(X) \
   X(gl_buffer_group) X(gl_indexed_binding_group) X(gl_vertex_array_group) \
   X(gl_array_query_group) X(gl_restart_group) X(gl_draw_group) X(gl_immediate_group) \
   X(gl_current_group) X(gl_raster_position_group) X(gl_eval_group) X(gl_render_mode_group) \
   X(gl_transform_feedback_group) X(gl_query_object_group) X(gl_sync_group)
/* clang-format on */

struct gl_buffer;
struct gl_query_object;
struct gl_transform_feedback;
struct gl_vertex_array;

/* Binding points of buffers. That of the indices is in the vertex array object. */
enum gl_buffer_binding {
   GL_BINDING_ARRAY,
   GL_BINDING_PIXEL_PACK,
   GL_BINDING_PIXEL_UNPACK,
   GL_BINDING_COPY_READ,
   GL_BINDING_COPY_WRITE,
   GL_BINDING_TEXTURE,
   GL_BINDING_UNIFORM,
   GL_BINDING_TRANSFORM_FEEDBACK,
   GL_BINDING_COUNT,
   GL_BINDING_ELEMENT_ARRAY = GL_BINDING_COUNT,
};

/* An indexed binding point. It holds a reference. */
struct gl_buffer_range {
   struct gl_buffer *buffer;
   GLintptr offset;
   GLsizeiptr size; /* 0 for the whole buffer */
};

/* What GL_CLIENT_VERTEX_ARRAY_BIT saves besides objects and their contents. */
struct gl_array_modes {
   unsigned client_unit;
   GLint locked_first, locked_count;
   bool restart, restart_at_fixed_index;
   GLuint restart_index;
};

struct gl_array_state {
   struct gl_vertex_array *bound, *default_object;
   /* The bound object's st_arrays are up to date while `stale` is clear and the share group's
    * buffer_stamp equals `seen_stamp`. */
   bool stale;
   bool reads_mapped_buffer;
   unsigned seen_stamp;
   struct gl_array_modes modes;
   struct gl_name_table objects;
};

#define GL_IMMEDIATE_MAX_PRIMITIVES 64

struct gl_immediate_primitive {
   GLenum mode;
   uint32_t start, count;
};

/* The batch of vertices that glBegin and glEnd have gathered. */
struct gl_immediate {
   UTIL_ARRAY(st_vec4) storage;
   uint32_t vertex_count;
   uint32_t attribs; /* those stored with each vertex */
   uint32_t watched; /* those that the shader reads and that have been constant so far */
   unsigned width;   /* the number of `attribs` */
   const float *sources[ST_ATTRIB_COUNT]; /* the present value of each of `attribs` */
   bool joins_primitives;                 /* no shader can tell if several are drawn as one */
   bool keeps_materials;                  /* it is drawn with those that a shader had at glBegin */
   GLenum open_mode;
   uint32_t open_start;
   unsigned primitive_count;
   struct gl_immediate_primitive primitives[GL_IMMEDIATE_MAX_PRIMITIVES];
};

#define GL_EVAL_MAP_COUNT (GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1)

/* A curve is a surface whose second order is 1. */
struct gl_eval_map {
   GLint order[2];
   float domain[2][2];
   float *points; /* [i][j][component]; NULL for the initial one */
};

/* What GL_EVAL_BIT saves. Curves come first, then surfaces. */
struct gl_eval_modes {
   bool enabled[2][GL_EVAL_MAP_COUNT];
   bool auto_normal;
   GLint curve_segments, surface_segments[2];
   float curve_domain[2], surface_domain[4];
};

struct gl_eval_state {
   struct gl_eval_modes modes;
   struct gl_eval_map maps[2][GL_EVAL_MAP_COUNT];
};

/* The program's memory that feedback or selection writes 32-bit values to. */
struct gl_result_buffer {
   void *memory;
   GLint size, used;
   bool given, overflowed;
};

struct gl_feedback_state {
   struct pipe_primitive_sink sink;
   struct gl_result_buffer buffer;
   GLenum type;
};

struct gl_select_state {
   struct pipe_primitive_sink sink;
   struct gl_result_buffer buffer;
   GLint record_count;
   bool hit;
   float min_depth, max_depth;
   GLuint name_count;
   GLuint names[MAX_NAME_STACK_DEPTH];
};

/* Targets that share a slot cannot be active together. */
enum gl_query_slot {
   GL_QUERY_SLOT_OCCLUSION,
   GL_QUERY_SLOT_GENERATED,
   GL_QUERY_SLOT_WRITTEN,
   GL_QUERY_SLOT_TIME,
   GL_QUERY_SLOT_COUNT,
};

enum gl_render_condition { GL_CONDITION_NONE, GL_CONDITION_PASSED, GL_CONDITION_FAILED };

struct gl_transform_feedback_state {
   struct gl_transform_feedback *bound, *default_object;
   struct gl_name_table objects;
};

struct gl_vertex_part {
   GLenum render_mode;
   uint32_t primitive_modes; /* a bit for each that the API has */
   struct gl_buffer *buffers[GL_BINDING_COUNT];
   struct gl_buffer_range uniform_buffers[MAX_UNIFORM_BUFFER_BINDINGS];
   struct gl_array_state arrays;
   struct gl_immediate immediate;
   struct gl_eval_state eval;
   struct gl_feedback_state feedback;
   struct gl_select_state select;
   struct gl_transform_feedback_state transform_feedback;
   enum gl_render_condition condition;
   struct gl_name_table queries;
   struct gl_query_object *active_queries[GL_QUERY_SLOT_COUNT];
};

struct gl_vertex_shared {
   struct gl_name_table buffers;
   struct gl_name_table syncs; /* a GLsync is a name in this table */
   atomic_uint buffer_stamp;   /* counts the times that a buffer was mapped or got new storage */
};
