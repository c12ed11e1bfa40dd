/* Stream output, which GL calls transform feedback. */
#pragma once

#include "driver/geometry/geometry.h"

/* Counts the segment's primitives, and writes those that fit. */
void sp_stream_out(const struct sp_geometry *geometry, struct sp_progress *progress);
