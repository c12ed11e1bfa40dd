/* Queries and their conversions, capabilities, matrices, materials and the attribute stack. */
#include <limits.h>

#include "queries.h"

static void queries_convert_between_types(void **state)
{
   (void)state;
   glLineWidth(2.6f);
   assert_integer(GL_LINE_WIDTH, 3);
   glPolygonOffset(-1e30f, NAN);
   assert_integer(GL_POLYGON_OFFSET_FACTOR, INT_MIN);
   assert_integer(GL_POLYGON_OFFSET_UNITS, 0);
   assert_floats(GL_DEPTH_FUNC, GL_LESS);
   assert_floats(GL_DITHER, 1);

   GLint integers[4];
   GLboolean booleans[5] = {9, 9, 9, 9, 9};
   glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){1, 0, -1, 0.5f});
   glGetIntegerv(GL_LIGHT_MODEL_AMBIENT, integers);
   glGetBooleanv(GL_LIGHT_MODEL_AMBIENT, booleans);
   assert_memory_equal(integers, ((GLint[]){INT_MAX, 0, INT_MIN, INT_MAX / 2}), sizeof integers);
   assert_memory_equal(booleans, ((GLboolean[]){1, 0, 1, 1, 9}), sizeof booleans);

   glFogiv(GL_FOG_COLOR, (GLint[]){INT_MAX, 0, INT_MIN, INT_MAX / 2});
   assert_floats(GL_FOG_COLOR, 1, 0, 0, 0.5f);
}

