/* A plain EGL program that runs on any driver: seeded state changes, with a draw after every few.
 *
 *    random_calls stencil|shading SEED DRAWS
 *
 * Standard error gets the renderer, and after each draw "drew R G B A" with the middle pixel. */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "random.h"

#define SIZE 5
#define UNITS 3
#define LIGHTS 3
#define NO_DRIVER 77

static uint32_t seed;

#define PICK(...) RANDOM_CHOICE(&seed, ((const GLenum[]){__VA_ARGS__}))
#define BELOW(n) (next_random(&seed) % (n))

/* The compiler may evaluate the arguments of a call in any order, but one binary keeps to one. */
static float between(float low, float high)
{
   return random_between(&seed, low, high);
}

static const float *vector_between(float low, float high)
{
   static float vector[4];
   for (unsigned c = 0; c < 4; c++)
      vector[c] = between(low, high);
   return vector;
}

/* Mostly on, so that the state behind the switch matters. */
static void flip(GLenum cap)
{
   (BELOW(3) ? glEnable : glDisable)(cap);
}

/* Not GL_STENCIL_BUFFER_BIT: Mesa 22.3 does not restore both of the back faces. */
static void push_or_pop(void)
{
   GLint depth;
   glGetIntegerv(GL_ATTRIB_STACK_DEPTH, &depth);
   if (depth > (GLint)BELOW(3))
      glPopAttrib();
   else
      glPushAttrib(GL_DEPTH_BUFFER_BIT);
}

#define FACE PICK(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK)
#define FUNC (GL_NEVER + BELOW(8))
#define OP \
   PICK(GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INCR_WRAP, GL_DECR_WRAP, GL_INVERT)
#define REF ((GLint)BELOW(400) - 50)
#define MASK PICK(~0u, 0xff, 0x1ff, BELOW(256))

/* Framebuffer 1 has neither depth nor stencil, and 2 has only depth. */
static void make_framebuffers(void)
{
   for (GLuint name = 1; name <= 2; name++) {
      glBindFramebufferEXT(GL_FRAMEBUFFER, name);
      for (GLuint i = 0; i < name; i++) {
         glBindRenderbufferEXT(GL_RENDERBUFFER, 2 * name + i);
         glRenderbufferStorage(GL_RENDERBUFFER, i ? GL_DEPTH_COMPONENT16 : GL_RGBA8, SIZE, SIZE);
         glFramebufferRenderbuffer(GL_FRAMEBUFFER, i ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                   GL_RENDERBUFFER, 2 * name + i);
      }
   }
}

static void change_stencil(void)
{
   switch (BELOW(14)) {
   case 0: glStencilFunc(FUNC, REF, MASK); break;
   case 1: glStencilOp(OP, OP, OP); break;
   case 2: glStencilMask(MASK); break;
   case 3: glStencilFuncSeparate(FACE, FUNC, REF, MASK); break;
   case 4: glStencilOpSeparate(FACE, OP, OP, OP); break;
   case 5: glStencilMaskSeparate(FACE, MASK); break;
   case 6: glActiveStencilFaceEXT(PICK(GL_FRONT, GL_FRONT, GL_BACK)); break;
   case 7: (BELOW(3) ? glDisable : glEnable)(GL_STENCIL_TEST_TWO_SIDE_EXT); break;
   case 8: flip(PICK(GL_STENCIL_TEST, GL_DEPTH_TEST, GL_ALPHA_TEST)); break;
   case 9:
      glDepthFunc(FUNC);
      glDepthMask(BELOW(2));
      break;
   case 10: glAlphaFunc(FUNC, between(0, 1)); break;
   case 11: glBindFramebufferEXT(GL_FRAMEBUFFER, PICK(0, 0, 0, 0, 1, 2)); break;
   case 12: push_or_pop(); break;
   default:
      glStencilFunc(FUNC, REF, MASK);
      glStencilOp(OP, OP, OP);
      glStencilMask(MASK);
      break;
   }
}

static void change_light(GLenum light)
{
   float sign = BELOW(4) ? 1 : -1;
   switch (BELOW(6)) {
   case 0: flip(light); break;
   case 1:
      glLightfv(light, PICK(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR), vector_between(0, 0.5f));
      break;
   case 2:
      glLightfv(light, GL_POSITION,
                (float[]){between(-2, 2), between(-2, 2), sign * 3, (float)BELOW(2)});
      break;
   case 3: glLightf(light, GL_CONSTANT_ATTENUATION + BELOW(3), between(0.1f, 0.5f)); break;
   case 4:
      glLightfv(light, GL_SPOT_DIRECTION, (float[]){between(-1, 1), between(-1, 1), -2});
      break;
   default:
      glLightf(light, GL_SPOT_CUTOFF, BELOW(2) ? 180 : between(10, 90));
      glLightf(light, GL_SPOT_EXPONENT, between(0, 4));
      break;
   }
}

