/* What a linked program says of itself, and that its stages read and write where it says. */
#include <stdlib.h>

#include "harness.h"

static void uniforms_are_listed_by_their_gl_names(void **state UNUSED)
{
   struct glsl_program *program = link_or_fail((struct test_program){
      .sources = {[GLSL_VERTEX] =
                     "#version 120\nstruct S { bool on; mat2x3 m[2]; }; uniform S s[2]; uniform "
                     "float unused;"
                     "uniform vec2 both = vec2(3, 4); float never_called() { return unused; }"
                     "void main() { gl_Position = vec4(s[1].m[1] * both, 1); }",
                  [GLSL_FRAGMENT] = "#version 120\nuniform vec2 both; uniform sampler2DShadow t[3];"
                                    "void main() { gl_FragColor = shadow2D(t[2], both.xyy); }"}});
   assert_int_equal(program->uniform_count, 6);
   assert_null(find_uniform(program, "unused"));
   const struct glsl_uniform *m = find_uniform(program, "s[1].m"),
                             *both = find_uniform(program, "both");
   assert_string_equal(m->type->name, "mat2x3");
   assert_int_equal(m->type->gl_enum, 0x8B65);
   assert_int_equal(m->array_length, 2);
   assert_int_equal(m->offset, find_uniform(program, "s[0].on")->offset + 14);
   assert_int_equal(both->stages, BIT(GLSL_VERTEX) | BIT(GLSL_FRAGMENT));

   const struct glsl_linked_stage *fragment = &program->stages[GLSL_FRAGMENT];
   assert_int_equal(fragment->sampler_count, 1);
   assert_int_equal(fragment->samplers[0].offset, find_uniform(program, "t")->offset + 2);
   assert_true(fragment->samplers[0].type->shadow);

   struct run *run = new_run(program);
   run->buffers[0][m->offset + 6 + 3 + 2].f = 10;
   run_stage(program, GLSL_VERTEX, run);
   assert_float_equal(run->outputs[IR_SLOT_POSITION][2][0].f, 40, 0);
   free(run);
   glsl_program_destroy(program);
}

static void only_the_state_that_is_read_is_listed(void **state UNUSED)
{
   struct glsl_program *program = link_or_fail(
      (struct test_program){.sources = {"void main() { gl_Position = ftransform(); "
                                        "gl_FrontColor.xyz = gl_LightSource[2].spotDirection; }"}});
   assert_int_equal(program->state_uniform_count, 2);
   const struct glsl_state_uniform *matrix = &program->state_uniforms[0],
                                   *light = &program->state_uniforms[1];
   assert_string_equal(matrix->variable, "gl_ModelViewProjectionMatrix");
   assert_null(matrix->member);
   assert_int_equal(matrix->words, 16);
   assert_string_equal(light->variable, "gl_LightSource");
   assert_string_equal(light->member, "spotDirection");
   assert_int_equal(light->index, 2);
   assert_true(find_uniform(program, "gl_LightSource[2].spotDirection")->built_in);

   struct run *run = new_run(program);
   run->buffers[1][light->offset + 1].f = 7;
   run->buffers[1][matrix->offset + 13].f = 5;
   run->inputs[GLSL_SOURCE_POSITION][3][0].f = 3;
   run_stage(program, GLSL_VERTEX, run);
   assert_float_equal(run->outputs[IR_SLOT_COLOR0][1][0].f, 7, 0);
   assert_float_equal(run->outputs[IR_SLOT_POSITION][1][0].f, 15, 0);
   free(run);
   glsl_program_destroy(program);
}

static void attributes_get_locations(void **state UNUSED)
{
   struct glsl_binding binding = {"bound", 2, 0};
   struct test_program description = {
      .sources = {"attribute float first, bound, unused; attribute mat3 wide;"
                  "void main() { gl_Position = gl_Vertex + first + bound + wide[2].x; }"},
      .request = {.attribute_bindings = &binding, .attribute_binding_count = 1},
   };
   struct glsl_program *program = link_or_fail(description);
   static const struct {
      const char *name;
      int location;
   } expected[] = {{"first", 1}, {"bound", 2}, {"wide", 3}, {"gl_Vertex", -1}};
   assert_int_equal(program->attribute_count, ARRAY_SIZE(expected));
   for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
      assert_string_equal(program->attributes[i].name, expected[i].name);
      assert_int_equal(program->attributes[i].location, expected[i].location);
   }
   assert_int_equal(program->vertex_sources,
                    BIT(GLSL_SOURCE_POSITION) | (BIT(1) | BIT(2) | BIT(5)) << GLSL_SOURCE_GENERIC0);
   glsl_program_destroy(program);

   binding = (struct glsl_binding){"wide", 14, 0};
   assert_refused(description, "attribute `wide' does not fit at location 14");
}

