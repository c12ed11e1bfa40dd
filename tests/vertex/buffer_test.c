/* Buffer objects. */
#include "capture.h"

static GLint parameter(GLenum pname)
{
   GLint value = -1;
   glGetBufferParameteriv(GL_ARRAY_BUFFER, pname, &value);
   return value;
}

static void assert_contents(const char *expected, size_t size)
{
   char actual[16];
   glGetBufferSubData(GL_ARRAY_BUFFER, 0, (GLsizeiptr)size, actual);
   assert_memory_equal(actual, expected, size);
}

static void binding_makes_a_name_an_object(UNUSED void **state)
{
   GLuint buffer;
   glGenBuffers(1, &buffer);
   assert_false(glIsBuffer(buffer));
   glBindBuffer(GL_COPY_READ_BUFFER, buffer);
   assert_true(glIsBuffer(buffer));
   assert_int_equal(gl_test_integer(GL_COPY_READ_BUFFER), buffer);
   glDeleteBuffers(1, &buffer);
   assert_false(glIsBuffer(buffer));
   assert_int_equal(gl_test_integer(GL_COPY_READ_BUFFER), 0);
}

static void contents_start_as_zeros_and_can_be_copied(UNUSED void **state)
{
   make_buffer(GL_ARRAY_BUFFER, 8, NULL);
   glBufferSubData(GL_ARRAY_BUFFER, 1, 2, "ab");
   glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, 1, 5, 2);
   assert_contents("\0ab\0\0ab\0", 8);
}

static void bad_ranges_change_nothing(UNUSED void **state)
{
   make_buffer(GL_ARRAY_BUFFER, 4, "abcd");
   glBufferSubData(GL_ARRAY_BUFFER, 3, 2, "xx");
   assert_gl_error(GL_INVALID_VALUE);
   glBufferSubData(GL_ARRAY_BUFFER, INTPTR_MAX, 2, "xx");
   assert_gl_error(GL_INVALID_VALUE);
   glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, 0, 1, 2);
   assert_gl_error(GL_INVALID_VALUE);
   glBufferData(GL_ARRAY_BUFFER, INTPTR_MAX, NULL, GL_STATIC_DRAW);
   assert_gl_error(GL_OUT_OF_MEMORY);
   assert_null(
      glMapBufferRange(GL_ARRAY_BUFFER, 0, 4, GL_MAP_READ_BIT | GL_MAP_UNSYNCHRONIZED_BIT));
   assert_gl_error(GL_INVALID_OPERATION);
   assert_contents("abcd", 4);
}

static void a_mapping_is_described_and_exclusive(UNUSED void **state)
{
   make_buffer(GL_ARRAY_BUFFER, 4, "abcd");
   char *memory = glMapBufferRange(GL_ARRAY_BUFFER, 1, 2, GL_MAP_WRITE_BIT);
   assert_int_equal((uintptr_t)memory % gl_test_integer(GL_MIN_MAP_BUFFER_ALIGNMENT), 1);
   assert_int_equal(parameter(GL_BUFFER_ACCESS), GL_WRITE_ONLY);
   assert_int_equal(parameter(GL_BUFFER_MAP_LENGTH), 2);
   memory[1] = 'X';
   glBufferSubData(GL_ARRAY_BUFFER, 0, 1, "y");
   assert_gl_error(GL_INVALID_OPERATION);
   glFlushMappedBufferRange(GL_ARRAY_BUFFER, 0, 1);
   assert_gl_error(GL_INVALID_OPERATION);
   assert_true(glUnmapBuffer(GL_ARRAY_BUFFER));
   assert_false(parameter(GL_BUFFER_MAPPED));
   assert_contents("abXd", 4);
}

static void queued_draws_keep_their_vertices(UNUSED void **state)
{
   const GLbitfield unsynchronized = GL_MAP_WRITE_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
   use_window_coordinates();
   make_buffer(GL_ARRAY_BUFFER, 8, (float[]){1.5f, 1.5f});
   glInterleavedArrays(GL_V2F, 0, NULL);
   glDrawArrays(GL_POINTS, 0, 1);
   glBufferSubData(GL_ARRAY_BUFFER, 0, 4, (float[]){2.5f});
   glDrawArrays(GL_POINTS, 0, 1);
   glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STREAM_DRAW);
   memcpy(glMapBufferRange(GL_ARRAY_BUFFER, 0, 8, unsynchronized), (float[]){3.5f, 1.5f}, 8);
   glUnmapBuffer(GL_ARRAY_BUFFER);
   glDrawArrays(GL_POINTS, 0, 1);
   for (int x = 1; x <= 3; x++)
      assert_int_equal(gl_test_pixel(x, 1), 0xffffffff);
}

static void pixels_stay_inside_their_buffer(UNUSED void **state)
{
   glBindBuffer(GL_ARRAY_BUFFER, make_buffer(GL_PIXEL_PACK_BUFFER, 8, "abcdefgh"));
   glClearColor(1, 0, 1, 0);
   glClear(GL_COLOR_BUFFER_BIT);
   glReadPixels(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)1);
   assert_gl_error(GL_INVALID_OPERATION);
   glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, (void *)2);
   assert_gl_error(GL_INVALID_OPERATION);
   glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)4);
   assert_contents("abcd\xff\0\xff\0", 8);
}

static void a_clear_repeats_one_converted_element(UNUSED void **state)
{
   glBindBuffer(GL_ARRAY_BUFFER, 1);
   glBufferData(GL_ARRAY_BUFFER, 8, "abcdefgh", GL_STATIC_DRAW);
   glPixelTransferf(GL_RED_SCALE, 0);
   glClearBufferSubData(GL_ARRAY_BUFFER, GL_RG8, 2, 6, GL_BGR, GL_FLOAT, (float[]){0, 0.2f, 2});
   assert_contents("ab\xff\x33\xff\x33\xff\x33", 8);

   glClearBufferSubData(GL_ARRAY_BUFFER, GL_RG8, 1, 2, GL_RG, GL_FLOAT, NULL);
   assert_gl_error(GL_INVALID_VALUE);
   glClearBufferSubData(GL_ARRAY_BUFFER, GL_RG8, 8, 2, GL_RG, GL_FLOAT, NULL);
   assert_gl_error(GL_INVALID_VALUE);
   glClearBufferData(GL_ARRAY_BUFFER, GL_R8UI, GL_RED, GL_FLOAT, NULL);
   assert_gl_error(GL_INVALID_OPERATION);
   glClearBufferData(GL_ARRAY_BUFFER, GL_R8UI, GL_RED_INTEGER, GL_INT, &(int){'z'});
   assert_contents("zzzzzzzz", 8);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(binding_makes_a_name_an_object),
      gl_unit_test(contents_start_as_zeros_and_can_be_copied),
      gl_unit_test(a_clear_repeats_one_converted_element),
      gl_unit_test(bad_ranges_change_nothing),
      gl_unit_test(a_mapping_is_described_and_exclusive),
      gl_unit_test(queued_draws_keep_their_vertices),
      gl_unit_test(pixels_stay_inside_their_buffer),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
