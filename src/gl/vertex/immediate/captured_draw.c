/* The draws of display lists. A long one lives in a buffer and is drawn from there. A short one is
 * replayed through immediate mode, where it may merge with its neighbours. */
#include <stdlib.h>

#include "gl/vertex/array/array.h"
#include "gl/vertex/draw.h"
#include "gl/vertex/immediate/immediate.h"
#include "gl/vertex/list_support.h"

#define MAX_SHORT_DRAW 16 /* vertices */
#define RESTART_INDEX UINT32_MAX
#define RESTART_ELEMENT INT64_MIN

struct gl_captured_draw {
   GLenum mode;
   uint32_t attribs;
   unsigned width; /* the number of `attribs` */
   uint32_t vertex_count, index_count;
   /* The vertices and then any 32-bit indices. NULL for a short draw. */
   struct pipe_resource *buffer;
   bool restarts;
   /* True for glBegin and glEnd. Array draws leave the current values indeterminate (OpenGL 2.1,
    * 2.8), but programs count on finding them unchanged. */
   bool sets_current;
   /* All vertices of a short draw. For a long one that sets the current values, the last. */
   st_vec4 vertices[];
};

static st_vec4 load_vector(const float *values)
{
   return (st_vec4){values[0], values[1], values[2], values[3]};
}

/* Sets every attribute of the vertex but its position, and returns where the next one starts. */
static const float *set_current_values(struct gl_context *ctx, uint32_t attribs,
                                       const float *vertex)
{
   FOR_EACH_BIT(attrib, attribs & ~BIT(ST_ATTRIB_POSITION)) {
      vertex += 4;
      gl_set_current(ctx, attrib, load_vector(vertex));
   }
   return vertex + 4;
}

static void replay_vertices(struct gl_context *ctx, GLenum mode, uint32_t attribs,
                            const float *vertices, size_t count)
{
   bool begun = gl_immediate_begin(ctx, mode);
   for (size_t i = 0; i < count; i++) {
      st_vec4 position = load_vector(vertices);
      vertices = set_current_values(ctx, attribs, vertices);
      gl_emit_vertex(ctx, position);
   }
   if (begun)
      gl_End(ctx);
}

static void replay_keeping_current(struct gl_context *ctx, const struct gl_captured_draw *draw)
{
   uint32_t attribs = draw->attribs & ~BIT(ST_ATTRIB_POSITION);
   st_vec4 saved[ST_ATTRIB_COUNT];
   FOR_EACH_BIT(attrib, attribs)
      saved[attrib] = ctx->st.vertex.current[attrib].vector;
   replay_vertices(ctx, draw->mode, draw->attribs, (const float *)draw->vertices,
                   draw->vertex_count);
   FOR_EACH_BIT(attrib, attribs)
      gl_set_current(ctx, attrib, saved[attrib]);
}

static size_t vertex_bytes(const struct gl_captured_draw *draw)
{
   return (size_t)draw->vertex_count * draw->width * sizeof(st_vec4);
}

void gl_captured_draw_free(struct gl_captured_draw *draw)
{
   if (draw)
      pipe_resource_reference(&draw->buffer, NULL);
   free(draw);
}

/* Sets *contents to where the vertices and indices must be written. NULL when memory runs out. */
static struct gl_captured_draw *create(struct gl_context *ctx, GLenum mode, uint32_t attribs,
                                       uint64_t vertex_count, uint32_t index_count,
                                       st_vec4 **contents)
{
   unsigned width = __builtin_popcount(attribs);
   bool is_short = !index_count && vertex_count <= MAX_SHORT_DRAW;
   struct gl_captured_draw *draw =
      malloc(sizeof *draw + (is_short ? vertex_count : 1) * width * sizeof(st_vec4));
   if (!draw)
      return NULL;

   *draw = (struct gl_captured_draw){
      .mode = mode,
      .attribs = attribs,
      .width = width,
      .vertex_count = (uint32_t)vertex_count,
      .index_count = index_count,
   };
   *contents = draw->vertices;
   if (is_short)
      return draw;

   struct pipe_context *pipe = ctx->st.pipe;
   draw->buffer = gl_buffer_storage_create(
      ctx, vertex_count * width * sizeof(st_vec4) + (uint64_t)index_count * sizeof(uint32_t),
      false);
   *contents = draw->buffer ? pipe->buffer_map(pipe, draw->buffer, PIPE_MAP_WRITE) : NULL;
   if (*contents)
      return draw;
   gl_captured_draw_free(draw);
   return NULL;
}

