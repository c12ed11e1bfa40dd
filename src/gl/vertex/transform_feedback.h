/* Transform feedback objects. */
#pragma once

#include "gl/vertex/buffer/buffer.h"

struct gl_transform_feedback {
   struct gl_object object;
   struct gl_buffer_range buffers[PIPE_MAX_SO_BUFFERS];

   struct gl_program *program; /* NULL unless it is active */
   bool paused;
   GLenum mode;
   unsigned stride[PIPE_MAX_SO_BUFFERS]; /* bytes; 0 for a buffer that is not written */
   struct pipe_stream_output_target targets[PIPE_MAX_SO_BUFFERS]; /* they hold references */

   bool has_ended;
   uint32_t vertex_count; /* as of the last glEndTransformFeedback */
};

/* Before a draw that is captured: gives the pipe the present storage of the buffers. */
void gl_transform_feedback_bind_targets(struct gl_context *ctx);
/* After that: how many more vertices fit. */
uint32_t gl_transform_feedback_room(const struct gl_transform_feedback *feedback);
/* NULL if there is no such object. */
struct gl_transform_feedback *gl_lookup_transform_feedback(struct gl_context *ctx, GLuint name);
