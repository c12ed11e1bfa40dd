/* What the texture tests share. Colours are 0xRRGGBBAA. */
#pragma once

#include "support/gl_test.h"

#define RED 0xff0000ffU
#define GREEN 0x00ff00ffU
#define BLUE 0x0000ffffU
#define WHITE 0xffffffffU

#define MAX_TEST_TEXELS (32 * 32)

static inline GLuint new_texture(GLenum target)
{
   GLuint name;
   glGenTextures(1, &name);
   glBindTexture(target, name);
   return name;
}

static inline void solid_image(GLenum target, int level, GLint internal_format, int size,
                               uint32_t color)
{
   uint32_t texels[MAX_TEST_TEXELS];
   for (int i = 0; i < size * size; i++)
      texels[i] = color;
   glTexImage2D(target, level, internal_format, size, size, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                texels);
}

/* Texel `index` of an image, counting row by row. */
static inline uint32_t texel_at(GLenum target, int level, int index)
{
   uint32_t texels[MAX_TEST_TEXELS] = {0};
   glGetTexImage(target, level, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
   return texels[index];
}

static inline GLint level_parameter(GLenum target, int level, GLenum pname)
{
   GLint value = -1;
   glGetTexLevelParameteriv(target, level, pname, &value);
   return value;
}
