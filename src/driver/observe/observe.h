/* A rehearsal of a draw for a pipe_observer. It takes the route of a shader that exports depth, so
 * no summary or early test spares a fragment, but it writes no colour, and depth and stencil only
 * in a copy. The real draw that follows cannot tell that it took place. */
#pragma once

#include <pthread.h>

#include "driver/raster/tile.h"
#include "pipe/p_context.h"

struct sp_observation {
   struct pipe_observer *observer;
   pthread_mutex_t lock;   /* guards the observer and the rest */
   struct util_map copies; /* of the tiles that the draw has reached */
   struct sp_observed_group records[SP_SHADE_RUN * SP_BLOCK_GROUPS];
};

bool sp_observe_draw(struct pipe_context *pipe, const struct pipe_draw_info *info,
                     struct pipe_observer *observer);

/* Runs the fragment kernel of a rehearsal on the tile's arguments, which touch `blocks`. */
void sp_observe_run(struct sp_tile *tile, uint64_t blocks);
