/* Uniforms: the default block, samplers, built-in state and named blocks. */
#include "helpers.h"

static void each_draw_sees_the_values_set_before_it(void **state)
{
   (void)state;
   GLuint other = use_program(NULL, COLOR_FRAGMENT);
   glUniform4f(uniform("color"), 1, 0, 0, 1);
   use_program("uniform float x; void main() { gl_Position = vec4(x, -63. / 64., 0, 1); }",
               COLOR_FRAGMENT);
   glPointSize(1);
   for (int i = 0; i < 3; i++) {
      glUniform1f(uniform("x"), (float)(2 * i - 63) / 64);
      glUniform4f(uniform("color"), 0, i < 2, i == 2, 1);
      glDrawArrays(GL_POINTS, 0, 1);
   }
   assert_int_equal(gl_test_pixel(0, 0), GREEN);
   assert_int_equal(gl_test_pixel(1, 0), GREEN);
   assert_int_equal(gl_test_pixel(2, 0), BLUE);
   glUseProgram(other);
   assert_int_equal(drawn_color(), RED);
}

static void a_wrong_command_changes_nothing(void **state)
{
   (void)state;
   glUniform1f(-1, 0);
   assert_gl_error(GL_INVALID_OPERATION);
   use_program(NULL, COLOR_FRAGMENT);
   GLint color = uniform("color");
   glUniform4f(color, 0, 1, 0, 1);
   const float values[8] = {1, 1, 1, 1, 1, 1, 1, 1};

   glUniform1f(-1, 0);
   assert_gl_error(GL_NO_ERROR);
   glUniform4fv(color + 1, 1, values);
   assert_gl_error(GL_INVALID_OPERATION);
   glUniform3fv(color, 1, values);
   assert_gl_error(GL_INVALID_OPERATION);
   glUniform4i(color, 1, 1, 1, 1);
   assert_gl_error(GL_INVALID_OPERATION);
   glUniformMatrix2fv(color, 1, GL_FALSE, values);
   assert_gl_error(GL_INVALID_OPERATION);
   glUniform4fv(color, 2, values);
   assert_gl_error(GL_INVALID_OPERATION);
   glUniform4fv(color, -1, values);
   assert_gl_error(GL_INVALID_VALUE);
   assert_int_equal(drawn_color(), GREEN);
}

static void arrays_are_named_by_element_and_end_where_they_end(void **state)
{
   (void)state;
   GLuint program = use_program(NULL, "struct S { float a[3]; float after; }; uniform S s[2];"
                                      "void main() { gl_FragColor = vec4(s[1].a[0], s[1].a[1],"
                                      "s[1].after, s[1].a[2]); }");
   assert_int_equal(uniform("s[1].a"), uniform("s[1].a[0]"));
   const char *const absent[] = {"s",        "s[1]",       "s[1].a[3]",          "s[1].a[01]",
                                 "s[1].a[]", "s[1].a[ 1]", "s[1].a[4294967296]", "s[1].after[0]"};
   for (size_t i = 0; i < sizeof absent / sizeof *absent; i++)
      assert_int_equal(glGetUniformLocation(program, absent[i]), -1);
   glUniform1fv(uniform("s[1].a[1]"), 3, (const float[]){1, 1, 1});
   assert_int_equal(drawn_color(), GREEN);

   char name[16];
   GLint size;
   GLenum type;
   glGetActiveUniform(program, 0, sizeof name, NULL, &size, &type, name);
   assert_string_equal(name, "s[0].a[0]");
   assert_true(size == 3 && type == GL_FLOAT);
   assert_int_equal(program_integer(program, GL_ACTIVE_UNIFORM_MAX_LENGTH), sizeof "s[0].after");
}

static GLint only_uniform_size(const char *fragment)
{
   GLuint program = use_program(NULL, fragment);
   assert_int_equal(program_integer(program, GL_ACTIVE_UNIFORMS), 1);
   GLint size = 0;
   glGetActiveUniform(program, 0, 0, NULL, &size, &(GLenum){0}, NULL);
   return size;
}

