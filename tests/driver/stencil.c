/* Stencil against the model: every function, operation triple, face and depth outcome over all 256
 * stored values, and then random sequences that keep the queues and summaries busy. The argument N
 * tries about one state in N, for executors that must compile each. */
#include <stdio.h>

#include "model.h"

#define STATES (8 * 8 * 8 * 8)

static unsigned sampling = 1;

/* Four squares of every stored value: front and back across, depth passing and failing upwards. */
enum { SQUARE = 16, SIDE = 2 * SQUARE };

static void check_state(const struct face faces[2])
{
   uint8_t expected[SIDE][SIDE], stencil[SIDE][SIDE];
   uint32_t colors[SIDE][SIDE];
   for (int i = 0; i < SIDE * SIDE; i++)
      expected[i / SIDE][i % SIDE] = i / SIDE % SQUARE * SQUARE + i % SQUARE;
   glStencilMask(0xff);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
   glDrawPixels(SIDE, SIDE, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, expected);
   set_face(GL_FRONT, &faces[0]);
   set_face(GL_BACK, &faces[1]);
   for (int i = 0; i < 4; i++)
      draw_rectangle(i % 2 * SQUARE, i / 2 * SQUARE, (i % 2 + 1) * SQUARE, (i / 2 + 1) * SQUARE,
                     i / 2 ? 0.75f : 0.25f, i % 2);
   glReadPixels(0, 0, SIDE, SIDE, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, stencil);
   glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, colors);

   for (int i = 0; i < SIDE * SIDE; i++) {
      int x = i % SIDE, y = i / SIDE, before = expected[y][x];
      const struct face *face = &faces[x / SQUARE];
      bool drawn = model_fragment(face, &expected[y][x], y < SQUARE);
      if (stencil[y][x] != expected[y][x] || colors[y][x] != (drawn ? ~0u : 0))
         fail_msg("at %d,%d: func %#x ref %d mask %#x ops %#x %#x %#x write %#x made %d into %d, "
                  "not %d; colour %#x",
                  x, y, face->func, face->reference, face->valuemask, face->sfail, face->dpfail,
                  face->dppass, face->writemask, before, stencil[y][x], expected[y][x],
                  colors[y][x]);
   }
}

static struct face numbered_face(unsigned number)
{
   struct face face = random_face();
   face.func = compare_funcs[number % 8];
   face.sfail = stencil_ops[number / 8 % 8];
   face.dpfail = stencil_ops[number / 64 % 8];
   face.dppass = stencil_ops[number / 512];
   return face;
}

static void check_states(unsigned one_in)
{
   glEnable(GL_STENCIL_TEST);
   glEnable(GL_DEPTH_TEST);
   glDepthMask(GL_FALSE);
   for (unsigned number = 0; number < STATES; number++) {
      /* An odd factor permutes the numbers, so the back face sees every state too. */
      struct face faces[2];
      faces[0] = numbered_face(number);
      faces[1] = numbered_face((number * 1237 + 55) % STATES);
      if (random_below(one_in) == 0)
         check_state(faces);
   }
}

static void open_with_depth_of_a_half(void)
{
   open_surface(SIDE, SIDE, 0);
   glClearDepth(0.5);
   glClear(GL_DEPTH_BUFFER_BIT);
}

/* The depth summary decides each outcome, so the kernels without depth run. */
static void every_state_with_depth_known(UNUSED void **state)
{
   open_with_depth_of_a_half();
   check_states(sampling);
}

static void every_state_with_depth_tested(UNUSED void **state)
{
   open_with_depth_of_a_half();
   glEnable(GL_DEPTH_BOUNDS_TEST_EXT); /* passes everything, but makes every kernel read depth */
   check_states(sampling);
}

static void states_after_the_shader(UNUSED void **state)
{
   open_with_depth_of_a_half();
   glEnable(GL_ALPHA_TEST);
   glAlphaFunc(GL_GREATER, 0.5f);
   check_states(8 * sampling);
}

enum { WIDTH = 150, HEIGHT = 90 };

static struct {
   uint8_t stencil[HEIGHT][WIDTH];
   float depth[HEIGHT][WIDTH];
   uint32_t color[HEIGHT][WIDTH];
} model, actual;

struct step {
   struct face faces[2];
   GLenum depth_func;
   bool writes_depth, writes_color;
   uint32_t color;
};

