/* The inline heart of glVertex, glColor and their relatives, which families.py wraps. */
#pragma once

#include "gl/core/context.h"

/* Makes room for one more vertex. False after raising the error. */
bool gl_immediate_grow(struct gl_context *ctx);

/* A watched attribute is about to be set. */
void gl_immediate_watched_attrib(struct gl_context *ctx, unsigned attrib, st_vec4 value);

static ALWAYS_INLINE void gl_emit_vertex(struct gl_context *ctx, st_vec4 position)
{
   struct gl_immediate *batch = &ctx->vertex.immediate;
   unsigned width = batch->width;
   if (unlikely(!gl_inside_begin_end(ctx)))
      return;
   if (unlikely(batch->storage.capacity - batch->storage.count < width) && !gl_immediate_grow(ctx))
      return;

   st_vec4 *vertex = batch->storage.data + batch->storage.count;
   batch->storage.count += width;
   batch->vertex_count++;
   vertex[0] = position;
   for (unsigned i = 1; i < width; i++)
      memcpy(&vertex[i], batch->sources[i], sizeof *vertex);
}

static ALWAYS_INLINE void gl_set_current(struct gl_context *ctx, unsigned attrib, st_vec4 value)
{
   if (unlikely(ctx->vertex.immediate.watched & BIT(attrib)))
      gl_immediate_watched_attrib(ctx, attrib, value);
   ctx->st.vertex.current[attrib].vector = value;
}

/* For the glVertexP family: decodes the first `count` components. False after raising the error. */
bool gl_unpack_attrib(struct gl_context *ctx, GLenum type, bool normalized, unsigned count,
                      GLuint word, st_vec4 *value);

void gl_set_texcoord(struct gl_context *ctx, GLenum target, st_vec4 value);
void gl_set_generic(struct gl_context *ctx, GLuint index, st_vec4 value);
void gl_set_raster_position(struct gl_context *ctx, st_vec4 position);
void gl_set_window_position(struct gl_context *ctx, st_vec4 position);
void gl_draw_rectangle(struct gl_context *ctx, st_vec4 corners);

/* glBegin, for commands that draw through immediate mode. False after raising the error. */
bool gl_immediate_begin(struct gl_context *ctx, GLenum mode);
