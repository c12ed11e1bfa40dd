/* Indices and offsets outside vertex, index, uniform and transform feedback buffers. */
#include <sys/mman.h>
#include <unistd.h>

#include "wild.h"

#define ELEMENTS 8
#define UNTOUCHED 99.0f

static const float numbered[ELEMENTS] = {1, 2, 3, 4, 5, 6, 7, 8};

/* From here on, each point that is drawn records attribute 0. */
static void capture_attribute(size_t room)
{
   GLuint program = make_program("#version 130\nin float a; out float seen;"
                                 "void main() { seen = a; gl_Position = vec4(0); }",
                                 NULL);
   glBindAttribLocation(program, 0, "a");
   glTransformFeedbackVaryings(program, 1, &(const char *){"seen"}, GL_INTERLEAVED_ATTRIBS);
   link_and_use(program);
   float untouched[64];
   for (size_t i = 0; i < ARRAY_SIZE(untouched); i++)
      untouched[i] = UNTOUCHED;
   GLuint buffer = bind_new_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, room * sizeof(float), untouched);
   glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
   glEnableVertexAttribArray(0);
   glBeginTransformFeedback(GL_POINTS);
}

static float captured(size_t index)
{
   float value = NAN;
   glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, (GLintptr)(index * sizeof value), sizeof value,
                      &value);
   return value;
}

static void assert_captured(size_t count, float value)
{
   glEndTransformFeedback();
   for (size_t i = 0; i < count; i++) {
      if (captured(i) != value)
         fail_msg("vertex %zu is %g", i, captured(i));
   }
   assert_true(captured(count) == UNTOUCHED);
}

static void point_at_buffer(GLsizei stride, uintptr_t offset)
{
   bind_new_buffer(GL_ARRAY_BUFFER, sizeof numbered, numbered);
   glVertexAttribPointer(0, 1, GL_FLOAT, GL_FALSE, stride, (const void *)offset);
}

static void a_vertex_past_the_end_is_the_last(void **state UNUSED)
{
   point_at_buffer(0, 0);
   capture_attribute(64);
   glDrawElements(GL_POINTS, WILD_COUNT, GL_UNSIGNED_INT, wild_integers);
   glDrawArrays(GL_POINTS, INT32_MAX - 1, 4);
   glDrawElementsBaseVertex(GL_POINTS, 1, GL_UNSIGNED_BYTE, &(GLubyte){0}, -1);
   glDrawElementsBaseVertex(GL_POINTS, 1, GL_UNSIGNED_BYTE, &(GLubyte){9}, INT32_MAX);
   glVertexAttribDivisor(0, 1);
   glDrawArraysInstancedBaseInstance(GL_POINTS, 0, 1, 3, UINT32_MAX - 1);
   assert_captured(WILD_COUNT + 9, ELEMENTS);
}

static void a_huge_stride_stays_on_the_first_vertex(void **state UNUSED)
{
   point_at_buffer(INT32_MAX, 0);
   capture_attribute(64);
   glDrawArrays(GL_POINTS, 0, 40);
   assert_captured(40, 1);
}

static const uintptr_t wild_offsets[] = {
   sizeof numbered - 1, sizeof numbered, 1 << 20,     UINT32_MAX - 1,
   INTPTR_MAX,          UINTPTR_MAX - 3, UINTPTR_MAX,
};

static void an_array_outside_its_buffer_gives_zero(void **state UNUSED)
{
   capture_attribute(64);
   for (size_t i = 0; i < ARRAY_SIZE(wild_offsets); i++) {
      point_at_buffer(0, wild_offsets[i]);
      glDrawArrays(GL_POINTS, 0, 2);
   }
   point_at_buffer(0, 0);
   glBegin(GL_POINTS);
   glArrayElement(ELEMENTS);
   glArrayElement(INT32_MAX);
   glEnd();
   assert_captured(2 * ARRAY_SIZE(wild_offsets) + 2, 0);
}

static void indices_outside_their_buffer_draw_nothing(void **state UNUSED)
{
   point_at_buffer(0, 0);
   bind_new_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof numbered, NULL);
   capture_attribute(64);
   for (size_t i = 0; i < ARRAY_SIZE(wild_offsets); i++)
      glDrawElements(GL_POINTS, 1000, GL_UNSIGNED_INT, (const void *)wild_offsets[i]);
   glDrawElements(GL_POINTS, 1 << 20, GL_UNSIGNED_INT, NULL);
   assert_captured(ELEMENTS, 1);
}