struct gl_captured_draw *gl_capture_vertices(struct gl_context *ctx, GLenum mode, uint32_t attribs,
                                             const float *vertices, size_t count)
{
   st_vec4 *contents;
   struct gl_captured_draw *draw = create(ctx, mode, attribs, count, 0, &contents);
   if (!draw)
      return NULL;

   draw->sets_current = true;
   memcpy(contents, vertices, vertex_bytes(draw));
   if (draw->buffer)
      memcpy(draw->vertices, contents + (count - 1) * draw->width, draw->width * sizeof(st_vec4));
   return draw;
}

/* The array elements that a draw names, in order. */
struct elements {
   uint32_t count;
   int64_t base;
   unsigned index_size; /* 0 if they simply count up from the base */
   const char *indices;
   bool restarts;
   uint32_t restart_index;
};

static int64_t element_at(const struct elements *elements, uint32_t i)
{
   if (!elements->index_size)
      return elements->base + i;
   uint32_t index = 0; /* hosts are little-endian */
   memcpy(&index, elements->indices + (size_t)i * elements->index_size, elements->index_size);
   return elements->restarts && index == elements->restart_index ? RESTART_ELEMENT
                                                                 : elements->base + index;
}

static void fetch_vertices(struct gl_context *ctx, const struct st_arrays *arrays,
                           const struct elements *elements, st_vec4 *out)
{
   uint32_t attribs = gl_arrays_fetched_attribs(arrays);
   for (uint32_t i = 0; i < elements->count; i++) {
      FOR_EACH_BIT(attrib, attribs)
         *out++ = gl_array_fetch(ctx, st_array_for_input(arrays, attrib), element_at(elements, i));
   }
}

/* The run of elements that holds all those named, if that is shorter than their list. */
static bool find_shorter_run(const struct elements *elements, struct elements *run)
{
   if (!elements->index_size)
      return false;
   int64_t lowest = INT64_MAX, highest = INT64_MIN;
   for (uint32_t i = 0; i < elements->count; i++) {
      int64_t element = element_at(elements, i);
      if (element == RESTART_ELEMENT)
         continue;
      lowest = MIN2(lowest, element);
      highest = MAX2(highest, element);
   }
   if (elements->count <= MAX_SHORT_DRAW || highest < lowest ||
       highest - lowest + 1 >= elements->count)
      return false;
   *run = (struct elements){.count = (uint32_t)(highest - lowest + 1), .base = lowest};
   return true;
}

static struct gl_captured_draw *capture(struct gl_context *ctx, GLenum mode,
                                        const struct st_arrays *arrays,
                                        const struct elements *elements)
{
   struct elements stored = *elements;
   bool is_run = find_shorter_run(elements, &stored);
   uint32_t index_count = is_run || elements->restarts ? elements->count : 0;
   st_vec4 *contents;
   struct gl_captured_draw *draw =
      create(ctx, mode, gl_arrays_fetched_attribs(arrays), stored.count, index_count, &contents);
   if (!draw)
      return NULL;

   draw->restarts = elements->restarts;
   fetch_vertices(ctx, arrays, &stored, contents);
   uint32_t *indices = (uint32_t *)(contents + (size_t)stored.count * draw->width);
   for (uint32_t i = 0; i < index_count; i++) {
      int64_t element = element_at(elements, i);
      if (element == RESTART_ELEMENT)
         indices[i] = RESTART_INDEX;
      else
         indices[i] = is_run ? (uint32_t)(element - stored.base) : i;
   }
   return draw;
}

