/* Programs, binaries and images that are malformed, or small and ask for much. GLSL's own
 * bounds are in tests/compiler/bounds.c. */
#include <stdlib.h>

#include "util/array.h"
#include "wild.h"

static void assert_binary_is_refused(GLuint program, const char *message)
{
   GLint size = program_integer(link_and_use(program), GL_PROGRAM_BINARY_LENGTH);
   void *binary = malloc(size);
   assert_non_null(binary);
   GLenum format = 0;
   glGetProgramBinary(program, size, NULL, &format, binary);
   glProgramBinary(program, format, binary, size);
   free(binary);
   char log[256] = "";
   glGetProgramInfoLog(program, sizeof log, NULL, log);
   assert_int_equal(program_integer(program, GL_LINK_STATUS), GL_FALSE);
   assert_string_equal(log, message);
}

static void a_binary_of_many_shaders_is_refused(void **state UNUSED)
{
   GLuint program = make_program(PLAIN_VERTEX, NULL);
   for (int i = 0; i < 64; i++)
      attach(program, GL_VERTEX_SHADER, "float unused;");
   assert_binary_is_refused(program, "error: the program binary has more than 64 shaders\n");
}

static void a_small_binary_of_huge_shaders_is_refused(void **state UNUSED)
{
   GLuint program = make_program(PLAIN_VERTEX, NULL);
   for (int i = 0; i < 6; i++) {
      struct util_text source = {0};
      util_text_printf(&source,
                       "#define A x = -x; x = -x; x = -x; x = -x; x = -x; x = -x; x = -x; x = -x;\n"
                       "#define B A A A A A A A A\n#define C B B B B B B B B\n"
                       "#define D C C C C C C C C\n#define E D D D D D D D D\n"
                       "void f%d(float x) { E E E E E E }",
                       i);
      attach(program, GL_VERTEX_SHADER, source.data);
      free(source.data);
   }
   assert_binary_is_refused(program,
                            "error: the shaders of the program binary need more than 256 MiB\n");
}

static void assert_assembly_is_refused(const char *head, const char *repeated, unsigned count,
                                       const char *message)
{
   struct util_text text = {0};
   util_text_printf(&text, "!!ARBfp1.0 %s", head);
   for (unsigned i = 0; i < count; i++)
      util_text_printf(&text, repeated, i, i);
   util_text_printf(&text, "END");
   glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)text.length,
                      text.data);
   free(text.data);
   assert_gl_error(GL_INVALID_OPERATION);
   const char *error = (const char *)glGetString(GL_PROGRAM_ERROR_STRING_ARB);
   if (!strstr(error, message))
      fail_msg("%s", error);
}

static void huge_assembly_is_refused(void **state UNUSED)
{
   assert_assembly_is_refused("TEMP t;", "ADD t, t, t;", 20000, "16384");
   assert_assembly_is_refused("", "TEMP t%u;", 5000, "4096");
   assert_assembly_is_refused("", "PARAM p%u = %u;", 3000, "2048");
   assert_assembly_is_refused("TEMP t;", "TEX t, fragment.color, texture, 2D;", 2049,
                              "2048 texture");
   assert_assembly_is_refused("", "PARAM a%u[] = {program.env[0..255]};", 300, "65536");
}

static void a_compressed_image_must_have_its_size(void **state UNUSED)
{
   static const uint8_t block[16] = {0};
   const GLenum format = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
   glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 8192, 8192, 0, sizeof block, block);
   assert_gl_error(GL_INVALID_VALUE);
   /* 2^32 bytes. */
   glCompressedTexImage3D(GL_TEXTURE_2D_ARRAY, 0, format, 16384, 16384, 16, 0, 0, block);
   assert_gl_error(GL_INVALID_VALUE);
   glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 3, 3, 0, sizeof block, block);
   assert_gl_error(GL_NO_ERROR);
   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, INT32_MAX - 3, 0, 4, 4, format, sizeof block, block);
   assert_gl_error(GL_INVALID_VALUE);
   bind_new_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof block, block);
   glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 3, 3, 0, sizeof block, (void *)UINTPTR_MAX);
   assert_gl_error(GL_INVALID_OPERATION);
}

static void a_proxy_with_too_many_samples_is_empty(void **state UNUSED)
{
   const GLenum proxy = GL_PROXY_TEXTURE_2D_MULTISAMPLE;
   const GLint most = gl_test_integer(GL_MAX_SAMPLES);
   for (GLint samples = 1; samples < 300; samples++) {
      GLint width = -1;
      glTexImage2DMultisample(proxy, samples, GL_RGBA8, 3, 3, GL_TRUE);
      glGetTexLevelParameteriv(proxy, 0, GL_TEXTURE_WIDTH, &width);
      assert_int_equal(width, samples <= most ? 3 : 0);
   }
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(a_binary_of_many_shaders_is_refused),
      gl_unit_test(a_small_binary_of_huge_shaders_is_refused),
      gl_unit_test(huge_assembly_is_refused),
      gl_unit_test(a_compressed_image_must_have_its_size),
      gl_unit_test(a_proxy_with_too_many_samples_is_empty),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
