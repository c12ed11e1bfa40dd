/* The shaders that inputs draw with. Uniforms and attributes decide every index and coordinate in
 * them, and all their loops end. */
#include "calls.h"

static const char *const vertex_shaders[] = {
   "in vec4 position, extra; out vec4 v; flat out ivec4 n; uniform ivec4 i; uniform vec4 f;"
   "void main() { gl_Position = position; v = extra * f; n = i + gl_VertexID; gl_PointSize = f.w; "
   "}",

   "in vec4 position; in ivec4 extra; out vec4 v; flat out ivec4 n; uniform mat4 m[3];"
   "layout(std140) uniform B { vec4 a[40]; mat3 b[2]; }; uniform ivec4 i;"
   "void main() { vec4 t[5]; t[i.x] = a[extra.x]; t[extra.y][i.y] = b[i.z][i.w].x;"
   "   gl_Position = position + m[gl_InstanceID] * t[i.w]; v = t[2]; n = extra / i; }",

   "in vec4 position; in mat3 extra; out vec4 v; flat out ivec4 n; uniform sampler2D s;"
   "uniform vec4 f; void main() { gl_Position = position; v = textureLod(s, extra[2].xy, f.x);"
   "   n = ivec4(position * f);\n#ifndef GL_ES\n gl_ClipDistance[1] = v.x + position.y;\n#endif\n}",
};

static const char *const geometry_shaders[] = {
   "layout(triangles) in; layout(triangle_strip, max_vertices = 5) out; uniform ivec4 i;"
   "out vec4 v; flat out ivec4 n; void main() { for (int k = 0; k < 7; k++) { n = i;"
   "   v = gl_Position = gl_in[(k + i.x) % 3].gl_Position; gl_Layer = i.y; EmitVertex(); } }",

   "layout(points) in; layout(line_strip, max_vertices = 4) out; uniform vec4 f; out vec4 v;"
   "flat out ivec4 n; void main() { for (int k = 0; k < 4; k++) { n = ivec4(gl_PrimitiveIDIn);"
   "   v = gl_Position = gl_in[0].gl_Position + f * k; EmitVertex();"
   "   if (v.x > 0.0) EndPrimitive(); } }",

   "layout(triangles_adjacency) in; layout(points, max_vertices = 1) out; uniform ivec4 i;"
   "out vec4 v; flat out ivec4 n; void main() { v = gl_Position = gl_in[i.z].gl_Position; n = i;"
   "   gl_PointSize = v.z; gl_Layer = int(v.x); EmitVertex(); }",
};

/* A sampler's type, and statements that use it. */
static const char *const fragment_parts[][2] = {
   {"sampler2D", "color = v;"},
   {"sampler2D", "color = texture(s, v.xy, f.x) + textureProjOffset(s, v, ivec2(-8, 7));"},
   {"sampler2D", "color = texelFetch(s, n.xy, n.z); if (color.a < f.y) discard;"},
   {"sampler2D", "color = textureGrad(s, v.xy, f.xy, f.zw); gl_FragDepth = v.z;"},
   {"sampler2D", "color = vec4(gl_PointCoord, textureSize(s, n.x)) * gl_FragCoord;"},
   {"isampler2D", "color = vec4(texture(s, v.xy));"},
   {"usampler3D", "color = vec4(texelFetch(s, n.xyz, n.w));"},
   {"sampler3D", "color = texture(s, v.xyz);"},
   {"samplerCube", "color = texture(s, v.xyz);"},
   {"samplerCubeShadow", "color = vec4(texture(s, v));"},
   {"sampler2DShadow", "color = vec4(textureLod(s, v.xyz, f.x));"},
   {"sampler2DArray", "color = texture(s, v.xyz) + texelFetch(s, n.xyz, n.w);"},
   {"sampler1D", "color = texture(s, v.x);"},
   {"sampler1DArray", "color = texture(s, v.xy);"},
   {"sampler2DRect", "color = texture(s, v.xy) + texelFetch(s, n.xy);"},
   {"samplerBuffer", "color = texelFetch(s, n.x);"},
   {"sampler2DMS", "color = texelFetch(s, n.xy, n.z);"},
   {"sampler2DMSArray", "color = texelFetch(s, n.xyz, n.w);"},
};

