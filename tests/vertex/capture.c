/* Helpers that the vertex tests share. */
#include "capture.h"

#include <math.h>
#include <string.h>

#define VERTEX_FLOATS (sizeof(struct captured_vertex) / sizeof(float))

static float feedback[MAX_CAPTURED * (VERTEX_FLOATS + 1)];

void use_window_coordinates(void)
{
   glMatrixMode(GL_PROJECTION);
   glLoadIdentity();
   glOrtho(0, GL_TEST_SIZE, 0, GL_TEST_SIZE, 1, -1);
   glMatrixMode(GL_MODELVIEW);
}

void begin_capture(void)
{
   use_window_coordinates();
   glFeedbackBuffer(sizeof feedback / sizeof *feedback, GL_4D_COLOR_TEXTURE, feedback);
   glRenderMode(GL_FEEDBACK);
}

const struct captured_vertex *end_capture(unsigned count)
{
   static struct captured_vertex vertices[MAX_CAPTURED];
   GLint length = glRenderMode(GL_RENDER);
   unsigned found = 0;

   assert_true(length >= 0);
   for (const float *next = feedback; next < feedback + length;) {
      GLenum token = (GLenum)*next++;
      unsigned corners = token == GL_POINT_TOKEN ? 1 : 2;
      if (token == GL_POLYGON_TOKEN)
         corners = (unsigned)*next++;
      assert_true(found + corners <= MAX_CAPTURED);
      memcpy(&vertices[found], next, corners * sizeof *vertices);
      found += corners;
      next += corners * VERTEX_FLOATS;
   }
   assert_int_equal(found, count);
   return vertices;
}

void check_floats(const float *actual, const float *expected, size_t count, const char *file,
                  int line)
{
   for (size_t i = 0; i < count; i++) {
      if (!(fabsf(actual[i] - expected[i]) <= 0.001f))
         fail_msg("%s:%d: value %zu is %g, not %g", file, line, i, actual[i], expected[i]);
   }
}

const float *get_floats(GLenum pname)
{
   static float values[16];
   glGetFloatv(pname, values);
   return values;
}

GLuint make_buffer(GLenum target, size_t size, const void *data)
{
   GLuint buffer;
   glGenBuffers(1, &buffer);
   glBindBuffer(target, buffer);
   glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
   return buffer;
}
