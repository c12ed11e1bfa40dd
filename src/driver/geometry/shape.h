/* Gives the interpolation of a point or line its coverage, and adds it to the batch. */
#pragma once

#include "driver/geometry/geometry.h"

/* The line through (x, y) with the normal (a, b) pointing inwards, in subpixels. A sample on it is
 * inside only if it is a left edge or a bottom one, so that it belongs to one of two neighbours. */
struct sp_half_plane {
   int32_t a, b, x, y;
};

/* For two that face each other, or the three of a triangle. */
void sp_set_edges(struct sp_primitive *model, const struct sp_half_plane *planes, unsigned count);

/* The box must not be empty. */
void sp_add_shape(struct sp_geometry *geometry, const struct sp_primitive *model,
                  struct sp_rect box);

/* Scissors the box. The model's edges hold as they are, so edges of zeros leave all of it. */
void sp_add_box(struct sp_geometry *geometry, const struct sp_primitive *model, struct sp_rect box);
/* A convex quadrilateral, in subpixels, wound either way. */
void sp_add_quad(struct sp_geometry *geometry, const struct sp_primitive *model,
                 const int32_t corners[4][2]);
