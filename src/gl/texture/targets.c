/* The table of texture targets, and their limits. */
#include "gl/texture/targets.h"

#define MAX_BUFFER_TEXELS (1 << 27)

/* clang-format off */
const struct gl_target_info gl_targets[ST_TEXTURE_TARGETS] = {
   [ST_TEXTURE_1D] = {
      GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D, GL_TEXTURE_BINDING_1D, GL_MAX_TEXTURE_SIZE, GL_TEXTURE_1D,
      .where = AVAIL_DESKTOP(10, 0), .depth_formats = AVAIL_ALL},
   [ST_TEXTURE_2D] = {
      GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D, GL_TEXTURE_BINDING_2D, GL_MAX_TEXTURE_SIZE, GL_TEXTURE_2D,
      .compressible = true, .where = AVAIL_ALL, .depth_formats = AVAIL_ALL},
   [ST_TEXTURE_RECT] = {
      GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE, GL_MAX_RECTANGLE_TEXTURE_SIZE,
      GL_TEXTURE_RECTANGLE,
      .where = AVAIL_DESKTOP(31, EXT_ID(ARB_texture_rectangle), EXT_ID(EXT_texture_rectangle)),
      .depth_formats = AVAIL_ALL},
   [ST_TEXTURE_3D] = {
      GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D, GL_TEXTURE_BINDING_3D, GL_MAX_3D_TEXTURE_SIZE, GL_TEXTURE_3D,
      .where = AVAIL(12, 12, 0, 30, EXT_ID(EXT_texture3D), EXT_ID(OES_texture_3D))},
   [ST_TEXTURE_CUBE] = {
      GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP, GL_MAX_CUBE_MAP_TEXTURE_SIZE,
      GL_TEXTURE_CUBE_MAP_POSITIVE_X, .compressible = true,
      .where = AVAIL(13, 13, 0, 20, EXT_ID(ARB_texture_cube_map), EXT_ID(EXT_texture_cube_map),
                     EXT_ID(OES_texture_cube_map)),
      .depth_formats = AVAIL(30, 30, 0, 30, EXT_ID(OES_depth_texture_cube_map))},
   [ST_TEXTURE_1D_ARRAY] = {
      GL_TEXTURE_1D_ARRAY, GL_PROXY_TEXTURE_1D_ARRAY, GL_TEXTURE_BINDING_1D_ARRAY,
      GL_MAX_TEXTURE_SIZE, GL_TEXTURE_1D_ARRAY,
      .where = AVAIL_DESKTOP(30, EXT_ID(EXT_texture_array)), .depth_formats = AVAIL_ALL},
   [ST_TEXTURE_2D_ARRAY] = {
      GL_TEXTURE_2D_ARRAY, GL_PROXY_TEXTURE_2D_ARRAY, GL_TEXTURE_BINDING_2D_ARRAY,
      GL_MAX_TEXTURE_SIZE, GL_TEXTURE_2D_ARRAY, .compressible = true,
      .where = AVAIL(30, 30, 0, 30, EXT_ID(EXT_texture_array)), .depth_formats = AVAIL_ALL},
   [ST_TEXTURE_2D_MS] = {
      GL_TEXTURE_2D_MULTISAMPLE, GL_PROXY_TEXTURE_2D_MULTISAMPLE, GL_TEXTURE_BINDING_2D_MULTISAMPLE,
      GL_MAX_TEXTURE_SIZE, GL_TEXTURE_2D_MULTISAMPLE,
      .where = AVAIL_DESKTOP(32, EXT_ID(ARB_texture_multisample)), .depth_formats = AVAIL_ALL},
   [ST_TEXTURE_2D_MS_ARRAY] = {
      GL_TEXTURE_2D_MULTISAMPLE_ARRAY, GL_PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY,
      GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, GL_MAX_TEXTURE_SIZE, GL_TEXTURE_2D_MULTISAMPLE_ARRAY,
      .where = AVAIL_DESKTOP(32, EXT_ID(ARB_texture_multisample)), .depth_formats = AVAIL_ALL},
   [ST_TEXTURE_BUFFER] = {
      GL_TEXTURE_BUFFER, GL_NONE, GL_TEXTURE_BINDING_BUFFER, GL_MAX_TEXTURE_BUFFER_SIZE,
      GL_TEXTURE_BUFFER, .where = AVAIL_DESKTOP(31, EXT_ID(ARB_texture_buffer_object))},
   [ST_TEXTURE_EXTERNAL] = {
      GL_TEXTURE_EXTERNAL_OES, GL_NONE, GL_TEXTURE_BINDING_EXTERNAL_OES, GL_NONE,
      GL_TEXTURE_EXTERNAL_OES, .where = AVAIL_EXT(EXT_ID(OES_EGL_image_external))},
};
/* clang-format on */

