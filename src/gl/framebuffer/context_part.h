/* The framebuffer's share of a context. */
#pragma once

#include <stdatomic.h>

#include "gl/framebuffer/pixel/state.h"
#include "pipe/p_state.h"

struct gl_framebuffer;
struct gl_renderbuffer;

struct gl_clear_values {
   union pipe_color_union color;
   float index;
   double depth;
   GLint stencil;
   float accum[4];
};

struct gl_framebuffer_part {
   /* The state tracker's draw framebuffer is up to date while *stamp equals `seen_stamp`. */
   const atomic_uint *stamp;
   unsigned seen_stamp;

   struct gl_framebuffer *draw, *read;
   struct gl_clear_values clear;
   struct gl_pixel_state pixel;
};

struct gl_framebuffer_shared {
   atomic_uint image_stamp; /* counts changes to the storage of images that can be attached */
};
