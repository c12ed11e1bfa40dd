/* glBitmap. The bits travel as shader constants, so a glyph is one small draw and no texture. */
#include "gl/framebuffer/pixel/image.h"
#include "gl/vertex/vertex.h"
#include "state_tracker/framebuffer/pixel/rectangle.h"

/* A raster position that should be whole often comes out of the transformation a little below. */
#define ROUNDING_SLACK 1e-4

static bool draw_piece(struct st_context *st, const struct gl_client_image *image,
                       const struct st_axis axis[2])
{
   int width = axis[0].end - axis[0].first, height = axis[1].end - axis[1].first;
   struct st_bitmap bitmap;
   bitmap.stride = DIV_ROUND_UP(width, 32) * (int)sizeof(uint32_t);
   memset(bitmap.bits, 0, (size_t)bitmap.stride * height);
   for (int y = 0; y < height; y++)
      gl_image_get_bits(image, axis[0].from_first, axis[1].from_first + y, 0, width,
                        &bitmap.bits[(size_t)y * bitmap.stride]);
   return st_draw_bitmap(st, &bitmap, axis);
}

static bool draw(struct st_context *st, const struct gl_client_image *image, const float origin[2])
{
   const struct pipe_scissor_state box = st_scissor_bounds(st);
   const int size[2] = {image->width, image->height};
   struct st_axis whole[2];
   for (unsigned c = 0; c < 2; c++) {
      double corner = floor(st->vertex.raster.window[c] + ROUNDING_SLACK - origin[c]);
      whole[c] = (struct st_axis){.from_length = size[c], .to = corner, .to_length = size[c]};
   }
   if (!st_axis_clip(&whole[0], 0, size[0], box.minx, box.maxx) ||
       !st_axis_clip(&whole[1], 0, size[1], box.miny, box.maxy))
      return true;

   for (int y = whole[1].first; y < whole[1].end; y += ST_BITMAP_HEIGHT) {
      for (int x = whole[0].first; x < whole[0].end; x += ST_BITMAP_WIDTH) {
         struct st_axis piece[2] = {whole[0], whole[1]};
         piece[0].first = x;
         piece[0].end = MIN2(x + ST_BITMAP_WIDTH, whole[0].end);
         piece[0].from_first += x - whole[0].first;
         piece[1].first = y;
         piece[1].end = MIN2(y + ST_BITMAP_HEIGHT, whole[1].end);
         piece[1].from_first += y - whole[1].first;
         if (!draw_piece(st, image, piece))
            return false;
      }
   }
   return true;
}

void gl_Bitmap(struct gl_context *ctx, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
               GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
   if (width < 0 || height < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "width = %d, height = %d", width, height);
      return;
   }
   struct st_raster_position *raster = &ctx->st.vertex.raster;
   struct gl_client_image image = {
      .layout = gl_bitmap_layout, .dimensions = 2, .width = width, .height = height, .depth = 1};
   if (!gl_may_draw(ctx) ||
       !gl_image_locate(ctx, &image, GL_IMAGE_UNPACK, bitmap, GL_IMAGE_UNBOUNDED) || !raster->valid)
      return;

   if (!gl_render_mode_takes_pixels(ctx, GL_BITMAP_TOKEN) && image.data &&
       !draw(&ctx->st, &image, (float[]){xorig, yorig}))
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot draw the bitmap");
   raster->window[0] += xmove;
   raster->window[1] += ymove;
}
