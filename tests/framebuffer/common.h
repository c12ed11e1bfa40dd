/* What the framebuffer tests share. */
#pragma once

#include <string.h>

#include "support/gl_test.h"

#define BLACK 0x000000ffu
#define RED 0xff0000ffu
#define GREEN 0x00ff00ffu
#define BLUE 0x0000ffffu
#define WHITE 0xffffffffu

/* The type with which a GL_RGBA pixel is 0xRRGGBBAA. */
#define PACKED GL_UNSIGNED_INT_8_8_8_8

static inline void clear_to(uint32_t color)
{
   glClearColor((float)(color >> 24) / 255, (float)(color >> 16 & 255) / 255,
                (float)(color >> 8 & 255) / 255, (float)(color & 255) / 255);
   glClear(GL_COLOR_BUFFER_BIT);
}

static inline GLuint bind_new_framebuffer(void)
{
   GLuint name;
   glGenFramebuffers(1, &name);
   glBindFramebuffer(GL_FRAMEBUFFER, name);
   return name;
}

static inline GLuint attach_renderbuffer(GLenum attachment, GLenum format, int size, int samples)
{
   GLuint name;
   glGenRenderbuffers(1, &name);
   glBindRenderbuffer(GL_RENDERBUFFER, name);
   glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size, size);
   glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
   return name;
}

/* Compares a row of the read buffer, from (x, y) on, with the colours that follow. */
#define assert_row(x, y, ...)                                        \
   do {                                                              \
      const uint32_t expected[] = {__VA_ARGS__};                     \
      for (int i_ = 0; i_ < (int)(sizeof expected / 4); i_++)        \
         assert_int_equal(gl_test_pixel((x) + i_, y), expected[i_]); \
   } while (0)

#define assert_depth(x, y, expected) assert_float_equal(gl_test_depth(x, y), expected, 1e-4)
#define assert_status(expected) assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), expected)

#define TEST(name) static void name(__attribute__((unused)) void **state)
