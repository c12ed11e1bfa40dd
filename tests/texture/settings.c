/* Texture names, parameters, environments and coordinate generation. */
#include "helpers.h"

static GLint parameter(GLenum target, GLenum pname)
{
   GLint value = -1;
   glGetTexParameteriv(target, pname, &value);
   return value;
}

static void names_keep_their_target_until_deleted(void **state)
{
   (void)state;
   GLuint name;
   glGenTextures(1, &name);
   assert_false(glIsTexture(name));
   glActiveTexture(GL_TEXTURE3);
   glBindTexture(GL_TEXTURE_2D, name);
   assert_true(glIsTexture(name));
   glBindTexture(GL_TEXTURE_3D, name);
   assert_gl_error(GL_INVALID_OPERATION);
   glActiveTexture(GL_TEXTURE0);
   assert_int_equal(gl_test_integer(GL_TEXTURE_BINDING_2D), 0);
   glDeleteTextures(1, &name);
   glActiveTexture(GL_TEXTURE3);
   assert_int_equal(gl_test_integer(GL_TEXTURE_BINDING_2D), 0);
   glBindTexture(GL_TEXTURE_3D, name);
   assert_int_equal(gl_test_integer(GL_TEXTURE_BINDING_3D), name);
}

static void parameters_are_checked_and_converted(void **state)
{
   (void)state;
   static const struct {
      GLenum target, pname;
      GLint value;
      GLenum error;
   } bad[] = {
      {GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR, GL_INVALID_ENUM},
      {GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, 0, GL_INVALID_ENUM},
      {GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, -1, GL_INVALID_VALUE},
      {GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0, GL_INVALID_VALUE},
      {GL_TEXTURE_2D, GL_TEXTURE_RESIDENT, 0, GL_INVALID_ENUM},
      {GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT, GL_INVALID_ENUM},
      {GL_TEXTURE_RECTANGLE, GL_TEXTURE_BASE_LEVEL, 1, GL_INVALID_OPERATION},
   };
   for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
      const GLint before = parameter(bad[i].target, bad[i].pname);
      glTexParameteri(bad[i].target, bad[i].pname, bad[i].value);
      assert_gl_error(bad[i].error);
      assert_int_equal(parameter(bad[i].target, bad[i].pname), before);
   }
   glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, 1);
   assert_gl_error(GL_INVALID_ENUM);
   glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1.75F);
   assert_int_equal(parameter(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL), 2);
   glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, 9);
   assert_int_equal(parameter(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY), INT32_MAX);
}

static void combiners_are_checked(void **state)
{
   (void)state;
   GLfloat scale;
   glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGB);
   assert_gl_error(GL_INVALID_ENUM);
   glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_ALPHA, GL_ONE_MINUS_SRC_COLOR);
   assert_gl_error(GL_INVALID_ENUM);
   glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_REPLACE);
   glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_ALPHA, GL_SRC_ALPHA);
   glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 4);
   assert_gl_error(GL_NO_ERROR);
   glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, 3);
   assert_gl_error(GL_INVALID_VALUE);
   glGetTexEnvfv(GL_TEXTURE_ENV, GL_RGB_SCALE, &scale);
   assert_float_equal(scale, 4, 0);
}

static void eye_planes_go_through_the_modelview(void **state)
{
   (void)state;
   GLfloat plane[4];
   glTranslatef(2, 0, 0);
   glTexGendv(GL_R, GL_EYE_PLANE, (const GLdouble[]){1, 0, 0, 5});
   glGetTexGenfv(GL_R, GL_EYE_PLANE, plane);
   assert_float_equal(plane[0], 1, 0);
   assert_float_equal(plane[3], 3, 0);
   glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
   assert_gl_error(GL_INVALID_ENUM);
}

static void texture_bit_restores_units_and_bound_objects(void **state)
{
   (void)state;
   const GLuint kept = new_texture(GL_TEXTURE_2D), deleted = new_texture(GL_TEXTURE_1D);
   glPushAttrib(GL_TEXTURE_BIT);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
   glDeleteTextures(1, &deleted);
   glActiveTexture(GL_TEXTURE5);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
   glBindTexture(GL_TEXTURE_2D, kept);
   glEnable(GL_TEXTURE_2D);
   glPopAttrib();

   assert_int_equal(gl_test_integer(GL_ACTIVE_TEXTURE), GL_TEXTURE0);
   assert_int_equal(gl_test_integer(GL_TEXTURE_BINDING_2D), kept);
   assert_int_equal(gl_test_integer(GL_TEXTURE_BINDING_1D), 0);
   assert_int_equal(parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S), GL_REPEAT);
   glActiveTexture(GL_TEXTURE5);
   assert_int_equal(gl_test_integer(GL_TEXTURE_BINDING_2D), 0);
   assert_int_equal(parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S), GL_REPEAT);
   assert_false(glIsEnabled(GL_TEXTURE_2D));
}

static void enable_bit_covers_every_unit(void **state)
{
   (void)state;
   glActiveTexture(GL_TEXTURE2);
   glEnable(GL_TEXTURE_GEN_Q);
   glPushAttrib(GL_ENABLE_BIT);
   glDisable(GL_TEXTURE_GEN_Q);
   glEnable(GL_TEXTURE_3D);
   glPopAttrib();
   assert_true(glIsEnabled(GL_TEXTURE_GEN_Q));
   assert_false(glIsEnabled(GL_TEXTURE_3D));
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(names_keep_their_target_until_deleted),
      gl_unit_test(parameters_are_checked_and_converted),
      gl_unit_test(combiners_are_checked),
      gl_unit_test(eye_planes_go_through_the_modelview),
      gl_unit_test(texture_bit_restores_units_and_bound_objects),
      gl_unit_test(enable_bit_covers_every_unit),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
