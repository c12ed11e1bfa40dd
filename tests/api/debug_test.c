/* KHR_debug: messages, filters, groups and labels. */
#include <stdio.h>

#include "support/gl_test.h"
#include "util/macros.h"

static void keep_text(UNUSED GLenum source, UNUSED GLenum type, UNUSED GLuint id,
                      UNUSED GLenum severity, GLsizei length, const GLchar *text, const void *kept)
{
   assert_int_equal(length, strlen(text));
   snprintf((char *)kept, 256, "%s", text);
}

static bool is_logged(GLuint id, GLenum severity)
{
   glGetDebugMessageLog(100, 0, NULL, NULL, NULL, NULL, NULL, NULL);
   glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, id, severity, -1, "x");
   return gl_test_integer(GL_DEBUG_LOGGED_MESSAGES) == 1;
}

static void errors_name_the_function_and_argument(UNUSED void **state)
{
   char text[256] = "";
   glDebugMessageCallback(keep_text, text);
   glNewList(1, GL_KEEP);
   assert_string_equal(text, "");

   glEnable(GL_DEBUG_OUTPUT);
   glNewList(1, GL_KEEP);
   assert_string_equal(text, "GL_INVALID_ENUM in glNewList: mode = GL_KEEP");
   glDispatchComputeGroupSizeARB(1, 1, 1, 1, 1, 1);
   assert_non_null(strstr(text, "glDispatchComputeGroupSizeARB"));

   glNewList(1, GL_COMPILE);
   glStencilOp(GL_RED, GL_KEEP, GL_KEEP);
   glEndList();
   glCallList(1);
   assert_non_null(strstr(text, "in glStencilOp:"));
   assert_gl_error(GL_INVALID_ENUM);
}

static void the_log_gives_whole_messages_in_order(UNUSED void **state)
{
   glEnable(GL_DEBUG_OUTPUT);
   for (GLuint id = 0; id < 100; id++) {
      glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id,
                           GL_DEBUG_SEVERITY_HIGH, 3, "abcdef");
   }
   assert_int_equal(gl_test_integer(GL_DEBUG_LOGGED_MESSAGES),
                    gl_test_integer(GL_MAX_DEBUG_LOGGED_MESSAGES));
   assert_int_equal(gl_test_integer(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH), 4);

   GLuint ids[5];
   char text[11];
   assert_int_equal(glGetDebugMessageLog(5, sizeof text, NULL, NULL, ids, NULL, NULL, text), 2);
   assert_memory_equal(text, "abc\0abc", 8);
   assert_int_equal(ids[1], 1);
}

static void the_last_filter_wins_until_its_group_is_popped(UNUSED void **state)
{
   const GLuint seven = 7;
   glEnable(GL_DEBUG_OUTPUT);
   assert_false(is_logged(1, GL_DEBUG_SEVERITY_LOW));
   glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, GL_DONT_CARE, 1, &seven,
                         GL_FALSE);
   assert_true(is_logged(1, GL_DEBUG_SEVERITY_HIGH));

   glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, "group");
   assert_false(is_logged(7, GL_DEBUG_SEVERITY_HIGH));
   glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_HIGH, 0, NULL, GL_TRUE);
   assert_true(is_logged(7, GL_DEBUG_SEVERITY_HIGH));
   assert_false(is_logged(7, GL_DEBUG_SEVERITY_MEDIUM));
   glPopDebugGroup();
   assert_false(is_logged(7, GL_DEBUG_SEVERITY_HIGH));
   glPopDebugGroup();
   assert_gl_error(GL_STACK_UNDERFLOW);
}

static void labels_are_cut_to_fit(UNUSED void **state)
{
   char text[4];
   GLsizei length;
   GLuint list = glGenLists(1);
   glObjectLabel(GL_DISPLAY_LIST, list, -1, "shadows");
   glGetObjectLabel(GL_DISPLAY_LIST, list, sizeof text, &length, text);
   assert_string_equal(text, "sha");
   assert_int_equal(length, 3);
   glGetObjectLabel(GL_DISPLAY_LIST, list, 0, &length, NULL);
   assert_int_equal(length, 7);

   glObjectLabel(GL_TEXTURE, 99, -1, "x");
   assert_gl_error(GL_INVALID_VALUE);
   glObjectLabel(GL_KEEP, list, -1, "x");
   assert_gl_error(GL_INVALID_ENUM);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(errors_name_the_function_and_argument),
      gl_unit_test(the_log_gives_whole_messages_in_order),
      gl_unit_test(the_last_filter_wins_until_its_group_is_popped),
      gl_unit_test(labels_are_cut_to_fit),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
