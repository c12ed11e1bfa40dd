/* Pixel storage modes, transfer modes and maps. */
#pragma once

#include <GL/gl.h>

#include "util/macros.h"

#define GL_PIXEL_MAP_LIMIT 256
#define GL_PIXEL_MAP_COUNT (GL_PIXEL_MAP_A_TO_A - GL_PIXEL_MAP_I_TO_I + 1)

struct gl_pixel_store {
   GLint alignment, row_length, image_height;
   GLint skip_pixels, skip_rows, skip_images;
   GLint swap_bytes, lsb_first;
};

/* What GL_PIXEL_MODE_BIT saves, but for the read buffer. */
struct gl_pixel_transfer {
   float scale[4], bias[4];
   float depth_scale, depth_bias;
   GLint index_shift, index_offset;
   bool map_color, map_stencil;
   float zoom[2];
};

struct gl_pixel_map {
   GLint size;
   float values[GL_PIXEL_MAP_LIMIT];
};

struct gl_pixel_state {
   struct gl_pixel_store pack, unpack;
   struct gl_pixel_transfer transfer;
   struct gl_pixel_map maps[GL_PIXEL_MAP_COUNT]; /* from GL_PIXEL_MAP_I_TO_I on */
   /* Set while a display list runs: images then come from gl_image_snapshot(), so the unpack modes
    * and the unpack buffer do not apply. */
   bool unpack_snapshots;
};
