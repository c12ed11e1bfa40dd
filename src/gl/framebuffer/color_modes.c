/* How colours meet a framebuffer: glClampColor and GL_FRAMEBUFFER_SRGB. */
#include "gl/framebuffer/objects.h"
#include "gl/state/arguments.h"

#define AVAIL_CLAMP_READ AVAIL_DESKTOP(30, EXT_ID(ARB_color_buffer_float))
#define AVAIL_SRGB AVAIL_DESKTOP(30, EXT_ID(ARB_framebuffer_sRGB), EXT_ID(EXT_framebuffer_sRGB))
/* The core profile has these only while it lists the extension, which we never do. */
#define AVAIL_CLAMP_SHADING AVAIL_COMPAT(30, EXT_ID(ARB_color_buffer_float))

unsigned gl_color_types(const struct gl_buffer_set *set)
{
   unsigned types = 0;
   for (unsigned i = 0; i < set->color_count; i++)
      types |= BIT(util_format_type(set->buffer[set->color[i]].surface.format));
   return types;
}

bool gl_clamps_colors(GLenum mode, const struct gl_buffer_set *set)
{
   return mode == GL_FIXED_ONLY ? !(gl_color_types(set) & BIT(UTIL_CHANNEL_FLOAT)) : mode;
}

static bool clamps_draw_buffers(struct gl_context *ctx, GLenum mode)
{
   struct gl_buffer_set set;
   gl_buffers_describe(ctx, GL_ROLE_DRAW, &set);
   gl_buffers_release(&set);
   return gl_clamps_colors(mode, &set);
}

bool gl_clamps_fragment_color(struct gl_context *ctx)
{
   return clamps_draw_buffers(ctx, ctx->framebuffer.color_modes.clamp_fragment);
}

static void set_modes(struct gl_context *ctx, const struct gl_color_modes *modes)
{
   struct gl_color_modes *old = &ctx->framebuffer.color_modes;
   if (old->clamp_vertex != modes->clamp_vertex || old->clamp_fragment != modes->clamp_fragment ||
       old->encodes_srgb != modes->encodes_srgb)
      gl_framebuffer_invalidate(ctx);
   /* The raster position is computed with no look at the framebuffer. */
   if (old->clamp_vertex != modes->clamp_vertex)
      st_set_color_clamping(&ctx->st, clamps_draw_buffers(ctx, modes->clamp_vertex),
                            ctx->st.framebuffer.clamps_fragment_color);
   *old = *modes;
}

void gl_ClampColor(struct gl_context *ctx, GLenum target, GLenum clamp)
{
   struct gl_color_modes modes = ctx->framebuffer.color_modes;
   bool has_shading = gl_offers(ctx, AVAIL_CLAMP_SHADING);
   GLenum *mode = target == GL_CLAMP_READ_COLOR                      ? &modes.clamp_read
                  : target == GL_CLAMP_VERTEX_COLOR && has_shading   ? &modes.clamp_vertex
                  : target == GL_CLAMP_FRAGMENT_COLOR && has_shading ? &modes.clamp_fragment
                                                                     : NULL;
   gl_check_enum(ctx, mode, "target", target);
   if (!mode || !gl_check_enum(ctx, clamp <= GL_TRUE || clamp == GL_FIXED_ONLY, "clamp", clamp))
      return;
   *mode = clamp;
   set_modes(ctx, &modes);
}

void gl_set_fragment_clamping(struct gl_context *ctx, unsigned mode)
{
   struct gl_color_modes modes = ctx->framebuffer.color_modes;
   modes.clamp_fragment = mode;
   set_modes(ctx, &modes);
}

static bool get_srgb(struct gl_context *ctx, UNUSED GLenum cap)
{
   return ctx->framebuffer.color_modes.encodes_srgb;
}

static void set_srgb(struct gl_context *ctx, UNUSED GLenum cap, bool enable)
{
   struct gl_color_modes modes = ctx->framebuffer.color_modes;
   modes.encodes_srgb = enable;
   set_modes(ctx, &modes);
}

static void save_modes(struct gl_context *ctx, void *saved)
{
   *(struct gl_color_modes *)saved = ctx->framebuffer.color_modes;
}

static void restore_vertex_mode(struct gl_context *ctx, const void *saved)
{
   struct gl_color_modes modes = ctx->framebuffer.color_modes;
   modes.clamp_vertex = ((const struct gl_color_modes *)saved)->clamp_vertex;
   set_modes(ctx, &modes);
}

static void restore_other_modes(struct gl_context *ctx, const void *saved)
{
   struct gl_color_modes modes = *(const struct gl_color_modes *)saved;
   modes.clamp_vertex = ctx->framebuffer.color_modes.clamp_vertex;
   set_modes(ctx, &modes);
}

static bool init(struct gl_context *ctx)
{
   bool is_fixed = ctx->api == GL_API_COMPAT || ctx->api == GL_API_ES1;
   ctx->framebuffer.color_modes = (struct gl_color_modes){
      .clamp_vertex = is_fixed,
      .clamp_fragment = is_fixed ? GL_FIXED_ONLY : GL_FALSE,
      .clamp_read = GL_FIXED_ONLY,
      .encodes_srgb = gl_is_es(ctx), /* ES has no switch */
   };
   st_set_color_clamping(&ctx->st, is_fixed, is_fixed);
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_CLAMP_VERTEX_COLOR, framebuffer.color_modes.clamp_vertex, AVAIL_CLAMP_SHADING),
   QUERY_ENUM(GL_CLAMP_FRAGMENT_COLOR, framebuffer.color_modes.clamp_fragment, AVAIL_CLAMP_SHADING),
   QUERY_ENUM(GL_CLAMP_READ_COLOR, framebuffer.color_modes.clamp_read, AVAIL_CLAMP_READ),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY_FUNCTIONS(GL_FRAMEBUFFER_SRGB, get_srgb, set_srgb, AVAIL_SRGB),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB_FUNCTIONS(GL_LIGHTING_BIT | GL_ENABLE_BIT, struct gl_color_modes, save_modes,
                    restore_vertex_mode),
   ATTRIB_FUNCTIONS(GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT, struct gl_color_modes, save_modes,
                    restore_other_modes),
};

const struct gl_state_group gl_color_mode_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
