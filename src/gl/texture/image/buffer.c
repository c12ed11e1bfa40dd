/* glTexBuffer: textures whose texels are a buffer object's. */
#include "gl/vertex/buffer/buffer.h"
#include "gl/state/arguments.h"
#include "gl/texture/image/image.h"

static void reference_storage(void *buffer, struct pipe_resource **slot)
{
   gl_buffer_reference_storage(buffer, slot);
}

void gl_TexBuffer(struct gl_context *ctx, GLenum target, GLenum internalformat, GLuint buffer)
{
   const struct gl_format *format = gl_find_texture_format(ctx, internalformat);
   if (!gl_check_enum(ctx, target == GL_TEXTURE_BUFFER, "target", target) ||
       !gl_check_enum(ctx, format && format->flags & GL_FORMAT_BUFFER, "internalformat",
                      internalformat))
      return;
   void *object = buffer ? gl_acquire_buffer(ctx, buffer) : NULL;
   if (buffer && !object) {
      gl_error(ctx, GL_INVALID_OPERATION, "buffer = %u is not a buffer object", buffer);
      return;
   }

   struct st_texture *texture = gl_bound_texture(ctx, ST_TEXTURE_BUFFER);
   const uint64_t begun = gl_begin_texture_change(texture);
   void *old = texture->buffer;
   texture->buffer = object;
   texture->reference_buffer_storage = reference_storage;
   texture->images[0][0] = (struct st_texture_image){
      .info = format,
      .internal_format = internalformat,
      .base_format = format->base_format,
      .format = format->pipe_format,
   };
   gl_end_texture_change(ctx, texture, begun);
   gl_object_unref(old);
}
