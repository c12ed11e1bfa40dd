/* For cmocka tests that call GL as a program does, on a surfaceless EGL pbuffer. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glext.h>

#define GL_TEST_SIZE 64

/* Makes a fresh context current, on a single-buffered pbuffer of GL_TEST_SIZE squared with RGBA8,
 * 24 bits of depth, 8 of stencil and an accumulation buffer. */
int gl_test_setup(void **state);
/* Destroys them. Fails the test if it has left a GL error unread. */
int gl_test_teardown(void **state);

#define gl_unit_test(function) \
   cmocka_unit_test_setup_teardown(function, gl_test_setup, gl_test_teardown)

/* Replaces the test's pbuffer and context. `attributes` are for eglChooseConfig, and may be NULL
 * for those of gl_test_setup(). */
void gl_test_restart(int width, int height, const EGLint *attributes);

/* Initialised, with OpenGL bound as the thread's API. */
EGLDisplay gl_test_display(void);
/* That of the test's pbuffer, for making more contexts and surfaces. */
EGLConfig gl_test_config(void);

/* These read the read framebuffer. Colours are 0xRRGGBBAA. */
uint32_t gl_test_pixel(int x, int y);
uint8_t gl_test_stencil(int x, int y);
float gl_test_depth(int x, int y);

GLint gl_test_integer(GLenum pname);

#define assert_gl_error(expected) assert_int_equal(glGetError(), expected)