static void bad_arguments_raise_errors(void **state)
{
   (void)state;
   assert_raises(GL_INVALID_ENUM, glGetFloatv(GL_KEEP, (float[1]){0}));
   assert_raises(GL_INVALID_ENUM, glEnable(GL_LINE_WIDTH));
   assert_raises(GL_INVALID_ENUM, glEnable(GL_LIGHT0 + 8));
   assert_raises(GL_INVALID_ENUM, glClipPlane(GL_CLIP_PLANE0 + 8, (double[4]){0}));
   assert_raises(GL_INVALID_ENUM, glLightf(GL_LIGHT0 - 1, GL_SPOT_EXPONENT, 1));
   assert_raises(GL_INVALID_ENUM, glLightf(GL_LIGHT0, GL_SHININESS, 1));
   assert_raises(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
   assert_raises(GL_INVALID_VALUE, glMaterialf(GL_FRONT, GL_SHININESS, 129));
   assert_raises(GL_INVALID_ENUM, glColorMaterial(GL_FRONT, GL_SHININESS));
   assert_raises(GL_INVALID_ENUM, glFogi(GL_FOG_MODE, GL_NEAREST));
   assert_raises(GL_INVALID_ENUM, glBlendFunc(GL_ONE, GL_FUNC_ADD));
   assert_raises(GL_INVALID_ENUM, glHint(GL_FOG, GL_NICEST));
   assert_raises(GL_INVALID_VALUE, glViewport(0, 0, -1, 1));
   assert_raises(GL_INVALID_VALUE, glPointSize(0));
   assert_raises(GL_INVALID_VALUE, glFrustum(-1, 1, -1, 1, 0, 1));
   assert_raises(GL_INVALID_VALUE, glOrtho(1, 1, -1, 1, 0, 1));
}

static void matrices_multiply_on_the_right(void **state)
{
   (void)state;
   glTranslatef(1, 2, 3);
   glRotatef(90, 0, 0, 5);
   glScaled(2, 3, 4);
   assert_floats(GL_MODELVIEW_MATRIX, 0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1);
   assert_floats(GL_TRANSPOSE_MODELVIEW_MATRIX, 0, -3, 0, 1, 2, 0, 0, 2, 0, 0, 4, 3, 0, 0, 0, 1);

   glMatrixMode(GL_PROJECTION);
   glFrustum(0, 2, -1, 3, 1, 3);
   assert_floats(GL_PROJECTION_MATRIX, 1, 0, 0, 0, 0, 0.5f, 0, 0, 1, 0.5f, -2, -1, 0, 0, -3, 0);
   glLoadIdentity();
   glOrtho(0, 2, -1, 3, 1, 3);
   assert_floats(GL_PROJECTION_MATRIX, 1, 0, 0, 0, 0, 0.5f, 0, 0, 0, 0, -1, 0, -1, -0.5f, -2, 1);
}

static void matrix_stacks_are_bounded_and_apart(void **state)
{
   (void)state;
   glMatrixMode(GL_TEXTURE);
   glActiveTexture(GL_TEXTURE3);
   GLint limit = gl_test_integer(GL_MAX_TEXTURE_STACK_DEPTH);
   for (GLint depth = 1; depth < limit; depth++) {
      glPushMatrix();
      glScalef(2, 1, 1);
   }
   assert_raises(GL_STACK_OVERFLOW, glPushMatrix());
   assert_integer(GL_TEXTURE_STACK_DEPTH, limit);
   glPopMatrix();
   assert_floats(GL_TEXTURE_MATRIX, ldexpf(1, limit - 2));
   glActiveTexture(GL_TEXTURE0);
   assert_raises(GL_STACK_UNDERFLOW, glPopMatrix());
   assert_floats(GL_TEXTURE_MATRIX, 1);
}

static void lights_and_planes_are_kept_in_eye_space(void **state)
{
   (void)state;
   float light[4];
   double plane[4];
   glTranslatef(10, 0, 0);
   glScalef(2, 2, 2);
   glLightiv(GL_LIGHT2, GL_POSITION, (GLint[]){1, 2, 3, 1});
   glLightfv(GL_LIGHT2, GL_SPOT_DIRECTION, (float[]){1, 2, 3});
   glClipPlane(GL_CLIP_PLANE1, (double[]){1, 0, 0, -1});
   glLoadIdentity();

   glGetLightfv(GL_LIGHT2, GL_POSITION, light);
   assert_near(light, 12, 4, 6, 1);
   glGetLightfv(GL_LIGHT2, GL_SPOT_DIRECTION, light);
   assert_near(light, 2, 4, 6);
   glGetClipPlane(GL_CLIP_PLANE1, plane);
   assert_near(((float[]){(float)plane[0], (float)plane[3]}), 0.5f, -6);
}

static void materials_keep_the_colour_they_last_followed(void **state)
{
   (void)state;
   float material[4];
   glColorMaterial(GL_BACK, GL_EMISSION);
   glEnable(GL_COLOR_MATERIAL);
   glColor3f(0.5f, 0, 0);
   glColorMaterial(GL_FRONT, GL_DIFFUSE);
   glColor3f(0, 0.5f, 0);
   glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, (float[]){1, 1, 1, 1});
   glGetMaterialfv(GL_FRONT, GL_DIFFUSE, material);
   assert_near(material, 0, 0.5f, 0, 1);

   glDisable(GL_COLOR_MATERIAL);
   glColor3f(0, 0, 0.5f);
   glGetMaterialfv(GL_BACK, GL_EMISSION, material);
   assert_near(material, 0.5f, 0, 0, 1);
   glGetMaterialfv(GL_FRONT, GL_DIFFUSE, material);
   assert_near(material, 0, 0.5f, 0, 1);
   glGetMaterialfv(GL_BACK, GL_DIFFUSE, material);
   assert_near(material, 1, 1, 1, 1);
}

static void each_bit_restores_its_own_capabilities(void **state)
{
   (void)state;
   static const struct {
      GLenum cap;
      GLbitfield bit;
   } rows[] = {
      {GL_ALPHA_TEST, GL_COLOR_BUFFER_BIT},
      {GL_BLEND, GL_COLOR_BUFFER_BIT},
      {GL_INDEX_LOGIC_OP, GL_COLOR_BUFFER_BIT},
      {GL_DEPTH_TEST, GL_DEPTH_BUFFER_BIT},
      {GL_DEPTH_BOUNDS_TEST_EXT, GL_DEPTH_BUFFER_BIT},
      {GL_STENCIL_TEST, GL_STENCIL_BUFFER_BIT},
      {GL_CULL_FACE, GL_POLYGON_BIT},
      {GL_POLYGON_STIPPLE, GL_POLYGON_BIT},
      {GL_LINE_STIPPLE, GL_LINE_BIT},
      {GL_POINT_SPRITE, GL_POINT_BIT},
      {GL_SAMPLE_COVERAGE, GL_MULTISAMPLE_BIT},
      {GL_SCISSOR_TEST, GL_SCISSOR_BIT},
      {GL_CLIP_PLANE5, GL_TRANSFORM_BIT},
      {GL_DEPTH_CLAMP, GL_TRANSFORM_BIT},
      {GL_LIGHT7, GL_LIGHTING_BIT},
      {GL_COLOR_MATERIAL, GL_LIGHTING_BIT},
      {GL_FOG, GL_FOG_BIT},
      {GL_COLOR_SUM, GL_FOG_BIT},
   };
   for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
      const GLbitfield masks[] = {rows[i].bit, GL_ENABLE_BIT, ~(rows[i].bit | GL_ENABLE_BIT)};
      for (unsigned m = 0; m < 3; m++) {
         glPushAttrib(masks[m]);
         glEnable(rows[i].cap);
         glPopAttrib();
         assert_int_equal(glIsEnabled(rows[i].cap), m == 2);
      }
   }
}

