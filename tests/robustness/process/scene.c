/* The numbers are chosen so that hardly any arithmetic on them is exact. */
#include "scene.h"

#include <math.h>

#define GRID 48

EGLDisplay canvas_display(void)
{
   return eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
}

struct canvas canvas_open(EGLContext share)
{
   /* clang-format off */
   static const EGLint wanted[] = {
      EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
      EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8, EGL_NONE,
   };
   /* clang-format on */
   static const EGLint size[] = {EGL_WIDTH, CANVAS_SIZE, EGL_HEIGHT, CANVAS_SIZE, EGL_NONE};
   EGLDisplay display = canvas_display();
   EGLConfig config;
   EGLint count;
   REQUIRE(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
   REQUIRE(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
   struct canvas canvas = {eglCreateContext(display, config, share, NULL),
                           eglCreatePbufferSurface(display, config, size)};
   REQUIRE(eglMakeCurrent(display, canvas.surface, canvas.surface, canvas.context));
   REQUIRE(strstr((const char *)glGetString(GL_RENDERER), "stencilpipe"));
   return canvas;
}

void canvas_close(struct canvas canvas)
{
   EGLDisplay display = canvas_display();
   REQUIRE(glGetError() == GL_NO_ERROR && eglMakeCurrent(display, NULL, NULL, NULL));
   REQUIRE(eglDestroySurface(display, canvas.surface) &&
           eglDestroyContext(display, canvas.context));
}

uint32_t canvas_pixel(int x, int y)
{
   uint32_t rgba = 0;
   glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &rgba);
   return rgba;
}

GLuint link_program(const char *vertex, const char *fragment)
{
   GLuint program = glCreateProgram();
   for (int i = 0; i < 2; i++) {
      GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
      glShaderSource(shader, 1, i ? &fragment : &vertex, NULL);
      glCompileShader(shader);
      glAttachShader(program, shader);
      glDeleteShader(shader);
   }
   GLint linked = GL_FALSE;
   glLinkProgram(program);
   glGetProgramiv(program, GL_LINK_STATUS, &linked);
   REQUIRE(linked);
   return program;
}

static void set_up_view(void)
{
   glMatrixMode(GL_PROJECTION);
   glLoadIdentity();
   glFrustum(-0.31, 0.33, -0.29, 0.37, 0.7, 9.1);
   glMatrixMode(GL_MODELVIEW);
   glLoadIdentity();
   glTranslatef(0.01f, -0.03f, -1.9f);
   glRotatef(23.7f, 0.3f, 0.9f, 0.1f);
   glScaled(0.97, 1.03, 0.91);
   glDepthRange(0.1, 0.9);
   glClipPlane(GL_CLIP_PLANE0, (const double[]){0.3, 0.7, 0.1, 0.6});
   glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){0.3f, 0.7f, 1.1f, 1});
   glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, (const float[]){-0.1f, -0.3f, -0.9f});
   glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 61.3f);
   glMaterialiv(GL_FRONT, GL_SPECULAR, (const GLint[]){1234567891, 987654321, 7, INT32_MAX});
   glFogi(GL_FOG_MODE, GL_LINEAR);
   glFogf(GL_FOG_END, 7.3f);
}

static GLuint make_texture(void)
{
   GLushort texels[16 * 16 * 3];
   GLuint texture;
   for (unsigned i = 0; i < ARRAY_SIZE(texels); i++)
      texels[i] = (GLushort)(i * 40503);
   glGenTextures(1, &texture);
   glBindTexture(GL_TEXTURE_2D, texture);
   glPixelTransferf(GL_RED_SCALE, 0.7f);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8, 16, 16, 0, GL_RGB, GL_UNSIGNED_SHORT, texels);
   glPixelTransferf(GL_RED_SCALE, 1);
   glGenerateMipmap(GL_TEXTURE_2D);
   return texture;
}

/* Enough triangles for several batches. */
static void draw_lit_grid(void)
{
   static const GLenum capabilities[] = {GL_LIGHTING,    GL_LIGHT0,     GL_COLOR_MATERIAL,
                                         GL_NORMALIZE,   GL_FOG,        GL_TEXTURE_2D,
                                         GL_CLIP_PLANE0, GL_DEPTH_TEST, GL_STENCIL_TEST};
   GLuint texture = make_texture();
   for (unsigned i = 0; i < ARRAY_SIZE(capabilities); i++)
      glEnable(capabilities[i]);
   glStencilOp(GL_KEEP, GL_DECR_WRAP, GL_INCR_WRAP);
   glTranslated(-0.8, -0.8, 0);
   glScalef(0.035f, 0.035f, 0.01f);
   for (int row = 0; row < GRID; row++) {
      glBegin(GL_TRIANGLE_STRIP);
      for (int i = 0; i < 2 * GRID; i++) {
         glColor3ub((GLubyte)(i * 7), (GLubyte)(row * 5), 201);
         glNormal3b((GLbyte)(i - GRID), (GLbyte)row, 99);
         glTexCoord2d(i & 2 ? 0.1 : 0.7, (row + i) & 1 ? 0.3 : 0.9);
         glVertex3i(i / 2, row + i % 2, i * row % 5);
      }
      glEnd();
   }
   for (unsigned i = 0; i < ARRAY_SIZE(capabilities); i++)
      glDisable(capabilities[i]);
   glDeleteTextures(1, &texture);
}