static void varyings_are_packed_and_captured(void **state UNUSED)
{
   const char *captured[] = {"c[1]", "gl_Position", "unread"};
   struct test_program description = {
      .sources = {[GLSL_VERTEX] =
                     "#version 130\nout vec3 a; out vec2 c[2]; flat out int i; out float unread; "
                     "out vec4 dead;"
                     "void main() { a = vec3(1, 2, 3); c[1] = vec2(4, 5); i = 6; unread = 7.0;"
                     "  dead = gl_Position = vec4(8); }",
                  [GLSL_FRAGMENT] = "#version 130\nin vec3 a; in vec2 c[2]; flat in int i; out "
                                    "vec4 first; out ivec2 second;"
                                    "void main() { first = vec4(a.zx, c[1]); second.y = i; }"},
      .request = {.output_bindings = &(struct glsl_binding){"second", 0, 0},
                  .output_binding_count = 1,
                  .feedback_varyings = captured,
                  .feedback_varying_count = ARRAY_SIZE(captured)},
   };
   struct glsl_program *program = link_or_fail(description);
   struct ir_shader_info info;
   ir_gather_shader_info(program->stages[GLSL_VERTEX].ir, &info);
   assert_memory_equal(info.outputs + IR_SLOT_GENERIC0, "\xf\x3", 3);

   struct run *run = new_run(program);
   run_stage(program, GLSL_VERTEX, run);
   static const float values[] = {4, 5, 8, 8, 8, 8, 7};
   assert_int_equal(program->feedback.stride[0], ARRAY_SIZE(values));
   assert_int_equal(program->feedback.component_count, ARRAY_SIZE(values));
   for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
      const struct glsl_feedback_component *c = &program->feedback.components[i];
      assert_float_equal(run->outputs[c->slot][c->component][0].f, values[c->offset], 0);
   }
   pass_varyings(run);
   run_stage(program, GLSL_FRAGMENT, run);
   static const float color[] = {3, 1, 4, 5};
   for (unsigned i = 0; i < 4; i++)
      assert_float_equal(run->outputs[IR_OUTPUT_DATA0 + 1][i][0].f, color[i], 0);
   assert_int_equal(run->outputs[IR_OUTPUT_DATA0][1][0].i, 6);
   free(run);
   glsl_program_destroy(program);

   captured[2] = "c";
   assert_refused(description, "captures `c' more than once");
   captured[2] = "c[2]";
   assert_refused(description, "`c[2]' is no output");
}

static void blocks_follow_std140(void **state UNUSED)
{
   struct glsl_program *program = link_or_fail((struct test_program){
      .sources = {"#version 150\nstruct S { vec2 v; float f[2]; };"
                  "uniform B { float a; vec3 b; int c; layout(row_major) mat2x3 m; S s[2]; bool d; "
                  "} block[2];"
                  "void main() { gl_Position = vec4(block[1].m[1][gl_VertexID], "
                  "block[1].s[gl_VertexID].f[1],"
                  "  block[1].c, mat3(block[1].m)[0].z); }"}});
   static const struct {
      const char *name;
      unsigned offset;
   } expected[] = {{"B.a", 0},       {"B.b", 16},       {"B.c", 28}, {"B.m", 32},
                   {"B.s[0].v", 80}, {"B.s[1].f", 144}, {"B.d", 176}};
   for (size_t i = 0; i < ARRAY_SIZE(expected); i++)
      assert_int_equal(find_uniform(program, expected[i].name)->offset, expected[i].offset);
   assert_true(find_uniform(program, "B.m")->row_major);
   assert_int_equal(find_uniform(program, "B.s[1].f")->array_stride, 16);
   assert_int_equal(program->block_count, 2);
   assert_string_equal(program->blocks[1].name, "B[1]");
   assert_int_equal(program->blocks[1].size, 192);
   assert_int_equal(program->stages[GLSL_VERTEX].blocks[0], 1);

   struct run *run = new_run(program);
   for (int word = 0; word < 48; word++)
      run->buffers[1][word].f = (float)word;
   run->buffers[1][7].i = 99;
   run_stage(program, GLSL_VERTEX, run);
   static const float lane1[] = {13, 40, 99, 16};
   for (unsigned i = 0; i < 4; i++)
      assert_float_equal(run->outputs[IR_SLOT_POSITION][i][1].f, lane1[i], 0);
   free(run);
   glsl_program_destroy(program);
}