static void change_lighting(void)
{
   GLenum color = PICK(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE);
   switch (BELOW(10)) {
   case 0: flip(PICK(GL_LIGHTING, GL_NORMALIZE, GL_RESCALE_NORMAL, GL_COLOR_MATERIAL)); break;
   case 1: glMaterialfv(FACE, color, vector_between(0, BELOW(4) ? 0.6f : 0)); break;
   case 2: glMaterialf(FACE, GL_SHININESS, between(1, 6)); break;
   case 3: /* Mesa 22.3 loses track of materials if this changes while it is enabled. */
      glDisable(GL_COLOR_MATERIAL);
      glColorMaterial(FACE, color);
      flip(GL_COLOR_MATERIAL);
      break;
   case 4:
      glLightModeli(PICK(GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_LOCAL_VIEWER), (GLint)BELOW(2));
      break;
   case 5:
      glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                    (GLint)PICK(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR));
      break;
   case 6: glFrontFace(PICK(GL_CW, GL_CCW)); break;
   default: change_light(GL_LIGHT0 + BELOW(LIGHTS)); break;
   }
}

static void change_texture(void)
{
   GLubyte texels[16];
   for (unsigned i = 0; i < sizeof texels; i++)
      texels[i] = (GLubyte)BELOW(256);
   GLenum format = PICK(GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB, GL_RGBA);
   glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void set_texenv(GLenum pname, GLenum value)
{
   glTexEnvi(GL_TEXTURE_ENV, pname, (GLint)value);
}

static void change_texenv(void)
{
   GLenum source = PICK(GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS);
   GLenum function =
      PICK(GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT);
   switch (BELOW(8)) {
   case 0: set_texenv(GL_COMBINE_RGB, BELOW(4) ? function : GL_DOT3_RGB); break;
   case 1: set_texenv(GL_COMBINE_ALPHA, function); break;
   case 2: set_texenv(PICK(GL_SRC0_RGB, GL_SRC0_ALPHA) + BELOW(3), source); break;
   case 3: set_texenv(GL_OPERAND0_RGB + BELOW(3), GL_SRC_COLOR + BELOW(4)); break;
   case 4: set_texenv(GL_OPERAND0_ALPHA + BELOW(3), GL_SRC_ALPHA + BELOW(2)); break;
   case 5: set_texenv(PICK(GL_RGB_SCALE, GL_ALPHA_SCALE), PICK(1, 1, 1, 2)); break;
   case 6: glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, vector_between(0, 1)); break;
   default:
      set_texenv(GL_TEXTURE_ENV_MODE, PICK(GL_REPLACE, GL_MODULATE, GL_MODULATE, GL_BLEND, GL_ADD,
                                           GL_COMBINE, GL_COMBINE));
      break;
   }
}

static void change_matrix(GLenum mode)
{
   glMatrixMode(mode);
   glLoadIdentity();
   if (BELOW(4)) {
      glTranslatef(0, 0, between(-4, -2));
      glRotatef(between(-20, 20), 1, between(-1, 1), 1);
      glScalef(between(1, 1.5f), between(1, 1.5f), between(1, 1.5f));
   }
}

static void change_unit(void)
{
   GLenum coordinate = BELOW(2);
   GLenum mode =
      PICK(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP, GL_NORMAL_MAP);
   glActiveTexture(GL_TEXTURE0 + BELOW(UNITS));
   switch (BELOW(10)) {
   case 0: (BELOW(2) ? glEnable : glDisable)(GL_TEXTURE_2D); break;
   case 1: change_texture(); break;
   case 2: flip(GL_TEXTURE_GEN_S + coordinate); break;
   case 3: glTexGeni(GL_S + coordinate, GL_TEXTURE_GEN_MODE, (GLint)mode); break;
   case 4:
      glTexGenfv(GL_S + coordinate, PICK(GL_OBJECT_PLANE, GL_EYE_PLANE),
                 vector_between(-0.3f, 0.3f));
      break;
   case 5: change_matrix(GL_TEXTURE); break;
   default: change_texenv(); break;
   }
}

static void change_fog(void)
{
   switch (BELOW(5)) {
   case 0: (BELOW(2) ? glEnable : glDisable)(PICK(GL_FOG, GL_COLOR_SUM)); break;
   case 1: glFogi(GL_FOG_MODE, (GLint)PICK(GL_LINEAR, GL_EXP, GL_EXP2)); break;
   case 2: glFogi(GL_FOG_COORD_SRC, (GLint)PICK(GL_FOG_COORD, GL_FRAGMENT_DEPTH)); break;
   case 3: glFogfv(GL_FOG_COLOR, vector_between(0, 1)); break;
   default:
      glFogf(GL_FOG_DENSITY, between(0, 0.3f));
      glFogf(GL_FOG_END, between(4, 9));
      break;
   }
}

