/* glGenerateMipmap, and the automatic generation of GL_GENERATE_MIPMAP. */
#include "state_tracker/texture/mipmap.h"

#include "gl/texture/image/image.h"

/* The texture is locked. False when memory runs out. */
static bool generate_face(struct gl_context *ctx, struct st_texture *texture, unsigned face)
{
   unsigned first, last;
   st_texture_level_range(texture, &first, &last);
   if (first >= last || !texture->images[face][first].resource ||
       util_format_is_pure_integer(texture->images[face][first].format))
      return true;
   const struct st_texture_image base = texture->images[face][first];
   last = MIN2(last, first + st_level_count(texture->target, base.size) - 1);

   for (unsigned level = first + 1; level <= last && !texture->immutable_levels; level++) {
      struct st_texture_image image = base;
      image.size = st_minify(texture->target, base.size, level - first);
      if (!st_texture_define_image(&ctx->st, texture, face, level, &image))
         return false;
   }
   if (!st_fill_mipmap(&ctx->st, texture, face, first, last))
      return false;
   const struct gl_codec *codec = base.info->codec;
   for (unsigned level = first + 1; level <= last && codec && codec->encode; level++) {
      const struct pipe_box whole = st_whole_box(texture->images[face][level].size);
      if (!gl_update_blocks(ctx, texture, face, level, &whole, NULL))
         return false;
   }
   return true;
}

void gl_renew_mipmap(struct gl_context *ctx, const struct gl_open_image *open)
{
   struct st_texture *texture = open->texture;
   const uint64_t begun = gl_begin_texture_change(texture);
   if (!texture->params.generate_mipmap || (GLint)open->level != texture->params.base_level ||
       !st_targets[texture->target].mipmapped) {
      util_unlock(&texture->lock);
      return;
   }
   const bool ok = generate_face(ctx, texture, open->face);
   gl_end_texture_change(ctx, texture, begun);
   if (!ok)
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room for the mipmap");
}

/* OpenGL ES 3.0, section 3.8.10. */
static bool es_can_generate(const struct gl_context *ctx, const struct st_texture_image *base)
{
   const bool unsized = base->internal_format == base->base_format;
   return base->base_format != GL_DEPTH_COMPONENT &&
          (unsized || gl_format_is_renderable(ctx, base->info));
}

/* Why the locked texture cannot have a mipmap made, or NULL. */
static const char *find_obstacle(const struct gl_context *ctx, const struct st_texture *texture)
{
   if (!texture->base_complete)
      return texture->target == ST_TEXTURE_CUBE ? "the cube map is incomplete" : NULL;
   const struct st_texture_image *base = &texture->images[0][texture->first_level];
   if (base->nearest_only || base->base_format == GL_DEPTH_STENCIL ||
       (gl_is_es(ctx) && !es_can_generate(ctx, base)))
      return "the format cannot be filtered";
   if (ctx->st.texture.npot_restricted &&
       !(st_is_power_of_two(base->size.width) && st_is_power_of_two(base->size.height)))
      return "the size is not a power of two";
   return NULL;
}

void gl_GenerateMipmap(struct gl_context *ctx, GLenum target)
{
   struct st_texture *texture = gl_check_bound_texture(ctx, target);
   if (!texture)
      return;
   if (!st_targets[texture->target].mipmapped) {
      gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(target));
      return;
   }
   const uint64_t begun = gl_begin_texture_change(texture);
   const char *obstacle = find_obstacle(ctx, texture);
   bool ok = true;
   for (unsigned face = 0; !obstacle && ok && face < st_targets[texture->target].faces; face++)
      ok = generate_face(ctx, texture, face);
   gl_end_texture_change(ctx, texture, begun);
   if (obstacle)
      gl_error(ctx, GL_INVALID_OPERATION, "%s", obstacle);
   else if (!ok)
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room for the mipmap");
}
