/* The IR's elementary functions against the C library's, in double precision. */
#include "ir/math.h"
#include "kernel.h"

/* One of the pair is set. */
struct function {
   ir_value (*unary)(struct ir_builder *, ir_value);
   ir_value (*binary)(struct ir_builder *, ir_value, ir_value);
};

static struct exec_kernel *build(struct function function)
{
   struct ir_builder *b = kernel_begin();
   ir_value x = kernel_input(b, IR_F32, 0), y = kernel_input(b, IR_F32, 1);
   ir_value result = function.unary ? function.unary(b, x) : function.binary(b, x, y);
   return kernel_finish(b, &result, 1);
}

static ir_value pow_37(struct ir_builder *b, ir_value x)
{
   return ir_pow(b, x, ir_float(b, 37));
}

static double model_pow_37(double x)
{
   return pow(x, 37);
}

static const struct accuracy {
   const char *name;
   struct function function;
   double (*unary)(double), (*binary)(double, double);
   float low, high; /* of the arguments */
   double absolute, relative;
} accuracies[] = {
   {"exp2", {.unary = ir_exp2}, exp2, NULL, -125, 127.9f, 0, 3e-7},
   {"log2", {.unary = ir_log2}, log2, NULL, 0.5f, 2, 0, 5e-7},
   {"log2", {.unary = ir_log2}, log2, NULL, 0, 1e30f, 0, 2e-7},
   {"log2", {.unary = ir_log2}, log2, NULL, 1e-30f, 1e-25f, 0, 2e-7},
   {"pow", {.binary = ir_pow}, NULL, pow, 0, 10, 0, 5e-6},
   {"pow 37", {.unary = pow_37}, model_pow_37, NULL, 0.2f, 4, 0, 3e-6},
   {"sin", {.unary = ir_sin}, sin, NULL, -1.5f, 1.5f, 0, 3e-7},
   {"sin", {.unary = ir_sin}, sin, NULL, -10000, 10000, 4e-7, 0},
   {"cos", {.unary = ir_cos}, cos, NULL, -10000, 10000, 4e-7, 0},
   {"asin", {.unary = ir_asin}, asin, NULL, -1, 1, 5e-7, 0},
   {"acos", {.unary = ir_acos}, acos, NULL, -1, 1, 7e-7, 0},
   {"atan2", {.binary = ir_atan2}, NULL, atan2, -5, 5, 1e-6, 0},
};

TEST(functions_are_accurate)
{
   for (const struct accuracy *a = accuracies; a < accuracies + ARRAY_SIZE(accuracies); a++) {
      struct exec_kernel *kernel = build(a->function);
      for (unsigned run = 0; run < 2000; run++) {
         struct kernel_args args;
         for (unsigned i = 0; i < 2 * LANES; i++)
            args.in[i % 2].f[i / 2] = random_between(a->low, a->high);
         kernel_run(kernel, &args);
         for (unsigned i = 0; i < LANES; i++) {
            double x = args.in[0].f[i], y = args.in[1].f[i];
            double expected = a->unary ? a->unary(x) : a->binary(x, y);
            if (!is_near(args.out[0].f[i], expected,
                         a->absolute + a->relative * fabs(expected) + 2e-38))
               fail_msg("%s(%.9g, %.9g) is %.9g, not %.9g", a->name, x, y, args.out[0].f[i],
                        expected);
         }
      }
      exec_kernel_destroy(kernel);
   }
}

static float evaluate(struct function function, float x, float y)
{
   struct exec_kernel *kernel = build(function);
   struct kernel_args args = {.in = {{.f = {x}}, {.f = {y}}}};
   kernel_run(kernel, &args);
   exec_kernel_destroy(kernel);
   return args.out[0].f[0];
}

#define UNARY(name, x) evaluate((struct function){.unary = ir_##name}, x, 0)
#define BINARY(name, x, y) evaluate((struct function){.binary = ir_##name}, x, y)

TEST(special_arguments_give_exact_results)
{
   assert_true(UNARY(exp2, -3) == 0.125f);
   assert_true(UNARY(exp2, 128) == INFINITY);
   assert_true(UNARY(exp2, -INFINITY) == 0);
   assert_true(isnan(UNARY(exp2, NAN)));
   assert_true(UNARY(log2, 1024) == 10);
   assert_true(UNARY(log2, -0.0f) == -INFINITY);
   assert_true(UNARY(log2, INFINITY) == INFINITY);
   assert_true(isnan(UNARY(log2, -1)));
   assert_true(BINARY(pow, 0, 0) == 1);
   assert_true(BINARY(pow, 0, 0.01f) == 0);
   assert_true(BINARY(pow, 0, -1) == INFINITY);
   assert_true(BINARY(pow, 1, 128) == 1);
   assert_true(BINARY(pow, -2, 4) == 16);
   assert_true(UNARY(sin, 0) == 0);
   assert_true(UNARY(sin, (float)M_PI_2) == 1);
   assert_true(UNARY(cos, 0) == 1);
   assert_true(UNARY(cos, (float)M_PI) == -1);
   assert_true(fabsf(UNARY(sin, 1e30f)) <= 1);
   assert_true(UNARY(asin, 0) == 0);
   assert_true(UNARY(acos, 1.0000001f) == 0);
   assert_true(BINARY(atan2, 0, 0) == 0);
   assert_true(BINARY(atan2, -INFINITY, 1) == -(float)M_PI_2);
   assert_true(is_near(BINARY(atan2, INFINITY, -INFINITY), 3 * M_PI_4, 1e-6));
   assert_true(UNARY(saturate, NAN) == 0);
   assert_true(UNARY(fsign, -0.1f) == -1);
   assert_true(UNARY(fract, -1.25f) == 0.75f);
}

TEST(derivatives_stay_within_quads)
{
   struct ir_builder *b = kernel_begin();
   ir_value x = kernel_input(b, IR_F32, 0), derivatives[2] = {ir_ddx(b, x), ir_ddy(b, x)};
   struct exec_kernel *kernel = kernel_finish(b, derivatives, 2);
   struct kernel_args args;
   for (unsigned i = 0; i < LANES; i++)
      args.in[0].f[i] = (float)(i * i);
   kernel_run(kernel, &args);
   assert_true(args.out[0].f[6] == 49 - 36 && args.out[0].f[7] == 49 - 36);
   assert_true(args.out[1].f[9] == 169 - 81 && args.out[1].f[13] == 169 - 81);
   exec_kernel_destroy(kernel);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(functions_are_accurate),
      cmocka_unit_test(special_arguments_give_exact_results),
      cmocka_unit_test(derivatives_stay_within_quads),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
