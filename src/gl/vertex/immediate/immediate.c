/* glBegin and glEnd. Vertices gather in a batch, across any number of primitives, until another
 * kind of command comes or the batch is full.
 *
 * A vertex holds its position and only those attributes that have changed within the batch; the
 * others are drawn as constants. When one first changes, the vertices so far are widened with the
 * value that it had. Attributes that the vertex shader does not read are never stored. */
#include "gl/vertex/immediate/immediate.h"

#include <stdlib.h>

#include "gl/program/program.h"
#include "gl/state/group.h"
#include "gl/vertex/draw.h"
#include "util/fp_mode.h"

/* In vectors: a batch that stays in the cache, and the most storage worth keeping between them. */
#define FULL_BATCH 4096
#define KEPT_STORAGE (1 << 20)
/* The pipe counts a buffer's bytes in 32 bits. */
#define MAX_STORAGE (INT32_MAX / sizeof(st_vec4))

#define GENERIC_ATTRIBS (UINT32_MAX << ST_ATTRIB_GENERIC0)

static bool is_fixed_function(const struct gl_context *ctx)
{
   return !ctx->st.programs[PIPE_SHADER_VERTEX];
}

static bool reserve(struct gl_context *ctx, size_t vectors)
{
   struct gl_immediate *batch = &ctx->vertex.immediate;
   if (vectors <= MAX_STORAGE && util_array_reserve(&batch->storage, vectors))
      return true;
   gl_error(ctx, GL_OUT_OF_MEMORY, "storing %u vertices", batch->vertex_count);
   return false;
}

bool gl_immediate_grow(struct gl_context *ctx)
{
   return reserve(ctx, ctx->vertex.immediate.storage.count + ctx->vertex.immediate.width);
}

/* Starts storing `attrib`, whose value is always at `source`, with every vertex. */
static void widen(struct gl_context *ctx, unsigned attrib, const float *source, const float *so_far)
{
   struct gl_immediate *batch = &ctx->vertex.immediate;
   size_t width = batch->width;
   size_t place = __builtin_popcount(batch->attribs & (BIT(attrib) - 1));
   if (!reserve(ctx, batch->vertex_count * (width + 1)))
      return;

   for (size_t v = batch->vertex_count; v-- > 0;) {
      const st_vec4 *from = batch->storage.data + v * width;
      st_vec4 *to = batch->storage.data + v * (width + 1);
      for (size_t i = width; i-- > 0;)
         to[i + (i >= place)] = from[i];
      memcpy(&to[place], so_far, sizeof *to);
   }
   for (size_t i = width; i > place; i--)
      batch->sources[i] = batch->sources[i - 1];
   batch->sources[place] = source;
   batch->storage.count += batch->vertex_count;
   batch->width++;
   batch->attribs |= BIT(attrib);
   batch->watched &= ~BIT(attrib);
}

static bool same_bits(const float a[4], const float b[4])
{
   uint32_t bits[2][4];
   memcpy(bits[0], a, sizeof bits[0]);
   memcpy(bits[1], b, sizeof bits[1]);
   return memcmp(bits[0], bits[1], sizeof bits[0]) == 0;
}

void gl_immediate_watched_attrib(struct gl_context *ctx, unsigned attrib, st_vec4 value)
{
   const float *current = ctx->st.vertex.current[attrib].f;
   union st_attrib_value next = {value};
   if (ctx->vertex.immediate.vertex_count && !same_bits(current, next.f))
      widen(ctx, attrib, current, current);
}

static void draw_finished_primitives(struct gl_context *ctx)
{
   struct gl_immediate *batch = &ctx->vertex.immediate;
   uint32_t materials = is_fixed_function(ctx) ? batch->attribs & GENERIC_ATTRIBS : 0;
   unsigned count = batch->primitive_count;
   if (!count)
      return;

   batch->primitive_count = 0;
   if (materials)
      st_set_varying_materials(&ctx->st, materials);
   if (batch->keeps_materials || gl_validate_for_draw(ctx)) {
      st_bind_packed_vertices(&ctx->st, &(struct st_packed_vertices){
                                           .attribs = batch->attribs,
                                           .memory = batch->storage.data,
                                        });
      for (unsigned i = 0; i < count; i++) {
         const struct gl_immediate_primitive *primitive = &batch->primitives[i];
         gl_submit_draw(ctx, &(struct pipe_draw_info){
                                .mode = primitive->mode,
                                .start = primitive->start,
                                .count = primitive->count,
                             });
      }
   }
   if (materials)
      st_set_varying_materials(&ctx->st, 0);
}

static void free_storage(struct gl_context *ctx)
{
   free(ctx->vertex.immediate.storage.data);
   memset(&ctx->vertex.immediate.storage, 0, sizeof ctx->vertex.immediate.storage);
}

void gl_flush_vertices(struct gl_context *ctx)
{
   struct gl_immediate *batch = &ctx->vertex.immediate;
   if (gl_inside_begin_end(ctx))
      return;

   gl_clear_mode(ctx, GL_MODE_VERTICES_PENDING);
   draw_finished_primitives(ctx);
   batch->storage.count = 0;
   batch->vertex_count = 0;
   batch->watched = 0;
   if (batch->storage.capacity > KEPT_STORAGE)
      free_storage(ctx);
}

/* Inside glBegin: draws the finished primitives and keeps only the open one. */
static void retire_finished_primitives(struct gl_context *ctx)
{
   struct gl_immediate *batch = &ctx->vertex.immediate;
   size_t retired = (size_t)batch->open_start * batch->width;
   if (!retired)
      return;

   draw_finished_primitives(ctx);
   batch->storage.count -= retired;
   batch->vertex_count -= batch->open_start;
   batch->open_start = 0;
   memmove(batch->storage.data, batch->storage.data + retired,
           batch->storage.count * sizeof(st_vec4));
}

