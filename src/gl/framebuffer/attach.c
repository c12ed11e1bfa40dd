/* Attaching images to framebuffer objects, detaching them, and invalidating their contents. */
#include "gl/framebuffer/objects.h"
#include "gl/texture/texture.h"

void gl_attachment_set(struct gl_attachment *attachment, const struct gl_attachment *source)
{
   static const struct gl_attachment nothing;
   source = source ? source : &nothing;
   gl_object_reference(&attachment->renderbuffer, source->renderbuffer);
   gl_texture_reference(&attachment->texture, source->texture);
   *attachment = *source;
}

bool gl_attachments_equal(const struct gl_attachment *a, const struct gl_attachment *b)
{
   return a->renderbuffer == b->renderbuffer && a->texture == b->texture && a->face == b->face &&
          a->level == b->level && a->layer == b->layer && a->layered == b->layered;
}

unsigned gl_attachment_mask(struct gl_context *ctx, GLenum attachment)
{
   unsigned color = attachment - GL_COLOR_ATTACHMENT0;
   bool has_several = !gl_is_es(ctx) || gl_offers(ctx, AVAIL_DRAW_BUFFERS);
   bool version_3 = gl_offers(ctx, AVAIL_FRAMEBUFFER_3);
   if (color < (has_several ? MAX_COLOR_ATTACHMENTS : 1))
      return BIT(GL_BUFFER_COLOR0 + color);
   if (attachment == GL_DEPTH_ATTACHMENT)
      return BIT(GL_BUFFER_DEPTH);
   if (attachment == GL_STENCIL_ATTACHMENT)
      return BIT(GL_BUFFER_STENCIL);
   if (attachment == GL_DEPTH_STENCIL_ATTACHMENT && version_3)
      return BIT(GL_BUFFER_DEPTH) | BIT(GL_BUFFER_STENCIL);
   bool past_limit = color < GL_COLOR_ATTACHMENT_ENUMS && version_3;
   gl_error(ctx, past_limit ? GL_INVALID_OPERATION : GL_INVALID_ENUM, "attachment = %s",
            gl_enum_name(attachment));
   return 0;
}

static void attach(struct gl_context *ctx, enum gl_framebuffer_role role, GLenum attachment,
                   const struct gl_attachment *image)
{
   struct gl_framebuffer *framebuffer = ctx->framebuffer.bound[role];
   if (gl_is_window(framebuffer)) {
      gl_error(ctx, GL_INVALID_OPERATION, "the default framebuffer is bound");
      return;
   }
   unsigned mask = gl_attachment_mask(ctx, attachment);
   gl_framebuffers_lock(ctx);
   FOR_EACH_BIT(index, mask) {
      if (!gl_attachments_equal(&framebuffer->attachment[index], image)) {
         gl_attachment_set(&framebuffer->attachment[index], image);
         gl_framebuffer_images_changed(ctx->shared);
      }
   }
   gl_framebuffers_unlock(ctx);
}

void gl_framebuffer_detach(struct gl_context *ctx, const void *object)
{
   gl_framebuffers_lock(ctx);
   for (unsigned role = 0; role < GL_ROLE_COUNT; role++) {
      for (unsigned i = 0; i < GL_ATTACHMENT_COUNT; i++) {
         struct gl_attachment *attachment = &ctx->framebuffer.bound[role]->attachment[i];
         if (attachment->renderbuffer == object || attachment->texture == object) {
            gl_attachment_set(attachment, NULL);
            gl_framebuffer_images_changed(ctx->shared);
         }
      }
   }
   gl_framebuffers_unlock(ctx);
}

void gl_framebuffer_detach_texture(struct gl_context *ctx, struct st_texture *texture)
{
   gl_framebuffer_detach(ctx, texture);
}

