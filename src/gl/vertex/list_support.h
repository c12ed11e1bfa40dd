/* What display lists need from vertex processing. Attributes are numbered by enum st_attrib, and a
 * vertex is four floats for each attribute of a mask, lowest first. */
#pragma once

#include "gl/core/context.h"

/* Sets a current value. The position, and generic attribute 0, make a vertex inside glBegin. */
void gl_set_attrib(struct gl_context *ctx, unsigned attrib, const float value[4]);

typedef void gl_attrib_callback(struct gl_context *ctx, unsigned attrib, const float value[4]);

/* Whether glArrayElement(index) stands for glPrimitiveRestartNV. */
bool gl_array_element_restarts(const struct gl_context *ctx, GLint index);
/* Hands over element `index` of each enabled array, the position last. */
void gl_array_element_fetch(struct gl_context *ctx, GLint index, gl_attrib_callback *callback);

/* A draw with its own copy of the vertices. It never changes, so any context may run it. */
struct gl_captured_draw;

/* Copies what a draw would read from the enabled arrays; `index_type` is 0 for glDrawArrays.
 * Raises no error but sets *error, and then returns NULL. */
struct gl_captured_draw *gl_capture_draw(struct gl_context *ctx, GLenum mode, GLint first,
                                         GLsizei count, GLenum index_type, const void *indices,
                                         GLint base_vertex, GLenum *error);
/* Copies the vertices between one glBegin and its glEnd. `attribs` must hold the position, `mode`
 * be valid and `count` not 0. NULL when memory runs out. */
struct gl_captured_draw *gl_capture_vertices(struct gl_context *ctx, GLenum mode, uint32_t attribs,
                                             const float *vertices, size_t count);
/* Checks for glBegin and flushes vertices by itself, where it must. */
void gl_captured_draw_run(struct gl_context *ctx, const struct gl_captured_draw *draw);
void gl_captured_draw_free(struct gl_captured_draw *draw);

/* The floats in one control point of an evaluator map, or 0 if there is no such target. */
unsigned gl_map_components(GLenum target);
