/* Blending, logic operations and the colour mask against a plain model. */
#include "driver/texel/blend.h"
#include "driver/texel/pixel.h"
#include "kernel.h"

#define INVERSE 0x10

struct colors {
   union pipe_color_union source, second, destination, constant;
};

static double model_factor(const struct colors *c, unsigned factor, unsigned i)
{
   const double values[] = {
      [PIPE_BLENDFACTOR_ONE] = 1,
      [PIPE_BLENDFACTOR_SRC_COLOR] = c->source.f[i],
      [PIPE_BLENDFACTOR_SRC_ALPHA] = c->source.f[3],
      [PIPE_BLENDFACTOR_DST_ALPHA] = c->destination.f[3],
      [PIPE_BLENDFACTOR_DST_COLOR] = c->destination.f[i],
      [PIPE_BLENDFACTOR_SRC_ALPHA_SATURATE] =
         i == 3 ? 1 : fmin(c->source.f[3], 1.0 - c->destination.f[3]),
      [PIPE_BLENDFACTOR_CONST_COLOR] = c->constant.f[i],
      [PIPE_BLENDFACTOR_CONST_ALPHA] = c->constant.f[3],
      [PIPE_BLENDFACTOR_SRC1_COLOR] = c->second.f[i],
      [PIPE_BLENDFACTOR_SRC1_ALPHA] = c->second.f[3],
   };
   return factor & INVERSE ? 1 - values[factor & ~INVERSE] : values[factor];
}

static double model_equation(const struct pipe_rt_blend_state *rt, const struct colors *c,
                             unsigned i)
{
   double s = c->source.f[i], d = c->destination.f[i];
   double x = s * model_factor(c, i < 3 ? rt->rgb_src_factor : rt->alpha_src_factor, i);
   double y = d * model_factor(c, i < 3 ? rt->rgb_dst_factor : rt->alpha_dst_factor, i);
   const double results[] = {x + y, x - y, y - x, fmin(s, d), fmax(s, d)};
   return results[i < 3 ? rt->rgb_func : rt->alpha_func];
}

static double clamp_to_format(enum pipe_format format, double x)
{
   enum util_channel_type type = util_format_type(format);
   return type == UTIL_CHANNEL_FLOAT ? x : fmin(fmax(x, type == UTIL_CHANNEL_SNORM ? -1 : 0), 1);
}

/* Linear bytes are blended with a source that has been rounded to bytes. */
static float model_input(enum pipe_format format, float x)
{
   x = (float)clamp_to_format(format, x);
   bool bytes = util_format_is_unorm8(format) && !util_format_describe(format)->srgb;
   return bytes ? rintf(x * 255) / 255 : x;
}

/* Half a step of the format, which is what correct rounding allows. */
static double tolerance(enum pipe_format format, unsigned component, double expected)
{
   int bits = (int)util_format_component_bits(format, component);
   if (util_format_describe(format)->srgb)
      return 0.005;
   if (util_format_type(format) == UTIL_CHANNEL_FLOAT)
      return 1e-5 + (bits == 16 ? fabs(expected) / 2048 : 0);
   return 1e-6 + 0.5 / (ldexp(1, bits - (util_format_type(format) == UTIL_CHANNEL_SNORM)) - 1);
}

static struct exec_kernel *build(const struct sp_blend_key *key, bool uniform_source)
{
   struct ir_builder *b = kernel_begin();
   ir_value source[4], second[4], words[4];
   for (unsigned i = 0; i < 4; i++) {
      second[i] = kernel_input(b, IR_F32, 8 + i);
      source[i] = (uniform_source ? kernel_uniform_input : kernel_input)(b, IR_F32, i);
      words[i] = sp_blend_reads_destination(key) ? kernel_input(b, IR_I32, 4 + i) : IR_NONE;
   }
   sp_emit_blend(b, key, source, second,
                 kernel_pointer(b, offsetof(struct kernel_args, blend_color)), words);
   return kernel_finish(b, words, sp_pixel_words(util_format_describe(key->format)));
}

static union pipe_color_union random_color(void)
{
   union pipe_color_union color;
   for (unsigned i = 0; i < 4; i++)
      color.f[i] = random_between(random_below(8) ? -0.1f : -1.2f, 1.1f);
   return color;
}

