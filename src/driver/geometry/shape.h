/* Gives the interpolation of a point or line its coverage, and adds it to the batch. */
#pragma once

#include "driver/geometry/geometry.h"

/* Copies all that sp_add_primitive() leaves unset. */
void sp_copy_shape(struct sp_primitive *primitive, const struct sp_primitive *model);

/* The model's edges hold as they are, so edges of zeros leave the whole box. */
void sp_add_box(struct sp_geometry *geometry, const struct sp_primitive *model, struct sp_rect box);
/* A convex quadrilateral, in subpixels, wound either way. */
void sp_add_quad(struct sp_geometry *geometry, const struct sp_primitive *model,
                 const int32_t corners[4][2]);
