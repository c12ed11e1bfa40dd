/* Works out which buffers a bound framebuffer has and whether it is complete (OpenGL 3.0, section
 * 4.4.4), and hands the draw framebuffer to the state tracker. */
#include "gl/framebuffer/drawable.h"

static void describe_renderbuffer(const struct gl_renderbuffer *renderbuffer,
                                  struct gl_buffer_image *buffer)
{
   if (!renderbuffer->info)
      return;
   *buffer = (struct gl_buffer_image){
      .base_format = renderbuffer->info->base_format,
      .info = renderbuffer->info,
      .width = renderbuffer->width,
      .height = renderbuffer->height,
      .samples = renderbuffer->samples,
      .fixed_sample_locations = true,
      .surface.level = renderbuffer->level,
      .surface.layer = renderbuffer->layer,
      .surface.format =
         renderbuffer->resource ? renderbuffer->resource->format : renderbuffer->info->pipe_format,
   };
   pipe_resource_reference(&buffer->surface.texture, renderbuffer->resource);
}

/* Faces that agree in size and format share a resource. */
static bool has_all_faces(const struct gl_attachment *attachment, const struct pipe_surface *first)
{
   struct pipe_surface surface = {0};
   bool same = true;
   for (unsigned face = 1; same && face < ST_CUBE_FACES; face++) {
      struct st_texture_image image;
      st_texture_get_surface(attachment->texture, face, attachment->level, 0, &image, &surface);
      same = surface.texture == first->texture && surface.level == first->level;
   }
   pipe_resource_reference(&surface.texture, NULL);
   return same;
}

static void describe_texture(const struct gl_attachment *attachment, struct gl_buffer_image *buffer)
{
   struct st_texture_image image;
   st_texture_get_surface(attachment->texture, attachment->face, attachment->level,
                          attachment->layer, &image, &buffer->surface);
   buffer->base_format = image.base_format;
   buffer->info = image.info;
   buffer->width = image.size.width;
   buffer->height = image.size.height;
   buffer->samples = buffer->surface.texture ? buffer->surface.texture->nr_samples : 0;
   buffer->fixed_sample_locations = !buffer->samples || image.fixed_sample_locations;
   buffer->surface.format = image.format;
   if (!attachment->layered)
      return;
   bool is_cube = attachment->texture->target == ST_TEXTURE_CUBE;
   buffer->layers = is_cube ? ST_CUBE_FACES : image.size.depth;
   if (is_cube && !has_all_faces(attachment, &buffer->surface))
      pipe_resource_reference(&buffer->surface.texture, NULL);
}

static bool is_attachment_complete(const struct gl_context *ctx,
                                   const struct gl_buffer_image *buffer, enum gl_buffer_index index)
{
   if (!buffer->surface.texture || buffer->surface.texture->read_only ||
       !gl_format_is_renderable(ctx, buffer->info))
      return false;
   enum pipe_format format = buffer->surface.format;
   const struct util_format_description *description = util_format_describe(format);
   if (index == GL_BUFFER_DEPTH)
      return gl_base_format_has_depth(buffer->base_format);
   if (index == GL_BUFFER_STENCIL)
      return buffer->base_format == GL_STENCIL_INDEX || buffer->base_format == GL_DEPTH_STENCIL;
   return !description->has_depth && !description->has_stencil;
}

static bool is_attached(const struct gl_attachment *attachment)
{
   return attachment->renderbuffer || attachment->texture;
}

/* Compares a complete attachment with the first one. */
static GLenum check_match(const struct gl_context *ctx, const struct gl_buffer_image *first,
                          const struct gl_buffer_image *buffer, bool is_color)
{
   bool may_differ = gl_offers(ctx, AVAIL_FRAMEBUFFER_3);
   if (buffer->samples != first->samples ||
       buffer->fixed_sample_locations != first->fixed_sample_locations)
      return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
   if (!may_differ && (buffer->width != first->width || buffer->height != first->height))
      return GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT;
   if (!may_differ && !gl_is_es(ctx) && is_color && buffer->info != first->info)
      return GL_FRAMEBUFFER_INCOMPLETE_FORMATS_EXT;
   if (!buffer->layers != !first->layers ||
       (buffer->layers && is_color &&
        buffer->surface.texture->target != first->surface.texture->target))
      return GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS;
   return GL_FRAMEBUFFER_COMPLETE;
}

