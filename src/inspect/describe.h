/* Puts a context's state and its commands in GL's own words. */
#pragma once

#include "gl/core/watcher.h"
#include "inspect/protocol.h"

/* The body of a message that is being put together. */
struct inspect_text {
   UTIL_ARRAY(char) bytes;
   bool out_of_memory;
};

/* Each appends what protocol.h gives for its message. */
void inspect_describe_state(struct inspect_text *text, const struct gl_context *ctx);
void inspect_describe_groups(struct inspect_text *text, const struct gl_context *ctx);
void inspect_describe_program(struct inspect_text *text, const struct gl_context *ctx);
struct inspect_target inspect_describe_target(struct inspect_text *text,
                                              const struct gl_context *ctx);

/* A command's name and arguments. */
struct inspect_call {
   const char *name;
   char arguments[160];
};

struct inspect_call inspect_describe_draw(const struct gl_context *ctx,
                                          const struct pipe_draw_info *info);
struct inspect_call inspect_describe_clear(const struct gl_context *ctx,
                                           const struct gl_clear_request *request);
/* The GL function that is running. */
const char *inspect_function_name(const struct gl_context *ctx);
