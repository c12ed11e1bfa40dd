/* What the builder leaves out, shares and refuses; the validator, hash and printer. */
#include <stdlib.h>

#include "support.h"

static ir_value load(struct ir_builder *b, enum ir_type type, int offset)
{
   return ir_load_vector(b, type, ir_args(b), offset, IR_READ_ONLY);
}

static void simplifies_only_what_is_exact(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 16);
   ir_value x = load(b, IR_F32, 0), y = load(b, IR_F32, 64), i = load(b, IR_I32, 0);
   ir_value less = ir_flt(b, x, y);
   assert_int_equal(ir_fmul(b, ir_float(b, 1), x), x);
   assert_int_equal(ir_fmad(b, x, ir_float(b, 1), y), ir_fadd(b, y, x));
   assert_int_equal(ir_fdiv(b, x, ir_float(b, 4)), ir_fmul(b, x, ir_float(b, 0.25f)));
   assert_int_equal(ir_isub(b, ir_iadd(b, i, ir_int(b, 3)), ir_int(b, 3)), i);
   assert_int_equal(ir_and(b, less, ir_bool(b, true)), less);
   assert_int_equal(ir_select(b, ir_not(b, less), x, y), ir_select(b, less, y, x));
   assert_int_equal(ir_mask_from_bits(b, ir_mask_to_bits(b, less)), less);
   assert_int_equal(ir_ine(b, ir_resize(b, IR_I32, less), ir_int(b, 0)), less);
   ir_value zero = ir_float(b, 0), one = ir_float(b, 1),
            clamped = ir_fmin(b, ir_fmax(b, x, zero), one);
   assert_int_equal(ir_fmin(b, ir_fmax(b, clamped, zero), one), clamped);
   ir_value negative = ir_fmin(b, ir_fmax(b, x, zero), ir_float(b, -1));
   assert_int_not_equal(ir_fmax(b, negative, zero), negative);
   /* -0 + 0 is +0, infinity * 0 is NaN, and NaN is not equal to itself. */
   assert_int_not_equal(ir_fadd(b, x, ir_float(b, 0)), x);
   assert_true(ir_is_varying(b, ir_fmul(b, x, ir_float(b, 0))));
   assert_true(ir_is_varying(b, ir_feq(b, x, x)));
   ir_function_destroy(finish(b));
}

static void folds_the_lane_index(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 16);
   ir_value column = ir_and(b, ir_lane_index(b), ir_int(b, 3));
   uint64_t bits;
   assert_true(ir_as_constant(b, ir_mask_to_bits(b, ir_ieq(b, column, ir_int(b, 1))), &bits));
   assert_int_equal(bits, 0x2222);
   ir_store_vector(b, ir_args(b), 0, ir_i2f(b, column));
   struct ir_function *function = ir_optimize(finish(b));
   assert_int_equal(count(function, IR_OP_VECTOR), 1);
   assert_int_equal(count(function, IR_OP_I2F), 0);
   ir_function_destroy(function);
}

static void shares_values_within_their_scope(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 16);
   ir_value x = load(b, IR_F32, 0), outer = ir_fabs(b, x);
   ir_if(b, ir_any(b, ir_flt(b, x, outer)));
   ir_value inner = ir_fsqrt(b, x);
   assert_int_equal(ir_fabs(b, x), outer);
   ir_else(b);
   assert_int_not_equal(ir_fsqrt(b, x), inner);
   ir_end_if(b);
   assert_int_not_equal(ir_load(b, IR_I32, ir_args(b), 0, IR_MUTABLE),
                        ir_load(b, IR_I32, ir_args(b), 0, IR_MUTABLE));
   ir_function_destroy(finish(b));
}

static void leaves_out_what_cannot_be_reached(UNUSED void **state)
{
   struct ir_builder *b = ir_builder_create("test", 16);
   ir_loop(b);
   ir_if(b, ir_bool(b, false));
   ir_store(b, ir_args(b), 0, ir_load(b, IR_I32, ir_args(b), 4, IR_MUTABLE));
   ir_else(b);
   ir_store_vector(b, ir_args(b), 0, ir_int(b, 2));
   ir_break_if(b, ir_bool(b, true));
   ir_end_if(b);
   ir_store(b, ir_args(b), 0, ir_int(b, 3));
   ir_end_loop(b);
   struct ir_function *function = finish(b);
   assert_int_equal(count(function, IR_OP_STORE_VECTOR), 1);
   assert_int_equal(count(function, IR_OP_IF), 0);
   assert_int_equal(count(function, IR_OP_LOAD) + count(function, IR_OP_STORE), 0);
   ir_function_destroy(function);
}

