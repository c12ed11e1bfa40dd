/* Generated packing and unpacking against the row functions, and comparison functions. */
#include "driver/texel/pixel.h"
#include "driver/texel/compare.h"
#include "kernel.h"

typedef void emitter(struct ir_builder *, enum pipe_format, const ir_value[4], ir_value[4]);
typedef void lane_check(enum pipe_format format, const union pipe_color_union *in,
                        const union pipe_color_union *out);

static uint32_t random_word(void)
{
   static const float special[] = {0, -0.0f, 1, -1, 0.5f, 0.3f, 65520, INFINITY, -INFINITY, NAN};
   switch (random_below(5)) {
   case 0: return util_float_bits(special[random_below(ARRAY_SIZE(special))]);
   case 1: return util_float_bits(random_between(-1.1f, 1.1f));
   case 2: return util_float_bits(exp2f(random_between(-27, 17)));
   case 3: return random_below(600) - 300;
   default: return random_bits();
   }
}

static void check_formats(emitter *emit, lane_check *check, unsigned first)
{
   for (enum pipe_format format = 1 + first % case_stride(); format < PIPE_FORMAT_COUNT;
        format += case_stride()) {
      struct ir_builder *b = kernel_begin();
      ir_value in[4], out[4];
      for (unsigned i = 0; i < 4; i++)
         out[i] = in[i] = kernel_input(b, IR_I32, i);
      emit(b, format, in, out);
      struct exec_kernel *kernel = kernel_finish(b, out, 4);
      for (unsigned run = 0; run < 100; run++) {
         struct kernel_args args;
         for (unsigned i = 0; i < 4 * LANES; i++)
            args.in[i % 4].u[i / 4] = random_word();
         kernel_run(kernel, &args);
         for (unsigned lane = 0; lane < LANES; lane++) {
            union pipe_color_union lane_in, lane_out;
            get_words(&lane_in, args.in, lane);
            get_words(&lane_out, args.out, lane);
            check(format, &lane_in, &lane_out);
         }
      }
      exec_kernel_destroy(kernel);
   }
}

static void check_unpacked(enum pipe_format format, const union pipe_color_union *pixel,
                           const union pipe_color_union *color)
{
   const struct util_format_description *description = util_format_describe(format);
   union pipe_color_union expected;
   util_format_unpack_rgba(format, &expected, pixel, 1);
   bool rounds = util_format_type(format) <= UTIL_CHANNEL_SNORM;
   for (unsigned i = 0; i < 4; i++) {
      bool at_end = expected.f[i] == 0 || fabsf(expected.f[i]) == 1;
      double tolerance = at_end ? 0 : description->srgb ? 1.2e-4 : 1e-7;
      if (rounds ? !is_near(color->f[i], expected.f[i], tolerance) : color->ui[i] != expected.ui[i])
         fail_msg("%s: %.9g, not %.9g", description->name, color->f[i], expected.f[i]);
   }
}

TEST(unpacking_agrees_with_the_row_function)
{
   check_formats(sp_emit_unpack, check_unpacked, 0);
}

/* sRGB is a polynomial in generated code, and a float cannot tell 32-bit fractions apart. */
static bool is_close_enough(enum pipe_format format, const union pipe_color_union *color,
                            const void *pixel, const void *expected)
{
   bool srgb = util_format_describe(format)->srgb;
   if (!srgb && (util_format_type(format) > UTIL_CHANNEL_SNORM ||
                 util_format_component_bits(format, 0) < 32))
      return false;
   union pipe_color_union x, y;
   util_format_unpack_rgba(format, &x, pixel, 1);
   util_format_unpack_rgba(format, &y, expected, 1);
   for (unsigned i = 0; i < 4; i++) {
      if (!srgb && !is_near(x.f[i], y.f[i], 1e-7))
         return false;
      /* The colour has to be all but midway between the two. */
      float source =
         color->f[util_format_describe(format)->bytes < 3 && i < 3 && x.f[0] == x.f[i] ? 0 : i];
      if (srgb && x.f[i] != y.f[i] &&
          !is_near(source, (x.f[i] + y.f[i]) / 2, 0.02 * fabsf(x.f[i] - y.f[i])))
         return false;
   }
   return true;
}

static void check_packed(enum pipe_format format, const union pipe_color_union *color,
                         const union pipe_color_union *pixel)
{
   const struct util_format_description *description = util_format_describe(format);
   uint32_t expected[4] = {0};
   util_format_pack_rgba(format, expected, color, 1);
   if (memcmp(pixel, expected, 4 * (size_t)sp_pixel_words(description)) != 0 &&
       !is_close_enough(format, color, pixel, expected))
      fail_msg("%s: %08x, not %08x", description->name, pixel->ui[0], expected[0]);
}

TEST(packing_agrees_with_the_row_function)
{
   check_formats(sp_emit_pack, check_packed, 1);
}

TEST(comparisons_follow_their_bits)
{
   struct kernel_args args = {
      .in = {
         {.f = {1, 2, 3, NAN}}, {.f = {2, 2, 2, 2}}, {.u = {1, 2, 0x80000000}}, {.u = {2, 2, 2}}}};
   for (unsigned func = PIPE_FUNC_NEVER; func <= PIPE_FUNC_ALWAYS; func++) {
      struct ir_builder *b = kernel_begin();
      ir_value results[2];
      for (unsigned i = 0; i < 2; i++) {
         ir_value x = kernel_input(b, i ? IR_I32 : IR_F32, 2 * i);
         ir_value y = kernel_input(b, i ? IR_I32 : IR_F32, 2 * i + 1);
         results[i] = ir_resize(b, IR_I32, sp_emit_compare(b, func, x, y));
      }
      struct exec_kernel *kernel = kernel_finish(b, results, 2);
      kernel_run(kernel, &args);
      for (unsigned i = 0; i < 6; i++)
         assert_int_equal(args.out[i / 3].u[i % 3], func >> i % 3 & 1);
      assert_int_equal(args.out[0].u[3], func == PIPE_FUNC_NOTEQUAL || func == PIPE_FUNC_ALWAYS);
      exec_kernel_destroy(kernel);
   }
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(unpacking_agrees_with_the_row_function),
      cmocka_unit_test(packing_agrees_with_the_row_function),
      cmocka_unit_test(comparisons_follow_their_bits),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