void gl_FramebufferRenderbuffer(struct gl_context *ctx, GLenum target, GLenum attachment,
                                GLenum renderbuffertarget, GLuint renderbuffer)
{
   enum gl_framebuffer_role role;
   if (!gl_framebuffer_role_of(ctx, target, &role))
      return;
   if (renderbuffertarget != GL_RENDERBUFFER) {
      gl_error(ctx, GL_INVALID_ENUM, "renderbuffertarget = %s", gl_enum_name(renderbuffertarget));
      return;
   }
   const struct gl_attachment image = {
      .renderbuffer = gl_names_acquire(&ctx->shared->framebuffer.renderbuffers, renderbuffer)};
   if (renderbuffer && !image.renderbuffer)
      gl_error(ctx, GL_INVALID_OPERATION, "renderbuffer = %u", renderbuffer);
   else
      attach(ctx, role, attachment, &image);
   gl_object_unref(image.renderbuffer);
}

enum { ONE_LAYER = 4, WHOLE_LEVEL };

/* The arguments of the glFramebufferTexture commands. */
struct texture_request {
   GLenum target, attachment;
   unsigned dimensions; /* of `textarget`; for the commands that have none, one of the above */
   GLenum textarget;
   GLuint texture;
   GLint level, layer;
};

static bool check_target(struct gl_context *ctx, const struct texture_request *request,
                         struct gl_attachment *image)
{
   enum st_texture_target index = image->texture->target;
   const struct st_target_info *info = &st_targets[index];
   bool has_layers = info->layered || index == ST_TEXTURE_3D;
   struct gl_target named = {0};
   bool suits;
   if (request->dimensions == WHOLE_LEVEL) {
      suits = index != ST_TEXTURE_BUFFER;
      image->layered = has_layers || index == ST_TEXTURE_CUBE;
   } else if (request->dimensions == ONE_LAYER) {
      /* OpenGL 4.5 lets the layer choose a face, and Mesa does so in earlier versions too. */
      suits = has_layers || (index == ST_TEXTURE_CUBE && !gl_is_es(ctx));
   } else if (gl_find_image_target(ctx, request->textarget, &named)) {
      suits = named.index == index && info->dimensions == request->dimensions && !info->layered;
      image->face = named.face;
   } else {
      bool names_whole_cube = request->textarget == GL_TEXTURE_CUBE_MAP && !gl_is_es(ctx);
      gl_error(ctx, names_whole_cube ? GL_INVALID_OPERATION : GL_INVALID_ENUM, "textarget = %s",
               gl_enum_name(request->textarget));
      return false;
   }
   if (!suits)
      gl_error(ctx, GL_INVALID_OPERATION, "texture %u is of another target", request->texture);
   return suits;
}

static bool check_level_and_layer(struct gl_context *ctx, const struct texture_request *request,
                                  struct gl_attachment *image)
{
   bool has_levels = gl_offers(ctx, AVAIL(10, 10, 0, 30, EXT_ID(OES_fbo_render_mipmap)));
   image->level = request->level;
   bool is_cube = image->texture->target == ST_TEXTURE_CUBE;
   if (is_cube && request->dimensions == ONE_LAYER)
      image->face = request->layer;
   else
      image->layer = request->layer;
   if (image->level >= (has_levels ? gl_max_texture_levels(ctx, image->texture->target) : 1))
      gl_error(ctx, GL_INVALID_VALUE, "level = %d", request->level);
   else if (image->layer >= gl_max_texture_layers(ctx) || image->face >= ST_CUBE_FACES)
      gl_error(ctx, GL_INVALID_VALUE, "layer = %d", request->layer);
   else
      return true;
   return false;
}

