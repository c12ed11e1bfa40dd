/* Depth-fail stencil shadows in plain OpenGL 1.5 with EXT_stencil_two_side, on any EGL driver.
 *
 *    shadows [PICTURE.png]
 *
 * Prints the renderer and the frame rate, and writes a frame to the picture. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <png.h>

enum { WIDTH = 1280, HEIGHT = 720, RINGS = 48, SIDES = 20, TORI = 7, LIGHTS = 2 };

struct vector {
   float x, y, z;
};

static const struct {
   GLfloat direction[4], color[4];
} lights[LIGHTS] = {
   {{0.6f, -0.3f, 0.74f, 0}, {0.75f, 0.62f, 0.45f, 1}},
   {{-0.7f, -0.2f, 0.68f, 0}, {0.25f, 0.35f, 0.55f, 1}},
};

static GLuint solids, volumes[LIGHTS];
static PFNGLACTIVESTENCILFACEEXTPROC active_stencil_face;

static struct vector add_scaled(struct vector a, struct vector b, float scale)
{
   return (struct vector){a.x + b.x * scale, a.y + b.y * scale, a.z + b.z * scale};
}

/* A point of one torus of the chain, `thickness` from its core circle. */
static struct vector torus_point(int torus, int ring, int side, float thickness)
{
   float a = 2 * (float)M_PI * (float)((ring + RINGS) % RINGS) / RINGS,
         b = 2 * (float)M_PI * (float)((side + SIDES) % SIDES) / SIDES;
   float radius = 1 + thickness * cosf(b), tilt = 0.3f + 1.1f * (float)torus,
         turn = 2 * (float)M_PI * (float)torus / TORI;
   struct vector p = {radius * cosf(a), radius * sinf(a), thickness * sinf(b)};
   p = (struct vector){p.x + 3.2f, p.y * cosf(tilt) - p.z * sinf(tilt),
                       p.y * sinf(tilt) + p.z * cosf(tilt)};
   return (struct vector){p.x * cosf(turn) - p.y * sinf(turn), p.x * sinf(turn) + p.y * cosf(turn),
                          p.z + 1.5f};
}

#define THICKNESS 0.3f

