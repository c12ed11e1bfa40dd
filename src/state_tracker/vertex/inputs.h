/* Feeds the bound vertex shader: from arrays where there are any, else from the current values.
 * Bind after st_validate(), which decides what the shader reads. */
#pragma once

#include "state_tracker/st_context.h"

#define ST_POSITION_ALIASES (BIT(ST_ATTRIB_POSITION) | BIT(ST_ATTRIB_GENERIC0))

struct st_array {
   struct pipe_vertex_element format; /* with no buffer index or offset */
   uint32_t stride;
   struct pipe_resource *resource; /* NULL for the program's memory */
   const void *pointer;            /* or an offset into the resource */
};

struct st_arrays {
   uint32_t usable;         /* a mask of those that are enabled and have something to read */
   bool position_is_shared; /* generic attribute 0 and the position are one */
   struct st_array array[ST_ATTRIB_COUNT];
};

/* Vertices of four floats for each attribute of a mask, lowest first. */
struct st_packed_vertices {
   uint32_t attribs; /* the position is among them, and stands for generic attribute 0 too */
   struct pipe_resource *resource; /* or else */
   const void *memory;
};

/* The array that feeds `attrib`, or NULL for the current value. */
const struct st_array *st_array_for_input(const struct st_arrays *arrays, unsigned attrib);

void st_rebind_arrays(struct st_context *st, const struct st_arrays *arrays);

/* Call st_vertex_forget_bindings() after any change to `arrays`. */
static inline void st_bind_arrays(struct st_context *st, const struct st_arrays *arrays)
{
   if (!st->vertex.arrays_bound || st->vertex.bound_inputs != st->vertex.inputs_read)
      st_rebind_arrays(st, arrays);
}

void st_bind_packed_vertices(struct st_context *st, const struct st_packed_vertices *vertices);

/* Each marks the fixed-function vertex shader dirty if the value is new. */
void st_set_varying_materials(struct st_context *st, uint32_t attribs);
void st_set_point_size_array(struct st_context *st, bool enabled);

/* Sends primitives to `sink`, with every output computed, or to the rasterizer if it is NULL. */
void st_set_primitive_sink(struct st_context *st, struct pipe_primitive_sink *sink);
