/* Positions, sizes and layers that are not finite or are far outside surfaces of odd sizes. */
#include "wild.h"

static void attach_renderbuffer(GLenum point, GLenum format, int samples, int width, int height)
{
   GLuint renderbuffer;
   glGenRenderbuffers(1, &renderbuffer);
   glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
   glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
   glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, renderbuffer);
}

static GLuint bind_new_framebuffer(void)
{
   GLuint framebuffer;
   glGenFramebuffers(1, &framebuffer);
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
   return framebuffer;
}

static GLuint bind_surface(int samples, int width, int height)
{
   GLuint framebuffer = bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, samples, width, height);
   attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, samples, width, height);
   assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
   return framebuffer;
}

/* Each pair of coordinates of a triangle's first vertex takes each pair of wild values. */
static void draw_wild_primitives(GLenum mode)
{
   static float vertices[WILD_COUNT * WILD_COUNT][3][4];
   for (unsigned axis = 0; axis < 4; axis++) {
      for (unsigned i = 0; i < ARRAY_SIZE(vertices); i++) {
         memcpy(vertices[i], (float[3][4]){{0, 0, 0, 1}, {1, 0.9f, 0, 1}, {0.9f, 1, 0, 1}},
                sizeof vertices[i]);
         vertices[i][0][axis] = wild_reals[i % WILD_COUNT];
         vertices[i][0][(axis + 1) % 4] = wild_reals[i / WILD_COUNT];
      }
      glVertexPointer(4, GL_FLOAT, 0, vertices);
      glDrawArrays(mode, 0, 3 * ARRAY_SIZE(vertices));
   }
}

static void wild_positions_stay_on_the_surface(void **state UNUSED)
{
   static const int surfaces[][3] = {{0, 1, 1}, {0, 65, 3}, {0, 7, 129}, {4, 9, 65}};
   use_program("void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_Color; }", NULL);
   glEnableClientState(GL_VERTEX_ARRAY);
   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_INCR, GL_INCR, GL_INCR);
   glEnable(GL_DEPTH_TEST);
   glDepthFunc(GL_ALWAYS);
   for (size_t i = 0; i < ARRAY_SIZE(surfaces); i++) {
      int width = surfaces[i][1], height = surfaces[i][2];
      bind_surface(surfaces[i][0], width, height);
      glViewport(-40, -40, width + 160, height + 160);
      (i % 2 ? glEnable : glDisable)(GL_DEPTH_CLAMP);
      glColor3f(1, 0, 0);
      draw_wild_primitives(GL_POINTS);
      draw_wild_primitives(GL_LINES);
      draw_wild_primitives(GL_TRIANGLES);
      glColor3f(0, 1, 0);
      glRectf(-1e30f, -1e30f, 1e30f, 1e30f);
      glRectf(-1, -1, 1, 1);
      if (surfaces[i][0]) {
         GLuint multisampled = gl_test_integer(GL_FRAMEBUFFER_BINDING);
         GLuint resolved = bind_surface(0, width, height);
         glBindFramebuffer(GL_READ_FRAMEBUFFER, multisampled);
         glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                           GL_NEAREST);
         glBindFramebuffer(GL_FRAMEBUFFER, resolved);
      }
      assert_int_equal(count_pixels(width, height, GREEN), width * height);
   }
}

static void a_vertex_that_is_not_finite_draws_nothing(void **state UNUSED)
{
   use_program(PLAIN_VERTEX, GREEN_FRAGMENT); /* a matrix would spread a NaN to every coordinate */
   glClear(GL_COLOR_BUFFER_BIT);
   glBegin(GL_TRIANGLES);
   for (unsigned i = 0; i < 4 * 4; i++) {
      float vertex[4] = {0, 1, 0, 1};
      vertex[i / 4] = wild_reals[i % 4];
      glVertex2f(-1, -1);
      glVertex2f(1, -1);
      glVertex4fv(vertex);
   }
   glEnd();
   assert_int_equal(count_pixels(GL_TEST_SIZE, GL_TEST_SIZE, 0), GL_TEST_SIZE * GL_TEST_SIZE);
}

static void wild_sizes_are_clamped(void **state UNUSED)
{
   bind_surface(0, 65, 67);
   glViewport(0, 0, 65, 67);
   use_program("uniform float size; void main() { gl_Position = gl_Vertex; gl_PointSize = size; }",
               GREEN_FRAGMENT);
   glEnable(GL_PROGRAM_POINT_SIZE);
   for (unsigned i = 0; i < WILD_COUNT; i++) {
      bool large = wild_reals[i] > 1;
      glUniform1f(uniform("size"), wild_reals[i]);
      glClear(GL_COLOR_BUFFER_BIT);
      glBegin(GL_POINTS);
      glVertex2f(0, 0);
      glEnd();
      assert_int_equal(count_pixels(65, 67, GREEN), large ? 65 * 67 : 1);

      glLineWidth(1);
      glLineWidth(wild_reals[i]);
      GLenum error = glGetError();
      assert_true(isnan(wild_reals[i]) || error == (wild_reals[i] > 0 ? 0 : GL_INVALID_VALUE));
      glClear(GL_COLOR_BUFFER_BIT);
      glBegin(GL_LINES);
      glVertex2f(-2, 0);
      glVertex2f(2, 0);
      glEnd();
      assert_int_equal(count_pixels(65, 67, GREEN), large ? 65 * 67 : 65);
   }
}

static void a_wild_viewport_draws_nothing(void **state UNUSED)
{
   glClear(GL_COLOR_BUFFER_BIT);
   for (unsigned i = 0; i < WILD_COUNT; i++) {
      if (wild_integers[i] >= -100000 && wild_integers[i] < GL_TEST_SIZE)
         continue;
      glViewport(wild_integers[i], wild_integers[i], INT32_MAX, INT32_MAX);
      glRectf(-1, -1, 1, 1);
   }
   assert_int_equal(count_pixels(GL_TEST_SIZE, GL_TEST_SIZE, 0), GL_TEST_SIZE * GL_TEST_SIZE);
}

static void a_wild_layer_stays_in_the_texture(void **state UNUSED)
{
   bind_new_framebuffer();
   glBindTexture(GL_TEXTURE_2D_ARRAY, 1);
   glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, 3, 3, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
   glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0);
   GLuint program = make_program(PLAIN_VERTEX, COLOR_FRAGMENT);
   attach(program, GL_GEOMETRY_SHADER,
          "#version 150\nlayout(triangles) in; layout(triangle_strip, max_vertices = 3) out;"
          "uniform int layer; void main() { for (int i = 0; i < 300; i++) {"
          "   gl_Position = gl_in[i < 2 ? i : layer | 2].gl_Position; gl_Layer = layer;"
          "   EmitVertex(); } }");
   link_and_use(program);
   for (unsigned i = 0; i <= WILD_COUNT; i++) {
      glUniform1i(uniform("layer"), i < WILD_COUNT ? wild_integers[i] : 0);
      glUniform4f(uniform("color"), 0, i == WILD_COUNT, 0, 1);
      draw_cover(0);
   }
   assert_int_equal(count_pixels(3, 3, GREEN), 9);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(wild_positions_stay_on_the_surface),
      gl_unit_test(a_vertex_that_is_not_finite_draws_nothing),
      gl_unit_test(wild_sizes_are_clamped),
      gl_unit_test(a_wild_viewport_draws_nothing),
      gl_unit_test(a_wild_layer_stays_in_the_texture),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
