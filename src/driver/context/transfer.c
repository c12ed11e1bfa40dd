/* Reads and writes of resources, in order with the queued draws. */
#include "driver/context/framebuffer.h"

/* Copying more than this to spare a flush is not worth it. */
#define LARGEST_RENAME ((size_t)1 << 20)

/* A busy resource gets new storage when it is written, unless it is cheaper to wait. */
static void before_write(struct sp_context *ctx, struct sp_resource *resource, bool keeps_contents)
{
   if (!sp_resource_is_busy(resource))
      return;
   ctx->scene.expected_bytes += resource->layout.size;
   if (resource->base.persistent || (keeps_contents && resource->layout.size > LARGEST_RENAME) ||
       sp_scene_is_full(&ctx->scene))
      sp_flush(ctx);
}

static void *buffer_map(struct pipe_context *pipe, struct pipe_resource *buffer, unsigned usage)
{
   struct sp_pin *pin = &sp_context(pipe)->pin;
   if (usage & PIPE_MAP_PIN)
      sp_unpin(pin);
   if (usage & PIPE_MAP_WRITE && !(usage & PIPE_MAP_UNSYNCHRONIZED))
      before_write(sp_context(pipe), sp_resource(buffer),
                   !(usage & PIPE_MAP_DISCARD_WHOLE_RESOURCE));
   return sp_resource_map(sp_resource(buffer), usage, pin);
}

static bool buffer_read(UNUSED struct pipe_context *pipe, struct pipe_resource *buffer,
                        size_t offset, size_t size, void *destination)
{
   return sp_resource_read_bytes(sp_resource(buffer), offset, size, destination);
}

static bool texture_subdata(struct pipe_context *pipe, struct pipe_resource *texture,
                            unsigned level, const struct pipe_box *box,
                            const struct pipe_pixels *source)
{
   struct sp_context *ctx = sp_context(pipe);
   /* Queued work may reach shared memory through another resource. */
   if (sp_resource(texture)->memory || sp_buffers_of_texture(ctx, texture, BIT(level)))
      sp_flush(ctx);
   before_write(ctx, sp_resource(texture), true);
   if (util_format_describe(source->format)->has_stencil)
      sp_resource(texture)->stencil_was_written = true;
   return sp_resource_write(sp_resource(texture), level, box, source);
}

static bool texture_read(struct pipe_context *pipe, struct pipe_resource *texture, unsigned level,
                         const struct pipe_box *box, const struct pipe_pixels *destination)
{
   struct sp_context *ctx = sp_context(pipe);
   if (sp_resource(texture)->memory ||
       sp_buffers_of_texture(ctx, texture, BIT(level)) & ctx->scene.targets.written_buffers)
      sp_flush(ctx);
   return sp_resource_read(sp_resource(texture), level, box, destination);
}

static bool stencil_was_written(struct pipe_context *pipe)
{
   const struct sp_context *ctx = sp_context(pipe);
   struct pipe_resource *texture = ctx->framebuffer.sbuf.texture;
   return texture && (ctx->scene.targets.written_buffers & PIPE_CLEAR_STENCIL ||
                      sp_resource(texture)->stencil_was_written);
}

void sp_init_transfer_functions(struct pipe_context *pipe)
{
   pipe->buffer_map = buffer_map;
   pipe->buffer_read = buffer_read;
   pipe->texture_subdata = texture_subdata;
   pipe->texture_read = texture_read;
   pipe->stencil_was_written = stencil_was_written;
}
