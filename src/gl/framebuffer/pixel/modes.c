/* glPixelStore, glPixelTransfer and glPixelZoom. A mode is set through the row that queries it. */
#include <math.h>

#include "gl/state/group.h"

#define PACK(name, member, ...) QUERY(GL_PACK_##name, framebuffer.pixel.pack.member, __VA_ARGS__)
#define UNPACK(name, member, ...) \
   QUERY(GL_UNPACK_##name, framebuffer.pixel.unpack.member, __VA_ARGS__)
#define TRANSFER(name, member) QUERY(name, framebuffer.pixel.transfer.member, AVAIL_COMPAT(10, 0))

#define AVAIL_SUBIMAGE AVAIL(10, 10, 0, 30, EXT_ID(EXT_unpack_subimage))

static const struct gl_query_row modes[] = {
   UNPACK(ALIGNMENT, alignment, AVAIL_ALL),
   UNPACK(ROW_LENGTH, row_length, AVAIL_SUBIMAGE),
   UNPACK(SKIP_PIXELS, skip_pixels, AVAIL_SUBIMAGE),
   UNPACK(SKIP_ROWS, skip_rows, AVAIL_SUBIMAGE),
   UNPACK(SWAP_BYTES, swap_bytes, AVAIL_DESKTOP(10, 0)),
   UNPACK(LSB_FIRST, lsb_first, AVAIL_DESKTOP(10, 0)),
   UNPACK(IMAGE_HEIGHT, image_height, AVAIL(12, 12, 0, 30, EXT_ID(EXT_texture3D))),
   UNPACK(SKIP_IMAGES, skip_images, AVAIL(12, 12, 0, 30, EXT_ID(EXT_texture3D))),
   PACK(ALIGNMENT, alignment, AVAIL_ALL),
   PACK(ROW_LENGTH, row_length, AVAIL(10, 10, 0, 30, 0)),
   PACK(SKIP_PIXELS, skip_pixels, AVAIL(10, 10, 0, 30, 0)),
   PACK(SKIP_ROWS, skip_rows, AVAIL(10, 10, 0, 30, 0)),
   PACK(SWAP_BYTES, swap_bytes, AVAIL_DESKTOP(10, 0)),
   PACK(LSB_FIRST, lsb_first, AVAIL_DESKTOP(10, 0)),
   PACK(IMAGE_HEIGHT, image_height, AVAIL_DESKTOP(12, EXT_ID(EXT_texture3D))),
   PACK(SKIP_IMAGES, skip_images, AVAIL_DESKTOP(12, EXT_ID(EXT_texture3D))),
   TRANSFER(GL_RED_SCALE, scale[0]),
   TRANSFER(GL_GREEN_SCALE, scale[1]),
   TRANSFER(GL_BLUE_SCALE, scale[2]),
   TRANSFER(GL_ALPHA_SCALE, scale[3]),
   TRANSFER(GL_RED_BIAS, bias[0]),
   TRANSFER(GL_GREEN_BIAS, bias[1]),
   TRANSFER(GL_BLUE_BIAS, bias[2]),
   TRANSFER(GL_ALPHA_BIAS, bias[3]),
   TRANSFER(GL_DEPTH_SCALE, depth_scale),
   TRANSFER(GL_DEPTH_BIAS, depth_bias),
   TRANSFER(GL_INDEX_SHIFT, index_shift),
   TRANSFER(GL_INDEX_OFFSET, index_offset),
   TRANSFER(GL_MAP_COLOR, map_color),
   TRANSFER(GL_MAP_STENCIL, map_stencil),
   QUERY(GL_ZOOM_X, framebuffer.pixel.zoom[0], AVAIL_COMPAT(10, 0)),
   QUERY(GL_ZOOM_Y, framebuffer.pixel.zoom[1], AVAIL_COMPAT(10, 0)),
};

/* The row of a mode that lies in the `size` bytes at `first`. NULL after raising the error. */
static const struct gl_query_row *find_mode(struct gl_context *ctx, GLenum pname, const void *first,
                                            size_t size)
{
   size_t start = (const char *)first - (const char *)ctx;
   for (const struct gl_query_row *row = modes; row < modes + ARRAY_SIZE(modes); row++)
      if (row->pname == pname && row->place - start < size && gl_available(ctx, &row->where))
         return row;
   gl_error(ctx, GL_INVALID_ENUM, "pname = %s", gl_enum_name(pname));
   return NULL;
}

static GLint nearest_integer(double value)
{
   return (GLint)llround(CLAMP(value, INT32_MIN, INT32_MAX));
}

static void set_mode(struct gl_context *ctx, const struct gl_query_row *row, double value)
{
   void *place = (char *)ctx + row->place;
   if (row->type == GL_PLACE_U8)
      *(bool *)place = value != 0;
   else if (row->type == GL_PLACE_INT)
      *(GLint *)place = nearest_integer(value);
   else
      *(float *)place = (float)value;
}

static void pixel_store(struct gl_context *ctx, GLenum pname, double value)
{
   const struct gl_pixel_state *pixel = &ctx->framebuffer.pixel;
   const struct gl_query_row *row =
      find_mode(ctx, pname, &pixel->pack, sizeof pixel->pack + sizeof pixel->unpack);
   if (!row)
      return;
   GLint number = nearest_integer(value);
   bool valid = pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT
                   ? number == 1 || number == 2 || number == 4 || number == 8
                   : number >= 0 || row->type == GL_PLACE_U8;
   if (valid)
      set_mode(ctx, row, value);
   else
      gl_error(ctx, GL_INVALID_VALUE, "%s = %d", gl_enum_name(pname), number);
}

void gl_PixelStorei(struct gl_context *ctx, GLenum pname, GLint param)
{
   pixel_store(ctx, pname, param);
}

void gl_PixelStoref(struct gl_context *ctx, GLenum pname, GLfloat param)
{
   pixel_store(ctx, pname, param);
}

static void pixel_transfer(struct gl_context *ctx, GLenum pname, double value)
{
   const struct gl_pixel_transfer *transfer = &ctx->framebuffer.pixel.transfer;
   const struct gl_query_row *row = find_mode(ctx, pname, transfer, sizeof *transfer);
   if (row)
      set_mode(ctx, row, value);
}

void gl_PixelTransferi(struct gl_context *ctx, GLenum pname, GLint param)
{
   pixel_transfer(ctx, pname, param);
}

void gl_PixelTransferf(struct gl_context *ctx, GLenum pname, GLfloat param)
{
   pixel_transfer(ctx, pname, param);
}

void gl_PixelZoom(struct gl_context *ctx, GLfloat xfactor, GLfloat yfactor)
{
   ctx->framebuffer.pixel.zoom[0] = xfactor;
   ctx->framebuffer.pixel.zoom[1] = yfactor;
}

static bool init(struct gl_context *ctx)
{
   struct gl_pixel_state *pixel = &ctx->framebuffer.pixel;
   pixel->pack.alignment = pixel->unpack.alignment = 4;
   pixel->transfer = (struct gl_pixel_transfer){.scale = {1, 1, 1, 1}, .depth_scale = 1};
   gl_PixelZoom(ctx, 1, 1);
   return true;
}

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_PIXEL_MODE_BIT, framebuffer.pixel.transfer, 0),
   ATTRIB(GL_PIXEL_MODE_BIT, framebuffer.pixel.zoom, 0),
   ATTRIB(GL_CLIENT_PIXEL_STORE_BIT, framebuffer.pixel.pack, 0, .client = true),
   ATTRIB(GL_CLIENT_PIXEL_STORE_BIT, framebuffer.pixel.unpack, 0, .client = true),
};

const struct gl_state_group gl_pixel_mode_group = {
   .init = init, GROUP_QUERIES(modes), GROUP_ATTRIBS(attribs)};
