/* mistakes NAME: a small program for each mistake that the inspector names, and some that look like
 * mistakes and are not. Each runs twice, and prints the debug messages that it gets. */
#include "inspect/common.h"

static void fill(void)
{
   glRectf(-1, -1, 1, 1);
}

static void clear_and_enable(int value)
{
   glClearStencil(value);
   glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glClearStencil(0);
   glEnable(GL_STENCIL_TEST);
}

static void no_stencil_buffer(void)
{
   bind_new_framebuffer(0, 0, GL_TEST_SIZE, GL_TEST_SIZE);
   glEnable(GL_STENCIL_TEST);
   fill();
}

static void reference_out_of_range(void)
{
   clear_and_enable(0);
   glStencilFuncSeparate(GL_BACK, GL_NOTEQUAL, 256, 0xff);
   fill();
}

static void never_cleared(void)
{
   glEnable(GL_STENCIL_TEST);
   glStencilFunc(GL_EQUAL, 0, 0xff);
   fill();
}

static void clear_masked(void)
{
   glStencilMask(0);
   glClear(GL_STENCIL_BUFFER_BIT);
}

static void clear_scissored(void)
{
   glEnable(GL_SCISSOR_TEST);
   glScissor(GL_TEST_SIZE, 0, 10, 10);
   glClear(GL_STENCIL_BUFFER_BIT);
}

static void clear_partly_masked(void)
{
   clear_and_enable(0x13);
   glStencilMask(0x0f);
   glClear(GL_STENCIL_BUFFER_BIT);
}

static void clear_partly_scissored(void)
{
   clear_and_enable(1);
   glEnable(GL_SCISSOR_TEST);
   glScissor(0, 0, 10, 10);
   glClear(GL_STENCIL_BUFFER_BIT);
}

static void depth_clear_masked(void)
{
   glDepthMask(GL_FALSE);
   glClear(GL_DEPTH_BUFFER_BIT);
}

static void incr_saturated(void)
{
   clear_and_enable(254);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
   fill();
   fill();
}

static void decr_saturated(void)
{
   clear_and_enable(0);
   glStencilOp(GL_KEEP, GL_KEEP, GL_DECR);
   fill();
}

static void all_failed_stencil(void)
{
   clear_and_enable(0);
   glStencilFunc(GL_EQUAL, 1, 0xff);
   fill();
}

static void all_failed(void)
{
   clear_and_enable(0);
   glEnable(GL_DEPTH_TEST);
   glDepthFunc(GL_GREATER);
   fill();
}

static void clipped_away(void)
{
   clear_and_enable(0);
   glStencilFunc(GL_ALWAYS, 1, 0xff);
   glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   glRectf(-1, -1, 0, 0);
   glStencilFunc(GL_EQUAL, 1, 0xff);
   fill();
   glRectf(0, 0, 1, 1);
}

/* Fails on purpose, to write without drawing; counts up to the limit; and wraps past it. */
static void near_misses(void)
{
   glEnable(GL_STENCIL_TEST);
   glStencilFunc(GL_NEVER, 254, 0xff);
   glStencilOp(GL_REPLACE, GL_KEEP, GL_KEEP);
   fill();
   glStencilFunc(GL_ALWAYS, -1, 0xff); /* nothing uses the reference */
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
   fill();
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
   fill();
}

static const struct {
   const char *name;
   void (*run)(void);
} programs[] = {
   {"no-stencil-buffer", no_stencil_buffer},
   {"reference-out-of-range", reference_out_of_range},
   {"never-cleared", never_cleared},
   {"clear-masked", clear_masked},
   {"clear-scissored", clear_scissored},
   {"clear-partly-masked", clear_partly_masked},
   {"clear-partly-scissored", clear_partly_scissored},
   {"depth-clear-masked", depth_clear_masked},
   {"incr-saturated", incr_saturated},
   {"decr-saturated", decr_saturated},
   {"all-failed-stencil", all_failed_stencil},
   {"all-failed", all_failed},
   {"clipped-away", clipped_away},
   {"near-misses", near_misses},
};

static void print_debug_message(GLenum source, GLenum type, GLuint id, GLenum severity,
                                GLsizei length, const GLchar *text, const void *user)
{
   (void)source, (void)type, (void)severity, (void)user;
   printf("%u %.*s\n", id, length, text);
}

int main(int argc, char **argv)
{
   for (size_t i = 0; argc == 2 && i < sizeof programs / sizeof *programs; i++) {
      if (strcmp(argv[1], programs[i].name) != 0)
         continue;
      gl_test_restart(GL_TEST_SIZE, GL_TEST_SIZE, NULL);
      glEnable(GL_DEBUG_OUTPUT);
      glDebugMessageCallback(print_debug_message, NULL);
      glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
      for (unsigned time = 0; time < 2; time++) {
         glPushAttrib(GL_ALL_ATTRIB_BITS);
         programs[i].run();
         glPopAttrib();
      }
      glFinish();
      return glGetError() ? EXIT_FAILURE : EXIT_SUCCESS;
   }
   return EXIT_FAILURE;
}