/* Also finds the size, the layers and the samples of a complete framebuffer. */
static GLenum check_attachments(const struct gl_context *ctx,
                                const struct gl_framebuffer *framebuffer, struct gl_buffer_set *set)
{
   const struct gl_buffer_image *first = NULL;
   int width = INT32_MAX, height = INT32_MAX;
   unsigned layers = UINT32_MAX;
   for (unsigned i = 0; i < GL_ATTACHMENT_COUNT; i++) {
      const struct gl_buffer_image *buffer = &set->buffer[i];
      if (!is_attached(&framebuffer->attachment[i]))
         continue;
      if (!is_attachment_complete(ctx, buffer, i))
         return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
      first = first ? first : buffer;
      GLenum status = check_match(ctx, first, buffer, i < GL_BUFFER_DEPTH);
      if (status != GL_FRAMEBUFFER_COMPLETE)
         return status;
      width = MIN2(width, buffer->width);
      height = MIN2(height, buffer->height);
      layers = MIN2(layers, buffer->layers);
   }
   if (!first)
      return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
   set->width = width;
   set->height = height;
   set->layers = layers;
   set->samples = first->samples;
   return GL_FRAMEBUFFER_COMPLETE;
}

static bool names_empty_attachment(const struct gl_framebuffer *framebuffer, GLenum name)
{
   return name != GL_NONE &&
          !is_attached(&framebuffer->attachment[GL_BUFFER_COLOR0 + name - GL_COLOR_ATTACHMENT0]);
}

/* ES never had these rules, and ARB_ES2_compatibility lifts them. */
static GLenum check_chosen_buffers(const struct gl_context *ctx,
                                   const struct gl_framebuffer *framebuffer)
{
   if (gl_offers(ctx, AVAIL(41, 41, 10, 20, EXT_ID(ARB_ES2_compatibility))))
      return GL_FRAMEBUFFER_COMPLETE;
   for (unsigned i = 0; i < MAX_DRAW_BUFFERS; i++) {
      if (names_empty_attachment(framebuffer, framebuffer->draw_buffers[i]))
         return GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER;
   }
   return names_empty_attachment(framebuffer, framebuffer->read_buffer)
             ? GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER
             : GL_FRAMEBUFFER_COMPLETE;
}

static GLenum check_framebuffer(const struct gl_context *ctx,
                                const struct gl_framebuffer *framebuffer, struct gl_buffer_set *set)
{
   GLenum status = check_attachments(ctx, framebuffer, set);
   if (status != GL_FRAMEBUFFER_COMPLETE)
      return status;

   const struct gl_attachment *depth = &framebuffer->attachment[GL_BUFFER_DEPTH];
   const struct gl_attachment *stencil = &framebuffer->attachment[GL_BUFFER_STENCIL];
   /* ES 3.0, section 4.4.4.2, forbids what we could do. */
   if (gl_offers(ctx, AVAIL(0, 0, 0, 30, 0)) && is_attached(depth) && is_attached(stencil) &&
       !gl_attachments_equal(depth, stencil))
      return GL_FRAMEBUFFER_UNSUPPORTED;
   return check_chosen_buffers(ctx, framebuffer);
}

void gl_buffers_describe(struct gl_context *ctx, enum gl_framebuffer_role role,
                         struct gl_buffer_set *set)
{
   const struct gl_framebuffer *framebuffer = ctx->framebuffer.bound[role];
   struct gl_drawable *drawable = ctx->framebuffer.drawable[role];
   memset(set, 0, sizeof *set);

   if (gl_is_window(framebuffer)) {
      set->is_window = true;
      set->status = drawable ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
      if (drawable)
         gl_drawable_describe(drawable, set);
      gl_choose_color_buffers(framebuffer, role, set);
      return;
   }

   gl_framebuffers_lock(ctx);
   for (unsigned i = 0; i < GL_ATTACHMENT_COUNT; i++) {
      const struct gl_attachment *attachment = &framebuffer->attachment[i];
      if (attachment->renderbuffer)
         describe_renderbuffer(attachment->renderbuffer, &set->buffer[i]);
      else if (attachment->texture)
         describe_texture(attachment, &set->buffer[i]);
   }
   set->status = check_framebuffer(ctx, framebuffer, set);
   gl_choose_color_buffers(framebuffer, role, set);
   gl_framebuffers_unlock(ctx);
}

static unsigned buffers_in_mask(const struct gl_buffer_set *set, GLbitfield mask)
{
   unsigned buffers = (mask & GL_DEPTH_BUFFER_BIT ? BIT(GL_BUFFER_DEPTH) : 0) |
                      (mask & GL_STENCIL_BUFFER_BIT ? BIT(GL_BUFFER_STENCIL) : 0) |
                      (mask & GL_ACCUM_BUFFER_BIT ? BIT(GL_BUFFER_ACCUM) : 0);
   for (unsigned i = 0; mask & GL_COLOR_BUFFER_BIT && i < set->color_count; i++)
      buffers |= BIT(set->color[i]);
   return buffers;
}

