/* Hints: OpenGL 2.1, section 5.6. They are kept, and change nothing. */
#include "gl/state/arguments.h"
#include "gl/state/registry.h"

/* The targets of glHint are the names of these queries. */
static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_PERSPECTIVE_CORRECTION_HINT, state.hints.perspective_correction, AVAIL_FIXED(10)),
   QUERY_ENUM(GL_POINT_SMOOTH_HINT, state.hints.point_smooth, AVAIL_FIXED(10)),
   QUERY_ENUM(GL_LINE_SMOOTH_HINT, state.hints.line_smooth, AVAIL(10, 10, 10, 0, 0)),
   QUERY_ENUM(GL_POLYGON_SMOOTH_HINT, state.hints.polygon_smooth, AVAIL_DESKTOP(10)),
   QUERY_ENUM(GL_FOG_HINT, state.hints.fog, AVAIL_FIXED(10)),
   QUERY_ENUM(GL_TEXTURE_COMPRESSION_HINT, state.hints.texture_compression,
              AVAIL_DESKTOP(13, EXT_ID(ARB_texture_compression))),
   QUERY_ENUM(GL_GENERATE_MIPMAP_HINT, state.hints.generate_mipmap,
              AVAIL(14, 0, 10, 20, EXT_ID(SGIS_generate_mipmap))),
   QUERY_ENUM(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, state.hints.fragment_shader_derivative,
              AVAIL(20, 20, 0, 30, EXT_ID(ARB_fragment_shader), EXT_ID(OES_standard_derivatives))),
};

static void set_hint(struct gl_context *ctx, const struct gl_query_row *row, GLenum mode)
{
   memcpy(gl_place(ctx, row->place), &mode, sizeof mode);
}

void gl_Hint(struct gl_context *ctx, GLenum target, GLenum mode)
{
   if (!gl_check_enum(ctx, mode == GL_DONT_CARE || mode == GL_FASTEST || mode == GL_NICEST, "mode",
                      mode))
      return;
   for (size_t i = 0; i < ARRAY_SIZE(queries); i++) {
      if (queries[i].pname == target && gl_available(ctx, &queries[i].where)) {
         set_hint(ctx, &queries[i], mode);
         return;
      }
   }
   gl_check_enum(ctx, false, "target", target);
}

static bool init(struct gl_context *ctx)
{
   for (size_t i = 0; i < ARRAY_SIZE(queries); i++)
      set_hint(ctx, &queries[i], GL_DONT_CARE);
   return true;
}

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_HINT_BIT, state.hints, 0),
};

const struct gl_state_group gl_hint_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_ATTRIBS(attribs)};
