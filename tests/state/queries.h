/* Assertions on what glGet returns. */
#pragma once

#include <math.h>

#include "support/gl_test.h"

#define assert_integer(pname, expected) assert_int_equal(gl_test_integer(pname), expected)

#define assert_near(values, ...)                                       \
   do {                                                                \
      const float expected_[] = {__VA_ARGS__};                         \
      for (size_t i_ = 0; i_ < sizeof expected_ / sizeof(float); i_++) \
         assert_true(fabsf((values)[i_] - expected_[i_]) < 1e-5f);     \
   } while (0)

#define assert_floats(pname, ...)        \
   do {                                  \
      float values_[16] = {0};           \
      glGetFloatv(pname, values_);       \
      assert_near(values_, __VA_ARGS__); \
   } while (0)

/* Runs a command that must fail. */
#define assert_raises(error, command) \
   do {                               \
      assert_gl_error(GL_NO_ERROR);   \
      command;                        \
      assert_gl_error(error);         \
   } while (0)
