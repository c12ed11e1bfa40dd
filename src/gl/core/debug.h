/* Debug output, for the messages that the driver itself makes. */
#pragma once

#include "gl/core/context.h"

struct gl_debug_message {
   GLenum source, type, severity;
   GLuint id;
   GLsizei length;
   const char *text; /* NUL-terminated */
};

/* Passes a message to the callback or the log, unless it is filtered out. */
void gl_debug_emit(struct gl_context *ctx, const struct gl_debug_message *message);

/* The text of an open debug group, from 1 for the outermost; NULL beyond the innermost. */
const char *gl_debug_group_text(const struct gl_context *ctx, int depth);
/* Copies an object's label, which is empty if it has none. */
void gl_copy_label(const struct gl_object *object, char label[MAX_LABEL_LENGTH]);
