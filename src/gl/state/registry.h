/* Every state group, and look-up of their rows. */
#pragma once

#include "gl/state/group.h"

extern const struct gl_state_group *const gl_state_groups[];
extern const unsigned gl_state_group_count;

/* Each gives NULL if the context has no such row. */
const struct gl_query_row *gl_find_query(const struct gl_context *ctx, GLenum pname, bool indexed);
const struct gl_capability_row *gl_find_capability(const struct gl_context *ctx, GLenum cap);

bool gl_capability_get(struct gl_context *ctx, const struct gl_capability_row *row);
void gl_capability_set(struct gl_context *ctx, const struct gl_capability_row *row, bool enable);
/* False after raising the error. */
bool gl_check_capability_index(struct gl_context *ctx, const struct gl_capability_row *row,
                               GLuint index);

/* The member that a row's `place` names. */
static inline uint8_t *gl_place(struct gl_context *ctx, uint32_t place)
{
   return (uint8_t *)ctx + place;
}
