/* OSMesa as a program uses it. With ON_MESA this is linked to Mesa's library instead, which shows
 * that the shared tests, and our header, say what Mesa does. */
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define GL_GLEXT_PROTOTYPES
#include "winsys/osmesa/osmesa.h"

/* As the words of an RGBA buffer. */
#define RED 0xff0000ffu
#define GREEN 0xff00ff00u
#define BLUE 0xffff0000u
#define UNTOUCHED 0xeeeeeeeeu

static uint32_t memory[64], other[64];
static OSMesaContext context;

#define assert_words(actual, ...) \
   assert_memory_equal(actual, ((uint32_t[]){__VA_ARGS__}), sizeof((uint32_t[]){__VA_ARGS__}))

static void wipe(void)
{
   memset(memory, 0xee, sizeof memory);
   memset(other, 0xee, sizeof other);
}

static int destroy_context(void **state)
{
   (void)state;
   OSMesaDestroyContext(context);
   context = NULL;
   return 0;
}

static void bind(void *buffer, int width, int height)
{
   assert_true(OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, width, height));
}

static void replace_context(OSMesaContext next)
{
   destroy_context(NULL);
   wipe();
   assert_non_null(context = next);
}

static int bind_two_by_two(void **state)
{
   (void)state;
   replace_context(OSMesaCreateContext(OSMESA_RGBA, NULL));
   bind(memory, 2, 2);
   return 0;
}

static void clear(uint32_t color)
{
   glClearColor(color & 1, color >> 8 & 1, color >> 16 & 1, 1);
   glClear(GL_COLOR_BUFFER_BIT);
}

static void only_first_pixel(void)
{
   glEnable(GL_SCISSOR_TEST);
   glScissor(0, 0, 1, 1);
}

static GLint integer(void (*get)(GLenum, GLint *), GLenum pname)
{
   GLint values[4] = {-1};
   get(pname, values);
   return values[0];
}

static void get_osmesa(GLenum pname, GLint *value)
{
   OSMesaGetIntegerv((GLint)pname, value);
}

static float component(GLenum type, size_t i)
{
   float value;
   uint16_t wide;
   memcpy(&value, (char *)memory + i * sizeof value, sizeof value);
   memcpy(&wide, (char *)memory + i * sizeof wide, sizeof wide);
   return type == GL_FLOAT            ? value
          : type == GL_UNSIGNED_SHORT ? (float)wide / 65535
                                      : (float)((uint8_t *)memory)[i] / 255;
}

/* Two rows of three pixels, so that rows of three bytes a pixel would show any padding. */
static void check_layout(GLenum format, GLenum type, const char *order)
{
   static const char names[] = "RGBA";
   static const float color[] = {0.2f, 0.4f, 0.6f, 0.8f};
   replace_context(OSMesaCreateContext(format, NULL));
   assert_true(OSMesaMakeCurrent(context, memory, type, 3, 2));
   glClearColor(color[0], color[1], color[2], color[3]);
   glClear(GL_COLOR_BUFFER_BIT);
   glFinish();

   size_t count = strlen(order), size = type == GL_FLOAT ? 4 : type == GL_UNSIGNED_SHORT ? 2 : 1;
   for (size_t i = 0; i < 6 * count; i++)
      assert_float_equal(component(type, i), color[strchr(names, order[i % count]) - names], 1e-6f);
   assert_int_equal(((uint8_t *)memory)[6 * count * size], 0xee);
   assert_int_equal(integer(glGetIntegerv, GL_RED_BITS), 8 * size);
   assert_int_equal(integer(glGetIntegerv, GL_ALPHA_BITS), count == 4 ? 8 * size : 0);
   assert_int_equal(integer(get_osmesa, OSMESA_FORMAT), format);
   assert_int_equal(integer(get_osmesa, OSMESA_TYPE), type);
}

