/* A program like any other, linked to the system's libraries: it draws through the stencil test on
 * EGL's default display, then prints what it learnt of its driver, one "name: value" a line. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <EGL/egl.h>
#include <GL/gl.h>

static int make_current(void)
{
   static const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT,  EGL_RENDERABLE_TYPE,
                                   EGL_OPENGL_BIT,   EGL_STENCIL_SIZE, 8,
                                   EGL_NONE};
   static const EGLint size[] = {EGL_WIDTH, 16, EGL_HEIGHT, 16, EGL_NONE};
   EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
   EGLConfig config;
   EGLint count = 0;
   if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
       !eglChooseConfig(display, wanted, &config, 1, &count) || !count)
      return 0;
   EGLSurface surface = eglCreatePbufferSurface(display, config, size);
   EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
   return context && eglMakeCurrent(display, surface, surface, context);
}

/* Counts two overlapping rectangles into a buffer of 40s. */
static unsigned draw(void)
{
   glClearStencil(40);
   glClear(GL_STENCIL_BUFFER_BIT);
   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
   glRectf(-1, -1, 0.5f, 0.5f);
   glRectf(-0.5f, -0.5f, 1, 1);
   GLubyte value = 0;
   glReadPixels(8, 8, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &value);
   return value;
}

static void print_mapped_files(void)
{
   FILE *maps = fopen("/proc/self/maps", "r");
   if (!maps)
      return;
   printf("mapped:");
   char line[4200];
   while (fgets(line, sizeof line, maps)) {
      const char *path = strchr(line, '/');
      if (path)
         printf("\t%.*s", (int)strcspn(path, "\n"), path);
   }
   printf("\n");
   fclose(maps);
}

int main(void)
{
   if (!make_current()) {
      fprintf(stderr, "no context: EGL error 0x%x\n", eglGetError());
      return EXIT_FAILURE;
   }
   printf("renderer: %s\n", glGetString(GL_RENDERER));
   printf("version: %s\n", glGetString(GL_VERSION));
   printf("extensions: %s\n", glGetString(GL_EXTENSIONS));
   printf("stencil: %u\n", draw());
   print_mapped_files();
   return EXIT_SUCCESS;
}
