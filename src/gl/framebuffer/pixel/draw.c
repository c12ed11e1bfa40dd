/* glDrawPixels and glCopyPixels. The visible part of the image goes through pixel transfer into a
 * scratch texture, which is then drawn, or written straight to the stencil and depth buffers.
 * Colours that nothing would change go straight to their buffer. */
#include "gl/core/watcher.h"
#include "gl/framebuffer/framebuffer.h"
#include "gl/framebuffer/pixel/span.h"
#include "gl/framebuffer/pixel/stored.h"
#include "gl/vertex/vertex.h"
#include "state_tracker/framebuffer/copy.h"
#include "state_tracker/framebuffer/pixel/rectangle.h"

/* An image from the client is drawn in pieces, which bounds the memory that it takes. */
#define PIECE_SIZE 2048
/* Writing straight to the colour buffer finishes the queued work, which a small image is not worth.
 */
#define FEWEST_DIRECT_PIXELS (64 * 64)

static bool check_size(struct gl_context *ctx, GLsizei width, GLsizei height)
{
   if (width < 0 || height < 0)
      gl_error(ctx, GL_INVALID_VALUE, "width = %d, height = %d", width, height);
   return width >= 0 && height >= 0;
}

static bool check_destination(struct gl_context *ctx, enum gl_pixel_kind kind)
{
   const struct st_framebuffer_part *framebuffer = &ctx->st.framebuffer;
   if (!gl_may_draw(ctx))
      return false;
   if ((gl_pixel_kind_has_depth(kind) && !framebuffer->depth_bits) ||
       (gl_pixel_kind_has_stencil(kind) && !framebuffer->stencil_bits))
      gl_error(ctx, GL_INVALID_OPERATION, "the draw framebuffer has no such buffer");
   else
      return true;
   return false;
}

static bool touches_pixels(struct gl_context *ctx, GLenum token)
{
   gl_notify_watcher(ctx, GL_WATCH_PIXEL_COMMAND);
   return ctx->st.vertex.raster.valid && !gl_render_mode_takes_pixels(ctx, token);
}

/* Zooms a part of an image from the raster position. False if none of it is visible. */
static bool place(const struct gl_context *ctx, const struct pipe_box *part, struct st_axis axis[2])
{
   const struct pipe_scissor_state box = st_scissor_bounds(&ctx->st);
   const int end[2] = {part->x + part->width, part->y + part->height};
   for (unsigned c = 0; c < 2; c++)
      axis[c] = (struct st_axis){.from_length = end[c],
                                 .to = ctx->st.vertex.raster.window[c],
                                 .to_length = (double)end[c] * ctx->framebuffer.pixel.zoom[c]};
   return st_axis_clip(&axis[0], part->x, end[0], box.minx, box.maxx) &&
          st_axis_clip(&axis[1], part->y, end[1], box.miny, box.maxy);
}

static struct pipe_box source_box(const struct st_axis axis[2])
{
   return (struct pipe_box){.x = axis[0].from_first,
                            .y = axis[1].from_first,
                            .width = axis[0].from_end - axis[0].from_first,
                            .height = axis[1].from_end - axis[1].from_first,
                            .depth = 1};
}

/* `source` is the format of the pixels before transfer. The resource is NULL after an error. */
static struct gl_stored_image create_scratch(struct gl_context *ctx, enum gl_pixel_kind kind,
                                             enum pipe_format source, const struct pipe_box *size)
{
   enum pipe_format format = PIPE_FORMAT_R32G32B32A32_FLOAT;
   if (kind == GL_PIXELS_DEPTH)
      format = PIPE_FORMAT_Z32_FLOAT;
   else if (kind == GL_PIXELS_STENCIL)
      format = PIPE_FORMAT_S8_UINT;
   else if (kind == GL_PIXELS_DEPTH_STENCIL)
      format = PIPE_FORMAT_Z32_FLOAT_S8X24_UINT;
   else if (!gl_pixel_transfer_applies(&ctx->framebuffer.pixel, kind) &&
            util_format_is_unorm8(source))
      format = PIPE_FORMAT_R8G8B8A8_UNORM;

