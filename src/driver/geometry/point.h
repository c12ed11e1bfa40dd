/* Points: aliased, smooth, multisampled and sprites. */
#pragma once

#include "driver/geometry/geometry.h"

/* Draws one of the segment's points. */
void sp_draw_point(struct sp_geometry *geometry, unsigned point);
/* For a vertex that has passed clipping. `facing` is SP_PRIMITIVE_BACK or 0. */
void sp_set_up_point(struct sp_geometry *geometry, const struct sp_vertex *vertex, unsigned facing);