/* Each shader magnifies the last bit of a number that it had to parse. */
static void draw_shaders(void)
{
   GLuint program = link_program("void main() { gl_Position = gl_Vertex; }",
                                 "uniform float one; void main() {"
                                 "   gl_FragColor = vec4(fract(vec2(0.7, 0.1) * one * 1048576.0), "
                                 "sin(gl_FragCoord.x), 1e-39); }");
   glUseProgram(program);
   glUniform1f(glGetUniformLocation(program, "one"), 1);
   glRectd(-1, -1, -0.7, -0.3);
   glUseProgram(0);
   glDeleteProgram(program);

   static const char assembly[] = "!!ARBfp1.0 TEMP t; MUL t, {0.7, 0.1, 0.3, 0.9}, 1048576;"
                                  "FRC result.color, t; END";
   glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, sizeof assembly - 1,
                      assembly);
   glEnable(GL_FRAGMENT_PROGRAM_ARB);
   glRecti(2, 2, 9, 9);
   glDisable(GL_FRAGMENT_PROGRAM_ARB);
}

static void draw_oddities(void)
{
   static const GLubyte pixels[2 * 2 * 4] = {1, 77, 200, 9, 250, 3, 99, 41, 13, 130};
   GLuint list = glGenLists(1);
   glNewList(list, GL_COMPILE);
   glBegin(GL_LINE_LOOP);
   glColor3us(12345, 54321, 7);
   glVertex2d(3.3, 30.1);
   glVertex2d(44.7, 40.9);
   glVertex2d(1e300, 1e-300);
   glVertex2f(NAN, INFINITY);
   glEnd();
   glEndList();
   glCallList(list);
   glDeleteLists(list, 1);
   glRasterPos3d(20.3, 7.7, 9.1);
   glPixelZoom(3.3f, 4.7f);
   glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

void scene_begin(void)
{
   glClearColor(0.1f, 0.3f, 0.7f, 0.9f);
   glClearDepth(0.93);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   set_up_view();
   draw_lit_grid();
}

static uint64_t mix(uint64_t hash, const void *data, size_t size)
{
   for (size_t i = 0; i < size; i += sizeof(uint32_t)) {
      uint32_t word;
      memcpy(&word, (const char *)data + i, sizeof word);
      hash = (hash ^ word ^ hash >> 32) * UINT64_C(0x100000001b3);
   }
   return hash;
}

uint64_t scene_end(void)
{
   static const GLenum states[] = {GL_MODELVIEW_MATRIX,      GL_PROJECTION_MATRIX,
                                   GL_DEPTH_RANGE,           GL_CURRENT_RASTER_POSITION,
                                   GL_CURRENT_COLOR,         GL_CURRENT_NORMAL,
                                   GL_CURRENT_TEXTURE_COORDS};
   static const GLenum reads[][2] = {{GL_RGBA, GL_UNSIGNED_BYTE},
                                     {GL_DEPTH_COMPONENT, GL_FLOAT},
                                     {GL_STENCIL_INDEX, GL_UNSIGNED_INT}};
   draw_shaders();
   draw_oddities();
   uint64_t hash = 0;
   for (unsigned i = 0; i < ARRAY_SIZE(states); i++) {
      float values[16] = {0};
      glGetFloatv(states[i], values);
      hash = mix(hash, values, sizeof values);
   }
   size_t size = sizeof(uint32_t[CANVAS_SIZE][CANVAS_SIZE]);
   uint32_t *pixels = malloc(size);
   REQUIRE(pixels);
   for (unsigned i = 0; i < ARRAY_SIZE(reads); i++) {
      glReadPixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, reads[i][0], reads[i][1], pixels);
      hash = mix(hash, pixels, size);
   }
   /* The grid covers the middle, once. */
   REQUIRE(pixels[CANVAS_SIZE / 2 * (CANVAS_SIZE + 1)] == 1 && glGetError() == GL_NO_ERROR);
   free(pixels);
   return hash;
}

uint64_t scene_draw(void)
{
   scene_begin();
   return scene_end();
}

void scene_warm_up(void)
{
   GLuint program = link_program("void main() { gl_Position = gl_Vertex; }",
                                 "uniform int trips; void main() { float x = gl_FragCoord.x;"
                                 "   for (int i = 0; i < trips; i++) x = x * 0.5 + 0.5;"
                                 "   gl_FragColor = vec4(x, 0, 0, 1); }");
   glUseProgram(program);
   glUniform1i(glGetUniformLocation(program, "trips"), 1000);
   glRecti(-1, -1, 1, 1);
   glUseProgram(0);
   glDeleteProgram(program);
   REQUIRE(canvas_pixel(9, 9) == 0xff0000ff);
}
