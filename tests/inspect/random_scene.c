/* random-scene SEED FILE: draws one frame with every command that can change stencil, under random
 * state, and writes the size, an occlusion count and what glReadPixels then gives to FILE. */
#include "inspect/common.h"
#include "state/random.h"

#define WIDTH 75 /* two tiles each way, and neither whole */
#define HEIGHT 69
#define COMMANDS 40
#define IMAGE_SIZE 24
#define PICK(...) \
   ((const GLenum[]){__VA_ARGS__})[below(sizeof((const GLenum[]){__VA_ARGS__}) / sizeof(GLenum))]

static uint32_t seed;
static GLuint programs[5], scene, sharer, other;
static int samples;

static unsigned below(unsigned limit)
{
   return next_random(&seed) % limit;
}

static float between(float low, float high)
{
   return random_between(&seed, low, high);
}

static void enable_one_in(GLenum capability, unsigned odds)
{
   (below(odds) ? glDisable : glEnable)(capability);
}

static GLenum any_function(void)
{
   return below(3) ? GL_NEVER + below(8) : GL_ALWAYS;
}

static GLenum any_operation(void)
{
   return PICK(GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INCR_WRAP, GL_DECR_WRAP,
               GL_INVERT);
}

/* The order in which arguments are evaluated is the compiler's, and any will do. */
static void choose_state(void)
{
   (below(8) ? glEnable : glDisable)(GL_STENCIL_TEST);
   for (unsigned i = 0; i < 2; i++) {
      GLenum face = PICK(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK);
      glStencilFuncSeparate(face, any_function(), (GLint)below(below(2) ? 4 : 300),
                            below(2) ? ~0u : below(256));
      glStencilOpSeparate(face, any_operation(), any_operation(), any_operation());
      glStencilMaskSeparate(face, below(3) ? ~0u : below(256));
   }
   (below(4) ? glEnable : glDisable)(GL_DEPTH_TEST);
   glDepthFunc(any_function());
   glDepthMask(below(2));
   glAlphaFunc(any_function(), between(0, 1));
   glColorMask(below(4), below(4), below(4), below(4));
   glScissor((GLint)below(30), (GLint)below(30), (GLint)below(WIDTH), (GLint)below(HEIGHT));
   glPolygonMode(GL_FRONT_AND_BACK, below(6) ? GL_FILL : PICK(GL_LINE, GL_POINT));
   glPolygonOffset(between(-2, 2), between(-100, 100));
   glLineWidth(between(1, 6));
   glLineStipple(2, below(65536));
   glPointSize(between(1, 14));
   const GLenum switches[] = {
      GL_ALPHA_TEST,          GL_SCISSOR_TEST,         GL_BLEND,
      GL_CULL_FACE,           GL_DEPTH_CLAMP,          GL_POINT_SMOOTH,
      GL_LINE_STIPPLE,        GL_LINE_SMOOTH,          GL_SAMPLE_ALPHA_TO_COVERAGE,
      GL_POLYGON_OFFSET_FILL, GL_DEPTH_BOUNDS_TEST_EXT};
   for (unsigned i = 0; i < sizeof switches / sizeof *switches; i++)
      enable_one_in(switches[i], 6);
   (below(5) ? glEnable : glDisable)(GL_MULTISAMPLE);
   glUseProgram(below(2) ? 0 : programs[below(sizeof programs / sizeof *programs)]);
   glColor4f(between(0, 1), between(0, 1), between(0, 1), between(0, 1));
   glWindowPos3f(between(-8, WIDTH), between(-8, HEIGHT), between(0, 1));
}

static void draw_primitives(void)
{
   float vertices[12][7];
   for (unsigned i = 0; i < 12 * 7; i++)
      vertices[i / 7][i % 7] = i % 7 < 3 ? between(-1.3f, 1.3f) : between(0, 1);
   glVertexPointer(3, GL_FLOAT, sizeof vertices[0], vertices[0]);
   glColorPointer(4, GL_FLOAT, sizeof vertices[0], vertices[0] + 3);
   glDrawArraysInstanced(
      PICK(GL_POINTS, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLES, GL_TRIANGLE_FAN, GL_QUADS), 0,
      4 + (GLsizei)below(9), 1 + !below(5));
}

static void move_pixels(void)
{
   GLubyte image[IMAGE_SIZE * IMAGE_SIZE * 4];
   for (size_t i = 0; i < sizeof image; i++)
      image[i] = below(256);
   switch (below(samples ? 3 : 4)) {
   case 0: glBitmap(IMAGE_SIZE, IMAGE_SIZE, 0, 0, 0, 0, image); break;
   case 3:
      glCopyPixels((GLint)below(40), (GLint)below(40), 30, 30,
                   PICK(GL_COLOR, GL_DEPTH, GL_STENCIL));
      break;
   default:
      glDrawPixels(IMAGE_SIZE, IMAGE_SIZE, PICK(GL_RGBA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX),
                   GL_UNSIGNED_BYTE, image);
   }
}

static void clear(void)
{
   glClearStencil((GLint)below(below(2) ? 3 : 256));
   glClearDepth(between(0.3f, 1));
   glClearColor(between(0, 1), between(0, 1), between(0, 1), 1);
   glClear(PICK(GL_STENCIL_BUFFER_BIT, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT));
}