static struct step random_step(void)
{
   struct step step;
   step.faces[0] = random_face();
   step.faces[1] = random_below(2) ? step.faces[0] : random_face();
   step.depth_func = RANDOM_ELEMENT(compare_funcs);
   step.writes_depth = random_below(3) == 0;
   step.writes_color = random_below(2);
   step.color = random_below(1 << 24) | 0xff000000;
   for (int i = 0; i < 2; i++) {
      step.faces[i].reference %= 4; /* where the stored values mostly are */
      step.faces[i].func = random_below(2) ? GL_ALWAYS : step.faces[i].func;
      set_face(i ? GL_BACK : GL_FRONT, &step.faces[i]);
   }
   glDepthFunc(step.depth_func);
   glDepthMask(step.writes_depth);
   glColorMask(step.writes_color, step.writes_color, step.writes_color, step.writes_color);
   glColor4ubv((const GLubyte *)&step.color);
   return step;
}

static void draw_random_rectangle(const struct step *step)
{
   int x0 = (int)random_below(WIDTH + 40) - 40, x1 = x0 + 1 + (int)random_below(WIDTH);
   int y0 = (int)random_below(HEIGHT + 40) - 40, y1 = y0 + 1 + (int)random_below(HEIGHT);
   float z = (float)(1 + random_below(7)) / 8;
   bool back = random_below(2);
   draw_rectangle(x0, y0, x1, y1, z, back);
   for (int y = MAX2(y0, 0); y < MIN2(y1, HEIGHT); y++) {
      for (int x = MAX2(x0, 0); x < MIN2(x1, WIDTH); x++) {
         if (!model_fragment(&step->faces[back], &model.stencil[y][x],
                             model_compare(step->depth_func, z, model.depth[y][x])))
            continue;
         model.depth[y][x] = step->writes_depth ? z : model.depth[y][x];
         model.color[y][x] = step->writes_color ? step->color : model.color[y][x];
      }
   }
}

static void clear_random_box(const struct step *step)
{
   int x0 = (int)random_below(WIDTH / 2), y0 = (int)random_below(HEIGHT / 2);
   unsigned value = random_below(4) + 256, mask = step->faces[0].writemask;
   glEnable(GL_SCISSOR_TEST);
   glScissor(x0, y0, WIDTH, HEIGHT);
   glClearStencil((GLint)value);
   glClear(GL_STENCIL_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
   glDisable(GL_SCISSOR_TEST);
   for (int y = y0; y < HEIGHT; y++) {
      for (int x = x0; x < WIDTH; x++) {
         model.stencil[y][x] = (value & mask) | (model.stencil[y][x] & ~mask);
         model.depth[y][x] = step->writes_depth ? 0.5f : model.depth[y][x];
      }
   }
}

static void check_sequence(int samples)
{
   open_surface(WIDTH, HEIGHT, samples);
   glClearDepth(0.5);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   memset(&model, 0, sizeof model);
   for (int i = 0; i < WIDTH * HEIGHT; i++)
      model.depth[i / WIDTH][i % WIDTH] = 0.5f;
   glEnable(GL_STENCIL_TEST);
   glEnable(GL_DEPTH_TEST);
   for (int i = 0; i < 12; i++) {
      struct step step = random_step();
      if (random_below(5) == 0)
         clear_random_box(&step);
      for (unsigned count = 1 + random_below(6); count > 0; count--)
         draw_random_rectangle(&step);
   }
   glReadPixels(0, 0, WIDTH, HEIGHT, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, actual.stencil);
   glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, actual.depth);
   glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, actual.color);
   assert_true(memcmp(actual.stencil, model.stencil, sizeof model.stencil) == 0);
   assert_true(memcmp(actual.color, model.color, sizeof model.color) == 0);
   for (int i = 0; i < WIDTH * HEIGHT; i++)
      assert_float_equal(actual.depth[i / WIDTH][i % WIDTH], model.depth[i / WIDTH][i % WIDTH],
                         1e-6);
}

static void random_sequences(UNUSED void **state)
{
   for (unsigned i = 0; i < DIV_ROUND_UP(150, sampling); i++)
      check_sequence(i % 2 ? 4 : 0);
}

int main(int argc, char **argv)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(every_state_with_depth_known),
      gl_unit_test(every_state_with_depth_tested),
      gl_unit_test(states_after_the_shader),
      gl_unit_test(random_sequences),
   };
   if (argc > 1)
      sampling = strtoul(argv[1], NULL, 10);
   return cmocka_run_group_tests(tests, NULL, NULL);
}
