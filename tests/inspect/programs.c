/* programs NAME [NUMBER]: the ways in which a program can be awkward to inspect. Where there are
 * several frames, each clears stencil to its own number, by which a test can tell it. */
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "inspect/common.h"
#include "state/random.h"

static int number;

static void draw_frame(int value)
{
   glClearStencil(value);
   glClear(GL_STENCIL_BUFFER_BIT);
   glRectf(-1, -1, 0, 0);
}

static void read_color(void)
{
   gl_test_pixel(0, 0);
}

static void swap(void)
{
   eglSwapBuffers(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW));
}

static void draw_frames(void (*end_frame)(void))
{
   for (int frame = 1; frame <= 3; frame++) {
      draw_frame(frame);
      end_frame();
      end_frame(); /* an empty frame does not count */
   }
   puts("the program's own output");
}

static void finishes(void)
{
   draw_frames(glFinish);
}

static void reads(void)
{
   draw_frames(read_color);
}

static void flushes(void)
{
   draw_frames(glFlush);
}

static void swaps(void)
{
   draw_frames(swap);
}

static void is_killed(void)
{
   draw_frame(1);
   glFlush();
   raise(SIGKILL);
}

static void never_ends(void)
{
   for (int frame = 1;; frame++) {
      draw_frame(frame);
      glFinish();
      usleep(1000);
   }
}

static void forks(void)
{
   draw_frame(1);
   glFlush();
   pid_t child = fork();
   draw_frame(child ? 2 : 99);
   if (!child)
      exit(gl_test_stencil(0, 0) != 99);
   int status;
   assert_true(waitpid(child, &status, 0) == child && status == 0);
}

/* The driver's socket is closed, and a file takes its number. */
static void closes_descriptors(void)
{
   draw_frame(1);
   glFlush();
   FILE *files[8];
   for (int i = 0; i < 8; i++)
      close(3 + i);
   for (int i = 0; i < 8; i++)
      files[i] = tmpfile();
   draw_frame(2);
   glFinish();
   for (int i = 0; i < 8; i++)
      assert_int_equal(lseek(fileno(files[i]), 0, SEEK_END), 0);
   puts("the files are untouched");
}

static void *draw_in_own_context(void *value)
{
   EGLDisplay display = gl_test_display();
   EGLSurface surface = eglCreatePbufferSurface(
      display, gl_test_config(), (const EGLint[]){EGL_WIDTH, 32, EGL_HEIGHT, 32, EGL_NONE});
   EGLContext context = eglCreateContext(display, gl_test_config(), EGL_NO_CONTEXT, NULL);
   assert_true(eglMakeCurrent(display, surface, surface, context));
   for (int i = 0; i < 20; i++)
      draw_frame(*(const int *)value);
   eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
   eglDestroyContext(display, context);
   eglDestroySurface(display, surface);
   return NULL;
}

static void has_threads(void)
{
   int values[] = {1, 2, 3};
   pthread_t threads[3];
   for (int i = 0; i < 3; i++)
      assert_int_equal(pthread_create(&threads[i], NULL, draw_in_own_context, &values[i]), 0);
   for (int i = 0; i < 3; i++)
      pthread_join(threads[i], NULL);
}

/* Only the first frame reads what nothing has written. */
static void never_clears(void)
{
   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
   for (int frame = 0; frame < 3; frame++) {
      glRectf(-1, -1, 1, 1);
      glFinish();
   }
}

/* Draws to the second layer of a texture, with feedback on, and then uploads to the first. */
static void has_layers(void)
{
   GLuint texture, framebuffer, buffer, query, written, program = glCreateProgram();
   glGenTextures(1, &texture);
   glBindTexture(GL_TEXTURE_2D_ARRAY, texture);
   glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_DEPTH24_STENCIL8, 8, 8, 2);
   glGenFramebuffers(1, &framebuffer);
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
   glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, texture, 0);
   glViewport(0, 0, 8, 8);
   glDrawBuffer(GL_NONE);
   glReadBuffer(GL_NONE);
   attach_shader(program, GL_VERTEX_SHADER, "#version 150\nvoid main() {}");
   attach_shader(program, GL_GEOMETRY_SHADER,
                 "#version 150\nlayout(points) in; layout(points, max_vertices = 1) out;\n"
                 "void main() { gl_Layer = 1; gl_Position = vec4(0.1, 0.1, 0, 1); EmitVertex(); }");
   glTransformFeedbackVaryings(program, 1, (const char *[]){"gl_Position"}, GL_SEPARATE_ATTRIBS);
   glUseProgram(link_program(program));
   glGenBuffers(1, &buffer);
   glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
   glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 1024, NULL, GL_STREAM_READ);

   glClear(GL_STENCIL_BUFFER_BIT);
   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
   glGenQueries(1, &query);
   glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
   glBeginTransformFeedback(GL_POINTS);
   glDrawArrays(GL_POINTS, 0, 3);
   glEndTransformFeedback();
   glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
   glGetQueryObjectuiv(query, GL_QUERY_RESULT, &written);
   printf("%u points were captured\n", written);
   glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 4, 4, 0, 1, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8,
                   &(GLuint){77});
   glFinish();
}

