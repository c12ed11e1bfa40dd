/* Sorts the batch's primitives by tile, keeping their order. */
#pragma once

#include "driver/geometry/geometry.h"

/* Leaves the bins empty, and returns false, when memory runs out. */
bool sp_bin_primitives(struct sp_geometry *geometry, struct sp_bins *bins);
