/* Every kind of GL object and every path to the pixels, with allocations failing. */
#include <string.h>

#include "scenario.h"

static GLuint program, texture, buffer, list, framebuffers[2];

static const uint8_t *noise(void)
{
   static uint8_t bytes[8192];
   for (uint32_t i = 0; i < sizeof bytes; i++)
      bytes[i] = (i * 0x9e3779b1u) >> 24;
   return bytes;
}

static void draw_fan(void)
{
   glBegin(GL_TRIANGLE_FAN);
   for (int i = 0; i < 5; i++) {
      glColor3ubv(noise() + (ptrdiff_t)3 * i);
      glTexCoord2i(i % 2, i / 2);
      glVertex3f((float)i * 0.5f - 1, i % 4 ? 0.9f : -0.9f, (float)i * 0.6f - 1.2f);
   }
   glEnd();
}

static void draw_with(GLenum capability)
{
   glClear(ALL_BUFFERS);
   glEnable(capability);
   draw_fan();
   glDisable(capability);
   observe_picture();
}

/* Fixed function */

static void draw_stencilled(void)
{
   glStencilOp(GL_KEEP, GL_INCR, GL_INVERT);
   draw_with(GL_STENCIL_TEST);
   observe_number(gl_test_stencil(SIZE / 2, SIZE / 2));
}

static void push_attributes(void)
{
   glPushAttrib(GL_ALL_ATTRIB_BITS);
}

static void push_client_attributes(void)
{
   glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
}

static void draw_lit(void)
{
   glEnable(GL_LIGHT0);
   glEnable(GL_DEPTH_TEST);
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   draw_with(GL_LIGHTING);
}

static void pop_all(void)
{
   glPopMatrix();
   glPopClientAttrib();
   glPopAttrib();
}

static void draw_many_batches(void)
{
   static GLshort points[6000][2];
   for (size_t i = 0; i < ARRAY_SIZE(points) * 2; i++)
      points[i / 2][i % 2] = (GLshort)((i * 0x9e3779b1u >> 16) % SIZE);
   glClear(ALL_BUFFERS);
   glOrtho(0, SIZE, 0, SIZE, -1, 1);
   glVertexPointer(2, GL_SHORT, 0, points);
   glEnableClientState(GL_VERTEX_ARRAY);
   glDrawArrays(GL_POINTS, 0, ARRAY_SIZE(points));
   glDisableClientState(GL_VERTEX_ARRAY);
   glLoadIdentity();
   observe_picture();
}

static void evaluate_and_select(void)
{
   static const float corners[] = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 0, 0, 0};
   static GLuint hits[16];
   static float tokens[64];
   glClear(ALL_BUFFERS);
   glColor3f(1, 1, 1);
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, corners);
   glEnable(GL_MAP2_VERTEX_3);
   glEvalMesh2(GL_FILL, 0, 1, 0, 1);
   observe_picture();
   glSelectBuffer(ARRAY_SIZE(hits), hits);
   glFeedbackBuffer(ARRAY_SIZE(tokens), GL_2D, tokens);
   glRenderMode(GL_SELECT);
   draw_fan();
   observe_number(glRenderMode(GL_FEEDBACK));
   draw_fan();
   observe_number(glRenderMode(GL_RENDER));
}

/* Display lists */

static void compile_lists(void)
{
   static const float corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
   list = glGenLists(2);
   glNewList(list + 1, GL_COMPILE);
   draw_fan();
   glVertexPointer(3, GL_FLOAT, 0, corners);
   glEnableClientState(GL_VERTEX_ARRAY);
   glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, "\0\1\2");
   glDisableClientState(GL_VERTEX_ARRAY);
   glEndList();
   glNewList(list, GL_COMPILE_AND_EXECUTE);
   glClear(ALL_BUFFERS);
   glLightfv(GL_LIGHT0, GL_POSITION, corners);
   glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, corners);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, noise());
   glCallLists(1, GL_UNSIGNED_INT, &(GLuint){list + 1});
   glWindowPos2i(1, 1);
   glBitmap(8, 8, 0, 0, 0, 0, noise());
   glEndList();
}

static void call_list(void)
{
   glCallList(list);
   observe_picture();
}

/* Textures */

static void observe_texture(GLenum target, int level)
{
   uint8_t texels[2048] = {0};
   glGetnTexImageARB(target, level, GL_RGBA, GL_UNSIGNED_BYTE, sizeof texels, texels);
   observe(texels, sizeof texels);
}

