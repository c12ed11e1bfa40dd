/* Shows tests the vertices that a drawing command makes, by way of feedback. */
#pragma once

#include "support/gl_test.h"
#include "util/macros.h"

#define MAX_CAPTURED 4096

struct captured_vertex {
   float position[4], color[4], texcoord[4];
};

/* Makes object x and y equal window x and y. An object z of 0 is a depth of 0.5. */
void use_window_coordinates(void);

/* Also calls use_window_coordinates(). */
void begin_capture(void);
/* The vertices of every primitive since then, which must number `count`. */
const struct captured_vertex *end_capture(unsigned count);

void check_floats(const float *actual, const float *expected, size_t count, const char *file,
                  int line);

/* Compares as many floats as are listed, within 0.001. */
#define assert_floats(actual, ...)                    \
   check_floats(actual, (const float[]){__VA_ARGS__}, \
                sizeof(const float[]){__VA_ARGS__} / sizeof(float), __FILE__, __LINE__)

/* What glGetFloatv gives, until the next call. */
const float *get_floats(GLenum pname);

/* A new buffer, left bound to `target`. */
GLuint make_buffer(GLenum target, size_t size, const void *data);
