/* The life of shader and program objects, and their binaries. */
#include "helpers.h"

static void shaders_and_programs_share_their_names(void **state)
{
   (void)state;
   GLuint shader = glCreateShader(GL_VERTEX_SHADER), program = glCreateProgram();
   assert_true(glIsShader(shader) && !glIsProgram(shader) && glIsProgram(program));
   glCompileShader(program);
   assert_gl_error(GL_INVALID_OPERATION);
   glLinkProgram(program + 100);
   assert_gl_error(GL_INVALID_VALUE);
   assert_int_equal(glCreateShader(GL_TEXTURE_2D), 0);
   assert_gl_error(GL_INVALID_ENUM);
   glDetachShader(program, shader);
   assert_gl_error(GL_INVALID_OPERATION);
   glUseProgram(program);
   assert_gl_error(GL_INVALID_OPERATION);

   GLint type = 0;
   glGetObjectParameterivARB(shader, GL_OBJECT_TYPE_ARB, &type);
   assert_int_equal(type, GL_SHADER_OBJECT_ARB);
   glDeleteObjectARB(program);
   assert_false(glIsProgram(program));
}

static void source_is_joined_and_returned_within_the_buffer(void **state)
{
   (void)state;
   GLuint shader = glCreateShader(GL_VERTEX_SHADER);
   glShaderSource(shader, 2, (const char *[]){"abcXX", "def"}, (GLint[]){3, -1});
   assert_int_equal(shader_integer(shader, GL_SHADER_SOURCE_LENGTH), 7);
   char text[8] = "#######";
   GLsizei length = -1;
   glGetShaderSource(shader, 5, &length, text);
   assert_int_equal(length, 4);
   assert_memory_equal(text, "abcd\0##", 8);

   glCompileShader(shader);
   assert_int_equal(shader_integer(shader, GL_COMPILE_STATUS), GL_FALSE);
   glGetShaderInfoLog(shader, 5, NULL, text);
   assert_string_equal(text, "0:1(");
}

static void deletion_waits_for_the_last_use(void **state)
{
   (void)state;
   GLuint program = use_program(NULL, GREEN_FRAGMENT), shader = 0;
   glGetAttachedShaders(program, 1, NULL, &shader);
   glDeleteProgram(program);
   assert_int_equal(shader_integer(shader, GL_DELETE_STATUS), GL_TRUE);
   assert_int_equal(program_integer(program, GL_DELETE_STATUS), GL_TRUE);
   assert_int_equal(drawn_color(), GREEN);
   glUseProgram(0);
   assert_false(glIsProgram(program) || glIsShader(shader));
   assert_int_equal(drawn_color(), WHITE);
}

static void only_a_link_that_works_replaces_the_executable(void **state)
{
   (void)state;
   GLuint program = use_program(NULL, COLOR_FRAGMENT);
   glUniform4f(uniform("color"), 0, 0, 1, 1);
   GLuint broken = make_shader(GL_VERTEX_SHADER, "broken");
   glAttachShader(program, broken);
   glLinkProgram(program);
   assert_int_equal(program_integer(program, GL_LINK_STATUS), GL_FALSE);
   assert_int_equal(program_integer(program, GL_ACTIVE_UNIFORMS), 0);
   assert_int_equal(drawn_color(), BLUE);

   glDetachShader(program, broken);
   glLinkProgram(program);
   assert_int_equal(drawn_color(), 0);
}

static void attribute_bindings_apply_at_the_next_link(void **state)
{
   (void)state;
   GLuint program = make_program("attribute vec4 tint; void main() {"
                                 "gl_Position = gl_Vertex; gl_FrontColor = tint; }",
                                 NULL);
   glBindAttribLocation(program, 5, "tint");
   link_and_use(program);
   glBindAttribLocation(program, 7, "tint");
   glVertexAttrib4f(5, 0, 1, 0, 1);
   glVertexAttrib4f(7, 0, 0, 1, 1);
   assert_int_equal(glGetAttribLocation(program, "tint"), 5);
   assert_int_equal(drawn_color(), GREEN);
   glLinkProgram(program);
   assert_int_equal(drawn_color(), BLUE);

   assert_int_equal(glGetAttribLocation(program, "gl_Vertex"), -1);
   glBindAttribLocation(program, 1, "gl_Vertex");
   assert_gl_error(GL_INVALID_OPERATION);
   glBindAttribLocation(program, gl_test_integer(GL_MAX_VERTEX_ATTRIBS), "tint");
   assert_gl_error(GL_INVALID_VALUE);
}

