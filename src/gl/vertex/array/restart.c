/* The state of primitive restart. NV_primitive_restart has other names for that of OpenGL 3.1. */
#include "gl/state/group.h"
#include "gl/vertex/array/array.h"

#define AVAIL_RESTART AVAIL_DESKTOP(31, 0)
#define AVAIL_NV_RESTART AVAIL_EXT(EXT_ID(NV_primitive_restart))

void gl_PrimitiveRestartIndex(struct gl_context *ctx, GLuint index)
{
   ctx->vertex.arrays.modes.restart_index = index;
}

void gl_PrimitiveRestartIndexNV(struct gl_context *ctx, GLuint index)
{
   gl_PrimitiveRestartIndex(ctx, index);
}

static const struct gl_query_row queries[] = {
   QUERY(GL_PRIMITIVE_RESTART_INDEX, vertex.arrays.modes.restart_index, AVAIL_RESTART),
   QUERY(GL_PRIMITIVE_RESTART_INDEX_NV, vertex.arrays.modes.restart_index, AVAIL_NV_RESTART),
};

/* They are client state, saved with the arrays. */
#define SWITCH(cap, member, ...) \
   CAPABILITY(cap, vertex.arrays.modes.member, 0, __VA_ARGS__, .not_pushed = true)

static const struct gl_capability_row capabilities[] = {
   SWITCH(GL_PRIMITIVE_RESTART, restart, AVAIL_RESTART),
   SWITCH(GL_PRIMITIVE_RESTART_NV, restart, AVAIL_NV_RESTART),
   SWITCH(GL_PRIMITIVE_RESTART_FIXED_INDEX, restart_at_fixed_index, AVAIL_FIXED_RESTART),
};

const struct gl_state_group gl_restart_group = {GROUP_QUERIES(queries),
                                                GROUP_CAPABILITIES(capabilities)};
