/* The tables that name GL objects. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include "gl/core/object.h"

#include <cmocka.h>

static int live_objects;

static void destroy(struct gl_object *object)
{
   live_objects--;
   free(object);
}

static struct gl_object *create(GLuint name)
{
   struct gl_object *object = malloc(sizeof *object);
   assert_non_null(object);
   gl_object_init(object, name, destroy);
   live_objects++;
   return object;
}

static void generated_names_avoid_those_in_use(UNUSED void **state)
{
   struct gl_name_table table = {0};
   gl_object_unref(gl_names_insert(&table, create(3)));
   assert_int_equal(gl_names_generate_range(&table, 4), 4);
   assert_true(gl_names_in_use(&table, 7));
   assert_false(gl_names_has_object(&table, 7));
   assert_false(gl_names_in_use(&table, 8));
   assert_int_equal(gl_names_generate_range(&table, INT32_MAX), 0);
   gl_names_fini(&table);
   assert_int_equal(live_objects, 0);
}

static void a_range_does_not_wrap_through_zero(UNUSED void **state)
{
   struct gl_name_table table = {.last_generated = UINT32_MAX - 2};
   assert_int_equal(gl_names_generate_range(&table, 3), 1);
   gl_names_fini(&table);
}

static void the_first_object_keeps_a_name(UNUSED void **state)
{
   static const GLuint names[] = {1, 65535, 65536, UINT32_MAX};
   struct gl_name_table table = {0};
   for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
      struct gl_object *first = gl_names_insert(&table, create(names[i]));
      assert_ptr_equal(gl_names_insert(&table, create(names[i])), first);
      assert_int_equal(first->reference_count, 3);
      assert_ptr_equal(gl_names_remove(&table, names[i]), first);
      assert_true(first->deleted);
      assert_null(gl_names_acquire(&table, names[i]));
      for (int reference = 0; reference < 3; reference++)
         gl_object_unref(first);
      assert_int_equal(live_objects, 0);
   }
   gl_names_fini(&table);
}

static void removing_a_range_spares_its_neighbours(UNUSED void **state)
{
   static const GLuint names[] = {9, 10, 70000, 4000000000u, 4000000001u};
   struct gl_name_table table = {0};
   for (size_t i = 0; i < ARRAY_SIZE(names); i++)
      gl_object_unref(gl_names_insert(&table, create(names[i])));
   gl_names_remove_range(&table, 10, 4000000000u);
   assert_int_equal(live_objects, 2);
   assert_true(gl_names_has_object(&table, 9));
   assert_true(gl_names_has_object(&table, 4000000001u));
   gl_names_fini(&table);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(generated_names_avoid_those_in_use),
      cmocka_unit_test(a_range_does_not_wrap_through_zero),
      cmocka_unit_test(the_first_object_keeps_a_name),
      cmocka_unit_test(removing_a_range_spares_its_neighbours),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
