/* glDrawPixels, glCopyPixels and glBitmap. */
#include <math.h>

#include "common.h"

static const uint32_t red_green_blue[] = {RED, GREEN, BLUE};

static void draw_three(float x, float y)
{
   glWindowPos2f(x, y);
   glDrawPixels(3, 1, GL_RGBA, PACKED, red_green_blue);
}

TEST(zooms_about_the_raster_position)
{
   clear_to(BLACK);
   draw_three(-1, 0);
   assert_row(0, 0, GREEN, BLUE, BLACK);
   glPixelZoom(-2, 1);
   draw_three(7, 1);
   assert_row(0, 1, BLACK, BLUE, BLUE, GREEN, GREEN, RED, RED, BLACK);
   glPixelZoom(1.5f, -2);
   draw_three(0.25f, 5);
   assert_row(0, 3, RED, RED, GREEN, BLUE, BLUE, BLACK);
   assert_row(0, 5, BLACK);
}

TEST(degenerate_zooms_draw_nothing)
{
   clear_to(BLACK);
   const float zooms[] = {0, NAN, 1e-30f};
   for (int i = 0; i < 3; i++) {
      glPixelZoom(zooms[i], 1);
      draw_three(1, 0);
   }
   assert_row(0, 0, BLACK, BLACK, BLACK);
}

TEST(color_indices_go_through_the_maps)
{
   glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 2, (float[]){1, 0});
   glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, (float[]){0, 1});
   glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, (float[]){1});
   glPixelTransferi(GL_INDEX_OFFSET, 1);
   glWindowPos2i(0, 0);
   glDrawPixels(3, 1, GL_COLOR_INDEX, GL_BITMAP, (uint8_t[]){0xa0});
   assert_row(0, 0, RED, GREEN, RED);
}

TEST(fragments_use_the_front_stencil_and_no_polygon_state)
{
   glClear(GL_STENCIL_BUFFER_BIT);
   glEnable(GL_STENCIL_TEST);
   glStencilFunc(GL_ALWAYS, 9, ~0u);
   glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_KEEP, GL_INCR);
   glStencilOpSeparate(GL_BACK, GL_KEEP, GL_KEEP, GL_REPLACE);
   glFrontFace(GL_CW);
   glEnable(GL_CULL_FACE);
   glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
   glPixelZoom(-1, 1);
   draw_three(3, 0);
   glWindowPos2i(0, 0);
   glBitmap(2, 1, 0, 0, 0, 0, (uint8_t[]){0x40});
   assert_int_equal(gl_test_stencil(0, 0), 1);
   assert_int_equal(gl_test_stencil(1, 0), 2);
   assert_int_equal(gl_test_stencil(3, 0), 0);
}

TEST(fragments_are_textured_and_fogged)
{
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, PACKED,
                (uint32_t[]){BLACK, 0xffff00ff});
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
   glEnable(GL_TEXTURE_2D);
   glTexCoord2f(0.75f, 0);
   draw_three(0, 0);
   assert_row(0, 0, RED, GREEN, BLACK);

   glEnable(GL_FOG);
   glFogi(GL_FOG_MODE, GL_LINEAR);
   glFogfv(GL_FOG_COLOR, (float[]){0, 0, 1, 1});
   glRasterPos3f(-1, -1, -0.2f);
   glDrawPixels(1, 1, GL_RGBA, PACKED, red_green_blue);
   assert_row(0, 0, 0xcc0033ff);
}

TEST(depths_are_tested_and_take_the_raster_color)
{
   clear_to(BLACK);
   glClearDepth(0.5);
   glClear(GL_DEPTH_BUFFER_BIT);
   glEnable(GL_DEPTH_TEST);
   glColor3f(0, 1, 0);
   glWindowPos2i(0, 0);
   glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (float[]){0.25f, 0.75f});
   assert_row(0, 0, GREEN, BLACK);
   assert_depth(0, 0, 0.25);
   assert_depth(1, 0, 0.5);
}

