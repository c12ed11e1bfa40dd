/* Conversions, operations across lanes, memory and arrays, for each number of lanes. */
#include <sys/mman.h>
#include <unistd.h>

#include "harness.h"
#include "model.h"

#define MAX_RESULTS 96
#define INPUTS 4

/* A kernel that is being built, and what each value that it stores must be. */
struct trial {
   struct ir_builder *b;
   unsigned lanes, count;
   enum ir_type types[MAX_RESULTS];
   uint64_t expected[MAX_RESULTS][64];
   struct memory {
      uint8_t inputs[INPUTS][64 * 8];
      const char *table;
      uint8_t results[MAX_RESULTS][64 * 8];
   } memory;
};

static struct trial t;
static const enum ir_type integers[] = {IR_I8, IR_I16, IR_I32, IR_I64};

static uint64_t packed(const void *row, enum ir_type type, unsigned index)
{
   uint64_t value = 0;
   memcpy(&value, (const char *)row + (size_t)index * ir_type_bytes(type), ir_type_bytes(type));
   return value;
}

static uint64_t input(unsigned row, enum ir_type type, unsigned lane)
{
   return packed(t.memory.inputs[row], type, lane);
}

static ir_value varying(unsigned row, enum ir_type type)
{
   return ir_load_vector(t.b, type, ir_args(t.b), (int)(row * sizeof t.memory.inputs[0]),
                         IR_MUTABLE);
}

/* The same as lane 0 of varying(). */
static ir_value uniform(unsigned row, enum ir_type type)
{
   return ir_load(t.b, type, ir_args(t.b), (int)(row * sizeof t.memory.inputs[0]), IR_READ_ONLY);
}

static uint64_t *store_result(ir_value value)
{
   assert_in_range(t.count, 0, MAX_RESULTS - 1);
   ir_store_vector(t.b, ir_args(t.b), (int)(t.memory.results[t.count] - (uint8_t *)&t.memory),
                   value);
   t.types[t.count] = ir_type_of(t.b, value);
   return t.expected[t.count++];
}

/* `meaning` is an expression of `lane`. */
#define EXPECT(value, meaning)                        \
   do {                                               \
      uint64_t *expected = store_result(value);       \
      for (unsigned lane = 0; lane < t.lanes; lane++) \
         expected[lane] = (meaning);                  \
   } while (0)

static void check_results(void)
{
   for (unsigned i = 0; i < t.count; i++) {
      for (unsigned lane = 0; lane < t.lanes; lane++) {
         uint64_t expected = t.expected[i][lane] & ir_type_ones(t.types[i]);
         if (packed(t.memory.results[i], t.types[i], lane) != expected)
            fail_msg("result %u is wrong in lane %u of %u", i, lane, t.lanes);
      }
      for (size_t byte = (size_t)t.lanes * ir_type_bytes(t.types[i]); byte < 512; byte++)
         assert_int_equal(t.memory.results[i][byte], 0xee);
   }
}

static void try_emitter(void **state)
{
   void (*emit)(struct ir_builder * b) = (void (*)(struct ir_builder *)) * state;
   uint64_t seed = 1;
   for (t.lanes = 16; t.lanes <= 64; t.lanes *= executor_has_32_lanes() ? 2 : 4) {
      for (size_t i = 0; i < sizeof t.memory.inputs; i++)
         t.memory.inputs[i / 512][i % 512] = next_random(&seed);
      memset(t.memory.results, 0xee, sizeof t.memory.results);
      t.count = 0;
      t.b = ir_builder_create("lanes", t.lanes);
      emit(t.b);
      run_kernel(ir_builder_finish(t.b), &t.memory);
      check_results();
   }
}

static void conversions(struct ir_builder *b)
{
   for (unsigned i = 0; i < 16; i++) {
      enum ir_type from = integers[i / 4], to = integers[i % 4];
      unsigned bits = ir_type_bits(from);
      EXPECT(ir_resize(b, to, varying(0, from)), input(0, from, lane));
      EXPECT(ir_resize(b, to, uniform(0, from)), input(0, from, 0));
      EXPECT(ir_resize_signed(b, to, varying(0, from)), ir_sign_extend(input(0, from, lane), bits));
      EXPECT(
         ir_resize_signed(b, to, ir_or(b, uniform(0, from), ir_constant(b, from, BIT64(bits - 1)))),
         input(0, from, 0) | ~ir_ones(bits - 1));
   }
   EXPECT(ir_bitcast(b, IR_I32, ir_fneg(b, ir_bitcast(b, IR_F32, varying(1, IR_I32)))),
          input(1, IR_I32, lane) ^ 0x80000000);
}

