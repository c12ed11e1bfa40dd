/* The shaders of pixel rectangles. The vertex shader passes window positions on. The fragment
 * shader is the current one, wrapped so that its inputs come from an image and from constants. */
#pragma once

#include "state_tracker/st_context.h"

#define ST_PIXEL_SAMPLER (PIPE_MAX_SAMPLERS - 1)
#define ST_PIXEL_BUFFER (PIPE_MAX_CONSTANT_BUFFERS - 1)

/* The largest bitmap of one draw. */
#define ST_BITMAP_WIDTH 256
#define ST_BITMAP_HEIGHT 128

enum st_pixel_shader {
   ST_PIXEL_COLOR,   /* the image gives the primary colour */
   ST_PIXEL_DEPTH,   /* the image gives the depth */
   ST_PIXEL_BITMAP,  /* `bits` says which fragments exist */
   ST_PIXEL_TEXTURE, /* texture coordinates change across the rectangle */
   ST_PIXEL_BLIT,    /* the image is the result; no other shader takes part */
};

/* Rows are `stride` bytes apart, a multiple of 4, and the highest bit of a byte comes first. */
struct st_bitmap {
   int32_t stride;
   uint8_t bits[ST_BITMAP_WIDTH / 8 * ST_BITMAP_HEIGHT];
};

/* The contents of ST_PIXEL_BUFFER. */
struct st_pixel_constants {
   float first[2];          /* the centre of the lower left fragment */
   float start[2], step[2]; /* its place in the image, and the change from one pixel to the next */
   float color[2][4];
   float fog;
   float texcoord[ST_MAX_TEXCOORDS][4];
   float texcoord_step[ST_MAX_TEXCOORDS][2];
   struct st_bitmap bitmap;
};

struct st_pixel_cache {
   struct st_shader *vertex_shader;
   struct st_shader_cache fragment_shaders;
   /* The pipe keeps pointers to these. */
   struct st_pixel_constants constants;
   float corners[4][3];
};

/* Binds both shaders. ST_DIRTY_TEXTURES must have been validated. False when memory runs out. */
bool st_bind_pixel_shaders(struct st_context *st, enum st_pixel_shader kind);