bool gl_buffers_acquire(struct gl_context *ctx, enum gl_framebuffer_role role, GLbitfield mask,
                        struct gl_buffer_set *set)
{
   gl_buffers_describe(ctx, role, set);
   if (set->status != GL_FRAMEBUFFER_COMPLETE) {
      gl_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION, "the %s framebuffer's status is %s",
               role == GL_ROLE_DRAW ? "draw" : "read", gl_enum_name(set->status));
      return false;
   }
   if (!set->is_window)
      return true;

   unsigned buffers = buffers_in_mask(set, mask);
   if (!gl_drawable_acquire(ctx->framebuffer.drawable[role], ctx->st.pipe, role, buffers, set)) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot allocate a drawable of %dx%d", set->width,
               set->height);
      return false;
   }
   bool is_osmesa = gl_drawable_visual(ctx->framebuffer.drawable[role])->is_osmesa;
   if (role == GL_ROLE_DRAW && (buffers & BIT(GL_BUFFER_FRONT) || is_osmesa))
      ctx->framebuffer.front_drawn = true;
   return true;
}

void gl_buffers_release(struct gl_buffer_set *set)
{
   for (unsigned i = 0; i < GL_BUFFER_COUNT; i++)
      pipe_resource_reference(&set->buffer[i].surface.texture, NULL);
}

unsigned gl_buffer_bits(const struct gl_buffer_image *buffer, GLenum component)
{
   enum pipe_format format = buffer->surface.format;
   bool is_foreign = buffer->surface.texture && buffer->surface.texture->persistent;
   if (buffer->info && !is_foreign)
      return gl_format_bits(buffer->info, component);
   if (buffer->base_format == GL_DEPTH_COMPONENT || buffer->base_format == GL_STENCIL_INDEX)
      return component == buffer->base_format
                ? util_format_component_bits(format, component == GL_STENCIL_INDEX)
                : 0;
   bool is_color = buffer->base_format && component >= GL_RED && component <= GL_ALPHA;
   return is_color ? util_format_component_bits(format, component - GL_RED) : 0;
}

void gl_framebuffer_invalidate(struct gl_context *ctx)
{
   static const atomic_uint never_seen = 0;
   ctx->framebuffer.stamp = &never_seen;
   ctx->framebuffer.seen_stamp = 1;
}

struct pipe_surface gl_color_surface(const struct gl_context *ctx,
                                     const struct gl_buffer_image *buffer)
{
   struct pipe_surface surface = buffer->surface;
   if (!ctx->framebuffer.color_modes.encodes_srgb)
      surface.format = util_format_linear(surface.format);
   return surface;
}

static void hand_to_state_tracker(struct gl_context *ctx, const struct gl_buffer_set *set)
{
   struct pipe_framebuffer_state state;
   memset(&state, 0, sizeof state);
   state.width = set->width;
   state.height = set->height;
   state.layers = set->layers;
   state.samples = set->samples;
   state.nr_cbufs = set->color_count;
   for (unsigned i = 0; i < set->color_count; i++)
      state.cbufs[i] = gl_color_surface(ctx, &set->buffer[set->color[i]]);
   state.zbuf = set->buffer[GL_BUFFER_DEPTH].surface;
   state.sbuf = set->buffer[GL_BUFFER_STENCIL].surface;
   st_set_framebuffer(&ctx->st, &state, set->is_window);

   const struct gl_color_modes *modes = &ctx->framebuffer.color_modes;
   st_set_color_clamping(&ctx->st, gl_clamps_colors(modes->clamp_vertex, set),
                         gl_clamps_colors(modes->clamp_fragment, set));
}

bool gl_framebuffer_revalidate_draw(struct gl_context *ctx)
{
   struct gl_framebuffer_part *part = &ctx->framebuffer;
   const atomic_uint *stamp = &ctx->shared->framebuffer.image_stamp;
   if (gl_is_window(part->bound[GL_ROLE_DRAW]) && part->drawable[GL_ROLE_DRAW])
      stamp = gl_drawable_stamp(part->drawable[GL_ROLE_DRAW]);
   unsigned seen = atomic_load(stamp); /* first, so that no change is missed */

   struct gl_buffer_set set;
   bool usable = gl_buffers_acquire(
      ctx, GL_ROLE_DRAW, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT, &set);
   if (usable) {
      hand_to_state_tracker(ctx, &set);
      part->stamp = stamp;
      part->seen_stamp = seen;
   }
   gl_buffers_release(&set);
   return usable;
}
