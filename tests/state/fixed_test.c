/* Fixed function, with colours worked out from the specification. */
#include "queries.h"

#define MIDDLE (GL_TEST_SIZE / 2)

static void assert_color(int x, int y, const float expected[4])
{
   uint32_t pixel = gl_test_pixel(x, y);
   for (unsigned c = 0; c < 4; c++)
      assert_in_range((pixel >> (24 - 8 * c) & 0xff) + 1, lroundf(expected[c] * 255),
                      lroundf(expected[c] * 255) + 2);
}

static void assert_draws(float red, float green, float blue, float alpha)
{
   glRectf(-1, -1, 1, 1);
   assert_color(MIDDLE, MIDDLE, (float[]){red, green, blue, alpha});
}

static void light_changes_reach_the_next_draw(void **state)
{
   (void)state;
   glEnable(GL_LIGHTING);
   assert_draws(0.04f, 0.04f, 0.04f, 1);
   glEnable(GL_LIGHT0);
   glNormal3f(0, 0.8f, 0.6f);
   assert_draws(0.52f, 0.52f, 0.52f, 1);
   glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){0.25f, 0, 0, 1});
   assert_draws(0.77f, 0.52f, 0.52f, 1);
   glMaterialf(GL_FRONT, GL_SHININESS, 2);
   assert_draws(0.52f + 0.25f * 0.36f, 0.52f, 0.52f, 1);

   glLightfv(GL_LIGHT0, GL_POSITION, (float[]){0, 0, 2000, 2});
   glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.001f);
   assert_draws(0.28f + 0.125f * 0.36f, 0.28f, 0.28f, 1);
}

static void normals_are_rescaled_on_request(void **state)
{
   (void)state;
   glEnable(GL_LIGHTING);
   glEnable(GL_LIGHT0);
   glScalef(2, 2, 2);
   glNormal3f(0, 0, 0.5f);
   assert_draws(0.24f, 0.24f, 0.24f, 1);
   glEnable(GL_RESCALE_NORMAL);
   assert_draws(0.44f, 0.44f, 0.44f, 1);
   glEnable(GL_NORMALIZE);
   assert_draws(0.84f, 0.84f, 0.84f, 1);
   glNormal3f(0, 0, 0);
   assert_draws(0.04f, 0.04f, 0.04f, 1);
}

static void materials_vary_between_vertices(void **state)
{
   (void)state;
   glEnable(GL_LIGHTING);
   glEnable(GL_LIGHT0);
   glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[4]){0});
   glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){0, 1, 0, 1});
   glBegin(GL_QUADS);
   glVertex2f(-1, 1);
   glVertex2f(-1, -1);
   glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){1, 0, 0, 1});
   glVertex2f(1, -1);
   glVertex2f(1, 1);
   glEnd();
   assert_color(15, MIDDLE, (float[]){15.5f / GL_TEST_SIZE, 1, 0, 1});
   assert_draws(1, 1, 0, 1);
}

static void clip_planes_cut_in_eye_space(void **state)
{
   (void)state;
   glTranslatef(0.5f, 0, 0);
   glClipPlane(GL_CLIP_PLANE3, (double[]){1, 0, 0, 0});
   glLoadIdentity();
   glEnable(GL_CLIP_PLANE3);
   /* A projection that flattens z has no inverse to carry the plane through. */
   glMatrixMode(GL_PROJECTION);
   glScalef(0.5f, 1, 0);
   glRectf(-2, -1, 2, 1);
   assert_int_equal(gl_test_pixel(39, 5), 0);
   assert_int_equal(gl_test_pixel(40, 5), 0xffffffff);
}

static void depth_is_invariant_between_shaders(void **state)
{
   (void)state;
   glClear(GL_DEPTH_BUFFER_BIT);
   glEnable(GL_DEPTH_TEST);
   glMatrixMode(GL_PROJECTION);
   glFrustum(-0.1, 0.1, -0.1, 0.1, 0.7, 11);
   glMatrixMode(GL_MODELVIEW);
   glTranslatef(0.01f, 0.02f, -3.3f);
   glRotatef(33, 1, 2, 3);
   glRectf(-1, -1, 1, 1);

   glDepthFunc(GL_EQUAL);
   glEnable(GL_LIGHTING);
   glEnable(GL_FOG);
   glEnable(GL_CLIP_PLANE0);
   GLuint passed;
   glBeginQuery(GL_SAMPLES_PASSED, 1);
   glRectf(-1, -1, 1, 1);
   glEndQuery(GL_SAMPLES_PASSED);
   glGetQueryObjectuiv(1, GL_QUERY_RESULT, &passed);
   assert_int_equal(passed, GL_TEST_SIZE * GL_TEST_SIZE);
}

static void points_shrink_with_distance(void **state)
{
   (void)state;
   glPointSize(16);
   glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (float[]){0, 0, 16});
   glBegin(GL_POINTS);
   glVertex3f(0, 0, -0.5f);
   glEnd();
   assert_int_equal(gl_test_pixel(MIDDLE + 3, MIDDLE), 0xffffffff);
   assert_int_equal(gl_test_pixel(MIDDLE + 4, MIDDLE), 0);
}

