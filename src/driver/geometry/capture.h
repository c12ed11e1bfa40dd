/* Hands primitives to the draw's sink. */
#pragma once

#include "driver/geometry/geometry.h"

/* `facing` is SP_PRIMITIVE_BACK or 0. */
void sp_capture(const struct sp_geometry *geometry, const struct sp_vertex *vertices,
                unsigned count, unsigned facing);