/* A quad's corners, and the quads beyond the edges that start at them. */
static const int corner[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
static const int neighbour[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

static void draw_solids(void)
{
   glBegin(GL_QUADS);
   for (int quad = 0; quad < TORI * RINGS * SIDES; quad++) {
      int torus = quad / (RINGS * SIDES);
      glColor3f(0.65f + 0.35f * cosf((float)torus), 0.65f + 0.35f * cosf((float)torus + 2),
                0.65f + 0.35f * cosf((float)torus + 4));
      for (int k = 0; k < 4; k++) {
         int ring = quad / SIDES + corner[k][0], side = quad + corner[k][1];
         struct vector p = torus_point(torus, ring, side, THICKNESS);
         struct vector normal = add_scaled(torus_point(torus, ring, side, THICKNESS + 1), p, -1);
         glNormal3f(normal.x, normal.y, normal.z);
         glVertex3f(p.x, p.y, p.z);
      }
   }
   glColor3f(0.9f, 0.9f, 0.9f);
   glNormal3f(0, 0, 1);
   for (int k = 0; k < 4; k++)
      glVertex2f((float)(80 * corner[k][0] - 40), (float)(80 * corner[k][1] - 40));
   glEnd();
}

static bool faces_away(int torus, int ring, int side, const GLfloat *light)
{
   struct vector p = torus_point(torus, ring, side, THICKNESS);
   struct vector u = add_scaled(torus_point(torus, ring + 1, side, THICKNESS), p, -1);
   struct vector v = add_scaled(torus_point(torus, ring, side + 1, THICKNESS), p, -1);
   return (u.y * v.z - u.z * v.y) * light[0] + (u.z * v.x - u.x * v.z) * light[1] +
             (u.x * v.y - u.y * v.x) * light[2] <
          0;
}

/* The quads that face away from the light, swept along it and closed at both ends. */
static void draw_volumes(const GLfloat *light)
{
   const struct vector towards = {light[0], light[1], light[2]};
   glBegin(GL_QUADS);
   for (int quad = 0; quad < TORI * RINGS * SIDES; quad++) {
      int torus = quad / (RINGS * SIDES), ring = quad / SIDES, side = quad % SIDES;
      if (!faces_away(torus, ring, side, light))
         continue;
      struct vector ends[2][5];
      for (int k = 0; k < 10; k++) {
         struct vector p =
            torus_point(torus, ring + corner[k % 5][0], side + corner[k % 5][1], THICKNESS);
         ends[k / 5][k % 5] = add_scaled(p, towards, k / 5 ? -6 : -0.03f);
      }
      for (int k = 0; k < 8; k++)
         glVertex3fv(k < 4 ? &ends[0][3 - k].x : &ends[1][k - 4].x);
      for (int edge = 0; edge < 4; edge++) {
         for (int k = 0; k < 4 && !faces_away(torus, ring + neighbour[edge][0],
                                              side + neighbour[edge][1], light);
              k++)
            glVertex3fv(&ends[corner[k][1]][edge + corner[k][0]].x);
      }
   }
   glEnd();
}

static void set_up(void)
{
   solids = glGenLists(1);
   glNewList(solids, GL_COMPILE);
   draw_solids();
   glEndList();
   for (int i = 0; i < LIGHTS; i++) {
      volumes[i] = glGenLists(1);
      glNewList(volumes[i], GL_COMPILE);
      draw_volumes(lights[i].direction);
      glEndList();
   }
   glMatrixMode(GL_PROJECTION);
   glFrustum(-0.5, 0.5, -0.5 * HEIGHT / WIDTH, 0.5 * HEIGHT / WIDTH, 1, 100);
   glMatrixMode(GL_MODELVIEW);
   glEnable(GL_DEPTH_TEST);
   glEnable(GL_LIGHTING);
   glEnable(GL_COLOR_MATERIAL);
   glBlendFunc(GL_ONE, GL_ONE);
}

/* Counts, for each pixel, the volumes that hold the surface there. */
static void mark_shadows(int light)
{
   glClear(GL_STENCIL_BUFFER_BIT);
   glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
   glDepthFunc(GL_LESS);
   glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
   active_stencil_face(GL_BACK);
   glStencilOp(GL_KEEP, GL_INCR_WRAP, GL_KEEP);
   active_stencil_face(GL_FRONT);
   glStencilFunc(GL_ALWAYS, 0, 0xff);
   glStencilOp(GL_KEEP, GL_DECR_WRAP, GL_KEEP);
   glCallList(volumes[light]);
   glDisable(GL_STENCIL_TEST_TWO_SIDE_EXT);
   glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

static void add_light(int light)
{
   glLightfv(GL_LIGHT0, GL_POSITION, lights[light].direction);
   glLightfv(GL_LIGHT0, GL_DIFFUSE, lights[light].color);
   glDepthFunc(GL_EQUAL);
   glStencilFunc(GL_EQUAL, 0, 0xff);
   glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
   glCallList(solids);
}

static void draw_frame(int number)
{
   glLoadIdentity();
   glTranslatef(0, -0.4f, -16);
   glRotatef(-52, 1, 0, 0);
   glRotatef((float)number, 0, 0, 1);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
   glCallList(solids);

   glPushAttrib(GL_ENABLE_BIT | GL_DEPTH_BUFFER_BIT | GL_LIGHTING_BIT);
   glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const GLfloat[]){0, 0, 0, 1});
   glDepthMask(GL_FALSE);
   glEnable(GL_STENCIL_TEST);
   glEnable(GL_BLEND);
   glEnable(GL_LIGHT0);
   for (int light = 0; light < LIGHTS; light++) {
      mark_shadows(light);
      add_light(light);
   }
   glPopAttrib();
   glFinish();
}

static bool open_context(void)
{
   const EGLint wanted[] = {EGL_SURFACE_TYPE,
                            EGL_PBUFFER_BIT,
                            EGL_RENDERABLE_TYPE,
                            EGL_OPENGL_BIT,
                            EGL_RED_SIZE,
                            8,
                            EGL_DEPTH_SIZE,
                            24,
                            EGL_STENCIL_SIZE,
                            8,
                            EGL_NONE};
   const EGLint size[] = {EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE};
   EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
   if (!eglInitialize(display, NULL, NULL)) {
      display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
      eglInitialize(display, NULL, NULL);
   }
   EGLConfig config;
   EGLint found = 0;
   if (!eglBindAPI(EGL_OPENGL_API) || !eglChooseConfig(display, wanted, &config, 1, &found) ||
       !found)
      return false;
   EGLSurface surface = eglCreatePbufferSurface(display, config, size);
   EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
   active_stencil_face = (PFNGLACTIVESTENCILFACEEXTPROC)eglGetProcAddress("glActiveStencilFaceEXT");
   return surface && context && eglMakeCurrent(display, surface, surface, context);
}

static double now(void)
{
   struct timespec time;
   clock_gettime(CLOCK_MONOTONIC, &time);
   return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double frames_per_second(void)
{
   double start = now();
   int frames = 0;
   while (now() - start < 1)
      draw_frame(frames++);
   return frames / (now() - start);
}

static bool write_picture(const char *path)
{
   static GLubyte pixels[HEIGHT][WIDTH][3];
   draw_frame(0);
   glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, pixels);
   png_image image = {
      .version = PNG_IMAGE_VERSION, .width = WIDTH, .height = HEIGHT, .format = PNG_FORMAT_RGB};
   if (png_image_write_to_file(&image, path, 0, pixels, -(int)sizeof pixels[0], NULL))
      return true;
   fprintf(stderr, "shadows: cannot write %s: %s\n", path, image.message);
   return false;
}

int main(int argc, char **argv)
{
   const char *path = argc > 1 ? argv[1] : "shadows.png";
   if (!open_context()) {
      fprintf(stderr, "shadows: no OpenGL context with a stencil buffer (EGL error %#x)\n",
              eglGetError());
      return EXIT_FAILURE;
   }
   printf("renderer: %s\n", glGetString(GL_RENDERER));
   set_up();
   frames_per_second(); /* lets the driver compile */
   printf("%.1f frames a second at %dx%d\n", frames_per_second(), WIDTH, HEIGHT);
   if (glGetError() != GL_NO_ERROR) {
      fprintf(stderr, "shadows: the driver raised a GL error\n");
      return EXIT_FAILURE;
   }
   if (!write_picture(path))
      return EXIT_FAILURE;
   printf("wrote %s\n", path);
   return EXIT_SUCCESS;
}
