/* Runs the geometry shader. */
#pragma once

#include "driver/geometry/geometry.h"

/* Replaces the segment's vertices and primitives by those that the shader emits, projected. False
 * when memory runs out. */
bool sp_amplify(struct sp_geometry *geometry);