/* Vertices are fetched 16 bytes at a time, and a large array is not copied first. */
static void a_client_array_is_not_read_past_its_end(void **state UNUSED)
{
   const size_t size = 1 << 20, page = sysconf(_SC_PAGESIZE), count = size / sizeof(float);
   float *array = mmap(NULL, size + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
   assert_true(array != MAP_FAILED);
   assert_int_equal(mprotect(array + count, page, PROT_NONE), 0);
   array[0] = array[count - 2] = array[count - 1] = 5;
   glVertexAttribPointer(0, 1, GL_FLOAT, GL_FALSE, 0, array);
   capture_attribute(64);
   glDrawElements(GL_POINTS, 3, GL_UNSIGNED_INT, (GLuint[]){0, count - 1, count - 2});
   glDrawArrays(GL_POINTS, (GLint)count - 2, 2);
   assert_captured(5, 5);
   munmap(array, size + page);
}

static void capture_stops_at_the_end_of_the_buffer(void **state UNUSED)
{
   point_at_buffer(INT32_MAX, 0);
   capture_attribute(5);
   glEndTransformFeedback();
   GLuint buffer = gl_test_integer(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING);
   const GLintptr starts[] = {8, 1 << 20, INTPTR_MAX - 3};
   for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
      glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, starts[i], 1 << 30);
      glBeginTransformFeedback(GL_POINTS);
      glDrawArrays(GL_POINTS, 0, 5000);
      glEndTransformFeedback();
   }
   for (size_t i = 0; i < 5; i++)
      assert_true(captured(i) == (i < 2 ? UNTOUCHED : 1));
}

static void an_index_outside_an_array_stays_inside(void **state UNUSED)
{
   use_wild_program(WILD_FRAGMENT
                    "uniform vec4 a[3] = vec4[](vec4(0), vec4(0), vec4(0, 1, 0, 1));"
                    "const float table[2] = float[](0.0, 1.0); uniform mat2 m = mat2(1);"
                    "void main_with(vec3 f, ivec3 n) {"
                    "   vec4 local[5]; local[n.y] = a[n.x]; local[integers[3]][n.z] *= m[n.x][n.y];"
                    "   color = local[n.z] * table[int(f.x) | 2]; }");
   assert_true(cover_gives(GREEN));
}

static void a_short_uniform_buffer_is_not_read_past_its_end(void **state UNUSED)
{
   use_wild_program(WILD_FRAGMENT
                    "layout(std140) uniform B { vec4 a[4000]; };"
                    "void main_with(vec3 f, ivec3 n) {"
                    "   color = a[n.x] + a[integers[5]] + a[3999] + vec4(0, 1, 0, 1); }");
   assert_true(cover_gives(GREEN));
   GLuint buffer = bind_new_buffer(GL_UNIFORM_BUFFER, 20, NULL);
   glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
   assert_true(cover_gives(GREEN));
   const GLintptr starts[] = {0, 1 << 20, INTPTR_MAX & -256};
   for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
      glBindBufferRange(GL_UNIFORM_BUFFER, 0, buffer, starts[i], 64000);
      assert_true(cover_gives(GREEN));
   }

   /* With no constant index, nothing pads the buffer. */
   use_wild_program(WILD_FRAGMENT "layout(std140) uniform B { vec4 a[4000]; };"
                                  "void main_with(vec3 f, ivec3 n) { color = a[n.x] + 1.0; }");
   glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
   assert_true(cover_gives(WHITE));
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(a_vertex_past_the_end_is_the_last),
      gl_unit_test(a_huge_stride_stays_on_the_first_vertex),
      gl_unit_test(an_array_outside_its_buffer_gives_zero),
      gl_unit_test(indices_outside_their_buffer_draw_nothing),
      gl_unit_test(a_client_array_is_not_read_past_its_end),
      gl_unit_test(capture_stops_at_the_end_of_the_buffer),
      gl_unit_test(an_index_outside_an_array_stays_inside),
      gl_unit_test(a_short_uniform_buffer_is_not_read_past_its_end),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
