/* Transform feedback, and what it shows of instancing, primitive restart and attribute formats. */
#include <string.h>

#include "capture.h"

#define BUFFER_BYTES 256

static void add_shader(GLuint program, GLenum type, const char *source)
{
   GLuint shader = glCreateShader(type);
   glShaderSource(shader, 1, &source, NULL);
   glCompileShader(shader);
   glAttachShader(program, shader);
}

/* Uses a program that records `result`, with an empty buffer to record it in. */
static GLuint record_with(const char *vertex, const char *geometry)
{
   GLuint program = glCreateProgram();
   add_shader(program, GL_VERTEX_SHADER, vertex);
   if (geometry)
      add_shader(program, GL_GEOMETRY_SHADER, geometry);
   glTransformFeedbackVaryings(program, 1, (const char *[]){"result"}, GL_INTERLEAVED_ATTRIBS);
   glLinkProgram(program);
   glUseProgram(program);
   static const char zeros[BUFFER_BYTES];
   GLuint buffer = make_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof zeros, zeros);
   glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
   glEnable(GL_RASTERIZER_DISCARD);
   assert_gl_error(GL_NO_ERROR);
   return buffer;
}

#define SHADER(declarations, statement)                                                            \
   "#version 330 compatibility\n" declarations "; void main() { gl_Position = vec4(0); " statement \
   "; }"
#define ID_SHADER SHADER("out int result", "result = gl_VertexID + 100 * gl_InstanceID")
#define COPY_SHADER(type) \
   SHADER("layout(location = 1) in " type " a; out " type " result", "result = a")

static const void *recorded(void)
{
   static uint32_t words[BUFFER_BYTES / 4];
   glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, sizeof words, words);
   return words;
}

/* Also checks that nothing follows. */
#define assert_recorded(...) \
   assert_memory_equal(recorded(), ((const int32_t[BUFFER_BYTES / 4]){__VA_ARGS__}), BUFFER_BYTES)

static GLuint begin_query(GLenum target)
{
   GLuint query;
   glGenQueries(1, &query);
   glBeginQuery(target, query);
   return query;
}

static GLuint end_query(GLenum target, GLuint query)
{
   GLuint result = 0;
   glEndQuery(target);
   glGetQueryObjectuiv(query, GL_QUERY_RESULT, &result);
   return result;
}

static void a_full_range_stops_writing_but_not_counting(UNUSED void **state)
{
   GLuint buffer = record_with(ID_SHADER, NULL);
   glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 4, 28);
   GLuint generated = begin_query(GL_PRIMITIVES_GENERATED);
   GLuint written = begin_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
   glBeginTransformFeedback(GL_TRIANGLES);
   glDrawArrays(GL_TRIANGLE_FAN, 1, 5);
   glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "abcd");
   glRasterPos2i(0, 0);
   glEndTransformFeedback();
   assert_int_equal(end_query(GL_PRIMITIVES_GENERATED, generated), 3);
   assert_int_equal(end_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, written), 2);
   assert_recorded(0, 1, 2, 3, 1, 3, 4);
}

static void pausing_keeps_the_place_and_the_count_can_be_drawn(UNUSED void **state)
{
   GLuint object;
   glGenTransformFeedbacks(1, &object);
   glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, object);
   record_with(ID_SHADER, NULL);
   glDrawTransformFeedback(GL_POINTS, object);
   assert_gl_error(GL_INVALID_OPERATION);

   glBeginTransformFeedback(GL_POINTS);
   glDrawArrays(GL_POINTS, 5, 2);
   glPauseTransformFeedback();
   glDrawArrays(GL_LINES, 0, 4);
   glResumeTransformFeedback();
   glDrawArrays(GL_POINTS, 9, 1);
   glEndTransformFeedback();
   assert_recorded(5, 6, 9);

   GLuint query = begin_query(GL_PRIMITIVES_GENERATED);
   glDrawTransformFeedback(GL_POINTS, object);
   assert_int_equal(end_query(GL_PRIMITIVES_GENERATED, query), 3);
}

static void active_feedback_refuses_changes(UNUSED void **state)
{
   GLuint buffer = record_with(ID_SHADER, NULL);
   glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 2, 8);
   assert_gl_error(GL_INVALID_VALUE);
   glBeginTransformFeedback(GL_LINES);
   glDrawArrays(GL_POINTS, 1, 2);
   assert_gl_error(GL_INVALID_OPERATION);
   glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
   assert_gl_error(GL_INVALID_OPERATION);
   glUseProgram(0);
   assert_gl_error(GL_INVALID_OPERATION);
   glResumeTransformFeedback();
   assert_gl_error(GL_INVALID_OPERATION);
   glEndTransformFeedback();
   assert_recorded(0);
}

static void a_buffer_may_shrink_while_it_records(UNUSED void **state)
{
   record_with(ID_SHADER, NULL);
   GLuint query = begin_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
   glBeginTransformFeedback(GL_POINTS);
   glDrawArrays(GL_POINTS, 0, 10);
   glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 8, NULL, GL_STREAM_READ);
   glDrawArrays(GL_POINTS, 0, 10);
   glEndTransformFeedback();
   assert_int_equal(end_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query), 10);
}

static void divisors_follow_the_base_instance(UNUSED void **state)
{
   record_with(SHADER("layout(location = 1) in int a; out int result",
                      "result = a + gl_VertexID + 100 * gl_InstanceID"),
               NULL);
   glVertexAttribIPointer(1, 1, GL_SHORT, 0, (const GLshort[]){0, -10, 20});
   glVertexAttribDivisor(1, 2);
   glEnableVertexAttribArray(1);
   glBeginTransformFeedback(GL_POINTS);
   glDrawArraysInstanced(GL_POINTS, 0, 2, 0);
   glDrawArraysInstancedBaseInstance(GL_POINTS, 0, 2, 3, 1);
   glEndTransformFeedback();
   assert_recorded(-10, -9, 90, 91, 220, 221);
}