static void check_lane(const struct pipe_rt_blend_state *rt, enum pipe_format format,
                       const struct kernel_args *args, unsigned lane)
{
   const struct util_format_description *description = util_format_describe(format);
   struct colors c;
   union pipe_color_union result;
   uint32_t words[4];
   get_words(words, args->in + 4, lane);
   util_format_unpack_rgba(format, &c.destination, words, 1);
   get_words(words, args->out, lane);
   util_format_unpack_rgba(format, &result, words, 1);
   for (unsigned i = 0; i < 4; i++) {
      c.source.f[i] = model_input(format, args->in[i].f[lane]);
      c.second.f[i] = model_input(format, args->in[8 + i].f[lane]);
      c.constant.f[i] = model_input(format, args->blend_color.color[i]);
   }
   for (unsigned channel = 0; channel < description->channel_count; channel++) {
      int i = util_format_channel_component(description, channel);
      if (i < 0)
         continue;
      bool written = rt->colormask & BIT(i);
      double expected =
         written ? clamp_to_format(format, model_equation(rt, &c, i)) : c.destination.f[i];
      if (!is_near(result.f[i], expected, written ? tolerance(format, i, expected) : 0)) {
         fail_msg("%s, equations %d %#x %#x and %d %#x %#x, component %d: %g, not %g",
                  description->name, rt->rgb_func, rt->rgb_src_factor, rt->rgb_dst_factor,
                  rt->alpha_func, rt->alpha_src_factor, rt->alpha_dst_factor, i, result.f[i],
                  expected);
      }
   }
}

static void check_blend(struct pipe_rt_blend_state rt, enum pipe_format format)
{
   struct sp_blend_key key;
   sp_blend_key_init(&key, &(struct pipe_blend_state){.rt = {rt}}, 0, format);
   bool uniform_source = random_below(4) == 0;
   struct exec_kernel *kernel = build(&key, uniform_source);
   for (unsigned run = 0; run < 4; run++) {
      struct kernel_args args = {0};
      union pipe_color_union source = random_color();
      memcpy(&args.blend_color, &source, sizeof source);
      for (unsigned lane = 0; lane < LANES; lane++) {
         union pipe_color_union old = random_color(), second = random_color();
         uint32_t words[4] = {0};
         util_format_pack_rgba(format, words, &old, 1);
         put_words(args.in + 4, lane, words);
         put_words(args.in + 8, lane, &second);
         if (lane == 0 || !uniform_source)
            source = random_color();
         put_words(args.in, lane, &source);
      }
      kernel_run(kernel, &args);
      for (unsigned lane = 0; lane < LANES; lane++)
         check_lane(&rt, format, &args, lane);
   }
   exec_kernel_destroy(kernel);
}

#define FACTOR_COUNT 19

static unsigned nth_factor(unsigned n)
{
   static const uint8_t factors[FACTOR_COUNT] = {
      1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x17, 0x18, 0x19, 0x1a};
   return factors[n % FACTOR_COUNT];
}

#define EQUATION_COUNT (5 * FACTOR_COUNT * FACTOR_COUNT)

static struct pipe_rt_blend_state nth_state(unsigned rgb, unsigned alpha, unsigned colormask)
{
   return (struct pipe_rt_blend_state){
      .blend_enable = 1,
      .rgb_func = rgb % 5,
      .rgb_src_factor = nth_factor(rgb / 5),
      .rgb_dst_factor = nth_factor(rgb / 5 / FACTOR_COUNT),
      .alpha_func = alpha % 5,
      .alpha_src_factor = nth_factor(alpha / 5),
      .alpha_dst_factor = nth_factor(alpha / 5 / FACTOR_COUNT),
      .colormask = colormask,
   };
}

TEST(every_equation_is_correctly_rounded_on_bytes)
{
   for (unsigned i = 0; i < EQUATION_COUNT; i += case_stride())
      check_blend(nth_state(i, i, PIPE_MASK_RGBA), PIPE_FORMAT_B8G8R8A8_UNORM);
}

