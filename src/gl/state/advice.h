/* The usual stencil mistakes that state alone gives away, for KHR_debug and the inspector. */
#pragma once

#include "gl/core/context.h"

/* These are the ids of the debug messages. */
enum gl_mistake {
   GL_MISTAKE_NO_STENCIL_BUFFER = 1,
   GL_MISTAKE_REFERENCE_OUT_OF_RANGE,
   GL_MISTAKE_NEVER_CLEARED,
   GL_MISTAKE_CLEAR_MASKED,
   GL_MISTAKE_CLEAR_SCISSORED,
   GL_MISTAKE_CLEAR_PARTLY_MASKED,
   GL_MISTAKE_CLEAR_PARTLY_SCISSORED,
   GL_MISTAKE_DEPTH_CLEAR_MASKED,
};

struct gl_advice {
   const char *name, *title, *fix;
   bool may_be_meant;
   char problem[240];
};

/* Each returns a bit for every enum gl_mistake that it finds. A draw's state must be validated. */
unsigned gl_find_draw_mistakes(struct gl_context *ctx);
/* `buffers` is a set of enum pipe_clear_flags. */
unsigned gl_find_clear_mistakes(const struct gl_context *ctx, unsigned buffers);

/* Explains a mistake that has just been found. */
struct gl_advice gl_advise(const struct gl_context *ctx, enum gl_mistake mistake);
/* Sends a debug message for each that the context has not been told of yet. */
void gl_report_mistakes(struct gl_context *ctx, unsigned mistakes);

/* The state that back faces are drawn with. */
static inline const struct st_stencil_face *gl_back_stencil_face(const struct gl_context *ctx)
{
   return &ctx->st.stencil.face[ctx->st.stencil.two_side ? ST_STENCIL_TWO_SIDE_BACK : ST_BACK];
}