static void restart_splits_strips_also_in_lists(UNUSED void **state)
{
   static const GLubyte indices[] = {0, 1, 9, 2, 3, 1};
   record_with(COPY_SHADER("int"), NULL);
   glVertexPointer(2, GL_FLOAT, 0, (const float[8]){0});
   glEnableClientState(GL_VERTEX_ARRAY);
   glVertexAttribIPointer(1, 1, GL_INT, 0, (const GLint[]){10, 11, 12, 13});
   glEnableVertexAttribArray(1);
   glPrimitiveRestartIndex(9);
   glEnable(GL_PRIMITIVE_RESTART);
   glNewList(1, GL_COMPILE);
   glDrawElements(GL_LINE_STRIP, 6, GL_UNSIGNED_BYTE, indices);
   glEndList();

   glBeginTransformFeedback(GL_LINES);
   glDrawElements(GL_LINE_STRIP, 6, GL_UNSIGNED_BYTE, indices);
   glCallList(1);
   glBegin(GL_LINE_STRIP);
   for (unsigned i = 0; i < sizeof indices; i++)
      glArrayElement(indices[i]);
   glEnd();
   glEndTransformFeedback();
   assert_recorded(10, 11, 12, 13, 13, 11, 10, 11, 12, 13, 13, 11, 10, 11, 12, 13, 13, 11);
}

static void current_values_keep_integer_bits(UNUSED void **state)
{
   record_with(COPY_SHADER("ivec4"), NULL);
   glVertexAttribI2i(1, -1, 0x7f800001);
   glBeginTransformFeedback(GL_POINTS);
   glDrawArrays(GL_POINTS, 0, 1);
   glEndTransformFeedback();
   assert_recorded(-1, 0x7f800001, 0, 1);
   GLint current[4];
   glGetVertexAttribIiv(1, GL_CURRENT_VERTEX_ATTRIB, current);
   assert_memory_equal(current, recorded(), sizeof current);
}

static void packed_words_are_unpacked(UNUSED void **state)
{
   static const GLuint word = 2u << 30 | 0x3ffu << 20 | 0x200u << 10 | 5;
   record_with(COPY_SHADER("vec4"), NULL);
   glBeginTransformFeedback(GL_POINTS);
   glVertexAttribP3ui(1, GL_INT_2_10_10_10_REV, GL_FALSE, word);
   glDrawArrays(GL_POINTS, 0, 1);
   glVertexAttribPointer(1, GL_BGRA, GL_UNSIGNED_INT_2_10_10_10_REV, GL_TRUE, 0, &word);
   glEnableVertexAttribArray(1);
   glDrawArrays(GL_POINTS, 0, 1);
   glEndTransformFeedback();
   assert_floats(recorded(), 5, -512, -1, 1, 1, 512.0f / 1023, 5.0f / 1023, 2.0f / 3);
   glVertexAttribPointer(1, 3, GL_INT_2_10_10_10_REV, GL_TRUE, 0, &word);
   assert_gl_error(GL_INVALID_OPERATION);
}

static void each_begin_numbers_its_primitives_anew(UNUSED void **state)
{
   record_with(SHADER("out float unread", "unread = 0"),
               "#version 330\nlayout(lines_adjacency) in; layout(points, max_vertices = 1) out;"
               "out int result; void main() { result = gl_PrimitiveIDIn + 1; EmitVertex(); }");
   glBeginTransformFeedback(GL_POINTS);
   glDrawArrays(GL_LINES, 0, 2);
   assert_gl_error(GL_INVALID_OPERATION);
   for (int pass = 0; pass < 2; pass++) {
      glBegin(GL_LINES_ADJACENCY);
      for (int i = 0; i < 8; i++)
         glVertex2i(i, 0);
      glEnd();
   }
   glEndTransformFeedback();
   assert_recorded(1, 2, 1, 2);
}

static void a_persistent_mapping_sees_what_is_recorded(UNUSED void **state)
{
   const GLbitfield flags = GL_MAP_READ_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
   record_with(ID_SHADER, NULL);
   glBufferStorage(GL_TRANSFORM_FEEDBACK_BUFFER, BUFFER_BYTES, NULL, flags);
   assert_null(glMapBuffer(GL_TRANSFORM_FEEDBACK_BUFFER, GL_WRITE_ONLY));
   assert_gl_error(GL_INVALID_OPERATION);
   glBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 4, "abcd");
   assert_gl_error(GL_INVALID_OPERATION);
   glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 4, NULL, GL_STATIC_DRAW);
   assert_gl_error(GL_INVALID_OPERATION);

   const GLint *mapped = glMapBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, BUFFER_BYTES, flags);
   glBeginTransformFeedback(GL_POINTS);
   glDrawArraysInstanced(GL_POINTS, 7, 1, 2);
   glEndTransformFeedback();
   glFinish();
   assert_int_equal(mapped[1], 107);
   assert_recorded(7, 107);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(a_full_range_stops_writing_but_not_counting),
      gl_unit_test(pausing_keeps_the_place_and_the_count_can_be_drawn),
      gl_unit_test(active_feedback_refuses_changes),
      gl_unit_test(a_buffer_may_shrink_while_it_records),
      gl_unit_test(divisors_follow_the_base_instance),
      gl_unit_test(restart_splits_strips_also_in_lists),
      gl_unit_test(current_values_keep_integer_bits),
      gl_unit_test(packed_words_are_unpacked),
      gl_unit_test(each_begin_numbers_its_primitives_anew),
      gl_unit_test(a_persistent_mapping_sees_what_is_recorded),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
