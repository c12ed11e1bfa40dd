/* Polygon and line stipple, as masks of a block's pixels. */
#pragma once

#include "driver/raster/tile.h"

uint64_t sp_stipple_mask(const struct sp_tile *tile, const struct sp_primitive *primitive,
                         unsigned block);
