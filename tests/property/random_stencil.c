/* Runs the seeded sequences FIRST to FIRST + COUNT - 1 of draws and clears under random stencil and
 * depth state, and prints checksums of each one's buffers: random_stencil FIRST COUNT
 *
 * OpenGL leaves no choice in the results. No edge passes through a pixel's centre, and two depths
 * are either the same constant or at least a FINE_STEP apart. */
#include <math.h>

#include "context.h"
#include "driver/model.h"

enum { WIDTH = 136, HEIGHT = 100, COMMANDS = 48 };

/* A sloping primitive's depths are whole STEPs, and as many FINE_STEPs as its place in the
 * sequence. */
#define STEP (1.0f / 1024)
#define FINE_STEP (STEP / 64)

static void enable_one_in(unsigned odds, GLenum capability)
{
   (random_below(odds) ? glDisable : glEnable)(capability);
}

static void choose_state(void)
{
   struct face face = random_face();
   face.func = random_below(3) ? face.func : GL_ALWAYS;
   set_face(RANDOM_ELEMENT(((const GLenum[]){GL_FRONT, GL_BACK, GL_FRONT_AND_BACK})), &face);
   (random_below(6) ? glEnable : glDisable)(GL_STENCIL_TEST);
   (random_below(4) ? glEnable : glDisable)(GL_DEPTH_TEST);
   glDepthFunc(RANDOM_ELEMENT(compare_funcs));
   glDepthMask(random_below(2));
   bool color = random_below(3);
   glColorMask(color, color, color, color);
   enable_one_in(6, GL_CULL_FACE);
   glCullFace(random_below(2) ? GL_FRONT : GL_BACK);
   enable_one_in(5, GL_ALPHA_TEST);
   enable_one_in(4, GL_SCISSOR_TEST);
   int x = (int)random_below(WIDTH / 2), y = (int)random_below(HEIGHT / 2);
   glScissor(x, y, 10 + x, 64);
}

static void clear(GLbitfield buffers)
{
   glClearDepth((float)(256 + 64 * random_below(8)) * STEP - FINE_STEP);
   glClearStencil((int)random_below(300));
   glClear(buffers);
}

/* A right triangle or a square, at a quarter of a pixel in x so that diagonals miss the centres. */
static void draw(unsigned place)
{
   float side = (float)(1 + random_below(random_below(2) ? 2 * WIDTH : 24));
   float x = (float)random_below(WIDTH) - floorf(side / 2) + 0.25f;
   float y = (float)random_below(HEIGHT) - floorf(side / 2);
   float z = (float)(256 + 64 * random_below(8)) * STEP, slope = 0;
   if (random_below(2)) {
      slope = random_below(2) ? 2 * STEP : -2 * STEP;
      z += (float)(place + 1) * FINE_STEP;
   }
   bool back = random_below(2);
   unsigned color = random_below(1 << 24);
   glColor4ub(color & 1 ? 255 : 0, color & 2 ? 255 : 0, color & 4 ? 255 : 0, color & 8 ? 255 : 0);
   glBegin(random_below(2) ? GL_TRIANGLES : GL_QUADS);
   for (int i = 0; i < 4; i++) {
      int corner = back ? 3 - i : i;
      float right = corner == 1 || corner == 2 ? side : 0, top = y + (corner >= 2 ? side : 0);
      glVertex3f(x + right, top, z + slope * (top - HEIGHT / 2.0f));
   }
   glEnd();
}

static void draw_stencil_pixels(void)
{
   uint8_t values[16 * 16];
   for (size_t i = 0; i < sizeof values; i++)
      values[i] = random_below(256);
   int x = (int)random_below(WIDTH), y = (int)random_below(HEIGHT);
   glWindowPos2i(x, y);
   glDisable(GL_SCISSOR_TEST);
   glDrawPixels(16, 16, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, values);
}

static void print_checksum(const char *name, GLenum format, GLenum type)
{
   static uint32_t pixels[WIDTH * HEIGHT];
   memset(pixels, 0, sizeof pixels);
   glReadPixels(0, 0, WIDTH, HEIGHT, format, type, pixels);
   for (size_t i = 0; i < ARRAY_SIZE(pixels) && format == GL_DEPTH_COMPONENT; i++)
      pixels[i] = (uint32_t)lround(pixels[i] / (FINE_STEP * 0x1p32));
   printf("%s %016" PRIx64 " ", name, util_hash(pixels, sizeof pixels));
}

static void run_sequence(GLuint query)
{
   GLuint passed = 0;
   glPushAttrib(GL_ALL_ATTRIB_BITS);
   clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   for (unsigned place = 0; place < COMMANDS; place++) {
      if (random_below(3))
         choose_state();
      unsigned command = random_below(24);
      if (command < 2) {
         clear(GL_STENCIL_BUFFER_BIT | (command ? GL_DEPTH_BUFFER_BIT : 0));
      } else if (command == 2) {
         draw_stencil_pixels();
      } else if (command == 3) {
         GLuint count = 0;
         glBeginQuery(GL_SAMPLES_PASSED, query);
         draw(place);
         glEndQuery(GL_SAMPLES_PASSED);
         glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
         passed += count;
      } else {
         draw(place);
      }
   }
   glPopAttrib();
   print_checksum("stencil", GL_STENCIL_INDEX, GL_UNSIGNED_BYTE);
   print_checksum("depth", GL_DEPTH_COMPONENT, GL_UNSIGNED_INT);
   print_checksum("colour", GL_RGBA, GL_UNSIGNED_BYTE);
   printf("passed %u\n", passed);
}

int main(int argc, char **argv)
{
   if (argc != 3)
      return 2;
   GLuint query;
   open_context(GL_RGBA8, WIDTH, HEIGHT);
   /* Powers of two keep the positions exact. */
   glViewport(-512, -512, 1024, 1024);
   glOrtho(-512, 512, -512, 512, 0, -1);
   glAlphaFunc(GL_GREATER, 0.5f);
   glGenQueries(1, &query);
   unsigned long first = strtoul(argv[1], NULL, 10), count = strtoul(argv[2], NULL, 10);
   for (unsigned long seed = first; seed < first + count; seed++) {
      random_state = seed;
      run_sequence(query);
   }
   return close_context();
}
