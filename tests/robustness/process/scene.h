/* One picture that goes through most of the driver, for tests that must get the same bits whatever
 * the process is up to. Nothing here computes in floating point, or needs cmocka, whose assertions
 * cannot leave a thread or a child. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glext.h>

#include "util/macros.h"

#define REQUIRE(condition) require(condition, __FILE__, __LINE__, #condition)

static inline void require(bool holds, const char *file, int line, const char *text)
{
   if (holds)
      return;
   fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
   _exit(EXIT_FAILURE);
}

#define CANVAS_SIZE 136 /* three tiles each way */

struct canvas {
   EGLContext context;
   EGLSurface surface;
};

EGLDisplay canvas_display(void);
/* Makes a context and a pbuffer, and makes them current. `share` may be EGL_NO_CONTEXT. */
struct canvas canvas_open(EGLContext share);
void canvas_close(struct canvas canvas);
uint32_t canvas_pixel(int x, int y);

GLuint link_program(const char *vertex, const char *fragment);

/* Leaves work queued, and some of it under way on the driver's threads. */
void scene_begin(void);
/* Returns a hash of the colours, depths and stencil values, and of state that the driver computed.
 */
uint64_t scene_end(void);
uint64_t scene_draw(void);

/* Draws one small shader so much that it soon becomes worth compiling. */
void scene_warm_up(void);
