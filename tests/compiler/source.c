/* Source text in all the forms that it comes in, the preprocessor, and what errors say. */
#include <locale.h>
#include <stdlib.h>

#include "harness.h"

#define BOM "\xef\xbb\xbf"

static uint64_t hash_of(const char *source)
{
   struct glsl_program *program = link_or_fail((struct test_program){.sources = {source}});
   uint64_t hash = ir_function_hash(program->stages[GLSL_VERTEX].ir).low;
   glsl_program_destroy(program);
   return hash;
}

static void assert_error(const char *source, size_t length, const char *expected)
{
   struct glsl_options options = test_options();
   struct util_text log = {0};
   assert_null(glsl_compile(&options, GLSL_FRAGMENT, source, length, &log));
   assert_string_equal(log.data, expected);
   free(log.data);
}

static void forms_of_text_compile_alike(void **state UNUSED)
{
#define MAIN "void main() { gl_Position = gl_Vertex * K; }"
   static const char *const forms[] = {
      "#version 120\r\n#define K 2.5 // two\r\n" MAIN "\r\n",
      "#version 120\r#define K 2.5 // two\r" MAIN "\r",
      BOM "#version 120\n#define K 2.5\n" MAIN,
      "#version 120\n" BOM "#define K 2.5\n" BOM MAIN,
      "/* gr\xc3\xbc\xc3\x9f */\n#version 120 // caf\xe9 \xff\n#define K 2.5\n" MAIN "// no end",
      "#version 120\n#define K \\\r\n 2.\\\n5\n" MAIN,
      " # version\t120\n\f#define K /* a\nb */ 25e-1f\n" MAIN "\n#if 0\n don't $ \" \n#endif",
   };
   uint64_t clean = hash_of("#version 120\n#define K 2.5\n" MAIN "\n");
   assert_int_not_equal(clean, hash_of("#version 120\n#define K 2.0\n" MAIN "\n"));
   for (size_t i = 0; i < ARRAY_SIZE(forms); i++)
      assert_int_equal(hash_of(forms[i]), clean);
}

static void only_the_given_bytes_are_read(void **state UNUSED)
{
   static const char text[] = "void main() {}\0 rubbish";
   struct glsl_options options = test_options();
   struct util_text log = {0};
   for (size_t length = 0; length <= sizeof text; length++) {
      char *copy = malloc(MAX2(length, 1));
      assert_non_null(copy);
      struct glsl_shader *shader =
         glsl_compile(&options, GLSL_VERTEX, memcpy(copy, text, length), length, &log);
      assert_int_equal(shader != NULL, length == 0 || length >= strlen(text));
      glsl_shader_unref(shader);
      free(copy);
   }
   assert_non_null(strstr(log.data, "0:1(15): warning: a NUL ends the source here"));
   free(log.data);
}

static void wide_encodings_are_named(void **state UNUSED)
{
   const char *utf16 =
      "0:1(1): error: the source is encoded as UTF-16; save it as UTF-8 or ASCII\n";
   assert_error("\xff\xfev\0o\0i\0d\0", 10, utf16);
   assert_error("\xfe\xff\0v\0o\0i\0d", 10, utf16);
   assert_error("v\0o\0i\0d\0", 8, utf16);
   assert_error("\0v\0o\0i\0d", 8, utf16);
   assert_error("\xff\xfev", 3, utf16); /* as far as strlen() gets */
   assert_error("\xff\xfe\0\0v\0\0\0", 8,
                "0:1(1): error: the source is encoded as UTF-32; save it as UTF-8 or ASCII\n");
}