   const struct gl_stored_image scratch = {
      .resource = st_create_scratch_image(ctx->st.pipe, format, size->width, size->height),
      .base_format = gl_pixel_kind_is_color(kind) ? GL_RGBA : GL_NONE,
   };
   if (!scratch.resource)
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot hold %dx%d pixels", size->width, size->height);
   return scratch;
}

/* Stencil indices, and the depths that come with them, meet only the scissor test and the write
 * masks (OpenGL 3.0, section 4.3.1). */
static bool write_stencil(struct st_context *st, enum gl_pixel_kind kind,
                          struct pipe_resource *image, const struct st_axis axis[2])
{
   const struct pipe_surface from = {.texture = image, .format = image->format};
   const struct pipe_framebuffer_state *state = &st->framebuffer.state;
   uint8_t kept = (uint8_t)~st->stencil.face[ST_FRONT].write_mask;
   const struct st_copy stencil = {ST_ASPECT_STENCIL, &state->sbuf, &from, axis, kept};
   const struct st_copy depth = {ST_ASPECT_DEPTH, &state->zbuf, &from, axis, 0};
   bool writes_depth = kind == GL_PIXELS_DEPTH_STENCIL && st->depth.write;
   return (kept == UINT8_MAX || st_copy_nearest(st->pipe, &stencil)) &&
          (!writes_depth || st_copy_nearest(st->pipe, &depth));
}

/* `image` holds the source box of `axis`. */
static bool draw_scratch(struct gl_context *ctx, enum gl_pixel_kind kind,
                         struct pipe_resource *image, struct st_axis axis[2])
{
   st_axis_rebase(&axis[0]);
   st_axis_rebase(&axis[1]);
   bool drawn = gl_pixel_kind_has_stencil(kind) ? write_stencil(&ctx->st, kind, image, axis)
                                                : st_draw_image(&ctx->st, image, axis);
   if (!drawn)
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot draw the pixels");
   return drawn;
}

static bool draw_piece(struct gl_context *ctx, struct gl_client_image image,
                       const struct pipe_box *piece)
{
   struct st_axis axis[2];
   if (!place(ctx, piece, axis))
      return true;
   const struct pipe_box box = source_box(axis);
   gl_image_crop(&image, &box);
   enum gl_pixel_kind kind = image.layout.kind;
   struct gl_stored_image scratch = create_scratch(ctx, kind, image.layout.carrier, &box);
   bool drawn = scratch.resource && gl_image_upload(ctx, &image, &scratch) &&
                draw_scratch(ctx, kind, scratch.resource, axis);
   pipe_resource_reference(&scratch.resource, NULL);
   return drawn;
}

static bool can_write_directly(struct gl_context *ctx, const struct gl_client_image *image,
                               const struct st_axis axis[2])
{
   const struct pipe_box box = source_box(axis);
   return gl_pixel_kind_is_color(image->layout.kind) &&
          (int64_t)box.width * box.height >= FEWEST_DIRECT_PIXELS && axis[0].to_length > 0 &&
          !st_axis_is_scaled(&axis[0]) && !st_axis_is_scaled(&axis[1]) &&
          !ctx->vertex.active_queries[GL_QUERY_SLOT_OCCLUSION] &&
          st_stores_colors_unchanged(&ctx->st);
}

static void write_directly(struct gl_context *ctx, struct gl_client_image image,
                           const struct st_axis axis[2])
{
   const struct pipe_surface *to = &ctx->st.framebuffer.state.cbufs[0];
   const struct pipe_box box = source_box(axis);
   gl_image_crop(&image, &box);
   if (axis[1].to_length < 0) {
      image.data = gl_image_row(&image, image.height - 1, 0);
      image.row_stride = -image.row_stride;
   }
   gl_image_upload(ctx, &image,
                   &(struct gl_stored_image){to->texture, to->level, axis[0].first, axis[1].first,
                                             to->layer, GL_NONE});
}