static void chains_of_conversions(struct ir_builder *b)
{
   for (unsigned i = 0; i < 64; i++) {
      enum ir_type middle = integers[i / 4 % 4], to = integers[i % 4];
      bool first_signed = i & 16, second_signed = i & 32;
      ir_value value = (first_signed ? ir_resize_signed : ir_resize)(b, middle, varying(0, IR_I16));
      uint64_t *expected =
         store_result((second_signed ? ir_resize_signed : ir_resize)(b, to, value));
      for (unsigned lane = 0; lane < t.lanes; lane++) {
         uint64_t x = input(0, IR_I16, lane);
         x = (first_signed ? (uint64_t)(int16_t)x : x) & ir_type_ones(middle);
         expected[lane] = second_signed ? (uint64_t)ir_sign_extend(x, ir_type_bits(middle)) : x;
      }
   }
}

static bool is_less(enum ir_type type, unsigned lane)
{
   return input(0, type, lane) < input(1, type, lane);
}

/* Conditions that come from one width and are used at another. */
static void masks(struct ir_builder *b)
{
   ir_value given = ir_mask_from_bits(b, uniform(2, IR_I64));
   uint64_t given_bits = input(2, IR_I64, 0) & ir_ones(t.lanes);
   for (unsigned i = 0; i < 4; i++) {
      enum ir_type type = integers[i], other = integers[(i + 2) % 4];
      ir_value less = ir_ult(b, varying(0, type), varying(1, type));
      ir_value mixed = ir_xor(b, less, ir_ult(b, varying(0, other), varying(1, other)));
      uint64_t bits = 0;
      for (unsigned lane = 0; lane < t.lanes; lane++)
         bits |= (uint64_t)is_less(type, lane) << lane;
      for (unsigned j = 0; j < 4; j++)
         EXPECT(ir_resize_signed(b, integers[j], less), -(uint64_t)is_less(type, lane));
      EXPECT(ir_resize(b, type, given), given_bits >> lane & 1);
      EXPECT(mixed, is_less(type, lane) != is_less(other, lane));
      EXPECT(ir_mask_to_bits(b, ir_and(b, less, given)), bits & given_bits);
      EXPECT(ir_mask_to_bits(b, ir_not(b, less)), ~bits & ir_ones(t.lanes));
      EXPECT(ir_read_lane(b, less, uniform(3, IR_I32)),
             is_less(type, input(3, IR_I32, 0) % t.lanes));
      ir_value same = ir_ieq(b, varying(0, type), varying(0, type));
      EXPECT(ir_any(b, less), bits != 0);
      EXPECT(ir_any(b, ir_not(b, same)), false);
      EXPECT(ir_all(b, less), bits == ir_ones(t.lanes));
      EXPECT(ir_all(b, same), true);
      ir_value last = ir_ieq(b, ir_lane_index(b), ir_int(b, (int)t.lanes - 1));
      EXPECT(ir_any(b, ir_and(b, same, last)), true);
      EXPECT(ir_all(b, ir_and(b, same, ir_not(b, last))), false);
   }
   EXPECT(ir_mask_to_bits(b, given), given_bits);
   EXPECT(ir_any(b, given), given_bits != 0);
   EXPECT(ir_mask_to_bits(b, ir_ine(b, uniform(2, IR_I64), ir_constant(b, IR_I64, 0))),
          ir_ones(t.lanes));
   EXPECT(ir_mask_from_bits(b, ir_constant(b, IR_I64, 0x8000000100000003)),
          lane < 2 || lane == 32 || lane == 63);
}

static void shuffles(struct ir_builder *b)
{
   static const unsigned patterns[][2] = {{~1u, 0}, {~0u, 1}, {~4u, 0}, {~0u, 4}, {3, 8}, {0, 37}};
   ir_value value = varying(0, IR_I32), doubled = ir_iadd(b, ir_lane_index(b), ir_lane_index(b));
   for (unsigned i = 0; i < ARRAY_SIZE(patterns); i++) {
      unsigned keep = patterns[i][0], set = patterns[i][1];
      EXPECT(ir_shuffle(b, value, keep, set), input(0, IR_I32, ((lane & keep) | set) % t.lanes));
      EXPECT(ir_shuffle(b, doubled, keep, set), ((lane & keep) | set) % t.lanes * 2ul);
   }
   for (unsigned i = 0; i < 4; i++) {
      EXPECT(ir_read_lane(b, varying(0, integers[i]), uniform(1, IR_I32)),
             input(0, integers[i], input(1, IR_I32, 0) % t.lanes));
      EXPECT(ir_read_lane(b, varying(0, integers[i]), ir_int(b, 77)),
             input(0, integers[i], 77 % t.lanes));
   }
   if (t.lanes == 64)
      return;
   EXPECT(ir_permute(b, value, varying(1, IR_I32)), input(0, IR_I32, input(1, IR_I32, lane) % 16));
   EXPECT(ir_permute(b, varying(0, IR_F32), doubled), input(0, IR_I32, lane * 2 % 16));
   EXPECT(ir_permute(b, value, uniform(1, IR_I32)), input(0, IR_I32, input(1, IR_I32, 0) % 16));
}

