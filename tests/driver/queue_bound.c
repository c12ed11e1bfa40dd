/* Queued work stays within its bound in memory, and none of it is lost or drawn out of turn. */
#include <sys/resource.h>

#include "common.h"

enum { BOUND_MEGABYTES = 144, BATCH_IN_HAND_MEGABYTES = 16, THREADS = 4, TRIANGLES = 100001 };

static long peak_megabytes(void)
{
   struct rusage usage;
   getrusage(RUSAGE_SELF, &usage);
   return usage.ru_maxrss / 1024;
}

/* Every clipped triangle gets new vertices, and these have many varyings. */
static void use_wide_vertices(void)
{
   static const char *const sources[2] = {
      "varying vec4 v[24]; void main() { gl_Position = ftransform();"
      "for (int i = 0; i < 24; i++) v[i] = gl_Vertex * float(i + 1); }",
      "varying vec4 v[24]; void main() { vec4 sum = vec4(0);"
      "for (int i = 0; i < 24; i++) sum += v[i]; gl_FragColor = sum; }"};
   GLuint program = glCreateProgram();
   for (int i = 0; i < 2; i++) {
      GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
      glShaderSource(shader, 1, &sources[i], NULL);
      glCompileShader(shader);
      glAttachShader(program, shader);
   }
   glLinkProgram(program);
   glUseProgram(program);
}

static void clipping_cannot_pass_the_bound(UNUSED void **state)
{
   /* The triangles share three vertices, so little is expected of them. */
   static const float corners[3][3] = {{0, 0, 0.5f}, {2, 0, 0.5f}, {0, 8, -1}};
   static uint8_t indices[3 * TRIANGLES];
   for (size_t i = 0; i < sizeof indices; i++)
      indices[i] = i % 3;
   open_surface(16, 16, 0);
   use_wide_vertices();
   glEnable(GL_STENCIL_TEST);
   glEnableClientState(GL_VERTEX_ARRAY);
   glVertexPointer(3, GL_FLOAT, 0, corners);
   long before = peak_megabytes();

   glStencilOp(GL_KEEP, GL_KEEP, GL_INVERT);
   glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, indices);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
   glDrawElements(GL_TRIANGLES, sizeof indices, GL_UNSIGNED_BYTE, indices);
   uint8_t stencil;
   glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &stencil);
   assert_int_equal(stencil, (255 + TRIANGLES) % 256);
   assert_in_range(peak_megabytes() - before, 0,
                   BOUND_MEGABYTES + THREADS * BATCH_IN_HAND_MEGABYTES);
}

int main(void)
{
   const struct CMUnitTest tests[] = {gl_unit_test(clipping_cannot_pass_the_bound)};
   return cmocka_run_group_tests(tests, NULL, NULL);
}