static void formats_and_types(void **state)
{
   (void)state;
   check_layout(OSMESA_RGBA, GL_UNSIGNED_BYTE, "RGBA");
   check_layout(OSMESA_BGRA, GL_UNSIGNED_BYTE, "BGRA");
   check_layout(OSMESA_ARGB, GL_UNSIGNED_BYTE, "ARGB");
   check_layout(OSMESA_RGB, GL_UNSIGNED_BYTE, "RGB");
   check_layout(OSMESA_RGBA, GL_UNSIGNED_SHORT, "RGBA");
   check_layout(OSMESA_RGBA, GL_FLOAT, "RGBA");
   check_layout(OSMESA_RGB, GL_FLOAT, "RGB");

   replace_context(OSMesaCreateContext(OSMESA_RGB_565, NULL));
   assert_false(OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 2, 1));
   assert_true(OSMesaMakeCurrent(context, memory, GL_UNSIGNED_SHORT_5_6_5, 2, 1));
   clear(RED);
   glFinish();
   assert_words(memory, 0xf800f800, UNTOUCHED);

   replace_context(OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL));
   assert_false(OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 1, 1));
   assert_null(OSMesaCreateContext(77, NULL));
}

static void other_buffers(void **state)
{
   (void)state;
   static const struct {
      int asked[3], given[3];
   } cases[] = {{{0, 0, 0}, {0, 0, 0}}, {{16, 0, 0}, {16, 0, 0}},  {{16, 8, 0}, {24, 8, 0}},
                {{0, 8, 0}, {0, 8, 0}}, {{32, 0, 8}, {24, 0, 16}}, {{24, 1, 16}, {24, 8, 16}}};
   for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
      const int *asked = cases[i].asked, *given = cases[i].given;
      replace_context(OSMesaCreateContextExt(OSMESA_RGBA, asked[0], asked[1], asked[2], NULL));
      bind(memory, 1, 1);
      assert_int_equal(integer(glGetIntegerv, GL_DEPTH_BITS), given[0]);
      assert_int_equal(integer(glGetIntegerv, GL_STENCIL_BITS), given[1]);
      assert_int_equal(integer(glGetIntegerv, GL_ACCUM_RED_BITS), given[2]);

      glClearStencil(5);
      glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
      glFinish();
      GLint width, height, bytes;
      void *depth;
      assert_int_equal(OSMesaGetDepthBuffer(context, &width, &height, &bytes, &depth), !!given[0]);
      assert_int_equal(bytes, given[0] == 24 ? 4 : given[0] / 8);
      uint32_t expected = given[1] ? 0x05ffffff : 0xffffff;
      if (given[0])
         assert_memory_equal(depth, &expected, (size_t)bytes);
      else
         assert_null(depth);
   }
   assert_null(OSMesaCreateContextExt(OSMESA_RGBA, -1, 0, 0, NULL));
}

static OSMesaContext create_version(int profile, int major, int minor)
{
   const int attributes[] = {
      OSMESA_PROFILE, profile, OSMESA_CONTEXT_MAJOR_VERSION, major, OSMESA_CONTEXT_MINOR_VERSION,
      minor,          0};
   return OSMesaCreateContextAttribs(attributes, NULL);
}