#define HOSTILE                                                                          \
   "</script><img src=x onerror=\"document.title='taken'\"><!-- \" \\ &amp; \033[2J\xff" \
   "\xe2\x80\xa8 \xc3\xa9"

/* Marks the left half, and then draws where it is marked. */
static void has_hostile_labels(void)
{
   GLuint program = fragment_program("void main() { gl_FragColor = vec4(0, 1, 0, 1); }\n"
                                     "// </script><script>document.title = 'taken'</script>");
   GLuint framebuffer =
      bind_new_framebuffer(make_renderbuffer(GL_DEPTH24_STENCIL8, 0, 64, 64), 0, 64, 64);
   glObjectLabel(GL_FRAMEBUFFER, framebuffer, -1, HOSTILE);
   glObjectLabel(GL_PROGRAM, program, -1, HOSTILE);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, HOSTILE);
   glEnable(GL_STENCIL_TEST);
   glEnable(GL_DEPTH_TEST);
   glStencilFunc(GL_ALWAYS, 5, 0xff);
   glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   glRectf(0, -1, -1, 1); /* back-facing */
   glUseProgram(program);
   glTranslatef(0, 0, -0.5f);
   glStencilFunc(GL_EQUAL, 1, 0x03);
   glStencilOp(GL_INVERT, GL_KEEP, GL_INCR);
   glRectf(-1, -1, 1, 1);
   glPopDebugGroup();
   glFinish();
}

static float any_fraction(void)
{
   static uint32_t seed = 1;
   return (float)(next_random(&seed) >> 8) / (1 << 24);
}

/* Draws NUMBER shaded, tilted and blended triangles of about 7,000 pixels at 1920x1080. */
static void draws_many(void)
{
   gl_test_restart(1920, 1080, NULL);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glEnable(GL_STENCIL_TEST);
   glEnable(GL_DEPTH_TEST);
   glEnable(GL_BLEND);
   glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
   glStencilOp(GL_DECR_WRAP, GL_INCR_WRAP, GL_INCR_WRAP);
   for (int i = 0; i < number; i++) {
      float x = 2 * any_fraction() - 1.06f, y = 2 * any_fraction() - 1.1f;
      glStencilFunc(GL_NOTEQUAL, i % 7, 7);
      glBegin(GL_TRIANGLES);
      for (int corner = 0; corner < 3; corner++) {
         glColor4f(any_fraction(), any_fraction(), any_fraction(), 0.8f);
         glVertex3f(x + (corner == 1 ? 0.125f : 0), y + (corner == 2 ? 0.22f : 0),
                    any_fraction() - (float)i / (float)number);
      }
      glEnd();
   }
   glFinish();
}

/* Draws NUMBER images of noise, which does not compress, and counts them in stencil. */
static void draws_noise(void)
{
   static GLubyte image[GL_TEST_SIZE * GL_TEST_SIZE * 4];
   glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glEnable(GL_STENCIL_TEST);
   glEnable(GL_DEPTH_TEST);
   glDepthFunc(GL_ALWAYS);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
   for (int i = 0; i < number; i++) {
      for (size_t byte = 0; byte < sizeof image; byte++)
         image[byte] = (GLubyte)(any_fraction() * 256);
      glDrawPixels(GL_TEST_SIZE, GL_TEST_SIZE, i % 2 ? GL_RGBA : GL_DEPTH_COMPONENT,
                   i % 2 ? GL_UNSIGNED_BYTE : GL_UNSIGNED_INT, image);
   }
   glFinish();
}

/* One draw with NUMBER fragments for each pixel. */
static void overdraws(void)
{
   glClear(GL_STENCIL_BUFFER_BIT);
   glEnable(GL_STENCIL_TEST);
   glStencilFunc(GL_GREATER, 10, 0xff);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
   glEnableClientState(GL_VERTEX_ARRAY);
   glVertexPointer(2, GL_FLOAT, 0, (const float[]){-1, -1, 3, -1, -1, 3});
   glDrawArraysInstanced(GL_TRIANGLES, 0, 3, number);
   draw_frame(3);
}

#define PROGRAM(name) \
   {                  \
#name, name     \
   }

static const struct {
   const char *name;
   void (*run)(void);
} programs[] = {
   PROGRAM(finishes),    PROGRAM(reads),        PROGRAM(flushes),    PROGRAM(swaps),
   PROGRAM(is_killed),   PROGRAM(never_ends),   PROGRAM(forks),      PROGRAM(closes_descriptors),
   PROGRAM(has_threads), PROGRAM(never_clears), PROGRAM(has_layers), PROGRAM(has_hostile_labels),
   PROGRAM(draws_many),  PROGRAM(draws_noise),  PROGRAM(overdraws),
};

int main(int argc, char **argv)
{
   number = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 0;
   for (size_t i = 0; argc >= 2 && i < sizeof programs / sizeof *programs; i++) {
      if (strcmp(argv[1], programs[i].name) != 0)
         continue;
      gl_test_restart(GL_TEST_SIZE, GL_TEST_SIZE, NULL);
      programs[i].run();
      glFlush();
      return glGetError() ? EXIT_FAILURE : EXIT_SUCCESS;
   }
   return EXIT_FAILURE;
}
