/* The format table and row conversion. */
#include <fenv.h>

#include "unit.h"
#include "util/format.h"

#define FOR_EACH_FORMAT(format) \
   for (enum pipe_format format = 1; (format) < PIPE_FORMAT_COUNT; (format)++)

static uint64_t pack_one(enum pipe_format format, union pipe_color_union color)
{
   uint64_t pixel = 0;
   util_format_pack_rgba(format, &pixel, &color, 1);
   return pixel;
}

#define ASSERT_PACKS(format, pixel, ...) \
   assert_int_equal(pack_one(PIPE_FORMAT_##format, (union pipe_color_union){__VA_ARGS__}), pixel)

static void assert_unpacks(enum pipe_format format, uint64_t pixel, union pipe_color_union expected)
{
   union pipe_color_union color;
   util_format_unpack_rgba(format, &color, &pixel, 1);
   assert_memory_equal(&color, &expected, sizeof color);
}

#define ASSERT_UNPACKS(format, pixel, ...) \
   assert_unpacks(PIPE_FORMAT_##format, pixel, (union pipe_color_union){__VA_ARGS__})

static uint64_t convert_one(enum pipe_format to, uint64_t old, enum pipe_format from,
                            uint64_t pixel)
{
   util_format_convert(to, &old, from, &pixel, 1);
   return old;
}

#define ASSERT_CONVERTS(from, pixel, to, old, expected) \
   assert_int_equal(convert_one(PIPE_FORMAT_##to, old, PIPE_FORMAT_##from, pixel), expected)

TEST(descriptions_are_consistent)
{
   FOR_EACH_FORMAT(format)
   {
      const struct util_format_description *description = util_format_describe(format);
      struct util_channel last = description->channel[description->channel_count - 1];
      assert_int_equal(last.shift + last.bits, 8 * description->bytes);
      assert_int_equal(description->srgb, strstr(description->name, "_SRGB") != NULL);
      if (!description->srgb)
         continue;
      enum pipe_format linear = util_format_linear(format);
      assert_int_equal(util_format_srgb(linear), format);
      assert_memory_equal(util_format_describe(linear)->channel, description->channel,
                          sizeof description->channel);
      assert_memory_equal(util_format_describe(linear)->swizzle, description->swizzle, 4);
   }
   assert_int_equal(util_format_srgb(PIPE_FORMAT_A8_UNORM), PIPE_FORMAT_NONE);
   assert_int_equal(util_format_component_bits(PIPE_FORMAT_B5G6R5_UNORM, 1), 6);
   assert_int_equal(util_format_component_bits(PIPE_FORMAT_B8G8R8X8_UNORM, 3), 0);
   assert_int_equal(util_format_component_bits(PIPE_FORMAT_S8_UINT, 0), 0);
   assert_int_equal(util_format_component_bits(PIPE_FORMAT_Z24_UNORM_S8_UINT, 1), 8);
}

TEST(colors_pack_to_known_bits)
{
   ASSERT_PACKS(R8G8B8A8_UNORM, 0x00ff8033, .f = {0.2f, 0.5f, 7, -1});
   ASSERT_PACKS(R8G8B8A8_UNORM, 0x0000ff00, .f = {NAN, INFINITY, -INFINITY, -NAN});
   ASSERT_PACKS(B8G8R8X8_UNORM, 0xff330000, .f = {0.2f, 0, 0, 0});
   ASSERT_PACKS(B5G6R5_UNORM, 0xfc00, .f = {1, 0.5f, 0, 0});
   ASSERT_PACKS(A4B4G4R4_UNORM, 0xf036, .f = {1, 0, 0.2f, 0.4f});
   ASSERT_PACKS(B2G3R3_UNORM, 0xe1, .f = {1, 0, 0.3f, 0});
   ASSERT_PACKS(R10G10B10A2_UNORM, 0x800003ff, .f = {1, 0, 0, 0.7f});
   ASSERT_PACKS(L8A8_SRGB, 0x80bc, .f = {0.5f, 0, 0, 0.5f});
   ASSERT_PACKS(R8G8B8A8_SNORM, 0x00407f81, .f = {-3, 1, 0.5f, NAN});
   ASSERT_PACKS(R32G32_UNORM, 0x80000000ffffffff, .f = {1, 0.5f});
   ASSERT_PACKS(R16G16B16A16_FLOAT, 0x00017c00c0003c00, .f = {1, -2, 65520, 0x1p-24f});
   ASSERT_PACKS(R11G11B10_FLOAT, 0x3dfu << 22 | 0x3c0, .f = {1, -1, 1e9f});
   ASSERT_PACKS(R9G9B9E5_FLOAT, 16u << 27 | 128 << 9 | 256, .f = {0.9999f, 0.5f, -1});
   ASSERT_PACKS(R8G8B8_SINT, 0xfb807f, .i = {300, -300, -5});
   ASSERT_PACKS(R10G10B10A2_UINT, 0xc00017ff, .ui = {5000, 5, 0, 4});
}

TEST(known_bits_unpack_to_colors)
{
   ASSERT_UNPACKS(A8_UNORM, 0x33, .f = {0, 0, 0, 0.2f});
   ASSERT_UNPACKS(L16_UNORM, 0x3333, .f = {0.2f, 0.2f, 0.2f, 1});
   ASSERT_UNPACKS(I16_FLOAT, 0xb800, .f = {-0.5f, -0.5f, -0.5f, -0.5f});
   ASSERT_UNPACKS(R8G8_SNORM, 0x7f80, .f = {-1, 1, 0, 1});
   ASSERT_UNPACKS(A1R5G5B5_UNORM, 0x003e, .f = {1, 0, 0, 0});
   ASSERT_UNPACKS(R9G9B9E5_FLOAT, 25u << 27 | 3 << 18 | 511, .f = {1022, 0, 6, 1});
   ASSERT_UNPACKS(R16G16_SINT, 0x0007fffe, .i = {-2, 7, 0, 1});
   ASSERT_UNPACKS(Z24_UNORM_S8_UINT, 0x12ffffff, .f = {1, 0, 0, 1});
   ASSERT_UNPACKS(X24S8_UINT, 0x12ffffff, .ui = {0x12, 0, 0, 1});
}

TEST(conversion_touches_only_shared_aspects)
{
   ASSERT_CONVERTS(S8_UINT_Z24_UNORM, 0xabcdef12, Z24_UNORM_S8_UINT, 0, 0x12abcdef);
   ASSERT_CONVERTS(S8_UINT, 0x55, Z24_UNORM_S8_UINT, 0x12abcdef, 0x55abcdef);
   ASSERT_CONVERTS(Z16_UNORM, 0x1111, Z24_UNORM_S8_UINT, 0x12abcdef, 0x12111111);
   ASSERT_CONVERTS(Z24X8_UNORM, 0x333333, Z32_UNORM, 0, 0x33333333);
   ASSERT_CONVERTS(Z24_UNORM_S8_UINT, 0x07ffffff, Z32_FLOAT_S8X24_UINT, 0, 0x073f800000);
   ASSERT_CONVERTS(S8_UINT, 0x55, Z32_FLOAT_S8X24_UINT, 0xaabbccdd3f800000, 0x553f800000);
   ASSERT_CONVERTS(S8_UINT, 0x55, Z16_UNORM, 0x1234, 0x1234);
}

TEST(integers_clamp_between_signs)
{
   ASSERT_CONVERTS(R8G8_SINT, 0x05ff, R16G16_UINT, 0, 0x00050000);
   ASSERT_CONVERTS(R32_UINT, 0xfffffff0, R16_SINT, 0, 0x7fff);
}

/* Packing what was unpacked, and unpacking again, gives the same colour. */
TEST(every_format_round_trips)
{
   enum { COUNT = 150 };
   FOR_EACH_FORMAT(format)
   {
      uint8_t pixels[1 + COUNT * 16];
      union pipe_color_union first[COUNT], second[COUNT];
      random_fill(pixels, sizeof pixels);
      util_format_unpack_rgba(format, first, pixels + 1, COUNT);
      if (util_format_describe(format)->has_stencil)
         continue;
      util_format_pack_rgba(format, pixels + 1, first, COUNT);
      util_format_unpack_rgba(format, second, pixels + 1, COUNT);
      bool integer = util_format_is_pure_integer(format);
      double tolerance = strstr(util_format_describe(format)->name, "32_") ? 1e-9 : 0;
      for (unsigned i = 0; i < COUNT * 4; i++) {
         if (integer ? first[i / 4].ui[i % 4] != second[i / 4].ui[i % 4]
                     : !is_near(second[i / 4].f[i % 4], first[i / 4].f[i % 4], tolerance))
            fail_msg("%s changes", util_format_describe(format)->name);
      }
   }
}

TEST(depth_of_24_bits_round_trips)
{
   for (uint32_t stored = 0; stored < BIT(24); stored += 1 + random_below(100)) {
      float depth;
      uint32_t again = 0;
      util_format_unpack_depth(PIPE_FORMAT_Z24X8_UNORM, &depth, &stored, 1);
      util_format_pack_depth(PIPE_FORMAT_Z24X8_UNORM, &again, &depth, 1);
      assert_int_equal(again, stored);
   }
}

TEST(halves_round_trip_and_tie_to_even)
{
   for (uint16_t half = 0; half < 0x7bff; half++) {
      float value = util_half_to_float(half);
      float middle = (value + util_half_to_float(half + 1)) / 2;
      assert_true(value == (half < 1024 ? ldexpf(half, -24)
                                        : ldexpf(1024 + half % 1024, (half >> 10) - 25)));
      assert_int_equal(util_float_to_half(-value), half | 0x8000);
      assert_int_equal(util_float_to_half(middle), half + half % 2);
      assert_int_equal(util_float_to_half(nextafterf(middle, 0)), half);
   }
   assert_true(isnan(util_half_to_float(util_float_to_half(NAN))));
}

TEST(srgb_follows_its_curve)
{
   for (unsigned i = 0; i < 5000; i++) {
      double linear = pow(random_between(0, 1), 3);
      double encoded = linear < 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
      assert_true(is_near(util_linear_to_srgb8((float)linear), 255 * encoded, 0.501));
      assert_int_equal(util_linear_to_srgb8(util_srgb8_to_linear((uint8_t)i)), (uint8_t)i);
   }
}

/* The 16-bit format holds bytes exactly, and takes the general path both ways. */
static void check_shuffle(enum pipe_format to, enum pipe_format from)
{
   enum { MOST = 40 };
   uint8_t source[MOST * 4], direct[MOST * 4], indirect[MOST * 4];
   uint16_t wide[MOST * 4];
   size_t count = random_below(MOST);
   random_fill(source, sizeof source);
   memset(direct, 0x5a, sizeof direct);
   memset(indirect, 0x5a, sizeof indirect);
   util_format_convert(to, direct, from, source, count);
   util_format_convert(PIPE_FORMAT_R16G16B16A16_UNORM, wide, util_format_linear(from), source,
                       count);
   util_format_convert(util_format_linear(to), indirect, PIPE_FORMAT_R16G16B16A16_UNORM, wide,
                       count);
   assert_memory_equal(direct, indirect, sizeof direct);
}

TEST(shuffles_agree_with_conversion_through_floats)
{
   FOR_EACH_FORMAT(to)
   {
      FOR_EACH_FORMAT(from)
      {
         if (to != from && util_format_is_unorm8(to) && util_format_is_unorm8(from) &&
             util_format_describe(to)->srgb == util_format_describe(from)->srgb)
            check_shuffle(to, from);
      }
   }
}

TEST(rounding_mode_is_ignored_and_kept)
{
   const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TONEAREST};
   for (unsigned i = 0; i < ARRAY_SIZE(modes); i++) {
      fesetround(modes[i]);
      ASSERT_PACKS(R8G8_UNORM, 0xbf40, .f = {0.25f, 0.75f});
      ASSERT_PACKS(R16G16_UNORM, 0xbfff4000, .f = {0.25f, 0.75f});
      ASSERT_UNPACKS(R8_UNORM, 0x33, .f = {0.2f, 0, 0, 1});
      assert_int_equal(fegetround(), modes[i]);
   }
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(descriptions_are_consistent),
      cmocka_unit_test(colors_pack_to_known_bits),
      cmocka_unit_test(known_bits_unpack_to_colors),
      cmocka_unit_test(conversion_touches_only_shared_aspects),
      cmocka_unit_test(integers_clamp_between_signs),
      cmocka_unit_test(every_format_round_trips),
      cmocka_unit_test(depth_of_24_bits_round_trips),
      cmocka_unit_test(halves_round_trip_and_tie_to_even),
      cmocka_unit_test(srgb_follows_its_curve),
      cmocka_unit_test(shuffles_agree_with_conversion_through_floats),
      cmocka_unit_test(rounding_mode_is_ignored_and_kept),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