static void geometry_shaders_emit_strips(void **state UNUSED)
{
   struct glsl_program *program = link_or_fail((struct test_program){
      .sources = {"#version 150\nvoid main() { gl_Position = vec4(0); }",
                  "#version 150\nlayout(lines) in; layout(line_strip, max_vertices = 4) out;"
                  "void main() { for (int i = 0; i < gl_PrimitiveIDIn; i++) {"
                  "  gl_Position = gl_in[i % 2].gl_Position; gl_Layer = i; EmitVertex(); if (i == "
                  "1) EndPrimitive(); } }"}});
   assert_int_equal(program->geometry.input, GLSL_LINES);
   assert_int_equal(program->geometry.max_vertices, 4);
   struct run *run = new_run(program);
   for (int lane = 0; lane < LANES; lane++)
      run->inputs[IR_SLOT_POSITION][4 + 1][lane].f = 5;
   run_stage(program, GLSL_GEOMETRY, run);
   for (int lane = 0; lane < LANES; lane++) {
      for (int vertex = 0, x = 0; vertex < 4; vertex++, x += 4) {
         assert_int_equal(run->outputs[IR_SLOT_EMITTED][x][lane].i,
                          vertex >= lane ? 0 : 2 - vertex % 2);
         if (vertex < lane) {
            assert_int_equal(run->outputs[IR_SLOT_LAYER][x][lane].i, vertex);
            assert_float_equal(run->outputs[IR_SLOT_POSITION][x + 1][lane].f,
                               (vertex % 2 ? 5.0f : 0.0f), 0);
         }
      }
   }
   free(run);
   glsl_program_destroy(program);
}

static void link_errors_name_the_cause(void **state UNUSED)
{
#define POSITION "void main() { gl_Position = vec4(0); }"
   static const char *const cases[][3] = {
      {POSITION, "varying float v; void main() { gl_FragColor = vec4(v); }",
       "reads `v', which is no output"},
      {"varying vec2 v;" POSITION, "varying float v; void main() {}", "`v' has different types"},
      {"uniform int u;" POSITION, "uniform float u; void main() {}",
       "different types, int and float"},
      {"struct S { int a; }; uniform S u;" POSITION,
       "struct S { int b; }; uniform S u; void main() {}", "different types"},
      {POSITION, "void f(); void main() { if (gl_FrontFacing) f(); }",
       "`f' is called but not defined"},
      {POSITION, "void f() {}", "the fragment shader has no main()"},
      {"void main() {}", "void main() {}", "does not write gl_Position"},
   };
   for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
      assert_refused((struct test_program){.sources = {cases[i][0], NULL, cases[i][1]}},
                     cases[i][2]);
}

static void a_stage_may_stand_alone(void **state UNUSED)
{
   struct glsl_program *program = link_or_fail((struct test_program){
      .sources[GLSL_FRAGMENT] = "#version 100\ninvariant gl_PointCoord; void main() { gl_FragColor "
                                "= gl_PointCoord.xyxy; }"});
   assert_null(program->stages[GLSL_VERTEX].ir);
   struct ir_shader_info info;
   ir_gather_shader_info(program->stages[GLSL_FRAGMENT].ir, &info);
   assert_int_equal(info.inputs[IR_SLOT_POINT_COORD], 3);
   glsl_program_destroy(program);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(uniforms_are_listed_by_their_gl_names),
      cmocka_unit_test(only_the_state_that_is_read_is_listed),
      cmocka_unit_test(attributes_get_locations),
      cmocka_unit_test(varyings_are_packed_and_captured),
      cmocka_unit_test(blocks_follow_std140),
      cmocka_unit_test(geometry_shaders_emit_strips),
      cmocka_unit_test(link_errors_name_the_cause),
      cmocka_unit_test(a_stage_may_stand_alone),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
