/* Query objects and fences. */
#include "capture.h"

static GLuint result_of(GLuint query)
{
   GLuint result = 12345;
   glGetQueryObjectuiv(query, GL_QUERY_RESULT, &result);
   return result;
}

static void count_rectangle(GLenum target, GLuint query, int width)
{
   glBeginQuery(target, query);
   glRecti(0, 0, width, 10);
   glRasterPos2i(1, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   glEndQuery(target);
}

static void queries_count_their_own_samples(UNUSED void **state)
{
   use_window_coordinates();
   glRecti(0, 0, 9, 9);
   count_rectangle(GL_SAMPLES_PASSED, 1, 7);
   count_rectangle(GL_SAMPLES_PASSED, 2, 3);
   count_rectangle(GL_ANY_SAMPLES_PASSED, 3, 5);
   count_rectangle(GL_ANY_SAMPLES_PASSED, 4, 0);
   count_rectangle(GL_SAMPLES_PASSED, 2, 4);
   assert_int_equal(result_of(1), 70);
   assert_int_equal(result_of(2), 40);
   assert_int_equal(result_of(3), GL_TRUE);
   assert_int_equal(result_of(4), GL_FALSE);
}

static void one_occlusion_query_is_active_at_a_time(UNUSED void **state)
{
   GLint current = -1;
   glBeginQuery(GL_SAMPLES_PASSED, 1);
   glBeginQuery(GL_ANY_SAMPLES_PASSED, 2);
   assert_gl_error(GL_INVALID_OPERATION);
   glEndQuery(GL_ANY_SAMPLES_PASSED);
   assert_gl_error(GL_INVALID_OPERATION);
   result_of(1);
   assert_gl_error(GL_INVALID_OPERATION);
   glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &current);
   assert_int_equal(current, 1);
   glEndQuery(GL_SAMPLES_PASSED);
   glBeginQuery(GL_ANY_SAMPLES_PASSED, 1);
   assert_gl_error(GL_INVALID_OPERATION);
}

static void fences_are_signalled_and_checked(UNUSED void **state)
{
   GLint status = 0;
   GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
   assert_int_equal(glClientWaitSync(fence, 0, 0), GL_ALREADY_SIGNALED);
   glGetSynciv(fence, GL_SYNC_STATUS, 1, NULL, &status);
   assert_int_equal(status, GL_SIGNALED);
   assert_false(glIsSync((GLsync)&status));
   glDeleteSync(fence);
   assert_int_equal(glClientWaitSync(fence, 0, 0), GL_WAIT_FAILED);
   assert_gl_error(GL_INVALID_VALUE);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(queries_count_their_own_samples),
      gl_unit_test(one_occlusion_query_is_active_at_a_time),
      gl_unit_test(fences_are_signalled_and_checked),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
