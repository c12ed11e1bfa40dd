/* Draws as many seeded random scenes as its argument says, and prints the renderer and then a
 * checksum of the colour, depth, stencil and samples passed of each. See same_bits.py. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "model.h"
#include "util/hash.h"

enum { WIDTH = 301, HEIGHT = 203, TEXTURE_SIZE = 32 };

static unsigned scene_count;

static bool enable_one_in(unsigned odds, GLenum capability)
{
   bool on = random_below(odds) == 0;
   (on ? glEnable : glDisable)(capability);
   return on;
}

static void make_texture(void)
{
   uint32_t texels[TEXTURE_SIZE * TEXTURE_SIZE];
   for (size_t i = 0; i < ARRAY_SIZE(texels); i++)
      texels[i] = random_below(1u << 31) * 3;
   glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                texels);
}

static void choose_tests(void)
{
   static const GLenum depth_funcs[] = {GL_LESS,    GL_LESS,   GL_LEQUAL,
                                        GL_GREATER, GL_ALWAYS, GL_NOTEQUAL};
   for (int i = 0; i < 2; i++) {
      struct face face = random_face();
      face.reference %= 3;
      face.func = random_below(2) ? GL_ALWAYS : face.func;
      set_face(i ? GL_BACK : GL_FRONT_AND_BACK, &face);
   }
   enable_one_in(1 + random_below(2), GL_STENCIL_TEST);
   enable_one_in(1 + random_below(2), GL_DEPTH_TEST);
   glDepthFunc(RANDOM_ELEMENT(depth_funcs));
   glDepthMask(random_below(2));
   enable_one_in(6, GL_ALPHA_TEST);
   enable_one_in(6, GL_SCISSOR_TEST);
   enable_one_in(6, GL_CULL_FACE);
   enable_one_in(6, GL_POLYGON_OFFSET_FILL);
}

static void choose_shading(void)
{
   bool writes_color = random_below(4);
   glColorMask(writes_color, writes_color, writes_color, writes_color);
   enable_one_in(2, GL_BLEND);
   enable_one_in(3, GL_TEXTURE_2D);
   enable_one_in(4, GL_LIGHTING);
   enable_one_in(6, GL_FOG);
   enable_one_in(8, GL_CLIP_PLANE0);
   enable_one_in(8, GL_LINE_SMOOTH);
}

static void random_vertex(const float centre[3], float size)
{
   float v[12];
   for (size_t i = 0; i < ARRAY_SIZE(v); i++)
      v[i] = random_between(-1, 1);
   float w = 1.5f + v[3];
   glColor4f(fabsf(v[4]), fabsf(v[5]), fabsf(v[6]), fabsf(v[7]));
   glNormal3fv(&v[8]);
   glTexCoord2fv(&v[10]);
   glVertex4f((centre[0] + size * v[0]) * w, (centre[1] + size * v[1]) * w,
              (centre[2] + size * v[2] / 900) * w, w);
}

static void draw_something(void)
{
   static const GLenum modes[] = {GL_TRIANGLES, GL_TRIANGLES, GL_TRIANGLES,
                                  GL_QUADS,     GL_LINES,     GL_POINTS};
   float size = powf(500, random_between(0.1f, 1)), centre[3];
   glBegin(RANDOM_ELEMENT(modes));
   for (unsigned count = 1 + (unsigned)(3000 / (size * size)); count > 0; count--) {
      centre[0] = random_between(0, WIDTH);
      centre[1] = random_between(0, HEIGHT);
      centre[2] = random_between(0.1f, 0.9f);
      for (int i = 0; i < 12; i++)
         random_vertex(centre, size);
   }
   glEnd();
}

static uint64_t checksum(GLenum format, GLenum type)
{
   static uint32_t pixels[WIDTH * HEIGHT];
   memset(pixels, 0, sizeof pixels);
   glReadPixels(0, 0, WIDTH, HEIGHT, format, type, pixels);
   return util_hash(pixels, sizeof pixels);
}

static void draw_scene(unsigned number)
{
   GLuint query, passed;
   random_state = number;
   open_surface(WIDTH, HEIGHT, number % 3 == 2 ? 4 : 0);
   make_texture();
   glEnable(GL_LIGHT0);
   glEnable(GL_COLOR_MATERIAL);
   glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
   glAlphaFunc(GL_GREATER, 0.4f);
   glPolygonOffset(1, 2);
   glScissor(37, 11, 222, 150);
   glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){1, -1, 0, 20});
   glLineWidth(2);
   glPointSize(3);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);

   glGenQueries(1, &query);
   for (int i = 0; i < 16; i++) {
      if (i == 10)
         glBeginQuery(GL_SAMPLES_PASSED, query);
      choose_tests();
      choose_shading();
      if (random_below(8) == 0)
         glClear(GL_STENCIL_BUFFER_BIT);
      draw_something();
   }
   glEndQuery(GL_SAMPLES_PASSED);
   glGetQueryObjectuiv(query, GL_QUERY_RESULT, &passed);
   printf("scene %u: %" PRIx64 " %" PRIx64 " %" PRIx64 " %u\n", number,
          checksum(GL_RGBA, GL_UNSIGNED_BYTE), checksum(GL_DEPTH_COMPONENT, GL_UNSIGNED_INT),
          checksum(GL_STENCIL_INDEX, GL_UNSIGNED_BYTE), passed);
   assert_gl_error(GL_NO_ERROR);
}

static void draw_scenes(UNUSED void **state)
{
   printf("renderer: %s\n", glGetString(GL_RENDERER));
   for (unsigned number = 0; number < scene_count; number++)
      draw_scene(number);
}

int main(int argc, char **argv)
{
   const struct CMUnitTest tests[] = {gl_unit_test(draw_scenes)};
   scene_count = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
   return cmocka_run_group_tests(tests, NULL, NULL);
}
