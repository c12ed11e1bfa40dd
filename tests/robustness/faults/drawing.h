/* Short forms of what these tests all do. None of them checks for errors. */
#pragma once

#include "support/gl_test.h"
#include "util/macros.h"

#define ALL_BUFFERS (GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)

/* Not yet linked, with `position` as attribute 0. A NULL source leaves its stage out. */
GLuint assemble_program(const char *vertex, const char *geometry, const char *fragment);
GLuint use_new_program(const char *vertex, const char *geometry, const char *fragment);

/* Each is bound. */
GLuint new_texture(GLenum target);
GLuint new_buffer(GLenum target, GLsizeiptr size, const void *data);
GLuint new_framebuffer(void);
/* Attached to the bound framebuffer. */
GLuint new_renderbuffer(GLenum attachment, GLenum format, int samples, int width, int height);

/* Covers the viewport with a triangle, through attribute 0 in client memory. */
void cover(void);
void cover_instanced(GLsizei instances);