static void arrays_are_active_as_far_as_they_are_used(void **state)
{
   (void)state;
   assert_int_equal(
      only_uniform_size("uniform vec4 a[9], unread; void main() { gl_FragColor = a[4]; }"), 5);
   assert_int_equal(
      only_uniform_size("uniform vec4 a[9]; void main() { gl_FragColor = a[int(gl_Color.r)]; }"),
      9);
   assert_int_equal(only_uniform_size("uniform vec4 a[9]; vec4 last(vec4 b[9]) { return b[8]; }"
                                      "void main() { gl_FragColor = a[0] + last(a); }"),
                    9);
   assert_int_equal(
      only_uniform_size("#version 120\n uniform int a[2] = int[](1, 2); void main() {}"), 2);
}

static void values_are_converted_on_the_way_in_and_out(void **state)
{
   (void)state;
   GLuint program = use_program(NULL, "#version 120\n uniform mat2x3 m; uniform bvec3 b;"
                                      "void main() { gl_FragColor = vec4(m[1] * vec3(b), 1); }");
   glUniformMatrix2x3fv(uniform("m"), 1, GL_TRUE, (const float[]){1, 2, 3, 4, 5, -6.75f});
   GLint integers[6];
   glGetUniformiv(program, uniform("m"), integers);
   assert_memory_equal(integers, ((GLint[]){1, 3, 5, 2, 4, -7}), sizeof integers);

   glUniform3f(uniform("b"), -0.0f, 0.25f, 0);
   float floats[3];
   glGetUniformfv(program, uniform("b"), floats);
   assert_true(floats[0] == 0 && floats[1] == 1 && floats[2] == 0);
   assert_int_equal(drawn_color(), GREEN);
}

static void samplers_follow_their_units(void **state)
{
   (void)state;
   GLint last = gl_test_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;
   bind_solid_texture(GREEN);
   glActiveTexture(GL_TEXTURE0 + last);
   bind_solid_texture(BLUE);
   use_program("uniform sampler2D s; void main() { gl_Position = gl_Vertex;"
               "gl_FrontColor = texture2D(s, vec2(0)); }",
               NULL);
   assert_int_equal(drawn_color(), GREEN);
   glUniform1i(uniform("s"), last);
   glUniform1i(uniform("s"), last + 1);
   assert_gl_error(GL_INVALID_VALUE);
   glUniform1f(uniform("s"), 0);
   assert_gl_error(GL_INVALID_OPERATION);
   assert_int_equal(drawn_color(), BLUE);
}

static void samplers_of_two_types_cannot_share_a_unit(void **state)
{
   (void)state;
   bind_solid_texture(GREEN);
   GLuint program =
      use_program(NULL, "uniform sampler2D a; uniform samplerCube b; void main() {"
                        "gl_FragColor = texture2D(a, vec2(0)) + textureCube(b, vec3(1)); }");
   glValidateProgram(program);
   assert_int_equal(program_integer(program, GL_VALIDATE_STATUS), GL_FALSE);
   draw_cover(0);
   assert_gl_error(GL_INVALID_OPERATION);

   glUniform1i(uniform("b"), 1);
   glValidateProgram(program);
   assert_int_equal(program_integer(program, GL_VALIDATE_STATUS), GL_TRUE);
   assert_int_equal(drawn_color(), GREEN);
}

static void the_depth_mode_alpha_does_not_hide_a_scalar_comparison(void **state)
{
   (void)state;
   glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                &(float){1});
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
   glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
   use_program(NULL,
               "uniform sampler2DShadow s; void main() { gl_FragColor = shadow2D(s, vec3(0)); }");
   assert_int_equal(drawn_color(), 0x000000ff);
   use_program(NULL, "#version 130\n uniform sampler2DShadow s; void main() { gl_FragColor = "
                     "vec4(texture(s, vec3(0))); }");
   assert_int_equal(drawn_color(), WHITE);
}

