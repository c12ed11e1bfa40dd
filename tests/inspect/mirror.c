/* mirror [fixed]: the program of the walk through docs/inspector.md. A cube turns on a mirror, and
 * stencil keeps its reflection inside the glass: in the first frame, at least. */
#include "inspect/common.h"

#define WIDTH 640
#define HEIGHT 480
#define FRAMES 20

static void begin_group(const char *name)
{
   glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, name);
}

static void draw_cube(float brightness)
{
   static const float colors[3][3] = {{1, 0.45f, 0.2f}, {0.95f, 0.75f, 0.25f}, {1, 0.93f, 0.8f}};
   glBegin(GL_QUADS);
   for (int face = 0; face < 6; face++) {
      int axis = face / 2, side = face % 2;
      const float *color = colors[axis];
      glColor3f(color[0] * brightness, color[1] * brightness, color[2] * brightness);
      for (int corner = 0; corner < 4; corner++) {
         float at[3];
         at[axis] = (float)side;
         at[(axis + 2 - side) % 3] = corner == 1 || corner == 2 ? 1.0f : 0.0f;
         at[(axis + 1 + side) % 3] = corner >= 2 ? 1.0f : 0.0f;
         glVertex3f(at[0] - 0.5f, at[1] - 0.5f, at[2]);
      }
   }
   glEnd();
}

static void draw_mirror_and_reflection(void)
{
   glEnable(GL_STENCIL_TEST);
   begin_group("Mirror");
   glStencilFunc(GL_ALWAYS, 1, 0xff);
   glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   glStencilMask(0xff);
   glDepthMask(GL_FALSE);
   glColor3f(0.1f, 0.16f, 0.26f);
   glRectf(-1.25f, -0.75f, 1.25f, 0.75f);
   glDepthMask(GL_TRUE);
   glPopDebugGroup();

   begin_group("Reflection");
   glStencilFunc(GL_EQUAL, 1, 0xff);
   glStencilMask(0x00);
   glScalef(1, 1, -1);
   draw_cube(0.5f);
   glPopDebugGroup();
   glDisable(GL_STENCIL_TEST);
}

static void draw_frame(int frame, bool is_fixed)
{
   if (is_fixed)
      glStencilMask(0xff);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glLoadIdentity();
   glTranslatef(0, 0, -4.4f);
   glRotatef(-62, 1, 0, 0);
   glRotatef(-60 + 4 * (float)frame, 0, 0, 1);
   begin_group("Cube");
   draw_cube(1);
   glPopDebugGroup();
   draw_mirror_and_reflection();
   glFinish();
}

int main(int argc, char **argv)
{
   gl_test_restart(WIDTH, HEIGHT, NULL);
   glClearColor(0.62f, 0.7f, 0.78f, 1);
   glEnable(GL_DEPTH_TEST);
   glMatrixMode(GL_PROJECTION);
   glFrustum(-0.4, 0.4, -0.3, 0.3, 1, 10);
   glMatrixMode(GL_MODELVIEW);
   for (int frame = 1; frame <= FRAMES; frame++)
      draw_frame(frame, argc > 1 && strcmp(argv[1], "fixed") == 0);
   return glGetError() ? EXIT_FAILURE : EXIT_SUCCESS;
}
