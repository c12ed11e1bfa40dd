/* What the programs that the inspector's tests run have in common. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/gl_test.h"

static inline void attach_shader(GLuint program, GLenum stage, const char *source)
{
   GLuint shader = glCreateShader(stage);
   glShaderSource(shader, 1, &source, NULL);
   glCompileShader(shader);
   glAttachShader(program, shader);
}

static inline GLuint link_program(GLuint program)
{
   GLint linked = 0;
   glLinkProgram(program);
   glGetProgramiv(program, GL_LINK_STATUS, &linked);
   assert_true(linked);
   return program;
}

static inline GLuint fragment_program(const char *source)
{
   GLuint program = glCreateProgram();
   attach_shader(program, GL_FRAGMENT_SHADER, source);
   return link_program(program);
}

static inline GLuint make_renderbuffer(GLenum format, int samples, int width, int height)
{
   GLuint name;
   glGenRenderbuffers(1, &name);
   glBindRenderbuffer(GL_RENDERBUFFER, name);
   glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
   return name;
}

/* Binds a new framebuffer with a new colour buffer and the given depth-stencil one. */
static inline GLuint bind_new_framebuffer(GLuint depth_stencil, int samples, int width, int height)
{
   GLuint name;
   glGenFramebuffers(1, &name);
   glBindFramebuffer(GL_FRAMEBUFFER, name);
   glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                             make_renderbuffer(GL_RGBA8, samples, width, height));
   glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                             depth_stencil);
   assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
   return name;
}