static void es_3_attributes_cannot_alias_even_if_unread(void **state)
{
   (void)state;
   GLuint program =
      make_program("#version 300 es\n in float a, b; void main() { gl_Position = vec4(0); }",
                   "#version 300 es\n void main() {}");
   glBindAttribLocation(program, 2, "a");
   link_and_use(program);
   glBindAttribLocation(program, 2, "b");
   glLinkProgram(program);
   assert_int_equal(program_integer(program, GL_LINK_STATUS), GL_FALSE);
}

struct binary {
   GLenum format;
   GLsizei size;
   char bytes[1024];
};

static struct binary binary_of(GLuint program)
{
   struct binary binary = {0};
   glGetProgramBinary(program, sizeof binary.bytes, &binary.size, &binary.format, binary.bytes);
   assert_int_equal(binary.size, program_integer(program, GL_PROGRAM_BINARY_LENGTH));
   assert_int_equal(binary.format, gl_test_integer(GL_PROGRAM_BINARY_FORMATS));
   return binary;
}

static void a_binary_holds_what_was_linked(void **state)
{
   (void)state;
   GLuint original = make_program("attribute vec4 tint; void main() {"
                                  "gl_Position = gl_Vertex; gl_FrontColor = tint; }",
                                  NULL),
          shader;
   glGetAttachedShaders(original, 1, NULL, &shader);
   glShaderSource(shader, 1, (const char *[]){"never compiled"}, NULL);
   glBindAttribLocation(original, 5, "tint");
   glLinkProgram(original);
   glBindAttribLocation(original, 7, "tint");
   struct binary binary = binary_of(original);

   GLuint copy = glCreateProgram();
   glProgramBinary(copy, binary.format, binary.bytes, binary.size);
   glUseProgram(copy);
   glVertexAttrib4f(5, 0, 1, 0, 1);
   assert_int_equal(drawn_color(), GREEN);
   assert_memory_equal(binary_of(copy).bytes, binary.bytes, binary.size);

   glGetProgramBinary(copy, binary.size - 1, NULL, &binary.format, binary.bytes);
   assert_gl_error(GL_INVALID_OPERATION);
}

static void a_damaged_binary_fails_to_link(void **state)
{
   (void)state;
   GLuint program = use_program(PLAIN_VERTEX, GREEN_FRAGMENT);
   struct binary binary = binary_of(program);
   for (GLsizei i = 0; i < binary.size; i++) {
      glProgramBinary(program, binary.format, binary.bytes, i);
      assert_int_equal(program_integer(program, GL_LINK_STATUS), GL_FALSE);
      binary.bytes[i] ^= 1;
      glProgramBinary(program, binary.format, binary.bytes, binary.size);
      binary.bytes[i] ^= 1;
      assert_int_equal(program_integer(program, GL_LINK_STATUS), GL_FALSE);
      assert_true(program_integer(program, GL_INFO_LOG_LENGTH) > 1);
   }
   assert_gl_error(GL_NO_ERROR);
   glProgramBinary(program, binary.format + 1, binary.bytes, binary.size);
   assert_gl_error(GL_INVALID_ENUM);
   glProgramBinary(program, binary.format, binary.bytes, binary.size);
   assert_int_equal(program_integer(program, GL_LINK_STATUS), GL_TRUE);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(shaders_and_programs_share_their_names),
      gl_unit_test(source_is_joined_and_returned_within_the_buffer),
      gl_unit_test(deletion_waits_for_the_last_use),
      gl_unit_test(only_a_link_that_works_replaces_the_executable),
      gl_unit_test(attribute_bindings_apply_at_the_next_link),
      gl_unit_test(es_3_attributes_cannot_alias_even_if_unread),
      gl_unit_test(a_binary_holds_what_was_linked),
      gl_unit_test(a_damaged_binary_fails_to_link),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
