/* Which texture, level and components a draw samples. */
#include "helpers.h"

/* What shows when texturing is off. */
#define UNTEXTURED 0xff00ffffU

/* Draws with one texture coordinate everywhere, so that the level of detail is that of
 * magnification unless GL_TEXTURE_MIN_LOD raises it. */
static uint32_t sample(float s, float t, float r)
{
   glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
   glColor4f(1, 0, 1, 1);
   glTexCoord3f(s, t, r);
   glRectf(-1, -1, 1, 1);
   return gl_test_pixel(1, 1);
}

static void incomplete_textures_turn_the_unit_off(void **state)
{
   (void)state;
   glEnable(GL_TEXTURE_2D);
   solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 2, GREEN);
   assert_int_equal(sample(0, 0, 0), UNTEXTURED);
   solid_image(GL_TEXTURE_2D, 1, GL_RGB, 1, GREEN);
   assert_int_equal(sample(0, 0, 0), UNTEXTURED);
   solid_image(GL_TEXTURE_2D, 1, GL_RGBA, 1, GREEN);
   assert_int_equal(sample(0, 0, 0), GREEN);
   glEnable(GL_TEXTURE_CUBE_MAP);
   assert_int_equal(sample(1, 0, 0), UNTEXTURED);
   glDisable(GL_TEXTURE_CUBE_MAP);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, INT32_MAX);
   assert_int_equal(sample(0, 0, 0), UNTEXTURED);
}

static void level_range_and_lod_clamp_pick_the_level(void **state)
{
   (void)state;
   static const uint32_t colors[] = {RED, GREEN, BLUE, WHITE};
   glEnable(GL_TEXTURE_2D);
   for (int level = 3; level >= 0; level--)
      solid_image(GL_TEXTURE_2D, level, GL_RGBA, 8 >> level, colors[level]);
   assert_int_equal(sample(0, 0, 0), RED);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
   assert_int_equal(sample(0, 0, 0), GREEN);
   glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 2);
   assert_int_equal(sample(0, 0, 0), WHITE);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
   assert_int_equal(sample(0, 0, 0), BLUE);
}

static void unit_and_object_biases_add(void **state)
{
   (void)state;
   glEnable(GL_TEXTURE_2D);
   for (int level = 0; level < 3; level++)
      solid_image(GL_TEXTURE_2D, level, GL_RGBA, 4 >> level, RED >> 8 * level | 0xff);
   glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 1);
   glViewport(0, 0, 8, 8);
   glEnable(GL_TEXTURE_GEN_S); /* one texel to a pixel */
   assert_int_equal(sample(0, 0, 0), GREEN);
   glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 1);
   assert_int_equal(sample(0, 0, 0), BLUE);
}

static void cube_faces_come_together(void **state)
{
   (void)state;
   glEnable(GL_TEXTURE_CUBE_MAP);
   glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   for (uint32_t face = 6; face--;)
      solid_image(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, 2, face << 24);
   assert_int_equal(sample(-1, 0, 0), 0x010000ff);
   assert_int_equal(sample(0, 0, 1), 0x040000ff);
}

static void border_color_takes_the_base_format(void **state)
{
   (void)state;
   glEnable(GL_TEXTURE_2D);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
   glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const float[]){0.2F, 7, 0, 0.4F});
   solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 1, 0);
   assert_int_equal(sample(-2, 0, 0), 0x33ff0066);
   solid_image(GL_TEXTURE_2D, 0, GL_LUMINANCE_ALPHA, 1, 0);
   assert_int_equal(sample(-2, 0, 0), 0x33333366);
   solid_image(GL_TEXTURE_2D, 0, GL_INTENSITY, 1, 0);
   assert_int_equal(sample(-2, 0, 0), 0x33333333);
}

static void depth_textures_compare(void **state)
{
   (void)state;
   glEnable(GL_TEXTURE_2D);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                &(float){0.4F});
   assert_int_equal(sample(0, 0, 0), 0x666666ff);
   glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
   assert_int_equal(sample(0, 0, 0), 0xff00ff66);
   glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
   assert_int_equal(sample(0, 0, 0.3F), WHITE);
   assert_int_equal(sample(0, 0, 0.5F), 0);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GREATER);
   assert_int_equal(sample(0, 0, 0.5F), WHITE);
}

static void an_attached_image_may_move(void **state)
{
   (void)state;
   const GLuint texture = new_texture(GL_TEXTURE_2D);
   GLuint framebuffer;
   solid_image(GL_TEXTURE_2D, 1, GL_RGBA, 1, RED);
   glGenFramebuffers(1, &framebuffer);
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
   glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 1);
   glClearColor(0, 1, 0, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   solid_image(GL_TEXTURE_2D, 0, GL_RGBA, 2, RED);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 1, 0), GREEN);
   glClearColor(0, 0, 1, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   assert_int_equal(texel_at(GL_TEXTURE_2D, 1, 0), BLUE);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(incomplete_textures_turn_the_unit_off),
      gl_unit_test(level_range_and_lod_clamp_pick_the_level),
      gl_unit_test(unit_and_object_biases_add),
      gl_unit_test(cube_faces_come_together),
      gl_unit_test(border_color_takes_the_base_format),
      gl_unit_test(depth_textures_compare),
      gl_unit_test(an_attached_image_may_move),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