TEST(separate_equations_and_masks_work_on_every_kind_of_format)
{
   static const enum pipe_format formats[] = {
      PIPE_FORMAT_R8G8B8A8_UNORM,     PIPE_FORMAT_A8R8G8B8_UNORM,     PIPE_FORMAT_B8G8R8X8_UNORM,
      PIPE_FORMAT_R8G8_UNORM,         PIPE_FORMAT_A8_UNORM,           PIPE_FORMAT_L8_UNORM,
      PIPE_FORMAT_L8A8_UNORM,         PIPE_FORMAT_I8_UNORM,           PIPE_FORMAT_B8G8R8A8_SRGB,
      PIPE_FORMAT_B5G6R5_UNORM,       PIPE_FORMAT_R10G10B10A2_UNORM,  PIPE_FORMAT_R8G8B8X8_SNORM,
      PIPE_FORMAT_I16_SNORM,          PIPE_FORMAT_R16G16B16A16_FLOAT, PIPE_FORMAT_A32_FLOAT,
      PIPE_FORMAT_R32G32B32X32_FLOAT,
   };
   for (unsigned i = 0; i < 3000; i += 3 * case_stride() - 2) {
      unsigned rgb = random_below(EQUATION_COUNT), alpha = random_below(EQUATION_COUNT);
      unsigned colormask = random_below(2) ? PIPE_MASK_RGBA : random_below(16);
      check_blend(nth_state(rgb, alpha, colormask), formats[i % ARRAY_SIZE(formats)]);
   }
}

/* Bits 0 to 3 of each channel hold the four cases of the truth table. */
TEST(logic_ops_follow_their_truth_tables)
{
   for (unsigned op = 0; op < 16; op++) {
      struct pipe_blend_state state = {.logicop_enable = 1, .logicop_func = op};
      state.rt[0] = nth_state(0, 0, op % 3 ? PIPE_MASK_RGBA : PIPE_MASK_R);
      struct sp_blend_key key;
      sp_blend_key_init(&key, &state, 0, PIPE_FORMAT_R8G8_UINT);
      struct exec_kernel *kernel = build(&key, false);
      struct kernel_args args = {.in = {{.u = {0xcc}}, {.u = {0xcc}}, [4] = {.u = {0xaaaa}}}};
      kernel_run(kernel, &args);
      assert_int_equal(args.out[0].u[0] & 0xffff, op % 3 ? op * 0x1111 : 0xaa00 | op * 0x11);
      exec_kernel_destroy(kernel);
   }
}

static void assert_same_key(struct pipe_blend_state x, struct pipe_blend_state y,
                            enum pipe_format format)
{
   struct sp_blend_key keys[2];
   sp_blend_key_init(&keys[0], &x, 0, format);
   sp_blend_key_init(&keys[1], &y, 0, format);
   assert_memory_equal(&keys[0], &keys[1], sizeof keys[0]);
}

TEST(states_that_change_nothing_have_the_plain_key)
{
   const struct pipe_blend_state plain = {.rt = {{.colormask = PIPE_MASK_RGBA}}};
   struct pipe_blend_state state = {.rt = {nth_state(0, 0, PIPE_MASK_RGBA)}};
   assert_same_key(state, plain, PIPE_FORMAT_R32_SINT);
   state.rt[0].rgb_dst_factor = PIPE_BLENDFACTOR_INV_DST_ALPHA;
   state.rt[0].colormask = PIPE_MASK_RGBA & ~PIPE_MASK_A;
   assert_same_key(state, plain, PIPE_FORMAT_B8G8R8X8_UNORM);
   state.logicop_enable = 1;
   assert_same_key(state, plain, PIPE_FORMAT_R32_FLOAT);
   state.logicop_func = PIPE_LOGICOP_NOOP;
   assert_same_key(state, (struct pipe_blend_state){0}, PIPE_FORMAT_R8_UNORM);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_equation_is_correctly_rounded_on_bytes),
      cmocka_unit_test(separate_equations_and_masks_work_on_every_kind_of_format),
      cmocka_unit_test(logic_ops_follow_their_truth_tables),
      cmocka_unit_test(states_that_change_nothing_have_the_plain_key),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