/* Integer formats are refused whatever the type (OpenGL 3.0, section 3.7.4). */
static bool check_layout(struct gl_context *ctx, GLenum format, GLenum type,
                         struct gl_pixel_layout *layout)
{
   if (gl_pixel_layout_find(ctx, format, GL_INT, layout) || layout->kind != GL_PIXELS_INTEGER)
      return gl_pixel_layout_check(ctx, format, type, layout);
   gl_error(ctx, GL_INVALID_OPERATION, "integer pixels cannot be drawn");
   return false;
}

void gl_DrawPixels(struct gl_context *ctx, GLsizei width, GLsizei height, GLenum format,
                   GLenum type, const void *pixels)
{
   struct gl_client_image image = {.dimensions = 2, .width = width, .height = height, .depth = 1};
   struct st_axis axis[2];
   if (!check_size(ctx, width, height) || !check_layout(ctx, format, type, &image.layout) ||
       !check_destination(ctx, image.layout.kind) ||
       !gl_image_locate(ctx, &image, GL_IMAGE_UNPACK, pixels, GL_IMAGE_UNBOUNDED) ||
       !touches_pixels(ctx, GL_DRAW_PIXEL_TOKEN) || !image.data ||
       !place(ctx, &(struct pipe_box){.width = width, .height = height}, axis))
      return;
   if (can_write_directly(ctx, &image, axis)) {
      write_directly(ctx, image, axis);
      return;
   }

   struct pipe_box piece = {0};
   for (piece.y = axis[1].from_first; piece.y < axis[1].from_end; piece.y += piece.height) {
      piece.height = MIN2(axis[1].from_end - piece.y, PIECE_SIZE);
      for (piece.x = axis[0].from_first; piece.x < axis[0].from_end; piece.x += piece.width) {
         piece.width = MIN2(axis[0].from_end - piece.x, PIECE_SIZE);
         if (!draw_piece(ctx, image, &piece))
            return;
      }
   }
}

/* All of the source is read before any of it is overwritten. */
static void copy_pixels(struct gl_context *ctx, enum gl_pixel_kind kind,
                        struct gl_pixel_source *source, const struct pipe_box *rectangle)
{
   struct pipe_box part;
   struct st_axis axis[2];
   if (!gl_source_clip(source, rectangle->x, rectangle->y, rectangle->width, rectangle->height,
                       &part) ||
       !place(ctx, &part, axis))
      return;
   const struct pipe_box box = source_box(axis);
   gl_source_clip(source, rectangle->x + box.x, rectangle->y + box.y, box.width, box.height, &part);

   struct gl_stored_image scratch = create_scratch(ctx, kind, source->image.resource->format, &box);
   if (scratch.resource && gl_source_copy(ctx, kind, &scratch, source, box.width, box.height))
      draw_scratch(ctx, kind, scratch.resource, axis);
   pipe_resource_reference(&scratch.resource, NULL);
}

static bool find_copied_kind(struct gl_context *ctx, GLenum type, enum gl_pixel_kind *kind)
{
   struct gl_pixel_layout packed;
   if (type == GL_COLOR) {
      *kind = GL_PIXELS_COLOR;
   } else if (type == GL_DEPTH || type == GL_STENCIL) {
      *kind = type == GL_DEPTH ? GL_PIXELS_DEPTH : GL_PIXELS_STENCIL;
   } else if (!gl_pixel_layout_find(ctx, type, GL_UNSIGNED_INT_24_8, &packed)) {
      *kind = packed.kind;
   } else {
      gl_error(ctx, GL_INVALID_ENUM, "type = %s", gl_enum_name(type));
      return false;
   }
   return true;
}

void gl_CopyPixels(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                   GLenum type)
{
   enum gl_pixel_kind kind;
   if (!check_size(ctx, width, height) || !find_copied_kind(ctx, type, &kind))
      return;
   struct gl_pixel_source source;
   if (gl_source_acquire(ctx, kind, &source) && check_destination(ctx, kind) &&
       touches_pixels(ctx, GL_COPY_PIXEL_TOKEN))
      copy_pixels(ctx, kind, &source, &(struct pipe_box){x, y, 0, width, height, 1});
   gl_source_release(&source);
}