static void profiles_and_versions(void **state)
{
   (void)state;
   for (int major = 1; major <= 3; major++) {
      replace_context(create_version(OSMESA_CORE_PROFILE, major, 3));
      bind(memory, 1, 1);
      assert_int_equal(integer(glGetIntegerv, GL_CONTEXT_PROFILE_MASK),
                       GL_CONTEXT_CORE_PROFILE_BIT);
      clear(GREEN);
      glFinish();
      assert_words(memory, GREEN);
   }
   replace_context(create_version(OSMESA_COMPAT_PROFILE, 3, 3));
   bind(memory, 1, 1);
   assert_int_equal(integer(glGetIntegerv, GL_CONTEXT_PROFILE_MASK),
                    GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
   assert_int_equal(integer(glGetIntegerv, GL_DEPTH_BITS), 0);

   assert_null(create_version(OSMESA_CORE_PROFILE, 9, 0));
   assert_null(create_version(OSMESA_COMPAT_PROFILE, 0, 0));
   assert_null(create_version(OSMESA_COMPAT_PROFILE, 2, -1));
   assert_null(create_version(7, 3, 3));
   assert_null(OSMesaCreateContextAttribs((const int[]){0x99, 1, 0}, NULL));
}

static void a_flush_after_drawing_writes_the_whole_picture(void **state)
{
   (void)state;
   glFinish();
   clear(RED);
   assert_words(memory, UNTOUCHED);
   glFlush();
   assert_words(memory, RED, RED, RED, RED, UNTOUCHED);

   wipe();
   glFinish();
   assert_words(memory, UNTOUCHED);
   glColor3f(0, 1, 0);
   glRectf(-1, -1, 0, 0);
   glFinish();
   assert_words(memory, GREEN, RED, RED, RED);
}

static void row_length_and_direction(void **state)
{
   (void)state;
   clear(RED);
   only_first_pixel();
   clear(BLUE);
   OSMesaPixelStore(OSMESA_ROW_LENGTH, 3);
   OSMesaPixelStore(OSMESA_Y_UP, 0);
   glFinish();
   assert_words(memory, RED, RED, UNTOUCHED, BLUE, RED, UNTOUCHED);
   assert_int_equal(integer(get_osmesa, OSMESA_ROW_LENGTH), 3);
   assert_int_equal(integer(get_osmesa, OSMESA_Y_UP), 0);
}

static void new_memory_keeps_the_picture_and_spares_the_old(void **state)
{
   (void)state;
   clear(RED);
   bind(other, 2, 2);
   glFinish();
   assert_words(other, RED, RED, RED, RED);

   clear(GREEN);
   bind(other + 8, 3, 1);
   clear(BLUE);
   glFinish();
   assert_words(memory, UNTOUCHED);
   assert_words(other, RED);
   assert_words(other + 8, BLUE, BLUE, BLUE, UNTOUCHED);

   GLint viewport[4], width, height, format;
   void *buffer;
   glGetIntegerv(GL_VIEWPORT, viewport);
   assert_words(viewport, 0, 0, 2, 2);
   assert_true(OSMesaGetColorBuffer(context, &width, &height, &format, &buffer));
   assert_true(width == 3 && height == 1 && format == OSMESA_RGBA && buffer == other + 8);
   assert_int_equal(integer(get_osmesa, OSMESA_WIDTH), 3);
   assert_int_equal(integer(get_osmesa, OSMESA_HEIGHT), 1);
}

static void releasing_writes_and_destroying_does_not(void **state)
{
   clear(RED);
   assert_true(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0));
   assert_null(OSMesaGetCurrentContext());
   assert_words(memory, RED);

   bind(memory, 2, 2);
   assert_ptr_equal(OSMesaGetCurrentContext(), context);
   clear(GREEN);
   destroy_context(state);
   assert_null(OSMesaGetCurrentContext());
   assert_words(memory, RED);
}

static void contexts_share_objects(void **state)
{
   (void)state;
   GLuint list = glGenLists(1);
   glNewList(list, GL_COMPILE);
   clear(BLUE);
   glEndList();
   clear(RED);

   OSMesaContext first = context;
   context = OSMesaCreateContext(OSMESA_RGBA, first);
   bind(other, 1, 1);
   assert_words(memory, RED);
   OSMesaDestroyContext(first);
   glCallList(list);
   glFinish();
   assert_words(other, BLUE);
}

static void *draw_and_end(void *color)
{
   if (OSMesaMakeCurrent(context, other, GL_UNSIGNED_BYTE, 2, 2)) {
      clear(*(uint32_t *)color);
      glFinish();
      clear(BLUE);
   }
   return NULL;
}

static void a_thread_may_take_the_context_and_end_with_it(void **state)
{
   (void)state;
   pthread_t thread;
   assert_int_equal(pthread_create(&thread, NULL, draw_and_end, &(uint32_t){GREEN}), 0);
   pthread_join(thread, NULL);
   assert_words(other, GREEN);

   bind(memory, 2, 2);
   clear(RED);
   glFinish();
   assert_words(memory, RED);
   assert_words(other, GREEN);
}

static void the_depth_copy_follows_flushes(void **state)
{
   (void)state;
   GLint width, height, bytes;
   void *depth;
   glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glFinish();
   assert_true(OSMesaGetDepthBuffer(context, &width, &height, &bytes, &depth));
   assert_true(width == 2 && height == 2 && bytes == 4);

   OSMesaPixelStore(OSMESA_Y_UP, 0);
   only_first_pixel();
   glClearDepth(0);
   glClear(GL_DEPTH_BUFFER_BIT);
   glFinish();
   assert_words(depth, 0, 0xffffff, 0xffffff, 0xffffff);
}

