/* Gives a draw its own view of the bound vertices and of its indices. */
#pragma once

#include "driver/context/context.h"

struct sp_draw_source {
   const struct pipe_draw_info *info;
   uint32_t count; /* of vertices, or of the indices that exist */
   bool borrows;   /* the draw reads the caller's memory, and must have done so before returning */
};

/* Sets the draw's indices, to start with the first that it uses, and its streams. False when memory
 * runs out. */
bool sp_capture_vertices(struct sp_context *ctx, struct sp_draw *draw,
                         struct sp_draw_source *source);