static void define_mipmaps(void)
{
   texture = new_texture(GL_TEXTURE_2D);
   glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
   glTexImage2D(GL_TEXTURE_2D, 2, GL_ALPHA, 3, 5, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
}

static void generate_mipmaps(void)
{
   glGenerateMipmap(GL_TEXTURE_2D);
   observe_texture(GL_TEXTURE_2D, 2);
}

static void change_a_busy_texture(void)
{
   GLuint sampler = 0;
   glGenSamplers(1, &sampler);
   glBindSampler(0, sampler);
   glClear(ALL_BUFFERS);
   glEnable(GL_TEXTURE_2D);
   for (int i = 0; i < 2; i++) {
      glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 9, 9, GL_RGB, GL_UNSIGNED_BYTE, noise() + i);
      draw_fan();
   }
   glDisable(GL_TEXTURE_2D);
   observe_picture();
}

static void copy_and_clear_a_texture(void)
{
   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 20, 20, 16, 16, 0);
   glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 30, 30, 4, 4);
   glClearTexSubImage(texture, 0, 8, 8, 0, 2, 2, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, noise() + 1);
   observe_texture(GL_TEXTURE_2D, 0);
}

static void compress_textures(void)
{
   const GLenum format = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
   uint8_t blocks[64] = {0};
   new_texture(GL_TEXTURE_2D);
   glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 8, 8, 0, sizeof blocks, noise());
   glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 4, 4, format, 16, noise());
   glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, noise());
   glGenerateMipmap(GL_TEXTURE_2D);
   glGetnCompressedTexImageARB(GL_TEXTURE_2D, 1, sizeof blocks, blocks);
   observe(blocks, sizeof blocks);
   observe_texture(GL_TEXTURE_2D, 0);
}

static void define_other_targets(void)
{
   new_texture(GL_TEXTURE_3D);
   glTexStorage3D(GL_TEXTURE_3D, 2, GL_RGBA16F, 4, 4, 4);
   glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 4, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, noise());
   glGenerateMipmap(GL_TEXTURE_3D);
   observe_texture(GL_TEXTURE_3D, 1);
   new_texture(GL_TEXTURE_CUBE_MAP);
   for (GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X; face <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;
        face++)
      glTexImage2D(face, 0, GL_RGB, 4, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, noise());
   observe_texture(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0);
}

/* Buffers, and the small objects */

static void make_vertex_buffers(void)
{
   GLuint array = 0;
   glGenVertexArrays(1, &array);
   glBindVertexArray(array);
   buffer = new_buffer(GL_ARRAY_BUFFER, 24, NULL);
   new_buffer(GL_ELEMENT_ARRAY_BUFFER, 3, "\0\1\2");
   glVertexPointer(2, GL_FLOAT, 0, NULL);
   glEnableClientState(GL_VERTEX_ARRAY);
}

static void change_a_busy_buffer(void)
{
   static const float corners[] = {0, 0, 1, 0, 0, 1, -1, -1};
   glClear(ALL_BUFFERS);
   glBufferSubData(GL_ARRAY_BUFFER, 0, 24, corners);
   glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, NULL);
   void *mapped = glMapBufferRange(GL_ARRAY_BUFFER, 0, 8, GL_MAP_WRITE_BIT);
   if (mapped) {
      memcpy(mapped, &corners[6], 8);
      glUnmapBuffer(GL_ARRAY_BUFFER);
   }
   glDrawArrays(GL_TRIANGLES, 0, 3);
   glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, 0, 12, 4);
   glMultiDrawArrays(GL_TRIANGLES, (const GLint[]){0, 0}, (const GLsizei[]){3, 3}, 2);
   observe_picture();
}

static void query_and_wait(void)
{
   GLuint queries[2] = {0}, passed = 0;
   glGenQueries(2, queries);
   glQueryCounter(queries[1], GL_TIMESTAMP);
   glBeginQuery(GL_SAMPLES_PASSED, queries[0]);
   glDrawArrays(GL_TRIANGLES, 0, 3);
   glEndQuery(GL_SAMPLES_PASSED);
   glGetQueryObjectuiv(queries[0], GL_QUERY_RESULT, &passed);
   observe_number(passed);
   observe_number(glClientWaitSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), 0, 0));
}

static void label_and_log(void)
{
   char text[16] = "";
   observe_number(glGetString(GL_EXTENSIONS) != NULL);
   glObjectLabel(GL_BUFFER, buffer, -1, "corners");
   glGetObjectLabel(GL_BUFFER, buffer, sizeof text, NULL, text);
   observe(text, sizeof text);
   glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, "group");
   glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, GL_DONT_CARE, 1,
                         &(GLuint){2}, GL_FALSE);
   glPopDebugGroup();
}