static void change_shading(void)
{
   switch (BELOW(12)) {
   case 0: change_fog(); break;
   case 1: change_matrix(GL_MODELVIEW); break;
   case 2:
      glColor4fv(vector_between(0, 1));
      glSecondaryColor3fv(vector_between(0, 0.3f));
      glNormal3f(between(-0.5f, 0.5f), between(-0.5f, 0.5f), BELOW(3) ? 0.8f : -0.8f);
      glFogCoordf(between(0, 4));
      glMultiTexCoord4fv(GL_TEXTURE0 + BELOW(UNITS), vector_between(0.5f, 1.5f));
      break;
   case 3:
   case 4:
   case 5:
   case 6: change_unit(); break;
   default: change_lighting(); break;
   }
}

static void make_scene(void)
{
   glMatrixMode(GL_PROJECTION);
   glOrtho(-1, 1, -1, 1, -10, 10);
   glFogf(GL_FOG_DENSITY, 0.1f);
   glFogf(GL_FOG_END, 5);
   for (GLuint unit = 0; unit < UNITS; unit++) {
      glActiveTexture(GL_TEXTURE0 + unit);
      glBindTexture(GL_TEXTURE_2D, unit + 1);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
      change_texture();
   }
}

/* Mesa 22.3 departs from the specification: it does not clamp the colour sum before fog. */
static void avoid_mesa_departures(void)
{
   GLint control;
   glGetIntegerv(GL_LIGHT_MODEL_COLOR_CONTROL, &control);
   if (glIsEnabled(GL_LIGHTING) ? control != GL_SINGLE_COLOR : glIsEnabled(GL_COLOR_SUM))
      glDisable(GL_FOG);
}

static void draw_triangle(void)
{
   static const float triangle[] = {-2, -1, 2, -1, 0, 2};
   glVertexPointer(2, GL_FLOAT, 0, triangle);
   glEnableClientState(GL_VERTEX_ARRAY);
   glDrawArrays(GL_TRIANGLES, 0, 3);
}

/* Mesa 22.3 keeps a stale shader after some changes, such as to a texture matrix. */
static void make_mesa_rebuild_shaders(void)
{
   static const GLenum caps[] = {GL_LIGHTING, GL_TEXTURE_2D};
   for (unsigned i = 0; i < 4; i++) {
      (glIsEnabled(caps[i % 2]) ? glDisable : glEnable)(caps[i % 2]);
      if (i == 1)
         draw_triangle();
   }
}

static void draw(void)
{
   GLubyte pixel[4];
   draw_triangle();
   glReadPixels(SIZE / 2, SIZE / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
   fprintf(stderr, "drew %u %u %u %u\n", pixel[0], pixel[1], pixel[2], pixel[3]);
}

static bool make_context(EGLDisplay display)
{
   static const EGLint wanted[] = {EGL_SURFACE_TYPE,
                                   EGL_PBUFFER_BIT,
                                   EGL_RENDERABLE_TYPE,
                                   EGL_OPENGL_BIT,
                                   EGL_ALPHA_SIZE,
                                   8,
                                   EGL_DEPTH_SIZE,
                                   24,
                                   EGL_STENCIL_SIZE,
                                   8,
                                   EGL_NONE};
   static const EGLint size[] = {EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE, EGL_NONE};
   EGLConfig config;
   EGLint count;
   if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
       !eglChooseConfig(display, wanted, &config, 1, &count) || count == 0)
      return false;
   EGLSurface surface = eglCreatePbufferSurface(display, config, size);
   EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
   return context && eglMakeCurrent(display, surface, surface, context);
}

int main(int argc, char **argv)
{
   if (argc != 4) {
      fprintf(stderr, "usage: %s stencil|shading SEED DRAWS\n", argv[0]);
      return EXIT_FAILURE;
   }
   EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
   if (!make_context(display))
      return NO_DRIVER;
   fprintf(stderr, "renderer %s, %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));

   bool stencil = strcmp(argv[1], "stencil") == 0;
   seed = (uint32_t)strtoul(argv[2], NULL, 10) * 2654435761u | 1;
   (stencil ? make_framebuffers : make_scene)();
   for (long draws = strtol(argv[3], NULL, 10); draws > 0; draws--) {
      for (unsigned changes = 1 + BELOW(4); changes > 0; changes--)
         (stencil ? change_stencil : change_shading)();
      if (!stencil)
         avoid_mesa_departures();
      if (!stencil && strstr((const char *)glGetString(GL_VERSION), "Mesa"))
         make_mesa_rebuild_shaders();
      draw();
   }
   GLenum error = glGetError();
   eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
   eglTerminate(display);
   return error == GL_NO_ERROR ? EXIT_SUCCESS : EXIT_FAILURE;
}