static bool find_target(const struct gl_context *ctx, GLenum name, unsigned kinds,
                        struct gl_target *target)
{
   for (enum st_texture_target index = 0; index < ST_TEXTURE_TARGETS; index++) {
      const struct gl_target_info *info = &gl_targets[index];
      if (kinds & GL_TARGETS_OBJECT && name == info->name)
         *target = (struct gl_target){.index = index};
      else if (kinds & GL_TARGETS_IMAGE && name - info->first_image < st_targets[index].faces)
         *target = (struct gl_target){.index = index, .face = name - info->first_image};
      else if (kinds & GL_TARGETS_PROXY && name && name == info->proxy && !gl_is_es(ctx))
         *target = (struct gl_target){.index = index, .proxy = true};
      else
         continue;
      return (!st_targets[index].multisample || kinds & GL_TARGETS_MULTISAMPLE) &&
             (index != ST_TEXTURE_BUFFER || kinds & GL_TARGETS_BUFFER) &&
             (index != ST_TEXTURE_EXTERNAL || kinds & GL_TARGETS_EXTERNAL) &&
             gl_available(ctx, &info->where);
   }
   return false;
}

bool gl_find_image_target(const struct gl_context *ctx, GLenum name, struct gl_target *target)
{
   return find_target(ctx, name, GL_TARGETS_IMAGE | GL_TARGETS_MULTISAMPLE, target);
}

bool gl_check_target(struct gl_context *ctx, GLenum name, unsigned kinds, unsigned dimensions,
                     struct gl_target *target)
{
   if (find_target(ctx, name, kinds, target) &&
       (!dimensions || dimensions == gl_target_dimensions(target->index)))
      return true;
   gl_error(ctx, GL_INVALID_ENUM, "target = %s", gl_enum_name(name));
   return false;
}

struct st_texture *gl_check_bound_texture(struct gl_context *ctx, GLenum name)
{
   struct gl_target target;
   const unsigned kinds = GL_TARGETS_OBJECT | GL_TARGETS_MULTISAMPLE | GL_TARGETS_EXTERNAL;
   return gl_check_target(ctx, name, kinds, 0, &target) ? gl_bound_texture(ctx, target.index)
                                                        : NULL;
}

unsigned gl_max_texture_size(const struct gl_context *ctx, enum st_texture_target target)
{
   const struct pipe_caps *caps = &ctx->st.pipe->screen->caps;
   if (target == ST_TEXTURE_BUFFER)
      return MAX_BUFFER_TEXELS;
   return target == ST_TEXTURE_3D ? caps->max_texture_3d_size : caps->max_texture_2d_size;
}

unsigned gl_max_texture_levels(const struct gl_context *ctx, enum st_texture_target target)
{
   return st_targets[target].mipmapped ? util_log2(gl_max_texture_size(ctx, target)) + 1 : 1;
}

bool gl_check_level(struct gl_context *ctx, enum st_texture_target target, GLint level)
{
   if ((GLuint)level < gl_max_texture_levels(ctx, target))
      return true;
   gl_error(ctx, GL_INVALID_VALUE, "level = %d", level);
   return false;
}