TEST(stencil_indices_meet_only_the_scissor_and_the_mask)
{
   glClearStencil(0xa0);
   glClear(GL_STENCIL_BUFFER_BIT);
   glEnable(GL_STENCIL_TEST);
   glStencilFunc(GL_NEVER, 0, 0);
   glStencilMask(0x0f);
   glEnable(GL_SCISSOR_TEST);
   glScissor(0, 0, 3, 1);
   glPixelZoom(2, 1);
   glWindowPos2i(0, 0);
   glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_SHORT, (GLushort[]){0x151, 0x52});
   uint8_t stencil[4];
   glReadPixels(0, 0, 4, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, stencil);
   assert_memory_equal(stencil, ((uint8_t[]){0xa1, 0xa1, 0xa2, 0xa0}), sizeof stencil);
}

TEST(copies_may_overlap_and_start_outside)
{
   clear_to(BLACK);
   draw_three(0, 0);
   glWindowPos2i(0, 0);
   glCopyPixels(-1, 0, 4, 1, GL_COLOR);
   assert_row(1, 0, RED, GREEN, BLUE, BLACK);
}

TEST(large_bitmaps_follow_the_storage_modes)
{
   enum { WIDTH = 300, HEIGHT = 140, SKIP = 3, STRIDE = 40 };
   static uint8_t bits[HEIGHT][STRIDE];
   static uint32_t pixels[HEIGHT][WIDTH];
   uint32_t seed = 1;
   for (int i = 0; i < HEIGHT * STRIDE; i++) {
      seed = seed * 1664525 + 1013904223;
      bits[i / STRIDE][i % STRIDE] = (uint8_t)(seed >> 24);
   }
   gl_test_restart(WIDTH, HEIGHT, NULL);
   clear_to(BLACK);
   glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
   glPixelStorei(GL_UNPACK_ROW_LENGTH, STRIDE * 8);
   glPixelStorei(GL_UNPACK_SKIP_PIXELS, SKIP);
   glWindowPos2i(0, 0);
   glBitmap(WIDTH + 2, HEIGHT, 2, 0, 0, 0, bits[0]);

   glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, PACKED, pixels);
   for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
         int bit = x + 2 + SKIP;
         assert_int_equal(pixels[y][x], bits[y][bit / 8] >> bit % 8 & 1 ? WHITE : BLACK);
      }
   }
}

TEST(lists_keep_the_image_as_it_was_unpacked)
{
   clear_to(BLACK);
   uint8_t bits[4] = {0x14};
   glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
   glNewList(1, GL_COMPILE);
   glBitmap(3, 1, 0, 0, 4, 0, bits);
   glEndList();
   bits[0] = 0;
   glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
   glWindowPos2i(0, 0);
   glCallList(1);
   glCallList(1);
   assert_row(0, 0, WHITE, BLACK, WHITE, BLACK, WHITE, BLACK, WHITE, BLACK);
}

TEST(feedback_takes_the_place_of_pixels)
{
   clear_to(BLACK);
   float buffer[6];
   glFeedbackBuffer(6, GL_2D, buffer);
   glRenderMode(GL_FEEDBACK);
   draw_three(1, 2);
   glBitmap(1, 1, 0, 0, 0, 0, (uint8_t[]){0x80});
   assert_int_equal(glRenderMode(GL_RENDER), 6);
   assert_memory_equal(buffer, ((float[]){GL_DRAW_PIXEL_TOKEN, 1, 2, GL_BITMAP_TOKEN, 1, 2}),
                       sizeof buffer);
   assert_row(1, 2, BLACK);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(zooms_about_the_raster_position),
      gl_unit_test(degenerate_zooms_draw_nothing),
      gl_unit_test(color_indices_go_through_the_maps),
      gl_unit_test(fragments_use_the_front_stencil_and_no_polygon_state),
      gl_unit_test(fragments_are_textured_and_fogged),
      gl_unit_test(depths_are_tested_and_take_the_raster_color),
      gl_unit_test(stencil_indices_meet_only_the_scissor_and_the_mask),
      gl_unit_test(copies_may_overlap_and_start_outside),
      gl_unit_test(large_bitmaps_follow_the_storage_modes),
      gl_unit_test(lists_keep_the_image_as_it_was_unpacked),
      gl_unit_test(feedback_takes_the_place_of_pixels),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
