/* What conditional rendering and GL_RASTERIZER_DISCARD keep from the framebuffer. */
#include "common.h"

/* Tries to whiten each of the first five pixels in another way; the last is a blit. */
static void whiten(void)
{
   glEnable(GL_SCISSOR_TEST);
   glScissor(0, 0, 1, 1);
   clear_to(WHITE);
   glScissor(1, 0, 1, 1);
   glRecti(-1, -1, 1, 1);
   glDisable(GL_SCISSOR_TEST);
   glWindowPos2i(2, 0);
   glBitmap(1, 1, 0, 0, 1, 0, (const GLubyte[]){0x80});
   glDrawPixels(1, 1, GL_RGBA, PACKED, &(uint32_t){WHITE});
   glBlitFramebuffer(0, 1, 1, 2, 4, 0, 5, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

static void blacken_first_row(void)
{
   clear_to(WHITE);
   glEnable(GL_SCISSOR_TEST);
   glScissor(0, 0, GL_TEST_SIZE, 1);
   clear_to(BLACK);
   glDisable(GL_SCISSOR_TEST);
}

TEST(a_query_decides_for_every_command)
{
   for (int passes = 0; passes < 2; passes++) {
      glBeginQuery(GL_SAMPLES_PASSED, 1);
      glRecti(0, 0, passes, passes);
      glEndQuery(GL_SAMPLES_PASSED);
      blacken_first_row();
      glBeginConditionalRender(1, GL_QUERY_NO_WAIT);
      whiten();
      glEndConditionalRender();
      uint32_t color = passes ? WHITE : BLACK;
      assert_row(0, 0, color, color, color, color, color);
   }
}

TEST(discarding_spares_only_blits)
{
   blacken_first_row();
   glEnable(GL_RASTERIZER_DISCARD);
   whiten();
   assert_row(0, 0, BLACK, BLACK, BLACK, BLACK, WHITE);
}

TEST(timers_run_forward_and_are_no_conditions)
{
   GLuint64 first, elapsed, last;
   glQueryCounter(1, GL_TIMESTAMP);
   glBeginQuery(GL_TIME_ELAPSED, 2);
   whiten();
   glEndQuery(GL_TIME_ELAPSED);
   glQueryCounter(3, GL_TIMESTAMP);
   glGetQueryObjectui64v(1, GL_QUERY_RESULT, &first);
   glGetQueryObjectui64v(2, GL_QUERY_RESULT, &elapsed);
   glGetQueryObjectui64v(3, GL_QUERY_RESULT, &last);
   assert_in_range(elapsed, 1, last - first);
   glBeginConditionalRender(2, GL_QUERY_WAIT);
   assert_gl_error(GL_INVALID_OPERATION);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(a_query_decides_for_every_command),
      gl_unit_test(discarding_spares_only_blits),
      gl_unit_test(timers_run_forward_and_are_no_conditions),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
