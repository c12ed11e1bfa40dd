/* What the tests of the driver share. They drive it through GL, as a program does. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "support/gl_test.h"
#include "util/macros.h"

static const GLenum compare_funcs[] = {GL_NEVER,   GL_LESS,     GL_EQUAL,  GL_LEQUAL,
                                       GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS};
static const GLenum stencil_ops[] = {GL_KEEP, GL_ZERO,      GL_REPLACE,   GL_INCR,
                                     GL_DECR, GL_INCR_WRAP, GL_DECR_WRAP, GL_INVERT};

static uint64_t random_state = 1;

static inline unsigned random_below(unsigned limit)
{
   random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
   return (unsigned)(random_state >> 33) % limit;
}

static inline float random_between(float low, float high)
{
   return low + (high - low) * (float)random_below(1 << 20) / (1 << 20);
}

#define RANDOM_ELEMENT(array) (array)[random_below(ARRAY_SIZE(array))]

/* A new context in which x and y count pixels and z is the depth. */
static inline void open_surface(int width, int height, int samples)
{
   const EGLint attributes[] = {EGL_SURFACE_TYPE,
                                EGL_PBUFFER_BIT,
                                EGL_RENDERABLE_TYPE,
                                EGL_OPENGL_BIT,
                                EGL_RED_SIZE,
                                8,
                                EGL_ALPHA_SIZE,
                                8,
                                EGL_DEPTH_SIZE,
                                24,
                                EGL_STENCIL_SIZE,
                                8,
                                EGL_SAMPLES,
                                samples,
                                EGL_NONE};
   gl_test_restart(width, height, attributes);
   glMatrixMode(GL_PROJECTION);
   glOrtho(0, width, 0, height, 0, -1);
   glMatrixMode(GL_MODELVIEW);
   glPixelStorei(GL_PACK_ALIGNMENT, 1);
   glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
}

static inline void draw_rectangle(int x0, int y0, int x1, int y1, float z, bool back)
{
   glBegin(GL_QUADS);
   glVertex3f((float)x0, (float)y0, z);
   glVertex3f((float)(back ? x0 : x1), (float)(back ? y1 : y0), z);
   glVertex3f((float)x1, (float)y1, z);
   glVertex3f((float)(back ? x1 : x0), (float)(back ? y0 : y1), z);
   glEnd();
}
