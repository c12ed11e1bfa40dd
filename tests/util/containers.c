/* Arenas, growable arrays and the hash map. */
#include <stdlib.h>

#include "unit.h"
#include "util/arena.h"
#include "util/array.h"
#include "util/hash.h"

TEST(arena_allocations_are_aligned_and_apart)
{
   enum { COUNT = 500 };
   struct util_arena arena = {0};
   uint8_t *blocks[COUNT];
   size_t sizes[COUNT];
   for (unsigned i = 0; i < COUNT; i++) {
      size_t alignment = BIT(random_below(9));
      sizes[i] = i % 100 == 50 ? 600000 : random_below(3000);
      blocks[i] = util_arena_alloc_aligned(&arena, sizes[i], alignment);
      assert_non_null(blocks[i]);
      assert_int_equal((uintptr_t)blocks[i] % alignment, 0);
      memset(blocks[i], (int)i, sizes[i]);
   }
   for (unsigned i = 0; i < COUNT; i++) {
      for (size_t k = 0; k < sizes[i]; k++)
         assert_int_equal(blocks[i][k], (uint8_t)i);
   }
   util_arena_fini(&arena);
}

TEST(arena_reuses_its_memory_after_a_reset)
{
   static const uint8_t zeros[100];
   struct util_arena arena = {0};
   void *first = util_arena_alloc(&arena, sizeof zeros);
   memset(first, 0xff, sizeof zeros);
   util_arena_reset(&arena);
   assert_ptr_equal(util_arena_zalloc(&arena, sizeof zeros), first);
   assert_memory_equal(first, zeros, sizeof zeros);
   util_arena_fini(&arena);
}

TEST(arena_survives_an_impossible_size)
{
   struct util_arena arena = {0};
   const char *before = util_arena_strndup(&arena, "stencil", 4);
   assert_null(util_arena_alloc(&arena, SIZE_MAX - 8));
   assert_string_equal(util_arena_copy(&arena, "pipe", 5), "pipe");
   assert_string_equal(before, "sten");
   util_arena_fini(&arena);
}

TEST(array_keeps_its_elements_as_it_grows)
{
   UTIL_ARRAY(unsigned) array = {0};
   for (unsigned i = 0; i < 1000; i++)
      assert_true(util_array_push(&array, i * i));
   assert_false(util_array_reserve(&array, SIZE_MAX / 2));
   assert_int_equal(array.count, 1000);
   for (unsigned i = 0; i < 1000; i++)
      assert_int_equal(array.data[i], i * i);
   free(array.data);
}

TEST(text_appends)
{
   struct util_text text = {0};
   util_text_printf(&text, "%500d", 1);
   util_text_printf(&text, "%s", "end");
   assert_int_equal(text.length, 503);
   assert_string_equal(text.data + 498, " 1end");
   free(text.data);
}

TEST(map_agrees_with_a_plain_array)
{
   enum { KEYS = 300 };
   static char values[16];
   void *model[KEYS] = {0};
   struct util_map map = {0};
   for (unsigned step = 0; step < 20000; step++) {
      unsigned index = random_below(KEYS);
      /* Keys of several lengths, some of them prefixes of others. */
      uint32_t key[10] = {index / 10};
      size_t size = sizeof key[0] * (1 + index % 10);
      assert_ptr_equal(util_map_get(&map, key, size), model[index]);
      if (random_below(2)) {
         model[index] = &values[random_below(sizeof values)];
         assert_true(util_map_set(&map, key, size, model[index]));
      } else {
         assert_ptr_equal(util_map_remove(&map, key, size), model[index]);
         model[index] = NULL;
      }
   }

   unsigned expected = 0, visited = 0;
   for (unsigned i = 0; i < KEYS; i++)
      expected += model[i] != NULL;
   for (unsigned cursor = 0; util_map_next(&map, &cursor);)
      visited++;
   assert_int_equal(map.count, expected);
   assert_int_equal(visited, expected);
   util_map_fini(&map);
   assert_int_equal(map.count, 0);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(arena_allocations_are_aligned_and_apart),
      cmocka_unit_test(arena_reuses_its_memory_after_a_reset),
      cmocka_unit_test(arena_survives_an_impossible_size),
      cmocka_unit_test(array_keeps_its_elements_as_it_grows),
      cmocka_unit_test(text_appends),
      cmocka_unit_test(map_agrees_with_a_plain_array),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