/* Shaders */

static const char vertex_shader[] =
   "#version 330 compatibility\n#define SCALE(x) ((x) * scale[gl_VertexID & 1])\n"
   "#if defined SCALE && 1\n#endif\n"
   "layout(std140) uniform Block { vec4 shift; }; uniform float scale[2] = float[](0.5, 0.25);\n"
   "in vec4 position; out Pass { vec2 at; } pass;\n"
   "void main() { gl_Position = gl_ModelViewMatrix * position + shift * 0.0;\n"
   "   pass.at = SCALE(position.xy); }";
static const char geometry_shader[] =
   "#version 330\nlayout(triangles) in; layout(triangle_strip, max_vertices = 3) out;\n"
   "in Pass { vec2 at; } pass[]; out vec2 at;\n"
   "void main() { for (int i = 0; i < 3; i++) {\n"
   "   at = pass[i].at; gl_Position = gl_in[i].gl_Position; EmitVertex(); } }";
static const char fragment_shader[] =
   "#version 330\nstruct Sum { float parts[3]; }; uniform samplerBuffer table; in vec2 at;\n"
   "out vec4 color;\n"
   "float add(inout Sum sum, int n) { for (int i = 0; i < n; i++) {\n"
   "   switch (i) { case 1: continue; default: sum.parts[i % 3] += 0.2; } }\n"
   "   return sum.parts[0]; }\n"
   "void main() { Sum sum = Sum(float[](0., 0., 0.)); if (at.x < -0.4) discard;\n"
   "   color = vec4(add(sum, int(at.x * 9.0)), texelFetch(table, 1).gba); }";

static void build_program(void)
{
   program = assemble_program(vertex_shader, geometry_shader, fragment_shader);
   glBindFragDataLocation(program, 0, "color");
   glTransformFeedbackVaryings(program, 1, (const char *[]){"at"}, GL_INTERLEAVED_ATTRIBS);
   glLinkProgram(program);
   glValidateProgram(program);
   glUseProgram(program);
}

static void bind_program_resources(void)
{
   GLuint feedback = 0;
   glGenTransformFeedbacks(1, &feedback);
   glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, feedback);
   glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, new_buffer(GL_COPY_READ_BUFFER, 24, NULL));
   glBindBufferBase(GL_UNIFORM_BUFFER, 0, new_buffer(GL_UNIFORM_BUFFER, 16, NULL));
   new_texture(GL_TEXTURE_BUFFER);
   glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA8, new_buffer(GL_TEXTURE_BUFFER, 16, noise()));
}

static void draw_with_program(void)
{
   glClear(ALL_BUFFERS);
   cover();
   observe_picture();
}

static void capture_vertices(void)
{
   float captured[6] = {0};
   glBeginTransformFeedback(GL_TRIANGLES);
   cover();
   glEndTransformFeedback();
   glGetBufferSubData(GL_COPY_READ_BUFFER, 0, sizeof captured, captured);
   observe(captured, sizeof captured);
}

static void reload_binary(void)
{
   static char binary[1 << 16];
   GLsizei length = 0;
   GLenum format = 0;
   glGetProgramBinary(program, sizeof binary, &length, &format, binary);
   GLuint copy = glCreateProgram();
   glProgramBinary(copy, format, binary, length);
   glUseProgram(copy);
}

static void build_faulty_programs(void)
{
   const char *faulty[] = {"void main() { gl_Position = unknown; }", "void lonely() {}"};
   for (size_t i = 0; i < ARRAY_SIZE(faulty); i++) {
      GLint linked = -1;
      GLuint failure = assemble_program(faulty[i], NULL, NULL);
      glLinkProgram(failure);
      glGetProgramiv(failure, GL_LINK_STATUS, &linked);
      observe_number(linked);
   }
}

static void load_assembly(GLenum target, const char *text)
{
   GLuint name = 0;
   glGenProgramsARB(1, &name);
   glBindProgramARB(target, name);
   glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
   glProgramLocalParameter4fARB(target, 1, 0.5f, 1, 0.25f, 1);
   glProgramEnvParameter4fARB(target, 0, 1, 0.5f, 1, 1);
   glEnable(target);
}