static void attach_texture(struct gl_context *ctx, const struct texture_request *request)
{
   enum gl_framebuffer_role role;
   if (!gl_framebuffer_role_of(ctx, request->target, &role))
      return;
   struct gl_attachment image = {.texture = gl_lookup_texture(ctx, request->texture)};
   if (request->texture && !image.texture)
      gl_error(ctx, request->dimensions == WHOLE_LEVEL ? GL_INVALID_VALUE : GL_INVALID_OPERATION,
               "texture = %u", request->texture);
   else if (!image.texture ||
            (check_target(ctx, request, &image) && check_level_and_layer(ctx, request, &image)))
      attach(ctx, role, request->attachment, &image);
   gl_attachment_set(&image, NULL);
}

void gl_FramebufferTexture1D(struct gl_context *ctx, GLenum target, GLenum attachment,
                             GLenum textarget, GLuint texture, GLint level)
{
   attach_texture(ctx,
                  &(struct texture_request){target, attachment, 1, textarget, texture, level, 0});
}

void gl_FramebufferTexture2D(struct gl_context *ctx, GLenum target, GLenum attachment,
                             GLenum textarget, GLuint texture, GLint level)
{
   attach_texture(ctx,
                  &(struct texture_request){target, attachment, 2, textarget, texture, level, 0});
}

void gl_FramebufferTexture3D(struct gl_context *ctx, GLenum target, GLenum attachment,
                             GLenum textarget, GLuint texture, GLint level, GLint zoffset)
{
   attach_texture(
      ctx, &(struct texture_request){target, attachment, 3, textarget, texture, level, zoffset});
}

void gl_FramebufferTextureLayer(struct gl_context *ctx, GLenum target, GLenum attachment,
                                GLuint texture, GLint level, GLint layer)
{
   attach_texture(ctx, &(struct texture_request){target, attachment, ONE_LAYER, GL_NONE, texture,
                                                 level, layer});
}

void gl_FramebufferTexture(struct gl_context *ctx, GLenum target, GLenum attachment, GLuint texture,
                           GLint level)
{
   attach_texture(
      ctx, &(struct texture_request){target, attachment, WHOLE_LEVEL, GL_NONE, texture, level, 0});
}

static bool names_window_buffer(const struct gl_context *ctx, GLenum name)
{
   if (name >= GL_FRONT_LEFT && name <= GL_BACK_RIGHT)
      return !gl_is_es(ctx);
   if (name == GL_ACCUM || (name >= GL_AUX0 && name <= GL_AUX3))
      return ctx->api == GL_API_COMPAT;
   return name == GL_COLOR || name == GL_DEPTH || name == GL_STENCIL;
}

/* Invalidating leaves the contents undefined, and keeping them costs nothing, so only the errors
 * remain. */
void gl_InvalidateSubFramebuffer(struct gl_context *ctx, GLenum target, GLsizei numAttachments,
                                 const GLenum *attachments, UNUSED GLint x, UNUSED GLint y,
                                 GLsizei width, GLsizei height)
{
   enum gl_framebuffer_role role;
   if (!gl_framebuffer_role_of(ctx, target, &role))
      return;
   if (numAttachments < 0 || width < 0 || height < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "numAttachments = %d, width = %d, height = %d",
               numAttachments, width, height);
      return;
   }
   for (GLsizei i = 0; i < numAttachments; i++) {
      GLenum name = attachments[i];
      if (!gl_is_window(ctx->framebuffer.bound[role])) {
         if (!gl_attachment_mask(ctx, name))
            return;
      } else if (!names_window_buffer(ctx, name)) {
         gl_error(ctx, GL_INVALID_ENUM, "attachments[%d] = %s", i, gl_enum_name(name));
         return;
      }
   }
}

void gl_InvalidateFramebuffer(struct gl_context *ctx, GLenum target, GLsizei numAttachments,
                              const GLenum *attachments)
{
   gl_InvalidateSubFramebuffer(ctx, target, numAttachments, attachments, 0, 0, 0, 0);
}

void gl_DiscardFramebufferEXT(struct gl_context *ctx, GLenum target, GLsizei numAttachments,
                              const GLenum *attachments)
{
   gl_InvalidateFramebuffer(ctx, target, numAttachments, attachments);
}
