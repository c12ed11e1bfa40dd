/* What a swap does to a drawable's buffers, seen from a window system. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "gl/public.h"

struct window {
   unsigned size;
   const struct pipe_resource *shown;
   bool destroyed;
};

static void get_size(void *owner, unsigned *width, unsigned *height)
{
   *width = *height = ((struct window *)owner)->size;
}

static void present(void *owner, UNUSED struct pipe_context *pipe, struct pipe_resource *color)
{
   ((struct window *)owner)->shown = color;
}

static void fetch_front(UNUSED void *owner, UNUSED struct pipe_context *pipe,
                        UNUSED struct pipe_resource *color)
{
   fail_msg("what was shown is still at hand");
}

static void destroy(void *owner)
{
   ((struct window *)owner)->destroyed = true;
}

static struct gl_drawable *create(struct window *window)
{
   static const struct gl_drawable_ops ops = {
      .get_size = get_size, .present = present, .fetch_front = fetch_front, .destroy = destroy};
   const struct gl_visual visual = {.color_format = PIPE_FORMAT_B8G8R8A8_UNORM,
                                    .double_buffered = true};
   struct gl_drawable *drawable =
      gl_drawable_create(&visual, window->size, window->size, &ops, window);
   assert_non_null(drawable);
   return drawable;
}

static void front_is_what_was_shown(UNUSED void **state)
{
   struct window window = {.size = 8};
   struct gl_drawable *drawable = create(&window);
   const struct pipe_resource *first = gl_drawable_color_buffer(drawable, GL_DRAWABLE_BACK);
   gl_drawable_swap(drawable, NULL);
   assert_ptr_equal(window.shown, first);
   assert_ptr_equal(gl_drawable_color_buffer(drawable, GL_DRAWABLE_BACK), first);
   assert_ptr_equal(gl_drawable_color_buffer(drawable, GL_DRAWABLE_FRONT), first);

   const struct pipe_resource *second = gl_drawable_color_buffer(drawable, GL_DRAWABLE_BACK);
   assert_ptr_not_equal(second, first);
   gl_drawable_swap(drawable, NULL);
   assert_ptr_equal(window.shown, second);
   assert_ptr_equal(gl_drawable_color_buffer(drawable, GL_DRAWABLE_FRONT), second);
   assert_ptr_equal(gl_drawable_color_buffer(drawable, GL_DRAWABLE_BACK), first);

   gl_drawable_reference(&drawable, NULL);
   assert_true(window.destroyed);
}

static void follows_the_size_after_a_swap(UNUSED void **state)
{
   struct window window = {.size = 8};
   struct gl_drawable *drawable = create(&window);
   window.size = 20;
   assert_int_equal(gl_drawable_color_buffer(drawable, GL_DRAWABLE_BACK)->width0, 8);
   gl_drawable_swap(drawable, NULL);
   assert_int_equal(gl_drawable_color_buffer(drawable, GL_DRAWABLE_BACK)->width0, 20);
   gl_drawable_reference(&drawable, NULL);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(front_is_what_was_shown),
      cmocka_unit_test(follows_the_size_after_a_swap),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
