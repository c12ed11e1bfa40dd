/* Runs shaders whose lanes take different paths, both inlined and in flat form, and compares them
 * with the same code in C. */
#include <math.h>
#include <stdlib.h>

#include "harness.h"

/* Calls that no lane makes, but too many to inline. */
static void add_explosion(struct util_text *source)
{
   util_text_printf(source, "void e0() { gl_PointSize = exp(gl_PointSize); }");
   for (unsigned i = 0; i < 40; i++)
      util_text_printf(source, "void e%u() { e%u(); e%u(); }", i + 1, i, i);
}

/* `code` defines `int f(int n)`, which each lane calls with its number. */
static void check_form(const char *code, int (*expected)(int n), bool flat)
{
   struct util_text source = {0};
   util_text_printf(&source,
                    "#version 330\n#extension GL_ARB_shading_language_420pack : require\n%s", code);
   if (flat)
      add_explosion(&source);
   util_text_printf(&source, "void main() { %s gl_Position.x = float(f(gl_VertexID)); }",
                    flat ? "if (gl_VertexID < 0) e40();" : "");
   struct glsl_program *program = link_or_fail((struct test_program){.sources = {source.data}});
   struct run *run = new_run(program);
   run_stage(program, GLSL_VERTEX, run);
   for (int lane = 0; lane < LANES; lane++) {
      float got = run->outputs[IR_SLOT_POSITION][0][lane].f;
      if (got != (float)expected(lane))
         fail_msg("%s, lane %d: %g, not %d, from %s", flat ? "flat" : "inlined", lane, got,
                  expected(lane), code);
   }
   free(run);
   glsl_program_destroy(program);
   free(source.data);
}

static void check(const char *code, int (*expected)(int n))
{
   check_form(code, expected, false);
   check_form(code, expected, true);
}

/* Defines a test from code that means the same in C and in GLSL. */
#define SAME_AS_C(name, ...)                                 \
   static int name##_in_c(int n)                             \
   {                                                         \
      __VA_ARGS__                                            \
   }                                                         \
   static void name(void **state UNUSED)                     \
   {                                                         \
      check("int f(int n) {" #__VA_ARGS__ "}", name##_in_c); \
   }

/* clang-format off */
SAME_AS_C(loops_break_and_continue,
   int sum = 0;
   for (int i = 0; i < 12; i++) {
      if (i == n) continue;
      if (i > 2 * n) break;
      int j = 0;
      do {
         j++;
         if ((j + n) % 3 == 0) continue;
         sum += j;
      } while (j < i);
      sum += 100;
   }
   while (n > 3) n -= 3;
   return sum + n;)

SAME_AS_C(returns_leave_loops,
   if (n == 1) return -1;
   for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 3; j++) {
         if (i * 3 + j == n) return 10 * i + j;
      }
      n--;
   }
   if (n > 10) return 77; else if (n > 9) n = 5; else return 55;
   return n;)

SAME_AS_C(switches_branch,
   int sum = 0;
   for (int i = 0; i < 3; i++) {
      switch (n + i) {
      case 0: case 1: sum += 1; break;
      default: if (n > 12) break; sum += 1000; break;
      case 4: if (i == 1) continue; sum += 10; break;
      case 7: switch (i) { case 0: sum += 20; break; case 2: return -sum; } sum += 3; break;
      case 9: while (sum < 1500) { sum += 700; if (i == 0) break; } sum += 7; break;
      }
      sum += 100;
   }
   return sum;)

SAME_AS_C(operands_short_circuit,
   int a = 0;
   int b = n > 4 && (a += 2) > 0 && n < 9 ? a++ : n == 2 || ++a > 1 ? 7 : -a;
   return 100 * a + b;)

SAME_AS_C(integers_compute,
   int m = n - 8;
   return (m / 3) * 1000 + (n % 5 << 4) + (m >> 1 ^ (~n & 6)) - (n | 9);)
/* clang-format on */

static int falls_through(int n)
{
   return n == 1 ? 111 : n == 3 ? 100 : 110;
}

static void cases_fall_through(void **state UNUSED)
{
   check("int f(int n) { int s = 0; switch (n) { case 1: s += 1; default: s += 10; case 3: s += "
         "100; } return s; }",
         falls_through);
}

static int passes_arguments(int n)
{
   int first = n > 5 ? n : 2 * n, second = n + 1 > 5 ? n + 1 : 2 * (n + 1);
   return n + 1000 * first + 10 * second + (n + 2) + (n % 2 ? 3 : -3);
}