static void draw_at_middle(GLenum mode)
{
   glClear(GL_COLOR_BUFFER_BIT);
   glBegin(mode);
   glVertex2f(0, 0);
   glVertex2f(1, 0);
   glVertex2f(0, 1);
   glEnd();
}

static void small_multisampled_points_fade(void **state)
{
   (void)state;
   gl_test_restart(GL_TEST_SIZE, GL_TEST_SIZE,
                   (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                              EGL_OPENGL_BIT, EGL_ALPHA_SIZE, 8, EGL_SAMPLES, 4, EGL_NONE});
   glPointSize(4);
   glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 8);
   draw_at_middle(GL_POINTS);
   assert_int_equal(gl_test_pixel(MIDDLE + 3, MIDDLE), 0xffffff40);
   assert_int_equal(gl_test_pixel(MIDDLE + 4, MIDDLE), 0);
   draw_at_middle(GL_TRIANGLES);
   assert_int_equal(gl_test_pixel(MIDDLE + 3, MIDDLE), 0xffffffff);

   glDisable(GL_MULTISAMPLE);
   draw_at_middle(GL_POINTS);
   assert_int_equal(gl_test_pixel(MIDDLE + 1, MIDDLE), 0xffffffff);
   assert_int_equal(gl_test_pixel(MIDDLE + 2, MIDDLE), 0);
}

static void use_texel(GLuint unit, const float color[4])
{
   glActiveTexture(GL_TEXTURE0 + unit);
   glBindTexture(GL_TEXTURE_2D, unit + 1);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_FLOAT, color);
   glEnable(GL_TEXTURE_2D);
}

static void replace_has_an_older_name(void **state)
{
   (void)state;
   use_texel(0, (float[]){1, 0, 0.2f, 0.2f});
   glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE_EXT);
   glColor4f(0, 1, 0, 0);
   glRectf(-1, -1, 1, 1);
   assert_int_equal(gl_test_pixel(MIDDLE, MIDDLE), 0xff003333);
}

static void decal_blends_by_texture_alpha(void **state)
{
   (void)state;
   use_texel(0, (float[]){1, 0, 0.2f, 0.2f});
   glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
   glColor4f(0, 1, 0.2f, 0.6f);
   assert_draws(0.2f, 0.8f, 0.2f, 0.6f);
}

static void crossbar_needs_the_other_texture(void **state)
{
   (void)state;
   use_texel(0, (float[]){1, 0.6f, 1, 1});
   glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
   glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE5);
   glColor3f(0, 0, 1);
   assert_draws(0, 0, 1, 1);
   use_texel(5, (float[]){0.4f, 1, 0, 1});
   assert_draws(0.16f, 0.6f, 0, 1);
}

static void fog_follows_colour_sum(void **state)
{
   (void)state;
   glColor4f(1, 0, 0, 0.4f);
   glSecondaryColor3f(1, 0.4f, 0);
   glEnable(GL_COLOR_SUM);
   glEnable(GL_FOG);
   glFogfv(GL_FOG_COLOR, (float[]){0, 0, 1, 1});
   glTranslatef(0, 0, -0.5f);
   float f = expf(-0.5f);
   assert_draws(f, 0.4f * f, 1 - f, 0.4f);
   glFogi(GL_FOG_MODE, GL_LINEAR);
   glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
   glFogCoordf(0.25f);
   assert_draws(0.75f, 0.3f, 0.25f, 0.4f);
}

static void flat_quads_follow_the_provoking_vertex(void **state)
{
   (void)state;
   static const float corners[] = {-1, -1, 1, -1, 1, 1, -1, 1};
   static const float colors[] = {1, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 1};
   assert_integer(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, GL_TRUE);
   glVertexPointer(2, GL_FLOAT, 0, corners);
   glColorPointer(3, GL_FLOAT, 0, colors);
   glEnableClientState(GL_VERTEX_ARRAY);
   glEnableClientState(GL_COLOR_ARRAY);
   glShadeModel(GL_FLAT);
   for (unsigned first = 0; first < 2; first++) {
      glProvokingVertex(first ? GL_FIRST_VERTEX_CONVENTION : GL_LAST_VERTEX_CONVENTION);
      glDrawArrays(GL_QUADS, 0, 4);
      assert_int_equal(gl_test_pixel(60, MIDDLE), first ? 0xff0000ff : 0x0000ffff);
      assert_int_equal(gl_test_pixel(3, MIDDLE), first ? 0xff0000ff : 0x0000ffff);
   }
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(light_changes_reach_the_next_draw),
      gl_unit_test(normals_are_rescaled_on_request),
      gl_unit_test(materials_vary_between_vertices),
      gl_unit_test(clip_planes_cut_in_eye_space),
      gl_unit_test(depth_is_invariant_between_shaders),
      gl_unit_test(points_shrink_with_distance),
      gl_unit_test(small_multisampled_points_fade),
      gl_unit_test(replace_has_an_older_name),
      gl_unit_test(decal_blends_by_texture_alpha),
      gl_unit_test(crossbar_needs_the_other_texture),
      gl_unit_test(fog_follows_colour_sum),
      gl_unit_test(flat_quads_follow_the_provoking_vertex),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