static void attribute_stack_is_bounded(void **state)
{
   (void)state;
   assert_raises(GL_STACK_UNDERFLOW, glPopAttrib());
   GLint limit = gl_test_integer(GL_MAX_ATTRIB_STACK_DEPTH);
   for (GLint i = 1; i <= limit; i++) {
      glLineStipple(i, 1);
      glPushAttrib(GL_ALL_ATTRIB_BITS);
   }
   assert_raises(GL_STACK_OVERFLOW, glPushAttrib(GL_LINE_BIT));
   glPopAttrib();
   glPopAttrib();
   assert_integer(GL_LINE_STIPPLE_REPEAT, limit - 1);
   assert_integer(GL_ATTRIB_STACK_DEPTH, limit - 2);
   assert_integer(GL_CLIENT_ATTRIB_STACK_DEPTH, 0);
}

static void logic_ops_follow_their_names(void **state)
{
   (void)state;
   const uint8_t s = 0xcc, d = 0xaa;
   const struct {
      GLenum op;
      int result;
   } rows[] = {
      {GL_CLEAR, 0},
      {GL_AND, s & d},
      {GL_AND_REVERSE, s & ~d},
      {GL_COPY, s},
      {GL_AND_INVERTED, ~s & d},
      {GL_NOOP, d},
      {GL_XOR, s ^ d},
      {GL_OR, s | d},
      {GL_NOR, ~(s | d)},
      {GL_EQUIV, ~(s ^ d)},
      {GL_INVERT, ~d},
      {GL_OR_REVERSE, s | ~d},
      {GL_COPY_INVERTED, ~s},
      {GL_OR_INVERTED, ~s | d},
      {GL_NAND, ~(s & d)},
      {GL_SET, 0xff},
   };
   /* The logical operation overrides blending, even when it only copies. */
   glEnable(GL_BLEND);
   glBlendFunc(GL_ZERO, GL_ZERO);
   glEnable(GL_COLOR_LOGIC_OP);
   glClearColor((float)d / 255, 0, 0, 0);
   glColor3ub(s, 0, 0);
   for (size_t i = 0; i < 16; i++) {
      glClear(GL_COLOR_BUFFER_BIT);
      glLogicOp(rows[i].op);
      glRectf(-1, -1, 1, 1);
      assert_int_equal(gl_test_pixel(1, 1) >> 24, rows[i].result & 0xff);
   }
}

static void clip_control_turns_the_picture_but_not_facing(void **state)
{
   (void)state;
   assert_raises(GL_INVALID_ENUM, glClipControl(GL_ZERO_TO_ONE, GL_ZERO_TO_ONE));
   glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
   glEnable(GL_CULL_FACE);
   glEnable(GL_DEPTH_TEST);
   glClear(GL_DEPTH_BUFFER_BIT);
   glTranslatef(0, 0, 0.25f);
   glRectf(-1, 0, 1, 1);
   glTranslatef(0, 0, -0.5f);
   glRectf(-1, -1, 1, 1);
   assert_near(((float[]){gl_test_depth(5, 5), gl_test_depth(5, 60)}), 0.25f, 1);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(queries_convert_between_types),
      gl_unit_test(bad_arguments_raise_errors),
      gl_unit_test(matrices_multiply_on_the_right),
      gl_unit_test(matrix_stacks_are_bounded_and_apart),
      gl_unit_test(lights_and_planes_are_kept_in_eye_space),
      gl_unit_test(materials_keep_the_colour_they_last_followed),
      gl_unit_test(each_bit_restores_its_own_capabilities),
      gl_unit_test(attribute_stack_is_bounded),
      gl_unit_test(logic_ops_follow_their_names),
      gl_unit_test(clip_control_turns_the_picture_but_not_facing),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