static void back_names_the_one_buffer(void **state)
{
   (void)state;
   assert_int_equal(integer(glGetIntegerv, GL_DOUBLEBUFFER), 0);
   glDrawBuffer(GL_BACK);
   glReadBuffer(GL_BACK);
   clear(GREEN);
   glFinish();
   glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, other);
   assert_int_equal(glGetError(), GL_NO_ERROR);
   assert_words(memory, GREEN);
   assert_words(other, GREEN);
}

static void float_colors_are_clamped_on_request(void **state)
{
   (void)state;
   replace_context(OSMesaCreateContext(OSMESA_RGBA, NULL));
   assert_true(OSMesaMakeCurrent(context, memory, GL_FLOAT, 1, 1));
   glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
   glColor3f(2, 0, 0);
   for (int clamp = 1; clamp >= 0; clamp--) {
      OSMesaColorClamp((GLboolean)clamp);
      assert_int_equal(integer(glGetIntegerv, GL_CLAMP_FRAGMENT_COLOR),
                       clamp ? GL_TRUE : GL_FIXED_ONLY);
#ifndef ON_MESA /* where the state changes, but not the picture */
      glRectf(-1, -1, 1, 1);
      glFinish();
      assert_float_equal(component(GL_FLOAT, 0), clamp ? 1.0f : 2.0f, 1e-6f);
#endif
   }
}

static void filters(void **state)
{
   (void)state;
   static const struct {
      const char *name;
      uint32_t result;
   } cases[] = {{"pp_nored", 0xc8643200},
                {"pp_nogreen", 0xc8640096},
                {"pp_noblue", 0xc8003296},
                {"pp_celshade", 0x783c1e5a},
                {"none", 0xc8643296}};
   for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
      replace_context(OSMesaCreateContext(OSMESA_RGBA, NULL));
      OSMesaPostprocess(context, "pp_nored", 1);
      OSMesaPostprocess(context, "pp_nored", 0);
      OSMesaPostprocess(context, cases[i].name, 1);
      bind(memory, 1, 1);
      OSMesaPostprocess(context, "pp_noblue", 1);
      glClearColor(150 / 255.0f, 50 / 255.0f, 100 / 255.0f, 200 / 255.0f);
      glClear(GL_COLOR_BUFFER_BIT);
      glFinish();
      assert_words(memory, cases[i].result);
   }
}

static void functions_by_name(void **state)
{
   (void)state;
   void (*found)(void) = OSMesaGetProcAddress("OSMesaGetCurrentContext");
   OSMesaContext (*get_context)(void) = (OSMesaContext(*)(void))found;
   assert_ptr_equal(get_context(), context);
   clear(RED);
   OSMesaGetProcAddress("glFinish")();
   assert_words(memory, RED);
   assert_null(OSMesaGetProcAddress("eglGetError"));
   assert_null(OSMesaGetProcAddress("nothing"));
}

static void a_refused_binding_changes_nothing(void **state)
{
   (void)state;
   assert_false(OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 1, 1));
   assert_false(OSMesaMakeCurrent(NULL, other, GL_UNSIGNED_BYTE, 1, 1));
   assert_false(OSMesaMakeCurrent(context, other, GL_UNSIGNED_BYTE, 0, 1));
   assert_false(OSMesaMakeCurrent(context, other, GL_UNSIGNED_BYTE, 1, -1));
   assert_false(OSMesaMakeCurrent(context, other, GL_INT, 1, 1));
   clear(RED);
   glFinish();
   assert_words(memory, RED, RED, RED, RED);
}

#ifndef ON_MESA

/* Mesa 22.3 refuses these, or ignores their order. */
static void the_remaining_formats_and_types(void **state)
{
   (void)state;
   check_layout(OSMESA_BGR, GL_UNSIGNED_BYTE, "BGR");
   check_layout(OSMESA_RGB, GL_UNSIGNED_SHORT, "RGB");
   for (int i = 0; i < 2; i++) {
      GLenum type = i ? GL_FLOAT : GL_UNSIGNED_SHORT;
      check_layout(OSMESA_BGRA, type, "BGRA");
      check_layout(OSMESA_ARGB, type, "ARGB");
      check_layout(OSMESA_BGR, type, "BGR");
   }
}

