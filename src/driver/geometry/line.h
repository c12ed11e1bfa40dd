/* Lines: aliased, smooth and multisampled, of any width, with or without stipple. */
#pragma once

#include "driver/geometry/geometry.h"

/* Draws one of the segment's lines. */
void sp_draw_line(struct sp_geometry *geometry, unsigned line);
/* For ends that have passed clipping. `facing` is SP_PRIMITIVE_BACK or 0. */
void sp_set_up_line(struct sp_geometry *geometry, const struct sp_vertex ends[2], unsigned facing);
