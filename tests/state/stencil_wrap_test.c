/* Which stencil operations a context accepts. The argument, 6 or 8, says how many it should, under
 * the version and extension overrides of the environment. */
#include <string.h>

#include "queries.h"

static unsigned accepted;

static void only_offered_operations_are_accepted(void **state)
{
   (void)state;
   static const GLenum operations[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                       GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
   for (unsigned i = 0; i < 8; i++) {
      glStencilOp(GL_KEEP, GL_KEEP, operations[i]);
      assert_gl_error(i < accepted ? GL_NO_ERROR : GL_INVALID_ENUM);
      assert_integer(GL_STENCIL_PASS_DEPTH_PASS, operations[i < accepted ? i : accepted - 1]);
   }
}

int main(int argc, char **argv)
{
   accepted = argc > 1 && strcmp(argv[1], "6") == 0 ? 6 : 8;
   const struct CMUnitTest tests[] = {gl_unit_test(only_offered_operations_are_accepted)};
   return cmocka_run_group_tests(tests, NULL, NULL);
}
