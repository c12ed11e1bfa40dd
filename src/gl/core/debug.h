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