static void load_assembly_programs(void)
{
   load_assembly(GL_VERTEX_PROGRAM_ARB,
                 "!!ARBvp1.0 ADDRESS a; PARAM p[] = {program.local[0..1], state.matrix.mvp};\n"
                 "ARL a.x, vertex.position.w; MOV result.color, p[a.x]; MOV result.position, "
                 "vertex.position; END");
   load_assembly(GL_FRAGMENT_PROGRAM_ARB,
                 "!!ARBfp1.0 TEMP t; MUL t, fragment.color, program.env[0];\n"
                 "ADD result.color, t, 0.125; END");
}

/* Framebuffers */

static void make_framebuffers(void)
{
   framebuffers[1] = new_framebuffer();
   texture = new_texture(GL_TEXTURE_2D_ARRAY);
   glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, SIZE, SIZE, 2, 0, GL_RGBA, GL_FLOAT, NULL);
   glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
   framebuffers[0] = new_framebuffer();
   new_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 4, SIZE, SIZE);
   GLuint samples = new_texture(GL_TEXTURE_2D_MULTISAMPLE);
   glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8, SIZE, SIZE, GL_TRUE);
   glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, samples, 0);
}

static void resolve_and_stretch(void)
{
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
   glClear(ALL_BUFFERS);
   draw_fan();
   glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffers[1]);
   glClearBufferfv(GL_COLOR, 0, (const float[]){1, 0, 1, 1});
   glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
   glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
   glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, ALL_BUFFERS, GL_NEAREST);
   glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffers[1]);
   glBlitFramebuffer(0, 0, SIZE, SIZE, 50, 40, 0, 0, GL_COLOR_BUFFER_BIT, GL_LINEAR);
   glBindFramebuffer(GL_FRAMEBUFFER, 0);
   observe_picture();
}

/* Pixels */

static void draw_pixels(void)
{
   glClear(ALL_BUFFERS);
   glRasterPos2f(-0.5f, -0.5f);
   glDrawPixels(9, 9, GL_RGBA, GL_UNSIGNED_BYTE, noise());
   glDrawPixels(9, 9, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, noise());
   glBitmap(16, 4, 0, 0, 20, 0, noise());
   glPixelZoom(2, 3);
   glCopyPixels(15, 15, 9, 9, GL_COLOR);
   glCopyPixels(15, 15, 9, 9, GL_DEPTH);
   glPixelZoom(1, 1);
   observe_picture();
   observe_number(gl_test_stencil(20, 20));
}

static void transfer_pixels(void)
{
   glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, (const float[]){1, 0.5f});
   glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
   glWindowPos2i(0, 0);
   glDrawPixels(9, 9, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, noise());
   observe_picture();
   glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
}

static void use_pixel_buffers(void)
{
   buffer = new_buffer(GL_PIXEL_PACK_BUFFER, 1024, NULL);
   glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
   if (!step_has_failed()) {
      glReadPixels(15, 15, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
      glDrawPixels(16, 16, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
   }
   glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
   observe_picture();
}

static void accumulate(void)
{
   glClear(ALL_BUFFERS | GL_ACCUM_BUFFER_BIT);
   draw_fan();
   glAccum(GL_ACCUM, 0.5f);
   glAccum(GL_RETURN, 1);
   observe_picture();
}

const struct scenario gl_scenarios[] = {
   {"stencil", ON_PBUFFER(draw_stencilled)},
   {"batches", ON_PBUFFER(draw_many_batches)},
   {"fixed", ON_PBUFFER(push_attributes, push_client_attributes, glPushMatrix, draw_lit, pop_all,
                        evaluate_and_select)},
   {"lists", ON_PBUFFER(compile_lists, call_list)},
   {"textures",
    ON_PBUFFER(define_mipmaps, generate_mipmaps, change_a_busy_texture, copy_and_clear_a_texture)},
   {"formats", ON_PBUFFER(compress_textures, define_other_targets)},
   {"buffers",
    ON_PBUFFER(make_vertex_buffers, change_a_busy_buffer, query_and_wait, label_and_log)},
   {"shaders", ON_PBUFFER(build_program, bind_program_resources, draw_with_program,
                          capture_vertices, reload_binary, draw_with_program)},
   {"diagnostics", ON_PBUFFER(build_faulty_programs)},
   {"assembly", ON_PBUFFER(load_assembly_programs, draw_with_program)},
   {"framebuffers", ON_PBUFFER(make_framebuffers, resolve_and_stretch)},
   {"pixels", ON_PBUFFER(draw_pixels, transfer_pixels, use_pixel_buffers, accumulate)},
   {0},
};