static const char *const arb_programs[] = {
   "!!ARBvp1.0 PARAM a[] = {program.env[0..7], state.matrix.mvp}; ADDRESS i;"
   "ARL i.x, vertex.attrib[1].x; ADD result.position, vertex.position, a[i.x + 3];"
   "MOV result.texcoord, vertex.texcoord; MOV result.pointsize, program.local[0]; END",

   "!!ARBvp1.0 OPTION ARB_position_invariant; LIT result.color.back, state.light[1].half;"
   "MUL result.color, vertex.color, state.lightprod[0].diffuse; MOV result.fogcoord, 2; END",

   "!!ARBfp1.0 OPTION ARB_fog_exp; TEMP t; TXP t, fragment.texcoord, texture, 2D; KIL t;"
   "TXB result.color, t, texture[1], CUBE; MOV result.depth, program.env[1]; END",

   "!!ARBfp1.0 OPTION ARB_draw_buffers; OPTION ARB_fragment_program_shadow;"
   "TEX result.color[1], fragment.position, texture, SHADOWRECT; MOV result.color, 1; END",
};

const char *pick_string(const char *parameter, uint32_t choice)
{
   static const char *const names[] = {
      "v", "n", "position",    "color",         "B", "m[2]",
      "a", "s", "gl_Position", "m[4294967296]", "",  "f[",
   };
   static const char *const sources[] = {
      "void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_LightSource[2].diffuse; }",
      "void main() { gl_FragData[0] = gl_Color; gl_FragData[2] = gl_Fog.color; }",
   };
   if (strcmp(parameter, "string") != 0)
      return names[choice % ARRAY_SIZE(names)];
   return choice % 2 ? arb_programs[choice / 2 % ARRAY_SIZE(arb_programs)]
                     : sources[choice / 2 % ARRAY_SIZE(sources)];
}

static void attach(GLuint program, enum fuzz_api api, GLenum stage, const char *source)
{
   const char *parts[] = {api == FUZZ_ES3 ? "#version 300 es\nprecision highp float;"
                                            "precision highp int;\n#define HIGH highp\n"
                                          : "#version 330\n#define HIGH\n",
                          source};
   GLuint shader = glCreateShader(stage);
   glShaderSource(shader, 2, parts, NULL);
   glCompileShader(shader);
   glAttachShader(program, shader);
   glDeleteShader(shader);
}

static void set_uniforms(GLuint program, uint32_t seed)
{
   GLint integers[4];
   GLfloat reals[48];
   fill(integers, sizeof integers, ELEMENT_INTEGER, sizeof(GLint), seed);
   fill(reals, sizeof reals, ELEMENT_REAL, sizeof(GLfloat), seed >> 1);
   glUniform4iv(glGetUniformLocation(program, "i"), 1, integers);
   glUniform4fv(glGetUniformLocation(program, "f"), 1, reals);
   glUniformMatrix4fv(glGetUniformLocation(program, "m"), 3, GL_FALSE, reals);
}

#define CHOOSE(index, array) ((array)[choices[index] % ARRAY_SIZE(array)])

void use_glsl_program(enum fuzz_api api, const uint32_t *choices, uint32_t seed)
{
   static const char *const captured[] = {"v", "gl_Position", "n"};
   char fragment[512];
   snprintf(fragment, sizeof fragment,
            "in vec4 v; flat in ivec4 n; uniform vec4 f; uniform HIGH %s s; out vec4 color;"
            "void main() { %s }",
            CHOOSE(1, fragment_parts)[0], CHOOSE(1, fragment_parts)[1]);
   GLuint program = glCreateProgram();
   attach(program, api, GL_VERTEX_SHADER, CHOOSE(0, vertex_shaders));
   attach(program, api, GL_FRAGMENT_SHADER, fragment);
   if (choices[2] % 4 == 0)
      attach(program, api, GL_GEOMETRY_SHADER, CHOOSE(3, geometry_shaders));
   glBindAttribLocation(program, 0, "position");
   glBindAttribLocation(program, 1, "extra");
   glTransformFeedbackVaryings(program, (GLsizei)(choices[4] % 4), captured,
                               GL_INTERLEAVED_ATTRIBS + choices[5] % 2);
   glLinkProgram(program);
   glUseProgram(program);
   set_uniforms(program, seed);
}

void use_arb_program(uint32_t choice)
{
   const char *text = arb_programs[choice % ARRAY_SIZE(arb_programs)];
   GLenum target = strstr(text, "ARBvp") ? GL_VERTEX_PROGRAM_ARB : GL_FRAGMENT_PROGRAM_ARB;
   glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
   glEnable(target);
}