static void arguments_are_copied_in_and_out(void **state UNUSED)
{
   check(
      "int g(inout int x, int y, out int z) { x++; z = 3; if (y > 5) return y; y *= 2; return y; }"
      "int f(int n) { int x = n; ivec2 z = ivec2(0); float w;"
      "  int r = n + 1000 * g(x, x, z[n % 2]) + 10 * g(x, x, w);"
      "  return r + x + (z.y - z.x) * int(w) / 3; }",
      passes_arguments);
}

/* Lanes index with n - 4; below 0 and past the end they get the last element. */
static int stays_inside(int n)
{
   return n < 4 || n > 6 ? 3 : n - 3;
}

static void indices_stay_inside_their_array(void **state UNUSED)
{
   static const char *const cases[] = {
      "uniform int a[3] = {1, 2, 3}; uniform int z = 9; int f(int n) { return a[n - 4] + z - 9; }",
      "struct S { int a[3]; float z; }; uniform S s[2] = {{{1, 2, 3}, 9.0}, {{7, 8, 9}, 9.0}};"
      "int f(int n) { return s[n / 16].a[n - 4]; }",
      "const int a[3] = {1, 2, 3}; int f(int n) { return a[n - 4]; }",
      "int f(int n) { return ivec4(3, 9, 2, 1).wzx[n - 4 < 0 || n > 6 ? 2 : n - 4]; }",
      "int f(int n) { mat3 m = mat3(0, 1, 0, 0, 2, 0, 0, 3, 0); return int(m[n - 4].y); }",
      "struct S { bool b; int a[3]; int z; };"
      "int f(int n) { S s = S(true, int[](0, 0, 0), 0); s.a[n - 4] = 1;"
      "  return s.b ? s.a[0] + 2 * s.a[1] + 3 * s.a[2] + 9 * s.z : 0; }",
      "int[3] g() { return int[](1, 2, 3); } int f(int n) { return g()[n - 4]; }",
   };
   for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
      check(cases[i], stays_inside);
}

static int squares(int n)
{
   return n > 9 ? 81 : n * n;
}

static void large_constants_become_tables(void **state UNUSED)
{
   check("const int a[] = {0, 1, 4, 9, 16, 25, 36, 49, 64, 81}; int f(int n) { return a[n]; }",
         squares);
}

static int picks_sampler(int n)
{
   return 100 * (n % 2 ? 5 : 3) + 10 * (n + 2) + n / 2;
}

static void samplers_pass_through_calls(void **state UNUSED)
{
   check("layout(binding = 3) uniform sampler2D a; layout(binding = 4) uniform sampler2D b[2];"
         "vec4 g(sampler2D s, int n) { return textureProjOffset(s, vec3(2 * n, n & ~1, 2), "
         "ivec2(2, 0)); }"
         "int f(int n) { vec4 t = n % 2 == 1 ? g(b[1], n) : g(a, n); return int(dot(t.xyz, "
         "vec3(100, 10, 1))); }",
         picks_sampler);
}

static float evaluate(const char *expression, bool constant)
{
   struct util_text source = {0};
   util_text_printf(&source,
                    "#version 330\n%s float x = 0.625; void main() { gl_Position.x = float(%s); }",
                    constant ? "const" : "uniform", expression);
   struct glsl_program *program = link_or_fail((struct test_program){.sources = {source.data}});
   struct run *run = new_run(program);
   run_stage(program, GLSL_VERTEX, run);
   float value = run->outputs[IR_SLOT_POSITION][0][0].f;
   free(run);
   glsl_program_destroy(program);
   free(source.data);
   return value;
}

