/* OES_draw_texture: a rectangle in window space that shows the crop rectangle of each texture. */
#include "gl/vertex/vertex.h"
#include "state_tracker/framebuffer/pixel/rectangle.h"

static void crop_unit(struct st_texture *texture, float start[4], float extent[2])
{
   util_lock(&texture->lock);
   const struct st_image_size *size = &texture->images[0][texture->first_level].size;
   const float length[2] = {(float)MAX2(size->width, 1), (float)MAX2(size->height, 1)};
   for (unsigned c = 0; c < 2; c++) {
      start[c] = (float)texture->params.crop_rect[c] / length[c];
      extent[c] = (float)texture->params.crop_rect[2 + c] / length[c];
   }
   util_unlock(&texture->lock);
   start[3] = 1;
}

void gl_DrawTexfOES(struct gl_context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat width,
                    GLfloat height)
{
   struct st_context *st = &ctx->st;
   if (!(width > 0 && height > 0)) {
      gl_error(ctx, GL_INVALID_VALUE, "the width and the height must be positive");
      return;
   }
   if (!gl_may_draw(ctx))
      return;
   const struct pipe_scissor_state box = st_scissor_bounds(st);
   struct st_axis axis[2] = {{.from_length = 1, .to = x, .to_length = width},
                             {.from_length = 1, .to = y, .to_length = height}};
   if (!st_axis_clip(&axis[0], 0, 1, box.minx, box.maxx) ||
       !st_axis_clip(&axis[1], 0, 1, box.miny, box.maxy))
      return;

   const double *range = st->viewport.depth_range;
   struct st_raster_position raster = {
      .window[2] = (float)(range[0] + CLAMP(z, 0.0f, 1.0f) * (range[1] - range[0]))};
   for (unsigned c = 0; c < 4; c++)
      raster.color[0][c] = CLAMP(st->vertex.current[ST_ATTRIB_COLOR0].f[c], 0.0f, 1.0f);
   float extent[ST_MAX_TEXCOORDS][2];
   for (unsigned unit = 0; unit < ST_MAX_TEXCOORDS; unit++)
      crop_unit(st->texture.units[unit].bound[ST_TEXTURE_2D], raster.texcoord[unit], extent[unit]);
   if (!st_draw_textures(st, &raster, extent, axis))
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot draw the rectangle");
}

void gl_DrawTexfvOES(struct gl_context *ctx, const GLfloat *coords)
{
   gl_DrawTexfOES(ctx, coords[0], coords[1], coords[2], coords[3], coords[4]);
}

/* `one` is the value that stands for 1.0. */
#define DEFINE_DRAW_TEXTURE(suffix, type, one)                                              \
   void gl_DrawTex##suffix##OES(struct gl_context *ctx, type x, type y, type z, type width, \
                                type height)                                                \
   {                                                                                        \
      gl_DrawTexfOES(ctx, (float)x / (one), (float)y / (one), (float)z / (one),             \
                     (float)width / (one), (float)height / (one));                          \
   }                                                                                        \
   void gl_DrawTex##suffix##vOES(struct gl_context *ctx, const type *coords)                \
   {                                                                                        \
      gl_DrawTex##suffix##OES(ctx, coords[0], coords[1], coords[2], coords[3], coords[4]);  \
   }

DEFINE_DRAW_TEXTURE(s, GLshort, 1)
DEFINE_DRAW_TEXTURE(i, GLint, 1)
DEFINE_DRAW_TEXTURE(x, GLfixed, 0x10000)
