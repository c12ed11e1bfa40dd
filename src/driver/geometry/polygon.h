/* Triangles that need more than filling: clipping, outlines, points or capture. */
#pragma once

#include "driver/geometry/geometry.h"

/* True if every triangle must go through sp_draw_polygon(). */
static inline bool sp_polygons_need_care(const struct sp_setup *setup)
{
   return setup->sink || setup->rasterizer.fill_front != PIPE_POLYGON_MODE_FILL ||
          setup->rasterizer.fill_back != PIPE_POLYGON_MODE_FILL;
}

/* Draws one of the segment's triangles. */
void sp_draw_polygon(struct sp_geometry *geometry, unsigned triangle);

/* What glPolygonOffset adds to the depth of a polygon. */
float sp_polygon_offset(const struct sp_setup *setup, const float z_slope[2], float greatest_z);