static void misuse(struct ir_builder *b, unsigned which)
{
   ir_value x = load(b, IR_F32, 0), less = ir_flt(b, x, ir_float(b, 1));
   switch (which) {
   case 0: ir_fadd(b, x, ir_int(b, 1)); break;
   case 1: ir_fneg(b, 123456); break;
   case 2: ir_store(b, ir_args(b), 0, x); break;
   case 3: ir_set(b, ir_declare(b, IR_F32, false, 1), x); break;
   case 4: ir_break_if(b, ir_any(b, less)); break;
   case 5: ir_loop(b); break;
   case 6: ir_end_if(b); break;
   case 7:
      ir_if(b, less);
      ir_end_if(b);
      break;
   case 8:
      ir_if(b, ir_any(b, less));
      x = ir_fsqrt(b, x);
      ir_end_if(b);
      ir_fneg(b, x);
      break;
   default: ir_declare(b, IR_F32, true, IR_MAX_ELEMENTS + 1);
   }
}

static void fails_after_misuse(UNUSED void **state)
{
   for (unsigned which = 0; which < 10; which++) {
      struct ir_builder *b = ir_builder_create("test", 16);
      misuse(b, which);
      assert_null(ir_builder_finish(b));
      misuse(NULL, which);
   }
}

static struct ir_function *small_kernel(const char *name, float factor)
{
   struct ir_builder *b = ir_builder_create(name, 16);
   ir_variable sum = ir_declare(b, IR_F32, true, 1);
   ir_loop(b);
   ir_set(b, sum, ir_fmul(b, load(b, IR_F32, 64), ir_float(b, factor)));
   ir_break_if(b, ir_load(b, IR_BOOL, ir_args(b), 0, IR_MUTABLE));
   ir_end_loop(b);
   return finish(b);
}

static void prints(UNUSED void **state)
{
   struct ir_function *function = small_kernel("small", 2.5f);
   struct util_text text = {0};
   ir_print(function, &text);
   assert_non_null(strstr(text.data, "kernel small, 16 lanes\n  v0: f32*[1]\n  loop\n"));
   assert_non_null(strstr(text.data, " = f32* load_vector %"));
   assert_non_null(strstr(text.data, ", 2.5f\n    set v0, %"));
   free(text.data);
   ir_function_destroy(function);
}

static bool same_hash(struct ir_function *a, struct ir_function *b)
{
   struct util_hash128 first = ir_function_hash(a), second = ir_function_hash(b);
   ir_function_destroy(b);
   return memcmp(&first, &second, sizeof first) == 0;
}

static void hashes_the_code_but_not_the_name(UNUSED void **state)
{
   struct ir_function *function = small_kernel("one", 2);
   assert_true(same_hash(function, small_kernel("two", 2)));
   assert_true(same_hash(function, ir_function_clone(function)));
   assert_false(same_hash(function, small_kernel("one", 3)));
   size_t size;
   void *bytes = ir_serialize(function, &size);
   assert_true(same_hash(function, ir_deserialize(bytes, size)));
   while (size--)
      assert_null(ir_deserialize(bytes, size));
   free(bytes);
   ir_function_destroy(function);
}

static void validator_names_the_instruction(UNUSED void **state)
{
   for (unsigned which = 0; which < 5; which++) {
      struct ir_function *function = small_kernel("small", 2);
      struct ir_instr *product = (struct ir_instr *)find(function, IR_OP_FMUL);
      switch (which) {
      case 0: product->type = IR_I32; break;
      case 1: product->varying = false; break;
      case 2: product->src[0] = function->instrs.count; break;
      case 3: product->src[2] = product->src[0]; break;
      default: product->block = IR_NONE;
      }
      struct util_text problem = {0};
      assert_false(ir_validate(function, &problem));
      assert_non_null(strstr(problem.data, "(fmul) of small: "));
      free(problem.data);
      ir_function_destroy(function);
   }
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(simplifies_only_what_is_exact),
      cmocka_unit_test(folds_the_lane_index),
      cmocka_unit_test(shares_values_within_their_scope),
      cmocka_unit_test(leaves_out_what_cannot_be_reached),
      cmocka_unit_test(fails_after_misuse),
      cmocka_unit_test(prints),
      cmocka_unit_test(hashes_the_code_but_not_the_name),
      cmocka_unit_test(validator_names_the_instruction),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