/* The table ends where a page that cannot be read begins. */
static void memory_at_any_alignment(struct ir_builder *b)
{
   size_t page = sysconf(_SC_PAGESIZE);
   if (!t.memory.table) {
      char *pages =
         mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
      assert_int_equal(mprotect(pages + page, page, PROT_NONE), 0);
      for (size_t i = 0; i < page; i++)
         pages[i] = (char)(i * 37 + i / 256);
      t.memory.table = pages + page;
   }
   const char *end = t.memory.table;
   ir_value table = ir_load(b, IR_PTR, ir_args(b), offsetof(struct memory, table), IR_READ_ONLY);
   ir_value offsets = ir_or(b, varying(0, IR_I32), ir_int(b, -512));
   for (enum ir_type type = IR_I8; type <= IR_F32; type++) {
      int size = (int)ir_type_bytes(type), all = size * (int)t.lanes;
      EXPECT(ir_load_vector(b, type, table, -all, IR_MUTABLE), packed(end - all, type, lane));
      EXPECT(ir_load_vector(b, type, table, -all - 1, IR_READ_ONLY),
             packed(end - all - 1, type, lane));
      EXPECT(ir_load(b, type, table, -size, IR_MUTABLE), packed(end - size, type, 0));
      if (type < IR_I32)
         continue;
      ir_value base = ir_offset(b, table, ir_int(b, 1 - size));
      EXPECT(ir_gather(b, type, base, offsets),
             packed(end + 1 - size + (int32_t)(input(0, IR_I32, lane) | -512), type, 0));
      EXPECT(ir_gather(b, type, base, ir_int(b, -1)), packed(end - size, type, 0));
   }
   /* A mutable load sees the stores before it, and not those after. */
   ir_value before = ir_load(b, IR_I16, ir_args(b), 3 * 512 + 1, IR_MUTABLE);
   ir_store(b, ir_args(b), 3 * 512 + 1, ir_not(b, before));
   EXPECT(ir_load(b, IR_I16, ir_args(b), 3 * 512 + 1, IR_MUTABLE),
          ~packed(&t.memory.inputs[3][1], IR_I16, 0));
   EXPECT(before, packed(&t.memory.inputs[3][1], IR_I16, 0));
}

static unsigned index_of(unsigned row, unsigned lane)
{
   return input(row, IR_I32, lane) & 0x80000007;
}

/* Indices run past the end, and are negative too. */
static void arrays(struct ir_builder *b)
{
   ir_value keep = ir_int(b, INT32_MIN + 7);
   ir_value written = ir_and(b, varying(2, IR_I32), keep),
            read = ir_and(b, varying(3, IR_I32), keep);
   for (enum ir_type type = IR_BOOL; type <= IR_F32; type++) {
      ir_variable wide = ir_declare(b, type, true, 5), narrow = ir_declare(b, type, false, 5);
      uint64_t first = type == IR_BOOL ? input(1, type, 0) != 0 : input(1, type, 0);
      ir_set_element(b, wide, written, uniform(1, type));
      ir_set_element(b, narrow, ir_and(b, uniform(2, IR_I32), keep), uniform(1, type));
      EXPECT(ir_get_element(b, wide, read),
             MIN2(index_of(2, lane), 4) == MIN2(index_of(3, lane), 4) ? first : 0);
      EXPECT(ir_get_element(b, wide, ir_int(b, 9)), index_of(2, lane) >= 4 ? first : 0);
      EXPECT(ir_get_element(b, narrow, read),
             MIN2(index_of(2, 0), 4) == MIN2(index_of(3, lane), 4) ? first : 0);
      EXPECT(ir_get_element(b, narrow, ir_and(b, uniform(2, IR_I32), keep)), first);
      if (type == IR_BOOL)
         continue;
      ir_set_element(b, wide, uniform(0, IR_I32), varying(0, type));
      EXPECT(ir_get_element(b, wide, uniform(0, IR_I32)), input(0, type, lane));
   }
}

int main(int argc, char **argv)
{
#define TRY(emitter)                                                                 \
   {                                                                                 \
      .name = #emitter, .test_func = try_emitter, .initial_state = (void *)(emitter) \
   }
   const struct CMUnitTest tests[] = {
      TRY(conversions), TRY(chains_of_conversions),   TRY(masks),
      TRY(shuffles),    TRY(memory_at_any_alignment), TRY(arrays),
   };
   return choose_executor(argc, argv) ? cmocka_run_group_tests(tests, NULL, NULL) : SKIPPED;
}
