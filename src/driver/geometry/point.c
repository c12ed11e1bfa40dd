#include "driver/geometry/point.h"

#include <math.h>

#include "driver/geometry/capture.h"
#include "driver/geometry/shape.h"

static float point_size(const struct sp_draw *draw, const struct sp_vertex *vertex)
{
   unsigned row = draw->pipeline->layout.row[IR_SLOT_POINT_SIZE][0];
   float size =
      draw->pipeline->sizes_points ? sp_row(vertex->rows, row) : draw->setup->rasterizer.point_size;
   bool may_be_thin = draw->setup->multisample || draw->setup->rasterizer.point_smooth;
   return CLAMP(size, may_be_thin ? 1.0f / 16 : 1.0f, SP_MAX_POINT_SIZE);
}

/* The pixels whose centres are in a square, its left and bottom sides included. */
static struct sp_rect pixels_in_square(int32_t x, int32_t y, int32_t half)
{
   int32_t round = SP_SUBPIXELS / 2 - 1;
   return (struct sp_rect){
      (x - half + round) >> SP_SUBPIXEL_BITS, (y - half + round) >> SP_SUBPIXEL_BITS,
      (x + half + round) >> SP_SUBPIXEL_BITS, (y + half + round) >> SP_SUBPIXEL_BITS};
}

void sp_set_up_point(struct sp_geometry *geometry, const struct sp_vertex *vertex, unsigned facing)
{
   const struct sp_setup *setup = geometry->draw->setup;
   if (setup->sink) {
      sp_capture(geometry, vertex, 1, facing);
      return;
   }
   bool sprite = setup->rasterizer.point_quad_rasterization;
   bool smooth = setup->rasterizer.point_smooth && !sprite && !setup->multisample;
   bool aliased = !sprite && !smooth && !setup->multisample;
   float size = point_size(geometry->draw, vertex);
   if (aliased)
      size = fmaxf(floorf(size + 0.5f), 1);

   int32_t x = vertex->window.x, y = vertex->window.y,
           half = (int32_t)lrintf(size * (SP_SUBPIXELS / 2.0f));
   int32_t up = setup->rasterizer.sprite_coord_mode == PIPE_SPRITE_COORD_LOWER_LEFT ? 1 : -1;
   const struct sp_primitive model = {
      .origin = {(float)(x - half) / SP_SUBPIXELS, (float)(y - up * half) / SP_SUBPIXELS},
      .z = vertex->window.z,
      .weight_slope = {{1 / size, 0}, {0, (float)up / size}},
      .flags = facing | SP_PRIMITIVE_POINT | (smooth ? SP_PRIMITIVE_SMOOTH : 0),
      .vertex = vertex->rows,
   };
   if (setup->multisample) {
      const int32_t corners[4][2] = {
         {x - half, y - half}, {x + half, y - half}, {x + half, y + half}, {x - half, y + half}};
      sp_add_quad(geometry, &model, corners);
   } else if (aliased) { /* OpenGL 1.5, 3.3.1, truncates, so a tie goes up and to the right */
      sp_add_box(geometry, &model, pixels_in_square(x + 1, y + 1, half));
   } else {
      sp_add_box(geometry, &model, pixels_in_square(x, y, smooth ? half + SP_SUBPIXELS / 2 : half));
   }
}

void sp_draw_point(struct sp_geometry *geometry, unsigned point)
{
   struct sp_vertex vertex = sp_corner_vertex(geometry, point);
   uint32_t ignored = geometry->draw->setup->rasterizer.point_tri_clip ? SP_CLIP_SIDES : 0;
   if (!(vertex.window.outside & ~ignored) && sp_row(vertex.rows, SP_ROW_POSITION + 3) > 0)
      sp_set_up_point(geometry, &vertex, 0);
}
