/* Programs among the fixed stages: clipping, points, faces, edges, pixel rectangles, geometry. */
#include "helpers.h"

static void clip_planes_test_the_clip_vertex(void **state)
{
   (void)state;
   use_program("void main() { gl_Position = gl_Vertex; gl_ClipVertex = -gl_Vertex; }",
               GREEN_FRAGMENT);
   glClipPlane(GL_CLIP_PLANE2, (const double[]){1, 0, 0, 0});
   glEnable(GL_CLIP_PLANE2);
   draw_cover(0);
   assert_int_equal(gl_test_pixel(31, 9), GREEN);
   assert_int_equal(gl_test_pixel(32, 9), 0);
}

static void without_a_clip_vertex_the_position_is_tested_as_it_is(void **state)
{
   (void)state;
   use_program(PLAIN_VERTEX, GREEN_FRAGMENT);
   glMatrixMode(GL_PROJECTION);
   glScalef(-1, 1, 1);
   glClipPlane(GL_CLIP_PLANE0, (const double[]){1, 0, 0, 0});
   glEnable(GL_CLIP_PLANE0);
   draw_cover(0);
   assert_int_equal(gl_test_pixel(31, 9), 0);
   assert_int_equal(gl_test_pixel(32, 9), GREEN);
}

static void points_take_their_size_from_the_shader_when_asked(void **state)
{
   (void)state;
   use_program(
      "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 16.; }",
      "#version 120\n void main() { gl_FragColor = vec4(step(.5, gl_PointCoord), 0, 1); }");
   glEnable(GL_POINT_SPRITE);
   glDrawArrays(GL_POINTS, 0, 1);
   assert_int_equal(gl_test_pixel(25, 25), 0);
   glEnable(GL_VERTEX_PROGRAM_POINT_SIZE);
   glDrawArrays(GL_POINTS, 0, 1);
   assert_int_equal(gl_test_pixel(25, 25), GREEN);
   assert_int_equal(gl_test_pixel(38, 38), RED);
}

static void back_colors_need_the_two_side_switch(void **state)
{
   (void)state;
   use_program("void main() { gl_Position = gl_Vertex; gl_FrontColor = vec4(0, 1, 0, 1);"
               "gl_BackColor = vec4(0, 0, 1, 1); }",
               NULL);
   glFrontFace(GL_CW);
   assert_int_equal(drawn_color(), GREEN);
   glEnable(GL_VERTEX_PROGRAM_TWO_SIDE);
   assert_int_equal(drawn_color(), BLUE);
}

static void edge_flags_pass_a_vertex_shader(void **state)
{
   (void)state;
   use_program(PLAIN_VERTEX, GREEN_FRAGMENT);
   glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
   glPointSize(4);
   glBegin(GL_TRIANGLES);
   glVertex2f(0, 0);
   glEdgeFlag(GL_FALSE);
   glVertex2f(0.5f, 0), glVertex2f(0, 0.5f);
   glEnd();
   assert_int_equal(gl_test_pixel(32, 32), GREEN);
   assert_int_equal(gl_test_pixel(48, 32), 0);
}

static void frag_coord_can_start_at_the_top(void **state)
{
   (void)state;
   use_program(NULL, "#extension GL_ARB_fragment_coord_conventions : require\n"
                     "layout(origin_upper_left, pixel_center_integer) varying vec4 gl_FragCoord;"
                     "void main() { gl_FragColor = vec4(gl_FragCoord.xy / 255., 0, 1); }");
   draw_cover(0);
   assert_int_equal(gl_test_pixel(3, 60), 0x030300ff);

   GLuint framebuffer, color;
   glGenFramebuffers(1, &framebuffer);
   glGenRenderbuffers(1, &color);
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
   glBindRenderbuffer(GL_RENDERBUFFER, color);
   glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 8, 8);
   glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
   draw_cover(0);
   assert_int_equal(gl_test_pixel(3, 0), 0x030700ff);
}

static void pixel_rectangles_go_through_both_shaders(void **state)
{
   (void)state;
   use_program("uniform vec4 shift; void main() { gl_Position = gl_Vertex + shift;"
               "gl_FrontColor = vec4(1, 0, 1, 1); }",
               "uniform vec4 mask; void main() { gl_FragColor = gl_Color * mask; }");
   glUniform4f(uniform("shift"), 0.5f, 0, 0, 0);
   glUniform4f(uniform("mask"), 0, 1, 1, 1);
   glRasterPos2f(0, 0);
   glBitmap(1, 1, 0, 0, 1, 0, (const GLubyte[]){0x80});
   glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (const GLubyte[]){255, 255, 0, 255});
   assert_int_equal(gl_test_pixel(48, 32), BLUE);
   assert_int_equal(gl_test_pixel(49, 32), GREEN);
   assert_int_equal(drawn_color(), BLUE);
}

static void a_geometry_shader_comes_and_goes(void **state)
{
   (void)state;
   GLuint program =
      make_program("#version 150\n void main() { gl_Position = vec4(0, 0, 0, 1); }",
                   "#version 150\n in vec4 tint; out vec4 result; void main() { result = tint; }");
   attach(program, GL_GEOMETRY_SHADER,
          "#version 150\n layout(points) in; layout(triangle_strip, max_vertices = 3) out;"
          "uniform uvec2 bits; out vec4 tint; void main() { for (int i = 0; i < 3; i++) {"
          "gl_Position = gl_in[0].gl_Position + vec4(i == 1, i == 2, 0, 0);"
          "tint = vec4(0, bits, 1); EmitVertex(); } }");
   link_and_use(program);
   assert_int_equal(program_integer(program, GL_GEOMETRY_OUTPUT_TYPE), GL_TRIANGLE_STRIP);
   glUniform2ui(uniform("bits"), 0, 1);
   glDrawArrays(GL_POINTS, 0, 1);
   assert_int_equal(gl_test_pixel(40, 40), BLUE);
   glUseProgram(0);
   assert_int_equal(drawn_color(), WHITE);
}

static void named_varyings_are_captured(void **state)
{
   (void)state;
   GLuint program = make_program("#version 130\n flat out ivec2 a; flat out int b; void main() {"
                                 "gl_Position = vec4(0); a = ivec2(gl_VertexID, 7); b = 9; }",
                                 NULL);
   glTransformFeedbackVaryings(program, 2, (const char *[]){"b", "a"}, GL_INTERLEAVED_ATTRIBS);
   link_and_use(program);
   GLuint buffer;
   GLint words[6];
   glGenBuffers(1, &buffer);
   glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
   glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof words, NULL, GL_STREAM_READ);

   glBeginTransformFeedback(GL_POINTS);
   glUseProgram(0);
   assert_gl_error(GL_INVALID_OPERATION);
   glLinkProgram(program);
   assert_gl_error(GL_INVALID_OPERATION);
   glDrawArrays(GL_POINTS, 0, 2);
   glEndTransformFeedback();
   glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, sizeof words, words);
   assert_memory_equal(words, ((GLint[]){9, 0, 7, 9, 1, 7}), sizeof words);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(clip_planes_test_the_clip_vertex),
      gl_unit_test(without_a_clip_vertex_the_position_is_tested_as_it_is),
      gl_unit_test(points_take_their_size_from_the_shader_when_asked),
      gl_unit_test(back_colors_need_the_two_side_switch),
      gl_unit_test(edge_flags_pass_a_vertex_shader),
      gl_unit_test(frag_coord_can_start_at_the_top),
      gl_unit_test(pixel_rectangles_go_through_both_shaders),
      gl_unit_test(a_geometry_shader_comes_and_goes),
      gl_unit_test(named_varyings_are_captured),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
