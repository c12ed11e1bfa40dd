/* What the glGen*, glBind* and glDelete* commands of this folder's objects have in common. */
#pragma once

#include "gl/core/context.h"

void gl_vertex_gen_names(struct gl_context *ctx, struct gl_name_table *table, GLsizei count,
                         GLuint *names);

/* `unbind` takes each deleted object out of the context. */
void gl_vertex_delete_names(struct gl_context *ctx, struct gl_name_table *table, GLsizei count,
                            const GLuint *names, void (*unbind)(struct gl_context *, void *));

/* The named object with a new reference, made by `create` on first use. NULL after raising the
 * error. */
void *gl_vertex_acquire_or_create(struct gl_context *ctx, struct gl_name_table *table, GLuint name,
                                  bool must_be_generated,
                                  void *(*create)(struct gl_context *, GLuint));