static void built_in_arrays_are_indexed_at_run_time_in_both_stages(void **state)
{
   (void)state;
   use_program("uniform int i; void main() { gl_Position = ftransform();"
               "gl_FrontColor = gl_TextureMatrix[i][3]; }",
               "uniform int j; void main() {"
               "gl_FragColor = gl_Color * gl_Fog.scale * gl_LightSource[j].diffuse; }");
   glActiveTexture(GL_TEXTURE3);
   glMatrixMode(GL_TEXTURE);
   glTranslatef(0, 1, 1);
   glUniform1i(uniform("i"), 3);
   glUniform1i(uniform("j"), 5);
   glLightfv(GL_LIGHT5, GL_DIFFUSE, (const float[]){1, 1, 0, 1});
   assert_int_equal(drawn_color(), GREEN);
   glLightfv(GL_LIGHT5, GL_DIFFUSE, (const float[]){1, 0, 1, 1});
   assert_int_equal(drawn_color(), BLUE);
   glFogf(GL_FOG_END, 5);
   assert_int_equal(drawn_color(), 0x00003333);
}

static void blocks_follow_their_bindings_and_storage(void **state)
{
   (void)state;
   GLuint program =
      use_program(NULL, "#version 120\n#extension GL_ARB_uniform_buffer_object : require\n"
                        "layout(std140) uniform B { float unused; vec4 color; };"
                        "void main() { gl_FragColor = color; }");
   GLuint block = glGetUniformBlockIndex(program, "B"), member, buffer;
   GLint offset, size;
   glGetUniformIndices(program, 1, (const char *[]){"color"}, &member);
   glGetActiveUniformsiv(program, 1, &member, GL_UNIFORM_OFFSET, &offset);
   glGetActiveUniformBlockiv(program, block, GL_UNIFORM_BLOCK_DATA_SIZE, &size);
   assert_true(offset == 16 && size == 32);
   assert_int_equal(glGetUniformLocation(program, "color"), -1);

   float words[72] = {[5] = 1, [7] = 1, [70] = 1, [71] = 1};
   glGenBuffers(1, &buffer);
   glBindBufferBase(GL_UNIFORM_BUFFER, 3, buffer);
   glBufferData(GL_UNIFORM_BUFFER, sizeof words, words, GL_DYNAMIC_DRAW);
   glBindBufferRange(GL_UNIFORM_BUFFER, 4, buffer, 256, size);
   glUniformBlockBinding(program, block, 3);
   assert_int_equal(drawn_color(), GREEN);
   glUniformBlockBinding(program, block, 4);
   assert_int_equal(drawn_color(), BLUE);
   glBufferSubData(GL_UNIFORM_BUFFER, 256 + offset, 16, (const float[]){1, 0, 0, 1});
   assert_int_equal(drawn_color(), RED);
   glBufferData(GL_UNIFORM_BUFFER, 16, words, GL_DYNAMIC_DRAW);
   assert_int_equal(drawn_color(), 0);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(each_draw_sees_the_values_set_before_it),
      gl_unit_test(a_wrong_command_changes_nothing),
      gl_unit_test(arrays_are_named_by_element_and_end_where_they_end),
      gl_unit_test(arrays_are_active_as_far_as_they_are_used),
      gl_unit_test(values_are_converted_on_the_way_in_and_out),
      gl_unit_test(samplers_follow_their_units),
      gl_unit_test(samplers_of_two_types_cannot_share_a_unit),
      gl_unit_test(the_depth_mode_alpha_does_not_hide_a_scalar_comparison),
      gl_unit_test(built_in_arrays_are_indexed_at_run_time_in_both_stages),
      gl_unit_test(blocks_follow_their_bindings_and_storage),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
