/* Copies between colour buffers and pictures. */
#include "winsys/common/picture.h"

static bool copy(const struct ws_picture *picture, struct pipe_context *pipe,
                 struct pipe_resource *color, __typeof__(pipe->texture_read) transfer)
{
   if (picture->width != color->width0 || picture->height != color->height0)
      return false;
   struct pipe_box box = {.width = (int)picture->width, .height = (int)picture->height, .depth = 1};
   struct pipe_pixels pixels = {.data = picture->data + (picture->height - 1) * picture->stride,
                                .format = color->format,
                                .stride = -(ptrdiff_t)picture->stride};
   return transfer(pipe, color, 0, &box, &pixels);
}

bool ws_picture_store(const struct ws_picture *to, struct pipe_context *pipe,
                      struct pipe_resource *color)
{
   return copy(to, pipe, color, pipe->texture_read);
}

bool ws_picture_load(const struct ws_picture *from, struct pipe_context *pipe,
                     struct pipe_resource *color)
{
   return copy(from, pipe, color, pipe->texture_subdata);
}
