/* A context on whichever driver the loader finds, for programs that agree.py runs. */
#pragma once

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/gl_test.h"
#include "util/hash.h"

/* Prints the renderer, and binds a framebuffer with depth, stencil and a colour buffer. */
static inline void open_context(GLenum color_format, int width, int height)
{
   EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
   EGLConfig config;
   EGLint count = 0;
   const EGLint wanted[] = {EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
   if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
       !eglChooseConfig(display, wanted, &config, 1, &count) || !count ||
       !eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, config, NULL, NULL))) {
      fprintf(stderr, "no context: EGL error %#x\n", eglGetError());
      exit(EXIT_FAILURE);
   }
   printf("%s\n", glGetString(GL_RENDERER));

   GLuint framebuffer, buffers[2];
   glGenFramebuffers(1, &framebuffer);
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
   glGenRenderbuffers(2, buffers);
   for (int i = 0; i < 2; i++) {
      glBindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
      glRenderbufferStorage(GL_RENDERBUFFER, i ? GL_DEPTH24_STENCIL8 : color_format, width, height);
      glFramebufferRenderbuffer(GL_FRAMEBUFFER,
                                i ? GL_DEPTH_STENCIL_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                GL_RENDERBUFFER, buffers[i]);
   }
   glViewport(0, 0, width, height);
}

/* Returns the program's exit status. */
static inline int close_context(void)
{
   GLenum error = glGetError();
   if (error != GL_NO_ERROR)
      fprintf(stderr, "GL error %#x\n", error);
   EGLDisplay display = eglGetCurrentDisplay();
   eglReleaseThread();
   eglTerminate(display);
   return error != GL_NO_ERROR;
}