void gl_immediate_material(struct gl_context *ctx, unsigned attrib, const float before[4],
                           const float after[4])
{
   struct gl_immediate *batch = &ctx->vertex.immediate;
   if (same_bits(before, after))
      return;
   if (!gl_inside_begin_end(ctx)) {
      gl_flush_pending_vertices(ctx);
      return;
   }
   /* A shader sees materials as uniforms, which hold for the whole of the open primitive. */
   if (!is_fixed_function(ctx)) {
      batch->keeps_materials = true;
      batch->joins_primitives = false;
   } else if (!(batch->attribs & BIT(attrib))) {
      retire_finished_primitives(ctx);
      if (batch->vertex_count)
         widen(ctx, attrib, ctx->st.lighting.material[attrib - ST_ATTRIB_GENERIC0], before);
   }
}

/* From GLSL 1.30 on, shaders can read the numbers of vertices and primitives within a draw. */
static bool may_join_primitives(const struct gl_context *ctx)
{
   const struct glsl_program *program = gl_program_in_use(ctx);
   return !program || (program->version < 130 && !ctx->program.capturing);
}

static NOINLINE bool start_batch(struct gl_context *ctx)
{
   UTIL_FP_SCOPE();
   struct gl_immediate *batch = &ctx->vertex.immediate;
   if (!gl_may_draw(ctx) || !gl_validate_for_draw(ctx))
      return false;
   batch->attribs = BIT(ST_ATTRIB_POSITION);
   batch->width = 1;
   batch->keeps_materials = false;
   batch->joins_primitives = may_join_primitives(ctx);
   batch->watched = ctx->st.vertex.inputs_read & ~ST_POSITION_ALIASES;
   return true;
}

bool gl_immediate_begin(struct gl_context *ctx, GLenum mode)
{
   struct gl_immediate *batch = &ctx->vertex.immediate;
   if (unlikely(gl_inside_begin_end(ctx))) {
      gl_error(ctx, GL_INVALID_OPERATION, "called between glBegin and glEnd");
      return false;
   }
   if (!gl_check_primitive_mode(ctx, mode) || (!batch->primitive_count && !start_batch(ctx)) ||
       !gl_ready_for_mode(ctx, mode))
      return false;
   batch->open_mode = mode;
   batch->open_start = batch->vertex_count;
   gl_clear_mode(ctx, GL_MODE_VERTICES_PENDING);
   gl_set_mode(ctx, GL_MODE_BEGIN_END);
   return true;
}

void gl_Begin(struct gl_context *ctx, GLenum mode)
{
   gl_immediate_begin(ctx, mode);
}

/* The vertices of each primitive in a mode whose primitives stand alone, or else 0. */
static unsigned separate_primitive_size(GLenum mode)
{
   switch (mode) {
   case GL_POINTS: return 1;
   case GL_LINES: return 2;
   case GL_TRIANGLES: return 3;
   case GL_QUADS: return 4;
   default: return 0;
   }
}

static void close_primitive(struct gl_immediate *batch)
{
   uint32_t count = batch->vertex_count - batch->open_start;
   unsigned size = separate_primitive_size(batch->open_mode);
   unsigned left_over = size ? count % size : 0;

   count -= left_over;
   batch->vertex_count -= left_over;
   batch->storage.count -= (size_t)left_over * batch->width;
   if (!count)
      return;

   unsigned last = batch->primitive_count - 1;
   if (size && batch->primitive_count && batch->primitives[last].mode == batch->open_mode) {
      batch->primitives[last].count += count;
   } else {
      batch->primitives[batch->primitive_count++] =
         (struct gl_immediate_primitive){batch->open_mode, batch->open_start, count};
   }
}

static NOINLINE void end_batch(struct gl_context *ctx)
{
   UTIL_FP_SCOPE();
   gl_flush_vertices(ctx);
}

void gl_End(struct gl_context *ctx)
{
   struct gl_immediate *batch = &ctx->vertex.immediate;
   if (unlikely(!gl_inside_begin_end(ctx))) {
      gl_error(ctx, GL_INVALID_OPERATION, "called without glBegin");
      return;
   }
   close_primitive(batch);
   gl_clear_mode(ctx, GL_MODE_BEGIN_END);
   gl_set_mode(ctx, GL_MODE_VERTICES_PENDING);
   if (batch->primitive_count == GL_IMMEDIATE_MAX_PRIMITIVES ||
       batch->storage.count >= FULL_BATCH || !batch->joins_primitives)
      end_batch(ctx);
}

void gl_PrimitiveRestartNV(struct gl_context *ctx)
{
   bool was_inside = gl_inside_begin_end(ctx);
   gl_End(ctx);
   if (was_inside)
      gl_immediate_begin(ctx, ctx->vertex.immediate.open_mode);
}

void gl_draw_rectangle(struct gl_context *ctx, st_vec4 corners)
{
   if (!gl_immediate_begin(ctx, GL_POLYGON))
      return;
   gl_emit_vertex(ctx, (st_vec4){corners[0], corners[1], 0, 1});
   gl_emit_vertex(ctx, (st_vec4){corners[2], corners[1], 0, 1});
   gl_emit_vertex(ctx, (st_vec4){corners[2], corners[3], 0, 1});
   gl_emit_vertex(ctx, (st_vec4){corners[0], corners[3], 0, 1});
   gl_End(ctx);
}

const struct gl_state_group gl_immediate_group = {.fini = free_storage};
