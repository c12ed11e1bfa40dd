/* Pixel storage modes, transfer modes and maps. */
#pragma once

#include <GL/gl.h>

#include "state_tracker/st_limits.h"

#define GL_PIXEL_MAP_COUNT (GL_PIXEL_MAP_A_TO_A - GL_PIXEL_MAP_I_TO_I + 1)

struct gl_pixel_store {
   GLint alignment, row_length, image_height;
   GLint skip_pixels, skip_rows, skip_images;
   bool swap_bytes, lsb_first;
};

struct gl_pixel_transfer {
   float scale[4], bias[4];
   float depth_scale, depth_bias;
   GLint index_shift, index_offset;
   bool map_color, map_stencil;
};

struct gl_pixel_map {
   GLint size;
   float values[MAX_PIXEL_MAP_TABLE];
};

struct gl_pixel_state {
   struct gl_pixel_store pack, unpack;
   struct gl_pixel_transfer transfer;
   float zoom[2];
   struct gl_pixel_map maps[GL_PIXEL_MAP_COUNT]; /* from GL_PIXEL_MAP_I_TO_I on */
   /* Set while a display list runs: images then come from gl_image_snapshot(), so the unpack modes
    * and the unpack buffer do not apply. */
   bool unpack_snapshots;
};