static void draw_into(GLuint framebuffer)
{
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
   draw_primitives();
   glBindFramebuffer(GL_FRAMEBUFFER, scene);
}

static void blit(void)
{
   GLint x = (GLint)below(40), y = (GLint)below(40);
   bool scales = !samples && !below(3);
   draw_into(other);
   glBindFramebuffer(GL_READ_FRAMEBUFFER, other);
   glBlitFramebuffer(5, 0, scales ? 20 : 35, 68, x, y, x + 30, y + 68,
                     scales ? GL_COLOR_BUFFER_BIT : GL_STENCIL_BUFFER_BIT | GL_DEPTH_BUFFER_BIT,
                     scales ? GL_LINEAR : GL_NEAREST);
   glBindFramebuffer(GL_READ_FRAMEBUFFER, scene);
}

static void run_command(void)
{
   choose_state();
   switch (below(12)) {
   case 0: clear(); break;
   case 1:
   case 2: move_pixels(); break;
   case 3: blit(); break;
   case 4: draw_into(sharer); break;
   case 5: glRectf(between(-2, 0), between(-2, 0), between(0, 2), between(0, 2)); break;
   default: draw_primitives();
   }
}

static void set_up(unsigned number)
{
   static const char *const sources[] = {
      "void main() { if (gl_Color.r < 0.4) discard; gl_FragColor = gl_Color; }",
      "void main() { gl_FragDepth = gl_Color.g; gl_FragColor = gl_Color; }",
      ("#extension GL_ARB_shader_stencil_export : require\n"
       "void main() { gl_FragStencilRefARB = int(gl_FragCoord.x) / 9; gl_FragColor = gl_Color; }"),
      "void main() { gl_FragColor = abs(dFdx(gl_Color)) * 40.0 + float(gl_FrontFacing) * 0.3; }",
      "void main() { gl_FragDepth = gl_FragCoord.z; if (gl_Color.b > 0.7) discard; }",
   };
   gl_test_restart(WIDTH, HEIGHT, NULL);
   for (unsigned i = 0; i < sizeof sources / sizeof *sources; i++)
      programs[i] = fragment_program(sources[i]);
   samples = number % 3 ? 0 : 4;
   GLenum format = number % 2 ? GL_DEPTH24_STENCIL8 : GL_DEPTH32F_STENCIL8;
   GLuint depth_stencil = make_renderbuffer(format, samples, WIDTH, HEIGHT);
   other = bind_new_framebuffer(make_renderbuffer(format, samples, WIDTH, HEIGHT), samples, WIDTH,
                                HEIGHT);
   sharer = bind_new_framebuffer(depth_stencil, samples, WIDTH, HEIGHT);
   scene = bind_new_framebuffer(depth_stencil, samples, WIDTH, HEIGHT);
   glObjectLabel(GL_FRAMEBUFFER, scene, -1, "scene");
   glEnableClientState(GL_VERTEX_ARRAY);
   glEnableClientState(GL_COLOR_ARRAY);
   glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
   ((PFNGLDEPTHBOUNDSEXTPROC)eglGetProcAddress("glDepthBoundsEXT"))(0.2, 0.9);
   glPixelStorei(GL_PACK_ALIGNMENT, 1);
}

static bool write_result(const char *path, unsigned number, GLuint passed)
{
   static struct {
      uint32_t width, height, passed;
      GLubyte color[HEIGHT][WIDTH][4];
      GLfloat depth[HEIGHT][WIDTH];
      GLubyte stencil[HEIGHT][WIDTH];
   } result = {.width = WIDTH, .height = HEIGHT};
   result.passed = passed;
   if (samples) {
      GLenum format = number % 2 ? GL_DEPTH24_STENCIL8 : GL_DEPTH32F_STENCIL8;
      GLuint resolved =
         bind_new_framebuffer(make_renderbuffer(format, 0, WIDTH, HEIGHT), 0, WIDTH, HEIGHT);
      glDisable(GL_SCISSOR_TEST);
      glBindFramebuffer(GL_READ_FRAMEBUFFER, scene);
      glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT,
                        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                        GL_NEAREST);
      glBindFramebuffer(GL_FRAMEBUFFER, resolved);
   }
   glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, result.color);
   glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, result.depth);
   glReadPixels(0, 0, WIDTH, HEIGHT, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, result.stencil);
   assert_gl_error(GL_NO_ERROR);
   FILE *file = fopen(path, "wb");
   return file && fwrite(&result, sizeof result, 1, file) == 1 && fclose(file) == 0;
}

int main(int argc, char **argv)
{
   if (argc != 3)
      return EXIT_FAILURE;
   unsigned number = (unsigned)strtoul(argv[1], NULL, 10);
   seed = number * 2654435761u | 1;
   set_up(number);

   GLuint query, passed;
   glGenQueries(1, &query);
   glBeginQuery(GL_SAMPLES_PASSED, query);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   for (unsigned i = 0; i < COMMANDS; i++)
      run_command();
   glEndQuery(GL_SAMPLES_PASSED);
   glFinish();
   glGetQueryObjectuiv(query, GL_QUERY_RESULT, &passed);
   return write_result(argv[2], number, passed) ? EXIT_SUCCESS : EXIT_FAILURE;
}
