/* Ten thousand contexts come and go, and the process does not grow. */
#include <dirent.h>
#include <malloc.h>
#include <pthread.h>

#include "scene.h"
#include "support/gl_test.h"

#define CONTEXTS 10000
#define WARM_UP 500

/* For a compile that is under way; it is less than the smallest block for every fourth context.
 * malloc would count its per-thread lists as in use too, so meson.build turns them off. */
#define HEAP_SLACK 65536
/* For the stacks and heaps of threads that start late, and for the compiler's socket. */
#define MAPPING_SLACK 16
#define FILE_SLACK 2

struct usage {
   size_t heap, mappings, files, threads;
};

static size_t count_entries(const char *path)
{
   size_t count = 0;
   DIR *folder = opendir(path);
   assert_non_null(folder);
   while (readdir(folder))
      count++;
   closedir(folder);
   return count;
}

static struct usage measure(void)
{
   struct mallinfo2 heap = mallinfo2();
   struct usage usage = {heap.uordblks + heap.hblkhd, 0, count_entries("/proc/self/fd"),
                         count_entries("/proc/self/task")};
   FILE *maps = fopen("/proc/self/maps", "re");
   assert_non_null(maps);
   for (int c; (c = fgetc(maps)) != EOF;)
      usage.mappings += c == '\n';
   fclose(maps);
   return usage;
}

/* The objects are left for the share group to free. */
static void leave_objects(void)
{
   GLuint name;
   glGenBuffers(1, &name);
   glBindBuffer(GL_ARRAY_BUFFER, name);
   glBufferData(GL_ARRAY_BUFFER, 100, NULL, GL_STATIC_DRAW);
   glGenTextures(1, &name);
   glBindTexture(GL_TEXTURE_2D, name);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
   glCreateShader(GL_VERTEX_SHADER);
   glPushAttrib(GL_ALL_ATTRIB_BITS);
   glNewList(1, GL_COMPILE);
   glRecti(0, 0, 1, 1);
}

/* The context is destroyed while it is current, and goes when the thread ends. */
static void *abandon_context(void *share)
{
   struct canvas canvas = canvas_open(share);
   glRecti(0, 0, 1, 1);
   REQUIRE(eglDestroyContext(canvas_display(), canvas.context) &&
           eglDestroySurface(canvas_display(), canvas.surface));
   return NULL;
}

/* Each round makes two contexts. */
static void come_and_go(unsigned contexts)
{
   for (unsigned round = 0; round < contexts / 2; round++) {
      struct canvas first = canvas_open(EGL_NO_CONTEXT);
      if (round % 200 == 0)
         scene_draw();
      leave_objects();
      if (round % 10 == 0) {
         pthread_t thread;
         assert_int_equal(pthread_create(&thread, NULL, abandon_context, first.context), 0);
         pthread_join(thread, NULL);
         canvas_close(first);
         continue;
      }
      struct canvas second = canvas_open(first.context);
      REQUIRE(eglDestroyContext(canvas_display(), first.context) &&
              eglDestroySurface(canvas_display(), first.surface));
      glClearColor(0, 1, 0, 1);
      glClear(GL_COLOR_BUFFER_BIT);
      assert_int_equal(canvas_pixel(0, 0), 0x00ff00ff);
      canvas_close(second);
   }
}

static void the_process_does_not_grow(UNUSED void **state)
{
   come_and_go(WARM_UP);
   struct usage before = measure();
   come_and_go(CONTEXTS);
   struct usage after = measure();
   print_message("heap %zu to %zu bytes, %zu to %zu mappings\n", before.heap, after.heap,
                 before.mappings, after.mappings);
   assert_in_range(after.heap, 0, before.heap + HEAP_SLACK);
   assert_in_range(after.mappings, 0, before.mappings + MAPPING_SLACK);
   assert_in_range(after.files, 0, before.files + FILE_SLACK);
   assert_in_range(after.threads, 0, before.threads + 1);
}

int main(void)
{
   const struct CMUnitTest tests[] = {cmocka_unit_test(the_process_does_not_grow)};
   return cmocka_run_group_tests(tests, NULL, NULL);
}