static void builtins_fold_to_their_run_time_bits(void **state UNUSED)
{
   const double x = 0.625;
   const struct {
      const char *expression;
      double value;
   } cases[] = {
      {"tan(x)", tan(x)},
      {"atan(x, -1.0)", atan2(x, -1)},
      {"pow(x, 5.0)", pow(x, 5)},
      {"pow(x, 2.5)", pow(x, 2.5)},
      {"exp(x) + log(x)", exp(x) + log(x)},
      {"tanh(x) + tanh(x * 1000.0)", tanh(x) + 1},
      {"asinh(-x) + acosh(1.0 + x)", asinh(-x) + acosh(1 + x)},
      {"mod(-x, 0.5)", 0.375},
      {"max(sqrt(-x), x) + max(x, sqrt(-x)) + min(1.0, sqrt(-x)) + min(x, sqrt(-x))", 3 * x + 1},
      {"smoothstep(0.125, 1.125, x)", 0.5},
      {"mix(vec2(2, 4), vec2(10, 20), x).y", 14},
      {"distance(vec2(x, 0), vec2(3.0 + x, 4))", 5},
      {"cross(vec3(x, 0, 0), vec3(0, 2, 0)).z", 2 * x},
      {"refract(vec2(x, -x), vec2(0, 1), 5.0).x", 0},
      {"(mat2x3(1, 2, 3, 4, 5, x) * vec2(10, 1)).z", 30 + x},
      {"(vec3(1, 0, 10) * mat2x3(1, 2, 3, 4, 5, x)).y", 4 + 10 * x},
      {"transpose(outerProduct(vec3(1, 2, x), vec2(3, 4)))[2][1]", 4 * x},
      {"determinant(mat3(2, 0, 1, 0, x, 0, 4, 0, 3))", 2 * x},
      {"inverse(mat4(mat2(1, 2, x, 4)))[1][0]", -x / (4 - 2 * x)},
      {"uint(x * 4294967296.0) >> 28", 10},
      {"floatBitsToInt(x) >> 20", 0x3f2},
   };
   for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
      float value = evaluate(cases[i].expression, false);
      if (!(fabs(value - cases[i].value) <= 1e-5))
         fail_msg("%s is %g, not %g", cases[i].expression, value, cases[i].value);
      assert_int_equal(util_float_bits(evaluate(cases[i].expression, true)),
                       util_float_bits(value));
   }
}

static void noise_is_continuous_and_varied(void **state UNUSED)
{
   float sum = 0, low = 0, high = 0;
   struct glsl_program *program = link_or_fail(
      (struct test_program){.sources = {"void main() { gl_Position.x = noise1(gl_Vertex.xy); "
                                        "gl_Position.y = noise1(gl_Vertex.xy - 0.001); }"}});
   struct run *run = new_run(program);
   for (int lane = 0; lane < LANES; lane++) {
      run->inputs[GLSL_SOURCE_POSITION][0][lane].f = (float)lane;
      run->inputs[GLSL_SOURCE_POSITION][1][lane].f = 0.5f;
   }
   run_stage(program, GLSL_VERTEX, run);
   for (int lane = 0; lane < LANES; lane++) {
      float value = run->outputs[IR_SLOT_POSITION][0][lane].f;
      assert_float_equal(run->outputs[IR_SLOT_POSITION][1][lane].f, value, 0.01);
      sum += value;
      low = fminf(low, value);
      high = fmaxf(high, value);
   }
   assert_true(low >= -1 && low < -0.2f && high > 0.2f && high <= 1 && fabsf(sum / LANES) < 0.25f);
   free(run);
   glsl_program_destroy(program);
}

static void discard_ends_a_loop(void **state UNUSED)
{
   struct glsl_program *program = link_or_fail((struct test_program){
      .sources[GLSL_FRAGMENT] = "void kill() { discard; }"
                                "void main() { float x = gl_FragCoord.x; while (x > 7.0) kill();"
                                "  for (float y = 0.0; y < x; y++) gl_FragColor.x += 2.0; }"});
   struct run *run = new_run(program);
   for (int lane = 0; lane < LANES; lane++)
      run->inputs[IR_SLOT_POSITION][0][lane].f = (float)lane;
   run_stage(program, GLSL_FRAGMENT, run);
   for (int lane = 0; lane < LANES; lane++) {
      assert_int_equal(run->discarded[lane], lane > 7);
      if (lane <= 7)
         assert_float_equal(run->outputs[IR_OUTPUT_COLOR][0][lane].f, 2.0f * (float)lane, 0);
   }
   free(run);
   glsl_program_destroy(program);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(loops_break_and_continue),
      cmocka_unit_test(returns_leave_loops),
      cmocka_unit_test(switches_branch),
      cmocka_unit_test(cases_fall_through),
      cmocka_unit_test(operands_short_circuit),
      cmocka_unit_test(integers_compute),
      cmocka_unit_test(arguments_are_copied_in_and_out),
      cmocka_unit_test(indices_stay_inside_their_array),
      cmocka_unit_test(large_constants_become_tables),
      cmocka_unit_test(samplers_pass_through_calls),
      cmocka_unit_test(builtins_fold_to_their_run_time_bits),
      cmocka_unit_test(noise_is_continuous_and_varied),
      cmocka_unit_test(discard_ends_a_loop),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
