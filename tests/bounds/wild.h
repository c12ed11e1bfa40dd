/* What the tests of out-of-range access share. meson.build runs them with the driver's memory
 * against guard pages, so an access outside it is a crash; they also check what is drawn. */
#pragma once

#include <float.h>
#include <math.h>

#include "program/helpers.h"
#include "util/macros.h"

#define WILD_COUNT 16

static const float wild_reals[WILD_COUNT] = {
   NAN,         -NAN,  INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 0x1p31f, -0x1p31f,
   0x1p23f + 1, -1e6f, -1e-9f,   1e-42f,    1,       -1,       0,       0.99999994f,
};

/* None is a valid index of anything with fewer than 40 elements. */
static const GLint wild_integers[WILD_COUNT] = {
   -1,      -2,      -17,     40,      41,       255,        4096,      65536,
   1 << 20, 1 << 26, 1 << 28, 1 << 30, -1000000, -(1 << 28), INT32_MAX, INT32_MIN,
};

/* Starts a fragment shader whose `f` and `n` take each pair of wild values at some pixel. */
#define WILD_FRAGMENT                                                                   \
   "#version 330\nuniform float reals[16]; uniform int integers[16]; out vec4 color;"   \
   "void main_with(vec3 f, ivec3 n); void main() { ivec2 p = ivec2(gl_FragCoord) & 15;" \
   "   int q = (p.x + p.y) & 15; main_with(vec3(reals[p.x], reals[p.y], reals[q]),"     \
   "                                       ivec3(integers[p.x], integers[p.y], integers[q])); }"

static inline GLuint use_wild_program(const char *fragment)
{
   GLuint program = use_program(PLAIN_VERTEX, fragment);
   glUniform1fv(glGetUniformLocation(program, "reals"), WILD_COUNT, wild_reals);
   glUniform1iv(glGetUniformLocation(program, "integers"), WILD_COUNT, wild_integers);
   return program;
}

/* How many pixels of the read framebuffer's corner have the colour. */
static inline int count_pixels(int width, int height, uint32_t color)
{
   static uint32_t pixels[130 * 130];
   assert_true((size_t)width * height <= ARRAY_SIZE(pixels));
   glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, pixels);
   int count = 0;
   for (int i = 0; i < width * height; i++)
      count += pixels[i] == color;
   return count;
}

static inline bool cover_gives(uint32_t color)
{
   glClearColor(1, 0, 1, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   draw_cover(0);
   return count_pixels(GL_TEST_SIZE, GL_TEST_SIZE, color) == GL_TEST_SIZE * GL_TEST_SIZE;
}

static inline GLuint bind_new_buffer(GLenum target, size_t size, const void *data)
{
   GLuint buffer;
   glGenBuffers(1, &buffer);
   glBindBuffer(target, buffer);
   glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
   return buffer;
}
