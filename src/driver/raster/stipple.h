/* Polygon and line stipple, as masks of a block's pixels. */
#pragma once

#include "driver/raster/tile.h"

/* Thins out tile->masks, and returns the blocks that are still touched. */
uint64_t sp_apply_stipple(struct sp_tile *tile, const struct sp_primitive *primitive,
                          uint64_t blocks);