static void errors_say_where_and_what(void **state UNUSED)
{
   static const char *const cases[][2] = {
      {"void main()\n{\n   x = 1.0;\n}", "0:3(4): error: `x' undeclared"},
      {BOM "float f = y;", "0:1(11): error: `y' undeclared"},
      {"\r\n\r\nfloat f = y;", "0:3(11): error: `y' undeclared"},
      {"/*\r\r*/float f = \\\ny;", "0:4(1): error: `y' undeclared"},
      {"#define M y\n\nfloat f = M;", "0:3(11): error: `y' undeclared"},
      {"#line 40 2\nfloat f = y;", "2:41(11): error: `y' undeclared"},
      {"#version 330\n#line 40\nfloat f = y;", "0:40(11): error: `y' undeclared"},
      {"float f = 1;", "0:1(11): error: the initializer must be of type float, not int"},
      {"float f = 1.0\nfloat g;", "0:2(1): error: syntax error, unexpected `float', expected `;'"},
      {"float caf\xc3\xa9;",
       "0:1(10): error: syntax error, unexpected non-ASCII byte 0xc3, expected `;'"},
      {"void main() {",
       "0:1(14): error: syntax error, unexpected end of file, expected an expression"},
      {"float f = 1.5.x2e;", "0:1(15): error: GLSL 1.10 does not allow swizzling a scalar (needs "
                             "GLSL 4.20 or GL_ARB_shading_language_420pack)"},
      {"int i = 089;", "0:1(9): error: `089' is not a valid number"},
      {"void main() { uint u; }",
       "0:1(15): error: GLSL 1.10 does not allow `uint' (needs GLSL 1.30)"},
      {"float f = round(1.0);",
       "0:1(11): error: GLSL 1.10 does not allow `round' (needs GLSL 1.30)"},
      {"float f = dot(1.0, true);",
       "0:1(11): error: no matching function for call to `dot(float, bool)'"},
      {"vec2 v = vec2(1.0) + vec3(1.0);",
       "0:1(20): error: operator `+' cannot be applied to vec2 and vec3"},
      {"#version 100\nfloat f;", "0:2(7): error: no precision is given for float in this scope; "
                                 "add `precision mediump float;'"},
      {"#version 450",
       "0:1(10): error: GLSL 4.50 is not supported; this context takes up to GLSL 3.30"},
      {"#error no  way!", "0:1(2): error: #error no way!"},
      {"\n/* never ends", "0:2(1): error: unterminated comment"},
      {"#ifdef A\n", "0:1(2): error: #if without #endif"},
   };
   for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
      struct util_text expected = {0};
      util_text_printf(&expected, "%s\n", cases[i][1]);
      assert_error(cases[i][0], strlen(cases[i][0]), expected.data);
      free(expected.data);
   }
}

/* The source must define `V`. */
static float value_of_macro(const char *definitions)
{
   struct util_text source = {0};
   util_text_printf(
      &source,
      "#version 120\n%s\nuniform float u = float(V);\nvoid main() { gl_Position = vec4(u); }",
      definitions);
   struct glsl_program *program = link_or_fail((struct test_program){.sources = {source.data}});
   float value = util_bits_float(program->initial_values[0]);
   glsl_program_destroy(program);
   free(source.data);
   return value;
}

static void macros_expand_as_in_c(void **state UNUSED)
{
   static const struct {
      const char *definitions;
      float value;
   } cases[] = {
      {"#define F(a, b) a * b\n#define V F(F(2, 3), (4 + 1))", 30},
      {"const int A = 3;\n#define A (A + 1)\n#define V A", 4},
      {"const int F = 5;\n#define F(x) x\n#define V F + F(F)", 10},
      {"#define F(x) x + 1\n#define G F\n#define V G(1)", 2},
      {"#define J(a, b, c) a ## b ## c\n#define N 9\n#define N7 4\n#define V J(1, , 2) + J(N, 7, )",
       16},
      {"#define Z() 6\n#define E\n#define V E Z( ) E", 6},
      {"#define V __LINE__ * 1000 + __VERSION__", 3120},
      {"#if 0\n#if 1 / 0\n#endif\n#elif defined(X) || !defined GL_ES && -1 < 1 << 2\n#define V "
       "1\n#else\n#define V 2\n#endif",
       1},
      {"#if 1 || 1 / 0\n#define V 0x10 + 010\n#elif (\n#endif", 24},
   };
   for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
      assert_float_equal(value_of_macro(cases[i].definitions), cases[i].value, 0);
}

static void numbers_ignore_the_locale(void **state UNUSED)
{
   if (!setlocale(LC_ALL, "de_DE.UTF-8") && !setlocale(LC_ALL, "fr_FR.UTF-8"))
      skip();
   float value = value_of_macro("#define V 1.5");
   setlocale(LC_ALL, "C");
   assert_float_equal(value, 1.5f, 0);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(forms_of_text_compile_alike),
      cmocka_unit_test(only_the_given_bytes_are_read),
      cmocka_unit_test(wide_encodings_are_named),
      cmocka_unit_test(errors_say_where_and_what),
      cmocka_unit_test(macros_expand_as_in_c),
      cmocka_unit_test(numbers_ignore_the_locale),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