/* NULL if the indices are not all inside the element array buffer. */
static const char *locate_indices(struct gl_context *ctx, const void *indices, size_t size)
{
   struct gl_vertex_array *object = ctx->vertex.arrays.bound;
   if (!object->state.index_buffer)
      return indices;

   gl_buffer_reference_storage(object->state.index_buffer, &object->index_storage);
   struct pipe_resource *storage = object->index_storage;
   size_t offset = (uintptr_t)indices;
   if (!storage || offset > storage->width0 || size > storage->width0 - offset)
      return NULL;
   const char *start =
      ctx->st.pipe->buffer_map(ctx->st.pipe, storage, PIPE_MAP_READ | PIPE_MAP_PIN);
   return start ? start + offset : NULL;
}

static GLenum capture_error(const struct gl_context *ctx, GLenum mode, GLint first, GLsizei count,
                            GLenum index_type)
{
   const struct gl_buffer *index_buffer = ctx->vertex.arrays.bound->state.index_buffer;
   if (first < 0 || count < 0)
      return GL_INVALID_VALUE;
   if (!gl_is_primitive_mode(ctx, mode) || (index_type && !gl_index_size(ctx, index_type)))
      return GL_INVALID_ENUM;
   if (ctx->vertex.arrays.reads_mapped_buffer || (index_type && gl_buffer_is_busy(index_buffer)))
      return GL_INVALID_OPERATION;
   return GL_NO_ERROR;
}

struct gl_captured_draw *gl_capture_draw(struct gl_context *ctx, GLenum mode, GLint first,
                                         GLsizei count, GLenum index_type, const void *indices,
                                         GLint base_vertex, GLenum *error)
{
   const struct st_arrays *arrays = gl_arrays_get(ctx);
   *error = capture_error(ctx, mode, first, count, index_type);
   if (*error)
      return NULL;

   struct elements elements = {.count = count, .base = index_type ? base_vertex : first};
   if (index_type) {
      elements.index_size = gl_index_size(ctx, index_type);
      elements.indices = locate_indices(ctx, indices, (size_t)count * elements.index_size);
      elements.restarts = gl_restart_index(ctx, elements.index_size, &elements.restart_index);
   }
   /* A draw of nothing is kept, for the errors that running it can raise. */
   if (!(arrays->usable & ST_POSITION_ALIASES) || (index_type && !elements.indices))
      elements = (struct elements){0};

   struct gl_captured_draw *draw = capture(ctx, mode, arrays, &elements);
   if (!draw)
      *error = GL_OUT_OF_MEMORY;
   return draw;
}

static void draw_from_buffer(struct gl_context *ctx, const struct gl_captured_draw *draw)
{
   struct pipe_draw_info info = {.mode = draw->mode, .count = draw->vertex_count};
   if (draw->index_count) {
      info.count = draw->index_count;
      info.index_size = sizeof(uint32_t);
      info.primitive_restart = draw->restarts;
      info.restart_index = RESTART_INDEX;
      info.index_resource = draw->buffer;
      info.index_offset = vertex_bytes(draw);
   }
   st_bind_packed_vertices(
      &ctx->st, &(struct st_packed_vertices){.attribs = draw->attribs, .resource = draw->buffer});
   gl_submit_draw(ctx, &info);
}

void gl_captured_draw_run(struct gl_context *ctx, const struct gl_captured_draw *draw)
{
   const float *vertices = (const float *)draw->vertices;
   if (gl_inside_begin_end(ctx)) {
      gl_error(ctx, GL_INVALID_OPERATION, "a list draws between glBegin and glEnd");
   } else if (!draw->buffer && !draw->sets_current) {
      replay_keeping_current(ctx, draw);
   } else if (!draw->buffer) {
      replay_vertices(ctx, draw->mode, draw->attribs, vertices, draw->vertex_count);
   } else {
      gl_flush_pending_vertices(ctx);
      if (gl_may_draw(ctx) && gl_ready_for_mode(ctx, draw->mode) && gl_validate_for_draw(ctx))
         draw_from_buffer(ctx, draw);
      if (draw->sets_current)
         set_current_values(ctx, draw->attribs, vertices);
   }
}