/* Two stairs of four pixels become the slope through their middles. */
static void check_smoothing(const char *filter, bool stairs_have_depth, const uint8_t reds[4])
{
   replace_context(OSMesaCreateContext(OSMESA_RGBA, NULL));
   OSMesaPostprocess(context, filter, 8);
   bind(memory, 8, 3);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
   glEnable(GL_DEPTH_TEST);
   glDepthMask(stairs_have_depth);
   glOrtho(0, 8, 0, 3, -1, 1);
   glRecti(0, 0, 8, 1);
   glRecti(4, 1, 8, 2);
   glFinish();
   assert_int_equal(memory[8 + 2] & 0xff, reds[0]);
   assert_int_equal(memory[8 + 3] & 0xff, reds[1]);
   assert_int_equal(memory[8 + 5] & 0xff, reds[2]);
   assert_int_equal(memory[8 + 6] & 0xff, reds[3]);
}

static void antialiasing_filters(void **state)
{
   (void)state;
   /* 1/8 and 3/8 lie under the slope, and the riser takes 1/8 more at its end. */
   static const uint8_t smooth[] = {32, 128, 223, 255}, sharp[] = {0, 0, 255, 255};
   check_smoothing("pp_jimenezmlaa_color", false, smooth);
   check_smoothing("pp_jimenezmlaa", true, smooth);
   check_smoothing("pp_jimenezmlaa", false, sharp);
}

static void misuse_is_harmless(void **state)
{
   int too_wide = integer(get_osmesa, OSMESA_MAX_WIDTH) + 1;
   assert_false(OSMesaMakeCurrent(context, other, GL_UNSIGNED_BYTE, too_wide, 1));
   OSMesaPixelStore(OSMESA_ROW_LENGTH, -1);
   assert_int_equal(integer(get_osmesa, OSMESA_ROW_LENGTH), 0);
   assert_true(OSMesaGetDepthBuffer(context, NULL, NULL, NULL, NULL));

   OSMesaContext gone = context;
   destroy_context(state);
   OSMesaDestroyContext(gone);
   OSMesaPostprocess(gone, "pp_nored", 1);
   OSMesaPixelStore(OSMESA_Y_UP, 0);
   OSMesaColorClamp(GL_TRUE);
   assert_false(OSMesaMakeCurrent(gone, memory, GL_UNSIGNED_BYTE, 1, 1));
   assert_false(OSMesaGetColorBuffer(gone, NULL, NULL, NULL, NULL));
   assert_null(OSMesaCreateContext(OSMESA_RGBA, gone));
   assert_int_equal(integer(get_osmesa, OSMESA_FORMAT), 0);

   replace_context(OSMesaCreateContextAttribs(NULL, NULL));
   assert_false(OSMesaGetDepthBuffer(context, NULL, NULL, NULL, NULL));
}

#endif

#define TEST(function) cmocka_unit_test_setup_teardown(function, bind_two_by_two, destroy_context)

int main(void)
{
   const struct CMUnitTest tests[] = {
      TEST(formats_and_types),
      TEST(other_buffers),
      TEST(profiles_and_versions),
      TEST(a_flush_after_drawing_writes_the_whole_picture),
      TEST(row_length_and_direction),
      TEST(new_memory_keeps_the_picture_and_spares_the_old),
      TEST(releasing_writes_and_destroying_does_not),
      TEST(contexts_share_objects),
      TEST(a_thread_may_take_the_context_and_end_with_it),
      TEST(the_depth_copy_follows_flushes),
      TEST(back_names_the_one_buffer),
      TEST(float_colors_are_clamped_on_request),
      TEST(filters),
      TEST(functions_by_name),
      TEST(a_refused_binding_changes_nothing),
#ifndef ON_MESA
      TEST(the_remaining_formats_and_types),
      TEST(antialiasing_filters),
      TEST(misuse_is_harmless),
#endif
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
